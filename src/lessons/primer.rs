//! The pages that open each lesson: an idea, an example from the network at hand, and new words.

use super::glossary::{self, Word};
use super::halting;
use super::notation::{self, count, counted};
use super::problem::Problem;
use super::set::Set;

/// One screen of reading.
pub(crate) struct Page {
    pub(crate) title: &'static str,
    /// The words that are first used here.
    pub(crate) words: &'static [Word],
    pub(crate) passage: fn(&Problem) -> Passage,
}

pub(crate) struct Passage {
    pub(crate) paragraphs: Vec<String>,
    /// The arcs that stand out in the graph.
    pub(crate) arcs: Set,
}

fn passage<const N: usize>(arcs: Set, paragraphs: [&str; N]) -> Passage {
    Passage { paragraphs: paragraphs.map(String::from).to_vec(), arcs }
}

pub(super) const PROBLEM: &[Page] = &[
    Page { title: "What is being asked", words: glossary::NETWORK, passage: question },
    Page { title: "Writing a choice down", words: glossary::DESIGN, passage: design },
    Page { title: "What makes a design good", words: glossary::GOAL, passage: goal },
];
pub(super) const RELIABILITY: &[Page] =
    &[Page { title: "Where R(X) comes from", words: glossary::STATES, passage: states }];
pub(super) const BAT: &[Page] =
    &[Page { title: "Listing every design", words: glossary::BAT, passage: listing }];
pub(super) const PLSA: &[Page] =
    &[Page { title: "Is it connected?", words: glossary::PLSA, passage: layers }];
pub(super) const PATHS: &[Page] = &[
    Page { title: "A tempting shortcut", words: glossary::PATHS, passage: shortcut },
    Page { title: "The sure way", words: glossary::CONTEST, passage: contest },
];
pub(super) const DOMINANCE: &[Page] = &[
    Page { title: "Ruling vectors out unseen", words: glossary::DOMINANCE, passage: dominance },
    Page { title: "Too many arcs, or too few", words: glossary::SIZES, passage: sizes },
];
pub(super) const STEPWISE: &[Page] = &[
    Page { title: "One size at a time", words: glossary::LEVELS, passage: levels },
    Page { title: "From one S to the next", words: glossary::LIMITS, passage: limits },
];
pub(super) const ALGORITHM: &[Page] = &[
    Page { title: "Putting it together", words: glossary::METHOD, passage: method },
    Page { title: "When to go on", words: &[], passage: when_to_go_on },
    Page { title: "When to halt", words: glossary::TIES, passage: when_to_halt },
];
pub(super) const SAVINGS: &[Page] =
    &[Page { title: "What was gained?", words: glossary::SAVINGS, passage: savings }];

fn question(problem: &Problem) -> Passage {
    let (all, budget) = (problem.cost(problem.everything()), problem.budget);
    let named = |role: &str, nodes: Set| match nodes.to_vec()[..] {
        [only] => format!("the {role}, node {},", notation::node_name(problem, only)),
        _ if role == "sink" => "every sink".into(),
        _ => "any source".into(),
    };
    let facts = format!(
        "Water must get from {} to {} along arcs. All arcs would cost {all}; the budget is \
         {budget}. Built arcs can fail.",
        named("source", problem.sources),
        named("sink", problem.sinks)
    );
    let question = "Which should you build, to give the water the best chance of arriving?";
    passage(problem.pinned, [&facts, question])
}

fn design(problem: &Problem) -> Passage {
    let arcs = problem.built(problem.example());
    let example = format!(
        "Built arcs are drawn solid and ticked in the list; the others are dotted. This design \
         builds {}.",
        notation::arcs(problem, arcs)
    );
    let written = format!("X = {}", notation::binary(problem, arcs));
    let cost = format!("C(X) = {}", notation::cost(problem, arcs));
    let mut passage = passage(arcs, [&example, &written, &cost]);
    if problem.free.len() < problem.network.arcs.len() {
        passage.paragraphs.push("Arcs that you pinned in or out are not up for choice.".into());
    }
    passage
}

fn goal(problem: &Problem) -> Passage {
    let example = problem.example();
    let arcs = problem.built(example);
    let reliability = notation::reliability(problem.outcome(example));
    let (finding, working) = if !problem.connects(example) {
        ("Even with every arc built, this network is disconnected:", reliability)
    } else if problem.is_minimal_path(example) && arcs == example && !arcs.is_empty() {
        let product = notation::product(problem, arcs, arcs, &reliability);
        ("This design is connected, but works only if all its arcs do:", product)
    } else {
        ("This design is connected:", reliability)
    };
    let task = "A spare route raises R(X), and the cost too. Before any method is shown, try to \
                find the optimum yourself.";
    passage(arcs, [finding, &format!("R(X) = {working}"), task])
}

