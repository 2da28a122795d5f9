//! The generic parameters of the generated items: the user's own, `'input`, a lifetime for each
//! that the grammar's parameters leave out, and a type for each `impl Trait` among them.

use super::generated;
use crate::read::{Source, angle_length, is_keyword, is_word, with_stream};
use manche_front::lower::semantics::Semantics;
use manche_front::lower::types::Type;
use manche_front::surface::Input;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

/// Lists of generic parameters end with a comma, so that more can follow.
pub(super) struct Signature {
    /// The user's generic parameters, and their `where` clause.
    pub(super) own: TokenStream,
    pub(super) own_where: TokenStream,
    /// The lifetimes and types that are added.
    pub(super) added: TokenStream,
    /// Both together, with the bounds that the types of values need.
    pub(super) all: TokenStream,
    pub(super) all_where: TokenStream,
    /// `all` as arguments, and a type that mentions each.
    pub(super) arguments: TokenStream,
    pub(super) marker: TokenStream,
    /// The user's type with its arguments.
    pub(super) grammar: TokenStream,
    /// The input, the error and the tuple of parameters, as the runtime's traits take them.
    pub(super) traits: TokenStream,
    pub(super) input: TokenStream,
    pub(super) error: TokenStream,
    pub(super) token: Option<TokenStream>,
    pub(super) position: Option<TokenStream>,
    /// The types of the grammar's parameters.
    pub(super) parameters: Vec<TokenStream>,
    own_marker: Option<TokenStream>,
}

