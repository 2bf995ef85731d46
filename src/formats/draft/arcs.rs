//! From the rows that a reader found to arcs: their ids, options and directions, and which of
//! them are arcs at all.

use std::collections::{HashMap, HashSet};

use crate::formats::role::Role;
use crate::formats::{Fault, Format, Place};
use crate::network::MAX_ARCS;
use crate::network::text::quoted;

use super::builder::{Builder, too_many_arcs};
use super::content::DraftArc;
use super::doubt::circuits;
use super::notes::and_more;
use super::risks::Risks;
use super::value::Value;

impl Builder {
    /// Each row's id, if it has one.
    fn given_ids(&self) -> Vec<Option<Value<'_>>> {
        let mut given = vec![None; self.links.len()];
        let columns = self.arc_rows.columns.chosen(Role::Id).unwrap_or_default();
        for (row, value) in columns.iter().flat_map(|column| column.values()) {
            given[row] = Some(value);
        }
        given
    }

    /// Makes one arc of the rows that share an id, where one of them names an option.
    pub(super) fn join_options(&mut self, format: Format) -> Result<(), Fault> {
        let names = self.arc_rows.each(Role::Option, |_| Ok(()))?;
        if names.iter().all(Option::is_none) {
            return Ok(());
        }
        let (mut first_rows, mut joined) = (HashMap::new(), Vec::new());
        for (row, id) in self.given_ids().into_iter().enumerate() {
            let Some(id) = id else { continue };
            let first = *first_rows.entry(id.text).or_insert(row);
            if first == row || names[row].or(names[first]).is_none() {
                continue;
            }
            let ([from, to], own) = (self.links[first].ends, self.links[row].ends);
            if own == [from, to] || own == [to, from] {
                joined.push((row, first));
            } else if !format.is_of_graph_tools() {
                let why = "has other ends here than in its first row: correct the ends or the id";
                return Err(Fault::new(id.place, format!("arc {} {why}", quoted(id.text))));
            }
        }
        let joined: HashMap<usize, usize> = joined.into_iter().collect();
        for owner in &mut self.arc_rows.owners {
            *owner = joined.get(owner).copied().unwrap_or(*owner);
        }
        Ok(())
    }

    /// Every arc, those that are to be dropped included.
    pub(super) fn arcs(&mut self, format: Format, risks: &Risks) -> Result<Vec<DraftArc>, Fault> {
        let mut ids = self.ids(format)?;
        let title = |first: usize| format!("arc {}", quoted(&ids[first]));
        let components = self.arc_rows.components(title, risks, &mut self.notes)?;
        let directions = self.arc_rows.each(Role::Directed, Value::direction)?;
        let mut arcs = Vec::with_capacity(components.len());
        for (first, component) in components {
            let (row, id) = (component.plain.row, std::mem::take(&mut ids[first]));
            let directed = directions[row].unwrap_or(self.links[row].directed);
            if let Some((_, place)) =
                self.called_one_way.filter(|&(own, _)| own == row && !directed)
            {
                let what = "\"oneway\" is not read, so this arc is two-way: to have it read, rename \
                    it \"directed\"";
                self.notes.warn(place, what);
            }
            arcs.push(DraftArc { id, ends: self.links[row].ends, directed, component });
        }
        if risks.declared.iter().any(|risk| !risk.arcs.is_empty()) {
            let index: HashMap<String, usize> =
                arcs.iter().map(|arc| arc.id.clone()).zip(0..).collect();
            for (number, risk) in risks.declared.iter().enumerate() {
                for member in &risk.arcs {
                    let unknown = || risks.unknown(number, member, "the id of an arc");
                    arcs[*index.get(&member.0).ok_or_else(unknown)?].component.add_risk(number);
                }
            }
        }
        Ok(arcs)
    }

    /// For the first row of each arc, the file's id, or a1, a2, … by position where it has none.
    fn ids(&mut self, format: Format) -> Result<Vec<String>, Fault> {
        let given = self.given_ids();
        let firsts = || (0..given.len()).filter(|&row| self.arc_rows.owners[row] == row);
        let mut taken = HashSet::new();
        let repeats = firsts().filter_map(|row| given[row]).filter(|id| !taken.insert(id.text));
        let repeat = repeats.fold(None, |first, id| {
            first.or(Some((id.place, format!("the arc id {} is used twice", quoted(id.text)))))
        });
        let mut ids = vec![String::new(); given.len()];
        for (position, row) in firsts().enumerate() {
            ids[row] = match given[row] {
                Some(id) if repeat.is_none() => id.text.into(),
                _ => unused(format!("a{}", position + 1), |id| {
                    repeat.is_none() && taken.contains(id)
                }),
            };
        }
        match repeat {
            Some((place, what)) if !format.is_of_graph_tools() => {
                return Err(Fault::new(place, what + ": give each arc its own"));
            }
            Some((place, what)) => self.warn(place, what + ", so the arcs are named a1, a2, ..."),
            None => {}
        }
        Ok(ids)
    }

    /// Drops what is no part of the network. `is_out` says which nodes are out of service.
    pub(super) fn drop_arcs(&mut self, arcs: &mut Vec<DraftArc>, is_out: &[bool]) {
        let mut drop = |which: &dyn Fn(&DraftArc) -> bool, say: &dyn Fn(&DraftArc) -> String| {
            let dropped: Vec<DraftArc> = arcs.extract_if(.., |arc| which(arc)).collect();
            if let Some(first) = dropped.first() {
                let what = format!("dropped {}{}", say(first), and_more(dropped.len()));
                self.notes.lose(first.place(), what);
            }
        };
        let end = |arc: &DraftArc, end: usize| quoted(&self.nodes[arc.ends[end]].id);
        drop(&|arc| self.links[arc.row()].invisible, &|arc| {
            format!("the invisible edge from {} to {}", end(arc, 0), end(arc, 1))
        });
        drop(&|arc| !arc.component.in_service || arc.ends.iter().any(|&end| is_out[end]), &|arc| {
            format!("{} (not in service)", arc.title())
        });
        drop(&|arc| arc.ends[0] == arc.ends[1], &|arc| {
            format!("the loop {} (from {} to itself)", quoted(&arc.id), end(arc, 0))
        });
    }

    /// Repeats each arc that stands for several parallel ones.
    pub(super) fn multiply(&mut self, arcs: Vec<DraftArc>) -> Result<Vec<DraftArc>, Fault> {
        let counts = self.arc_rows.each(Role::Parallel, |value| {
            let why = || format!("{} is not a number of arcs: write 1 or more", quoted(value.text));
            circuits(value).ok_or_else(|| Fault::new(value.place, why()))
        })?;
        let count = |arc: &DraftArc| counts[arc.row()].unwrap_or(1);
        let mut total = 0usize;
        for arc in &arcs {
            total = total.saturating_add(count(arc));
            if total > MAX_ARCS {
                return Err(too_many_arcs(arc.place()));
            }
        }
        let Some(first) = arcs.iter().find(|arc| count(arc) > 1) else { return Ok(arcs) };
        let (title, number) = (first.title(), count(first));
        let what = "each with the row's probability and cost";
        self.warn(first.place(), format!("{title} stands for {number} parallel arcs, {what}"));
        let mut taken: HashSet<String> = arcs.iter().map(|arc| arc.id.clone()).collect();
        let mut all = Vec::with_capacity(total);
        for arc in arcs {
            all.push(arc.clone());
            for copy in 2..=count(&arc) {
                let Self { nodes, .. } = &*self;
                let ids = arc.ends.iter().map(|&end| nodes[end].id.len()).sum::<usize>();
                let rest = 128 * arc.component.options.len() + 8 * arc.component.risks.len();
                let names = arc.component.options.iter().map(|way| way.name.len()).sum::<usize>();
                self.expand(arc.id.len() + ids + names + rest, arc.place())?;
                let id = unused(format!("{}/{copy}", arc.id), |id| taken.contains(id));
                taken.insert(id.clone());
                all.push(DraftArc { id, ..arc.clone() });
            }
        }
        Ok(all)
    }

    pub(super) fn report_one_way(&mut self, arcs: &[DraftArc]) {
        let (one_way, all) = (arcs.iter().filter(|arc| arc.directed).count(), arcs.len());
        if one_way > 0 {
            let what = format!("{one_way} of the {all} arcs are one-way, as the file says");
            self.warn(Place::File, what);
        }
    }
}

/// `id`, lengthened until it is not taken.
fn unused(mut id: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&id) {
        id.push('_');
    }
    id
}
