//! Renders widgets for tests.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::tui::theme::Theme;

pub(super) const BRAILLE: Theme = Theme { colour: false, ascii: false };
pub(super) const ASCII: Theme = Theme { colour: false, ascii: true };

/// An area of this size, away from the screen's corner.
pub(super) fn area(width: u16, height: u16) -> Rect {
    Rect::new(3, 2, width, height)
}

/// A screen with `widget` in `area`; it fails if anything is drawn outside.
pub(super) fn rendered(widget: impl Widget, area: Rect) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, area.right() + 2, area.bottom() + 2));
    widget.render(area, &mut buffer);
    let mut outside = buffer.area.positions().filter(|&position| !area.contains(position));
    assert!(outside.all(|position| buffer[position] == Cell::EMPTY), "drawn outside {area}");
    buffer
}

/// What `widget` shows in `area`, without styles, as a terminal would line it up.
pub(super) fn shown(widget: impl Widget, area: Rect) -> String {
    let buffer = rendered(widget, area);
    let row = |y: u16| {
        let mut line = String::new();
        while line.width() < usize::from(area.width) {
            line += buffer[(area.x + line.width() as u16, y)].symbol();
        }
        assert_eq!(line.width(), usize::from(area.width), "a wide character sticks out");
        format!("│{line}│\n")
    };
    (area.top()..area.bottom()).map(row).collect()
}
