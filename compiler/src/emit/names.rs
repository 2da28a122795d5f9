//! Writes what syntax errors call the terminals, and where a rule's label can stand for them.

use super::Emitter;
use super::arrays::{bit_rows, strings};
use manche_lr::analysis::First;
use manche_lr::grammar::{Grammar, Label, Terminal, TerminalId};
use manche_lr::pack::Packed;
use manche_lr::sort::sort_by;
use manche_lr::table::Table;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn names(
        &self,
        labels: &Labels,
        row_labels: TokenStream,
        notes: &[String],
    ) -> TokenStream {
        let grammar = &self.built.grammar;
        let Labels { labels, starts } = labels;
        let terminals =
            (0..grammar.terminals.len()).map(|index| self.shown(TerminalId::new(index)));
        let shown = strings(
            &terminals
                .chain(labels.iter().map(|label| label.text.clone()))
                .chain(notes.iter().cloned())
                .collect::<Vec<_>>(),
        );
        let text = |terminal: &Terminal| {
            terminal.literal.clone().and_then(|it| String::from_utf8(it).ok()).unwrap_or_default()
        };
        let literals = strings(&grammar.terminals.iter().map(text).collect::<Vec<_>>());
        let error = grammar
            .error
            .map(|it| it.index())
            .map_or_else(|| quote!(None), |index| quote!(Some(#index)));
        let (terminal_count, label_count) = (grammar.terminals.len(), labels.len());
        let label_terminals = bit_rows(starts, terminal_count);
        quote! {
            &__manche::Names {
                terminal_count: #terminal_count, shown: #shown, literals: #literals, error: __manche::#error,
                label_count: #label_count, label_terminals: #label_terminals, row_labels: #row_labels,
            }
        }
    }

    pub(super) fn shown(&self, terminal: TerminalId) -> String {
        if terminal == TerminalId::END {
            return "end of input".to_owned();
        }
        let terminal = &self.built.grammar.terminals[terminal.index()];
        if let Some(label) =
            terminal.declaration.and_then(|it| self.source.surface.tokens[it].label.as_ref())
        {
            return label.clone();
        }
        let Some(literal) = &terminal.literal else { return terminal.name.clone() };
        let mut shown = "`".to_owned();
        for chunk in literal.utf8_chunks() {
            for character in chunk.valid().chars() {
                if character.is_control() {
                    shown.extend(character.escape_debug())
                } else {
                    shown.push(character)
                }
            }
            shown += &chunk.invalid().escape_ascii().to_string();
        }
        shown + "`"
    }
}

/// The labelled rules. A wider one comes first, since its label covers those of the rules that it
/// starts with; of equals, the earlier one.
#[derive(Default)]
pub(super) struct Labels<'a> {
    labels: Vec<&'a Label>,
    /// By label: the terminals that its rule starts with.
    starts: Vec<Vec<usize>>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        if grammar.labels.is_empty() {
            return Self::default();
        }
        let first = First::new(grammar);
        let mut labels = Vec::new();
        for label in &grammar.labels {
            let mut starts = grammar.terminal_set();
            for (production, positions) in &label.uses {
                first.add(
                    &grammar.productions[production.index()].right[positions.clone()],
                    &mut starts,
                );
            }
            let starts: Vec<usize> = starts
                .iter()
                .filter(|&it| Some(it) != grammar.error)
                .map(|it| it.index())
                .collect();
            labels.push((label, starts));
        }
        sort_by(&mut labels, &|it| it.0.rule as u32);
        sort_by(&mut labels, &|it| u32::MAX - it.1.len() as u32);
        let (labels, starts) = labels.into_iter().unzip();
        Self { labels, starts }
    }

    /// By row of `packed`: the labels whose rule stands after the dot in one of its items.
    pub(super) fn by_row(&self, table: &Table, packed: &Packed) -> TokenStream {
        if self.labels.is_empty() {
            return bit_rows(&[], 0);
        }
        let (items, states) = (&table.automaton.items, &table.automaton.states);
        let mut by_item = vec![Vec::new(); items.count()];
        for (index, label) in self.labels.iter().enumerate() {
            for (production, positions) in label.uses.iter().filter(|it| !it.1.is_empty()) {
                by_item[items.item(*production, positions.start).index()].push(index);
            }
        }
        let mut rows = vec![Vec::new(); packed.sources.len()];
        for (row, sources) in rows.iter_mut().zip(&packed.sources) {
            for item in sources.iter().flat_map(|it| items.closure(&states[it.index()].kernel)) {
                row.extend_from_slice(&by_item[item.index()]);
            }
        }
        bit_rows(&rows, self.labels.len())
    }
}
