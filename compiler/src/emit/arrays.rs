//! Writes arrays as the runtime's `Cells`, `Bits` and `Strings`, each with one literal.

use super::number;
use manche_lr::pack::cell_width;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn cells(values: &[u32]) -> TokenStream {
    let width = cell_width(values);
    let mut bytes = vec![0; values.len() * width];
    let (written, mut index): (&mut [u8], usize) = (&mut bytes, 0);
    while index < written.len() {
        written[index] = (values[index / width] >> (8 * (index % width))) as u8;
        index += 1;
    }
    let (bytes, width) = (Literal::byte_string(&bytes), number(width));
    quote!(__manche::Cells { bytes: #bytes, width: #width })
}

pub(super) fn bits(bytes: &[u8], stride: usize) -> TokenStream {
    let (bytes, stride) = (Literal::byte_string(bytes), number(stride));
    quote!(__manche::Bits { bytes: #bytes, stride: #stride })
}

/// `rows` lists the columns that are set in each row.
pub(super) fn bit_rows(rows: &[Vec<usize>], columns: usize) -> TokenStream {
    let stride = columns.div_ceil(8);
    let mut bytes = vec![0; rows.len() * stride];
    for (row, set) in rows.iter().enumerate() {
        for column in set {
            bytes[row * stride + column / 8] |= 1 << (column % 8);
        }
    }
    bits(&bytes, stride)
}

pub(super) fn strings(strings: &[String]) -> TokenStream {
    let (text, bounds) = (strings.concat(), bounds(&mut strings.iter().map(String::len)));
    quote!(__manche::Strings { text: #text, bounds: #bounds })
}

/// Where pieces of these lengths start when laid end to end, and where the last one ends.
pub(super) fn bounds(lengths: &mut dyn Iterator<Item = usize>) -> TokenStream {
    let mut bounds = vec![0];
    for length in lengths {
        bounds.push(bounds[bounds.len() - 1] + length as u32);
    }
    cells(&bounds)
}
