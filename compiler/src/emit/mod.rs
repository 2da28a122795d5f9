//! From the built grammar to Rust: one type, its functions, its tables and its actions.
//!
//! A grammar with mistakes is emitted too, without tables. So its uses still compile, and rustc
//! and editors still see its actions.

mod action;
mod arm;
mod arrays;
mod editor;
mod generics;
mod lexer;
mod listing;
mod names;
mod reduce;
mod span;
mod tables;
mod tokens;
mod values;

pub(crate) use editor::{completing_name, has_marker, mirror};

use crate::pipeline::Built;
use crate::read::{EntryPoint, Source};
use generics::Signature;
use manche_front::lower::types::TypeId;
use manche_front::surface::Input;
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use reduce::Reductions;

/// What all parts of the emitter read.
struct Emitter<'a> {
    source: &'a Source,
    built: &'a Built,
    signature: Signature,
    /// By type.
    types: Vec<TokenStream>,
    /// Stands for a value that is unknown because of an error. rustc checks nothing that depends on it.
    unknown: Option<TokenStream>,
}

/// The code for a grammar. `reported` is a `compile_error!` for one of its errors, if it has any. The
/// code repeats that just once, since Cargo shows no copy of an error but counts each.
pub(crate) fn emit(source: &Source, built: &Built, reported: Option<TokenStream>) -> TokenStream {
    let header = &source.header;
    let Some(name) = &header.ident else { return TokenStream::new() };
    let emitter =
        Emitter::new(source, built, reported.as_ref().map(|_| quote!(<__MancheUnknown>::VALUE)));
    // On its own, a failed macro counts as `()`. As a length, it makes a type that fits anywhere.
    let failed_type = quote!([(); #reported]);
    if header.damaged || emitter.entries().len() < header.entries.len().max(1) {
        let (visibility, generics) = (&header.visibility, &header.generics);
        let mentions = generics.type_params().map(|it| &it.ident);
        return quote! {
            #[allow(dead_code, missing_docs, type_alias_bounds)]
            #visibility type #name #generics = (#failed_type, #(*const #mentions),*);
        };
    }
    let unknown = reported.map(|_| quote!(type __MancheUnknown = #failed_type;));
    let listing = listing::listing(source);
    emitter.items(name, Some(quote!(#[doc = #listing])), &emitter.reductions(), unknown)
}

impl<'a> Emitter<'a> {
    fn new(source: &'a Source, built: &'a Built, unknown: Option<TokenStream>) -> Self {
        let types = values::written_types(source, &built.semantics, &quote!(__MancheUnknown));
        Self { source, built, signature: Signature::new(source, &built.semantics), types, unknown }
    }

    /// The grammar's type with `more_docs`, and its implementations beside `more_items`.
    fn items(
        &self,
        name: &Ident,
        more_docs: Option<TokenStream>,
        reductions: &Reductions,
        more_items: Option<TokenStream>,
    ) -> TokenStream {
        let header = &self.source.header;
        let (visibility, lints, path) = (&header.visibility, &header.lints, header.crate_path());
        let docs = header.docs.clone().unwrap_or_else(
            || quote!(#[doc = "A grammar, with a function for each of its `pub` rules."]),
        );
        let definition = self.signature.definition(name);
        let (syntax, values, tokens) =
            (self.syntax(reductions), self.values(reductions), self.token_mapping());
        let mut entries = TokenStream::new();
        for (entry, index) in self.entries() {
            entries.extend(self.entry(entry, index));
        }
        let functions = &reductions.functions;
        quote! {
            #docs
            #more_docs
            #lints
            #[allow(dead_code)]
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            #visibility struct #definition;

            #lints
            const _: () = {
                use #path::__private as __manche;
                #more_items
                #syntax
                #values
                #tokens
                #entries
                #functions
            };
        }
    }

    /// The `pub` rules that have a start state, each with its index among those.
    fn entries(&self) -> Vec<(&'a EntryPoint, usize)> {
        let (grammar, mut entries) = (&self.built.grammar, Vec::new());
        for entry in &self.source.header.entries {
            let mut rules = grammar.entries.iter().map(|it| grammar.nonterminals[it.index()].rule);
            entries.extend(rules.position(|it| it == Some(entry.rule)).map(|index| (entry, index)));
        }
        entries
    }

    /// The function for a `pub` rule, and the way to its value.
    fn entry(&self, entry: &EntryPoint, index: usize) -> TokenStream {
        let Signature {
            own, own_where, added, all, all_where, grammar, traits, parameters, ..
        } = &self.signature;
        let grammar_entries = &self.built.grammar.entries;
        let value_type = self.built.semantics.nonterminal_types[grammar_entries[index].index()];
        let (value, take, rule) =
            (&self.types[value_type.index()], self.pop(value_type), number(index));
        let EntryPoint { ident, visibility, docs, .. } = entry;
        let default_docs =
            format!("A parser for `{}`.", self.source.surface.rules[entry.rule].name.text);
        let docs = docs.clone().unwrap_or_else(|| quote!(#[doc = #default_docs]));
        let names: Vec<Ident> = (0..parameters.len())
            .map(|index| self.signature.parameter_name(self.source, index))
            .collect();
        quote! {
            impl<#own> #grammar #own_where {
                #docs
                #[allow(dead_code, non_snake_case, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
                #visibility fn #ident<#added>(#(#names: #parameters),*) -> __manche::Parser<Self, #value, #traits, __manche::Heap, #rule> {
                    __manche::parser((#(#names,)*))
                }
            }

            #[doc(hidden)]
            impl<#all> __manche::Entry<#rule, #value, #traits> for #grammar #all_where {
                #[inline]
                #[allow(clippy::unused_unit)]
                fn take<__S: __manche::Storage>(__values: &mut Self::Values<__S>) -> #value {
                    #take
                }
            }
        }
    }

    /// The expression that takes the top value of type `value_type`.
    fn pop(&self, value_type: TypeId) -> TokenStream {
        match value_type {
            TypeId::UNIT => quote!(()),
            TypeId::UNKNOWN => self.unknown.clone().unwrap_or_default(),
            _ => {
                let stack = stack(value_type);
                quote!(__values.#stack.pop())
            }
        }
    }

    fn is_lexed(&self) -> bool {
        self.source.surface.input != Input::Tokens
    }
}

/// A warning that shows on stable Rust, where a macro cannot give one of its own: the use of a
/// deprecated constant, placed on the user's token.
pub(crate) fn warning(diagnostic: &Diagnostic, span: Span) -> TokenStream {
    let text = diagnostic.text();
    let usage = quote_spanned!(span=> warning);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            #[allow(non_upper_case_globals)]
            const #usage: () = ();
            #usage
        };
    }
}

/// The field that holds the stack for a type.
fn stack(value_type: TypeId) -> Ident {
    generated(&format!("stack{}", value_type.0))
}

fn generated(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
