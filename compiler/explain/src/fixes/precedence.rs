//! Proposes precedence lines for a set of shift/reduce conflicts.
//!
//! Each operator gets a rank: the usual one if its spelling is familiar, and otherwise one from its
//! shape and its order of appearance. The ranks are then fitted among the lines already there.

use super::draft::Draft;
use crate::cause::shifting;
use crate::wrap::wrap;
use manche_front::surface::keyword::escaped_member;
use manche_front::surface::{Input, Level, Literal, Name, Spelling};
use manche_lr::grammar::Associativity::{self, Left, Right};
use manche_lr::grammar::{Grammar, Symbol, Terminal, TerminalId};
use manche_lr::table::{Contest, Table};

/// A tier, loosest first; the order within the tier; and how equals group.
type Rank = (usize, usize, Associativity);

/// A form such as `if c then x`, which reaches as far to the right as it can.
const OPEN_ENDED: Rank = (0, 0, Right);
const WORDY_NOT: Rank = (4, 1, Right);
const UNFAMILIAR: usize = 12;
const PREFIX: Rank = (13, 0, Right);
/// Postfix operators, and operands that stand side by side.
const TIGHTEST: Rank = (15, 0, Left);

/// Infix operators by tier, as literals and as the usual names of tokens.
const FAMILIAR: [(usize, Associativity, &str); 11] = [
    (1, Right, "= := += -= *= /= assign"),
    (2, Right, "? -> => question arrow"),
    (3, Left, "|| or"),
    (4, Left, "&& and"),
    (5, Left, "== != <> ~= < <= > >= eq ne neq lt le gt ge"),
    (6, Left, "| pipe"),
    (7, Left, "& amp"),
    (8, Left, "<< >> shl shr"),
    (9, Left, "+ - plus minus add sub"),
    (10, Left, "* / % // star times mul slash div divide mod percent"),
    (14, Right, "^ ** pow power caret"),
];

fn familiar(spelling: &str) -> Option<Rank> {
    let word = spelling.trim_matches('"').to_ascii_lowercase();
    let tier = FAMILIAR.iter().find(|tier| tier.2.split(' ').any(|it| it == word))?;
    Some((tier.0, 0, tier.1))
}

/// Terminals and names, with their ranks and their texts, loosest first.
#[derive(Default)]
struct Ranked(Vec<(Rank, Spelling, String)>);

impl Ranked {
    /// Gives `member` this rank unless it has one, and says whether it now has this one.
    fn add(&mut self, rank: Rank, member: Spelling) -> bool {
        let text = member.text();
        if let Some(known) = self.0.iter().find(|it| it.2 == text) {
            return known.0 == rank;
        }
        let place = self.0.partition_point(|it| (it.0.0, it.0.1) <= (rank.0, rank.1));
        self.0.insert(place, (rank, member, text));
        true
    }
}

