//! Writes the functions that reduce, each a `match` on the production, and the way to the right one.

use super::arrays::bit_rows;
use super::generics::Signature;
use super::{Emitter, generated, number, stack};
use manche_front::lower::semantics::Tree;
use manche_lr::grammar::TerminalId;
use manche_lr::pack::END_PRODUCTION;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// The arms in one function. rustc's time grows faster than the size of a function, and so does a
/// debug build's stack frame.
const ARMS_PER_FUNCTION: usize = 32;

#[derive(Default)]
pub(super) struct Reductions {
    pub(super) functions: TokenStream,
    /// Calls the function that has the arm for `__production`.
    pub(super) dispatch: TokenStream,
    /// Tells the driver which productions have no arm.
    pub(super) armless: Option<TokenStream>,
    /// By production: whether it has no code.
    pub(super) silent: Vec<bool>,
    /// By production: whether its action can fail.
    pub(super) fallible: Vec<bool>,
    pub(super) uses_spans: bool,
    pub(super) uses_caught: bool,
}

impl Emitter<'_> {
    pub(super) fn reductions(&self) -> Reductions {
        let semantics = &self.built.semantics;
        let silent = semantics.silent_productions(self.built.grammar.productions.len());
        let is_silent = |tree: &Tree| silent[tree.root.extents[0].0.index()];
        // In a small grammar even a silent alternative gets an arm, which spares it two lookups.
        let is_small = semantics.trees.len() <= ARMS_PER_FUNCTION;
        let trees: Vec<&Tree> =
            semantics.trees.iter().filter(|tree| is_small || !is_silent(tree)).collect();
        let (mut functions, mut calls, mut uses_spans) = (TokenStream::new(), Vec::new(), false);
        let (mut fallible, mut uses_caught) = (vec![false; silent.len()], false);
        let inline = if trees.len() <= ARMS_PER_FUNCTION {
            quote!(#[inline(always)])
        } else {
            quote!(#[inline])
        };
        for (index, trees) in trees.chunks(ARMS_PER_FUNCTION).enumerate() {
            let mut arms = TokenStream::new();
            for tree in trees {
                let (arm, needs) = self.arm(tree, is_silent(tree));
                arms.extend(arm);
                uses_spans |= needs.spans;
                uses_caught |= needs.caught;
                for (production, _) in tree.root.extents.iter().filter(|_| needs.can_fail) {
                    fallible[production.index()] = true;
                }
            }
            let name = generated(&format!("__manche_reduce{index}"));
            functions.extend(quote!(#inline));
            functions.extend(self.function(&name, &arms));
            calls.push((trees[0].root.extents[0].0.index(), name));
        }
        let mut calls = bisection(&calls);
        if self.built.grammar.matches_end() {
            let (end, value_type) =
                (END_PRODUCTION.index(), semantics.terminal_types[TerminalId::END.index()]);
            let stack = value_type.is_stacked().then(|| stack(value_type)).into_iter();
            calls = quote! {
                if __production == #end {
                    #(__values.#stack.push(::core::default::Default::default());)*
                    __manche::Ok(__MANCHE_TABLES.reduced(__production))
                } else { #calls }
            };
        }
        let armless = (!is_small).then(|| {
            let row = (0..silent.len()).filter(|&production| silent[production]).collect();
            let bits = bit_rows(&[row], silent.len());
            quote!(const SILENT: __manche::Option<__manche::Bits> = __manche::Some(#bits);)
        });
        Reductions {
            functions,
            dispatch: calls,
            armless,
            silent,
            fallible,
            uses_spans,
            uses_caught,
        }
    }

    /// Whether the parameters have to be put back when an action fails, since recovery may go on.
    pub(super) fn outlives_failure(&self) -> bool {
        self.built.grammar.error.is_some() && !self.signature.parameters.is_empty()
    }

    /// The grammar's parameters are moved into variables of their own names, and back again, so
    /// that actions see them with exactly their declared types.
    fn function(&self, name: &Ident, arms: &TokenStream) -> TokenStream {
        let Signature { all, all_where, arguments, error, parameters, .. } = &self.signature;
        let (mut patterns, mut names, mut reborrows) = (Vec::new(), Vec::new(), TokenStream::new());
        for (index, parameter) in self.source.header.parameters.iter().enumerate() {
            let (pattern, held) = (&parameter.pattern, generated(&format!("__parameter{index}")));
            let is_reborrowed = is_mutable_reference(&parameters[index]);
            if is_reborrowed {
                reborrows.extend(quote!(#[allow(unused)] let #pattern = &mut *#held;));
            }
            let name = parameter.name.clone().filter(|_| !is_reborrowed);
            patterns.push(if name.is_none() { quote!(#held) } else { pattern.clone() });
            names.push(name.unwrap_or(held));
        }
        let (take, restore) = if parameters.is_empty() {
            (None, None)
        } else {
            let take = quote!(#[allow(unused_mut)] let (#(#patterns,)*) = __manche::present(__arguments.take()); #reborrows);
            (Some(take), Some(quote!(*__arguments = __manche::Some((#(#names,)*));)))
        };
        let mut reduced =
            quote!(__manche::Ok(match __production { #arms _ => __manche::out_of_step() }));
        if self.outlives_failure() {
            reduced = quote!('__reduce: { #reduced });
        }
        quote! {
            #[allow(unreachable_code, unused_labels, unused_braces, clippy::diverging_sub_expression, clippy::let_and_return, clippy::question_mark, clippy::multiple_bound_locations, clippy::used_underscore_binding)]
            fn #name<#all __S: __manche::Storage>(
                __values: &mut __MancheValues<#arguments __S>,
                __arguments: &mut __manche::Option<(#(#parameters,)*)>,
                __production: __manche::usize,
                __handle: __manche::Handle<'_>,
            ) -> __manche::Result<__manche::Reduced, __manche::Failure<#error>> #all_where {
                #take
                let __reduced = #reduced;
                #restore
                __reduced
            }
        }
    }
}

/// Calls the one of `functions` that has `__production`. Each comes with its first production.
fn bisection(functions: &[(usize, Ident)]) -> TokenStream {
    match functions {
        [] => quote!(__manche::out_of_step()),
        [(_, name)] => quote!(#name(__values, __arguments, __production, __handle)),
        _ => {
            let (low, high) = functions.split_at(functions.len() / 2);
            let (bound, low, high) = (number(high[0].0), bisection(low), bisection(high));
            quote!(if __production < #bound { #low } else { #high })
        }
    }
}

fn is_mutable_reference(written: &TokenStream) -> bool {
    match &written.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(fragment)] => is_mutable_reference(&fragment.stream()),
        [TokenTree::Punct(sign), _, _, TokenTree::Ident(word), ..] => {
            sign.as_char() == '&' && word == "mut"
        }
        _ => false,
    }
}
