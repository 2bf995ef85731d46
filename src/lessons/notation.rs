//! Vectors, sets and numbers as the paper writes them, in ASCII. Long ones are set tighter.

use crate::network::figures;
use crate::network::text::printable;
use crate::reliability::Outcome;

use super::problem::Problem;
use super::set::Set;

/// What a variable shows before it has a value.
pub(super) const UNSET: &str = "-";

/// The most entries that get commas and spaces.
pub(super) const ROOMY: usize = 6;

/// A stepwise vector: the positions of the arcs, from 1, as in (1, 2, 4).
pub(super) fn stepwise(vector: Set) -> String {
    let positions: Vec<String> = vector.iter().map(|arc| (arc + 1).to_string()).collect();
    format!("({})", positions.join(if positions.len() <= ROOMY { ", " } else { " " }))
}

/// The binary vector that a stepwise one stands for, in short: B(1, 2, 4).
pub(super) fn binary_of_stepwise(vector: Set) -> String {
    format!("B{}", stepwise(vector))
}

/// A binary-state vector with an entry for every arc, as in (1, 1, 0, 1, 0).
pub(crate) fn binary(problem: &Problem, arcs: Set) -> String {
    let m = problem.network.arcs.len();
    let states: Vec<&str> = (0..m).map(|arc| if arcs.contains(arc) { "1" } else { "0" }).collect();
    if m <= ROOMY {
        format!("({})", states.join(", "))
    } else {
        states.chunks(5).map(<[&str]>::concat).collect::<Vec<_>>().join(" ")
    }
}

pub(super) fn arc_name(problem: &Problem, arc: usize) -> String {
    printable(&problem.network.arcs[arc].id).into_owned()
}

pub(super) fn node_name(problem: &Problem, node: usize) -> String {
    printable(problem.network.nodes[node].name()).into_owned()
}

/// A set of arcs, as in {a1, a4}.
pub(crate) fn arcs(problem: &Problem, arcs: Set) -> String {
    braces(arcs.iter().map(|arc| arc_name(problem, arc)).collect())
}

/// A set of nodes, as in {2, 3}.
pub(super) fn nodes(problem: &Problem, nodes: Set) -> String {
    braces(nodes.iter().map(|node| node_name(problem, node)).collect())
}

fn braces(names: Vec<String>) -> String {
    format!("{{{}}}", names.join(if names.len() <= ROOMY { ", " } else { " " }))
}

/// Some of the sinks, for a sentence: "the sink", or "sink 4" and so on if there are several.
pub(super) fn sinks(problem: &Problem, some: Set) -> String {
    match some.to_vec()[..] {
        _ if problem.sinks.len() == 1 => "the sink".into(),
        [only] => format!("sink {}", node_name(problem, only)),
        _ if some == problem.sinks => "the sinks".into(),
        _ => format!("{} of the sinks", some.len()),
    }
}

/// Why `vector` is disconnected, as a clause.
pub(super) fn cut_off(problem: &Problem, vector: Set) -> String {
    let reached = problem.reached(problem.built(vector));
    let lost = sinks(problem, problem.sinks - reached);
    match reached - problem.sources {
        Set::EMPTY => format!("No arc of X leads from the source towards {lost}"),
        others if others.len() <= ROOMY => {
            format!("From the source, X reaches {} but not {lost}", nodes(problem, others))
        }
        others => format!("From the source, X reaches {} nodes but not {lost}", others.len()),
    }
}

/// What `term` gives for each of `arcs`, with `sign` between; `None` if that is no help, because
/// there are too few or too many.
fn spelt_out(arcs: Set, sign: &str, term: impl Fn(usize) -> String) -> Option<String> {
    (2..=ROOMY).contains(&arcs.len()).then(|| arcs.iter().map(term).collect::<Vec<_>>().join(sign))
}

/// The costs of `arcs` as a sum to be done: 2 + 7.
pub(super) fn terms(problem: &Problem, arcs: Set) -> Option<String> {
    spelt_out(arcs, " + ", |arc| problem.network.arcs[arc].cost.to_string())
}

/// The cost of `arcs` with its working: 2 + 7 = 9.
pub(crate) fn cost(problem: &Problem, arcs: Set) -> String {
    let total = problem.network.cost_of(&arcs.to_vec());
    terms(problem, arcs).map_or(total.to_string(), |terms| format!("{terms} = {total}"))
}

/// The chance that of `arcs` just those `working` work, with its working: 0.95 x 0.2 = `result`.
pub(crate) fn product(problem: &Problem, arcs: Set, working: Set, result: &str) -> String {
    let factor = |arc: usize| {
        let written = probability(problem.chance(arc, working));
        let is_plain = !written.contains('e');
        if is_plain { written.trim_end_matches('0').trim_end_matches('.').into() } else { written }
    };
    spelt_out(arcs, " x ", factor).map_or(result.into(), |factors| format!("{factors} = {result}"))
}

/// A probability whose complement is not known any better.
pub(crate) fn probability(value: f64) -> String {
    figures::reliability(value, if value > 1.0 - 1e-10 { 0.0 } else { 1.0 - value })
}

pub(crate) fn reliability(outcome: Outcome) -> String {
    figures::reliability(outcome.reliability, outcome.unreliability)
}

/// A whole number with its thousands marked: 1,352,078.
pub(crate) fn count(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", count(thousands), number % 1000),
    }
}

/// "1 arc", "2 arcs".
pub(super) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// `value`, or the sign for none.
pub(super) fn or_unset(value: Option<impl ToString>) -> String {
    value.map_or(UNSET.into(), |value| value.to_string())
}
