//! Times the engines side by side, as whole processes, on generated networks.
//!
//! `cargo bench --bench engines` runs every part; name some (`paper`, `bound`, `hard`, `front`,
//! `plan`, `eval`, `memory`) to run only those.

mod instances;

use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use batnet::Network;
use serde_json::Value;

use instances::{all_terminal, complete, gabriel, grid, one_way, uniform_grid};

struct Measured {
    seconds: f64,
    /// The peak resident memory, where `/proc` tells it.
    mib: f64,
    result: Value,
}

/// Runs `batnet` with these arguments on `network`. Quick runs are repeated, and the fastest counts.
fn measure(network: &Network, arguments: &str) -> Measured {
    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    std::fs::write(&file, batnet::to_json(network)).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_batnet"));
    command.args(arguments.split(' ')).arg(file.path()).arg("--json").stdout(Stdio::piped());
    let mut best = once(&mut command);
    for _ in 0..((0.5 / best.seconds) as usize).min(20) {
        let again = once(&mut command);
        (best.seconds, best.mib) = (best.seconds.min(again.seconds), best.mib.max(again.mib));
    }
    best
}

fn once(command: &mut Command) -> Measured {
    let start = Instant::now();
    let child = command.spawn().unwrap();
    let (status, done) = (format!("/proc/{}/status", child.id()), AtomicBool::new(false));
    let peak = || -> Option<f64> {
        let text = std::fs::read_to_string(&status).ok()?;
        text.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
    };
    std::thread::scope(|scope| {
        let watcher = scope.spawn(|| {
            let mut kib: f64 = 0.0;
            while !done.load(Ordering::Relaxed) {
                kib = peak().unwrap_or(kib);
                std::thread::sleep((start.elapsed() / 20).min(Duration::from_millis(20)));
            }
            kib / 1024.0
        });
        let output = child.wait_with_output().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        done.store(true, Ordering::Relaxed);
        Measured {
            seconds,
            mib: watcher.join().unwrap(),
            result: serde_json::from_slice(&output.stdout).unwrap(),
        }
    })
}

fn share(network: &Network, percent: u64) -> u64 {
    network.total_cost().to_f64() as u64 * percent / 100
}

fn paper() {
    let water = batnet::example("water").unwrap();
    println!("water, budget  stepwise ms  MiB  bound ms   bat ms  bat/stepwise");
    for budget in [420, 840, 1260, 1680, 1935] {
        let run =
            |engine: &str| measure(&water, &format!("solve --budget {budget} --engine {engine}"));
        let (stepwise, bound) = (run("stepwise"), run("bound"));
        assert_eq!(stepwise.result["arcs"], bound.result["arcs"]);
        print!(
            "{budget:13} {:12.1} {:4.0} {:9.1}",
            1e3 * stepwise.seconds,
            stepwise.mib,
            1e3 * bound.seconds
        );
        // The higher budgets take `bat` minutes to hours.
        if let Some(bat) = (budget <= 840).then(|| run("bat")) {
            print!(" {:8.0} {:13.0}", 1e3 * bat.seconds, bat.seconds / stepwise.seconds);
        }
        println!();
    }
}