impl Signature {
    pub(super) fn new(source: &Source, semantics: &Semantics) -> Self {
        let header = &source.header;
        let input = lifetime("input");
        let (mut own, mut own_arguments, mut own_marker) =
            (TokenStream::new(), TokenStream::new(), TokenStream::new());
        let (generics, own_where) =
            (&header.generics, header.generics.where_clause.to_token_stream());
        let declares_input = generics.lifetimes().any(|it| it.lifetime == input);
        let bounds_use_input =
            !declares_input && quote!(#generics #own_where).to_string().contains("'input");
        let implicit = bounds_use_input.then(|| quote!(#input,));
        own.extend(implicit.clone());
        own_arguments.extend(implicit.clone());
        own_marker.extend(implicit.map(|_| quote!(&#input (),)));
        let mut type_names = Vec::new();
        for parameter in &generics.params {
            let (declaration, argument, mention) = match parameter {
                GenericParam::Lifetime(it @ syn::LifetimeParam { lifetime, .. }) => {
                    (quote!(#it), quote!(#lifetime), quote!(&#lifetime ()))
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    type_names.push(ident.to_string());
                    let colon = (!bounds.is_empty()).then(|| quote!(:));
                    (quote!(#ident #colon #bounds), quote!(#ident), quote!(*const #ident))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(const #ident: #ty), quote!(#ident), quote!(()))
                }
            };
            own.extend(quote!(#declaration,));
            own_arguments.extend(quote!(#argument,));
            own_marker.extend(quote!(#mention,));
        }

        let mut added =
            if declares_input || bounds_use_input { Vec::new() } else { vec![input.clone()] };
        let (mut parameters, mut impls, mut taken) = (Vec::new(), Vec::new(), String::new());
        for parameter in &header.parameters {
            let name = parameter.name.as_ref().map_or("unnamed".to_owned(), Ident::to_string);
            let name = name.trim_start_matches("r#");
            let written = name_lifetimes(parameter.written_type.clone(), false, &mut || {
                added.push(lifetime(&unused_name(source, &mut taken, format!("'{name}"))[1..]));
                added[added.len() - 1].clone()
            });
            let fresh = &mut || generated(&unused_name(source, &mut taken, "Impl".to_owned()));
            parameters.push(name_impls(written, fresh, &mut impls));
        }
        let (impl_names, impl_bounds): (Vec<Ident>, Vec<TokenStream>) = impls.into_iter().unzip();
        let impls = quote!(#(#impl_names: #impl_bounds,)*);
        let mut outlives = TokenStream::new();
        for value_type in &semantics.types.all {
            if let Type::Written(tokens, _) = value_type
                && !generics.params.is_empty()
            {
                implied_bounds(tokens.clone(), &type_names, &mut Vec::new(), &mut outlives);
            }
        }
        let predicates = generics.where_clause.as_ref().map(|clause| &clause.predicates);

        let token = header.token_type.clone().map(borrowing_input);
        let position = header.position_type.as_ref().map(|it| borrowing_input(it.0.clone()));
        let input = match source.surface.input {
            Input::Tokens if position.is_some() => {
                quote!(__manche::PositionedTokens<#input, #token, #position>)
            }
            Input::Tokens => quote!(__manche::Tokens<#input, #token>),
            Input::Bytes => quote!(&#input [__manche::u8]),
            Input::Text | Input::Names => quote!(&#input __manche::str),
        };
        let error =
            header.error_type.clone().map_or_else(|| quote!(__manche::Infallible), borrowing_input);
        let name = &header.ident;
        Self {
            all: quote!(#(#added,)* #own #impls),
            all_where: quote!(where #outlives #predicates),
            arguments: quote!(#(#added,)* #own_arguments #(#impl_names,)*),
            marker: quote!(__manche::PhantomData<fn() -> (#(&#added (),)* #own_marker #(*const #impl_names,)*)>),
            added: quote!(#(#added,)* #impls),
            grammar: quote!(#name<#own_arguments>),
            traits: quote!(#input, #error, (#(#parameters,)*)),
            own_marker: (!own.is_empty()).then_some(own_marker),
            own,
            own_where,
            input,
            error,
            token,
            position,
            parameters,
        }
    }

    /// What follows `struct` for the user's type.
    pub(super) fn definition(&self, name: &Ident) -> TokenStream {
        let Self { own, own_where, .. } = self;
        match &self.own_marker {
            Some(marker) => {
                quote!(#name<#own>(::core::marker::PhantomData<fn() -> (#marker)>) #own_where)
            }
            None => quote!(#name #own_where),
        }
    }

    /// The name of a parameter of the entry functions.
    pub(super) fn parameter_name(&self, source: &Source, index: usize) -> Ident {
        let name = source.header.parameters[index].name.clone();
        name.unwrap_or_else(|| Ident::new(&format!("unnamed{index}"), Span::mixed_site()))
    }
}

/// `stem`, with a number if the grammar or an earlier call has that name. Documentation shows it.
fn unused_name(source: &Source, taken: &mut String, stem: String) -> String {
    if taken.is_empty() {
        *taken = format!("'input {}", source.body);
    }
    let (mut name, mut number) = (stem.clone(), 1);
    while taken.contains(&name) || is_keyword(&name[1..]) {
        number += 1;
        name = format!("{stem}{number}");
    }
    *taken += &format!(" {name}");
    name
}

fn lifetime(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// The type with `'input` for each lifetime that it leaves out.
pub(super) fn borrowing_input(written: TokenStream) -> TokenStream {
    name_lifetimes(written, false, &mut || lifetime("input"))
}

fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

/// Gives each `&` without a lifetime, and each `'_`, the next of `fresh`. Those in the signature
/// of a function type mean something else, and stay. So does a constant expression, though among
/// the arguments of a macro only an `&` after an operand is known to be part of one.
fn name_lifetimes(
    written: TokenStream,
    is_in_macro: bool,
    fresh: &mut dyn FnMut() -> Lifetime,
) -> TokenStream {
    let tokens: Vec<TokenTree> = written.into_iter().collect();
    let mut named = TokenStream::new();
    // How many angle brackets are open since a function type began.
    let (mut in_function, mut index): (Option<usize>, usize) = (None, 0);
    while let Some(token) = tokens.get(index) {
        let before = &tokens[..index];
        index += 1;
        let next = tokens.get(index);
        match (token, in_function) {
            _ if !is_in_macro && is_punct(Some(token), ';') => {
                named.extend(tokens[index - 1..].iter().cloned());
                break;
            }
            (TokenTree::Punct(punct), Some(open)) => match punct.as_char() {
                '<' => in_function = Some(open + 1),
                '>' if !is_punct(tokens.get(index - 2), '-') => in_function = open.checked_sub(1),
                ',' | '+' if open == 0 => in_function = None,
                _ => {}
            },
            (TokenTree::Ident(word), None)
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| word == it) =>
            {
                in_function = Some(0)
            }
            (TokenTree::Punct(punct), None)
                if punct.as_char() == '&'
                    && !is_punct(next, '\'')
                    && !is_lifetime_fragment(next)
                    && !ends_operand(before) =>
            {
                let lifetime = fresh();
                named.extend(quote!(#token #lifetime));
                continue;
            }
            (TokenTree::Punct(punct), None)
                if punct.as_char() == '\''
                    && matches!(next, Some(TokenTree::Ident(it)) if it == "_") =>
            {
                fresh().to_tokens(&mut named);
                index += 1;
                continue;
            }
            (TokenTree::Group(group), None) => {
                let is_in_macro = is_in_macro || is_punct(before.last(), '!');
                if is_in_macro || group.delimiter() != Delimiter::Brace {
                    let inside = name_lifetimes(group.stream(), is_in_macro, fresh);
                    with_stream(group, inside).to_tokens(&mut named);
                    continue;
                }
            }
            _ => {}
        }
        token.to_tokens(&mut named);
    }
    named
}

fn ends_operand(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., quote, _] if is_punct(Some(quote), '\'') => false,
        [.., word @ TokenTree::Ident(_)] => !is_word(word, "mut const as"),
        [.., TokenTree::Literal(_)] => true,
        _ => false,
    }
}

/// Puts a new type parameter in place of each `impl Trait`, and adds it to `impls` with its bounds.
fn name_impls(
    written: TokenStream,
    fresh: &mut dyn FnMut() -> Ident,
    impls: &mut Vec<(Ident, TokenStream)>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = written.into_iter().collect();
    let (mut named, mut index) = (TokenStream::new(), 0);
    while let Some(token) = tokens.get(index) {
        index += 1;
        match token {
            TokenTree::Ident(word) if word == "impl" => {
                let start = index;
                while index < tokens.len() && !is_punct(tokens.get(index), ',') {
                    let is_arrow = is_punct(tokens.get(index - 1), '-');
                    index += match tokens.get(index) {
                        next if is_punct(next, '<') => angle_length(&tokens[index..]),
                        next if is_punct(next, '>') && !is_arrow => break,
                        _ => 1,
                    };
                }
                let bounds =
                    name_impls(tokens[start..index].iter().cloned().collect(), fresh, impls);
                let name = fresh();
                name.to_tokens(&mut named);
                impls.push((name, bounds));
            }
            TokenTree::Group(group) => {
                with_stream(group, name_impls(group.stream(), fresh, impls)).to_tokens(&mut named)
            }
            _ => token.to_tokens(&mut named),
        }
    }
    named
}

/// Whether this is a `$lifetime` of `macro_rules!`.
fn is_lifetime_fragment(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if is_punct(group.stream().into_iter().next().as_ref(), '\''))
}

/// Adds `X: 'a` for each lifetime or type parameter `X` behind a `&'a`. A function would imply
/// these from its signature, so users do not expect to write them.
fn implied_bounds(
    written: TokenStream,
    type_names: &[String],
    outer: &mut Vec<(Lifetime, usize)>,
    bounds: &mut TokenStream,
) {
    let tokens: Vec<TokenTree> = written.into_iter().collect();
    let (inherited, mut depth) = (outer.len(), 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        let before = |distance: usize| index.checked_sub(distance).and_then(|at| tokens.get(at));
        match token {
            TokenTree::Group(group) => implied_bounds(group.stream(), type_names, outer, bounds),
            TokenTree::Punct(punct) if punct.as_char() == '<' => depth += 1,
            TokenTree::Punct(punct) if matches!(punct.as_char(), '>' | ',') => {
                while outer.len() > inherited && outer[outer.len() - 1].1 >= depth {
                    outer.pop();
                }
                depth = depth.saturating_sub(usize::from(punct.as_char() == '>'));
            }
            // A lifetime after `for` is not the grammar's.
            TokenTree::Ident(word) if word == "for" => break,
            TokenTree::Ident(name) if is_punct(before(1), '\'') && name != "_" => {
                let inner = Lifetime { apostrophe: Span::call_site(), ident: name.clone() };
                bounds.extend(
                    outer
                        .iter()
                        .filter(|it| it.0 != inner)
                        .map(|(lifetime, _)| quote!(#inner: #lifetime,)),
                );
                if is_punct(before(2), '&') {
                    outer.push((inner, depth));
                }
            }
            TokenTree::Ident(name)
                if type_names.contains(&name.to_string()) && !is_punct(before(1), ':') =>
            {
                bounds.extend(outer.iter().map(|(lifetime, _)| quote!(#name: #lifetime,)));
            }
            _ => {}
        }
    }
    outer.truncate(inherited);
}
