//! Spells the terminals, and declares them: for the built-in lexer, or as the user's own tokens.

use super::super::Parsed;
use super::super::analysis::tuple;
use super::super::names::snake_case;
use super::super::syntax::{Comments, Conversion, Kind, Lexer, MatchEntry, Selection, Symbol};
use super::output::{Output, STEP, raw_string};
use super::pattern::without_empty;
use super::{Writer, bindings};
use manche_compiler::diagnostic::Diagnostic;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};
use std::collections::HashSet;

/// What LALRPOP skips if the `match` block skips nothing.
const WHITE_SPACE: &str = r"\s+";

impl<'a> Writer<'a> {
    /// The declarations of all tokens.
    pub(super) fn tokens(&mut self) -> Parsed<Output> {
        let mut out = Output::default();
        match self.analysis.file.lexer.as_ref().map(|it| &it.0) {
            Some(Lexer::Extern { token_type, tokens }) => {
                tokens.iter().for_each(|it| self.own_token(&mut out, it, token_type));
                let mut used = self.used_terminals().into_iter();
                if let Some((it, _)) = used.find(|it| self.spelling(it.0).is_none()) {
                    return Err(Diagnostic::error(it.location, "`extern` has no such token"));
                }
            }
            Some(Lexer::Match(entries)) => self.lexer(&mut out, entries)?,
            None => {
                let comments = Comments::default();
                self.lexer(
                    &mut out,
                    &[MatchEntry { pattern: None, terminal: None, tier: 0, comments }],
                )?;
            }
        }
        Ok(out)
    }

    /// The strings and regular expressions of the rules, each once, with what it could be called.
    fn used_terminals(&self) -> Vec<(&'a Symbol, String)> {
        let (analysis, mut found, mut seen) = (self.analysis, Vec::new(), HashSet::new());
        for instance in &analysis.instances {
            let rule = &analysis.file.rules[instance.rule];
            for alternative in &instance.alternatives {
                let count = alternative.members.iter().filter(|it| !it.symbol.is_marker()).count();
                for member in &alternative.members {
                    let wish = match &member.selection {
                        Selection::Named(name) if count > 1 && name.len() > 2 => name,
                        _ => &rule.name,
                    };
                    let mut pending = vec![&member.symbol];
                    while let Some(symbol) = pending.pop() {
                        match &symbol.kind {
                            Kind::Literal(_) | Kind::Regex(_)
                                if seen.insert(symbol.to_string()) =>
                            {
                                found.push((symbol, wish.clone()));
                            }
                            // Its instance has those of its arguments that are terminals.
                            Kind::Name(..) if analysis.copied.contains(&symbol.to_string()) => {}
                            _ => pending.extend(symbol.children().into_iter().rev()),
                        }
                    }
                }
            }
        }
        found
    }

    /// Gives `terminal` a spelling, which is a name if it `is_pattern`.
    fn spell_terminal(&mut self, terminal: &Symbol, is_pattern: bool, wish: &str) -> String {
        let mut capitals = |text: &str| self.names.fresh(&snake_case(text, wish).to_uppercase());
        let spelling = match &terminal.kind {
            _ if self.spellings.contains_key(&terminal.to_string()) => None,
            Kind::Literal(text) if !is_pattern && !text.is_empty() => Some(format!("{text:?}")),
            Kind::Literal(text) => Some(capitals(text)),
            Kind::Name(name, _) => Some(self.own_name(name)),
            _ => Some(capitals("")),
        };
        self.spellings.entry(terminal.to_string()).or_insert(spelling.unwrap_or_default()).clone()
    }

    fn own_token(&mut self, out: &mut Output, token: &Conversion, token_type: &str) {
        let spelling = self.spell_terminal(&token.terminal, false, "token");
        let (mut pattern, values) = (String::new(), bindings::numbered(token.types.len()));
        for (index, part) in token.pattern.iter().enumerate() {
            pattern += &format!("{part}{}", values.get(index).map_or("", |it| it));
        }
        let declaration = if !values.is_empty() {
            format!(": {} = {pattern} => {};", tuple(&token.types), tuple(&values))
        } else if self.analysis.is_wanted(&token.terminal) {
            format!(": {token_type} = whole @ {pattern} => whole;")
        } else {
            format!(" = {pattern};")
        };
        out.comments(1, &token.comments.above, false);
        self.attributes(out, 1, &token.attributes, &["cfg"]);
        out.push(STEP);
        out.located(&format!("token {spelling}{declaration}"), token.terminal.location);
        out.end_line(&token.comments.beside);
    }

