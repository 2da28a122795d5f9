//! The fixes that take one side of a conflict: for good, or wherever it fits.

use super::draft::{Damage, Draft, Effect};
use super::fix::{Case, Fix};
use super::marks::{self, Side};
use super::precedence;
use super::recipe::recipe;
use super::stage::Stage;
use crate::cause::Verdict;
use crate::custom::separates;
use manche_front::check::endless_eof;
use manche_lr::grammar::{ProductionId, TerminalId};
use manche_lr::table::Contest;

impl Case<'_, '_> {
    /// The side of each reading, the likelier first: the shift, or else the earlier production. But in
    /// `f(a, b)`, a `,` that could be an operator separates, and a recipe keeps its own reading.
    pub(super) fn sides(&self, stage: &Stage) -> [Side; 2] {
        let [one, other] = &self.shown.readings;
        let shifted = &stage.grammar.productions[other.item.0.index()];
        let is_operator =
            stage.shapes.starts_with_operand(shifted) && stage.shapes.ends_with_operand(shifted);
        let (mut sides, is_second_likelier) = match other.reduces {
            Some(_) => {
                ([Side::Reduce(one.reduces, false), Side::Reduce(other.reduces, true)], false)
            }
            None => {
                let is_separator = is_operator
                    && !self.group.operators
                    && separates(stage.surface, stage.grammar, self.shown.lookahead);
                ([Side::Reduce(one.reduces, false), Side::Shift], !is_separator)
            }
        };
        sides.swap(0, self.favourite(stage).unwrap_or(is_second_likelier.into()));
        sides
    }

    /// The reading that the manual's recipe for this ambiguity takes.
    fn favourite(&self, stage: &Stage) -> Option<usize> {
        (self.shown.verdict == Verdict::Ambiguous).then(|| recipe(stage, self.shown)?.favourite)?
    }

    /// For each side, `#[prefer]` if that is safe, and `#[try]`. A side that would cut off part of the
    /// grammar is the more general reading, and so comes second.
    pub(super) fn by_marks(
        &mut self,
        stage: &Stage,
        cells: &[&Contest],
        sides: [Side; 2],
    ) -> Vec<Fix> {
        let are_twins = |cell: &&Contest| match cell.resolution.reductions[..] {
            [one, other] => stage.grammar.are_alike(one, other),
            _ => false,
        };
        let bearable = if cells.iter().all(are_twins) { Damage::Form } else { Damage::Unknown };
        let (mut found, ends_input) =
            (Vec::new(), cells.iter().all(|it| it.lookahead == TerminalId::END && it.shift));
        for (index, side) in sides.into_iter().enumerate() {
            let (mut damage, mut settled) = (Damage::Unknown, None);
            if let Some(draft) = self.preferred(stage, cells, side) {
                let doubt = draft.doubt(&draft.effects(), self.budget);
                // Whether the second side does damage matters only if it could come first.
                let matters = doubt.is_none() || found.first().is_none_or(|it: &(bool, _, _)| it.0);
                damage = if matters { draft.damage(self.budget) } else { damage };
                if (damage <= bearable || ends_input && damage == Damage::Form)
                    && (damage != Damage::Unknown || index == 0)
                {
                    settled = Some(self.fix(&draft, doubt.is_none(), doubt));
                }
            }
            found.push((damage > bearable, settled, side));
        }
        let is_safe = |it: &Option<Fix>| it.as_ref().is_some_and(|it| it.is_safe);
        if found[0].0
            && !found[1].0
            && self.shown.verdict == Verdict::Ambiguous
            && self.favourite(stage).is_none()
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
        if stage.dialect.has_prefer() {
            marks::prefer(&mut draft, cells, side)?;
        } else {
            draft = precedence::preferring(stage, cells, side, self.budget)?;
        }
        let is_harmless = |(cell, left): &Effect| {
            let is_operator = |it: &ProductionId| {
                let production = &stage.grammar.productions[it.index()];
                stage.shapes.ends_with_operand(production)
                    && (!left.shift
                        || production.right.len() == 2
                        || separates(stage.surface, stage.grammar, cell.lookahead)
                        || stage.shapes.starts_with_operand(production))
            };
            cell.resolution.is_conflict()
                && (cells.iter().any(|it| std::ptr::eq(*it, *cell))
                    || !cell.resolution.reductions.iter().any(is_operator))
        };
        let settles_all = cells.iter().all(|it| !draft.resolve(it).is_conflict());
        (settles_all && draft.effects().iter().all(is_harmless)).then_some(draft)
    }

    pub(super) fn tried(&mut self, stage: &Stage, cells: &[&Contest], side: Side) -> Option<Fix> {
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
        let doubt = draft.doubt(&[], self.budget);
        let has_several = cells.iter().any(|it| it.lookahead != cells[0].lookahead)
            || self.group.reductions.len() > 1;
        Some(Fix {
            misgroups: self.group.operators && has_several,
            ..self.fix(&draft, doubt.is_none(), doubt)
        })
    }
}
