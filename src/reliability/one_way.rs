//! Frontier states where some arcs are one-way: who reaches whom.

use super::plan::{End, SLOTS};
use super::state::Links;

/// Sets of open nodes are bit masks over the slots.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Reach {
    /// The nodes that a source reaches. They appear in no other set: nothing more is to gain.
    supplied: u16,
    /// For each other node, those that reach it, itself included.
    upstream: [u16; SLOTS],
    /// For each sink still waiting, the nodes that reach it; one of them must be supplied.
    /// Sorted, and without a set that contains another, which is served whenever that one is.
    waiting: Vec<u16>,
}

impl Reach {
    /// Adds a working arc from one slot to another.
    fn lead(&mut self, from: usize, to: usize) {
        let head: u16 = 1 << to;
        if self.supplied >> from & 1 == 0 {
            let gained = self.upstream[from];
            let sets = self.upstream.iter_mut().chain(&mut self.waiting);
            sets.filter(|set| **set & head != 0).for_each(|set| *set |= gained);
            return;
        }
        let fed = (0..SLOTS).filter(|&slot| self.upstream[slot] & head != 0);
        let fed: u16 = fed.fold(0, |set, slot| set | 1 << slot);
        self.supplied |= fed;
        self.waiting.retain(|set| set & head == 0);
        self.forget(fed);
    }

    /// Takes these nodes out of every set but `supplied`.
    fn forget(&mut self, nodes: u16) {
        for (slot, set) in self.upstream.iter_mut().enumerate() {
            *set = if nodes >> slot & 1 == 1 { 0 } else { *set & !nodes };
        }
        self.waiting.iter_mut().for_each(|set| *set &= !nodes);
    }
}

impl Links for Reach {
    const OWNED_BYTES: usize = 48;

    fn enter(&mut self, end: &End) {
        let node: u16 = 1 << end.slot;
        if end.source {
            self.supplied |= node;
        } else {
            self.upstream[end.slot] = node;
            self.waiting.extend(end.required.then_some(node));
        }
    }

    fn require(&mut self, slot: usize) {
        self.waiting.extend((self.supplied >> slot & 1 == 0).then_some(self.upstream[slot]));
    }

    fn link(&mut self, from: usize, to: usize, directed: bool) {
        self.lead(from, to);
        if !directed {
            self.lead(to, from);
        }
    }

    fn is_served(&self) -> bool {
        self.waiting.is_empty()
    }

    fn leave(&mut self, ends: &[End; 2]) -> bool {
        let gone: u16 = ends.iter().map(|end| u16::from(end.leaves) << end.slot).sum();
        let had_supply = self.supplied != 0;
        self.supplied &= !gone;
        self.forget(gone);
        if self.waiting.contains(&0) || (had_supply && self.supplied == 0) {
            return false;
        }
        // A subset is the smaller number, so it comes first.
        self.waiting.sort_unstable();
        let mut kept = 0;
        for at in 0..self.waiting.len() {
            let set = self.waiting[at];
            if self.waiting[..kept].iter().all(|smaller| smaller & !set != 0) {
                self.waiting[kept] = set;
                kept += 1;
            }
        }
        self.waiting.truncate(kept);
        true
    }
}
