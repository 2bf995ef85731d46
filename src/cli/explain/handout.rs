//! The walkthrough for people.

use std::io;

use crate::lessons::{Level, Problem, Walkthrough, count};
use crate::network::{Network, Pin};

use super::page::Page;

/// Writes at most `most` rows of each level.
pub(super) fn write(page: &mut Page, walkthrough: &Walkthrough, most: usize) -> io::Result<()> {
    let (problem, network) = (&walkthrough.problem, walkthrough.problem.network());
    let name = network.name.as_deref().unwrap_or("a network");
    page.heading("#", &format!("Stepwise BAT on {name}, budget {}", problem.budget()))?;
    arcs(page, network)?;
    let names = |nodes: &[usize]| -> String {
        nodes.iter().map(|&node| network.nodes[node].name()).collect::<Vec<_>>().join(", ")
    };
    let (sources, sinks) = (names(&network.sources), names(&network.sink_nodes()));
    page.paragraph("", &format!("The supply is at {sources} and must reach {sinks}."))?;
    page.paragraph("", &legend(network))?;
    page.paragraph("STEP 0", &walkthrough.opening)?;
    for each in &walkthrough.levels {
        level(page, "##", problem, each, most)?;
    }
    page.heading("##", "Result")?;
    page.paragraph("", &format!("Halted: {}. {}", walkthrough.halt.reason(), walkthrough.closing))
}

fn legend(network: &Network) -> String {
    let pinned = network.arcs.iter().any(|arc| arc.pin.is_some());
    format!(
        "S lists the positions of the arcs to build, and X = B(S) is its binary form. C(X) is its \
         cost and R(X) its reliability. X* is the best feasible (connected and affordable) vector \
         so far. A dominated vector lies inside a feasible one with more arcs.{}",
        if pinned {
            " S leaves out pinned arcs; those pinned in count in C(X) and R(X)."
        } else {
            ""
        }
    )
}

pub(in crate::cli) fn arcs(page: &mut Page, network: &Network) -> io::Result<()> {
    let headings = ["#", "arc", "from", "to", "probability", "cost", "note"];
    let rows = network.arcs.iter().zip(1..).map(|(arc, position): (_, usize)| {
        let pin = arc.pin.map(|pin| if pin == Pin::In { "pinned in" } else { "pinned out" });
        let notes: Vec<&str> = arc.directed.then_some("one-way").into_iter().chain(pin).collect();
        vec![
            position.to_string(),
            arc.id.clone(),
            network.nodes[arc.from].name().into(),
            network.nodes[arc.to].name().into(),
            arc.probability.to_string(),
            arc.cost.to_string(),
            notes.join(", "),
        ]
    });
    let noted = network.arcs.iter().any(|arc| arc.directed || arc.pin.is_some());
    let shown = headings.len() - usize::from(!noted);
    page.table(&"><<<>><"[..shown], &headings[..shown], rows)
}

/// At most `most` rows of `level` and the STEPs after it, under a heading of this `rank`.
pub(in crate::cli) fn level(
    page: &mut Page,
    rank: &str,
    problem: &Problem,
    level: &Level,
    most: usize,
) -> io::Result<()> {
    page.heading(rank, &format!("Level d = {}", level.d))?;
    let columns = level.columns();
    let align: String = columns.iter().map(|c| if c.numeric { '>' } else { '<' }).collect();
    let headings: Vec<&str> = columns.iter().map(|column| column.heading).collect();
    let rows = level.trials(problem).take(most).map(|trial| level.cells(problem, &trial));
    page.table(&align, &headings, rows)?;
    if level.vectors > most as u64 {
        let (shown, all) = (count(most as u64), count(level.vectors));
        page.paragraph("", &format!("Rows shown: the first {shown} of {all}."))?;
    }
    let counts: Vec<String> = (level.verdicts.iter().filter(|(_, vectors)| *vectors > 0))
        .map(|&(verdict, vectors)| format!("{} {}", count(vectors), verdict.label()))
        .collect();
    page.paragraph("STEP 1", &format!("The verdicts: {}.", counts.join(", ")))?;
    level.steps.iter().try_for_each(|(step, why)| page.paragraph(&format!("STEP {step}"), why))
}
