//! The automaton as a graph to walk backwards, and the search for a stack on which the actions of a
//! conflict can all lead on to a sentence.

use super::forest::Forest;
use crate::cause::Choice;
use crate::queue::{Keys, Queue};
use manche_lr::automaton::{Automaton, Item, Reduction, StateId};
use manche_lr::grammar::{ProductionId, Symbol, TerminalId, TerminalSet};
use manche_lr::table::Table;

/// The moves that a parser can make if it may take either side of a conflict. Indexed by state.
pub(crate) struct Paths<'a> {
    pub automaton: &'a Automaton,
    pub shifts: Vec<TerminalSet>,
    pub reductions: Vec<Vec<Reduction>>,
    pub predecessors: Vec<Vec<StateId>>,
    /// The cost of the shortest input that leads to the state.
    pub distance: Vec<u64>,
    /// The state before it on that way.
    previous: Vec<Option<StateId>>,
}

/// A step of the backward search. Each side is an item whose production still has to be followed
/// by the lookahead, or `None` once it is.
#[derive(Clone, Copy)]
struct Step {
    state: StateId,
    waiting: [Option<Item>; 2],
    cost: u64,
    parent: Option<usize>,
    /// Whether `state` lies under the parent's state on the stack, rather than being that state.
    deeper: bool,
}

impl<'a> Paths<'a> {
    /// With `settled`, the actions that precedence and `#[prefer]` ruled out are left out.
    pub fn new(table: &'a Table, forest: &Forest, settled: bool) -> Self {
        let states = &table.automaton.states;
        let mut paths = Paths {
            automaton: &table.automaton,
            shifts: table.rows.iter().map(|row| row.shifts.clone()).collect(),
            reductions: table.rows.iter().map(|row| row.reductions.clone()).collect(),
            predecessors: vec![Vec::new(); states.len()],
            distance: vec![u64::MAX; states.len()],
            previous: vec![None; states.len()],
        };
        for contest in &table.contests {
            let kept = if settled { &contest.resolution.reductions } else { &contest.reductions };
            for reduction in &mut paths.reductions[contest.state.index()] {
                if kept.contains(&reduction.production) {
                    reduction.lookahead.insert(contest.lookahead);
                }
            }
            if contest.shift && !settled {
                paths.shifts[contest.state.index()].insert(contest.lookahead);
            }
        }
        let mut queue = Queue::default();
        for entry in 0..forest.grammar.entries.len() {
            paths.distance[entry] = 0;
            queue.push(0, entry);
        }
        // A state is entered on one symbol, so the first way found to it is the shortest.
        while let Some((distance, index)) = queue.pop() {
            let mut follow = |symbol: Symbol, target: StateId| {
                paths.predecessors[target.index()].push(StateId::new(index));
                if paths.distance[target.index()] == u64::MAX {
                    paths.distance[target.index()] = distance + forest.cost(&[symbol]);
                    paths.previous[target.index()] = Some(StateId::new(index));
                    queue.push(paths.distance[target.index()], target.index());
                }
            };
            for shift in &states[index].shifts {
                if paths.shifts[index].contains(shift.terminal) {
                    follow(Symbol::Terminal(shift.terminal), shift.target);
                }
            }
            for goto in &states[index].gotos {
                follow(Symbol::Nonterminal(goto.nonterminal), goto.target);
            }
        }
        paths
    }

    /// The shortest stack that has `state` on top, from its start state up.
    pub fn stack_to(&self, state: StateId) -> Vec<StateId> {
        let mut stack = vec![state];
        while let Some(previous) = self.previous[stack[stack.len() - 1].index()] {
            stack.push(previous);
        }
        stack.reverse();
        stack
    }

    /// A short stack with `state` on top, on which `lookahead` can follow both of `choices`. There
    /// is none if only a weak algorithm put them in one cell.
    pub fn shared_stack(
        &self,
        forest: &mut Forest,
        state: StateId,
        lookahead: TerminalId,
        choices: [Choice; 2],
        budget: usize,
    ) -> Option<Vec<StateId>> {
        let (grammar, items) = (forest.grammar, &self.automaton.items);
        let completed =
            |it: ProductionId| items.item(it, grammar.productions[it.index()].right.len());
        let waiting = [choices[0].map(completed), choices[1].map(completed)];
        let mut steps = vec![Step { state, waiting, cost: 0, parent: None, deeper: false }];
        let (mut queue, mut seen) = (Queue::default(), Keys::default());
        queue.push(0, 0);
        while let Some((_, index)) = queue.pop()
            && steps.len() < budget
        {
            let step @ Step { state, waiting, cost, .. } = steps[index];
            let number = |side: usize| waiting[side].map_or(u32::MAX, |item| item.0);
            if !seen.insert(&[state.0, number(0), number(1)]) {
                continue;
            }
            if waiting == [None, None] {
                let (mut stack, mut step) = (self.stack_to(state), step);
                while let Some(parent) = step.parent {
                    stack.extend(step.deeper.then_some(steps[parent].state));
                    step = steps[parent];
                }
                return Some(stack);
            }
            let mut offer = |state: StateId, waiting, added: u64, deeper| {
                queue.push(cost + added + self.distance[state.index()], steps.len());
                steps.push(Step {
                    state,
                    waiting,
                    cost: cost + added,
                    parent: Some(index),
                    deeper,
                });
            };
            let Some(side) = waiting.iter().position(|it| it.is_some_and(|it| items.dot(it) == 0))
            else {
                let symbol = self.automaton.accessing_symbol(state);
                let back = |side: usize| waiting[side].map(Item::retreated);
                for &below in &self.predecessors[state.index()] {
                    offer(below, [back(0), back(1)], forest.cost(symbol.as_slice()), true);
                }
                continue;
            };
            let production = items.production(Item(number(side)));
            let mut with = |item: Option<Item>, added: u64| {
                let mut waiting = waiting;
                waiting[side] = item;
                offer(state, waiting, added, false);
            };
            let left = grammar.productions[production.index()].left;
            let Some(target) = self.automaton.states[state.index()].goto(left) else {
                // Only an augmented start symbol has no goto.
                if lookahead == TerminalId::END {
                    with(None, 0);
                }
                continue;
            };
            for &item in &self.automaton.states[target.index()].kernel {
                let rest = self.rest(forest, item);
                if let Some((added, _)) = forest.starting_with(rest, lookahead) {
                    with(None, added);
                } else if forest.cost(rest) == 0 {
                    with(Some(item.retreated()), 0);
                }
            }
        }
        None
    }

    /// The symbols after the dot of `item`.
    pub fn rest<'g>(&self, forest: &Forest<'g>, item: Item) -> &'g [Symbol] {
        let items = &self.automaton.items;
        &forest.grammar.productions[items.production(item).index()].right[items.dot(item)..]
    }
}
