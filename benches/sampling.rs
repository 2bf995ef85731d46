//! Sets the sampler's time to ±2% beside plain Monte Carlo's, on grids too wide to be exact.
//!
//! `cargo bench --bench sampling` runs both on one thread. The sampler's time is that of the
//! shortest time limit under which its interval is that tight, set-up included. Plain Monte Carlo
//! also draws 64 states to a word; a time marked `*` is extrapolated from its measured rate.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use batnet::{Arc, Control, Design, Network, Node, Options, Probability, Selection, Sinks};
use batnet::{Solver, Wanted};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

const PRECISION: f64 = 0.02;
/// The normal quantile of a 99% interval.
const Z: f64 = 2.575_829;
/// Plain Monte Carlo is not run for longer than this.
const PLAIN_LIMIT: Duration = Duration::from_secs(5);
/// The sampler's time limits: the first, the factor between them, and the last.
const LIMITS: [f64; 3] = [0.01, 1.3, 8.0];

/// A square grid supplied from one corner, to the far one or to every node.
fn grid(side: usize, probability: f64, to_all: bool) -> Network {
    let (mut network, count) = (Network::default(), side * side);
    let probability = Probability::new(probability).expect("a probability");
    network.nodes = (0..count).map(|node| Node::new(node.to_string())).collect();
    for from in 0..count {
        let right = (from % side + 1 < side).then_some(from + 1);
        for to in right.into_iter().chain((from + side < count).then_some(from + side)) {
            network.arcs.push(Arc::new(format!("{from}-{to}"), from, to, probability, 1.into()));
        }
    }
    network.sources = vec![0];
    network.sinks = if to_all { Sinks::All } else { Sinks::Nodes(vec![count - 1]) };
    network
}

/// The sampled design, and the seconds that it took.
fn sampled(network: &Network, limit: Option<f64>) -> (Design, f64) {
    let mut options = Options::default();
    (options.allow_sampling, options.threads) = (true, Some(1));
    options.time_limit = limit.map(Duration::from_secs_f64);
    let (selection, start) = (Selection::everything(network), Instant::now());
    let analysis = Solver::new()
        .analyse(network, &selection, Wanted::default(), &options, &Control::new())
        .expect("sampling always answers");
    (analysis.design, start.elapsed().as_secs_f64())
}

/// The interval's half-width over the smaller of reliability and unreliability.
fn precision(design: &Design) -> f64 {
    let interval = design.interval.expect("the grid is too wide to be exact");
    let (value, [low, high]) = if design.reliability < design.unreliability {
        (design.reliability, interval.reliability)
    } else {
        (design.unreliability, interval.unreliability)
    };
    (high - low) / 2.0 / value
}

/// Draws up to `samples` plain states, and returns how many it drew, how many failed, and the time.
fn plain(network: &Network, samples: f64) -> (f64, u64, f64) {
    let start = Instant::now();
    let mut next: Vec<Vec<(usize, usize)>> = vec![Vec::new(); network.nodes.len()];
    for (index, arc) in network.arcs.iter().enumerate() {
        next[arc.from].push((index, arc.to));
        next[arc.to].push((index, arc.from));
    }
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let log_up = network.arcs[0].probability.value().ln();
    let mut gap = || (((random.next_u64() >> 11) + 1) as f64 / 2f64.powi(53)).ln() / log_up;
    let (mut up, mut reached) = (vec![0u64; network.arcs.len()], vec![0u64; next.len()]);
    let (mut queue, mut is_queued) = (VecDeque::<usize>::new(), vec![false; next.len()]);
    let (mut drawn, mut failed) = (0.0, 0u64);
    while drawn < samples && start.elapsed() < PLAIN_LIMIT {
        up.fill(!0);
        let mut bit = gap() as usize;
        while let Some(word) = up.get_mut(bit / 64) {
            *word &= !(1 << (bit % 64));
            bit += 1 + gap() as usize;
        }
        reached.fill(0);
        reached[0] = !0;
        queue.push_back(0);
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            for &(arc, to) in &next[node] {
                let fresh = reached[node] & up[arc] & !reached[to];
                reached[to] |= fresh;
                if fresh != 0 && !std::mem::replace(&mut is_queued[to], true) {
                    queue.push_back(to);
                }
            }
        }
        let sinks = if network.sinks == Sinks::All { 0 } else { reached.len() - 1 };
        failed += u64::from(reached[sinks..].iter().fold(!0, |all, node| all & node).count_zeros());
        drawn += 64.0;
    }
    (drawn, failed, start.elapsed().as_secs_f64())
}

fn main() {
    println!(
        "| grid | sinks | p | reliability | sampler to ±2% | by itself | plain to ±2% | plain failures |"
    );
    println!("| --- | --- | --- | --- | ---: | ---: | ---: | ---: |");
    for (side, to_all) in [(60, false), (60, true)] {
        for probability in [0.9, 0.99, 0.9999] {
            let network = grid(side, probability, to_all);
            let (design, alone) = sampled(&network, None);
            let limits = std::iter::successors(Some(LIMITS[0]), |limit| Some(limit * LIMITS[1]));
            let runs = limits.take_while(|&limit| limit < LIMITS[2]);
            let time = runs
                .map(|limit| sampled(&network, Some(limit)))
                .find(|(design, _)| precision(design) <= PRECISION)
                .map_or(format!("over {} s", LIMITS[2]), |(_, seconds)| format!("{seconds:.2} s"));
            let smaller = design.reliability.min(design.unreliability);
            let needed = (Z / PRECISION).powi(2) * (1.0 - smaller) / smaller;
            let (drawn, failed, seconds) = plain(&network, needed);
            let plain = if drawn < needed {
                format!("{:.1e} s*", seconds * needed / drawn)
            } else {
                format!("{seconds:.2} s")
            };
            println!(
                "| {side}×{side} | {} | {probability} | {} | {time} | {alone:.2} s | {plain} | {failed} of {drawn} |",
                if to_all { "all" } else { "far corner" },
                design.figure(),
            );
        }
    }
}
