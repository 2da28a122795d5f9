//! `manche report`: the construction as text, as a page, or as a graph.

use super::arguments::GrammarArguments;
use super::language::read_symbols;
use crate::io::console::Console;
use crate::io::failure::{Failure, UNUSABLE, despite_closed_pipe};
use crate::io::printable::printable;
use crate::io::source::Source;
use crate::notation::Notation;
use crate::notation::load::Loaded;
use crate::report::{self, Medium, Request, Section};
use clap::ValueEnum;
use manche_compiler::analysis::{cycles, nullable};
use manche_compiler::automaton::StateId;
use manche_compiler::diagnostic::{Severity, has_errors};
use manche_compiler::table::Table;
use manche_compiler::{Built, check, lower};
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Exits with 0 whether or not there are conflicts. A grammar with other errors gets as much
of the report as can be made, and the exit code 2.

Examples:
  manche report expr.txt --algorithm slr --section sets,table
  manche report expr.txt --steps --first 'T * F'
  manche report src/parser.rs -o parser.html
  manche report parse.y --section states --state 17,40-42
  manche report expr.txt --dot | dot -Tpdf > expr.pdf";

/// Show the sets, states, tables and conflicts of a grammar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Report {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Write one self-contained page, with links and pictures
    #[arg(long, group = "medium")]
    html: bool,
    /// Write the automaton for Graphviz
    #[arg(long, group = "medium")]
    dot: bool,
    /// Draw the automaton
    #[arg(long, group = "medium")]
    svg: bool,
    /// Write to this file; the extensions .html, .dot and .svg imply their flags
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Show only these sections, separated by commas
    #[arg(short, long, value_name = "NAMES", value_delimiter = ',', ignore_case = true)]
    section: Vec<Section>,
    /// List and draw only these states, as in `4,7-9`
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',', value_parser = state_range)]
    state: Vec<RangeInclusive<usize>>,
    /// List the conflicts without searching for examples and fixes
    #[arg(long)]
    no_explain: bool,
    /// Show FIRST and FOLLOW round by round, with the production behind each terminal
    #[arg(long)]
    steps: bool,
    /// Show FIRST of this string of symbols; can be given several times
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    first: Vec<String>,
}

