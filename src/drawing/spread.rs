//! Parts nodes that a picture would draw on top of each other, as it would a map's near towns.

use rustc_hash::FxHashMap;

use super::geometry::Point;

const MOST_ROUNDS: usize = 200;
/// Larger networks are drawn as dots, which may touch.
const MOST_NODES: usize = 1_000;
/// Each push goes a little too far, so that a crowd settles in few rounds.
const OVERSHOOT: f64 = 1.05;

/// Moves `places` until no two are nearer than `apart`, leaving alone those that have room.
pub(super) fn spread(places: &mut [Point], apart: f64) {
    let square =
        |place: Point| ((place.x / apart).floor() as i64, (place.y / apart).floor() as i64);
    if places.len() > MOST_NODES {
        return;
    }
    for _ in 0..MOST_ROUNDS {
        let mut squares: FxHashMap<(i64, i64), Vec<usize>> = FxHashMap::default();
        let mut is_settled = true;
        for node in 0..places.len() {
            let (column, row) = square(places[node]);
            let around = (-1..=1).flat_map(|x| (-1..=1).map(move |y| (column + x, row + y)));
            for &other in around.filter_map(|square| squares.get(&square)).flatten() {
                let way = places[node] - places[other];
                if way.length() < apart {
                    let push = way.unit() * ((apart * OVERSHOOT - way.length()) / 2.0);
                    (places[node], places[other]) = (places[node] + push, places[other] - push);
                    is_settled = false;
                }
            }
            squares.entry((column, row)).or_default().push(node);
        }
        if is_settled {
            return;
        }
    }
}
