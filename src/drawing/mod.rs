//! Graph layout, DOT and SVG.

pub(crate) mod axis;
pub(crate) mod geometry;
mod layout;

pub(crate) use layout::Layout;
