//! Vectors in blocks of eight, which the compiler turns into SIMD. The order of every sum is
//! fixed here, so results are the same with any instruction set.

pub(super) const LANES: usize = 8;

pub(super) type Block = [f64; LANES];

pub(super) const ZERO: Block = [0.0; LANES];

/// `values` in blocks, padded with zeros.
pub(super) fn fill(blocks: &mut Vec<Block>, values: impl ExactSizeIterator<Item = f64>) {
    blocks.clear();
    blocks.resize(values.len().div_ceil(LANES), ZERO);
    blocks.as_flattened_mut().iter_mut().zip(values).for_each(|(lane, value)| *lane = value);
}

#[inline(always)]
pub(super) fn total(block: Block) -> f64 {
    let [a, b, c, d, e, f, g, h] = block;
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

#[inline(always)]
pub(super) fn add(sums: &mut Block, term: impl Fn(usize) -> f64) {
    for (lane, sum) in sums.iter_mut().enumerate() {
        *sum += term(lane);
    }
}

/// Unlike `f64::min`, one instruction. If `a` is NaN it gives `b`.
#[inline(always)]
pub(super) fn min(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Unlike `f64::max`, one instruction. If `a` is NaN it gives `b`.
#[inline(always)]
pub(super) fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(super) fn dot(a: &[Block], b: &[Block]) -> f64 {
    let mut sums = ZERO;
    for (a, b) in a.iter().zip(b) {
        add(&mut sums, |lane| a[lane] * b[lane]);
    }
    total(sums)
}

/// Converting from 64 bits is one instruction, and from 128 a call.
#[inline(always)]
pub(super) fn as_float(price: u128) -> f64 {
    u64::try_from(price).map_or_else(|_| price as f64, |price| price as f64)
}
