//! What the rest of a network needs to know of one part of it, and of two parts together.

use std::hint::select_unpredictable;

use super::numbering::Numbering;
use crate::reliability::one_way::{Reach, packed};
use crate::reliability::state::Links;
use crate::reliability::two_way::{EVERY_SLOT, Groups, SUPPLIED, WAITING, each_slot, only};

/// The bits of [`Groups::marks`] that say which open gates are down.
pub(super) const GATES: u64 = 0xc * EVERY_SLOT;

/// The first slot's label is 0 in every partition, so other values there tell the other kinds of
/// state. A sink can no longer be reached:
const CUT: u64 = 1;
/// Every sink is reached, or the drawn one is:
const JOINED: u64 = 2;
/// Some links run one way only, and the other labels hold the number of a [`Reach`]:
const ONE_WAY: u64 = 3;

/// How a part links its open nodes, given which of its open gates are down. Supplied nodes are
/// groups of their own, since links between them gain nothing.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State(pub(super) Groups);

impl State {
    pub(super) const CUT: Self = Self::of_kind(CUT, WAITING);
    pub(super) const JOINED: Self = Self::of_kind(JOINED, WAITING);

    const fn of_kind(labels: u64, marks: u64) -> Self {
        Self(Groups { labels, marks })
    }

    fn kind(self) -> u64 {
        self.0.labels & 0xf
    }

    /// Where one sink is drawn: whether it is in this part.
    pub(super) fn is_drawn(self) -> bool {
        self.0.marked(WAITING) != 0
    }

    pub(super) fn gates(self) -> u64 {
        self.0.marks & GATES
    }

    pub(super) fn with_gates(self, gates: u64) -> Self {
        Self::of_kind(self.0.labels, self.0.marks & !GATES | gates)
    }
}

/// How the state of a new part is brought to its final form.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Closing {
    /// The slots of the nodes that have no edges outside it.
    pub(super) slots: u64,
    /// The gates that stay open.
    pub(super) gates: u64,
    /// Whether one sink is drawn, rather than all being required.
    pub(super) draws: bool,
    /// Whether it touches every sink, and all are required.
    pub(super) has_every_sink: bool,
    /// Whether it holds every edge of the source.
    pub(super) has_all_supply: bool,
}

impl Closing {
    /// The state with these links, leaving the gates to the caller.
    #[inline(always)]
    pub(super) fn of_groups(&self, mut groups: Groups) -> State {
        let decides = self.decides(groups.marked(WAITING) != 0);
        groups.separate(groups.marked(SUPPLIED), WAITING);
        let served = groups.marked(WAITING) == 0;
        let mut alive = true;
        for slot in each_slot(self.slots) {
            alive &= groups.close(slot);
        }
        let supplied = groups.marked(SUPPLIED) != 0;
        self.settled(State(groups), alive, served, decides, supplied)
    }

    /// The same for one-way links. `waited` says whether a sink waited in one of the parts joined.
    pub(super) fn of_reach(
        &self,
        reach: &mut Reach,
        waited: bool,
        reaches: &mut Numbering<Reach>,
    ) -> State {
        let (alive, served) = (reach.close(packed(self.slots)), reach.is_served());
        let open = State::of_kind(ONE_WAY, u64::from(!served) * WAITING);
        match self.settled(open, alive, served, self.decides(waited), reach.has_supply()) {
            settled if settled != open => settled,
            _ => reach.as_groups().map(State).unwrap_or_else(|| {
                State::of_kind(u64::from(reaches.number(reach)) << 4 | ONE_WAY, open.0.marks)
            }),
        }
    }

    /// Whether the design works once no sink of this part waits.
    #[inline(always)]
    fn decides(&self, waited: bool) -> bool {
        self.has_every_sink | (self.draws & waited)
    }

    /// `open`, unless its links no longer matter.
    #[inline(always)]
    fn settled(&self, open: State, alive: bool, served: bool, decides: bool, fed: bool) -> State {
        let pick = |taken: bool, state: State, other: State| {
            State::of_kind(
                select_unpredictable(taken, state.0.labels, other.0.labels),
                select_unpredictable(taken, state.0.marks, other.0.marks),
            )
        };
        // Once the supply is shut in, nothing more is reached however the open nodes are linked.
        let dry = self.has_all_supply & !fed;
        let lost = !alive | (dry & !(self.draws & served));
        pick(
            served & decides,
            State::JOINED,
            pick(lost, State::CUT, pick(dry, State::default(), open)),
        )
    }
}

/// Some states of one part, with what they refer to.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub(super) states: &'a [State],
    pub(super) reaches: &'a [Reach],
    /// The slots of its open nodes.
    pub(super) open: u64,
}

impl<'a> Side<'a> {
    fn reach<'b>(self, state: State, spare: &'b mut Reach) -> &'b Reach
    where
        'a: 'b,
    {
        if state.kind() == ONE_WAY {
            return &self.reaches[(state.0.labels >> 4) as usize];
        }
        spare.set_to(state.0, self.open);
        spare
    }
}

/// Joins states, and keeps its working space from one call to the next.
#[derive(Default)]
pub(super) struct Joiner {
    /// The groups of the row that are marked or have several members, with their marks.
    groups: Vec<(u64, u64)>,
    spare: [Reach; 3],
    /// The states made by the last call.
    pub(super) joined: Vec<State>,
    /// The one-way links that the states made so far refer to.
    pub(super) reaches: Numbering<Reach>,
}

impl Joiner {
    /// Joins `row`, a state of `rows`, to each state of `columns`. They agree on their shared gates.
    pub(super) fn join(&mut self, row: State, rows: Side, columns: Side, closing: &Closing) {
        let Self { groups, spare: [left, right, both], joined, reaches } = self;
        let shared = rows.open & columns.open;
        groups.clear();
        if row.kind() == 0 {
            for slot in each_slot(rows.open & !row.0.followers()) {
                let (members, marks) =
                    (row.0.members(slot), row.0.marks >> (4 * slot) & (WAITING | SUPPLIED));
                if members != only(slot) || marks != 0 {
                    groups.push((members, marks));
                }
            }
        }
        let meets_one_way =
            row.kind() == ONE_WAY || (row.kind() == 0 && !columns.reaches.is_empty());
        let row_reach = if meets_one_way { rows.reach(row, left) } else { left };
        joined.clear();
        joined.extend(columns.states.iter().map(|&column| {
            let state = if row.kind() | column.kind() == 0 {
                let mut links = column.0;
                for &(members, marks) in groups.iter() {
                    let touched = each_slot(members & shared).map(|slot| links.members(slot));
                    links.unite(touched.fold(members, |all, group| all | group), marks);
                }
                closing.of_groups(links)
            } else if row.kind() == CUT || column.kind() == CUT {
                State::CUT
            } else if row.kind() == JOINED || column.kind() == JOINED {
                State::JOINED
            } else {
                both.set_to_both(row_reach, columns.reach(column, right), shared);
                closing.of_reach(both, row.is_drawn() || column.is_drawn(), reaches)
            };
            state.with_gates((row.gates() | column.gates()) & closing.gates)
        }));
    }
}
