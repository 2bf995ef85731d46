//! Lists minimal paths one at a time.

use crate::network::Network;

use super::cuts::drop_ways_back;

/// What one turn of the search came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Turn {
    /// [`PathSearch::arcs`] is a minimal path.
    Found,
    Working,
    Done,
}

/// A depth-first search that can be put down after any turn.
///
/// It takes the sinks in order, and grows a branch backwards from each until that meets a source
/// or an earlier branch. A minimal path splits into such branches in just one way, so each is
/// found once. A branch only grows where it can still be finished, so the time from one path to
/// the next is polynomial.
pub(crate) struct PathSearch {
    /// For each node, the arcs that lead to it and the nodes that they come from.
    into: Vec<Vec<(usize, usize)>>,
    sinks: Vec<usize>,
    /// For each node: 0 for a source, k on the branch of the k-th sink, else `LOOSE`.
    branch: Vec<usize>,
    stack: Vec<Visit>,
    arcs: Vec<usize>,
    /// Whether the first branch is still to be started.
    fresh: bool,
    /// For each node, the value of `work` at the start of the last look-ahead that passed it.
    seen: Vec<usize>,
    work: usize,
}

const LOOSE: usize = usize::MAX;

/// A node on a branch, and how many of the arcs into it were tried. The last is in `arcs`.
#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    tried: usize,
}

impl PathSearch {
    pub(crate) fn new(network: &Network) -> Self {
        let allowed = network.buildable();
        let mut into = vec![Vec::new(); network.nodes.len()];
        for (index, arc) in allowed.iter().map(|&index| (index, &network.arcs[index])) {
            into[arc.to].push((index, arc.from));
            if !arc.directed {
                into[arc.from].push((index, arc.to));
            }
        }
        drop_ways_back(&network.sources, &mut into);
        let mut branch = vec![LOOSE; network.nodes.len()];
        for &source in &network.sources {
            branch[source] = 0;
        }
        Self {
            into,
            sinks: network.sink_nodes(),
            branch,
            stack: Vec::new(),
            arcs: Vec::new(),
            fresh: network.connects(allowed),
            seen: vec![0; network.nodes.len()],
            work: 0,
        }
    }

    /// The arcs chosen so far, in no useful order.
    pub(crate) fn arcs(&self) -> &[usize] {
        &self.arcs
    }

    /// How many arcs and sinks were looked at.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// Adds one arc or takes one back. Where `wanted` is false for the arcs so far, every path
    /// that starts with them is passed over.
    pub(crate) fn turn(&mut self, wanted: impl Fn(&[usize]) -> bool) -> Turn {
        if std::mem::take(&mut self.fresh) {
            return self.start_branch(0);
        }
        let Some(Visit { node, tried }) = self.stack.pop() else { return Turn::Done };
        if tried > 0 {
            self.arcs.pop();
        }
        let branch = self.branch[node];
        // The branch could be finished when it came here, so a sole way on needs no look-ahead.
        let forks = self.into[node].iter().filter(|way| self.branch[way.1] != branch).nth(1);
        let forks = forks.is_some();
        for way in tried..self.into[node].len() {
            let (arc, tail) = self.into[node][way];
            self.work += 1;
            self.arcs.push(arc);
            if self.branch[tail] != branch
                && wanted(&self.arcs)
                && (!forks || self.can_finish(tail, branch))
            {
                self.stack.push(Visit { node, tried: way + 1 });
                return match self.branch[tail] {
                    LOOSE => self.visit(tail, branch),
                    _ => self.start_branch(branch),
                };
            }
            self.arcs.pop();
        }
        self.branch[node] = LOOSE;
        Turn::Working
    }

    /// Starts on the first sink that is not reached yet, given that the first `done` are.
    fn start_branch(&mut self, done: usize) -> Turn {
        for (k, &sink) in self.sinks.iter().enumerate().skip(done) {
            self.work += 1;
            if self.branch[sink] == LOOSE {
                return self.visit(sink, k + 1);
            }
        }
        Turn::Found
    }

    fn visit(&mut self, node: usize, branch: usize) -> Turn {
        self.branch[node] = branch;
        self.stack.push(Visit { node, tried: 0 });
        Turn::Working
    }

    /// Whether a source or an earlier branch reaches `start` without touching `branch`.
    fn can_finish(&mut self, start: usize, branch: usize) -> bool {
        let stamp = self.work;
        let mut open = vec![start];
        while let Some(node) = open.pop() {
            if self.branch[node] < branch {
                return true;
            }
            if self.branch[node] == LOOSE && self.seen[node] != stamp {
                self.seen[node] = stamp;
                self.work += self.into[node].len();
                open.extend(self.into[node].iter().rev().map(|way| way.1));
            }
        }
        false
    }
}
