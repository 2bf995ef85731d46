//! Excel workbooks.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Cursor;

use calamine::{DataRef, DataType, Reader, Sheet, SheetType, SheetVisible, Style, Xlsx};

use crate::formats::dates::DATE;
use crate::formats::formula::UNCALCULATED;
use crate::formats::role::Assignment;
use crate::formats::words::{any_in, words};
use crate::formats::{Builder, Fault, MAX_BYTES, Mend, Origin, Place};
use crate::network::text::quoted;

use super::archive::{self, broken, too_large};
use super::layout::Layout;
use super::nodes::{self, NodeTable};
use super::parts::{self, Shape};
use super::plain;
use super::row::{Cell, Row, opens_comment, sample};
use super::split::is_blank;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The most sheets that are searched for the arcs.
const MAX_SHEETS: usize = 256;

/// Reads the sheet called `wanted`, else the only one with arcs; and the sheet of nodes, if there is
/// one.
pub(in crate::formats) fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    shape: Shape,
    origin: &mut Origin,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let mut book = Book::open(bytes, &builder.assignments())?;
    let sheet = book.arc_sheet(wanted, shape)?;
    let mut node_sheets = book.node_sheets().filter(|name| *name != sheet);
    let nodes = match (node_sheets.next(), node_sheets.next()) {
        (Some(only), None) => Some(only.to_owned()),
        (Some(_), Some(_)) => {
            let mend = "save the one to use as a file, and give --nodes FILE";
            builder
                .warn(Place::File, format!("several sheets hold nodes, so none is read: {mend}"));
            None
        }
        (None, _) => None,
    };
    drop(node_sheets);
    let name = quoted(&sheet);
    match &nodes {
        Some(nodes) => builder.warn(
            Place::File,
            format!(
                "the arcs are read from the sheet {name}, and the nodes from {}",
                quoted(nodes)
            ),
        ),
        None if book.workbook.sheets_metadata().len() > 1 && wanted.is_none() => {
            builder.warn(Place::File, format!("only the sheet {name} is read"));
        }
        None => {}
    }
    builder.doubt_points();
    let survey = book.survey(&sheet, origin)?;
    parts::read(rows(&mut book.workbook, &sheet, &survey)?, None, shape, builder)?;
    nodes.map_or(Ok(()), |nodes| book.read_nodes(&nodes, false, origin, builder))
}

/// Reads the first sheet of nodes, else the first sheet.
pub(in crate::formats) fn read_nodes(
    bytes: &[u8],
    origin: &mut Origin,
    builder: &mut Builder,
) -> Result<(), Fault> {
    let mut book = Book::open(bytes, &builder.assignments())?;
    let sheet = book.node_sheets().next().or(book.sheets.first().map(|sheet| &*sheet.name));
    let sheet = sheet.ok_or_else(empty)?.to_owned();
    book.read_nodes(&sheet, true, origin, builder)
}

struct Book<'a> {
    workbook: Workbook<'a>,
    /// Whether a formula's result of 0 is only a stand-in.
    awaits_calculation: bool,
    sheets: Vec<Found>,
}

/// What the first rows of a sheet show.
#[derive(Default)]
struct Found {
    name: String,
    is_visible: bool,
    is_filled: bool,
    /// Whether it has a header of arcs.
    has_header: bool,
    /// Whether its rows look like arcs, with a header or without.
    has_arcs: bool,
    has_nodes: bool,
    /// Whether its name says that it holds nodes.
    is_called_nodes: bool,
}

/// What has to be known of a sheet before its rows are read.
#[derive(Default)]
struct Survey {
    /// Its number for a [`Place::Cell`].
    number: u8,
    /// The cells whose formula has no saved result, which would pass for empty ones or zeros.
    uncalculated: HashSet<(u32, u32)>,
}