/// Gives `draft` the levels that `cells` lack, unless precedence cannot settle such cells. Says
/// whether the order of the levels is a guess.
pub(crate) fn propose(
    draft: &mut Draft,
    grammar: &Grammar,
    table: &Table,
    cells: &[&Contest],
) -> Option<bool> {
    let terminal = |id: TerminalId| &grammar.terminals[id.index()];
    let infix = |id| familiar(&terminal(id).name).unwrap_or((UNFAMILIAR, id.index(), Left));
    let mut ranked = Ranked::default();
    for cell in cells {
        if !cell.resolution.shift || cell.lookahead == TerminalId::END {
            return None;
        }
        if terminal(cell.lookahead).precedence.is_none() {
            let places = shifting(grammar, table, cell);
            let shape = match places.iter().find(|it| it.1 == 1).unwrap_or(&places[0]) {
                ([Symbol::Nonterminal(_), .., Symbol::Nonterminal(_)], 1) => infix(cell.lookahead),
                ([Symbol::Nonterminal(_), ..], 1) | (_, 0) => TIGHTEST,
                _ => OPEN_ENDED,
            };
            ranked.add(shape, spelling(terminal(cell.lookahead))?);
        }
    }
    let mut changed = vec![false; draft.surface.levels.len()];
    for cell in cells {
        for production in &cell.resolution.reductions {
            let production = &grammar.productions[production.index()];
            if let Some(own) = production.precedence {
                // Only a `precedence` line leaves a conflict between equals.
                if terminal(cell.lookahead).precedence == Some(own) {
                    draft.surface.levels[own.level].associativity = infix(cell.lookahead).2;
                    changed[own.level] = true;
                }
                continue;
            }
            let last = production.last_terminal();
            let (shape, name) = match (&production.right[..], last) {
                (_, None) => (TIGHTEST, "ADJACENT"),
                ([Symbol::Terminal(_), Symbol::Nonterminal(_)], Some(last)) => {
                    let name = terminal(last).name.trim_matches('"').to_ascii_lowercase();
                    let shape = match familiar(&name) {
                        _ if name == "not" => WORDY_NOT,
                        None if terminal(last).literal.is_some() && name.len() > 2 => OPEN_ENDED,
                        _ => PREFIX,
                    };
                    (shape, "PREFIX")
                }
                ([Symbol::Nonterminal(_), Symbol::Terminal(first), ..], _) => {
                    (infix(*first), "INFIX")
                }
                _ => (OPEN_ENDED, "OPEN_ENDED"),
            };
            // A terminal with two roles, such as `-`, cannot give its level to both.
            if !last.and_then(|it| spelling(terminal(it))).is_some_and(|it| ranked.add(shape, it)) {
                ranked.add(shape, draft.name_level(production.alternative?, name)?);
            }
        }
    }
    let had_levels = !changed.is_empty();
    fit(&mut draft.surface.levels, &mut changed, ranked);
    let mut block = Vec::new();
    if had_levels {
        block.push("// in place of the present precedence lines".to_owned());
    }
    for (level, changed) in draft.surface.levels.iter().zip(changed) {
        let members: Vec<String> =
            level.members.iter().map(|it| escaped_member(&it.text())).collect();
        // The levels of a yacc file may all go unused, without its saying so.
        let marked = level.allow_unused && draft.surface.input != Input::Names;
        let allow = if marked { "#[allow(unused)] " } else { "" };
        let line = format!("{allow}{} {};", level.associativity.keyword(), members.join(" "));
        let mark = if had_levels && changed { " // changed" } else { "" };
        block.push(wrap(&line, 68).replace('\n', "\n    ") + mark);
    }
    draft.lines.splice(0..0, block);
    Some(draft.surface.levels.len() > 1)
}

/// Puts each of `ranked` on a line of its rank, or else on a new line before
/// the first that is known to be tighter.
fn fit(levels: &mut Vec<Level>, changed: &mut Vec<bool>, ranked: Ranked) {
    let known = |level: &Level| {
        let rank = level.members.iter().find_map(|member| familiar(&member.text()))?;
        Some((rank.0, rank.1, level.associativity))
    };
    let mut ranks: Vec<Option<Rank>> = levels.iter().map(known).collect();
    for (rank, member, _) in ranked.0 {
        let place = ranks.iter().position(|it| *it == Some(rank)).unwrap_or_else(|| {
            let tighter = |it: &Option<Rank>| rank.0 == 0 || it.is_some_and(|it| it.0 > rank.0);
            let place = ranks.iter().position(tighter).unwrap_or(ranks.len());
            levels.insert(
                place,
                Level { associativity: rank.2, members: vec![], allow_unused: false },
            );
            ranks.insert(place, Some(rank));
            changed.insert(place, true);
            place
        });
        levels[place].members.push(member);
        changed[place] = true;
    }
}

/// How a precedence line names `terminal`, if it can.
fn spelling(terminal: &Terminal) -> Option<Spelling> {
    let location = terminal.location;
    match &terminal.literal {
        Some(bytes) => Some(Spelling::Literal(Literal { bytes: bytes.clone(), location })),
        None => (terminal.declaration)
            .map(|_| Spelling::Name(Name { text: terminal.name.clone(), location })),
    }
}
