//! The words of the lessons, grouped by the page that brings them in, and of the engines' counters.

/// A term and what it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    /// Its names, with commas between them.
    pub(crate) term: &'static str,
    pub(crate) meaning: &'static str,
}

const fn word(term: &'static str, meaning: &'static str) -> Word {
    Word { term, meaning }
}

#[rustfmt::skip]
pub(super) const NETWORK: &[Word] = &[
    word("node", "A place in the network, drawn as its number or name."),
    word("arc", "A link that could be built. \"a1 1-2\" is arc a1, between nodes 1 and 2. It carries both ways, unless it is written 1>2."),
    word("source, sink", "Where the supply starts, drawn in ( ), and must arrive, in [ ]."),
    word("cost, budget", "The price of an arc, and the most that all built arcs may cost."),
    word("p", "The probability that a built arc works. Each fails independently."),
    word("bridge", "The paper's small example network. The key e changes to another."),
];

#[rustfmt::skip]
pub(super) const DESIGN: &[Word] = &[
    word("design", "A choice of which arcs to build, such as {a1, a4}."),
    word("vector, X", "A design written as a list with an entry for each arc, in order: 1 if the arc is built and 0 if not. X stands for the vector at hand."),
    word("C(X)", "The cost of X: the sum of the costs of its arcs."),
];

#[rustfmt::skip]
pub(super) const GOAL: &[Word] = &[
    word("connected", "Its arcs, if none fails, lead from source to sink."),
    word("disconnected", "Not connected, so it can never work."),
    word("feasible", "Connected, and not over budget."),
    word("reliability, R(X)", "The probability that the arcs of X that happen to work still lead from source to sink. R for short."),
    word("optimum", "The feasible design with the highest reliability."),
];

#[rustfmt::skip]
pub(super) const STATES: &[Word] = &[
    word("state", "One way that things can turn out: which built arcs work and which have failed. It connects if those that work lead from source to sink."),
    word("Pr", "Probability. For a state, multiply p for each arc that works and 1 - p for each that has failed."),
    word("STEP", "A numbered line of a method, as on the next screen."),
    word("move", "One STEP carried out. Right makes a move, and Space plays them."),
    word("next find", "The key i skips to a move that finds something, like a connection."),
    word("guess", "From lesson 5 on, the key g lets you answer before the screen does."),
];

#[rustfmt::skip]
pub(super) const BAT: &[Word] = &[
    word("BAT", "The binary-addition tree of W.-C. Yeh, whose paper these lessons follow. It lists every vector by adding 1 in binary. Despite the name, no tree is built."),
    word("m", "The number of arcs to choose from."),
    word("i, x_i", "A position, and the entry of X there: x_2 belongs to arc 2."),
    word("minimal path, MP", "A connected design with no arc to spare: take any away and it is disconnected. Also just called a path."),
];

#[rustfmt::skip]
pub(super) const PLSA: &[Word] = &[
    word("PLSA", "The path-based layered-search algorithm: the test of whether a vector is connected. Despite the name it lists no paths, and only asks if there is one."),
    word("layer, L_i", "The nodes first reached in round i of PLSA. L_1 is the source. The drawing writes L1, L2 and so on beside them."),
    word("L", "All the nodes of the layers that are finished."),
];

#[rustfmt::skip]
pub(super) const PATHS: &[Word] = &[
    word("C(MP)", "The cost of a minimal path: the sum of the costs of its arcs."),
    word("Pr(MP)", "The probability that all its arcs work: the product of their p."),
    word("Pr(any)", "The probability that at least one of the kept paths works."),
];

#[rustfmt::skip]
pub(super) const CONTEST: &[Word] = &[
    word("X*, R(X*)", "The most reliable feasible vector so far, and its reliability."),
    word("verdict", "What judging a vector finds. It is the first that applies of disconnected, over budget, no better and new best. Lesson 6 adds three more."),
    word("no better", "Feasible, but R(X) is not above R(X*)."),
    word("new best", "Feasible, and R(X) beats R(X*), so X becomes X*."),
];

