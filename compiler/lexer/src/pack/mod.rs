//! Packs the lexer's automaton. A state with no way out needs no row: the cell that leads to it
//! ends the token. In a large automaton, the states that only spell out a keyword need none either,
//! nor do those inside a character.

mod effects;
mod runs;
mod tails;

pub use effects::{Effects, INDENTATION_NOTES};

use crate::automaton::Lexer;
use crate::dfa::{DEAD, Dfa};
use crate::matcher::Matcher;
use tails::TAIL_SIZE;

/// The most cells that the rows may have before keywords are stored as chains.
const MAX_DENSE_CELLS: usize = 16_000;
const CHAIN_SIZE: usize = 4;

/// What a row has a cell for.
#[derive(Clone, Copy)]
pub enum Columns {
    /// Each class of bytes.
    Classes,
    /// Each byte, which spares a lookup.
    Bytes,
}

/// Whether `lexer` has few enough states for [`Columns::Bytes`].
pub fn is_small(lexer: &Lexer) -> bool {
    tails::find(&lexer.dfa).iter().filter(|&&it| !it).count() * 256 <= MAX_DENSE_CELLS
}

/// The fields of the runtime's `Lexer`.
#[derive(Default)]
pub struct PackedLexer {
    /// By mode and first byte: an outcome, or the state after it.
    pub first: Vec<u32>,
    /// By byte: its class, unless each byte is one.
    pub classes: Option<Vec<u8>>,
    /// How many classes there are.
    pub class_count: usize,
    /// A row for each state.
    pub rows: Vec<u32>,
    /// The first state that loops on a run.
    pub first_run: usize,
    /// The bytes that each run is made of.
    pub runs: Vec<u64>,
    /// The words in a run.
    pub run_size: usize,
    /// The states that only spell out keywords.
    pub chains: Vec<u32>,
    /// The states inside a character.
    pub tails: Vec<u32>,
    /// The start states.
    pub starts: Vec<u32>,
    /// The terminal of each contextual token.
    pub contextual: Vec<u32>,
    /// The mode of each contextual token, if there are several modes.
    pub contextual_modes: Vec<u32>,
    /// By `then` function: its outcome.
    pub hooks: Vec<u32>,
    /// The states that test a condition.
    pub branches: Vec<u32>,
    /// The states and outcomes in which a labelled token is unfinished, each with its terminal.
    pub unclosed: Vec<u32>,
}

/// How a state is stored.
enum Kind {
    Final,
    Row,
    Run(Vec<u64>),
    /// Like the row of `fallback`, but for `class`.
    Chain {
        class: usize,
        fallback: usize,
    },
    Tail,
}

