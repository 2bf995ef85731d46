//! The networks that are built into the binary.
