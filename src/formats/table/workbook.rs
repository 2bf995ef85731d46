//! Excel workbooks.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Cursor;

use calamine::{DataRef, DataType, Reader, SheetType, SheetVisible, Style, Xlsx};

use crate::formats::formula::UNCALCULATED;
use crate::formats::{Builder, Fault, MAX_BYTES, Place, format};
use crate::network::text::quoted;

use super::archive::{self, broken, too_large};
use super::layout::{Layout, sample};
use super::row::{Cell, DIRECTIVE, Row, opens_comment};
use super::split::is_blank;
use super::{listed, read_directives, read_rows};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The most sheets that are searched for the arcs.
const MAX_SHEETS: usize = 256;

/// Reads the sheet called `wanted`, else the only one with arcs, and puts its name in `chosen`.
pub(in crate::formats) fn read(
    bytes: &[u8],
    wanted: Option<&str>,
    chosen: &mut String,
    builder: &mut Builder,
) -> Result<(), Fault> {
    if let Some(why) = format::unreadable_kind(bytes) {
        return Err(Fault::new(Place::File, why));
    }
    archive::check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let sheet = choose_sheet(&mut workbook, wanted)?;
    *chosen = quoted(&sheet);
    if workbook.sheets_metadata().len() > 1 && wanted.is_none() {
        builder.warn(Place::File, format!("only the sheet {chosen} is read"));
    }
    builder.doubt_points();
    let survey = Survey::of(&mut workbook, &sheet, archive::awaits_calculation(bytes))?;
    if survey.has_directives {
        read_directives(rows(&mut workbook, &sheet, &survey)?, builder)?;
    }
    read_rows(rows(&mut workbook, &sheet, &survey)?, None, builder)
}

/// What has to be known of a sheet before its rows are read.
#[derive(Default)]
struct Survey {
    /// The cells whose formula has no saved result, which would pass for empty ones or zeros.
    uncalculated: HashSet<(u32, u32)>,
    has_directives: bool,
}

impl Survey {
    /// In a workbook that awaits calculation, a result of 0 is only a stand-in.
    fn of(workbook: &mut Workbook, sheet: &str, awaits_calculation: bool) -> Result<Self, Fault> {
        let mut survey = Self::default();
        let mut reader = workbook.worksheet_cells_reader(sheet).map_err(broken)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(broken)? {
            survey.has_directives |= cell.value.get_string() == Some(DIRECTIVE);
            let is_stand_in = awaits_calculation && cell.value.get_float() == Some(0.0);
            if cell.formula.is_some() && (cell.value.is_empty() || is_stand_in) {
                survey.uncalculated.insert(cell.pos);
            }
        }
        Ok(survey)
    }
}

fn choose_sheet(workbook: &mut Workbook, wanted: Option<&str>) -> Result<String, Fault> {
    let sheets: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .cloned()
        .collect();
    let refuse = |why: String, names: Vec<&String>| {
        let names = listed(names.into_iter().map(String::as_str));
        Fault::new(Place::File, format!("{why}: give --sheet with one of {names}"))
    };
    let all = || sheets.iter().map(|sheet| &sheet.name);
    if let Some(wanted) = wanted {
        let found = all().find(|name| name.to_lowercase() == wanted.to_lowercase());
        return found.cloned().ok_or_else(|| {
            refuse(format!("there is no sheet {}", quoted(wanted)), all().collect())
        });
    }
    if sheets.len() > MAX_SHEETS {
        return Err(refuse("there are too many sheets to search".into(), all().collect()));
    }
    // A header goes before rows that only look like arcs, and a visible sheet before a hidden one.
    let mut ranked = Vec::new();
    for sheet in &sheets {
        let unsurveyed = Survey::default();
        let (first, fault) = sample(&mut rows(workbook, &sheet.name, &unsurveyed)?);
        if !first.is_empty() || fault.is_some() {
            let has_header = Layout::from_header(&first, None).is_some();
            let has_arcs = has_header || Layout::plain(&first, None).is_ok();
            ranked.push((
                (has_header, has_arcs, sheet.visible == SheetVisible::Visible),
                &sheet.name,
            ));
        }
    }
    let best = ranked.iter().map(|&(rank, _)| rank).max();
    let names: Vec<&String> =
        ranked.into_iter().filter(|&(rank, _)| Some(rank) == best).map(|(_, name)| name).collect();
    match (&names[..], best) {
        ([], _) => Err(Fault::new(Place::File, "the workbook is empty: it needs at least one arc")),
        ([only], _) | ([only, ..], Some((_, false, _))) => Ok((*only).clone()),
        _ => Err(refuse("several sheets hold arcs".into(), names)),
    }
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
            let place = Place::Cell(row, u16::try_from(column).map_err(broken)?);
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
    Ok(std::iter::from_fn(move || {
        let (number, first) = match cells.next()? {
            Ok(first) => first,
            Err(fault) => return Some(Err(fault)),
        };
        let is_comment = first.text != "#" && opens_comment(&first.text);
        let mut row = Row { width: first.column + 1, cells: vec![first], is_comment };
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
        DataRef::DateTime(date) => format!("date {}", date.as_f64()),
        DataRef::DateTimeIso(date) | DataRef::DurationIso(date) => format!("date {date}"),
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
