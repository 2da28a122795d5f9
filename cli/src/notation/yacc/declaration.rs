//! Reads the `%` declarations that shape the grammar, and passes over the others.

use super::Parsed;
use super::parse::{Mention, Parser};
use super::scan::{Symbol, Token};
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Associativity, Try};

/// The directives that [`Parser::directive`] reads.
const READ: &str = "binary default-prec define error expect expect-rr glr-parser left no-default-prec \
    nonassoc nterm precedence right start term token";

/// The directives of Bison and Berkeley yacc that concern only the generated code.
const PASSED_OVER: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files header ident initial-action language lex-param locations \
    name-prefix no-lines nondeterministic-parser output param parse-param printer pure-parser \
    require skeleton token-table type union verbose yacc";

fn lists(directives: &str, name: &str) -> bool {
    directives.split(' ').any(|listed| listed == name)
}

impl Parser<'_> {
    /// Whether a directive that is known to start a declaration comes next.
    pub(super) fn starts_declaration(&self) -> bool {
        matches!(self.peek(), Token::Directive(name) if lists(READ, name) || lists(PASSED_OVER, name))
    }

    /// Reads a declaration, a prologue or a spare `;`, and says whether there was one.
    pub(super) fn declaration(&mut self) -> Parsed<bool> {
        if let Token::Directive(name) = self.peek() {
            let location = self.advance();
            self.directive(name, location)?;
        } else if self.eat(&Token::Prologue) {
            self.dropped.prologues += 1;
        } else {
            return Ok(self.eat(&Token::Mark(';')));
        }
        Ok(true)
    }

    fn directive(&mut self, name: &str, location: Location) -> Parsed<()> {
        let keyword = if name == "binary" { "nonassoc" } else { name };
        if let Some(associativity) =
            Associativity::ALL.into_iter().find(|it| it.keyword() == keyword)
        {
            let members = self.symbols(name, false)?;
            self.file.levels.push((associativity, members));
            return Ok(());
        }
        match name {
            "token" | "term" => {
                let tokens = self.symbols(name, true)?;
                self.file.tokens.extend(tokens);
            }
            "nterm" => {
                let nonterminals = self.symbols(name, false)?;
                self.file.nonterminals.extend(nonterminals);
            }
            "start" => {
                let starts = self.symbols(name, false)?;
                self.file.starts.extend(starts);
            }
            "expect" | "expect-rr" => {
                let count = self.number().ok_or_else(|| self.expected("a number of conflicts"))?;
                let count = usize::try_from(count).unwrap_or(usize::MAX);
                let (counts, _) = self.file.expected.get_or_insert((Default::default(), location));
                match name {
                    "expect" => counts.shift_reduce = count,
                    _ => counts.reduce_reduce = count,
                }
            }
            "glr-parser" => self.file.tried = Some(Try { is_first: false, location }),
            "default-prec" | "no-default-prec" => {
                self.file.no_default_precedence = name == "no-default-prec";
            }
            "define" if self.written().trim_matches('"') == "lr.type" => self.algorithm()?,
            "define"
                if self.written().trim_matches('"').replace('_', "-").trim_end_matches('s')
                    == "lr.keep-unreachable-state" =>
            {
                self.keep_unreachable_states()?;
            }
            "error" => self.error_example()?,
            "prec" | "empty" | "dprec" | "merge" => {
                let message = format!("`%{name}` can stand only inside an alternative");
                return Err(Diagnostic::error(location, message));
            }
            _ => self.pass_over(name, location),
        }
        Ok(())
    }

    /// Reads one or more symbols with their tags and numbers, and with aliases if `aliased`.
    fn symbols(&mut self, directive: &str, aliased: bool) -> Parsed<Vec<Mention>> {
        let mut symbols = Vec::new();
        loop {
            self.dropped.type_tags += usize::from(self.eat(&Token::Tag));
            let Some((symbol, location)) = self.symbol() else { break };
            match self.number() {
                Some(0) => self.file.ends.push(symbol.clone()),
                Some(_) => self.dropped.token_numbers += 1,
                None => {}
            }
            if let Token::Symbol(alias @ Symbol::String(_)) = self.peek()
                && aliased
                && !matches!(symbol, Symbol::String(_))
            {
                let alias = (alias.clone(), self.advance());
                self.file.aliases.push((alias, symbol.clone()));
                self.dropped.aliases += 1;
            }
            symbols.push((symbol, location));
        }
        if symbols.is_empty() {
            return Err(self.expected(&format!("a symbol after `%{directive}`")));
        }
        Ok(symbols)
    }

    /// Reads `lr.type` and its value.
    fn algorithm(&mut self) -> Parsed<()> {
        self.advance();
        self.file.algorithm = match self.written().trim_matches(['"', '{', '}', ' ']) {
            "lalr" => Algorithm::Lalr,
            "ielr" => Algorithm::Ielr,
            "canonical-lr" => Algorithm::Canonical,
            _ => return Err(self.expected("`lalr`, `ielr` or `canonical-lr`")),
        };
        self.advance();
        Ok(())
    }

    /// Reads `lr.keep-unreachable-state` and its value, if it has one.
    fn keep_unreachable_states(&mut self) -> Parsed<()> {
        self.advance();
        let has_value =
            matches!(self.peek(), Token::Symbol(_) | Token::Code) && !self.starts_rule();
        self.file.keeps_unreachable_states = match self.written().trim_matches(['"', '{', '}', ' '])
        {
            _ if !has_value => true,
            "true" | "" => true,
            "false" => false,
            _ => return Err(self.expected("`true` or `false`")),
        };
        if has_value {
            self.advance();
        }
        Ok(())
    }

    /// Passes over goyacc's `%error tokens: "message"`, which only words an error.
    fn error_example(&mut self) -> Parsed<()> {
        while matches!(self.peek(), Token::Symbol(_)) {
            self.advance();
        }
        if !(self.eat(&Token::Mark(':')) && matches!(self.peek(), Token::Symbol(Symbol::String(_))))
        {
            return Err(self.expected("`:` and a message, as goyacc's `%error` has"));
        }
        self.advance();
        self.dropped.directive("error");
        Ok(())
    }

    fn pass_over(&mut self, name: &str, location: Location) {
        if !(name == "define" || lists(PASSED_OVER, name)) {
            let message = format!("unknown directive `%{name}` is passed over");
            self.warnings.push(Diagnostic::warning(location, message));
        }
        self.dropped.directive(name);
        while !self.starts_rule()
            && matches!(
                self.peek(),
                Token::Symbol(_) | Token::Number(_) | Token::Tag | Token::Code | Token::Mark('=')
            )
        {
            self.advance();
        }
    }
}
