//! Which open nodes reach which, where some arcs are one-way.

use super::plan::{End, SLOTS};
use super::state::Links;
use super::two_way::{Groups, SUPPLIED, WAITING, each_slot, only};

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

    /// Frees the slots in `gone`. Says whether every waiting sink can still be reached.
    pub(super) fn close(&mut self, gone: u16) -> bool {
        self.supplied &= !gone;
        self.forget(gone);
        if self.waiting.contains(&0) {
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

    /// The state of one working arc between two open nodes, with the sinks among them.
    pub(super) fn of_arc(from: usize, to: usize, sinks: Groups) -> Self {
        let mut reach = Self::default();
        reach.set_to(sinks, only(from) | only(to));
        reach.lead(from, to);
        reach
    }

    /// Becomes the state of `groups`, whose `open` slots are in use.
    pub(super) fn set_to(&mut self, groups: Groups, open: u64) {
        (self.supplied, self.upstream) = (packed(groups.marked(SUPPLIED)), [0; SLOTS]);
        for slot in each_slot(open & !groups.marked(SUPPLIED)) {
            self.upstream[slot] = packed(groups.members(slot));
        }
        self.waiting.clear();
        let leaders = each_slot(groups.marked(WAITING) & !groups.followers());
        self.waiting.extend(leaders.map(|slot| self.upstream[slot]));
    }

    /// Becomes the state of two parts together, which have the `shared` slots in common.
    pub(super) fn set_to_both(&mut self, a: &Self, b: &Self, shared: u64) {
        self.upstream = std::array::from_fn(|slot| a.upstream[slot] | b.upstream[slot]);
        self.waiting.clear();
        self.waiting.extend(a.waiting.iter().chain(&b.waiting));
        // Warshall's closure: a path changes from one part to the other only at a shared node.
        for via in each_slot(shared) {
            let gained = self.upstream[via];
            let extend = |set: &mut u16| *set |= gained * (*set >> via & 1);
            self.upstream.iter_mut().for_each(extend);
            self.waiting.iter_mut().for_each(extend);
        }
        let supplied = a.supplied | b.supplied;
        let fed = (0..SLOTS).map(|slot| u16::from(self.upstream[slot] & supplied != 0) << slot);
        self.supplied = fed.fold(supplied, |set, node| set | node);
        self.waiting.retain(|set| set & supplied == 0);
        self.forget(self.supplied);
    }

    /// The same state as a partition, if every link in it runs both ways.
    pub(super) fn as_groups(&self) -> Option<Groups> {
        let mut groups = Groups { marks: spread(self.supplied) * SUPPLIED, ..Groups::default() };
        let is_group = |set: u16| self.upstream[set.trailing_zeros() as usize] == set;
        let mut seen: u16 = 0;
        for (slot, &set) in self.upstream.iter().enumerate().filter(|(_, set)| **set != 0) {
            let leads = set.trailing_zeros() as usize == slot;
            if !is_group(set) || (leads && seen & set != 0) {
                return None;
            }
            if leads {
                seen |= set;
                groups.unite(spread(set), 0);
            }
        }
        for &set in &self.waiting {
            groups.marks |= is_group(set).then(|| spread(set) * WAITING)?;
        }
        Some(groups)
    }

    pub(super) fn has_supply(&self) -> bool {
        self.supplied != 0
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
        self.close(gone) && (self.supplied != 0 || !had_supply)
    }
}

/// The bit mask of a set of slots as [`Groups`] writes it.
pub(super) fn packed(slots: u64) -> u16 {
    let pairs = (slots | slots >> 3) & 0x0303_0303_0303_0303;
    let fours = (pairs | pairs >> 6) & 0x000f_000f_000f_000f;
    let eights = (fours | fours >> 12) & 0x0000_00ff_0000_00ff;
    (eights | eights >> 24) as u16
}

/// The reverse of [`packed`].
fn spread(mask: u16) -> u64 {
    let eights = (u64::from(mask) | u64::from(mask) << 24) & 0x0000_00ff_0000_00ff;
    let fours = (eights | eights << 12) & 0x000f_000f_000f_000f;
    let pairs = (fours | fours << 6) & 0x0303_0303_0303_0303;
    (pairs | pairs << 3) & 0x1111_1111_1111_1111
}