impl Report {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let medium = self.medium();
        let sections = self.sections(medium)?;
        let output = self.output.as_deref().filter(|&path| path != Path::new("-"));
        if let Some(path) = output.and_then(|path| path.canonicalize().ok())
            && self.grammar.file.canonicalize().is_ok_and(|grammar| grammar == path)
        {
            return Err(Failure::Message("the report would overwrite the grammar".to_owned()));
        }
        let loaded = self.grammar.load(console)?;
        let (mut built, _) = loaded.run_pipeline();
        if loaded.notation == Notation::Textbook {
            tolerate_endless_rules(&loaded, &mut built);
        }
        console.report(&loaded.source, &built.diagnostics);
        let (table, is_faulty) = (built.table.as_ref(), has_errors(&built.diagnostics));
        // With a name in doubt or an expansion cut short, the productions are not the user's.
        let is_unknown = || {
            has_errors(&check::names(&loaded.surface)) || !lower::lower(&loaded.surface).complete
        };
        if is_faulty && is_unknown()
            || table.is_none() && is_graph(medium) && sections != [Section::Nfa]
        {
            return Err(Failure::Reported);
        }
        let states = table.map_or(Ok(Vec::new()), |table| self.states(table))?;
        let mut strings = Vec::new();
        for text in &self.first {
            let symbols = read_symbols(
                console,
                &loaded,
                &built.grammar,
                &Source::new("--first", text.clone()),
            )?;
            strings.push(symbols.into_iter().map(|it| it.0).collect());
        }
        let request = Request {
            medium,
            sections,
            states,
            explain: !self.no_explain,
            steps: self.steps,
            strings,
        };
        let diagnostics = [&loaded.diagnostics[..], &built.diagnostics].concat();
        let report = report::Report::new(&loaded, &built.grammar, table, diagnostics, request);
        report.require_drawable()?;
        match output {
            Some(path) => save(&report, path)?,
            None => despite_closed_pipe(report.write(&mut |text| console.print(text)))?,
        }
        Ok(ExitCode::from(if is_faulty { UNUSABLE } else { 0 }))
    }

    fn medium(&self) -> Medium {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        match extension.map(str::to_ascii_lowercase).as_deref() {
            _ if self.html => Medium::Html,
            _ if self.dot => Medium::Dot,
            _ if self.svg => Medium::Svg,
            Some("html" | "htm") => Medium::Html,
            Some("dot" | "gv") => Medium::Dot,
            Some("svg") => Medium::Svg,
            _ => Medium::Text,
        }
    }

    fn sections(&self, medium: Medium) -> Result<Vec<Section>, Failure> {
        let exists = |section: &Section| match medium {
            Medium::Html => true,
            Medium::Text => !section.is_drawn(),
            Medium::Dot | Medium::Svg => matches!(section, Section::Automaton | Section::Nfa),
        };
        let wants_sets = self.steps || !self.first.is_empty();
        if !self.section.iter().all(exists)
            || is_graph(medium) && (wants_sets || self.section.len() > 1)
        {
            return Err(Failure::Message(match is_graph(medium) {
                true => "dot and SVG hold only the automaton, or with `--section nfa` the nondeterministic one".to_owned(),
                false => "`diagrams` and `automaton` are pictures; add `--html`".to_owned(),
            }));
        }
        let is_wanted = |section: &Section| match medium {
            _ if wants_sets && *section == Section::Sets => true,
            _ if !self.section.is_empty() => self.section.contains(section),
            Medium::Html => true,
            _ => !wants_sets && *section != Section::Nfa,
        };
        let mut sections: Vec<Section> =
            Section::value_variants().iter().copied().filter(exists).filter(is_wanted).collect();
        sections.sort_by_key(|&it| medium == Medium::Html && it != Section::Conflicts);
        Ok(sections)
    }

    fn states(&self, table: &Table) -> Result<Vec<StateId>, Failure> {
        let last = table.rows.len() - 1;
        if let Some(beyond) = self.state.iter().map(|range| *range.end()).find(|&it| it > last) {
            let title = table.algorithm.title();
            return Err(Failure::Message(format!(
                "there is no state {beyond}: the {title} automaton has states 0 to {last}"
            )));
        }
        let states: BTreeSet<usize> = self.state.iter().cloned().flatten().collect();
        Ok(states.into_iter().map(StateId::new).collect())
    }
}

/// Courses show a conflict with a few rules that have no base case. Those get their table.
fn tolerate_endless_rules(loaded: &Loaded, built: &mut Built) {
    let grammar = &built.grammar;
    let endless = check::derivations(&loaded.surface, grammar);
    let is_only_fault = built.diagnostics.iter().all(|it| !it.is_error() || endless.contains(it));
    if endless.is_empty() || !is_only_fault || !cycles(grammar, &nullable(grammar)).is_empty() {
        return;
    }
    built.table = Table::new(grammar, loaded.surface.algorithm).ok();
    if built.table.is_some() {
        built.diagnostics.iter_mut().for_each(|it| it.severity = Severity::Warning);
    }
}

fn is_graph(medium: Medium) -> bool {
    matches!(medium, Medium::Dot | Medium::Svg)
}

fn state_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a number such as `4`, or a rising range such as `7-9`"),
    }
}

fn save(report: &report::Report, path: &Path) -> Result<(), Failure> {
    let failure = |error| Failure::Message(format!("cannot write `{}`: {error}", path.display()));
    let mut file = BufWriter::new(File::create(path).map_err(failure)?);
    report.write(&mut |text| file.write_all(printable(text).as_bytes()).map_err(failure))?;
    file.flush().map_err(failure)
}
