//! Writes terminals out as text, following the lexer's modes and laying out its indentation.

use crate::parse::input::{Modes, is_word_byte};
use manche_compiler::grammar::TerminalId;
use manche_compiler::lexer::{Change, Lexer, Matcher};

/// What stands between two tokens, in a mode that skips it.
#[derive(Clone, Copy)]
pub(super) struct Gap<'a> {
    text: &'a [u8],
    is_only_between_words: bool,
}

/// The gaps worth trying, the most readable first.
pub(super) fn gaps(lexer: &Lexer) -> Vec<Gap<'_>> {
    let mut gaps = vec![(&b" "[..], false), (b" ", true), (b"", false)];
    let skips = lexer.matchers.iter().filter(|it| is_skip(it) && it.change == Change::Stay);
    gaps.extend(skips.map(|it| (&it.sample[..], false)));
    gaps.into_iter()
        .map(|(text, is_only_between_words)| Gap { text, is_only_between_words })
        .collect()
}

fn is_skip(matcher: &Matcher) -> bool {
    matcher.terminal.is_none() && matcher.then.is_none()
}

/// A text that may be read as `terminals`, unless one of them is in no mode at hand.
pub(super) fn spell(lexer: &Lexer, terminals: &[TerminalId], gap: Gap) -> Option<Vec<u8>> {
    let members = |mode: usize| lexer.modes[mode].matchers.iter().map(|&it| &lexer.matchers[it]);
    let (mut text, mut modes, mut depth) = (Vec::new(), Modes::default(), 0_usize);
    let mut starts_line = true;
    for &terminal in terminals {
        match lexer.indentation.and_then(|it| it.iter().position(|&it| it == terminal)) {
            Some(0) => text.push(b'\n'),
            Some(1) => depth += 1,
            Some(_) => depth = depth.checked_sub(1)?,
            None => {
                let find = |mode: usize| members(mode).find(|it| it.terminal == Some(terminal));
                // A skip may have to open or close a mode first.
                let leads_there =
                    |skip: &&Matcher| is_skip(skip) && find(modes.after(skip)).is_some();
                let skip = find(modes.current())
                    .is_none()
                    .then(|| members(modes.current()).find(leads_there))
                    .flatten();
                let token = find(skip.map_or(modes.current(), |it| modes.after(it)))?;
                for matcher in skip.into_iter().chain([token]) {
                    let word = &matcher.sample;
                    let joins_words = text.last().is_some_and(is_word_byte)
                        && word.first().is_some_and(is_word_byte);
                    if std::mem::take(&mut starts_line) {
                        text.extend(b"    ".repeat(depth));
                    } else if (joins_words || !gap.is_only_between_words)
                        && skips(lexer, modes.current(), gap.text)
                    {
                        text.extend(gap.text);
                    }
                    text.extend(word);
                    modes.apply(matcher);
                }
                continue;
            }
        }
        starts_line = true;
    }
    // Likewise to close the mode that the input ends in.
    let closing = members(modes.current()).find(|it| is_skip(it) && it.change == Change::Pop);
    text.extend(
        closing.filter(|it| modes.after(it) != modes.current()).iter().flat_map(|it| &it.sample),
    );
    Some(text)
}

fn skips(lexer: &Lexer, mode: usize, text: &[u8]) -> bool {
    let scan = &mut manche_compiler::lexer::Scan { text, steps: usize::MAX };
    lexer.next_match(mode, scan, 0, &mut |_| false).is_some_and(|it| is_skip(it.0))
}
