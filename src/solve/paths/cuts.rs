//! Finds the parts of a network that hang on a single node, such as the branches of a tree.

use std::ops::Range;

/// Drops from `into` each way into a node from a part that `sources` reach only through that node.
/// A path that used it would pass the node twice, and finding that out costs a search of the part.
pub(super) fn drop_ways_back(sources: &[usize], into: &mut [Vec<(usize, usize)>]) {
    let supply = into.len();
    let ways =
        into.iter().enumerate().flat_map(|(node, ways)| ways.iter().map(move |w| (node, w.1)));
    let mut neighbours = vec![Vec::new(); supply + 1];
    for (a, b) in ways.chain(sources.iter().map(|&source| (supply, source))) {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let (turns, hanging) = hanging_parts(&neighbours, supply);
    for (ways, parts) in into.iter_mut().zip(hanging) {
        ways.retain(|&(_, tail)| {
            let part = parts.get(parts.partition_point(|part| part.end <= turns[tail]));
            !part.is_some_and(|part| part.contains(&turns[tail]))
        });
    }
}

/// Hopcroft and Tarjan's depth-first search from `root`. Returns each node's turn in it, from 1,
/// and for each node the parts that hang on it, as rising ranges of turns.
fn hanging_parts(neighbours: &[Vec<usize>], root: usize) -> (Vec<usize>, Vec<Vec<Range<usize>>>) {
    let (mut turns, mut hanging) = (vec![0; neighbours.len()], vec![Vec::new(); neighbours.len()]);
    // The earliest turn that each node, or one found from it, has a neighbour in.
    let mut earliest = vec![usize::MAX; neighbours.len()];
    let (mut stack, mut next_turn) = (vec![(root, neighbours[root].iter())], 2);
    turns[root] = 1;
    while let Some((node, untried)) = stack.last_mut() {
        let node = *node;
        match untried.next() {
            Some(&next) if turns[next] == 0 => {
                turns[next] = next_turn;
                next_turn += 1;
                stack.push((next, neighbours[next].iter()));
            }
            Some(&next) => earliest[node] = earliest[node].min(turns[next]),
            None => {
                stack.pop();
                let Some(&(parent, _)) = stack.last() else { break };
                if earliest[node] >= turns[parent] {
                    hanging[parent].push(turns[node]..next_turn);
                }
                earliest[parent] = earliest[parent].min(earliest[node]);
            }
        }
    }
    (turns, hanging)
}
