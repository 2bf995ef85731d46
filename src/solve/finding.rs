//! Where an engine's search ended.

use crate::network::Cost;

use super::progress::Detail;
use super::ties::Pick;

pub(super) struct Finding {
    pub(super) best: Option<Pick>,
    /// Whether `best` is the answer or, if it is `None`, that there is no answer.
    pub(super) proven: bool,
    /// A limit on the reliability within the budget, for when nothing is proven.
    pub(super) upper_bound: f64,
    /// For a target that is not proven: no design that costs less than this reaches it.
    pub(super) lower_bound_cost: Option<Cost>,
    pub(super) detail: Detail,
}

impl Finding {
    /// The search was stopped while it was being set up.
    pub(super) fn nothing_yet() -> Self {
        Self {
            best: None,
            proven: false,
            upper_bound: 1.0,
            lower_bound_cost: None,
            detail: Detail::Preparing,
        }
    }

    /// There is no answer, and no design is more reliable than `upper_bound`.
    pub(super) fn infeasible(upper_bound: f64, detail: Detail) -> Self {
        Self { best: None, proven: true, upper_bound, lower_bound_cost: None, detail }
    }
}
