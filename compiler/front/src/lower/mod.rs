//! From the surface grammar to the plain grammar, and to the trees that compute its values.
//!
//! Parameterised rules are instantiated, and lists become left-recursive nonterminals. Groups,
//! inline rules, `?` and the empty case of a list are expanded in place, so that they never make
//! the parser decide early. Lowering always gives a grammar: an undefined name, which
//! [`check`](crate::check) reports, becomes a terminal.

mod expand;
mod nonterminals;
pub mod semantics;
mod terminals;
mod tree;
pub mod types;

use crate::surface::{self, Scope};
use manche_lr::automaton::{Algorithm, Automaton};
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::{Grammar, NonterminalId, Precedence, TerminalId};
use nonterminals::Pending;
use semantics::Semantics;
use std::collections::{HashMap, HashSet, VecDeque};
use types::TypeId;

/// The most productions that a grammar may expand to.
pub const MAX_PRODUCTIONS: usize = 30_000;

/// The most symbols that a grammar may expand to.
pub const MAX_SYMBOLS: usize = 400_000;

/// The result of [`lower`].
pub struct Lowered {
    /// The plain grammar.
    pub grammar: Grammar,
    /// Values that cannot be computed, and expansions that pass a limit.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether all of the grammar was expanded. If not, a diagnostic names the limit.
    pub complete: bool,
    /// The types and the actions.
    pub semantics: Semantics,
}

/// Lowers `surface`.
pub fn lower(surface: &surface::Grammar) -> Lowered {
    // A list that is bound in one place and not in another has two nonterminals, so that only one
    // collects. Where a state predicts both, they would conflict, and both uses have to collect.
    let mut collecting = Vec::new();
    loop {
        let mut lowerer = Lowerer::new(surface, &collecting);
        lowerer.run();
        let clashes = lowerer.clashing_lists();
        if clashes.is_empty() {
            let Lowerer { grammar, diagnostics, semantics, budget, .. } = lowerer;
            return Lowered { grammar, diagnostics, complete: budget > 0, semantics };
        }
        collecting.extend(clashes);
    }
}

struct Lowerer<'a> {
    surface: &'a surface::Grammar,
    scope: Scope<'a>,
    grammar: Grammar,
    semantics: Semantics,
    diagnostics: Vec<Diagnostic>,
    /// The places of the diagnostics.
    reported: HashSet<Location>,
    /// By spelling.
    terminals: HashMap<String, TerminalId>,
    /// By spelling.
    levels: HashMap<String, Precedence>,
    /// By terminal: the type of its value, were it bound.
    token_types: Vec<TypeId>,
    /// By rule: its nonterminal, unless it is parameterised or only inlined.
    rules: Vec<Option<NonterminalId>>,
    /// Instances of parameterised rules and lists, by spelling and by whether they have a value.
    generated: HashMap<(String, bool), NonterminalId>,
    /// Lists that collect even where they are not bound.
    collecting: &'a [String],
    /// Nonterminals whose productions are still to be made.
    pending: VecDeque<(NonterminalId, Pending)>,
    /// The inline rules being expanded, by spelling, outermost first.
    inlining: Vec<String>,
    /// How many parts stand round the one at hand.
    depth: usize,
    /// Whether optional symbols are nonterminals in the alternative at hand.
    optionals_apart: bool,
    /// How many more symbols may be made. At zero, expansion stops.
    budget: usize,
}

impl<'a> Lowerer<'a> {
    fn new(surface: &'a surface::Grammar, collecting: &'a [String]) -> Self {
        Self {
            surface,
            scope: Scope::new(surface),
            grammar: Grammar {
                keeps_unreachable_states: surface.keeps_unreachable_states,
                ..Grammar::default()
            },
            semantics: Semantics::default(),
            diagnostics: Vec::new(),
            reported: HashSet::new(),
            terminals: HashMap::new(),
            levels: HashMap::new(),
            token_types: Vec::new(),
            rules: Vec::new(),
            generated: HashMap::new(),
            collecting,
            pending: VecDeque::new(),
            inlining: Vec::new(),
            depth: 0,
            optionals_apart: false,
            budget: MAX_SYMBOLS,
        }
    }

    fn run(&mut self) {
        self.declare_terminals();
        self.declare_rules();
        while let Some((nonterminal, pending)) = self.pending.pop_front() {
            self.define(nonterminal, &pending);
        }
        self.spread_tries_to_lists();
    }

    /// Reports each place once, however often it is expanded.
    fn report(&mut self, diagnostic: Diagnostic) {
        if self.budget > 0 && self.reported.insert(diagnostic.location) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a limit that was passed, and stops all further expansion.
    fn give_up(&mut self, location: Location, message: String, help: &str) {
        self.report(Diagnostic::error(location, message).help(help));
        self.budget = 0;
    }

    fn clashing_lists(&self) -> Vec<String> {
        let mut twins = Vec::new();
        for ((spelling, collects), &silent) in &self.generated {
            if !collects && let Some(&collecting) = self.generated.get(&(spelling.clone(), true)) {
                twins.push((spelling, silent, collecting));
            }
        }
        if twins.is_empty() || self.budget == 0 {
            return Vec::new();
        }
        let states =
            Automaton::new(&self.grammar, Algorithm::Lr0).map_or(Vec::new(), |it| it.states);
        twins.retain(|twin| {
            states.iter().any(|it| it.goto(twin.1).is_some() && it.goto(twin.2).is_some())
        });
        twins.into_iter().map(|twin| twin.0.clone()).collect()
    }
}
