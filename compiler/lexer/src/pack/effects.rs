//! What the runtime needs for modes and indentation: each matcher's effect, and the notes that go
//! into its errors.

use crate::automaton::Lexer;
use crate::matcher::{Change, Matcher};
use manche_lr::grammar::TerminalId;

/// The notes for an indentation that is unexpected, unaligned, or mixed. They come first.
pub const INDENTATION_NOTES: [&str; 3] = [
    "this line is indented further than the one before",
    "this line is indented less than the one before, and matches no outer level of indentation",
    "this line's indentation mixes tabs and spaces, so that its level depends on the width of a tab",
];

/// The effects of a lexer.
#[derive(Default)]
pub struct Effects<'a> {
    /// The matchers that have one, each with the number of its note if it enters a mode.
    pub matchers: Vec<(&'a Matcher, Option<usize>)>,
    /// The texts for errors.
    pub notes: Vec<String>,
    /// Triples of a mode, a terminal of it, and the index of its effect.
    pub by_terminal: Vec<u32>,
}

impl<'a> Effects<'a> {
    /// Finds them. `shown` says what a message calls a terminal.
    pub fn new(lexer: &'a Lexer, shown: &dyn Fn(TerminalId) -> String) -> Self {
        let first_notes = INDENTATION_NOTES.iter().filter(|_| lexer.indentation.is_some());
        let mut notes: Vec<String> = first_notes.map(|&it| it.to_owned()).collect();
        let (mut matchers, mut by_terminal) = (Vec::new(), Vec::new());
        for (index, matcher) in lexer.matchers.iter().enumerate().filter(|it| it.1.has_effect()) {
            for (number, mode) in lexer.modes.iter().enumerate() {
                if let Some(terminal) =
                    matcher.terminal.filter(|_| mode.matchers.binary_search(&index).is_ok())
                {
                    by_terminal.extend([number as u32, terminal.0, matchers.len() as u32]);
                }
            }
            let note = lexer.note(matcher, shown);
            matchers.push((matcher, note.is_some().then_some(notes.len())));
            notes.extend(note);
        }
        Self { matchers, notes, by_terminal }
    }
}

impl Lexer {
    /// What is said of an input that ends in the mode that `matcher` enters.
    pub fn note(&self, matcher: &Matcher, shown: &dyn Fn(TerminalId) -> String) -> Option<String> {
        let target = matcher.target()?;
        let mode = &self.modes[target];
        let sample = || {
            format!("`{}`", String::from_utf8_lossy(&matcher.sample).escape_debug())
                .replace("\\\"", "\"")
        };
        let opener = matcher.terminal.map_or_else(sample, shown);
        match matcher.change {
            _ if self.must_end(matcher) => {
                Some(format!("the input ends inside `{}`, which {opener} opened", mode.name))
            }
            // That is a change of dialect, and nothing to close.
            Change::Switch(_) if mode.has_main => None,
            _ if target == 0 => Some(format!("{opener} is never closed")),
            _ => Some(format!("{opener} opened `{}`, which is never closed", mode.name)),
        }
    }
}
