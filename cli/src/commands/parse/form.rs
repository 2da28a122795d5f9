//! `manche parse` on a sentential form: its tree, its handle, and its reductions to the start.

use super::job::Job;
use super::{Outcome, Parse, print};
use crate::commands::language::read_symbols;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::io::source::Source;
use crate::notation::load::Loaded;
use crate::parse::Stop;
use crate::parse::forest::Forest;
use crate::parse::form::{Form, Handle, MAX_SYMBOLS};
use crate::parse::input::{Input, Lexicon, Names};
use crate::parse::trace::align;
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Symbol, TerminalId};
use manche_compiler::lower::lower;
use std::process::ExitCode;

/// The most reductions that a trace shows.
const MAX_REDUCTIONS: usize = 10_000;

/// A longer input is taken for a sentence, without a look at its symbols.
const MAX_BYTES: usize = 1 << 16;

/// Whether `text` can be read further with the names of nonterminals than without.
pub(super) fn has_nonterminals(loaded: &Loaded, text: &str) -> bool {
    if text.len() > MAX_BYTES {
        return false;
    }
    let mut grammar = lower(&loaded.surface).grammar;
    loaded.name_start(&mut grammar);
    let names = Names::of(loaded, &grammar);
    let Err(unknown) = names.string(text) else { return false };
    names.with_nonterminals(&grammar).string(text).err().is_none_or(|it| it.start > unknown.start)
}

impl Parse {
    pub(super) fn form(
        &self,
        console: &mut Console,
        loaded: &Loaded,
        entry: usize,
        source: &Source,
    ) -> Result<ExitCode, Failure> {
        let grammar = loaded.lower(console)?;
        let Ok(mut written) = read_symbols(console, loaded, &grammar, source) else {
            return Ok(ExitCode::FAILURE);
        };
        written.pop_if(|it| it.0 == Symbol::Terminal(TerminalId::END) && !grammar.matches_end());
        if self.ll1 {
            return Err(Failure::Message(
                "the predictive parser reads only terminals; --leftmost takes a sentential form"
                    .to_owned(),
            ));
        }
        if written.len() > MAX_SYMBOLS {
            return Err(Failure::Message(format!(
                "a sentential form can have at most {MAX_SYMBOLS} symbols"
            )));
        }
        let lexicon = Lexicon::Names(Names::new(&grammar));
        let (show, input) = (loaded.show(&grammar), Input::new(&lexicon, b""));
        let job = Job { grammar: &grammar, show, entry, shows_augmentation: false, input };
        let symbols = written.iter().map(|it| it.0).collect();
        let form = Form { grammar: &grammar, start: job.start(), symbols };
        let outcome = match form.forest() {
            Ok(Ok(forest)) => self.print_form(console, &job, &form, forest)?,
            Ok(Err(index)) => {
                let end = written.last().map_or(0, |it| it.1.end);
                let (location, why) = match written.get(index) {
                    Some(&(symbol, at)) => {
                        (at, format!("`{}` cannot stand here", job.show.symbol(symbol)))
                    }
                    None => (Location { start: end, end }, "it ends too soon".to_owned()),
                };
                let error =
                    Diagnostic::error(location, format!("this is not a sentential form: {why}"));
                console.report(source, &[error]);
                return Ok(ExitCode::FAILURE);
            }
            Err(stop) => Err(stop),
        };
        let Err(stop) = outcome else { return Ok(ExitCode::SUCCESS) };
        console.report(source, &[job.diagnose(&stop)?]);
        Err(Failure::Reported)
    }

    fn print_form(&self, console: &mut Console, job: &Job, form: &Form, all: Forest) -> Outcome {
        let rightmost = match form.rightmost_forest() {
            Ok(rightmost) => rightmost,
            Err(stop) => return Ok(Err(stop)),
        };
        let is_rightmost = rightmost.is_some();
        let forest = rightmost.filter(|_| !self.all && !self.leftmost).unwrap_or(all);
        let (shows_tree, shows_handles) = match self.wants_derivation() || self.all {
            true => (true, false),
            false => (!self.trace && !self.handle, !self.trace),
        };
        if self.trace {
            match reduction_table(job, form, &forest) {
                Ok(rows) => print(console, align(rows, &[]))?,
                Err(stop) => return Ok(Err(stop)),
            }
        }
        if shows_tree && let Err(stop) = self.print_forest(console, job, &forest)? {
            return Ok(Err(stop));
        }
        if shows_handles {
            match handles(job, form, &forest) {
                Ok(lines) => print(console, shows_tree.then(String::new).into_iter().chain(lines))?,
                Err(stop) => return Ok(Err(stop)),
            }
        } else if !is_rightmost && (self.trace || self.derivation && !self.leftmost) {
            console.note("no rightmost derivation gives this form, so these steps pass over its nonterminals");
        }
        if self.leftmost && forest.trees(job.grammar, 1).flatten().any(|it| !it.is_leftmost()) {
            console.note(
                "these steps pass over a nonterminal that stays, so they are not strictly leftmost",
            );
        }
        Ok(Ok(()))
    }
}

fn reduction_table(job: &Job, form: &Form, forest: &Forest) -> Result<Vec<[String; 2]>, Stop> {
    let mut rows = vec![["Form", "Reduce by"].map(str::to_owned)];
    let mut rest = Form { symbols: form.symbols.clone(), ..*form };
    for tree in forest.trees(job.grammar, 1) {
        for handle in form.reductions(&tree?) {
            if rows.len() > MAX_REDUCTIONS {
                return Err(Stop::TooLarge);
            }
            rows.push([rest.marked(handle, &job.show), job.show.production(handle.production)]);
            rest = rest.reduced(handle);
        }
    }
    rows.push([job.show.symbols(&rest.symbols), "acc".to_owned()]);
    Ok(rows)
}

/// A line for each handle, or else the reason that there is none.
fn handles(job: &Job, form: &Form, forest: &Forest) -> Result<Vec<String>, Stop> {
    let describe = |handle: Handle| {
        format!("{}, by {}", form.marked(handle, &job.show), job.show.production(handle.production))
    };
    let found = form.handles()?;
    let mut lines: Vec<String> =
        found.iter().map(|&it| format!("Handle: {}", describe(it))).collect();
    if found.len() > 1 {
        lines.push("There are several, so the grammar is ambiguous.".to_owned());
    }
    for tree in forest.trees(job.grammar, usize::from(found.is_empty())) {
        match form.reductions(&tree?).next() {
            None => lines.push("The start symbol has no handle.".to_owned()),
            Some(first) => lines.extend([
                "This is a sentential form, but no rightmost derivation gives it, so it has no handle.".to_owned(),
                format!("Leftmost simple phrase: {}", describe(first)),
            ]),
        }
    }
    Ok(lines)
}
