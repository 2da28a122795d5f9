//! Finds a change to the grammar that removes a group of conflicts.
//!
//! Each candidate is applied to a copy of the surface grammar, which is then built again. It passes
//! if the group's conflicts are gone, no other appears, what was settled stays as it was, and every
//! alternative can still be used. The first to pass without losing a sentence is offered, or else
//! the first to pass.

pub(crate) mod draft;
mod loss;
mod precedence;

use crate::cause::Verdict;
use crate::cause::{Group, origin, rivalries, settles};
use crate::examples::Conflict;
use crate::examples::forest::Forest;
use crate::queue::Keys;
use draft::Draft;
use manche_front::check::{endless_eof, endless_reductions};
use manche_front::lower::lower;
use manche_front::surface;
use manche_lr::grammar::{Grammar, Preference, ProductionId, Symbol};
use manche_lr::table::{Contest, Resolution, Table, Usage};

/// The states and productions that may be built for one group, and for all of them.
const SIZE_PER_GROUP: usize = 8_000;
const TOTAL_SIZE: usize = 150_000;
/// How often inlining moves on to the rules that then conflict instead.
const INLINING_ROUNDS: usize = 3;

/// A change that removes the conflicts of one cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// The lines to paste. An attribute is shown with what it goes on.
    pub text: String,
    /// Which of the shown conflict's readings the parser then takes; `None` if it can take both.
    pub selects: Option<usize>,
    /// What becomes of the sentences.
    pub language: Language,
    pub(crate) kind: Candidate,
    /// Whether it puts precedence lines in an order that is a guess.
    pub(crate) guesses: bool,
}

/// What a fix does to the set of inputs that can be parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Language {
    /// It is certainly the same.
    Same,
    /// No sentence that was tried is lost.
    NoLossFound,
    /// This sentence is lost, and perhaps others.
    Loses(Vec<Symbol>),
}

/// The kinds of fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Candidate {
    Algorithm,
    /// Inline the rules that have to be reduced too early.
    Inline,
    Precedence,
    /// Inline the rules that name operators, so that precedence can see the operators.
    InlineOperators,
    PreferShift,
    /// Prefer the reduction of this reading.
    PreferReduce(usize),
}

pub(crate) struct Fixer<'a> {
    surface: &'a surface::Grammar,
    grammar: &'a Grammar,
    table: &'a Table,
    /// How many errors lowering gives before any change.
    mistakes: usize,
    usable: Vec<ProductionId>,
    size_left: usize,
    /// How many more builds the group at hand may have.
    builds_left: usize,
    /// The rivalries that may remain, and those that have to go.
    known: Keys,
    doomed: Keys,
}

impl<'a> Fixer<'a> {
    pub fn new(surface: &'a surface::Grammar, grammar: &'a Grammar, table: &'a Table) -> Self {
        let (mistakes, doomed) = (lower(surface).diagnostics.len(), Keys::default());
        let known = all_rivalries(grammar, &table.conflicts().collect::<Vec<_>>());
        Self {
            surface,
            grammar,
            table,
            mistakes,
            usable: usable_productions(grammar, table),
            size_left: TOTAL_SIZE,
            builds_left: 0,
            known,
            doomed,
        }
    }

    pub fn find(&mut self, group: &Group, shown: &Conflict, forest: &Forest) -> Option<Fix> {
        use Candidate::*;
        if let Some(stronger) = group.stronger {
            let text = format!("#[algorithm({})]", stronger.algorithm.keyword());
            let language = if settles(self.grammar, self.table) {
                Language::NoLossFound
            } else {
                Language::Same
            };
            let fix = Fix { text, selects: None, language, kind: Algorithm, guesses: false };
            return stronger.adds_none.then_some(fix);
        }
        self.builds_left = (SIZE_PER_GROUP / self.size()).max(2);
        self.doomed = all_rivalries(self.grammar, &group.cells);
        // Inlining keeps every tree, so by itself it cannot remove an ambiguity.
        let mut candidates =
            if shown.verdict == Verdict::Ambiguous { vec![] } else { vec![Inline] };
        candidates.extend(group.operators.then_some(Precedence));
        candidates.extend([InlineOperators, PreferShift, PreferReduce(0), PreferReduce(1)]);
        candidates.extend((!group.operators).then_some(Precedence));
        let mut lossy = None;
        for candidate in candidates {
            match self.attempt(candidate, group, shown, forest) {
                Some(fix) if !matches!(fix.language, Language::Loses(_)) => return Some(fix),
                fix => lossy = lossy.or(fix),
            }
        }
        lossy
    }

