//! The sections of an EPANET file, and the fields of its lines.

use crate::formats::words::has;
use crate::formats::{Builder, Fault, Place, number};
use crate::network::text::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Title,
    Junctions,
    Reservoirs,
    Tanks,
    Pipes,
    Pumps,
    Valves,
    Demands,
    Patterns,
    Status,
    Options,
    Coordinates,
    End,
    Other,
}

/// The sections that are read, by the letters that EPANET knows them by.
const SECTIONS: [(&str, Section); 13] = [
    ("[TITL", Section::Title),
    ("[JUNC", Section::Junctions),
    ("[RESE", Section::Reservoirs),
    ("[TANK", Section::Tanks),
    ("[PIPE", Section::Pipes),
    ("[PUMP", Section::Pumps),
    ("[VALV", Section::Valves),
    ("[DEMA", Section::Demands),
    ("[PATT", Section::Patterns),
    ("[STAT", Section::Status),
    ("[OPTI", Section::Options),
    ("[COOR", Section::Coordinates),
    ("[END", Section::End),
];

/// The sections that have no bearing on connectivity.
const UNUSED: &str = "TAGS CURVES CONTROLS RULES ENERGY EMITTERS LEAKAGE QUALITY \
    SOURCES REACTIONS MIXING TIMES REPORT VERTICES LABELS BACKDROP ROUGHNESS";

/// A line of data without its comment.
pub(super) struct Entry<'a> {
    pub(super) section: Section,
    pub(super) line: &'a str,
    /// The first fields; only a pattern has a use for more.
    pub(super) fields: Vec<&'a str>,
    pub(super) place: Place,
}

/// The lines of the sections that are read, and the headings of those that are not known.
pub(super) fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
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
    pub(super) fn field(&self, index: usize, what: &str) -> Result<&str, Fault> {
        let lacks =
            || Fault::new(self.place, format!("{} has no {what}: add it", quoted(self.fields[0])));
        self.fields.get(index).copied().ok_or_else(lacks)
    }

    pub(super) fn number(&self, index: usize, what: &str) -> Result<f64, Fault> {
        let field = self.field(index, what)?;
        let why = || format!("the {what} {} is not a number: write it like 12.5", quoted(field));
        number::coordinate(field).ok_or_else(|| Fault::new(self.place, why()))
    }

    pub(super) fn node(&self, index: usize, builder: &Builder) -> Result<usize, Fault> {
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
    pub(super) fn is_one_of(
        &self,
        index: usize,
        what: &str,
        these: &str,
        those: &str,
    ) -> Result<bool, Fault> {
        let word = self.field(index, what)?;
        if has(these, word) || has(those, word) {
            return Ok(has(these, word));
        }
        let known = format!("{these} {those}").replace(' ', ", ");
        Err(Fault::new(self.place, format!("{} is not a {what}: use one of {known}", quoted(word))))
    }
}