    /// Of two patterns the earlier wins a tie, so the order of the `match` block keeps its tiers.
    fn lexer(&mut self, out: &mut Output, entries: &[MatchEntry]) -> Parsed<()> {
        let used = self.used_terminals();
        let key = |terminal: &Option<Symbol>| terminal.as_ref().map(Symbol::to_string);
        let declared: HashSet<String> = entries.iter().filter_map(|it| key(&it.terminal)).collect();
        let mut others: Vec<_> =
            used.iter().filter(|it| !declared.contains(&it.0.to_string())).collect();
        // Each pattern and literal, after its tier.
        let (mut patterns, mut literals) = (Vec::new(), Vec::new());
        if !entries.iter().any(|it| it.pattern.is_some() && it.terminal.is_none()) {
            out.line(1, &format!("skip {};", raw_string(WHITE_SPACE)));
            patterns.push((0, WHITE_SPACE.to_owned()));
        }
        for entry in entries {
            out.comments(1, &entry.comments.above, false);
            let tier = entry.tier + 1;
            let Some(pattern) = &entry.pattern else {
                for (terminal, wish) in others.drain(..) {
                    let is_regex = matches!(terminal.kind, Kind::Regex(_));
                    let name = self.spell_terminal(terminal, is_regex, &snake_case(wish, "token"));
                    if is_regex {
                        out.push(STEP);
                        let line = format!("token {name} = {};", raw_string(&regex(terminal)));
                        out.located(&line, terminal.location);
                        out.end_line(&[]);
                        patterns.push((tier, regex(terminal)));
                    }
                    literals.push((tier, *terminal));
                }
                out.comments(1, &entry.comments.beside, false);
                continue;
            };
            let Some(terminal) = &entry.terminal else {
                out.push(STEP);
                out.located(&format!("skip {};", raw_string(&regex(pattern))), pattern.location);
                out.end_line(&entry.comments.beside);
                patterns.push((tier, regex(pattern)));
                continue;
            };
            if self.spelling(terminal).is_some() {
                out.comments(1, &entry.comments.beside, false);
                continue;
            }
            let same = entries.iter().filter(|it| key(&it.terminal) == key(&entry.terminal));
            let sources: Vec<String> = same.flat_map(|it| &it.pattern).map(regex).collect();
            let line = if let (Kind::Literal(text), 1) = (&pattern.kind, sources.len()) {
                self.spellings.insert(terminal.to_string(), format!("{text:?}"));
                literals.push((tier, pattern));
                format!("token {text:?};")
            } else {
                let wish = used.iter().find(|it| it.0.to_string() == terminal.to_string());
                let wish = snake_case(wish.map_or("", |it| &it.1), "token");
                let name = self.spell_terminal(terminal, true, &wish);
                let source = match &sources[..] {
                    [only] => only.clone(),
                    _ => format!("(?:{})", sources.join(")|(?:")),
                };
                if let Kind::Literal(text) = &terminal.kind {
                    out.line(1, &format!("#[label({text:?})]"));
                }
                patterns.push((tier, source.clone()));
                format!("token {name} = {};", raw_string(&source))
            };
            out.push(STEP);
            out.located(&line, pattern.location);
            out.end_line(&entry.comments.beside);
        }
        if let Some((terminal, _)) = others.first() {
            return Err(Diagnostic::error(
                terminal.location,
                "the `match` block has no such token",
            )
            .help("list it there, or add `_`"));
        }
        self.note_hidden_literals(&patterns, &literals);
        Ok(())
    }

    /// In LALRPOP a pattern beats a literal of a later tier, which is then never read.
    fn note_hidden_literals(
        &mut self,
        patterns: &[(usize, String)],
        literals: &[(usize, &Symbol)],
    ) {
        let longest = PikeVM::config().match_kind(MatchKind::All);
        for (tier, pattern) in patterns {
            let later: Vec<_> = literals.iter().filter(|it| it.0 > *tier).collect();
            let regex = (!later.is_empty())
                .then(|| PikeVM::builder().configure(longest.clone()).build(pattern).ok());
            let Some(Some(regex)) = regex else { continue };
            let mut cache = regex.create_cache();
            for (_, literal) in later {
                if let Kind::Literal(text) = &literal.kind
                    && let Some(found) =
                        regex.find(&mut cache, Input::new(text).anchored(Anchored::Yes))
                    && found.end() == text.len()
                {
                    let note = format!(
                        "LALRPOP never reads {literal}, since `{pattern}` goes first; now the literal wins"
                    );
                    self.notes.push((literal.location, note));
                }
            }
        }
    }
}

/// The regular expression for a string or a regular expression of the file.
fn regex(pattern: &Symbol) -> String {
    match &pattern.kind {
        Kind::Literal(text) => regex_syntax::escape(text),
        Kind::Regex(source) => without_empty(source),
        _ => String::new(),
    }
}
