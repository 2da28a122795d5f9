//! Looks for one sentence with two trees that part at a given conflict.
//!
//! As in Isradisaikul and Myers (2015), two parsers start at the conflict, take one action each,
//! and read the same symbols until their stacks are equal. What lies under the conflict's state is
//! chosen only when a reduction reaches it. Here the parsers step through states rather than items,
//! and the lowest state stays a set for as long as its members behave alike. The search is best
//! first, guided by how much the two stacks have left to read.

use super::derivation::Derivation;
use super::forest::{Forest, TreeId};
use super::heuristic::{Heuristic, WORD};
use super::paths::Paths;
use crate::cause::Choice;
use crate::queue::{Keys, Queue};
use manche_lr::automaton::StateId;
use manche_lr::grammar::{ProductionId, Symbol, TerminalId, TerminalSet};

#[derive(Clone, Copy)]
enum Move {
    Start,
    /// Settles on this state as the lowest, and looks under it.
    Deepen(StateId),
    Reduce(usize, ProductionId),
    ReduceBoth(ProductionId),
    Shift(Symbol),
}

#[derive(Clone)]
struct Pair {
    /// Indexes [`Search::floors`]: the states that can lie under both stacks.
    floor: usize,
    stacks: [Vec<StateId>; 2],
    /// The terminals that can come next, given the reductions since the last shift.
    next: TerminalSet,
    /// Whether the conflict's lookahead has been read.
    past_doubt: bool,
    /// The first parser that may still reduce before the next shift.
    turn: usize,
    cost: u64,
    last: Move,
    parent: usize,
}

pub(crate) struct Search<'a, 'g> {
    paths: &'a Paths<'g>,
    forest: &'a mut Forest<'g>,
    heuristic: &'a Heuristic,
    /// Sets of states, each with its nearest to a start state first.
    floors: Vec<Vec<StateId>>,
    pairs: Vec<Pair>,
    queue: Queue,
    budget: usize,
    eager: bool,
}

impl<'a, 'g> Search<'a, 'g> {
    /// A search that gives up after making `budget` pairs of stacks. An `eager` one overrates what
    /// is left to read: it gets much further, but its sentence can be longer than need be.
    pub fn new(
        paths: &'a Paths<'g>,
        forest: &'a mut Forest<'g>,
        heuristic: &'a Heuristic,
        budget: usize,
        eager: bool,
    ) -> Self {
        Self {
            paths,
            forest,
            heuristic,
            floors: vec![],
            pairs: vec![],
            queue: Queue::default(),
            budget,
            eager,
        }
    }

    pub fn steps(&self) -> usize {
        self.pairs.len()
    }

    /// Two derivations of one sentence that take `choices` in `state`. The first is a reduction.
    pub fn run(
        &mut self,
        state: StateId,
        lookahead: TerminalId,
        choices: [Choice; 2],
    ) -> Option<[Derivation; 2]> {
        let mut next = self.forest.grammar.terminal_set();
        next.insert(lookahead);
        self.floors.push(vec![state]);
        let (stacks, last) = ([Vec::new(), Vec::new()], Move::Start);
        let start =
            Pair { floor: 0, stacks, next, past_doubt: false, turn: 0, cost: 0, last, parent: 0 };
        self.pairs.push(start);
        let mut begun = vec![0];
        for (side, choice) in choices.iter().enumerate() {
            if let Some(production) = *choice {
                let (last, next) = (Move::Reduce(side, production), &self.heuristic.everything);
                begun = begun.iter().flat_map(|&it| self.reduce(it, last, next)).collect();
            }
        }
        for index in begun {
            self.pairs[index].turn = 0;
            self.offer(index);
        }
        let mut seen = Keys::with_room(self.budget / 2);
        while let Some((_, index)) = self.queue.pop()
            && self.pairs.len() < self.budget
        {
            let pair = &self.pairs[index];
            if !seen.insert(&self.fingerprint(pair)) {
                continue;
            }
            let (met, tops) =
                (pair.stacks[0] == pair.stacks[1], [0, 1].map(|it| self.top(pair, it)));
            let accepts = self.paths.automaton.states[tops[0].index()].accepts;
            if met && (pair.past_doubt || accepts && lookahead == TerminalId::END) {
                return Some(self.replay(index));
            }
            let sides = if met || !pair.past_doubt && choices[1].is_none() { 1 } else { 2 };
            let turn = if met { 0 } else { pair.turn };
            for (side, top) in tops.iter().enumerate().take(sides).skip(turn) {
                for reduction in &self.paths.reductions[top.index()] {
                    if reduction.lookahead.intersects(&self.pairs[index].next) {
                        let last = match met {
                            true => Move::ReduceBoth(reduction.production),
                            false => Move::Reduce(side, reduction.production),
                        };
                        for made in self.reduce(index, last, &reduction.lookahead) {
                            self.offer(made);
                        }
                    }
                }
            }
            self.shift(index, tops);
        }
        None
    }

