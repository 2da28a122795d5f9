//! Reads the argument of a `span!`: a bound name, a range of bound names, or nothing.

use manche_front::lower::semantics::{Extents, Part, Sequence};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// The symbols that a `span!` covers.
pub(super) struct Covered {
    pub(super) extents: Extents,
    /// The productions in which it covers nothing, and stands at the start of what follows.
    pub(super) ahead: Extents,
    /// The names that it mentions.
    pub(super) names: Vec<Ident>,
}

/// What `span!(argument)` covers in an action of `sequence`, or else what is wrong with it.
pub(super) fn covered(sequence: &Sequence, argument: TokenStream) -> Result<Covered, String> {
    let tokens: Vec<TokenTree> = argument.into_iter().map(unwrapped).collect();
    let signs: String = tokens
        .iter()
        .map(|token| match token {
            TokenTree::Punct(sign) => sign.as_char(),
            TokenTree::Ident(_) => 'x',
            _ => '?',
        })
        .collect();
    let (mut names, mut parts) = (Vec::new(), Vec::new());
    for token in tokens {
        if let TokenTree::Ident(name) = token {
            parts.push(bound(sequence, &name)?);
            names.push(name);
        }
    }
    let (first, last, is_inclusive) = match signs.as_str() {
        "" | ".." => (None, None, true),
        "x" => (Some(parts[0]), Some(parts[0]), true),
        "x.." => (Some(parts[0]), None, true),
        "..x" | "..=x" => (None, Some(parts[0]), signs == "..=x"),
        "x..x" | "x..=x" if parts[0] <= parts[1] => {
            (Some(parts[0]), Some(parts[1]), signs == "x..=x")
        }
        "x..x" | "x..=x" => return Err(format!("`{}` stands after `{}`", names[0], names[1])),
        _ => return Err("`span!` takes a bound name, a range such as `a..=b`, or nothing".into()),
    };
    let (mut extents, mut ahead) = (Extents::new(), Extents::new());
    for (way, (production, whole)) in sequence.extents.iter().enumerate() {
        let of = |part: usize| &sequence.parts[part].extents[way].1;
        let from = first.map_or(whole.start, |part| of(part).start);
        let to =
            last.map_or(whole.end, |part| if is_inclusive { of(part).end } else { of(part).start });
        // An open range stays at the alternative's own tokens, or runs on if it has none.
        if from == to
            && if whole.is_empty() { signs.ends_with('.') } else { signs.starts_with('.') }
        {
            ahead.push((*production, from..to));
        }
        extents.push((*production, from..to));
    }
    Ok(Covered { extents, ahead, names })
}

/// The index of the part that is bound to `name`.
fn bound(sequence: &Sequence, name: &Ident) -> Result<usize, String> {
    let binds = |part: &Part| part.binding.as_ref().is_some_and(|it| it.names.contains(name));
    sequence.parts.iter().position(binds).ok_or_else(|| {
        format!(
            "`{name}` is not bound in this alternative: write `span!()` for all of it, or bind a symbol as `name:symbol`"
        )
    })
}

/// The name inside a fragment of `macro_rules!`, or else the token itself.
fn unwrapped(token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == proc_macro2::Delimiter::None
        && let [only] = &group.stream().into_iter().collect::<Vec<_>>()[..]
    {
        return unwrapped(only.clone());
    }
    token
}
