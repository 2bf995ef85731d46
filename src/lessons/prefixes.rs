//! How the bound engine goes further than the paper, worked out on the bridge.

use super::contest::{Contest, Evaluate, Form, Trial, reliability_of};
use super::notation::{self, counted};
use super::problem::Problem;
use super::scene::{Column, Scene, Table};
use super::set::Set;

/// The scenes, in their order. Each is given the bridge.
pub(super) const SCENES: [fn(&Problem) -> Scene; 3] = [prefix, bounded, outdone];

/// A design of which only the first arcs are decided.
#[derive(Clone, Copy)]
struct Prefix(&'static [bool]);

const WITHOUT_FIRST: Prefix = Prefix(&[false]);
const WITH_FIRST: Prefix = Prefix(&[true]);
const WINNER: Prefix = Prefix(&[true, true, false]);
const LOSER: Prefix = Prefix(&[false, true, true]);

impl Prefix {
    fn built(self) -> Set {
        (0..self.0.len()).filter(|&arc| self.0[arc]).collect()
    }

    /// The arcs that are not decided.
    fn open(self, bridge: &Problem) -> Set {
        (self.0.len()..bridge.free.len()).collect()
    }

    fn vectors(self, bridge: &Problem) -> u64 {
        1 << self.open(bridge).len()
    }

    /// The most reliable way to finish it, were money no object.
    fn fullest(self, bridge: &Problem) -> Set {
        self.built() | self.open(bridge)
    }

    /// As in (0, 1, ?, ?, ?).
    fn written(self, bridge: &Problem) -> String {
        let entry = |arc: usize| self.0.get(arc).map_or("?", |&on| if on { "1" } else { "0" });
        format!("({})", (0..bridge.free.len()).map(entry).collect::<Vec<_>>().join(", "))
    }
}

fn optimum(bridge: &Problem) -> Option<Trial> {
    let mut contest = Contest::new(Form::Binary, Evaluate::Feasible);
    for index in 0..1 << bridge.free.len() {
        contest.judge(bridge, index + 1, bridge.nth_vector(index));
    }
    contest.best
}

fn reliability(bridge: &Problem, vector: Set) -> String {
    notation::reliability(bridge.outcome(vector))
}

fn scene(bridge: &Problem, table: Table, why: String) -> Scene {
    let variables = vec![
        vec![("network", "bridge".into())],
        vec![("m", bridge.free.len().to_string()), ("budget", bridge.budget.to_string())],
        vec![("R(X*)", reliability_of(optimum(bridge)))],
    ];
    Scene { variables, table, why, ..Scene::default() }
}

/// The two prefixes that decide the first arc alone.
fn halves(bridge: &Problem, with_bounds: bool) -> Table {
    let mut columns = vec![Column::text("prefix"), Column::number("vectors")];
    columns.extend(with_bounds.then_some(Column::number("bound")));
    let cells = |prefix: Prefix| {
        let mut cells = vec![prefix.written(bridge), prefix.vectors(bridge).to_string()];
        cells.extend(with_bounds.then(|| reliability(bridge, prefix.fullest(bridge))));
        cells
    };
    Table { title: "Prefixes".into(), columns, rows: [WITH_FIRST, WITHOUT_FIRST].map(cells).into() }
}

fn prefix(bridge: &Problem) -> Scene {
    let why = format!(
        "Each further arc doubles the vectors, so no method that lists them gets far. batnet's \
         engine for large networks decides one arc at a time instead. A design with only its \
         first arcs decided is a prefix. On the bridge, {} leaves {} out and the rest open, so it \
         stands for {}.",
        WITHOUT_FIRST.written(bridge),
        notation::arc_name(bridge, 0),
        counted(WITHOUT_FIRST.vectors(bridge), "vector")
    );
    scene(bridge, halves(bridge, false), why)
}

fn bounded(bridge: &Problem) -> Scene {
    let fullest = WITHOUT_FIRST.fullest(bridge);
    let why = format!(
        "Build every open arc, whatever that costs: {} has R(X) = {}. The other ways to finish \
         the prefix lie inside that one, so this is a bound, which none of the {} can pass. It \
         does not beat R(X*) = {}, so all are dropped at once, as \"bounded\".",
        notation::binary(bridge, fullest),
        reliability(bridge, fullest),
        WITHOUT_FIRST.vectors(bridge),
        reliability_of(optimum(bridge))
    );
    scene(bridge, halves(bridge, true), why)
}

fn outdone(bridge: &Problem) -> Scene {
    let cells = |index: u64| {
        let ending = WINNER.open(bridge).select(index);
        let finished = [WINNER, LOSER].map(|prefix| reliability(bridge, prefix.built() | ending));
        [notation::arcs(bridge, ending)].into_iter().chain(finished).collect()
    };
    let table = Table {
        title: "R(X) of each way to finish".into(),
        columns: vec![Column::text("arcs added"), Column::number("to A"), Column::number("to B")],
        rows: (0..WINNER.vectors(bridge)).map(cells).collect(),
    };
    let why = format!(
        "Prefix A = {} costs {}, and prefix B = {} costs {}. Finish both in the same way, and A \
         is never the less reliable, as the table shows. So B cannot be needed, and is dropped \
         as \"outdone\".",
        WINNER.written(bridge),
        bridge.cost(WINNER.built()),
        LOSER.written(bridge),
        bridge.cost(LOSER.built())
    );
    scene(bridge, table, why)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_dropped_prefixes_deserve_it() {
        let bridge = Problem::bridge();
        let bounds = bounded(&bridge).table.rows;
        assert_eq!(bounds[1], ["(0, ?, ?, ?, ?)", "16", "0.828000"]);
        let best = optimum(&bridge).and_then(|best| best.outcome).unwrap();
        assert!(best.beats(bridge.outcome(WITHOUT_FIRST.fullest(&bridge))));

        assert!(bridge.cost(WINNER.built()) <= bridge.cost(LOSER.built()));
        let endings = outdone(&bridge).table.rows;
        let number = |cell: &String| cell.parse::<f64>().unwrap();
        assert!(endings.iter().all(|row| number(&row[1]) >= number(&row[2])), "{endings:?}");
        assert_eq!(endings[3], ["{a4, a5}", "0.922000", "0.828000"]);
    }
}
