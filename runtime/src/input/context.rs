//! What the lexer remembers between tokens: its modes, and the indentation of the open blocks.

use super::scanner::{Lexicon, Scanner};
use super::{ContextFault, Fault, Found, Lexeme, Text};
use crate::hints::rarely;
use crate::lr::{Plain, Slots, Storage};
use crate::tables::{BYTE_ORDER_MARK, Change, END, Effect, Indentation, Mode, after_spaces};

/// Python's tab stops.
const TAB_WIDTH: usize = 8;

/// Holds stacks. Each has a number, and the empty one has 0.
pub(crate) trait Stack<T> {
    fn new() -> Self;
    /// The stack with `entry` on top of `under`; `None` if it would hold more than `limit`.
    fn push(&mut self, under: usize, entry: T, limit: usize) -> Option<usize>;
    /// What lies under the top of a stack that is not empty, and that top.
    fn pop(&self, stack: usize) -> (usize, T);
}

/// A way to hold stacks of any type.
pub(crate) trait Memory {
    type Stack<T: Plain + Ord>: Stack<T>;
}

/// The one stack of a lexer that never goes back. Its number is its depth.
pub(crate) struct InPlace<S: Storage, T: Plain> {
    /// Held apart, so that a short parse does not touch the allocator.
    lowest: [T; LOWEST],
    /// By depth too, so its own lowest are unused.
    others: S::Slots<T>,
}

const LOWEST: usize = 4;

impl<S: Storage> Memory for S {
    type Stack<T: Plain + Ord> = InPlace<S, T>;
}

impl<S: Storage, T: Plain> Stack<T> for InPlace<S, T> {
    #[inline(always)]
    fn new() -> Self {
        Self { lowest: Default::default(), others: Slots::new() }
    }

    #[inline]
    fn push(&mut self, under: usize, entry: T, limit: usize) -> Option<usize> {
        let write = |slot: &mut T| *slot = entry;
        (self.lowest.write(under, limit, write) || self.others.write(under, limit, write))
            .then_some(under + 1)
    }

    #[inline]
    fn pop(&self, stack: usize) -> (usize, T) {
        let under = stack - 1;
        (under, if under < LOWEST { self.lowest[under] } else { self.others.at(under) })
    }
}

/// How far a line is indented, measured twice: two lines are comparable only if both measures agree.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level {
    columns: usize,
    characters: usize,
}

/// Where the lexer is in a line.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    /// Before its indentation.
    #[default]
    Start,
    /// At its first token, with the ends of this many blocks still to give. They stand `gap` bytes
    /// back, where the last line ended, so that no block's span takes in what comes after it.
    Closing {
        count: usize,
        gap: usize,
    },
    Middle,
    /// At the end of the input, which closes the blocks, also `gap` bytes back.
    Ended {
        gap: usize,
    },
}

/// With a position, all that decides the next token.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State {
    pub(super) mode: Mode,
    outer_modes: usize,
    level: Level,
    outer_levels: usize,
    open_brackets: usize,
    line: Line,
}

/// What a token does to the state once it is taken. A repair that deletes the token leaves it undone.
#[derive(Clone, Copy)]
pub(super) enum Sequel {
    Nothing,
    Effect(&'static Effect),
    Indent(Level),
}

/// The state of a lexer, and its stacks.
pub(super) struct Context<M: Memory> {
    pub(super) state: State,
    modes: M::Stack<Mode>,
    levels: M::Stack<Level>,
    limit: usize,
    /// The fault of a full stack.
    too_deep: ContextFault,
    /// Why the last lexeme is no terminal, unless the scanner knows.
    pub(super) fault: Option<Fault>,
}

impl<M: Memory> Context<M> {
    #[inline(always)]
    pub(super) fn new<S: Storage>(limit: usize) -> Self {
        let too_deep = ContextFault::TooDeep {
            limit: u32::try_from(limit).unwrap_or(u32::MAX),
            is_capacity: S::CAPACITY == Some(limit),
        };
        let (modes, levels) = (Stack::new(), Stack::new());
        Self { state: State::default(), modes, levels, limit, too_deep, fault: None }
    }

