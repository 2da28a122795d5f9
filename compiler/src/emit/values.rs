//! Writes the stacks of values, one for each type, and the grammar's `Grammar` implementation.

use super::generics::{Signature, borrowing_input};
use super::reduce::Reductions;
use super::{Emitter, number, stack};
use crate::read::Source;
use manche_front::lower::semantics::Semantics;
use manche_front::lower::types::{Type, TypeId};
use manche_front::surface::Input;
use manche_lr::diagnostic::Location;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Each type as Rust. A type comes after those that it is made of.
pub(super) fn written_types(
    source: &Source,
    semantics: &Semantics,
    unknown: &TokenStream,
) -> Vec<TokenStream> {
    let mut written: Vec<TokenStream> = Vec::new();
    for value_type in &semantics.types.all {
        let of = |id: &TypeId| &written[id.index()];
        written.push(match value_type {
            Type::Unit => quote!(()),
            Type::Unknown => quote!(#unknown),
            Type::Text if source.surface.input == Input::Bytes => quote!(&'input [__manche::u8]),
            Type::Text => quote!(&'input __manche::str),
            Type::Written(tokens, arguments) => {
                substitute(borrowing_input(tokens.clone()), arguments, &written)
            }
            Type::Option(inner) => {
                let inner = of(inner);
                quote!(__manche::Option<#inner>)
            }
            Type::Vec(inner) | Type::List(inner) => {
                let inner = of(inner);
                quote!(__manche::Vec<#inner>)
            }
            Type::Tuple(members) => {
                let members = members.iter().map(of);
                quote!((#(#members),*))
            }
        });
    }
    written
}

/// Puts the type of each argument in place of its parameter.
fn substitute(
    tokens: TokenStream,
    arguments: &[(String, TypeId)],
    written: &[TokenStream],
) -> TokenStream {
    if arguments.is_empty() {
        return tokens;
    }
    let mut after_path = false;
    let replace = |token: TokenTree| {
        let is_member = std::mem::replace(
            &mut after_path,
            matches!(&token, TokenTree::Punct(it) if matches!(it.as_char(), ':' | '\'')),
        );
        let (delimiter, stream) = match &token {
            TokenTree::Group(group) => {
                (group.delimiter(), substitute(group.stream(), arguments, written))
            }
            TokenTree::Ident(name) if !is_member => {
                match arguments.iter().find(|argument| *name == argument.0) {
                    Some(argument) => (Delimiter::None, written[argument.1.index()].clone()),
                    None => return token,
                }
            }
            _ => return token,
        };
        let mut group = Group::new(delimiter, stream);
        group.set_span(token.span());
        TokenTree::Group(group)
    };
    tokens.into_iter().map(replace).collect()
}

impl Emitter<'_> {
    pub(super) fn values(&self, reductions: &Reductions) -> TokenStream {
        let Signature {
            all, all_where, arguments, marker, grammar, traits, error, parameters, ..
        } = &self.signature;
        let semantics = &self.built.semantics;
        let mut stacked: Vec<TypeId> = Vec::new();
        for &value_type in semantics.terminal_types.iter().chain(&semantics.nonterminal_types) {
            if value_type.is_stacked() && !stacked.contains(&value_type) {
                stacked.push(value_type);
            }
        }
        let stacks: Vec<_> = stacked.iter().map(|&it| stack(it)).collect();
        let (kinds, contents): (Vec<_>, Vec<_>) =
            stacked.iter().map(|&it| self.stack_type(it)).unzip();
        let kept = (0..semantics.terminal_types.len())
            .filter(|&it| semantics.terminal_types[it].is_stacked())
            .map(number);
        let discard = self.built.grammar.error.map(|_| {
            let numbers = stacked.iter().map(|it| number(it.index()));
            quote! {
                fn discard<__S: __manche::Storage>(__values: &mut Self::Values<__S>, __stack: __manche::usize) {
                    match __stack { #(#numbers => { let _ = __values.#stacks.pop(); })* _ => {} }
                }
            }
        });
        let (shift, needs_heap) = (self.shift(), self.needs_heap());
        let empty_at_next_token = (self.source.header.empty_at_next_token).then(|| {
            quote!(
                const EMPTY_AT_NEXT_TOKEN: __manche::bool = true;
            )
        });
        let Reductions { dispatch, armless, uses_spans, .. } = reductions;
        let (extras, extra_types): (Vec<_>, Vec<_>) =
            self.extra_fields(reductions).into_iter().unzip();
        let positioned = self.positioned();
        let caught = reductions.uses_caught.then(|| quote! {
            fn caught<__S: __manche::Storage>(__values: &mut Self::Values<__S>) -> __manche::Option<&mut __manche::Caught> {
                __manche::Some(&mut __values.caught)
            }
        });
        quote! {
            #needs_heap
            #positioned

            #[allow(dead_code, unnameable_types, missing_debug_implementations)]
            pub struct __MancheValues<#all __S: __manche::Storage> #all_where {
                #(#stacks: __manche::#kinds<#contents>,)*
                #(#extras: #extra_types,)*
                marker: (#marker, __manche::PhantomData<__S>),
            }

            #[doc(hidden)]
            impl<#all> __manche::Grammar<#traits> for #grammar #all_where {
                const SPANS: __manche::bool = #uses_spans;
                #empty_at_next_token
                #armless
                type Values<__S: __manche::Storage> = __MancheValues<#arguments __S>;

                #[inline]
                fn values<__S: __manche::Storage>() -> Self::Values<__S> {
                    __MancheValues { #(#stacks: __manche::#kinds::EMPTY,)* #(#extras: ::core::default::Default::default(),)* marker: (__manche::PhantomData, __manche::PhantomData) }
                }

                #[inline(always)]
                fn keeps(__terminal: __manche::usize) -> __manche::bool {
                    match __terminal { #(#kept => true,)* _ => false }
                }

                #[inline(always)]
                fn reduce<__S: __manche::Storage>(
                    __values: &mut Self::Values<__S>,
                    __arguments: &mut __manche::Option<(#(#parameters,)*)>,
                    __production: __manche::usize,
                    __handle: __manche::Handle<'_>,
                ) -> __manche::Result<__manche::Reduced, __manche::Failure<#error>> {
                    #dispatch
                }

                #shift
                #discard
                #caught
            }
        }
    }

    /// What the actions look things up in, besides the stacks: each field's name and type.
    fn extra_fields(&self, reductions: &Reductions) -> Vec<(TokenStream, TokenStream)> {
        let Signature { token, position, .. } = &self.signature;
        let caught = reductions.uses_caught.then(|| (quote!(caught), quote!(__manche::Caught)));
        let positions = position
            .as_ref()
            .map(|it| (quote!(positions), quote!(__manche::Positions<#token, #it>)));
        caught.into_iter().chain(positions).collect()
    }

    /// With `type Position`: the way to its positions.
    fn positioned(&self) -> Option<TokenStream> {
        let Signature { all, all_where, grammar, traits, token, position, .. } = &self.signature;
        let location = self.source.header.position_type.as_ref()?.1;
        let needs_heap =
            self.without_alloc(location, "`type Position` needs the `alloc` feature of `manche`");
        Some(quote! {
            #needs_heap
            #[doc(hidden)]
            impl<#all> __manche::Positioned<#token, #position, #traits> for #grammar #all_where {
                fn positions<__S: __manche::Storage>(__values: &Self::Values<__S>) -> &__manche::Positions<#token, #position> {
                    &__values.positions
                }
            }
        })
    }

    /// The runtime's stack for `value_type`, and its generic arguments.
    fn stack_type(&self, value_type: TypeId) -> (TokenStream, TokenStream) {
        let written = &self.types[value_type.index()];
        match self.built.semantics.types.all[value_type.index()] {
            Type::List(item) => (quote!(ListStack), self.types[item.index()].clone()),
            Type::Text => (quote!(TextStack), quote!(#written, __S)),
            _ => (quote!(Stack), quote!(#written, __S)),
        }
    }

    /// An error on the first list that collects, which shows only without the `alloc` feature.
    fn needs_heap(&self) -> Option<TokenStream> {
        let (grammar, semantics) = (&self.built.grammar, &self.built.semantics);
        let collects = |&index: &usize| {
            matches!(semantics.types.all[semantics.nonterminal_types[index].index()], Type::List(_))
        };
        let list = (0..grammar.nonterminals.len()).find(collects)?;
        let message = "a list with a value is a `Vec`, which needs the `alloc` feature of `manche`: leave the list unbound, or fold it with a left-recursive rule";
        Some(self.without_alloc(grammar.nonterminals[list].location, message))
    }

    /// An error that shows only without the `alloc` feature.
    pub(super) fn without_alloc(&self, location: Location, message: &str) -> TokenStream {
        let error =
            quote_spanned!(self.source.spans.get(location).0=> ::core::compile_error!(#message););
        quote!(__manche::without_alloc! { #error })
    }
}
