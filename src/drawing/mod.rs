//! Graph layout, DOT and SVG.

pub(crate) mod axis;
mod caption;
mod dot;
pub(crate) mod geometry;
mod layout;
mod svg;

pub(crate) use dot::{design_dot, front_dot};
pub(crate) use layout::Layout;
pub(crate) use svg::{design_svg, front_svg};

#[cfg(test)]
pub(crate) mod tests;
