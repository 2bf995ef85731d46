//! What a network is: nodes, arcs with exact costs, and terminals.

mod cost;
pub(crate) mod figures;
mod probability;
mod reach;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod text;

pub use cost::Cost;
pub use probability::Probability;

/// The most arcs that a network may have.
pub(crate) const MAX_ARCS: usize = 100_000;

/// A typed value that cannot be used. The message says how to mend it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ValueError(String);

impl ValueError {
    pub(crate) fn new(typed: &str, why: &str) -> Self {
        Self(format!("{} {why}", text::quoted(typed)))
    }
}

/// A place that arcs join. Nodes never fail.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// The name that arcs and terminals refer to; unique in a network.
    pub id: String,
    /// A name to show in place of the id.
    pub label: Option<String>,
    /// Where to draw it, as (x, y) with y growing upwards.
    pub position: Option<(f64, f64)>,
}

impl Node {
    /// A node with no label or position.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), label: None, position: None }
    }

    /// The label if there is one, else the id.
    pub fn name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.id)
    }
}

/// A decision on an arc that the user has already made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pin {
    /// Always built, and paid for.
    In,
    /// Never built.
    Out,
}

/// A link that can be built, and that then works independently of all others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arc {
    /// Its name; unique in a network.
    pub id: String,
    /// The index of its first node.
    pub from: usize,
    /// The index of its second node.
    pub to: usize,
    /// The chance that it works.
    pub probability: Probability,
    /// The price of building it.
    pub cost: Cost,
    /// Whether it leads only from `from` to `to`.
    pub directed: bool,
    /// Whether it must or must not be built.
    pub pin: Option<Pin>,
}

impl Arc {
    /// A two-way, unpinned arc between two node indices.
    pub fn new(
        id: impl Into<String>,
        from: usize,
        to: usize,
        probability: Probability,
        cost: Cost,
    ) -> Self {
        Self { id: id.into(), from, to, probability, cost, directed: false, pin: None }
    }
}

/// The nodes that must be reached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sinks {
    /// Every node.
    All,
    /// The nodes with these indices.
    Nodes(Vec<usize>),
}

impl Default for Sinks {
    fn default() -> Self {
        Self::Nodes(Vec::new())
    }
}

/// Candidate arcs and the terminals that they should join.
///
/// A design, a set of arcs, works when every sink can be reached from some source over its
/// working arcs.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Network {
    /// A title.
    pub name: Option<String>,
    /// The budget to start from.
    pub budget: Option<Cost>,
    /// Every node, in file order.
    pub nodes: Vec<Node>,
    /// Every arc, in file order.
    pub arcs: Vec<Arc>,
    /// The indices of the nodes that supply.
    pub sources: Vec<usize>,
    /// The nodes that must be reached.
    pub sinks: Sinks,
}

impl Network {
    /// What building every arc would cost.
    pub fn total_cost(&self) -> Cost {
        self.arcs.iter().map(|arc| arc.cost).sum()
    }

    /// What building the arcs with these indices costs.
    pub(crate) fn cost_of(&self, arcs: &[usize]) -> Cost {
        arcs.iter().map(|&arc| self.arcs[arc].cost).sum()
    }

    /// The indices of the arcs whose pin is `pin`; `None` gives those left to choose.
    pub(crate) fn arcs_pinned(&self, pin: Option<Pin>) -> Vec<usize> {
        (0..self.arcs.len()).filter(|&arc| self.arcs[arc].pin == pin).collect()
    }

    /// The indices of the arcs that are not pinned out.
    pub(crate) fn buildable(&self) -> Vec<usize> {
        (0..self.arcs.len()).filter(|&arc| self.arcs[arc].pin != Some(Pin::Out)).collect()
    }

    /// The indices of the sinks, with [`Sinks::All`] spelled out.
    pub(crate) fn sink_nodes(&self) -> Vec<usize> {
        match &self.sinks {
            Sinks::All => (0..self.nodes.len()).collect(),
            Sinks::Nodes(nodes) => nodes.clone(),
        }
    }

    /// The index of the node with this id or, failing that, of the only one with this label.
    pub(crate) fn find_node(&self, name: &str) -> Result<usize, ValueError> {
        find_node(&self.nodes, name)
    }

    /// What keeps this network from being solved, if anything.
    pub(crate) fn fault(&self) -> Option<String> {
        let exists = |node: usize| node < self.nodes.len();
        let sinks = self.sink_nodes();
        if self.sources.is_empty() || sinks.is_empty() {
            return Some("the network needs at least one source and one sink".into());
        }
        if !self.sources.iter().chain(&sinks).all(|&node| exists(node)) {
            return Some("a source or sink is not the index of a node".into());
        }
        if self.arcs.len() > MAX_ARCS {
            return Some("the network has more than 100,000 arcs: split it".into());
        }
        self.arcs.iter().find_map(|arc| {
            let why = if !exists(arc.from) || !exists(arc.to) {
                "has an end that is not the index of a node"
            } else if arc.from == arc.to {
                "joins a node to itself: remove it"
            } else if arc.cost > Cost::ARC_LIMIT {
                "costs more than 10^15: count in thousands or millions"
            } else {
                return None;
            };
            Some(format!("arc {} {why}", text::quoted(&arc.id)))
        })
    }
}

/// The index of the node with this id or, failing that, of the only one with this label.
pub(crate) fn find_node(nodes: &[Node], name: &str) -> Result<usize, ValueError> {
    if let Some(node) = nodes.iter().position(|node| node.id == name) {
        return Ok(node);
    }
    let listed = |names: Vec<&str>| -> String {
        let shown: Vec<String> = names.iter().take(5).map(|name| text::quoted(name)).collect();
        shown.join(", ") + if names.len() > shown.len() { ", ..." } else { "" }
    };
    let labelled: Vec<usize> =
        (0..nodes.len()).filter(|&n| nodes[n].label.as_deref() == Some(name)).collect();
    let lowercase = name.trim().to_lowercase();
    let alike = nodes
        .iter()
        .flat_map(|node| [node.name(), &node.id])
        .find(|known| known.to_lowercase() == lowercase);
    let why = match (&labelled[..], alike) {
        (&[only], _) => return Ok(only),
        ([], Some(alike)) => format!("is not a node: did you mean {}?", text::quoted(alike)),
        ([], None) => format!(
            "is not a node: use an id or a label, such as {}",
            listed(nodes.iter().map(Node::name).collect())
        ),
        _ => {
            let ids = listed(labelled.iter().map(|&n| nodes[n].id.as_str()).collect());
            format!("is the label of several nodes: use one of their ids {ids}")
        }
    };
    Err(ValueError::new(name, &why))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_is_found_by_id_or_unique_label_and_else_hinted_at() {
        let node = |id: &str, label: &str| Node { label: Some(label.into()), ..Node::new(id) };
        let nodes = [node("0", "New York"), node("1", "Hub"), node("2", "Hub"), node("3", "0")];
        assert_eq!([find_node(&nodes, "0"), find_node(&nodes, "New York")], [Ok(0), Ok(0)]);
        for (name, hint) in [
            ("new york", r#"mean "New York"?"#),
            ("Hub", r#"ids "1", "2""#),
            ("Rome", r#"as "New York", "Hub""#),
        ] {
            assert!(find_node(&nodes, name).unwrap_err().to_string().contains(hint), "{name}");
        }
    }
}
