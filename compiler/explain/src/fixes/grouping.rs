//! The fixes for operators: their customary grouping, and the other one for the example.

use super::draft::{Damage, Effect};
use super::fix::{Case, Fix};
use super::inline;
use super::precedence::{Operators, Proposal};
use super::stage::Stage;
use crate::cause::Verdict;
use manche_lr::table::Contest;

impl<'a> Case<'_, 'a> {
    pub(super) fn operators(&mut self, stage: &Stage<'a>) -> Vec<Fix> {
        let cells = &self.group.cells;
        let changes = inline::operators(stage.grammar, stage.table, stage.shapes, cells);
        // Bison has no inlining, so where levels can do without it, they are the better fix.
        let is_native = stage.dialect.has_prefer();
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
            let Proposal { draft, doubt, misgroups } = proposal?;
            let disturbs = |it: &Effect| !it.0.resolution.is_conflict() && !it.0.is_open();
            (!draft.effects().iter().any(disturbs)
                && draft.damage(self.budget) < Damage::Alternative)
                .then(|| Fix { misgroups, ..self.fix(&draft, doubt.is_none(), doubt) })
        };
        let settled = judge(operators.settled(budget));
        let is_enough = settled.as_ref().is_some_and(|it| it.is_safe);
        let lossless = (!is_enough).then(|| judge(operators.lossless(budget))).flatten();
        lossless.into_iter().chain(settled).collect()
    }
}
