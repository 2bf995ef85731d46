//! Drawings that several screens share: the network and the trade-off chart.
//!
//! Each is a plain struct to fill in and render. It draws inside the area that it is given, of any
//! size, and answers what lies under the mouse in that same area.

mod canvas;
pub(crate) mod chart;
pub(crate) mod network;
mod sheet;
#[cfg(test)]
mod testing;
