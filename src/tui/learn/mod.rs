//! The Learn screen.

mod action;

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::widgets::Paragraph;

use crate::network::{Cost, Network};

use super::theme::Theme;

pub(crate) use action::{Action, Guess};

/// The state of the Learn screen.
pub(crate) struct Learn {
    budget: Cost,
}

impl Learn {
    /// The first lesson, at its first step. Nothing is computed ahead.
    pub(crate) fn new(_: &Network, budget: Cost) -> Self {
        Self { budget }
    }

    /// Takes the application's data, and restarts the lesson if that has changed. It is cheap
    /// enough to call after every action.
    pub(crate) fn set_data(&mut self, _: &Network, budget: Cost) {
        self.budget = budget;
    }

    /// Carries out `action`, in a few milliseconds at most.
    pub(crate) fn update(&mut self, _: Action) {}

    /// How soon to send [`Action::Tick`]; `None` when idle.
    pub(crate) fn tick_interval(&self) -> Option<Duration> {
        None
    }

    /// Whether predict mode is waiting for an [`Action::Predict`].
    pub(crate) fn awaits_prediction(&self) -> bool {
        false
    }

    /// The screen's own bridge and its budget, while the lesson runs on that and not on the
    /// loaded network. The slider and the prompts then show these values, and send their edits as
    /// [`Action::SetBudget`], [`Action::SetCost`] and [`Action::SetProbability`].
    pub(crate) fn own_data(&self) -> Option<(&Network, Cost)> {
        None
    }

    /// The index of the arc that the cost and probability prompts edit: in [`Self::own_data`] if
    /// there is one, else in the loaded network.
    pub(crate) fn selected_arc(&self) -> Option<usize> {
        None
    }

    /// Draws the screen's body. It is laid out for 80×20 and up, and safe at any size.
    pub(crate) fn draw(&self, frame: &mut Frame, area: Rect, theme: Theme) {
        frame.render_widget(Paragraph::new(self.budget.to_string()).style(theme.faint()), area);
    }
}
