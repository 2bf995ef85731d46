//! Every design of a small network of the whole planning model, by listing every state of every
//! arc, node and risk. It shares no code with the engines, and sums both chances separately.

use crate::network::{Component, Cost, Network, Objective, Outcome, Pin, Selection, Way};

/// One way to have something: the way, the chances of being down and up, and the cost.
type Entry = (Way, [f64; 2], Cost);

pub(crate) struct Exhaustive {
    /// The components, then the risks, each with its ways.
    menus: Vec<(Option<Component>, Vec<Entry>)>,
    /// For each design, the first menu's way changing fastest.
    pub(crate) designs: Vec<(Cost, Outcome)>,
}

fn menu(network: &Network, component: Component) -> Vec<Entry> {
    let (probability, cost, options, pin) = match component {
        Component::Arc(at) => {
            let arc = &network.arcs[at];
            (arc.probability, (!arc.existing).then_some(arc.cost), &arc.options, arc.pin)
        }
        Component::Node(at) => {
            let node = &network.nodes[at];
            (node.probability, node.cost, &node.options, node.pin)
        }
    };
    let mut entries: Vec<Entry> = Vec::new();
    if pin == Some(Pin::Out) || (pin.is_none() && cost.is_some()) {
        entries.push((Way::Absent, [1.0, 0.0], Cost::ZERO));
    }
    if pin != Some(Pin::Out) {
        entries.push((
            Way::Plain,
            [probability.complement(), probability.value()],
            cost.unwrap_or_default(),
        ));
        entries.extend(options.iter().enumerate().map(|(at, option)| {
            (
                Way::Option(at),
                [option.probability.complement(), option.probability.value()],
                option.cost,
            )
        }));
    }
    entries
}

impl Exhaustive {
    pub(crate) fn new(network: &Network) -> Self {
        let mut menus: Vec<(Option<Component>, Vec<Entry>)> = network
            .components()
            .map(|component| (Some(component), menu(network, component)))
            .collect();
        menus.retain(|(component, ways)| {
            matches!(component, Some(Component::Arc(_)))
                || ways[..] != [(Way::Plain, [0.0, 1.0], Cost::ZERO)]
        });
        menus.extend(network.risks.iter().map(|risk| {
            let strikes = risk.failure_probability;
            (None, vec![(Way::Plain, [strikes.value(), strikes.complement()], Cost::ZERO)])
        }));
        let mut table: Vec<(Cost, [f64; 2])> = (0..1usize << menus.len())
            .map(|state| (Cost::ZERO, served(network, &menus, state)))
            .collect();
        // Each menu in turn trades its bit, the lowest, for its ways, which become the slowest index.
        for (_, ways) in &menus {
            let mixed = |&(_, [down, up], price): &Entry| {
                table.chunks(2).map(move |pair| {
                    (
                        pair[0].0 + price,
                        [0, 1].map(|side| down * pair[0].1[side] + up * pair[1].1[side]),
                    )
                })
            };
            table = ways.iter().flat_map(mixed).collect();
        }
        let designs =
            table.into_iter().map(|(cost, [works, fails])| (cost, Outcome::new(works, fails)));
        Self { menus, designs: designs.collect() }
    }

    /// The cost and outcome of `selection`, which must obey the pins.
    pub(crate) fn of(&self, selection: &Selection) -> (Cost, Outcome) {
        let place = |(component, ways): &(Option<Component>, Vec<Entry>)| -> usize {
            let way = component.map_or(Way::Plain, |component| selection.way(component));
            ways.iter().position(|entry| entry.0 == way).expect("the pins allow the way")
        };
        self.designs
            [self.menus.iter().rev().fold(0, |index, menu| index * menu.1.len() + place(menu))]
    }

    /// The ways that the pins allow `component`, with their costs.
    pub(crate) fn ways(&self, component: Component) -> Vec<(Way, Cost)> {
        let menu = self.menus.iter().filter(|menu| menu.0 == Some(component));
        menu.flat_map(|menu| &menu.1).map(|entry| (entry.0, entry.2)).collect()
    }
}

/// The designs that have a chance to work and are more reliable than all cheaper ones, however
/// slightly, by rising cost.
pub(crate) fn staircase(mut designs: Vec<(Cost, Outcome)>) -> Vec<(Cost, Outcome)> {
    designs.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.compare(a.1)));
    let mut best = Outcome::FAILS;
    designs.retain(|&(_, outcome)| {
        let is_better = outcome.compare(best).is_gt();
        best = if is_better { outcome } else { best };
        is_better
    });
    designs
}

/// The shares served and unserved when the menus whose bits are set in `state` are up.
fn served(network: &Network, menus: &[(Option<Component>, Vec<Entry>)], state: usize) -> [f64; 2] {
    let (mut arcs, mut nodes) = (vec![true; network.arcs.len()], vec![true; network.nodes.len()]);
    let first_risk = menus.len() - network.risks.len();
    for (at, (component, _)) in menus.iter().enumerate().filter(|(at, _)| state >> at & 1 == 0) {
        match *component {
            Some(Component::Arc(arc)) => arcs[arc] = false,
            Some(Component::Node(node)) => nodes[node] = false,
            None => {
                network.risks[at - first_risk].arcs.iter().for_each(|&arc| arcs[arc] = false);
                network.risks[at - first_risk].nodes.iter().for_each(|&node| nodes[node] = false);
            }
        }
    }
    let mut reached: Vec<bool> =
        (0..nodes.len()).map(|node| nodes[node] && network.sources.contains(&node)).collect();
    for _ in 0..nodes.len() {
        for (arc, _) in network.arcs.iter().zip(&arcs).filter(|(_, up)| **up) {
            reached[arc.to] |= reached[arc.from] && nodes[arc.to];
            reached[arc.from] |= reached[arc.to] && nodes[arc.from] && !arc.directed;
        }
    }
    let sinks = network.sink_nodes();
    let demand = |side: bool| -> f64 {
        sinks
            .iter()
            .filter(|&&sink| reached[sink] == side)
            .fold(0.0, |sum, &sink| sum + network.nodes[sink].demand)
    };
    match network.objective {
        Objective::All if sinks.iter().all(|&sink| reached[sink]) => [1.0, 0.0],
        Objective::All => [0.0, 1.0],
        Objective::Demand => {
            [true, false].map(|side| demand(side) / (demand(true) + demand(false)))
        }
    }
}
