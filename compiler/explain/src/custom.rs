//! What terminals customarily mean: the sign that each stands for, and how tightly that binds.

use manche_front::surface::{self, Definition};
use manche_lr::grammar::Associativity::{self, Left, Right};
use manche_lr::grammar::{Grammar, TerminalId};

/// How tightly something binds. Only equal strengths share a precedence line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rank {
    /// A tier, loosest first, and the order within it. Orders are even, to leave room between them.
    pub strength: (u8, isize),
    pub associativity: Associativity,
}

pub(crate) const fn rank(tier: u8, associativity: Associativity) -> Rank {
    Rank { strength: (tier, 0), associativity }
}

/// A form such as `if c then x`, which reaches as far to the right as it can.
pub(crate) const OPEN_ENDED: Rank = rank(3, Right);
const WORDY_NOT: Rank = rank(11, Right);
const EQUALITY: Rank = rank(12, Left);
const RANGE: Rank = rank(15, Left);
const SUM: Rank = rank(20, Left);
const XOR: Rank = rank(17, Left);
const UNFAMILIAR: u8 = 24;
pub(crate) const PREFIX: Rank = rank(25, Right);
/// Operands that stand side by side.
pub(crate) const ADJACENT: Rank = rank(27, Left);
pub(crate) const POSTFIX: Rank = rank(28, Left);

const INFIX: [(Rank, &str); 22] = [
    (rank(1, Left), ";"),
    (rank(2, Left), ","),
    (rank(4, Right), "= := <- += -= *= /= %= &= |= ^= <<= >>= >>>= **= //= &&= ||= ??= .= ..="),
    (rank(5, Right), "? if"),
    (rank(6, Right), "-> => ==> implies"),
    (Rank { strength: (6, -2), associativity: Left }, "<-> iff"),
    (rank(7, Right), "?? ?:"),
    (rank(8, Left), "|| or \\/ ∨ orelse"),
    (rank(9, Left), "xor ^^"),
    (rank(10, Left), "&& and /\\ ∧ andalso"),
    (EQUALITY, "== != <> ~= === !== =~ !~ ≠"),
    (rank(13, Left), "< <= > >= =< <=> ≤ ≥ in is not instanceof like between"),
    (rank(14, Left), "|>"),
    (RANGE, ".. ... ..<"),
    (rank(16, Left), "|"),
    (rank(18, Left), "&"),
    (rank(19, Left), "<< >> >>>"),
    (SUM, "+ - ++ −"),
    (rank(21, Left), "* / % // div mod rem × ÷ · ∗"),
    (rank(23, Left), "as"),
    (rank(26, Right), "^ ** ↑"),
    (POSTFIX, ". ?."),
];

/// Keywords that take one operand and bind as tightly as a sign does.
const TIGHT_WORDS: &str = "addressof alignof await clone delete neg new ref sizeof typeof void";

/// Each sign, and then the usual names of its token, in lower case and without `_`.
const NAMES: &str = "; semi semicolon  , comma  = assign equals equal  := becomes walrus  \
    ? question quest qmark  -> arrow rarrow  => fatarrow darrow  || oror lor logor barbar pipepipe  \
    && andand land logand ampamp  == eq eqeq equalequal isequal  != ne neq noteq notequal bangequal  \
    < lt less lessthan langle  <= le leq lte lesseq lessequal  > gt greater greaterthan rangle  \
    >= ge geq gte greatereq greaterequal  .. dotdot range  | pipe bar bitor bor  \
    & amp ampersand bitand band  << shl lshift leftshift shiftleft  \
    >> shr rshift rightshift shiftright  + plus add addop  - minus sub dash  \
    * star times mul mult multiply asterisk mulop  / slash divide  % percent modulo  \
    ^ caret hat  ** pow power starstar  . dot period  ! bang excl  ~ tilde  \
    += pluseq plusassign addassign  -= minuseq minusassign subassign  \
    *= stareq starassign mulassign  /= slasheq slashassign divassign  \
    ( lparen lpar leftparen openparen  ) rparen rpar rightparen closeparen  \
    { lbrace lcurly leftbrace openbrace  [ lbracket lbrack leftbracket";

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

