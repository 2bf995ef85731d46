//! The layered search that tells whether a vector is connected (the paper's 3.3).
//!
//! The lesson starts with the middle arc missing, as in the paper's Figure 2. After each search
//! that succeeds it takes away an arc into the last layer, so that a class sees both endings.

use super::notation::{self, UNSET, arc_name};
use super::problem::Problem;
use super::scene::{Column, Mark, Scene, Table};
use super::set::Set;
use super::walk::{Outline, Walk};

pub(super) const OUTLINE: Outline = Outline {
    name: "PLSA",
    title: "Layered search",
    code: &[
        "L = L_1 = the source; i = 2",
        "L_i = the nodes outside L that\nare one arc of X from L_(i-1)",
        "Sink reached? X is connected",
        "L_i empty? X is disconnected",
        "Add L_i to L, raise i; go to STEP 1",
    ],
    asks_at: None,
};

#[derive(Clone, Copy, PartialEq)]
enum At {
    Introduction,
    /// STEP 0, after taking this arc away.
    Started(Option<usize>),
    Layer,
    NotYet,
    /// STEP 2, with the arc that reached the last sink.
    Connected(Option<usize>),
    NotEmpty,
    Disconnected,
    Merged,
}

#[derive(Clone)]
pub(super) struct Plsa {
    at: At,
    x: Set,
    layers: Vec<Set>,
    /// How many of the layers are in L.
    merged: usize,
}

impl Plsa {
    pub(super) fn new(problem: &Problem) -> Self {
        let x = problem.built(problem.sample());
        Self { at: At::Introduction, x, layers: Vec::new(), merged: 0 }
    }

    /// The nodes of the first `count` layers.
    fn first(&self, count: usize) -> Set {
        self.layers[..count].iter().fold(Set::EMPTY, |all, &layer| all | layer)
    }

    fn missing_sinks(&self, problem: &Problem) -> Set {
        problem.sinks - self.first(self.layers.len())
    }

    /// The arcs that lead into the layer with this index, and end at one of `ends`.
    fn arcs_into(&self, problem: &Problem, layer: usize, ends: Set) -> Set {
        let before = self.first(layer);
        let arrives =
            |&arc: &usize| problem.crossing(arc, before).is_some_and(|n| ends.contains(n));
        self.x.iter().filter(arrives).collect()
    }

    fn start(&mut self, problem: &Problem, removed: Option<usize>) -> At {
        self.x = removed.map_or(self.x, |arc| self.x.without(arc));
        (self.layers, self.merged) = (vec![problem.sources], 1);
        At::Started(removed)
    }

    fn row(&self, problem: &Problem, index: usize) -> Vec<String> {
        let layer = self.layers[index];
        let union = (index < self.merged).then(|| notation::nodes(problem, self.first(index + 1)));
        let remark = if index == 0 {
            if layer.len() == 1 { "source" } else { "sources" }.into()
        } else if layer.is_empty() {
            "nothing new".into()
        } else if problem.sinks.is_inside(self.first(index + 1)) {
            "sink reached".into()
        } else {
            format!("by {}", notation::arcs(problem, self.arcs_into(problem, index, layer)))
        };
        let number = (index + 1).to_string();
        vec![number, notation::nodes(problem, layer), union.unwrap_or_default(), remark]
    }

    fn why(&self, problem: &Problem) -> String {
        let (i, layer) = (self.layers.len(), self.layers.last().copied().unwrap_or_default());
        let missing = notation::sinks(problem, self.missing_sinks(problem));
        let nodes = notation::nodes(problem, layer);
        match self.at {
            At::Introduction => "PLSA will test this X. Then it will take arcs away, one after \
                                 another, until you have seen both endings."
                .into(),
            At::Started(None) => format!("The search starts where the supply is: L_1 = {nodes}."),
            At::Started(Some(arc)) => format!(
                "What if {}, an arc into the last layer, is missing too? The search starts again \
                 from L_1 = {nodes}.",
                arc_name(problem, arc)
            ),
            At::Layer if layer.is_empty() => {
                format!("No arc of X leads from L_{} to a new node, so L_{i} is empty.", i - 1)
            }
            At::Layer => format!(
                "From L_{}, going along {} leads somewhere new: L_{i} = {nodes}.",
                i - 1,
                notation::arcs(problem, self.arcs_into(problem, i - 1, layer))
            ),
            At::NotYet => format!("The layers have not reached {missing}, so the search goes on."),
            At::Connected(_) => format!(
                "The layers have reached {}, so X is connected. No node was visited twice.",
                notation::sinks(problem, problem.sinks)
            ),
            At::NotEmpty => format!("L_{i} is not empty, so there is somewhere to go on from."),
            At::Disconnected => format!(
                "L_{i} is empty, so no later layer can reach {missing}: X is disconnected. Every \
                 vector in the later lessons takes this test."
            ),
            At::Merged => format!("L_{i} joins L, so that no later layer takes its nodes again."),
        }
    }
}

impl Walk for Plsa {
    fn advance(&mut self, problem: &Problem) {
        self.at = match self.at {
            At::Introduction => self.start(problem, None),
            At::Connected(last) => self.start(problem, last),
            At::Started(_) | At::Merged => {
                let (last, reached) = (self.layers[self.merged - 1], self.first(self.merged));
                self.layers.push(problem.next_layer(self.x, last, reached));
                At::Layer
            }
            At::Layer if self.missing_sinks(problem).is_empty() => {
                At::Connected(self.arcs_into(problem, self.merged, problem.sinks).iter().next())
            }
            At::Layer => At::NotYet,
            At::NotYet if self.layers[self.merged].is_empty() => At::Disconnected,
            At::NotYet => At::NotEmpty,
            At::NotEmpty => {
                self.merged += 1;
                At::Merged
            }
            At::Disconnected => At::Disconnected,
        };
    }

    fn mark(&self) -> Option<Mark> {
        match self.at {
            At::Disconnected | At::Connected(None) => Some(Mark::End),
            At::Connected(_) => Some(Mark::Level),
            At::Layer => Some(Mark::Improvement),
            _ => None,
        }
    }

    fn scene(&self, problem: &Problem) -> Scene {
        let newest = self.layers.get(self.merged);
        Scene {
            step: match self.at {
                At::Introduction => None,
                At::Started(_) => Some(0),
                At::Layer => Some(1),
                At::NotYet | At::Connected(_) => Some(2),
                At::NotEmpty | At::Disconnected => Some(3),
                At::Merged => Some(4),
            },
            variables: vec![
                vec![("X", notation::binary(problem, self.x))],
                vec![
                    ("i", notation::or_unset((self.merged > 0).then_some(self.merged + 1))),
                    ("L_i", newest.map_or(UNSET.into(), |&layer| notation::nodes(problem, layer))),
                ],
                vec![("L", notation::nodes(problem, self.first(self.merged)))],
            ],
            arcs: self.x,
            layers: self.layers.clone(),
            table: Table {
                title: "Layers".into(),
                columns: vec![
                    Column::number("i"),
                    Column::text("L_i"),
                    Column::text("L").optional(),
                    Column::text("remark"),
                ],
                rows: (0..self.layers.len()).map(|index| self.row(problem, index)).collect(),
            },
            why: self.why(problem),
        }
    }
}
