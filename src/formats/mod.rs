//! Bytes to a network and back.

pub(crate) mod examples;
