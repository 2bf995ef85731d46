//! Exact costs, limits, progress, pausing and cancelling.

use std::sync::{Arc, OnceLock, mpsc};
use std::time::Duration;

use super::*;
use crate::network::testing::{grid, numbered};
use crate::solve::progress::Progress;

const ENGINES: [Engine; 3] = [Engine::Stepwise, Engine::Bound, Engine::Bat];

#[test]
fn costs_add_up_exactly() {
    for (costs, budget, short) in [
        (["0.1", "0.2"], "0.3", "0.299999999999999999"),
        (["9000000000.01", "0.02"], "9000000000.03", "9000000000.02"),
        (
            ["999999999999999.000000000000000001", "1e-18"],
            "999999999999999.000000000000000002",
            "999999999999999.000000000000000001",
        ),
    ] {
        let mut network = numbered(&[(1, 2, 0.9, 0), (2, 3, 0.9, 0)]);
        network.arcs.iter_mut().zip(costs).for_each(|(arc, cost)| arc.cost = cost.parse().unwrap());
        let (budget, short): (Cost, Cost) = (budget.parse().unwrap(), short.parse().unwrap());
        for engine in ENGINES {
            assert_eq!(solve(&network, budget, engine).design.unwrap().cost, budget);
            assert_eq!(solve(&network, short, engine).cheapest_cost, Some(budget));
        }
    }
}

#[test]
fn designs_are_told_apart_at_any_scale() {
    let nearly_perfect =
        numbered(&[(1, 2, 0.99999999, 1), (1, 2, 0.99999998, 1), (1, 2, 0.999999999, 1)]);
    let chain: Vec<_> = (1..=15).map(|node| (node, node + 1, 0.1, 1)).collect();
    for engine in ENGINES {
        let design = solve(&nearly_perfect, 2, engine).design.unwrap();
        assert_eq!(design.arcs, [0, 2]);
        assert!((design.unreliability / 1e-17 - 1.0).abs() < 1e-14);
        // Barely above zero is not infeasible.
        let design = solve(&numbered(&chain), 15, engine).design.unwrap();
        assert!((design.reliability / 1e-15 - 1.0).abs() < 1e-14);
    }
}

#[test]
fn a_network_too_large_for_an_engine_is_refused() {
    for engine in [Engine::Stepwise, Engine::Bat] {
        let refusal = Solver::new().solve(
            &grid(6, 6, 0.9),
            Goal::Budget(30.into()),
            &options(engine),
            &Control::new(),
        );
        assert!(matches!(refusal, Err(SolveError::Limit(why)) if why.contains("--engine bound")));
    }
    let scant = Options { memory_limit_mib: 16, ..options(Engine::Bound) };
    let refusal = Solver::new().front(&grid(12, 12, 0.9), &scant, &Control::new());
    assert!(matches!(refusal, Err(SolveError::Limit(why)) if why.contains("--memory-limit")));
}

#[test]
fn a_network_that_makes_no_sense_is_refused() {
    let faults: [fn(&mut Network); 4] = [
        |network| network.sources.clear(),
        |network| network.sources.push(9),
        |network| network.arcs[0].to = 9,
        |network| network.arcs[0].to = 0,
    ];
    for fault in faults {
        let mut network = example("bridge");
        fault(&mut network);
        assert!(matches!(
            Solver::new().front(&network, &Options::default(), &Control::new()),
            Err(SolveError::Invalid(_))
        ));
    }
    let unknown =
        Solver::new().evaluate(&example("bridge"), &[5], &Options::default(), &Control::new());
    assert!(matches!(unknown, Err(SolveError::Invalid(_))));
}

#[test]
fn a_search_with_no_time_claims_nothing() {
    for engine in ENGINES {
        let options = Options { time_limit: Some(Duration::ZERO), ..options(engine) };
        let solution = solve_with(&example("water"), Goal::Budget(840.into()), &options);
        assert_eq!((solution.status, solution.upper_bound), (Status::Stopped, 1.0));
    }
}

/// A control that reports every step, and the reports.
fn stepping() -> (Control, mpsc::Receiver<Progress>) {
    let (sender, reports) = mpsc::sync_channel(0);
    let control = Control::observed(move |progress| drop(sender.send(progress)));
    control.set_pace(Some(Duration::ZERO));
    (control, reports)
}

