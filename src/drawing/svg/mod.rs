//! Pictures for a report, as self-contained SVG.

mod design;
mod front;
mod page;

pub(crate) use design::design_svg;
pub(crate) use front::front_svg;
