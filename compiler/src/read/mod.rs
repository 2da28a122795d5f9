//! From the tokens inside `grammar!` to the surface grammar.
//!
//! Reading never stops at a mistake: it reports it, keeps what it understood, and goes on at the
//! next alternative or declaration.

mod action;
mod attribute;
mod condition;
mod cursor;
mod declaration;
mod foreign_syntax;
mod fragment;
mod grouping;
mod header;
mod lexical;
mod notes;
mod rule;
mod word;

pub use cursor::Spans;
pub(crate) use fragment::{angle_length, is, is_block, is_word};
pub(crate) use grouping::{keep_grouping, with_stream};
pub(crate) use header::{EntryPoint, Header};
pub use manche_front::surface::keyword::{NEVER_NAMES, escaped, escaped_member, is_keyword};
pub use word::string_value;

use attribute::Attributes;
use condition::Conditions;
use cursor::{Cursor, Parsed, starts_with};
use fragment::is_group;
use manche_front::surface::keyword::opens_declaration;
use manche_front::surface::{self, Input};
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::Associativity;
use notes::Notes;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// A grammar read from Rust tokens.
pub struct Source {
    /// The grammar.
    pub surface: surface::Grammar,
    /// What its locations refer to.
    pub spans: Spans,
    /// What could not be read.
    pub diagnostics: Vec<Diagnostic>,
    /// The distinct conditions of its `#[cfg]` and `#[cfg_attr]`.
    pub conditions: Vec<TokenStream>,
    /// Whether an attribute or a declaration was lost, which may have been meant to settle conflicts.
    pub(crate) has_gaps: bool,
    pub(crate) header: Header,
    pub(crate) notes: Notes,
    /// The tokens that were read.
    pub(crate) body: TokenStream,
}

/// Reads the body of one `grammar!`, as if every condition in it held.
pub fn read(tokens: TokenStream) -> Source {
    read_configured(tokens, Vec::new())
}

/// The same, given for each of [`Source::conditions`] whether it holds.
pub fn read_configured(tokens: TokenStream, answers: Vec<bool>) -> Source {
    read_for(tokens, answers, false)
}

/// The same, for rustc or for an editor.
pub(crate) fn read_for(tokens: TokenStream, answers: Vec<bool>, is_for_editor: bool) -> Source {
    let spans = Spans::new();
    let mut cursor = Cursor::new(tokens.clone(), Span::call_site(), &spans);
    cursor.is_for_editor = is_for_editor;
    let mut reader = Reader::default();
    reader.conditions.answers = answers;
    // Token declarations are read differently then, wherever this line stands.
    let declares_token_type = |pair: &[TokenTree]| matches!(pair, [TokenTree::Ident(first), TokenTree::Ident(second)] if first == "type" && second == "Token");
    if cursor.rest().windows(2).any(declares_token_type) {
        reader.surface.input = Input::Tokens;
    }
    let start = cursor.here();
    while !cursor.is_done() {
        if let Some(error) = stray(&mut cursor) {
            reader.report_gap(error);
        } else if let Err(error) = reader.declaration(&mut cursor) {
            reader.report_gap(error);
            skip_declaration(&mut cursor);
        }
    }
    if !reader.has_grammar_line {
        reader.name_is_missing(start);
    }
    Source {
        surface: reader.surface,
        spans,
        diagnostics: reader.diagnostics,
        conditions: reader.conditions.all,
        has_gaps: reader.has_gaps,
        header: reader.header,
        notes: reader.notes,
        body: tokens,
    }
}

#[derive(Default)]
struct Reader {
    surface: surface::Grammar,
    header: Header,
    notes: Notes,
    diagnostics: Vec<Diagnostic>,
    conditions: Conditions,
    has_gaps: bool,
    has_grammar_line: bool,
    /// The `mode` block that is being read.
    mode: Option<String>,
    declared_types: Vec<&'static str>,
}

