//! The differences between two versions of a network, in words.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::network::{Arc, Network, Pin, Sinks};

use super::typed;

/// One line for each difference. Arcs are matched by id.
pub(in crate::tui) fn between(before: &Network, after: &Network) -> Vec<String> {
    let mut lines = Vec::new();
    let [old, new] = [before, after].map(|network| typed::list(network, &network.sources));
    if old != new {
        lines.push(format!("sources {old} → {new}"));
    }
    let [old, new] = [before, after].map(sinks);
    if old != new {
        lines.push(format!("sinks {old} → {new}"));
    }
    // Most edits touch a few arcs, and only those are worth looking up.
    let (start, end) = shared_ends(&before.arcs, &after.arcs);
    let [old, new] = [before, after].map(|network| &network.arcs[start..network.arcs.len() - end]);
    let earlier: FxHashMap<&str, &Arc> = old.iter().map(|arc| (arc.id.as_str(), arc)).collect();
    for arc in new {
        match earlier.get(arc.id.as_str()) {
            Some(old) => lines.extend(of_arc((before, old), (after, arc))),
            None => lines.push(added(after, arc)),
        }
    }
    let kept: FxHashSet<&str> = new.iter().map(|arc| arc.id.as_str()).collect();
    let deleted = old.iter().filter(|arc| !kept.contains(arc.id.as_str()));
    lines.extend(deleted.map(|arc| format!("{} deleted: {}", arc.id, ends(before, arc))));
    lines
}

/// How many items two lists have in common at their start, and how many more at their end.
pub(super) fn shared_ends<T: PartialEq>(a: &[T], b: &[T]) -> (usize, usize) {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let ends = a[start..].iter().rev().zip(b[start..].iter().rev());
    (start, ends.take_while(|(a, b)| a == b).count())
}

/// An arc's ends, with its direction between them.
pub(in crate::tui) fn ends(network: &Network, arc: &Arc) -> String {
    let [from, to] = [arc.from, arc.to].map(|end| network.nodes[end].name());
    format!("{from}{}{to}", if arc.directed { '→' } else { '–' })
}

pub(in crate::tui) fn sinks(network: &Network) -> String {
    match &network.sinks {
        Sinks::All => "all".into(),
        Sinks::Nodes(nodes) => typed::list(network, nodes),
    }
}

fn added(network: &Network, arc: &Arc) -> String {
    let Arc { id, probability, cost, .. } = arc;
    let pin = arc.pin.map_or(String::new(), |pin| format!(", {}", pin_name(Some(pin))));
    format!("{id} added: {}, probability {probability}, cost {cost}{pin}", ends(network, arc))
}

fn of_arc((before, old): (&Network, &Arc), (after, new): (&Network, &Arc)) -> Vec<String> {
    let (id, mut lines) = (&new.id, Vec::new());
    if old.cost != new.cost {
        lines.push(format!("{id} cost {} → {}", old.cost, new.cost));
    }
    if old.probability != new.probability {
        lines.push(format!("{id} probability {} → {}", old.probability, new.probability));
    }
    if old.pin != new.pin {
        lines.push(format!("{id} {}", pin_name(new.pin)));
    }
    if (old.from, old.to, old.directed) != (new.from, new.to, new.directed) {
        lines.push(format!("{id} now {}, was {}", ends(after, new), ends(before, old)));
    }
    lines
}

pub(in crate::tui) fn pin_name(pin: Option<Pin>) -> &'static str {
    match pin {
        Some(Pin::In) => "always included",
        Some(Pin::Out) => "forbidden",
        None => "freed",
    }
}
