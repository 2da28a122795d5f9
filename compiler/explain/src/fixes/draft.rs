//! Marks and precedence lines on trial. They change no production, so they are put on a copy of the
//! plain grammar, and their effect is read off the cells of the table that is already there.

use super::stage::{Stage, choices};
use crate::budget::Budget;
use crate::cause::{Choice, origin};
use crate::change::{Change, Line, Mark, Place, marks_on};
use crate::queue::Keys;
use manche_front::check::{endless_eof, endless_reductions};
use manche_front::surface::Spelling;
use manche_lr::grammar::{Grammar, Precedence, Production, ProductionId, Try};
use manche_lr::table::{Contest, Resolution};

pub(crate) struct Draft<'s, 'a> {
    pub stage: &'s Stage<'a>,
    pub grammar: Grammar,
    pub changes: Vec<Change>,
    lines: Vec<Line>,
}

/// A cell that a draft settles otherwise, and how.
pub(crate) type Effect<'a> = (&'a Contest, Resolution);

/// An action that is dropped from a cell with no proof that nothing is lost.
pub(crate) type Doubt<'a> = (&'a Contest, Choice);

/// What a draft leaves no parse able to use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Damage {
    None,
    /// It could not be afforded to look.
    Unknown,
    /// One of the forms of an alternative with optional parts.
    Form,
    /// An alternative; or else the parser would reduce for ever.
    Alternative,
}

impl<'s, 'a> Draft<'s, 'a> {
    pub fn new(stage: &'s Stage<'a>, budget: &Budget) -> Self {
        budget.spend(stage.grammar.productions.len() + 2 * stage.table.contests.len());
        Self {
            stage,
            grammar: stage.grammar.clone(),
            changes: stage.changes.clone(),
            lines: Vec::new(),
        }
    }

    /// Replaces the precedence lines. This has to come before any mark.
    pub fn set_levels(&mut self, lines: Vec<Line>) {
        self.lines = lines;
        let moved = |old: Precedence| self.lines.iter().position(|it| it.old == Some(old.level));
        let at = |level: usize| Precedence {
            level,
            associativity: self.lines[level].level.associativity,
        };
        for (level, line) in self.lines.iter().enumerate() {
            for text in line.level.members.iter().map(Spelling::text) {
                if let Some(terminal) = self.grammar.terminals.iter_mut().find(|it| it.name == text)
                {
                    terminal.precedence = Some(at(level));
                }
            }
        }
        for production in &mut self.grammar.productions {
            let rules = &self.stage.surface.rules;
            let is_named = production
                .alternative
                .is_some_and(|it| rules[it.0].alternatives[it.1].precedence.is_some());
            let last = production.last_terminal().filter(|_| !is_named);
            production.precedence = match production.precedence {
                Some(old) => moved(old).map(at),
                None => last.and_then(|it| self.grammar.terminals[it.index()].precedence),
            };
        }
        let old = &self.stage.surface.levels;
        let is_same = |line: &Line| {
            let same = line.old.map(|it| (old[it].associativity, old[it].members.len()));
            same == Some((line.level.associativity, line.level.members.len()))
        };
        if !self.lines.iter().all(is_same) {
            self.changes.push(Change::Levels(self.lines.clone()));
        }
    }

    /// Puts `mark` on an alternative, unless that has or cannot have one of its kind.
    pub fn mark(&mut self, place: Place, mark: Mark) -> Option<()> {
        let kind = std::mem::discriminant(&mark);
        if marks_on(&self.changes, place).into_iter().any(|it| std::mem::discriminant(it) == kind) {
            return Some(());
        }
        let rule = &self.stage.surface.rules[place.0];
        let alternative = &rule.alternatives[place.1];
        // The mark would reach the places where the rule is inlined too.
        let is_free = match mark {
            Mark::Level(_) => alternative.precedence.is_none() && !rule.inline,
            Mark::Prefer(_) => alternative.preference.is_none() && !rule.inline,
            Mark::Try(_) => alternative.tried.is_none(),
        };
        let change = Change::Mark(place, mark.clone());
        (is_free && self.stage.dialect.allows(&change)).then_some(())?;
        for production in self.stage.productions(place, matches!(mark, Mark::Try(_))) {
            let production = &mut self.grammar.productions[production.index()];
            match &mark {
                Mark::Level(name) => {
                    let lists =
                        |line: &Line| line.level.members.iter().any(|it| it.text() == name.text());
                    let at = |level: usize| Precedence {
                        level,
                        associativity: self.lines[level].level.associativity,
                    };
                    production.precedence = self.lines.iter().position(lists).map(at);
                }
                Mark::Prefer(preference) => production.preference = Some(*preference),
                Mark::Try(is_first) => {
                    production.tries.push(Try { is_first: *is_first, ..Try::default() })
                }
            }
        }
        self.changes.push(change);
        Some(())
    }

    pub fn resolve(&self, cell: &Contest) -> Resolution {
        Resolution::new(&self.grammar, cell.lookahead, cell.shift, &cell.reductions)
    }