impl Reader {
    fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let mut attributes = self.attributes(cursor);
        // These refuse a condition, and stay so that no second error follows from their absence.
        let rest = &cursor.rest()[visibility_length(cursor.rest())..];
        let stays = attributes.is_off
            && matches!(rest, [first, second @ TokenTree::Ident(_), ..]
                if is_word(first, "grammar") || (is_word(first, "type") && is_word(second, "Token")));
        self.unless_off(attributes.is_off && !stays, &mut |reader| {
            reader.attributed_declaration(cursor, std::mem::take(&mut attributes))
        })
    }

    fn attributed_declaration(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
    ) -> Parsed<()> {
        let length = visibility_length(cursor.rest());
        let visibility = (length > 0).then(|| cursor.take(length));
        let is_rule = starts_rule(cursor.rest());
        let is_named = matches!(cursor.rest().get(1), Some(TokenTree::Ident(_)));
        let ident = cursor.ident().ok_or_else(|| cursor.expected("a rule or a declaration"))?;
        let word = ident.to_string();
        let associativity = Associativity::ALL.into_iter().find(|it| it.keyword() == word);
        // Of these words, only LALRPOP's `match` and `extern` have a block right after them.
        if let Some(help) = foreign_syntax::foreign_declaration(&word)
            && (!is_rule
                || matches!(word.as_str(), "match" | "extern")
                    && cursor.rest().first().is_some_and(is_block))
        {
            let message = format!("`{word}` cannot stand in a grammar");
            return Err(Diagnostic::error(cursor.previous(), message).help(help));
        }
        if visibility.is_some()
            && !is_rule
            && (opens_declaration(&word)
                || matches!(word.as_str(), "mode" | "indentation") && is_named)
        {
            let error =
                Diagnostic::error(cursor.previous(), format!("`{word}` cannot follow `pub`"));
            self.diagnostics.push(error.help("only the grammar and its rules have a visibility"));
        }
        match (word.as_str(), associativity) {
            _ if is_rule => self.rule(cursor, attributes, visibility, ident),
            ("grammar", _) => self.grammar_line(cursor, attributes, visibility),
            ("type", _) => self.type_declaration(cursor, &attributes),
            ("mode", _) if is_named => self.mode(cursor, &attributes),
            ("indentation", _) => self.indentation(cursor, &attributes),
            ("token", _) => self.token(cursor, attributes),
            ("skip", _) => self.skip(cursor, &attributes),
            (_, Some(associativity)) => self.level(cursor, &attributes, associativity),
            _ => self.rule(cursor, attributes, visibility, ident),
        }
    }

    fn report_gap(&mut self, error: Diagnostic) {
        self.has_gaps = true;
        self.diagnostics.push(error);
    }

    /// Reads the `;`. If only that is missing, the next declaration is still read.
    fn end_declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        if cursor.eat(";") {
            return Ok(());
        }
        if !(cursor.is_done() || starts_declaration(cursor.rest())) {
            return Err(cursor.expected("`;`"));
        }
        self.diagnostics.push(Diagnostic::error(cursor.previous(), "expected `;` after this"));
        Ok(())
    }

    fn name_is_missing(&mut self, start: Location) {
        self.surface.name.location = start;
        self.diagnostics.push(
            Diagnostic::error(start, "the grammar has no name")
                .help("start with a line such as `pub grammar Calc;`"),
        );
    }
}

fn visibility_length(tokens: &[TokenTree]) -> usize {
    match tokens {
        [word, rest @ ..] if is_word(word, "pub") => {
            1 + usize::from(rest.first().is_some_and(|it| is_group(it, Delimiter::Parenthesis)))
        }
        _ => 0,
    }
}

fn starts_rule(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(_), next, ..] if is_block(next) || starts_with(&tokens[1..], ":") || starts_with(&tokens[1..], "<"))
}

fn starts_declaration(tokens: &[TokenTree]) -> bool {
    starts_with(tokens, "#")
        || starts_rule(tokens)
        || matches!(tokens, [TokenTree::Ident(word), rest @ ..] if word == "mode" && starts_rule(rest))
        || matches!(tokens, [TokenTree::Ident(word), ..] if opens_declaration(&word.to_string()))
}

/// Whether what comes next can only be a declaration: `name {` could be a rule's type and body.
fn must_be_declaration(tokens: &[TokenTree]) -> bool {
    match tokens {
        [word @ TokenTree::Ident(_), rest @ ..] => {
            let is_named = matches!(rest, [TokenTree::Ident(_) | TokenTree::Literal(_), ..]);
            let rest = &rest[if starts_with(rest, "<") { angle_length(rest) } else { 0 }..];
            (starts_with(rest, ":") && !starts_with(rest, "::"))
                || is_word(word, "pub")
                || (is_named && (starts_declaration(tokens) || is_word(word, "indentation")))
        }
        _ => starts_with(tokens, "#"),
    }
}

/// Moves past punctuation between declarations, or past yacc's directives, and gives the error.
fn stray(cursor: &mut Cursor) -> Option<Diagnostic> {
    if !(cursor.at(",") || cursor.at(";") || cursor.at("%")) {
        return None;
    }
    let error = cursor.expected("a rule or a declaration");
    if !cursor.at("%") {
        cursor.position += 1;
        return Some(error.help("remove it"));
    }
    while !(cursor.is_done() || starts_declaration(cursor.rest())) {
        if cursor.eat("%") {
            cursor.ident();
        } else {
            cursor.position += 1;
        }
    }
    Some(error.help("write `token NUM = r\"[0-9]+\";` and `left \"+\";`, or let `manche import` convert the yacc file"))
}

/// Moves past the next `;` or block, or up to the next `pub`.
fn skip_declaration(cursor: &mut Cursor) {
    while let Some(token) = cursor.rest().first() {
        if matches!(token, TokenTree::Ident(word) if word == "pub") {
            break;
        }
        let ends = is_block(token);
        cursor.position += usize::from(!cursor.at(";"));
        if cursor.eat(";") || ends {
            break;
        }
    }
}
