//! What courses put round a grammar before they build its tables: an end marker, and a new start
//! rule. The construction has both already, so the author's stand for those.

use super::lines::{Lines, Word};
use super::marks::normalised;
use manche_compiler::surface::{self, Form};

/// Takes the marker off a first rule such as `S -> E $` or `S -> E #`, and gives it.
pub(super) fn take_end_marker(lines: &mut Lines) -> Option<&'static str> {
    let first = lines.rules.first()?;
    let name = normalised(&first.name.text);
    let is_first = |word: &Word| !word.quoted && normalised(&word.text) == name;
    let marker = ["$", "#"].into_iter().find(|marker| {
        first.alternatives.iter().all(|it| it.words.last().is_some_and(|word| word.is(marker)))
            && lines.words().filter(|it| it.is(marker) || is_first(it)).count()
                == first.alternatives.len()
            && !lines.rules[1..].iter().any(|rule| is_first(&rule.name))
    })?;
    for alternative in &mut lines.rules[0].alternatives {
        alternative.words.pop();
    }
    Some(marker)
}

/// Takes out a rule such as `S' -> S`, and starts from what it derives. If the first rule
/// `is_marked`, by an end marker or by the number 0, it needs no such name.
pub(super) fn take_augmentation(
    grammar: &mut surface::Grammar,
    is_marked: bool,
) -> Option<surface::Rule> {
    let rules = &grammar.rules;
    let target = |index: usize| {
        let [alternative] = &rules[index].alternatives[..] else { return None };
        let [element] = &alternative.elements[..] else { return None };
        let Form::Name(derived, _) = &element.expression.form else { return None };
        let name = &rules[index].name.text;
        let is_named_so = match name.strip_prefix(&derived.text) {
            Some("'" | "0" | "₀" | "_0") => true,
            _ => index == 0 && (is_marked || name.ends_with('\'') || name == "Goal"),
        };
        let is_plain = alternative.precedence.is_none()
            && alternative.preference.is_none()
            && alternative.tried.is_none();
        let is_used = || {
            let mut elements =
                rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.elements);
            elements
                .any(|it| matches!(&it.expression.form, Form::Name(used, _) if used.text == *name))
        };
        let target = rules.iter().position(|it| it.name.text == derived.text)?;
        (is_named_so && is_plain && (index == 0 || target == 0) && !is_used()).then_some(target)
    };
    // Some authors add it at the end.
    let ends = [0, rules.len().checked_sub(1)?];
    let (index, target) = ends.into_iter().find_map(|index| Some((index, target(index)?)))?;
    grammar.rules[target].public = true;
    Some(surface::Rule { public: true, ..grammar.rules.remove(index) })
}
