//! Frontier states where some arcs are one-way: who reaches whom.

use super::plan::{Next, SLOTS, State, Step};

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
    fn link(&mut self, from: usize, to: usize) {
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

    /// Frees the slots of the nodes that have no arcs left.
    fn retired(mut self, step: &Step) -> Next<Self> {
        if step.all_seen && self.waiting.is_empty() {
            return Next::Joined;
        }
        let gone: u16 = step.ends.iter().map(|end| u16::from(end.leaves) << end.slot).sum();
        let had_supply = self.supplied != 0;
        self.supplied &= !gone;
        self.forget(gone);
        if self.waiting.contains(&0) || (had_supply && self.supplied == 0) {
            return Next::Cut;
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
        Next::Open(self)
    }
}

impl State for Reach {
    const BYTES: usize = size_of::<Self>() + 48;

    fn advance(&self, step: &Step) -> [Next<Self>; 2] {
        let mut down = self.clone();
        for end in step.ends.iter().filter(|end| end.enters) {
            let node: u16 = 1 << end.slot;
            if end.source {
                down.supplied |= node;
            } else {
                down.upstream[end.slot] = node;
                down.waiting.extend(end.terminal.then_some(node));
            }
        }
        let [from, to] = step.ends.map(|end| end.slot);
        let mut up = down.clone();
        up.link(from, to);
        if !step.directed {
            up.link(to, from);
        }
        [down.retired(step), up.retired(step)]
    }
}
