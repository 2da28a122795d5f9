//! Writes the built-in lexer's tables.

use super::arrays::cells;
use super::{Emitter, number};
use manche_front::surface::Input;
use manche_lexer::pack::{Columns, Effects, PackedLexer, is_small};
use manche_lexer::{Change, Lexer, Matcher};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// A small lexer comes in two forms, since only the runtime knows whether it is for a small device.
    pub(super) fn lexer(&self, lexer: &Lexer, effects: &Effects) -> TokenStream {
        let compact = self.packed_lexer(lexer, effects, Columns::Classes);
        if !is_small(lexer) {
            return compact;
        }
        let fast = self.packed_lexer(lexer, effects, Columns::Bytes);
        quote!(__manche::Lexer::choose(const { #fast }, const { #compact }))
    }

    fn packed_lexer(&self, lexer: &Lexer, effects: &Effects, columns: Columns) -> TokenStream {
        let terminal_count = self.built.grammar.terminals.len();
        let is_text = self.source.surface.input == Input::Text;
        let it = PackedLexer::new(lexer, terminal_count, is_text, columns);
        let [first, rows, chains, starts, contextual, hooks] =
            [&it.first, &it.rows, &it.chains, &it.starts, &it.contextual, &it.hooks]
                .map(|array| cells(array));
        let [tails, contextual_modes, branches, unclosed] =
            [&it.tails, &it.contextual_modes, &it.branches, &it.unclosed].map(|array| cells(array));
        let PackedLexer { class_count, first_run, runs, run_size, .. } = &it;
        let classes = option(it.classes.as_deref().map(Literal::byte_string));
        let effects = effects
            .matchers
            .iter()
            .map(|&(matcher, note)| effect(lexer, matcher, note, terminal_count));
        let indentation = option(lexer.indentation.map(|terminals| {
            let [newline, indent, dedent] = terminals.map(|it| it.index());
            quote!(__manche::Indentation {
                newline: #newline, indent: #indent, dedent: #dedent, unexpected: 0, unaligned: 1, mixed_tabs: 2,
            })
        }));
        quote! {
            &__manche::Lexer {
                terminal_count: #terminal_count, first: #first, classes: #classes, class_count: #class_count,
                rows: #rows, first_run: #first_run, runs: &[#(#runs),*], run_size: #run_size, chains: #chains, tails: #tails,
                starts: #starts, contextual: #contextual, contextual_modes: #contextual_modes, hooks: #hooks,
                branches: #branches, unclosed: #unclosed, effects: &[#(#effects),*], indentation: #indentation,
            }
        }
    }
}

fn effect(
    lexer: &Lexer,
    matcher: &Matcher,
    note: Option<usize>,
    terminal_count: usize,
) -> TokenStream {
    let mode = |mode: usize| {
        let (mode, note, must_end) =
            (number(mode), option(note.map(number)), lexer.must_end(matcher));
        quote!(__manche::Mode { number: #mode, note: #note, must_end: #must_end })
    };
    let (change, argument) = match matcher.change {
        Change::Stay => (quote!(Stay), None),
        Change::Push(target) => (quote!(Push), Some(mode(target))),
        Change::Pop => (quote!(Pop), None),
        Change::Switch(target) => (quote!(Switch), Some(mode(target))),
        Change::LineBreak => (quote!(LineBreak), None),
    };
    let (argument, bracket) = (argument.iter(), matcher.bracket);
    let outcome = number(matcher.terminal.map_or(terminal_count + 1, |it| it.index()));
    quote!(__manche::Effect { outcome: #outcome, change: __manche::Change::#change #((#argument))*, bracket: #bracket })
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__manche::None), |it| quote!(__manche::Some(#it)))
}
