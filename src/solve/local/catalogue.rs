//! A network as the local search sees it: items with menus, and one choice from each menu.
//!
//! Arcs and nodes are both *items*. One more node, the root, supplies every source over an arc of
//! its own, so that nothing else need know how many sources there are.

use std::ops::Range;

use crate::network::{Component, Cost, Network, Objective, Probability, Selection, Way, gcd};

/// One way to have an item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    way: Way,
    pub(super) probability: Probability,
    /// What it costs beyond the item's cheapest choice.
    pub(super) price: u128,
}

/// An arc, as seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) arc: usize,
    pub(super) to: usize,
    /// Whether the arc can be followed in this direction.
    pub(super) leads: bool,
}

/// Items are numbered: the network's arcs, the root's arcs, the network's nodes, the root. A node
/// goes by its number as an item.
pub(super) struct Catalogue<'a> {
    pub(super) network: &'a Network,
    /// All menus, one after another. Each rises in price and probability from a price of zero.
    choices: Vec<Choice>,
    menu_starts: Vec<usize>,
    /// The tail and head of each arc.
    pub(super) ends: Vec<[usize; 2]>,
    /// For each node, the arcs that some design can have working.
    links: Vec<Vec<Link>>,
    /// For each item: 1 for a sink that must be reached, a sink's share of the demand, or else 0.
    pub(super) weights: Vec<f64>,
    /// What every design pays, for the components pinned in.
    pub(super) pinned_cost: Cost,
    /// Prices are whole numbers of this.
    unit: u128,
}

/// A design before it is evaluated: for each item, the rank of its choice in its menu.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Basket {
    ranks: Vec<u8>,
    pub(super) price: u128,
}

impl Basket {
    pub(super) fn rank(&self, item: usize) -> usize {
        self.ranks[item].into()
    }

    /// The memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        self.ranks.len()
    }

    /// The items that it pays for.
    pub(super) fn bought(&self) -> impl Iterator<Item = usize> {
        (0..self.ranks.len()).filter(|&item| self.ranks[item] > 0)
    }
}

impl<'a> Catalogue<'a> {
    pub(super) fn new(network: &'a Network) -> Self {
        let mut sources = network.sources.clone();
        sources.sort_unstable();
        sources.dedup();
        let first_node = network.arcs.len() + sources.len();
        let root = first_node + network.nodes.len();
        let arcs = network.arcs.iter().map(|arc| [first_node + arc.from, first_node + arc.to]);
        let mut catalogue = Self {
            network,
            choices: Vec::new(),
            menu_starts: vec![0],
            ends: arcs.chain(sources.iter().map(|source| [root, first_node + source])).collect(),
            links: vec![Vec::new(); network.nodes.len() + 1],
            weights: vec![0.0; root + 1],
            pinned_cost: Cost::ZERO,
            unit: 1,
        };
        catalogue.list_menus();
        catalogue.list_links();
        catalogue.weigh_sinks();
        catalogue
    }

    fn list_menus(&mut self) {
        let mut doomed = vec![false; self.len()];
        let risks = self.network.risks.iter();
        for risk in risks.filter(|risk| risk.failure_probability.complement() == 0.0) {
            risk.arcs.iter().for_each(|&arc| doomed[arc] = true);
            risk.nodes.iter().for_each(|&node| doomed[self.nodes().start + node] = true);
        }
        for (item, is_doomed) in doomed.into_iter().enumerate() {
            let mut menu: Vec<Choice> = self.worthwhile(item);
            if is_doomed {
                menu = vec![Choice { probability: Probability::ZERO, ..menu[0] }];
            }
            let least = menu[0].price;
            self.pinned_cost += Cost::from_units(least);
            let priced = |choice: Choice| Choice { price: choice.price - least, ..choice };
            self.choices.extend(menu.into_iter().map(priced));
            self.menu_starts.push(self.choices.len());
        }
        self.unit = self.choices.iter().map(|choice| choice.price).fold(0, gcd).max(1);
        self.choices.iter_mut().for_each(|choice| choice.price /= self.unit);
    }

    /// The ways of `item` that work more often than every cheaper one, priced in whole.
    fn worthwhile(&self, item: usize) -> Vec<Choice> {
        let Some(part) = self.component(item).map(|component| self.network.part(component)) else {
            return vec![Choice { way: Way::Plain, probability: Probability::ONE, price: 0 }];
        };
        let choice = |way: Way| Choice {
            way,
            probability: part.probability_of(way),
            price: part.cost_of(way).units(),
        };
        part.worthwhile_ways().into_iter().map(choice).collect()
    }

    fn list_links(&mut self) {
        let first = self.nodes().start;
        for arc in self.arcs() {
            let [from, to] = self.ends[arc];
            if [arc, from, to].into_iter().all(|item| self.best(item).value() > 0.0) {
                let leads = !self.is_one_way(arc);
                self.links[from - first].push(Link { arc, to, leads: true });
                self.links[to - first].push(Link { arc, to: from, leads });
            }
        }
    }

    fn weigh_sinks(&mut self) {
        let (network, first) = (self.network, self.nodes().start);
        let sinks = network.sink_nodes();
        // Relative to the largest, demands cannot overflow when they are added.
        let demands = sinks.iter().map(|&sink| network.nodes[sink].demand);
        let largest = demands.fold(f64::MIN_POSITIVE, f64::max);
        for sink in sinks {
            self.weights[first + sink] =
                if self.needs_all() { 1.0 } else { network.nodes[sink].demand / largest };
        }
        if !self.needs_all() {
            let total = self.weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            self.weights.iter_mut().for_each(|weight| *weight /= total);
        }
    }

