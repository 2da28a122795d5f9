//! Settles one cell of the table that has more than one action: first by precedence, as Bison
//! does, then by `#[prefer]`. What remains is a conflict, unless `#[try]` leaves it open.

use crate::grammar::{Associativity, Grammar, Preference, ProductionId, TerminalId};
use std::cmp::Ordering;

/// What is left in a cell after precedence and `#[prefer]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// Whether the shift is left.
    pub shift: bool,
    /// The reductions that are left, in ascending order.
    pub reductions: Vec<ProductionId>,
    /// Whether `nonassoc` made the cell an error, whatever else is left.
    pub error: bool,
    /// Whether more than one action is left, and `#[try]` lets the input decide between them.
    pub is_open: bool,
}

impl Resolution {
    /// Settles the cell for `terminal` that holds `reductions`, in ascending order, and perhaps a shift.
    pub fn new(
        grammar: &Grammar,
        terminal: TerminalId,
        shift: bool,
        reductions: &[ProductionId],
    ) -> Self {
        let mut cell = Resolution { shift, reductions: Vec::new(), error: false, is_open: false };
        for &production in reductions {
            let winner =
                if cell.shift { by_precedence(grammar, production, terminal) } else { None };
            match winner {
                Some(Winner::Shift) => continue,
                Some(Winner::Neither) => {
                    (cell.shift, cell.error) = (false, true);
                    continue;
                }
                Some(Winner::Reduce) => cell.shift = false,
                None => {}
            }
            cell.reductions.push(production);
        }
        let preference =
            |production: &ProductionId| grammar.productions[production.index()].preference;
        if cell.reductions.iter().any(|it| preference(it) == Some(Preference::Reduce)) {
            cell.shift = false;
            cell.reductions.retain(|it| preference(it) == Some(Preference::Reduce));
        } else if cell.shift {
            cell.reductions.retain(|it| preference(it) != Some(Preference::Shift));
        }
        cell.is_open = cell.is_conflict()
            && cell.reductions.iter().any(|it| !grammar.productions[it.index()].tries.is_empty());
        cell
    }

    /// Whether any two subsets of `reductions` that give this cell the same action also give it that
    /// action together, with a conflict only if one of them has one.
    ///
    /// Precedence stops comparing once the shift is gone, so a reduction that lost in one subset can
    /// be left over in the union. That does harm only where it can then be preferred, or stand
    /// beside the error from `nonassoc`.
    pub(crate) fn is_merge_stable(
        grammar: &Grammar,
        terminal: TerminalId,
        shift: bool,
        reductions: &[ProductionId],
    ) -> bool {
        let winners = || reductions.iter().filter_map(|&it| by_precedence(grammar, it, terminal));
        let has_preference =
            |it: &ProductionId| grammar.productions[it.index()].preference.is_some();
        !shift
            || winners().next().is_none()
            || !(winners().any(|it| matches!(it, Winner::Neither))
                || reductions.iter().any(has_preference))
    }

    /// Whether more than one action is left, and nothing leaves the cell open.
    pub fn is_conflict(&self) -> bool {
        !self.is_open && usize::from(self.shift) + self.reductions.len() > 1
    }

    /// The reduction that the parser makes, if it makes one. As in yacc, a shift goes first, and
    /// then the earliest production.
    pub fn reduction(&self) -> Option<ProductionId> {
        if self.shift || self.error { None } else { self.reductions.first().copied() }
    }
}

/// The action that precedence keeps, of a shift and a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    /// The terminal binds tighter, or is right-associative.
    Shift,
    /// The production binds tighter, or is left-associative.
    Reduce,
    /// They are non-associative.
    Neither,
}

/// What precedence says of reducing `production` against shifting `terminal`, if anything.
pub fn by_precedence(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<Winner> {
    let reduced = grammar.productions[production.index()].precedence?;
    let shifted = grammar.terminals[terminal.index()].precedence?;
    match (reduced.level.cmp(&shifted.level), shifted.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
        (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Neither),
        (Ordering::Equal, Associativity::Precedence) => None,
    }
}
