//! The Learn screen: six lessons that run the paper's algorithms one step at a time.

mod action;
mod data;
mod player;
mod quiz;
#[cfg(test)]
mod tests;
mod view;

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};

use crate::drawing::Layout;
use crate::lessons::{Lesson, Mark, Timeline};
use crate::network::{Arc, Cost, Network};

use super::theme::Theme;

pub(crate) use action::{Action, Guess};
use data::Data;
use player::Player;
use quiz::Quiz;

/// The state of the Learn screen.
pub(crate) struct Learn {
    data: Data,
    timeline: Timeline,
    layout: Layout,
    selected: usize,
    /// Whether the selection has just moved. Only then does the graph mark it, as the mark would
    /// distract from the step's own arcs.
    pointing: bool,
    player: Player,
    /// `Some` in predict mode.
    quiz: Option<Quiz>,
}

impl Learn {
    /// The first lesson, at its first step. No step is computed ahead.
    pub(crate) fn new(network: &Network, budget: Cost) -> Self {
        let mut data = Data::new(network, budget);
        let problem = data.problem();
        Self {
            data,
            layout: Layout::of(problem.network()),
            timeline: Timeline::new(Lesson::Bat, problem),
            selected: 0,
            pointing: false,
            player: Player::default(),
            quiz: None,
        }
    }

    /// Takes the application's data, and restarts the lesson if that has changed. It is cheap
    /// enough to call after every action.
    pub(crate) fn set_data(&mut self, network: &Network, budget: Cost) {
        if self.data.load(network, budget) {
            self.follow_data();
        }
    }

    /// Carries out `action`, within a frame's time. What takes longer goes on at the next ticks.
    pub(crate) fn update(&mut self, action: Action) {
        let (lessons, arcs) = (Lesson::ALL.len(), self.network().arcs.len().max(1));
        self.pointing = matches!(action, Action::NextArc | Action::PreviousArc | Action::Select(_));
        match action {
            Action::Forward if self.awaits_prediction() => self.reveal(None),
            Action::Forward => self.player.step(&mut self.timeline),
            Action::Back => {
                self.player.stop();
                self.timeline.back();
            }
            Action::TogglePlay => self.toggle_play(),
            Action::Faster => self.player.change_pace(1),
            Action::Slower => self.player.change_pace(-1),
            Action::NextImprovement => self.jump(Mark::Improvement),
            Action::NextLevel => self.jump(Mark::Level),
            Action::Finish => self.jump(Mark::End),
            Action::Restart => self.open(0),
            Action::NextLesson => self.open(1),
            Action::PreviousLesson => self.open(lessons - 1),
            Action::Open(lesson) if lesson == self.timeline.lesson() => {}
            Action::Open(lesson) => {
                self.open(lessons + lesson as usize - self.timeline.lesson() as usize);
            }
            Action::TogglePredict => {
                self.quiz = self.quiz.is_none().then(|| Quiz::after(self.timeline.position()));
            }
            Action::Predict(guess) => self.reveal(Some(guess)),
            Action::NextArc => self.selected = (self.selected + 1) % arcs,
            Action::PreviousArc => self.selected = (self.selected + arcs - 1) % arcs,
            Action::Select(arc) => self.selected = arc % arcs,
            Action::NextNetwork => {
                self.data.next();
                self.follow_data();
            }
            Action::SetBudget(budget) => self.edit(|_, own| *own = budget),
            Action::SetCost(cost) => self.edit(|arc, _| arc.cost = cost.min(Cost::ARC_LIMIT)),
            Action::SetProbability(chance) => self.edit(|arc, _| arc.probability = chance),
            Action::Tick => self.tick(),
        }
        if self.awaits_prediction() {
            self.player.stop();
        }
    }

    /// Carries out a click at `at` on the screen as it is drawn in `area`.
    pub(crate) fn click(&mut self, area: Rect, at: Position, theme: Theme) {
        if let Some(action) = view::clicked(self, area, at, theme) {
            self.update(action);
        }
    }

    /// How soon to send [`Action::Tick`]; `None` when idle.
    pub(crate) fn tick_interval(&self) -> Option<Duration> {
        self.player.interval()
    }

    /// Whether predict mode is waiting for an [`Action::Predict`].
    pub(crate) fn awaits_prediction(&self) -> bool {
        self.quiz.as_ref().is_some_and(|quiz| quiz.asks(&self.timeline))
    }

    /// The screen's own bridge and its budget, while the lesson runs on that and not on the
    /// loaded network. The slider and the prompts then show these values, and send their edits as
    /// [`Action::SetBudget`], [`Action::SetCost`] and [`Action::SetProbability`].
    pub(crate) fn own_data(&self) -> Option<(&Network, Cost)> {
        self.data.own()
    }

    /// The index of the arc that the cost and probability prompts edit: in [`Self::own_data`] if
    /// there is one, else in the loaded network.
    pub(crate) fn selected_arc(&self) -> Option<usize> {
        (self.selected < self.network().arcs.len()).then_some(self.selected)
    }

    /// Draws the screen's body. It is laid out for 80×20 and up, and safe at any size.
    pub(crate) fn draw(&self, frame: &mut Frame, area: Rect, theme: Theme) {
        view::draw(self, frame.buffer_mut(), area, theme);
    }

    fn network(&self) -> &Network {
        self.timeline.problem().network()
    }

    /// Starts the lesson that is `ahead` of this one, wrapping round.
    fn open(&mut self, ahead: usize) {
        let index = (self.timeline.lesson() as usize + ahead) % Lesson::ALL.len();
        self.timeline.restart(Lesson::ALL[index]);
        self.player.stop();
        if let Some(quiz) = &mut self.quiz {
            quiz.restart();
        }
    }

    /// Restarts the lesson on the data as it is now.
    fn follow_data(&mut self) {
        let (network, budget) = self.data.current();
        if network == self.network() {
            self.timeline.set_budget(budget);
        } else {
            self.timeline = Timeline::new(self.timeline.lesson(), self.data.problem());
            self.layout = Layout::of(self.network());
            self.selected = self.selected.min(self.network().arcs.len().saturating_sub(1));
        }
        self.open(0);
    }

    fn edit(&mut self, change: impl FnOnce(&mut Arc, &mut Cost)) {
        if self.data.edit_own(self.selected, change) {
            self.follow_data();
        }
    }

    fn toggle_play(&mut self) {
        if self.player.interval().is_some() {
            return self.player.stop();
        }
        if self.timeline.mark() == Some(Mark::End) {
            self.open(0);
        }
        self.reveal(None);
        self.player.play();
    }

    fn jump(&mut self, mark: Mark) {
        self.player.jump(mark, &mut self.timeline);
        self.reveal(None);
    }

    fn tick(&mut self) {
        let jumping = self.player.is_jumping();
        let quiz = self.quiz.as_ref().filter(|_| !jumping);
        self.player.tick(&mut self.timeline, |timeline| quiz.is_some_and(|q| q.asks(timeline)));
        if jumping {
            self.reveal(None);
        }
    }

    /// Shows the verdict that predict mode holds back, and marks `guess` against it.
    fn reveal(&mut self, guess: Option<Guess>) {
        if let Some(quiz) = &mut self.quiz {
            quiz.reveal(&self.timeline, guess);
        }
    }
}
