mod controls;
mod reading;
mod screens;

use std::time::Duration;

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use crate::formats::examples;
use crate::lessons::{Lesson, Mark};
use crate::network::Cost;
use crate::tui::theme::Theme;

use super::*;

const PLAIN: Theme = Theme { colour: false, ascii: false };

/// `lesson` at its first page, on an example if that can be.
fn opened(lesson: Lesson, example: &str, budget: u64) -> Learn {
    let mut learn = Learn::new(&examples::load(example).unwrap(), budget.into());
    if learn.own_data().is_some() && learn.data.unfit().is_none() {
        learn.update(Action::NextNetwork);
    }
    learn.update(Action::Open(lesson));
    learn
}

/// The same after its pages and `steps`.
fn learn(lesson: Lesson, example: &str, budget: u64, steps: usize) -> Learn {
    let mut learn = opened(lesson, example, budget);
    let steps = steps + lesson.pages().len();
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

/// Looks at each screen of the lesson from here on. Of the savings, it leaves the water network.
fn each_screen(learn: &mut Learn, mut look: impl FnMut(&mut Learn)) {
    loop {
        look(learn);
        let is_over = learn.timeline.mark() == Some(Mark::End)
            || (learn.lesson(), learn.timeline.position()) == (Lesson::Savings, 3);
        if is_over && learn.page().is_none() {
            return;
        }
        finish(learn, Action::Forward);
    }
}

#[track_caller]
fn assert_shows(learn: &Learn, text: &str) {
    let screen = screen(learn);
    assert!(screen.contains(text), "no {text:?} in\n{screen}");
}
