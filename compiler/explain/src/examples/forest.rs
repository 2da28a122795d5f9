//! Derivation trees that share their subtrees, and the shortest tree of every symbol.
//!
//! Shortest trees come from Knuth's generalisation of Dijkstra's algorithm. Each is one node that
//! points at others, so a sentence of exponential length costs no more than a short one.

use crate::queue::Queue;
use manche_lr::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use std::collections::HashMap;

/// What a terminal costs that no input holds, such as `error`. An ordinary one costs 1.
const UNWRITABLE: u64 = 50;
/// A shortest tree with more words than this is shown as the name of its rule.
const MAX_WORDS: usize = 1_000;

/// An index into [`Forest::nodes`]. The terminals come first, in order.
pub(crate) type TreeId = usize;

pub(crate) struct Tree {
    pub symbol: Symbol,
    pub production: Option<ProductionId>,
    /// None for a terminal, and for a tree that is too long to spell out.
    pub children: Vec<TreeId>,
    /// How many words it puts in a sentence.
    pub words: usize,
    pub cost: u64,
}

pub(crate) struct Forest<'a> {
    pub grammar: &'a Grammar,
    pub nodes: Vec<Tree>,
    shortest: Vec<TreeId>,
    /// By column: the places where the symbol can be the first of a production to match anything.
    leads: Vec<Vec<(ProductionId, usize)>>,
    /// By terminal, once asked for, then by column: the shortest tree that starts with it.
    starting: Vec<Vec<Option<TreeId>>>,
    joined: HashMap<Vec<usize>, TreeId>,
}

impl<'a> Forest<'a> {
    /// Every nonterminal of `grammar` must derive a sentence.
    pub fn new(grammar: &'a Grammar) -> Self {
        let columns = grammar.terminals.len() + grammar.nonterminals.len();
        let mut forest = Forest {
            grammar,
            nodes: Vec::new(),
            shortest: vec![usize::MAX; columns],
            leads: vec![Vec::new(); columns],
            starting: vec![Vec::new(); grammar.terminals.len()],
            joined: HashMap::new(),
        };
        for index in 0..grammar.terminals.len() {
            let terminal = TerminalId::new(index);
            let unwritable = terminal == TerminalId::END || Some(terminal) == grammar.error;
            forest.shortest[index] = index;
            forest.nodes.push(Tree {
                symbol: Symbol::Terminal(terminal),
                production: None,
                children: Vec::new(),
                words: 1,
                cost: if unwritable { UNWRITABLE } else { 1 },
            });
        }
        forest.find_shortest();
        for (index, production) in grammar.productions.iter().enumerate() {
            for (position, &symbol) in production.right.iter().enumerate() {
                let column = forest.column(symbol);
                forest.leads[column].push((ProductionId::new(index), position));
                if forest.cost(&[symbol]) > 0 {
                    break;
                }
            }
        }
        forest
    }

