//! Words that are no symbols, as can be told only from the whole file: labels and punctuation after
//! every rule, and slashes between alternatives.

use super::lines::{self, Alternative, Lines, Word};
use super::marks;
use manche_compiler::diagnostic::{Diagnostic, Location};
use std::collections::HashSet;

const QUOTE_SEMICOLON: &str = "write `';'` for a terminal, and otherwise leave it out";

/// Takes all such words out of `lines`, which come from `text`.
pub(super) fn remove(lines: &mut Lines, text: &str) {
    drop_labels(lines);
    drop_terminators(lines, text);
    drop_commas_and_stops(lines);
    split_at_slashes(lines);
}

/// Drops the numbers in `E -> E + T (1)`, if every rule ends with one.
fn drop_labels(lines: &mut Lines) {
    let is_label = |word: &Word| {
        let inside = word.text.strip_prefix(['(', '[']).and_then(|it| it.strip_suffix([')', ']']));
        let number = inside.map(|it| it.trim_start_matches(['r', 'R', 'p', 'P']));
        !word.quoted && number.is_some_and(|it| it.parse::<u32>().is_ok())
    };
    if lines.rules.iter().all(|rule| last_word(rule).is_some_and(is_label)) {
        for alternative in lines.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.words.pop_if(|word| is_label(word));
        }
    }
}

fn last_word(rule: &lines::Rule) -> Option<&Word> {
    rule.alternatives.last()?.words.last()
}

/// Drops the `;` that ends each rule, where it cannot well be a terminal.
fn drop_terminators(lines: &mut Lines, text: &str) {
    let has_semicolon = |word: &&Word| !word.quoted && word.text.ends_with(';');
    let ends: Option<Vec<&Word>> =
        lines.rules.iter().map(|rule| last_word(rule).filter(has_semicolon)).collect();
    let Some(first) = ends.and_then(|it| it.first().map(|word| word.location)) else { return };
    let on_own_line = text[..first.start].trim_end_matches(marks::is_blank).ends_with('\n');
    if !lines.plain_arrows && !on_own_line {
        if lines.words().filter(has_semicolon).count() > lines.rules.len() {
            return;
        }
        if lines.rules.len() == 1 {
            let warning = Diagnostic::warning(
                first,
                "this `;` does not end the rule: it is read as part of it",
            );
            return lines.diagnostics.push(warning.help(QUOTE_SEMICOLON));
        }
        let warning =
            Diagnostic::warning(first, "every rule ends with `;`, so it is not read as a terminal");
        lines.diagnostics.push(warning.help(QUOTE_SEMICOLON));
    }
    lines.rules.iter_mut().for_each(drop_last_character);
}

/// Drops the commas and full stops of rules that are set as prose, if only their ends have any.
fn drop_commas_and_stops(lines: &mut Lines) {
    let has_mark = |word: &&Word| !word.quoted && word.text.ends_with([',', '.']);
    let ends: Vec<Option<&Word>> =
        lines.rules.iter().map(|it| last_word(it).filter(has_mark)).collect();
    // The last of a list needs no comma.
    let [Some(first), middle @ .., last] = &ends[..] else { return };
    let is_complete = middle.iter().all(Option::is_some)
        && (last.is_some() || first.text.ends_with(',') && first.text.len() > 1);
    let marks: HashSet<char> =
        ends.iter().flatten().filter_map(|it| it.text.chars().last()).collect();
    let uses =
        lines.words().filter(|it| !it.quoted && it.text.ends_with(|mark| marks.contains(&mark)));
    if !is_complete || uses.count() > ends.iter().flatten().count() {
        return;
    }
    let message = "the punctuation that ends each rule is not read as a terminal";
    lines
        .diagnostics
        .push(Diagnostic::warning(first.location, message).help("put it in quotes if it is one"));
    let is_marked: Vec<bool> = ends.iter().map(Option::is_some).collect();
    lines
        .rules
        .iter_mut()
        .zip(is_marked)
        .filter(|it| it.1)
        .for_each(|it| drop_last_character(it.0));
}

fn drop_last_character(rule: &mut lines::Rule) {
    let Some(Alternative { words, .. }) = rule.alternatives.last_mut() else { return };
    if let Some(mut word) = words.pop().filter(|word| word.text.len() > 1) {
        word.text.pop();
        word.location.end -= 1;
        words.push(word);
    }
}

/// Reads `S -> aS/b` as two alternatives. With one alternative for each rule, a grammar would have
/// one sentence at most.
fn split_at_slashes(lines: &mut Lines) {
    let has_slash = |word: &Word| {
        !word.quoted && word.text.contains('/') && marks::angled(&word.text).is_none()
    };
    let names: HashSet<&str> = lines.rules.iter().map(|rule| &*rule.name.text).collect();
    let Some(first) = lines.words().find(|it| has_slash(it)).map(|it| it.location) else { return };
    let count: usize =
        lines.words().filter(|it| has_slash(it)).map(|it| it.text.matches('/').count()).sum();
    let recurs = |rule: &lines::Rule| {
        rule.alternatives[0].words.iter().any(|it| it.text.contains(&rule.name.text))
    };
    if lines.alternatives().count() > names.len() || count < 2 && !lines.rules.iter().any(recurs) {
        return;
    }
    let warning = Diagnostic::warning(first, "no rule has a `|`, so `/` separates alternatives");
    lines.diagnostics.push(warning.help("write `|` to say so, or `'/'` for a terminal"));
    for rule in &mut lines.rules {
        for word in std::mem::take(&mut rule.alternatives[0].words) {
            let texts =
                if has_slash(&word) { word.text.split('/').collect() } else { vec![&*word.text] };
            let mut start = word.location.start;
            for (index, &text) in texts.iter().enumerate() {
                if index > 0 {
                    let opening = Location { start: start - 1, end: start };
                    rule.alternatives.push(Alternative {
                        words: Vec::new(),
                        opening,
                        annotations: Default::default(),
                    });
                }
                let location = if texts.len() > 1 {
                    Location { start, end: start + text.len() }
                } else {
                    word.location
                };
                let piece = (word.quoted || !text.is_empty()).then(|| Word {
                    text: text.to_owned(),
                    location,
                    ..word
                });
                rule.alternatives
                    .last_mut()
                    .into_iter()
                    .for_each(|it| it.words.extend(piece.clone()));
                start += text.len() + 1;
            }
        }
    }
}
