//! A grammar with its table, on which marks and precedence lines are tried out. It is the user's own,
//! or one that was built again with some rules rewritten.

use super::proof::Prover;
use crate::budget::Budget;
use crate::cause::{Choice, origin, rivalries};
use crate::change::{Change, Dialect, Place, narrowed};
use crate::examples::forest::Forest;
use crate::examples::paths::Paths;
use crate::queue::Keys;
use crate::shape::Shapes;
use manche_front::{check, lower::lower, surface};
use manche_lr::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use manche_lr::table::{Contest, Table, Usage};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// The steps for each state and production, to build a table or to see what its parses can reach.
const BUILD_STEPS: usize = 100;
const USAGE_STEPS: usize = 25;

pub(crate) struct Stage<'a> {
    pub surface: &'a surface::Grammar,
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub shapes: &'a Shapes,
    pub dialect: &'a dyn Dialect,
    /// What leads here from the user's grammar.
    pub changes: Vec<Change>,
    /// The user's grammar, if this is another.
    pub base: Option<&'a Stage<'a>>,
    pub prover: RefCell<Prover<'a>>,
    usable: OnceCell<Vec<bool>>,
}

/// A grammar that was built again.
pub(crate) struct Rebuilt {
    pub surface: surface::Grammar,
    pub grammar: Grammar,
    pub table: Table,
    pub changes: Vec<Change>,
}