    /// The next lexeme, and what is left to do if it is taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<'input, G: Lexicon<&'input X>, X: Text + ?Sized>(
        &mut self,
        scanner: &mut Scanner<'input, G, X>,
        mut can_take: impl FnMut(usize) -> bool,
    ) -> (Lexeme, Sequel) {
        let (lexer, bytes, from) = (G::LEXER, scanner.input.bytes(), scanner.position);
        // The start of the line's indentation, and of the first skip that entered a mode.
        let (mut line_start, mut entered) = (from, bytes.len());
        if let Some(lines) = lexer.indentation
            && self.state.line != Line::Middle
        {
            if let Line::Closing { count, gap } = self.state.line {
                return (self.close_blocks(lines, count, from, gap), Sequel::Nothing);
            }
            scanner.position = measure(bytes, from).0;
        }
        loop {
            let mut terminal = scanner.next(self.state.mode.number.into(), &mut can_take);
            let mut sequel = Sequel::Nothing;
            if terminal > lexer.invalid() {
                let effect = &lexer.effects[terminal - lexer.first_effect()];
                (terminal, sequel) = (effect.outcome as usize, Sequel::Effect(effect));
                if let (Change::LineBreak, Some(lines)) = (effect.change, lexer.indentation) {
                    if self.state.line == Line::Middle && self.state.open_brackets == 0 {
                        return (scanner.lexeme(lines.newline), sequel);
                    }
                    line_start = scanner.position;
                    scanner.position = measure(bytes, line_start).0;
                    continue;
                } else if terminal == lexer.skip() {
                    if !self.state.mode.must_end {
                        entered = scanner.start;
                    }
                    if !self.apply(sequel) {
                        return (scanner.lexeme(lexer.invalid()), Sequel::Nothing);
                    }
                    continue;
                }
            } else if terminal == lexer.invalid() {
                rarely();
                self.fault = None;
            } else if terminal == END {
                rarely();
                return (self.end::<G, X>(from, entered..bytes.len()), Sequel::Nothing);
            }
            if let Some(lines) = lexer.indentation
                && self.state.line == Line::Start
            {
                let (end, level) = measure(bytes, after_joins(&bytes[..scanner.start], line_start));
                self.state.line = Line::Middle;
                if level != self.state.level && self.state.open_brackets == 0 {
                    // The token is read again later, when the parser knows what it can take.
                    scanner.unread();
                    let blanks = Lexeme { terminal: lexer.invalid(), start: line_start, end };
                    return self.change_level::<G, X>(lines, level, blanks, from..scanner.start);
                }
            }
            return (scanner.lexeme(terminal), sequel);
        }
    }

