//! EPANET's input file, read for its connectivity alone.

use std::collections::BTreeMap;

use crate::network::text::quoted;

use super::role::{Role, has};
use super::{Builder, Fault, Place, Value, number};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Title,
    Junctions,
    Reservoirs,
    Tanks,
    Pipes,
    Pumps,
    Valves,
    Demands,
    Coordinates,
    End,
    Other,
}

/// The sections that are read, by the letters that EPANET knows them by.
const SECTIONS: [(&str, Section); 10] = [
    ("[TITL", Section::Title),
    ("[JUNC", Section::Junctions),
    ("[RESE", Section::Reservoirs),
    ("[TANK", Section::Tanks),
    ("[PIPE", Section::Pipes),
    ("[PUMP", Section::Pumps),
    ("[VALV", Section::Valves),
    ("[DEMA", Section::Demands),
    ("[COOR", Section::Coordinates),
    ("[END", Section::End),
];

/// The sections that have no bearing on connectivity.
const UNUSED: &str = "TAGS STATUS PATTERNS CURVES CONTROLS RULES ENERGY EMITTERS LEAKAGE QUALITY \
    SOURCES REACTIONS MIXING TIMES REPORT OPTIONS VERTICES LABELS BACKDROP ROUGHNESS";

/// A line of data without its comment.
struct Entry<'a> {
    section: Section,
    line: &'a str,
    /// The first fields; no section has a use for more.
    fields: Vec<&'a str>,
    place: Place,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut supply = Supply::default();
    // Sections come in any order, so the nodes are read first.
    for entry in entries(text) {
        supply.read_node(&entry, builder)?;
    }
    for entry in entries(text) {
        match entry.section {
            Section::Pipes | Section::Pumps | Section::Valves => read_link(&entry, builder)?,
            Section::Demands => supply.read_demand(&entry, builder)?,
            Section::Coordinates => {
                // Files often keep the coordinates of nodes that have been deleted.
                if let Some(node) = builder.find(entry.fields[0]) {
                    builder.locate(node, entry.number(1, "x")?, entry.number(2, "y")?);
                }
            }
            _ => {}
        }
    }
    supply.name_terminals(builder);
    let note = "this is connectivity, not hydraulics: pressure, flow and storage play no part, and \
        closed links count as arcs";
    builder.warn(Place::File, note.into());
    Ok(())
}

/// The lines of the sections that are read, and the headings of those that are not known.
fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
    let mut section = Section::Other;
    text.lines().filter_map(move |line| {
        let line = line.split(';').next()?.trim();
        let is_heading = line.starts_with('[');
        if is_heading && section != Section::End {
            let starts = |start: &str| line.get(..start.len()).is_some_and(|own| has(start, own));
            section = SECTIONS
                .iter()
                .find(|known| starts(known.0))
                .map_or(Section::Other, |known| known.1);
        }
        let is_wanted = match section {
            Section::End => false,
            Section::Other => is_heading && !has(UNUSED, line.trim_matches(['[', ']'])),
            _ => !is_heading && !line.is_empty(),
        };
        let place = Place::line(line.as_ptr().addr() - text.as_ptr().addr());
        is_wanted.then(|| Entry { section, line, fields: fields(line), place })
    })
}

/// The first fields of a line that is not empty; quotes keep an id with spaces together.
fn fields(mut line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    while !line.is_empty() && fields.len() < 8 {
        let (field, rest) = match line.strip_prefix('"') {
            Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
            None => line.split_once([' ', '\t']).unwrap_or((line, "")),
        };
        fields.push(field);
        line = rest.trim_start();
    }
    fields
}

impl Entry<'_> {
    fn field(&self, index: usize, what: &str) -> Result<&str, Fault> {
        let lacks =
            || Fault::new(self.place, format!("{} has no {what}: add it", quoted(self.fields[0])));
        self.fields.get(index).copied().ok_or_else(lacks)
    }

    fn number(&self, index: usize, what: &str) -> Result<f64, Fault> {
        let field = self.field(index, what)?;
        let why = || format!("the {what} {} is not a number: write it like 12.5", quoted(field));
        number::coordinate(field).ok_or_else(|| Fault::new(self.place, why()))
    }

    fn node(&self, index: usize, builder: &Builder) -> Result<usize, Fault> {
        let id = self.field(index, "node at each end")?;
        let why = || {
            format!(
                "{} is no junction, reservoir or tank: add it, or correct this line",
                quoted(id)
            )
        };
        builder.find(id).ok_or_else(|| Fault::new(self.place, why()))
    }

    /// Whether the keyword in field `index` is one of `these` rather than one of `those`.
    fn is_one_of(&self, index: usize, what: &str, these: &str, those: &str) -> Result<bool, Fault> {
        let word = self.field(index, what)?;
        if has(these, word) || has(those, word) {
            return Ok(has(these, word));
        }
        let known = format!("{these} {those}").replace(' ', ", ");
        Err(Fault::new(self.place, format!("{} is not a {what}: use one of {known}", quoted(word))))
    }
}

