mod controls;
mod screens;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use crate::formats::examples;

use super::*;

const PLAIN: Theme = Theme { colour: false, ascii: false };

/// `lesson` on an example, after `steps`.
fn learn(lesson: Lesson, example: &str, budget: u64, steps: usize) -> Learn {
    let mut learn = Learn::new(&examples::load(example).unwrap(), budget.into());
    (0..lesson as usize).for_each(|_| learn.update(Action::NextLesson));
    (0..steps).for_each(|_| finish(&mut learn, Action::Forward));
    learn
}

/// Carries out `action`, and sends ticks for as long as they are asked for.
fn finish(learn: &mut Learn, action: Action) {
    learn.update(action);
    while learn.tick_interval().is_some() {
        learn.update(Action::Tick);
    }
}

fn drawn(learn: &Learn, width: u16, height: u16, theme: Theme) -> TestBackend {
    let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
    terminal.draw(|frame| learn.draw(frame, frame.area(), theme)).unwrap();
    terminal.backend().clone()
}

/// What is left of an 80×24 terminal for the lesson.
fn body(learn: &Learn) -> Buffer {
    drawn(learn, 80, 20, PLAIN).buffer().clone()
}

fn screen(learn: &Learn) -> String {
    drawn(learn, 80, 20, PLAIN).to_string()
}

#[track_caller]
fn assert_shows(learn: &Learn, text: &str) {
    let screen = screen(learn);
    assert!(screen.contains(text), "no {text:?} in\n{screen}");
}
