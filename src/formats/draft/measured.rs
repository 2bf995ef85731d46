//! Lengths that are measured on a map.

/// The Earth's mean radius in km.
const EARTH_RADIUS: f64 = 6371.0;

/// How a file's map gives lengths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::formats) enum Measured {
    /// In km, between the places of the ends.
    #[default]
    BetweenEnds,
    /// In km, along lines on the globe.
    AlongGlobe,
    /// In the unit of the coordinates, along lines on a plane.
    AlongPlane,
}

/// The distance in km over the Earth's surface between two longitudes and latitudes, by the
/// haversine formula.
pub(in crate::formats) fn great_circle(from: (f64, f64), to: (f64, f64)) -> Option<f64> {
    let radians = |(east, north): (f64, f64)| {
        (east.abs() <= 360.0 && north.abs() <= 90.0)
            .then(|| (east.to_radians(), north.to_radians()))
    };
    let (from, to) = (radians(from)?, radians(to)?);
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let share = haversine(to.1 - from.1) + from.1.cos() * to.1.cos() * haversine(to.0 - from.0);
    Some(2.0 * EARTH_RADIUS * share.clamp(0.0, 1.0).sqrt().asin())
}
