//! What a column or attribute means, going by its name.

/// The meaning of one of an arc's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Id,
    From,
    To,
    Probability,
    /// The probability that the arc fails.
    Failure,
    Cost,
    Length,
    Directed,
    Pin,
    Other,
}

/// The words that name an arc's direction.
pub(super) const ONE_WAY: &str = "directed one-way oneway";
pub(super) const TWO_WAY: &str = "undirected two-way twoway mutual both bidirectional";

/// Words that say only that a value belongs to an arc.
const FILLERS: &str = "arc edge link pipe line segment connection of the in is";
const NODE_WORDS: &str =
    "node vertex junction station site city bus stop point location router id name no";
const CHANCES: &str = "probability probabilities prob p chance";
const FAILURES: &str = "failure failures fail failing outage break breakage down";
const NEGATIONS: &str = "no not non without loss";
const PERCENTS: &str = "percent percentage pct";

/// Each role, the words of which its name needs one, and the words that may go with them.
const NAMES: &[(Role, &str, &[&str])] = &[
    (Role::From, "from source src u start origin tail upstream von", &[NODE_WORDS]),
    (Role::To, "to target tgt dst dest destination v end head sink downstream nach", &[NODE_WORDS]),
    (Role::Probability, CHANCES, &[PERCENTS, "success survival working operating up"]),
    (
        Role::Probability,
        "reliability availability wahrscheinlichkeit zuverlässigkeit",
        &[CHANCES, PERCENTS],
    ),
    (Role::Failure, "unreliability unavailability q pfail pof", &[PERCENTS]),
    (
        Role::Cost,
        "cost costs price capex kosten preis",
        &["build building construction installation total eur euro euros usd gbp dollars"],
    ),
    (Role::Length, "length len dist distance länge", &["km m mi ft miles feet metres meters"]),
    (Role::Directed, "directed oneway", &[]),
    (Role::Pin, "pin pinned", &[]),
    (Role::Id, "id", &[]),
];

impl Role {
    /// The role of the value called `name`, in any case and with any unit in brackets. A name
    /// with a word that could change its meaning ("cost per km", "failure rate") has none.
    pub(super) fn of(name: &str) -> Self {
        if name.len() > 80 {
            return Self::Other;
        }
        let (name, remark) = name.split_once(['(', '[']).unwrap_or((name, ""));
        let is_rate = remark.contains('/') || words(remark).iter().any(|word| word == "per");
        let mut words = words(name);
        let names_an_arc = words.len() == 1 && has("arc edge link pipe", &words[0]);
        words.retain(|word| !has(FILLERS, word));
        let only = |lists: &[&str]| words.iter().all(|w| lists.iter().any(|list| has(list, w)));
        let any = |list: &str| words.iter().any(|word| has(list, word));
        match words.concat().as_str() {
            _ if is_rate => return Self::Other,
            _ if names_an_arc => return Self::Id,
            "node1" | "nodea" | "sitea" | "fbus" | "vertex1" | "fromnode" | "startnode" => {
                return Self::From;
            }
            "node2" | "nodeb" | "siteb" | "tbus" | "vertex2" | "tonode" | "endnode" => {
                return Self::To;
            }
            "oneway" => return Self::Directed,
            "failureprobability" | "failureprob" | "failprob" => return Self::Failure,
            _ if any(FAILURES) && any(CHANCES) && only(&[FAILURES, CHANCES, PERCENTS]) => {
                return Self::Failure;
            }
            _ => {}
        }
        let fits = |(_, needed, allowed): &&(Role, &str, &[&str])| {
            any(needed) && only(&[&[*needed], *allowed].concat())
        };
        match NAMES.iter().find(fits) {
            Some((Self::Probability, ..)) if mentions(remark, NEGATIONS) => Self::Other,
            Some((Self::Probability, ..)) if mentions(remark, FAILURES) => Self::Failure,
            Some(&(role, ..)) => role,
            None => Self::Other,
        }
    }

    /// The name that batnet writes, which wins over a synonym.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Id => "id",
            Self::From => "from",
            Self::To => "to",
            Self::Probability => "probability",
            Self::Failure => "failure probability",
            Self::Cost => "cost",
            Self::Length => "length",
            Self::Directed => "directed",
            Self::Pin => "pin",
            Self::Other => "value",
        }
    }
}

/// Whether a column with this name counts in percent.
pub(super) fn in_percent(name: &str) -> bool {
    name.contains('%') || mentions(name, PERCENTS)
}

fn mentions(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| has(list, word))
}

/// Whether `word` is in the space-separated `list`, in any case.
pub(super) fn has(list: &str, word: &str) -> bool {
    list.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|listed| listed.eq_ignore_ascii_case(word.as_bytes()))
}

/// The lower-case words of "From node", "from_node" or "fromNode".
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in name.chars() {
        if after_lower && c.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.extend(c.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).map(Into::into).collect()
}
