//! A table with a node in each row.

use std::collections::HashMap;

use crate::formats::mend::listed;
use crate::formats::role::{Assignment, NODES, PLACES, Role};
use crate::formats::words::{any_in, has, words};
use crate::formats::{Builder, Fault, Mend, Place};
use crate::network::text::quoted;

use super::directive::read_directive;
use super::layout::Layout;
use super::remark::{says_total, skip};
use super::row::{Cell, Row};
use super::units::with_units;

/// The most cells that are held until the arcs have been read.
const MAX_CELLS: usize = 6_000_000;

pub(super) struct NodeTable<'a> {
    /// Each column's name; empty where the header has none.
    names: Vec<String>,
    roles: Vec<Role>,
    /// The first of its columns.
    margin: usize,
    place: Place,
    rows: Vec<Row<'a>>,
    cells: usize,
}

/// Reads a file or a sheet that holds nothing but nodes; `is_asked` is as for [`NodeTable::read`].
pub(super) fn read_alone<'a>(
    rows: impl Iterator<Item = Result<Row<'a>, Fault>>,
    separator: Option<char>,
    is_asked: bool,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let (mut table, assignments) = (None::<NodeTable>, builder.assignments());
    for row in rows {
        match (row?, &mut table) {
            (row, _) if row.is_directive() => read_directive(&row, builder)?,
            (row, _) if row.is_comment || row.is_rule() => {}
            (row, Some(table)) => table.push(row)?,
            (row, None) => table = NodeTable::under(&row, &assignments),
        }
    }
    let mends = [Mend::edit("add a first row like node,probability,demand"), Mend::Column("node")];
    let no_header =
        || Fault::mended(Place::File, "no header names the nodes and their values", mends);
    table.ok_or_else(no_header)?.read(is_asked, separator, builder)
}

impl<'a> NodeTable<'a> {
    /// An empty table, if `header` names nodes: a column for their ids, and one for a value or a
    /// word that says what they are.
    pub(super) fn under(header: &Row, assignments: &[Assignment]) -> Option<Self> {
        Self::from_column(header, 0, assignments).filter(|_| header.is_words())
    }

    fn from_column(header: &Row, margin: usize, assignments: &[Assignment]) -> Option<Self> {
        let mut names: Vec<String> =
            header.texts().into_iter().map(|name| name.chars().take(200).collect()).collect();
        names[..margin].iter_mut().for_each(String::clear);
        let roles = roles(&names, assignments);
        let table =
            Self { names, roles, margin, place: header.place(), rows: Vec::new(), cells: 0 };
        let has_key = table.keys().any(|key| !table.names[key].is_empty());
        (has_key && (table.has_values() || table.says_nodes())).then_some(table)
    }

    /// The table of nodes to the right of an empty column in the `header` of the arcs, if there is
    /// one. Its columns are taken from `layout`.
    pub(super) fn beside(
        header: &Row,
        layout: &mut Layout,
        assignments: &[Assignment],
    ) -> Option<Self> {
        let after_ends = layout.ends.columns.into_iter().max()?;
        let gap = (after_ends..layout.columns.len()).find(|&c| layout.columns[c].0.is_empty())?;
        let table = Self::from_column(header, gap.min(header.width), assignments)
            .filter(Self::is_plainly_nodes)?;
        layout.columns.truncate(gap);
        Some(table)
    }

    /// The columns that could hold the ids, the likeliest first.
    fn keys(&self) -> impl Iterator<Item = usize> {
        let having = |role: Role| (0..self.roles.len()).filter(move |&c| self.roles[c] == role);
        // Tools number the rows in a first column that has no name.
        let index = self.names.first().is_some_and(|name| has(" index", name)) && self.margin == 0;
        having(Role::Node).chain(having(Role::Label)).chain(index.then_some(0)).take(8)
    }

    fn has_values(&self) -> bool {
        self.roles.iter().any(|role| !matches!(role, Role::Node | Role::Label | Role::Other))
    }

    fn says_nodes(&self) -> bool {
        self.keys()
            .map(|key| words(&self.names[key]))
            .any(|words| any_in(&words, NODES) || any_in(&words, PLACES))
    }

    /// Whether its header could be neither an arc nor that of another table.
    pub(super) fn is_plainly_nodes(&self) -> bool {
        let is_of_nodes = |role: &Role| {
            !role.is_shared() && !matches!(role, Role::Node | Role::Label | Role::Other)
        };
        let is_called_nodes = self.keys().any(|key| has("node nodes", &self.names[key]));
        is_called_nodes
            || (self.has_values() && (self.says_nodes() || self.roles.iter().any(is_of_nodes)))
    }

    /// How many columns have a role.
    pub(super) fn meanings(&self) -> usize {
        self.roles.iter().filter(|&&role| role != Role::Other).count()
    }

