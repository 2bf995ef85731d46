//! A table without a header. Any text with two words a line could pass for one, so this asks for
//! evidence that its rows are arcs.

use std::collections::{HashMap, HashSet};

use crate::formats::ends::{self, Ends};
use crate::formats::role::{Assignment, Role};
use crate::formats::{Builder, Fault, Mend, Place};
use crate::network::MAX_ARCS;
use crate::network::text::quoted;

use super::dictionary::is_dictionary;
use super::layout::{Layout, plainness};
use super::remark::{Setting, skip};
use super::row::{Cell, Row, SPACES};
use super::split::Rows;

/// The meaning of the columns, in order.
const PLAIN: [Role; 4] = [Role::From, Role::To, Role::Probability, Role::Cost];
const ADD_HEADER: &str = "add a first row that names the columns from, to, probability and cost";

/// The layout of a table that starts with `rows`. For a text, `all` is every row. If the user
/// `is_sure` that it lists arcs, no evidence is asked for.
pub(super) fn layout(
    rows: &[Row],
    all: Option<Rows>,
    is_sure: bool,
    builder: &mut Builder,
) -> Result<Layout, Fault> {
    let (separator, assignments) = (all.as_ref().map(Rows::separator), builder.assignments());
    let is_by_name = |each: &&Assignment| {
        matches!(each.role, Role::From | Role::To) && each.heading.parse::<usize>().is_err()
    };
    if let Some(first) = assignments.iter().find(is_by_name) {
        let is_met = |each: &Assignment| {
            rows.iter().flat_map(|row| &row.cells).any(|cell| each.names(&cell.text))
        };
        let cause = match assignments.iter().filter(is_by_name).find(|each| !is_met(each)) {
            Some(unmet) => format!("no column is called {}", quoted(&unmet.heading)),
            None => format!("no header names another end beside {}", quoted(&first.heading)),
        };
        return Err(Fault::mended(Place::File, cause, [Mend::Ends]));
    }
    if assignments.iter().any(|each| each.heading.parse::<usize>().is_ok()) {
        return numbered(rows, &assignments);
    }
    let mut top = settings_end(rows, builder);
    let first = rows.iter().enumerate().skip(top).find(|(_, row)| row.is_data()).map(|(at, _)| at);
    let census = match all {
        _ if is_sure => None,
        Some(all) => first.map(|first| Census::of(all.skip(first).map_while(Result::ok))),
        None => first.map(|first| Census::of(rows[first..].iter())),
    };
    if let Some(first) =
        first.filter(|&first| census.as_ref().is_some_and(|all| all.is_counted_by(&rows[first])))
    {
        let what = "this row is read as the numbers of nodes and arcs: if it is an arc, add a header \
            or give --format edge-list";
        builder.warn(rows[first].place(), what);
        top = first + 1;
    }
    let layout = arcs(&rows[top..], separator)?.below(top);
    let titles = rows[top..layout.start].iter().filter(|row| row.is_data());
    titles.clone().for_each(|row| skip(row, "which is not an arc", builder));
    let below = rows[layout.start..].iter().filter(|row| row.is_data());
    if let Some(row) = stray(below.clone().collect()).filter(|_| !is_sure) {
        let cause = format!(
            "{} stands apart from the arcs below, like a setting",
            quoted(&row.cells[0].text)
        );
        let edit = "start the row with # to skip it, or add a header like from,to above it";
        return Err(Fault::mended(row.place(), cause, [Mend::edit(edit), Mend::Ends]));
    }
    let is_prose = titles.count() > below.clone().count() && below.clone().all(Row::is_words);
    if census.is_some_and(|census| is_prose || census.shares_no_end()) {
        let cause = "there is no header, and the rows do not join up as arcs do";
        return Err(Fault::mended(
            rows[layout.start].place(),
            cause,
            [Mend::edit(ADD_HEADER), Mend::Ends],
        ));
    }
    Ok(layout)
}

/// How many of `rows` are settings like `budget: 20`, or come before one.
fn settings_end(rows: &[Row], builder: &mut Builder) -> usize {
    let data = || rows.iter().enumerate().filter(|(_, row)| row.is_data());
    let leading: Vec<(usize, &Row, Setting)> =
        data().map_while(|(at, row)| Some((at, row, Setting::of(row)?))).collect();
    let is_node = |name: &Cell| {
        let ends = data().skip(leading.len()).flat_map(|(_, row)| &row.cells[..2]);
        ends.into_iter().any(|end| end.text == name.text)
    };
    // One row that starts with "source" is an arc from a node of that name.
    let keys: HashSet<String> =
        leading.iter().map(|each| each.1.cells[0].text.to_lowercase()).collect();
    let is_setting = |(_, row, kind): &&(usize, &Row, Setting)| match kind {
        Setting::Sure => true,
        Setting::Likely => !is_node(&row.cells[0]),
        Setting::Terminal => {
            let uses =
                leading.iter().filter(|each| each.1.cells[0].text == row.cells[0].text).count();
            keys.len() > 1 && row.cells.len() == 2 && uses == 1 && !is_node(&row.cells[0])
        }
    };
    let settings = leading.iter().take_while(is_setting);
    let settings =
        settings.inspect(|each| skip(each.1, "which is a setting and not an arc", builder));
    settings.last().map_or(0, |(at, ..)| at + 1)
}

