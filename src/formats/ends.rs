//! Chooses the two columns that hold the arcs' ends.

use super::dates::is_date;
use super::number::coordinate;
use super::role::{Assignment, NAMING, NODES, PLACES, Role};
use super::words::{all_in, any_in, has, words, words_and_numbers};

/// Names for the two ends that go together, and before most others that could be an end.
const USUAL: [[&str; 2]; 4] =
    [["from", "to"], ["source", "target"], ["origin", "destination"], ["u", "v"]];
/// What tells the two ends apart in names that are otherwise the same, like "A End" and "Z End".
const MARKS: [[&str; 2]; 6] =
    [["a", "z"], ["a", "b"], ["0", "1"], ["1", "2"], ["i", "j"], ["near", "far"]];
/// The most columns of each kind that are weighed.
const MAX_CANDIDATES: usize = 8;

/// The columns of the arcs' two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    /// Whether the names leave no doubt that the two go together.
    pub(super) is_pair: bool,
    /// Whether they hold years, dates or distances, and are taken for want of any others.
    pub(super) are_measures: bool,
}

impl Ends {
    /// The likeliest ends among columns with these names and roles. `values` gives the first few
    /// of a column.
    pub(super) fn choose<'a>(
        names: &[&str],
        roles: &[Role],
        assignments: &[Assignment],
        values: impl Fn(usize) -> Vec<&'a str>,
    ) -> Option<Self> {
        let having = |end: Role| -> Vec<usize> {
            let columns = || (0..names.len()).filter(move |&column| roles[column] == end);
            let is_given = assignments.iter().any(|each| each.role == end);
            let is_it = |column: usize| {
                assignments.iter().any(|each| each.role == end && each.picks(names, column))
            };
            columns().filter(|&column| !is_given || is_it(column)).take(MAX_CANDIDATES).collect()
        };
        let (from, to) = (having(Role::From), having(Role::To));
        if assignments.iter().any(|each| matches!(each.role, Role::From | Role::To)) {
            let columns = [*from.first()?, *to.first()?];
            return Some(Self { columns, is_pair: true, are_measures: false });
        }
        let called = |name: &str| names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let usual = USUAL.iter().filter_map(|[from, to]| Some([called(from)?, called(to)?]));
        let says_node = |column: &usize| any_in(&words_and_numbers(names[*column]), NODES);
        let at_nodes = |columns: &[usize]| columns.iter().copied().find(says_node);
        let at_nodes = at_nodes(&from).zip(at_nodes(&to)).map(<[usize; 2]>::from);
        let is_bare = |column: &usize| has("start end", names[*column]);
        let said = |columns: &[usize]| columns.iter().copied().find(|column| !is_bare(column));
        let said = said(&from).zip(said(&to)).map(<[usize; 2]>::from);
        let in_order = from.iter().zip(&to).map(|(&from, &to)| [from, to]);
        let sure = at_nodes
            .into_iter()
            .chain(usual)
            .filter(|pair| pair.map(|column| roles[column]) == [Role::From, Role::To]);
        // "Start" and "End" are as often times as places, so they come last.
        let candidates = (sure.map(|pair| (pair, true)))
            .chain(said.map(|pair| (pair, false)))
            .chain(marked(names, roles).map(|pair| (pair, true)))
            .chain(in_order.map(|pair| (pair, false)));
        let mut candidates = candidates.map(|(columns, is_pair)| Self {
            columns,
            is_pair,
            are_measures: are_measures(&values(columns[0]), &values(columns[1])),
        });
        let first = candidates.next();
        let best = first.into_iter().chain(candidates).find(|ends| !ends.are_measures);
        best.or(first).or_else(|| with_units(names))
    }
}

/// The first two columns whose names differ only by a pair of [`MARKS`].
fn marked(names: &[&str], roles: &[Role]) -> Option<[usize; 2]> {
    let of_ends = [NODES, PLACES, "end side terminal endpoint"].join(" ");
    let could_be = |&column: &usize| {
        matches!(roles[column], Role::From | Role::To | Role::Other) && names[column].len() <= 40
    };
    let split = |column: usize| {
        let (rest, marks): (Vec<String>, Vec<String>) = (words_and_numbers(names[column])
            .into_iter())
        .partition(|word| has(&of_ends, word) || has(NAMING, word));
        let [mark] = <[String; 1]>::try_from(marks).ok()?;
        any_in(&rest, &of_ends).then_some((column, rest, mark))
    };
    let found: Vec<_> =
        (0..names.len()).filter(could_be).filter_map(split).take(2 * MAX_CANDIDATES).collect();
    MARKS.iter().find_map(|[first, second]| {
        found.iter().filter(|each| each.2 == *first).find_map(|(from, rest, _)| {
            let to = found.iter().find(|each| each.2 == *second && each.1 == *rest)?;
            Some([*from, to.0])
        })
    })
}

/// Columns like "From (km)" and "To (km)": places along a route.
fn with_units(names: &[&str]) -> Option<Ends> {
    let find = |end: Role| {
        names.iter().position(|name| {
            let bare = name.split_once(['(', '[']).map(|(bare, _)| bare);
            bare.is_some_and(|bare| Role::of(bare) == end && !name.contains('/'))
                && !all_in(&words(name), &[NODES])
        })
    };
    Some(Ends { columns: [find(Role::From)?, find(Role::To)?], is_pair: true, are_measures: true })
}

/// Whether these are all spans of years, all dates or times, or distances along a route.
fn are_measures(starts: &[&str], ends: &[&str]) -> bool {
    let values = [starts, ends].concat();
    let are_in_order = starts.iter().zip(ends).all(|(start, end)| start <= end);
    let is_year = |text: &&str| text.parse().is_ok_and(|year: u32| (1850..2200).contains(&year));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let joins_digits =
        |text: &str, sign: char| text.contains(sign) && text.split(sign).all(is_digits);
    let is_distance = |text: &&str| coordinate(text).is_some() || joins_digits(text, '+');
    let is_broken = |text: &&str| coordinate(text).is_none_or(|number| number.fract() != 0.0);
    // Chainages start at 0, rise along each row, and are far larger than ids from 0 would be.
    let metres =
        |texts: &[&str]| texts.iter().map(|text| text.parse().ok()).collect::<Option<Vec<usize>>>();
    let are_chainages = metres(starts).zip(metres(ends)).is_some_and(|(starts, ends)| {
        starts.contains(&0)
            && starts.iter().zip(&ends).all(|(start, end)| start.saturating_add(20) <= *end)
    });
    !values.is_empty()
        && (are_chainages
            || (values.iter().all(is_year) && are_in_order)
            || values.iter().all(|text| is_date(text) || joins_digits(text, ':'))
            || (values.iter().all(is_distance) && values.iter().any(is_broken)))
}

/// Each name's role, as the user assigns it or else as it reads.
pub(super) fn roles(names: &[&str], assignments: &[Assignment]) -> Vec<Role> {
    let role = |(column, name): (usize, &&str)| {
        let given = assignments.iter().rfind(|each| each.picks(names, column));
        let read = || if name.contains(char::is_alphabetic) { Role::of(name) } else { Role::Other };
        given.map_or_else(read, |each| each.role)
    };
    names.iter().enumerate().map(role).collect()
}
