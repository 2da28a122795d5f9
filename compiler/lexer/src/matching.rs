//! Runs the automaton as it stands, for the command and for warnings. The runtime does the same
//! with packed tables.

use crate::automaton::Lexer;
use crate::dfa::DEAD;
use crate::matcher::Matcher;
use manche_lr::grammar::TerminalId;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Some text, and how many more of its bytes may be looked at. At 0, nothing matches any more.
pub struct Scan<'a> {
    /// All of the text.
    pub text: &'a [u8],
    /// The steps that are left.
    pub steps: usize,
}

impl Lexer {
    /// The matcher of `mode` that wins at `start`, and where its match ends before any `then`.
    pub fn next_match(
        &self,
        mode: usize,
        scan: &mut Scan,
        start: usize,
        can_take: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Option<(&Matcher, usize)> {
        let contextual = self.contextual.iter().zip(&self.dfa.starts[self.modes.len()..]);
        let open = contextual.filter(|((own, matcher), _)| {
            *own == mode && self.matchers[*matcher].terminal.is_some_and(&mut *can_take)
        });
        let mut best: Option<(&Matcher, usize)> = None;
        for &first in open.map(|it| it.1).chain([&self.dfa.starts[mode]]) {
            let (mut state, mut end) = (self.resolve(first, scan, start), start);
            while let Some(next) = self.step(state, scan, end) {
                end += 1;
                state = self.resolve(next, scan, end);
                if let Some(winner) = self.dfa.winners[state]
                    && best.is_none_or(|best| best.1 < end)
                {
                    best = Some((&self.matchers[winner], end));
                }
            }
        }
        best
    }

    fn step(&self, state: usize, scan: &mut Scan, position: usize) -> Option<usize> {
        scan.steps = scan.steps.checked_sub(1)?;
        Some(self.dfa.step(state, *scan.text.get(position)?)).filter(|&next| next != DEAD)
    }

    /// The state that `state` stands for at `position`.
    fn resolve(&self, mut state: usize, scan: &mut Scan, position: usize) -> usize {
        while let Some(branch) = self.dfa.branches[state] {
            let holds = if branch.looks_behind {
                scan.text[..position] != *BYTE_ORDER_MARK
                    && (position.saturating_sub(4)..position)
                        .any(|start| self.shortest(branch.condition, scan, start) == Some(position))
            } else {
                self.shortest(branch.condition, scan, position).is_some()
            };
            state = if holds { branch.yes } else { branch.no };
        }
        state
    }

    fn shortest(&self, mut state: usize, scan: &mut Scan, mut position: usize) -> Option<usize> {
        loop {
            state = self.resolve(state, scan, position);
            if self.dfa.winners[state].is_some() {
                return Some(position);
            }
            (state, position) = (self.step(state, scan, position)?, position + 1);
        }
    }
}
