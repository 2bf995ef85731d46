//! What was dropped or assumed in reading.

use crate::formats::Place;

/// After this many warnings, those about single places in a file are left out.
const MAX_WARNINGS: usize = 20;

#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub(super) warnings: Vec<(Place, String)>,
    /// Whether the network lacks something that the file has.
    pub(super) lossy: bool,
}

impl Notes {
    /// Reports something that was dropped or assumed, once.
    pub(super) fn warn(&mut self, place: Place, message: impl Into<String>) {
        let is_full = place != Place::File && self.warnings.len() >= MAX_WARNINGS;
        let (place, message) = if is_full {
            (Place::File, "there are more warnings like these".into())
        } else {
            (place, message.into())
        };
        if self.warnings.iter().all(|(_, known)| *known != message) {
            self.warnings.push((place, message));
        }
    }

    /// Reports something about the whole file.
    pub(super) fn say(&mut self, message: impl Into<String>) {
        self.warn(Place::File, message);
    }

    /// Reports something in the file that the network does not keep.
    pub(super) fn lose(&mut self, place: Place, message: impl Into<String>) {
        self.lossy = true;
        self.warn(place, message);
    }
}

/// " and 3 more", for the rest of `count` things after the first.
pub(super) fn and_more(count: usize) -> String {
    if count > 1 { format!(" and {} more", count - 1) } else { String::new() }
}
