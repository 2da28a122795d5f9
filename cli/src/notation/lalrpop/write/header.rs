//! Writes what comes before the rules, and lists what a person has to see to.

use super::super::code::{Piece, bound_names, mentions, pieces, tokens};
use super::super::syntax::{Action, Alternative, Kind, Lexer, Selection};
use super::Writer;
use super::action::{OWN_MACROS, with_aliases};
use super::output::{Output, STEP, indented};
use manche_compiler::diagnostic::Location;
use manche_compiler::surface::keyword::escaped;

/// The attributes of a module that a grammar can have too.
const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

/// The names that belong to `lalrpop_util`.
const RUNTIME_NAMES: [&str; 3] = ["lalrpop_util", "ParseError", "ErrorRecovery"];

impl Writer<'_> {
    pub(super) fn token_type(&self) -> Option<&String> {
        match &self.analysis.file.lexer {
            Some((Lexer::Extern { token_type, .. }, ..)) => Some(token_type),
            _ => None,
        }
    }

    /// The `use` lines, with those that LALRPOP implies.
    pub(super) fn uses(&self, out: &mut Output) {
        let file = self.analysis.file;
        out.comments(0, &file.opening, false);
        for (path, comments) in &file.uses {
            out.comments(0, &comments.above, false);
            out.push(&format!("use {};", indented(path, 0)));
            out.end_line(&comments.beside);
        }
        let names_token = |text: &String| tokens(text).any(|it| it == "Token");
        let typed = file.rules.iter().flat_map(|it| &it.value_type);
        let mut types = file.header.parameters.iter().map(|it| &it.1).chain(typed);
        let is_lalrpops = |it: &String| it.contains("Token<'input>") && !it.contains("::Token");
        if self.token_type().is_none()
            && types.any(is_lalrpops)
            && !file.uses.iter().any(|it| names_token(&it.0))
        {
            out.line(0, "use lalrpop_util::lexer::Token;");
        }
        let actions = self.analysis.alternatives().flat_map(|it| &it.action);
        let aliased: String = actions.map(|it| with_aliases(&it.code) + "\n").collect();
        for name in OWN_MACROS.iter().filter(|it| mentions(&aliased, &format!("own_{it}"))) {
            out.line(
                0,
                &format!("use {name} as own_{name}; // In an action, `{name}!` is Manche's."),
            );
        }
        out.gap();
    }

    /// The `grammar` line and the types.
    pub(super) fn header(&mut self, out: &mut Output, name: &str, attributes: &[String]) {
        let (analysis, header) = (self.analysis, &self.analysis.file.header);
        out.comments(1, &header.comments.above, false);
        self.attributes(out, 1, &header.attributes, &LINT_LEVELS);
        attributes.iter().for_each(|it| out.line(1, &format!("#[{it}]")));
        if self.shows_empty_rules() {
            out.line(1, "#[empty_at_next_token]");
        }
        let mut parameters: Vec<String> =
            header.parameters.iter().map(|(name, it)| format!("{}: {it}", escaped(name))).collect();
        if self.needs_input() {
            parameters.push("input: &'input str".to_owned());
        }
        let between = |opening: &str, text: &str, closing: &str| {
            if text.is_empty() { String::new() } else { format!("{opening}{text}{closing}") }
        };
        let line = format!(
            "pub grammar {name}{}{}{};",
            between("<", &header.generics, ">"),
            between("(", &parameters.join(", "), ")"),
            between(" where ", &header.bounds, ""),
        );
        out.push(STEP);
        out.located(&line, header.location);
        out.end_line(&header.comments.beside);
        if let Some(token_type) = self.token_type() {
            out.line(1, &format!("type Token = {token_type};"));
            analysis
                .file
                .position_type
                .iter()
                .for_each(|it| out.line(1, &format!("type Position = {it};")));
        }
        if self.has_error_type {
            let arguments = &analysis.types.error_arguments;
            out.line(1, &format!("type Error = lalrpop_util::ParseError<{arguments}>;"));
        }
    }

    /// Whether a position can depend on where a rule stands that matched nothing.
    fn shows_empty_rules(&self) -> bool {
        let analysis = self.analysis;
        let is_empty =
            |it: &Alternative| it.members.iter().all(|it| analysis.inlining.can_vanish(&it.symbol));
        let mut kept =
            analysis.instances.iter().filter(|it| !analysis.file.rules[it.rule].is_inline());
        analysis
            .alternatives()
            .flat_map(Alternative::symbols)
            .any(|it| it.is_marker() && analysis.is_wanted(it))
            && kept.any(|it| it.alternatives.iter().any(is_empty))
    }

    /// Whether an action uses `input`, which LALRPOP's own lexer adds to the parameters.
    fn needs_input(&self) -> bool {
        let analysis = self.analysis;
        let uses_input = |alternative: &Alternative| {
            let words: Vec<&str> =
                alternative.action.iter().flat_map(|it| tokens(&it.code)).collect();
            let is_variable = |at: usize| {
                words[at] == "input"
                    && (at == 0 || !matches!(words[at - 1], "." | "::"))
                    && !matches!(words.get(at + 1), Some(&(":" | "::" | "(")))
            };
            let binds = |selection: &Selection| matches!(selection, Selection::Named(it) if bound_names(it).any(|it| it == "input"));
            (0..words.len()).any(is_variable)
                && !alternative.members.iter().any(|it| binds(&it.selection))
                || alternative
                    .symbols()
                    .any(|it| matches!(it.kind, Kind::Recovery) && analysis.is_wanted(it))
        };
        self.token_type().is_none()
            && !analysis.file.header.parameters.iter().any(|it| it.0 == "input")
            && analysis.alternatives().any(uses_input)
    }

    /// Says how each parser is called now.
    pub(super) fn note_call_sites(&mut self, name: &str) {
        let analysis = self.analysis;
        let recovers = analysis
            .alternatives()
            .flat_map(Alternative::symbols)
            .any(|it| matches!(it.kind, Kind::Recovery));
        let input = if self.token_type().is_some() { "tokens" } else { "input" };
        let old: Vec<&str> =
            analysis.file.header.parameters.iter().map(|it| it.0.as_str()).collect();
        let new = [&old[..], if self.needs_input() { &["input"] } else { &[] }].concat().join(", ");
        let old = [&old[..], &[input]].concat().join(", ");
        let method = if recovers { "without_repair().recover" } else { "parse" };
        for rule in analysis
            .file
            .rules
            .iter()
            .filter(|it| it.visibility.is_some() && it.parameters.is_empty())
        {
            let (before, after) = (&rule.name, &self.spellings[&rule.name]);
            let note = format!(
                "replace `{before}Parser::new().parse({old})` with `{name}::{after}({new}).{method}({input})`"
            );
            self.notes.push((rule.location, note));
        }
        let is_typed = self.token_type().is_some() && analysis.file.position_type.is_some();
        let error = if is_typed { "TokenError" } else { "Error" };
        let note = format!(
            "remove LALRPOP from `build.rs`, and put this module in place of `lalrpop_mod!`; callers get a `manche::{error}` for a `ParseError`"
        );
        self.notes.push((analysis.file.header.location, note));
    }

    /// Lists the lines of `text` that keep `lalrpop_util` in use.
    pub(super) fn note_runtime(&mut self, text: &str) {
        let (mut start, mut is_noted) = (0, false);
        for (piece, word) in pieces(text) {
            if piece == Piece::Word
                && RUNTIME_NAMES.contains(&word)
                && text.contains("lalrpop_util")
                && !is_noted
            {
                let location = Location { start, end: start + word.len() };
                self.notes.push((
                    location,
                    format!("this names `{word}`, so `lalrpop-util` is still needed"),
                ));
                is_noted = true;
            }
            is_noted &= !word.contains('\n');
            start += word.len();
        }
        let is_fallible =
            |it: &&Alternative| matches!(it.action, Some(Action { is_fallible: true, .. }));
        if let Some(first) = self.analysis.alternatives().find(is_fallible) {
            let note = "`=>?` actions still fail with a `lalrpop_util::ParseError`, which callers find in `ErrorKind::Action`; to be rid of it, change `type Error`";
            self.notes.push((first.location, note.to_owned()));
        }
    }
}
