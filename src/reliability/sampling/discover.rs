//! Finding cuts in states that fail.

use super::batch::{Batch, has, lanes};
use super::cuts::Cut;
use super::model::Model;

/// Looking for cuts in one batch may take this many passes over the model. It only tunes speed.
const PASSES_PER_BATCH: usize = 32;

/// A cut as it was found, with a sink that it cuts off.
pub(super) type Sighting = (Cut, usize);

pub(super) struct Scout {
    /// For each node, the lanes in which it has been looked at.
    seen: Vec<u64>,
    /// For each node, the search that last came to it, counted from 1.
    visits: Vec<u32>,
    /// For each variable, the search whose cut last took it.
    taken: Vec<u32>,
    search: u32,
}

impl Scout {
    pub(super) fn new(model: &Model) -> Self {
        let (nodes, variables) = (model.nodes(), model.chances.len());
        Self { seen: vec![0; nodes], visits: vec![0; nodes], taken: vec![0; variables], search: 0 }
    }

    /// Adds cuts that are down in a spread `batch`, beginning at the sink with the index `start`.
    /// It passes over the lanes in which a sink's failure is `explained` already.
    pub(super) fn look(
        &mut self,
        batch: &mut Batch,
        explained: &[u64],
        start: usize,
        found: &mut Vec<Sighting>,
    ) {
        let model = batch.model;
        let most_work = batch.work + (PASSES_PER_BATCH * model.size() + 1024) as u64;
        self.seen.copy_from_slice(&batch.reached);
        self.seen.iter_mut().zip(explained).for_each(|(seen, lanes)| *seen |= lanes);
        let (later, first) = model.sinks.split_at(start % model.sinks.len().max(1));
        for &sink in first.iter().chain(later) {
            for lane in lanes(!self.seen[sink]) {
                if batch.work > most_work {
                    return;
                }
                let members = self.cut_around(batch, sink, lane);
                found.extend((!members.is_empty()).then(|| (Cut::new(model, members), sink)));
            }
        }
    }

    /// The cut nearest the source: a variable that is down for each edge from a node that is
    /// reached to one that is not and that would lead on to `sink`.
    fn cut_around(&mut self, batch: &mut Batch, sink: usize, lane: usize) -> Vec<u32> {
        let model = batch.model;
        self.search += 1;
        self.visits[sink] = self.search;
        let (mut open, mut members): (Vec<usize>, Vec<u32>) = (vec![sink], Vec::new());
        while let Some(node) = open.pop() {
            self.seen[node] |= 1 << lane;
            batch.work += 2 * model.inward[node].len() as u64;
            for hop in model.inward[node].iter().filter(|hop| model.possible[hop.edge as usize]) {
                let tail = hop.node as usize;
                if !has(batch.reached[tail], lane) {
                    if std::mem::replace(&mut self.visits[tail], self.search) != self.search {
                        open.push(tail);
                    }
                } else if model.needs(hop.edge).all(|at| self.taken[at as usize] != self.search) {
                    let fails = |&variable: &u32| model.chances[variable as usize].complement();
                    let down =
                        model.needs(hop.edge).filter(|&at| has(batch.down[at as usize], lane));
                    if let Some(likeliest) = down.max_by(|a, b| fails(a).total_cmp(&fails(b))) {
                        self.taken[likeliest as usize] = self.search;
                        members.push(likeliest);
                    }
                }
            }
        }
        batch.work += 64 + 8 * members.len() as u64;
        members
    }
}

/// For each sink, the cut of all the edges that lead into it. A large mesh has too many of these
/// to find one by one in samples.
pub(super) fn around_sinks(model: &Model) -> Vec<Sighting> {
    let around = |&sink: &usize| -> Option<Sighting> {
        let edges = model.inward[sink].iter().map(|hop| hop.edge);
        let cut = Cut::new(model, edges.filter(|&edge| model.possible[edge as usize]).collect());
        (!cut.members.is_empty() && cut.chance > 0.0).then_some((cut, sink))
    };
    model.sinks.iter().filter_map(around).collect()
}

/// Up to 64 cuts without the members that they do not need to cut off their sinks. Only a gate
/// can make a member needless, by closing edges elsewhere. A stop leaves some in, which is safe.
pub(super) fn trim(batch: &mut Batch, found: &[Sighting], stop: &dyn Fn() -> bool) -> Vec<Cut> {
    let mut kept: Vec<Vec<u32>> = found.iter().map(|(cut, _)| cut.members.clone()).collect();
    kept.iter().enumerate().for_each(|(lane, members)| batch.take_down(members, lane));
    // The last member is the least likely to be down, so the best one to be rid of.
    let longest = kept.iter().map(Vec::len).max().unwrap_or(0);
    for place in (0..longest).rev().take_while(|_| !stop()) {
        for (lane, members) in kept.iter().enumerate().filter(|(_, kept)| place < kept.len()) {
            batch.down[members[place] as usize] &= !(1 << lane);
        }
        batch.spread();
        for (lane, members) in kept.iter_mut().enumerate().filter(|(_, kept)| place < kept.len()) {
            if has(batch.reached[found[lane].1], lane) {
                batch.take_down(&members[place..=place], lane);
            } else {
                members.remove(place);
            }
        }
    }
    kept.retain(|members| !members.is_empty());
    kept.into_iter().map(|members| Cut::new(batch.model, members)).collect()
}
