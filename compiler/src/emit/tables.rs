//! Writes the grammar's `Syntax`: the parse table, the lexer, and what recovery and trees need.

use super::arrays::{bits, bounds, cells, strings};
use super::generics::Signature;
use super::names::Labels;
use super::reduce::Reductions;
use super::{Emitter, number};
use manche_front::lower::semantics::Value;
use manche_front::surface::{Definition, EOF};
use manche_lexer::pack::Effects;
use manche_lr::grammar::{Grammar, TerminalId};
use manche_lr::pack::{END_PRODUCTION, Layout, Packed};
use manche_lr::sort::sort_by;
use manche_lr::table::Table;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn syntax(&self, reductions: &Reductions) -> TokenStream {
        let [tables, names, recovery, derivation, lexer] = match (&self.unknown, &self.built.table)
        {
            (None, Some(table)) => self.constants(table, reductions),
            (unknown, _) => std::array::from_fn(|_| quote!(#unknown)),
        };
        let Signature { own, own_where, grammar, .. } = &self.signature;
        let is_open = self.built.table.as_ref().is_some_and(|it| it.open_cells().next().is_some());
        let if_open = if is_open { quote!(__manche::Option<__T>) } else { quote!(()) };
        let needs_heap = self.open_cells_need_heap();
        quote! {
            #needs_heap
            const __MANCHE_TABLES: &__manche::Tables = #tables;

            #[doc(hidden)]
            impl<#own> __manche::Syntax for #grammar #own_where {
                const TABLES: &'static __manche::Tables = __MANCHE_TABLES;
                const NAMES: &'static __manche::Names = #names;
                const RECOVERY: &'static __manche::Recovery = #recovery;
                const DERIVATION: &'static __manche::Derivation = #derivation;
                const LEXER: &'static __manche::Lexer = #lexer;
                type IfOpen<__T> = #if_open;
            }
        }
    }

    /// An error on a `#[try]` that opens a cell, which shows only without the `alloc` feature.
    fn open_cells_need_heap(&self) -> Option<TokenStream> {
        let reductions = &self.built.table.as_ref()?.open_cells().next()?.resolution.reductions;
        let productions = &self.built.grammar.productions;
        let mark = reductions.iter().find_map(|it| productions[it.index()].tries.first())?;
        Some(self.without_alloc(
            mark.location,
            "`#[try]` keeps its readings on the heap, so it needs the `alloc` feature of `manche`",
        ))
    }

    fn constants(&self, table: &Table, reductions: &Reductions) -> [TokenStream; 5] {
        let grammar = &self.built.grammar;
        // The user's lexer may depend on an action's having run before the next token is read.
        let patient: &[bool] = if self.is_lexed() { &reductions.fallible } else { &[] };
        let packed = Packed::new(grammar, table, &reductions.silent, patient);
        let labels = Labels::new(grammar);
        let effects = |lexer| Effects::new(lexer, &|terminal| self.shown(terminal));
        let effects = self.built.lexer.as_ref().map(effects).unwrap_or_default();
        let (complete, complete_labels) = if packed.skips_units {
            let packed = Packed::new(grammar, table, &[], patient);
            (tables(grammar, &packed), labels.by_row(table, &packed))
        } else {
            (quote!(__MANCHE_TABLES), quote!(<Self as __manche::Syntax>::NAMES.row_labels))
        };
        let terminals = grammar.terminals.iter().map(|it| it.name.clone()).chain([String::new()]);
        let mut symbols: Vec<String> =
            terminals.chain(grammar.nonterminals.iter().map(|it| it.name.clone())).collect();
        if grammar.matches_end() {
            symbols[packed.lefts[END_PRODUCTION.index()] as usize] = EOF.to_owned();
        }
        let symbols = strings(&symbols);
        [
            tables(grammar, &packed),
            self.names(&labels, labels.by_row(table, &packed), &effects.notes),
            self.recovery(table, &packed, &reductions.fallible, &effects),
            quote!(&__manche::Derivation { tables: #complete, row_labels: #complete_labels, symbols: #symbols }),
            self.built.lexer.as_ref().map_or_else(
                || quote!(&__manche::Lexer::NONE),
                |lexer| self.lexer(lexer, &effects),
            ),
        ]
    }

    fn recovery(
        &self,
        table: &Table,
        packed: &Packed,
        fallible: &[bool],
        effects: &Effects,
    ) -> TokenStream {
        let grammar = &self.built.grammar;
        let mut samples: Vec<&[u8]> = vec![&[]; grammar.terminals.len()];
        // A token with a value of its own cannot be made up, nor can the end of a `then` token.
        let mut has_function = vec![false; samples.len()];
        for matcher in self.built.lexer.iter().flat_map(|lexer| &lexer.matchers) {
            if let Some(terminal) = matcher.terminal {
                samples[terminal.index()] = &matcher.sample;
                has_function[terminal.index()] |= matcher.then.is_some();
            }
        }
        let can_invent = |&index: &u32| {
            let token = grammar.terminals[index as usize].declaration;
            let token = token.map(|it| &self.source.surface.tokens[it]);
            Some(TerminalId(index)) != grammar.error
                && !has_function[index as usize]
                && !token.is_some_and(|it| {
                    it.never_insert
                        || matches!(it.definition, Definition::External { value: Some(_), .. })
                })
        };
        let mut insertable: Vec<u32> =
            (1..grammar.terminals.len() as u32).filter(can_invent).collect();
        // Of equally good repairs the first wins, and a literal invents the least.
        sort_by(&mut insertable, &|&index| {
            grammar.terminals[index as usize].literal.is_none().into()
        });
        let stack_of = |sources: &Vec<_>| {
            table
                .automaton
                .accessing_symbol(sources[0])
                .map_or(0, |it| self.built.semantics.stacked_type(it).0)
        };
        let stacks: Vec<u32> =
            packed.sources.iter().filter(|_| grammar.error.is_some()).map(stack_of).collect();
        let lists =
            self.built.semantics.trees.iter().filter(|it| matches!(it.root.value, Value::NextItem));
        let appends: Vec<u32> = lists
            .flat_map(|it| &it.root.extents)
            .map(|it| it.0.0)
            .filter(|&it| fallible[it as usize])
            .collect();
        let [insertable, stacks, appends, effects] =
            [&insertable, &stacks, &appends, &effects.by_terminal].map(|it| cells(it));
        let (sample_bounds, samples) = (
            bounds(&mut samples.iter().map(|it| it.len())),
            Literal::byte_string(&samples.concat()),
        );
        quote!(&__manche::Recovery { insertable: #insertable, samples: #samples, sample_bounds: #sample_bounds, stacks: #stacks, appends: #appends, effects: #effects })
    }
}

fn tables(grammar: &Grammar, packed: &Packed) -> TokenStream {
    let layout = match &packed.layout {
        Layout::Dense { cells: all, columns } => {
            let all = cells(all);
            quote!(Dense { cells: #all, columns: #columns })
        }
        Layout::Sparse(it) => {
            let [bases, exceptions, checks, usual, usual_set, defaults] =
                [&it.bases, &it.exceptions, &it.checks, &it.usual, &it.usual_set, &it.defaults]
                    .map(|array| cells(array));
            let usual_sets = bits(&it.usual_sets, it.stride);
            quote!(Sparse {
                bases: #bases, exceptions: #exceptions, checks: #checks, usual: #usual,
                usual_set: #usual_set, usual_sets: #usual_sets, defaults: #defaults,
            })
        }
    };
    let [starts, lengths, lefts, choices] =
        [&packed.starts, &packed.lengths, &packed.lefts, &packed.choices].map(|array| cells(array));
    let (terminal_count, state_limit) =
        (number(grammar.terminals.len()), number(packed.state_limit));
    let has_empty = packed.lengths.contains(&0);
    quote! {
        &__manche::Tables {
            terminal_count: #terminal_count, state_limit: #state_limit, starts: #starts, lengths: #lengths,
            lefts: #lefts, has_empty: #has_empty, choices: #choices, layout: __manche::Layout::#layout,
        }
    }
}
