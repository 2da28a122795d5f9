//! Rewrites a grammar into another with the same sentences.
//!
//! Each transformation is a module that edits a `Draft`. Two of them can make a grammar
//! exponentially larger, so they pay for every symbol that they write out of one budget.

mod epsilon;
mod left_factor;
mod left_recursion;
mod steps;
mod useless;

pub use steps::{MAX_STEPS, Step};

use manche_compiler::grammar::{
    Grammar, Nonterminal, NonterminalId, Production, ProductionId, Symbol,
};
use manche_compiler::lower::{MAX_PRODUCTIONS, MAX_SYMBOLS};
use std::collections::HashSet;

/// The most symbols that the transformations may write, in all.
const MAX_WORK: usize = 5_000_000;

/// Past this many primes, a new name gets a number.
const MAX_PRIMES: usize = 3;

/// A way to rewrite a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transformation {
    /// Leaves no ε-production, but for that of a start symbol which no production uses.
    RemoveEpsilon,
    /// Leaves no nonterminal that derives a form starting with itself.
    RemoveLeftRecursion,
    /// Leaves no two alternatives of a rule that start with the same symbol.
    LeftFactor,
    /// Leaves only symbols that occur in the derivation of some sentence.
    RemoveUseless,
}

/// Why a grammar could not be rewritten.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The start rule of this name derives no sentence, so nothing would be left.
    EmptyLanguage(String),
    /// The result would be too large. The rule of this name was being rewritten, or is its largest.
    TooLarge(String),
}

/// A rewritten grammar.
pub struct Transformed {
    /// The grammar. Its terminals are those of the original, and no production has a precedence.
    pub grammar: Grammar,
    /// Whether ε-productions had to go so that left recursion could.
    pub lost_epsilon: bool,
    /// The first [`MAX_STEPS`] steps, if they were asked for.
    pub steps: Vec<Step>,
}

/// Applies `transformations` to `grammar`, in order.
pub fn transform(
    grammar: &Grammar,
    transformations: &[Transformation],
) -> Result<Transformed, Refusal> {
    run(Draft::new(grammar), transformations)
}

/// The same, with the steps.
pub fn transform_in_steps(
    grammar: &Grammar,
    transformations: &[Transformation],
) -> Result<Transformed, Refusal> {
    let mut draft = Draft::new(grammar);
    draft.keep_log();
    run(draft, transformations)
}

fn run(mut draft: Draft, transformations: &[Transformation]) -> Result<Transformed, Refusal> {
    let mut lost_epsilon = false;
    for transformation in transformations {
        match transformation {
            Transformation::RemoveEpsilon => epsilon::remove(&mut draft)?,
            Transformation::RemoveLeftRecursion => {
                lost_epsilon |= left_recursion::remove(&mut draft)?
            }
            Transformation::LeftFactor => left_factor::apply(&mut draft),
            Transformation::RemoveUseless => useless::remove(&mut draft)?,
        }
    }
    let grammar = draft.grammar(&draft.order);
    let symbols: usize = grammar.productions.iter().map(|it| it.right.len()).sum();
    // A larger result could not be read back.
    match grammar.nonterminals.iter().max_by_key(|it| it.productions.len()) {
        Some(largest) if grammar.productions.len() >= MAX_PRODUCTIONS || symbols >= MAX_SYMBOLS => {
            Err(Refusal::TooLarge(largest.name.clone()))
        }
        _ => Ok(Transformed { grammar, lost_epsilon, steps: draft.log.unwrap_or_default().steps }),
    }
}

/// The right-hand sides of one nonterminal.
type Alternatives = Vec<Vec<Symbol>>;

/// A grammar that is being edited. Nonterminals keep their numbers, and new ones come last.
#[derive(Clone)]
struct Draft<'a> {
    original: &'a Grammar,
    names: Vec<String>,
    rules: Vec<Alternatives>,
    entries: Vec<usize>,
    /// The nonterminals that are still in the grammar, as they are to be printed.
    order: Vec<usize>,
    /// The spellings that a new nonterminal cannot have.
    taken: HashSet<String>,
    budget: usize,
    log: Option<steps::Log>,
}

fn nonterminal(index: usize) -> Symbol {
    Symbol::Nonterminal(NonterminalId::new(index))
}

/// The index of `symbol`, if it is a nonterminal.
fn rule_of(symbol: &Symbol) -> Option<usize> {
    match symbol {
        Symbol::Nonterminal(it) => Some(it.index()),
        Symbol::Terminal(_) => None,
    }
}

/// Keeps the first of each set of equal alternatives.
fn deduplicate(alternatives: &mut Alternatives) {
    let mut seen = HashSet::new();
    alternatives.retain(|it| seen.insert(it.clone()));
}

