//! Links that are listed once in each direction, as exports of routers and streets have them.

use std::collections::{HashMap, VecDeque};

use crate::formats::number::coordinate;
use crate::formats::role::Role;
use crate::formats::{BothWays, Fault, Mend};
use crate::network::text::quoted;

use super::builder::Builder;
use super::content::DraftArc;

/// The values that two listings of one link have alike, besides those of its component.
const MEASURES: [Role; 5] =
    [Role::Length, Role::UnitCost, Role::Mtbf, Role::Mttr, Role::FailureRate];

/// Two arcs that lead opposite ways between the same nodes, by their indices.
struct Pair {
    first: usize,
    second: usize,
    /// Whether they have the same values.
    alike: bool,
}

impl Builder {
    /// Merges the arcs that list a link again, if the user asks for that or the file shows the
    /// pattern throughout.
    pub(super) fn settle_both_ways(
        &mut self,
        arcs: &mut Vec<DraftArc>,
        asked: Option<BothWays>,
    ) -> Result<(), Fault> {
        if asked == Some(BothWays::Parallel) {
            return Ok(());
        }
        let mut pairs = self.pairs(arcs)?;
        if asked.is_none() {
            // Two one-way arcs make a link no more reliable than one two-way arc does.
            let one_way = pairs.extract_if(.., |pair| arcs[pair.first].directed).count();
            if 2 * one_way == arcs.len() {
                self.notes.say(
                    "every link is listed in both directions, and is read as two one-way arcs: \
                     --both-ways merge makes it one two-way arc, paid for once",
                );
            }
        }
        let Some(example) = pairs.iter().find(|pair| !pair.alike).or(pairs.first()) else {
            return Ok(());
        };
        let place = arcs[example.second].place();
        let [from, to] = arcs[example.second].ends.map(|end| quoted(&self.nodes[end].id));
        let (paired, alike) = (pairs.len(), pairs.iter().filter(|pair| pair.alike).count());
        let links = arcs.iter().filter(|arc| !arc.directed).count().saturating_sub(paired);
        if asked.is_none() && alike < links {
            let some = format!(
                "links are listed in both directions ({paired} of {links}), like {from} to {to}"
            );
            // Two arcs with their own probabilities are two; a cost may just depend on the way.
            let is_as_reliable = |pair: &Pair| {
                let [first, second] =
                    [pair.first, pair.second].map(|arc| arcs[arc].component.plain.probability);
                first == second
            };
            let likely =
                if pairs.iter().all(is_as_reliable) && paired == links { paired } else { alike };
            if likely >= 2 && 3 * likely >= 2 * links {
                let cause = format!("{some}, but not all alike, so each may be one arc or two");
                return Err(Fault::mended(place, cause, [Mend::BothWays]));
            }
            let mend = "--both-ways merge makes each one arc";
            self.notes.warn(place, format!("{some}, and are read as parallel arcs: {mend}"));
            return Ok(());
        }
        if alike < paired {
            let what = "has other values than its other direction: those of the first are used";
            self.notes.warn(place, format!("the link from {from} to {to} {what}"));
        }
        let what = format!(
            "links that are listed in both directions ({paired}) are each read as one two-way arc: \
             --both-ways parallel keeps two"
        );
        self.notes.lose(arcs[pairs[0].second].place(), what);
        merge(arcs, &pairs);
        Ok(())
    }

    /// Pairs each arc with at most one that leads the other way: with a like one if there is one.
    fn pairs(&self, arcs: &[DraftArc]) -> Result<Vec<Pair>, Fault> {
        let mut taken = vec![false; arcs.len()];
        if pair_off(arcs, &mut taken.clone(), |_| (), true).is_empty() {
            return Ok(Vec::new());
        }
        // Lengths that were measured each way differ in their last digits.
        let rounded = |text: &str| coordinate(text).map_or(text.into(), |n| format!("{n:.5e}"));
        let measures =
            MEASURES.map(|role| self.arc_rows.each(role, |value| Ok(rounded(value.text))));
        let measures: Vec<Vec<Option<String>>> = measures.into_iter().collect::<Result<_, _>>()?;
        let values = |arc: &DraftArc| {
            let part = &arc.component;
            let ways = [&part.plain].into_iter().chain(&part.options).map(|way| {
                let chance = way.probability.map(|p| [p.value(), p.complement()].map(f64::to_bits));
                let measures: Vec<_> = measures.iter().map(|column| &column[way.row]).collect();
                (way.name.clone(), chance, way.cost, measures)
            });
            let on_map = self.links[arc.row()].measured.map(|length| format!("{length:.5e}"));
            (ways.collect::<Vec<_>>(), part.pin, part.existing, on_map)
        };
        let mut pairs = pair_off(arcs, &mut taken, values, true);
        pairs.extend(pair_off(arcs, &mut taken, |_| (), false));
        Ok(pairs)
    }
}

/// Pairs the arcs that are not `taken`, where they lead opposite ways and have the same `values`.
fn pair_off<K: std::hash::Hash + Eq>(
    arcs: &[DraftArc],
    taken: &mut [bool],
    values: impl Fn(&DraftArc) -> K,
    alike: bool,
) -> Vec<Pair> {
    // The arcs that wait under one key all lead the same way.
    let mut waiting: HashMap<_, VecDeque<usize>> = HashMap::new();
    let mut pairs = Vec::new();
    for (second, arc) in arcs.iter().enumerate() {
        if taken[second] {
            continue;
        }
        let [from, to] = arc.ends;
        let key = (from.min(to), from.max(to), arc.directed, values(arc));
        let queue = waiting.entry(key).or_default();
        match queue.front().copied().filter(|&first| arcs[first].ends != arc.ends) {
            Some(first) => {
                queue.pop_front();
                (taken[first], taken[second]) = (true, true);
                pairs.push(Pair { first, second, alike });
            }
            None => queue.push_back(second),
        }
    }
    pairs
}

/// Keeps the first arc of each pair, as a two-way arc with the risks of both.
fn merge(arcs: &mut Vec<DraftArc>, pairs: &[Pair]) {
    let mut is_kept = vec![true; arcs.len()];
    for &Pair { first, second, .. } in pairs {
        for risk in std::mem::take(&mut arcs[second].component.risks) {
            arcs[first].component.add_risk(risk);
        }
        (arcs[first].directed, is_kept[second]) = (false, false);
    }
    let mut is_kept = is_kept.into_iter();
    arcs.retain(|_| is_kept.next() == Some(true));
}