impl PackedLexer {
    /// Packs the automaton of `lexer`.
    pub fn new(lexer: &Lexer, terminal_count: usize, is_text: bool, columns: Columns) -> Self {
        let dfa = &lexer.dfa;
        let [invalid, skip, blank, line_break] =
            [0, 1, 2, 3].map(|offset| terminal_count as u32 + offset);
        let mut packed = PackedLexer::default();
        let mut next_effect = line_break + 1;
        let first_hook =
            next_effect + lexer.matchers.iter().filter(|it| it.has_effect()).count() as u32;
        let mut matcher_outcomes = Vec::new();
        for matcher in &lexer.matchers {
            let mut outcome = matcher.terminal.map_or(skip, |terminal| terminal.0);
            if matcher.has_effect() {
                (outcome, next_effect) = (next_effect, next_effect + 1);
            }
            if matcher.then.is_some() {
                packed.hooks.push(outcome);
                outcome = first_hook + packed.hooks.len() as u32 - 1;
                if let Some(terminal) = matcher.terminal.filter(|_| matcher.label.is_some()) {
                    packed.unclosed.extend([outcome, terminal.0]);
                }
            }
            matcher_outcomes.push(outcome);
        }
        let outcome =
            |state: usize| dfa.winners[state].map_or(invalid, |matcher| matcher_outcomes[matcher]);
        let outcome_count = first_hook + packed.hooks.len() as u32;

        let is_tail = tails::find(dfa);
        let others: Vec<usize> = (0..is_tail.len()).filter(|&state| !is_tail[state]).collect();
        let kept = match columns {
            Columns::Classes => packed.merge_classes(dfa, &others),
            Columns::Bytes => dfa.class_of.iter().map(|&class| usize::from(class)).collect(),
        };
        packed.class_count = kept.len();
        let kinds =
            kinds(dfa, &kept, &is_tail, others.len() * kept.len() > MAX_DENSE_CELLS, is_text);
        let states = |wanted: fn(&Kind) -> bool| {
            (0..kinds.len()).filter(|&state| wanted(&kinds[state])).collect::<Vec<_>>()
        };
        let (plain, looping) =
            (states(|it| matches!(it, Kind::Row)), states(|it| matches!(it, Kind::Run(_))));
        let chained = states(|it| matches!(it, Kind::Chain { .. }));
        let tails = states(|it| matches!(it, Kind::Tail));
        let (width, first_state) = (kept.len() + 2, 2 * outcome_count as usize);
        let mut codes: Vec<u32> =
            (0..kinds.len()).map(|state| outcome_count + outcome(state)).collect();
        let mut next_code = first_state;
        for (group, size) in
            [(&plain, width), (&looping, width), (&chained, CHAIN_SIZE), (&tails, TAIL_SIZE)]
        {
            for &state in group {
                codes[state] = next_code as u32;
                next_code += size;
            }
        }
        packed.first_run = first_state + plain.len() * width;
        packed.run_size = kinds
            .iter()
            .map(|it| if let Kind::Run(words) = it { words.len() } else { 0 })
            .max()
            .unwrap_or(0);

        let cell = |state: usize, class: usize| {
            let Some(state) = dfa.resolve(state, kept[class]) else { return invalid };
            match dfa.row(state)[kept[class]] as usize {
                DEAD => outcome(state),
                target => codes[target],
            }
        };
        for &state in plain.iter().chain(&looping).chain(&chained) {
            if let Kind::Chain { class, fallback } = kinds[state] {
                packed.chains.extend([
                    class as u32,
                    cell(state, class),
                    codes[fallback],
                    outcome(state),
                ]);
                continue;
            }
            let index = match (&kinds[state], dfa.branches[state]) {
                (Kind::Run(words), _) => packed.add_run(words),
                (_, Some(it)) => {
                    let cells =
                        [codes[it.condition], it.looks_behind.into(), codes[it.yes], codes[it.no]];
                    packed.branches.extend(cells);
                    (packed.branches.len() - cells.len()) as u32 + 1
                }
                _ => 0,
            };
            packed.rows.extend(
                (0..kept.len()).map(|class| cell(state, class)).chain([outcome(state), index]),
            );
        }

        packed.tails = tails::pack(dfa, &tails, &codes, invalid);

        // With this margin, the optimiser sees that no byte's class leads out of the rows.
        packed.rows.resize(packed.rows.len() + 256, 0);

        for mode in 0..lexer.modes.len() {
            let opening = runs::Opening::new(lexer, mode);
            let first = packed.first.len();
            packed.first.extend(dfa.class_of.iter().map(
                |&class| match opening.target(class.into()) {
                    // Invalid text is scanned again with care, and so is what depends on its surroundings.
                    None | Some(DEAD) => invalid,
                    Some(target) if opening.is_blank(target) => blank,
                    Some(target) if matches!(kinds[target], Kind::Final) => outcome(target),
                    Some(target) => codes[target],
                },
            ));
            let first = &mut packed.first[first..];
            if first[usize::from(b' ')] == blank && first[usize::from(b'\n')] == blank {
                first[usize::from(b'\n')] = line_break;
            }
        }
        packed.starts = dfa.starts.iter().map(|&start| codes[start]).collect();
        for &(mode, matcher) in &lexer.contextual {
            packed.contextual.extend(lexer.matchers[matcher].terminal.map(|it| it.0));
            packed.contextual_modes.extend((lexer.modes.len() > 1).then_some(mode as u32));
        }
        packed
            .unclosed
            .extend(unclosed(lexer, is_text).into_iter().flat_map(|it| [codes[it.0], it.1]));
        packed
    }

