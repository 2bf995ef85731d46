//! The search at one budget: a few greedy starts, then a rough walk and an exact one by turns.

use std::sync::Arc as Shared;

use crate::solve::run::Stopped;

use super::catalogue::Basket;
use super::connect::{Metric, connect};
use super::context::Context;
use super::moves::{Point, even_caution, fit, random_size, ruin};
use super::reading::Gauge;
use super::walk::Walk;

/// Beside an exact walk, the rough one gets this many times less work. It only tunes the search.
const ROUGH_SHARE: u64 = 3;

/// Where a greedy start begins.
pub(super) enum Start {
    Known(Basket),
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
    /// The work when it began.
    began: u64,
}

impl Visit {
    pub(super) fn new(budget: u128, mut starts: Vec<(Start, Gauge)>, began: u64) -> Self {
        starts.reverse();
        Self { budget, starts, rough: None, exact: None, is_beyond_exact: false, began }
    }

    pub(super) fn is_starting(&self) -> bool {
        !self.starts.is_empty()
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
        if let Some((start, gauge)) = self.starts.pop() {
            return self.start(context, start, gauge);
        }
        let is_exact_of_use = !self.is_beyond_exact || !context.run.options.allow_sampling;
        match (&mut self.rough, &mut self.exact) {
            (Some(rough), Some(exact))
                if is_exact_of_use && exact.work < ROUGH_SHARE * rough.work =>
            {
                exact.step(context)
            }
            (Some(rough), _) => {
                let (before, began) = (Shared::clone(&rough.best), context.tally.work);
                // Reading each of a run of gains exactly would take most of the time.
                let until = began + (began - self.began) / 16;
                rough.step(context)?;
                while !Shared::ptr_eq(&before, &rough.best) && context.tally.work < until {
                    rough.step(context)?;
                }
                let found =
                    (!Shared::ptr_eq(&before, &rough.best)).then(|| rough.best.basket.clone());
                found.map_or(Ok(()), |basket| self.read_exactly(context, basket, true))
            }
            (None, _) => self.cheapen(context, cheapest),
        }
    }

    fn start(&mut self, context: &mut Context, start: Start, gauge: Gauge) -> Result<(), Stopped> {
        let catalogue = context.catalogue;
        if gauge == Gauge::Exact && self.is_beyond_exact && context.run.options.allow_sampling {
            return Ok(());
        }
        let mut metric = Metric { caution: even_caution(catalogue), ..Metric::default() };
        let mut basket = match start {
            Start::Known(basket) => basket,
            Start::Cautious(share) => {
                metric.caution *= share;
                catalogue.nothing()
            }
        };
        connect(context, &mut basket, metric)?;
        let Some(point) = fit(context, basket, (self.budget, gauge), &[], metric)? else {
            return Ok(());
        };
        let basket = point.basket.clone();
        self.offer(point, gauge);
        let is_best = self.rough.as_ref().is_some_and(|rough| rough.best.basket == basket);
        if gauge == Gauge::Rough && (is_best || !self.is_beyond_exact) {
            self.read_exactly(context, basket, is_best)?;
        }
        Ok(())
    }

    /// Offers a design of the rough walk to the exact one.
    fn read_exactly(
        &mut self,
        context: &mut Context,
        mut basket: Basket,
        is_best: bool,
    ) -> Result<(), Stopped> {
        let reading = context.read(&mut basket, Gauge::Exact)?;
        if is_best {
            self.is_beyond_exact = reading.is_none();
        }
        reading.into_iter().for_each(|reading| {
            self.offer(Point { basket: basket.clone(), reading }, Gauge::Exact)
        });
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
