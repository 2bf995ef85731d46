//! What a column or attribute means, going by its name or by what the user says.

mod assignment;
mod names;

pub(crate) use assignment::Assignment;
pub(super) use names::{NAMING, NODES, PLACES};

/// The meaning of one of the values of an arc or a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Id,
    From,
    To,
    Probability,
    /// The probability of failing.
    Failure,
    Mtbf,
    Mttr,
    FailureRate,
    Cost,
    /// The cost of a unit of length.
    UnitCost,
    Length,
    Directed,
    Pin,
    Existing,
    /// The name of the option that a row stands for.
    Option,
    /// The risks that take the component down.
    Risk,
    /// How many like arcs a row stands for.
    Parallel,
    InService,
    /// The id in a table of nodes.
    Node,
    Demand,
    Label,
    X,
    Y,
    Longitude,
    Latitude,
    Other,
}

/// Each role, and the name that batnet writes for it, which wins over a synonym.
const OWN_NAMES: [(Role, &str); 26] = [
    (Role::From, "from"),
    (Role::To, "to"),
    (Role::Id, "id"),
    (Role::Probability, "probability"),
    (Role::Failure, "failure probability"),
    (Role::Mtbf, "mtbf"),
    (Role::Mttr, "mttr"),
    (Role::FailureRate, "failure rate"),
    (Role::Cost, "cost"),
    (Role::UnitCost, "cost per length"),
    (Role::Length, "length"),
    (Role::Directed, "directed"),
    (Role::Pin, "pin"),
    (Role::Existing, "existing"),
    (Role::Option, "option"),
    (Role::Risk, "risk"),
    (Role::Parallel, "parallel"),
    (Role::InService, "in service"),
    (Role::Node, "node"),
    (Role::Demand, "demand"),
    (Role::Label, "label"),
    (Role::X, "x"),
    (Role::Y, "y"),
    (Role::Longitude, "longitude"),
    (Role::Latitude, "latitude"),
    (Role::Other, "none"),
];

/// The words that name an arc's direction.
pub(super) const ONE_WAY: &str = "directed one-way oneway";
pub(super) const TWO_WAY: &str = "undirected two-way twoway mutual both bidirectional";

impl Role {
    /// Whether it means the same for a node as for an arc.
    pub(super) fn is_shared(self) -> bool {
        self.gives_probability()
            || matches!(self, Self::Mttr | Self::Cost | Self::Pin | Self::Existing)
            || matches!(self, Self::Option | Self::Risk | Self::InService)
    }

    /// Whether it is one of the ways to say how reliable a component is.
    pub(super) fn gives_probability(self) -> bool {
        matches!(self, Self::Probability | Self::Failure | Self::Mtbf | Self::FailureRate)
    }

    /// Whether its values are numbers.
    pub(super) fn is_number(self) -> bool {
        self.gives_probability()
            || matches!(self, Self::Mttr | Self::Cost | Self::UnitCost | Self::Length)
            || self == Self::Demand
    }

    /// Whether its values are names, which are kept exactly.
    pub(super) fn is_name(self) -> bool {
        matches!(self, Self::Id | Self::Option | Self::Risk)
    }

    /// The name that batnet writes.
    pub(super) fn name(self) -> &'static str {
        OWN_NAMES.iter().find(|(role, _)| *role == self).map_or("", |(_, name)| name)
    }
}
