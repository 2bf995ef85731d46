//! What the lessons look like.

use insta::assert_snapshot;
use ratatui::style::Color;

use crate::network::testing::numbered;

use super::*;

#[test]
fn every_lesson_on_a_small_terminal_without_colour() {
    for (name, lesson, example, budget, steps) in [
        ("reliability", Lesson::Reliability, "bridge", 26, 7),
        ("savings", Lesson::Savings, "bridge", 26, 3),
        ("bat", Lesson::Bat, "bridge", 26, 24),
        ("plsa", Lesson::Plsa, "bridge", 26, 7),
        ("paths", Lesson::Paths, "bridge", 14, 6),
        ("dominance", Lesson::Dominance, "bridge", 26, 12),
        ("stepwise", Lesson::Stepwise, "bridge-a", 77, 60),
        ("algorithm", Lesson::Algorithm, "bridge-a", 85, 10),
    ] {
        let learn = learn(lesson, example, budget, steps);
        assert_snapshot!(name, screen(&learn));
        assert!(body(&learn).content.iter().all(|c| (c.fg, c.bg) == (Color::Reset, Color::Reset)));
    }
}

#[test]
fn the_problem_is_posed_and_then_tried_by_hand() {
    let mut learn = opened(Lesson::Problem, "bridge", 26);
    assert_snapshot!("page", screen(&learn));
    assert_snapshot!("page_large", drawn(&learn, 140, 36, PLAIN));
    learn.update(Action::Finish);
    [0, 3, 1, 2].into_iter().for_each(|arc| learn.update(Action::Select(arc)));
    assert_snapshot!("problem", screen(&learn));
    learn.update(Action::Open(Lesson::Algorithm));
    finish(&mut learn, Action::Finish);
    assert_snapshot!("best_try", screen(&learn));
}

#[test]
fn the_halting_rules_come_with_examples() {
    let mut learn = opened(Lesson::Algorithm, "bridge", 26);
    for name in ["going_on", "halting"] {
        learn.update(Action::Forward);
        assert_snapshot!(name, screen(&learn));
    }
}

#[test]
fn the_water_network_small_and_large() {
    let mut learn = learn(Lesson::Algorithm, "water", 420, 0);
    finish(&mut learn, Action::NextImprovement);
    assert_snapshot!("water", screen(&learn));
    assert_snapshot!("water_large", drawn(&learn, 140, 36, PLAIN));
}

#[test]
fn a_question_gives_nothing_away() {
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 85, 3);
    learn.update(Action::TogglePredict);
    learn.update(Action::Forward);
    assert!(!screen(&learn).contains("0.922"));
    assert_snapshot!("question", screen(&learn));
    learn.update(Action::Predict(Guess::Feasible));
    assert_snapshot!("second_question", screen(&learn));
    learn.update(Action::Predict(Guess::Verdict(Verdict::Dominated)));
    assert_snapshot!("working", screen(&learn));
}

#[test]
fn ascii_is_ascii_and_any_size_is_safe() {
    for lesson in Lesson::ALL {
        let steps = if lesson == Lesson::Savings { 3 } else { 9 };
        for learn in [opened(lesson, "backbone", 840), learn(lesson, "water", 840, steps)] {
            for width in [1, 2, 7, 39, 41, 80, 100] {
                for height in [1, 2, 5, 20, 26] {
                    let screen = drawn(&learn, width, height, Theme { colour: true, ascii: true });
                    assert!(screen.to_string().is_ascii(), "{screen}");
                }
            }
        }
    }
}

#[test]
fn names_stay_text() {
    let mut network = numbered(&[(1, 2, 0.9, 1), (2, 3, 0.9, 1)]);
    network.name = Some("\x1b[2J".into());
    network.arcs[0].id = "\x07".into();
    network.nodes[0].label = Some("水\n".into());
    let mut learn = Learn::new(&network, 2.into());
    assert_shows(&learn, r"水\n, to the sink");
    learn.update(Action::Open(Lesson::Plsa));
    finish(&mut learn, Action::NextImprovement);
    for text in [r"\u{1b}[2J", r"along {\u{7}}", r"L = {水\n}"] {
        assert_shows(&learn, text);
    }
}
