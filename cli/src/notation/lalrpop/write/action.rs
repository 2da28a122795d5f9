//! Writes an action: fills in `<>`, defines the positions, and keeps what `return` and `?` mean.

use super::super::code::{Piece, cut_at_placeholders, inside, pieces, tokens};
use super::super::syntax::Action;
use super::output::{STEP, indented};

/// The macros that Manche replaces in an action. The user's own of that name get an alias.
pub(super) const OWN_MACROS: [&str; 2] = ["span", "syntax_error"];

/// What an action is written into.
pub(super) struct Frame<'a> {
    /// The expressions that `<>` stands for.
    pub(super) values: Vec<String>,
    /// Whether each of several `<>` stands for one of the values.
    pub(super) is_spread: bool,
    /// The patterns of the markers, with their expressions.
    pub(super) positions: Vec<(String, String)>,
    pub(super) has_error_type: bool,
    /// The type of the value, if Rust can name it.
    pub(super) value_type: Option<&'a str>,
}

/// What follows the `=>`, in an alternative at this `depth`.
pub(super) fn write(action: &Action, frame: &Frame, depth: usize) -> String {
    let mut code = with_aliases(&filled(&action.code, frame));
    let mut is_fallible = action.is_fallible;
    let only = inside(&code, "{").map_or(&*code, str::trim);
    if is_fallible && let Some(value) = inside(only, "Ok(").filter(|it| is_plain_value(it)) {
        (code, is_fallible) = (value.trim().to_owned(), false);
    }
    let can_leave = tokens(&code).any(|it| it == "return" || it == "?");
    // With an error type, `return` and `?` would want a `Result`.
    let is_closure = frame.has_error_type && !action.is_fallible && can_leave;
    let body = match &frame.positions[..] {
        [(pattern, position)] if *pattern == code => position.clone(),
        [] if !is_closure && inside(&code, "{").is_none() => expression(&code, depth),
        _ => block(&code, &frame.positions, depth),
    };
    match frame.value_type {
        _ if is_fallible => format!("return {body}"),
        Some(value_type) if is_closure => format!("(|| -> {value_type} {body})()"),
        None if is_closure => format!("(|| {body})()"),
        _ => body,
    }
}

/// Whether `argument` stays an expression without the parentheses round it.
fn is_plain_value(argument: &str) -> bool {
    let last = pieces(argument.trim()).last();
    last.is_some_and(|it| it.0 != Piece::Comment && it.1 != ",")
        && !matches!(tokens(argument).next(), Some("{" | "if" | "match" | "unsafe" | "loop"))
}

fn filled(code: &str, frame: &Frame) -> String {
    let parts = cut_at_placeholders(code);
    if !(frame.is_spread && parts.len() == frame.values.len() + 1) {
        return parts.join(&frame.values.join(", "));
    }
    let values = frame.values.iter().map(String::as_str).chain([""]);
    parts.iter().zip(values).flat_map(|(part, value)| [*part, value]).collect()
}

/// `code` with an alias for each call of a macro that has the name of one of Manche's.
pub(super) fn with_aliases(code: &str) -> String {
    let parts: Vec<&str> = pieces(code).map(|it| it.1).collect();
    let is_call = |at: usize| {
        OWN_MACROS.contains(&parts[at])
            && matches!(parts[at + 1..], ["!", "(" | "[" | "{", ..])
            && (at == 0 || parts[at - 1] != "::")
    };
    (0..parts.len()).flat_map(|at| [if is_call(at) { "own_" } else { "" }, parts[at]]).collect()
}

/// An expression whose first line stands at `depth`.
fn expression(code: &str, depth: usize) -> String {
    let last = code.lines().last().unwrap_or_default().trim_start();
    indented(code, if last.starts_with([')', ']', '}']) { depth } else { depth + 1 })
}

/// A block that defines the `positions`, and then runs `code`.
fn block(code: &str, positions: &[(String, String)], depth: usize) -> String {
    let inner = inside(code, "{");
    if positions.is_empty() && !code.contains('\n') {
        return inner.map_or_else(|| format!("{{ {code} }}"), |_| code.to_owned());
    }
    let (patterns, values): (Vec<&str>, Vec<&str>) =
        positions.iter().map(|it| (it.0.as_str(), it.1.as_str())).unzip();
    let mut lines: Vec<String> =
        if positions.len() == 2 && !values.iter().any(|it| it.starts_with("if")) {
            vec![format!("let ({}) = ({});", patterns.join(", "), values.join(", "))]
        } else {
            positions.iter().map(|(pattern, value)| format!("let {pattern} = {value};")).collect()
        };
    lines.push(match inner {
        Some(inner) => indented(inner.trim_end(), depth + 1).trim_start().to_owned(),
        None => expression(code, depth + 1),
    });
    let margin = STEP.repeat(depth);
    format!("{{\n{margin}{STEP}{}\n{margin}}}", lines.join(&format!("\n{margin}{STEP}")))
}
