//! A fix as it is offered: what to change, and what that does to the example and to the language.

use super::draft::{Doubt, Draft};
use super::loss::{Loss, lost_sentence};
use super::stage::{Stage, choices};
use crate::budget::Budget;
use crate::cause::{Group, Verdict, origin};
use crate::change::{self, Change, Mark};
use crate::examples::{Conflict, Examples, Outcome, Reading, draw, first_parse};
use manche_lr::automaton::StateId;
use manche_lr::grammar::{ProductionId, Symbol, TerminalId};
use manche_lr::table::Resolution;

/// Changes that remove the conflicts of one cause.
#[derive(Clone, Debug)]
pub struct Fix {
    /// The changes.
    pub changes: Vec<Change>,
    /// The lines to paste, in the grammar's notation. A mark is shown with what it goes on.
    pub text: String,
    /// Which of the shown conflict's readings the parser then takes, or tries first.
    pub selects: Option<usize>,
    /// For an ambiguity: a figure of the tree that the example then gets.
    pub grouping: Option<String>,
    /// What becomes of the sentences.
    pub language: Language,
    /// The cells that it decides or opens, unless it changes the automaton.
    pub cells: Vec<(StateId, TerminalId)>,
    /// Whether it leaves some operators to group against custom.
    pub misgroups: bool,
    /// Whether it may come first: it loses nothing, but for what `nonassoc` is there to refuse.
    pub is_safe: bool,
}

/// What a fix does to the set of inputs that can be parsed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Language {
    /// It is certainly the same.
    Same,
    /// Each sentence keeps a tree. Earlier precedence could rule that one out, but did so for no
    /// sentence that was tried.
    NoLossFound,
    /// No sentence that was tried is lost, but there is no proof.
    Unproved,
    /// This sentence is lost, and perhaps others.
    Loses(Vec<Symbol>),
}

impl Fix {
    pub(crate) fn new(stage: &Stage, changes: Vec<Change>, language: Language) -> Self {
        let text = change::text(stage.base.unwrap_or(stage).surface, stage.dialect, &changes);
        let is_safe = matches!(language, Language::Same | Language::NoLossFound);
        Fix {
            changes,
            text,
            selects: None,
            grouping: None,
            language,
            cells: Vec::new(),
            misgroups: false,
            is_safe,
        }
    }

    /// Whether it leaves cells open, so that the parser is no longer deterministic.
    pub fn tries(&self) -> bool {
        self.changes.iter().any(|it| matches!(it, Change::TryAll | Change::Mark(_, Mark::Try(_))))
    }
}

/// One cause, and what it takes to judge its fixes.
pub(crate) struct Case<'c, 'a> {
    pub group: &'c Group<'a>,
    pub shown: &'c Conflict,
    pub examples: &'c mut Examples<'a>,
    pub budget: &'c Budget,
}

