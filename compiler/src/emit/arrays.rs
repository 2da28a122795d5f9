//! Writes arrays as the runtime's `Cells`, `Bits` and `Strings`, each with one literal.

use super::number;
use manche_lr::pack::cell_width;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// rustc copies a constant into each codegen unit that uses it, so a large array is a `static`. A small
/// one stays a constant, whose cells the optimiser can see.
const MAX_CONSTANT_BYTES: usize = 2_048;

fn array(bytes: &[u8]) -> TokenStream {
    let (literal, length) = (Literal::byte_string(bytes), number(bytes.len()));
    if bytes.len() <= MAX_CONSTANT_BYTES {
        return quote!(#literal);
    }
    quote!({ static BYTES: [__manche::u8; #length] = *#literal; &BYTES })
}

pub(super) fn cells(values: &[u32]) -> TokenStream {
    let width = cell_width(values);
    let mut bytes = vec![0; values.len() * width];
    let (written, mut index): (&mut [u8], usize) = (&mut bytes, 0);
    while index < written.len() {
        written[index] = (values[index / width] >> (8 * (index % width))) as u8;
        index += 1;
    }
    let (bytes, width) = (array(&bytes), number(width));
    quote!(__manche::Cells { bytes: #bytes, width: #width })
}

pub(super) fn bits(bytes: &[u8], stride: usize) -> TokenStream {
    let (bytes, stride) = (array(bytes), number(stride));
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
