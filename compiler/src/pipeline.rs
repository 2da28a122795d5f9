//! The stages in order, as the macro and the command both run them.

use manche_front::lower::{Lowered, lower, semantics::Semantics};
use manche_front::{check, surface};
use manche_lexer::Lexer;
use manche_lr::automaton::{Algorithm, MAX_STATES, MAX_STEPS, TooLarge};
use manche_lr::diagnostic::{Diagnostic, has_errors};
use manche_lr::grammar::Grammar;
use manche_lr::pack::Packed;
use manche_lr::table::{MAX_CONTESTED, Table};

/// A grammar taken as far as its mistakes allow.
pub struct Built {
    /// The plain grammar. Undefined names are terminals in it.
    pub grammar: Grammar,
    /// The table, unless the grammar derives nothing, has a cycle or is too large.
    pub table: Option<Table>,
    /// The built-in lexer, if the grammar reads text or bytes and its patterns are not too large.
    pub lexer: Option<Lexer>,
    /// Every error and warning, but for conflicts: [`explain`](crate::explain) reports those.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) semantics: Semantics,
}

impl Built {
    /// `surface` taken only as far as the types of its values.
    pub(crate) fn lowered(surface: &surface::Grammar) -> Self {
        let Lowered { grammar, semantics, diagnostics, .. } = lower(surface);
        Self { grammar, table: None, lexer: None, diagnostics, semantics }
    }

    /// Whether conflicts remain that the grammar does not accept with `#[yacc_conflicts]`.
    pub fn has_unsettled_conflicts(&self, surface: &surface::Grammar) -> bool {
        self.table.as_ref().is_some_and(|table| check::has_unsettled_conflicts(surface, table))
    }

    /// Takes out the error that the conflicts are not as many as `#[yacc_conflicts]` says, if there is one.
    pub fn take_miscount(&mut self, surface: &surface::Grammar) -> Option<Diagnostic> {
        let (_, declaration) = surface.yacc_conflicts?;
        let index = self.diagnostics.iter().position(|it| it.location == declaration)?;
        Some(self.diagnostics.remove(index))
    }

    /// The bytes that the packed parse table takes in a program.
    pub fn table_bytes(&self) -> Option<usize> {
        let silent = self.semantics.silent_productions(self.grammar.productions.len());
        Some(Packed::new(&self.grammar, self.table.as_ref()?, &silent, &[]).size())
    }
}

/// Checks `surface`, and builds its lexer and its table.
pub fn build(surface: &surface::Grammar) -> Built {
    build_with(surface, Table::new)
}

/// The same for the macro, which needs no exact table of a grammar that it refuses.
pub(crate) fn build_for_macro(surface: &surface::Grammar) -> Built {
    build_with(
        surface,
        if surface.yacc_conflicts.is_some() { Table::new } else { Table::or_some_conflicts },
    )
}

fn build_with(
    surface: &surface::Grammar,
    new_table: fn(&Grammar, Algorithm) -> Result<Table, TooLarge>,
) -> Built {
    let mut diagnostics = check::names(surface);
    let lowered = lower(surface);
    let grammar = lowered.grammar;
    diagnostics.extend(lowered.diagnostics);
    let is_lexed = matches!(surface.input, surface::Input::Text | surface::Input::Bytes);
    let lexer = is_lexed.then(|| Lexer::new(surface, &grammar, &mut diagnostics)).flatten();
    let underivable = check::derivations(surface, &grammar);
    let mut table = None;
    if underivable.is_empty() && !grammar.entries.is_empty() && lowered.complete {
        table = new_table(&grammar, surface.algorithm)
            .map_err(|_| diagnostics.push(too_large(surface)))
            .ok();
    }
    diagnostics.extend(underivable);
    if let Some(table) = &table
        && !has_errors(&diagnostics)
    {
        diagnostics.extend(check::settlement(surface, &grammar, table));
    }
    Built { grammar, table, lexer, diagnostics, semantics: lowered.semantics }
}

fn too_large(surface: &surface::Grammar) -> Diagnostic {
    let message = format!("the {} automaton is too large", surface.algorithm.title());
    let error = Diagnostic::error(surface.name.location, message).note(format!(
        "it has more than {MAX_STATES} states, takes more than {MAX_STEPS} steps to build,\n\
         or has more than {MAX_CONTESTED} reductions that compete with another action"
    ));
    match surface.algorithm {
        Algorithm::Canonical => {
            error.help("`ielr` parses exactly as `canonical` does, with far fewer states")
        }
        Algorithm::Ielr => {
            error.help("if the grammar has many conflicts, `lalr` may still show them, and `manche fix`\nmay leave them all to the input")
        }
        _ => error,
    }
}