fn states(problem: &Problem) -> Passage {
    let arcs = problem.built(problem.sample());
    let example = format!(
        "This design has {}. Each works or has failed, which makes {}.",
        counted(arcs.len() as u64, "arc"),
        counted(1 << arcs.len(), "state")
    );
    let idea = "Exactly one of them comes about. So R(X) is the sum of the probabilities of the \
                states that connect.";
    passage(arcs, [&example, idea])
}

fn listing(problem: &Problem) -> Passage {
    let m = problem.free.len();
    let size = format!(
        "To be sure of the optimum, a computer can try every design. With m = {m} arcs there are \
         2^{m} = {}.",
        count(1 << m)
    );
    let idea = "The BAT lists them by counting in binary, lowest digit on the left: make the \
                first 0 a 1, and every entry before it a 0.";
    passage(problem.pinned, [&size, idea])
}

fn layers(problem: &Problem) -> Passage {
    let paragraphs = [
        "You can see whether a vector is connected. A computer needs a test.",
        "PLSA spreads out from the source like water, a layer at a time, until it reaches \
         the sink or can reach nothing new.",
    ];
    passage(problem.built(problem.sample()), paragraphs)
}

fn shortcut(problem: &Problem) -> Passage {
    let paragraphs = [
        "Supply arrives exactly when some minimal path works. So older methods list the MPs, and \
         keep each one whose own cost is within the budget.",
        "The first half of this lesson tries that. Watch what the kept paths cost together.",
    ];
    passage(problem.built(problem.example()), paragraphs)
}

fn contest(problem: &Problem) -> Passage {
    let paragraphs = [
        "The second half holds the whole design to the budget. It judges every vector that the \
         BAT lists, and remembers the best so far.",
        "From here on you can press g to guess each verdict before it is shown.",
    ];
    passage(problem.pinned, paragraphs)
}

fn dominance(problem: &Problem) -> Passage {
    let paragraphs = [
        "Adding an arc never lowers the cost, and never lowers the reliability.",
        "Rule 1: if X is over budget, so is X with more arcs added.",
        "Rule 2: if X is feasible, then X with arcs taken away cannot beat it.",
    ];
    passage(problem.built(problem.sample()), paragraphs)
}

fn sizes(problem: &Problem) -> Passage {
    let paragraphs = [
        "Counting its arcs can be enough to rule a vector out. With too many it must be over \
         budget. With too few it cannot hold a path within the budget.",
        "The lesson finds both limits. Then it reads the BAT's list backwards, so that each \
         vector comes before those that lie inside it.",
    ];
    passage(problem.built(problem.cheapest(problem.m_max())), paragraphs)
}

fn levels(problem: &Problem) -> Passage {
    let vector = problem.example();
    let idea = "The BAT mixes vectors of all sizes, though only those of m_min to m_max arcs \
                matter. Naming the built arcs lets us list one size alone.";
    let level = format!("This design is on level d = {}:", vector.len());
    let forms = format!(
        "S = {}, B(S) = {}",
        notation::stepwise(vector),
        notation::binary(problem, problem.built(vector))
    );
    passage(problem.built(vector), [idea, &level, &forms])
}

fn limits(problem: &Problem) -> Passage {
    let paragraphs = [
        "A level starts with the first d arcs. To go on, raise by 1 the last entry of S that is \
         below its limit in U. Then line up those after it, each 1 more than the one before.",
        "With 5 arcs and d = 3, the limits are U = (3, 4, 5). After (1, 2, 4) comes (1, 2, 5), and \
         then (1, 3, 4).",
    ];
    passage(problem.pinned, paragraphs)
}

fn method(problem: &Problem) -> Passage {
    let paragraphs = [
        "More arcs never hurt, so the optimum tends to have nearly m_max of them. Start on that \
         level, and work down.",
        "Every smaller vector is one of that level with arcs taken away, which never raises R(X). \
         So one level can prove that nothing below it beats X*, and then the search halts.",
    ];
    passage(problem.built(problem.cheapest(problem.m_max())), paragraphs)
}

fn when_to_go_on(problem: &Problem) -> Passage {
    Passage { paragraphs: halting::going_on().into(), arcs: problem.pinned }
}

fn when_to_halt(problem: &Problem) -> Passage {
    Passage { paragraphs: halting::halting().into(), arcs: problem.pinned }
}

fn savings(problem: &Problem) -> Passage {
    let paragraphs = [
        "You have seen three ways to the optimum: the plain BAT, the BAT with dominance, and the \
         stepwise BAT of Algorithm 5.",
        "This lesson runs each to its halt and counts the vectors that it looks at: on the \
         bridge, and on the water network.",
    ];
    passage(problem.pinned, paragraphs)
}
