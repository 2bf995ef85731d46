//! The cuts found so far, and what each of them loses.

use crate::network::Objective;

use super::batch::{Batch, LANES, lanes};
use super::crew::Crew;
use super::cuts::Cut;
use super::discover::{Sighting, trim};
use super::model::Model;

/// The sizes of the cuts may add up to this many times the model's, and the next number besides.
/// Both only tune speed: a cut that is left out is still sampled.
const TIMES_THE_MODEL: usize = 8;
const SPARE_SIZE: usize = 1 << 18;
/// The memory that each unit of a short cut's size takes, in all its copies.
const BYTES_PER_SIZE: usize = 256;
/// A sink is weighed as if its known cuts were at least this likely, so that sums stay finite.
const LEAST_CHANCE: f64 = 1e-290;

pub(super) struct Library<'a> {
    model: &'a Model,
    pub(super) cuts: Vec<Cut>,
    /// For each node, what it adds to the loss of a cut that cuts it off.
    pub(super) weights: Vec<f64>,
    /// The cuts that have been seen since the last [`Self::admit`].
    waiting: Vec<Sighting>,
    waiting_size: usize,
    most_size: usize,
}

impl<'a> Library<'a> {
    pub(super) fn new(model: &'a Model, bytes: usize) -> Self {
        Self {
            model,
            cuts: Vec::new(),
            weights: model.demand.clone(),
            waiting: Vec::new(),
            waiting_size: 0,
            most_size: (TIMES_THE_MODEL * model.size() + SPARE_SIZE).min(bytes / BYTES_PER_SIZE),
        }
    }

    pub(super) fn note(&mut self, found: Vec<Sighting>) {
        self.waiting_size += found.iter().map(|(cut, _)| cut.size()).sum::<usize>();
        self.waiting.extend(found);
        if self.waiting_size > 2 * self.most_size {
            self.waiting_size = keep_best(&mut self.waiting, |seen| &seen.0, self.most_size);
        }
    }

    /// Takes in the likeliest of the cuts that wait, in about `work`. Returns the work done.
    pub(super) fn admit(&mut self, work: u64, crew: &Crew) -> u64 {
        let (model, mut done) = (self.model, 0u64);
        let mut waiting = std::mem::take(&mut self.waiting);
        self.waiting_size = 0;
        keep_best(&mut waiting, |seen| &seen.0, self.most_size);
        let (is_gated, has_shares) =
            (!model.gated.is_empty(), model.objective == Objective::Demand);
        if is_gated || has_shares {
            let mut batches: Vec<&[Sighting]> = waiting.chunks(LANES).collect();
            let mut left = work;
            let affordable = batches.iter().take_while(|found| {
                let longest = found.iter().map(|(cut, _)| cut.members.len()).max().unwrap_or(0);
                let passes = 1 + if is_gated { longest } else { 0 };
                let had_some = left > 0;
                left = left.saturating_sub((2 * passes * model.size()) as u64);
                had_some
            });
            batches.truncate(affordable.count());
            let assess = |found: &&[Sighting]| -> (Vec<Cut>, u64) {
                let mut batch = Batch::new(model);
                let mut cuts: Vec<Cut> = if is_gated {
                    trim(&mut batch, found, crew.stop)
                } else {
                    found.iter().map(|(cut, _)| cut.clone()).collect()
                };
                if has_shares {
                    batch.work += self.survey(&mut cuts);
                }
                (cuts, batch.work)
            };
            let mut admitted: Vec<Cut> = Vec::new();
            crew.run(&batches, assess, |_, (cuts, work)| {
                admitted.extend(cuts);
                done += work;
            });
            self.cuts.extend(admitted);
        } else {
            self.cuts.extend(waiting.into_iter().map(|(cut, _)| cut));
        }
        done + 32 * keep_best(&mut self.cuts, |cut| cut, self.most_size) as u64
    }

    /// Finds the nodes behind each of up to 64 cuts, and weighs them. Returns the work done.
    fn survey(&self, cuts: &mut [Cut]) -> u64 {
        let mut batch = Batch::new(self.model);
        for (lane, cut) in cuts.iter_mut().enumerate() {
            batch.take_down(&cut.members, lane);
            cut.behind.clear();
        }
        batch.spread();
        let count = cuts.len();
        for (node, reached) in batch.reached.iter().enumerate() {
            for lane in lanes(!reached).take_while(|&lane| lane < count) {
                match cuts[lane].behind.last_mut() {
                    Some(nodes) if nodes.end == node => nodes.end += 1,
                    _ => cuts[lane].behind.push(node..node + 1),
                }
            }
            batch.work += u64::from(reached.count_zeros());
        }
        cuts.iter_mut().for_each(|cut| cut.weigh(&self.weights));
        batch.work
    }

    /// Weighs each sink by one over the chance of its known cuts, so that all sinks get as many
    /// samples however rarely they fail. A sink that plain samples serve as well weighs nothing.
    pub(super) fn level(&mut self) {
        let sinks = &self.model.sinks;
        let mut chances = vec![0.0; self.model.nodes()];
        for cut in &self.cuts {
            cut.behind.iter().cloned().flatten().for_each(|node| chances[node] += cut.chance);
        }
        for &sink in sinks {
            let is_rare = chances[sink] * (sinks.len() as f64) < 1.0;
            self.weights[sink] =
                if is_rare { chances[sink].max(LEAST_CHANCE).recip() } else { 0.0 };
        }
        self.cuts.iter_mut().for_each(|cut| cut.weigh(&self.weights));
    }
}

/// Keeps the cuts of the greatest risk, each once, up to this size in all. Returns their size.
fn keep_best<T>(items: &mut Vec<T>, cut: impl Fn(&T) -> &Cut, most_size: usize) -> usize {
    items.sort_by(|a, b| {
        let (a, b) = (cut(a), cut(b));
        b.risk().total_cmp(&a.risk()).then_with(|| a.members.cmp(&b.members))
    });
    items.dedup_by(|a, b| cut(a).members == cut(b).members);
    let mut size = 0usize;
    items.retain(|item| {
        let fits = size + cut(item).size() <= most_size;
        size += if fits { cut(item).size() } else { 0 };
        fits
    });
    size
}
