//! Strongly connected components (Tarjan) without recursion, and on them the closure of sets over a
//! relation: DeRemer and Pennello's "digraph".

use crate::grammar::TerminalSet;

const UNVISITED: usize = 0;
const FINISHED: usize = usize::MAX;

/// Calls `visit` on each strongly connected component, after those that it has edges to.
pub fn components(edges: &[Vec<u32>], visit: &mut dyn FnMut(&[u32])) {
    // The lowest height in `open` that each node is known to reach.
    let lowest: &mut [usize] = &mut vec![UNVISITED; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        if lowest[root] != UNVISITED {
            continue;
        }
        open.push(root as u32);
        lowest[root] = open.len();
        path.push((root, open.len(), 0));
        'descend: while let Some((node, height, mut next)) = path.pop() {
            let targets: &[u32] = &edges[node];
            while next < targets.len() {
                let target = targets[next] as usize;
                if lowest[target] == UNVISITED {
                    open.push(target as u32);
                    lowest[target] = open.len();
                    path.push((node, height, next));
                    path.push((target, open.len(), 0));
                    continue 'descend;
                }
                if lowest[target] < lowest[node] {
                    lowest[node] = lowest[target];
                }
                next += 1;
            }
            if lowest[node] == height {
                visit(&open[height - 1..]);
                while open.len() >= height
                    && let Some(member) = open.pop()
                {
                    lowest[member as usize] = FINISHED;
                }
            }
        }
    }
}

/// Grows each set by the sets of all the nodes that its node can reach.
pub fn propagate(edges: &[Vec<u32>], sets: &mut [TerminalSet]) {
    components(edges, &mut |members| {
        if let [only] = members
            && edges[*only as usize].is_empty()
        {
            return;
        }
        let mut union = sets[members[0] as usize].clone();
        for &member in members {
            // In a cycle every member is some member's target, so its own set is counted too.
            for &target in &edges[member as usize] {
                union.union_with(&sets[target as usize]);
            }
        }
        for &member in members {
            sets[member as usize].union_with(&union);
        }
    });
}

/// The components that hold a cycle, each in ascending order.
pub fn cyclic_components(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut found = Vec::new();
    components(edges, &mut |members| {
        if members.len() > 1 || edges[members[0] as usize].contains(&members[0]) {
            let mut members = members.to_vec();
            members.sort_unstable();
            found.push(members);
        }
    });
    found
}
