//! Displays a tree as an outline, without recursion.

use core::fmt::{self, Display, Formatter};

pub(super) fn outline<N: Display, Children: ExactSizeIterator<Item = N>>(
    formatter: &mut Formatter<'_>,
    root: N,
    children: fn(N) -> Children,
) -> fmt::Result {
    write!(formatter, "{root}")?;
    // For each ancestor of the next line, its children that are still to come.
    let mut pending = alloc::vec![children(root)];
    while let Some((siblings, ancestors)) = pending.split_last_mut() {
        let Some(node) = siblings.next() else {
            pending.pop();
            continue;
        };
        formatter.write_str("\n")?;
        for ancestor in ancestors {
            formatter.write_str(if ancestor.len() > 0 { "│  " } else { "   " })?;
        }
        write!(formatter, "{}─ {node}", if siblings.len() > 0 { '├' } else { '└' })?;
        pending.push(children(node));
    }
    Ok(())
}
