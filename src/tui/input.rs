//! Turns the terminal's events into actions.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Size};
use tui_input::InputRequest;

use super::action::{Action, Gesture};
use super::keymap::{self, Context, Key};

/// What `event` means in `context`. An event that means nothing causes no frame.
pub(super) fn action(event: Event, context: Context) -> Option<Action> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => press(key, context),
        Event::Mouse(mouse) => gesture(mouse),
        Event::Paste(text) => Some(Action::Paste(text)),
        Event::Resize(width, height) => Some(Action::Resize(Size::new(width, height))),
        _ => None,
    }
}

fn press(event: KeyEvent, context: Context) -> Option<Action> {
    let key = Key::of(event)?;
    let in_field = matches!(
        context,
        Context::Prompt | Context::Form | Context::LastField | Context::Open | Context::Export
    );
    let typed = || line_edit(key).filter(|_| in_field).map(Action::Type);
    keymap::command(context, key).map(Action::Command).or_else(typed)
}

/// The keys of a text field, as in a shell.
fn line_edit(key: Key) -> Option<InputRequest> {
    Some(match key {
        Key::Char(c) if !c.is_control() => InputRequest::InsertChar(c),
        Key::Plain(KeyCode::Backspace) | Key::Ctrl('h') => InputRequest::DeletePrevChar,
        Key::Plain(KeyCode::Delete) => InputRequest::DeleteNextChar,
        Key::Plain(KeyCode::Left) => InputRequest::GoToPrevChar,
        Key::Plain(KeyCode::Right) => InputRequest::GoToNextChar,
        Key::Plain(KeyCode::Home) | Key::Ctrl('a') => InputRequest::GoToStart,
        Key::Plain(KeyCode::End) | Key::Ctrl('e') => InputRequest::GoToEnd,
        Key::Ctrl('u') => InputRequest::DeleteLine,
        Key::Ctrl('k') => InputRequest::DeleteTillEnd,
        Key::Ctrl('w') => InputRequest::DeletePrevWord,
        _ => return None,
    })
}

fn gesture(mouse: MouseEvent) -> Option<Action> {
    let gesture = match mouse.kind {
        MouseEventKind::Down(MouseButton::Left) => Gesture::Press,
        MouseEventKind::Drag(MouseButton::Left) => Gesture::Drag,
        MouseEventKind::Up(MouseButton::Left) => Gesture::Release,
        MouseEventKind::ScrollUp => Gesture::Wheel(1),
        MouseEventKind::ScrollDown => Gesture::Wheel(-1),
        _ => return None,
    };
    Some(Action::Mouse(gesture, Position::new(mouse.column, mouse.row)))
}
