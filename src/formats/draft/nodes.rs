//! From what a reader found to nodes: their values, their order and their spelling.

use std::collections::HashMap;

use crate::formats::role::Role;
use crate::formats::words::narrow;
use crate::formats::{Fault, Format, Place, dates};
use crate::network::text::quoted;

use super::builder::{Builder, Subject};
use super::content::{DraftArc, DraftNode};
use super::named::NodeIndex;
use super::notes::and_more;
use super::risks::Risks;
use super::value::Value;

impl Builder {
    /// The nodes that have any values, or that a risk lists.
    pub(super) fn node_parts(&mut self, risks: &Risks) -> Result<Vec<DraftNode>, Fault> {
        let mut members = Vec::new();
        if risks.declared.iter().any(|risk| !risk.nodes.is_empty()) {
            let index = NodeIndex::new(&self.nodes, std::iter::empty());
            for (number, risk) in risks.declared.iter().enumerate() {
                for member in &risk.nodes {
                    let unknown = || risks.unknown(number, member, "the id of a node");
                    members.push((index.get(&member.0).ok_or_else(unknown)?, number, member.1));
                }
            }
        }
        for &(node, _, place) in &members {
            // This gives the node a row, with no value.
            self.set_as(Subject::Node(node), Role::Risk, "risk", Value::typed("", place));
        }
        let title = |node: usize| format!("node {}", quoted(&self.nodes[node].id));
        let components = self.node_rows.components(title, risks, &mut self.notes)?;
        let index: HashMap<usize, usize> = components.iter().map(|each| each.0).zip(0..).collect();
        let mut parts: Vec<DraftNode> = (components.into_iter())
            .map(|(node, component)| DraftNode { node, has_demand: false, component })
            .collect();
        for (node, risk, _) in members {
            parts[index[&node]].component.add_risk(risk);
        }
        Ok(parts)
    }

    pub(super) fn read_demands(&mut self, parts: &mut [DraftNode]) -> Result<(), Fault> {
        let rows = self.node_rows.len();
        let demands = self.node_rows.columns.amounts(Role::Demand, rows, "a demand")?;
        for part in parts {
            let ways = [&part.component.plain].into_iter().chain(&part.component.options);
            if let Some(demand) = ways.into_iter().find_map(|way| demands[way.row]) {
                (self.nodes[part.node].demand, part.has_demand) = (demand, true);
            }
        }
        Ok(())
    }

    /// Drops the nodes that are out of service, or invisible and at no arc's end. In a table, the
    /// nodes that it lists then come first, wherever the list stands.
    pub(super) fn arrange_nodes(
        &mut self,
        format: Format,
        arcs: &mut [DraftArc],
        parts: &mut Vec<DraftNode>,
        is_out: &[bool],
    ) {
        let mut is_end = vec![false; self.nodes.len()];
        arcs.iter().flat_map(|arc| arc.ends).for_each(|end| is_end[end] = true);
        let is_dropped =
            |&node: &usize| is_out[node] || (self.about[node].invisible && !is_end[node]);
        let (dropped, mut order): (Vec<usize>, Vec<usize>) =
            (0..self.nodes.len()).partition(is_dropped);
        if let Some(&first) = dropped.first() {
            let why = if is_out[first] { "not in service" } else { "invisible" };
            let (id, more) = (quoted(&self.nodes[first].id), and_more(dropped.len()));
            self.notes.lose(self.about[first].place, format!("dropped node {id} ({why}){more}"));
        }
        let is_stray = |part: &&DraftNode| !is_end[part.node] && !is_out[part.node];
        if let Some(part) =
            parts.iter().find(is_stray).filter(|_| format.is_table() && !self.is_own)
        {
            let id = quoted(&self.nodes[part.node].id);
            let what = format!("node {id} is at no arc's end: check its spelling");
            self.notes.warn(part.component.plain.place, what);
        }
        if format.is_table() {
            order.sort_by_key(|&node| self.about[node].declared.unwrap_or(usize::MAX));
        }
        if dropped.is_empty() && order.is_sorted() {
            return;
        }
        let mut new = vec![None; self.nodes.len()];
        order.iter().enumerate().for_each(|(position, &node)| new[node] = Some(position));
        self.nodes = order.iter().map(|&node| self.nodes[node].clone()).collect();
        for arc in arcs {
            arc.ends = arc.ends.map(|end| new[end].unwrap_or(end));
        }
        parts.retain_mut(|part| new[part.node].map(|node| part.node = node).is_some());
    }

    /// A name typed two ways splits a node in two, unless the file declares both.
    pub(super) fn report_look_alikes(&mut self) {
        let mut seen = HashMap::new();
        let pair = self.nodes.iter().zip(&self.about).find_map(|(node, about)| {
            let letters = node.id.chars().filter(|c| !c.is_whitespace()).map(narrow);
            let plain = letters.collect::<String>().to_lowercase();
            let is_declared = about.declared.is_some();
            let (first, declared) =
                seen.insert(plain.trim_start_matches('0').to_owned(), (&node.id, is_declared))?;
            (!declared || !is_declared).then(|| (quoted(first), quoted(&node.id), about.place))
        });
        if let Some((a, b, place)) = pair {
            self.warn(
                place,
                format!("{a} and {b} are read as two nodes: if they are one, spell it one way"),
            );
        }
    }

    /// A spreadsheet turns an id like 1-2 into a date, and may turn several into the same one.
    pub(super) fn report_dates(&mut self, arcs: &[DraftArc]) {
        let nodes = self.nodes.iter().zip(&self.about).map(|(node, about)| (&node.id, about.place));
        let mut ids = nodes.chain(arcs.iter().map(|arc| (&arc.id, arc.place())));
        let found: Option<(&String, Place)> = ids.find(|(id, _)| dates::is_date(id));
        if let Some((id, place)) = found {
            let mend = "if a spreadsheet changed it, format the column as text and type it again";
            self.notes.warn(place, format!("the id {} looks like a date: {mend}", quoted(id)));
        }
    }
}
