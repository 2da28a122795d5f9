//! The whole of the macro: tokens in, code and errors out.

use crate::emit::{completing_name, emit, has_marker, mirror, warning};
use crate::pipeline::{Built, build_for_macro};
use crate::read::{Source, is_word, read_for};
use manche_front::surface;
use manche_lr::diagnostic::{Diagnostic, Location, has_errors};
use manche_lr::grammar::Grammar;
use manche_lr::sort::sort_by;
use manche_lr::table::Table;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The most errors that are shown. rustc takes far longer to print one than it takes to find it.
const MAX_ERRORS: usize = 100;

/// The most conditions that an editor is asked about. In a function, rust-analyzer's time can
/// double with each.
const MAX_EDITOR_CONDITIONS: usize = 4;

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

/// Makes the errors for the conflicts of a table.
pub type Conflicts = fn(&surface::Grammar, &Grammar, &Table) -> Vec<Diagnostic>;

/// Expands the body of a `grammar!`.
#[cfg(feature = "explain")]
pub fn expand(tokens: TokenStream) -> Expansion {
    expand_with(tokens, manche_explain::errors)
}

/// The same, with these errors for its `conflicts`.
pub fn expand_with(tokens: TokenStream, conflicts: Conflicts) -> Expansion {
    let source = match configured(tokens, false) {
        Ok(source) => source,
        Err(code) => return Expansion { code, errors: Vec::new() },
    };
    let mut built = build_for_macro(&source.surface);
    let diagnostics = diagnostics(&source, &mut built, conflicts);
    let errors = spanned_errors(&source, &diagnostics);
    let mut code = emit(&source, &built, errors.first().map(SpannedError::to_compile_error));
    if errors.is_empty() {
        code.extend(diagnostics.iter().map(|it| warning(it, source.spans.get(it.location).0)));
    }
    Expansion { code, errors }
}

/// Expands it for rust-analyzer: to code that mirrors the grammar but does not run, and its errors.
pub fn expand_for_editor(tokens: TokenStream, conflicts: Conflicts) -> TokenStream {
    let source = match configured(tokens, true) {
        Ok(source) => source,
        Err(code) => return code,
    };
    // With conditions left unanswered, an error could be of a configuration that nobody builds.
    if source.conditions.len() > MAX_EDITOR_CONDITIONS || has_marker(&source.body.to_string()) {
        return completing_name(&source)
            .unwrap_or_else(|| mirror(&source, &Built::lowered(&source.surface)));
    }
    let mut built = build_for_macro(&source.surface);
    let diagnostics = diagnostics(&source, &mut built, conflicts);
    let mut code = mirror(&source, &built);
    for SpannedError { message, first, .. } in spanned_errors(&source, &diagnostics) {
        let name = quote_spanned!(first=> compile_error);
        code.extend(quote!(::core::#name! { #message }));
    }
    code
}

fn spanned_errors(source: &Source, diagnostics: &[Diagnostic]) -> Vec<SpannedError> {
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
    errors
}

/// The grammar, or else a call of the runtime's `configure!`, which comes back with the answers to
/// its conditions before the body.
fn configured(tokens: TokenStream, is_for_editor: bool) -> Result<Source, TokenStream> {
    let mut first = tokens.clone().into_iter();
    if let [
        Some(TokenTree::Punct(_)),
        Some(TokenTree::Ident(word)),
        Some(TokenTree::Group(answers)),
        Some(TokenTree::Group(body)),
    ] = [first.next(), first.next(), first.next(), first.next()]
        && word == "configured"
    {
        let answers = answers.stream().into_iter().map(|it| is_word(&it, "true"));
        return Ok(read_for(body.stream(), answers.collect(), is_for_editor));
    }
    let source = read_for(tokens, Vec::new(), is_for_editor);
    if source.conditions.is_empty() {
        return Ok(source);
    }
    let (path, Source { mut conditions, body, .. }) = (source.header.crate_path(), source);
    if is_for_editor {
        conditions.truncate(MAX_EDITOR_CONDITIONS);
    }
    Err(quote!(#path::__private::configure! { [] [#((#conditions))*] { #body } }))
}

/// What the reader and the pipeline found, in the order of the source, and then the conflicts.
fn diagnostics(source: &Source, built: &mut Built, conflicts: Conflicts) -> Vec<Diagnostic> {
    // A grammar with a mistake need not have the conflicts that its author counted.
    let miscount =
        built.take_miscount(&source.surface).filter(|_| !has_errors(&source.diagnostics));
    let are_accepted = source.surface.yacc_conflicts.is_some() && miscount.is_none();
    let mut diagnostics: Vec<Diagnostic> =
        source.diagnostics.iter().chain(&built.diagnostics).cloned().chain(miscount).collect();
    sort_by(&mut diagnostics, &|it| it.location.start as u32);
    if let Some(table) = &built.table
        && !source.has_gaps
        && !are_accepted
        && built.has_unsettled_conflicts(&source.surface)
    {
        diagnostics.extend(conflicts(&source.surface, &built.grammar, table));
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
