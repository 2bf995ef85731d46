//! A network laid along its diagram: what each step offers and costs.

use crate::network::{Arc, Cost, Network, Pin, Probability, Selection, gcd};
use crate::reliability::{CUT, Diagram, JOINED, importance};

use super::design::Design;
use super::run::Run;
use super::ties::{Pick, TIE, beats};

/// The cost of what cannot be done, in units. Adding any network's cost does not overflow it.
pub(super) const UNAFFORDABLE: u128 = u128::MAX / 2;

/// The choice that one step of the diagram offers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub(super) arc: usize,
    pub(super) probability: Probability,
    /// What building it adds to the cost, in units. Zero means that it is always built: it is
    /// pinned in and already paid for, or free, and an arc never lowers reliability.
    pub(super) price: u128,
}

pub(super) struct Problem<'a> {
    pub(super) network: &'a Network,
    /// Over all arcs but those pinned out.
    pub(super) diagram: &'a Diagram,
    /// One for each step of the diagram.
    pub(super) choices: Vec<Choice>,
    /// The price of every choice together.
    pub(super) total_price: u128,
    /// What the arcs pinned in cost.
    pub(super) pinned_cost: Cost,
    /// For each level and state, the least price of later arcs that give the design a chance.
    pub(super) to_connect: Vec<Vec<u128>>,
    /// The largest amount that divides every price.
    unit: u128,
}

impl<'a> Problem<'a> {
    pub(super) fn new(network: &'a Network, diagram: &'a Diagram) -> Self {
        let asked = |arc: usize| -> u128 {
            if network.arcs[arc].pin.is_some() { 0 } else { network.arcs[arc].cost.units() }
        };
        let unit = diagram.steps.iter().map(|step| asked(step.arc)).fold(0, gcd).max(1);
        let choices: Vec<Choice> = (diagram.steps.iter().map(|step| step.arc))
            .map(|arc| Choice {
                arc,
                probability: network.arcs[arc].probability,
                price: asked(arc) / unit,
            })
            .collect();
        let to_connect = diagram.fold_back(UNAFFORDABLE, 0, |depth, down, up| {
            let choice = &choices[depth];
            if choice.probability.value() > 0.0 { down.min(up + choice.price) } else { down }
        });
        let pinned_cost = network.cost_of(&network.arcs_pinned(Some(Pin::In)));
        let total_price = choices.iter().map(|choice| choice.price).sum();
        Self { network, diagram, choices, total_price, pinned_cost, to_connect, unit }
    }

    /// The least price at which a design works.
    pub(super) fn least_price(&self) -> u128 {
        self.to_connect[0][self.diagram.root as usize]
    }

    /// What `budget` leaves to choose with, in units, but no more than can be spent.
    pub(super) fn spendable(&self, budget: Cost) -> u128 {
        (budget.saturating_sub(self.pinned_cost).units() / self.unit).min(self.total_price)
    }

    /// The cost of a design whose choices have this price.
    pub(super) fn cost(&self, price: u128) -> Cost {
        self.pinned_cost + Cost::from_units(price * self.unit)
    }

    /// The cheapest design that works, if any does.
    pub(super) fn cheapest(&self) -> Option<Pick> {
        let mut state = self.diagram.root;
        let mut paid: Vec<usize> = Vec::new();
        for (depth, choice) in self.choices.iter().enumerate() {
            let [down, up] = self.diagram.levels[depth][state as usize];
            let build =
                self.to_connect[depth + 1][down as usize] > self.to_connect[depth][state as usize];
            paid.extend(build.then_some(choice.arc));
            state = if build { up } else { down };
        }
        paid.sort_unstable();
        (state == JOINED).then(|| self.pick(&paid))
    }

    /// The design of every arc that can matter.
    pub(super) fn everything(&self) -> Pick {
        self.pick(&self.network.arcs_pinned(None))
    }

