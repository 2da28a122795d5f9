//! Writes the match arm for one alternative.
//!
//! An arm pops its values from right to left, and then runs the actions from left to right. Where
//! an alternative has several productions, the arm tells them apart by number.

use super::action;
use super::span::{Covered, covered};
use super::{Emitter, generated, number, stack};
use manche_front::lower::semantics::{Extents, Part, Semantics, Sequence, Shape, Tree, Value};
use manche_front::lower::types::TypeId;
use manche_lr::diagnostic::Location;
use manche_lr::grammar::Symbol;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::ops::Range;

/// What an arm asks of the runtime.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    pub(super) spans: bool,
    /// The errors that were caught.
    pub(super) caught: bool,
    /// Whether an action in it can fail.
    pub(super) can_fail: bool,
}

impl Emitter<'_> {
    /// The arm for `tree`, and what it needs. A silent one only says what it frees.
    pub(super) fn arm(&self, tree: &Tree, is_silent: bool) -> (TokenStream, Needs) {
        if is_silent {
            let (productions, reduced) = (productions(&tree.root.extents), self.reduced(tree));
            return (quote!(#productions => #reduced,), Needs::default());
        }
        let mut arm = Arm {
            emitter: self,
            semantics: &self.built.semantics,
            ways: tree.root.extents.len(),
            pops: Vec::new(),
            needs: Needs::default(),
        };
        (arm.write(tree), arm.needs)
    }

    /// The expression that tells the driver what reducing `tree` does to its stack.
    fn reduced(&self, tree: &Tree) -> TokenStream {
        let column = number(self.built.grammar.terminals.len() + 1 + tree.left.index());
        let freed = by_positions(&tree.root.extents, &|positions| {
            number(positions.len().saturating_sub(1)).into_token_stream()
        });
        quote!(__manche::Reduced(#freed, #column))
    }
}

/// The match arm for one tree.
struct Arm<'a> {
    emitter: &'a Emitter<'a>,
    semantics: &'a Semantics,
    /// How many productions it serves.
    ways: usize,
    /// The statements that pop its values, from left to right.
    pops: Vec<TokenStream>,
    needs: Needs,
}

impl Arm<'_> {
    fn write(&mut self, tree: &Tree) -> TokenStream {
        let root = &tree.root;
        let body = self.sequence(root, true);
        let left = self.semantics.nonterminal_types[tree.left.index()];
        let stack = stack(left);
        let push = match root.value {
            _ if !left.is_stacked() => TokenStream::new(),
            Value::FirstItem => quote!(__values.#stack.begin(__value);),
            Value::NextItem => quote!(__values.#stack.append(__value);),
            _ => quote!(__values.#stack.push(__value);),
        };
        let (productions, lints, pops) =
            (productions(&root.extents), &root.lints, self.pops.iter().rev());
        let reduced = self.emitter.reduced(tree);
        quote!(#lints #productions => { #(#pops)* #body #push #reduced })
    }

    /// Statements that leave the value of `sequence` in `__value`; for a list, its new item.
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
            let mut name = part.binding.as_ref().map(|it| it.pattern.clone());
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
            Value::FirstItem | Value::NextItem => {
                return quote!(#bindings let __value = #(#yielded)*;);
            }
            Value::Parts(_) if yielded.len() == 1 => quote!(#(#yielded)*),
            Value::Parts(_) => {
                let span = Span::call_site()
                    .located_at(self.emitter.source.spans.get(sequence.location).0);
                quote_spanned!(span=> (#(#yielded),*))
            }
            Value::Present => quote!(__manche::Some(#(#yielded)*)),
            Value::Absent => quote!(__manche::None),
            Value::EmptyList => quote!(__manche::Vec::new()),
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
        if action.is_empty() {
            let unknown = &self.emitter.unknown;
            return quote!(let __value = #unknown;);
        }
        let mut mentions = TokenStream::new();
        let action = action::prepare(action, &mut |name, argument| {
            let is_error = name == "syntax_error" && self.names_error(sequence, argument.clone());
            (is_error || name == "span")
                .then(|| self.lookup(sequence, (name.span(), is_error), argument, &mut mentions))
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
        (self.needs.spans, self.needs.can_fail) = (true, true);
        let (positions, error) = (positions(&sequence.extents), &self.emitter.signature.error);
        let attempt = quote! {
            __handle.attempt(#positions, || -> __manche::Result<#written, #error> {
                let __value: #written = #block;
                __manche::Ok(__value)
            })
        };
        if !self.emitter.outlives_failure() {
            return quote!(#mentions let __value = #attempt?;);
        }
        quote! {
            #mentions
            let __value = match #attempt {
                __manche::Ok(__value) => __value,
                __manche::Err(__failure) => break '__reduce __manche::Err(__failure),
            };
        }
    }

    /// Whether `argument` is the name of an `error` symbol. If not, the macro is one of the user's.
    fn names_error(&self, sequence: &Sequence, argument: TokenStream) -> bool {
        let error = self.emitter.built.grammar.error.map(Symbol::Terminal);
        let Ok(Covered { names, .. }) = covered(sequence, argument) else { return false };
        let is_it = |part: &Part| {
            matches!(part.shape, Shape::Symbol(symbol) if Some(symbol) == error)
                && part.binding.as_ref().is_some_and(|it| it.names == names)
        };
        sequence.parts.iter().any(is_it)
    }

    /// The code for a `span!`, or for a `syntax_error!`, which looks its error up by that span.
    fn lookup(
        &mut self,
        sequence: &Sequence,
        (span, is_error): (Span, bool),
        argument: TokenStream,
        mentions: &mut TokenStream,
    ) -> TokenStream {
        self.needs.spans = true;
        self.needs.caught |= is_error;
        let Covered { extents, ahead, names } = match covered(sequence, argument) {
            Ok(covered) => covered,
            Err(message) => return quote_spanned!(span=> ::core::compile_error!(#message)),
        };
        // A name that only the macro takes is still in use.
        mentions.extend(quote!(#(let _ = &#names;)*));
        let (handle, positions) = (self.located_at("__handle", span), positions(&extents));
        let (values, span) = (self.located_at("__values", span), handle.span());
        let mut code = if ahead.is_empty() {
            quote_spanned!(span=> #handle.span(#positions))
        } else {
            let ahead = productions(&ahead);
            let is_ahead = quote!(match __production { #ahead => true, _ => false });
            quote_spanned!(span=> #handle.open_span(#positions, #is_ahead))
        };
        if is_error {
            code = quote_spanned!(span=> #values.caught.at(#code));
        }
        match self.emitter.signature.position {
            None => code,
            Some(_) if is_error => {
                quote_spanned!(span=> #values.positions.error::<__manche::Infallible, _>(#code))
            }
            Some(_) => quote_spanned!(span=> #values.positions.span(#code)),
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
