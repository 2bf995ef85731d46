//! Results as people read them.

use super::{Interval, Outcome};

/// A reliability to six decimal places, or to as many more as show three digits of a small
/// unreliability. It reads 0 or 1 only if it is exactly that.
pub(crate) fn reliability(reliability: f64, unreliability: f64) -> String {
    if unreliability > 0.0 && unreliability < 1e-10 {
        format!("1 - {unreliability:.2e}")
    } else if reliability > 0.0 && reliability < 1e-4 {
        format!("{reliability:.3e}")
    } else if unreliability > 0.0 && unreliability < 1e-4 {
        let places = 2 - unreliability.log10().floor() as isize;
        format!("{reliability:.*}", places as usize)
    } else {
        format!("{reliability:.6}")
    }
}

/// A reliability as [`reliability`] shows it or, if it is sampled, with its 99% interval and only
/// the digits that the interval supports: "~0.7147 ± 0.0012".
pub(crate) fn estimate(outcome: Outcome, interval: Option<Interval>) -> String {
    let Some(interval) = interval else {
        return reliability(outcome.reliability, outcome.unreliability);
    };
    let rare = outcome.fails_rarely();
    let (value, [low, high]) = if rare {
        (outcome.unreliability, interval.unreliability)
    } else {
        (outcome.reliability, interval.reliability)
    };
    let error = (value - low).max(high - value).max(value * 1e-12).max(f64::MIN_POSITIVE);
    // The place of the error's second digit.
    let places = (1.0 - error.log10().floor()) as usize;
    if value.max(error) >= 1e-4 {
        return format!("~{:.places$} ± {error:.places$}", outcome.reliability);
    }
    let digits = (places as f64 + value.max(error).log10().floor()).max(0.0) as usize;
    format!("~{}{value:.digits$e} ± {error:.1e}", if rare { "1 - " } else { "" })
}

/// An unreliability as odds: "fails 1 in 3.5".
pub(crate) fn failure_odds(unreliability: f64) -> String {
    match 1.0 / unreliability {
        _ if unreliability == 0.0 => "never fails".into(),
        _ if unreliability >= 1.0 => "always fails".into(),
        f64::INFINITY => "almost never fails".into(),
        odds if odds < 1.05 => "nearly always fails".into(),
        odds if odds < 100.0 => format!("fails 1 in {odds:.1}"),
        odds if odds < 1e7 => format!("fails 1 in {odds:.0}"),
        odds => format!("fails 1 in {odds:.1e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nearly_certain_is_not_shown_as_certain() {
        assert_eq!(reliability(0.71143380437, 0.28856619563), "0.711434");
        assert_eq!(reliability(1.0 - 1.23e-8, 1.23e-8), "0.9999999877");
        assert_eq!(reliability(1.0, 1e-20), "1 - 1.00e-20");
        assert_eq!(reliability(2.5e-9, 1.0), "2.500e-9");
        assert_eq!(reliability(1.0, 0.0), "1.000000");
    }

    #[test]
    fn a_sampled_value_shows_only_the_digits_that_it_has() {
        let sampled = |fails: f64, works: f64, error: f64| {
            let around = |value: f64| [value - error, value + error];
            let interval = Interval { reliability: around(works), unreliability: around(fails) };
            estimate(Outcome::new(works, fails), Some(interval))
        };
        assert_eq!(sampled(0.2852642, 0.7147358, 0.00123), "~0.7147 ± 0.0012");
        assert_eq!(sampled(2.00041e-8, 1.0, 3.1e-10), "~1 - 2.000e-8 ± 3.1e-10");
        assert_eq!(sampled(1.0, 3.5123e-9, 4.1e-10), "~3.51e-9 ± 4.1e-10");
    }

    #[test]
    fn odds_suit_their_size() {
        assert_eq!(failure_odds(0.2886), "fails 1 in 3.5");
        assert_eq!(failure_odds(0.001), "fails 1 in 1000");
        assert_eq!(failure_odds(1e-15), "fails 1 in 1.0e15");
        assert_eq!(failure_odds(5e-324), "almost never fails");
        assert_eq!(failure_odds(0.0), "never fails");
    }
}
