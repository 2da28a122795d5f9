//! Every tree of an input, under any grammar: Earley's algorithm, building a shared packed forest.
//!
//! A node is a token, a nonterminal over a stretch of the input, or an item over one. Each of its
//! families is one way to make it. A node's first family holds only older nodes, so that always
//! taking the first gives a finite tree, even in a grammar with cycles. Precedence plays no part.

use super::input::Input;
use super::tree::{Piece, Tree};
use super::{MAX_NODES, Stop, terminals_that};
use manche_compiler::analysis::productive;
use manche_compiler::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use num_bigint::BigUint;
use std::collections::{HashMap, VecDeque};

/// The longest count that is worked out.
pub const MAX_COUNT_BITS: u64 = 4096;

/// How many trees an input has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// This many.
    Exactly(BigUint),
    /// Finitely many, but a number of more than [`MAX_COUNT_BITS`] bits.
    Huge,
    /// Some tree has a cycle, which can be repeated at will.
    Infinite,
}

struct Node {
    /// What it adds to a tree: nothing for a nonterminal, or for an item with symbols to come.
    piece: Option<Piece>,
    /// Each is the left part and the right part, as far as there are any.
    families: Vec<[Option<u32>; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// All the trees of one input.
pub struct Forest {
    nodes: Vec<Node>,
    root: u32,
}

impl Forest {
    /// Parses `input` as a `start`.
    pub fn new(grammar: &Grammar, start: NonterminalId, input: &mut Input) -> Result<Self, Stop> {
        let mut chart = Chart::new(grammar, start, productive(grammar));
        // `EOF` can match again and again, once for each rule that is open.
        let mut ends_left = None;
        loop {
            chart.close()?;
            let root = chart.completed.get(&(start, 0)).copied();
            let waiting = &chart.waiting[chart.waiting.len() - 1];
            let can_take = |it| {
                waiting.contains_key(&Symbol::Terminal(it))
                    || it == TerminalId::END && root.is_some()
            };
            let found = input.read(&mut |it| can_take(it))?;
            let at_end = found.terminal == Some(TerminalId::END);
            match (found.terminal, root) {
                (_, Some(root)) if at_end => return Ok(Self { nodes: chart.nodes, root }),
                (Some(terminal), _) if can_take(terminal) && ends_left != Some(0) => chart.scan(
                    Symbol::Terminal(terminal),
                    Piece::Token(terminal, input.tokens.len() - 1),
                ),
                _ => {
                    return Err(Stop::Rejected {
                        found,
                        expected: terminals_that(grammar, can_take),
                    });
                }
            }
            if at_end {
                let most = input.tokens.len().saturating_add(grammar.productions.len());
                ends_left = Some(ends_left.unwrap_or(most) - 1);
            }
        }
    }

    /// Parses a sentential form as a `start`. No subtree but a leaf ends before the position `frozen`.
    /// The inner error is the index of the first symbol that cannot stand where it does.
    pub(super) fn of_form(
        grammar: &Grammar,
        start: NonterminalId,
        form: &[Symbol],
        frozen: usize,
    ) -> Result<Result<Self, usize>, Stop> {
        let mut chart = Chart::new(grammar, start, vec![true; grammar.nonterminals.len()]);
        chart.frozen = frozen;
        if form == [Symbol::Nonterminal(start)] {
            let root = chart.node(Some(Piece::Leaf(form[0])), [None, None]);
            return Ok(Ok(Self { nodes: chart.nodes, root }));
        }
        for (index, &symbol) in form.iter().enumerate() {
            chart.close()?;
            if !chart.waiting[index].contains_key(&symbol) {
                return Ok(Err(index));
            }
            chart.scan(symbol, Piece::Leaf(symbol));
        }
        chart.close()?;
        let root = chart.completed.get(&(start, 0)).copied().ok_or(form.len());
        Ok(root.map(|root| Self { nodes: chart.nodes, root }))
    }

    /// Counts the trees, depth first. Meeting a node that is still open means a cycle.
    pub fn count(&self) -> Count {
        let mut counts: Vec<Option<BigUint>> = vec![None; self.nodes.len()];
        let mut open = vec![false; self.nodes.len()];
        let mut pending = vec![(self.root as usize, false)];
        let mut huge = false;
        while let Some((node, is_ready)) = pending.pop() {
            let families = &self.nodes[node].families;
            if is_ready {
                let product = |family: &[Option<u32>; 2]| {
                    family
                        .iter()
                        .flatten()
                        .flat_map(|&it| &counts[it as usize])
                        .product::<BigUint>()
                };
                let count: BigUint =
                    if huge { BigUint::ZERO } else { families.iter().map(product).sum() };
                huge |= count.bits() > MAX_COUNT_BITS;
                counts[node] = Some(count);
            } else if counts[node].is_none() {
                if std::mem::replace(&mut open[node], true) {
                    return Count::Infinite;
                }
                pending.push((node, true));
                pending.extend(families.iter().flatten().flatten().map(|&it| (it as usize, false)));
            }
        }
        counts[self.root as usize].take().filter(|_| !huge).map_or(Count::Huge, Count::Exactly)
    }

    /// Up to `limit` different trees.
    ///
    /// A tree is the list of families chosen on the way down. Each but the first is an earlier tree
    /// up to some choice, another family there, and first families from then on.
    pub fn trees<'a>(
        &'a self,
        grammar: &'a Grammar,
        limit: usize,
    ) -> impl Iterator<Item = Result<Tree, Stop>> + 'a {
        let mut queue = VecDeque::from([Vec::new()]);
        (0..limit).map_while(move |made| {
            let mut choices: Vec<usize> = queue.pop_front()?;
            let (mut pieces, mut pending, mut next) = (Vec::new(), vec![self.root], 0);
            while let Some(node) = pending.pop() {
                let Node { piece, families } = &self.nodes[node as usize];
                pieces.extend(*piece);
                if pieces.len() > MAX_NODES {
                    return Some(Err(Stop::TooLarge));
                }
                let mut family = 0;
                if families.len() > 1 {
                    if next == choices.len() {
                        let room = limit - made - 1 - queue.len();
                        queue.extend(
                            (1..families.len()).take(room).map(|it| [&choices[..], &[it]].concat()),
                        );
                        choices.push(0);
                    }
                    family = choices[next];
                    next += 1;
                }
                pending.extend(families[family].iter().rev().flatten());
            }
            Some(Ok(Tree::from_preorder(grammar, pieces)))
        })
    }
}

