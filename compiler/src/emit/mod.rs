//! From the built grammar to Rust: one type, its functions, its tables and its actions.
//!
//! A grammar with mistakes is emitted too, without tables. So its uses still compile, and rustc
//! and editors still see its actions.

mod action;
mod arm;
mod arrays;
mod generics;
mod lexer;
mod names;
mod reduce;
mod span;
mod tables;
mod tokens;
mod values;

use crate::pipeline::Built;
use crate::read::{EntryPoint, Source};
use generics::Signature;
use manche_front::lower::types::TypeId;
use manche_front::surface::Input;
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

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
    let (visibility, lints) = (&header.visibility, &header.lints);
    let has_entry = |entry: &EntryPoint| {
        built
            .grammar
            .entries
            .iter()
            .any(|it| built.grammar.nonterminals[it.index()].rule == Some(entry.rule))
    };
    // On its own, a failed macro counts as `()`. As a length, it makes a type that fits anywhere.
    let failed_type = quote!([(); #reported]);
    if header.damaged || header.entries.is_empty() || !header.entries.iter().all(has_entry) {
        let generics = &header.generics;
        let mentions = generics.type_params().map(|it| &it.ident);
        return quote! {
            #[allow(dead_code, missing_docs, type_alias_bounds)]
            #visibility type #name #generics = (#failed_type, #(*const #mentions),*);
        };
    }
    let types = values::written_types(source, &built.semantics, &quote!(__MancheUnknown));
    let unknown = reported.as_ref().map(|_| quote!(type __MancheUnknown = #failed_type;));
    let emitter = Emitter {
        source,
        built,
        signature: Signature::new(source, &built.semantics),
        types,
        unknown: reported.map(|_| quote!(<__MancheUnknown>::VALUE)),
    };
    let docs = header.docs.clone().unwrap_or_else(
        || quote!(#[doc = "A grammar, with a function for each of its `pub` rules."]),
    );
    let definition = emitter.signature.definition(name);
    let path = header.crate_path();
    let reductions = emitter.reductions();
    let (syntax, values, tokens) =
        (emitter.syntax(&reductions), emitter.values(&reductions), emitter.token_mapping());
    let entries = header.entries.iter().map(|entry| emitter.entry(entry));
    let functions = &reductions.functions;
    quote! {
        #docs
        #lints
        #[allow(dead_code)]
        #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
        #visibility struct #definition;

        #lints
        const _: () = {
            use #path::__private as __manche;
            #unknown
            #syntax
            #values
            #tokens
            #(#entries)*
            #functions
        };
    }
}

impl Emitter<'_> {
    /// The function for a `pub` rule, and the way to its value.
    fn entry(&self, entry: &EntryPoint) -> TokenStream {
        let Signature {
            own, own_where, added, all, all_where, grammar, traits, parameters, ..
        } = &self.signature;
        let grammar_entries = &self.built.grammar.entries;
        let index = grammar_entries
            .iter()
            .position(|it| self.built.grammar.nonterminals[it.index()].rule == Some(entry.rule));
        let index = index.expect("`emit` has checked that every entry has a nonterminal");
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
