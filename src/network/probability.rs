//! The chance that an arc works, with the chance that it fails.

use std::fmt;
use std::str::FromStr;

use super::ValueError;

/// A probability from 0 to 1.
///
/// Its complement is taken in decimal, so 0.999999999999999 fails with probability 1e-15 exactly,
/// where `1.0 - p` would be off in the third digit.
#[derive(Clone, Copy, PartialEq)]
pub struct Probability {
    value: f64,
    complement: f64,
}

impl Probability {
    /// Never.
    pub(crate) const ZERO: Self = Self { value: 0.0, complement: 1.0 };
    /// Always.
    pub(crate) const ONE: Self = Self { value: 1.0, complement: 0.0 };

    /// Checks that `value` lies between 0 and 1.
    pub fn new(value: f64) -> Result<Self, ValueError> {
        if !(0.0..=1.0).contains(&value) {
            return Err(out_of_range(&format!("{value:?}")));
        }
        let value = value.abs();
        Ok(Self { value, complement: decimal_complement(value) })
    }

    /// The exact order, which also tells apart values that both round to 1.
    pub(crate) fn compare(self, other: Self) -> std::cmp::Ordering {
        self.value.total_cmp(&other.value).then(other.complement.total_cmp(&self.complement))
    }

    /// The share of `part` in `part + rest`; zero if both are.
    pub(crate) fn odds(part: f64, rest: f64) -> Self {
        let whole = part + rest;
        if whole > 0.0 {
            Self { value: part / whole, complement: rest / whole }
        } else {
            Self::ZERO
        }
    }

    /// The probability itself.
    pub fn value(self) -> f64 {
        self.value
    }

    /// One minus the probability.
    pub fn complement(self) -> f64 {
        self.complement
    }

    /// The probability that this does not happen, with all its digits.
    pub fn opposite(self) -> Self {
        // Up to a half, the value settles the complement, so that the printed text reads back alike.
        let complement =
            if self.complement <= 0.5 { decimal_complement(self.complement) } else { self.value };
        Self { value: self.complement, complement }
    }
}

fn out_of_range(text: &str) -> ValueError {
    ValueError::new(text, "is not a probability: write a number from 0 to 1, like 0.95")
}

/// The digits after the point of one minus the fraction with these digits, which is not zero.
fn complement_digits(digits: &str) -> String {
    let digits = digits.trim_end_matches('0').as_bytes();
    let flip = |(at, digit): (usize, &u8)| -> char {
        char::from(b'9' - digit + b'0' + u8::from(at + 1 == digits.len()))
    };
    digits.iter().enumerate().map(flip).collect()
}

/// One minus the shortest decimal that reads back as `value`, which lies strictly between 0 and 1.
fn complement_text(value: f64) -> String {
    format!("0.{}", complement_digits(&value.to_string()["0.".len()..]))
}

/// One minus the shortest decimal that reads back as `value`.
fn decimal_complement(value: f64) -> f64 {
    if value == 0.0 || value == 1.0 {
        return 1.0 - value;
    }
    complement_text(value).parse().unwrap_or(1.0 - value)
}

impl FromStr for Probability {
    type Err = ValueError;

    /// Reads `0.95`, `0,95` or `95%`, with every nine: 0.99999999999999999 fails with 1e-17.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = text.trim();
        let plain = text.replacen(',', ".", 1);
        // Shifting the exponent, unlike dividing by 100, gives the same number as typing 0.95.
        let number = match plain.strip_suffix('%') {
            Some(percent) => format!("{}e-2", percent.trim_end()),
            None => plain,
        };
        let value: Option<f64> = number.parse().ok().filter(|value| (0.0..=1.0).contains(value));
        let value = value.ok_or_else(|| out_of_range(text))?;
        let mantissa = number.split(['e', 'E']).next().unwrap_or_default();
        let digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
        let digits = digits.trim_matches('0');
        if value <= 0.5 {
            return Self::new(value);
        }
        // Above a half, the first digit is the first after the point, or else the 1 of 1.000….
        match digits.strip_prefix('1') {
            Some("") => return Ok(Self::ONE),
            Some(_) => return Err(out_of_range(text)),
            None => {}
        }
        let complement: f64 = format!("0.{}", complement_digits(digits)).parse().unwrap_or(0.0);
        if complement < f64::MIN_POSITIVE {
            return Err(ValueError::new(
                text,
                "has over 300 nines, too many digits to keep: write 1",
            ));
        }
        if decimal_complement(value) == complement {
            Self::new(value)
        } else {
            Ok(Self::new(complement)?.opposite())
        }
    }
}

impl fmt::Display for Probability {
    /// The shortest text that reads back the same, which is also a JSON number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.value > 0.0 && self.value < 1e-9 {
            fmt::LowerExp::fmt(&self.value, f)
        } else if self.value > 0.5
            && f.precision().is_none()
            && decimal_complement(self.value) != self.complement
        {
            f.pad_integral(true, "", &complement_text(self.complement))
        } else {
            fmt::Display::fmt(&self.value, f)
        }
    }
}

impl fmt::Debug for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_the_same_number() {
        for typed in ["0.8012", "0,8012", "80.12%", " 80,12 % ", "8.012e-1"] {
            assert_eq!(typed.parse(), Probability::new(0.8012));
        }
    }

    #[test]
    fn the_complement_keeps_its_digits() {
        assert_eq!(Probability::new(0.999999999999999).unwrap().complement(), 1e-15);
        assert_eq!(Probability::new(0.9).unwrap().complement(), 0.1);
        assert_eq!(Probability::new(1.0).unwrap().complement(), 0.0);
    }

    #[test]
    fn typed_nines_are_kept_and_printed_again() {
        for (typed, complement) in [
            ("0.99999999999999999", 1e-17),
            ("0.9999999999999999999999975", 2.5e-24),
            ("0.9999999999999999", 1e-16),
            ("0.9048374180359595", 0.0951625819640405),
        ] {
            let probability: Probability = typed.parse().unwrap();
            assert_eq!(
                (probability.complement(), probability.to_string().as_str()),
                (complement, typed)
            );
        }
        assert_eq!("99.999999999999999999%".parse::<Probability>().unwrap().complement(), 1e-20);
        assert_eq!("100%".parse(), Ok(Probability::ONE));
        let tiny = Probability::new(1.25e-30).unwrap();
        assert_eq!(tiny.opposite().to_string().parse(), Ok(tiny.opposite()));
    }

    #[test]
    fn any_float_prints_as_text_that_reads_back_the_same() {
        for step in 0..=20_000 {
            let probability = Probability::new((f64::from(step) / 20_000.0).sqrt()).unwrap();
            for probability in [probability, probability.opposite()] {
                assert_eq!(probability.to_string().parse(), Ok(probability));
            }
        }
    }

    #[test]
    fn refuses_what_is_out_of_range() {
        for typed in ["1.2", "-0.1", "101%", "NaN", "inf", "", "high", "1.00000000000000000001"] {
            assert!(typed.parse::<Probability>().is_err(), "{typed}");
        }
    }
}
