//! The LL(1) table: `A → α` is predicted on FIRST(α), and on FOLLOW(A) too if α is nullable.

use manche_compiler::analysis::{First, follow, reachable};
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use std::collections::BTreeMap;

/// The most productions that the cells of a table may hold together.
pub const MAX_ENTRIES: usize = 1_000_000;

/// Why a cell holds more than one production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Two of them start with the lookahead, or two of them are nullable.
    FirstFirst,
    /// One starts with the lookahead, which can also follow a nullable one.
    FirstFollow,
}

impl ConflictKind {
    /// `FIRST/FIRST` or `FIRST/FOLLOW`.
    pub fn title(self) -> &'static str {
        match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
        }
    }
}

/// A cell that holds more than one production.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The cell's row.
    pub nonterminal: NonterminalId,
    /// The cell's column.
    pub lookahead: TerminalId,
    /// Why they meet there.
    pub kind: ConflictKind,
    /// The productions, in the order of [`Table::cell`].
    pub productions: Vec<ProductionId>,
}

/// The predictive parser's table. Rules that no entry reaches have empty rows.
pub struct Table {
    rows: Vec<BTreeMap<TerminalId, Vec<ProductionId>>>,
    /// The conflicts, by row and then by column. The grammar is LL(1) if there are none.
    pub conflicts: Vec<Conflict>,
}

impl Table {
    /// Builds the table for `grammar`, unless it has more than [`MAX_ENTRIES`].
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let first = First::new(grammar);
        let (follow, reachable) = (follow(grammar, &first), reachable(grammar));
        let mut table = Table { rows: Vec::new(), conflicts: Vec::new() };
        let mut room = MAX_ENTRIES;
        for (index, nonterminal) in grammar.nonterminals.iter().enumerate() {
            // For each lookahead: the productions that start with it, and those that it follows.
            let mut cells: BTreeMap<TerminalId, [Vec<ProductionId>; 2]> = BTreeMap::new();
            for &production in nonterminal.productions.iter().filter(|_| reachable[index]) {
                let mut starts = grammar.terminal_set();
                let nullable =
                    first.add(&grammar.productions[production.index()].right, &mut starts);
                let mut predicted = starts.clone();
                if nullable {
                    predicted.union_with(&follow[index]);
                }
                room = room.checked_sub(predicted.len())?;
                for terminal in predicted.iter() {
                    let kind = usize::from(!starts.contains(terminal));
                    cells.entry(terminal).or_default()[kind].push(production);
                }
            }
            let mut row = BTreeMap::new();
            for (lookahead, cell) in cells {
                let productions = cell.concat();
                if productions.len() > 1 {
                    let kind = if cell[0].len() == 1 {
                        ConflictKind::FirstFollow
                    } else {
                        ConflictKind::FirstFirst
                    };
                    let (nonterminal, productions) =
                        (NonterminalId::new(index), productions.clone());
                    table.conflicts.push(Conflict { nonterminal, lookahead, kind, productions });
                }
                row.insert(lookahead, productions);
            }
            table.rows.push(row);
        }
        Some(table)
    }

    /// The productions predicted for `nonterminal` on `lookahead`: those that start with it, and
    /// then the nullable ones.
    pub fn cell(&self, nonterminal: NonterminalId, lookahead: TerminalId) -> &[ProductionId] {
        self.rows[nonterminal.index()].get(&lookahead).map_or(&[], Vec::as_slice)
    }
}