impl Case<'_, '_> {
    /// The fix that `draft` amounts to. It is `proved` to lose nothing, or else there may be a `doubt`.
    pub fn fix(&mut self, draft: &Draft, proved: bool, doubt: Option<Doubt>) -> Fix {
        let (stage, base) = (draft.stage, draft.stage.base.unwrap_or(draft.stage));
        let effects = draft.effects();
        let count = |it: &Resolution| usize::from(it.shift) + it.reductions.len();
        let drops =
            stage.base.is_some() || effects.iter().any(|it| count(&it.1) < count(&it.0.resolution));
        let refuses =
            stage.base.is_some() && stage.table.contests.iter().any(|it| it.resolution.error);
        let mut language = if proved { Language::Same } else { Language::Unproved };
        let mut is_safe = proved;
        if !proved || drops && self.examples.settles || refuses {
            let loss = self.loss(draft, doubt);
            is_safe &= loss.as_ref().is_none_or(|it| it.is_declared);
            language = match loss {
                Some(loss) => Language::Loses(loss.sentence),
                None if proved => Language::NoLossFound,
                None => language,
            };
        }
        let mut fix = Fix { is_safe, ..Fix::new(stage, draft.changes.clone(), language) };
        let readings = &self.shown.readings;
        if stage.base.is_none() {
            fix.cells = effects.iter().map(|it| (it.0.state, it.0.lookahead)).collect();
            let cell = stage.table.contest(self.shown.state, self.shown.lookahead);
            let first = cell.map(|it| draft.first_choice(&draft.resolve(it)));
            fix.selects = readings.iter().position(|it| Some(it.reduces) == first);
        }
        let example = (readings[0].entry, &readings[0].sentence[..]);
        if self.shown.verdict == Verdict::Ambiguous
            && let Outcome::Accepted(parse) =
                first_parse((&draft.grammar, stage.table), base.grammar, example, self.budget)
        {
            let made = parse.productions();
            let is_taken = |reading: &Reading| {
                reading.tree.iter().filter_map(|it| Some((it.production?, &it.span))).all(
                    |(id, span)| {
                        let place = base.grammar.productions[id.index()].alternative;
                        place.is_some_and(|it| {
                            stage.base.is_some() && stage.surface.rules[it.0].inline
                        }) || made.iter().filter(|it| it.1 == *span).any(|it| match stage.base {
                            None => it.0 == id,
                            Some(_) => {
                                origin(stage.grammar, Some(it.0)) == origin(base.grammar, Some(id))
                            }
                        })
                    },
                )
            };
            let taken: Vec<usize> = (0..2).filter(|&it| is_taken(&readings[it])).collect();
            fix.selects = if taken.len() == 2 { fix.selects } else { taken.first().copied() };
            fix.grouping = Some(match fix.selects {
                Some(side) if stage.base.is_none() => draw::tree(base.grammar, &readings[side]),
                _ => draw::tree(&draft.grammar, &parse.like(readings)),
            });
        }
        fix
    }

    /// The production that the example reduces and the terminal that follows, as `stage` numbers them.
    /// Inlining gives an alternative a production for each operator; this is the one in the example.
    pub fn shown_in(&self, stage: &Stage) -> Option<(ProductionId, TerminalId)> {
        let reading = &self.shown.readings[0];
        let Some(base) = stage.base else { return Some((reading.reduces?, self.shown.lookahead)) };
        let same = |symbol: Symbol| {
            stage
                .grammar
                .terminals
                .iter()
                .position(|it| it.name == base.grammar.name(symbol))
                .map(TerminalId::new)
        };
        let place = base.grammar.productions[reading.reduces?.index()].alternative;
        let with = |&word: &Symbol| {
            let (word, mut productions) =
                (Symbol::Terminal(same(word)?), stage.grammar.productions.iter());
            productions.position(|it| it.alternative == place && it.right.contains(&word))
        };
        let reduced = reading.sentence[..reading.doubt].iter().rev().find_map(with)?;
        Some((ProductionId::new(reduced), same(Symbol::Terminal(self.shown.lookahead))?))
    }

    fn loss(&mut self, draft: &Draft, doubt: Option<Doubt>) -> Option<Loss> {
        let mut readings = self.shown.readings.to_vec();
        if let Some((cell, dropped)) = doubt.filter(|_| draft.stage.base.is_none()) {
            let other = choices(cell.resolution.shift, &cell.resolution.reductions)
                .into_iter()
                .find(|it| *it != dropped)?;
            let pair = if dropped.is_some() { [dropped, other] } else { [other, dropped] };
            readings.extend(self.examples.apart(cell, &[pair], 0, None, self.budget).readings);
        }
        let before = draft.stage.base.unwrap_or(draft.stage).table;
        let after = (&draft.grammar, draft.stage.table);
        self.budget.share(2, |budget| {
            lost_sentence(&self.examples.forest, &readings, before, after, budget)
        })
    }
}