impl<'a> Book<'a> {
    fn open(bytes: &'a [u8], assignments: &[Assignment]) -> Result<Self, Fault> {
        archive::check_size(bytes)?;
        let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
        let all = workbook.sheets_metadata().iter();
        let all: Vec<Sheet> =
            all.filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
        let (is_searched, unsurveyed, mut sheets) =
            (all.len() <= MAX_SHEETS, Survey::default(), Vec::new());
        for Sheet { name, visible, .. } in all {
            let mut found =
                Found { is_visible: visible == SheetVisible::Visible, ..Found::default() };
            if is_searched {
                let first =
                    rows(&mut workbook, &name, &unsurveyed).map(|mut rows| sample(&mut rows));
                let (first, fault) = first.unwrap_or_else(|fault| (Vec::new(), Some(fault)));
                let nodes =
                    first.iter().take(20).find_map(|row| NodeTable::under(row, assignments));
                let is_called_nodes =
                    any_in(&words(&name), "nodes node vertices junctions buses bus sites knoten");
                found.is_called_nodes = is_called_nodes;
                found.is_filled = !first.is_empty() || fault.is_some();
                found.has_header = Layout::from_header(&first, None, assignments).is_some();
                found.has_nodes = !found.has_header
                    && nodes.is_some_and(|nodes| is_called_nodes || nodes.is_plainly_nodes());
                found.has_arcs =
                    found.has_header || (!found.has_nodes && plain::arcs(&first, None).is_ok());
            }
            sheets.push(Found { name, ..found });
        }
        Ok(Self { workbook, awaits_calculation: archive::awaits_calculation(bytes), sheets })
    }

    fn arc_sheet(&self, wanted: Option<&str>, shape: Shape) -> Result<String, Fault> {
        let refuse = |cause: String, sheets: Vec<&Found>| {
            let names = sheets.into_iter().map(|sheet| sheet.name.clone()).collect();
            Fault::mended(Place::File, cause, [Mend::Sheet(names)])
        };
        let all = || self.sheets.iter();
        if let Some(wanted) = wanted {
            let found = all().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
            let unknown =
                || refuse(format!("there is no sheet {}", quoted(wanted)), all().collect());
            return found.map(|sheet| sheet.name.clone()).ok_or_else(unknown);
        }
        if self.sheets.len() > MAX_SHEETS {
            return Err(refuse("there are too many sheets to search".into(), all().collect()));
        }
        // A header goes before rows that only look like arcs, and a visible sheet before a hidden one.
        let is_matrix = matches!(shape, Shape::Matrix(..));
        let rank = |sheet: &Found| {
            let could_hold = if is_matrix { !sheet.has_nodes } else { sheet.has_arcs };
            (sheet.has_header && !is_matrix, could_hold, !sheet.has_nodes, sheet.is_visible)
        };
        let best = all().filter(|sheet| sheet.is_filled).map(rank).max();
        let tied: Vec<&Found> =
            all().filter(|sheet| sheet.is_filled && Some(rank(sheet)) == best).collect();
        match (&tied[..], best) {
            ([], _) => Err(empty()),
            ([only], _) | ([only, ..], Some((_, false, ..))) => Ok(only.name.clone()),
            _ => Err(refuse("several sheets hold arcs".into(), tied)),
        }
    }

    /// The sheets of nodes: those that are called so, if any are.
    fn node_sheets(&self) -> impl Iterator<Item = &str> {
        let all = || self.sheets.iter().filter(|sheet| sheet.has_nodes && sheet.is_visible);
        let are_called = all().any(|sheet| sheet.is_called_nodes);
        all().filter(move |sheet| sheet.is_called_nodes == are_called).map(|sheet| &*sheet.name)
    }

    fn read_nodes(
        &mut self,
        sheet: &str,
        is_asked: bool,
        origin: &mut Origin,
        builder: &mut Builder,
    ) -> Result<(), Fault> {
        let survey = self.survey(sheet, origin)?;
        nodes::read_alone(rows(&mut self.workbook, sheet, &survey)?, None, is_asked, builder)
    }

