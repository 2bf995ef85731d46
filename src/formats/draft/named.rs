//! The terminals that a file names, and finding nodes by name.

use std::collections::{HashMap, HashSet};

use crate::formats::number::is_literal;
use crate::formats::words::composed;
use crate::formats::{Fault, Place};
use crate::network::text::quoted;
use crate::network::{Node, Sinks, find_node};

/// The most nodes that a file may have; far more than its arcs can join.
pub(super) const MAX_NODES: usize = 500_000;

/// The sources or the sinks as a file names them.
#[derive(Default)]
pub(in crate::formats) struct Named {
    names: HashMap<String, (usize, Place)>,
    /// Whether they are every node.
    pub(in crate::formats) all: bool,
    /// How the reader chose them, if the file does not say.
    pub(in crate::formats) assumed: Option<String>,
}

impl Named {
    pub(in crate::formats) fn add(&mut self, name: &str, place: Place) {
        // With more names than a network can have nodes, those kept already hold a wrong one.
        let order = self.names.len();
        if order <= 2 * MAX_NODES {
            self.names.entry(name.into()).or_insert((order, place));
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.keys().map(String::as_str)
    }

    pub(super) fn sources(&self, index: &NodeIndex) -> Option<Result<Vec<usize>, Fault>> {
        self.find("source", index)
    }

    pub(super) fn sinks(&self, index: &NodeIndex) -> Option<Result<Sinks, Fault>> {
        if self.all {
            Some(Ok(Sinks::All))
        } else {
            Some(self.find("sink", index)?.map(Sinks::Nodes))
        }
    }

    fn find(&self, kind: &str, index: &NodeIndex) -> Option<Result<Vec<usize>, Fault>> {
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort_unstable_by_key(|(_, (order, _))| order);
        index.find(kind, names.into_iter().map(|(name, &(_, place))| (name.as_str(), place)))
    }
}

/// Finds many nodes by id or unique label in linear time.
pub(super) struct NodeIndex<'a> {
    nodes: &'a [Node],
    /// `None` for a label that several nodes have.
    by_name: HashMap<&'a str, Option<usize>>,
}

impl<'a> NodeIndex<'a> {
    /// An id goes before a label, unless `wanted` are numbers that are all labels but not all ids:
    /// NetworkX and igraph write the nodes 1 to n as labels, over ids from 0.
    pub(super) fn new<'n>(
        nodes: &'a [Node],
        wanted: impl Iterator<Item = &'n str> + Clone,
    ) -> Self {
        let mut by_name = HashMap::with_capacity(nodes.len());
        for (n, label) in
            nodes.iter().enumerate().filter_map(|(n, node)| Some((n, node.label.as_deref()?)))
        {
            by_name.entry(label).and_modify(|known| *known = None).or_insert(Some(n));
        }
        let by_id: HashMap<&str, Option<usize>> =
            nodes.iter().enumerate().map(|(n, node)| (node.id.as_str(), Some(n))).collect();
        let is_label = |name| is_literal(name) && matches!(by_name.get(name), Some(Some(_)));
        if !wanted.clone().all(is_label) || { wanted }.all(|name| by_id.contains_key(name)) {
            by_name.extend(by_id);
        }
        Self { nodes, by_name }
    }

    /// The node with this name, if there is just one.
    pub(super) fn get(&self, name: &str) -> Option<usize> {
        *self.by_name.get(&*composed(name))?
    }

    /// A note on how `name` is taken, if it is the id of one node and the label of another.
    pub(super) fn two_senses(&self, name: &str) -> Option<String> {
        let by_id = self.nodes.iter().position(|node| node.id == name)?;
        let labelled = self.nodes.iter().find(|node| node.name() == name && node.id != name)?;
        let is_id = self.by_name.get(name) == Some(&Some(by_id));
        let [name, by_id, other] = [name, self.nodes[by_id].name(), &labelled.id].map(quoted);
        Some(if is_id {
            format!(
                "{name} is taken as the id of node {by_id}; the node labelled {name} has the id {other}"
            )
        } else {
            format!("{name} is taken as a label, like the other terminals, and not as an id")
        })
    }

    /// The nodes with these names, each once, or `None` if there are no names.
    pub(super) fn find<'n>(
        &self,
        kind: &str,
        names: impl ExactSizeIterator<Item = (&'n str, Place)>,
    ) -> Option<Result<Vec<usize>, Fault>> {
        let find = |(name, place): (&str, Place)| match self.get(name) {
            Some(node) => Ok(node),
            _ => find_node(self.nodes, name)
                .map_err(|why| Fault::new(place, format!("the {kind} {why}"))),
        };
        let mut seen = HashSet::new();
        let is_new =
            |found: &Result<usize, Fault>| !matches!(found, Ok(node) if !seen.insert(*node));
        (names.len() > 0).then(|| names.map(find).filter(is_new).collect())
    }
}
