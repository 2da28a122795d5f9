//! Finds the changes to a grammar that remove a group of conflicts, best first.
//!
//! The first loses no input. It keeps the parser deterministic if some change is proved to do both, and
//! is otherwise a `#[try]`. An ambiguity also gets a fix for its other reading.

mod draft;
mod fix;
mod inline;
mod levels;
mod loss;
mod marks;
mod precedence;
mod proof;
mod ranks;
mod stage;
mod tower;

pub(crate) use fix::Case;
pub use fix::{Fix, Language};
pub(crate) use stage::Stage;
pub(crate) use tower::Tower;

use crate::cause::{Verdict, origin};
use crate::change::{Change, Mark};
use draft::{Damage, Draft};
use manche_front::check::endless_eof;
use manche_lr::grammar::{Preference, ProductionId, TerminalId};
use manche_lr::table::Contest;
use marks::Side;
use precedence::{Operators, Proposal};

/// How often inlining moves on to the rules that then conflict instead.
const INLINING_ROUNDS: usize = 3;

impl<'a> Case<'_, 'a> {
    pub fn fixes(&mut self, stage: &Stage<'a>, tower: Option<&Tower>) -> Vec<Fix> {
        let mut fixes = Vec::new();
        if let Some(stronger) = self.group.stronger {
            let change = Change::Algorithm(stronger.algorithm);
            let language =
                if self.examples.settles { Language::NoLossFound } else { Language::Same };
            let is_enough = stronger.adds_none && stage.dialect.allows(&change);
            fixes.extend(stronger.adds_none.then(|| Fix::new(stage, vec![change], language)));
            fixes.extend(
                (!is_enough).then(|| self.tried(stage, &self.group.cells, Side::Shift)).flatten(),
            );
            return fixes;
        }
        fixes.extend(tower.and_then(|it| self.narrowed(stage, it)));
        if self.group.operators {
            fixes.extend(self.operators(stage));
        } else if self.shown.verdict != Verdict::Ambiguous {
            // Inlining keeps every tree, so by itself it cannot remove an ambiguity.
            fixes.extend(self.inlined(stage));
        } else {
            fixes.extend(self.inlined_twins(stage));
        }
        let is_ambiguous = self.shown.verdict == Verdict::Ambiguous;
        let takes =
            |fixes: &[Fix], side| fixes.iter().any(|it| it.is_safe && it.selects == Some(side));
        if !fixes.iter().any(|it| it.is_safe)
            || is_ambiguous && !(takes(&fixes, 0) && takes(&fixes, 1))
        {
            let known = [0, 1].map(|side| takes(&fixes, side));
            let more = self.by_marks(stage, &self.group.cells, self.sides());
            fixes.extend(more.into_iter().filter(|it| it.selects.is_none_or(|side| !known[side])));
        }
        if !fixes.iter().any(|it| it.is_safe) {
            match fixes.iter_mut().find(|it| it.language == Language::Unproved) {
                Some(fix) => fix.is_safe = true,
                None => fixes.push(Fix::new(stage, vec![Change::TryAll], Language::Same)),
            }
        }
        // One safe fix for each reading, and then one that does without `#[try]` if the first cannot.
        let mut offered: Vec<Fix> = Vec::new();
        for fix in fixes.iter().filter(|it| it.is_safe) {
            let is_other =
                |first: &Fix| is_ambiguous && fix.selects.is_some() && first.selects != fix.selects;
            offered.extend(offered.iter().all(is_other).then(|| fix.clone()));
        }
        let is_worth_it = |it: &Fix| self.group.operators || it.language == Language::Unproved;
        let riskier = fixes.into_iter().find(|it| !it.is_safe && is_worth_it(it));
        offered.extend(riskier.filter(|it| offered[0].tries() && !it.tries()));
        offered
    }

    /// The side of each reading, in the order of the table: the shift, or else the earlier production.
    fn sides(&self) -> [Side; 2] {
        match self.shown.readings.each_ref().map(|it| it.reduces) {
            [reduced, None] => [Side::Shift, Side::Reduce(reduced, false)],
            [earlier, later] => [Side::Reduce(earlier, false), Side::Reduce(later, true)],
        }
    }

    /// For each side, `#[prefer]` if that is safe, and `#[try]`. A side that would cut off part of the
    /// grammar is the more general reading, and so comes second.
    fn by_marks(&mut self, stage: &Stage, cells: &[&Contest], sides: [Side; 2]) -> Vec<Fix> {
        let are_twins = |cell: &&Contest| matches!(cell.resolution.reductions[..], [one, other] if stage.grammar.are_alike(one, other));
        let bearable = if cells.iter().all(are_twins) { Damage::Form } else { Damage::Unknown };
        let (mut found, ends_input) =
            (Vec::new(), cells.iter().all(|it| it.lookahead == TerminalId::END && it.shift));
        for (index, side) in sides.into_iter().enumerate() {
            let (mut damage, mut settled) = (Damage::Unknown, None);
            if let Some(draft) = self.preferred(stage, cells, side) {
                let doubts = draft.doubts(&draft.effects(), self.budget);
                damage = draft.damage(self.budget);
                if (damage <= bearable || ends_input && damage == Damage::Form)
                    && (damage != Damage::Unknown || index == 0)
                {
                    settled = Some(self.fix(&draft, doubts.is_empty(), &doubts));
                }
            }
            found.push((damage > bearable, settled, side));
        }
        let is_safe = |it: &Option<Fix>| it.as_ref().is_some_and(|it| it.is_safe);
        if found[0].0 && !found[1].0 && self.shown.verdict == Verdict::Ambiguous
            || !is_safe(&found[0].1) && is_safe(&found[1].1)
        {
            found.swap(0, 1);
        }
        let mut fixes = Vec::new();
        for (_, settled, side) in found {
            let is_wanted = !is_safe(&settled)
                && (fixes.is_empty() || self.shown.verdict == Verdict::Ambiguous);
            fixes.extend(is_wanted.then(|| self.tried(stage, cells, side)).flatten());
            fixes.extend(settled);
        }
        fixes
    }

    fn preferred<'s, 'b>(
        &self,
        stage: &'s Stage<'b>,
        cells: &[&Contest],
        side: Side,
    ) -> Option<Draft<'s, 'b>> {
        // One mark for an operator would decide it alike against all others, whatever their strength.
        (self.budget.left() > 0 && !self.group.operators).then_some(())?;
        let mut draft = Draft::new(stage, self.budget);
        if stage.dialect.allows(&Change::Mark((0, 0), Mark::Prefer(Preference::Shift))) {
            marks::prefer(&mut draft, cells, side)?;
        } else {
            draft = precedence::preferring(stage, cells, side, self.budget)?;
        }
        let is_harmless = |(cell, left): &draft::Effect| {
            let is_operator = |it: &ProductionId| {
                let production = &stage.grammar.productions[it.index()];
                stage.shapes.ends_with_operand(production)
                    && (!left.shift
                        || production.right.len() == 2
                        || stage.shapes.starts_with_operand(production))
            };
            cell.resolution.is_conflict()
                && (cells.iter().any(|it| std::ptr::eq(*it, *cell))
                    || !cell.resolution.reductions.iter().any(is_operator))
        };
        let settles_all = cells.iter().all(|it| !draft.resolve(it).is_conflict());
        (settles_all && draft.effects().iter().all(is_harmless)).then_some(draft)
    }

    fn tried(&mut self, stage: &Stage, cells: &[&Contest], side: Side) -> Option<Fix> {
        let mut draft = Draft::new(stage, self.budget);
        marks::open(&mut draft, cells, &|_, left| side.winner(left), self.budget)?;
        // `EOF` matches again and again, so a rule that repeats it has to be made to stop.
        let shifts_eof = |it: &&Contest| it.resolution.shift && it.lookahead == TerminalId::END;
        if cells.iter().any(shifts_eof)
            && let Some((table, _)) = stage.resettled(&draft.grammar, self.budget)
            && endless_eof(&draft.grammar, &table).is_some()
        {
            return None;
        }
        let doubts = draft.doubts(&[], self.budget);
        let has_several = cells.iter().any(|it| it.lookahead != cells[0].lookahead)
            || self.group.reductions.len() > 1;
        Some(Fix {
            misgroups: self.group.operators && has_several,
            ..self.fix(&draft, doubts.is_empty(), &doubts)
        })
    }

    /// The fix that is just the changes which led to `stage`.
    fn as_it_is(&mut self, stage: &Stage, proved: bool) -> Option<Fix> {
        let draft = Draft::new(stage, self.budget);
        let doubts = draft.doubts(&[], self.budget);
        (draft.damage(self.budget) < Damage::Alternative)
            .then(|| self.fix(&draft, proved && doubts.is_empty(), &doubts))
    }

    fn narrowed(&mut self, stage: &Stage, tower: &Tower) -> Option<Fix> {
        let rebuilt = stage.rebuild(tower.narrowing(stage)?, self.budget)?;
        stage.unwanted(&self.group.cells, &rebuilt).is_empty().then_some(())?;
        stage.enter(&rebuilt, &mut |stage| self.as_it_is(stage, tower.is_flat))
    }

    fn inlined(&mut self, stage: &Stage) -> Option<Fix> {
        let mut changes = inline::reduced(Vec::new(), stage.grammar, &self.group.cells)?;
        for _ in 0..INLINING_ROUNDS {
            let rebuilt = stage.rebuild(changes, self.budget)?;
            let cells = stage.unwanted(&self.group.cells, &rebuilt);
            if cells.is_empty() {
                // Productions are numbered anew, so a conflict could hide behind another's rivalry.
                let left = stage.table.conflicts().count() - self.group.cells.len();
                let opens_none =
                    rebuilt.table.open_cells().count() <= stage.table.open_cells().count();
                (rebuilt.table.conflicts().count() <= left && opens_none).then_some(())?;
                return stage.enter(&rebuilt, &mut |stage| self.as_it_is(stage, true));
            }
            changes = inline::reduced(rebuilt.changes.clone(), &rebuilt.grammar, &cells)?;
        }
        None
    }

    /// Where both readings end one alternative, for two instances of its rule, no mark can tell them
    /// apart until the rule is inlined.
    fn inlined_twins(&mut self, stage: &Stage) -> Vec<Fix> {
        let [one, other] = self.shown.readings.each_ref().map(|it| it.reduces);
        let is_same = origin(stage.grammar, one) == origin(stage.grammar, other)
            && one.zip(other).is_some_and(|it| !stage.grammar.are_alike(it.0, it.1));
        let changes = is_same
            .then(|| inline::reduced(Vec::new(), stage.grammar, &self.group.cells))
            .flatten();
        let Some(rebuilt) = changes.and_then(|it| stage.rebuild(it, self.budget)) else {
            return Vec::new();
        };
        let cells = stage.unwanted(&self.group.cells, &rebuilt);
        let sides = [Side::Shift, Side::Reduce(None, true)];
        let mut fixes = stage.enter(&rebuilt, &mut |stage| self.by_marks(stage, &cells, sides));
        fixes.retain(|it| it.is_safe && !it.tries());
        fixes
    }

    fn operators(&mut self, stage: &Stage<'a>) -> Vec<Fix> {
        let cells = &self.group.cells;
        let changes = inline::operators(stage.grammar, stage.table, stage.shapes, cells);
        // Bison has no inlining, so where levels can do without it, they are the better fix.
        let is_native =
            stage.dialect.allows(&Change::Mark((0, 0), Mark::Prefer(Preference::Shift)));
        let mut plain = (changes.is_empty() || !is_native).then(|| self.by_levels(stage, cells));
        let is_good = |it: &Vec<Fix>| it.first().is_some_and(|it| it.is_safe && !it.misgroups);
        if !changes.is_empty()
            && !plain.as_ref().is_some_and(is_good)
            && let Some(rebuilt) = stage.rebuild(changes, self.budget)
        {
            let cells = stage.unwanted(cells, &rebuilt);
            plain = Some(stage.enter(&rebuilt, &mut |stage| {
                let cells: Vec<&Contest> = cells
                    .iter()
                    .filter_map(|it| stage.table.contest(it.state, it.lookahead))
                    .collect();
                self.by_levels(stage, &cells)
            }))
            .filter(|it| it.iter().any(|it| it.is_safe))
            .or(plain);
        }
        plain.unwrap_or_else(|| self.by_levels(stage, cells))
    }

    /// The customary grouping, and then the other reading of the example.
    fn by_levels<'b>(&mut self, stage: &Stage<'b>, cells: &[&'b Contest]) -> Vec<Fix> {
        let mut operators = Operators::new(stage, cells, self.budget);
        let mut fixes = self.grouped(&operators);
        if self.shown.verdict == Verdict::Ambiguous
            && self.budget.left() > 0
            && let Some((reduced, lookahead)) = self.shown_in(stage)
            && operators.reverse(reduced, lookahead).is_some()
        {
            let other = self.grouped(&operators).into_iter().find(|it| it.is_safe);
            fixes.extend(other.filter(|_| fixes.iter().any(|it| it.is_safe)));
        }
        fixes
    }

    fn grouped(&mut self, operators: &Operators) -> Vec<Fix> {
        let budget = self.budget;
        let mut judge = |proposal: Option<Proposal>| {
            let Proposal { draft, doubts, misgroups } = proposal?;
            let disturbs = |it: &draft::Effect| !it.0.resolution.is_conflict() && !it.0.is_open();
            (!draft.effects().iter().any(disturbs)
                && draft.damage(self.budget) < Damage::Alternative)
                .then(|| Fix { misgroups, ..self.fix(&draft, doubts.is_empty(), &doubts) })
        };
        let settled = judge(operators.settled(budget));
        let is_enough = settled.as_ref().is_some_and(|it| it.is_safe);
        let lossless = (!is_enough).then(|| judge(operators.lossless(budget))).flatten();
        lossless.into_iter().chain(settled).collect()
    }
}
