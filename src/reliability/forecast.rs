//! How many states the later depths will have, so that a refusal need not wait for them.

use super::plan::{SLOTS, Step};

/// Narrower depths cost so little that they can simply be built.
const WIDE: usize = 100_000;
/// One more open node multiplies the states by about 3.7 in a planar mesh, and by more in a denser
/// one. Assuming no more than this keeps the forecast low, so that what fits is not refused.
const MOST_GROWTH: f64 = 3.2;

/// The most states seen so far with each number of open nodes.
#[derive(Default)]
pub(super) struct Forecast([usize; SLOTS + 1]);

impl Forecast {
    /// Notes that the first of `steps` made `states` states. Returns low estimates of the states on
    /// the later depths together, and on the widest of them. It looks only as far as the frontier
    /// stays this wide: past a narrow place the network may be of another kind.
    pub(super) fn after(&mut self, steps: &[Step], states: usize) -> (usize, usize) {
        let open = usize::from(steps[0].open);
        self.0[open] = self.0[open].max(states);
        if states < WIDE || open < 2 || self.0[open - 2] == 0 {
            return (0, 0);
        }
        let growth = (self.0[open - 1] as f64 / self.0[open - 2] as f64).clamp(1.0, MOST_GROWTH);
        let ahead = steps[1..].iter().map_while(|step| usize::from(step.open).checked_sub(open));
        let widths = ahead.map(|more| (states as f64 * growth.powi(more as i32)) as usize);
        widths
            .fold((0, 0), |(total, widest), width| (total.saturating_add(width), width.max(widest)))
    }
}
