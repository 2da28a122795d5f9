//! Turns text or bytes into lexemes. A grammar with no modes and no indentation needs only the
//! scanner, and nothing of the context is compiled for it.

use super::context::{Context, Memory};
use super::scanner::{Lexicon, Scanner};
use super::{ContextFault, Fault, Found, Lexeme, Source, Text};
use crate::hints::{present, rarely};
use crate::lr::Storage;
use crate::tables::END;

pub(crate) struct TextSource<'input, G, X: ?Sized, M: Memory> {
    pub(super) scanner: Scanner<'input, G, X>,
    pub(super) context: Context<M>,
    /// Kept only with a context, where it need not be what was last scanned.
    last: Lexeme,
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized, M: Memory> TextSource<'input, G, X, M> {
    pub(super) const HAS_CONTEXT: bool = G::LEXER.has_context();

    /// Reads `input` for a parser whose stack holds `limit` symbols in `S`.
    #[inline(always)]
    pub(crate) fn new<S: Storage>(input: &'input X, limit: usize) -> Self {
        let last = Lexeme { terminal: END, start: 0, end: 0 };
        Self { scanner: Scanner::new(input), context: Context::new::<S>(limit), last }
    }

    /// The number of the mode that the next token is looked for in.
    #[cfg(feature = "alloc")]
    pub(crate) fn mode(&self) -> usize {
        self.context.state.mode.number.into()
    }

    /// What the context has to say about a lexeme that was refused.
    fn fault_in_context(&mut self, lexeme: Lexeme) -> Option<Fault> {
        let mode = self.context.state.mode;
        let (terminal, note) = match G::LEXER.indentation {
            _ if lexeme.terminal == G::LEXER.invalid() => {
                let own = self.context.fault.clone();
                return own.or_else(|| self.scanner.fault(mode.number.into(), lexeme.start));
            }
            _ if self.is_at_end(lexeme) => (END, mode.note),
            Some(lines) if lexeme.terminal == lines.indent => {
                (lines.indent, Some(lines.unexpected))
            }
            _ => return None,
        };
        let found = note
            .map_or(Found::Terminal(terminal as u32), |note| Found::Noted([terminal as u16, note]));
        Some(Fault::Context(ContextFault::Unexpected(found)))
    }
}

impl<'input, G: Lexicon<&'input X>, X: Text + ?Sized, M: Memory> Source
    for TextSource<'input, G, X, M>
{
    type Payload = &'input X;

    #[inline(always)]
    fn next(&mut self, can_take: impl FnMut(usize) -> bool) -> Lexeme {
        if !Self::HAS_CONTEXT {
            let terminal = self.scanner.next(0, can_take);
            return self.scanner.lexeme(terminal);
        }
        let sequel;
        (self.last, sequel) = self.context.find(&mut self.scanner, can_take);
        if !self.context.apply(sequel) {
            rarely();
            self.last.terminal = G::LEXER.invalid();
        }
        self.last
    }

    #[inline(always)]
    fn last(&self, terminal: usize) -> Lexeme {
        if Self::HAS_CONTEXT { self.last } else { self.scanner.lexeme(terminal) }
    }

    #[inline(always)]
    fn payload(&mut self) -> &'input X {
        let Lexeme { start, end, .. } = self.last(END);
        present(self.scanner.input.part(start..end))
    }

    #[inline(always)]
    fn fault(&mut self, lexeme: Lexeme) -> Option<Fault> {
        if Self::HAS_CONTEXT {
            self.fault_in_context(lexeme)
        } else if lexeme.terminal == G::LEXER.invalid() {
            self.scanner.fault(0, lexeme.start)
        } else {
            None
        }
    }

    #[inline(always)]
    fn is_at_end(&self, lexeme: Lexeme) -> bool {
        lexeme.terminal == END
            || G::LEXER.indentation.is_some()
                && lexeme.terminal != G::LEXER.invalid()
                && lexeme.start == lexeme.end
                && self.scanner.position == self.scanner.input.bytes().len()
    }

    #[cfg(feature = "alloc")]
    fn text(&self, lexeme: Lexeme) -> Option<&[u8]> {
        self.scanner.input.bytes().get(lexeme.start..lexeme.end)
    }
}