    /// The choice that the parser makes, or tries first, of what is `left` in a cell.
    pub fn first_choice(&self, left: &Resolution) -> Choice {
        let first =
            left.reductions.iter().find(|it| self.grammar.productions[it.index()].is_tried_first());
        first.or(left.reductions.first().filter(|_| !left.shift)).copied()
    }

    pub fn effects(&self) -> Vec<Effect<'a>> {
        let (old, new) = (self.stage.grammar, &self.grammar);
        let differs = |it: &ProductionId| {
            let (old, new) = (&old.productions[it.index()], &new.productions[it.index()]);
            old.tries.len() != new.tries.len()
                || old.preference != new.preference
                || new.precedence.is_some()
        };
        let mut effects = Vec::new();
        for cell in self.stage.table.contests.iter().filter(|it| it.reductions.iter().any(differs))
        {
            effects.extend(
                Some(self.resolve(cell)).filter(|it| *it != cell.resolution).map(|it| (cell, it)),
            );
        }
        effects
    }

    /// A dropped action that no kept one is proved to stand in for, if there is one.
    pub fn doubt(&self, effects: &[Effect<'a>], budget: &Budget) -> Option<Doubt<'a>> {
        self.doubts(effects, 1, budget).pop()
    }

    /// Up to `most` of those, each for another lookahead.
    pub fn doubts(&self, effects: &[Effect<'a>], most: usize, budget: &Budget) -> Vec<Doubt<'a>> {
        let mut dropped: Vec<(&Contest, Choice)> = Vec::new();
        for (cell, left) in effects.iter().filter(|it| !it.0.resolution.error) {
            let kept = choices(left.shift, &left.reductions);
            let before = choices(cell.resolution.shift, &cell.resolution.reductions);
            dropped
                .extend(before.into_iter().filter(|it| !kept.contains(it)).map(|it| (*cell, it)));
        }
        if let Some(base) = self.stage.base {
            let mut known = Keys::default();
            for cell in &base.table.contests {
                base.settlements(cell).iter().for_each(|it| _ = known.insert(&it.1));
            }
            // What `nonassoc` refuses is what the user asked for.
            for cell in self.stage.table.contests.iter().filter(|it| !it.resolution.error) {
                let new =
                    self.stage.settlements(cell).into_iter().filter(|it| !known.contains(&it.1));
                dropped.extend(new.map(|it| (cell, it.0)));
            }
        }
        let (mut doubts, mut prover): (Vec<Doubt>, _) =
            (Vec::new(), self.stage.prover.borrow_mut());
        for (cell, dropped) in dropped {
            let left = self.resolve(cell);
            let mut kept =
                choices(left.shift, &left.reductions).into_iter().filter(|_| !left.error);
            let is_twin = |kept: Choice| {
                dropped.zip(kept).is_some_and(|it| self.grammar.are_alike(it.0, it.1))
            };
            if doubts.len() < most
                && !doubts.iter().any(|it| it.0.lookahead == cell.lookahead)
                && !kept.any(|kept| is_twin(kept) || prover.stands_in(cell, dropped, kept, budget))
            {
                doubts.push((cell, dropped));
            }
        }
        doubts
    }

    pub fn damage(&self, budget: &Budget) -> Damage {
        let stage = self.stage;
        let Some((table, usable)) = stage.resettled(&self.grammar, budget) else {
            // A loop needs an empty production that wins.
            let is_empty =
                |it: &ProductionId| self.grammar.productions[it.index()].right.is_empty();
            let may_loop = self.effects().iter().any(|it| it.1.reduction().iter().any(is_empty));
            return if may_loop { Damage::Alternative } else { Damage::Unknown };
        };
        // A conflict that is left can hold a loop too, which is then not this draft's doing.
        let base = stage.base.unwrap_or(stage);
        let count = |grammar, table| {
            endless_reductions(grammar, table).len() + endless_eof(grammar, table).iter().len()
        };
        let loops = count(&self.grammar, &table);
        if loops > 0
            && (table.conflicts().next().is_none() || loops > count(base.grammar, base.table))
        {
            return Damage::Alternative;
        }
        let mut alternatives = Keys::default();
        for index in (0..usable.len()).filter(|&it| usable[it]) {
            alternatives.insert(&origin(&self.grammar, Some(ProductionId::new(index))));
        }
        let is_cut_off = |(index, production): (usize, &Production)| {
            base.usable()[index]
                && production.alternative.is_some_and(|it| !stage.surface.rules[it.0].inline)
                && !alternatives.contains(&origin(base.grammar, Some(ProductionId::new(index))))
        };
        if base.grammar.productions.iter().enumerate().any(is_cut_off) {
            return Damage::Alternative;
        }
        let loses_form =
            stage.usable().iter().zip(&usable).any(|(before, after)| *before && !after);
        if loses_form { Damage::Form } else { Damage::None }
    }
}
