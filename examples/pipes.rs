//! Chooses pipes from a table that gives only their ends and lengths.
//!
//! `cargo run --example pipes --no-default-features` builds it without the terminal crates.

use std::error::Error;
use std::time::Duration;

use batnet::{Control, Goal, Options, Progress, ReadOptions, Solver};

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/pipes.csv");

fn main() -> Result<(), Box<dyn Error>> {
    // The table has no probabilities, costs or terminals, so they are supplied here.
    let loaded = ReadOptions::new()
        .failure_rate(0.0005)
        .cost_from("length")
        .source("Works")
        .sink("Town")
        .read(TABLE)?;
    loaded.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));

    // A network that was read is valid. After an edit, `validate` says whether it still is.
    let mut network = loaded.network;
    network.arcs[0].probability = "99%".parse()?;
    network.validate()?;

    // A search that runs out of time still answers, and says how much is left unproven.
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_secs(10));
    let mut solver = Solver::new();

    let goal = Goal::Budget("650".parse()?);
    let solution = solver.solve(&network, goal, &options, &Control::observed(show))?;
    let design = solution.design.as_ref().ok_or("no design within the budget was found")?;
    for &arc in &design.arcs {
        let arc = &network.arcs[arc];
        println!("build {} - {}", network.nodes[arc.from].name(), network.nodes[arc.to].name());
    }
    println!("reliability {:.6} at cost {}", design.reliability, design.cost);
    println!("{}, with a gap of {}", solution.status.name(), solution.gap());

    let front = solver.front(&network, &options, &Control::observed(show))?;
    println!("{} designs beat all cheaper ones", front.points.len());
    match front.proven_to {
        Some(budget) => println!("proven for every budget up to {budget}"),
        None => println!("none of them is proven best yet"),
    }
    Ok(())
}

/// Runs on one of the search's threads, up to 30 times a second.
fn show(progress: Progress) {
    let best = progress.best.map_or(0.0, |design| design.reliability);
    let (engine, bound) = (progress.engine, progress.upper_bound);
    eprintln!("{engine}, {:.1?}: best {best:.6}, at most {bound:.6}", progress.elapsed);
}
