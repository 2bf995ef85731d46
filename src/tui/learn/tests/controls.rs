//! What the actions do.

use proptest::prelude::*;
use proptest::sample::select;

use crate::network::testing::{awkward, numbered, seeded};

use super::*;

#[test]
fn jumps_stop_at_improvements_levels_and_the_end() {
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 77, 0);
    for (action, text) in [
        (Action::NextImprovement, "X* = (1, 2, 3, 4)"),
        (Action::NextLevel, "Level 4: 5 of 5"),
        (Action::NextLevel, "drops from 4 to 3"),
        (Action::Finish, "Build {a1, a2, a3, a4}"),
        (Action::Forward, "the end"),
        (Action::Restart, "The idea"),
    ] {
        finish(&mut learn, action);
        assert_shows(&learn, text);
    }
}

#[test]
fn playing_ticks_at_the_chosen_pace_and_rests_at_the_end() {
    let mut learn = learn(Lesson::Plsa, "bridge", 26, 0);
    assert_eq!(learn.tick_interval(), None);
    learn.update(Action::TogglePlay);
    assert_eq!(learn.tick_interval(), Some(Duration::from_secs(1)));
    learn.update(Action::Faster);
    assert_eq!(learn.tick_interval(), Some(Duration::from_millis(500)));
    finish(&mut learn, Action::Tick);
    assert_shows(&learn, "the end");
    learn.update(Action::TogglePlay);
    assert_eq!(learn.timeline.position(), 0);
}

#[test]
fn a_long_jump_goes_in_slices_and_can_be_stopped() {
    let mut learn = learn(Lesson::Bat, "water", 840, 0);
    learn.update(Action::Finish);
    let first_slice = learn.timeline.position();
    learn.update(Action::Tick);
    assert!(0 < first_slice && first_slice < learn.timeline.position());
    assert_shows(&learn, "running ahead");
    learn.update(Action::TogglePlay);
    assert_eq!(learn.tick_interval(), None);
}

#[test]
fn guesses_are_marked_and_explained() {
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 40, 1);
    learn.update(Action::TogglePredict);
    for (guess, heading, reason) in [
        (Guess::Disconnected, "Right: disconnected", "PLSA cannot reach the sink"),
        (Guess::NewBest, "Not new best: disconnected", "PLSA cannot reach the sink"),
        (Guess::NewBest, "Right: new best", "becomes X*"),
        (Guess::OverBudget, "Not over budget: disconnected", "X is disconnected."),
        (Guess::Dominated, "Not dominated: disconnected", "2 of 5 right"),
    ] {
        learn.update(Action::Forward);
        assert!(learn.awaits_prediction());
        learn.update(Action::Predict(guess));
        learn.update(Action::Predict(Guess::Disconnected));
        assert_shows(&learn, heading);
        assert_shows(&learn, reason);
    }
    finish(&mut learn, Action::TogglePlay);
    learn.update(Action::Forward);
    assert_shows(&learn, "Level 2: 6 of 10");
    assert!(!learn.awaits_prediction());
    finish(&mut learn, Action::Forward);
    learn.update(Action::Predict(Guess::OverBudget));
    learn.update(Action::Forward);
    learn.update(Action::Predict(Guess::OverBudget));
    assert_shows(&learn, "disconnected (and over");
    assert_shows(&learn, "4 of 7 right");
}

#[test]
fn only_changed_data_restarts_the_lesson() {
    let mut network = examples::load("bridge-a").unwrap();
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 85, 4);
    learn.set_data(&network, 85.into());
    learn.update(Action::SetBudget(1.into()));
    assert_eq!((learn.timeline.position(), learn.own_data()), (4, None));
    learn.set_data(&network, 40.into());
    assert_eq!(learn.timeline.position(), 0);
    finish(&mut learn, Action::Finish);
    assert_shows(&learn, "Build {a1, a4}");
    network.arcs[3].cost = 50.into();
    learn.set_data(&network, 45.into());
    finish(&mut learn, Action::Finish);
    assert_shows(&learn, "Build {a2, a5}");
}

#[test]
fn the_bridge_stands_in_for_a_large_network_and_takes_edits() {
    let mut learn = learn(Lesson::Algorithm, "backbone", 1000, 3);
    assert_shows(&learn, "network too big");
    learn.set_data(&examples::load("backbone").unwrap(), 2000.into());
    assert_eq!(learn.timeline.position(), 3);
    learn.update(Action::SetBudget(14.into()));
    learn.update(Action::PreviousArc);
    learn.update(Action::SetProbability("1".parse().unwrap()));
    learn.update(Action::SetCost(9.into()));
    finish(&mut learn, Action::Finish);
    assert_shows(&learn, "Build {a2, a5}: R = 0.900000 at");
    assert_eq!(learn.own_data().map(|data| data.1), Some(14.into()));
}

#[test]
fn few_arcs_among_many_nodes_fall_back_too() {
    let network = numbered(&[(1, 100, 0.9, 1)]);
    let mut learn = learn(Lesson::Bat, "bridge-a", 77, 0);
    learn.set_data(&network, 1.into());
    learn.update(Action::Forward);
    learn.set_data(&network, 1.into());
    assert_shows(&learn, "network too big");
    assert_eq!(learn.timeline.position(), 1);
}

#[test]
fn the_networks_go_round() {
    let mut learn = learn(Lesson::Bat, "water", 840, 0);
    learn.update(Action::PreviousArc);
    for (arcs, budget) in [(5, Some(26)), (5, Some(77)), (23, None)] {
        learn.update(Action::NextNetwork);
        assert_eq!(learn.network().arcs.len(), arcs);
        assert_eq!(learn.own_data().map(|data| data.1), budget.map(Cost::from));
        assert_eq!(learn.selected_arc(), Some(4));
    }
}

fn actions() -> impl Strategy<Value = Vec<Action>> {
    use Action::*;
    #[rustfmt::skip]
    let some = vec![
        Forward, Forward, Forward, Forward, Back, NextImprovement, NextLevel, Finish, Restart,
        NextLesson, NextLesson, TogglePlay, Faster, TogglePredict, Predict(Guess::Dominated),
        NextArc, NextNetwork, SetBudget(20.into()), SetCost(Cost::ZERO),
    ];
    prop::collection::vec(select(some), 1..60)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn back_then_forward_gives_the_same_screen(network in awkward(7), actions in actions()) {
        let mut learn = Learn::new(&network, network.budget.unwrap());
        for action in actions {
            finish(&mut learn, action);
            // Any other action takes the selection's mark out of the graph.
            learn.update(Action::Tick);
            if learn.timeline.position() > 0 {
                let before = body(&learn);
                learn.update(Action::Back);
                prop_assert_ne!(&body(&learn), &before);
                finish(&mut learn, Action::Forward);
                prop_assert_eq!(body(&learn), before);
            }
        }
    }
}
