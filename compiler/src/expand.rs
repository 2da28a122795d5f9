//! The whole of the macro: tokens in, code and errors out.

use crate::emit::{emit, warning};
use crate::pipeline::{Built, build_for_macro};
use crate::read::{Source, is_word, read_configured};
use manche_lr::diagnostic::{Diagnostic, Location, has_errors};
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The most errors that are shown. rustc takes far longer to print one than it takes to find it.
const MAX_ERRORS: usize = 100;

/// What `grammar!` expands to.
pub struct Expansion {
    /// The generated code, with the warnings. It is emitted even beside errors.
    pub code: TokenStream,
    /// The errors, in the order in which to show them.
    pub errors: Vec<SpannedError>,
}

/// A compile error.
pub struct SpannedError {
    /// Its text.
    pub message: String,
    /// The first token that it points at.
    pub first: Span,
    /// The last token that it points at.
    pub last: Span,
}

/// Expands the body of a `grammar!`.
pub fn expand(tokens: TokenStream) -> Expansion {
    let (body, answers) = configured(tokens);
    let source = read_configured(body.clone(), answers.clone());
    if answers.len() < source.conditions.len() {
        let (path, conditions) = (source.header.crate_path(), &source.conditions);
        let code = quote!(#path::__private::configure! { [] [#((#conditions))*] { #body } });
        return Expansion { code, errors: Vec::new() };
    }
    let mut built = build_for_macro(&source.surface);
    let diagnostics = diagnostics(&source, &mut built);
    let spanned = |location: Location, message: String| {
        let (first, last) = source.spans.get(location);
        SpannedError { message, first, last }
    };
    let mut errors = Vec::new();
    let mut all_errors = diagnostics.iter().filter(|it| it.is_error());
    for error in all_errors.by_ref().take(MAX_ERRORS) {
        errors.push(spanned(error.location, error.text()));
        errors
            .extend(error.related.iter().map(|(location, text)| spanned(*location, text.clone())));
    }
    if let more @ 1.. = all_errors.count() {
        let message = format!("the errors after these are not shown: {more} more");
        errors.push(spanned(source.surface.name.location, message));
    }
    let mut code = emit(&source, &built, errors.first().map(SpannedError::to_compile_error));
    if errors.is_empty() {
        code.extend(diagnostics.iter().map(|it| warning(it, source.spans.get(it.location).0)));
    }
    Expansion { code, errors }
}

/// The body, and the answers to its conditions if the runtime's `configure!` has put them before it.
fn configured(tokens: TokenStream) -> (TokenStream, Vec<bool>) {
    let mut first = tokens.clone().into_iter();
    match [first.next(), first.next(), first.next(), first.next()] {
        [
            Some(TokenTree::Punct(_)),
            Some(TokenTree::Ident(word)),
            Some(TokenTree::Group(answers)),
            Some(TokenTree::Group(body)),
        ] if word == "configured" => {
            (body.stream(), answers.stream().into_iter().map(|it| is_word(&it, "true")).collect())
        }
        _ => (tokens, Vec::new()),
    }
}

/// What the reader and the pipeline found, in the order of the source, and then the conflicts.
fn diagnostics(source: &Source, built: &mut Built) -> Vec<Diagnostic> {
    // A grammar with a mistake need not have the conflicts that its author counted.
    let miscount =
        built.take_miscount(&source.surface).filter(|_| !has_errors(&source.diagnostics));
    let are_accepted = source.surface.yacc_conflicts.is_some() && miscount.is_none();
    let mut diagnostics: Vec<Diagnostic> =
        source.diagnostics.iter().chain(&built.diagnostics).cloned().chain(miscount).collect();
    diagnostics.sort_by_key(|it| it.location.start);
    if let Some(table) = &built.table
        && !source.has_gaps
        && !are_accepted
        && built.has_unsettled_conflicts(&source.surface)
    {
        diagnostics.extend(manche_explain::errors(&source.surface, &built.grammar, table));
    }
    diagnostics
}

impl SpannedError {
    /// Spelled just as the macro's shim spells it, so that Cargo shows the two as one.
    fn to_compile_error(&self) -> TokenStream {
        let mut message = Literal::string(&self.message);
        message.set_span(self.last);
        let argument = quote_spanned!(self.last=> { #message });
        quote_spanned!(self.first=> compile_error! #argument)
    }
}