    fn size(&self) -> usize {
        self.table.rows.len() + self.grammar.productions.len()
    }

    fn attempt(
        &mut self,
        candidate: Candidate,
        group: &Group,
        shown: &Conflict,
        forest: &Forest,
    ) -> Option<Fix> {
        if self.builds_left == 0 || self.size_left == 0 {
            return None;
        }
        let (mut draft, mut guesses) = (Draft::new(self.surface), false);
        match candidate {
            Candidate::Algorithm => return None,
            Candidate::Inline => draft.inline_reduced(self.grammar, &group.cells)?,
            Candidate::Precedence => {
                guesses = precedence::propose(&mut draft, self.grammar, self.table, &group.cells)?;
            }
            Candidate::InlineOperators => {
                draft.inline_operators(self.grammar, self.table, &group.cells)?;
                let (grammar, table) = self.build(&draft)?;
                let cells = self.unwanted(&grammar, &table);
                guesses = precedence::propose(&mut draft, &grammar, &table, &cells)?;
            }
            Candidate::PreferShift => {
                group.cells.iter().all(|cell| cell.resolution.shift).then_some(())?;
                for &production in &group.reductions {
                    draft.prefer(self.grammar, production, Preference::Shift)?;
                }
            }
            Candidate::PreferReduce(reading) => {
                let favourite = shown.readings[reading].reduces?;
                for reductions in group.cells.iter().map(|cell| &cell.resolution.reductions) {
                    let other = reductions[reading * (reductions.len() - 1)];
                    let winner = if reductions.contains(&favourite) { favourite } else { other };
                    draft.prefer(self.grammar, winner, Preference::Reduce)?;
                }
            }
        }
        let (mut grammar, mut table) = self.build(&draft)?;
        for round in 1.. {
            let cells = self.unwanted(&grammar, &table);
            if cells.is_empty() {
                break;
            }
            (candidate == Candidate::Inline && round < INLINING_ROUNDS).then_some(())?;
            draft.inline_reduced(&grammar, &cells)?;
            (grammar, table) = self.build(&draft)?;
        }
        let inlines = matches!(candidate, Candidate::Inline | Candidate::InlineOperators);
        let harmless = match inlines {
            // Productions are numbered anew, so a conflict could hide behind another's rivalry.
            true => table.conflicts().count() + group.cells.len() <= self.table.conflicts().count(),
            false => self.keeps_settlements(&grammar),
        };
        if !harmless
            || !self.keeps_alternatives(&draft, &grammar, &table)
            || self.loops(&grammar, &table)
        {
            return None;
        }
        let language = if settles(self.grammar, self.table) || settles(&grammar, &table) {
            let lost = loss::lost_sentence(forest, &shown.readings, self.table, (&grammar, &table));
            lost.map_or(Language::NoLossFound, Language::Loses)
        } else {
            Language::Same
        };
        let selects = match candidate {
            Candidate::Inline => None,
            _ => Some(self.selected(shown, &grammar, inlines)?),
        };
        Some(Fix { text: draft.lines.join("\n"), selects, language, kind: candidate, guesses })
    }

