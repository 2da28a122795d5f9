//! Cuts real text into tokens as a compiled parser would, with its modes and its indentation.

use super::Token;
use super::names::first_character;
use crate::parse::Stop;
use manche_compiler::diagnostic::Location;
use manche_compiler::grammar::TerminalId;
use manche_compiler::lexer::pack::INDENTATION_NOTES;
use manche_compiler::lexer::{Change, Lexer, Matcher, Scan};
use std::collections::VecDeque;

/// The bytes that may be looked at: this many for each byte of the input, and [`BASE_STEPS`] more.
const STEPS_PER_BYTE: usize = 64;
const BASE_STEPS: usize = 1 << 24;

/// A stack of modes, each with what entered it.
#[derive(Default)]
pub struct Modes<'a>(Vec<(usize, Option<&'a Matcher>)>);

impl<'a> Modes<'a> {
    /// The number of the mode on top.
    pub fn current(&self) -> usize {
        self.0.last().map_or(0, |it| it.0)
    }

    /// The mode that would be on top after `matcher`.
    pub fn after(&self, matcher: &Matcher) -> usize {
        match (matcher.change, &self.0[..]) {
            (Change::Push(mode) | Change::Switch(mode), _) | (Change::Pop, &[.., (mode, _), _]) => {
                mode
            }
            _ => self.current(),
        }
    }

    /// Does what `matcher` does to the modes.
    pub fn apply(&mut self, matcher: &'a Matcher) {
        if self.0.is_empty() {
            self.0.push((0, None));
        }
        let top = self.0.len() - 1;
        match matcher.change {
            Change::Push(mode) => self.0.push((mode, Some(matcher))),
            Change::Switch(mode) => self.0[top] = (mode, Some(matcher)),
            Change::Pop if top > 0 => self.0.truncate(top),
            Change::Pop => self.0[top].1 = None,
            Change::Stay | Change::LineBreak => {}
        }
    }

    fn opener(&self) -> Option<&'a Matcher> {
        self.0.last()?.1
    }
}

/// How far a line is indented: in columns, and in characters.
type Level = (usize, usize);

