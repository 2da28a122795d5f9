//! `manche parse --prefix`: a string is a viable prefix if the automaton has a path for it, and its
//! valid items are those of the state where the path ends.

use super::print;
use crate::commands::language::read_symbols;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::load::Loaded;
use crate::report::item_lines;
use manche_compiler::analysis::{cycles, nullable, productive};
use manche_compiler::automaton::{Algorithm, StateId};
use manche_compiler::diagnostic::{Diagnostic, shortened};
use manche_compiler::grammar::{Symbol, TerminalId};
use manche_compiler::lower::lower;
use manche_compiler::table::Table;
use std::process::ExitCode;

pub(super) fn show(
    console: &mut Console,
    loaded: &Loaded,
    entry: usize,
    algorithm: Algorithm,
    source: &Source,
) -> Result<ExitCode, Failure> {
    // This only finds the errors: it takes the author's augmentation for an ordinary rule.
    loaded.lower(console)?;
    let mut grammar = lower(&loaded.surface).grammar;
    loaded.name_start(&mut grammar);
    let has_cycles = !cycles(&grammar, &nullable(&grammar)).is_empty();
    let algorithm = if has_cycles { Algorithm::Lr0 } else { algorithm };
    let title = algorithm.title();
    let table = Table::new(&grammar, algorithm)
        .map_err(|_| Failure::Message(format!("the {title} automaton is too large")))?;
    let Ok(mut written) = read_symbols(console, loaded, &grammar, source) else {
        return Ok(ExitCode::FAILURE);
    };
    written.pop_if(|it| it.0 == Symbol::Terminal(TerminalId::END) && !grammar.matches_end());
    let symbols: Vec<Symbol> = written.iter().map(|it| it.0).collect();
    let (show, mut state) = (loaded.show(&grammar), StateId::new(entry));
    let mut path = vec![entry.to_string()];
    for (index, &(symbol, location)) in written.iter().enumerate() {
        let here = &table.automaton.states[state.index()];
        let Some(next) = here.transition(symbol) else {
            let shifts = here.shifts.iter().map(|it| show.terminal(it.terminal));
            let gotos = here.gotos.iter().map(|it| show.nonterminal(it.nonterminal));
            let names = shortened(shifts.chain(gotos).map(|it| format!("`{it}`")).collect(), "");
            let note = match names.is_empty() {
                true => "which has no transitions: a handle ends there".to_owned(),
                false => format!("which has transitions only on {}", names.join(", ")),
            };
            let message =
                format!("this is not a viable prefix: `{}` cannot stand here", show.symbol(symbol));
            let before = show.symbols(&symbols[..index]);
            let note = format!("`{before}` leads to state {}, {note}", state.0);
            console.report(source, &[Diagnostic::error(location, message).note(note)]);
            return Ok(ExitCode::FAILURE);
        };
        state = next;
        path.push(state.0.to_string());
    }
    let verdict = [
        format!("{} is a viable prefix.", show.symbols(&symbols)),
        format!("States of the {title} automaton: {}", path.join(" ")),
        "Valid items:".to_owned(),
    ];
    print(console, verdict.into_iter().chain(item_lines(&grammar, &show, &table, state)))?;
    if productive(&grammar).contains(&false) {
        console
            .note("some rules derive no sentence, so not every path of the automaton leads to one");
    }
    Ok(ExitCode::SUCCESS)
}
