//! Which arcs the table lists.

use std::cmp::Ordering;

use crate::network::{Arc, Cost, Network, Probability};

use super::typed;

/// Terms that an arc must all pass.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Filter {
    pub(in crate::tui) text: String,
    terms: Vec<Term>,
}

#[derive(Clone, Debug)]
enum Term {
    /// Part of the id of the arc, or of the id or label of an end; in lower case.
    Word(String),
    Cost(Vec<Ordering>, Cost),
    Probability(Vec<Ordering>, Probability),
    Built(bool),
    Pinned,
}

impl Filter {
    pub(in crate::tui) fn parse(text: &str) -> Result<Self, String> {
        let mut words: Vec<String> = Vec::new();
        for word in text.to_lowercase().split_whitespace() {
            // A comparison may be typed with spaces round its sign.
            match words
                .last_mut()
                .filter(|last| last.ends_with(is_sign) || word.starts_with(is_sign))
            {
                Some(last) => *last += word,
                None => words.push(word.into()),
            }
        }
        let terms = words.iter().map(|word| term(word)).collect::<Result<_, _>>()?;
        Ok(Self { text: text.trim().into(), terms })
    }

    pub(in crate::tui) fn depends_on_design(&self) -> bool {
        self.terms.iter().any(|term| matches!(term, Term::Built(_)))
    }

    pub(in crate::tui) fn passes(&self, network: &Network, arc: &Arc, built: bool) -> bool {
        self.terms.iter().all(|term| match term {
            Term::Word(word) => {
                let ends = [arc.from, arc.to].map(|end| &network.nodes[end]);
                let names = ends.into_iter().flat_map(|node| [node.id.as_str(), node.name()]);
                names.chain([arc.id.as_str()]).any(|name| name.to_lowercase().contains(word))
            }
            Term::Cost(allowed, cost) => allowed.contains(&arc.cost.cmp(cost)),
            Term::Probability(allowed, p) => {
                allowed.contains(&arc.probability.value().total_cmp(&p.value()))
            }
            Term::Built(wanted) => built == *wanted,
            Term::Pinned => arc.pin.is_some(),
        })
    }
}

const SIGNS: [(char, Ordering); 3] =
    [('<', Ordering::Less), ('=', Ordering::Equal), ('>', Ordering::Greater)];

fn is_sign(c: char) -> bool {
    SIGNS.iter().any(|sign| sign.0 == c)
}

fn term(word: &str) -> Result<Term, String> {
    let (name, test) = word.split_at(word.find(is_sign).unwrap_or(word.len()));
    let value = test.trim_start_matches(is_sign);
    let signs = &test[..test.len() - value.len()];
    let allowed: Vec<Ordering> =
        SIGNS.iter().filter(|sign| signs.contains(sign.0)).map(|sign| sign.1).collect();
    Ok(match (name, allowed.is_empty()) {
        ("built", true) => Term::Built(true),
        ("unbuilt", true) => Term::Built(false),
        ("pinned", true) => Term::Pinned,
        ("c" | "cost", false) => Term::Cost(allowed, typed::cost(value)?),
        ("p" | "probability", false) => {
            Term::Probability(allowed, value.parse::<Probability>().map_err(|e| e.to_string())?)
        }
        _ => Term::Word(word.into()),
    })
}
