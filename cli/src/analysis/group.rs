//! Grouping that keeps the order of its input.

use std::collections::BTreeMap;

/// Gathers the values that have equal keys, in the order in which the keys first appear.
pub fn grouped<K: Ord, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<Vec<V>> {
    let (mut positions, mut groups) = (BTreeMap::new(), Vec::new());
    for (key, value) in pairs {
        let position = *positions.entry(key).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push(value);
    }
    groups
}
