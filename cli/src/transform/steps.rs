//! The working of a transformation: what each step does, and the rules that it changes.

use super::{Alternatives, Draft};
use crate::notation::show::Show;
use manche_compiler::grammar::Symbol;
use std::collections::HashSet;

/// The most steps that are recorded. Each looks at the whole grammar.
pub const MAX_STEPS: usize = 500;

/// One step.
#[derive(Clone, Debug)]
pub struct Step {
    /// What it does.
    pub action: String,
    /// The rules that it changes or drops, as they were.
    pub before: Vec<String>,
    /// The rules that it changes or adds, as they are now.
    pub after: Vec<String>,
}

/// The steps so far.
#[derive(Clone, Default)]
pub(super) struct Log {
    pub steps: Vec<Step>,
    /// The rules after the last step, each with its index.
    rules: Vec<(usize, Alternatives)>,
}

impl Draft<'_> {
    /// Starts to record steps.
    pub(super) fn keep_log(&mut self) {
        self.log = Some(Log { steps: Vec::new(), rules: self.current() });
    }

    /// Records what has changed since the last step, if anything has, as the doing of `action`.
    pub(super) fn record(&mut self, action: impl FnOnce(&Self) -> String) {
        let Some(mut log) = self.log.take_if(|log| log.steps.len() < MAX_STEPS) else { return };
        let (rules, show) = (self.current(), Show::new(self.original, true));
        let lacking = |these: &[(usize, Alternatives)], those: &[(usize, Alternatives)]| {
            let those: HashSet<_> = those.iter().collect();
            let changed = these.iter().filter(|it| !those.contains(it));
            changed.map(|(rule, alternatives)| self.spell(&show, *rule, alternatives)).collect()
        };
        if rules != log.rules {
            let (before, after) = (lacking(&log.rules, &rules), lacking(&rules, &log.rules));
            log.steps.push(Step { action: action(self), before, after });
        }
        self.log = Some(Log { rules, ..log });
    }

    /// Records something that was found out, and changes no rule.
    pub(super) fn remark(&mut self, action: impl FnOnce(&Self) -> String) {
        if let Some(mut log) = self.log.take_if(|log| log.steps.len() < MAX_STEPS) {
            log.steps.push(Step { action: action(self), before: Vec::new(), after: Vec::new() });
            self.log = Some(log);
        }
    }

    /// The names of the rules in the grammar that pass `test`.
    pub(super) fn names_of(&self, test: impl Fn(usize) -> bool) -> String {
        let names: Vec<&str> =
            self.order.iter().filter(|&&it| test(it)).map(|&it| &*self.names[it]).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    }

    fn current(&self) -> Vec<(usize, Alternatives)> {
        let kept = self.order.iter().filter(|&&rule| !self.rules[rule].is_empty());
        kept.map(|&rule| (rule, self.rules[rule].clone())).collect()
    }

    fn spell(&self, show: &Show, rule: usize, alternatives: &Alternatives) -> String {
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(it) => show.terminal(it),
            Symbol::Nonterminal(it) => &self.names[it.index()],
        };
        let spell = |symbols: &Vec<Symbol>| match symbols.is_empty() {
            true => "ε".to_owned(),
            false => symbols.iter().map(name).collect::<Vec<_>>().join(" "),
        };
        format!(
            "{} -> {}",
            self.names[rule],
            alternatives.iter().map(spell).collect::<Vec<_>>().join(" | ")
        )
    }
}