#[test]
fn every_report_and_every_early_stop_brackets_the_optimum() {
    let (water, mesh) = (example("water"), varied(grid(5, 6, 0.9), 7));
    for (network, engine) in
        [(&water, Engine::Stepwise), (&mesh, Engine::Bound), (&example("bridge"), Engine::Bat)]
    {
        let budget = share(network, 55);
        let optimum = solve(network, budget, engine).upper_bound;
        let brackets = |best: Option<Design>, upper_bound: f64| {
            assert!(
                best.is_none_or(|best| best.cost <= budget && best.reliability <= optimum + 1e-14)
            );
            assert!(upper_bound >= optimum - 1e-14, "{engine}: {upper_bound} < {optimum}");
        };
        for steps in [3, 20, 100, 170] {
            let (control, reports) = stepping();
            std::thread::scope(|scope| {
                let worker = control.clone();
                let stopper = scope.spawn(move || {
                    // The sender lives in the control, so the end of the search shows as silence.
                    let seen: Vec<Progress> = (0..steps)
                        .map_while(|_| reports.recv_timeout(Duration::from_millis(200)).ok())
                        .collect();
                    worker.cancel();
                    seen
                });
                let solution = Solver::new()
                    .solve(network, Goal::Budget(budget), &options(engine), &control)
                    .unwrap();
                assert!(steps > 20 || solution.status == Status::Stopped);
                brackets(solution.design, solution.upper_bound);
                stopper
                    .join()
                    .unwrap()
                    .into_iter()
                    .for_each(|report| brackets(report.best, report.upper_bound));
            });
        }
    }
}

#[test]
fn a_paused_search_waits_and_then_finishes_or_stops() {
    for (engine, resume) in ENGINES.into_iter().flat_map(|engine| [(engine, true), (engine, false)])
    {
        let control = Control::new();
        control.set_paused(true);
        let (sender, answers) = mpsc::channel();
        let worker = control.clone();
        std::thread::spawn(move || {
            let goal = Goal::Budget(26.into());
            sender
                .send(Solver::new().solve(&example("bridge"), goal, &options(engine), &worker))
                .unwrap();
        });
        assert!(answers.recv_timeout(Duration::from_millis(30)).is_err());
        if resume {
            control.set_paused(false)
        } else {
            control.cancel()
        }
        assert_eq!(
            answers.recv().unwrap().unwrap().status,
            if resume { Status::Optimal } else { Status::Stopped }
        );
    }
}

#[test]
fn a_partial_front_is_right_as_far_as_it_claims() {
    let network = example("water");
    let whole = front(&network);
    let (control, reports) = stepping();
    let search =
        std::thread::spawn(move || Solver::new().front(&network, &Options::default(), &control));
    let partials: Vec<Front> = reports.iter().filter_map(|report| report.front).collect();
    assert_eq!(search.join().unwrap().unwrap(), whole);
    assert!(partials.iter().any(|partial| partial.proven_to.is_some()));
    for partial in partials {
        assert!(
            partial
                .points
                .is_sorted_by(|a, b| a.cost < b.cost && a.unreliability > b.unreliability)
        );
        let proven = |front: &Front| -> Vec<Design> {
            front
                .points
                .iter()
                .filter(|point| Some(point.cost) <= partial.proven_to)
                .cloned()
                .collect()
        };
        assert_eq!(proven(&partial), proven(&whole));
    }
}

#[test]
fn a_front_settles_first_around_its_focus_and_follows_it() {
    let network = varied(grid(4, 6, 0.9), 3);
    let (whole, [first, second]) =
        (front(&network), [80, 55].map(|percent| share(&network, percent)));
    let (sender, fronts) = mpsc::channel();
    let handle = Arc::new(OnceLock::<Control>::new());
    let watched = Arc::clone(&handle);
    let control = Control::observed(move |progress| {
        let Some(front) = progress.front else { return };
        if front.settles(first..=first) {
            watched.wait().set_focus(Some(second));
        }
        sender.send(front).unwrap();
    });
    handle.set(control.clone()).unwrap();
    control.set_pace(Some(Duration::ZERO));
    control.set_focus(Some(first));
    let options = Options { threads: Some(1), ..options(Engine::Bound) };
    assert_eq!(Solver::new().front(&network, &options, &control).unwrap(), whole);
    let fronts: Vec<Front> = fronts.try_iter().collect();
    for focus in [first, second] {
        let settled = fronts.iter().find(|front| front.settles(focus..=focus)).unwrap();
        assert_eq!(settled.proven_to, None);
    }
    for front in fronts.iter().step_by(7) {
        for budget in (1..=100).map(|percent| share(&network, percent)) {
            assert!(!front.settles(budget..=budget) || front.at(budget) == whole.at(budget));
        }
    }
}

#[test]
fn one_solver_follows_every_kind_of_edit() {
    let edits: [fn(&mut Network); 7] = [
        |_| {},
        |network| network.arcs[4].cost = 44.into(),
        |network| network.arcs[0].probability = "0".parse().unwrap(),
        |network| network.arcs[21].pin = Some(crate::Pin::Out),
        |network| network.arcs[11].directed = true,
        |network| network.sources = vec![2],
        |network| drop(network.arcs.drain(..3)),
    ];
    let (mut network, mut solver) = (example("water"), Solver::new());
    for edit in edits {
        edit(&mut network);
        let solution = solver.solve(
            &network,
            Goal::Budget(840.into()),
            &options(Engine::Bound),
            &Control::new(),
        );
        assert_eq!(solution.unwrap().design, solve(&network, 840, Engine::Stepwise).design);
        assert_eq!(
            solver.front(&network, &Options::default(), &Control::new()).unwrap(),
            front(&network)
        );
    }
}