    /// The design that builds those of `arcs`, ascending, that are for sale and can matter, with
    /// the pinned and free ones.
    pub(super) fn pick(&self, arcs: &[usize]) -> Pick {
        let chosen = self.choices.iter().filter(|choice| arcs.binary_search(&choice.arc).is_ok());
        let paid = self.for_sale(&chosen.map(|choice| choice.arc).collect::<Vec<usize>>());
        let unreliability =
            self.diagram.outcome(self.network, &self.with_the_rest(&paid)).unreliability;
        Pick { cost: self.pinned_cost + self.network.cost_of(&paid), paid, unreliability }
    }

    /// Those of `arcs` that are neither pinned nor free, ascending.
    pub(super) fn for_sale(&self, arcs: &[usize]) -> Vec<usize> {
        let mut paid = arcs.to_vec();
        paid.retain(|&arc| {
            self.network.arcs[arc].pin.is_none() && self.network.arcs[arc].cost > Cost::ZERO
        });
        paid.sort_unstable();
        paid
    }

    /// Whether the design that pays for these arcs, ascending, has any chance to work.
    pub(super) fn can_work(&self, paid: &[usize]) -> bool {
        self.has_chance(&self.with_the_rest(paid))
    }

    /// The design of `pick`, without the free arcs that add nothing.
    pub(super) fn design(&self, pick: &Pick, run: &Run) -> Design {
        self.tidied(pick, run, |arc| arc.pin.is_none() && arc.cost == Cost::ZERO)
    }

    /// The design of an unproven `pick`, which may also have paid for arcs that add nothing.
    pub(super) fn trimmed(&self, pick: &Pick, run: &Run) -> Design {
        self.tidied(pick, run, |arc| arc.pin.is_none())
    }

    /// Leaves out the `optional` arcs that add nothing: the dearest first, and among equals the
    /// last in the file. Once the search is stopped, only a few are tried.
    fn tidied(&self, pick: &Pick, run: &Run, optional: fn(&Arc) -> bool) -> Design {
        let mut arcs = self.with_the_rest(&pick.paid);
        let mut outcome = self.diagram.outcome(self.network, &arcs);
        let full = outcome.unreliability;
        let mut doubtful = arcs.clone();
        doubtful.retain(|&arc| optional(&self.network.arcs[arc]));
        if !doubtful.is_empty() {
            // Leaving out an arc loses its probability times its importance.
            let weights = importance(self.diagram, self.network, &arcs);
            doubtful.retain(|&arc| {
                self.network.arcs[arc].probability.value() * weights[arc] <= 2.0 * TIE * full
            });
        }
        doubtful.sort_by_key(|&arc| (self.network.arcs[arc].cost, arc));
        for (tried, &spare) in doubtful.iter().rev().enumerate() {
            if tried >= 32 && run.is_stopped() {
                break;
            }
            let fewer: Vec<usize> = arcs.iter().copied().filter(|&arc| arc != spare).collect();
            let without = self.diagram.outcome(self.network, &fewer);
            if !beats(full, without.unreliability) && self.has_chance(&fewer) {
                (arcs, outcome) = (fewer, without);
            }
        }
        Design::new(self.network, &Selection::of_arcs(self.network, &arcs), outcome)
    }

    /// `paid` with the arcs pinned in and the free arcs that can matter, ascending.
    fn with_the_rest(&self, paid: &[usize]) -> Vec<usize> {
        let mut arcs = self.network.arcs_pinned(Some(Pin::In));
        arcs.extend(
            self.choices.iter().filter(|choice| choice.price == 0).map(|choice| choice.arc),
        );
        arcs.extend(paid);
        arcs.sort_unstable();
        arcs.dedup();
        arcs
    }

    fn has_chance(&self, arcs: &[usize]) -> bool {
        let steps = self.choices.iter().zip(&self.diagram.levels);
        let end = steps.fold(self.diagram.root, |state, (choice, level)| {
            let up = choice.probability.value() > 0.0 && arcs.binary_search(&choice.arc).is_ok();
            level[state as usize][usize::from(up)]
        });
        end != CUT
    }
}
