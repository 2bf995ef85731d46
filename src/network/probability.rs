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

    /// Checks that `value` lies between 0 and 1.
    pub fn new(value: f64) -> Result<Self, ValueError> {
        if !(0.0..=1.0).contains(&value) {
            return Err(out_of_range(&format!("{value:?}")));
        }
        let value = value.abs();
        Ok(Self { value, complement: decimal_complement(value) })
    }

    /// The probability itself.
    pub fn value(self) -> f64 {
        self.value
    }

    /// One minus the probability.
    pub fn complement(self) -> f64 {
        self.complement
    }
}

fn out_of_range(text: &str) -> ValueError {
    ValueError::new(text, "is not a probability: write a number from 0 to 1, like 0.95")
}

/// One minus the shortest decimal that reads back as `value`.
fn decimal_complement(value: f64) -> f64 {
    if value <= 0.5 || value == 1.0 {
        return 1.0 - value;
    }
    let text = value.to_string();
    let digits = &text["0.".len()..];
    let scale = 10u64.pow(digits.len() as u32);
    digits.parse::<u64>().map_or(1.0 - value, |kept| (scale - kept) as f64 / scale as f64)
}

impl FromStr for Probability {
    type Err = ValueError;

    /// Reads `0.95`, `0,95` or `95%`.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = text.trim();
        let plain = text.replacen(',', ".", 1);
        // Shifting the exponent, unlike dividing by 100, gives the same number as typing 0.95.
        let number = match plain.strip_suffix('%') {
            Some(percent) => format!("{}e-2", percent.trim_end()),
            None => plain,
        };
        let value: Option<f64> = number.parse().ok();
        value.and_then(|value| Self::new(value).ok()).ok_or_else(|| out_of_range(text))
    }
}

impl fmt::Display for Probability {
    /// The shortest text that reads back the same, which is also a JSON number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.value > 0.0 && self.value < 1e-9 {
            fmt::LowerExp::fmt(&self.value, f)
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
    fn refuses_what_is_out_of_range() {
        for typed in ["1.2", "-0.1", "101%", "NaN", "inf", "", "high"] {
            assert!(typed.parse::<Probability>().is_err(), "{typed}");
        }
    }
}
