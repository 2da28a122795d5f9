//! A grammar as trees see it: with the table that leaves out no reduction.

use super::{Derivation, Lexer, Names, Recovery, Syntax, Tables};
use crate::hints::Marker;

pub(crate) struct Unskipped<G>(Marker<G>);

impl<G: Syntax> Syntax for Unskipped<G> {
    const TABLES: &'static Tables = G::DERIVATION.tables;
    const NAMES: &'static Names = &Names { row_labels: G::DERIVATION.row_labels, ..*G::NAMES };
    // Only a grammar with `error` has anything by row here, and it skips nothing.
    const RECOVERY: &'static Recovery = G::RECOVERY;
    const DERIVATION: &'static Derivation = G::DERIVATION;
    const LEXER: &'static Lexer = G::LEXER;
    type IfOpen<T> = G::IfOpen<T>;
}