    pub(super) fn push(&mut self, row: Row<'a>) -> Result<(), Fault> {
        self.cells += row.cells.len() + 2;
        if self.cells > MAX_CELLS {
            let why =
                "the table of nodes is past the limit of 6,000,000 cells: remove unused columns";
            return Err(Fault::limit(row.place(), why));
        }
        self.rows.push(row);
        Ok(())
    }

    /// Takes its own cells from a row that it shares with the arcs.
    pub(super) fn take_from(&mut self, row: &mut Row<'a>) -> Result<(), Fault> {
        let cells =
            row.cells.split_off(row.cells.partition_point(|cell| cell.column < self.margin));
        let width = std::mem::replace(&mut row.width, self.margin);
        if cells.is_empty() { Ok(()) } else { self.push(Row { cells, width, ..*row }) }
    }

    /// Gives the nodes their values. A table that names none of them is passed over, unless it
    /// `is_asked` for.
    pub(super) fn read(
        mut self,
        is_asked: bool,
        separator: Option<char>,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let ids_by_label = builder.ids_by_label();
        let Some(key) = self.key(&ids_by_label, builder) else {
            let cause = "this table names none of the nodes at the arcs' ends";
            if is_asked {
                let mends = [Mend::edit("check their spelling"), Mend::Column("node")];
                return Err(Fault::mended(self.place, cause, mends));
            }
            builder.warn(self.place, format!("{cause}, and is skipped"));
            return Ok(());
        };
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        if let Some(names) = with_units(&names, &[key], &self.rows).filter(|_| !builder.is_own) {
            (self.roles, self.names) = (roles(&names, &builder.assignments()), names);
            self.rows.remove(0);
        }
        self.names.iter().for_each(|name| _ = builder.meet(name, None));
        let is_unused = |&column: &usize| {
            column != key
                && !self.names[column].is_empty()
                && matches!(self.roles[column], Role::Other | Role::Node)
        };
        let unused: Vec<&String> =
            (0..self.names.len()).filter(is_unused).map(|c| &self.names[c]).collect();
        if !unused.is_empty() {
            let unused = listed(unused);
            builder.warn(self.place, format!("columns of the nodes that are not used: {unused}"));
        }
        self.rows
            .iter()
            .try_for_each(|row| self.read_row(row, key, &ids_by_label, separator, builder))
    }

    /// The column that names the most nodes, if any names one.
    fn key(&self, ids_by_label: &HashMap<String, String>, builder: &Builder) -> Option<usize> {
        let is_known = |cell: &Cell| {
            cell.name().is_ok_and(|name| {
                builder.find(&name).is_some() || ids_by_label.contains_key(&*name)
            })
        };
        let known =
            |key: usize| self.rows.iter().filter(|row| row.get(key).is_some_and(is_known)).count();
        let keys: Vec<(usize, usize)> = self.keys().map(|key| (key, known(key))).collect();
        let is_given = |key: usize| {
            builder
                .assignments()
                .iter()
                .any(|each| each.role == Role::Node && each.names(&self.names[key]))
        };
        let best = keys.iter().rev().max_by_key(|&&(key, known)| (is_given(key), known));
        best.filter(|(_, known)| *known > 0).map(|(key, _)| *key)
    }

    fn read_row(
        &self,
        row: &Row,
        key: usize,
        ids_by_label: &HashMap<String, String>,
        separator: Option<char>,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let name = row.get(key).map(Cell::name).transpose()?;
        let known = name.as_deref().and_then(|name| match builder.find(name) {
            Some(_) => Some(name),
            None => ids_by_label.get(name).map(String::as_str),
        });
        let is_remark = says_total(&row.cells[0])
            || (row.cells.len() == 1 && (row.after_gap || name.is_none()));
        if known.is_none() && is_remark && !builder.is_own {
            skip(row, "which is not a node", builder);
            return Ok(());
        }
        let Some(id) = known.or(name.as_deref()) else {
            let why =
                format!("this row has nothing under {}: fill it in", quoted(&self.names[key]));
            return Err(Fault::new(row.place(), why));
        };
        row.check_width(self.names.len(), separator, false)?;
        let node = builder.list(id, row.place())?;
        for cell in row.cells.iter().filter(|cell| cell.column != key) {
            if let (Some(name), Some(&role)) =
                (self.names.get(cell.column), self.roles.get(cell.column))
            {
                cell.give(node, role, name, builder)?;
            }
        }
        Ok(())
    }
}

fn roles(names: &[String], assignments: &[Assignment]) -> Vec<Role> {
    let role = |name: &String| {
        let given = assignments.iter().rfind(|each| each.names(name)).map(|each| each.role);
        given.filter(|&role| role != Role::Id).unwrap_or_else(|| Role::of_node(name))
    };
    names.iter().map(role).collect()
}
