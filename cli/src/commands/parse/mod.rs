//! `manche parse`: runs a grammar on an input, and shows the tree or how it was found.

mod form;
mod job;
mod prefix;

use super::language::LanguageArguments;
use crate::analysis::ll1;
use crate::io::console::Console;
use crate::io::failure::{Failure, despite_closed_pipe};
use crate::io::source::Source;
use crate::notation::load::{Loaded, read_bytes};
use crate::notation::show::counted;
use crate::parse::forest::{Count, Forest, MAX_COUNT_BITS};
use crate::parse::input::Input;
use crate::parse::predictive::{self, Move};
use crate::parse::tree::{Piece, Tree};
use crate::parse::{Stop, lr};
use job::Job;
use manche_compiler::automaton::Algorithm;
use manche_compiler::grammar::ProductionId;
use manche_compiler::lower::lower;
use manche_compiler::table::{Action, Table};
use manche_compiler::{check, surface};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
For a `grammar!` with a lexer, the input is real text. Otherwise it is terminal names, with
spaces between them where they would run together. With nonterminals among them, it is a
sentential form.

Exits with 0 if the input is accepted, 1 if it is rejected, and 2 if it could not be tried.

Examples:
  manche parse expr.bnf 'id * id + id' --trace
  manche parse sums.bnf 'n + n + n' --all
  manche parse expr.bnf 'id * id' --leftmost
  manche parse expr.bnf 'E + T * id' --handle
  manche parse expr.bnf 'E + T *' --prefix
  manche parse src/json.rs --file data.json";

/// Parse an input, with no compile step, and show its tree or the parser's steps
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Parse {
    #[command(flatten)]
    language: LanguageArguments,
    /// The text to parse, or `-` for standard input
    #[arg(required_unless_present = "path", allow_hyphen_values = true)]
    input: Option<OsString>,
    /// Parse the contents of a file
    #[arg(short = 'f', long = "file", conflicts_with = "input", value_hint = clap::ValueHint::FilePath)]
    path: Option<PathBuf>,
    /// Show the stack, the input and the action at each step, with each handle marked
    #[arg(long)]
    trace: bool,
    /// Show the rightmost derivation; with --ll1, the leftmost
    #[arg(long, alias = "rightmost")]
    derivation: bool,
    /// Show the leftmost derivation
    #[arg(long)]
    leftmost: bool,
    /// Show the handle of a sentence or a sentential form
    #[arg(long, conflicts_with_all = ["trace", "derivation", "leftmost", "ll1", "all"])]
    handle: bool,
    /// Say whether the input is a viable prefix, and show its valid items
    #[arg(long, conflicts_with_all = ["trace", "derivation", "leftmost", "ll1", "all", "handle"])]
    prefix: bool,
    /// Show the steps of the predictive parser
    #[arg(long)]
    ll1: bool,
    /// Count all the trees and show them, whether or not the grammar is ambiguous
    #[arg(long, conflicts_with_all = ["trace", "ll1"])]
    all: bool,
    /// The most trees that --all shows
    #[arg(long, value_name = "N", default_value_t = 20, requires = "all")]
    max_trees: usize,
}

/// The outer error is the command's, and the inner one the input's.
type Outcome = Result<Result<(), Stop>, Failure>;

