//! One pass over the arcs.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::reliability::{CUT, JOINED};
use crate::solve::problem::Problem;
use crate::solve::ties::{NOISE, Pick};

use super::floors::Floors;
use super::knob;

#[derive(Clone, Copy)]
struct Prefix {
    spent: u128,
    cut: f64,
    bound: f64,
    base: f64,
    id: u32,
    once: u16,
    many: u16,
}

#[derive(Default)]
struct Group {
    top: u32,
    support: Vec<u32>,
    prefixes: Vec<Prefix>,
    masses: Vec<f64>,
    tried: u64,
    tests: u64,
    dominated: u64,
}

pub(super) struct Sweep<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) floors: &'a Floors,
    pub(super) budget: u128,
    pub(super) ceiling: f64,
    pub(super) width: usize,
    pub(super) tries: usize,
    pub(super) theta: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut s = [0.0; 8];
    let (ca, ra) = a.as_chunks::<8>();
    let (cb, rb) = b.as_chunks::<8>();
    for (x, y) in ca.iter().zip(cb) {
        for i in 0..8 {
            s[i] += x[i] * y[i];
        }
    }
    s.iter().sum::<f64>() + ra.iter().zip(rb).map(|(x, y)| x * y).sum::<f64>()
}

fn excess(a: &[f64], b: &[f64], f: &[f64], ratio: f64) -> f64 {
    let mut s = [0.0; 8];
    let (ca, ra) = a.as_chunks::<8>();
    let (cb, rb) = b.as_chunks::<8>();
    let (cf, rf) = f.as_chunks::<8>();
    let one = |a: f64, b: f64, f: f64| {
        let e = a - ratio * b;
        (if e > 0.0 { e } else { 0.0 }) * (1.0 - f)
    };
    for ((x, y), z) in ca.iter().zip(cb).zip(cf) {
        for i in 0..8 {
            s[i] += one(x[i], y[i], z[i]);
        }
    }
    s.iter().sum::<f64>()
        + ra.iter().zip(rb).zip(rf).map(|((x, y), z)| one(*x, *y, *z)).sum::<f64>()
}

