//! The search for a least-cost repair: CPCT+ (Diekmann and Tratt, 2020), with a budget in steps.
//!
//! An insertion and a deletion cost one each, and a shift nothing. A repair succeeds when three
//! tokens are shifted after its last edit, or the input is accepted. Of the cheapest repairs, the
//! one after which the parse gets furthest wins.

use super::lookahead::Token;
use super::trial::{Fate, Trial, Trials};
use crate::cells::Cells;
use crate::tables::END;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The shifts that show a repair to be good.
const SHIFTS_NEEDED: u8 = 3;
/// How far, in tokens, the cheapest repairs race each other.
const RACE_LENGTH: usize = 2_000;

/// One step of a repair.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Insert(usize),
    Delete(Token),
    Shift(Token),
}

#[derive(Clone, Copy)]
struct Node {
    trial: Trial,
    /// Since the last edit.
    shifts: u8,
    /// The node before, and the move from there.
    from: Option<(usize, Move)>,
}

pub(super) struct Search<'a> {
    pub(super) trials: Trials<'a>,
    insertable: Cells,
    start: Node,
    nodes: Vec<Node>,
    seen: BTreeSet<(Trial, u8, bool)>,
}

impl<'a> Search<'a> {
    pub(super) fn new((trials, trial): (Trials<'a>, Trial), insertable: Cells) -> Self {
        Self {
            trials,
            insertable,
            start: Node { trial, shifts: 0, from: None },
            nodes: Vec::new(),
            seen: BTreeSet::new(),
        }
    }

    /// The best of the cheapest repairs, unless finding one takes more than `budget` steps.
    pub(super) fn cheapest(&mut self, budget: usize) -> Option<Vec<Move>> {
        self.restart(self.start);
        let mut level = 0..1;
        while !level.is_empty() {
            let (first_new, mut successes) = (self.nodes.len(), Vec::new());
            for parent in level {
                if self.trials.steps > budget {
                    break;
                }
                let first_child = self.nodes.len();
                self.insertions(parent);
                self.deletion(parent);
                for child in first_child..self.nodes.len() {
                    successes.extend(self.shift_on(child));
                }
            }
            if !successes.is_empty() {
                let winner = self.race(successes, budget.saturating_mul(2));
                return Some(self.moves_to(winner));
            }
            level = first_new..self.nodes.len();
        }
        None
    }

    /// Deletes tokens until the parse can go on, and at the end of the input closes what is open.
    /// It may take `budget` steps, and `per_token` more for each token that it deletes.
    pub(super) fn resynchronise(
        &mut self,
        mut budget: usize,
        per_token: usize,
    ) -> Option<Vec<Move>> {
        let (mut moves, mut trial) = (Vec::new(), self.start.trial);
        while self.trials.steps <= budget {
            self.restart(Node { trial, ..self.start });
            let token = self.trials.peek(trial);
            if token.lexeme.terminal == END {
                moves.extend(self.close(budget)?);
                return Some(moves);
            }
            if self.shift_on(0).is_some() {
                return Some(moves);
            }
            moves.push(Move::Delete(token));
            trial.cursor = token.next;
            budget = budget.saturating_add(per_token + (token.next - token.cursor));
        }
        None
    }

    /// Insertions that lead to acceptance, found by going on from the shallowest stack first.
    fn close(&mut self, budget: usize) -> Option<Vec<Move>> {
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while self.trials.steps <= budget {
            let Reverse((_, parent)) = queue.pop()?;
            if let Fate::Accepts = self.trials.feed(self.nodes[parent].trial, END) {
                return Some(self.moves_to(parent));
            }
            let first_child = self.nodes.len();
            self.insertions(parent);
            queue.extend(
                (first_child..self.nodes.len())
                    .map(|child| Reverse((self.nodes[child].trial.depth, child))),
            );
        }
        None
    }

    fn restart(&mut self, root: Node) {
        self.nodes.clear();
        self.seen.clear();
        self.nodes.push(root);
    }

    /// Adds a node unless an equal one was reached before, and so at no greater cost.
    fn add(&mut self, parent: usize, step: Move, trial: Trial) -> Option<usize> {
        let shifts = if let Move::Shift(_) = step { self.nodes[parent].shifts + 1 } else { 0 };
        self.seen.insert((trial, shifts, matches!(step, Move::Delete(_)))).then(|| {
            self.nodes.push(Node { trial, shifts, from: Some((parent, step)) });
            self.nodes.len() - 1
        })
    }

    fn insertions(&mut self, parent: usize) {
        // Deleting and then inserting is the same as the other way round.
        if let Some((_, Move::Delete(_))) = self.nodes[parent].from {
            return;
        }
        for index in 0..self.insertable.count() {
            let terminal = self.insertable.get(index);
            if let Fate::Lives(trial) = self.trials.feed(self.nodes[parent].trial, terminal) {
                self.add(parent, Move::Insert(terminal), trial);
            }
        }
    }

    fn deletion(&mut self, parent: usize) {
        let trial = self.nodes[parent].trial;
        let token = self.trials.peek(trial);
        if token.lexeme.terminal != END {
            self.add(parent, Move::Delete(token), Trial { cursor: token.next, ..trial });
        }
    }

    /// Shifts the input after `node`, adding a node for each token. Gives the last if it succeeds.
    fn shift_on(&mut self, mut node: usize) -> Option<usize> {
        while self.nodes[node].shifts < SHIFTS_NEEDED {
            match self.trials.read(self.nodes[node].trial) {
                (token, Fate::Lives(trial)) => node = self.add(node, Move::Shift(token), trial)?,
                (_, Fate::Accepts) => break,
                (_, Fate::Dies) => return None,
            }
        }
        Some(node)
    }

    /// Parses on from each node, the hindmost first, until one is left. A tie goes to the earlier.
    fn race(&mut self, successes: Vec<usize>, budget: usize) -> usize {
        let mut runners: BTreeSet<(Trial, usize)> =
            successes.iter().map(|&node| (self.nodes[node].trial, node)).collect();
        // How far the best of those that dropped out got, and its node.
        let mut best = (0, Reverse(successes[0]));
        let mut laps = RACE_LENGTH * runners.len();
        while let Some((trial, node)) = runners.pop_first() {
            while let Some(&twin) = runners.first()
                && twin.0 == trial
            {
                runners.remove(&twin);
            }
            let is_alone = runners.is_empty() && trial.cursor > best.0;
            if is_alone || laps == 0 || self.trials.steps > budget {
                best = best.max((usize::MAX - 1, Reverse(node)));
                continue;
            }
            laps -= 1;
            match self.trials.read(trial).1 {
                Fate::Lives(next) => _ = runners.insert((next, node)),
                Fate::Accepts => best = best.max((usize::MAX, Reverse(node))),
                Fate::Dies => best = best.max((trial.cursor, Reverse(node))),
            }
        }
        best.1.0
    }

    /// The moves that lead to `node`, without the shifts at their end.
    fn moves_to(&self, node: usize) -> Vec<Move> {
        let path =
            core::iter::successors(self.nodes[node].from, |&(parent, _)| self.nodes[parent].from);
        let mut moves: Vec<Move> =
            path.map(|from| from.1).skip_while(|step| matches!(step, Move::Shift(_))).collect();
        moves.reverse();
        moves
    }
}