    fn build(&mut self, draft: &Draft) -> Option<(Grammar, Table)> {
        self.builds_left = self.builds_left.checked_sub(1)?;
        self.size_left = self.size_left.saturating_sub(self.size());
        let lowered = lower(&draft.surface);
        let grammar = lowered.grammar;
        let modest = grammar.productions.len() <= 4 * self.grammar.productions.len() + 200;
        (lowered.complete && modest && lowered.diagnostics.len() <= self.mistakes).then_some(())?;
        let table = Table::new(&grammar, self.table.algorithm).ok()?;
        Some((grammar, table))
    }

    /// The conflicts of a changed grammar that are new, or should be gone.
    fn unwanted<'t>(&self, grammar: &Grammar, table: &'t Table) -> Vec<&'t Contest> {
        let unwanted = |key: &[u32; 5]| self.doomed.contains(key) || !self.known.contains(key);
        table.conflicts().filter(|cell| rivalries(grammar, cell).iter().any(unwanted)).collect()
    }

    fn keeps_settlements(&self, changed: &Grammar) -> bool {
        self.table.contests.iter().all(|cell| {
            cell.resolution.is_conflict()
                || cell.resolution
                    == Resolution::new(changed, cell.lookahead, cell.shift, &cell.reductions)
        })
    }

    /// Whether each alternative that the parser could use, and that is not inlined, it still can.
    fn keeps_alternatives(&self, draft: &Draft, changed: &Grammar, table: &Table) -> bool {
        let mut usable = Keys::default();
        for production in usable_productions(changed, table) {
            usable.insert(&origin(changed, Some(production)));
        }
        self.usable.iter().all(|&production| {
            let alternative = self.grammar.productions[production.index()].alternative;
            alternative.is_none_or(|(rule, _)| draft.surface.rules[rule].inline)
                || usable.contains(&origin(self.grammar, Some(production)))
        })
    }

    /// Whether the parser would reduce for ever, and not through a conflict that is still open.
    fn loops(&self, changed: &Grammar, table: &Table) -> bool {
        let is_endless = |grammar, table| {
            !endless_reductions(grammar, table).is_empty() || endless_eof(grammar, table).is_some()
        };
        is_endless(changed, table)
            && (table.conflicts().next().is_none() || !is_endless(self.grammar, self.table))
    }

    /// The reading of `shown` that `changed` settles on, if it is one of the two.
    fn selected(&self, shown: &Conflict, changed: &Grammar, inlined: bool) -> Option<usize> {
        let [first, second] = &shown.readings;
        let cell = self.table.contest(shown.state, shown.lookahead)?;
        let (mut reduced, mut reductions) = (first.reduces?, cell.reductions.clone());
        if inlined {
            // The alternative now has a production for each operator: take the one in the example.
            let alternative = self.grammar.productions[reduced.index()].alternative;
            let with = |word: &Symbol| {
                let mut productions = changed.productions.iter();
                productions.position(|it| it.alternative == alternative && it.right.contains(word))
            };
            reduced = ProductionId::new(first.sentence[..first.doubt].iter().rev().find_map(with)?);
            reductions = vec![reduced];
        }
        let left = Resolution::new(changed, cell.lookahead, cell.shift, &reductions);
        let choices = [Some(reduced), second.reduces];
        choices.iter().position(|&it| !left.error && it == left.reduction())
    }
}

/// The productions that `table` reduces, or would if an open conflict were settled for them.
fn usable_productions(grammar: &Grammar, table: &Table) -> Vec<ProductionId> {
    let reduced = Usage::new(grammar, table).reduced;
    let mut usable: Vec<ProductionId> =
        (0..reduced.len()).filter(|&it| reduced[it]).map(ProductionId::new).collect();
    table.conflicts().for_each(|cell| usable.extend(&cell.resolution.reductions));
    usable
}

fn all_rivalries(grammar: &Grammar, cells: &[&Contest]) -> Keys {
    let mut keys = Keys::default();
    for cell in cells {
        rivalries(grammar, cell).iter().for_each(|key| _ = keys.insert(key));
    }
    keys
}
