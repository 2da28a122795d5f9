//! Looks through an action for `span!`, and for ways out of it. All its other tokens stay as they are.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Macros that are known not to return from the function that calls them.
const PLAIN_MACROS: [&str; 8] =
    ["vec", "format", "matches", "panic", "todo", "unreachable", "assert", "assert_eq"];

/// Gives the code for a `span!` at this place with this argument.
pub(super) type SpanOf<'a> = dyn FnMut(Span, TokenStream) -> TokenStream + 'a;

pub(super) struct Action {
    pub(super) tokens: TokenStream,
    /// Whether it may use `return` or `?`, and so needs a function of its own.
    pub(super) may_leave: bool,
}

/// One group that is being copied.
struct Level {
    group: Option<Group>,
    rest: std::vec::IntoIter<TokenTree>,
    done: Vec<TokenTree>,
    is_changed: bool,
}

impl Level {
    fn new(group: Option<Group>, tokens: TokenStream) -> Self {
        Self {
            group,
            rest: tokens.into_iter().collect::<Vec<_>>().into_iter(),
            done: Vec::new(),
            is_changed: false,
        }
    }

    /// The name of the macro whose `!` was just copied, unless it is the end of a path.
    fn macro_name(&self) -> Option<(&Ident, bool)> {
        let is = |token: &TokenTree, sign: char| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
        match &self.done[..] {
            [before @ .., TokenTree::Ident(name), bang] if is(bang, '!') => {
                Some((name, matches!(before, [.., a, b] if is(a, ':') && is(b, ':'))))
            }
            _ => None,
        }
    }
}

/// Replaces each `span!` in `action`. Groups are visited with a stack, however deep they nest.
pub(super) fn prepare(action: &TokenStream, span_of: &mut SpanOf) -> Action {
    let (mut level, mut outer, mut may_leave) =
        (Level::new(None, action.clone()), Vec::new(), false);
    loop {
        match level.rest.next() {
            Some(TokenTree::Group(group)) => {
                match level.macro_name() {
                    Some((name, false)) if name == "span" => {
                        let code = span_of(name.span(), group.stream());
                        level.done.truncate(level.done.len() - 2);
                        level.done.extend(code);
                        level.is_changed = true;
                        continue;
                    }
                    Some((name, _)) => may_leave |= !PLAIN_MACROS.iter().any(|plain| name == plain),
                    None => {}
                }
                let tokens = group.stream();
                outer.push(std::mem::replace(&mut level, Level::new(Some(group), tokens)));
            }
            Some(token) => {
                may_leave |= match &token {
                    TokenTree::Punct(punct) => punct.as_char() == '?',
                    TokenTree::Ident(word) => word == "return",
                    _ => false,
                };
                level.done.push(token);
            }
            None => {
                let (Some(mut group), Some(parent)) = (level.group.take(), outer.pop()) else {
                    let tokens = if level.is_changed {
                        level.done.into_iter().collect()
                    } else {
                        action.clone()
                    };
                    return Action { tokens, may_leave };
                };
                let inner = std::mem::replace(&mut level, parent);
                if inner.is_changed {
                    let span = group.span();
                    group = Group::new(group.delimiter(), inner.done.into_iter().collect());
                    group.set_span(span);
                    level.is_changed = true;
                }
                level.done.push(TokenTree::Group(group));
            }
        }
    }
}
