//! What a file holds, and what it takes to make a network of it.
//!
//! A reader fills a [`Builder`]; finishing that checks the values and gives a [`Content`], which
//! a [`Fill`] completes.

mod arcs;
mod both_ways;
mod builder;
mod column;
mod complete;
mod component;
mod content;
mod costs;
mod decimal;
mod doubt;
mod fill;
mod finish;
mod lacks;
mod lengths;
mod measured;
mod named;
mod nodes;
mod notes;
mod numbers;
mod probabilities;
mod risks;
mod terminals;
mod value;

pub(super) use builder::{Builder, PREVIEW_ROWS, Subject};
pub use complete::Loaded;
pub(super) use content::Content;
pub(crate) use fill::{CostFill, Fill, Quantity};
pub(crate) use lacks::Missing;
pub(super) use measured::{Measured, great_circle};
pub(super) use named::Named;
pub(super) use risks::DeclaredRisk;
pub(super) use value::Value;
