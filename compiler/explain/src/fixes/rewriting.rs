//! The fixes that change productions, and so have to be built to be judged.

use super::draft::{Damage, Draft};
use super::fix::{Case, Fix};
use super::inline;
use super::marks::Side;
use super::stage::Stage;
use super::tower::Tower;
use crate::cause::origin;

/// How often inlining moves on to the rules that then conflict instead.
const INLINING_ROUNDS: usize = 3;

impl Case<'_, '_> {
    /// The fix that is just the changes which led to `stage`.
    fn as_it_is(&mut self, stage: &Stage, proved: bool) -> Option<Fix> {
        let draft = Draft::new(stage, self.budget);
        let doubt = draft.doubt(&[], self.budget);
        (draft.damage(self.budget) < Damage::Alternative)
            .then(|| self.fix(&draft, proved && doubt.is_none(), doubt))
    }

    pub(super) fn narrowed(&mut self, stage: &Stage, tower: &Tower) -> Option<Fix> {
        let rebuilt = stage.rebuild(tower.narrowing(stage)?, self.budget)?;
        stage.unwanted(&self.group.cells, &rebuilt).is_empty().then_some(())?;
        stage.enter(&rebuilt, &mut |stage| self.as_it_is(stage, tower.is_flat))
    }

    pub(super) fn inlined(&mut self, stage: &Stage) -> Option<Fix> {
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
    pub(super) fn inlined_twins(&mut self, stage: &Stage) -> Vec<Fix> {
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
}
