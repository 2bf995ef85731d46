//! The styles and symbols of the interface. Colours are the terminal's own named ones, so they
//! suit light and dark backgrounds, and none is ever the only signal.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Theme {
    /// False under `NO_COLOR`: no style then names a colour.
    pub(crate) colour: bool,
    /// True under `--ascii`: every symbol of ours is then ASCII.
    pub(crate) ascii: bool,
}

impl Theme {
    /// `fancy`, or `plain` where only ASCII may be drawn.
    pub(crate) fn symbol(self, fancy: &'static str, plain: &'static str) -> &'static str {
        if self.ascii { plain } else { fancy }
    }

    /// Titles, headings and the figures that matter most.
    pub(crate) fn strong(self) -> Style {
        Style::new().add_modifier(Modifier::BOLD)
    }

    /// What is there for context: borders, unbuilt arcs, stale results.
    pub(crate) fn faint(self) -> Style {
        Style::new().add_modifier(Modifier::DIM)
    }

    /// Keys, the slider and the budget's mark.
    pub(crate) fn accent(self) -> Style {
        self.tinted(Color::Cyan)
    }

    /// Built arcs, proven answers and gains.
    pub(crate) fn good(self) -> Style {
        self.tinted(Color::Green)
    }

    /// What needs a look: the selected arc in a drawing, a search that is not finished.
    pub(crate) fn notice(self) -> Style {
        self.tinted(Color::Magenta)
    }

    /// Errors and losses.
    pub(crate) fn bad(self) -> Style {
        self.tinted(Color::Red)
    }

    /// The selected row or tab.
    pub(crate) fn selected(self) -> Style {
        Style::new().add_modifier(Modifier::REVERSED)
    }

    /// Under `--ascii`, replaces our symbols in `area`, a cell for a cell, so that nothing moves.
    pub(crate) fn simplify(self, area: Rect, buffer: &mut Buffer) {
        if !self.ascii {
            return;
        }
        for position in area.intersection(buffer.area).positions() {
            let plain = match buffer[position].symbol() {
                "─" | "–" | "·" | "▏" | "▎" | "▍" => '-',
                "│" => '|',
                "╭" | "╮" | "╰" | "╯" => '+',
                "━" => '=',
                "●" | "•" | "✓" => '*',
                "✗" | "×" => 'x',
                "▸" | "→" => '>',
                "↑" => '^',
                "↓" => 'v',
                "…" => '~',
                "└" => '`',
                "◆" => 'K',
                "±" => {
                    // It stands between spaces, which have room for its other two signs.
                    for (x, sign) in
                        [(position.x.wrapping_sub(1), '+'), (position.x.saturating_add(1), '-')]
                    {
                        if let Some(cell) =
                            buffer.cell_mut((x, position.y)).filter(|cell| cell.symbol() == " ")
                        {
                            cell.set_char(sign);
                        }
                    }
                    '/'
                }
                "▌" | "▋" | "▊" | "▉" | "█" | "▇" => '#',
                _ => continue,
            };
            buffer[position].set_char(plain);
        }
    }

    fn tinted(self, colour: Color) -> Style {
        if self.colour { self.strong().fg(colour) } else { self.strong() }
    }
}
