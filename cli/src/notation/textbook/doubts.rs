//! Terminals that were probably meant as something else. The reader warns of them, and the writer
//! puts them in quotes.

use super::marks::{self, normalised, typed};
use super::words::{CUSTOMARY, Rules, is_capital};
use std::collections::{HashMap, HashSet};

/// How many alternatives further on a bracket is sought that closes a group.
const MAX_GROUP: usize = 20;

/// What a warning says, and what it advises.
pub(super) type Doubt = (String, String);

/// What is known of a whole grammar's symbols.
pub(super) struct Doubts<'a> {
    rules: &'a Rules,
    terminals: HashSet<&'a str>,
    /// The rules, by how their names are typed.
    lookalikes: HashMap<String, &'a str>,
    /// Whether the rules are capital letters, and some terminals lower case.
    has_cases: bool,
}

impl<'a> Doubts<'a> {
    pub fn new(rules: &'a Rules, terminals: impl Iterator<Item = &'a str>) -> Self {
        let terminals: HashSet<&str> = terminals.collect();
        let has_cases = rules.names().all(is_capital)
            && terminals.iter().any(|it| it.starts_with(char::is_lowercase));
        let lookalikes = rules.names().map(|it| (typed(it), it)).collect();
        Self { rules, terminals, lookalikes, has_cases }
    }

    /// Why the terminal `text`, without quotes, looks like a mistake.
    pub fn about(&self, text: &str) -> Option<Doubt> {
        let pieces = self.rules.run_together(text).or_else(|| self.other_terminals(text));
        if let Some(pieces) = pieces.filter(|_| marks::angled(text).is_none()) {
            let (count, spaced) = (pieces.len(), pieces.join(" "));
            return Some((
                format!("`{text}` is read as one terminal, but probably means {count} symbols"),
                format!("write `{spaced}`, or pass `--compact` to read each letter as a symbol"),
            ));
        }
        if text.chars().nth(1).is_some()
            && text.contains(['ε', 'ϵ', '𝜀', '𝜖'])
            && !text.chars().all(char::is_alphabetic)
        {
            let help = "put spaces round the `ε`, or put the terminal in quotes".to_owned();
            return Some((format!("`{text}` is read as one terminal"), help));
        }
        if text.len() > 2 && text.starts_with(['{', '[']) && text.ends_with(['}', ']']) {
            let help = "this notation has no actions, options or classes; put a terminal in quotes";
            return Some((format!("`{text}` is read as one terminal"), help.to_owned()));
        }
        let name = normalised(text);
        let stem = name.trim_end_matches('\'').trim_start_matches('<').trim_end_matches('>');
        let help = match self.lookalikes.get(&typed(stem)).or(self.lookalikes.get(&typed(text))) {
            Some(meant) => format!("give it a rule, write `{meant}`, or put it in quotes"),
            None if self.has_cases && is_capital(text) => {
                format!(
                    "put it in quotes if it is one; `{text} -> {text}` makes it a rule that derives nothing"
                )
            }
            None => return None,
        };
        Some((format!("`{text}` has no rule, so it is a terminal"), help))
    }

    /// The terminals that `text` is made of, as in `ab`, `()` or `-id`. Operators such as `<=` are
    /// made of others as a matter of course.
    fn other_terminals<'b>(&self, text: &'b str) -> Option<Vec<&'b str>> {
        let is_letter = |it: char| it.is_alphanumeric();
        let is_operator = !text.contains(|it| is_letter(it) || "()[]{},;".contains(it));
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some(first) = rest.chars().next() {
            let word = Some(marks::run(rest, is_letter)).filter(|&it| it > 0 && it < text.len());
            let word = word.filter(|&it| self.terminals.contains(&rest[..it]));
            let (piece, after) = rest.split_at(word.unwrap_or(first.len_utf8()));
            let is_sign = !is_letter(first) && first != '_' && text.contains(is_letter);
            if !self.terminals.contains(piece) && !is_sign {
                return None;
            }
            pieces.push(piece);
            rest = after;
        }
        (pieces.len() > 1 && !is_operator && !CUSTOMARY.contains(&text)).then_some(pieces)
    }
}

/// The terminals of one rule that look like marks of another notation, each with the index of its
/// alternative and its position there.
pub(super) fn in_rule(alternatives: &[Vec<&str>], rules: &Rules) -> Vec<((usize, usize), Doubt)> {
    const EMPTY: [&str; 7] = ["^", "∧", "@", "∅", "€", "empty", "vide"];
    const AFTER_BRACKET: [&str; 9] = ["$$", "+", "-", "−", "*", "/", ",", ";", "else"];
    let has_nonterminal = alternatives.iter().flatten().any(|it| rules.has(it));
    let count = |symbols: &[&str], text: &str| symbols.iter().filter(|&&it| it == text).count();
    let mut doubts = Vec::new();
    for (index, symbols) in alternatives.iter().enumerate() {
        if let [only] = symbols[..]
            && has_nonterminal
            && EMPTY.contains(&only)
            && !rules.has(only)
        {
            let help = "write `ε` for the empty sentence, or put the terminal in quotes".to_owned();
            doubts.push(((index, 0), (format!("`{only}` is read as a terminal"), help)));
        }
        if let [only @ ("…" | "..." | "⋯" | "..")] = symbols[..]
            && index > 0
        {
            let help = "write out all the alternatives, or put the terminal in quotes".to_owned();
            doubts.push(((index, 0), (format!("`{only}` is read as a terminal"), help)));
        }
        for (opening, closing) in [("(", ")"), ("[", "]"), ("{", "}")] {
            let Some(at) = symbols.iter().position(|&it| it == opening) else { continue };
            let closes = |later: &Vec<&str>| {
                later.len() > 1 && count(later, closing) > count(later, opening)
            };
            let spans_bar = symbols.len() > 1
                && count(symbols, opening) > count(symbols, closing)
                && alternatives[index + 1..].iter().take(MAX_GROUP).any(closes);
            let repeats =
                opening != "(" && symbols.get(at + 1).is_some_and(|it| AFTER_BRACKET.contains(it));
            if spans_bar || repeats {
                let help = "this notation has no groups, options or repetitions: write a rule for each, or put the bracket in quotes";
                doubts.push((
                    (index, at),
                    (format!("`{opening}` is read as a terminal"), help.to_owned()),
                ));
            }
        }
    }
    doubts
}
