//! One greedy sweep over the junctions, in O(m log m).

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::Candidate;
use super::skeleton::Skeleton;

/// The order of sweep number `round`, unless it needs `to_beat` states or more. Each round has
/// its own start and its own balance between a narrow frontier and an even advance.
pub(super) fn sweep(skeleton: &Skeleton, round: usize, to_beat: f64) -> Option<Candidate> {
    let neighbours = &skeleton.neighbours;
    let size = neighbours.len();
    let scattered = round.wrapping_mul(0x9e37_79b9) % size;
    let start = match round {
        0 | 1 => 0,
        _ if round < 4 || round % 4 < 2 => farthest(neighbours, scattered),
        _ => scattered,
    };
    let distance = distances(neighbours, start);
    let evenness: i64 = [1, 40, 4, 12, 0][round % 5];
    let mut placed = vec![false; size];
    // For each junction: its unplaced neighbours, and the open ones that wait for it alone.
    let mut open: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut closes = vec![0usize; size];
    let priority = |j: usize, open: &[usize], closes: &[usize]| -> i64 {
        let growth = i64::from(open[j] > 0) - closes[j] as i64;
        let links = (neighbours[j].len() - open[j]) as i64;
        20 * growth - 6 * links + evenness * distance[j] as i64
    };
    let mut queue = BinaryHeap::from([Reverse((0, 0, start))]);
    let mut found = Candidate { junctions: Vec::with_capacity(size), states: 0.0 };
    let (mut frontier, mut seen) = (0, 0);
    // A priority only ever falls, so a junction's first entry to come out is its latest.
    while let Some(Reverse((_, _, junction))) = queue.pop() {
        if std::mem::replace(&mut placed[junction], true) {
            continue;
        }
        found.junctions.push(junction);
        frontier = frontier + usize::from(open[junction] > 0) - closes[junction];
        seen += usize::from(skeleton.terminal[junction]);
        found.states +=
            skeleton.step_states(frontier, neighbours[junction].len() - open[junction], seen);
        if found.states >= to_beat {
            return None;
        }
        neighbours[junction].iter().for_each(|&n| open[n] -= 1);
        for &near in neighbours[junction].iter().chain([&junction]) {
            let mut changed = Some(near).filter(|&near| !placed[near]);
            if placed[near] && open[near] == 1 {
                changed = neighbours[near].iter().copied().find(|&last| !placed[last]);
                changed.into_iter().for_each(|last| closes[last] += 1);
            }
            let age = found.junctions.len();
            queue.extend(changed.map(|j| Reverse((priority(j, &open, &closes), age, j))));
        }
    }
    Some(found)
}

fn farthest(neighbours: &[Vec<usize>], from: usize) -> usize {
    let distance = distances(neighbours, from);
    (0..neighbours.len()).max_by_key(|&junction| distance[junction]).unwrap_or(from)
}

fn distances(neighbours: &[Vec<usize>], from: usize) -> Vec<usize> {
    let mut distance = vec![usize::MAX; neighbours.len()];
    distance[from] = 0;
    let mut queue = VecDeque::from([from]);
    while let Some(junction) = queue.pop_front() {
        for &next in &neighbours[junction] {
            if distance[next] == usize::MAX {
                distance[next] = distance[junction] + 1;
                queue.push_back(next);
            }
        }
    }
    distance
}
