//! The sums of products that a contraction made, kept to be run again, forwards or backwards.

use std::ops::Range;

use super::meter::Meter;
use crate::network::Outcome;
use crate::reliability::Refusal;
use crate::reliability::plan::Subject;

/// The cell that always holds 1.
pub(super) const ONE: u32 = 0;
/// This many products take as long as one unit of work.
const PRODUCTS_PER_WORK: usize = 16;

/// Each cell of `rows` times each cell of `columns` is added to the cell that is next in
/// [`Tape::targets`].
pub(super) struct Block {
    pub(super) rows: Range<u32>,
    pub(super) columns: Range<u32>,
}

impl Block {
    fn ranges(&self) -> [Range<usize>; 2] {
        [&self.rows, &self.columns].map(|cells| cells.start as usize..cells.end as usize)
    }
}

/// There is a cell for the weight of each state of each table, and two for each input.
pub(super) struct Tape {
    pub(super) cells: usize,
    /// Each subject with the cell of its weight when down. That for up follows it.
    pub(super) inputs: Vec<(Subject, u32)>,
    pub(super) blocks: Vec<Block>,
    pub(super) targets: Vec<u32>,
    /// The cells of the last table's chances to work and to fail, where it has such a state.
    pub(super) ends: [Option<u32>; 2],
}

impl Default for Tape {
    fn default() -> Self {
        Self {
            cells: 1,
            inputs: Vec::new(),
            blocks: Vec::new(),
            targets: Vec::new(),
            ends: [None; 2],
        }
    }
}

impl Tape {
    /// The memory that a cell takes while the tape is run both ways.
    pub(super) const CELL_BYTES: usize = size_of::<f64>() + size_of::<[f64; 2]>();

    /// The memory that it takes, and that running it will.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.inputs[..])
            + size_of_val(&self.blocks[..])
            + size_of_val(&self.targets[..])
            + self.cells * Self::CELL_BYTES
    }

    /// The weight in each cell, given each subject's weights when down and up.
    pub(super) fn forwards(
        &self,
        weigh: impl Fn(Subject) -> [f64; 2],
        meter: &mut Meter,
    ) -> Result<Vec<f64>, Refusal> {
        let mut weights: Vec<f64> = vec![0.0; self.cells];
        weights[ONE as usize] = 1.0;
        for &(subject, cell) in &self.inputs {
            weights[cell as usize..][..2].copy_from_slice(&weigh(subject));
        }
        let mut rest = &self.targets[..];
        for block in &self.blocks {
            let [rows, columns] = block.ranges();
            meter.spend(1 + rows.len() * columns.len() / PRODUCTS_PER_WORK)?;
            for row in rows {
                let (targets, weight);
                ((targets, rest), weight) = (rest.split_at(columns.len()), weights[row]);
                if weight != 0.0 {
                    for (column, &target) in columns.clone().zip(targets) {
                        weights[target as usize] += weight * weights[column];
                    }
                }
            }
        }
        Ok(weights)
    }

    /// The outcome that these `weights` end in.
    pub(super) fn outcome(&self, weights: &[f64]) -> Outcome {
        let [works, fails] = self.ends.map(|end| end.map_or(0.0, |cell| weights[cell as usize]));
        Outcome::new(works, fails)
    }

    /// Each subject, with the outcomes given that it is down and that it is up. These are the
    /// derivatives of the two chances by its two weights, and so sums without a subtraction.
    pub(super) fn backwards(
        &self,
        weights: &[f64],
        meter: &mut Meter,
    ) -> Result<impl Iterator<Item = (Subject, [Outcome; 2])>, Refusal> {
        let mut slopes: Vec<[f64; 2]> = vec![[0.0; 2]; self.cells];
        for (side, end) in self.ends.iter().enumerate() {
            end.iter().for_each(|&cell| slopes[cell as usize][side] = 1.0);
        }
        let add = |sum: &mut [f64; 2], weight: f64, slope: [f64; 2]| {
            *sum = [sum[0] + weight * slope[0], sum[1] + weight * slope[1]];
        };
        let mut rest = &self.targets[..];
        for block in self.blocks.iter().rev() {
            let [rows, columns] = block.ranges();
            meter.spend(1 + 2 * rows.len() * columns.len() / PRODUCTS_PER_WORK)?;
            for row in rows.rev() {
                let (targets, mut sum): (&[u32], [f64; 2]);
                ((rest, targets), sum) = (rest.split_at(rest.len() - columns.len()), [0.0; 2]);
                for (column, &target) in columns.clone().zip(targets) {
                    let slope = slopes[target as usize];
                    add(&mut sum, weights[column], slope);
                    add(&mut slopes[column], weights[row], slope);
                }
                add(&mut slopes[row], 1.0, sum);
            }
        }
        Ok(self.inputs.iter().map(move |&(subject, down)| {
            let given = [down, down + 1].map(|cell| slopes[cell as usize]);
            (subject, given.map(|[works, fails]| Outcome::new(works, fails)))
        }))
    }
}
