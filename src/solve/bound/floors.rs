//! Lower bounds on the failure probability that is left from each state.

use crate::solve::problem::Problem;

pub(super) struct Floors {
    grain: u128,
    /// [depth][bucket * states + state]
    rows: Vec<Vec<f64>>,
    widths: Vec<usize>,
    pub(super) full: Vec<Vec<f64>>,
}

impl Floors {
    pub(super) fn new(problem: &Problem, budget: u128, buckets: usize) -> Self {
        let grain = budget.div_ceil(buckets as u128).max(1);
        let buckets = (budget / grain) as usize + 1;
        let levels = &problem.diagram.levels;
        let widths: Vec<usize> = levels.iter().map(Vec::len).collect();
        let mut rows: Vec<Vec<f64>> = vec![Vec::new(); levels.len()];
        rows[levels.len() - 1] = [1.0, 0.0].repeat(buckets);
        for (depth, choice) in problem.choices.iter().enumerate().rev() {
            let (p, q) = (choice.probability.value(), choice.probability.complement());
            let price = (choice.price / grain) as usize;
            let below = widths[depth + 1];
            let mut row = Vec::with_capacity(buckets * widths[depth]);
            for b in 0..buckets {
                let skip = &rows[depth + 1][b * below..][..below];
                if b >= price {
                    let build = &rows[depth + 1][(b - price) * below..][..below];
                    row.extend(levels[depth].iter().map(|&[d, u]| {
                        skip[d as usize].min(p * build[u as usize] + q * build[d as usize])
                    }));
                } else {
                    row.extend(levels[depth].iter().map(|&[d, _]| skip[d as usize]));
                }
            }
            rows[depth] = row;
        }
        let full = problem.diagram.fold_back(1.0, 0.0, |depth, down, up| {
            let p = problem.choices[depth].probability;
            p.value() * up + p.complement() * down
        });
        Self { grain, rows, widths, full }
    }

    pub(super) fn gather(&self, depth: usize, left: u128, support: &[u32], out: &mut Vec<f64>) {
        let width = self.widths[depth];
        let row = &self.rows[depth][(left / self.grain) as usize * width..][..width];
        out.clear();
        out.extend(support.iter().map(|&state| row[state as usize]));
    }
}