/// Text that is being read.
pub(super) struct Reader<'a> {
    lexer: &'a Lexer,
    scan: Scan<'a>,
    at: usize,
    modes: Modes<'a>,
    /// Those of the open blocks.
    levels: Vec<Level>,
    open_brackets: usize,
    /// Where the line starts, until it has a token.
    line_start: Option<usize>,
    /// What the indentation has made, and the parser has yet to get.
    pending: VecDeque<Token>,
    /// The token that is at fault for its indentation, and why.
    misplaced: Option<(Token, &'static str)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(lexer: &'a Lexer, text: &'a [u8]) -> Self {
        let steps = text.len().saturating_mul(STEPS_PER_BYTE).saturating_add(BASE_STEPS);
        let mut scan = Scan { text, steps };
        let is_matched = lexer.next_match(0, &mut scan, 0, &mut |_| false).is_some();
        let at =
            if is_matched && lexer.indentation.is_none() { 0 } else { super::mark_length(text) };
        Self {
            lexer,
            scan,
            at,
            modes: Modes::default(),
            levels: Vec::new(),
            open_brackets: 0,
            line_start: lexer.indentation.map(|_| at),
            pending: VecDeque::new(),
            misplaced: None,
        }
    }

    /// The next token; `None` at the end of the input.
    pub(super) fn read(
        &mut self,
        can_take: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Result<Option<Token>, Stop> {
        let (text, from) = (self.scan.text, self.at);
        let mut is_fresh = self.line_start.is_some();
        while self.pending.is_empty() {
            if std::mem::take(&mut is_fresh) {
                self.at = measure(text, self.at).0;
            }
            if self.at == text.len() {
                return Ok(self.end(from));
            }
            let found =
                self.lexer.next_match(self.modes.current(), &mut self.scan, self.at, can_take);
            if self.scan.steps == 0 {
                return Err(Stop::TooLarge);
            }
            let is_token = found.is_none_or(|it| it.0.terminal.is_some());
            if is_token
                && let Some(start) = self.line_start.take()
                && self.indent(start, from)
            {
                break;
            }
            let width = || first_character(&text[self.at..]).map_or(1, char::len_utf8);
            let end = found.map_or_else(|| self.at + width(), |it| it.1);
            let location = Location { start: std::mem::replace(&mut self.at, end), end };
            let Some((matcher, _)) = found else {
                return Ok(Some(Token { terminal: None, location }));
            };
            let mut token = Token { terminal: matcher.terminal, location };
            if matcher.then.is_some() {
                return Err(Stop::NeedsFunction(token));
            }
            self.modes.apply(matcher);
            self.open_brackets = self.open_brackets.saturating_add_signed(matcher.bracket.into());
            is_fresh = matcher.change == Change::LineBreak;
            if is_fresh && (self.line_start.is_some() || self.open_brackets == 0) {
                let has_tokens = self.line_start.replace(end).is_none();
                token.terminal = self.lexer.indentation.filter(|_| has_tokens).map(|it| it[0]);
            }
            if token.terminal.is_some() {
                return Ok(Some(token));
            }
        }
        Ok(self.pending.pop_front())
    }

    /// What the lexer has to say about a token that the parser has refused.
    pub(super) fn note(
        &self,
        token: Token,
        shown: &dyn Fn(TerminalId) -> String,
    ) -> Option<String> {
        match self.misplaced {
            Some((misplaced, note)) if misplaced == token => Some(note.to_owned()),
            _ if self.at < self.scan.text.len() || token.location.start < token.location.end => {
                None
            }
            _ => self.lexer.note(self.modes.opener()?, shown),
        }
    }

    /// Makes the tokens for the line at `start`, and says whether there are any. The last line ended at `from`.
    fn indent(&mut self, start: usize, from: usize) -> bool {
        let Some([_, indent, dedent]) = self.lexer.indentation else { return false };
        let [unexpected, unaligned, mixed_tabs] = INDENTATION_NOTES;
        // As in Python, a backslash in column 1 leaves the indentation to the next line.
        let lines = self.scan.text[start..self.at].split_inclusive(|&it| it == b'\n');
        let joins = lines.take_while(|it| matches!(it, [b'\\', b'\n'] | [b'\\', b'\r', b'\n']));
        let (end, level) = measure(self.scan.text, start + joins.map(<[u8]>::len).sum::<usize>());
        let kept = self.levels.partition_point(|it| it.0 <= level.0);
        let (outer, closed) =
            (self.levels[..kept].last().copied().unwrap_or_default(), self.levels.len() - kept);
        let (terminal, note) = match () {
            () if level == outer => {
                self.levels.truncate(kept);
                self.pending.extend(std::iter::repeat_n(empty(Some(dedent), from), closed));
                return closed > 0;
            }
            () if closed > 0 && level.0 != outer.0 => (None, unaligned),
            () if closed == 0 && level.0 > outer.0 && level.1 > outer.1 => {
                (Some(indent), unexpected)
            }
            () => (None, mixed_tabs),
        };
        self.levels.extend(terminal.map(|_| level));
        let token = Token { terminal, location: Location { start, end } };
        self.misplaced = Some((token, note));
        self.pending.push_back(token);
        true
    }

    fn end(&mut self, from: usize) -> Option<Token> {
        if self.modes.opener().is_some_and(|it| self.lexer.must_end(it)) {
            return Some(empty(None, self.at));
        }
        let [newline, _, dedent] = self.lexer.indentation?;
        if self.line_start.replace(self.at).is_none() {
            return Some(empty(Some(newline), self.at));
        }
        self.pending.extend(self.levels.drain(..).map(|_| empty(Some(dedent), from)));
        self.pending.pop_front()
    }
}

fn empty(terminal: Option<TerminalId>, at: usize) -> Token {
    Token { terminal, location: Location { start: at, end: at } }
}

/// Where the indentation at `start` ends, and its level.
fn measure(text: &[u8], start: usize) -> (usize, Level) {
    let blanks = text[start..].iter().take_while(|it| b" \t\x0C".contains(it));
    blanks.fold((start, (0, 0)), |(end, (columns, characters)), byte| match byte {
        b' ' => (end + 1, (columns + 1, characters + 1)),
        b'\t' => (end + 1, (columns / 8 * 8 + 8, characters + 1)),
        _ => (end + 1, (0, 0)),
    })
}
