//! Sorting by a number. Each use of the standard sorts is compiled anew for its type and its closure,
//! which every user would wait for.

/// Sorts `items` by `key`, and keeps equals in their order.
pub fn sort_by<T>(items: &mut [T], key: &dyn Fn(&T) -> u32) {
    let mut keyed = Vec::with_capacity(items.len());
    while keyed.len() < items.len() {
        keyed.push(u64::from(key(&items[keyed.len()])) << 32 | keyed.len() as u64);
    }
    arrange(&mut keyed, &mut |a, b| items.swap(a, b));
}

/// Sorts `keyed`, whose low halves are the indices, and moves the items alike.
fn arrange(keyed: &mut [u64], swap: &mut dyn FnMut(usize, usize)) {
    keyed.sort_unstable();
    for start in 0..keyed.len() {
        // Follows one cycle of the permutation. A place that is done names itself.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut keyed[place], place as u64) as u32 as usize;
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[test]
fn every_short_list_comes_out_as_from_the_stable_sort() {
    for digits in 0..4_u32.pow(6) {
        let mut items: Vec<(u32, u32)> = (0..6).map(|at| (digits >> (2 * at) & 3, at)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|it| it.0);
        sort_by(&mut items, &|it| it.0);
        assert_eq!(items, expected);
    }
}
