//! Left-factors: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, until no two alternatives of a
//! rule start alike.

use super::{Alternatives, Draft, deduplicate, nonterminal};
use std::collections::{HashMap, VecDeque};

pub(super) fn apply(draft: &mut Draft) {
    for original in draft.order.clone() {
        deduplicate(&mut draft.rules[original]);
        let (mut pending, mut last) = (VecDeque::from([original]), original);
        while let Some(rule) = pending.pop_front() {
            for mut group in by_first_symbol(std::mem::take(&mut draft.rules[rule])) {
                let mut factored = group[0].clone();
                if group.len() > 1 {
                    let is_shared =
                        |&at: &usize| group.iter().all(|it| it.get(at) == factored.get(at));
                    factored.truncate((0..factored.len()).take_while(is_shared).count());
                    group.iter_mut().for_each(|it| *it = it.split_off(factored.len()));
                    last = draft.add_rule(original, last, group);
                    pending.push_back(last);
                    factored.push(nonterminal(last));
                }
                draft.rules[rule].push(factored);
            }
        }
    }
}

/// The groups come in the order of their first members.
fn by_first_symbol(alternatives: Alternatives) -> Vec<Alternatives> {
    let (mut groups, mut places): (Vec<Alternatives>, _) = (Vec::new(), HashMap::new());
    for alternative in alternatives {
        let place = *places.entry(alternative.first().copied()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(alternative);
    }
    groups
}
