//! Looks through an action for our macros, and for ways out of it. All its other tokens stay as they are.

use crate::read::{keep_grouping, with_stream};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Macros that are known not to return from the function that calls them.
const PLAIN_MACROS: [&str; 8] =
    ["vec", "format", "matches", "panic", "todo", "unreachable", "assert", "assert_eq"];

/// Gives the code for a macro with this name and argument, if it is one of ours.
pub(super) type Expand<'a> = dyn FnMut(&Ident, TokenStream) -> Option<TokenStream> + 'a;

pub(super) struct Action {
    pub(super) tokens: TokenStream,
    /// The span of its last token.
    pub(super) end: Span,
    /// Whether it may use `return` or `?`, and so needs a function of its own.
    pub(super) may_leave: bool,
    /// A `?` that is sure to leave the action itself, and no closure or function inside it.
    pub(super) own_question: Option<Span>,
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

/// Replaces each of our macros in `action`. Groups are visited with a stack, however deep they nest.
pub(super) fn prepare(action: &TokenStream, expand: &mut Expand) -> Action {
    let (mut level, mut outer, mut may_leave) =
        (Level::new(None, action.clone()), Vec::new(), false);
    let (mut question, mut has_function) = (None, false);
    loop {
        match level.rest.next() {
            Some(TokenTree::Group(group)) => {
                if let Some((name, is_in_path)) = level.macro_name() {
                    if !is_in_path && let Some(code) = expand(name, group.stream()) {
                        level.done.truncate(level.done.len() - 2);
                        level.done.extend(code);
                        level.is_changed = true;
                        continue;
                    }
                    may_leave |= !PLAIN_MACROS.iter().any(|plain| name == plain);
                }
                let tokens = group.stream();
                outer.push(std::mem::replace(&mut level, Level::new(Some(group), tokens)));
            }
            Some(token) => {
                match &token {
                    TokenTree::Punct(punct) if punct.as_char() == '?' => {
                        may_leave = true;
                        if matches!(
                            level.done.last(),
                            Some(TokenTree::Group(_) | TokenTree::Ident(_))
                        ) {
                            question = question.or(Some(punct.span()));
                        }
                    }
                    TokenTree::Punct(punct) => has_function |= matches!(punct.as_char(), '|' | '$'),
                    TokenTree::Ident(word) => match word.to_string().as_str() {
                        "return" => may_leave = true,
                        "fn" | "async" | "try" => has_function = true,
                        _ => {}
                    },
                    _ => {}
                }
                level.done.push(token);
            }
            None => {
                let (Some(mut group), Some(parent)) = (level.group.take(), outer.pop()) else {
                    let end = level.done.last().map_or_else(Span::call_site, TokenTree::span);
                    let tokens = if level.is_changed {
                        level.done.into_iter().collect()
                    } else {
                        action.clone()
                    };
                    let own_question = question.filter(|_| !has_function);
                    return Action { tokens, end, may_leave, own_question };
                };
                let mut inner = std::mem::replace(&mut level, parent);
                if inner.is_changed {
                    keep_grouping(&mut inner.done);
                    group = with_stream(&group, inner.done.into_iter().collect());
                    level.is_changed = true;
                }
                level.done.push(TokenTree::Group(group));
            }
        }
    }
}
