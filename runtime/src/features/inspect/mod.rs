//! Records a parse instead of running its actions. The steps and the tree share one array: each
//! step makes one node, and children come before their parent.

mod trace;
mod tree;

pub use trace::{Step, Trace};
pub use tree::{Node, Tree};

use crate::actions::Extent;
use crate::error::{Error, Expected};
use crate::input::{Lexeme, Source};
use crate::lr::{Counter, Listener, Outcome, StateStack, Storage, advance};
use crate::tables::{Reduced, Syntax, Tables};
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

#[derive(Clone)]
struct Record {
    name: &'static str,
    extent: Extent,
    content: Content,
}

#[derive(Clone)]
enum Content {
    /// A token, with its text unless it came from the user's lexer.
    Token(Option<String>),
    /// The indices of a rule's children.
    Rule(Vec<usize>),
}

struct Recorder<G> {
    records: Vec<Record>,
    /// The records of the symbols on the stack.
    open: Vec<usize>,
    lexeme: Lexeme,
    text: Option<String>,
    marker: PhantomData<G>,
}

impl<G: Syntax> Recorder<G> {
    fn add(&mut self, column: usize, extent: Extent, content: Content) {
        self.open.push(self.records.len());
        self.records.push(Record { name: G::DERIVATION.symbols.get(column), extent, content });
    }
}

impl<G: Syntax> Listener for Recorder<G> {
    type Stop = Infallible;

    fn shift(&mut self, _: usize) {
        let (Lexeme { terminal, start, end }, text) = (self.lexeme, self.text.take());
        self.add(terminal, Extent { start, end }, Content::Token(text));
    }

    fn reduce(
        &mut self,
        tables: &Tables,
        production: usize,
        _: usize,
    ) -> Result<Reduced, Infallible> {
        let end = self.records.last().map_or(0, |last| last.extent.end);
        let children = self.open.split_off(self.open.len() - tables.lengths.get(production));
        let start =
            children.first().map_or(self.lexeme.start, |&first| self.records[first].extent.start);
        self.add(tables.lefts.get(production), Extent { start, end }, Content::Rule(children));
        Ok(tables.reduced(production))
    }
}

pub(crate) fn trace<G: Syntax, S: Storage>(
    mut source: impl Source,
    entry: usize,
    limit: usize,
) -> Trace {
    let tables = G::DERIVATION.tables;
    let mut stack = StateStack::<S>::new(tables, entry, limit);
    // Labels go by the states of the main table, so a second stack follows along for errors.
    let mut main = StateStack::<S>::new(G::TABLES, entry, limit);
    let lexeme = Lexeme { terminal: 0, start: 0, end: 0 };
    let mut recorder = Recorder::<G> {
        records: Vec::new(),
        open: Vec::new(),
        lexeme,
        text: None,
        marker: PhantomData,
    };
    let error = loop {
        let lexeme = source.next(|terminal| main.can_take(G::TABLES, terminal));
        match main.probe(G::TABLES, lexeme.terminal).outcome {
            Outcome::Refused => {
                break Some(Error::syntax::<G>(
                    Expected::on(&mut main, G::TABLES, G::NAMES, drop),
                    lexeme,
                    source.fault(lexeme),
                ));
            }
            Outcome::TooDeep => break Some(Error::too_deep::<S>(G::NAMES, limit, lexeme)),
            Outcome::Shifted | Outcome::Accepted => {}
        }
        advance(G::TABLES, &mut main, lexeme.terminal, &mut Counter::<false>(0));
        recorder.lexeme = lexeme;
        recorder.text = source.text(lexeme).map(|text| String::from_utf8_lossy(text).into_owned());
        if advance(tables, &mut stack, lexeme.terminal, &mut recorder) != Outcome::Shifted {
            break None;
        }
    };
    Trace { records: recorder.records, error }
}
