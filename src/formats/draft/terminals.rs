//! Sources and sinks: from the options, else the file, else the numbering of the nodes.

use crate::formats::{Fault, Place};
use crate::network::text::quoted;
use crate::network::{Objective, Sinks};

use super::content::Content;
use super::fill::Fill;
use super::named::NodeIndex;
use super::notes::Notes;

/// The sources and the sinks, each `None` if it has to be asked for.
type Terminals = (Option<Vec<usize>>, Option<Sinks>);

impl Content {
    /// The terminals, with what was assumed about them added to `notes`.
    pub(super) fn terminals(&self, fill: &Fill, notes: &mut Notes) -> Result<Terminals, Fault> {
        let wanted = fill.sources.iter().chain(&fill.sinks).map(String::as_str);
        let index = NodeIndex::new(&self.nodes, wanted.clone());
        let given = |kind: &str, names: &[String]| {
            index.find(kind, names.iter().map(|name| (name.as_str(), Place::File)))
        };
        wanted.filter_map(|name| index.two_senses(name)).for_each(|note| notes.say(note));
        let sources = given("source", &fill.sources).or_else(|| {
            self.assumed[0].iter().for_each(|note| notes.say(note));
            self.sources.clone()
        });
        let all = fill.all_terminal.then_some(Ok(Sinks::All));
        let sinks =
            all.or_else(|| Some(given("sink", &fill.sinks)?.map(Sinks::Nodes))).or_else(|| {
                self.assumed[1].iter().for_each(|note| notes.say(note));
                self.sinks.clone()
            });
        let (mut sources, mut sinks) = (sources.transpose()?, sinks.transpose()?);
        // The share of demand that is reached depends on the source, so none is assumed.
        if fill.objective.unwrap_or(self.objective) == Objective::Demand {
            return Ok((sources, sinks.or_else(|| self.sinks_by_demand(notes))));
        }
        // Over two-way arcs, reaching every node is the same event from any one of them.
        let any_will_do = sinks == Some(Sinks::All) && self.arcs.iter().all(|arc| !arc.directed);
        if let Some((first, last)) = self.numbered_ends() {
            let mut assumed = Vec::new();
            if sources.is_none()
                && !matches!(&sinks, Some(Sinks::Nodes(sinks)) if sinks.contains(&first))
            {
                sources = Some(vec![first]);
                assumed.extend(
                    (!any_will_do)
                        .then(|| format!("the source is node {}", quoted(&self.nodes[first].id))),
                );
            }
            if sinks.is_none() && !sources.as_ref().is_some_and(|sources| sources.contains(&last)) {
                sinks = Some(Sinks::Nodes(vec![last]));
                assumed.push(format!("the sink is node {}", quoted(&self.nodes[last].id)));
            }
            if !assumed.is_empty() {
                notes.say(format!("going by the nodes' numbers, {}", assumed.join(" and ")));
            }
        }
        Ok((sources.or(any_will_do.then(|| vec![0])), sinks))
    }

    /// The nodes that the file gives a demand above 0, if there are any.
    fn sinks_by_demand(&self, notes: &mut Notes) -> Option<Sinks> {
        let given = self.node_parts.iter().filter(|part| part.has_demand).map(|part| part.node);
        let mut sinks: Vec<usize> = given.filter(|&node| self.nodes[node].demand > 0.0).collect();
        sinks.sort_unstable();
        (!sinks.is_empty()).then(|| {
            notes.say(format!("the sinks are the nodes with demand ({})", sinks.len()));
            Sinks::Nodes(sinks)
        })
    }

    /// The nodes 1 and n, if the ids are the numbers 1 to n.
    fn numbered_ends(&self) -> Option<(usize, usize)> {
        let mut by_number = vec![None; self.nodes.len()];
        for (n, node) in self.nodes.iter().enumerate() {
            *by_number.get_mut(node.id.parse::<usize>().ok()?.checked_sub(1)?)? = Some(n);
        }
        let by_number: Vec<usize> = by_number.into_iter().collect::<Option<_>>()?;
        Some((*by_number.first()?, *by_number.last()?))
    }
}
