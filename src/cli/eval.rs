//! `batnet eval`.

use rustc_hash::FxHashMap;

use crate::network::Network;
use crate::network::text::quoted;
use crate::solve::{SolveError, Solver};

use super::args::LimitArgs;
use super::input::InputArgs;
use super::output::{self, Failure, Outcome};
use super::report::{json, text};
use super::watch::watched;

#[derive(clap::Args)]
pub(super) struct EvalArgs {
    /// The ids of the arcs to build, like a1,a4 [default: all]
    #[arg(long, value_name = "IDS", allow_negative_numbers = true)]
    arcs: Option<Vec<String>>,
    /// Also give each arc's importance: Birnbaum's if it is built, else what building it would add
    #[arg(long)]
    importance: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

pub(super) fn run(args: &EvalArgs) -> Result<Outcome, Failure> {
    let network = args.input.load()?;
    let arcs: Vec<usize> = match &args.arcs {
        Some(lists) => find_arcs(&network, lists)?,
        None => (0..network.arcs.len()).collect(),
    };
    let (options, mut solver) = (args.limits.options(), Solver::new());
    let (design, importance) = watched(|control| -> Result<_, SolveError> {
        let design = solver.evaluate(&network, &arcs, &options, control)?;
        let importance =
            args.importance.then(|| solver.importance(&network, &arcs, &options, control));
        Ok((design, importance.transpose()?))
    })?;
    let report = if args.json { json::evaluation } else { text::evaluation };
    output::print(&report(&network, &design, importance.as_deref()))?;
    Ok(Outcome::Answer)
}

/// The arcs that `lists` name. A list that is itself an id is not split at its commas.
fn find_arcs(network: &Network, lists: &[String]) -> Result<Vec<usize>, Failure> {
    let indices: FxHashMap<&str, usize> =
        network.arcs.iter().map(|arc| arc.id.as_str()).zip(0..).collect();
    let unknown = |id: &str| {
        let example =
            network.arcs.first().map_or(String::new(), |arc| format!(", like {}", quoted(&arc.id)));
        Failure::input(format!(
            "--arcs: no arc has the id {}: list ids from the network{example}, with commas between",
            quoted(id)
        ))
    };
    let mut arcs: Vec<usize> = Vec::new();
    for list in lists {
        let ids: Vec<&str> = if indices.contains_key(list.as_str()) {
            vec![list]
        } else {
            list.split(',').map(str::trim).collect()
        };
        for id in ids.into_iter().filter(|id| !id.is_empty()) {
            arcs.push(*indices.get(id).ok_or_else(|| unknown(id))?);
        }
    }
    Ok(arcs)
}
