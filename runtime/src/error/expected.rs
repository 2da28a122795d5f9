//! The terminals that could stand at some point, found by trying each on the stack.

use crate::lr::{Outcome, Stacks, Storage};
use crate::tables::{END, Names, Syntax};
use core::fmt::{self, Debug, Display, Formatter};

/// The words of a set that need no heap. Without `alloc` there are no others, and there is room
/// for more of them in an [`Error`](crate::Error) that is still cheap to return.
const INLINE_WORDS: usize = if cfg!(feature = "alloc") { 8 } else { 16 };

/// A terminal of some grammar.
///
/// It displays as its label if it has one, as `` `+` `` if it is a literal, and otherwise as its
/// name or as `end of input`.
#[derive(Clone, Copy)]
pub struct Terminal {
    pub(crate) names: &'static Names,
    pub(crate) index: usize,
}

impl Terminal {
    /// The text of a literal, such as `+`.
    pub fn literal(self) -> Option<&'static str> {
        Some(self.names.literals.get(self.index)).filter(|text| !text.is_empty())
    }

    /// Whether this is the end of input.
    pub fn is_end(self) -> bool {
        self.index == END
    }

    fn shown(self) -> &'static str {
        self.names.shown.get(self.index)
    }
}

impl Display for Terminal {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.pad(self.shown())
    }
}

impl Debug for Terminal {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

impl PartialEq for Terminal {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.shown() == other.shown()
    }
}

impl Eq for Terminal {}

/// An iterator over exactly the terminals that can come next: the declared tokens, then the other
/// literals, each in the grammar's order, and last the end of input.
///
/// It displays as a phrase, such as ``an expression or `)` ``, in which the terminals that start a
/// labelled rule are folded into its label.
#[derive(Clone)]
pub struct Expected {
    pub(crate) names: &'static Names,
    /// A bit for each terminal, and then for each labelled rule that can start here.
    inline: [u32; INLINE_WORDS],
    #[cfg(feature = "alloc")]
    spilled: alloc::boxed::Box<[u32]>,
}

impl Expected {
    pub(crate) const fn can_hold(names: &Names) -> bool {
        cfg!(feature = "alloc") || names.terminal_count + names.label_count <= INLINE_WORDS * 32
    }

    #[inline]
    pub(crate) fn none(names: &'static Names) -> Self {
        Self {
            names,
            inline: [0; INLINE_WORDS],
            #[cfg(feature = "alloc")]
            spilled: alloc::boxed::Box::default(),
        }
    }

    /// What `stacks` can take. `spend` is told the work that each terminal took.
    #[inline]
    pub(crate) fn on<G: Syntax, S: Storage>(
        stacks: &mut Stacks<G, S>,
        mut spend: impl FnMut(usize),
    ) -> Self {
        let names = G::NAMES;
        let mut expected = Self::none(names);
        #[cfg(feature = "alloc")]
        if let Some(more) =
            (names.terminal_count + names.label_count).div_ceil(32).checked_sub(INLINE_WORDS)
        {
            expected.spilled = alloc::vec![0; more].into();
        }
        for terminal in (0..names.terminal_count).filter(|&terminal| Some(terminal) != names.error)
        {
            let (outcome, steps) = stacks.probe(terminal, |state| {
                let can_start = |&label: &usize| names.row_labels.get(G::TABLES.row(state), label);
                for label in (0..names.label_count).filter(can_start) {
                    expected.set(names.terminal_count + label, true);
                }
            });
            spend(steps);
            if outcome != Outcome::Refused {
                expected.set(terminal, true);
            }
        }
        expected
    }

    /// Whether there is no terminal left.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn has(&self, bit: usize) -> bool {
        let word = self.inline.get(bit / 32);
        #[cfg(feature = "alloc")]
        let word = word.or_else(|| self.spilled.get(bit / 32 - INLINE_WORDS));
        word.is_some_and(|word| word & (1 << (bit % 32)) != 0)
    }

    #[inline]
    fn set(&mut self, bit: usize, on: bool) {
        let word = self.inline.get_mut(bit / 32);
        #[cfg(feature = "alloc")]
        let word = word.or_else(|| self.spilled.get_mut(bit / 32 - INLINE_WORDS));
        if let Some(word) = word {
            *word = *word & !(1 << (bit % 32)) | u32::from(on) << (bit % 32);
        }
    }

    /// Keeps each label that stands for terminals which are all here and not yet all named, and
    /// takes those terminals out.
    fn folded(&self) -> Expected {
        let (names, mut folded) = (self.names, self.clone());
        for label in 0..names.label_count {
            let starts = (0..names.terminal_count)
                .filter(|&terminal| names.label_terminals.get(label, terminal));
            if self.has(names.terminal_count + label)
                && starts.clone().all(|it| self.has(it))
                && starts.clone().any(|it| folded.has(it))
            {
                starts.for_each(|terminal| folded.set(terminal, false));
            } else {
                folded.set(names.terminal_count + label, false);
            }
        }
        folded
    }
}

impl Iterator for Expected {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        let index =
            (1..self.names.terminal_count).chain([END]).find(|&terminal| self.has(terminal))?;
        self.set(index, false);
        Some(Terminal { names: self.names, index })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = (0..self.names.terminal_count).filter(|&terminal| self.has(terminal)).count();
        (count, Some(count))
    }
}

impl ExactSizeIterator for Expected {}

impl Display for Expected {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        /// More than this many names no longer help a reader.
        const MOST: usize = 16;
        let (names, folded) = (self.names, self.folded());
        let order = (names.terminal_count..names.terminal_count + names.label_count)
            .chain(1..names.terminal_count)
            .chain([END]);
        let all = order.filter(|&bit| folded.has(bit)).map(|bit| names.shown.get(bit));
        // Several terminals can share a label.
        let distinct = all
            .clone()
            .enumerate()
            .filter(|&(at, name)| !all.clone().take(at).any(|it| it == name));
        let count = distinct.clone().count();
        let shown = if count > MOST { MOST - 4 } else { count };
        for (at, (_, name)) in distinct.take(shown).enumerate() {
            let before = if at == 0 {
                ""
            } else if at + 1 == count {
                " or "
            } else {
                ", "
            };
            write!(formatter, "{before}{name}")?;
        }
        match count {
            0 => formatter.write_str("nothing"),
            _ if count > shown => write!(formatter, " or one of {} others", count - shown),
            _ => Ok(()),
        }
    }
}

impl Debug for Expected {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        Iterator::eq(self.clone(), other.clone())
    }
}

impl Eq for Expected {}
