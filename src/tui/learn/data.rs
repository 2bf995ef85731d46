//! Which network the lessons run on: the loaded one, or one of the paper's bridges.

use crate::formats::examples;
use crate::lessons::{Problem, Timeline};
use crate::network::{Arc, Cost, Network};

/// The bridge with the costs of the paper's Table 3, and with its costs A (Tables 8 to 13).
const BRIDGES: [&str; 2] = ["bridge", "bridge-a"];

/// Why the lessons cannot run on the loaded network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unfit {
    TooLarge,
    /// It lacks a source or a sink.
    Incomplete,
}

pub(super) struct Data {
    loaded: Result<(Network, Cost), Unfit>,
    /// The bridges and their budgets, with the class's edits.
    bridges: Vec<(Network, Cost)>,
    /// The bridge that was asked for, if one was.
    chosen: Option<usize>,
    /// The last network that turned out unfit, so that it is not tried again and again.
    refused: Option<Network>,
}

impl Data {
    pub(super) fn new(network: &Network, budget: Cost) -> Self {
        let bridge = |name| {
            let network = examples::load(name).expect("the bridges are built in");
            let budget = network.budget.unwrap_or(network.total_cost());
            (network, budget)
        };
        let bridges = BRIDGES.into_iter().map(bridge).collect();
        let mut data =
            Self { loaded: Err(Unfit::Incomplete), bridges, chosen: None, refused: None };
        data.load(network, budget);
        data
    }

    /// Takes the application's data, and says whether [`Self::current`] has changed with it.
    pub(super) fn load(&mut self, network: &Network, budget: Cost) -> bool {
        let loaded =
            if network.arcs.len() > Timeline::MOST_ARCS || self.refused.as_ref() == Some(network) {
                Err(Unfit::TooLarge)
            } else if self.loaded.as_ref().is_ok_and(|old| (&old.0, old.1) == (network, budget)) {
                return false;
            } else if network.fault().is_some() {
                Err(Unfit::Incomplete)
            } else {
                Ok((network.clone(), budget))
            };
        let before = std::mem::replace(&mut self.loaded, loaded);
        self.chosen.is_none() && (before.is_ok() || self.loaded.is_ok())
    }

    pub(super) fn unfit(&self) -> Option<Unfit> {
        self.loaded.as_ref().err().copied()
    }

    /// The index of the bridge in use.
    fn bridge(&self) -> Option<usize> {
        self.chosen.or(self.unfit().map(|_| 0))
    }

    pub(super) fn own(&self) -> Option<(&Network, Cost)> {
        self.bridge().map(|_| self.current())
    }

    pub(super) fn current(&self) -> (&Network, Cost) {
        let (network, budget) = match (&self.loaded, self.chosen) {
            (Ok(loaded), None) => loaded,
            (_, chosen) => &self.bridges[chosen.unwrap_or(0)],
        };
        (network, *budget)
    }

    /// The current data as a problem. If the loaded network proves too large, a bridge stands in.
    pub(super) fn problem(&mut self) -> Problem {
        let (network, budget) = self.current();
        Problem::new(network, budget).unwrap_or_else(|_| {
            let refused = std::mem::replace(&mut self.loaded, Err(Unfit::TooLarge));
            self.refused = refused.ok().map(|(network, _)| network);
            let (bridge, budget) = self.current();
            Problem::new(bridge, budget).expect("a bridge has five arcs")
        })
    }

    /// Goes on to the next network, wrapping round.
    pub(super) fn next(&mut self) {
        let next = self.bridge().map_or(0, |index| index + 1);
        self.chosen = (next < self.bridges.len()).then_some(next);
    }

    /// Lets `change` edit an arc and the budget of the bridge in use; says whether it did.
    pub(super) fn edit_own(
        &mut self,
        arc: usize,
        change: impl FnOnce(&mut Arc, &mut Cost),
    ) -> bool {
        let Some(index) = self.bridge() else { return false };
        let (network, budget) = &mut self.bridges[index];
        let before = (network.arcs[arc].clone(), *budget);
        change(&mut network.arcs[arc], budget);
        (&before.0, before.1) != (&network.arcs[arc], *budget)
    }
}
