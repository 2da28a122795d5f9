//! Moves through the text token by token, and keeps the comments that it passes.

use super::super::Parsed;
use super::super::code::{Piece, first_piece, is_in_word, pieces};
use super::super::syntax::{Attribute, Comments};
use manche_compiler::diagnostic::{Diagnostic, Location};

/// How deeply brackets may nest in Rust code. Printing tokens recurses.
const MAX_BRACKETS: usize = 500;

/// It always stands at a token, or at the end.
pub(crate) struct Cursor<'a> {
    text: &'a str,
    position: usize,
    /// The end of the previous token.
    end: usize,
    /// What no item has taken yet, each with whether it starts on the line of a token.
    comments: Vec<(String, bool)>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut cursor = Self { text, position: 0, end: 0, comments: Vec::new() };
        cursor.advance(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub(super) fn peek(&self) -> (Piece, &'a str) {
        first_piece(self.rest()).unwrap_or((Piece::Sign, ""))
    }

    pub(super) fn here(&self) -> Location {
        Location { start: self.position, end: self.position + self.peek().1.len() }
    }

    /// From `start` to the end of the previous token.
    pub(super) fn since(&self, start: Location) -> Location {
        Location { start: start.start, end: self.end.max(start.start) }
    }

    /// Whether the next token touches the previous one.
    pub(super) fn is_joined(&self) -> bool {
        self.position == self.end
    }

    /// Moves past `length` bytes, and the blanks and comments after them.
    pub(super) fn advance(&mut self, length: usize) {
        self.position += length;
        self.end = self.position;
        let mut is_beside = length > 0;
        while let (piece @ (Piece::Blank | Piece::Comment), text) = self.peek() {
            match (piece, text.matches('\n').count()) {
                (Piece::Comment, _) => self.comments.push((text.trim_end().to_owned(), is_beside)),
                (_, 0 | 1) => {}
                _ => self.comments.push((String::new(), false)),
            }
            is_beside &= !text.contains('\n');
            self.position += text.len();
        }
    }

    /// Whether the word or the signs `token` come next.
    pub(super) fn at(&self, token: &str) -> bool {
        match token.starts_with(is_in_word) {
            true => self.peek().1 == token,
            false => self.rest().starts_with(token),
        }
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_there = self.at(token);
        if is_there {
            self.advance(token.len());
        }
        is_there
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// The error for a next token that is not `what`.
    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let first = Location { start: self.position, end: self.position + 1 };
        let (location, message) = match self.peek() {
            (_, "") => {
                let last = Location { start: self.end.saturating_sub(1), end: self.end };
                (last, format!("expected {what}, but the file ends"))
            }
            (Piece::Unclosed, text) if text.starts_with('/') => {
                (first, "this comment is never closed".to_owned())
            }
            (Piece::Unclosed, _) => (first, "this literal is never closed".to_owned()),
            (Piece::Quoted, _) => (self.here(), format!("expected {what}, found a literal")),
            (_, text) => (self.here(), format!("expected {what}, found `{text}`")),
        };
        Diagnostic::error(location, message)
    }

    /// Reads a name, which may be raw or between backticks.
    pub(super) fn name(&mut self, what: &str) -> Parsed<String> {
        let (piece, word) = self.peek();
        let quoted = self.rest().strip_prefix('`').and_then(|it| it.split_once('`'));
        let bare = word.trim_start_matches("r#");
        let (name, length) = match quoted {
            Some((name, _)) if !name.is_empty() => (name, name.len() + 2),
            _ if piece == Piece::Word
                && bare.starts_with(|it: char| it.is_alphabetic() || it == '_') =>
            {
                (bare, word.len())
            }
            _ => return Err(self.expected(what)),
        };
        self.advance(length);
        Ok(name.to_owned())
    }

    /// Reads a string between plain quotes, and gives its value.
    pub(super) fn string(&mut self) -> Parsed<String> {
        let (piece, written) = self.peek();
        if piece != Piece::Quoted || !written.starts_with('"') {
            return Err(self.expected("a string"));
        }
        let (mut value, mut rest) = (String::new(), &written[1..written.len() - 1]);
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let code = || u8::from_str_radix(escaped.get(1..3)?, 16).ok().filter(u8::is_ascii);
            let (byte, length) = match escaped.as_bytes()[0] {
                itself @ (b'\\' | b'"') => (Some(itself), 1),
                b'n' => (Some(b'\n'), 1),
                b'r' => (Some(b'\r'), 1),
                b't' => (Some(b'\t'), 1),
                b'0' => (Some(0), 1),
                b'x' => (code(), 3),
                _ => (None, 0),
            };
            let message = "this string has an escape that LALRPOP does not know";
            value.push_str(plain);
            value.push(byte.ok_or_else(|| Diagnostic::error(self.here(), message))?.into());
            rest = &escaped[length..];
        }
        self.advance(written.len());
        Ok(value + rest)
    }

    /// Reads Rust code as it is written, up to a `,`, a `;` or a bracket that it has not opened.
    pub(super) fn code(&mut self) -> Parsed<&'a str> {
        let (start, mut end, mut open) = (self.position, self.position, Vec::new());
        loop {
            let (piece, text) = self.peek();
            match (text, open.last()) {
                ("," | ";" | ")" | "]" | "}" | "", None) => break,
                ("(" | "[" | "{", _) if open.len() == MAX_BRACKETS => {
                    let message = format!("brackets nest more than {MAX_BRACKETS} deep here");
                    return Err(Diagnostic::error(self.here(), message));
                }
                ("(" | "[" | "{", _) => open.push((text, self.here())),
                (")", Some(("(", _))) | ("]", Some(("[", _))) | ("}", Some(("{", _))) => {
                    open.pop();
                }
                (")" | "]" | "}" | "", Some((bracket, location))) => {
                    let message = format!("this `{bracket}` is never closed");
                    return Err(Diagnostic::error(*location, message));
                }
                _ if piece == Piece::Unclosed => return Err(self.expected("code")),
                _ => {}
            }
            self.position += text.len();
            end = if piece.is_trivia() { end } else { self.position };
        }
        self.position = start;
        self.advance(end - start);
        Ok(&self.text[start..end])
    }

    /// Reads a type or the like onto one line, up to one of `stops` that stands in no brackets.
    pub(super) fn fragment(&mut self, what: &str, stops: &str) -> Parsed<String> {
        let (mut fragment, mut depth) = (String::new(), 0_usize);
        loop {
            let (piece, text) = self.peek();
            match text {
                _ if depth == 0 && text.len() == 1 && stops.contains(text) => break,
                "(" | "[" | "<" if depth < MAX_BRACKETS => depth += 1,
                ")" | "]" | ">" if depth > 0 => depth -= 1,
                "" | "(" | "[" | "<" | ")" | "]" | ">" | "{" | "}" | "#" | ";" => {
                    return Err(self.expected(&format!("the end of {what}")));
                }
                _ if piece == Piece::Unclosed => return Err(self.expected(what)),
                _ => {}
            }
            let is_tight = fragment.ends_with(['(', '<']) || matches!(text, ")" | ">" | ",");
            if !(fragment.is_empty() || self.is_joined() || is_tight) {
                fragment.push(' ');
            }
            fragment.push_str(text);
            self.advance(text.len());
        }
        if fragment.is_empty() { Err(self.expected(what)) } else { Ok(fragment) }
    }

    pub(super) fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.at("#") {
            let start = self.here();
            self.advance(1);
            self.eat("!");
            self.expect("[")?;
            let (name, text) = (self.peek().1.to_owned(), self.code()?.to_owned());
            self.expect("]")?;
            attributes.push(Attribute { name, text, location: self.since(start) });
        }
        Ok(attributes)
    }

    /// Takes the comments and blank lines before the next token.
    pub(super) fn comments(&mut self) -> Vec<String> {
        self.comments.drain(..).map(|it| it.0).collect()
    }

    /// The comments of the item that has just been read, which had `above` before it.
    pub(super) fn comments_of_item(&mut self, mut above: Vec<String>) -> Comments {
        let after = pieces(&self.text[self.end..self.position]);
        let count = after.filter(|it| it.0 == Piece::Comment || it.1.matches('\n').count() > 1);
        let after = self.comments.split_off(self.comments.len().saturating_sub(count.count()));
        above.extend(self.comments().into_iter().filter(|it| !it.is_empty()));
        let (beside, below): (Vec<_>, Vec<_>) = after.into_iter().partition(|it| it.1);
        self.comments = below;
        Comments { above, beside: beside.into_iter().map(|it| it.0).collect() }
    }
}