impl Parse {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let stdin = Path::new("-");
        let path =
            self.path.as_deref().or(self.input.as_ref().filter(|it| *it == "-").map(|_| stdin));
        if path == Some(stdin) && self.language.grammar.file == stdin {
            return Err(Failure::Message(
                "the grammar and the input cannot both be standard input".to_owned(),
            ));
        }
        let (loaded, entry) = self.language.load(console)?;
        let (name, bytes) = match path {
            Some(path) => read_bytes(path)?,
            None => {
                ("<input>".to_owned(), self.input.clone().unwrap_or_default().into_encoded_bytes())
            }
        };
        if !self.handle && !self.prefix && self.language.is_text(&loaded) {
            let source = Source::new(&name, same_length_text(&bytes));
            return self.sentence(console, &loaded, entry, &source, &bytes);
        }
        let source = Source::decode(&name, &bytes)?;
        if self.prefix {
            let algorithm = self.language.grammar.algorithm.unwrap_or(Algorithm::Lr0);
            prefix::show(console, &loaded, entry, algorithm, &source)
        } else if self.handle || form::has_nonterminals(&loaded, &source.text) {
            self.form(console, &loaded, entry, &source)
        } else {
            self.sentence(console, &loaded, entry, &source, source.text.as_bytes())
        }
    }

    /// Parses `bytes`, whose errors are shown in `source`.
    fn sentence(
        &self,
        console: &mut Console,
        loaded: &Loaded,
        entry: usize,
        source: &Source,
        bytes: &[u8],
    ) -> Result<ExitCode, Failure> {
        let is_general = self.all || self.ll1 || self.wants_only_derivation() && !is_sound(loaded);
        let (grammar, table) = match is_general {
            true => (loaded.lower(console)?, None),
            false => loaded.build(console).map(|(grammar, table)| (grammar, Some(table)))?,
        };
        let lexicon = self.language.lexicon(console, loaded, &grammar)?;
        if loaded.surface.input == surface::Input::Text
            && let Err(error) = str::from_utf8(bytes)
        {
            return Err(Failure::Message(format!(
                "`{}` is not UTF-8 at byte {}",
                source.name,
                error.valid_up_to()
            )));
        }
        let mut job = Job {
            grammar: &grammar,
            show: loaded.show(&grammar),
            entry,
            shows_augmentation: table.is_some() && loaded.conventions.augmentation.is_some(),
            input: Input::new(&lexicon, bytes),
        };
        let outcome = match &table {
            Some(table) => {
                // Settled conflicts can reject a sentence, which has a derivation all the same.
                let is_lost = self.wants_only_derivation()
                    && table.conflicts().next().is_some()
                    && lr::parse(&grammar, table, entry, &mut Input::new(&lexicon, bytes))
                        .1
                        .is_err();
                match is_lost {
                    true => self.all_trees(console, &mut job)?,
                    false => self.shift_reduce(console, &mut job, table)?,
                }
            }
            None if self.ll1 => self.predictive(console, &mut job)?,
            None => self.all_trees(console, &mut job)?,
        };
        let Err(stop) = outcome else { return Ok(ExitCode::SUCCESS) };
        let mut error = job.diagnose(&stop)?;
        if self.input.as_ref().is_some_and(|it| Path::new(it).is_file()) {
            error = error.help("to parse the file of that name, put `--file` before it");
        }
        let mut errors = vec![error];
        source.add_cause(&mut errors);
        console.report(source, &errors);
        if matches!(stop, Stop::Rejected { .. }) {
            Ok(ExitCode::FAILURE)
        } else {
            Err(Failure::Reported)
        }
    }

    fn wants_derivation(&self) -> bool {
        self.derivation || self.leftmost
    }

    fn wants_only_derivation(&self) -> bool {
        self.wants_derivation() && !self.trace
    }

    fn shift_reduce(&self, console: &mut Console, job: &mut Job, table: &Table) -> Outcome {
        let (steps, outcome) = lr::parse(job.grammar, table, job.entry, &mut job.input);
        if self.trace && job.read_ahead(&outcome) {
            print(console, job.tracer().shift_reduce(table, &steps))?;
        }
        if outcome.is_ok() && (self.wants_derivation() || !self.trace) {
            let pieces = steps.iter().filter_map(|step| match step.action {
                Action::Shift(_) => job.leaf(step.token),
                Action::Reduce(production) => Some(Piece::Production(production)),
                Action::Accept => {
                    job.shows_augmentation.then_some(Piece::Production(ProductionId(0)))
                }
                Action::Error => None,
            });
            self.print_tree(console, job, &Tree::from_postorder(job.grammar, pieces))?;
        }
        if table.conflicts().next().is_some() {
            console.note(&job.settled(table, &steps));
        }
        Ok(outcome)
    }

    fn predictive(&self, console: &mut Console, job: &mut Job) -> Outcome {
        let table = ll1::Table::new(job.grammar).ok_or_else(|| {
            Failure::Message(format!("the LL(1) table has more than {} entries", ll1::MAX_ENTRIES))
        })?;
        let (steps, outcome) = predictive::parse(job.grammar, &table, job.start(), &mut job.input);
        if job.read_ahead(&outcome) {
            print(console, job.tracer().predictive(&table, job.start(), &steps))?;
        }
        if outcome.is_ok() && self.wants_derivation() {
            let pieces = steps.iter().filter_map(|&(next, token)| match next {
                Move::Match => job.leaf(token),
                Move::Expand(production) => Some(Piece::Production(production)),
                Move::Accept | Move::Error => None,
            });
            self.print_tree(console, job, &Tree::from_preorder(job.grammar, pieces.collect()))?;
        }
        if let Some(first) = table.conflicts.first() {
            console.note(&format!(
                "the grammar is not LL(1): it has {}, such as {} for `{}` on `{}`\n\
                 each goes to the earliest production that starts with the lookahead, so sentences may be rejected",
                counted(table.conflicts.len(), "conflict"),
                first.kind.title(),
                job.show.nonterminal(first.nonterminal),
                job.show.terminal(first.lookahead),
            ));
        }
        Ok(outcome)
    }

    fn all_trees(&self, console: &mut Console, job: &mut Job) -> Outcome {
        match Forest::new(job.grammar, job.start(), &mut job.input) {
            Ok(forest) => self.print_forest(console, job, &forest),
            Err(stop) => Ok(Err(stop)),
        }
    }

    /// Prints all the trees, or without `--all` the first.
    fn print_forest(&self, console: &mut Console, job: &Job, forest: &Forest) -> Outcome {
        let (total, is_capped) = match forest.count() {
            Count::Exactly(count) => (counted(&count, "tree"), count > self.max_trees.into()),
            Count::Huge => (format!("more than 2^{MAX_COUNT_BITS} trees"), true),
            Count::Infinite => {
                ("infinitely many trees, since a rule derives itself".to_owned(), true)
            }
        };
        if !self.all {
            for tree in forest.trees(job.grammar, 1) {
                match tree {
                    Ok(tree) => self.print_tree(console, job, &tree)?,
                    Err(stop) => return Ok(Err(stop)),
                }
            }
            if forest.count() != Count::Exactly(1_u8.into()) {
                console.note(&format!("--all shows other trees: the input has {total}"));
            }
            return Ok(Ok(()));
        }
        let cap = format!("; showing {}, the cap that --max-trees sets", self.max_trees);
        writeln!(console, "{total}{}", if is_capped { &cap } else { "" })?;
        for (index, tree) in forest.trees(job.grammar, self.max_trees).enumerate() {
            writeln!(console, "\nTree {}", index + 1)?;
            match tree {
                Ok(tree) => self.print_tree(console, job, &tree)?,
                Err(stop) => return Ok(Err(stop)),
            }
        }
        if job.grammar.has_precedence() {
            console.note("precedence plays no part in --all: without it, `manche parse` shows the parser's own choice");
        }
        Ok(Ok(()))
    }

    fn print_tree(&self, console: &mut Console, job: &Job, tree: &Tree) -> Result<(), Failure> {
        if self.trace || self.ll1 {
            writeln!(console)?;
        }
        match self.wants_derivation() {
            true => print(console, tree.derivation(&job.show, !self.ll1 && !self.leftmost)),
            false => print(console, tree.outline(job.grammar, &job.show, &job.input)),
        }
    }
}

/// Whether the grammar is free of cycles and of rules that derive nothing, as an LR table needs.
fn is_sound(loaded: &Loaded) -> bool {
    check::derivations(&loaded.surface, &lower(&loaded.surface).grammar).is_empty()
}

fn print(console: &mut Console, mut lines: impl Iterator<Item = String>) -> Result<(), Failure> {
    despite_closed_pipe(lines.try_for_each(|line| console.print(&(line + "\n"))))
}

/// `bytes` with a `?` for each byte that is not UTF-8, so that offsets keep their meaning.
fn same_length_text(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len()))
        .collect()
}
