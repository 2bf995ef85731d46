//! How many states a part will have, judged from its boundary. The figures only steer the choice
//! of a tree and the forecasts: no value depends on them.

use crate::network::Objective;
use crate::reliability::graph::Graph;
use crate::reliability::plan::{MOST_OPEN_GATES, SLOTS};

/// The tables here end at this many open nodes, far beyond what can be evaluated.
const MOST_NODES: usize = 40;
/// What one more open gate multiplies the states by. A node that is down is linked to nothing, so
/// its gate adds fewer than a risk's.
const PER_NODE_GATE: f64 = 1.35;
const PER_RISK: f64 = 2.0;
/// One pair of states in this many agrees on the gate of a shared node, which is up in most.
const PER_SHARED_NODE_GATE: f64 = 1.5;
/// What one more one-way arc multiplies the states by.
const PER_ONE_WAY_ARC: f64 = 1.4;
/// What one more open node multiplies the ways to mark waiting groups by.
const PER_MARKABLE_NODE: f64 = 1.46;
/// More work than this takes many hours, and no time is spent on finding a tree that needs it.
pub(super) const MOST_WORK: f64 = 1e12;

/// What a table's states depend on. The low two bits of an [`Index`] are one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Junction,
    Sink,
    NodeGate,
    Risk,
}

/// A node other than the source, or a gate: something that edges share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Index(u32);

impl Index {
    /// Nodes keep their numbers, and the gates' follow.
    pub(super) fn new(number: usize, kind: Kind) -> Self {
        Self((number as u32) << 2 | kind as u32)
    }

    pub(super) fn number(self) -> usize {
        self.0 as usize >> 2
    }

    pub(super) fn kind(self) -> Kind {
        [Kind::Junction, Kind::Sink, Kind::NodeGate, Kind::Risk][self.0 as usize & 3]
    }

    pub(super) fn is_node(self) -> bool {
        matches!(self.kind(), Kind::Junction | Kind::Sink)
    }
}

/// How many indices there are of each kind, in sixteen bits each so that one addition counts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally(u64);

impl Tally {
    pub(super) fn add(&mut self, index: Index) {
        self.0 += 1 << (16 * index.kind() as u32);
    }

    pub(super) fn of(self, kind: Kind) -> usize {
        usize::from((self.0 >> (16 * kind as u32)) as u16)
    }

    pub(super) fn nodes(self) -> usize {
        self.of(Kind::Junction) + self.of(Kind::Sink)
    }

    pub(super) fn gates(self) -> usize {
        self.of(Kind::NodeGate) + self.of(Kind::Risk)
    }
}

/// What is known of a part without its table.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    pub(super) open: Tally,
    /// The indices that it closes itself, rather than in the parts that it joins.
    pub(super) closed: Tally,
    /// Its edges that leave the source.
    pub(super) supplies: u32,
    /// The sinks that have no edges outside it.
    pub(super) inner_sinks: u32,
    /// Its one-way edges that can still show in a state.
    pub(super) one_way: u32,
    /// The states in which no sink is drawn.
    undrawn: f64,
    /// How many states with a drawn sink there are for each of those.
    drawn: f64,
    /// The pairs of states that making it joins.
    pub(super) pairs: f64,
    /// What making it costs, in pairs of two-way states.
    pub(super) work: f64,
}

impl Shape {
    pub(super) fn states(&self) -> f64 {
        self.undrawn * (1.0 + self.drawn)
    }

    /// The nodes that are open while it is made.
    pub(super) fn nodes_at_once(&self) -> usize {
        self.open.nodes() + self.closed.nodes()
    }

    pub(super) fn gates_at_once(&self) -> usize {
        self.open.gates() + self.closed.gates()
    }
}

/// Estimates shapes for one graph.
pub(super) struct Estimator {
    draws: bool,
    /// For each number of nodes, the partitions of them that a part can make.
    partitions: [f64; MOST_NODES + 1],
}

