//! Why the step happened, or the question of predict mode, and where the lesson stands.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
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
            let choice = |guess: Guess| {
                let key = Span::styled(format!("[{}]", guess.key()), self.theme.accent());
                [key, format!(" {}   ", guess.label()).into()]
            };
            lines.push(Guess::ALL.into_iter().flat_map(choice).collect());
        }
        lines
    }

    pub(super) fn draw_why(&self, buffer: &mut Buffer, area: Rect, reason: Vec<Line>) {
        let inside = self.panel(buffer, area, &self.heading(), self.status());
        text::draw(reason, buffer, inside);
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
