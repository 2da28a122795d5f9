//! Keeps the meaning of `2 * $sum` and of `&'static $object`. `macro_rules!` puts an invisible group
//! round a fragment, and rustc ignores that group once a procedural macro has taken it out of its
//! stream. So whatever copies a row of the user's tokens passes it through here first.

use super::cursor::starts_with;
use super::fragment::{angle_length, is, is_block, is_word};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

/// What starts a statement, an item or a visibility, and never an expression or a type.
const DECLARATIONS: &str = "let pub struct enum impl trait mod use type";

/// Turns the invisible groups among `tokens` into visible ones, where that can make a difference.
pub(crate) fn keep_grouping(tokens: &mut [TokenTree]) {
    let mut angles = 0_usize;
    for index in 0..tokens.len() {
        let group = match &tokens[index] {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group,
            TokenTree::Punct(sign) => {
                angles += usize::from(sign.as_char() == '<');
                angles = angles.saturating_sub(usize::from(sign.as_char() == '>'));
                continue;
            }
            _ => continue,
        };
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        let fragment = opened(group);
        let is_argument = angles > 0
            && before.last().is_some_and(|it| is_one_of(it, "<,"))
            && after.first().is_some_and(|it| is_one_of(it, ">,"));
        let delimiter = match &fragment[..] {
            // Patterns and generic arguments take `-1`, but not `(-1)`.
            [minus, TokenTree::Literal(_)] if is(minus, '-') && !starts_suffix(after) => continue,
            _ if is_one_piece(&fragment) => continue,
            _ if is_argument && is_arithmetic(&fragment) => Delimiter::Brace,
            _ if binds_rightwards(before) || binds_leftwards(after, &fragment) => {
                Delimiter::Parenthesis
            }
            _ => continue,
        };
        let mut visible = Group::new(delimiter, group.stream());
        visible.set_span(Span::call_site().located_at(group.span()));
        tokens[index] = visible.into();
    }
}

/// The same at every depth, for types and generics, which later stages take apart.
pub(super) fn keep_all_grouping(stream: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = stream.into_iter().collect();
    keep_grouping(&mut tokens);
    for token in &mut tokens {
        if let TokenTree::Group(group) = token {
            *group = with_stream(group, keep_all_grouping(group.stream()));
        }
    }
    tokens.into_iter().collect()
}

/// `group` with other tokens inside.
pub(crate) fn with_stream(group: &Group, stream: TokenStream) -> Group {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed
}

/// The tokens of a fragment, however many macros have handed it on.
fn opened(fragment: &Group) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = fragment.stream().into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => opened(inner),
        _ => tokens,
    }
}

fn binds_rightwards(before: &[TokenTree]) -> bool {
    match before {
        [.., quote, TokenTree::Ident(_)] if is(quote, '\'') => true,
        [.., last] => is_one_of(last, "+-*/%^|&<>!.=@") || is_word(last, "mut const"),
        [] => false,
    }
}

fn binds_leftwards(after: &[TokenTree], fragment: &[TokenTree]) -> bool {
    match after {
        // As in `match $e { … }`, where the fragment is a struct's literal.
        [next, ..] if is_block(next) => fragment.iter().any(is_block),
        [next, ..] => {
            starts_suffix(after) || is_one_of(next, "+-*/%^|&<>!.=") || is_word(next, "as else")
        }
        [] => false,
    }
}

/// Whether a call, an index, a member or `?` comes next.
fn starts_suffix(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        [next, ..] => is_one_of(next, ".?") && !starts_with(tokens, ".."),
        [] => false,
    }
}

/// Whether the fragment is a path, a lifetime, a statement or the like, which takes no parentheses.
fn is_one_piece(fragment: &[TokenTree]) -> bool {
    let is_function =
        matches!(fragment, [first, .., last] if is_word(first, "fn") && is_block(last));
    if fragment.len() < 2
        || is_function
        || is_word(&fragment[0], DECLARATIONS)
        || (fragment.len() == 2 && is(&fragment[0], '\''))
        || fragment.iter().any(|it| is_one_of(it, ";#"))
    {
        return true;
    }
    let (mut index, mut wants_name) = (0, true);
    while let Some(token) = fragment.get(index) {
        index += match token {
            TokenTree::Ident(_) if wants_name => 1,
            _ if is(token, ':') => 1,
            _ if is(token, '<') && is(&fragment[fragment.len() - 1], '>') => {
                angle_length(&fragment[index..])
            }
            _ => return false,
        };
        wants_name = is(token, ':');
    }
    true
}

/// Whether the fragment cannot be a type.
fn is_arithmetic(fragment: &[TokenTree]) -> bool {
    let mut outside = fragment.iter().take_while(|it| !is(it, '<'));
    !(is_one_of(&fragment[0], "&*<") || is_word(&fragment[0], "dyn fn for unsafe extern"))
        && outside.any(|it| matches!(it, TokenTree::Literal(_)) || is_one_of(it, "+-*/%^|&.="))
}

fn is_one_of(token: &TokenTree, signs: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if signs.contains(punct.as_char()))
}
