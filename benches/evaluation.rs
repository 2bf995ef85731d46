//! Times exact evaluations side by side, on generated networks.
//!
//! `cargo bench --bench evaluation` fails if one takes more than its stated multiple of the other.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use batnet::{
    Arc, Control, Network, Node, Objective, Options, Probability, Selection, Sinks, Solver, Wanted,
};

/// An evaluation is repeated for at least this long, and its best time counts.
const REPEATED_FOR: Duration = Duration::from_millis(500);

/// A network, and what is asked of it.
struct Task {
    network: Network,
    wanted: Wanted,
}

impl Task {
    /// From the first node to the last, over two-way arcs between these pairs.
    fn new(pairs: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut network = Network::default();
        let arc = |(at, (from, to)): (usize, (usize, usize))| {
            Arc::new(format!("a{at}"), from, to, chance(0.9), 1.into())
        };
        network.arcs = pairs.enumerate().map(arc).collect();
        let last = network.arcs.iter().map(|arc| arc.from.max(arc.to)).max().unwrap_or(0);
        network.nodes = (0..=last).map(|node| Node::new(node.to_string())).collect();
        (network.sources, network.sinks) = (vec![0], Sinks::Nodes(vec![last]));
        Self { network, wanted: Wanted::default() }
    }

    fn with(mut self, change: fn(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn seconds(&self) -> f64 {
        let (selection, options) = (Selection::everything(&self.network), Options::default());
        let (started, mut best) = (Instant::now(), f64::INFINITY);
        while started.elapsed() < REPEATED_FOR {
            let start = Instant::now();
            Solver::new()
                .analyse(&self.network, &selection, self.wanted, &options, &Control::default())
                .expect("the network has an exact value");
            best = best.min(start.elapsed().as_secs_f64());
        }
        best
    }
}

fn chance(value: f64) -> Probability {
    Probability::new(value).expect("a probability")
}

fn grid(rows: usize, columns: usize) -> Task {
    let right = (0..rows * columns).filter(|node| (node + 1) % columns != 0);
    let down = (0..(rows - 1) * columns).map(|node| (node, node + columns));
    Task::new(right.map(|node| (node, node + 1)).chain(down))
}

/// Complete graphs on six nodes, in a tree: each has another on each of its other five nodes. The
/// tree width stays 5, while the path width grows with the depth.
fn branching(blocks: usize) -> Task {
    let pairs = (0..blocks).flat_map(|block| {
        let node = move |at: usize| if at == 0 { block } else { 5 * block + at };
        (0..6).flat_map(move |to| (0..to).map(move |from| (node(from), node(to))))
    });
    Task::new(pairs).with(|task| task.network.sinks = Sinks::All)
}

fn nodes_fail(task: &mut Task) {
    task.network.nodes.iter_mut().for_each(|node| node.probability = chance(0.99));
}

fn each_sink(task: &mut Task) {
    (task.network.sinks, task.network.objective) = (Sinks::All, Objective::Demand);
    task.wanted.sinks = true;
}

fn importance(task: &mut Task) {
    task.wanted.importance = true;
}

fn two_one_way_arcs(task: &mut Task) {
    let count = task.network.arcs.len();
    for arc in [count / 5, 4 * count / 5] {
        task.network.arcs[arc].directed = true;
    }
}

fn main() -> ExitCode {
    let on_grid =
        |side: usize, change: fn(&mut Task)| [grid(side, side), grid(side, side).with(change)];
    let comparisons: [(&str, [Task; 2], f64); 8] = [
        ("8x8 grid: every node fails", on_grid(8, nodes_fail), 10.0),
        ("10x10 grid: every node fails", on_grid(10, nodes_fail), 30.0),
        ("8x8 grid: every sink's own value", on_grid(8, each_sink), 10.0),
        ("10x10 grid: every sink's own value", on_grid(10, each_sink), 10.0),
        ("10x10 grid: every importance", on_grid(10, importance), 4.0),
        ("10x10 grid: two one-way arcs", on_grid(10, two_one_way_arcs), 10.0),
        ("4x1,000 grid: ten times as long", [grid(4, 1000), grid(4, 10_000)], 25.0),
        ("600 branching blocks: ten times as many", [branching(600), branching(6000)], 25.0),
    ];
    println!("{:40} {:>10} {:>10} {:>7} {:>8}", "", "plain, ms", "so, ms", "ratio", "at most");
    let mut all_hold = true;
    for (name, tasks, most) in comparisons {
        let [plain, changed] = tasks.map(|task| task.seconds() * 1e3);
        println!("{name:40} {plain:10.1} {changed:10.1} {:7.1} {most:8}", changed / plain);
        all_hold &= changed / plain <= most;
    }
    if all_hold { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
