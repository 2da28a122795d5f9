//! The difference between two versions of a file, in the unified format that `patch` reads.

use similar::{Algorithm, DiffTag, capture_diff_slices, group_diff_ops};
use std::ops::Range;

const CONTEXT: usize = 3;

pub(crate) fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] = [old, new].map(|it| it.split_inclusive(|&it| it == b'\n').collect::<Vec<_>>());
    let hunks = group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT);
    let mut diff = Vec::new();
    for (hunk, (first, last)) in
        hunks.iter().filter_map(|it| Some((it, it.first().zip(it.last())?)))
    {
        if diff.is_empty() {
            diff.extend(format!("--- {name}\n+++ {name}\n").bytes());
        }
        let span = |first: Range<usize>, last: Range<usize>| {
            format!("{},{}", first.start + 1, last.end - first.start)
        };
        let (from, to) =
            (span(first.old_range(), last.old_range()), span(first.new_range(), last.new_range()));
        diff.extend(format!("@@ -{from} +{to} @@\n").bytes());
        for (tag, from, to) in hunk.iter().map(|it| it.as_tag_tuple()) {
            let (sign, added) =
                if tag == DiffTag::Equal { (b' ', &[][..]) } else { (b'-', &new[to]) };
            for (sign, line) in
                old[from].iter().map(|it| (sign, it)).chain(added.iter().map(|it| (b'+', it)))
            {
                diff.push(sign);
                diff.extend(*line);
                if !line.ends_with(b"\n") {
                    diff.extend(b"\n\\ No newline at end of file\n");
                }
            }
        }
    }
    diff
}
