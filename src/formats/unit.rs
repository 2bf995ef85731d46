//! The unit in a heading: "Length (ft)", "MTBF_years", "Failures per 100 km a year".

use super::words::{has, words_and_numbers};

/// The hours in a year.
pub(super) const YEAR: f64 = 8760.0;

/// The names of each unit of time, and its hours.
const TIMES: [(&str, f64); 7] = [
    ("s sec secs second seconds", 1.0 / 3600.0),
    ("min mins minute minutes minuten", 1.0 / 60.0),
    ("h hr hrs hour hours std stunde stunden", 1.0),
    ("d day days tag tage", 24.0),
    ("wk wks week weeks woche wochen", 168.0),
    ("mo month months monat monate", YEAR / 12.0),
    ("y yr yrs year years annum jahr jahre", YEAR),
];
/// The names of each unit of length, and its kilometres.
const LENGTHS: [(&str, f64); 5] = [
    ("m metre metres meter meters lm lfm", 0.001),
    ("km kms kilometre kilometres kilometer kilometers", 1.0),
    ("ft foot feet lf", 0.0003048),
    ("kft", 0.3048),
    ("mi mile miles", 1.609344),
];
/// The names of each part of a whole, and its power of ten.
const SHARES: [(&str, i32); 3] =
    [("percent percentage pct prozent", -2), ("permille", -3), ("ppm", -6)];
/// Signs and phrases, and the words that stand for them here.
const SPELLINGS: [(&str, &str); 13] = [
    ("%", " percent "),
    ("per cent", " percent "),
    ("‰", " permille "),
    ("/", " per "),
    ("p.a.", " per year "),
    ("⁻¹", " inverse "),
    ("^-1", " inverse "),
    ("10^6", " 1000000 "),
    ("10⁶", " 1000000 "),
    ("1e6", " 1000000 "),
    ("million", " 1000000 "),
    ("10^9", " 1000000000 "),
    ("1,000", " 1000 "),
];
/// The words after which units divide.
pub(super) const PER: &str = "per pro je par por";

/// What a value counts. "h/yr" has `hours` and `per_hours`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Unit {
    /// The power of ten of a share: -2 for percent.
    pub(super) power: i32,
    pub(super) hours: Option<f64>,
    pub(super) km: Option<f64>,
    pub(super) per_hours: Option<f64>,
    pub(super) per_km: Option<f64>,
    /// The unit that `per_km` was given in, in km: 1 for "per 100 km".
    pub(super) per_km_unit: Option<f64>,
    /// Whether it divides by something that is neither a time nor a length.
    pub(super) per_other: bool,
    /// Whether there is a number that divides nothing, as in "(10 years)" or "(x 1000 h)".
    pub(super) has_number: bool,
}

impl Unit {
    /// The unit that the words of `heading` name, wherever they stand in it.
    pub(super) fn of(heading: &str) -> Self {
        let spell = |text: String, (sign, word): &(&str, &str)| text.replace(sign, word);
        let words = words_and_numbers(&SPELLINGS.iter().fold(heading.into(), spell));
        let (mut unit, mut divides, mut factor) = (Self::default(), false, None);
        for (index, word) in words.iter().map(String::as_str).enumerate() {
            let next = words.get(index + 1).map_or("", String::as_str);
            let before_unit = hours(next).or(kilometres(next)).is_some();
            // In "h-1" the minus sign has been lost.
            let is_inverse = next == "inverse" || heading.contains(&format!("{word}-1"));
            // Where no unit follows, "a" is the symbol of the year.
            let time = hours(word).or((word == "a" && !before_unit).then_some(YEAR));
            let scaled = |size: f64| Some(size * factor.unwrap_or(1.0));
            match (time, kilometres(word), word.parse::<f64>().ok().filter(|n| n.is_finite())) {
                (Some(size), ..) if divides || is_inverse => unit.per_hours = scaled(size),
                (Some(size), ..) => unit.hours = Some(size),
                (_, Some(size), _) if divides || is_inverse => {
                    (unit.per_km, unit.per_km_unit) = (scaled(size), Some(size));
                }
                (_, Some(size), _) => unit.km = Some(size),
                (.., Some(number)) if divides && before_unit && number > 0.0 => {
                    factor = Some(number);
                    continue;
                }
                (.., Some(_)) if word == "1" && (next == "per" || heading.contains("-1")) => {}
                (.., Some(_)) if !divides => unit.has_number = true,
                _ if has(PER, word) || (has("a an", word) && before_unit) => divides = true,
                _ if has("annual yearly annually", word) => unit.per_hours = Some(YEAR),
                // Failures in time, and failures per million hours.
                _ if has("fit fits", word) => unit.per_hours = Some(1e9),
                _ if word == "fpmh" => unit.per_hours = Some(1e6),
                _ => match SHARES.iter().find(|share| has(share.0, word)) {
                    Some(share) => unit.power = share.1,
                    None => unit.per_other |= divides && !has("inverse and und linear", word),
                },
            }
            factor = None;
        }
        unit
    }

    /// Whether it is a time, a length or a quotient, which no probability and no node has.
    pub(super) fn has_dimension(self) -> bool {
        self.hours.or(self.km).or(self.per_hours).or(self.per_km).is_some() || self.per_other
    }
}

/// The hours in the unit of time called `word`.
pub(super) fn hours(word: &str) -> Option<f64> {
    TIMES.iter().find(|time| has(time.0, word)).map(|time| time.1)
}

/// The kilometres in the unit of length called `word`.
pub(super) fn kilometres(word: &str) -> Option<f64> {
    LENGTHS.iter().find(|length| has(length.0, word)).map(|length| length.1)
}

/// Whether `word` names a time, a length or a share.
pub(super) fn is_unit(word: &str) -> bool {
    hours(word).or(kilometres(word)).is_some() || SHARES.iter().any(|share| has(share.0, word))
}