struct Chart<'a> {
    grammar: &'a Grammar,
    productive: Vec<bool>,
    /// Nothing is completed before this position.
    frozen: usize,
    nodes: Vec<Node>,
    size: usize,
    /// For each position, the items there by the symbol after their dot.
    waiting: Vec<HashMap<Symbol, Vec<(Item, u32)>>>,
    /// The items at the current position.
    items: HashMap<Item, u32>,
    /// The nonterminals that end at the current position, by where they start.
    completed: HashMap<(NonterminalId, usize), u32>,
    pending: VecDeque<(Item, u32)>,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar, start: NonterminalId, productive: Vec<bool>) -> Self {
        let mut chart = Self {
            grammar,
            productive,
            frozen: 0,
            nodes: Vec::new(),
            size: 0,
            waiting: vec![HashMap::from([(Symbol::Nonterminal(start), Vec::new())])],
            items: HashMap::new(),
            completed: HashMap::new(),
            pending: Default::default(),
        };
        chart.predict(start);
        chart
    }

    fn node(&mut self, piece: Option<Piece>, family: [Option<u32>; 2]) -> u32 {
        self.nodes.push(Node { piece, families: vec![family] });
        self.size += 1;
        self.nodes.len() as u32 - 1
    }

    fn add(&mut self, item: Item, family: [Option<u32>; 2]) {
        if let Some(&known) = self.items.get(&item) {
            self.size += 1;
            return self.nodes[known as usize].families.push(family);
        }
        let is_complete = item.dot == self.grammar.productions[item.production.index()].right.len();
        let node = self.node(is_complete.then_some(Piece::Production(item.production)), family);
        self.items.insert(item, node);
        self.pending.push_back((item, node));
    }

    /// Leaves out productions that derive no sentence, so that every item can lead to one.
    fn predict(&mut self, nonterminal: NonterminalId) {
        let origin = self.waiting.len() - 1;
        for &production in &self.grammar.nonterminals[nonterminal.index()].productions {
            let is_dead = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(it) if !self.productive[it.index()]);
            if !self.grammar.productions[production.index()].right.iter().any(is_dead) {
                self.add(Item { production, dot: 0, origin }, [None, None]);
            }
        }
    }

    /// Moves the dot over `symbol`, whose node is `child`, in the items at `position`.
    fn advance(&mut self, position: usize, symbol: Symbol, child: u32) {
        for (item, node) in self.waiting[position].get(&symbol).cloned().unwrap_or_default() {
            self.add(Item { dot: item.dot + 1, ..item }, [Some(node), Some(child)]);
        }
    }

    fn scan(&mut self, symbol: Symbol, piece: Piece) {
        self.items.clear();
        self.completed.clear();
        self.waiting.push(HashMap::new());
        let leaf = self.node(Some(piece), [None, None]);
        self.advance(self.waiting.len() - 2, symbol, leaf);
    }

    /// Predicts and completes until the current position has all its items.
    fn close(&mut self) -> Result<(), Stop> {
        let here = self.waiting.len() - 1;
        while let Some((item, node)) = self.pending.pop_front() {
            if self.size > MAX_NODES {
                return Err(Stop::TooLarge);
            }
            let production = &self.grammar.productions[item.production.index()];
            if let Some(&next) = production.right.get(item.dot) {
                let is_new = !self.waiting[here].contains_key(&next);
                self.waiting[here].entry(next).or_default().push((item, node));
                match next {
                    Symbol::Nonterminal(next) if is_new => self.predict(next),
                    // It may have been found empty here before this item came to wait for it.
                    Symbol::Nonterminal(next) => {
                        if let Some(&empty) = self.completed.get(&(next, here)) {
                            self.add(Item { dot: item.dot + 1, ..item }, [Some(node), Some(empty)]);
                        }
                    }
                    Symbol::Terminal(_) => {}
                }
            } else if here < self.frozen {
                continue;
            } else if let Some(&known) = self.completed.get(&(production.left, item.origin)) {
                self.nodes[known as usize].families.push([Some(node), None]);
            } else {
                let whole = self.node(None, [Some(node), None]);
                self.completed.insert((production.left, item.origin), whole);
                self.advance(item.origin, Symbol::Nonterminal(production.left), whole);
            }
        }
        Ok(())
    }
}
