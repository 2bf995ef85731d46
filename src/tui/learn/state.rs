//! Where the student is in the lessons, and what each action does to that.

use std::time::Duration;

use crate::drawing::Layout;
use crate::lessons::{Guess, Lesson, Mark, Page, Question, Scene, Timeline};
use crate::network::{Arc, Cost, Network};

use super::action::Action;
use super::data::Data;
use super::player::Player;
use super::quiz::Quiz;

/// The state of the Learn screen.
pub(crate) struct Learn {
    pub(super) data: Data,
    pub(super) timeline: Timeline,
    /// How many of the lesson's pages lie behind. After the last comes the timeline.
    pub(super) pages_read: usize,
    pub(super) layout: Layout,
    pub(super) selected: usize,
    /// Whether the selection has just moved. Only then does the graph mark it, as the mark would
    /// distract from the step's own arcs.
    pub(super) pointing: bool,
    pub(super) player: Player,
    /// `Some` in predict mode.
    pub(super) quiz: Option<Quiz>,
}

impl Learn {
    /// The first lesson, at its first page. No step is computed ahead.
    pub(crate) fn new(network: &Network, budget: Cost) -> Self {
        let data = Data::new(network, budget);
        let problem = data.problem();
        Self {
            data,
            layout: Layout::of(problem.network()),
            timeline: Timeline::new(Lesson::ALL[0], problem),
            pages_read: 0,
            selected: 0,
            pointing: false,
            player: Player::default(),
            quiz: None,
        }
    }

    /// Takes the application's data, and restarts the lesson if that has changed. It is cheap
    /// enough to call after every action.
    pub(crate) fn set_data(&mut self, network: &Network, budget: Cost) {
        let was_fit = self.data.unfit().is_none();
        if self.data.load(network, budget) {
            self.follow_data();
        }
        if was_fit && self.data.unfit().is_some() {
            // The first page says why the bridge stands in.
            self.open(self.lesson());
        }
    }