    fn survey(&mut self, sheet: &str, origin: &mut Origin) -> Result<Survey, Fault> {
        let mut survey = Survey { number: origin.add_sheet(quoted(sheet)), ..Survey::default() };
        let mut reader = self.workbook.worksheet_cells_reader(sheet).map_err(broken)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
            let is_stand_in = self.awaits_calculation && cell.value.get_float() == Some(0.0);
            if cell.formula.is_some() && (cell.value.is_empty() || is_stand_in) {
                survey.uncalculated.insert(cell.pos);
            }
        }
        Ok(survey)
    }
}

fn empty() -> Fault {
    Fault::new(Place::File, "the workbook is empty: it needs at least one arc")
}

/// A sheet's rows, read as they are asked for: two far-apart cells take no more room than two
/// neighbours.
fn rows<'a>(
    workbook: &'a mut Workbook,
    sheet: &str,
    survey: &'a Survey,
) -> Result<impl Iterator<Item = Result<Row<'a>, Fault>>, Fault> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(broken)?;
    let in_percent: Vec<bool> = reader.styles().iter().map(shows_percent).collect();
    let mut room = MAX_BYTES as usize;
    let mut next_cell = move || {
        while let Some((found, style)) = reader.next_cell_with_style_id().map_err(broken)? {
            let (row, column) = found.get_position();
            let place = Place::Cell(survey.number, row, u16::try_from(column).map_err(broken)?);
            let (text, literal) = match *found.get_value() {
                _ if survey.uncalculated.contains(&(row, column)) => (UNCALCULATED.into(), false),
                DataRef::Float(number) if in_percent.get(style) == Some(&true) => {
                    (format!("{}%", as_shown(100.0 * number)).into(), false)
                }
                _ => content(found.get_value().clone()),
            };
            // A shared string is stored once, however many cells show it.
            room = room.checked_sub(text.len()).ok_or_else(too_large)?;
            if !text.is_empty() {
                return Ok(Some((row, Cell { column: column as usize, text, literal, place })));
            }
        }
        Ok(None)
    };
    let mut cells = std::iter::from_fn(move || next_cell().transpose()).fuse().peekable();
    let mut next_number = 0;
    Ok(std::iter::from_fn(move || {
        let (number, first) = match cells.next()? {
            Ok(first) => first,
            Err(fault) => return Some(Err(fault)),
        };
        let is_comment = !matches!(&*first.text, "#" | "%") && opens_comment(&first.text);
        let after_gap = number > std::mem::replace(&mut next_number, number.saturating_add(1));
        let mut row = Row { width: first.column + 1, cells: vec![first], is_comment, after_gap };
        let is_next = |found: &Result<(u32, Cell), Fault>, width: usize| {
            found.as_ref().is_ok_and(|(own, cell)| *own == number && cell.column >= width)
        };
        while let Some(Ok((_, cell))) = cells.next_if(|found| is_next(found, row.width)) {
            row.width = cell.column + 1;
            row.cells.push(cell);
        }
        Some(Ok(row))
    }))
}

/// A cell's text, and whether it is a number.
fn content(value: DataRef<'_>) -> (Cow<'_, str>, bool) {
    let text = match value {
        DataRef::Int(number) => return (number.to_string().into(), true),
        DataRef::Float(number) => return (as_shown(number).to_string().into(), true),
        DataRef::SharedString(text) => return (text.trim_matches(is_blank).into(), false),
        DataRef::String(text) => text.trim_matches(is_blank).into(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(date) => format!("{DATE}{}", date.as_f64()),
        DataRef::DateTimeIso(date) | DataRef::DurationIso(date) => format!("{DATE}{date}"),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    };
    (text.into(), false)
}

/// `number` to the 15 digits that Excel shows; beyond them 0.1 + 0.2 has only noise.
fn as_shown(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}

/// Whether cells of this style show a hundred times their value. A quoted or escaped % does not.
fn shows_percent(style: &Style) -> bool {
    style.number_format.as_ref().is_some_and(|format| {
        format
            .format_code
            .split('"')
            .step_by(2)
            .any(|part| part.replace("\\%", "").replace("_%", "").contains('%'))
    })
}