#[rustfmt::skip]
pub(super) const DOMINANCE: &[Word] = &[
    word("inside", "X lies inside a larger vector if that has every arc of X, and more."),
    word("dominated", "Inside a feasible vector, and so ruled out by rule 2. If a feasible X leaves enough unspent for one more arc, it is inside such a vector. Its verdict is then \"dominated\" in place of \"no better\"."),
    word("dominance", "The use of both rules. What rule 1 drops is just called over budget."),
];

#[rustfmt::skip]
pub(super) const SIZES: &[Word] = &[
    word("m_max", "The most arcs that the budget can buy: how many of the cheapest fit."),
    word("m_min", "The fewest arcs of any minimal path that is within the budget."),
    word("too many, too few", "The verdicts on a vector with more arcs than m_max, or fewer than m_min. They are tried before all the others."),
];

#[rustfmt::skip]
pub(super) const LEVELS: &[Word] = &[
    word("level, d", "Level d is all the vectors that build exactly d arcs."),
    word("stepwise, S", "A stepwise vector S lists the numbers of the built arcs, rising."),
    word("B(S)", "The same design as a vector of 0s and 1s: X = B(S). From here on X* is written this way: B(1, 4) is short for 1s in places 1 and 4."),
];

#[rustfmt::skip]
pub(super) const LIMITS: &[Word] = &[
    word("stepwise BAT", "The way to list one level, each S made from the one before."),
    word("U", "The last S of a level: the last d arcs."),
    word("s_i, u_i", "Entry i of S, and entry i of U, which is the most it can be."),
];

#[rustfmt::skip]
pub(super) const METHOD: &[Word] = &[
    word("Algorithm 5", "The paper's name for the whole method: the stepwise BAT on one level after another, from m_max down, with rules for when to halt. Its Algorithms 1 and 2 are the BAT and PLSA, and it numbers none 3 or 4."),
];

#[rustfmt::skip]
pub(super) const TIES: &[Word] = &[
    word("tie", "Two designs of the same reliability. After the halt, batnet settles ties by looking for the cheapest design that is as reliable as X*."),
];

#[rustfmt::skip]
pub(super) const SAVINGS: &[Word] = &[
    word("plain BAT", "Judging every vector that the BAT lists, with nothing skipped."),
    word("water network", "The paper's real example: the pipes between 15 towns in Taiwan."),
    word("engine", "One of the searches that batnet's Explore screen can run."),
];

/// What the Search panel of Explore shows.
#[rustfmt::skip]
pub(crate) const COUNTERS: &[Word] = &[
    word("d, vectors", "The stepwise engine has a row for each level d, with how many of its vectors are settled. The other columns add up to that number. The bat engine counts the vectors that it has tried, of all there are."),
    word("over budget", "Dropped for its cost."),
    word("disconnected", "Dropped because its arcs do not lead from source to sink."),
    word("bounded", "Dropped because its bound does not beat the best design so far."),
    word("evaluated", "Vectors whose reliability had to be computed."),
    word("feasible", "Vectors that are connected and within the budget."),
    word("prefixes", "The partial designs that the bound engine has tried. A prefix decides only the first few arcs, and stands for every way to go on."),
    word("depth", "How many arcs the prefixes at hand have decided."),
    word("dead ends", "Prefixes dropped because they pay for an arc that leads nowhere."),
    word("outdone", "Prefixes dropped for another that costs no more and is at least as reliable, however the two are finished. The paper's \"dominated\" is something else: inside a feasible vector."),
    word("best", "The reliability of the best design so far."),
    word("bound", "A reliability that is proven to be the most within reach: of a prefix or, on the panel, of any design within the budget."),
    word("gap", "The bound less the best. At 0 the best is proven optimal."),
];
