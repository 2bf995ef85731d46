//! The tables that Explore offers, and their columns.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Listing {
    #[default]
    Arcs,
    Nodes,
    Risks,
    /// The shopping list.
    Buy,
    /// The worst served first.
    Sinks,
    /// The front.
    Designs,
    /// The most fragile first.
    Sensitivity,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Column {
    /// Sorts in the table's own order.
    #[default]
    Name,
    /// An arc's ends, a node's role, a risk's members.
    Place,
    Probability,
    Cost,
    Use,
    /// Both of the next two, where there is no room for each.
    Importance,
    AtStake,
    WouldAdd,
    Demand,
    Reliability,
    /// How often a sink is cut off.
    Unserved,
    Gain,
    GainForMoney,
    /// What a step along the front, or past the end of a range, adds and drops.
    Swap,
    ProbabilityRange,
    CostRange,
    Margin,
}

/// The widest text of the columns that hold the user's own, measured once per change of the rows
/// so that a frame costs only the rows that it shows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Widths {
    pub(in crate::tui) name: usize,
    pub(in crate::tui) place: usize,
    pub(in crate::tui) probability: usize,
    pub(in crate::tui) cost: usize,
    /// Of a design's or a sink's reliability.
    pub(in crate::tui) figure: usize,
    /// Whether the arcs' ends say more than their ids, and so get room first.
    pub(in crate::tui) ends_first: bool,
}

/// A column, its least and its most width, and its turn in taking what is spare.
pub(in crate::tui) type Slot = (Column, usize, usize, u8);

impl Listing {
    pub(in crate::tui) const ALL: [Self; 7] = [
        Self::Arcs,
        Self::Nodes,
        Self::Risks,
        Self::Buy,
        Self::Sinks,
        Self::Designs,
        Self::Sensitivity,
    ];

    pub(in crate::tui) fn name(self) -> &'static str {
        match self {
            Self::Arcs => "Arcs",
            Self::Nodes => "Nodes",
            Self::Risks => "Risks",
            Self::Buy => "Buy",
            Self::Sinks => "Sinks",
            Self::Designs => "Designs",
            Self::Sensitivity => "Sensitivity",
        }
    }

    /// The table that is `steps` further round.
    pub(in crate::tui) fn turned(self, steps: isize) -> Self {
        Self::ALL[(self as isize + steps).rem_euclid(Self::ALL.len() as isize) as usize]
    }

    /// Whether it needs the whole width of the screen.
    pub(in crate::tui) fn is_wide(self) -> bool {
        matches!(self, Self::Designs | Self::Sensitivity)
    }

    /// Whether it lists what was found rather than what was given.
    pub(in crate::tui) fn is_result(self) -> bool {
        !matches!(self, Self::Arcs | Self::Nodes | Self::Risks)
    }

    /// The columns that it can be sorted by, its own order first.
    pub(in crate::tui) fn sorts(self) -> &'static [Column] {
        use Column::{Cost, Demand, Importance, Name, Place, Probability, Use};
        match self {
            Self::Arcs | Self::Nodes => &[Name, Place, Probability, Cost, Use, Importance],
            Self::Risks => &[Name, Probability, Importance],
            Self::Buy => &[Name, Probability, Cost],
            Self::Sinks => &[Name, Demand],
            Self::Designs | Self::Sensitivity => &[Name],
        }
    }

    /// Its columns in a table that is this wide.
    pub(in crate::tui) fn slots(self, width: u16, widths: Widths) -> Vec<Slot> {
        use Column::*;
        let pick = |narrow: usize, roomy: usize| if width >= ROOMY { roomy } else { narrow };
        let names = widths.name + widths.place;
        let name = (Name, 4, widths.name, if widths.ends_first { 4 } else { 2 });
        let place = (Place, pick(5, 7), widths.place, 3);
        let probability = (
            Probability,
            pick(6, 7),
            widths.probability.min(pick(7, 12)).max(if names <= 20 { pick(0, 12) } else { 0 }),
            1,
        );
        let cost = (Cost, pick(4, 5), widths.cost.min(16), 0);
        let reliability = (Reliability, 8, widths.figure.max(11), 1);
        let mut slots = match self {
            // Long ids tell the arcs apart, and would leave only the initials of their ends.
            Self::Arcs
                if width < ROOMY
                    && widths.name > 6
                    && !widths.ends_first
                    && names > usize::from(width).saturating_sub(26) =>
            {
                vec![(Name, 4, widths.name.max(12), 2), probability, cost, (Use, 3, 0, 0)]
            }
            Self::Arcs | Self::Nodes => {
                vec![name, place, probability, cost, (Use, pick(3, 6), 0, 0)]
            }
            Self::Risks => {
                vec![name, probability, (Place, 7, widths.place, 6), (AtStake, 8, pick(8, 14), 5)]
            }
            Self::Buy => vec![name, probability, cost],
            Self::Sinks => {
                vec![name, (Demand, 6, pick(6, 10), 3), reliability, (Unserved, 8, 30, 5)]
            }
            Self::Designs => {
                vec![
                    (Name, 6, 8, 2),
                    cost,
                    reliability,
                    (Gain, 9, 9, 0),
                    (GainForMoney, 8, 9, 3),
                    (Swap, 8, 200, 5),
                ]
            }
            Self::Sensitivity if width >= 110 => vec![
                name,
                (Use, 6, 0, 0),
                probability,
                (ProbabilityRange, 17, 23, 3),
                cost,
                (CostRange, 12, 16, 3),
                (Margin, 15, 15, 0),
                (Swap, 10, 200, 5),
            ],
            Self::Sensitivity => vec![
                name,
                (Use, 3, 0, 0),
                (ProbabilityRange, 13, 18, 1),
                (CostRange, 10, 12, 1),
                (Margin, 14, 15, 1),
                (Swap, 8, 200, 5),
            ],
        };
        match self {
            Self::Arcs | Self::Nodes if usize::from(width) >= 70.max(56 + names.min(40)) => {
                slots.extend([(AtStake, 11, 18, 5), (WouldAdd, 11, 14, 6)])
            }
            Self::Arcs | Self::Nodes => slots.push((Importance, pick(4, 11), 24, 5)),
            _ => {}
        }
        slots
    }
}

/// From this width on, a table has whole words and wider gaps.
pub(in crate::tui) const ROOMY: u16 = 60;
