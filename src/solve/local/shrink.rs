//! Greedy drops by loss for the money, until a design is affordable.

use crate::network::Outcome;
use crate::solve::run::Stopped;

use super::catalogue::{Basket, Catalogue};
use super::context::Context;
use super::queue::Queue;
use super::reading::{Gauge, Reading};

/// A drop that takes this share of the reliability takes all of it, but for rounding.
const FATAL: f64 = 1.0 - 1e-9;

/// A cheaper choice for one item.
#[derive(Clone, Copy)]
struct Drop {
    item: usize,
    rank: usize,
    /// Whether the item is then always down.
    removes: bool,
    saves: u128,
    /// The rise in loss for each unit saved.
    rate: f64,
}

/// Drops until `basket` is within `budget`, taking the `spared` items (ascending) last. `None` if
/// it cannot.
pub(super) fn shrink(
    context: &mut Context,
    basket: &mut Basket,
    (budget, gauge): (u128, Gauge),
    spared: &[usize],
) -> Result<Option<Reading>, Stopped> {
    let catalogue = context.catalogue;
    let Some(mut reading) = context.read(basket, gauge)? else { return Ok(None) };
    let mut needed = vec![false; catalogue.len()];
    // Saving more than the excess is worth something only if the rest is spent well.
    let counts_all_savings = context.dice.chance(0.5);
    let whole = basket.price.saturating_sub(budget);
    while basket.price > budget {
        let excess = basket.price - budget;
        let useful = if counts_all_savings { u128::MAX } else { excess };
        let mut drops: Vec<Drop> = drops(catalogue, basket, &reading, useful);
        drops.retain(|drop| !(drop.removes && needed[drop.item]));
        let is_spared = |drop: &Drop| spared.binary_search(&drop.item).is_ok();
        drops.sort_by(|a, b| is_spared(a).cmp(&is_spared(b)).then(a.rate.total_cmp(&b.rate)));
        context.spend(catalogue.len() + 4 * drops.len())?;
        let Some(&first) = drops.first() else { return Ok(None) };
        let (mut shrunk, enough) = (basket.clone(), context.batch(excess, whole, gauge));
        let is_alone = first.saves + drops.get(1).map_or(excess, |next| next.saves) > enough;
        let count =
            if is_alone { 0 } else { drop_batch(catalogue, &mut shrunk, &reading, &drops, enough) };
        if count == 0 {
            catalogue.set(&mut shrunk, first.item, first.rank);
        }
        match context.read(&mut shrunk, gauge)? {
            Some(next) => (*basket, reading) = (shrunk, next),
            None if count == 0 && first.removes => needed[first.item] = true,
            None => return Ok(None),
        }
    }
    Ok(Some(reading))
}

/// For each item that is paid for, its best drop. Savings count up to `useful`.
fn drops(catalogue: &Catalogue, basket: &Basket, reading: &Reading, useful: u128) -> Vec<Drop> {
    let chains: Vec<u128> = chain_prices(catalogue, basket, reading);
    let best = |item: usize| -> Option<Drop> {
        let now = catalogue.chosen(basket, item);
        let cheaper = catalogue.menu(item)[..basket.rank(item)].iter().enumerate();
        let drops = cheaper.filter_map(|(rank, choice)| {
            let fall = Outcome::from(now.probability).gain_over(choice.probability.into());
            let (share, removes) =
                (fall * reading.importance[item], choice.probability.value() == 0.0);
            let saves = (now.price - choice.price).max(if removes { chains[item] } else { 0 });
            let rate = -(-share.min(FATAL)).ln_1p() / saves.min(useful) as f64;
            (share < FATAL || !removes).then_some(Drop { item, rank, removes, saves, rate })
        });
        drops.min_by(|a, b| a.rate.total_cmp(&b.rate))
    };
    basket.bought().filter_map(best).collect()
}

/// For each arc, the price of the chain that is useless without it: the items in series with it,
/// as far as the next junction or sink.
fn chain_prices(catalogue: &Catalogue, basket: &Basket, reading: &Reading) -> Vec<u128> {
    let shape = &reading.shape;
    let mut prices: Vec<u128> = vec![0; catalogue.len()];
    let is_inner = |node: usize| {
        catalogue.weights[node] == 0.0
            && node != catalogue.root()
            && shape.links(catalogue, node).count() == 2
    };
    let mut chain: Vec<usize> = Vec::new();
    for arc in basket.bought().take_while(|item| catalogue.arcs().contains(item)) {
        if prices[arc] > 0 {
            continue;
        }
        chain.clear();
        chain.push(arc);
        for mut node in catalogue.ends[arc] {
            let mut last = arc;
            while is_inner(node)
                && let Some(link) = shape.links(catalogue, node).find(|link| link.arc != last)
            {
                chain.extend([node, link.arc]);
                (last, node) = (link.arc, link.to);
            }
        }
        let price: u128 = chain.iter().map(|&item| catalogue.chosen(basket, item).price).sum();
        chain.iter().for_each(|&item| prices[item] = price);
    }
    prices
}

/// Makes the first of `drops` that save about `enough` together, and counts them. Importances hold
/// for one drop at a time, so no two touch the same node, and a spanning tree stays.
fn drop_batch(
    catalogue: &Catalogue,
    basket: &mut Basket,
    reading: &Reading,
    drops: &[Drop],
    enough: u128,
) -> usize {
    let kept: Vec<bool> = spanning_tree(catalogue, reading, drops);
    let mut touched = vec![false; catalogue.len()];
    let (mut passed, mut count) = (0, 0);
    for drop in drops {
        let ends = catalogue.ends.get(drop.item).copied().unwrap_or([drop.item; 2]);
        let is_leaf = |&end: &usize| reading.shape.links(catalogue, end).nth(1).is_none();
        // A sink at a dead end may be given up, while one that is nearer the root stays.
        let is_kept = kept[drop.item] && (catalogue.needs_all() || !ends.iter().any(is_leaf));
        if drop.removes && (is_kept || ends.iter().any(|&end| touched[end])) {
            continue;
        }
        passed += drop.saves;
        if passed > enough {
            break;
        }
        catalogue.set(basket, drop.item, drop.rank);
        ends.into_iter().for_each(|end| touched[end] |= drop.removes);
        count += 1;
    }
    count
}

/// The items of a tree that supplies every used node, and avoids the earliest of `drops` most.
fn spanning_tree(catalogue: &Catalogue, reading: &Reading, drops: &[Drop]) -> Vec<bool> {
    let mut reluctance: Vec<f64> = vec![0.0; catalogue.len()];
    for (place, drop) in drops.iter().rev().enumerate().filter(|(_, drop)| drop.removes) {
        reluctance[drop.item] = (place + 1) as f64;
    }
    let mut kept = vec![false; catalogue.len()];
    let mut queue = Queue::default();
    let mut reached = Some(catalogue.root());
    while let Some(node) = reached {
        kept[node] = true;
        let onward =
            reading.shape.links(catalogue, node).filter(|link| link.leads && !kept[link.to]);
        onward.for_each(|link| queue.push(reluctance[link.arc], link.arc));
        reached = std::iter::from_fn(|| queue.pop()).find_map(|(_, arc)| {
            let end = catalogue.ends[arc].into_iter().find(|&end| !kept[end])?;
            kept[arc] = true;
            Some(end)
        });
    }
    kept
}
