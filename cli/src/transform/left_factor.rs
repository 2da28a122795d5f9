//! Left-factors: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, until no two alternatives of a
//! rule start alike.

use super::{Draft, deduplicate, nonterminal};
use crate::analysis::group::grouped;
use std::collections::VecDeque;

pub(super) fn apply(draft: &mut Draft) {
    for original in draft.order.clone() {
        deduplicate(&mut draft.rules[original]);
        draft.record(|it| format!("Drop the repeated alternatives of {}", it.names[original]));
        let (mut pending, mut last) = (VecDeque::from([original]), original);
        while let Some(rule) = pending.pop_front() {
            let alternatives = std::mem::take(&mut draft.rules[rule]).into_iter();
            for mut group in grouped(alternatives.map(|it| (it.first().copied(), it))) {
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
            draft.record(|it| {
                format!("Factor out the prefixes that alternatives of {} share", it.names[rule])
            });
        }
    }
}
