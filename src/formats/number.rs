//! Numbers as people type them: `1.234,50 €`, `$1,200`, `95 %`.

use std::borrow::Cow;

use super::words::has;

/// The character before a number's decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "terminal", derive(clap::ValueEnum))]
pub(crate) enum Mark {
    #[cfg_attr(feature = "terminal", value(alias = ".", alias = "dot"))]
    Point,
    #[cfg_attr(feature = "terminal", value(alias = ","))]
    Comma,
}

/// No number is longer than this.
pub(super) const LONGEST: usize = 400;

/// What programs write for a missing value.
pub(super) const BLANKS: &str = "NA N/A NaN null None";

const CURRENCIES: &str = "$ € £ ¥ ￥ ₹ ₩ ₽ ₺ ₪ ₫ ฿ ₱ ₦ 元 円 US$ NT$ HK$ NZ$ R$ A$ C$ S$ kr kr. zł Kč Ft \
    Fr. Rs Rs. USD EUR GBP CHF JPY CNY RMB TWD NTD INR CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN \
    ZAR KRW SGD HKD";
const LENGTH_UNITS: &str = "m km ft mi";
/// What may stand between groups of digits, besides the mark that is not the decimal one.
const GROUPERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// A typed number, with its reading under each decimal mark as a plain decimal.
#[derive(Debug)]
pub(super) struct Typed<'a> {
    with_point: Option<String>,
    with_comma: Option<String>,
    /// `%`, a currency, a unit of length, or nothing.
    pub(super) unit: &'a str,
}

impl<'a> Typed<'a> {
    /// `None` if `text` is no number under either mark.
    pub(super) fn new(text: &'a str) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        if let Some(unit) = accounting_zero(text) {
            return Some(Self { with_point: Some("0".into()), with_comma: Some("0".into()), unit });
        }
        let is_sign = |c: char| matches!(c, '-' | '−' | '+');
        let (first, last) = (text.find(is_digit)?, text.rfind(is_digit)?);
        let (mut before, mut after) = (&text[..first], &text[last + 1..]);
        if before.ends_with(['.', ',']) && !has(CURRENCIES, before) {
            before = &before[..first - 1];
        }
        let body = &text[before.len()..=last];
        // "12." and the German "12,-" are whole numbers.
        after = [",-", ".-", "."].iter().find_map(|end| after.strip_prefix(end)).unwrap_or(after);
        let sign = if before.contains(['-', '−']) { "-" } else { "" };
        let unit =
            match (before.trim_matches(|c: char| is_sign(c) || c.is_whitespace()), after.trim()) {
                ("", unit) | (unit, "") => unit,
                _ => return None,
            };
        if !(unit.is_empty() || unit == "%" || has(CURRENCIES, unit) || is_length_unit(unit)) {
            return None;
        }
        let (digits, exponent) = body.split_at(body.find(['e', 'E']).unwrap_or(body.len()));
        if !exponent.is_empty() && exponent[1..].parse::<i16>().is_err() {
            return None;
        }
        let read = |mark, other| Some(format!("{sign}{}{exponent}", plain(digits, mark, other)?));
        let (with_point, with_comma) = (read('.', ','), read(',', '.'));
        (with_point.is_some() || with_comma.is_some()).then_some(Self {
            with_point,
            with_comma,
            unit,
        })
    }

    /// A number in a format's own syntax, where a point is always the decimal mark.
    pub(super) fn literal(text: &str) -> Option<Self> {
        is_literal(text).then(|| Self { with_point: Some(text.into()), with_comma: None, unit: "" })
    }

    /// The decimal mark that this number shows, if it can be read with only one.
    pub(super) fn shows(&self) -> Option<Mark> {
        match (&self.with_point, &self.with_comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// For a number like `1,234` that has two meanings, the mark that it is written with.
    pub(super) fn doubtful_mark(&self) -> Option<Mark> {
        let (point, comma) = (self.with_point.as_ref()?, self.with_comma.as_ref()?);
        (point != comma).then_some(if point.contains('.') { Mark::Point } else { Mark::Comma })
    }

    /// The plain decimal under `mark`, or under the other if only that makes sense.
    pub(super) fn read(&self, mark: Mark) -> &str {
        let (point, comma) = (self.with_point.as_deref(), self.with_comma.as_deref());
        if mark == Mark::Point { point.or(comma) } else { comma.or(point) }.unwrap_or_default()
    }
}

/// The currency of `$ -` or `- €`, which is how a spreadsheet's accounting format shows 0.
fn accounting_zero(text: &str) -> Option<&str> {
    let unit = text.strip_suffix('-').or_else(|| text.strip_prefix('-'))?.trim();
    has(CURRENCIES, unit).then_some(unit)
}

/// The number that NumPy means by `1.100000000000000089e+00`, whose last digits are noise.
pub(super) fn from_numpy(text: &str) -> Option<f64> {
    let is_its_form = text.len() == 24 && text.as_bytes()[1] == b'.';
    let number: f64 = is_its_form.then(|| text.parse().ok())??;
    (text.get(..21)? == format!("{number:.18e}").get(..21)?).then_some(number)
}

/// Whether `text` is a finite number as programs write them.
pub(super) fn is_literal(text: &str) -> bool {
    text.parse::<f64>().is_ok() && text.contains(is_digit)
}

/// A finite number with a decimal point or comma and no grouping, such as a coordinate.
pub(super) fn coordinate(text: &str) -> Option<f64> {
    text.trim().replacen(',', ".", 1).parse().ok().filter(|number: &f64| number.is_finite())
}

/// `text` without decimal places if it is a whole number like `7.0`.
pub(super) fn whole(text: &str) -> Option<&str> {
    let (whole, places) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_whole =
        matches!(places, "0" | "00") && !digits.is_empty() && digits.chars().all(is_digit);
    is_whole.then_some(whole)
}

/// A number that names something, in its shortest form: `7.0` is 7 and R's `1e+05` is 100000.
pub(super) fn as_name(text: &str) -> Option<Cow<'_, str>> {
    let by_exponent = || {
        let number: f64 = text.contains('+').then(|| text.parse().ok())??;
        let is_whole = text.starts_with(is_digit) && number.fract() == 0.0 && number < 1e15;
        is_whole.then(|| number.to_string().into())
    };
    whole(text).map(Cow::Borrowed).or_else(by_exponent)
}

pub(super) fn is_currency(unit: &str) -> bool {
    has(CURRENCIES, unit)
}

pub(super) fn is_length_unit(unit: &str) -> bool {
    has(LENGTH_UNITS, unit)
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// `digits` with a decimal point and no grouping, if its groups are well formed.
fn plain(digits: &str, mark: char, other: char) -> Option<String> {
    let (whole, places) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|c| c == other || GROUPERS.contains(&c)).collect();
    let well_grouped = match groups[..] {
        [first, ref middle @ .., last] => {
            // Groups of two in the middle are the Indian way: 12,34,567.
            let all = |size: usize| middle.iter().all(|group| group.len() == size);
            matches!(first.len(), 1..=3)
                && !first.starts_with('0')
                && last.len() == 3
                && (all(3) || all(2))
        }
        _ => true,
    };
    let whole = groups.concat();
    let valid = well_grouped && whole.chars().chain(places.chars()).all(is_digit);
    valid.then(|| if places.is_empty() { whole } else { format!("{whole}.{places}") })
}
