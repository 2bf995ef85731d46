//! The Learn screen.
