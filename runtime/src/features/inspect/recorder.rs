//! Runs a parse that leaves out no reduction, and makes a record of each move.

use super::{Record, Records, Trace};
use crate::actions::Extent;
use crate::error::{Error, Expected};
use crate::hints::present;
use crate::input::{Lexeme, Source};
use crate::lr::{Choices, Counter, Listener, Outcome, Stacks, StateStack, Storage, advance_by};
use crate::tables::{Reduced, Syntax, Tables};
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

struct Recorder {
    records: Records,
    /// The records of the symbols on the stack.
    open: Vec<usize>,
    /// The tokens that have been read and not yet shifted, which is one unless there is doubt.
    ahead: VecDeque<Record>,
}

impl Recorder {
    fn read(&mut self, Lexeme { terminal, start, end }: Lexeme, text: Option<&[u8]>) {
        let content = text.map_or(0..0, |text| {
            let texts = self.records.texts.get_or_insert_default();
            let start = texts.len();
            texts.push_str(&String::from_utf8_lossy(text));
            start..texts.len()
        });
        self.ahead.push_back(Record { column: terminal, extent: Extent { start, end }, content });
    }

    #[inline]
    fn add(&mut self, record: Record) {
        self.open.push(self.records.nodes.len());
        self.records.nodes.push(record);
    }

    fn lookahead(&self) -> Lexeme {
        let Record { column, extent, .. } = present(self.ahead.front());
        Lexeme { terminal: *column, start: extent.start, end: extent.end }
    }
}

impl Listener for Recorder {
    type Stop = Infallible;

    #[inline]
    fn shift(&mut self, _: usize) {
        let token = present(self.ahead.pop_front());
        self.add(token);
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        _: usize,
    ) -> Result<Reduced, Infallible> {
        let Records { nodes, children, .. } = &mut self.records;
        let (kept, first) = (self.open.len() - tables.lengths.get(production), children.len());
        let leftmost = self.open.get(kept).map(|&child| &nodes[child]).or(self.ahead.front());
        let start = present(leftmost).extent.start;
        let extent = Extent { start, end: nodes.last().map_or(0, |last| last.extent.end) };
        children.extend(self.open.drain(kept..));
        let content = first..children.len();
        self.add(Record { column: tables.lefts.get(production), extent, content });
        Ok(tables.reduced(production))
    }
}

/// Parses on `stacks`, which have the labels for an error. A second stack follows on the table that
/// has every reduction, and only through terminals that the first has taken.
pub(crate) fn trace<G: Syntax, S: Storage>(
    mut stacks: Stacks<G, S>,
    mut source: impl Source,
    entry: usize,
) -> Trace {
    let limit = stacks.own.limit();
    let mut complete = StateStack::<S>::new(G::DERIVATION.tables, entry, limit);
    let records =
        Records { derivation: G::DERIVATION, nodes: Vec::new(), children: Vec::new(), texts: None };
    let mut recorder = Recorder { records, open: Vec::new(), ahead: VecDeque::new() };
    let mut run = |recorder: &mut Recorder,
                   own: &mut StateStack<S>,
                   terminal: usize,
                   choices: &mut Choices<'_>| {
        let mut same = choices.clone();
        match advance_by(G::TABLES, own, terminal, &mut Counter::<false>(0), choices) {
            Outcome::Shifted | Outcome::Accepted => {
                advance_by(G::DERIVATION.tables, &mut complete, terminal, recorder, &mut same)
            }
            other => other,
        }
    };
    let error = loop {
        let lexeme = source.next(|terminal| stacks.can_take(terminal));
        recorder.read(lexeme, source.text(lexeme));
        match stacks.feed(lexeme.terminal, |own, terminal, choices| {
            run(&mut recorder, own, terminal, choices)
        }) {
            Outcome::Shifted | Outcome::Open => {}
            Outcome::Accepted => break None,
            Outcome::Refused => {
                let error = Error::syntax::<G>(
                    Expected::on(&mut stacks, drop),
                    lexeme,
                    source.fault(lexeme),
                );
                stacks.decide(|own, terminal, choices| run(&mut recorder, own, terminal, choices));
                break Some(error);
            }
            Outcome::TooDeep => {
                break Some(Error::too_deep::<S>(G::NAMES, limit, recorder.lookahead()));
            }
            Outcome::TooCostly => {
                break Some(Error::at_limit::<G, S>(&Outcome::<()>::TooCostly, limit, lexeme));
            }
        }
    };
    Trace { records: recorder.records, error }
}
