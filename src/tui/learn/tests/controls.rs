//! What the actions do.

use proptest::prelude::*;
use proptest::sample::select;

use crate::network::testing::{awkward, numbered, seeded};

use super::*;

#[test]
fn jumps_stop_at_improvements_levels_and_the_end() {
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 77, 0);
    for (action, text) in [
        (Action::NextImprovement, "X* = B(1, 2, 3, 4)"),
        (Action::NextLevel, "Level 4: 5 of 5"),
        (Action::NextLevel, "drops from 4 to 3"),
        (Action::Finish, "Build {a1, a2, a3, a4}"),
        (Action::Forward, "the end"),
        (Action::Restart, "page 1 of 3"),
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
fn guesses_are_marked_and_a_wrong_one_gets_the_working() {
    use Verdict::*;
    let mut learn = learn(Lesson::Algorithm, "bridge-a", 40, 1);
    learn.update(Action::TogglePredict);
    let verdict = Guess::Verdict;
    for (guess, heading, reason) in [
        (verdict(Disconnected), "Right: disconnected", "X reaches {2, 3} but not the sink"),
        (Guess::Feasible, r#"Not "feasible": disconnected"#, "X reaches {2, 3} but not the sink"),
        (
            verdict(Disconnected),
            r#"Not "disconnected": feasible"#,
            "Follow {a1, a4} from source to sink.",
        ),
        (verdict(OverBudget), r#"Not "over budget""#, "C(X) = 10 + 30 = 40, within 40."),
    ] {
        learn.update(Action::Forward);
        learn.update(Action::Predict(verdict(NewBest)));
        assert!(learn.awaits_prediction(), "that is not among the choices");
        learn.update(Action::Predict(guess));
        learn.update(Action::Predict(verdict(Disconnected)));
        assert_shows(&learn, heading);
        assert_shows(&learn, reason);
    }
    assert_shows(&learn, "1 of 4 right");
    finish(&mut learn, Action::TogglePlay);
    learn.update(Action::Forward);
    assert_shows(&learn, "Level 2: 5 of 10");
    assert!(!learn.awaits_prediction());
    finish(&mut learn, Action::Forward);
    learn.update(Action::Predict(verdict(Disconnected)));
    learn.update(Action::Forward);
    learn.update(Action::Predict(Guess::Feasible));
    assert_shows(&learn, "C(X) = 15 + 30 = 45 is over the budget of 40");
    learn.update(Action::Forward);
    learn.update(Action::Predict(verdict(OverBudget)));
    assert_shows(&learn, "Right: over budget");
    assert_shows(&learn, "3 of 7 right");
}

#[test]
fn tries_outlast_an_edit_but_not_the_network() {
    let mut learn = learn(Lesson::Problem, "backbone", 1000, 0);
    for action in [Action::Switch, Action::Select(3), Action::SetCost(8.into())] {
        learn.update(action);
    }
    assert_shows(&learn, "your best = 0.760000 at cost 10");
    learn.update(Action::SetBudget(9.into()));
    assert_shows(&learn, "That costs 10, which is 1 over the budget");
    assert_shows(&learn, "your best = none yet");
    learn.set_data(&numbered(&[(1, 2, 0.9, 1)]), 1.into());
    assert_shows(&learn, "Nothing is built yet");
}

#[test]
fn a_pinned_arc_cannot_be_switched() {
    let mut network = numbered(&[(1, 2, 0.9, 1), (1, 2, 0.5, 1)]);
    network.arcs[0].pin = Some(crate::network::Pin::Out);
    let mut learn = Learn::new(&network, 2.into());
    for action in [Action::Finish, Action::Select(0), Action::Select(1)] {
        learn.update(action);
    }
    assert_shows(&learn, "X = (0, 1)");
}

#[test]
fn the_bridge_stands_in_for_a_network_beyond_the_paper_and_says_why() {
    let mut network = examples::load("bridge-a").unwrap();
    let mut learn = learn(Lesson::Bat, "bridge-a", 77, 5);
    network.arcs[0].existing = true;
    learn.set_data(&network, 77.into());
    assert_shows(&learn, "The bridge stands in: the network has existing arcs, which the paper's");
    assert_eq!(learn.own_data().map(|data| data.1), Some(26.into()));
    learn.update(Action::Forward);
    assert_shows(&learn, "the bridge stands in");
    network.arcs[0].existing = false;
    learn.set_data(&network, 77.into());
    assert_eq!(learn.own_data(), None);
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
    assert_shows(&learn, "the bridge stands in");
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
    assert_shows(&learn, "lessons take at most 32 arcs and 64 nodes");
    learn.update(Action::Forward);
    learn.update(Action::Forward);
    learn.set_data(&network, 1.into());
    assert_eq!(learn.timeline.position(), 1);
}

#[test]
fn only_a_small_network_comes_before_the_bridge_and_all_go_round() {
    let (bridge, costs_a) = ((5, Some(26)), (5, Some(77)));
    for (example, round) in [
        ("water", [bridge, (23, None), costs_a, bridge]),
        ("bridge-b", [(5, None), bridge, costs_a, (5, None)]),
        ("backbone", [bridge, costs_a, bridge, costs_a]),
    ] {
        let mut learn = Learn::new(&examples::load(example).unwrap(), 840.into());
        for (arcs, budget) in round {
            assert_eq!(learn.network().arcs.len(), arcs);
            assert_eq!(learn.own_data().map(|data| data.1), budget.map(Cost::from));
            learn.update(Action::PreviousArc);
            learn.update(Action::NextNetwork);
            assert!(learn.selected_arc().is_some());
        }
    }
}

fn actions() -> impl Strategy<Value = Vec<Action>> {
    use Action::*;
    #[rustfmt::skip]
    let mut some = vec![
        Forward, Forward, Forward, Forward, Back, NextImprovement, NextLevel, Finish, Restart,
        TogglePlay, Faster, TogglePredict, Predict(Guess::Feasible), Switch,
        NextArc, NextNetwork, SetBudget(20.into()), SetCost(Cost::ZERO),
    ];
    // The last lesson counts millions of vectors.
    some.extend(Lesson::ALL[..8].iter().map(|&lesson| Open(lesson)));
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
