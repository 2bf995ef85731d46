//! The paper's algorithms as sequences of explained steps, with no drawing.
//!
//! Each [`Lesson`] opens with [`Page`]s that explain its words, and then runs its algorithm as a
//! machine that stops after every step. The machines are plain on purpose and share no search with
//! the engines. A [`Timeline`] moves one forwards and backwards; a [`Walkthrough`] is a whole run
//! of Algorithm 5, and an [`Exercise`] is a small network on which to run it by hand.

mod algorithm;
mod bat;
mod board;
mod contest;
mod course;
mod dominance;
mod exercise;
pub(crate) mod glossary;
mod halting;
pub(crate) mod notation;
mod paths;
mod plsa;
mod prefixes;
mod primer;
mod problem;
mod question;
mod savings;
mod scene;
mod set;
mod states;
mod stepwise;
#[cfg(test)]
mod tests;
mod timeline;
mod walk;
mod walkthrough;

pub(crate) use contest::{Trial, Verdict};
pub(crate) use course::Lesson;
pub(crate) use exercise::Exercise;
pub(crate) use notation::count;
pub(crate) use primer::Page;
pub(crate) use problem::{Problem, Unfit};
pub(crate) use question::{Guess, Question};
pub(crate) use scene::{Column, Mark, Scene, Table, Variable};
pub(crate) use timeline::{Advance, Timeline};
pub(crate) use walkthrough::{Level, TooLong, Walkthrough};
