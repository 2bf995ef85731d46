//! The heads of a depth's families, and the search for the one that a candidate would harm least.

use pulp::Simd;

use super::wide::{Block, Kernel, LANES};

/// Most heads are ruled out after this many states. It only tunes speed.
const STATES_PER_LOOK: usize = 16;

/// A head's number, and the harm that a candidate would do to it.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) head: u32,
    pub(super) harm: f32,
}

/// Heads with numbers in a row, a lane each. Until they are filled, the other lanes repeat the first.
pub(super) struct Heads {
    first: u32,
    count: usize,
    /// For each state.
    vectors: Vec<Block>,
    /// What a head's lowering is multiplied by to give the harm.
    strictness: Block,
}

impl Heads {
    pub(super) fn is_full(&self) -> bool {
        self.count == LANES
    }
}

/// Adds the head with this number, which must be the next.
pub(super) fn push(heads: &mut Vec<Heads>, number: u32, vector: &[f32], strictness: f32) {
    if let Some(last) = heads.last_mut().filter(|last| !last.is_full()) {
        last.vectors.iter_mut().zip(vector).for_each(|(row, &value)| row.0[last.count] = value);
        last.strictness.0[last.count] = strictness;
        last.count += 1;
    } else {
        let vectors: Vec<Block> = vector.iter().map(|&value| Block::all(value)).collect();
        heads.push(Heads { first: number, count: 1, vectors, strictness: Block::all(strictness) });
    }
}

/// The head that `vector` harms least, among `heads` and one that is `known`, if that harm is within
/// `limit`.
pub(super) fn nearest(
    heads: &[Heads],
    known: Option<Match>,
    vector: &[f32],
    limit: f32,
) -> Option<Match> {
    let known = known.filter(|known| known.harm <= limit);
    Nearest { heads, vector, limit: known.map_or(limit, |known| known.harm) }.run().or(known)
}

struct Nearest<'a> {
    heads: &'a [Heads],
    vector: &'a [f32],
    limit: f32,
}

impl Kernel for Nearest<'_> {
    type Output = Option<Match>;

    #[inline(always)]
    fn with<S: Simd>(self, simd: S) -> Option<Match> {
        let Self { heads, vector, mut limit } = self;
        let mut nearest: Option<Match> = None;
        'heads: for Heads { first, vectors, strictness, .. } in heads {
            if limit == 0.0 {
                break;
            }
            let (mut lowering, mut harms, mut harm) = (Block::ZERO, Block::ZERO, 0.0);
            for (rows, values) in
                vectors.chunks(STATES_PER_LOOK).zip(vector.chunks(STATES_PER_LOOK))
            {
                for (row, &value) in rows.iter().zip(values) {
                    lowering = lowering.plus(simd, &row.minus(simd, value).clipped(simd));
                }
                harms = lowering.scaled(simd, strictness);
                harm = harms.least(simd);
                if harm > limit {
                    continue 'heads;
                }
            }
            let lane = harms.0.iter().position(|&lane| lane == harm).unwrap_or(0);
            (nearest, limit) = (Some(Match { head: first + lane as u32, harm }), harm);
        }
        nearest
    }
}
