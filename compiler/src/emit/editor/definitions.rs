//! The grammar's own names as the items of a type that has its name, and each mention as a path.
//!
//! A rule is a function, and a token, a precedence name or a mode is a constant. A `pub` rule is its
//! real function, so that a rename finds the callers.

use super::{Role, mentions, placed};
use crate::emit::generics::borrowing_input;
use crate::emit::{Emitter, generated};
use manche_front::lower::types::TypeId;
use manche_front::surface::{Definition, MAIN_MODE, Name, Spelling};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::HashMap;

// The scopes. Modes may share a name with a symbol.
const ENTRIES: usize = 0;
const SYMBOLS: usize = 1;
const MODES: usize = 2;

impl Emitter<'_> {
    pub(super) fn definitions(&self, grammar: &Ident) -> TokenStream {
        let (source, surface) = (self.source, &self.source.surface);
        let mut mentions = mentions(source);
        let mut items = [TokenStream::new(), TokenStream::new(), TokenStream::new()];
        // By name, and by whether it is a mode's: its scope, and where it is defined.
        let mut defined = HashMap::new();
        for (entry, _) in self.entries() {
            let name = &surface.rules[entry.rule].name;
            defined.insert((name.text.clone(), false), (ENTRIES, name.location));
        }
        let mut define =
            |scope: usize, name: &Name, remark: &str, [head, tail]: [TokenStream; 2]| {
                let first = defined.entry((name.text.clone(), scope == MODES));
                if *first.or_insert((scope, name.location)) == (scope, name.location)
                    && let Some(ident) = placed(source, name)
                {
                    let (docs, tail) =
                        (source.notes.docs(name.location), self.unplaced(tail, &|_| false));
                    items[scope].extend(quote!(#docs #[doc = #remark] pub #head #ident #tail));
                }
            };
        for rule in &surface.rules {
            let parameters = rule.parameters.iter().map(|it| placed(source, it));
            let written = rule.value_type.clone().filter(|it| !it.is_empty());
            let written = written.map(|it| borrowing_input(quote!(-> #it)));
            define(
                SYMBOLS,
                &rule.name,
                "",
                [quote!(fn), quote!(<#(#parameters),*>() #written { loop {} })],
            );
        }
        for token in &surface.tokens {
            let Spelling::Name(name) = &token.spelling else { continue };
            let written = match &token.definition {
                Definition::External { value: Some(value), .. } => borrowing_input(value.0.clone()),
                _ if self.is_lexed() => self.types[TypeId::TEXT.index()].clone(),
                _ => quote!(()),
            };
            define(SYMBOLS, name, "", [quote!(const), quote!(: #written;)]);
            mentions.push((Role::Token, name));
        }
        for (index, level) in surface.levels.iter().enumerate() {
            let (keyword, count) = (level.associativity.keyword(), surface.levels.len());
            let remark = format!("\n`{keyword}`, on level {} of {count}.", index + 1);
            for member in &level.members {
                if let Spelling::Name(name) = member {
                    define(SYMBOLS, name, &remark, [quote!(const), quote!(: ();)]);
                }
            }
        }
        for mode in surface.modes.iter().filter(|it| it.name.text != MAIN_MODE) {
            define(MODES, &mode.name, "\nA mode of the lexer.", [quote!(const), quote!(: ();)]);
            mentions.push((Role::Mode, &mode.name));
        }

        let mut grammar = grammar.clone();
        grammar.set_span(grammar.span().located_at(Span::call_site()));
        let mut paths = [TokenStream::new(), TokenStream::new(), TokenStream::new()];
        let mut parameters = vec![TokenStream::new(); surface.rules.len()];
        for (role, name) in mentions {
            let Some(ident) = placed(source, name) else { continue };
            if let Role::Symbol(rule) = role
                && surface.rules[rule].parameters.iter().any(|it| it.text == name.text)
            {
                parameters[rule].extend(quote!(let _: #ident;));
            } else if let Some(&(scope, location)) =
                defined.get(&(name.text.clone(), role == Role::Mode))
                && location != name.location
            {
                // A search for a short name skips a path that does not spell out the type.
                paths[scope].extend(quote!(let _ = #grammar::#ident;));
            }
        }
        let ([entry_paths, symbol_paths, mode_paths], [_, symbols, modes]) = (paths, items);
        let parameters = self.parameters(&parameters);
        quote! {
            #[allow(warnings, nonstandard_style)]
            const _: () = {
                #entry_paths
                { struct #grammar; impl #grammar { #symbols } #symbol_paths }
                { struct #grammar; impl #grammar { #modes } #mode_paths }
            };
            #parameters
        }
    }

    /// The parameters of each rule, as the generics of a function that holds its `mentions` of them.
    fn parameters(&self, mentions: &[TokenStream]) -> TokenStream {
        let mut functions = TokenStream::new();
        for (rule, mentions) in self.source.surface.rules.iter().zip(mentions) {
            if !rule.parameters.is_empty() {
                let name = super::ident(&rule.name.text, Span::call_site());
                let name = name.unwrap_or_else(|| generated("rule"));
                let generics = rule.parameters.iter().map(|it| placed(self.source, it));
                let is_parameter = |name: &Ident| rule.parameters.iter().any(|it| *name == it.text);
                let written = rule.value_type.clone().filter(|it| !it.is_empty());
                let written = written.map(|it| self.unplaced(quote!(let _: #it;), &is_parameter));
                functions.extend(quote!(fn #name<#(#generics),*>() { #written #mentions }));
            }
        }
        super::nameless(functions)
    }
}
