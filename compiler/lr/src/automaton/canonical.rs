//! Canonical LR(1) (Knuth, 1965): a state is an LR(0) core with a set of lookaheads for each of its
//! kernel items.

use super::flow::Flow;
use super::interner::Interner;
use super::{Automaton, MAX_STATES, MAX_STEPS, State, StateId, TooLarge};
use crate::grammar::{Grammar, TerminalId, TerminalSet};

/// Splits the LR(0) states of `core` by every difference in lookaheads.
pub(super) fn split(grammar: &Grammar, core: &Automaton) -> Result<Vec<State>, TooLarge> {
    let flow = Flow::new(grammar, core);
    let mut sets = Sets { numbers: Interner::new(), all: Vec::new() };
    // Each row is a core, followed by the numbers of its kernel's sets.
    let mut kernels = Interner::new();
    let mut end = grammar.terminal_set();
    end.insert(TerminalId::END);
    let end = sets.intern(end);
    for entry in 0..grammar.entries.len() {
        kernels.intern(&[entry as u64, end]);
    }
    let mut plans: Vec<Option<Vec<Successor>>> = core.states.iter().map(|_| None).collect();
    let (mut states, mut steps) = (Vec::new(), 0);
    while states.len() < kernels.count() {
        let row = kernels.row(states.len());
        let (id, kernel) = (StateId(row[0] as u32), &row[1..]);
        let mut state = core.states[id.index()].clone();
        let mut slots = kernel.to_vec();
        for slot in &flow.slots(id)[kernel.len()..] {
            let set = slot.lookaheads(&|position| &sets.all[kernel[position] as usize]);
            slots.push(sets.intern(set));
            steps += GOTO_STEPS + slot.inherited.len();
        }
        for reduction in &mut state.reductions {
            let length = grammar.productions[reduction.production.index()].right.len();
            let position = flow.position(id, core.items.item(reduction.production, length));
            reduction.lookahead = sets.all[slots[position] as usize].clone();
        }
        let plan = plans[id.index()].get_or_insert_with(|| successors(&flow, core, id));
        let (plan, slots, mut next) = (&mut plan[..], &slots[..], 0);
        state.retarget(&mut |_| {
            let successor = &mut plan[next];
            next += 1;
            steps += successor.sources.len();
            successor.state(slots, &mut kernels)
        });
        states.push(state);
        if kernels.count() > MAX_STATES || steps > MAX_STEPS {
            return Err(TooLarge);
        }
    }
    Ok(states)
}

/// Finding the lookaheads of a goto takes about as long as passing on those of this many items.
const GOTO_STEPS: usize = 8;

/// Gives each distinct set of lookaheads a number.
struct Sets {
    numbers: Interner,
    all: Vec<TerminalSet>,
}

impl Sets {
    fn intern(&mut self, set: TerminalSet) -> u64 {
        let number = self.numbers.intern(set.words());
        if number == self.all.len() {
            self.all.push(set);
        }
        number as u64
    }
}

/// One transition of a core.
struct Successor {
    /// For each kernel item of the target, the slot that it takes its lookaheads from.
    sources: Box<[usize]>,
    /// The target's row, which is overwritten for each state with this core.
    row: Box<[u64]>,
}

impl Successor {
    fn state(&mut self, slots: &[u64], kernels: &mut Interner) -> StateId {
        let mut position = self.sources.len();
        while position > 0 {
            self.row[position] = slots[self.sources[position - 1]];
            position -= 1;
        }
        StateId::new(kernels.intern(&self.row))
    }
}

fn successors(flow: &Flow, core: &Automaton, state: StateId) -> Vec<Successor> {
    let mut successors = Vec::new();
    core.states[state.index()].for_each_target(&mut |target| {
        let kernel = &core.states[target.index()].kernel;
        successors.push(Successor {
            sources: kernel.iter().map(|item| flow.position(state, item.retreated())).collect(),
            row: vec![u64::from(target.0); kernel.len() + 1].into(),
        });
    });
    successors
}
