//! Runs a parse that leaves out no reduction, and makes a record of each move.

use super::{Record, Records, Trace};
use crate::actions::Extent;
use crate::error::{Error, Expected};
use crate::hints::present;
use crate::input::{Lexeme, Source};
use crate::lr::{Listener, Outcome, Stacks, Storage, advance_by};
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
    #[inline]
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

    #[inline]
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

/// `G` has to have the table that leaves out no reduction.
pub(crate) fn trace<G: Syntax, S: Storage>(
    mut stacks: Stacks<G, S>,
    mut source: impl Source,
) -> Trace {
    let records =
        Records { derivation: G::DERIVATION, nodes: Vec::new(), children: Vec::new(), texts: None };
    let mut recorder = Recorder { records, open: Vec::new(), ahead: VecDeque::new() };
    let error = loop {
        let (lexeme, count) =
            (source.next(|terminal| stacks.can_take(terminal)), recorder.records.nodes.len());
        recorder.read(lexeme, source.text(lexeme));
        let outcome = stacks.recognize(lexeme.terminal, &mut recorder);
        let error = match outcome {
            Outcome::Shifted | Outcome::Open => continue,
            Outcome::Accepted => break None,
            Outcome::Refused => {
                Error::syntax::<G>(Expected::on(&mut stacks, drop), lexeme, source.fault(lexeme))
            }
            Outcome::TooDeep => {
                Error::too_deep::<S>(G::NAMES, stacks.own.limit(), recorder.lookahead())
            }
            Outcome::TooCostly => Error::at_limit::<G, S>(&outcome, stacks.own.limit(), lexeme),
        };
        // The reductions before a token that is not taken are no part of any parse.
        recorder.records.nodes.truncate(count);
        stacks.decide(|own, terminal, choices| {
            advance_by(G::TABLES, own, terminal, &mut recorder, choices)
        });
        break Some(error);
    };
    Trace { records: recorder.records, error }
}
