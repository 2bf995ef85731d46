//! From what a reader found to a [`Content`]: ids, values and coordinates are checked here, the
//! same way for every format.

use crate::formats::mend::listed;
use crate::formats::role::Role;
use crate::formats::{BothWays, Fault, Format, Mend, Place};
use crate::network::Cost;
use crate::network::text::quoted;

use super::builder::{Builder, Link};
use super::content::Content;
use super::doubt::Evidence;
use super::measured::great_circle;
use super::named::NodeIndex;
use super::risks::Risks;

/// Up to this many of a file's terminals are each checked against every label.
const FEW_TERMINALS: usize = 100;

impl Builder {
    pub(in crate::formats) fn finish(
        mut self,
        format: Format,
        both_ways: Option<BothWays>,
    ) -> Result<Content, Fault> {
        // What is found from here on is reported however many warnings came before.
        let mut warnings = std::mem::take(&mut self.notes.warnings);
        self.settle_columns(format)?;
        self.report_look_alikes();
        let declared = std::mem::take(&mut self.risks);
        let risks = Risks::new(&declared)?;
        let mut arcs = self.arcs(format, &risks)?;
        let mut node_parts = self.node_parts(&risks)?;
        // To graph tools, a negative demand is a supply for a flow.
        let bad_demand = match self.read_demands(&mut node_parts) {
            Err(fault)
                if !format.is_of_graph_tools() || self.about.iter().any(|node| node.listed) =>
            {
                return Err(fault);
            }
            read => read.err(),
        };
        let mut is_out = vec![false; self.nodes.len()];
        node_parts.iter().for_each(|part| is_out[part.node] = !part.component.in_service);
        self.drop_arcs(&mut arcs, &is_out);
        if arcs.is_empty() {
            let why = "the network has no arcs: it needs at least one, between two nodes";
            return Err(Fault::new(Place::File, why));
        }
        // batnet means each arc that it writes, and each of EPANET's links is a pipe of its own.
        let is_meant = self.is_own || format == Format::Epanet;
        self.settle_both_ways(&mut arcs, both_ways.or(is_meant.then_some(BothWays::Parallel)))?;
        let mut arcs = self.multiply(arcs)?;
        if format.is_of_graph_tools() {
            self.report_one_way(&arcs);
        } else if format.is_table() && !self.is_own {
            self.report_dates(&arcs);
        }
        let distances = self.place_nodes();
        self.arrange_nodes(format, &mut arcs, &mut node_parts, &is_out);
        let budget = self.read_budget()?;
        let wanted = || self.sources.names().chain(self.sinks.names());
        let index = NodeIndex::new(&self.nodes, wanted());
        if format.is_of_graph_tools() && wanted().count() <= FEW_TERMINALS {
            let note = wanted().filter_map(|name| index.two_senses(name)).min();
            note.into_iter().for_each(|note| self.notes.say(note));
        }
        warnings.append(&mut self.notes.warnings);
        self.notes.warnings = warnings;
        self.notes.lossy |= format != Format::Json;
        Ok(Content {
            format,
            budget,
            arcs,
            node_parts,
            bad_demand,
            distances,
            risks: risks.read()?,
            sources: self.sources.sources(&index),
            sinks: self.sinks.sinks(&index),
            assumed: [self.sources.assumed, self.sinks.assumed],
            name: self.name,
            objective: self.objective,
            nodes: self.nodes,
            arc_rows: self.arc_rows,
            node_rows: self.node_rows,
            measured: self.measured,
            notes: self.notes,
        })
    }

    /// Settles what each column means, and how its numbers are written.
    fn settle_columns(&mut self, format: Format) -> Result<(), Fault> {
        if let Some((unmet, _)) = self.assignments.iter().find(|(_, met)| !met) {
            let (heading, known) = (quoted(&unmet.heading), listed(&self.headings));
            let only = if known.is_empty() { known } else { format!(", only {known}") };
            let cause = format!("no column or attribute is called {heading}{only}");
            return Err(Fault::mended(Place::File, cause, [Mend::Column(unmet.role())]));
        }
        let assignments = self.assignments();
        self.arc_rows.columns.obey(&assignments);
        self.node_rows.columns.obey(&assignments);
        self.join_options(format)?;
        for (rows, of_nodes) in [(&mut self.arc_rows, false), (&mut self.node_rows, true)] {
            let (has_options, has_risks) = (rows.has_options(), !self.risks.is_empty());
            if format != Format::Json {
                rows.columns.doubt(Evidence { of_nodes, has_options, has_risks }, &mut self.notes);
            }
        }
        let (arcs, nodes) = (&mut self.arc_rows.columns, &mut self.node_rows.columns);
        let ((point, comma), (node_point, node_comma)) = (arcs.marks_shown(), nodes.marks_shown());
        arcs.points_in_doubt =
            comma || node_comma || (arcs.points_in_doubt && !point && !node_point);
        for others in [nodes, &mut self.budget] {
            (others.given_mark, others.points_in_doubt) = (arcs.given_mark, arcs.points_in_doubt);
        }
        Ok(())
    }

    /// Gives the nodes their positions, and returns each row's length on the map.
    fn place_nodes(&mut self) -> Vec<Option<f64>> {
        let point = |[x, y]: [Option<f64>; 2]| x.zip(y);
        for (node, about) in self.nodes.iter_mut().zip(&self.about) {
            node.position = point(about.plane).or(point(about.globe));
        }
        let distance = |link: &Link| {
            let [from, to] = link.ends.map(|end| point(self.about[end].globe));
            link.measured.or_else(|| great_circle(from?, to?))
        };
        self.links.iter().map(distance).collect()
    }

    fn read_budget(&self) -> Result<Option<Cost>, Fault> {
        Ok(self.budget.numbers(&self.budget.chosen(Role::Cost)?, 1, str::parse)?[0])
    }
}
