//! The search for a least-cost repair: CPCT+ (Diekmann and Tratt, 2020), with a budget in steps.
//!
//! An insertion and a deletion cost one each, and a shift nothing. A repair succeeds when three
//! tokens are shifted after its last edit, or the input is accepted. Of the cheapest repairs, the
//! one after which the parse gets furthest wins, and then the one that most often puts one token
//! in the place of another.

use super::budget::PER_TOKEN;
use super::frames::Trial;
use super::ranking::{Reach, furthest};
use super::trial::{Fate, Trials};
use crate::input::Token;
use crate::tables::{Cells, END};
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The shifts that show a repair to be good.
pub(super) const SHIFTS_NEEDED: u8 = 3;

/// One step of a repair.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Insert(usize),
    Delete(Token),
    Shift(Token),
}

/// A repair that has yet to be made.
pub(super) struct Plan {
    /// How many tokens before the refused one it starts.
    pub(super) tokens_back: usize,
    pub(super) moves: Vec<Move>,
}

impl Plan {
    #[inline]
    pub(super) fn cost(&self) -> usize {
        self.moves.iter().filter(|step| !matches!(step, Move::Shift(_))).count()
    }

    #[inline]
    fn replacements(&self) -> usize {
        self.moves
            .windows(2)
            .filter(|pair| matches!(pair, [Move::Insert(_), Move::Delete(_)]))
            .count()
    }
}

#[derive(Clone, Copy)]
struct Node {
    trial: Trial,
    /// Since the last edit.
    shifts: u8,
    /// The node before, and the move from there.
    from: Option<(usize, Move)>,
}

pub(super) struct Search<'a, 'b> {
    trials: &'a mut Trials<'b>,
    insertable: Cells,
    start: Node,
    nodes: Vec<Node>,
    seen: BTreeSet<(Trial, u8, bool)>,
}

impl<'a, 'b> Search<'a, 'b> {
    #[inline]
    pub(super) fn new(trials: &'a mut Trials<'b>, trial: Trial, insertable: Cells) -> Self {
        Self {
            trials,
            insertable,
            start: Node { trial, shifts: 0, from: None },
            nodes: Vec::new(),
            seen: BTreeSet::new(),
        }
    }

    /// The best of the cheapest repairs, unless finding one takes more than `budget` steps.
    /// Choosing among them may take as many again.
    #[inline]
    pub(super) fn cheapest(&mut self, budget: usize) -> Option<(Plan, Reach)> {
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
                successes.sort_by_cached_key(|&node| Reverse(self.plan(node).replacements()));
                let starts = successes.iter().map(|&node| self.nodes[node].trial);
                let (winner, reach) = furthest(self.trials, starts, budget)?;
                return Some((self.plan(successes[winner]), reach));
            }
            level = first_new..self.nodes.len();
        }
        None
    }

    /// Deletes tokens until the parse can go on, and at the end of the input closes what is open.
    /// It may take `budget` steps, and more for each token that it deletes.
    #[inline]
    pub(super) fn skip(&mut self, mut budget: usize) -> Option<Plan> {
        let (mut moves, mut trial) = (Vec::new(), self.start.trial);
        while self.trials.steps <= budget {
            self.restart(Node { trial, ..self.start });
            let token = self.trials.peek(trial);
            if token.lexeme.terminal == END {
                moves.extend(self.close(budget)?.moves);
                return Some(Plan { tokens_back: 0, moves });
            }
            if self.shift_on(0).is_some() {
                return Some(Plan { tokens_back: 0, moves });
            }
            moves.push(Move::Delete(token));
            trial.cursor = token.after_deletion();
            budget = budget.saturating_add(PER_TOKEN + token.length());
        }
        None
    }

    /// Insertions that lead to acceptance, found by going on from the shallowest stack first.
    #[inline]
    fn close(&mut self, budget: usize) -> Option<Plan> {
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while self.trials.steps <= budget {
            let Reverse((_, parent)) = queue.pop()?;
            if let Fate::Accepts = self.trials.feed(self.nodes[parent].trial, END) {
                return Some(self.plan(parent));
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

    #[inline]
    fn restart(&mut self, root: Node) {
        self.nodes.clear();
        self.seen.clear();
        self.nodes.push(root);
    }

    /// Adds a node unless an equal one was reached before, and so at no greater cost.
    #[inline]
    fn add(&mut self, parent: usize, step: Move, trial: Trial) -> Option<usize> {
        let shifts = if let Move::Shift(_) = step { self.nodes[parent].shifts + 1 } else { 0 };
        self.seen.insert((trial, shifts, matches!(step, Move::Delete(_)))).then(|| {
            self.nodes.push(Node { trial, shifts, from: Some((parent, step)) });
            self.nodes.len() - 1
        })
    }

    #[inline]
    fn insertions(&mut self, parent: usize) {
        // Deleting and then inserting is the same as the other way round.
        if let Some((_, Move::Delete(_))) = self.nodes[parent].from {
            return;
        }
        for index in 0..self.insertable.count() {
            let terminal = self.insertable.get(index);
            if let Fate::Lives(trial) = self.trials.insert(self.nodes[parent].trial, terminal) {
                self.add(parent, Move::Insert(terminal), trial);
            }
        }
    }

    #[inline]
    fn deletion(&mut self, parent: usize) {
        let trial = self.nodes[parent].trial;
        let token = self.trials.peek(trial);
        if token.lexeme.terminal != END {
            self.add(
                parent,
                Move::Delete(token),
                Trial { cursor: token.after_deletion(), ..trial },
            );
        }
    }

    /// Shifts the input after `node`, adding a node for each token. Gives the last if it succeeds.
    #[inline]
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

    /// The moves that lead to `node`, without the shifts at their end.
    #[inline]
    fn plan(&self, node: usize) -> Plan {
        let path =
            core::iter::successors(self.nodes[node].from, |&(parent, _)| self.nodes[parent].from);
        let mut moves: Vec<Move> =
            path.map(|from| from.1).skip_while(|step| matches!(step, Move::Shift(_))).collect();
        moves.reverse();
        Plan { tokens_back: 0, moves }
    }
}
