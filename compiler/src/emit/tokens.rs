//! Writes what concerns tokens: pushing their values, calling `then` functions, and mapping the
//! user's own tokens to terminals.

use super::generics::{Signature, borrowing_input};
use super::{Emitter, generated, number, stack};
use manche_front::lower::types::TypeId;
use manche_front::surface::Definition;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    /// The items of the `Grammar` implementation that deal with a token's payload.
    pub(super) fn shift(&self) -> TokenStream {
        let Signature { input, arguments, .. } = &self.signature;
        let stacks: Vec<Ident> = self.payload_types().into_iter().map(stack).collect();
        let (payload, push) = if self.is_lexed() {
            (input.clone(), quote!(#(__values.#stacks.push(__payload);)*))
        } else {
            let push = quote!(match __payload { #(__ManchePayload::#stacks(__value) => __values.#stacks.push(__value),)* _ => {} });
            (quote!(__ManchePayload<#arguments>), push)
        };
        let functions: Vec<&TokenStream> = self
            .built
            .lexer
            .iter()
            .flat_map(|it| &it.matchers)
            .filter_map(|it| it.then.as_ref())
            .collect();
        let hooks = (0..functions.len()).map(number);
        let extend = (!functions.is_empty()).then(|| {
            quote! {
                fn extend(__hook: __manche::usize, __matched: #input, __rest: #input) -> __manche::Option<__manche::usize> {
                    match __hook {
                        // Each is coerced alone: arms of different types may have no common one.
                        #(#hooks => { let __then: fn(#input, #input) -> __manche::Option<__manche::usize> = #functions; __then(__matched, __rest) })*
                        _ => __manche::out_of_step(),
                    }
                }
            }
        });
        quote! {
            type Payload = #payload;

            #[inline(always)]
            fn shift<__S: __manche::Storage>(__values: &mut Self::Values<__S>, __payload: Self::Payload) {
                #push
            }

            #extend
        }
    }

    /// With `type Token`: the values that tokens carry, and the `Classify` implementation.
    pub(super) fn token_mapping(&self) -> Option<TokenStream> {
        let Signature { all, all_where, marker, grammar, traits, token, .. } = &self.signature;
        let token = token.as_ref()?;
        let nothing = quote!(__ManchePayload::Nothing(__manche::PhantomData));
        let (mut arms, mut names) = (TokenStream::new(), Vec::new());
        for (index, terminal) in self.built.grammar.terminals.iter().enumerate() {
            let declaration =
                terminal.declaration.map(|it| &self.source.surface.tokens[it].definition);
            let Some(Definition::External { pattern, value }) = declaration else { continue };
            let pattern_tokens: Vec<TokenTree> = pattern.clone().into_iter().collect();
            constant_names(
                &pattern_tokens,
                pattern_tokens.len() == 1 && value.is_none(),
                &mut names,
            );
            let stacked = self.built.semantics.terminal_types[index];
            let payload = if stacked.is_stacked() {
                let variant = stack(stacked);
                quote!(__ManchePayload::#variant(__value))
            } else {
                nothing.clone()
            };
            let value = value.as_ref().map(|(written, expression)| {
                let written = borrowing_input(written.clone());
                quote!(let __value: #written = { #expression };)
            });
            let index = number(index);
            arms.extend(quote!(#pattern => { #value (#index, #payload) }));
        }
        let payload_types = self.payload_types();
        let (variants, types) = (
            payload_types.iter().map(|&it| stack(it)),
            payload_types.iter().map(|it| &self.types[it.index()]),
        );
        let (undeclared, argument) =
            (number(self.built.grammar.terminals.len()), generated("__token"));
        Some(quote! {
            #[allow(non_camel_case_types, private_interfaces, unnameable_types, missing_debug_implementations, clippy::all)]
            pub enum __ManchePayload<#all> #all_where {
                Nothing(#marker),
                #(#variants(#types),)*
            }

            #[doc(hidden)]
            impl<#all> __manche::Classify<#token, #traits> for #grammar #all_where {
                const NOTHING: Self::Payload = #nothing;

                #[inline]
                #[deny(unreachable_patterns)]
                #[allow(unused_braces)]
                fn classify(#argument: #token) -> (__manche::usize, Self::Payload) {
                    #(let _ = #names;)*
                    match #argument {
                        #arms
                        #[allow(unreachable_patterns)]
                        _ => (#undeclared, #nothing),
                    }
                }
            }
        })
    }

    /// The types of the tokens whose values are pushed.
    fn payload_types(&self) -> Vec<TypeId> {
        let mut types = Vec::new();
        for &value_type in &self.built.semantics.terminal_types {
            if value_type.is_stacked() && !types.contains(&value_type) {
                types.push(value_type);
            }
        }
        types
    }
}

/// Finds the lone names in a pattern that are meant as constants. Each is also emitted as an
/// expression, so that one which is not in scope is an error and no catch-all binding.
fn constant_names(pattern: &[TokenTree], is_whole: bool, names: &mut Vec<Ident>) {
    let is = |token: Option<&TokenTree>, signs: &str| matches!(token, Some(TokenTree::Punct(it)) if signs.contains(it.as_char()));
    for (index, token) in pattern.iter().enumerate() {
        let (before, after) = (index.checked_sub(1).map(|at| &pattern[at]), pattern.get(index + 1));
        match token {
            TokenTree::Group(group) => {
                constant_names(&group.stream().into_iter().collect::<Vec<_>>(), false, names)
            }
            TokenTree::Ident(word) if word == "if" => break,
            TokenTree::Ident(name)
                if name != "_"
                    && (is_whole || name.to_string().starts_with(char::is_uppercase)) =>
            {
                let is_in_path = is(before, "<")
                    || (is(before, ":") && index > 1 && is(pattern.get(index - 2), ":"));
                if !is_in_path && (after.is_none() || is(after, ",|")) {
                    names.push(name.clone());
                }
            }
            _ => {}
        }
    }
}
