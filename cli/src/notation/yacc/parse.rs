//! From tokens to the declarations and productions of a file, in the file's order.

use super::scan::{self, Symbol, Token};
use super::{Dropped, MID_RULE, Parsed, remark};
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Associativity, Try};
use manche_compiler::table::ConflictCounts;

/// A symbol and where it is written.
pub(super) type Mention = (Symbol, Location);

/// What a file says about its grammar.
#[derive(Default)]
pub(super) struct File {
    /// What `%token` declares.
    pub(super) tokens: Vec<Mention>,
    /// Each alias, with the token that it stands for.
    pub(super) aliases: Vec<(Mention, Symbol)>,
    /// The tokens with the number 0.
    pub(super) ends: Vec<Symbol>,
    /// What `%nterm` declares.
    pub(super) nonterminals: Vec<Mention>,
    pub(super) levels: Vec<(Associativity, Vec<Mention>)>,
    pub(super) starts: Vec<Mention>,
    pub(super) expected: Option<(ConflictCounts, Location)>,
    pub(super) algorithm: Algorithm,
    /// What `%glr-parser` stands for.
    pub(super) tried: Option<Try>,
    /// The rules that a comment marks as inline.
    pub(super) inline: Vec<Symbol>,
    pub(super) keeps_unreachable_states: bool,
    /// Whether only `%prec` gives a production a level.
    pub(super) no_default_precedence: bool,
    /// Those of mid-rule actions follow the production that holds them.
    pub(super) productions: Vec<Production>,
    /// The first `%%`.
    pub(super) separator: Location,
}

pub(super) struct Production {
    pub(super) left: Mention,
    pub(super) right: Vec<Mention>,
    pub(super) precedence: Option<Mention>,
    pub(super) tried: Option<Try>,
    pub(super) location: Location,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, Location)],
    position: usize,
    mid_rule_actions: usize,
    pub(super) file: File,
    pub(super) dropped: &'a mut Dropped,
    pub(super) warnings: &'a mut Vec<Diagnostic>,
}

