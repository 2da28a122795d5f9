//! Turns an alternative's tree into productions: one for each way to take its choices.
//!
//! The ways are numbered in mixed radix, with the leftmost choice as the most significant digit.

use super::semantics::{Part, Sequence, Shape, Tree, Value};
use super::{Lowerer, MAX_PRODUCTIONS, MAX_SYMBOLS};
use manche_lr::diagnostic::Location;
use manche_lr::grammar::{
    Grammar, Label, NonterminalId, Precedence, Production, ProductionId, Symbol, Try,
};
use std::collections::HashSet;

/// Past this many productions, an alternative's optional symbols become nonterminals instead.
const MAX_WITH_OPTIONALS: usize = 1_024;
/// The most productions that one alternative may expand to.
const MAX_FROM_ALTERNATIVE: usize = 4_096;

pub(super) const FEWER_CHOICES: &str = "move some groups or `#[inline]` rules into ordinary rules";

impl Lowerer<'_> {
    /// Adds the productions of the tree that `build` makes.
    pub(super) fn add_alternative(
        &mut self,
        left: NonterminalId,
        alternative: Option<(usize, usize)>,
        build: &dyn Fn(&mut Self) -> Sequence,
    ) {
        let budget = self.budget;
        let mut root = build(self);
        if ways(&root) > MAX_WITH_OPTIONALS {
            self.optionals_apart = true;
            root = build(self);
            self.optionals_apart = false;
        }
        let (count, location) = (ways(&root), root.location);
        if count > MAX_FROM_ALTERNATIVE {
            let message =
                format!("this alternative expands to more than {MAX_FROM_ALTERNATIVE} productions");
            self.give_up(location, message, FEWER_CHOICES);
        } else if self.grammar.productions.len() + count > MAX_PRODUCTIONS {
            let message = format!("the grammar expands to more than {MAX_PRODUCTIONS} productions");
            self.give_up(location, message, FEWER_CHOICES);
        }
        // The tree has paid for each symbol once.
        let symbols = count.saturating_mul(size(&root)).saturating_sub(budget - self.budget);
        if !self.spend(symbols, location) {
            let part = Part::new(self.unknown(location), location);
            root = Sequence::new(vec![part], Value::Unknown, root.value_type, location);
        }
        for way in 0..ways(&root) {
            self.add_production(left, alternative, &mut root, way);
        }
        if !root.extents.is_empty() {
            self.semantics.trees.push(Tree { left, root });
        }
    }

    pub(super) fn add_production(
        &mut self,
        left: NonterminalId,
        alternative: Option<(usize, usize)>,
        root: &mut Sequence,
        way: usize,
    ) {
        let id = ProductionId::new(self.grammar.productions.len());
        let mut production = Production {
            left,
            right: Vec::new(),
            precedence: None,
            preference: None,
            tries: Vec::from_iter(self.surface.tried),
            alternative,
            location: root.location,
        };
        let given = append(root, way, id, &mut production, &mut self.grammar.labels);
        let last = production.last_terminal().map(|it| &self.grammar.terminals[it.index()]);
        production.precedence = given.unwrap_or(last.and_then(|it| it.precedence));
        self.grammar.productions.push(production);
        self.grammar.nonterminals[left.index()].productions.push(id);
    }

    /// A list is part of the alternative that it stands in, so it takes on that one's `#[try]`.
    pub(super) fn spread_tries_to_lists(&mut self) {
        let Grammar { productions, nonterminals, .. } = &mut self.grammar;
        let mut pending: Vec<(usize, Try)> = Vec::new();
        for (index, production) in productions.iter().enumerate() {
            pending.extend(production.tries.iter().map(|&mark| (index, mark)));
        }
        let mut spread = HashSet::new();
        while let Some((index, mark)) = pending.pop() {
            for position in 0..productions[index].right.len() {
                if let Symbol::Nonterminal(list) = productions[index].right[position]
                    && nonterminals[list.index()].rule.is_none()
                    && Some(mark) != self.surface.tried
                    && spread.insert((list, mark.location))
                {
                    for production in &nonterminals[list.index()].productions {
                        productions[production.index()].tries.push(mark);
                        pending.push((production.index(), mark));
                    }
                }
            }
        }
    }

    /// Takes `symbols` from the budget, and says whether expansion may go on.
    pub(super) fn spend(&mut self, symbols: usize, location: Location) -> bool {
        if symbols >= self.budget {
            self.give_up(
                location,
                format!("the grammar expands to more than {MAX_SYMBOLS} symbols"),
                FEWER_CHOICES,
            );
            return false;
        }
        self.budget -= symbols;
        true
    }
}

fn ways(sequence: &Sequence) -> usize {
    sequence.parts.iter().map(part_ways).fold(1, usize::saturating_mul)
}

fn part_ways(part: &Part) -> usize {
    match &part.shape {
        Shape::Symbol(_) => 1,
        Shape::Choice(choices) => choices.iter().map(ways).fold(0, usize::saturating_add),
    }
}

/// The length of the longest of the sequence's productions.
fn size(sequence: &Sequence) -> usize {
    let part_size = |part: &Part| match &part.shape {
        Shape::Symbol(_) => 1,
        Shape::Choice(choices) => choices.iter().map(size).max().unwrap_or(0),
    };
    sequence.parts.iter().map(part_size).sum()
}

/// Appends the symbols of the `way`th expansion of `sequence`. An outer or later `#[prec]` or
/// `#[prefer]` overrides an inner or earlier one. Gives what `#[prec]` says, if there is one.
fn append(
    sequence: &mut Sequence,
    way: usize,
    id: ProductionId,
    production: &mut Production,
    labels: &mut [Label],
) -> Option<Option<Precedence>> {
    let mut given = None;
    let sequence_start = production.right.len();
    let mut weight = ways(sequence);
    for part in &mut sequence.parts {
        let (start, count) = (production.right.len(), part_ways(part));
        weight /= count;
        let mut digit = way / weight % count;
        match &mut part.shape {
            Shape::Symbol(symbol) => production.right.push(*symbol),
            Shape::Choice(choices) => {
                for choice in choices {
                    let count = ways(choice);
                    if digit < count {
                        given = append(choice, digit, id, production, labels).or(given);
                        break;
                    }
                    digit -= count;
                }
            }
        }
        part.extents.push((id, start..production.right.len()));
        if let Some(label) = part.label {
            labels[label].uses.push((id, start..production.right.len()));
        }
    }
    sequence.extents.push((id, sequence_start..production.right.len()));
    production.preference = sequence.preference.or(production.preference);
    production.tries.extend(sequence.tries.iter().flatten());
    sequence.precedence.or(given)
}
