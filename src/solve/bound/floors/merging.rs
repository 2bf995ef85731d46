//! Which candidates become one floor. Any grouping gives true floors, so all this only tunes speed.
//!
//! A candidate's *promise* is the best bound that it gives any probe. The candidates are taken by
//! promise, and each joins the family whose head it would lower least, or heads a new one if that
//! *harm* is too much. The further a head's promise is behind the best, the less its lowering counts.

use pulp::Simd;

use crate::solve::bound::crew::Crew;
use crate::solve::run::Stopped;

use super::candidates::Candidates;
use super::heads::{self, Heads, Match};
use super::tolerance::Tolerance;
use super::view::View;
use super::wide::{self, Block, Kernel, LANES};

/// A head counts as near the best if it is among this share of the floors wanted.
const NEAR_SHARE: f64 = 0.4;
/// Promises that differ by less are alike, which keeps every harm finite.
const LEAST_GAP: f32 = 1e-25;
/// Threads look for this many candidates' heads at once, each for this many at a time.
const BATCH: usize = 128;
const PART_OF_A_BATCH: usize = 8;

#[derive(Default)]
pub(super) struct Families {
    /// For each family, its most promising candidate.
    pub(super) heads: Vec<u32>,
    /// For each other candidate, its family and itself.
    pub(super) others: Vec<[u32; 2]>,
}

/// The candidates in about as many families as `tolerance` wants.
pub(super) fn families(
    candidates: &Candidates,
    view: &View,
    tolerance: &Tolerance,
    crew: Crew,
) -> Result<Families, Stopped> {
    if view.weights.is_empty() {
        let others = candidates.numbers().map(|member| [0, member]).collect();
        return Ok(Families { heads: vec![0], others });
    }
    let ranking = Ranking::new(candidates, view, crew)?;
    let near = ranking.gap_from((tolerance.wanted() as f64 * NEAR_SHARE) as usize);
    // While one batch is settled, the next is compared with the heads that can no longer change.
    let (mut families, mut frozen, mut fresh) =
        (Families::default(), Vec::<Heads>::new(), Vec::<Heads>::new());
    let (mut found, mut searched): (Vec<Option<Match>>, usize) = (vec![None; BATCH], 0);
    let mut batches = ranking.order.chunks(BATCH).peekable();
    while let Some(batch) = batches.next() {
        let (next, limit) = (
            batches.peek().copied().unwrap_or_default(),
            tolerance.with(families.heads.len() + BATCH),
        );
        let settle = || {
            for (&found, &candidate) in found.iter().zip(batch) {
                let (vector, limit) =
                    (ranking.vector(candidate), tolerance.with(families.heads.len()));
                let found = heads::nearest(&frozen[searched..], found, vector, limit);
                if let Some(Match { head, .. }) = heads::nearest(&fresh, found, vector, limit) {
                    families.others.push([head, candidate]);
                } else {
                    let strictness = 1.0 / (near + ranking.behind(candidate));
                    heads::push(&mut fresh, families.heads.len() as u32, vector, strictness);
                    families.heads.push(candidate);
                }
            }
        };
        // One thread does better to look at every head with the limit of that moment.
        let ahead: &[Heads] = if crew.parallel { &frozen } else { &[] };
        found = crew.both(settle, || ranking.matches(next, ahead, limit, crew)).1?;
        searched = ahead.len();
        frozen.extend(fresh.drain(..fresh.partition_point(Heads::is_full)));
    }
    Ok(families)
}

/// The candidates as the probes see them.
struct Ranking {
    /// The most promising first.
    order: Vec<u32>,
    promises: Vec<Block>,
    /// For each candidate, its excess in each compared state times the state's weight.
    vectors: Vec<f32>,
    compared: usize,
}

impl Ranking {
    fn new(candidates: &Candidates, view: &View, crew: Crew) -> Result<Self, Stopped> {
        let compared = view.weights.len();
        let mut vectors: Vec<f32> = vec![0.0; candidates.blocks() * LANES * compared];
        let mut promises: Vec<Block> = vec![Block::ZERO; candidates.blocks()];
        let blocks = vectors.chunks_mut(LANES * compared).zip(&mut promises);
        crew.each(blocks.collect(), |block, (vectors, promises)| {
            *promises = Judge { candidates, view, block, vectors }.run();
        })?;
        let mut order: Vec<u32> = candidates.numbers().collect();
        // No promise is negative, so its bits rise with it.
        order.sort_by_key(|&candidate| wide::flat(&promises)[candidate as usize].to_bits());
        Ok(Self { order, promises, vectors, compared })
    }

    /// For each of `batch`, the one of `heads` that it harms least, if that is within `limit`.
    fn matches(
        &self,
        batch: &[u32],
        heads: &[Heads],
        limit: f32,
        crew: Crew,
    ) -> Result<Vec<Option<Match>>, Stopped> {
        let mut found: Vec<Option<Match>> = vec![None; batch.len()];
        let size = if heads.is_empty() { BATCH } else { PART_OF_A_BATCH };
        crew.each(found.chunks_mut(size).zip(batch.chunks(size)).collect(), |_, (found, part)| {
            for (found, &candidate) in found.iter_mut().zip(part) {
                *found = heads::nearest(heads, None, self.vector(candidate), limit);
            }
        })?;
        Ok(found)
    }

    fn vector(&self, candidate: u32) -> &[f32] {
        &self.vectors[candidate as usize * self.compared..][..self.compared]
    }

    /// How far its promise is behind the best.
    fn behind(&self, candidate: u32) -> f32 {
        let promises = wide::flat(&self.promises);
        promises[candidate as usize] - promises[self.order[0] as usize]
    }

    /// How far behind the first candidate from this rank on is, that is behind at all.
    fn gap_from(&self, rank: usize) -> f32 {
        let later = self.order[rank.min(self.order.len() - 1)..].iter();
        later.map(|&candidate| self.behind(candidate)).find(|&gap| gap > LEAST_GAP).unwrap_or(1.0)
    }
}

/// Gives the promises of one block of candidates, and fills in their vectors.
struct Judge<'a> {
    candidates: &'a Candidates<'a>,
    view: &'a View,
    block: usize,
    vectors: &'a mut [f32],
}

impl Kernel for Judge<'_> {
    type Output = Block;

    #[inline(always)]
    fn with<S: Simd>(self, simd: S) -> Block {
        let compared = &self.view.states[..self.view.weights.len()];
        let mut rows: Vec<Block> = Vec::with_capacity(compared.len());
        for &state in compared {
            rows.push(self.candidates.block(simd, self.block, state));
        }
        let mut promises = Block::all(f32::MAX);
        for (behind, terms) in self.view.probes() {
            promises = promises.min(simd, &Block::all(behind).plus_terms(simd, terms, &rows));
        }
        for (row, &weight) in rows.iter_mut().zip(&self.view.weights) {
            *row = row.times(simd, weight);
        }
        transpose(&rows, self.vectors);
        promises
    }
}

/// It is compiled apart, since gathering with SIMD is slower.
#[inline(never)]
fn transpose(rows: &[Block], vectors: &mut [f32]) {
    for (lane, vector) in (0..LANES).zip(vectors.chunks_exact_mut(rows.len())) {
        vector.iter_mut().zip(rows).for_each(|(value, row)| *value = row.0[lane]);
    }
}
