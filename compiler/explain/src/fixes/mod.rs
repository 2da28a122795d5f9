//! Finds the changes to a grammar that remove a group of conflicts, best first.
//!
//! The first loses no input. It keeps the parser deterministic if some change is proved to do both, and
//! is otherwise a `#[try]`. An ambiguity also gets a fix for its other reading.

mod draft;
mod fix;
mod grouping;
mod inline;
mod levels;
mod loss;
mod marks;
mod precedence;
mod proof;
mod ranks;
mod recipe;
mod rewriting;
mod sides;
mod stage;
mod tower;

pub(crate) use fix::Case;
pub use fix::{Fix, Language};
pub(crate) use recipe::{Recipe, recipe};
pub(crate) use stage::Stage;
pub(crate) use tower::Tower;

use crate::cause::Verdict;
use crate::change::Change;
use marks::Side;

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
            let more = self.by_marks(stage, &self.group.cells, self.sides(stage));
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
}
