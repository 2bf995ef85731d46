//! A depth-first tree of a design, which shows what it uses and where one failure cuts it.

use super::catalogue::{Basket, Catalogue, Link};

const UNSEEN: usize = usize::MAX;

/// Tables are by item. One-way arcs count as two-way, once their ends are known to be supplied.
pub(super) struct Shape {
    /// The supplied nodes, each after its parent.
    pub(super) order: Vec<usize>,
    /// For each node but the root, the link to its parent.
    parents: Vec<Link>,
    first_node: usize,
    /// For each node, whether every path from its subtree to the root passes its parent.
    pub(super) hangs: Vec<bool>,
    /// Whether the item may lie on a path from a source to a sink.
    pub(super) used: Vec<bool>,
}

impl Shape {
    /// `None` if the design has no chance to work.
    pub(super) fn new(catalogue: &Catalogue, basket: &Basket) -> Option<Self> {
        let (root, first_node) = (catalogue.root(), catalogue.nodes().start);
        let supplied = supplied(catalogue, basket);
        let works = if catalogue.needs_all() {
            catalogue.sinks().all(|sink| supplied[sink])
        } else {
            catalogue.sinks().any(|sink| supplied[sink])
        };
        if !works {
            return None;
        }
        let live = |node: usize| {
            let is_live = |link: &&Link| supplied[link.to] && catalogue.works(basket, link.arc);
            catalogue.links(node).iter().filter(is_live)
        };
        let nowhere = Link { arc: UNSEEN, to: root, leads: false };
        let mut shape = Self {
            order: Vec::new(),
            parents: vec![nowhere; catalogue.nodes().len()],
            first_node,
            hangs: vec![false; catalogue.len()],
            used: vec![false; catalogue.len()],
        };
        let mut place: Vec<usize> = vec![UNSEEN; catalogue.len()];
        let mut open: Vec<(usize, Link)> = vec![(root, nowhere)];
        while let Some((node, parent)) = open.pop() {
            if place[node] == UNSEEN {
                (place[node], shape.parents[node - first_node]) = (shape.order.len(), parent);
                shape.order.push(node);
                let unseen = live(node).filter(|link| place[link.to] == UNSEEN);
                open.extend(unseen.map(|link| (link.to, Link { to: node, ..*link })));
            }
        }
        let mut earliest: Vec<usize> = place.clone();
        for &node in shape.order[1..].iter().rev() {
            let parent = shape.parent(node).to;
            let touched = live(node).map(|link| place[link.to]).fold(earliest[node], usize::min);
            earliest[parent] = earliest[parent].min(touched);
            shape.hangs[node] = touched >= place[parent];
            shape.used[node] |= catalogue.weights[node] > 0.0;
            shape.used[parent] |= shape.used[node];
        }
        for &node in &shape.order[1..] {
            let on_a_cycle = shape.used[shape.parents[node - first_node].to] && !shape.hangs[node];
            shape.used[node] |= on_a_cycle;
        }
        for arc in catalogue.arcs() {
            let joins_used = catalogue.ends[arc].iter().all(|&end| shape.used[end]);
            shape.used[arc] = joins_used && catalogue.works(basket, arc);
        }
        Some(shape)
    }

    pub(super) fn parent(&self, node: usize) -> Link {
        self.parents[node - self.first_node]
    }

    /// The used nodes, each after its parent. The root is the first.
    pub(super) fn used_nodes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.order.iter().copied().filter(|&node| self.used[node])
    }

    /// The used arcs at `node`.
    pub(super) fn links<'a>(
        &'a self,
        catalogue: &'a Catalogue,
        node: usize,
    ) -> impl Iterator<Item = &'a Link> {
        catalogue.links(node).iter().filter(|link| self.used[link.arc])
    }

    /// Stops paying for what `basket`, whose shape this is, does not use.
    pub(super) fn strip(&self, catalogue: &Catalogue, basket: &mut Basket) {
        let idle: Vec<usize> = basket.bought().filter(|&item| !self.used[item]).collect();
        idle.into_iter().for_each(|item| catalogue.set(basket, item, 0));
    }
}

/// For each item, whether it is a node that `basket` has a chance to supply.
pub(super) fn supplied(catalogue: &Catalogue, basket: &Basket) -> Vec<bool> {
    let mut supplied = vec![false; catalogue.len()];
    supplied[catalogue.root()] = true;
    let mut open: Vec<usize> = vec![catalogue.root()];
    while let Some(node) = open.pop() {
        for &Link { arc, to, leads } in catalogue.links(node) {
            if leads && !supplied[to] && catalogue.works(basket, arc) && catalogue.works(basket, to)
            {
                supplied[to] = true;
                open.push(to);
            }
        }
    }
    supplied
}