    /// The number of items.
    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn arcs(&self) -> Range<usize> {
        0..self.ends.len()
    }

    pub(super) fn nodes(&self) -> Range<usize> {
        self.ends.len()..self.len()
    }

    pub(super) fn root(&self) -> usize {
        self.len() - 1
    }

    pub(super) fn sinks(&self) -> impl Iterator<Item = usize> {
        self.nodes().filter(|&node| self.weights[node] > 0.0)
    }

    /// Whether a design must reach every sink.
    pub(super) fn needs_all(&self) -> bool {
        self.network.objective == Objective::All
    }

    pub(super) fn is_one_way(&self, arc: usize) -> bool {
        self.network.arcs.get(arc).is_none_or(|arc| arc.directed)
    }

    /// What `item` is in the network; `None` for the root and its arcs.
    pub(super) fn component(&self, item: usize) -> Option<Component> {
        if item < self.network.arcs.len() {
            return Some(Component::Arc(item));
        }
        item.checked_sub(self.nodes().start).filter(|_| item < self.root()).map(Component::Node)
    }

    pub(super) fn item(&self, component: Component) -> usize {
        match component {
            Component::Arc(arc) => arc,
            Component::Node(node) => self.nodes().start + node,
        }
    }

    pub(super) fn links(&self, node: usize) -> &[Link] {
        &self.links[node - self.ends.len()]
    }

    pub(super) fn menu(&self, item: usize) -> &[Choice] {
        &self.choices[self.menu_starts[item]..self.menu_starts[item + 1]]
    }

    /// The chance that `item` works with its dearest choice.
    pub(super) fn best(&self, item: usize) -> Probability {
        self.choices[self.menu_starts[item + 1] - 1].probability
    }

    pub(super) fn chosen(&self, basket: &Basket, item: usize) -> &Choice {
        &self.choices[self.menu_starts[item] + basket.rank(item)]
    }

    /// Whether `item` has any chance to work in `basket`.
    pub(super) fn works(&self, basket: &Basket, item: usize) -> bool {
        self.chosen(basket, item).probability.value() > 0.0
    }

    /// The least rank, from that in `basket` up, at which `item` can work, with what it adds to the
    /// price. Some rank must work, as for every item of a [`Link`].
    pub(super) fn opening(&self, basket: &Basket, item: usize) -> (usize, u128) {
        if self.works(basket, item) {
            (basket.rank(item), 0)
        } else {
            (1, self.menu(item)[1].price)
        }
    }

    /// Buys `item` in the cheapest way that can work, unless it can already.
    pub(super) fn open(&self, basket: &mut Basket, item: usize) {
        self.set(basket, item, self.opening(basket, item).0);
    }

    pub(super) fn set(&self, basket: &mut Basket, item: usize, rank: usize) {
        basket.price = basket.price - self.chosen(basket, item).price + self.menu(item)[rank].price;
        basket.ranks[item] = rank as u8;
    }

    /// The basket that pays for nothing.
    pub(super) fn nothing(&self) -> Basket {
        Basket { ranks: vec![0; self.len()], price: 0 }
    }

    /// The most reliable basket of all.
    pub(super) fn everything(&self) -> Basket {
        self.filled(|item| self.menu(item).len() - 1)
    }

    /// The basket that makes, for each item, the best choice that costs no more than `selection`'s.
    pub(super) fn basket(&self, selection: &Selection) -> Basket {
        self.filled(|item| {
            let Some(component) = self.component(item) else { return 0 };
            let part = self.network.part(component);
            let paid = part.cost_of(selection.way(component));
            self.menu(item).iter().rposition(|choice| part.cost_of(choice.way) <= paid).unwrap_or(0)
        })
    }

    fn filled(&self, rank: impl Fn(usize) -> usize) -> Basket {
        let mut basket = self.nothing();
        (0..self.len()).for_each(|item| self.set(&mut basket, item, rank(item)));
        basket
    }

    /// The ways that `basket` chooses. What is not `used` is had in the earliest of its cheapest
    /// ways, so that a free candidate is not built in vain.
    pub(super) fn selection(&self, basket: &Basket, used: impl Fn(usize) -> bool) -> Selection {
        let mut selection = Selection::existing(self.network);
        for item in 0..self.len() {
            let Some(component) = self.component(item) else { continue };
            let (part, way) = (self.network.part(component), self.chosen(basket, item).way);
            let as_cheap = |&other: &Way| part.cost_of(other) == part.cost_of(way);
            selection.set(
                component,
                if used(item) { way } else { part.ways().find(as_cheap).unwrap_or(way) },
            );
        }
        selection
    }

    /// What `budget` leaves to choose with; `None` if it does not cover what is pinned in.
    pub(super) fn spendable(&self, budget: Cost) -> Option<u128> {
        budget.checked_sub(self.pinned_cost).map(|left| left.units() / self.unit)
    }

    /// The cost of a design with this price.
    pub(super) fn cost(&self, price: u128) -> Cost {
        self.pinned_cost + Cost::from_units(price * self.unit)
    }
}
