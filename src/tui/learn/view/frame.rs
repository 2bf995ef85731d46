//! What every panel draws from, and the frame around it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Borders, Padding, Widget};

use crate::lessons::Scene;
use crate::tui::learn::state::Learn;
use crate::tui::text::shortened;
use crate::tui::theme::Theme;

/// A network with no more nodes than this is legible in a small drawing.
const FEW_NODES: usize = 6;

pub(super) struct View<'a> {
    pub(super) learn: &'a Learn,
    pub(super) scene: Scene,
    pub(super) theme: Theme,
    /// Whether there is room for whole frames; else a panel has only a rule on top.
    pub(super) roomy: bool,
}

impl<'a> View<'a> {
    pub(super) fn new(learn: &'a Learn, area: Rect, theme: Theme) -> Self {
        Self { learn, scene: learn.scene(), theme, roomy: area.width >= 100 && area.height >= 26 }
    }

    pub(super) fn is_small(&self) -> bool {
        self.learn.network().nodes.len() <= FEW_NODES
    }

    pub(super) fn frame(&self) -> Block<'static> {
        let borders = if self.roomy { Borders::ALL } else { Borders::TOP };
        Block::new().borders(borders).padding(Padding::horizontal(self.roomy.into()))
    }

    /// Draws a panel's frame, with `note` at its top right, and returns the area inside.
    pub(super) fn panel(&self, buffer: &mut Buffer, area: Rect, title: &str, note: Line) -> Rect {
        let lead = if self.roomy { "" } else { "─" };
        let room = usize::from(area.width).saturating_sub(note.width() + 6);
        let title = format!(" {} ", shortened(title, room.max(2)));
        let mut block = self
            .frame()
            .border_type(BorderType::Rounded)
            .border_style(self.theme.faint())
            .title_style(Style::new().not_dim())
            .title(vec![
                Span::styled(lead, self.theme.faint()),
                Span::styled(title, self.theme.strong()),
            ]);
        if note.width() > 0 {
            let spans = [vec![" ".into()], note.spans, vec![" ".into()]].concat();
            block = block.title(Line::from(spans).right_aligned());
        }
        let inside = block.inner(area);
        block.render(area, buffer);
        inside
    }
}
