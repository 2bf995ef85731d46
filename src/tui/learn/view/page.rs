//! A page to read: its passage, and its new words.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::lessons::Page;

use super::frame::View;
use super::text;

impl View<'_> {
    /// The page's terms, each beside its meaning, in lines of `width`.
    pub(super) fn words(&self, page: &Page, width: u16) -> Vec<Line<'static>> {
        let indent = page.words.iter().map(|word| word.term.len()).max().unwrap_or(0) + 2;
        let mut lines = Vec::new();
        for word in page.words {
            let meaning = text::prose(word.meaning, width.saturating_sub(indent as u16));
            for (row, part) in meaning.into_iter().enumerate() {
                let term = text::padded(if row == 0 { word.term } else { "" }, indent, false);
                lines.push(vec![Span::styled(term, self.theme.accent()), part.into()].into());
            }
        }
        lines
    }

    pub(super) fn draw_page(&self, page: &Page, buffer: &mut Buffer, above: Rect, below: Rect) {
        let inside = self.panel(buffer, above, page.title, Line::default());
        let paragraphs = (page.passage)(self.learn.timeline.problem()).paragraphs;
        let paragraphs: Vec<Vec<String>> =
            paragraphs.iter().map(|paragraph| text::prose(paragraph, inside.width)).collect();
        let spaced = paragraphs.join(&String::new());
        let lines = if spaced.len() <= inside.height.into() { spaced } else { paragraphs.concat() };
        text::draw(lines.into_iter().map(Line::from).collect(), buffer, inside);

        let (read, all) = (self.learn.pages_read, self.learn.lesson().pages().len());
        let note = vec![
            format!("page {} of {all} · ", read + 1).into(),
            Span::styled(self.theme.symbol("→", "Right"), self.theme.accent()),
            " goes on".into(),
        ];
        let title = if page.words.is_empty() { "No new words" } else { "New words" };
        let inside = self.panel(buffer, below, title, note.into());
        text::draw(self.words(page, inside.width), buffer, inside);
    }
}