impl<'a> Stage<'a> {
    pub fn new(
        (surface, grammar, table): (&'a surface::Grammar, &'a Grammar, &'a Table),
        shapes: &'a Shapes,
        dialect: &'a dyn Dialect,
        paths: Rc<Paths<'a>>,
    ) -> Self {
        let prover = RefCell::new(Prover::new(grammar, shapes, paths));
        let (changes, usable) = (Vec::new(), OnceCell::new());
        Self { surface, grammar, table, shapes, dialect, changes, base: None, prover, usable }
    }

    fn size(&self) -> usize {
        self.table.rows.len() + self.grammar.productions.len()
    }

    /// Builds the grammar again with `changes`, which rewrite rules.
    pub fn rebuild(&self, changes: Vec<Change>, budget: &Budget) -> Option<Rebuilt> {
        changes.iter().all(|it| self.dialect.allows(it)).then_some(())?;
        // IELR traces each conflict between reductions back through the automaton.
        let traced = self.table.conflicts().filter(|it| it.reductions.len() > 1).count();
        let steps = self.size() * (BUILD_STEPS + traced);
        budget.afford(steps)?;
        let mut surface = self.surface.clone();
        for change in &changes {
            match *change {
                Change::Inline(rule) => surface.rules[rule].inline = true,
                Change::Narrow((rule, index), tighter) => {
                    let name = &self.surface.rules[tighter].name;
                    let alternative = &mut surface.rules[rule].alternatives[index];
                    *alternative = narrowed(alternative, name);
                }
                _ => unreachable!("other changes need no new automaton"),
            }
        }
        let lowered = lower(&surface);
        let grammar = lowered.grammar;
        let is_sound = lowered.complete
            && grammar.productions.len() <= 4 * self.grammar.productions.len() + 200
            && (lowered.diagnostics.is_empty()
                || lowered.diagnostics.len() <= lower(self.surface).diagnostics.len())
            && check::derivations(&surface, &grammar).is_empty();
        is_sound.then_some(())?;
        // More productions make more states, each with more actions, and more of those in conflict.
        let percent = 100 * grammar.productions.len() / self.grammar.productions.len();
        let growth = percent.pow(3).saturating_sub(1_000_000) / 10_000;
        budget.afford(
            growth.saturating_mul(steps + 2 * self.size() * self.table.conflicts().count()) / 100,
        )?;
        let table = Table::new(&grammar, self.table.algorithm).ok()?;
        Some(Rebuilt { surface, grammar, table, changes })
    }

    /// Runs `work` on `rebuilt` as a stage.
    pub fn enter<T>(&self, rebuilt: &Rebuilt, work: &mut dyn FnMut(&Stage) -> T) -> T {
        let Rebuilt { surface, grammar, table, changes } = rebuilt;
        // What precedence settles in it may be new, so trees cannot be assumed to keep to that.
        let paths = Rc::new(Paths::new(table, &Forest::new(grammar), false));
        let shapes = Shapes::new(grammar);
        let mut stage = Stage::new((surface, grammar, table), &shapes, self.dialect, paths);
        stage.changes = changes.clone();
        let base = Stage::new(
            (self.surface, self.grammar, self.table),
            self.shapes,
            self.dialect,
            self.prover.borrow().paths(),
        );
        _ = self.usable.get().map(|it| base.usable.set(it.clone()));
        stage.base = Some(&base);
        work(&stage)
    }

    /// The conflicts of `rebuilt` that are new, or that stand for some of `doomed`.
    pub fn unwanted<'t>(&self, doomed: &[&Contest], rebuilt: &'t Rebuilt) -> Vec<&'t Contest> {
        let keys = |cells: &mut dyn Iterator<Item = &Contest>| {
            let mut keys = Keys::default();
            cells
                .flat_map(|cell| rivalries(self.grammar, cell))
                .for_each(|key| _ = keys.insert(&key));
            keys
        };
        let (known, doomed) =
            (keys(&mut self.table.conflicts()), keys(&mut doomed.iter().copied()));
        let is_unwanted = |key: &[u32; 5]| doomed.contains(key) || !known.contains(key);
        let conflicts = rebuilt.table.conflicts();
        conflicts.filter(|cell| rivalries(&rebuilt.grammar, cell).iter().any(is_unwanted)).collect()
    }

    /// The alternative whose `#[try]` covers `production`. A list belongs to the first that uses it.
    pub fn owner(&self, mut production: ProductionId) -> Option<Place> {
        let productions = &self.grammar.productions;
        loop {
            let own = &productions[production.index()];
            if own.alternative.is_some() {
                return own.alternative;
            }
            let list = Symbol::Nonterminal(own.left);
            let user =
                productions.iter().position(|it| it.left != own.left && it.right.contains(&list));
            production = ProductionId::new(user?);
        }
    }

    /// The productions of the alternative at `place`, and with `lists` those of the lists in it.
    pub fn productions(&self, place: Place, lists: bool) -> Vec<ProductionId> {
        let Grammar { nonterminals, productions, .. } = self.grammar;
        let mut found: Vec<ProductionId> = Vec::new();
        for nonterminal in nonterminals.iter().filter(|it| it.rule == Some(place.0)) {
            let all = nonterminal.productions.iter();
            found.extend(all.filter(|it| productions[it.index()].alternative == Some(place)));
        }
        let (mut index, mut seen): (usize, Vec<NonterminalId>) = (0, Vec::new());
        while lists && index < found.len() {
            for symbol in &productions[found[index].index()].right {
                if let Symbol::Nonterminal(list) = *symbol
                    && nonterminals[list.index()].rule.is_none()
                    && !seen.contains(&list)
                {
                    seen.push(list);
                    found.extend(&nonterminals[list.index()].productions);
                }
            }
            index += 1;
        }
        found
    }

    /// The table with its cells settled as `grammar` says, and which productions it can then reduce.
    pub fn resettled(&self, grammar: &Grammar, budget: &Budget) -> Option<(Table, Vec<bool>)> {
        let steps = self.size() * USAGE_STEPS * if self.usable.get().is_some() { 1 } else { 3 };
        // This only ranks fixes, so it must leave enough for the proofs.
        (steps <= budget.left() / 2).then(|| budget.spend(steps))?;
        let table =
            Table::settle(grammar, self.table.algorithm, self.table.automaton.clone()).ok()?;
        let usable = usable(grammar, &table);
        Some((table, usable))
    }

    /// By production: whether the parser reduces it, or would if a conflict were settled for it.
    pub fn usable(&self) -> &[bool] {
        self.usable.get_or_init(|| usable(self.grammar, self.table))
    }

    /// For each action that precedence or `#[prefer]` took out of `cell`: what tells it from others, in
    /// terms that outlast inlining.
    pub fn settlements(&self, cell: &Contest) -> Vec<(Choice, Vec<u32>)> {
        let kept = choices(cell.resolution.shift, &cell.resolution.reductions);
        let key = |dropped: Choice| {
            let name = self.grammar.terminals[cell.lookahead.index()].name.bytes().map(u32::from);
            let origins = kept.iter().chain([&dropped]).flat_map(|&it| origin(self.grammar, it));
            (dropped, origins.chain([u32::MAX]).chain(name).collect())
        };
        choices(cell.shift, &cell.reductions)
            .into_iter()
            .filter(|it| !kept.contains(it))
            .map(key)
            .collect()
    }
}

/// The shift, if there is one, and then `reductions`.
pub(crate) fn choices(shift: bool, reductions: &[ProductionId]) -> Vec<Choice> {
    shift.then_some(None).into_iter().chain(reductions.iter().map(|&it| Some(it))).collect()
}

fn usable(grammar: &Grammar, table: &Table) -> Vec<bool> {
    let mut open = grammar.clone();
    open.productions.iter_mut().for_each(|it| it.tries.push(Default::default()));
    let open = table
        .conflicts()
        .next()
        .and_then(|_| Table::settle(&open, table.algorithm, table.automaton.clone()).ok());
    Usage::new(grammar, open.as_ref().unwrap_or(table)).reduced.into()
}
