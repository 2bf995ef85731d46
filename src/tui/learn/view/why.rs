//! Why the step happened, or the question of predict mode, and where the lesson stands.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::lessons::{Mark, count, wrapped};
use crate::tui::learn::Guess;

use super::{View, text};

impl View<'_> {
    /// The panel's text, in lines of `width`.
    pub(super) fn reason(&self, width: u16) -> Vec<Line<'static>> {
        let mut lines: Vec<Line> =
            wrapped(&self.scene.why, width.into()).into_iter().map(Line::from).collect();
        if self.learn.awaits_prediction() {
            lines.push(Guess::ALL.into_iter().flat_map(|guess| self.choice(guess)).collect());
        }
        lines
    }

    fn choice(&self, guess: Guess) -> Line<'static> {
        let key = Span::styled(format!("[{}]", guess.key()), self.theme.accent());
        vec![key, format!(" {}   ", guess.label()).into()].into()
    }

    /// The answer at `at`, in the panel that fills `area`.
    pub(super) fn guess_at(&self, area: Rect, at: Position) -> Option<Guess> {
        let inside = self.frame().inner(area);
        let row = inside.rows().nth(self.reason(inside.width).len() - 1)?;
        if !self.learn.awaits_prediction() || !row.contains(at) {
            return None;
        }
        let widths = Guess::ALL.map(|guess| self.choice(guess).width());
        Some(Guess::ALL[text::index_at(widths, at.x - row.x)?])
    }

    pub(super) fn draw_why(&self, buffer: &mut Buffer, area: Rect) {
        let inside = self.panel(buffer, area, &self.heading(), self.status());
        text::draw(self.reason(inside.width), buffer, inside);
    }

    fn heading(&self) -> String {
        let timeline = &self.learn.timeline;
        let guess = self.learn.quiz.as_ref().and_then(|quiz| quiz.guess(timeline));
        match (guess, timeline.trial()) {
            (Some(guess), Some(trial)) if trial.bears_out(guess) => {
                format!("Right: {}", guess.label())
            }
            (Some(guess), Some(trial)) => {
                format!("Not {}: {}", guess.label(), trial.verdict.label())
            }
            _ if self.learn.awaits_prediction() => "Your turn".into(),
            _ if self.scene.step.is_none() => "The idea".into(),
            _ => "Why".into(),
        }
    }

    fn status(&self) -> Line<'static> {
        let (timeline, player) = (&self.learn.timeline, &self.learn.player);
        let score =
            self.learn.quiz.as_ref().map(|quiz| match timeline.lesson().outline().asks_at {
                Some(_) => format!("{} of {} right", quiz.right, quiz.asked),
                None => "no verdicts to guess here".into(),
            });
        let pace = player.steps_per_second();
        let motion = if timeline.mark() == Some(Mark::End) {
            Span::styled("the end", self.theme.good())
        } else if player.is_playing() {
            Span::styled(format!("playing {pace}/s"), self.theme.notice())
        } else if player.interval().is_some() {
            Span::styled("running ahead", self.theme.notice())
        } else {
            Span::raw(format!("paused {pace}/s"))
        };
        let separator = self.theme.symbol(" · ", ", ");
        let moves = format!("move {}{separator}", count(timeline.position()));
        vec![score.map(|score| score + separator).unwrap_or_default().into(), moves.into(), motion]
            .into()
    }
}
