//! What rust-analyzer gets in place of a parser: Rust that mirrors the grammar.
//!
//! An editor finds the meaning of a token by following its span into the expansion. So each token
//! of the user's is placed where Rust gives it the right meaning, and all other copies lose their
//! place.
//!
//! To complete, rust-analyzer expands the macro again with a marker at the cursor, and looks at the
//! marker's offset in the first expansion. The two have to agree up to there, so the parts stand in
//! the order of how little an edit changes them.

mod bodies;
mod definitions;
mod menus;

use super::Emitter;
use super::reduce::Reductions;
use crate::pipeline::Built;
use crate::read::{Source, is, is_block, is_word, with_stream};
use manche_front::surface::keyword::{NEVER_NAMES, is_keyword};
use manche_front::surface::{Alternative, Form, Grammar, Name, Spelling, Transition};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// What can be named at some place in a grammar.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Mode,
    Level,
    Token,
    /// A symbol in the rule at this index.
    Symbol(usize),
}

/// Every name that refers to something, or lists it in a precedence line.
fn mentions(source: &Source) -> Vec<(Role, &Name)> {
    let Grammar { tokens, skips, modes, indentation, levels, .. } = &source.surface;
    let mut all = Vec::new();
    for index in 0..tokens.len() + skips.len() {
        let placement = match tokens.get(index) {
            Some(token) => &token.placement,
            None => &skips[index - tokens.len()].placement,
        };
        if let Some(Transition::Push(mode) | Transition::Switch(mode)) = &placement.transition {
            all.push((Role::Mode, mode));
        }
    }
    for mode in modes {
        all.extend(mode.parent.as_ref().map(|it| (Role::Mode, it)));
    }
    let brackets = indentation.as_ref().map_or(&[][..], |it| it.brackets.as_flattened());
    for spelling in levels.iter().flat_map(|it| &it.members).chain(brackets) {
        if let Spelling::Name(name) = spelling {
            all.push((Role::Token, name));
        }
    }
    for (rule, alternative) in alternatives(source) {
        if let Some(Spelling::Name(level)) = &alternative.precedence {
            all.push((Role::Level, level));
        }
        alternative.walk(&mut |it| {
            if let Form::Name(name, _) = &it.form {
                all.push((Role::Symbol(rule), name));
            }
        });
    }
    all
}

/// The alternatives, and what was read of the damaged ones, each with the index of its rule.
fn alternatives(source: &Source) -> Vec<(usize, &Alternative)> {
    let mut all = Vec::new();
    for (index, rule) in source.surface.rules.iter().enumerate() {
        for alternative in &rule.alternatives {
            all.push((index, alternative));
        }
    }
    for (rule, alternative) in &source.notes.damaged {
        all.push((*rule, alternative));
    }
    all
}

/// The whole expansion, if `source` has the marker in one of the grammar's own names.
pub(crate) fn completing_name(source: &Source) -> Option<TokenStream> {
    let cursor = mentions(source).into_iter().find(|it| has_marker(&it.1.text))?;
    Some(menus::menus(source, Some(cursor)))
}

/// Whether `text` holds what rust-analyzer puts at the cursor, or did until 2025.
pub(crate) fn has_marker(text: &str) -> bool {
    text.contains("raCompletionMarker") || text.contains("intellijRulezz")
}

/// The mirror of a grammar.
pub(crate) fn mirror(source: &Source, built: &Built) -> TokenStream {
    let Some(name) = &source.header.ident else { return TokenStream::new() };
    // rust-analyzer says nothing of a type that it cannot find, nor of what has that type.
    let unknown = quote!(__manche::present::<__MancheUnknown>(__manche::None));
    let emitter = Emitter::new(source, built, Some(unknown));
    let interface = emitter.items(name, None, &Reductions::default(), None);
    let (menus, interface) = (menus::menus(source, None), emitter.unplaced(interface, &|_| false));
    let (bodies, definitions) = (emitter.bodies(name), emitter.definitions(name));
    quote!(#menus #bodies #definitions #interface)
}

impl Emitter<'_> {
    /// A copy of `tokens` in which only the names of functions and structs, and those that pass
    /// `keeps`, have their place. Functions lose their bodies, and the runtime's items their alias.
    fn unplaced(&self, tokens: TokenStream, keeps: &dyn Fn(&Ident) -> bool) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut copy, mut wants_body) = (Vec::with_capacity(tokens.len()), false);
        let mut index = 0;
        while index < tokens.len() {
            let (mut token, before) = (tokens[index].clone(), &tokens[index.max(1) - 1]);
            index += 1;
            match &token {
                TokenTree::Ident(name) if name == "__manche" && !is_word(before, "as") => {
                    index += 2;
                    copy.extend(self.unplaced(self.shown_path(&tokens[index]), &|_| false));
                    continue;
                }
                TokenTree::Ident(name) if keeps(name) || is_word(before, "fn struct") => {
                    wants_body |= is_word(before, "fn");
                    copy.push(token);
                    continue;
                }
                TokenTree::Group(group) => {
                    let is_argument = is(before, '!')
                        || tokens.get(index).is_some_and(|it| is(it, ',') || is(it, '>'));
                    token = TokenTree::Group(if wants_body && is_block(&token) && !is_argument {
                        wants_body = false;
                        Group::new(group.delimiter(), quote!(loop {}))
                    } else {
                        with_stream(group, self.unplaced(group.stream(), keeps))
                    });
                }
                _ => {}
            }
            token.set_span(token.span().located_at(Span::call_site()));
            copy.push(token);
        }
        copy.into_iter().collect()
    }

    /// The way to an item that the runtime has for generated code. A hover shows it as written.
    fn shown_path(&self, item: &TokenTree) -> TokenStream {
        let path = self.source.header.crate_path();
        match item.to_string().as_str() {
            "str" | "u8" => TokenStream::new(),
            "Infallible" => quote!(::core::convert::),
            "Parser" | "Heap" | "Tokens" | "PositionedTokens" => quote!(#path::),
            _ => quote!(#path::__private::),
        }
    }
}

/// Puts `functions` in the user's module without giving it a new name. In a block of ours,
/// rust-analyzer would look for the uses of their generics in the wrong part of the file.
fn nameless(functions: TokenStream) -> TokenStream {
    quote!(#[allow(warnings, unused, nonstandard_style)] impl __MancheUnknown { #functions })
}

/// `name` as Rust, if it can be.
fn ident(name: &str, span: Span) -> Option<Ident> {
    match is_keyword(name) {
        _ if name.is_empty() || NEVER_NAMES.contains(&name) => None,
        true => Some(Ident::new_raw(name, span)),
        false => Some(Ident::new(name, span)),
    }
}

/// The user's own token for `name`.
fn placed(source: &Source, name: &Name) -> Option<Ident> {
    ident(&name.text, source.spans.get(name.location).0)
}