    fn top(&self, pair: &Pair, side: usize) -> StateId {
        *pair.stacks[side].last().unwrap_or(&self.floors[pair.floor][0])
    }

    /// A hash of all that decides how `pair` can go on. Should two collide, the search only misses
    /// one of them, and hashing by hand is several times as fast unoptimised.
    fn fingerprint(&self, pair: &Pair) -> [u32; 2] {
        let floor = &self.floors[pair.floor];
        let mut hash = (2 * pair.turn + usize::from(pair.past_doubt) + 4 * floor.len()) as u64;
        for &word in pair.next.words() {
            hash = mix(mix(hash, word >> 32), word & 0xffff_ffff);
        }
        for mut states in [&floor[..1], &pair.stacks[0], &pair.stacks[1]] {
            hash = mix(hash, u64::MAX);
            while let [state, rest @ ..] = states {
                (hash, states) = (mix(hash, state.0 as u64), rest);
            }
        }
        [hash as u32, (hash >> 32) as u32]
    }

    /// Adds a copy of the pair at `parent`, for the caller to apply `last` to.
    fn branch(&mut self, parent: usize, last: Move, cost: u64) -> &mut Pair {
        let (index, mut pair) = (self.pairs.len(), self.pairs[parent].clone());
        (pair.parent, pair.last, pair.cost) = (parent, last, pair.cost + cost);
        self.pairs.push(pair);
        &mut self.pairs[index]
    }

    fn offer(&mut self, index: usize) {
        let pair = &self.pairs[index];
        let behind = WORD * self.paths.distance[self.floors[pair.floor][0].index()];
        let estimate =
            behind + self.heuristic.estimate(&pair.stacks[0], &pair.stacks[1], self.eager);
        self.queue.push(pair.cost + estimate, index);
    }

    /// The pairs that a reduction leads to: one for each way to choose the states that it uncovers.
    fn reduce(&mut self, index: usize, last: Move, lookahead: &TerminalSet) -> Vec<usize> {
        let (side, production) = match last {
            Move::Reduce(side, production) => (side, production),
            Move::ReduceBoth(production) => (0, production),
            _ => unreachable!("the move is a reduction"),
        };
        let automaton = self.paths.automaton;
        let production = &self.forest.grammar.productions[production.index()];
        let goto = |state: StateId| automaton.states[state.index()].goto(production.left);
        let (mut pending, mut made) = (vec![index], Vec::new());
        while let Some(index) = pending.pop()
            && self.pairs.len() < self.budget
        {
            let (floor, stack) = (self.pairs[index].floor, &self.pairs[index].stacks[side]);
            let mut outcomes: Vec<(Option<StateId>, usize)> = Vec::new();
            let Some(kept) = stack.len().checked_sub(production.right.len()) else {
                for state in self.floors[floor].clone().into_iter().rev() {
                    let cost = self.forest.cost(automaton.accessing_symbol(state).as_slice());
                    let floor = self.floors.len();
                    self.floors.push(self.paths.predecessors[state.index()].clone());
                    pending.push(self.pairs.len());
                    let pair = self.branch(index, Move::Deepen(state), WORD * cost);
                    pair.floor = floor;
                    pair.stacks.iter_mut().for_each(|stack| stack.insert(0, state));
                }
                continue;
            };
            if kept > 0 {
                outcomes.push((goto(stack[kept - 1]), floor));
            } else {
                for state in self.floors[floor].clone() {
                    let target = goto(state);
                    match outcomes.iter().find(|it| it.0 == target) {
                        Some(&(_, alike)) => self.floors[alike].push(state),
                        None => {
                            outcomes.push((target, self.floors.len()));
                            self.floors.push(vec![state]);
                        }
                    }
                }
            }
            for (target, floor) in outcomes {
                made.push(self.pairs.len());
                let pair = self.branch(index, last, 1);
                (pair.floor, pair.turn) = (floor, side);
                pair.next.intersect_with(lookahead);
                pair.stacks[side].truncate(kept);
                pair.stacks[side].push(target.expect("a handle starts where it was predicted"));
                if matches!(last, Move::ReduceBoth(_)) {
                    pair.stacks[1] = pair.stacks[0].clone();
                }
            }
        }
        made
    }

