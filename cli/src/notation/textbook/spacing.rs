//! Whether a grammar has spaces between its symbols, and whether each left-hand side is one symbol.

use super::lines::{Lines, Word};
use super::marks::{self, normalised};
use super::words::{CUSTOMARY, Rules, is_capital};
use manche_compiler::diagnostic::Diagnostic;
use std::collections::{HashMap, HashSet};

/// A warning, if the grammar makes sense only with each letter as a symbol: then it uses more of its
/// rules, or else it has no keywords and some word holds a rule's name.
pub(super) fn compactness(lines: &Lines, rules: &Rules) -> Option<Diagnostic> {
    let is_terminal = |word: &Word| !word.quoted && !rules.has(&word.text);
    let is_keyword = |word: &Word| {
        is_terminal(word)
            && word.text.chars().nth(1).is_some()
            && word.text.chars().all(char::is_lowercase)
            && !CUSTOMARY.contains(&&*word.text)
            && !marks::means_empty(&word.text)
    };
    let spaced = || lines.alternatives().map(|it| &it.words).filter(|words| words.len() > 1);
    if spaced().flatten().any(is_keyword) {
        return None;
    }
    let has_spaces =
        spaced().any(|words| !words.iter().any(|it| it.text.starts_with(marks::is_prime)));
    let (used, used_if_compact) = (reached(lines, rules, false), reached(lines, rules, true));
    let has_capitals = rules.names().all(is_capital);
    // Beside spaces, a word of many different letters is a keyword.
    let is_long =
        |word: &Word| is_keyword(word) && word.text.chars().collect::<HashSet<_>>().len() > 3;
    let is_letters = !has_spaces || has_capitals && !lines.words().any(is_long);
    let has_letters = lines
        .words()
        .any(|it| is_terminal(it) && it.text.len() == 1 && it.text.starts_with(char::is_lowercase));
    let is_evidence = |word: &Word| {
        let pieces = rules.split(word, true);
        let gains = pieces
            .iter()
            .map(|it| normalised(&it.text))
            .any(|name| used_if_compact.contains(&name) && !used.contains(&name));
        // `Sun` may be a word beside a rule `S`, unless other terminals are letters.
        let is_word =
            !has_letters && pieces.len() > 2 && word.text.chars().skip(1).all(char::is_lowercase);
        match rules.run_together(&word.text) {
            // So may `S1`.
            Some(_) if has_spaces && is_capital(&word.text) => false,
            Some(_) => gains || is_letters && !is_word,
            None => gains && has_capitals && !has_spaces,
        }
    };
    let mut symbols = lines.words().flat_map(|word| rules.split(word, false));
    let word = symbols
        .find(|it| is_terminal(it) && marks::angled(&it.text).is_none() && is_evidence(it))?;
    let pieces: Vec<String> = rules.split(&word, true).into_iter().map(|it| it.text).collect();
    let message =
        format!("each letter is read as a symbol, so `{}` is `{}`", word.text, pieces.join(" "));
    Some(
        Diagnostic::warning(word.location, message)
            .note("only that reading uses the rules")
            .help("pass `--compact` to say so, or put a terminal of several letters in quotes"),
    )
}

/// The rules that the start leads to.
fn reached(lines: &Lines, rules: &Rules, compact: bool) -> HashSet<String> {
    let mut uses: HashMap<String, Vec<String>> = HashMap::new();
    for rule in &lines.rules {
        let symbols = rule.alternatives.iter().flat_map(|it| rules.symbols(&it.words, compact));
        let names = symbols.filter(|it| !it.quoted).map(|it| normalised(&it.text));
        uses.entry(normalised(&rule.name.text)).or_default().extend(names);
    }
    let starts = lines.starts.iter().chain(lines.rules.first().map(|rule| &rule.name));
    let mut pending: Vec<String> = starts.map(|it| normalised(&it.text)).collect();
    let mut reached = HashSet::new();
    while let Some(name) = pending.pop() {
        if let Some(used) = uses.remove(&name) {
            pending.extend(used);
            reached.insert(name);
        }
    }
    reached
}

/// An error for the first left-hand side that is several symbols run together, as in `aAb → B`.
/// The words of `lines` are symbols by now.
pub(super) fn context_sensitivity(
    lines: &Lines,
    rules: &Rules,
    compact: bool,
) -> Option<Diagnostic> {
    let used: HashSet<String> = lines.words().map(|it| normalised(&it.text)).collect();
    let is_symbol =
        |letter: char| rules.has(&letter.to_string()) || used.contains(&letter.to_string());
    // Where nothing was split, the letters of the terminals are the symbols.
    let is_unsplit = !compact && lines.alternatives().all(|it| it.words.len() <= 1);
    let all_letters: HashSet<char> =
        used.iter().filter(|_| is_unsplit).flat_map(|it| it.chars()).collect();
    let is_symbol = |letter: char| is_symbol(letter) || all_letters.contains(&letter);
    let is_several = |name: &str| {
        let letters: Vec<char> = name.chars().filter(|&it| !marks::is_prime(it)).collect();
        let (is_used, are_symbols) = (used.contains(name), letters.iter().all(|&it| is_symbol(it)));
        let has_rule = letters.iter().any(|&it| it.is_uppercase() && is_symbol(it));
        let is_short = letters.len() <= 3;
        match letters.first() {
            _ if letters.len() < 2 || !has_rule || marks::angled(name).is_some() => false,
            _ if is_capital(name) => false,
            Some(first) if compact => {
                are_symbols || is_short && (!is_used || !first.is_uppercase())
            }
            Some(first) if is_unsplit && is_short && first.is_lowercase() => are_symbols,
            _ => {
                !is_used
                    && is_short
                    && are_symbols
                    && (name.contains(char::is_lowercase) || is_unsplit)
            }
        }
    };
    let starts: HashSet<&str> = lines.starts.iter().map(|it| &*it.text).collect();
    let names = lines.rules.iter().map(|rule| &rule.name);
    let mut others =
        names.filter(|it| it.text != lines.rules[0].name.text && !starts.contains(&*it.text));
    let Word { text, location, .. } = others.find(|it| is_several(&normalised(&it.text)))?;
    let message = format!("the grammar is not context-free: `{text}` is several symbols");
    Some(
        Diagnostic::error(*location, message)
            .note("the left-hand side of a rule must be one nonterminal")
            .help(format!("if it is one name, write it as `<{text}>` wherever it stands")),
    )
}