    /// Carries out `action`, within a frame's time. What takes longer goes on at the next ticks.
    pub(crate) fn update(&mut self, action: Action) {
        let arcs = self.network().arcs.len().max(1);
        let ahead = |by: usize| Lesson::ALL[(self.lesson() as usize + by) % Lesson::ALL.len()];
        let (next, previous) = (ahead(1), ahead(Lesson::ALL.len() - 1));
        self.pointing = matches!(action, Action::NextArc | Action::PreviousArc)
            || (matches!(action, Action::Select(_)) && !self.is_building());
        match action {
            Action::Forward | Action::Switch if self.page().is_some() => self.pages_read += 1,
            Action::Forward if self.awaits_prediction() => self.reveal(),
            Action::Forward => self.player.step(&mut self.timeline),
            Action::Back => {
                self.player.stop();
                match self.timeline.position() {
                    0 => self.pages_read = self.pages_read.saturating_sub(1),
                    _ => self.timeline.back(),
                }
            }
            Action::TogglePlay => self.toggle_play(),
            Action::Faster => self.player.change_pace(1),
            Action::Slower => self.player.change_pace(-1),
            Action::NextImprovement => self.jump(Mark::Improvement),
            Action::NextLevel => self.jump(Mark::Level),
            Action::Finish => self.jump(Mark::End),
            Action::Restart => self.open(self.lesson()),
            Action::NextLesson => self.open(next),
            Action::PreviousLesson => self.open(previous),
            Action::Open(lesson) if lesson == self.lesson() => {}
            Action::Open(lesson) => self.open(lesson),
            Action::TogglePredict => {
                self.quiz = self.quiz.is_none().then(|| Quiz::after(self.timeline.position()));
            }
            Action::Predict(guess) => {
                self.quiz.iter_mut().for_each(|quiz| quiz.answer(&self.timeline, guess));
            }
            Action::NextArc => self.selected = (self.selected + 1) % arcs,
            Action::PreviousArc => self.selected = (self.selected + arcs - 1) % arcs,
            Action::Select(arc) => {
                self.selected = arc % arcs;
                self.switch();
            }
            Action::Switch => self.switch(),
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

    /// How soon to send [`Action::Tick`]; `None` when idle.
    pub(crate) fn tick_interval(&self) -> Option<Duration> {
        self.player.interval()
    }

    /// Whether predict mode is waiting for an [`Action::Predict`].
    pub(crate) fn awaits_prediction(&self) -> bool {
        self.question().is_some()
    }

    pub(crate) fn lesson(&self) -> Lesson {
        self.timeline.lesson()
    }

    /// Whether the lesson is the one in which the student builds by hand.
    pub(crate) fn poses_problem(&self) -> bool {
        self.lesson() == Lesson::Problem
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

    pub(super) fn network(&self) -> &Network {
        self.timeline.problem().network()
    }

    /// The page that is being read, if the lesson has not got to its steps.
    pub(super) fn page(&self) -> Option<&'static Page> {
        self.lesson().pages().get(self.pages_read)
    }

    /// Whether arcs can be switched on and off.
    pub(super) fn is_building(&self) -> bool {
        self.poses_problem() && self.page().is_none()
    }

    pub(super) fn question(&self) -> Option<Question<'_>> {
        self.quiz.as_ref()?.question(&self.timeline)
    }

    /// The student's latest answer on this step.
    pub(super) fn guess(&self) -> Option<Guess> {
        self.quiz.as_ref()?.guess(&self.timeline)
    }

    /// The step as it is to be shown: as a question, or with the working after a wrong answer.
    pub(super) fn scene(&self) -> Scene {
        let mut scene = self.timeline.scene();
        if let Some(page) = self.page() {
            scene.arcs = (page.passage)(self.timeline.problem()).arcs;
        } else if let Some(question) = self.question() {
            question.pose(&mut scene);
        } else if let Some((guess, question)) = self.guess().zip(self.timeline.question())
            && let Some(working) = question.rebuttal(guess)
        {
            scene.why = format!("{working} {}", scene.why);
        }
        scene
    }

    /// Starts `lesson` at its first page.
    fn open(&mut self, lesson: Lesson) {
        self.timeline.restart(lesson);
        self.pages_read = 0;
        self.rewound();
    }

    /// Follows the timeline back to its start.
    fn rewound(&mut self) {
        self.player.stop();
        self.quiz.iter_mut().for_each(Quiz::restart);
    }

    fn skip_pages(&mut self) {
        self.pages_read = self.lesson().pages().len();
    }

    fn switch(&mut self) {
        if let Some(arc) = self.selected_arc().filter(|_| self.is_building()) {
            self.timeline.switch(arc);
        }
    }

    /// Restarts the lesson's steps on the data as it is now.
    fn follow_data(&mut self) {
        let (network, budget) = self.data.current();
        if network == self.network() {
            self.timeline.set_budget(budget);
        } else {
            self.timeline.set_problem(self.data.problem());
            self.layout = Layout::of(self.network());
            self.selected = self.selected.min(self.network().arcs.len().saturating_sub(1));
        }
        self.rewound();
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
            self.timeline.restart(self.lesson());
            self.rewound();
        }
        self.skip_pages();
        self.reveal();
        self.player.play();
    }

    fn jump(&mut self, mark: Mark) {
        self.skip_pages();
        self.player.jump(mark, &mut self.timeline);
        self.reveal();
    }

    fn tick(&mut self) {
        let jumping = self.player.is_jumping();
        let quiz = self.quiz.as_ref().filter(|_| !jumping);
        let asks = |timeline: &Timeline| quiz.is_some_and(|q| q.question(timeline).is_some());
        self.player.tick(&mut self.timeline, asks);
        if jumping {
            self.reveal();
        }
    }

    /// Shows the verdict that predict mode holds back.
    fn reveal(&mut self) {
        self.quiz.iter_mut().for_each(|quiz| quiz.reveal(&self.timeline));
    }
}
