//! Exact reliability by frontier diagrams.
