//! Grammars on either side of the sizes at which a table's cells need another bit or byte.

use fastrand::Rng;

/// The sizes leave room for the few states, productions and terminals that every grammar has.
const SIZES: [usize; 12] = [62, 63, 125, 126, 127, 128, 252, 253, 254, 255, 256, 257];

pub(crate) const COUNT: usize = 2 * SIZES.len();

/// A `Case` that has many terminals and productions, or else many states.
pub(crate) fn case(_: &mut Rng, index: usize) -> String {
    let (size, is_wide) = (SIZES[index / 2], index.is_multiple_of(2));
    let (alternatives, last) = if is_wide {
        let alternative =
            |it: usize| format!("\"k{it}\" {},", if it + 1 == size { "=> true" } else { "no" });
        ((0..size).map(alternative).collect(), format!("k{}", size - 1))
    } else {
        (format!("{} => true, no", "\"k\" ".repeat(size)), "k".repeat(size))
    };
    format!(
        "{{ manche::grammar! {{ grammar G; pub s: bool {{ {alternatives} }} no: bool {{ \"!\" => false }} }}
        Case {{ parse: |text| G::s().parse(text), last: {last:?}, first_count: {} }} }}",
        if is_wide { size } else { 2 }
    )
}