    /// Joins the classes that none of `states` tells apart, and gives one old class for each new one.
    fn merge_classes(&mut self, dfa: &Dfa, states: &[usize]) -> Vec<usize> {
        let mut kept: Vec<usize> = Vec::new();
        let mut merged = Vec::new();
        for class in 0..dfa.class_count {
            let is_same = |&other: &usize| {
                states.iter().all(|&state| dfa.row(state)[class] == dfa.row(state)[other])
            };
            merged.push(kept.iter().position(is_same).unwrap_or_else(|| {
                kept.push(class);
                kept.len() - 1
            }));
        }
        self.classes =
            Some(dfa.class_of.iter().map(|&class| merged[usize::from(class)] as u8).collect());
        kept
    }

    /// The index of the run's first word. It is padded with tests that no byte meets.
    fn add_run(&mut self, words: &[u64]) -> u32 {
        let mut words = words.to_vec();
        words.resize(self.run_size, 0);
        let index =
            self.runs.chunks(self.run_size).position(|known| known == words).unwrap_or_else(|| {
                self.runs.extend(words);
                self.runs.len() / self.run_size - 1
            });
        (index * self.run_size) as u32
    }
}

/// The states in which an input can end before anything has matched, and where all that may still
/// match has one label. Each comes with a terminal that has this label.
fn unclosed(lexer: &Lexer, is_text: bool) -> Vec<(usize, u32)> {
    let (dfa, mut found) = (&lexer.dfa, Vec::new());
    if lexer.matchers.iter().all(|it| it.label.is_none()) {
        return found;
    }
    let (mut pending, mut is_met) = (dfa.starts.clone(), vec![false; dfa.winners.len()]);
    while let Some(state) = pending.pop() {
        if dfa.winners[state].is_some() || std::mem::replace(&mut is_met[state], true) {
            continue;
        }
        pending.extend(dfa.branches[state].iter().flat_map(|it| [it.yes, it.no]));
        pending.extend(dfa.row(state).chunk_by(u32::eq).map(|targets| targets[0] as usize));
        let mut alive = dfa.unfinished[state].iter().map(|&it| &lexer.matchers[it]);
        if let Some(Matcher { label: label @ Some(_), terminal: Some(terminal), .. }) = alive.next()
            && alive.all(|it| it.label == *label)
            && !(is_text && (0x80..0xC0).any(|byte| dfa.step(state, byte) != DEAD))
        {
            found.push((state, terminal.0));
        }
    }
    found
}

fn kinds(
    dfa: &Dfa,
    classes: &[usize],
    is_tail: &[bool],
    is_large: bool,
    is_text: bool,
) -> Vec<Kind> {
    let loops: Vec<bool> = (0..dfa.winners.len())
        .map(|state| !is_tail[state] && dfa.row(state).contains(&(state as u32)))
        .collect();
    let kind = |state: usize| {
        if is_tail[state] {
            Kind::Tail
        } else if state == DEAD || dfa.branches[state].is_some() || dfa.starts.contains(&state) {
            Kind::Row
        } else if loops[state] {
            runs::run(dfa, state, is_text).map_or(Kind::Row, Kind::Run)
        } else if dfa.row(state) == dfa.row(DEAD) && dfa.winners[state].is_some() {
            Kind::Final
        } else {
            // Beside a keyword's next letter, its other letters go on as an identifier, or nowhere.
            let fallback = dfa
                .row(state)
                .iter()
                .map(|&target| target as usize)
                .find(|&target| target != DEAD && loops[target]);
            let chain = |fallback: usize| {
                chain(dfa.row(state), dfa.row(fallback), classes)
                    .map(|class| Kind::Chain { class, fallback })
            };
            is_large
                .then(|| chain(DEAD).or_else(|| chain(fallback?)))
                .flatten()
                .unwrap_or(Kind::Row)
        }
    };
    (0..dfa.winners.len()).map(kind).collect()
}

/// The only class on which the rows differ, or any class if they do not.
fn chain(row: &[u32], fallback: &[u32], classes: &[usize]) -> Option<usize> {
    let (mut different, mut class) = (None, 0);
    while class < classes.len() {
        if row[classes[class]] != fallback[classes[class]] && different.replace(class).is_some() {
            return None;
        }
        class += 1;
    }
    Some(different.unwrap_or(0))
}
