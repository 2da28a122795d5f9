//! Decides the conditions of `#[cfg]` as rustc would, from the options that `--cfg` sets.

use manche_compiler::read::string_value;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::str::FromStr;

/// A configuration option: `unix`, or `feature = "x"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cfg {
    name: String,
    value: Option<String>,
}

impl FromStr for Cfg {
    type Err = &'static str;

    /// As rustc takes it, but the value needs no quotes, since a shell removes them.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let quoted = match text.split_once('=') {
            Some((_, value)) if !value.contains('"') && value.contains(',') => {
                return Err("give each option a `--cfg` of its own");
            }
            Some((name, value)) if !value.contains('"') => format!("{name}={:?}", value.trim()),
            _ => text.to_owned(),
        };
        let tokens = quoted.parse::<TokenStream>().map(Vec::from_iter).unwrap_or_default();
        option(&tokens).ok_or("write `NAME` or `NAME=VALUE`, as in `feature=std`")
    }
}

fn option(tokens: &[TokenTree]) -> Option<Cfg> {
    let (name, value) = match tokens {
        [TokenTree::Ident(name)] => (name, None),
        [TokenTree::Ident(name), TokenTree::Punct(sign), value] if sign.as_char() == '=' => {
            (name, Some(string_value(value)?))
        }
        _ => return None,
    };
    Some(Cfg { name: name.to_string().trim_start_matches("r#").to_owned(), value })
}

/// Whether `condition` holds where just the options in `set` are set, or else its faulty place.
pub(super) fn holds(condition: &[TokenTree], set: &[Cfg], whole: Span) -> Result<bool, Span> {
    match condition {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => Ok(word == "true"),
        [TokenTree::Ident(word), TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis =>
        {
            let inside = Vec::from_iter(group.stream());
            let mut parts: Vec<&[TokenTree]> = inside
                .split(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == ','))
                .collect();
            parts.pop_if(|last| last.is_empty());
            let mut answers = Vec::new();
            for part in parts {
                answers.push(holds(part, set, group.span())?);
            }
            match (word.to_string().as_str(), &answers[..]) {
                ("all", _) => Ok(!answers.contains(&false)),
                ("any", _) => Ok(answers.contains(&true)),
                ("not", [only]) => Ok(!only),
                _ => Err(word.span()),
            }
        }
        _ => option(condition)
            .map(|it| set.contains(&it))
            .ok_or_else(|| condition.first().map_or(whole, TokenTree::span)),
    }
}
