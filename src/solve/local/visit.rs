//! The search at one budget: a few greedy starts, then a rough walk and an exact one by turns.

use std::sync::Arc as Shared;

use crate::solve::run::Stopped;

use super::catalogue::Basket;
use super::connect::{Metric, connect};
use super::context::Context;
use super::moves::{even_caution, fit, random_size, ruin};
use super::reading::{Gauge, Point};
use super::shrink::shrink;
use super::walk::Walk;

/// The work on exact readings for each unit of the rough walk's: while its best design can be read
/// exactly, and while it cannot. These only tune the search.
const EXACT_SHARE: f64 = 2.0;
const BEYOND_SHARE: f64 = 0.1;

/// Where a greedy start begins.
pub(super) enum Start {
    Known(Basket),
    /// A dearer design, to shrink: roughly for half of the way, where exact readings are dearest,
    /// and then exactly.
    Dearer(Basket),
    /// Paths that weigh failures as well as money, with this much of the even caution.
    Cautious(f64),
}

pub(super) struct Visit {
    pub(super) budget: u128,
    /// The starts still to be made, the next one last.
    starts: Vec<(Start, Gauge)>,
    rough: Option<Walk>,
    exact: Option<Walk>,
    /// Whether the rough walk's best design could not be read exactly.
    is_beyond_exact: bool,
    /// The rough loss of the last design that was offered to the exact walk.
    read_loss: f64,
    exact_work: u64,
}

impl Visit {
    pub(super) fn new(budget: u128, mut starts: Vec<(Start, Gauge)>) -> Self {
        starts.reverse();
        Self {
            budget,
            starts,
            rough: None,
            exact: None,
            is_beyond_exact: false,
            read_loss: f64::INFINITY,
            exact_work: 0,
        }
    }

    /// Whether a rough start is still to be made, or its design to be read.
    pub(super) fn is_starting(&self) -> bool {
        self.starts.last().is_some_and(|start| start.1 == Gauge::Rough)
            || (self.rough.is_some() && self.exact_work == 0)
    }

    /// The best design of each walk, but the rough one's only if the exact one has not seen it.
    pub(super) fn bests(&self) -> [Option<Shared<Point>>; 2] {
        let rough = self.rough.as_ref().filter(|_| self.is_beyond_exact);
        [self.exact.as_ref(), rough].map(|walk| walk.map(|walk| Shared::clone(&walk.best)))
    }

    /// Makes one start or one move. `cheapest` is the cheapest design known to work, which is made
    /// cheaper while no design is within the budget.
    pub(super) fn step(
        &mut self,
        context: &mut Context,
        cheapest: &mut Basket,
    ) -> Result<(), Stopped> {
        if let Some((start, gauge)) = self.starts.pop_if(|start| start.1 == Gauge::Rough) {
            return self.start(context, start, gauge);
        }
        let Some(rough) = &mut self.rough else {
            self.starts.clear();
            return self.cheapen(context, cheapest);
        };
        let is_exact_of_use = !self.is_beyond_exact || !context.run.options.allow_sampling;
        let share = if is_exact_of_use { EXACT_SHARE } else { BEYOND_SHARE };
        if self.exact_work as f64 > share * rough.work as f64 {
            return rough.step(context);
        }
        let before = context.tally.work;
        self.exact_work += 1;
        if rough.best.reading.loss < self.read_loss {
            self.read_exactly(context)?;
        } else if let Some((start, gauge)) = self.starts.pop() {
            if is_exact_of_use {
                self.start(context, start, gauge)?;
            }
        } else if let Some(exact) = self.exact.as_mut().filter(|_| is_exact_of_use) {
            exact.step(context)?;
        } else {
            return rough.step(context);
        }
        self.exact_work += context.tally.work - before;
        Ok(())
    }

    fn start(&mut self, context: &mut Context, start: Start, gauge: Gauge) -> Result<(), Stopped> {
        let catalogue = context.catalogue;
        let mut metric = Metric { caution: even_caution(catalogue), ..Metric::default() };
        let mut basket = match start {
            Start::Known(basket) => basket,
            Start::Dearer(mut basket) => {
                let halfway = basket.price.midpoint(self.budget);
                if shrink(context, &mut basket, (halfway, Gauge::Rough), &[])?.is_none() {
                    return Ok(());
                }
                basket
            }
            Start::Cautious(share) => {
                metric.caution *= share;
                catalogue.nothing()
            }
        };
        connect(context, &mut basket, metric)?;
        let Some(point) = fit(context, basket, (self.budget, gauge), &[], metric)? else {
            return Ok(());
        };
        let mut basket = point.basket.clone();
        self.offer(point, gauge);
        if gauge == Gauge::Exact
            && let Some(reading) = context.read(&mut basket, Gauge::Rough)?
        {
            self.offer(Point { basket, reading }, Gauge::Rough);
        }
        if self.exact.is_none() && !self.is_beyond_exact {
            self.read_exactly(context)
        } else {
            Ok(())
        }
    }

    /// Offers the rough walk's best design to the exact one.
    fn read_exactly(&mut self, context: &mut Context) -> Result<(), Stopped> {
        let Some(rough) = &self.rough else { return Ok(()) };
        let mut basket = rough.best.basket.clone();
        let reading = context.read(&mut basket, Gauge::Exact)?;
        (self.read_loss, self.is_beyond_exact) = (rough.best.reading.loss, reading.is_none());
        if let Some(reading) = reading {
            self.offer(Point { basket, reading }, Gauge::Exact);
        }
        Ok(())
    }

    fn offer(&mut self, point: Point, gauge: Gauge) {
        match if gauge == Gauge::Exact { &mut self.exact } else { &mut self.rough } {
            Some(walk) => walk.offer(point),
            none => *none = Some(Walk::new(point, self.budget, gauge)),
        }
    }

    /// Replaces some paths of `cheapest` by others, if that costs no more.
    fn cheapen(&mut self, context: &mut Context, cheapest: &mut Basket) -> Result<(), Stopped> {
        let mut basket = cheapest.clone();
        let size = random_size(context, &basket);
        ruin(context, &mut basket, size);
        let noise = context.dice.uniform();
        connect(context, &mut basket, Metric { noise, ..Metric::default() })?;
        context.tally.moves += 1;
        if context.strip(&mut basket)?.is_some() && basket.price <= cheapest.price {
            *cheapest = basket;
        }
        if cheapest.price <= self.budget {
            self.starts.push((Start::Known(cheapest.clone()), Gauge::Rough));
        }
        Ok(())
    }
}