impl Estimator {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { draws: graph.objective == Objective::Demand, partitions: partitions(0.0) }
    }

    /// Expects paths to cross: from never at 0, as in a sweep of a grid, to in every way at 1.
    pub(super) fn with_crossing(&self, crossing: f64) -> Self {
        Self { partitions: partitions(crossing), ..*self }
    }

    /// The shape of one edge, which is `certain` if its arc cannot be down.
    pub(super) fn edge(
        &self,
        [open, closed]: [Tally; 2],
        supplies: bool,
        one_way: bool,
        certain: bool,
    ) -> Shape {
        let shape = Shape {
            open,
            closed,
            supplies: supplies.into(),
            one_way: one_way.into(),
            ..Shape::default()
        };
        let pairs = 2f64.powi(shape.gates_at_once() as i32) + f64::from(!certain);
        self.completed(shape, pairs, 0.0)
    }

    /// The shape of two parts together.
    pub(super) fn joined(&self, a: &Shape, b: &Shape, [open, closed]: [Tally; 2]) -> Shape {
        let shape = Shape {
            open,
            closed,
            supplies: a.supplies + b.supplies,
            inner_sinks: a.inner_sinks + b.inner_sinks,
            one_way: a.one_way + b.one_way,
            ..Shape::default()
        };
        let shared =
            |kind: Kind| a.open.of(kind) + b.open.of(kind) - open.of(kind) - closed.of(kind);
        let undrawn = a.undrawn * b.undrawn
            / (power(PER_SHARED_NODE_GATE, shared(Kind::NodeGate))
                * power(PER_RISK, shared(Kind::Risk)));
        self.completed(shape, undrawn, a.drawn + b.drawn)
    }

    fn completed(&self, mut shape: Shape, undrawn_pairs: f64, drawn: f64) -> Shape {
        let nodes = shape.open.nodes();
        shape.inner_sinks += shape.closed.of(Kind::Sink) as u32;
        shape.pairs = undrawn_pairs * (1.0 + drawn);
        // A pair with one-way links takes several times as long, and more arcs make more such pairs.
        let slowness = 1.0 + 0.5 * f64::from(shape.one_way.min(6));
        if nodes < 2 {
            shape.one_way = 0;
        }
        // Links from and to supplied nodes are forgotten, so fewer arcs show beside a source.
        let showing = if shape.supplies > 0 { nodes } else { 2 * nodes };
        let mut most = self.partitions[(nodes + usize::from(shape.supplies > 0)).min(MOST_NODES)]
            * power(PER_NODE_GATE, shape.open.of(Kind::NodeGate))
            * power(PER_RISK, shape.open.of(Kind::Risk))
            * power(PER_ONE_WAY_ARC, (shape.one_way as usize).min(showing));
        let sinks = shape.inner_sinks as usize;
        if self.draws {
            shape.drawn = (0.4 * nodes as f64).min(3.0 * sinks as f64);
        } else if sinks > 0 {
            // An open sink always waits, so only the groups without one may or may not.
            let markable = shape.open.of(Kind::Junction);
            let each_sink = 1.0 + 0.5 * markable.min(5) as f64;
            most *= power(each_sink, sinks.min(SLOTS)).min(power(PER_MARKABLE_NODE, markable));
        }
        shape.undrawn = undrawn_pairs.min(most).max(1.0);
        shape.work = shape.pairs * slowness + shape.states();
        // What has too few slots is dearer than that, and dearer for each that it lacks.
        let excess = shape.nodes_at_once().saturating_sub(SLOTS)
            + shape.gates_at_once().saturating_sub(MOST_OPEN_GATES);
        if excess > 0 {
            shape.work = (shape.work + MOST_WORK) * power(4.0, excess.min(MOST_NODES));
        }
        shape
    }
}

#[inline]
fn power(base: f64, exponent: usize) -> f64 {
    if exponent == 0 { 1.0 } else { base.powi(exponent as i32) }
}

/// The partitions of each number of nodes: from those without crossings, Catalan's numbers, at a
/// `crossing` of 0, to all, Bell's numbers, at 1.
fn partitions(crossing: f64) -> [f64; MOST_NODES + 1] {
    let (mut catalan, mut triangle) = (1.0, [1.0; MOST_NODES + 2]);
    std::array::from_fn(|count| {
        if crossing == 0.0 {
            let next = catalan * (4 * count + 2) as f64 / (count + 2) as f64;
            return std::mem::replace(&mut catalan, next);
        }
        // Each row of Bell's triangle starts with a Bell number, the end of the row before.
        let mixed = catalan * (triangle[0] / catalan).powf(crossing);
        catalan *= (4 * count + 2) as f64 / (count + 2) as f64;
        let mut sum = triangle[count];
        for cell in &mut triangle[..count + 2] {
            sum += std::mem::replace(cell, sum);
        }
        mixed
    })
}
