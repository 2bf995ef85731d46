//! Results as CSV.
