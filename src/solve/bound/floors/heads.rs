//! The heads of a depth's families, and the search for the one that a candidate would harm least.

use std::ops::Range;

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

#[derive(Default)]
pub(super) struct Heads {
    count: usize,
    /// For each block of heads, then each state.
    vectors: Vec<Block>,
    /// What a head's lowering is multiplied by to give the harm.
    strictness: Vec<Block>,
}

impl Heads {
    pub(super) fn push(&mut self, vector: &[f32], strictness: f32) {
        let (block, lane) = (self.count / LANES, self.count % LANES);
        if lane == 0 {
            // Until they are filled, the other lanes repeat the first.
            self.vectors.extend(vector.iter().map(|&value| Block::all(value)));
            self.strictness.push(Block::all(strictness));
        }
        let rows = &mut self.vectors[block * vector.len()..];
        rows.iter_mut().zip(vector).for_each(|(row, &value)| row.0[lane] = value);
        self.strictness[block].0[lane] = strictness;
        self.count += 1;
    }

    /// The blocks that no later head will change.
    pub(super) fn full_blocks(&self) -> usize {
        self.count / LANES
    }

    /// The head in these `blocks` that `vector` harms least, if that harm is within `limit`.
    pub(super) fn nearest(
        &self,
        vector: &[f32],
        blocks: Range<usize>,
        limit: f32,
    ) -> Option<Match> {
        let blocks = blocks.start..blocks.end.min(self.strictness.len());
        Nearest { heads: self, blocks, vector, limit }.run()
    }
}

struct Nearest<'a> {
    heads: &'a Heads,
    blocks: Range<usize>,
    vector: &'a [f32],
    limit: f32,
}

impl Kernel for Nearest<'_> {
    type Output = Option<Match>;

    #[inline(always)]
    fn with<S: Simd>(self, simd: S) -> Option<Match> {
        let Self { heads, blocks, vector, mut limit } = self;
        let mut nearest: Option<Match> = None;
        'blocks: for block in blocks {
            let rows = &heads.vectors[block * vector.len()..][..vector.len()];
            let (mut lowering, mut harms, mut harm) = (Block::ZERO, Block::ZERO, 0.0);
            for (rows, values) in rows.chunks(STATES_PER_LOOK).zip(vector.chunks(STATES_PER_LOOK)) {
                for (row, &value) in rows.iter().zip(values) {
                    lowering = lowering.plus(simd, &row.minus(simd, value).clipped(simd));
                }
                harms = lowering.scaled(simd, &heads.strictness[block]);
                harm = harms.least(simd);
                if harm > limit {
                    continue 'blocks;
                }
            }
            let lane = harms.0.iter().position(|&lane| lane == harm).unwrap_or(0);
            (nearest, limit) = (Some(Match { head: (block * LANES + lane) as u32, harm }), harm);
            if harm == 0.0 {
                break;
            }
        }
        nearest
    }
}
