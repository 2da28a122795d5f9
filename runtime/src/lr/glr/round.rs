//! Takes all readings past one terminal: makes their reductions, and collects those that shift it.
//!
//! Where two readings make the same edge, it keeps the choices that come first. Edges are made from
//! the top of the stack down, as in Elkhound (McPeak and Necula, 2004), so that all rivals for an edge
//! are in before a reduction uses it. Only a unit production can better it later, and it is then
//! used again.

use super::graph::{Edge, Graph, Node};
use super::machine::{Machine, Move};
use super::rope::Rope;
use alloc::vec::Vec;

/// Looking at this many nodes, or at this many parts of ropes, counts as one step.
const LOOKS_PER_STEP: usize = 8;

/// The state of a reading that has accepted the input.
pub(super) const ACCEPTED: u32 = u32::MAX;

/// A state that is to be pushed on the stacks that end in `under`.
#[derive(Clone, Copy)]
pub(super) struct Push {
    pub(super) under: u32,
    pub(super) state: u32,
    /// The choices made since `under` was on top.
    pub(super) choices: Rope,
}

/// A reduction that has popped its way down to `number`.
#[derive(Clone, Copy)]
struct Pop {
    number: u32,
    production: u32,
    /// How many symbols it has yet to pop.
    remaining: u32,
    choices: Rope,
}

/// The work of a round. It is kept from one to the next, for the sake of its allocations.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    /// In ascending order of `under`.
    pushes: Vec<Push>,
    /// Nodes by number, each with an edge that is fresh.
    fresh: Vec<(u32, u32)>,
    pops: Vec<Pop>,
    /// The pops that went through a node of this round, which empty productions let happen. Each
    /// has to go along the edges that the node gets later, too.
    waiting: Vec<Pop>,
    /// The result: the readings that take the terminal.
    pub(super) shifts: Vec<Push>,
}

pub(super) struct Round<'a, M> {
    machine: &'a M,
    graph: &'a mut Graph,
    agenda: &'a mut Agenda,
    terminal: usize,
    /// The number of this round's first node.
    first: u32,
    steps: usize,
    max_steps: usize,
}

impl<'a, M: Machine> Round<'a, M> {
    /// Runs the readings `tops` on `terminal`. Gives the steps that it took: over `max_steps` if it gave up.
    pub(super) fn run(
        machine: &'a M,
        (graph, agenda): (&'a mut Graph, &'a mut Agenda),
        tops: &[Push],
        terminal: usize,
        max_steps: usize,
    ) -> usize {
        agenda.pushes.clear();
        agenda.fresh.clear();
        agenda.pops.clear();
        agenda.waiting.clear();
        agenda.shifts.clear();
        let first_index = graph.nodes.len();
        let first = graph.base + first_index as u32;
        let mut round = Self { machine, graph, agenda, terminal, first, steps: 0, max_steps };
        tops.iter().for_each(|&top| round.schedule(top));
        while round.steps <= max_steps && round.step() {}
        let Self { graph, steps, .. } = round;
        for index in first_index..graph.nodes.len() {
            let Node { oldest, newest, .. } = graph.nodes[index];
            graph.nodes[index].is_forked =
                oldest != newest || graph.is_forked(graph.edges[oldest as usize].under);
        }
        steps
    }

