//! Adding arcs, and saying which way they lead.

use crate::formats::role::Role;
use crate::formats::{Fault, MAX_BYTES, Place};
use crate::network::MAX_ARCS;

use super::{Builder, MAX_OPTION_ROWS, too_many_options};

/// What is known of a row of the arcs besides its values.
#[derive(Clone, Copy)]
pub(in crate::formats::draft) struct Link {
    pub(in crate::formats::draft) ends: [usize; 2],
    pub(in crate::formats::draft) directed: bool,
    /// Whether it is drawn only to arrange a picture.
    pub(in crate::formats::draft) invisible: bool,
    /// Its length along its line on a map.
    pub(in crate::formats::draft) measured: Option<f64>,
}

impl Builder {
    /// Adds an arc, and gives its row.
    pub(in crate::formats) fn arc(
        &mut self,
        ends: [usize; 2],
        directed: bool,
        place: Place,
    ) -> Result<usize, Fault> {
        // Which rows are options shows only once all have been read.
        let columns = [&self.arc_rows.columns, &self.arc_rows.offers];
        let may_be_options =
            || columns.iter().any(|each| each.values(Role::Option).next().is_some());
        if self.links.len() >= MAX_ARCS && !may_be_options() {
            return Err(too_many_arcs(place));
        }
        let link = Link { ends, directed, invisible: false, measured: None };
        self.add_link(link, self.links.len(), place)
    }

    /// Adds a row for the arc whose first row is `owner`.
    pub(super) fn add_link(
        &mut self,
        link: Link,
        owner: usize,
        place: Place,
    ) -> Result<usize, Fault> {
        if self.links.len() == MAX_ARCS + MAX_OPTION_ROWS {
            return Err(too_many_options(place));
        }
        // A file can name a long id once for many arcs, but what batnet writes names it for each.
        // A control character is written as an escape of six bytes.
        let bytes = link.ends.into_iter().flat_map(|end| self.nodes[end].id.bytes());
        self.end_bytes += bytes.map(|byte| if byte < b' ' { 6 } else { 1 }).sum::<u64>();
        if self.end_bytes > MAX_BYTES {
            let why = "the ids at the arcs' ends add up past the limit of 64 MiB: shorten them";
            return Err(Fault::limit(place, why));
        }
        self.links.push(link);
        Ok(self.arc_rows.add(owner, place))
    }

    /// Sets which way an arc leads.
    pub(in crate::formats) fn orient(&mut self, row: usize, ends: [usize; 2], directed: bool) {
        self.links[row] = Link { ends, directed, ..self.links[row] };
    }

    /// Makes an arc lead as its arrows are drawn: one way if just one of its `ends` has one.
    pub(in crate::formats) fn follow_arrows(
        &mut self,
        row: usize,
        [from, to]: [usize; 2],
        [at_from, at_to]: [bool; 2],
    ) {
        let is_reversed = at_from && !at_to;
        self.orient(row, if is_reversed { [to, from] } else { [from, to] }, at_from != at_to);
        if is_reversed {
            let what = "an edge whose arrow is at its start leads the way that the arrow points";
            self.warn(self.arc_rows.places[row], what);
        }
    }

    /// Sets an arc's length along its line on a map.
    pub(in crate::formats) fn measure(&mut self, row: usize, length: f64) {
        self.links[row].measured = Some(length).filter(|length| length.is_finite());
    }
}

pub(in crate::formats::draft) fn too_many_arcs(place: Place) -> Fault {
    Fault::limit(place, "the network is past the limit of 100,000 arcs: keep the part to plan")
}