impl<'a> Draft<'a> {
    fn new(original: &'a Grammar) -> Self {
        let own = original.entries.len();
        let right = |it: &ProductionId| original.productions[it.index()].right.clone();
        let names: Vec<String> = original.nonterminals.iter().map(|it| it.name.clone()).collect();
        let literals = original
            .terminals
            .iter()
            .flat_map(|it| &it.literal)
            .map(|it| String::from_utf8_lossy(it).into_owned());
        let terminals = original.terminals.iter().map(|it| it.name.clone()).chain(literals);
        Self {
            original,
            taken: names[own..].iter().cloned().chain(terminals).collect(),
            rules: original
                .nonterminals
                .iter()
                .map(|it| it.productions.iter().map(right).collect())
                .collect(),
            entries: original.entries.iter().map(|it| it.index()).collect(),
            order: (own..names.len()).collect(),
            names,
            budget: MAX_WORK,
            log: None,
        }
    }

    /// The plain grammar with the nonterminals in `order`, after the augmented ones.
    fn grammar(&self, order: &[usize]) -> Grammar {
        let own = self.entries.len();
        let mut numbers = vec![0; self.rules.len()];
        order.iter().enumerate().for_each(|(at, &rule)| numbers[rule] = own + at);
        let renumber =
            |symbol: &Symbol| rule_of(symbol).map_or(*symbol, |it| nonterminal(numbers[it]));
        let mut grammar = Grammar {
            terminals: self.original.terminals.clone(),
            entries: self.entries.iter().map(|&it| NonterminalId::new(numbers[it])).collect(),
            error: self.original.error,
            ..Default::default()
        };
        let augmented: Vec<Alternatives> =
            self.entries.iter().map(|&it| vec![vec![nonterminal(it)]]).collect();
        let rules =
            augmented.iter().enumerate().chain(order.iter().map(|&it| (it, &self.rules[it])));
        for (left, (index, alternatives)) in rules.enumerate() {
            let (first, location) = (grammar.productions.len(), Default::default());
            grammar.productions.extend(alternatives.iter().map(|right| Production {
                left: NonterminalId::new(left),
                right: right.iter().map(renumber).collect(),
                precedence: None,
                preference: None,
                tries: Vec::new(),
                alternative: None,
                location,
            }));
            let productions = (first..grammar.productions.len()).map(ProductionId::new).collect();
            grammar.nonterminals.push(Nonterminal {
                name: self.names[index].clone(),
                productions,
                rule: None,
                location,
            });
        }
        grammar
    }

    /// The plain grammar with the draft's own numbers, to be analysed.
    fn snapshot(&self) -> Grammar {
        self.grammar(&(self.entries.len()..self.rules.len()).collect::<Vec<_>>())
    }

    /// Adds a nonterminal that is named after `parent`, and printed after `predecessor`.
    fn add_rule(&mut self, parent: usize, predecessor: usize, alternatives: Alternatives) -> usize {
        let written = &self.names[parent];
        let (stem, closing) = written
            .strip_suffix('>')
            .filter(|_| written.starts_with('<'))
            .map_or((&**written, ""), |it| (it, ">"));
        let stem = stem.trim_end_matches('\'');
        let primed = (1..=MAX_PRIMES).map(|count| format!("{stem}{}{closing}", "'".repeat(count)));
        let mut names =
            primed.chain((MAX_PRIMES + 1..).map(|number| format!("{stem}_{number}{closing}")));
        let name = names.find(|it| !self.taken.contains(it)).unwrap_or_default();
        self.taken.insert(name.clone());
        self.names.push(name);
        self.rules.push(alternatives);
        let place = self.order.iter().position(|&it| it == predecessor).map_or(0, |it| it + 1);
        self.order.insert(place, self.rules.len() - 1);
        self.rules.len() - 1
    }

    /// Pays for writing an alternative of `length` symbols in `rule`.
    fn spend(&mut self, rule: usize, length: usize) -> Result<(), Refusal> {
        let left = self.budget.checked_sub(length + 1);
        self.budget = left.ok_or_else(|| Refusal::TooLarge(self.names[rule].clone()))?;
        Ok(())
    }

    /// Refuses at once a rule with more alternatives than a whole grammar may have.
    fn require_room(&self, rule: usize, alternatives: usize) -> Result<(), Refusal> {
        match alternatives < MAX_PRODUCTIONS {
            true => Ok(()),
            false => Err(Refusal::TooLarge(self.names[rule].clone())),
        }
    }

    /// Takes out the nonterminals that are not `kept`, and every production that uses one.
    fn retain(&mut self, kept: &[bool]) {
        self.order.retain(|&it| kept[it]);
        for (rule, alternatives) in self.rules.iter_mut().enumerate() {
            alternatives
                .retain(|it| kept[rule] && it.iter().filter_map(rule_of).all(|used| kept[used]));
        }
    }
}
