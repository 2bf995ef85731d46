//! The screens that the header offers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Screen {
    Explore,
    Compare,
    Learn,
}