    fn find_shortest(&mut self) {
        let productions = &self.grammar.productions;
        let mut users = vec![Vec::new(); self.grammar.nonterminals.len()];
        let mut missing = vec![0_usize; productions.len()];
        let mut ready = Queue::default();
        for (index, production) in productions.iter().enumerate() {
            for symbol in &production.right {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used.index()].push(index);
                    missing[index] += 1;
                }
            }
            if missing[index] == 0 {
                ready.push(self.cost(&production.right), index);
            }
        }
        while let Some((_, index)) = ready.pop() {
            let production = &productions[index];
            let column = self.column(Symbol::Nonterminal(production.left));
            if self.shortest[column] != usize::MAX {
                continue;
            }
            let children = self.all_shortest(&production.right);
            self.shortest[column] = self.add(ProductionId::new(index), children, MAX_WORDS);
            for &user in &users[production.left.index()] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push(self.cost(&productions[user].right), user);
                }
            }
        }
    }

    fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(NonterminalId(id)) => self.grammar.terminals.len() + id as usize,
        }
    }

    pub fn shortest(&self, symbol: Symbol) -> TreeId {
        self.shortest[self.column(symbol)]
    }

    pub fn all_shortest(&self, symbols: &[Symbol]) -> Vec<TreeId> {
        symbols.iter().map(|&symbol| self.shortest(symbol)).collect()
    }

    /// What the shortest sentence of `symbols` costs; 0 if they are nullable.
    pub fn cost(&self, symbols: &[Symbol]) -> u64 {
        let mut cost = 0_u64;
        for &symbol in symbols {
            cost = cost.saturating_add(self.nodes[self.shortest(symbol)].cost);
        }
        // Leaves room for the searches to add costs up.
        cost.min(1 << 32)
    }

    /// The shortest trees for `symbols` whose first terminal is `first`, and their cost.
    pub fn starting_with(
        &mut self,
        symbols: &[Symbol],
        first: TerminalId,
    ) -> Option<(u64, Vec<TreeId>)> {
        if self.starting[first.index()].is_empty() {
            self.starting[first.index()] = self.find_starting(first);
        }
        for (position, &symbol) in symbols.iter().enumerate() {
            if let Some(tree) = self.starting[first.index()][self.column(symbol)] {
                let mut trees = self.all_shortest(symbols);
                trees[position] = tree;
                return Some((self.nodes[tree].cost + self.cost(&symbols[position + 1..]), trees));
            }
            if self.cost(&[symbol]) > 0 {
                break;
            }
        }
        None
    }

    fn find_starting(&mut self, first: TerminalId) -> Vec<Option<TreeId>> {
        let productions = &self.grammar.productions;
        let mut found = vec![None; self.shortest.len()];
        let (mut queue, mut offers) = (Queue::default(), Vec::new());
        let mut tree = first.index();
        'found: loop {
            let column = self.column(self.nodes[tree].symbol);
            found[column] = Some(tree);
            for &(production, position) in &self.leads[column] {
                let rest = self.cost(&productions[production.index()].right[position + 1..]);
                queue.push(self.nodes[tree].cost + rest, offers.len());
                offers.push((production, position, tree));
            }
            while let Some((_, offer)) = queue.pop() {
                let (id, position, child) = offers[offer];
                let production = &productions[id.index()];
                if found[self.column(Symbol::Nonterminal(production.left))].is_none() {
                    let mut children = self.all_shortest(&production.right);
                    children[position] = child;
                    tree = self.add(id, children, usize::MAX);
                    continue 'found;
                }
            }
            return found;
        }
    }

    /// The tree of `production` over `children`. Equal arguments give the same tree.
    pub fn join(&mut self, production: ProductionId, children: Vec<TreeId>) -> TreeId {
        let mut key = children.clone();
        key.push(production.index());
        if let Some(&known) = self.joined.get(&key) {
            return known;
        }
        let tree = self.add(production, children, usize::MAX);
        self.joined.insert(key, tree);
        tree
    }

    fn add(&mut self, production: ProductionId, mut children: Vec<TreeId>, limit: usize) -> TreeId {
        let (mut words, mut cost) = (0, 0);
        for &child in &children {
            words += self.nodes[child].words;
            cost = (cost + self.nodes[child].cost).min(1 << 32);
        }
        if words > limit {
            (words, children) = (1, Vec::new());
        }
        let symbol = Symbol::Nonterminal(self.grammar.productions[production.index()].left);
        self.nodes.push(Tree { symbol, production: Some(production), children, words, cost });
        self.nodes.len() - 1
    }

    /// The words of `tree`.
    pub fn sentence(&self, tree: TreeId) -> Vec<Symbol> {
        let (mut sentence, mut pending) = (Vec::new(), vec![tree]);
        while let Some(tree) = pending.pop() {
            match &self.nodes[tree] {
                Tree { words: 0, .. } => {}
                Tree { children, symbol, .. } if children.is_empty() => sentence.push(*symbol),
                Tree { children, .. } => pending.extend(children.iter().rev()),
            }
        }
        sentence
    }
}