/// One of the first of `rows` that is more likely a setting of unknown name, like `seed 42`, than an
/// arc: it joins nothing and an empty row follows, or it is one of several words above numbers.
fn stray<'r, 'a>(rows: Vec<&'r Row<'a>>) -> Option<&'r Row<'a>> {
    let uses = |name: &Cell| {
        rows.iter().flat_map(|row| &row.cells[..2]).filter(|end| end.text == name.text).count()
    };
    let is_keyed =
        |row: &&&Row| row.cells.len() == 2 && !row.cells[0].has_digit() && uses(&row.cells[0]) == 1;
    let keyed = rows.iter().take(20).take_while(is_keyed).count();
    let block = (1..=keyed).find(|&end| rows.get(end).is_some_and(|row| row.after_gap));
    let is_rest =
        |end: usize| rows.len() > end + 1 && !rows[end + 1..].iter().any(|row| row.after_gap);
    let apart = block
        .filter(|&end| is_rest(end))
        .and_then(|end| rows[..end].iter().find(|row| uses(&row.cells[1]) == 1));
    let are_above_numbers = keyed > 1
        && rows.len() > keyed + 1
        && rows[keyed..].iter().all(|row| has_numbered_ends(row));
    apart.or(rows.first().filter(|_| are_above_numbers)).copied()
}

/// What the rows after the first would be as arcs.
#[derive(Default)]
struct Census {
    arcs: usize,
    /// How many of them are at each node.
    degrees: HashMap<String, usize>,
    /// The ends of the first row, and whether it has fewer cells than the second.
    first: Vec<String>,
    is_first_short: bool,
}

impl Census {
    fn of<'a>(rows: impl Iterator<Item = impl std::borrow::Borrow<Row<'a>>>) -> Self {
        let (mut census, mut first_cells) = (Self::default(), 0);
        for row in rows.filter(|row| row.borrow().is_data()).take(MAX_ARCS + 2) {
            let cells = &row.borrow().cells;
            let ends = cells[..2].iter().map(|end| end.text.to_string());
            if census.first.is_empty() {
                (census.first, first_cells) = (ends.collect(), cells.len());
                continue;
            }
            census.is_first_short |= census.arcs == 0 && cells.len() != first_cells;
            census.arcs += 1;
            ends.for_each(|end| *census.degrees.entry(end).or_default() += 1);
        }
        census
    }

    /// Whether `row` is like `5 4`, above 4 arcs between at most 5 nodes.
    fn is_counted_by(&self, row: &Row) -> bool {
        let numbers: Option<Vec<usize>> =
            row.cells.iter().map(|cell| cell.text.parse().ok()).collect();
        let fit = |nodes: usize, arcs: usize| {
            let is_id = |id: &String| {
                id.parse().map_or(nodes == self.degrees.len(), |id: usize| id <= nodes)
            };
            let has_nodes = nodes == self.degrees.len()
                || (nodes > self.degrees.len() && self.degrees.keys().all(is_id));
            has_nodes
                && arcs > 1
                && (arcs == self.arcs || (self.is_first_short && 2 * arcs == self.arcs))
        };
        match numbers.as_deref() {
            // The other order is rare, and a small network can fit it by chance.
            Some(&[a, b]) => fit(a, b) || ((self.is_first_short || self.arcs > 5) && fit(b, a)),
            Some(&[rows, columns, arcs]) => rows == columns && fit(rows, arcs),
            _ => false,
        }
    }

    /// Whether there are three rows or more, and no two have a node in common.
    fn shares_no_end(&self) -> bool {
        self.arcs > 1
            && self.degrees.values().all(|&degree| degree == 1)
            && !self.first.iter().any(|end| self.degrees.contains_key(end))
    }
}

