//! Random derivations of bounded length.
//!
//! Knuth's generalisation of Dijkstra's algorithm gives each nonterminal the length of its shortest
//! sentence. A derivation then has some slack beyond the shortest, which it shares out at random
//! among the symbols, and takes only productions that the slack pays for.

use super::MAX_LENGTH;
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The length of what has no sentence within [`MAX_LENGTH`].
const NEVER: usize = usize::MAX;

/// How many productions a derivation may apply for each terminal that it is allowed.
const STEPS_PER_TERMINAL: usize = 200;

/// A production, and a position in it.
type Use = (ProductionId, usize);

/// SplitMix64. It is spelled out so that a seed means the same on every machine and in every release.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((bits ^ bits >> 31) % bound as u64) as usize
    }
}

pub(super) struct Deriver<'a> {
    grammar: &'a Grammar,
    start: NonterminalId,
    /// By nonterminal: the length of its shortest sentence.
    shortest: Vec<usize>,
    /// By production: the same.
    lengths: Vec<usize>,
    /// By nonterminal: where it stands in productions that some sentence uses.
    uses: Vec<Vec<Use>>,
    /// By nonterminal: its use in the shortest sentence that has it.
    nearest: Vec<Option<Use>>,
    /// The symbols of all productions. A derivation may take a step more for each.
    symbol_count: usize,
    random: Random,
}

impl<'a> Deriver<'a> {
    /// Only terminals that are `writable` are used.
    pub fn new(
        grammar: &'a Grammar,
        start: NonterminalId,
        writable: &dyn Fn(TerminalId) -> bool,
        seed: u64,
    ) -> Self {
        let count = grammar.nonterminals.len();
        let mut deriver = Self {
            grammar,
            start,
            shortest: vec![NEVER; count],
            lengths: vec![NEVER; grammar.productions.len()],
            uses: vec![Vec::new(); count],
            nearest: vec![None; count],
            symbol_count: grammar.productions.iter().map(|it| it.right.len()).sum(),
            random: Random(seed),
        };
        deriver.measure(writable);
        deriver.find_contexts();
        deriver
    }

    fn measure(&mut self, writable: &dyn Fn(TerminalId) -> bool) {
        let productions = &self.grammar.productions;
        let mut users = vec![Vec::new(); self.shortest.len()];
        // By production: the length so far, and how many symbols are still unmeasured.
        let mut sums = vec![(0, 0); productions.len()];
        let mut ready = BinaryHeap::new();
        for (index, production) in productions.iter().enumerate() {
            for symbol in &production.right {
                match *symbol {
                    Symbol::Terminal(terminal) if writable(terminal) => sums[index].0 += 1,
                    Symbol::Terminal(_) => sums[index].1 += 1,
                    Symbol::Nonterminal(used) => {
                        users[used.index()].push(index);
                        sums[index].1 += 1;
                    }
                }
            }
            ready.extend((sums[index].1 == 0).then_some(Reverse((sums[index].0, index))));
        }
        while let Some(Reverse((length, index))) = ready.pop().filter(|it| it.0.0 <= MAX_LENGTH) {
            self.lengths[index] = length;
            let left = productions[index].left.index();
            if self.shortest[left] == NEVER {
                self.shortest[left] = length;
                for &user in &users[left] {
                    sums[user] = (sums[user].0 + length, sums[user].1 - 1);
                    ready.extend((sums[user].1 == 0).then_some(Reverse((sums[user].0, user))));
                }
            }
        }
    }

    /// Dijkstra's algorithm from the start, on how much longer each production makes the sentence.
    fn find_contexts(&mut self) {
        let mut settled = vec![false; self.shortest.len()];
        let mut pending = BinaryHeap::from([Reverse((0, self.start, None))]);
        while let Some(Reverse((extra, nonterminal, place))) = pending.pop() {
            if std::mem::replace(&mut settled[nonterminal.index()], true) {
                continue;
            }
            self.nearest[nonterminal.index()] = place;
            for &production in &self.grammar.nonterminals[nonterminal.index()].productions {
                let Some(cost) = self.cost(production) else { continue };
                for (position, symbol) in self.right(production).iter().enumerate() {
                    if let Symbol::Nonterminal(used) = *symbol {
                        self.uses[used.index()].push((production, position));
                        pending.push(Reverse((extra + cost, used, Some((production, position)))));
                    }
                }
            }
        }
    }

