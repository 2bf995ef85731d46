//! The least that a design must pay to have a chance to work, in exact arithmetic.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::solve::local::catalogue::{Basket, Catalogue};
use crate::solve::local::context::Context;
use crate::solve::run::Stopped;

pub(super) struct Distances {
    /// For each node, the least price of a path to it. Sinks that must be bought count as free.
    pub(super) prices: Vec<u128>,
    pub(super) least_price: u128,
}

impl Distances {
    /// A design holds a path to its farthest sink or, under the demand objective, to some sink. If
    /// every node must be reached, it holds a spanning tree.
    pub(super) fn new(context: &mut Context) -> Result<Self, Stopped> {
        let catalogue = context.catalogue;
        let mut basket = catalogue.nothing();
        catalogue
            .sinks()
            .filter(|_| catalogue.needs_all())
            .for_each(|sink| catalogue.open(&mut basket, sink));
        let prices: Vec<u128> = spread(catalogue, &basket, false);
        context.spend(catalogue.len())?;
        let to_sinks = catalogue.sinks().map(|sink| prices[sink]);
        let mut least =
            if catalogue.needs_all() { to_sinks.max() } else { to_sinks.min() }.unwrap_or(0);
        if catalogue.needs_all() && catalogue.sinks().count() == catalogue.network.nodes.len() {
            let tree: Vec<u128> = spread(catalogue, &basket, true);
            least = least.max(catalogue.sinks().map(|sink| tree[sink]).sum());
        }
        Ok(Self { prices, least_price: basket.price + least })
    }
}

/// Each node's price from the root by Dijkstra's algorithm or, `as_tree`, the price of its arc in a
/// minimum spanning tree by Prim's, which takes every arc as two-way.
fn spread(catalogue: &Catalogue, basket: &Basket, as_tree: bool) -> Vec<u128> {
    let mut prices: Vec<u128> = vec![u128::MAX; catalogue.len()];
    let mut settled = vec![false; catalogue.len()];
    let mut queue: BinaryHeap<Reverse<(u128, usize)>> = [Reverse((0, catalogue.root()))].into();
    while let Some(Reverse((price, node))) = queue.pop() {
        if std::mem::replace(&mut settled[node], true) {
            continue;
        }
        for link in
            catalogue.links(node).iter().filter(|link| (as_tree || link.leads) && !settled[link.to])
        {
            let step = catalogue.opening(basket, link.arc).1 + catalogue.opening(basket, link.to).1;
            let price = if as_tree { step } else { price + step };
            if price < prices[link.to] {
                prices[link.to] = price;
                queue.push(Reverse((price, link.to)));
            }
        }
    }
    prices
}
