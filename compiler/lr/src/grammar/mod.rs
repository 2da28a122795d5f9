//! The plain grammar: numbered symbols and productions, with no repetitions, groups or parameters.
//!
//! It is already augmented. With `k` entries, nonterminal `i` and production `i`, for `i < k`, are
//! `S' → S` for entry `i`. So a grammar with one entry numbers its own productions from 1.

mod id;
mod terminal_set;

pub use crate::index_type;
pub use id::{NonterminalId, ProductionId, Symbol, TerminalId};
pub use terminal_set::{TerminalSet, Terminals};

use crate::diagnostic::Location;
use std::ops::Range;

/// A context-free grammar with precedence.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The terminals; the first is [`TerminalId::END`].
    pub terminals: Vec<Terminal>,
    /// The nonterminals; the first few are the augmented start symbols.
    pub nonterminals: Vec<Nonterminal>,
    /// The productions; the first few are the augmented ones.
    pub productions: Vec<Production>,
    /// The nonterminals that a parse can start from.
    pub entries: Vec<NonterminalId>,
    /// The recovery symbol, if the grammar uses it.
    pub error: Option<TerminalId>,
    /// What syntax errors call labelled rules.
    pub labels: Vec<Label>,
    /// Whether states that precedence cuts off still count, with their conflicts.
    pub keeps_unreachable_states: bool,
}

/// A terminal.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// As written in a grammar: `NUM`, or `"+"` with its quotes.
    pub name: String,
    /// The text of a literal.
    pub literal: Option<Vec<u8>>,
    /// Its level, if a precedence line lists it.
    pub precedence: Option<Precedence>,
    /// The index of the surface grammar's token that declares it, if one does.
    pub declaration: Option<usize>,
    /// Its declaration, or else its first use.
    pub location: Location,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// As the user wrote it: `expr`, `list<expr>` or `expr ** ","`.
    pub name: String,
    /// Its productions, in ascending order.
    pub productions: Vec<ProductionId>,
    /// The index of the surface rule that it comes from; `None` for a list, a start symbol or an
    /// optional symbol that is not expanded in place.
    pub rule: Option<usize>,
    /// The rule's name, or the first use of a list.
    pub location: Location,
}

/// A production.
#[derive(Clone, Debug)]
pub struct Production {
    /// The left-hand side.
    pub left: NonterminalId,
    /// The right-hand side.
    pub right: Vec<Symbol>,
    /// Its level, from `#[prec]` or from its last terminal.
    pub precedence: Option<Precedence>,
    /// How conflicts that would reduce it are settled, where precedence does not settle them.
    pub preference: Option<Preference>,
    /// Each `#[try]` that covers it. With one, the conflicts that would reduce it stay open.
    pub tries: Vec<Try>,
    /// The indices of the surface rule and alternative that it comes from. An alternative with
    /// optional or inlined parts has several productions. `None` if its nonterminal has no rule.
    pub alternative: Option<(usize, usize)>,
    /// The alternative's symbols, or the first use of a list.
    pub location: Location,
}

impl Production {
    /// Whether a `#[try(first)]` covers it.
    pub fn is_tried_first(&self) -> bool {
        self.tries.iter().any(|it| it.is_first)
    }

    /// The terminal whose level it takes, unless it has `#[prec]`.
    pub fn last_terminal(&self) -> Option<TerminalId> {
        self.right.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}

/// A place in the precedence order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The index of its precedence line; a higher level binds tighter.
    pub level: usize,
    /// What happens between equals.
    pub associativity: Associativity,
}

/// How a conflict within one precedence level is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// Neither: the input is an error.
    Nonassoc,
    /// Not at all: the conflict remains.
    Precedence,
}

impl Associativity {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Nonassoc, Self::Precedence];

    /// The word that starts such a precedence line.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Precedence => "precedence",
        }
    }
}

/// The argument of `#[prefer]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// The production gives way to a shift.
    Shift,
    /// The production wins over a shift and over other reductions.
    Reduce,
}

/// A `#[try]`, or a `#[try(first)]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Try {
    /// Whether the reduction goes before the other choices.
    pub is_first: bool,
    /// Where it is written.
    pub location: Location,
}

/// The label of a rule, and where the rule stands in productions. An inlined rule can cover any
/// number of symbols.
#[derive(Clone, Debug)]
pub struct Label {
    /// What messages say.
    pub text: String,
    /// The index of the surface rule.
    pub rule: usize,
    /// Each production that uses the rule, with the positions that it covers.
    pub uses: Vec<(ProductionId, Range<usize>)>,
}

impl Grammar {
    /// An empty set with room for this grammar's terminals.
    pub fn terminal_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    /// Whether `production` is `S' → S` for some entry.
    #[inline(always)]
    pub fn is_augmented(&self, production: ProductionId) -> bool {
        production.index() < self.entries.len()
    }

    /// Whether some production has the end of input in it.
    pub fn matches_end(&self) -> bool {
        self.productions.iter().any(|it| it.right.contains(&Symbol::Terminal(TerminalId::END)))
    }

    /// Whether some production has a level or a `#[prefer]`.
    pub fn has_precedence(&self) -> bool {
        self.productions.iter().any(|it| it.precedence.is_some() || it.preference.is_some())
    }

    /// The symbol as it is written in a grammar.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()].name,
        }
    }

    /// The terminal as a sentence names it.
    pub fn mention(&self, terminal: TerminalId) -> String {
        match terminal {
            TerminalId::END => "the end of input".to_owned(),
            _ => format!("`{}`", self.terminals[terminal.index()].name),
        }
    }

    /// Whether two productions have the same symbols on both sides.
    pub fn are_alike(&self, one: ProductionId, other: ProductionId) -> bool {
        let (one, other) = (&self.productions[one.index()], &self.productions[other.index()]);
        one.left == other.left && one.right == other.right
    }

    /// The production as `expr → expr "+" expr`, with a `•` before the symbol at `dot`, if given.
    pub fn describe(&self, production: ProductionId, dot: Option<usize>) -> String {
        let production = &self.productions[production.index()];
        let mut words: Vec<&str> =
            production.right.iter().map(|&symbol| self.name(symbol)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("()"),
            None => {}
        }
        format!("{} → {}", self.nonterminals[production.left.index()].name, words.join(" "))
    }
}
