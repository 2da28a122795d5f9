//! The `grammar!` macro. Use it through the `manche` crate, which documents it.

use proc_macro::TokenStream;
use proc_macro_error3::{Diagnostic, DiagnosticExt, Level, SpanRange, proc_macro_error, set_dummy};

/// Defines a parser from a grammar. The `manche` crate's front page shows how.
#[proc_macro_error]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    if is_in_editor() {
        return manche_compiler::expand_for_editor(input.into(), manche_explain::headlines).into();
    }
    let expansion = manche_compiler::expand_with(input.into(), manche_explain::errors);
    if expansion.errors.is_empty() {
        return expansion.code.into();
    }
    for error in expansion.errors {
        let range = SpanRange { first: error.first, last: error.last };
        Diagnostic::spanned_range(range, Level::Error, error.message).emit();
    }
    set_dummy(expansion.code);
    TokenStream::new()
}

/// Whether the macro runs in rust-analyzer's server for macros. The builds that an editor starts
/// run it in rustc, as any other does.
fn is_in_editor() -> bool {
    let program = std::env::current_exe().unwrap_or_default();
    program.file_name().is_some_and(|it| it.to_string_lossy().starts_with("rust-analyzer"))
}
