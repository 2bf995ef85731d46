//! Questions that one key answers.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use crate::tui::action::{Recovered, Replace};
use crate::tui::keymap;
use crate::tui::state::dialog::{Dialog, Then};
use crate::tui::state::{App, changes};
use crate::tui::text::{shortened, wrapped};

use super::footer;
use super::parts::{Border, centred, write};

const WIDTH: u16 = 64;
/// The most edits that an offer of recovery lists.
const LISTED: usize = 5;

pub(super) fn draw(frame: &mut Frame, app: &App, dialog: &Dialog, body: Rect) {
    let width = WIDTH.min(body.width).saturating_sub(4);
    let say = |text: &str| wrapped(text, width, Style::new());
    let (title, mut lines) = match dialog {
        Dialog::Unsaved(Then::Quit) => ("Unsaved edits", say("Save your edits before quitting?")),
        Dialog::Unsaved(Then::Open) => {
            ("Unsaved edits", say("Save your edits before opening another network?"))
        }
        Dialog::Overwrite(write) if write.replace != Replace::No => {
            let path = write.path.display();
            (
                "The file exists",
                say(&format!("{path} may have changed since it was opened. Replace it?")),
            )
        }
        Dialog::Overwrite(write) => {
            ("The file exists", say(&format!("Replace {}?", write.path.display())))
        }
        Dialog::Recover(recovered) => ("Recover edits", recovery(recovered, width)),
        Dialog::Changed(_) => {
            let text = "Another program has changed the file, and you have unsaved edits. If you reload it, u brings them back.";
            ("The file has changed", say(text))
        }
        Dialog::Unsaved(Then::New) => {
            ("Unsaved edits", say("Save your edits before starting a new network?"))
        }
        _ => return,
    };
    lines.push(Line::default());
    lines.extend(footer::lines(
        keymap::hints(dialog.context(), app.theme.ascii),
        width,
        2,
        app.theme,
    ));
    let area = centred(body, WIDTH, lines.len() + 2);
    let inner = Border::titled(title).raise(frame, area, app.theme);
    write(frame, inner.inner(Margin::new(1, 0)), lines);
}

fn recovery(recovered: &Recovered, width: u16) -> Vec<Line<'static>> {
    let Recovered { origin, edited, baseline, .. } = recovered;
    let file = origin.file.as_ref().or(origin.imported.as_ref());
    let name = file.map_or(origin.stem.clone(), |file| file.display().to_string());
    let text = format!("An earlier run ended with unsaved edits to {name}:");
    let mut lines = wrapped(&text, width, Style::new());
    let changes = changes::between(baseline, edited);
    let line = |change: &String| Line::raw(shortened(&format!("  {change}"), width.into()));
    lines.extend(changes.iter().take(LISTED).map(line));
    if changes.len() > LISTED {
        lines.push(Line::raw(format!("  and {} more", changes.len() - LISTED)));
    }
    lines
}