    /// Does what a token or a skip does. False if a stack is full.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn apply(&mut self, sequel: Sequel) -> bool {
        let state = &mut self.state;
        let effect = match sequel {
            Sequel::Nothing => return true,
            Sequel::Effect(effect) => effect,
            Sequel::Indent(level) => {
                let Some(outer) = self.levels.push(state.outer_levels, state.level, self.limit)
                else {
                    return self.overflow();
                };
                (state.outer_levels, state.level) = (outer, level);
                return true;
            }
        };
        state.open_brackets = state.open_brackets.saturating_add_signed(effect.bracket.into());
        match effect.change {
            Change::Push(mode) => {
                match self.modes.push(state.outer_modes, state.mode, self.limit) {
                    Some(outer) => (state.outer_modes, state.mode) = (outer, mode),
                    None => return self.overflow(),
                }
            }
            Change::Pop if state.outer_modes != 0 => {
                (state.outer_modes, state.mode) = self.modes.pop(state.outer_modes)
            }
            // A mode that cannot be left is no place that an input fails to leave.
            Change::Pop => state.mode = Mode { number: state.mode.number, ..Mode::default() },
            Change::Switch(mode) => state.mode = mode,
            Change::LineBreak => state.line = Line::Start,
            Change::Stay => {}
        }
        true
    }

    #[cold]
    fn overflow(&mut self) -> bool {
        self.fault = Some(Fault::Context(self.too_deep));
        false
    }

    /// The first lexeme of a line that is not indented as the last one was. `skipped` runs from the
    /// end of that line to the first token of this one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn change_level<'input, G: Lexicon<&'input X>, X: Text + ?Sized>(
        &mut self,
        lines: Indentation,
        level: Level,
        blanks: Lexeme,
        skipped: core::ops::Range<usize>,
    ) -> (Lexeme, Sequel) {
        let state = &mut self.state;
        if level.columns > state.level.columns && level.characters > state.level.characters {
            return (Lexeme { terminal: lines.indent, ..blanks }, Sequel::Indent(level));
        }
        // A line that fits no block is taken to be in the outermost one that is indented further.
        let (mut count, mut note) = (0, lines.mixed_tabs);
        while level.columns < state.level.columns {
            let (outer_levels, outer) = self.levels.pop(state.outer_levels);
            if outer.columns < level.columns {
                note = lines.unaligned;
                break;
            }
            (state.outer_levels, state.level, count) = (outer_levels, outer, count + 1);
        }
        if level == state.level {
            return (self.close_blocks(lines, count, skipped.end, skipped.len()), Sequel::Nothing);
        }
        if count > 0 {
            state.line = Line::Closing { count, gap: 0 };
        }
        self.fault =
            Some(Fault::Context(ContextFault::Indentation(Found::Name(G::NAMES.note(note)))));
        (blanks, Sequel::Nothing)
    }

    /// The first of `count` ends of blocks, which stand `gap` bytes before `position`.
    #[inline]
    fn close_blocks(
        &mut self,
        lines: Indentation,
        count: usize,
        position: usize,
        gap: usize,
    ) -> Lexeme {
        self.state.line =
            if count > 1 { Line::Closing { count: count - 1, gap } } else { Line::Middle };
        let start = position.saturating_sub(gap);
        Lexeme { terminal: lines.dedent, start, end: start }
    }

    /// The next lexeme at the end of the input. The last one ended at `from`, and the text that
    /// skips have opened, if any, is at `unclosed`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end<'input, G: Lexicon<&'input X>, X: Text + ?Sized>(
        &mut self,
        from: usize,
        unclosed: core::ops::Range<usize>,
    ) -> Lexeme {
        let (state, end) = (&mut self.state, unclosed.end);
        if let Mode { number, note: Some(note), must_end: true } = state.mode {
            state.mode = Mode { number, ..Mode::default() };
            self.fault = Some(Fault::Unclosed(Found::Name(G::NAMES.note(note))));
            return Lexeme { terminal: G::LEXER.invalid(), start: unclosed.start, end };
        }
        let terminal = match (G::LEXER.indentation, state.line) {
            (Some(lines), Line::Middle) => lines.newline,
            (Some(lines), _) if state.outer_levels != 0 => {
                (state.outer_levels, state.level) = self.levels.pop(state.outer_levels);
                let gap = if let Line::Ended { gap } = state.line { gap } else { end - from };
                state.line = Line::Ended { gap };
                let start = end.saturating_sub(gap);
                return Lexeme { terminal: lines.dedent, start, end: start };
            }
            _ => return Lexeme { terminal: END, start: end, end },
        };
        state.line = Line::Start;
        Lexeme { terminal, start: end, end }
    }
}

/// Where a line that begins at `start` has its indentation: as in Python, not before a backslash in
/// column 1 that was skipped with its line break.
#[inline]
fn after_joins(skipped: &[u8], mut start: usize) -> usize {
    while let Some([b'\\', rest @ ..]) = skipped.get(start..) {
        match rest {
            [b'\n', ..] => start += 2,
            [b'\r', b'\n', ..] => start += 3,
            _ => break,
        }
    }
    start
}

/// Where the indentation of the line at `start` ends, and its level.
#[inline]
fn measure(bytes: &[u8], start: usize) -> (usize, Level) {
    let has_mark = start == 0 && bytes.starts_with(BYTE_ORDER_MARK);
    let start = if has_mark { BYTE_ORDER_MARK.len() } else { start };
    let mut end = after_spaces(bytes, start);
    let (mut columns, mut characters) = (end - start, end - start);
    loop {
        (columns, characters) = match bytes.get(end) {
            Some(b' ') => (columns + 1, characters + 1),
            Some(b'\t') => ((columns / TAB_WIDTH + 1).saturating_mul(TAB_WIDTH), characters + 1),
            Some(b'\x0C') => (0, 0),
            _ => return (end, Level { columns, characters }),
        };
        end += 1;
    }
}
