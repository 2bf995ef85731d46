//! What must be remembered of the steps so far to tell, from the rest, whether a design works.

use std::hash::Hash;

use super::plan::{Action, End, MOST_OPEN_GATES, Plan, Step};

/// In [`State::flags`], above the gates: no sink is drawn yet.
const UNDRAWN: u32 = 1 << MOST_OPEN_GATES;

/// How the open nodes are linked, and which of them the sinks so far depend on.
pub(super) trait Links: Clone + Default + Eq + Hash {
    /// The memory that it owns, beyond its own size.
    const OWNED_BYTES: usize;

    /// Opens a node that has no links yet.
    fn enter(&mut self, end: &End);
    /// Makes an open node one that must be reached.
    fn require(&mut self, slot: usize);
    fn link(&mut self, from: usize, to: usize, directed: bool);
    /// Whether the source, which has entered, reaches all that is required so far.
    fn is_served(&self) -> bool;
    /// Closes those of `ends` that leave. Says whether the design can still work.
    fn leave(&mut self, ends: &[End; 2]) -> bool;
}

/// Where a state goes.
pub(super) enum Next<L> {
    /// A sink can no longer be reached.
    Cut,
    /// Every sink is reached.
    Joined,
    Open(State<L>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State<L> {
    links: L,
    /// A bit for each open gate that is down, and [`UNDRAWN`].
    flags: u32,
}

impl<L: Links> State<L> {
    /// The state before the first step.
    pub(super) fn root(plan: &Plan) -> Self {
        Self { links: L::default(), flags: if plan.draws { UNDRAWN } else { 0 } }
    }

    /// The next states with the step down and up.
    #[inline(always)]
    pub(super) fn advance(&self, step: &Step) -> [Next<L>; 2] {
        let mut down = self.clone();
        let undrawn = self.flags & UNDRAWN != 0;
        match &step.action {
            Action::Link { ends, directed, behind, closes } => {
                ends.iter().filter(|end| end.enters).for_each(|end| down.links.enter(end));
                down.flags &= !closes;
                let mut up = down.clone();
                if self.flags & behind == 0 {
                    up.links.link(ends[0].slot, ends[1].slot, *directed);
                }
                let joined = step.all_seen && !undrawn && up.links.is_served();
                [down.leaving(ends), if joined { Next::Joined } else { up.leaving(ends) }]
            }
            Action::Gate(bit) => {
                down.flags |= bit;
                [Next::Open(down), Next::Open(self.clone())]
            }
            Action::Vital => [Next::Cut, Next::Open(down)],
            Action::Draw(end) => {
                if end.enters {
                    down.links.enter(end);
                }
                let mut up = down.clone();
                if undrawn {
                    up.flags &= !UNDRAWN;
                    up.links.require(end.slot);
                }
                let joined = step.all_seen && up.links.is_served();
                [Next::Open(down), if joined { Next::Joined } else { Next::Open(up) }]
            }
            // These steps come before all others, so only the root meets them.
            Action::DrawSettled { reached } => {
                [Next::Open(down), if *reached { Next::Joined } else { Next::Cut }]
            }
        }
    }

    #[inline(always)]
    fn leaving(mut self, ends: &[End; 2]) -> Next<L> {
        if self.links.leave(ends) { Next::Open(self) } else { Next::Cut }
    }
}
