//! Warnings for patterns that take text which was meant for something else. Each is found by
//! lexing an example.

use crate::automaton::Lexer;
use crate::matcher::{Change, Matcher};
use crate::matching::Scan;
use manche_lr::analysis::{First, follow};
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::{Grammar, Symbol, TerminalId, TerminalSet};

/// A token that can start with this many ASCII characters is taken to be free text.
const MIN_TEXT_STARTS: usize = 100;

pub(crate) fn hazards(lexer: &Lexer, grammar: &Grammar) -> Vec<Diagnostic> {
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for mode in 0..lexer.modes.len() {
        let it = Hazards { lexer, grammar, mode };
        for warning in
            [it.hidden_blank(), it.swallowed_code(), it.joined_lines()].into_iter().flatten()
        {
            if warnings.iter().all(|known| known.location != warning.location) {
                warnings.push(warning);
            }
        }
    }
    warnings
}

struct Hazards<'a> {
    lexer: &'a Lexer,
    grammar: &'a Grammar,
    mode: usize,
}

impl Hazards<'_> {
    /// What matches all of `parts`, end to end.
    fn winner(&self, parts: &[&[u8]], with_contextual: bool) -> Option<&Matcher> {
        let text = parts.concat();
        let scan = &mut Scan { text: &text, steps: 10_000 };
        let found = self.lexer.next_match(self.mode, scan, 0, &mut |_| with_contextual);
        found.filter(|it| it.1 == text.len()).map(|it| it.0)
    }

    /// A token of white space, which a skip takes when other white space stands beside it.
    fn hidden_blank(&self) -> Option<Diagnostic> {
        const BLANKS: [&[u8]; 5] = [b" ", b"\t", b"\n", b"\r\n", b"\r"];
        BLANKS.into_iter().find_map(|blank| {
            let token = self.winner(&[blank], true).filter(|it| it.terminal.is_some())?;
            let (skip, text) = BLANKS.into_iter().find_map(|other| {
                let skip = self.winner(&[other], true).filter(|it| it.terminal.is_none())?;
                let is_skipped = |text: &[&[u8]; 2]| self.winner(text, true).is_some_and(|it| std::ptr::eq(it, skip));
                Some((skip, [[other, blank], [blank, other]].into_iter().find(is_skipped)?.concat()))
            })?;
            let (name, blank) = (token.name(self.grammar, ""), blank.escape_ascii());
            let warning = Diagnostic::warning(skip.location, format!("this skip can hide {name}"))
                .note(format!("the longest match wins, so all of \"{}\" is skipped", text.escape_ascii()))
                .help(format!("leave the token's characters out of the skip, as in `skip r\"[^\\S{blank}]+\";`"));
            (!token.allow_unused && !skip.allow_unused).then_some(warning)
        })
    }

    /// A token of free text, which matches two other tokens that the rules put side by side.
    fn swallowed_code(&self) -> Option<Diagnostic> {
        let text = self.winner(&[b"some a"], false).filter(|it| !it.allow_unused)?;
        let (terminal, is_text) = (text.terminal?, |it: &Matcher| std::ptr::eq(it, text));
        let takes = |parts: &[&[u8]]| self.winner(parts, false).is_some_and(is_text);
        if (0..0x80).filter(|&byte| takes(&[&[byte], b"a "])).count() < MIN_TEXT_STARTS {
            return None;
        }
        let own =
            || self.lexer.modes[self.mode].matchers.iter().map(|&it| &self.lexer.matchers[it]);
        let others = || own().filter(|it| !is_text(it)).filter_map(|it| Some((it.terminal?, it)));
        let has_spaces = own().any(|it| it.terminal.is_none() && it.sample == b" ");
        let gap: &[u8] = if has_spaces { b" " } else { b"" };
        let followers = followers(self.grammar);
        let firsts = others().filter(|(_, it)| it.change == Change::Stay && it.then.is_none());
        let (first, second) = firsts
            .map(|(id, first)| (first, &followers[id.index()]))
            // Where no space is skipped and the text could come next anyway, these are its pieces.
            .filter(|(_, after)| has_spaces || !after.contains(terminal))
            .flat_map(|(first, after)| {
                others().filter(|it| after.contains(it.0)).map(move |it| (first, it.1))
            })
            .find(|(first, second)| {
                takes(&[&first.sample, &second.sample])
                    && takes(&[&first.sample, gap, &second.sample])
            })?;
        let example = [&first.sample[..], gap, &second.sample].concat();
        let [name, first, second] = [text, first, second].map(|it| it.name(self.grammar, ""));
        Some(
            Diagnostic::warning(text.location, format!("{name} swallows other tokens"))
                .note(format!("the longest match wins, so it takes all of \"{}\", where the rules want {first} and {second}", example.escape_ascii()))
                .help("declare it in a `mode` of its own, which the token before it enters with `#[push]`, or mark it `#[contextual]`:\nsee \"Interpolated strings\", in docs/tokens.md"),
        )
    }

    /// With `indentation`: a comment that takes its line break.
    fn joined_lines(&self) -> Option<Diagnostic> {
        self.lexer.indentation.filter(|_| self.mode == 0)?;
        let mut skips =
            self.lexer.matchers.iter().filter(|it| it.terminal.is_none() && !it.allow_unused);
        let skip = skips.find(|skip| {
            let opening = skip.sample.strip_suffix(b"\n").filter(|it| !it.is_empty());
            let found = opening.and_then(|it| self.winner(&[it, b"any words\n"], false));
            found.is_some_and(|it| std::ptr::eq(it, *skip))
        })?;
        Some(
            Diagnostic::warning(
                skip.location,
                "this skip takes the line break after it, and so joins two lines",
            )
            .help("end the pattern before the line break, and leave that to `indentation`"),
        )
    }
}

/// By terminal: those that can come right after it.
fn followers(grammar: &Grammar) -> Vec<TerminalSet> {
    let first = First::new(grammar);
    let follow = follow(grammar, &first);
    let mut sets = vec![grammar.terminal_set(); grammar.terminals.len()];
    for production in &grammar.productions {
        for (position, &symbol) in production.right.iter().enumerate() {
            if let Symbol::Terminal(TerminalId(terminal)) = symbol
                && first.add(&production.right[position + 1..], &mut sets[terminal as usize])
            {
                sets[terminal as usize].union_with(&follow[production.left.index()]);
            }
        }
    }
    sets
}
