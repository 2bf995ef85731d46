//! Costs and probabilities from plain decimals.

use crate::network::{Cost, Probability, ValueError};

/// A plain decimal times ten to the power `shift`, exactly.
pub(super) fn shifted(plain: &str, shift: i32) -> String {
    let (digits, exponent) = plain.split_once(['e', 'E']).unwrap_or((plain, "0"));
    exponent
        .parse::<i32>()
        .map_or(plain.into(), |power| format!("{digits}e{}", i64::from(power) + i64::from(shift)))
}

/// An arc's cost from a plain decimal.
pub(super) fn arc_cost(plain: &str) -> Result<Cost, ValueError> {
    match plain.parse()? {
        cost if cost <= Cost::ARC_LIMIT => Ok(cost),
        _ => Err(ValueError::new(plain, "is more than 10^15: count in thousands or millions")),
    }
}

/// A cost from a measurement, which may have more places than a cost keeps.
pub(super) fn measure(plain: &str) -> Result<Cost, ValueError> {
    arc_cost(plain).or_else(|error| match plain.parse::<f64>() {
        Ok(small) if (0.0..1.0).contains(&small) => Cost::rounded(small, 18),
        _ => Err(error),
    })
}

/// Whether `plain` is a cost but for the last digits of a floating-point number, as in a program's
/// 0.0033333333333333335. Rounding changes it by less than a part in a billion.
pub(super) fn has_noise(plain: &str) -> bool {
    arc_cost(plain).is_err() && plain.parse().is_ok_and(|small: f64| (1e-9..1.0).contains(&small))
}

/// A probability from a plain decimal.
pub(super) fn probability(plain: &str) -> Result<Probability, ValueError> {
    if plain.parse().is_ok_and(|percent: f64| (2.0..=100.0).contains(&percent)) {
        let why = "is not a probability: write a number from 0 to 1, or add a percent sign";
        return Err(ValueError::new(plain, why));
    }
    plain.parse()
}

/// The probability of working, from that of failing as a plain decimal.
pub(super) fn survival(plain: &str) -> Result<Probability, ValueError> {
    plain.parse().map(Probability::opposite)
}

/// The probability of working, from computed chances of working and of failing. The smaller has
/// the more digits.
pub(super) fn chance(works: f64, fails: f64) -> Result<Probability, ValueError> {
    if fails < works {
        // Below this, a probability could not be written and read again.
        let fails = if fails < 1e-290 { 0.0 } else { fails };
        Probability::new(fails).map(Probability::opposite)
    } else {
        Probability::new(works)
    }
}

/// A computed number without the noise in its last digits: 0.1 × 0.1 is 0.01.
pub(super) fn denoised(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// A finite number from 0 up; `what` it is goes with "is not".
pub(super) fn amount(plain: &str, what: &str) -> Result<f64, ValueError> {
    let amount = plain.parse().ok().filter(|amount| (0.0..f64::INFINITY).contains(amount));
    let refuse = || ValueError::new(plain, &format!("is not {what}: write zero or more"));
    amount.map(f64::abs).ok_or_else(refuse)
}
