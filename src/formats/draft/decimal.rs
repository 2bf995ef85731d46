//! Costs and probabilities from plain decimals.

use crate::network::{Cost, Probability, ValueError};

/// A plain decimal divided by 100, exactly.
pub(super) fn hundredth(plain: &str) -> String {
    let (digits, exponent) = plain.split_once(['e', 'E']).unwrap_or((plain, "0"));
    exponent
        .parse::<i32>()
        .map_or(plain.into(), |power| format!("{digits}e{}", i64::from(power) - 2))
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
    let probability: Probability = plain.parse()?;
    if probability.value() == 1.0 && plain.trim_start_matches(['+', '0', '.']).starts_with('9') {
        return Err(ValueError::new(plain, "cannot be told from 1: use at most 15 nines"));
    }
    Ok(probability)
}

/// The probability of working, from that of failing as a plain decimal.
pub(super) fn survival(plain: &str) -> Result<Probability, ValueError> {
    let failure: Probability = plain.parse()?;
    if failure.value() > 0.0 && 1.0 - failure.value() == 1.0 {
        return Err(ValueError::new(plain, "cannot be told from 0: write 0, or at least 1e-15"));
    }
    match plain.parse().ok().and_then(|exact| Cost::from(1).checked_sub(exact)) {
        Some(exact) => probability(&exact.to_string()),
        None => Probability::new(failure.complement()),
    }
}