fn read_link(entry: &Entry, builder: &mut Builder) -> Result<(), Fault> {
    let ends = [entry.node(1, builder)?, entry.node(2, builder)?];
    let (length, diameter, one_way) = match entry.section {
        Section::Pipes => {
            entry.number(3, "length")?;
            // The status is last, with or without a loss coefficient before it.
            let last = entry.fields.len() - 1;
            let has_status = last == 7 || (last == 6 && entry.number(6, "loss").is_err());
            let checked = has_status && entry.is_one_of(last, "status", "CV", "OPEN CLOSED")?;
            (entry.fields[3], entry.fields.get(4), checked)
        }
        Section::Valves => {
            let one_way = entry.is_one_of(4, "valve type", "PRV PSV", "PBV FCV TCV GPV PCV")?;
            ("0", entry.fields.get(3), one_way)
        }
        _ => ("0", None, true),
    };
    let place = entry.place;
    builder.arc(ends, one_way, place)?;
    builder.set_as(Role::Id, "id", Value::typed(entry.fields[0], place));
    builder.set_as(Role::Length, "length", Value::number(length, place));
    builder.set_as(Role::Other, "diameter", Value::number(diameter.unwrap_or(&""), place));
    Ok(())
}

/// The nodes that supply water and those that draw it.
#[derive(Default)]
struct Supply<'a> {
    reservoirs: Vec<&'a str>,
    tanks: Vec<&'a str>,
    junctions: BTreeMap<usize, Junction<'a>>,
}

struct Junction<'a> {
    id: &'a str,
    draws: bool,
    /// Whether `[DEMANDS]` lists it, which replaces its own demand.
    listed: bool,
}

impl<'a> Supply<'a> {
    fn read_node(&mut self, entry: &Entry<'a>, builder: &mut Builder) -> Result<(), Fault> {
        let id = entry.fields[0];
        match entry.section {
            Section::Title if builder.name.is_none() => builder.name = Some(entry.line.into()),
            Section::Junctions => {
                let draws = entry.fields.len() > 2 && entry.number(2, "demand")? > 0.0;
                let node = builder.declare(id, entry.place)?;
                self.junctions.insert(node, Junction { id, draws, listed: false });
            }
            Section::Reservoirs | Section::Tanks => {
                builder.declare(id, entry.place)?;
                // A tank with no levels is the old way to write a reservoir.
                let is_tank = entry.section == Section::Tanks && entry.fields.len() > 3;
                if is_tank { &mut self.tanks } else { &mut self.reservoirs }.push(id);
            }
            Section::Other if has("[CONDUITS] [SUBCATCHMENTS]", id) => {
                return Err(Fault::new(
                    entry.place,
                    "this is a SWMM file, not an EPANET one: export its links as CSV",
                ));
            }
            Section::Other => {
                builder.warn(entry.place, format!("the unknown section {} is skipped", quoted(id)))
            }
            _ => {}
        }
        Ok(())
    }

    fn read_demand(&mut self, entry: &Entry, builder: &Builder) -> Result<(), Fault> {
        if has("MULTIPLY", entry.fields[0]) {
            return Ok(());
        }
        let draws = entry.number(1, "demand")? > 0.0;
        if let Some(junction) = self.junctions.get_mut(&entry.node(0, builder)?) {
            junction.draws = draws || (junction.listed && junction.draws);
            junction.listed = true;
        }
        Ok(())
    }

    fn name_terminals(&self, builder: &mut Builder) {
        let (sources, kind) = match self.reservoirs.is_empty() {
            true => (&self.tanks, "tanks, as there is no reservoir"),
            false => (&self.reservoirs, "reservoirs"),
        };
        sources.iter().for_each(|id| builder.sources.add(id, Place::File));
        builder.sources.assumed = Some(format!("the sources are the {kind} ({})", sources.len()));
        let sinks = || self.junctions.values().filter(|junction| junction.draws);
        sinks().for_each(|junction| builder.sinks.add(junction.id, Place::File));
        builder.sinks.assumed =
            Some(format!("the sinks are the junctions with demand ({})", sinks().count()));
    }
}
