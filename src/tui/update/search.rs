//! Keeps the workers on the jobs that the screen needs.

use std::sync::Arc as Shared;
use std::time::Duration;

use crate::solve::{Engine, Goal};
use crate::tui::action::{Effect, SearchCommand};
use crate::tui::job::{Finding, Hold, Job, Lane};
use crate::tui::state::study::Search;
use crate::tui::state::{App, Screen};

use super::budget;

/// The paces on offer, as milliseconds a step.
const PACES: [u64; 6] = [1, 5, 20, 100, 250, 1000];

pub(super) fn obey(app: &mut App, command: SearchCommand) {
    let mut paces = PACES.into_iter().map(Duration::from_millis);
    let pace = app.hold.pace;
    match command {
        SearchCommand::Pause => app.hold.paused = !app.hold.paused,
        SearchCommand::Faster => app.hold.pace = paces.rfind(|&other| Some(other) < pace),
        SearchCommand::Slower => {
            app.hold.pace = paces.find(|&other| Some(other) > pace).or(pace);
            // A search that has ended starts again, to be watched.
            app.current.search.take_if(|search| search.outcome.is_some());
        }
        SearchCommand::Again => {
            app.hold.paused = false;
            app.current.search = None;
        }
        SearchCommand::NextEngine => {
            let mut later = Engine::ALL.into_iter().skip_while(|&e| e != app.options.engine);
            app.options.engine = later.nth(1).unwrap_or_default();
        }
    }
}

/// Takes in what a job found, and returns whether it may change the answer on screen.
pub(super) fn found(app: &mut App, job: u64, finding: Finding) -> bool {
    if let Some(baseline) = app.comparison.baseline.as_mut().filter(|study| study.owns(job)) {
        baseline.receive(job, finding);
        return false;
    }
    app.current.receive(job, finding);
    if let Some(search) = app.current.search.as_ref().filter(|search| search.job == job) {
        app.faded.search = Some(search.clone());
    }
    budget::settle_target(app);
    app.current.owns(job)
}

/// Starts what is missing, cancels what is no longer wanted, and passes on a change of `hold`.
pub(super) fn schedule(app: &mut App, earlier_hold: Hold) -> Vec<Effect> {
    if let Some(baseline) =
        app.comparison.baseline.as_mut().filter(|_| app.screen != Screen::Compare)
    {
        baseline.park();
    }
    let lanes = [Lane::Answer, Lane::Front, Lane::BaselineAnswer, Lane::BaselineFront];
    lanes.into_iter().filter_map(|lane| direct(app, lane, earlier_hold)).collect()
}

fn direct(app: &mut App, lane: Lane, earlier_hold: Hold) -> Option<Effect> {
    let hold = Hold { pace: app.hold.pace.filter(|_| lane == Lane::Answer), ..app.hold };
    let fresh = app.last_job + 1;
    match (wanted(app, lane, fresh), app.assigned.get(&lane)) {
        (Some((id, goal, network)), _) if id == fresh => {
            app.last_job = id;
            app.assigned.insert(lane, id);
            let job = Job { id, network, goal, options: lane.options(&app.options) };
            Some(Effect::Start(lane, job, hold))
        }
        (Some((id, ..)), Some(&running)) if id == running => {
            (app.hold != earlier_hold).then_some(Effect::Hold(lane, hold))
        }
        _ => app.assigned.remove(&lane).map(|_| Effect::Cancel(lane)),
    }
}

type Wanted = (u64, Option<Goal>, Shared<crate::network::Network>);

/// The job that `lane` should have; its id is `fresh` if it is a new one.
fn wanted(app: &mut App, lane: Lane, fresh: u64) -> Option<Wanted> {
    let (goal, engine) = (app.goal(), app.options.engine);
    let study = match lane {
        _ if !app.has_network() => return None,
        Lane::Answer | Lane::Front => &mut app.current,
        _ => app.comparison.baseline.as_mut().filter(|_| app.screen == Screen::Compare)?,
    };
    let network = Shared::clone(&study.network);
    if matches!(lane, Lane::Front | Lane::BaselineFront) {
        return Some((*study.front.job.get_or_insert(fresh), None, network));
    }
    study.search.take_if(|search| (search.goal, search.engine) != (goal, engine));
    let search = Search { job: fresh, goal, engine, progress: None, outcome: None };
    Some((study.search.get_or_insert(search).job, Some(goal), network))
}
