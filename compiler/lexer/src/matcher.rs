//! The literals, tokens and skips of a grammar, each with its pattern and with what it does.

use crate::modes::Modes;
use crate::pattern;
use manche_front::surface::{self, Definition, Input, Placement, Spelling, Token, Transition};
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::{Grammar, TerminalId};
use manche_lr::sort::sort_by;
use proc_macro2::TokenStream;
use regex_syntax::hir::Hir;
use std::collections::HashMap;

/// One literal, token or skip, as one mode declares it.
#[derive(Clone, Default)]
pub struct Matcher {
    /// What it yields; `None` for a skip.
    pub terminal: Option<TerminalId>,
    /// The function that extends its match.
    pub then: Option<TokenStream>,
    /// The shortest text on which it wins.
    pub sample: Vec<u8>,
    /// What it does to the lexer's state.
    pub change: Change,
    /// 1 for an opening bracket that suspends indentation, and -1 for a closing one.
    pub bracket: i8,
    pub(crate) mode: usize,
    pub(crate) contextual: bool,
    pub(crate) is_literal: bool,
    pub(crate) allow_unused: bool,
    pub(crate) label: Option<String>,
    pub(crate) location: Location,
}

/// What a match does to the lexer's state.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Change {
    /// Nothing.
    #[default]
    Stay,
    /// Enters this mode, and keeps the present one under it.
    Push(usize),
    /// Goes back to the mode underneath.
    Pop,
    /// Enters this mode in place of the present one.
    Switch(usize),
    /// Ends a line, for `indentation`.
    LineBreak,
}

impl Matcher {
    /// Whether it does more than yield a token or drop text.
    pub(crate) fn has_effect(&self) -> bool {
        self.change != Change::Stay || self.bracket != 0
    }

    /// The mode that it enters.
    pub(crate) fn target(&self) -> Option<usize> {
        let (Change::Push(mode) | Change::Switch(mode)) = self.change else { return None };
        Some(mode)
    }

    /// What a message calls it; `skip` if it is one.
    pub(crate) fn name(&self, grammar: &Grammar, skip: &str) -> String {
        let name = |it: TerminalId| format!("token `{}`", grammar.terminals[it.index()].name);
        self.terminal.map_or(skip.to_owned(), name)
    }
}

/// The matchers with their alternatives, in the order in which they win ties. One that has a
/// mistake in it is reported and left out.
pub(crate) fn collect(
    surface: &surface::Grammar,
    grammar: &Grammar,
    modes: &Modes,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(Matcher, Vec<Hir>)> {
    let mut collector = Collector { surface, modes, diagnostics, all: Vec::new() };
    let mut declarations: HashMap<String, Vec<&Token>> = HashMap::new();
    for token in &surface.tokens {
        let known = declarations.entry(token.spelling.text()).or_default();
        if known.iter().all(|it| it.placement.mode != token.placement.mode) {
            known.push(token);
        }
    }
    for (index, terminal) in grammar.terminals.iter().enumerate() {
        let base = Matcher {
            terminal: Some(TerminalId::new(index)),
            is_literal: terminal.literal.is_some(),
            label: terminal.declaration.and_then(|it| surface.tokens[it].label.clone()),
            location: terminal.location,
            bracket: bracket(surface, &terminal.name),
            ..Matcher::default()
        };
        match (declarations.get(&terminal.name), &terminal.literal) {
            (Some(tokens), _) => tokens.iter().for_each(|it| collector.token(it, base.clone())),
            (None, Some(text)) => {
                let hir = collector.literal(text, false, base.location);
                collector.add(base, &Placement::default(), hir);
            }
            (None, None) => {}
        }
    }
    for skip in &surface.skips {
        let (then, location) = (skip.then.clone(), skip.pattern.location);
        let hirs = pattern::regex(&skip.pattern, surface.input, skip.ignore_case);
        let matcher =
            Matcher { then, location, allow_unused: skip.allow_unused, ..Matcher::default() };
        collector.add(matcher, &skip.placement, hirs);
    }
    let mut all = collector.all;
    if let Some(indentation) = &surface.indentation {
        let matcher = Matcher {
            change: Change::LineBreak,
            location: indentation.location,
            ..Matcher::default()
        };
        all.push((matcher, [&b"\n"[..], b"\r\n", b"\r"].map(Hir::literal).into()));
    }
    // A mode's own come before those of its parent.
    sort_by(&mut all, &|(it, _)| it.location.start as u32);
    sort_by(&mut all, &|(it, _)| {
        u32::from(it.change != Change::LineBreak) * 2 + u32::from(!it.is_literal)
    });
    sort_by(&mut all, &|(it, _)| u32::MAX - modes.lineages[it.mode].len() as u32);
    all
}

fn bracket(surface: &surface::Grammar, name: &str) -> i8 {
    let pairs = surface.indentation.iter().flat_map(|it| &it.brackets);
    let is_on = |side: usize| pairs.clone().any(|pair| pair[side].text() == name);
    i8::from(is_on(0)) - i8::from(is_on(1))
}

struct Collector<'a> {
    surface: &'a surface::Grammar,
    modes: &'a Modes<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    all: Vec<(Matcher, Vec<Hir>)>,
}

impl Collector<'_> {
    fn token(&mut self, token: &Token, base: Matcher) {
        let location = token.spelling.location();
        let hirs = match (&token.spelling, &token.definition) {
            (Spelling::Literal(it), _) => self.literal(&it.bytes, token.ignore_case, location),
            (_, Definition::Pattern(it)) => {
                pattern::regex(it, self.surface.input, token.ignore_case)
            }
            _ => return,
        };
        let Token { contextual, allow_unused, .. } = *token;
        let matcher =
            Matcher { then: token.then.clone(), contextual, allow_unused, location, ..base };
        self.add(matcher, &token.placement, hirs);
    }

    fn literal(
        &self,
        text: &[u8],
        ignore_case: bool,
        location: Location,
    ) -> Result<Vec<Hir>, Diagnostic> {
        if self.surface.input == Input::Text && std::str::from_utf8(text).is_err() {
            return Err(Diagnostic::error(location, "this literal is not UTF-8")
                .help("to parse bytes, declare `type Input = [u8];`"));
        }
        let ignore_case = ignore_case || self.surface.ignore_case;
        Ok(vec![if ignore_case { pattern::any_case(text) } else { Hir::literal(text) }])
    }

    fn add(&mut self, matcher: Matcher, placement: &Placement, hirs: Result<Vec<Hir>, Diagnostic>) {
        let change = match &placement.transition {
            None => None,
            Some(Transition::Pop) => Some(Change::Pop),
            Some(Transition::Push(name)) => {
                self.modes.find(name, self.diagnostics).map(Change::Push)
            }
            Some(Transition::Switch(name)) => {
                self.modes.find(name, self.diagnostics).map(Change::Switch)
            }
        };
        let (mode, change) = (self.modes.of(placement), change.unwrap_or_default());
        match hirs {
            Ok(hirs) => self.all.push((Matcher { mode, change, ..matcher }, hirs)),
            Err(error) => self.diagnostics.push(error),
        }
    }
}
