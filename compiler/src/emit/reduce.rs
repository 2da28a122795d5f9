//! Writes the code of the reductions: one match arm for each alternative that has any.
//!
//! An arm pops its values from right to left, and then runs the actions from left to right. Where
//! an alternative has several productions, the arm tells them apart by number.

use super::action;
use super::generics::Signature;
use super::{Emitter, generated, number, stack};
use crate::diagnostic::Location;
use crate::lower::semantics::{Extents, Part, Semantics, Sequence, Shape, Tree, Value};
use crate::lower::types::TypeId;
use crate::surface::Binding;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::Range;

/// The arms in one function. rustc's time grows faster than the size of a function, and so does a
/// debug build's stack frame.
const ARMS_PER_FUNCTION: usize = 32;

pub(super) struct Reductions {
    pub(super) functions: TokenStream,
    /// Calls the function that has the arm for `__production`.
    pub(super) dispatch: TokenStream,
    /// By production: whether it has no code.
    pub(super) silent: Vec<bool>,
    pub(super) uses_spans: bool,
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
        let (mut functions, mut calls, mut uses_spans) =
            (TokenStream::new(), TokenStream::new(), false);
        let inline = if trees.len() <= ARMS_PER_FUNCTION {
            quote!(#[inline(always)])
        } else {
            quote!(#[inline])
        };
        let look_up = quote!(__MANCHE_TABLES.reduced(__production));
        for (index, trees) in trees.chunks(ARMS_PER_FUNCTION).enumerate() {
            let mut arms = TokenStream::new();
            for tree in trees {
                if is_silent(tree) {
                    let (productions, reduced) =
                        (productions(&tree.root.extents), self.reduced(tree));
                    arms.extend(quote!(#productions => #reduced,));
                    continue;
                }
                let mut arm = Arm {
                    emitter: self,
                    semantics,
                    ways: tree.root.extents.len(),
                    pops: Vec::new(),
                    uses_spans: false,
                };
                arms.extend(arm.write(tree));
                uses_spans |= arm.uses_spans;
            }
            arms.extend(if is_small {
                quote!(_ => __manche::out_of_step())
            } else {
                quote!(_ => #look_up)
            });
            let name = generated(&format!("__manche_reduce{index}"));
            functions.extend(quote!(#inline));
            functions.extend(self.function(&name, &arms));
            let last = trees[trees.len() - 1].root.extents.last().map(|it| number(it.0.index()));
            let call = quote!({ #name(__values, __arguments, __production, __handle) });
            calls.extend(if is_small { call } else { quote!(if __production <= #last #call else) });
        }
        if !is_small || trees.is_empty() {
            calls.extend(quote!({ __manche::Ok(#look_up) }));
        }
        Reductions { functions, dispatch: calls, silent, uses_spans }
    }

    /// The expression that tells the driver what reducing `tree` does to its stack.
    fn reduced(&self, tree: &Tree) -> TokenStream {
        let column = number(self.built.grammar.terminals.len() + 1 + tree.left.index());
        let freed = by_positions(&tree.root.extents, &|positions| {
            number(positions.len().saturating_sub(1)).into_token_stream()
        });
        quote!(__manche::Reduced(#freed, #column))
    }

    /// The grammar's parameters are moved into variables of their own names, and back again, so
    /// that actions see them with exactly their declared types.
    fn function(&self, name: &Ident, arms: &TokenStream) -> TokenStream {
        let Signature { all, all_where, arguments, error, parameters, .. } = &self.signature;
        let (mut patterns, mut names, mut reborrows) = (Vec::new(), Vec::new(), TokenStream::new());
        for (index, (binding, _)) in self.source.header.parameters.iter().enumerate() {
            let (pattern, held) = (pattern(binding), generated(&format!("__parameter{index}")));
            let is_reborrowed = is_mutable_reference(&parameters[index]);
            if is_reborrowed {
                reborrows.extend(quote!(#[allow(unused)] let #pattern = &mut *#held;));
            }
            let is_held = is_reborrowed || binding.ident == "_";
            patterns.push(if is_held { quote!(#held) } else { pattern });
            names.push(if is_held { held } else { binding.ident.clone() });
        }
        let (take, restore) = if parameters.is_empty() {
            (None, None)
        } else {
            let take = quote!(#[allow(unused_mut)] let (#(#patterns,)*) = __manche::present(__arguments.take()); #reborrows);
            (Some(take), Some(quote!(*__arguments = __manche::Some((#(#names,)*));)))
        };
        quote! {
            #[allow(unreachable_code, unused_braces, clippy::diverging_sub_expression, clippy::multiple_bound_locations, clippy::used_underscore_binding)]
            fn #name<#all __S: __manche::Storage>(
                __values: &mut __MancheValues<#arguments __S>,
                __arguments: &mut __manche::Option<(#(#parameters,)*)>,
                __production: __manche::usize,
                __handle: __manche::Handle<'_>,
            ) -> __manche::Result<__manche::Reduced, __manche::Failure<#error>> #all_where {
                #take
                let __reduced = match __production { #arms };
                #restore
                __manche::Ok(__reduced)
            }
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

fn pattern(Binding { mutable, ident, .. }: &Binding) -> TokenStream {
    quote!(#mutable #ident)
}

/// The match arm for one tree.
struct Arm<'a> {
    emitter: &'a Emitter<'a>,
    semantics: &'a Semantics,
    /// How many productions it serves.
    ways: usize,
    /// The statements that pop its values, from left to right.
    pops: Vec<TokenStream>,
    uses_spans: bool,
}

impl Arm<'_> {
    fn write(&mut self, tree: &Tree) -> TokenStream {
        let root = &tree.root;
        let body = self.sequence(root, true);
        let left = self.semantics.nonterminal_types[tree.left.index()];
        let stack = stack(left);
        let push = match root.value {
            Value::NextItem if left.is_stacked() => quote!(__values.#stack.top().push(__value);),
            _ if left.is_stacked() => quote!(__values.#stack.push(__value);),
            _ => TokenStream::new(),
        };
        let (productions, lints, pops) =
            (productions(&root.extents), &root.lints, self.pops.iter().rev());
        let reduced = self.emitter.reduced(tree);
        quote!(#lints #productions => { #(#pops)* #body #push #reduced })
    }

    /// Statements that leave the value of `sequence` in `__value`; for a list's next item, that item.
    fn sequence(&mut self, sequence: &Sequence, is_root: bool) -> TokenStream {
        // With no inline action to hide a name from, each pop can bind its name at once.
        let binds_early =
            is_root && sequence.parts.iter().all(|part| matches!(part.shape, Shape::Symbol(_)));
        let (mut patterns, mut values, mut yielded) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in sequence.parts.iter().enumerate() {
            let is_yielded = match &sequence.value {
                Value::NextItem if index == 0 => continue,
                Value::NextItem | Value::Present | Value::FirstItem => {
                    index + 1 == sequence.parts.len()
                }
                Value::Parts(parts) => parts.contains(&index),
                _ => false,
            };
            let mut name = part.binding.as_ref().map(pattern);
            if is_yielded {
                let part = self.located(&format!("__part{index}"), part.location);
                name = Some(quote!(#part));
                yielded.push(part);
            }
            if let Some(value) = self.part(part, name.as_ref(), binds_early) {
                patterns.push(name.unwrap_or_else(|| quote!(_)));
                values.push(value);
            }
        }
        let bindings = (!values.is_empty()).then(|| quote!(let (#(#patterns,)*) = (#(#values,)*);));
        let written = &self.emitter.types[sequence.value_type.index()];
        let value = match &sequence.value {
            Value::Action(action) => {
                let statements = self.action(sequence, action);
                return quote!(#bindings #statements);
            }
            Value::NextItem => return quote!(#bindings let __value = #(#yielded)*;),
            Value::Parts(_) if yielded.len() == 1 => quote!(#(#yielded)*),
            Value::Parts(_) => {
                let span = Span::call_site()
                    .located_at(self.emitter.source.spans.get(sequence.location).0);
                quote_spanned!(span=> (#(#yielded),*))
            }
            Value::Present => quote!(__manche::Some(#(#yielded)*)),
            Value::Absent => quote!(__manche::None),
            Value::EmptyList => quote!(__manche::Vec::new()),
            Value::FirstItem => quote!(__manche::list_of(#(#yielded)*)),
            Value::Unknown => self.emitter.pop(TypeId::UNKNOWN),
        };
        if is_root {
            return quote!(#bindings let __value: #written = #value;);
        }
        // If the choices of a group disagree, rustc should blame the group and not the whole macro.
        let place = self.emitter.source.spans.get(sequence.location).0;
        let written = written.clone().into_iter().map(|mut token| {
            token.set_span(token.span().located_at(place));
            token
        });
        quote!(#bindings let __value: #(#written)* = #value;)
    }

    /// Arranges for the part's values to be popped, and gives the expression for its own value
    /// unless there is nothing left to do.
    fn part(
        &mut self,
        part: &Part,
        name: Option<&TokenStream>,
        binds_early: bool,
    ) -> Option<TokenStream> {
        let value_type = match &part.shape {
            Shape::Symbol(symbol) => self.semantics.stacked_type(*symbol),
            Shape::Choice(_) if name.is_none() && self.semantics.is_inert(part) => return None,
            Shape::Choice(choices) => return Some(self.choice(choices, name.is_some())),
        };
        if name.is_none() && !value_type.is_stacked() {
            return None;
        }
        let pop = self.emitter.pop(value_type);
        let is_always_there = part.extents.len() == self.ways;
        if is_always_there && (binds_early || name.is_none()) {
            self.pops
                .push(name.map_or_else(|| quote!(let _ = #pop;), |name| quote!(let #name = #pop;)));
            return None;
        }
        let held = generated(&format!("__held{}", self.pops.len()));
        if is_always_there {
            self.pops.push(quote!(let #held = #pop;));
            return Some(quote!(#held));
        }
        let productions = productions(&part.extents);
        self.pops.push(quote!(let #held = match __production { #productions => __manche::Some(#pop), _ => __manche::None };));
        name.map(|_| quote!(__manche::present(#held)))
    }

    fn choice(&mut self, choices: &[Sequence], is_wanted: bool) -> TokenStream {
        let mut arms = TokenStream::new();
        for choice in choices.iter().filter(|choice| !choice.extents.is_empty()) {
            let (productions, lints) = (productions(&choice.extents), &choice.lints);
            let (body, value) = (self.sequence(choice, false), is_wanted.then(|| quote!(__value)));
            arms.extend(quote!(#lints #productions => { #body #value }));
        }
        quote!(match __production { #arms _ => __manche::out_of_step() })
    }

    fn action(&mut self, sequence: &Sequence, action: &TokenStream) -> TokenStream {
        let mut mentions = TokenStream::new();
        let action = action::prepare(action, &mut |span, argument| {
            self.uses_spans = true;
            let name = argument.to_string();
            let part = sequence
                .parts
                .iter()
                .find(|part| part.binding.as_ref().is_some_and(|it| it.ident == name));
            let positions = match part {
                Some(part) => positions(&part.extents),
                None if name.is_empty() => positions(&sequence.extents),
                None => {
                    let message = format!(
                        "`{name}` is not bound in this alternative: write `span!()` for all of it, or bind a symbol as `name:symbol`"
                    );
                    return quote_spanned!(span=> ::core::compile_error!(#message));
                }
            };
            // A name that only `span!` takes is still in use.
            mentions.extend(part.map(|_| quote!(let _ = &#argument;)));
            let handle = self.located_at("__handle", span);
            quote_spanned!(handle.span()=> #handle.span(#positions))
        });
        let (written, tokens) = (&self.emitter.types[sequence.value_type.index()], action.tokens);
        // What rustc says of the braces or the closure belongs at the action, not at the whole macro.
        let span = Span::call_site().located_at(action.end);
        let block = quote_spanned!(span=> { #tokens });
        if !action.may_leave {
            return quote!(#mentions let __value: #written = #block;);
        }
        if self.emitter.source.header.error_type.is_none() {
            let can_be_returned =
                || ["Option", "Result"].iter().any(|it| written.to_string().contains(it));
            if let Some(question) = action.own_question.filter(|_| !can_be_returned()) {
                let message = "`?` in an action needs an error type\n\
                    help: declare one after the `grammar` line, as in `type Error = MyError;`";
                let error = quote_spanned!(question=> ::core::compile_error!(#message));
                return quote!(let __value: #written = #error;);
            }
            let closure = quote_spanned!(span=> || -> #written #block);
            return quote!(#mentions let __value = __manche::call(#closure););
        }
        self.uses_spans = true;
        let (positions, error) = (positions(&sequence.extents), &self.emitter.signature.error);
        quote! {
            #mentions
            let __value = __handle.attempt(#positions, || -> __manche::Result<#written, #error> {
                let __value: #written = #block;
                __manche::Ok(__value)
            })?;
        }
    }

    /// A generated name at which rustc's errors point to the user's symbol.
    fn located(&self, name: &str, location: Location) -> Ident {
        self.located_at(name, self.emitter.source.spans.get(location).0)
    }

    fn located_at(&self, name: &str, span: Span) -> Ident {
        Ident::new(name, Span::call_site().located_at(span))
    }
}

/// The pattern that matches the productions of `extents`.
fn productions(extents: &Extents) -> TokenStream {
    let ranges = extents.chunk_by(|a, b| a.0.0 + 1 == b.0.0).map(|run| {
        let (first, last) = (number(run[0].0.index()), number(run[run.len() - 1].0.index()));
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// The expression for the first position that a node covers, and the one after its last.
fn positions(extents: &Extents) -> TokenStream {
    by_positions(extents, &|positions| {
        let (from, to) = (number(positions.start), number(positions.end));
        quote!((#from, #to))
    })
}

/// The expression that `write` gives for the positions that a node covers in the production at hand.
fn by_positions(extents: &Extents, write: &dyn Fn(&Range<usize>) -> TokenStream) -> TokenStream {
    let mut cases: Vec<Extents> = Vec::new();
    for extent in extents {
        match cases.iter_mut().find(|case| case[0].1 == extent.1) {
            Some(case) => case.push(extent.clone()),
            None => cases.push(vec![extent.clone()]),
        }
    }
    let (last, others) = (write(&cases[0][0].1), &cases[1..]);
    let (patterns, values) =
        (others.iter().map(productions), others.iter().map(|case| write(&case[0].1)));
    if others.is_empty() {
        last
    } else {
        quote!(match __production { #(#patterns => #values,)* _ => #last })
    }
}