    fn right(&self, production: ProductionId) -> &'a [Symbol] {
        &self.grammar.productions[production.index()].right
    }

    fn left(&self, production: ProductionId) -> NonterminalId {
        self.grammar.productions[production.index()].left
    }

    /// The slack that `production` needs, if it has a sentence.
    fn cost(&self, production: ProductionId) -> Option<usize> {
        let length = self.lengths[production.index()];
        (length != NEVER).then(|| length - self.shortest[self.left(production).index()])
    }

    pub fn shortest(&self) -> Option<usize> {
        Some(self.shortest[self.start.index()]).filter(|&it| it != NEVER)
    }

    /// Whether some sentence uses `production`.
    pub fn can_use(&self, production: ProductionId) -> bool {
        let left = self.left(production);
        self.cost(production).is_some()
            && (left == self.start || self.nearest[left.index()].is_some())
    }

    /// A sentence that is at most `slack` longer than the shortest.
    pub fn random(&mut self, slack: usize) -> Option<Vec<TerminalId>> {
        self.expand(&[Symbol::Nonterminal(self.start)], slack)
    }

    /// A sentence that uses `production`: a shortest one if `freedom` is 0, and else a more varied one.
    pub fn through(&mut self, production: ProductionId, freedom: usize) -> Option<Vec<TerminalId>> {
        let (mut before, mut form, mut top) =
            (Vec::new(), self.right(production).to_vec(), self.left(production));
        let mut detours = self.random.below(freedom + 1);
        loop {
            let uses = &self.uses[top.index()];
            let place = match detours > 0
                && !uses.is_empty()
                && (top == self.start || self.random.below(2) == 0)
            {
                true => {
                    detours -= 1;
                    Some(uses[self.random.below(uses.len())])
                }
                false => self.nearest[top.index()],
            };
            let Some((parent, position)) = place else { break };
            before.extend(self.right(parent)[..position].iter().rev());
            form.extend(&self.right(parent)[position + 1..]);
            top = self.left(parent);
        }
        before.reverse();
        let slack = self.random.below(freedom + 1);
        self.expand(&[before, form].concat(), slack)
    }

    /// A sentence of `form`, unless its derivation is too long.
    fn expand(&mut self, form: &[Symbol], slack: usize) -> Option<Vec<TerminalId>> {
        let (mut sentence, mut pending) = (Vec::new(), Vec::new());
        // Slack that a symbol does not use goes to the next one.
        let mut spare = self.share(form, slack, &mut pending);
        let mut steps = 0;
        while let Some((symbol, share)) = pending.pop() {
            steps += 1;
            if steps > STEPS_PER_TERMINAL * (sentence.len() + slack + 100) + self.symbol_count
                || sentence.len() > MAX_LENGTH
            {
                return None;
            }
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let (production, left_over) = self.choose(nonterminal, spare + share);
                    spare = self.share(self.right(production), left_over, &mut pending);
                }
            }
        }
        Some(sentence)
    }

    /// A production that `slack` pays for, and the slack that is left. The more slack there is, the
    /// likelier are productions that can use it.
    fn choose(&mut self, nonterminal: NonterminalId, slack: usize) -> (ProductionId, usize) {
        let (mut total, mut chosen) = (0, None);
        for &production in &self.grammar.nonterminals[nonterminal.index()].productions {
            let Some(left_over) = self.cost(production).and_then(|it| slack.checked_sub(it)) else {
                continue;
            };
            let can_grow =
                self.right(production).iter().any(|it| matches!(it, Symbol::Nonterminal(_)));
            let weight = if can_grow { 2 + slack / 2 } else { 2 };
            total += weight;
            if self.random.below(total) < weight {
                chosen = Some((production, left_over));
            }
        }
        chosen.expect("the shortest production costs nothing")
    }

    /// Pushes `symbols`, last first, with `slack` shared among the nonterminals. Gives what is left.
    fn share(
        &mut self,
        symbols: &[Symbol],
        mut slack: usize,
        pending: &mut Vec<(Symbol, usize)>,
    ) -> usize {
        let mut takers = symbols.iter().filter(|it| matches!(it, Symbol::Nonterminal(_))).count();
        for &symbol in symbols.iter().rev() {
            let mut share = 0;
            if let Symbol::Nonterminal(_) = symbol {
                share = if takers == 1 {
                    slack
                } else {
                    self.random.below(slack.min(2 * slack / takers + 1) + 1)
                };
                takers -= 1;
            }
            slack -= share;
            pending.push((symbol, share));
        }
        slack
    }
}