/// What `terminal` looks like in an input, in lower case: its text if that is fixed, or else the sign
/// that its name stands for, or else its name. Also whether it is known to be just that text.
pub(crate) fn sign(
    surface: &surface::Grammar,
    grammar: &Grammar,
    id: TerminalId,
) -> (String, bool) {
    let terminal = &grammar.terminals[id.index()];
    let token = terminal.declaration.map(|it| &surface.tokens[it]);
    let fixed = match (&terminal.literal, token.map(|it| &it.definition)) {
        (Some(text), _) => Some(String::from_utf8_lossy(text).into_owned()),
        (None, Some(Definition::Pattern(pattern))) => only_match(&pattern.source),
        (None, Some(Definition::None)) => token.and_then(|it| it.label.clone()),
        _ => None,
    };
    let is_fixed = fixed.is_some();
    let mut word = fixed.unwrap_or_else(|| terminal.name.clone()).to_lowercase();
    if word.starts_with(char::is_alphabetic) {
        let affixes = ["t", "tk", "tok", "token", "k", "kw", "op", "sym"];
        let parts: Vec<&str> = word.split('_').filter(|it| !affixes.contains(it)).collect();
        let name = parts.concat();
        let named = NAMES.split("  ").find(|it| lists(it, &name)).and_then(|it| it.split_once(' '));
        word = named.map_or(name, |it| it.0.to_owned());
    }
    (word, is_fixed)
}

/// Whether `terminal` usually stands between items or statements.
pub(crate) fn separates(
    surface: &surface::Grammar,
    grammar: &Grammar,
    terminal: TerminalId,
) -> bool {
    lists(", ;", &sign(surface, grammar, terminal).0)
}

/// The text that a regular expression matches, if it plainly matches no other.
fn only_match(pattern: &str) -> Option<String> {
    let (mut text, mut letters) = (String::new(), pattern.chars());
    while let Some(letter) = letters.next() {
        text.push(match letter {
            '\\' => letters.next().filter(char::is_ascii_punctuation)?,
            _ => Some(letter).filter(|&it| !"[(.*+?|^$".contains(it))?,
        });
    }
    Some(text)
}

/// The signs of one grammar. Some mean different things in different company.
pub(crate) struct Customs(Vec<String>);

impl Customs {
    pub fn new(surface: &surface::Grammar, grammar: &Grammar) -> Self {
        let terminals = (0..grammar.terminals.len()).map(TerminalId::new);
        Self(terminals.map(|it| sign(surface, grammar, it).0).collect())
    }

    pub fn sign(&self, terminal: TerminalId) -> &str {
        &self.0[terminal.index()]
    }

    fn has(&self, signs: &str) -> bool {
        self.0.iter().any(|it| lists(signs, it))
    }

    /// The rank of `terminal` between two operands, if it has a customary one.
    pub fn familiar(&self, terminal: TerminalId) -> Option<Rank> {
        match self.sign(terminal) {
            "=" if !self.has("==") && self.has("<> != < <= := and") => Some(EQUALITY),
            "||" if self.has("or") && !self.has("&&") => Some(SUM),
            "/=" if !self.has("+= *=") => Some(EQUALITY),
            "..=" if self.has("..") && !self.has("+=") => Some(RANGE),
            "^" if self.has("**") || self.has("&") && self.has("|") => Some(XOR),
            sign => INFIX.iter().find(|it| lists(it.1, sign)).map(|it| it.0),
        }
    }

    /// The same, or else a rank of its own, by its order of appearance.
    pub fn infix(&self, terminal: TerminalId) -> Rank {
        let own =
            Rank { strength: (UNFAMILIAR, 2 * terminal.index() as isize), associativity: Left };
        self.familiar(terminal).unwrap_or(own)
    }

    /// The rank of `terminal` as all that stands before an operand.
    pub fn prefix(&self, terminal: TerminalId) -> Rank {
        match self.sign(terminal) {
            "not" => WORDY_NOT,
            ".." | "..=" | "..." => RANGE,
            word if word.starts_with(char::is_alphabetic) && !lists(TIGHT_WORDS, word) => {
                OPEN_ENDED
            }
            _ => PREFIX,
        }
    }
}
