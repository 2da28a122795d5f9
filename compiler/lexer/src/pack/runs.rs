//! Finds where the lexer can take bytes in bulk: states that loop on most bytes, and white space
//! that can be dropped without entering the automaton.

use crate::automaton::Lexer;
use crate::dfa::{DEAD, Dfa};
use regex_syntax::utf8::Utf8Sequences;

/// The most tests that the bytes which end a run may take.
const MAX_TESTS: usize = 4;
/// The fewest ASCII bytes that a run must loop on. Digits and words are too short to gain.
const MIN_RUN_BYTES: usize = 64;

/// The words that describe the run on which `state` loops, as the runtime's `lexer::run` reads them.
pub(super) fn run(dfa: &Dfa, state: usize, is_text: bool) -> Option<Vec<u64>> {
    let stops: Vec<bool> = (0..0x80).map(|byte| dfa.step(state, byte) != state).collect();
    if stops.iter().filter(|&&stops| !stops).count() < MIN_RUN_BYTES {
        return None;
    }
    let tests = tests(&stops)?;
    let takes_all_else = if is_text {
        loops_outside_ascii(dfa, state)
    } else {
        (0x80..=0xFF).all(|byte| dfa.step(state, byte) == state)
    };
    let bytes = [if takes_all_else { 0 } else { 0x80 }].into_iter().chain(tests.concat());
    Some(bytes.map(|byte| u64::from_le_bytes([byte; 8])).collect())
}

/// Pairs `[flip, bound]`, such that `byte ^ flip < bound` for one of them just where `stops[byte]`.
fn tests(stops: &[bool]) -> Option<Vec<[u8; 2]>> {
    let bound =
        |flip: u8| (0..0x80).take_while(|byte| stops[usize::from(byte ^ flip)]).count() as u8;
    let candidates: Vec<[u8; 2]> = (0..0x80).map(|flip| [flip, bound(flip)]).collect();
    let (mut left, mut tests) = (stops.to_vec(), Vec::new());
    while left.contains(&true) {
        if tests.len() == MAX_TESTS {
            return None;
        }
        let covered = |[flip, bound]: [u8; 2]| (0..bound).map(move |byte| usize::from(byte ^ flip));
        let gain = |&test: &[u8; 2]| covered(test).filter(|&byte| left[byte]).count();
        let best = candidates.iter().copied().rev().max_by_key(gain)?;
        covered(best).for_each(|byte| left[byte] = false);
        tests.push(best);
    }
    Some(tests)
}

fn loops_outside_ascii(dfa: &Dfa, state: usize) -> bool {
    Utf8Sequences::new('\u{80}', char::MAX).all(|sequence| {
        let mut reached = vec![state];
        for range in sequence.as_slice() {
            let mut next = Vec::new();
            for target in reached
                .iter()
                .flat_map(|&from| (range.start..=range.end).map(move |byte| dfa.step(from, byte)))
            {
                if !next.contains(&target) {
                    next.push(target);
                }
            }
            reached = next;
        }
        reached == [state]
    })
}

/// What the first byte of a token leads to, in one mode.
pub(super) struct Opening<'a> {
    lexer: &'a Lexer,
    start: usize,
    /// By class: whether that depends on the parser or on a condition.
    is_unsure: Vec<bool>,
}

impl<'a> Opening<'a> {
    pub(super) fn new(lexer: &'a Lexer, mode: usize) -> Self {
        let dfa = &lexer.dfa;
        let starts = dfa.leaves(dfa.starts[mode]);
        let contextual = lexer.contextual.iter().zip(&dfa.starts[lexer.modes.len()..]);
        let contextual: Vec<usize> =
            contextual.filter(|it| it.0.0 == mode).flat_map(|it| dfa.leaves(*it.1)).collect();
        let is_unsure = |class: usize| {
            starts.iter().any(|&it| dfa.row(it)[class] != dfa.row(starts[0])[class])
                || contextual.iter().any(|&it| dfa.row(it)[class] as usize != DEAD)
        };
        Self { lexer, start: starts[0], is_unsure: (0..dfa.class_count).map(is_unsure).collect() }
    }

    /// The state after a byte of `class`, if it is always the same.
    pub(super) fn target(&self, class: usize) -> Option<usize> {
        (!self.is_unsure[class]).then(|| self.lexer.dfa.row(self.start)[class] as usize)
    }

    /// Whether a skip that has got to `state` can be cut off there: starting afresh on the next byte
    /// then drops exactly what the longer match would have.
    pub(super) fn is_blank(&self, state: usize) -> bool {
        let dfa = &self.lexer.dfa;
        let is_skip = |state: usize| {
            dfa.winners[state]
                .map(|it| &self.lexer.matchers[it])
                .is_some_and(|it| it.terminal.is_none() && it.then.is_none() && !it.has_effect())
        };
        if !is_skip(state)
            || (0..dfa.class_count)
                .any(|class| dfa.row(state)[class] as usize != DEAD && self.is_unsure[class])
        {
            return false;
        }
        // Pairs of where the longer match is, and where a fresh start is.
        let mut pairs = vec![(state, self.start)];
        let mut done = 0;
        while let Some(&(longer, fresh)) = pairs.get(done) {
            done += 1;
            for (&longer, &fresh) in dfa.row(longer).iter().zip(dfa.row(fresh)) {
                let pair = (longer as usize, fresh as usize);
                if pair.0 != DEAD && !pairs.contains(&pair) {
                    // No white space takes this many states, and the search is quadratic.
                    if pairs.len() > 64
                        || dfa.branches[pair.0].or(dfa.branches[pair.1]).is_some()
                        || (dfa.winners[pair.0].is_some() && !(is_skip(pair.0) && pair.0 == pair.1))
                    {
                        return false;
                    }
                    pairs.push(pair);
                }
            }
        }
        true
    }
}
