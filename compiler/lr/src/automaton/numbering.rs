//! Puts states that were split into the documented order: breadth first, taking symbols in the order
//! in which they follow the dot. States that no transition leads to are dropped.

use super::{Automaton, Items, State, StateId};
use crate::sort::sort_by;

const UNNUMBERED: StateId = StateId(u32::MAX);

/// The automaton of `states`, of which the first `entry_count` are start states.
pub(super) fn renumber(items: Items, states: Vec<State>, entry_count: usize) -> Automaton {
    let numbers: &mut [StateId] = &mut vec![UNNUMBERED; states.len()];
    let mut order: Vec<usize> = (0..entry_count).collect();
    for &entry in &order {
        numbers[entry] = StateId::new(entry);
    }
    let mut unplaced: Vec<Option<State>> = states.into_iter().map(Some).collect();
    let ranks: &mut [u32] = &mut vec![0; items.count()];
    let mut placed = Vec::new();
    while let Some(&old) = order.get(placed.len()) {
        let mut state = unplaced[old].take().expect("a state is numbered once");
        let mut fresh = Vec::new();
        state.for_each_target(&mut |target| {
            if numbers[target.index()].0 == UNNUMBERED.0 {
                fresh.push(target.index());
            }
        });
        if fresh.len() > 1 {
            // A symbol first follows the dot in the earliest item that its target's kernel comes from.
            for (rank, item) in items.closure(&state.kernel).into_iter().enumerate() {
                ranks[item.index()] = rank as u32;
            }
            sort_by(&mut fresh, &|&target| {
                let kernel = unplaced[target].iter().flat_map(|it| &it.kernel);
                kernel.map(|item| ranks[item.retreated().index()]).min().unwrap_or(0)
            });
        }
        for target in fresh {
            numbers[target] = StateId::new(order.len());
            order.push(target);
        }
        state.retarget(&mut |target| numbers[target.index()]);
        placed.push(state);
    }
    Automaton { items, states: placed }
}
