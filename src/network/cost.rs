//! Exact decimal amounts of money.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign};
use std::str::FromStr;

use super::ValueError;

/// Decimal places that a cost keeps.
const PLACES: u32 = 18;
/// Units in a cost of 1.
const ONE: u128 = 10u128.pow(PLACES);
/// The largest amount that can be typed, in units.
const LARGEST: u128 = ONE * 10u128.pow(20);

/// A cost or a budget: an exact decimal, zero or more, with up to 18 places.
///
/// ```
/// use batnet::Cost;
///
/// let sum: Cost = "0.1".parse::<Cost>()? + "0.2".parse()?;
/// assert_eq!(sum, "0.3".parse()?);
/// # Ok::<(), batnet::ValueError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(u128);

impl Cost {
    /// Nothing.
    pub const ZERO: Self = Self(0);
    /// The most that one arc may cost, so that the sum over the largest network stays exact.
    pub(crate) const ARC_LIMIT: Self = Self(ONE * 10u128.pow(15));

    /// The nearest floating-point number: for charts, never for comparing.
    pub fn to_f64(self) -> f64 {
        (self.0 / ONE) as f64 + (self.0 % ONE) as f64 / ONE as f64
    }

    /// `value` rounded to `places` decimal places.
    pub(crate) fn rounded(value: f64, places: usize) -> Result<Self, ValueError> {
        format!("{value:.places$}").parse()
    }

    /// The amount in units of 10⁻¹⁸.
    pub(crate) fn units(self) -> u128 {
        self.0
    }

    /// The amount with this many units of 10⁻¹⁸.
    pub(crate) fn from_units(units: u128) -> Self {
        Self(units)
    }

    /// What is left after paying `other`, or `None` if that is not enough.
    pub(crate) fn checked_sub(self, other: Self) -> Option<Self> {
        self.0.checked_sub(other.0).map(Self)
    }

    /// What is left after paying `other`, or zero.
    pub(crate) fn saturating_sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl From<u64> for Cost {
    fn from(whole: u64) -> Self {
        Self(u128::from(whole) * ONE)
    }
}

impl FromStr for Cost {
    type Err = ValueError;

    /// Reads `12`, `12.50` or `1.2e6`.
    fn from_str(text: &str) -> Result<Self, ValueError> {
        let text = text.trim();
        let refuse = |why: &str| ValueError::new(text, why);
        let not_a_number = || refuse("is not a number: write it like 120 or 99.50");
        let too_large = || refuse("is too large: count in thousands or millions");
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => {
                (mantissa, exponent.parse::<i32>().map_err(|_| not_a_number())?)
            }
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{fraction}");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_a_number());
        }
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(Self::ZERO);
        }
        if text.starts_with('-') {
            return Err(refuse("is negative: a cost is zero or more"));
        }
        let shift =
            i64::from(PLACES) + i64::from(exponent) + whole.len() as i64 - significant.len() as i64;
        if shift < 0 {
            return Err(refuse("has more than 18 decimal places: round it"));
        }
        u32::try_from(shift)
            .ok()
            .and_then(|shift| 10u128.checked_pow(shift))
            .and_then(|scale| significant.parse::<u128>().ok()?.checked_mul(scale))
            .filter(|&units| units <= LARGEST)
            .map(Self)
            .ok_or_else(too_large)
    }
}

impl fmt::Display for Cost {
    /// The shortest plain decimal, which is also a JSON number.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:018}", self.0 / ONE, self.0 % ONE);
        f.pad_integral(true, "", text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl fmt::Debug for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

/// The largest number of units that divides both amounts.
pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_prints_exactly() {
        for (typed, shown) in [
            ("0", "0"),
            ("-0.0", "0"),
            ("100", "100"),
            ("007.50", "7.5"),
            (".5", "0.5"),
            ("1.2E6", "1200000"),
            ("25e-3", "0.025"),
            ("9999999999999.99", "9999999999999.99"),
            ("0.30000000000000004", "0.30000000000000004"),
        ] {
            assert_eq!(typed.parse::<Cost>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn says_what_is_wrong() {
        for (typed, cause) in [
            ("", "not a number"),
            ("1,5", "not a number"),
            ("NaN", "not a number"),
            ("1e", "not a number"),
            ("-3", "negative"),
            ("1e-19", "decimal places"),
            ("1e21", "too large"),
            ("1e2000000000", "too large"),
        ] {
            let message = typed.parse::<Cost>().unwrap_err().to_string();
            assert!(message.contains(cause), "{typed}: {message}");
        }
    }
}
