//! Results as readable text.

use crate::network::text::printable;
use crate::network::{Network, figures};
use crate::solve::progress::{Detail, StepwiseReport};
use crate::solve::{Design, Front, Goal, Solution, Status};

use super::arc_list;
use super::table::table;

type Rows = Vec<Vec<String>>;

fn row<const N: usize>(cells: [&dyn ToString; N]) -> Vec<String> {
    cells.iter().map(|cell| cell.to_string()).collect()
}

fn heading(network: &Network) -> String {
    let size = format!("{} nodes, {} arcs\n\n", network.nodes.len(), network.arcs.len());
    network.name.as_ref().map_or(String::new(), |name| format!("{}: ", printable(name))) + &size
}

fn reliability(design: &Design) -> String {
    figures::reliability(design.reliability, design.unreliability)
}

fn design_rows(network: &Network, design: &Design) -> Rows {
    let odds = figures::failure_odds(design.unreliability);
    let count = format!("{} of {}", design.arcs.len(), network.arcs.len());
    let listed = !design.arcs.is_empty() && design.arcs.len() < network.arcs.len();
    vec![
        row([&"Reliability", &format!("{} ({odds})", reliability(design))]),
        row([&"Cost", &design.cost]),
        row([
            &"Arcs",
            &if listed { format!("{count}: {}", arc_list(network, design)) } else { count },
        ]),
    ]
}

/// What `solve` prints.
pub(crate) fn solution(network: &Network, goal: Goal, solution: &Solution) -> String {
    let mut rows: Rows = vec![match goal {
        Goal::Budget(budget) => row([&"Budget", &budget]),
        Goal::Target(target) => row([&"Target", &target]),
    }];
    rows.push(row([&"Status", &verdict(goal, solution)]));
    rows.extend(solution.design.iter().flat_map(|design| design_rows(network, design)));
    if solution.status == Status::Stopped && matches!(goal, Goal::Budget(_)) {
        let gap = solution.upper_bound
            - solution.design.as_ref().map_or(0.0, |design| design.reliability);
        rows.push(row([&"Upper bound", &format!("{} (gap {gap:.1e})", upper_bound(solution))]));
    }
    rows.push(row([
        &"Engine",
        &format!("{}, {:.3} s", solution.engine, solution.elapsed.as_secs_f64()),
    ]));
    heading(network) + &table("<<", &rows) + &counters(&solution.detail)
}

fn upper_bound(solution: &Solution) -> String {
    figures::reliability(solution.upper_bound, 1.0 - solution.upper_bound)
}

fn verdict(goal: Goal, solution: &Solution) -> String {
    match (solution.status, goal, solution.cheapest_cost) {
        (Status::Optimal, ..) => "optimal".into(),
        (Status::Stopped, ..) if solution.design.is_none() => {
            "stopped before any design was found".into()
        }
        (Status::Stopped, Goal::Budget(_), _) => {
            "stopped: the best design so far, not proven".into()
        }
        (Status::Stopped, Goal::Target(_), _) => {
            "stopped: the cheapest design so far, not proven".into()
        }
        (Status::Infeasible, _, Some(cost)) => {
            format!("infeasible: the cheapest design that works costs {cost}")
        }
        (Status::Infeasible, Goal::Target(_), _) if solution.upper_bound > 0.0 => {
            format!("infeasible: building everything reaches only {}", upper_bound(solution))
        }
        (Status::Infeasible, ..) => format!("infeasible: {NOTHING_WORKS}"),
    }
}

const NOTHING_WORKS: &str = "no design reaches every sink, whatever the budget";

fn counters(detail: &Detail) -> String {
    let counts = |rows: Rows| format!("\n{}", table(">>>>>", &rows));
    match detail {
        Detail::Stepwise(report) => levels(report),
        Detail::Bound(report) if report.prefixes > 0 => counts(vec![
            row([&"prefixes", &"over budget", &"dead ends", &"bounded", &"dominated"]),
            row([
                &report.prefixes,
                &report.over_budget,
                &report.dead_ends,
                &report.bounded,
                &report.dominated,
            ]),
        ]),
        Detail::Bat(report) => counts(vec![
            row([&"vectors", &"over budget", &"disconnected", &"feasible"]),
            row([&report.vectors, &report.over_budget, &report.disconnected, &report.feasible]),
        ]),
        Detail::Preparing | Detail::Bound(_) => String::new(),
    }
}

fn levels(report: &StepwiseReport) -> String {
    let (Some(m_min), Some(last)) = (report.m_min, report.levels.last()) else {
        return String::new();
    };
    let mut rows: Rows =
        vec![row([&"d", &"vectors", &"over budget", &"disconnected", &"dominated", &"evaluated"])];
    rows.extend(report.levels.iter().map(|level| {
        row([
            &level.d,
            &level.vectors,
            &level.over_budget,
            &level.disconnected,
            &level.dominated,
            &level.evaluated,
        ])
    }));
    let end = report
        .halt
        .map_or(String::new(), |halt| format!("Halted at d = {}: {}.\n", last.d, halt.reason()));
    format!(
        "\nLevels from m_max = {} towards m_min = {m_min}:\n{}{end}",
        report.m_max,
        table(">>>>>>", &rows)
    )
}

/// What `front` prints.
pub(crate) fn front(network: &Network, front: &Front) -> String {
    let mut rows: Rows = vec![row([&"cost", &"reliability", &"arcs"])];
    rows.extend(
        front
            .points
            .iter()
            .map(|point| row([&point.cost, &reliability(point), &arc_list(network, point)])),
    );
    let points = if front.points.is_empty() { String::new() } else { table(">><", &rows) + "\n" };
    format!("{}{points}{}\n", heading(network), front_status(front))
}

/// How far a front is proven, in a sentence.
pub(crate) fn front_status(front: &Front) -> String {
    match (front.status, front.proven_to) {
        (Status::Optimal, _) => format!(
            "optimal: these {} are all the designs that beat every cheaper one",
            front.points.len()
        ),
        (Status::Infeasible, _) => format!("infeasible: {NOTHING_WORKS}"),
        (Status::Stopped, Some(budget)) => format!(
            "stopped: proven up to a budget of {budget}; beyond it, the best designs so far"
        ),
        (Status::Stopped, None) => "stopped: the best designs so far, not proven".into(),
    }
}

/// What `eval` prints.
pub(crate) fn evaluation(network: &Network, design: &Design, importance: Option<&[f64]>) -> String {
    let summary = heading(network) + &table("<<", &design_rows(network, design));
    let Some(importance) = importance else { return summary };
    let mut ranked: Vec<usize> = (0..network.arcs.len()).collect();
    ranked.sort_by(|&a, &b| importance[b].total_cmp(&importance[a]));
    let mut rows: Rows = vec![row([&"arc", &"from", &"to", &"built", &"importance"])];
    rows.extend(ranked.into_iter().map(|index| {
        let arc = &network.arcs[index];
        let built = if design.arcs.binary_search(&index).is_ok() { "yes" } else { "no" };
        let value = figures::reliability(importance[index], 1.0);
        row([
            &arc.id,
            &network.nodes[arc.from].name(),
            &network.nodes[arc.to].name(),
            &built,
            &value,
        ])
    }));
    format!(
        "{summary}\n{}\nFor a built arc: the reliability with it working, less that with it failed.\n\
         For an unbuilt arc: the reliability that building it would add.\n",
        table("<<<<>", &rows)
    )
}
