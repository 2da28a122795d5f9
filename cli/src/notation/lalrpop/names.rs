//! Makes up names that nothing else has.

use super::code::is_in_word;
use manche_compiler::surface::keyword::is_keyword;
use std::collections::HashSet;

/// The names that are taken in one scope.
#[derive(Clone, Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// Takes every word of `text`.
    pub(super) fn reserve(&mut self, text: &str) {
        self.0.extend(text.split(|it| !is_in_word(it)).map(str::to_owned));
    }

    /// Takes `wish`, with a number after it if need be.
    pub(super) fn fresh(&mut self, wish: &str) -> String {
        let is_free = |name: &String| !is_keyword(name) && !self.0.contains(name);
        let numbered = (2..).map(|number| format!("{wish}{number}"));
        let name = [wish.to_owned()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
        self.0.insert(name.clone());
        name
    }
}

/// The words of `text`, in lower case. They are cut where the case rises, and start with a letter.
fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for character in text.chars() {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_ascii_alphanumeric() { character } else { ' ' });
        previous = character;
    }
    let spaced = spaced.trim_start_matches(|it: char| !it.is_ascii_alphabetic());
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// `text` as in `snake_case`, or `fallback` if it has no letter.
pub(super) fn snake_case(text: &str, fallback: &str) -> String {
    Some(words(text).join("_")).filter(|it| !it.is_empty()).unwrap_or_else(|| fallback.to_owned())
}

/// `text` as in `CamelCase`.
pub(super) fn camel_case(text: &str) -> String {
    words(text).iter().map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
