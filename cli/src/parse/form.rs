//! Sentential forms: their trees and their handles, under any grammar.
//!
//! `β` is a handle of `αβw` if a rightmost derivation leads to `αAw` and `A → β` is a production. A
//! derivation is rightmost if it never rewrites a symbol that stands before its last nonterminal, so
//! Earley's algorithm finds one if it may complete nothing that ends before there.

use super::Stop;
use super::forest::Forest;
use super::tree::{Piece, Tree};
use crate::notation::show::Show;
use manche_compiler::automaton::Items;
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// The most symbols in a form. Each place where a handle may end takes a parse of its own.
pub const MAX_SYMBOLS: usize = 300;

/// A string of terminals and nonterminals.
pub struct Form<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// What the form should derive from.
    pub start: NonterminalId,
    /// The string.
    pub symbols: Vec<Symbol>,
}

/// A right-hand side within a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Handle {
    /// The position after its last symbol.
    pub end: usize,
    /// Its production.
    pub production: ProductionId,
}

impl Form<'_> {
    /// All its trees, or else the index of the first symbol that cannot stand where it does.
    pub fn forest(&self) -> Result<Result<Forest, usize>, Stop> {
        Forest::of_form(self.grammar, self.start, &self.symbols, 0)
    }

    /// The trees of its rightmost derivations, if it has any.
    pub fn rightmost_forest(&self) -> Result<Option<Forest>, Stop> {
        Ok(Forest::of_form(self.grammar, self.start, &self.symbols, self.frozen())?.ok())
    }

    /// The position after its last nonterminal.
    fn frozen(&self) -> usize {
        self.symbols
            .iter()
            .rposition(|it| matches!(it, Symbol::Nonterminal(_)))
            .map_or(0, |it| it + 1)
    }

    /// All its handles, from left to right. Only an ambiguous grammar gives more than one.
    pub fn handles(&self) -> Result<Vec<Handle>, Stop> {
        let items = Items::new(self.grammar);
        let starts = &self.grammar.nonterminals[self.start.index()].productions;
        let mut kernel: Vec<_> = starts.iter().map(|&it| items.item(it, 0)).collect();
        let mut handles = Vec::new();
        for end in 0..=self.symbols.len() {
            let mut valid = items.closure(&kernel);
            valid.sort();
            valid.dedup();
            for &item in
                valid.iter().filter(|&&it| end >= self.frozen() && items.next(it).is_none())
            {
                let handle = Handle { end, production: items.production(item) };
                if self.reduced(handle).rightmost_forest()?.is_some() {
                    handles.push(handle);
                }
            }
            valid.retain(|&it| {
                items.next(it).is_some_and(|next| self.symbols.get(end) == Some(&next))
            });
            kernel = valid.into_iter().map(|it| it.advanced()).collect();
        }
        Ok(handles)
    }

    /// The form with `handle` replaced by the left side of its production.
    pub fn reduced(&self, handle: Handle) -> Self {
        let production = &self.grammar.productions[handle.production.index()];
        let mut symbols = self.symbols.clone();
        symbols.splice(
            handle.end - production.right.len()..handle.end,
            [Symbol::Nonterminal(production.left)],
        );
        Self { symbols, ..*self }
    }

    /// The form with `handle` between `«` and `»`.
    pub fn marked(&self, handle: Handle, show: &Show) -> String {
        let right = &self.grammar.productions[handle.production.index()].right;
        let spell = |&symbol: &Symbol| show.symbol(symbol).to_owned();
        let before = self.symbols[..handle.end - right.len()].iter().map(spell);
        let after = self.symbols[handle.end..].iter().map(spell);
        let words: Vec<String> =
            before.chain([format!("«{}»", show.symbols(right))]).chain(after).collect();
        words.join(" ")
    }

    /// The reductions that take the leaves of `tree` to its root, always the leftmost first.
    pub fn reductions(&self, tree: &Tree) -> impl Iterator<Item = Handle> {
        let mut height = 0;
        tree.postorder().filter_map(move |piece| {
            let end = height;
            height += 1;
            let Piece::Production(production) = piece else { return None };
            height -= self.grammar.productions[production.index()].right.len();
            Some(Handle { end, production })
        })
    }
}