/// The layout of `rows`, of which all but titles are arcs: from, to, probability, cost.
pub(super) fn arcs(rows: &[Row], separator: Option<char>) -> Result<Layout, Fault> {
    let refuse = |place: Place, cause: String, more: Option<Mend>| {
        let has_spaces = || {
            rows.iter().any(|row| {
                row.cells.len() == 1 && !row.is_comment && row.cells[0].text.contains(' ')
            })
        };
        let spaced = if separator == Some(SPACES) || has_spaces() {
            "put names with spaces in quotes, or "
        } else {
            ""
        };
        let mends = [Mend::edit(format!("{spaced}{ADD_HEADER}")), Mend::Ends];
        Err(Fault::mended(place, cause, mends.into_iter().chain(more)))
    };
    let best = rows.iter().map(|row| plainness(row, separator)).max().filter(|&best| best > 0);
    let Some(start) = rows.iter().position(|row| Some(plainness(row, separator)) == best) else {
        let place = rows.iter().find(|row| !row.is_comment).map_or(Place::File, Row::place);
        return refuse(place, "no header names the arcs' two ends".into(), None);
    };
    let first = &rows[start];
    let mut above = rows[..start].iter().filter(|row| !is_preamble(row, &rows[start..], separator));
    if let Some(row) = above.next().or(is_unknown_header(&rows[start..]).then_some(first)) {
        let cells: Vec<&str> = row.cells.iter().map(|cell| &*cell.text).collect();
        let what = "is neither a whole arc nor a header that names both ends";
        return refuse(row.place(), format!("{} {what}", quoted(&cells.join(" "))), None);
    }
    let margin = first.cells[0].column;
    if first.extent() - margin > PLAIN.len() {
        let cause = "there are more than four columns and no header".into();
        return refuse(first.place(), cause, Some(Mend::Matrix));
    }
    let mut columns = vec![(String::new(), Role::Other); margin];
    let width = first.width.min(margin + PLAIN.len()) - margin;
    columns.extend(PLAIN[..width].iter().map(|&role| (role.name().into(), role)));
    let ends = Ends { columns: [margin, margin + 1], is_pair: true, are_measures: false };
    Ok(Layout { columns, ends, header: None, start })
}

/// The layout where the user says by their numbers what the columns are. The ends are the first
/// two, unless the user says otherwise.
fn numbered(rows: &[Row], assignments: &[Assignment]) -> Result<Layout, Fault> {
    let start = rows.iter().position(Row::is_data).unwrap_or(0);
    let width = rows.iter().filter(|row| row.is_data()).map(Row::extent).max().unwrap_or(0);
    let names: Vec<String> = (1..=width).map(|number| number.to_string()).collect();
    let mut roles = ends::roles(&names.iter().map(String::as_str).collect::<Vec<_>>(), assignments);
    let end = |end: Role, usual: usize| {
        let is_free = !assignments.iter().any(|each| each.role == end);
        let unsaid = (is_free && roles.get(usual) == Some(&Role::Other)).then_some(usual);
        roles.iter().position(|&role| role == end).or(unsaid)
    };
    let (Some(from), Some(to)) = (end(Role::From, 0), end(Role::To, 1)) else {
        let cause = format!("there is no header, and the ends are not among columns 1 to {width}");
        return Err(Fault::mended(Place::File, cause, [Mend::Ends]));
    };
    (roles[from], roles[to]) = (Role::From, Role::To);
    let ends = Ends { columns: [from, to], is_pair: true, are_measures: false };
    Ok(Layout { columns: names.into_iter().zip(roles).collect(), ends, header: None, start })
}

/// Whether `row` can stand above `arcs` without being an arc or a header of unknown words.
fn is_preamble(row: &Row, arcs: &[Row], separator: Option<char>) -> bool {
    let is_node = |cell: &Cell| {
        arcs.iter().flat_map(|arc| arc.cells.iter().take(2)).any(|end| end.text == cell.text)
    };
    let is_short_arc = || plainness(row, separator) > 0 && row.cells[..2].iter().any(is_node);
    // An arc whose names have spaces has too many cells, of which some name a node below.
    let is_spaced_arc = || {
        let names = row.cells.iter().filter(|cell| !cell.is_number());
        row.cells.iter().any(is_dictionary)
            || (names.clone().count() <= 4 && names.into_iter().any(is_node))
    };
    let is_sentence = || {
        separator == Some(SPACES)
            && !has_numbered_ends(row)
            && row.cells.len() != arcs[0].cells.len()
            && !is_short_arc()
            && !is_spaced_arc()
            && !row.cells.iter().any(|cell| cell.is_number() && cell.text.contains(['.', '%']))
    };
    !row.is_data() || is_sentence()
}

/// Whether the first of `rows` is two words over nothing but numbers.
fn is_unknown_header(rows: &[Row]) -> bool {
    let mut others = rows[1..].iter().filter(|row| !row.is_comment).peekable();
    !rows[0].cells.iter().any(|cell| cell.is_number() || is_dictionary(cell))
        && others.peek().is_some()
        && others.all(has_numbered_ends)
}

fn has_numbered_ends(row: &Row) -> bool {
    row.cells.iter().take(2).all(Cell::is_number)
}
