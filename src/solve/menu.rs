//! What each step of a diagram offers: the ways worth choosing, with their chances and prices.

use crate::network::{Component, Cost, Network, Probability, Selection, Way, gcd};
use crate::reliability::{Chances, Step, Subject, step_chances};

/// One way to have a step's component. A step that offers nothing has a single choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Choice {
    pub(super) way: Way,
    pub(super) probability: Probability,
    /// What it costs beyond the step's cheapest choice, in the menus' unit.
    pub(super) price: u128,
    /// Its number among the purchases, if it is paid for and has an alternative. Purchases are
    /// numbered in file order, arcs before nodes, which is the order that breaks ties.
    pub(super) purchase: Option<usize>,
}

pub(super) struct Menus {
    /// For each step, its choices by rising price and rising probability. A working component
    /// never lowers reliability, so a way that costs no less and works no more often is left out.
    pub(super) choices: Vec<Vec<Choice>>,
    /// Each component in its cheapest way; of several, the earliest.
    pub(super) cheapest: Selection,
    /// The largest amount that divides every price.
    pub(super) unit: u128,
    pub(super) purchase_count: usize,
}

impl Menus {
    pub(super) fn new(network: &Network, steps: &[Step]) -> Self {
        let mut cheapest = Selection::existing(network);
        for component in network.components() {
            let part = network.part(component);
            cheapest.set(
                component,
                part.ways().min_by_key(|&way| part.cost_of(way)).unwrap_or(Way::Absent),
            );
        }
        let fixed = step_chances(steps, network, &Chances::of(network, &cheapest));
        let menu = |(step, probability): (&Step, Probability)| match component_of(step) {
            Some(component) => worthwhile(network, component),
            None => vec![Choice { way: Way::Plain, probability, price: 0, purchase: None }],
        };
        let mut choices: Vec<Vec<Choice>> = steps.iter().zip(fixed).map(menu).collect();
        let mut paid: Vec<(Component, Way, usize, usize)> = Vec::new();
        for (depth, (step, menu)) in steps.iter().zip(&mut choices).enumerate() {
            let (least, has_alternative) = (menu[0].price, menu.len() > 1);
            for (at, choice) in menu.iter_mut().enumerate() {
                let bought = component_of(step).filter(|_| has_alternative && choice.price > 0);
                paid.extend(bought.map(|component| (component, choice.way, depth, at)));
                choice.price -= least;
            }
        }
        paid.sort_unstable();
        for (number, &(_, _, depth, at)) in paid.iter().enumerate() {
            choices[depth][at].purchase = Some(number);
        }
        let unit = choices.iter().flatten().map(|choice| choice.price).fold(0, gcd).max(1);
        choices.iter_mut().flatten().for_each(|choice| choice.price /= unit);
        Self { choices, cheapest, unit, purchase_count: paid.len() }
    }
}

/// The component that `step` decides, if it is one.
pub(super) fn component_of(step: &Step) -> Option<Component> {
    match step.subject {
        Subject::Variable(variable) => variable.component(),
        Subject::Draw(_) | Subject::Supply => None,
    }
}

/// The ways of `component` that work more often than every cheaper one, priced in whole.
fn worthwhile(network: &Network, component: Component) -> Vec<Choice> {
    let part = network.part(component);
    let choice = |way: Way| Choice {
        way,
        probability: part.probability_of(way),
        price: Cost::units(part.cost_of(way)),
        purchase: None,
    };
    part.worthwhile_ways().into_iter().map(choice).collect()
}