impl Sweep<'_> {
    pub(super) fn run(&self) -> (Vec<Pick>, f64) {
        let diagram = self.problem.diagram;
        let root = Prefix { spent: 0, cut: 0.0, bound: 0.0, base: 0.0, id: 0, once: 0, many: 0 };
        let live = diagram.root > JOINED;
        let mut layer = vec![Group {
            top: diagram.root,
            support: if live { vec![diagram.root] } else { vec![] },
            prefixes: vec![root],
            masses: if live { vec![1.0] } else { vec![] },
            ..Group::default()
        }];
        let mut trails: Vec<Vec<u32>> = Vec::new();
        let mut dropped = f64::INFINITY;
        let (mut tried, mut tests, mut dominated, mut kept, mut cells) = (0, 0, 0, 0, 0);
        let mut log = String::new();
        for (depth, choice) in self.problem.choices.iter().enumerate() {
            let mut routes: Vec<(u32, usize, bool)> = Vec::new();
            for (index, group) in layer.iter().enumerate() {
                let [down, up] = diagram.levels[depth][group.top as usize];
                let works = choice.probability.value() > 0.0;
                if choice.price > 0 || !works {
                    routes.push((down, index, false));
                }
                if works {
                    routes.push((up, index, true));
                }
            }
            routes.retain(|route| route.0 != CUT);
            routes.sort_unstable();
            let tasks: Vec<_> = routes.chunk_by(|a, b| a.0 == b.0).collect();
            let mut next: Vec<Group> =
                tasks.par_iter().map(|routes| self.expand(depth, &layer, routes)).collect();
            for g in &next {
                tried += g.tried;
                tests += g.tests;
                dominated += g.dominated;
            }
            let count: usize = next.iter().map(|g| g.prefixes.len()).sum();
            if count > self.width {
                let mut by: Vec<Vec<f64>> = vec![Vec::new(); 65];
                let bucket = |p: &Prefix| (p.spent * 64 / (self.budget + 1)) as usize;
                for g in &next {
                    for p in &g.prefixes {
                        by[bucket(p)].push(p.bound);
                    }
                }
                let used = by.iter().filter(|b| !b.is_empty()).count();
                let each = self.width / used + 1;
                let limits: Vec<f64> = by
                    .iter_mut()
                    .map(|b| {
                        if b.len() > each {
                            *b.select_nth_unstable_by(each, f64::total_cmp).1
                        } else {
                            f64::INFINITY
                        }
                    })
                    .collect();
                for g in &mut next {
                    let n = g.support.len();
                    let mut k = 0;
                    for i in 0..g.prefixes.len() {
                        let p = g.prefixes[i];
                        if p.bound <= limits[bucket(&p)] {
                            g.prefixes[k] = p;
                            g.masses.copy_within(i * n..(i + 1) * n, k * n);
                            k += 1;
                        } else {
                            dropped = dropped.min(p.bound);
                        }
                    }
                    g.prefixes.truncate(k);
                    g.masses.truncate(k * n);
                }
            }
            next.retain(|g| !g.prefixes.is_empty());
            let mut trail = Vec::new();
            for g in &mut next {
                cells += g.masses.len();
                for p in &mut g.prefixes {
                    trail.push(p.id);
                    p.id = trail.len() as u32 - 1;
                }
            }
            kept += trail.len();
            log += &format!(" {}/{}", trail.len(), next.len());
            trails.push(trail);
            layer = next;
        }
        if knob("LOG", 0.0) > 0.0 {
            eprintln!(
                "width {} tried {tried} kept {kept} dominated {dominated} tests {tests} avg support {} dropped {dropped}",
                self.width,
                cells / kept.max(1)
            );
            if knob("LOG", 0.0) > 1.0 {
                eprintln!("{log}");
            }
        }
        let picks = layer
            .iter()
            .filter(|g| g.top == JOINED)
            .flat_map(|g| &g.prefixes)
            .map(|p| {
                let mut id = p.id;
                let mut arcs = Vec::new();
                for depth in (0..trails.len()).rev() {
                    let t = trails[depth][id as usize];
                    if t & 1 == 1 {
                        arcs.push(self.problem.choices[depth].arc);
                    }
                    id = t >> 1;
                }
                Pick {
                    paid: self.problem.for_sale(&arcs),
                    cost: self.problem.cost(p.spent),
                    unreliability: p.cut,
                }
            })
            .collect();
        (picks, dropped)
    }

    fn expand(&self, depth: usize, layer: &[Group], routes: &[(u32, usize, bool)]) -> Group {
        let top = routes[0].0;
        let choice = &self.problem.choices[depth];
        let step = &self.problem.diagram.steps[depth];
        let moves = &self.problem.diagram.levels[depth];
        let need = self.problem.to_connect[depth + 1][top as usize];
        let mut group = Group { top, ..Group::default() };
        let mut slots: FxHashMap<u32, u32> = FxHashMap::default();
        slots.insert(CUT, 0);
        slots.insert(JOINED, 1);
        let mut maps: Vec<Vec<[u32; 2]>> = Vec::new();
        let mut candidates: Vec<(Prefix, u32, u32)> = Vec::new();
        for (r, &(_, parent, build)) in routes.iter().enumerate() {
            let parent = &layer[parent];
            let before = candidates.len();
            for (i, old) in parent.prefixes.iter().enumerate() {
                group.tried += 1;
                let mut p = *old;
                p.id = old.id << 1 | u32::from(build);
                if build {
                    p.spent += choice.price;
                }
                if p.spent + need > self.budget {
                    continue;
                }
                let mut dead = false;
                for end in step.ends {
                    let bit = 1u16 << end.slot;
                    if end.enters {
                        p.once &= !bit;
                        p.many &= !bit;
                        if end.terminal {
                            p.many |= bit;
                        }
                    }
                    if build {
                        if choice.price == 0 || p.once & bit != 0 {
                            p.many |= bit;
                        }
                        p.once |= bit;
                    }
                    dead |= end.leaves && p.once & !p.many & bit != 0;
                }
                if !dead {
                    candidates.push((p, r as u32, i as u32));
                }
            }
            let mut map = Vec::new();
            if candidates.len() > before {
                for &s in &parent.support {
                    let [down, up] = moves[s as usize];
                    map.push([down, if build { up } else { down }].map(|s| {
                        *slots.entry(s).or_insert_with(|| {
                            group.support.push(s);
                            group.support.len() as u32 + 1
                        })
                    }));
                }
            }
            maps.push(map);
        }
        candidates.sort_by_key(|c| c.0.spent);
        let n = group.support.len();
        let full: Vec<f64> =
            group.support.iter().map(|&s| self.floors.full[depth + 1][s as usize]).collect();
        let (p, q) = (choice.probability.value(), choice.probability.complement());
        let mut floor = Vec::new();
        let mut buffer: Vec<f64> = Vec::new();
        let mut run: Vec<(Prefix, usize)> = Vec::new();
        for peers in candidates.chunk_by(|a, b| a.0.spent == b.0.spent) {
            self.floors.gather(
                depth + 1,
                self.budget - peers[0].0.spent,
                &group.support,
                &mut floor,
            );
            buffer.clear();
            run.clear();
            for &(mut prefix, r, i) in peers {
                let (_, parent, build) = routes[r as usize];
                let map = &maps[r as usize];
                let x = &layer[parent].masses[i as usize * map.len()..][..map.len()];
                let at = buffer.len();
                buffer.resize(at + n + 2, 0.0);
                let y = &mut buffer[at..];
                if build {
                    for (&[d, u], &m) in map.iter().zip(x) {
                        y[d as usize] += q * m;
                        y[u as usize] += p * m;
                    }
                } else {
                    for (&[d, _], &m) in map.iter().zip(x) {
                        y[d as usize] += m;
                    }
                }
                prefix.cut += y[0];
                prefix.bound = prefix.cut + dot(&y[2..], &floor);
                if prefix.bound > self.ceiling {
                    buffer.truncate(at);
                    continue;
                }
                prefix.base = prefix.cut + dot(&y[2..], &full);
                run.push((prefix, at + 2));
            }
            run.sort_by(|a, b| a.0.bound.total_cmp(&b.0.bound));
            for &(b, at) in &run {
                let y = &buffer[at..at + n];
                let slack = self.ceiling - b.bound;
                let mut tries = 0;
                let mut dominated = false;
                for (k, a) in group.prefixes.iter().enumerate().rev().take(self.tries * 16) {
                    if a.base > b.base * (1.0 + NOISE) {
                        continue;
                    }
                    tries += 1;
                    if tries > self.tries {
                        break;
                    }
                    group.tests += 1;
                    let x = &group.masses[k * n..][..n];
                    let margin = if a.spent == b.spent { -2e-12 } else { NOISE } * self.ceiling;
                    let gain = b.bound - a.cut - dot(x, &floor) + margin;
                    if gain < 0.0 {
                        continue;
                    }
                    let mu = (self.theta * gain / slack).min(1e12);
                    if mu * slack + excess(x, y, &floor, 1.0 + mu) <= gain {
                        dominated = true;
                        break;
                    }
                }
                if dominated {
                    group.dominated += 1;
                } else {
                    group.prefixes.push(b);
                    group.masses.extend_from_slice(y);
                }
            }
        }
        // drop empty columns
        let mut used = vec![false; n];
        for row in group.masses.chunks_exact(n.max(1)) {
            for (u, m) in used.iter_mut().zip(row) {
                *u |= *m > 0.0;
            }
        }
        if used.contains(&false) {
            let mut k = 0;
            group.masses.retain(|_| {
                let u = used[k];
                k += 1;
                if k == n {
                    k = 0;
                }
                u
            });
            let mut it = used.iter();
            group.support.retain(|_| *it.next().unwrap());
        }
        group
    }
}
