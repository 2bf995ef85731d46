//! The Learn screen: lessons that pose the problem, and then run the paper's algorithms one step
//! at a time.

mod action;
mod data;
mod glossary;
mod player;
mod quiz;
mod state;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use crate::lessons::{Guess, Verdict};
pub(crate) use action::Action;
pub(crate) use glossary::glossary;
pub(crate) use state::Learn;
