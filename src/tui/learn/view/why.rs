//! Why the step happened, or the question of predict mode, and where the lesson stands.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::lessons::{Guess, Lesson, Mark, count};

use super::frame::View;
use super::text;

impl View<'_> {
    /// The panel's text, in lines of `width`.
    pub(super) fn reason(&self, width: u16) -> Vec<Line<'static>> {
        let lines = text::prose(&self.scene.why, width).into_iter().map(Line::from);
        let choices = self.learn.question().map(|question| {
            question.choices().into_iter().flat_map(|guess| self.choice(guess)).collect()
        });
        lines.chain(choices).collect()
    }

    fn choice(&self, guess: Guess) -> Line<'static> {
        let key = Span::styled(format!("[{}]", guess.key()), self.theme.accent());
        vec![key, format!(" {}   ", guess.label()).into()].into()
    }

    /// The answer at `at`, in the panel that fills `area`.
    pub(super) fn guess_at(&self, area: Rect, at: Position) -> Option<Guess> {
        let (choices, inside) = (self.learn.question()?.choices(), self.frame().inner(area));
        let last_row = inside.rows().nth(self.reason(inside.width).len() - 1);
        let row = last_row.filter(|row| row.contains(at))?;
        let widths = choices.iter().map(|&guess| self.choice(guess).width());
        Some(choices[text::index_at(widths, at.x - row.x)?])
    }

    pub(super) fn draw_why(&self, buffer: &mut Buffer, area: Rect) {
        let inside = self.panel(buffer, area, &self.heading(), self.status());
        text::draw(self.reason(inside.width), buffer, inside);
    }

    fn heading(&self) -> String {
        let trial = self.learn.timeline.question().map(|question| question.trial);
        match self.learn.guess().zip(trial) {
            Some((guess, trial)) if guess.holds(trial) => format!("Right: {}", guess.label()),
            Some((guess, trial)) => {
                format!("Not \"{}\": {}", guess.label(), guess.corrected(trial).label())
            }
            _ if self.learn.awaits_prediction() || self.learn.is_building() => "Your turn".into(),
            _ if self.scene.step.is_none() => "The idea".into(),
            _ => "Why".into(),
        }
    }

    fn status(&self) -> Line<'static> {
        if self.learn.is_building() {
            return Line::default();
        }
        let (timeline, player) = (&self.learn.timeline, &self.learn.player);
        let score =
            self.learn.quiz.as_ref().map(|quiz| match timeline.lesson().outline().asks_at {
                Some(_) => format!("{} of {} right", quiz.right, quiz.asked),
                None => "nothing to guess here".into(),
            });
        let pace = player.steps_per_second();
        let pace = format!("{pace} move{}/s", if pace == 1.0 { "" } else { "s" });
        let motion = if timeline.mark() == Some(Mark::End) {
            let is_last = timeline.lesson() == Lesson::Savings;
            Span::styled(
                if is_last { "the end" } else { "the end · Tab goes on" },
                self.theme.good(),
            )
        } else if player.is_playing() {
            Span::styled(format!("playing {pace}"), self.theme.notice())
        } else if player.interval().is_some() {
            Span::styled("running ahead", self.theme.notice())
        } else if player.has_usual_pace() {
            Span::default()
        } else {
            Span::raw(format!("plays {pace}"))
        };
        let separator = " · ";
        let moves = format!(
            "move {}{}",
            count(timeline.position()),
            if motion.width() > 0 { separator } else { "" }
        );
        vec![score.map(|score| score + separator).unwrap_or_default().into(), moves.into(), motion]
            .into()
    }
}
