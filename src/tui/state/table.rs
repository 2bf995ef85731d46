//! The rows of the arc table: their order, their widths and the selection.

use std::cmp::Ordering;

use unicode_width::UnicodeWidthStr;

use crate::network::text::printable;
use crate::network::{Arc, Network};
use crate::tui::action::Move;

use super::filter::Filter;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Column {
    /// Sorts in the order of the file.
    #[default]
    Arc,
    Ends,
    Probability,
    Cost,
    Built,
    Importance,
}

impl Column {
    pub(in crate::tui) const ALL: [Self; 6] =
        [Self::Arc, Self::Ends, Self::Probability, Self::Cost, Self::Built, Self::Importance];
}

/// The widest text of each column, measured once per edit so that a frame costs only its rows.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::tui) struct Widths {
    pub(in crate::tui) id: usize,
    pub(in crate::tui) ends: usize,
    pub(in crate::tui) probability: usize,
    pub(in crate::tui) cost: usize,
}

#[derive(Default)]
pub(in crate::tui) struct Table {
    /// The indices of the listed arcs.
    pub(in crate::tui) rows: Vec<usize>,
    pub(in crate::tui) cursor: usize,
    /// The first row on screen.
    pub(in crate::tui) top: usize,
    pub(in crate::tui) sort: Column,
    pub(in crate::tui) reversed: bool,
    pub(in crate::tui) filter: Filter,
    pub(in crate::tui) widths: Widths,
}

impl Table {
    pub(in crate::tui) fn selected(&self) -> Option<usize> {
        self.rows.get(self.cursor).copied()
    }

    /// Puts the cursor on `arc`, if it is listed.
    pub(in crate::tui) fn select(&mut self, arc: usize) -> bool {
        self.rows.iter().position(|&row| row == arc).map(|row| self.cursor = row).is_some()
    }

    pub(in crate::tui) fn step(&mut self, step: Move, page: usize) {
        self.cursor = step.apply(self.cursor, self.rows.len().saturating_sub(1), page);
    }

    /// Scrolls as little as brings the cursor onto a page of this many rows.
    pub(in crate::tui) fn follow_cursor(&mut self, page: usize) {
        let highest = self.cursor.min(self.rows.len().saturating_sub(page));
        self.top = self.top.max((self.cursor + 1).saturating_sub(page)).min(highest);
    }

    pub(in crate::tui) fn depends_on_design(&self) -> bool {
        matches!(self.sort, Column::Built | Column::Importance) || self.filter.depends_on_design()
    }

    pub(in crate::tui) fn measure(&mut self, network: &Network) {
        let names: Vec<usize> = network.nodes.iter().map(|n| printable(n.name()).width()).collect();
        let widest = |width: &dyn Fn(&Arc) -> usize| network.arcs.iter().map(width).max();
        self.widths = Widths {
            id: widest(&|arc| printable(&arc.id).width()).unwrap_or(0),
            ends: widest(&|arc| names[arc.from] + 1 + names[arc.to]).unwrap_or(0),
            probability: widest(&|arc| arc.probability.to_string().len()).unwrap_or(0),
            cost: widest(&|arc| arc.cost.to_string().len()).unwrap_or(0),
        };
    }

    /// Filters and sorts the arcs anew. The cursor stays on its arc, or else on its row.
    pub(in crate::tui) fn arrange(
        &mut self,
        network: &Network,
        built: &[usize],
        importance: Option<&[f64]>,
    ) {
        let (selected, arcs) = (self.selected(), &network.arcs);
        let is_built = |arc: usize| built.binary_search(&arc).is_ok();
        let ends = |arc: usize| {
            [arcs[arc].from, arcs[arc].to].map(|end| natural_order(network.nodes[end].name()))
        };
        let probability = |arc: usize| arcs[arc].probability.value();
        let passes = |arc: &usize| self.filter.passes(network, &arcs[*arc], is_built(*arc));
        let mut rows: Vec<usize> = (0..arcs.len()).filter(passes).collect();
        rows.sort_by(|&a, &b| {
            let order = match self.sort {
                Column::Arc => a.cmp(&b),
                Column::Ends => ends(a).cmp(&ends(b)),
                Column::Probability => probability(a).total_cmp(&probability(b)),
                Column::Cost => arcs[a].cost.cmp(&arcs[b].cost),
                Column::Built => is_built(b).cmp(&is_built(a)),
                Column::Importance => importance.map_or(Ordering::Equal, |v| v[b].total_cmp(&v[a])),
            };
            if self.reversed { order.reverse() } else { order }
        });
        self.rows = rows;
        if !selected.is_some_and(|arc| self.select(arc)) {
            self.step(Move::Lines(0), 1);
        }
    }
}

/// A key under which "n9" comes before "n10".
fn natural_order(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}
