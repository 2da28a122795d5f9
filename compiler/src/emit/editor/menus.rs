//! The lists from which the grammar's own names are completed: a module of constants for each.

use super::{Role, ident, placed};
use crate::emit::generated;
use crate::read::Source;
use manche_front::surface::{EOF, ERROR, Input, MAIN_MODE, NO_PRECEDENCE, Name, Spelling};
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// The modules, after a path into each. The name at `cursor` ends the path that fits its role.
pub(super) fn menus(source: &Source, cursor: Option<(Role, &Name)>) -> TokenStream {
    let surface = &source.surface;
    let item = |name: &str, kind: &str, docs: Option<&TokenStream>| {
        let (name, kind) = (ident(name, Span::call_site())?, generated(kind));
        Some(quote!(#docs pub const #name: super::#kind;))
    };
    let own = |name: &Name, kind: &str| item(&name.text, kind, source.notes.docs(name.location));
    let (mut paths, mut modules) = (TokenStream::new(), TokenStream::new());
    let mut add = |role: Role, name: &str, items: TokenStream| {
        let role = match role {
            // The rules without parameters share a menu.
            Role::Symbol(usize::MAX) => cursor.map(|it| it.0).filter(
                |it| matches!(it, Role::Symbol(rule) if surface.rules[*rule].parameters.is_empty()),
            ),
            _ => Some(role),
        };
        let last = cursor.filter(|it| Some(it.0) == role).and_then(|it| placed(source, it.1));
        let (name, last) = (generated(name), last.unwrap_or_else(|| generated("_hidden")));
        paths.extend(quote!(let _ = menus::#name::#last;));
        modules.extend(quote!(pub mod #name { #items const _hidden: (); }));
    };
    let [mut modes, mut levels, mut tokens, mut rules] = [(); 4].map(|()| TokenStream::new());
    for mode in &surface.modes {
        modes.extend(own(&mode.name, "Mode"));
    }
    for level in &surface.levels {
        for member in &level.members {
            if let Spelling::Name(name) = member {
                levels.extend(own(name, "Precedence"));
            }
        }
    }
    for token in &surface.tokens {
        if let Spelling::Name(name) = &token.spelling {
            tokens.extend(own(name, "Token"));
        }
    }
    for rule in &surface.rules {
        rules.extend(own(&rule.name, "Rule"));
    }
    modes.extend(item(MAIN_MODE, "Mode", None).filter(|_| surface.input != Input::Tokens));
    levels.extend(item(NO_PRECEDENCE, "Precedence", None));
    tokens.extend(item(EOF, "Token", None));
    rules.extend(item(ERROR, "Token", None));
    add(Role::Mode, "modes", modes);
    add(Role::Level, "levels", levels);
    add(Role::Token, "tokens", tokens);
    add(Role::Symbol(usize::MAX), "symbols", quote!(pub use super::tokens::*; #rules));
    for (index, rule) in surface.rules.iter().enumerate() {
        let mut parameters = TokenStream::new();
        for parameter in &rule.parameters {
            parameters.extend(item(&parameter.text, "Parameter", None));
        }
        if !parameters.is_empty() {
            let items = quote!(pub use super::symbols::*; #parameters);
            add(Role::Symbol(index), &format!("rule{index}"), items);
        }
    }
    quote! {
        #[allow(warnings, nonstandard_style)]
        const _: () = {
            #paths
            mod menus {
                pub struct Mode; pub struct Precedence; pub struct Token; pub struct Rule; pub struct Parameter;
                #modules
            }
        };
    }
}
