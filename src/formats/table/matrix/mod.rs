//! A square or triangular matrix, with a row and a column for each node.

mod detect;
mod grid;

pub(super) use detect::refuse;

use std::collections::HashMap;

use crate::formats::number::coordinate;
use crate::formats::role::Role;
use crate::formats::words::has;
use crate::formats::{BothWays, Builder, Fault, Matrix, Place, Subject};
use crate::network::Probability;
use crate::network::text::quoted;

use super::row::{Cell, Row};
use grid::{Entry, Grid};

/// `separator` is `None` for a sheet.
pub(super) fn read<'a>(
    rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    separator: Option<char>,
    kind: Matrix,
    both_ways: Option<BothWays>,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let Grid { nodes, mut entries } = Grid::read(rows, separator, kind, builder)?;
    for (id, place) in &nodes {
        builder.declare(id, *place)?;
    }
    entries.retain(|entry| entry.from != entry.to);
    let by_ends: HashMap<(usize, usize), &Cell> =
        entries.iter().map(|entry| ((entry.from, entry.to), &entry.cell)).collect();
    let is_mirrored = |entry: &&Entry| {
        by_ends.get(&(entry.to, entry.from)).is_some_and(|other| are_equal(other, &entry.cell))
    };
    let is_upper = |entry: &Entry| entry.from < entry.to;
    let is_triangle = entries.iter().all(is_upper) || !entries.iter().any(is_upper);
    let odd = entries.iter().find(|entry| !is_mirrored(entry)).filter(|_| !is_triangle);
    let is_halved = !is_triangle && odd.is_none() && both_ways != Some(BothWays::Parallel);
    if let Some(entry) = odd {
        let [from, to] = [entry.from, entry.to].map(|node| quoted(&nodes[node].0));
        let what = "so each entry is a one-way arc, from its row to its column";
        builder.warn(entry.cell.place, format!("{from} to {to} differs from the way back, {what}"));
    } else if is_halved {
        let what = "the matrix has each link in both directions, which is read as one two-way arc";
        builder.warn(Place::File, what);
    } else if is_triangle {
        builder.warn(Place::File, "the matrix is a triangle, so each entry is a two-way arc");
    }
    for entry in entries.iter().filter(|entry| !is_halved || is_upper(entry)) {
        let ends = if is_triangle && !is_upper(entry) {
            [entry.to, entry.from]
        } else {
            [entry.from, entry.to]
        };
        let arc = Subject::Arc(builder.arc(ends, odd.is_some(), entry.cell.place)?);
        let (role, name) = match kind {
            Matrix::Probability => (Role::Probability, "probability"),
            Matrix::Cost => (Role::Cost, "cost"),
            Matrix::Adjacency if is_one(&entry.cell) && !entry.cell.is_number() => continue,
            Matrix::Adjacency => (Role::Other, "weight"),
        };
        if kind == Matrix::Adjacency && !is_one(&entry.cell) {
            if !entry.cell.is_number() {
                let why = format!("{} is not a number: write 1 or 0", quoted(&entry.cell.text));
                return Err(Fault::new(entry.cell.place, why));
            }
            let what =
                "entries other than 0 and 1 are each one arc: --cost weight makes them costs";
            builder.warn(entry.cell.place, what);
        }
        builder.set_as(arc, role, name, entry.cell.value());
    }
    Ok(())
}

fn are_equal(a: &Cell, b: &Cell) -> bool {
    let chance = |cell: &Cell| cell.text.parse::<Probability>().ok();
    a.text == b.text
        || coordinate(&a.text).is_some_and(|a| Some(a) == coordinate(&b.text))
        || chance(a).is_some_and(|a| Some(a) == chance(b))
}

/// Whether `cell` says that there is no arc.
fn is_none(cell: &Cell) -> bool {
    let number = coordinate(cell.text.trim_end_matches(['%', ' ']));
    number == Some(0.0) || cell.value().is_blank() || has("inf infinity ∞ . -- false", &cell.text)
}

fn is_one(cell: &Cell) -> bool {
    coordinate(&cell.text) == Some(1.0) || has("true 100%", &cell.text)
}

/// Whether `cell` could be an entry, and not only a label.
fn is_entry(cell: &Cell) -> bool {
    is_none(cell) || is_one(cell) || cell.is_number()
}