    /// Offers each symbol that both parsers can read. The lookahead is read as a terminal.
    fn shift(&mut self, index: usize, tops: [StateId; 2]) {
        let (paths, heuristic) = (self.paths, self.heuristic);
        let [one, other] = tops.map(|top| &paths.automaton.states[top.index()]);
        let pair = &mut self.pairs[index];
        pair.next.intersect_with(&paths.shifts[tops[0].index()]);
        pair.next.intersect_with(&paths.shifts[tops[1].index()]);
        let mut symbols = Vec::new();
        for goto in one.gotos.iter().filter(|_| pair.past_doubt) {
            if heuristic.first.sets[goto.nonterminal.index()].intersects(&pair.next) {
                symbols.push(Symbol::Nonterminal(goto.nonterminal));
            }
        }
        symbols.extend(pair.next.iter().map(Symbol::Terminal));
        for symbol in symbols {
            if let (Some(one), Some(other)) = (one.transition(symbol), other.transition(symbol)) {
                let cost = WORD * self.forest.cost(&[symbol]).max(1);
                let pair = self.branch(index, Move::Shift(symbol), cost);
                (pair.past_doubt, pair.turn, pair.next) = (true, 0, heuristic.everything.clone());
                pair.stacks[0].push(one);
                pair.stacks[1].push(other);
                self.offer(self.pairs.len() - 1);
            }
        }
    }

    /// Plays the moves that led to the pair at `last` again, with trees.
    fn replay(&mut self, last: usize) -> [Derivation; 2] {
        let paths = self.paths;
        let mut stack = paths.stack_to(self.floors[self.pairs[last].floor][0]);
        let (mut history, mut index) = (Vec::new(), last);
        while index > 0 {
            history.push(index);
            if let Move::Deepen(state) = self.pairs[index].last {
                stack.push(state);
            }
            index = self.pairs[index].parent;
        }
        let start = Derivation::new(paths, self.forest, &stack);
        let mut both = [start.clone(), start];
        for &index in history.iter().rev() {
            match self.pairs[index].last {
                Move::Start | Move::Deepen(_) => {}
                Move::Reduce(side, production) => both[side].reduce(paths, self.forest, production),
                Move::ReduceBoth(production) => {
                    both.iter_mut().for_each(|it| it.reduce(paths, self.forest, production));
                }
                Move::Shift(symbol) => {
                    let tree = self.filling(symbol, self.pairs[index].parent);
                    both.iter_mut().for_each(|it| it.push(paths, self.forest, tree));
                }
            }
        }
        // The stacks are equal, so both finish with the same words.
        for derivation in &mut both {
            derivation.finish(paths, self.forest, None);
        }
        both
    }

    /// The shortest tree of `symbol` that the pair at `index` can read.
    fn filling(&mut self, symbol: Symbol, index: usize) -> TreeId {
        let Symbol::Nonterminal(nonterminal) = symbol else { return self.forest.shortest(symbol) };
        let mut firsts = self.pairs[index].next.clone();
        firsts.intersect_with(&self.heuristic.first.sets[nonterminal.index()]);
        let least = self.forest.shortest(symbol);
        let shortest = self.forest.sentence(least);
        if matches!(shortest.first(), Some(&Symbol::Terminal(first)) if firsts.contains(first)) {
            return least;
        }
        let trees = firsts.iter().filter_map(|it| self.forest.starting_with(&[symbol], it));
        trees.min_by_key(|it| it.0).expect("FIRST says that there is one").1[0]
    }
}

#[inline(always)]
fn mix(hash: u64, value: u64) -> u64 {
    let product = (hash ^ hash >> 29).wrapping_add(value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}
