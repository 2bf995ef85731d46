//! Which network the lessons run on: the loaded one, or one of the paper's bridges.

use crate::lessons::{Problem, Timeline, Unfit};
use crate::network::{Arc, Cost, Network};

/// The bridge with the costs of the paper's Table 3, and with its costs A (Tables 8 to 13).
const BRIDGES: [&str; 2] = ["bridge", "bridge-a"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Loaded,
    /// An index into [`BRIDGES`].
    Bridge(usize),
}

pub(super) struct Data {
    /// The application's network and budget; an empty network in place of one that is too large.
    loaded: (Network, Cost),
    /// Why the lessons cannot run on it.
    unfit: Option<Unfit>,
    /// The bridges and their budgets, with the class's edits.
    bridges: Vec<(Network, Cost)>,
    /// What was asked for, if anything was.
    chosen: Option<Choice>,
}

impl Data {
    pub(super) fn new(network: &Network, budget: Cost) -> Self {
        let mut data = Self {
            loaded: (Network::default(), budget),
            unfit: Problem::new(&Network::default(), budget).err(),
            bridges: BRIDGES.map(Problem::built_in).to_vec(),
            chosen: None,
        };
        data.load(network, budget);
        data
    }

    /// Takes the application's data, and says whether [`Self::current`] has changed with it.
    pub(super) fn load(&mut self, network: &Network, budget: Cost) -> bool {
        let before = self.choice();
        let mut is_changed = std::mem::replace(&mut self.loaded.1, budget) != budget;
        if network.arcs.len() > Timeline::MOST_ARCS || network.nodes.len() > Problem::MOST {
            (self.loaded.0, self.unfit) = (Network::default(), Some(Unfit::TooLarge));
        } else if self.loaded.0 != *network {
            (self.loaded.0, self.unfit) = (network.clone(), Problem::new(network, budget).err());
            is_changed = true;
        }
        self.choice() != before || (is_changed && before == Choice::Loaded)
    }

    pub(super) fn unfit(&self) -> Option<&Unfit> {
        self.unfit.as_ref()
    }

    /// The networks on offer. The first is the loaded one only if that can be followed by hand.
    fn round(&self) -> &'static [Choice] {
        use Choice::{Bridge, Loaded};
        match self.unfit {
            Some(_) => &[Bridge(0), Bridge(1)],
            None if Problem::suits_hand(&self.loaded.0) => &[Loaded, Bridge(0), Bridge(1)],
            None => &[Bridge(0), Loaded, Bridge(1)],
        }
    }

    fn choice(&self) -> Choice {
        self.chosen.filter(|choice| self.round().contains(choice)).unwrap_or(self.round()[0])
    }

    /// The bridge in use, if one is.
    pub(super) fn own(&self) -> Option<(&Network, Cost)> {
        (self.choice() != Choice::Loaded).then(|| self.current())
    }

    pub(super) fn current(&self) -> (&Network, Cost) {
        let (network, budget) = match self.choice() {
            Choice::Loaded => &self.loaded,
            Choice::Bridge(index) => &self.bridges[index],
        };
        (network, *budget)
    }

    pub(super) fn problem(&self) -> Problem {
        let (network, budget) = self.current();
        Problem::new(network, budget).expect("a network that is unfit is not on offer")
    }

    /// Goes on to the next network, wrapping round.
    pub(super) fn next(&mut self) {
        let mut round = self.round().iter().cycle().skip_while(|&&choice| choice != self.choice());
        self.chosen = round.nth(1).copied();
    }

    /// Lets `change` edit an arc and the budget of the bridge in use; says whether it did.
    pub(super) fn edit_own(
        &mut self,
        arc: usize,
        change: impl FnOnce(&mut Arc, &mut Cost),
    ) -> bool {
        let Choice::Bridge(index) = self.choice() else { return false };
        let (network, budget) = &mut self.bridges[index];
        let before = (network.arcs[arc].clone(), *budget);
        change(&mut network.arcs[arc], budget);
        (&before.0, before.1) != (&network.arcs[arc], *budget)
    }
}
