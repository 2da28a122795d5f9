//! From a yacc file to the source of a `grammar!` with the same productions and precedence.
//!
//! The surface grammar is respelled for Rust and run through the pipeline, which tells what
//! attributes it needs. So what is printed is what was checked.

mod lalrpop;
mod order;
mod respell;
mod write;

pub use lalrpop::import_lalrpop;

use crate::io::source::Source;
use crate::notation::show::counted;
use crate::notation::yacc::{self, Dropped, MID_RULE};
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::{Diagnostic, has_errors, shortened};
use manche_compiler::surface::{Grammar, Rule};
use manche_compiler::table::ConflictCounts;
use manche_compiler::{build, check};
use std::path::Path;

/// The result of an import.
#[derive(Default)]
pub struct Imported {
    /// The `manche::grammar!` call, unless there is an error.
    pub rust: Option<String>,
    /// Errors and warnings, located in the imported file.
    pub diagnostics: Vec<Diagnostic>,
    /// What was dropped or changed, a line each.
    pub notes: Vec<String>,
}

/// Imports `source`. Without a `name`, the grammar is called after the file.
pub fn import(source: &Source, name: Option<&str>, algorithm: Option<Algorithm>) -> Imported {
    let mut imported = Imported::default();
    imported.rust = imported.convert(source, name, algorithm);
    imported
}

impl Imported {
    fn convert(
        &mut self,
        source: &Source,
        name: Option<&str>,
        algorithm: Option<Algorithm>,
    ) -> Option<String> {
        let mut dropped = Dropped::default();
        let (mut grammar, diagnostics) = yacc::read_counting(&source.text, &mut dropped);
        self.report(diagnostics)?;
        // Before respelling, while messages still use the file's own names.
        self.report(check::names(&grammar))?;
        self.diagnostics.extend(source.encoding_warning(&grammar, false));
        self.note_dropped(&dropped);
        self.note_mid_rule_actions(&grammar);

        let path = Path::new(&source.name);
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        grammar.name.text = name.map_or_else(
            || respell::type_name(file.split('.').next().unwrap_or_default()),
            str::to_owned,
        );
        grammar.algorithm = algorithm.unwrap_or(grammar.algorithm);
        respell::for_rust(&mut grammar, self);
        self.add_attributes(&mut grammar)?;
        Some(write::grammar(&grammar, &file))
    }

    /// Keeps `diagnostics`, and gives `None` if one is an error.
    fn report(&mut self, diagnostics: Vec<Diagnostic>) -> Option<()> {
        self.diagnostics.extend(diagnostics);
        (!has_errors(&self.diagnostics)).then_some(())
    }

    /// Declares the conflicts that remain, and allows what the macro would warn about.
    fn add_attributes(&mut self, grammar: &mut Grammar) -> Option<()> {
        (grammar.yacc_conflicts, grammar.keeps_unreachable_states) = (None, false);
        grammar.levels.iter_mut().for_each(|level| level.allow_unused = false);
        let mut built = build(grammar);
        if built.table.as_ref().is_some_and(|it| order::restore(grammar, &built.grammar, it)) {
            built = build(grammar);
        }
        self.report(built.diagnostics.into_iter().filter(Diagnostic::is_error).collect())?;
        let table = built.table?;
        self.diagnostics.extend(order::warnings(&built.grammar, &table));
        let counts = table.conflict_counts();
        grammar.yacc_conflicts =
            (counts != ConflictCounts::default()).then_some((counts, grammar.name.location));
        let mut findings = check::settlement(grammar, &built.grammar, &table);
        findings.retain(|finding| !allow(grammar, finding));
        self.report(findings)?;
        if grammar.yacc_conflicts.is_some() {
            self.notes.push(format!(
                "`#[yacc_conflicts]` settles {} as yacc does; run `manche check` without it to see why",
                counted(counts.shift_reduce + counts.reduce_reduce, "conflict")
            ));
        }
        Some(())
    }

    fn note_dropped(&mut self, dropped: &Dropped) {
        let counts = [
            (dropped.actions, "action"),
            (dropped.prologues, "prologue"),
            (usize::from(dropped.epilogue), "epilogue"),
            (dropped.type_tags, "type tag"),
            (dropped.aliases, "token alias"),
            (dropped.token_numbers, "token number"),
        ];
        let counts = counts.iter().filter(|it| it.0 > 0).map(|&(count, noun)| counted(count, noun));
        self.note_list("dropped", counts.collect());
        let directives = dropped.directives.iter().map(|name| format!("`%{name}`"));
        self.note_list("dropped the directives", directives.collect());
    }

    fn note_mid_rule_actions(&mut self, grammar: &Grammar) {
        let count = grammar.rules.iter().filter(|it| it.name.text.starts_with(MID_RULE)).count();
        if count > 0 {
            self.notes
                .push(format!("left an empty rule for {}", counted(count, "mid-rule action")));
        }
    }

    /// Adds a note that lists `items`, if there are any.
    fn note_list(&mut self, opening: &str, items: Vec<String>) {
        if !items.is_empty() {
            self.notes.push(format!("{opening} {}", shortened(items, "and ").join(", ")));
        }
    }
}

/// Adds the `#[allow(unused)]` that silences `finding`, and says whether it is not worth showing:
/// idle precedence is common in yacc files, but an alternative that is never used may be a mistake.
fn allow(grammar: &mut Grammar, finding: &Diagnostic) -> bool {
    let mut levels = grammar.levels.iter_mut();
    let level = levels.find(|it| it.members.iter().any(|it| it.location() == finding.location));
    if let Some(level) = level {
        level.allow_unused = true;
        return !finding.is_error();
    }
    let holds =
        |rule: &&mut Rule| rule.alternatives.iter().any(|it| it.location == finding.location);
    match grammar.rules.iter_mut().find(holds) {
        Some(rule) => rule.allow_unused = true,
        None => grammar.allow_unused = true,
    }
    false
}
