//! What every part of the search needs at hand.

use crate::solve::progress::LocalReport;
use crate::solve::run::{Run, Stopped};

use super::catalogue::{Basket, Catalogue};
use super::dice::Dice;
use super::judge;
use super::reading::{Gauge, Reading};
use super::rough;
use super::shape::Shape;

/// What a design's shape and rough reading take for each item.
const READING_WORK: usize = 3;
/// A batch moves the money over a number in this range: as many as read about this many items.
/// These only tune the search.
const BATCHES: (usize, usize) = (3, 24);
const BATCH_ITEMS: usize = 20_000;
/// With more items than that, a batch moves at least the whole over this.
const TAIL: u128 = 4;

pub(super) struct Context<'a> {
    pub(super) catalogue: &'a Catalogue<'a>,
    pub(super) run: &'a Run<'a>,
    pub(super) dice: &'a mut Dice,
    pub(super) tally: &'a mut LocalReport,
}

impl Context<'_> {
    /// What one batch of a greedy choice may move of the `money` that is left of `whole`. Small
    /// networks afford small batches, and large ones cannot afford a long tail of them.
    pub(super) fn batch(&self, money: u128, whole: u128, gauge: Gauge) -> u128 {
        let most = if gauge == Gauge::Rough { BATCHES.1 } else { 2 * BATCHES.0 };
        let least = if self.catalogue.len() > BATCH_ITEMS { money.min(whole / TAIL) } else { 0 };
        least.max(money / (BATCH_ITEMS / self.catalogue.len()).clamp(BATCHES.0, most) as u128)
    }

    /// Counts `work`, and looks for a stop.
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.tally.work += work as u64;
        self.run.check()
    }

    /// Strips `basket` of what it does not use. `None` if it has no chance to work.
    pub(super) fn strip(&mut self, basket: &mut Basket) -> Result<Option<Shape>, Stopped> {
        self.spend(READING_WORK * self.catalogue.len())?;
        let shape = Shape::new(self.catalogue, basket);
        shape.iter().for_each(|shape| shape.strip(self.catalogue, basket));
        Ok(shape)
    }

    /// Strips `basket` and reads it. `None` if it has no chance to work, or is beyond the gauge.
    pub(super) fn read(
        &mut self,
        basket: &mut Basket,
        gauge: Gauge,
    ) -> Result<Option<Reading>, Stopped> {
        let Some(shape) = self.strip(basket)? else { return Ok(None) };
        match gauge {
            Gauge::Rough => {
                self.tally.estimated += 1;
                Ok(Some(rough::read(self.catalogue, basket, shape)))
            }
            Gauge::Exact => judge::read(self.catalogue, basket, shape, self.tally, self.run),
        }
    }
}
