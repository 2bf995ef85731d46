//! From one design to another within the same budget.

use crate::solve::run::Stopped;

use super::catalogue::{Basket, Catalogue};
use super::connect::{Metric, connect};
use super::context::Context;
use super::crossing::cross;
use super::grow::{Batch, fill, grow};
use super::reading::{Gauge, Point, hazard};
use super::shrink::shrink;

// These only tune the search.
/// The range of the noise in a move's choices.
const NOISE: (f64, f64) = (0.03, 3.0);
/// The range of a path's caution, relative to the price of a typical unit of hazard.
const CAUTION: (f64, f64) = (0.03, 10.0);
/// A move changes up to this many things, or what is bought over the share, if that is more.
const FEW: usize = 5;
const MOVE_SHARE: usize = 12;
/// The chance that a small move first tries to cross two arcs, and that a move may not undo itself.
const CROSSING: f64 = 0.7;
const HOLDING: f64 = 0.7;
/// Up to this many crossings are looked at before an exact reading.
const MOST_CROSSINGS: f64 = 4000.0;

/// Drops from `basket` until it is within the budget, and then spends what is left.
pub(super) fn fit(
    context: &mut Context,
    mut basket: Basket,
    limits: (u128, Gauge),
    spared: &[usize],
    metric: Metric,
) -> Result<Option<Point>, Stopped> {
    let Some(reading) = shrink(context, &mut basket, limits, spared)? else { return Ok(None) };
    let reading = fill(context, &mut basket, reading, limits, metric)?;
    Ok(Some(Point { basket, reading }))
}

/// The price of a typical unit of hazard: a caution that weighs money and failures alike.
pub(super) fn even_caution(catalogue: &Catalogue) -> f64 {
    /// About this many arcs are looked at.
    const SAMPLE: usize = 256;
    let sample = catalogue.arcs().step_by(catalogue.arcs().len().div_ceil(SAMPLE).max(1));
    let choices = sample.filter_map(|arc| catalogue.menu(arc).get(1));
    let (price, hazards) = choices.fold((0.0, 0.0), |(price, hazards), choice| {
        (price + choice.price as f64, hazards + hazard(choice.probability))
    });
    if hazards > f64::EPSILON { price / hazards } else { 0.0 }
}

/// A metric with random caution and noise.
pub(super) fn random_metric(context: &mut Context) -> Metric<'static> {
    let caution = even_caution(context.catalogue) * context.dice.scale(CAUTION.0, CAUTION.1);
    Metric { caution, noise: context.dice.scale(NOISE.0, NOISE.1), avoided: &[] }
}

/// How many things a move from `basket` is to change: mostly few.
pub(super) fn random_size(context: &mut Context, basket: &Basket) -> usize {
    let most = (basket.bought().count() / MOVE_SHARE).max(FEW);
    let ceiling = context.dice.scale(2.0, (most + 1) as f64);
    context.dice.scale(1.0, ceiling) as usize
}

/// Swaps about `size` arcs, paths or upgrades for others: by adding first, or by dropping first.
pub(super) fn swap(
    context: &mut Context,
    from: &Point,
    limits: (u128, Gauge),
    size: usize,
) -> Result<Option<Point>, Stopped> {
    let metric = random_metric(context);
    let calm = Metric { noise: metric.noise * context.dice.uniform().powi(2), ..metric };
    if size <= 2 && context.dice.chance(CROSSING) {
        // Rough readings do not see the large cuts that further crossings mend.
        let most = if limits.1 == Gauge::Exact { MOST_CROSSINGS } else { 1.0 };
        let more = context.dice.scale(1.0, most).max(1.0) as usize - 1;
        if let Some((basket, added)) = cross(context, &from.basket, more)? {
            return fit(context, basket, limits, &added, calm);
        }
    }
    let holds_to_it = context.dice.chance(HOLDING);
    if context.dice.chance(0.5) {
        let (basket, added) = overspend(context, from, limits.0, size, metric)?;
        if !added.is_empty() {
            return fit(context, basket, limits, if holds_to_it { &added } else { &[] }, calm);
        }
    }
    let mut basket = from.basket.clone();
    let dropped: Vec<usize> = ruin(context, &mut basket, size);
    let avoided: &[usize] = if holds_to_it { &dropped } else { &[] };
    connect(context, &mut basket, Metric { avoided, ..metric })?;
    fit(context, basket, limits, &[], Metric { avoided, ..calm })
}

/// `from` with `size` promising additions whatever the money left, and their items, ascending.
pub(super) fn overspend(
    context: &mut Context,
    from: &Point,
    budget: u128,
    size: usize,
    metric: Metric,
) -> Result<(Basket, Vec<usize>), Stopped> {
    let mut basket = from.basket.clone();
    // Looking at only a part of the design keeps the same few additions from winning every time.
    let least_share = (size as f64 / (basket.bought().count() + 1) as f64).min(1.0);
    let share = (2.0 * context.dice.scale(least_share, 1.0)).min(1.0);
    let batch = Batch { most_price: budget, enough: (budget, size), share, metric };
    grow(context, &mut basket, &from.reading, batch)?;
    let added = basket.bought().filter(|&item| basket.rank(item) != from.basket.rank(item));
    let added: Vec<usize> = added.collect();
    Ok((basket, added))
}

/// Gives up `size` purchases, near each other or anywhere, and returns their items, ascending.
pub(super) fn ruin(context: &mut Context, basket: &mut Basket, size: usize) -> Vec<usize> {
    let mut items: Vec<usize> = basket.bought().collect();
    if context.dice.chance(0.5) {
        context.dice.draw(&mut items, 1);
        let near = |&centre: &usize| {
            around(context.catalogue, centre, 2 * size, |item| basket.rank(item) > 0)
        };
        items = items.iter().flat_map(near).collect();
    }
    context.dice.draw(&mut items, size);
    for &item in &items {
        let rank = (context.dice.uniform() * basket.rank(item) as f64) as usize;
        context.catalogue.set(basket, item, rank);
    }
    items.sort_unstable();
    items
}

/// The `count` items nearest to `centre` that are `wanted`, or all that can be reached.
pub(super) fn around(
    catalogue: &Catalogue,
    centre: usize,
    count: usize,
    wanted: impl Fn(usize) -> bool,
) -> Vec<usize> {
    let mut seen = vec![false; catalogue.len()];
    seen[centre] = true;
    let (mut items, mut found): (Vec<usize>, Vec<usize>) = (vec![centre], Vec::new());
    let mut at = 0;
    while let Some(&item) = items.get(at).filter(|_| found.len() < count) {
        found.extend(Some(item).filter(|&item| wanted(item)));
        let mut meet = |next: usize| {
            if !std::mem::replace(&mut seen[next], true) {
                items.push(next);
            }
        };
        match catalogue.ends.get(item) {
            Some(ends) => ends.iter().for_each(|&end| meet(end)),
            None => catalogue.links(item).iter().for_each(|link| meet(link.arc)),
        }
        at += 1;
    }
    found
}