    /// Does the work that is highest on the stack, and says whether there was any.
    #[inline(always)]
    fn step(&mut self) -> bool {
        self.steps += 1;
        let Agenda { pushes, fresh, .. } = &mut *self.agenda;
        let level = fresh.last().map_or(0, |&(_, edge)| self.graph.edges[edge as usize].under);
        if let Some(push) = pushes.pop_if(|push| push.under >= level) {
            self.push(push);
        } else if let Some((number, edge)) = fresh.pop() {
            self.reduce_along(number, edge);
        } else {
            return false;
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn schedule(&mut self, push: Push) {
        let pushes = &mut self.agenda.pushes;
        if pushes.last().is_none_or(|last| last.under <= push.under) {
            return pushes.push(push);
        }
        let place = pushes.partition_point(|other| other.under <= push.under);
        self.steps += (pushes.len() - place) / (LOOKS_PER_STEP * LOOKS_PER_STEP);
        pushes.insert(place, push);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, Push { under, mut state, choices }: Push) {
        let machine = self.machine;
        let action = loop {
            match machine.action(state, self.terminal) {
                // Such a state is left at once, so it needs no node.
                Move::Reduce(production) if machine.length(production) == 1 => {
                    state = machine.goto(self.graph.state(machine, under), production);
                }
                Move::Error => return,
                action => break action,
            }
        };
        let nodes = &self.graph.nodes[(self.first - self.graph.base) as usize..];
        self.steps += nodes.len() / LOOKS_PER_STEP;
        let (number, edge) = (self.first + nodes.len() as u32, self.graph.edges.len() as u32);
        if let Some(index) = nodes.iter().position(|node| node.state == state) {
            return self.merge(self.first + index as u32, under, choices);
        }
        self.graph.nodes.push(Node { state, action, oldest: edge, newest: edge, is_forked: false });
        self.add_edge(number, action, Edge { under, choices, previous: edge, is_fresh: false });
        each_choice(machine, action, |step, choices| match step {
            Move::Shift(state) => self.agenda.shifts.push(Push { under: number, state, choices }),
            Move::Accept => {
                self.agenda.shifts.push(Push { under: number, state: ACCEPTED, choices })
            }
            Move::Reduce(production) if machine.length(production) == 0 => {
                self.schedule(Push {
                    under: number,
                    state: machine.goto(state, production),
                    choices,
                });
            }
            _ => {}
        });
    }

    #[inline(always)]
    fn add_edge(&mut self, number: u32, action: Move, mut edge: Edge) {
        edge.is_fresh = !matches!(action, Move::Shift(_)) || !self.agenda.waiting.is_empty();
        if edge.is_fresh {
            self.agenda.fresh.push((number, self.graph.edges.len() as u32));
        }
        self.graph.edges.push(edge);
    }

    /// Lets a node that this round has made lie on `under` too.
    #[inline(never)]
    fn merge(&mut self, number: u32, under: u32, choices: Rope) {
        let index = (number - self.graph.base) as usize;
        let node = self.graph.nodes[index];
        let (rival, joins) = (self.rival(node, under), self.graph.ropes.count());
        let held = self.graph.edges[rival as usize];
        // A node of this round may still get edges, so it is nobody's twin but its own.
        let can_be_twins = held.under == under || held.under.max(under) < self.first;
        let ways = [(under, choices), (held.under, held.choices)];
        let verdict = (can_be_twins.then(|| self.graph.twins(self.machine, ways)).flatten())
            .map(|[ours, theirs]| self.graph.ropes.precedes(ours, theirs));
        self.graph.ropes.truncate(joins);
        let Some((is_better, looks)) = verdict else {
            self.graph.nodes[index].newest = self.graph.edges.len() as u32;
            let edge = Edge { under, choices, previous: node.newest, is_fresh: false };
            return self.add_edge(number, node.action, edge);
        };
        self.steps += looks / LOOKS_PER_STEP;
        if is_better {
            self.graph.edges[rival as usize] = Edge { under, choices, is_fresh: true, ..held };
            if !held.is_fresh {
                self.agenda.fresh.push((number, rival));
            }
        }
    }

    /// The edge of `node` that leads to `under`, or else its newest.
    fn rival(&mut self, node: Node, under: u32) -> u32 {
        let mut at = node.newest;
        loop {
            let edge = self.graph.edges[at as usize];
            if edge.under == under {
                return at;
            }
            // Of the edges to earlier rounds, the older lead higher.
            if at == node.oldest || (under..self.first).contains(&edge.under) {
                return node.newest;
            }
            self.steps += 1;
            at = edge.previous;
        }
    }

    /// Makes the reductions whose way down starts with `edge`, or has been waiting for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_along(&mut self, number: u32, edge: u32) {
        let (machine, edge) = (self.machine, &mut self.graph.edges[edge as usize]);
        edge.is_fresh = false;
        let edge = *edge;
        self.steps += self.agenda.waiting.len() / LOOKS_PER_STEP;
        for index in 0..self.agenda.waiting.len() {
            let pop = self.agenda.waiting[index];
            if pop.number == number {
                let pop = self.along(edge, pop);
                self.pop(pop);
            }
        }
        let action = self.graph.nodes[(number - self.graph.base) as usize].action;
        each_choice(machine, action, |step, choices| {
            if let Move::Reduce(production) = step
                && let remaining @ 1.. = machine.length(production)
            {
                let pop = self.along(edge, Pop { number, production, remaining, choices });
                self.pop(pop);
            }
        });
    }

    #[inline(always)]
    fn along(&mut self, edge: Edge, pop: Pop) -> Pop {
        self.steps += 1;
        let choices = self.graph.ropes.join(edge.choices, pop.choices);
        Pop { number: edge.under, remaining: pop.remaining - 1, choices, ..pop }
    }

    /// Goes on with `pop` down every way, and schedules the goto at the end of each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self, mut pop: Pop) {
        loop {
            if pop.remaining > 0
                && let Some(&node) = self.graph.node(pop.number)
            {
                if pop.number >= self.first {
                    self.agenda.waiting.push(pop);
                }
                let mut at = node.newest;
                while at != node.oldest {
                    let edge = self.graph.edges[at as usize];
                    let other = self.along(edge, pop);
                    self.agenda.pops.push(other);
                    at = edge.previous;
                }
                pop = self.along(self.graph.edges[at as usize], pop);
                continue;
            }
            let under = pop.number - pop.remaining;
            let state = self.machine.goto(self.graph.state(self.machine, under), pop.production);
            self.schedule(Push { under, state, choices: pop.choices });
            match self.agenda.pops.pop() {
                Some(next) if self.steps <= self.max_steps => pop = next,
                _ => return,
            }
        }
    }
}

/// Calls `visit` on `action`, or on each of its choices, with what there is to remember of that.
#[inline(always)]
fn each_choice(machine: &impl Machine, action: Move, mut visit: impl FnMut(Move, Rope)) {
    for index in 0.. {
        let (step, choices) = match action {
            Move::Open(cell) => (machine.choice(cell, index), Rope::of(index)),
            _ => (action, Rope::EMPTY),
        };
        if step == Move::Error {
            return;
        }
        visit(step, choices);
        if choices == Rope::EMPTY {
            return;
        }
    }
}
