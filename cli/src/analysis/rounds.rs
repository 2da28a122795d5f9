//! FIRST and FOLLOW as they are worked out by hand: go through the productions in order, use each
//! gain at once, and repeat until a round adds nothing.

use manche_compiler::analysis::{First, reachable};
use manche_compiler::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet,
};

/// The most symbols that all the rounds of one kind of set may look at.
const MAX_STEPS: usize = 2_000_000;

/// Where a set's new members come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// FIRST of the symbol at this position of the production.
    First(usize),
    /// FOLLOW of the production's left side.
    Follow,
    /// The whole right side can be empty, so FIRST gains ε.
    Empty,
}

/// What one production adds to one set.
#[derive(Clone, Debug)]
pub struct Gain {
    /// Whose set it is.
    pub nonterminal: NonterminalId,
    /// The new terminals.
    pub terminals: TerminalSet,
    /// The production.
    pub production: ProductionId,
    /// Why it adds them.
    pub origin: Origin,
}

/// The gains of each round that has any; `None` if finding them takes too long.
pub type Rounds = Option<Vec<Vec<Gain>>>;

/// The rounds of FIRST, in which ε stands for being nullable.
pub fn first(grammar: &Grammar) -> Rounds {
    let mut nullable = vec![false; grammar.nonterminals.len()];
    let mut work = Work::new(grammar);
    work.repeat(|work, id| {
        let production = &grammar.productions[id.index()];
        for (position, &symbol) in production.right.iter().enumerate() {
            let starts = starts(grammar, &work.sets, symbol);
            work.add(production.left, starts, id, Origin::First(position));
            if !matches!(symbol, Symbol::Nonterminal(it) if nullable[it.index()]) {
                return;
            }
        }
        if !std::mem::replace(&mut nullable[production.left.index()], true) {
            let (nonterminal, terminals) = (production.left, grammar.terminal_set());
            work.gains.push(Gain { nonterminal, terminals, production: id, origin: Origin::Empty });
        }
    })
}

/// The rounds of FOLLOW. The augmented start symbols have the end of input from the outset.
pub fn follow(grammar: &Grammar, first: &First) -> Rounds {
    let (reachable, mut work) = (reachable(grammar), Work::new(grammar));
    work.sets[..grammar.entries.len()].iter_mut().for_each(|set| set.insert(TerminalId::END));
    work.repeat(|work, id| {
        let production = &grammar.productions[id.index()];
        let right = if reachable[production.left.index()] { &production.right[..] } else { &[] };
        'uses: for (index, &symbol) in right.iter().enumerate() {
            let Symbol::Nonterminal(used) = symbol else { continue };
            for (position, &next) in right.iter().enumerate().skip(index + 1) {
                work.add(used, starts(grammar, &first.sets, next), id, Origin::First(position));
                if work.steps > MAX_STEPS
                    || !matches!(next, Symbol::Nonterminal(it) if first.nullable[it.index()])
                {
                    continue 'uses;
                }
            }
            work.add(used, work.sets[production.left.index()].clone(), id, Origin::Follow);
        }
    })
}

fn starts(grammar: &Grammar, sets: &[TerminalSet], symbol: Symbol) -> TerminalSet {
    let mut set = grammar.terminal_set();
    match symbol {
        Symbol::Terminal(terminal) => set.insert(terminal),
        Symbol::Nonterminal(nonterminal) => set.clone_from(&sets[nonterminal.index()]),
    }
    set
}

struct Work {
    productions: usize,
    sets: Vec<TerminalSet>,
    /// Those of the current round.
    gains: Vec<Gain>,
    steps: usize,
}

impl Work {
    fn new(grammar: &Grammar) -> Self {
        let sets = vec![grammar.terminal_set(); grammar.nonterminals.len()];
        Self { productions: grammar.productions.len(), sets, gains: Vec::new(), steps: 0 }
    }

    fn repeat(&mut self, mut visit: impl FnMut(&mut Self, ProductionId)) -> Rounds {
        let mut rounds = Vec::new();
        loop {
            (0..self.productions).for_each(|index| visit(self, ProductionId::new(index)));
            self.steps += self.productions;
            match std::mem::take(&mut self.gains) {
                _ if self.steps > MAX_STEPS => return None,
                gains if gains.is_empty() => return Some(rounds),
                gains => rounds.push(gains),
            }
        }
    }

    fn add(
        &mut self,
        nonterminal: NonterminalId,
        mut terminals: TerminalSet,
        production: ProductionId,
        origin: Origin,
    ) {
        self.steps += 1;
        terminals.subtract(&self.sets[nonterminal.index()]);
        if self.sets[nonterminal.index()].union_with(&terminals) {
            self.gains.push(Gain { nonterminal, terminals, production, origin });
        }
    }
}
