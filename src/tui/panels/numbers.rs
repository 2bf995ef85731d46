//! Numbers for narrow places. One that is shortened keeps its size, and never reads as another.

use ratatui::text::Span;

use crate::network::{Cost, figures};
use crate::solve::{Design, beats};
use crate::tui::text::shortened;
use crate::tui::theme::Theme;

/// What stands for a difference of nothing.
pub(super) const SAME: &str = "same";

pub(super) fn reliability(design: &Design) -> String {
    figures::reliability(design.reliability, design.unreliability)
}

/// A small probability, such as a gain or a gap, without losing its first digits.
pub(super) fn small(value: f64) -> String {
    if value > 0.0 && value < 1e-5 { format!("{value:.2e}") } else { format!("{value:.6}") }
}

/// The reliability that `after` has over `before`, with its sign. No design counts as 0.
pub(super) fn gain(before: Option<&Design>, after: Option<&Design>, theme: Theme) -> Span<'static> {
    let [before, after] = [before, after].map(|design| design.map_or(1.0, |d| d.unreliability));
    if beats(after, before) {
        Span::styled(format!("+{}", small(before - after)), theme.good())
    } else if beats(before, after) {
        Span::styled(format!("-{}", small(after - before)), theme.bad())
    } else {
        Span::raw(SAME)
    }
}

/// The second amount less the first, with its sign.
pub(super) fn difference([before, after]: [Cost; 2]) -> String {
    match after.checked_sub(before) {
        Some(Cost::ZERO) => SAME.into(),
        Some(rise) => format!("+{rise}"),
        None => format!("-{}", before.saturating_sub(after)),
    }
}

/// A count in at most `width` characters, if three digits and a letter can do that.
pub(super) fn count(count: u64, width: usize) -> String {
    let exact = count.to_string();
    if exact.len() <= width.max(4) {
        return exact;
    }
    let (group, whole) = ((exact.len() - 1) / 3, (exact.len() - 1) % 3 + 1);
    let point = if whole < 3 { "." } else { "" };
    let letter = &"kMGTPE"[group - 1..group];
    format!("{}{point}{}{letter}", &exact[..whole], &exact[whole..3])
}

/// A probability's `text` in `width` cells. Where only nines would be left, it is written as 1
/// less its `complement`.
pub(super) fn chance(text: &str, complement: f64, width: usize) -> String {
    let cut = shortened(text, width);
    let digits = cut.trim_start_matches("0.").trim_end_matches('…');
    if cut == text || !(text.starts_with("1 - ") || digits.bytes().all(|digit| digit == b'9')) {
        return cut;
    }
    let lacking = |places: usize| format!("1-{complement:.places$e}").replace(".00e", "e");
    (0..3)
        .rev()
        .map(lacking)
        .find(|short| short.len() <= width)
        .unwrap_or_else(|| shortened("0.999999…", width))
}

/// A design's reliability in `width` cells.
pub(super) fn reliability_within(design: &Design, width: usize) -> String {
    chance(&reliability(design), design.unreliability, width)
}

/// An amount's `text`, which may have a sign, in `width` cells.
pub(super) fn amount(text: &str, width: usize) -> String {
    let whole = text.split('.').next().unwrap_or(text);
    let digits = whole.trim_start_matches(['+', '-']);
    match digits.parse() {
        Ok(number) if text.len() > width && whole.len() >= width && digits.len() > 4 => {
            shortened(&whole.replace(digits, &count(number, 0)), width)
        }
        _ => shortened(text, width),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nines_give_way_to_what_they_lack() {
        assert_eq!(chance("0.9999", 1e-4, 6), "0.9999");
        assert_eq!(chance("0.987654", 0.012346, 6), "0.987…");
        assert_eq!(chance("0.999999999", 1e-9, 7), "1-1e-9");
        assert_eq!(chance("0.9999999877", 1.23e-8, 9), "1-1.23e-8");
        assert_eq!(chance("1 - 1.23e-20", 1.23e-20, 9), "1-1.2e-20");
        assert_eq!(chance("1 - 1.23e-20", 1.23e-20, 5), "0.99…");
    }

    #[test]
    fn amounts_keep_their_size() {
        let shown = ["1234.5", "1234.5678", "1234567890.25", "-12345678"].map(|a| amount(a, 7));
        assert_eq!(shown, ["1234.5", "1234.5…", "1.23G", "-12.3M"]);
    }

    #[test]
    fn counts_keep_their_first_digits() {
        let shown = [817_190, 1_352_078, 40_178_000, u64::MAX].map(|n| count(n, 6));
        assert_eq!(shown, ["817190", "1.35M", "40.1M", "18.4E"]);
    }
}