/// Parses `text`.
pub(super) fn file(
    text: &str,
    dropped: &mut Dropped,
    warnings: &mut Vec<Diagnostic>,
) -> Parsed<File> {
    let tokens = &scan::tokens(text)?;
    let file = File::default();
    let mut parser =
        Parser { text, tokens, position: 0, mid_rule_actions: 0, file, dropped, warnings };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

impl<'a> Parser<'a> {
    pub(super) fn peek(&self) -> &'a Token {
        &self.tokens[self.position].0
    }

    pub(super) fn here(&self) -> Location {
        self.tokens[self.position].1
    }

    /// The next token as it is written.
    pub(super) fn written(&self) -> &'a str {
        &self.text[self.here().start..self.here().end]
    }

    /// Where `comment` stands between the last token and the next, if it does.
    fn remark(&self, comment: &str) -> Option<Location> {
        let gap = self.position.checked_sub(1).map_or(0, |it| self.tokens[it].1.end);
        let start = gap + self.text[gap..self.here().start].find(comment)?;
        Some(Location { start, end: start + comment.len() })
    }

    fn try_remark(&self) -> Option<Try> {
        let with = |is_first: bool| {
            Some(Try { is_first, location: self.remark(remark::TRY[usize::from(is_first)])? })
        };
        with(true).or_else(|| with(false))
    }

    /// Moves past the next token, unless it is the last, and gives its location.
    pub(super) fn advance(&mut self) -> Location {
        let location = self.here();
        self.position += usize::from(*self.peek() != Token::End);
        location
    }

    pub(super) fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        self.position += usize::from(found);
        found
    }

    /// Reads a symbol, unless it is the name that starts a rule.
    pub(super) fn symbol(&mut self) -> Option<Mention> {
        match self.peek() {
            Token::Symbol(symbol) if !self.starts_rule() => Some((symbol.clone(), self.advance())),
            _ => None,
        }
    }

    pub(super) fn number(&mut self) -> Option<u64> {
        let Token::Number(number) = self.peek() else { return None };
        self.advance();
        Some(*number)
    }

    /// Whether `name:` or `name[reference]:` comes next. That is why `;` can be left out.
    pub(super) fn starts_rule(&self) -> bool {
        let [(Token::Symbol(Symbol::Name(_)), _), rest @ ..] = &self.tokens[self.position..] else {
            return false;
        };
        matches!(
            rest,
            [(Token::Mark(':'), _), ..] | [(Token::Reference, _), (Token::Mark(':'), _), ..]
        )
    }

    /// The error for a next token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            Token::Code | Token::Prologue => "a block of code".to_owned(),
            Token::End if self.written().is_empty() => {
                let last = self.tokens[self.position.saturating_sub(1)].1;
                return Diagnostic::error(last, format!("expected {what}, but the file ends"));
            }
            _ => format!("`{}`", self.written()),
        };
        Diagnostic::error(self.here(), format!("expected {what}, found {found}"))
    }

    fn declarations(&mut self) -> Parsed<()> {
        loop {
            match self.peek() {
                Token::Separator => {
                    self.file.separator = self.advance();
                    return Ok(());
                }
                _ if self.starts_rule() => {
                    return Err(Diagnostic::error(self.here(), "this rule comes before `%%`")
                        .help("put a line with `%%` between the declarations and the rules"));
                }
                _ if self.declaration()? => {}
                _ => return Err(self.expected("a declaration or `%%`")),
            }
        }
    }

    fn rules(&mut self) -> Parsed<()> {
        while *self.peek() != Token::End {
            match self.peek() {
                Token::Symbol(name @ Symbol::Name(_)) => self.rule(name)?,
                _ if self.declaration()? => {}
                _ => return Err(self.expected("a rule such as `name: symbols;`")),
            }
        }
        self.dropped.epilogue = !self.text[self.here().end..].trim().is_empty();
        if self.file.productions.is_empty() {
            return Err(Diagnostic::error(self.file.separator, "no rules follow this `%%`"));
        }
        Ok(())
    }

    fn rule(&mut self, name: &Symbol) -> Parsed<()> {
        let written = self.written();
        self.file.inline.extend(self.remark(remark::INLINE).map(|_| name.clone()));
        let left = (name.clone(), self.advance());
        self.eat(&Token::Reference);
        if *self.peek() != Token::Mark(':') {
            return Err(self.expected(&format!("`:` after `{written}`")));
        }
        loop {
            let opening = self.advance();
            self.production(&left, opening)?;
            while self.eat(&Token::Mark(';')) {}
            if *self.peek() != Token::Mark('|') {
                return Ok(());
            }
        }
    }

    /// Reads what follows the `:` or `|` at `opening`.
    fn production(&mut self, left: &Mention, opening: Location) -> Parsed<()> {
        let place = self.file.productions.len();
        let (mut right, mut precedence, mut empty, mut action) = (Vec::new(), None, None, None);
        let mut tried = None;
        loop {
            // Before an action, it is that action's, should the action turn out to be in mid-rule.
            let remark = self.try_remark();
            tried = tried.or(remark.filter(|_| *self.peek() != Token::Code));
            if let Some(symbol) = self.symbol() {
                right.extend(action.take().map(|action| self.mid_rule(action)));
                right.push(symbol);
                self.eat(&Token::Reference);
                continue;
            }
            match self.peek() {
                // Old yacc has `=` before an action, and a mid-rule action can have a type.
                Token::Code | Token::Mark('=') | Token::Tag => {
                    right.extend(action.take().map(|action| self.mid_rule(action)));
                    action = Some((self.action()?, remark));
                }
                Token::Directive(name) if name == "empty" => empty = Some(self.advance()),
                Token::Directive(name) if name == "prec" => {
                    let directive = self.advance();
                    let level = self.symbol().ok_or_else(|| self.expected("a token after `%prec`"));
                    if precedence.replace(level?).is_some() {
                        return Err(Diagnostic::error(
                            directive,
                            "this alternative has two `%prec`",
                        ));
                    }
                }
                Token::Directive(name) if self.hint(name)? => {}
                Token::Mark('|' | ';') | Token::End | Token::Symbol(_) => break,
                _ if self.starts_declaration() => break,
                _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
            }
        }
        let location = match (right.first().zip(right.last()), empty) {
            (Some(_), Some(empty)) => {
                return Err(Diagnostic::error(
                    empty,
                    "`%empty` stands in an alternative with symbols",
                ));
            }
            (Some((first, last)), None) => first.1.to(last.1),
            (None, _) => empty.unwrap_or(opening),
        };
        let tried = tried.or(action.and_then(|it| it.1));
        let production = Production { left: left.clone(), right, precedence, tried, location };
        self.file.productions.insert(place, production);
        Ok(())
    }

    /// Moves past an action, and gives the location of its brace.
    fn action(&mut self) -> Parsed<Location> {
        let _ = self.eat(&Token::Mark('=')) || self.eat(&Token::Tag);
        let start = self.here().start;
        if !self.eat(&Token::Code) {
            return Err(self.expected("an action"));
        }
        self.eat(&Token::Reference);
        self.dropped.actions += 1;
        Ok(Location { start, end: start + 1 })
    }

    /// Moves past the directive `name` and its argument, if it is a hint for a GLR parser.
    fn hint(&mut self, name: &str) -> Parsed<bool> {
        if !matches!(name, "dprec" | "merge" | "expect" | "expect-rr") {
            return Ok(false);
        }
        let location = self.advance();
        if matches!(name, "dprec" | "merge") && self.file.tried.is_some() {
            let warning = Diagnostic::warning(location, format!("`%{name}` is passed over"));
            self.warnings.push(warning.note("of several trees, the one that shifts first wins, and then the earliest production"));
        }
        if !(self.eat(&Token::Tag) || self.number().is_some()) {
            return Err(self.expected(&format!("the argument of `%{name}`")));
        }
        self.dropped.directive(name);
        Ok(true)
    }

    /// The parser reduces an empty nonterminal to run an action in mid-rule, and that can conflict.
    fn mid_rule(&mut self, (location, tried): (Location, Option<Try>)) -> Mention {
        self.mid_rule_actions += 1;
        let left = (Symbol::Name(format!("{MID_RULE}{}", self.mid_rule_actions)), location);
        let production =
            Production { left: left.clone(), right: Vec::new(), precedence: None, tried, location };
        self.file.productions.push(production);
        left
    }
}