fn networks() -> [(&'static str, Network); 8] {
    [
        ("grid 6x6", grid(6, 6)),
        ("grid 6x6, one-way", one_way(grid(6, 6))),
        ("grid 4x10, all nodes", all_terminal(grid(4, 10))),
        ("grid 3x18", grid(3, 18)),
        ("grid 7x7", grid(7, 7)),
        ("gabriel 40", gabriel(40)),
        ("gabriel 50", gabriel(50)),
        ("gabriel 50, all nodes", all_terminal(gabriel(50))),
    ]
}

/// Solves each network at each of its budgets, in percent, on all threads and on one.
fn solves(cases: impl IntoIterator<Item = (&'static str, Network, Vec<u64>)>) {
    println!("network                arcs  budget   status  seconds  MiB  one thread/all");
    for (name, network, budgets) in cases {
        for percent in budgets {
            let solve = format!(
                "solve --engine bound --time-limit 60 --budget {}",
                share(&network, percent)
            );
            let (all, one) =
                (measure(&network, &solve), measure(&network, &format!("{solve} --threads 1")));
            assert!(one.result["status"] == "stopped" || all.result["arcs"] == one.result["arcs"]);
            let (arcs, status) = (network.arcs.len(), all.result["status"].as_str().unwrap());
            println!(
                "{name:22} {arcs:4} {percent:6}% {status:>8} {:8.3} {:4.0} {:15.2}",
                all.seconds,
                all.mib,
                one.seconds / all.seconds
            );
        }
    }
}

fn bound() {
    solves(networks().map(|(name, network)| {
        (name, network, if name.ends_with("all nodes") { vec![65, 80] } else { vec![40, 70] })
    }));
}

fn hard() {
    solves([
        ("grid 8x8", grid(8, 8), vec![50]),
        ("grid 9x9", grid(9, 9), vec![50]),
        ("gabriel 80", gabriel(80), vec![50]),
        ("gabriel 100", gabriel(100), vec![50]),
        ("complete 9, all nodes", all_terminal(complete(9)), vec![30]),
        ("complete 10, all nodes", all_terminal(complete(10)), vec![25]),
        ("ladder 200, all nodes", all_terminal(uniform_grid(2, 200)), vec![80]),
    ]);
}

fn front() {
    println!("network                designs   status  seconds  MiB  one thread/all");
    for (name, network) in
        [("water", batnet::example("water").unwrap())].into_iter().chain(networks())
    {
        let front = measure(&network, "front --time-limit 120");
        let one = measure(&network, "front --time-limit 120 --threads 1");
        assert!(
            one.result["status"] == "stopped" || front.result["points"] == one.result["points"]
        );
        let (count, status) = (
            front.result["points"].as_array().unwrap().len(),
            front.result["status"].as_str().unwrap(),
        );
        println!(
            "{name:22} {count:7} {status:>8} {:8.3} {:4.0} {:15.2}",
            front.seconds,
            front.mib,
            one.seconds / front.seconds
        );
    }
}

fn plan() {
    println!("upgrades, half the price  arcs  objective   status  seconds  MiB");
    for (name, network) in
        [("grid 3x10", grid(3, 10)), ("gabriel 25", gabriel(25)), ("gabriel 40", gabriel(40))]
    {
        let network = all_terminal(network);
        for objective in ["all", "demand"] {
            let budget = share(&network, 50);
            let run = measure(
                &network,
                &format!(
                    "solve --upgrade 0.25 --objective {objective} --budget {budget} --time-limit 20"
                ),
            );
            let (arcs, status) = (network.arcs.len(), run.result["status"].as_str().unwrap());
            println!(
                "{name:25} {arcs:4} {objective:>10} {status:>8} {:8.3} {:4.0}",
                run.seconds, run.mib
            );
        }
    }
}

fn eval() {
    println!("grid       arcs       ms  MiB  over the row before");
    let mut before: f64 = f64::NAN;
    for (rows, columns) in [(4, 100), (4, 1000), (4, 10_000), (8, 8), (10, 10), (12, 12)] {
        let network = uniform_grid(rows, columns);
        let run = measure(&network, "eval");
        let ratio = if matches!(columns, 100 | 8) {
            String::new()
        } else {
            format!("{:.1}", run.seconds / before)
        };
        let name = format!("{rows}x{columns}");
        println!(
            "{name:8} {:6} {:8.1} {:4.0} {ratio:>20}",
            network.arcs.len(),
            1e3 * run.seconds,
            run.mib
        );
        before = run.seconds;
    }
}

fn memory() {
    println!("grid 7x7 at 70%, limit MiB  peak MiB  seconds");
    let network = grid(7, 7);
    for limit in [2048, 64, 16] {
        let run = measure(
            &network,
            &format!("solve --budget {} --memory-limit {limit}", share(&network, 70)),
        );
        println!("{limit:26} {:9.0} {:8.2}", run.mib, run.seconds);
        assert!(run.mib <= f64::from(limit));
    }
}

fn main() {
    let named: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let parts: [(&str, fn()); 7] = [
        ("paper", paper),
        ("bound", bound),
        ("hard", hard),
        ("front", front),
        ("plan", plan),
        ("eval", eval),
        ("memory", memory),
    ];
    for (name, part) in parts {
        if named.is_empty() || named.iter().any(|wanted| wanted == name) {
            part();
            println!();
        }
    }
}
