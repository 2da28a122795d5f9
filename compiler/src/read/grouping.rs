//! Keeps the meaning of `2 * $sum`. `macro_rules!` puts an invisible group round an expression,
//! and rustc ignores that group once a procedural macro has taken it out of its stream.

use proc_macro2::{Delimiter, Group, Span, TokenTree};

/// Turns the invisible groups among `tokens` into parentheses, where that can make a difference.
pub(crate) fn keep_grouping(tokens: &mut [TokenTree]) {
    for index in 0..tokens.len() {
        if let TokenTree::Group(group) = &tokens[index]
            && group.delimiter() == Delimiter::None
            && (index > 0 && is_one_of(&tokens[index - 1], "+-*/%^|&<>!.=")
                || binds_leftwards(&tokens[index + 1..]))
            && has_operator(group)
        {
            let mut parenthesised = Group::new(Delimiter::Parenthesis, group.stream());
            parenthesised.set_span(Span::call_site().located_at(group.span()));
            tokens[index] = parenthesised.into();
        }
    }
}

fn binds_leftwards(rest: &[TokenTree]) -> bool {
    match rest {
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        [TokenTree::Ident(word), ..] => word == "as",
        [next, ..] => is_one_of(next, "+-*/%^|&<>!.=?"),
        [] => false,
    }
}

/// Whether the fragment is more than a path, and is no statement or item.
fn has_operator(fragment: &Group) -> bool {
    let tokens: Vec<TokenTree> = fragment.stream().into_iter().collect();
    let count = |signs: &str| tokens.iter().filter(|token| is_one_of(token, signs)).count();
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(it) if it == word);
    let is_statement = count(";#") > 0
        || tokens
            .first()
            .is_some_and(|first| ["let", "pub", "fn", "impl"].iter().any(|it| is_word(first, it)));
    !is_statement
        && (count("+-*/%^|&!.=") > 0
            || count("<") != count(">")
            || tokens.iter().any(|it| is_word(it, "as")))
}

fn is_one_of(token: &TokenTree, signs: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if signs.contains(punct.as_char()))
}
