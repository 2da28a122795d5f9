//! All the Rust that is written in a grammar, in a function that has no generated name in scope.
//!
//! It is one function, since a rename of the grammar's parameters or generics reaches no further.

use super::{alternatives, nameless};
use crate::emit::Emitter;
use crate::emit::generics::{Signature, borrowing_input};
use manche_front::lower::semantics::{Sequence, Shape, Value};
use manche_front::surface::Definition;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

struct Bodies<'a> {
    emitter: &'a Emitter<'a>,
    /// By type: how to write it, with no token in its place.
    types: Vec<TokenStream>,
    error: Option<TokenStream>,
    /// By the start of its alternative: whether an action has been written.
    is_written: Vec<bool>,
    code: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn bodies(&self, name: &Ident) -> TokenStream {
        let (header, surface) = (&self.source.header, &self.source.surface);
        let Signature { all, all_where, parameters, input, error, token, .. } = &self.signature;
        let unplaced = |tokens: &TokenStream| self.unplaced(tokens.clone(), &|_| false);
        let mut bodies = Bodies {
            emitter: self,
            types: self.types.iter().map(unplaced).collect(),
            error: header.error_type.as_ref().map(|_| unplaced(error)),
            is_written: Vec::new(),
            code: TokenStream::new(),
        };
        let code = &mut bodies.code;
        for rule in &surface.rules {
            let mut written =
                rule.value_type.clone().filter(|it| !it.is_empty()).unwrap_or(quote!(()));
            if !rule.parameters.is_empty() {
                written = self
                    .unplaced(written, &|name| rule.parameters.iter().all(|it| *name != it.text));
            }
            code.extend(quote!(let _: #written;));
        }
        for written in &self.source.notes.types {
            code.extend(quote!(let _: #written;));
        }
        let (input, token) = (unplaced(input), token.as_ref().map(unplaced));
        let then = |function: &Option<TokenStream>| {
            let written =
                quote!(fn(#input, #input) -> ::core::option::Option<::core::primitive::usize>);
            function.as_ref().map(|it| quote!(let _: #written = { #it };))
        };
        for skip in &surface.skips {
            code.extend(then(&skip.then));
        }
        for declaration in &surface.tokens {
            code.extend(then(&declaration.then));
            if let Definition::External { pattern, value } = &declaration.definition {
                let value = value.as_ref().map(|(written, value)| {
                    let written = borrowing_input(written.clone());
                    quote!(let _: #written = { #value };)
                });
                let any = unplaced(&quote!(__manche::present::<#token>(__manche::None)));
                code.extend(quote!(match #any { #pattern => { #value } _ => {} }));
            }
        }
        for tree in &self.built.semantics.trees {
            bodies.sequence(&tree.root);
        }
        // These are in no production, so the types of their symbols are not known.
        for (_, alternative) in alternatives(self.source) {
            if let Some(action) = &alternative.action {
                let bindings = alternative.elements.iter().filter_map(|it| it.binding.as_ref());
                let patterns = bindings.map(|it| &it.pattern);
                let (parameters, start) =
                    (quote!(#(#patterns: __MancheUnknown,)*), alternative.location.start);
                bodies.action(start, parameters, &quote!(__MancheUnknown), action);
            }
        }
        let (code, path, macros) = (bodies.code, header.crate_path(), self.macros());
        let patterns = header.parameters.iter().map(|it| &it.pattern);
        let mut name = name.clone();
        name.set_span(Span::call_site());
        nameless(quote! {
            fn #name<#all>(#(#patterns: #parameters),*) #all_where {
                use #path as _;
                #macros
                #code
            }
        })
    }

    /// Stand-ins for the macros that only actions have.
    fn macros(&self) -> TokenStream {
        let Signature { token, position, .. } = &self.signature;
        let (range, error) = match position {
            Some(position) => (position.clone(), quote!(TokenError<#token, #position>)),
            None => (quote!(::core::primitive::usize), quote!(Error)),
        };
        let path = self.source.header.crate_path();
        let [value, error] = [quote!(::core::ops::Range<#range>), quote!(#path::#error)]
            .map(|it| self.unplaced(quote!(__manche::present::<#it>(__manche::None)), &|_| false));
        let syntax_error = self.built.grammar.error.map(|_| {
            quote! {
                /// The error that led to the `error` symbol that is named.
                macro_rules! syntax_error { ($($name:tt)*) => {{ let _ = &$($name)*; #error }}; }
            }
        });
        quote! {
            #syntax_error
            /// The range of the input that this alternative matched, or the symbols that are named.
            macro_rules! span {
                ($($only:ident)?) => {{ $(let _ = &$only;)? #value }};
                ($($first:ident)? .. $($last:ident)?) => {{ $(let _ = &$first;)? span!($($last)?) }};
                ($($first:ident)? ..= $last:ident) => { span!($($first)? .. $last) };
            }
        }
    }
}

impl Bodies<'_> {
    fn sequence(&mut self, sequence: &Sequence) {
        let mut parameters = TokenStream::new();
        for part in &sequence.parts {
            let value_type = match &part.shape {
                Shape::Symbol(symbol) => self.emitter.built.semantics.stacked_type(*symbol),
                Shape::Choice(choices) => {
                    choices.iter().for_each(|it| self.sequence(it));
                    let Some(first) = choices.first() else { continue };
                    first.value_type
                }
            };
            if let Some(binding) = &part.binding {
                let (pattern, written) = (&binding.pattern, &self.types[value_type.index()]);
                parameters.extend(quote!(#pattern: #written,));
            }
        }
        if let Value::Action(action) = &sequence.value {
            let written = self.types[sequence.value_type.index()].clone();
            self.action(sequence.location.start, parameters, &written, action);
        }
    }

    /// Writes an action as a closure, once however often it is expanded.
    fn action(
        &mut self,
        start: usize,
        parameters: TokenStream,
        written: &TokenStream,
        action: &TokenStream,
    ) {
        if self.is_written.len() <= start {
            self.is_written.resize(start + 1, false);
        }
        if std::mem::replace(&mut self.is_written[start], true) {
            return;
        }
        let action = if action.is_empty() { &quote!(loop {}) } else { action };
        self.code.extend(match &self.error {
            Some(error) => quote! {
                |#parameters| -> ::core::result::Result<#written, #error> { let _: #written = { #action }; loop {} };
            },
            None => quote!(|#parameters| -> #written { #action };),
        });
    }
}
