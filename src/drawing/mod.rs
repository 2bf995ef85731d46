//! Graph layout, DOT, SVG and the HTML report, and the words that they share with the screens.

pub(crate) mod axis;
mod caption;
pub(crate) mod case;
mod dot;
pub(crate) mod geometry;
mod layout;
mod report;
mod spread;
mod svg;
pub(crate) mod wording;

pub(crate) use case::{Case, Look};
pub(crate) use dot::{design_dot, front_dot};
pub(crate) use layout::Layout;
pub(crate) use report::{Baseline, Report, report_html};
pub(crate) use svg::{design_svg, front_svg};

#[cfg(test)]
pub(crate) mod tests;
