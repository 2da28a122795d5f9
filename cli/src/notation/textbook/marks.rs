//! The small pieces of the notation. Each function looks at the start of a text, and says how many
//! bytes of it are such a piece.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Arrows that mean nothing else after a rule's name, besides those that [`arrow`] puts together.
/// The last two are what the Symbol and Wingdings fonts leave in pasted text.
const ARROWS: &[&str] = &[
    "➔",
    "➜",
    "➝",
    "➞",
    "⭢",
    "⇾",
    "🡒",
    "🡢",
    "🡪",
    "🠖",
    "↦",
    "⟼",
    "⟹",
    "⩴",
    "\\rightarrow",
    "\\longrightarrow",
    "\\Rightarrow",
    "\\to",
    "\u{f0ae}",
    "\u{f0e0}",
];

/// What people type for the shaft of an arrow, or for a minus.
const DASHES: [char; 8] = ['-', '−', '–', '—', '‐', '‑', '─', '－'];

/// Arrows that are also common terminals. They count only in a file that has none of the others.
const PLAIN_ARROWS: &[&str] = &[":=", "≔", ":", "∶", "：", "="];

/// What can stand before the number in a production's label.
const LABELS: &[&str] = &["", "r", "p", "rule", "règle", "regel", "regla", "prod", "production"];

/// What separates alternatives.
pub(super) const BARS: [char; 4] = ['|', '∣', '│', '｜'];

/// The ways to write the empty sentence that are never anything else.
pub(super) const EPSILONS: &[&str] = &[
    "ε",
    "ϵ",
    "ɛ",
    "𝜀",
    "𝜖",
    "𝛆",
    "𝜺",
    "𝝐",
    "Ɛ",
    "ℇ",
    "є",
    "\u{f065}",
    "%empty",
    "\\epsilon",
    "\\varepsilon",
];

/// What people type for one prime.
const PRIMES: [char; 6] = ['\'', '’', '′', 'ʹ', 'ʼ', '´'];
pub(super) const DOUBLE_PRIME: char = '″';

pub(super) fn is_prime(letter: char) -> bool {
    PRIMES.contains(&letter) || letter == DOUBLE_PRIME
}

/// Whether `word` is the empty sentence when it is all of an alternative. Among other symbols it
/// may be a terminal, as in `E -> λ x . E`.
pub(super) fn means_empty(word: &str) -> bool {
    let signs = ["λ", "Λ", "𝜆", "∊", "∈", "Є"];
    let words = ["epsilon", "eps", "lambda", "\\lambda", "<empty>", "<epsilon>"];
    EPSILONS.iter().chain(&signs).chain(&words).any(|it| it.eq_ignore_ascii_case(word))
        || !word.is_ascii() && typed(word) == "ε"
}

/// Whether `letter` can be part of a name.
pub(super) fn is_name_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || is_prime(letter) || is_combining_mark(letter)
}

/// `word` with every kind of prime as `'`, its accents composed, and its angle brackets in ASCII.
pub fn normalised(word: &str) -> String {
    if word.is_ascii() {
        return word.replace(" '", "'");
    }
    let word: String = word.nfc().filter(|&it| it == ' ' || !is_blank(it)).collect();
    let word = word.replace(PRIMES, "'").replace(DOUBLE_PRIME, "''").replace(" '", "'");
    match angled(&word) {
        Some(_) => word.replace(['⟨', '〈', '‹'], "<").replace(['⟩', '〉', '›'], ">"),
        None => word,
    }
}

/// `text` as it would be typed on a keyboard: `*` for `∗`, `-` for `−` and `n` for `𝑛`. Texts that
/// look alike give the same result.
pub fn typed(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.chars() {
        match letter {
            '∗' | '⁎' | '⋆' => plain.push('*'),
            '∶' => plain.push(':'),
            '∣' => plain.push('|'),
            '∕' | '⁄' => plain.push('/'),
            '∼' => plain.push('~'),
            'ˆ' => plain.push('^'),
            DOUBLE_PRIME => plain.push_str("''"),
            _ if is_prime(letter) => plain.push('\''),
            _ if DASHES.contains(&letter) => plain.push('-'),
            _ => decompose_compatible(letter, |part| plain.push(part)),
        }
    }
    plain
}

/// White space within a line, with the invisible characters that come along from slides.
pub(super) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() && !matches!(letter, '\n' | '\r')
        || matches!(letter, '\u{feff}' | '\u{200b}')
}

/// The longest start of `text` whose characters all pass `test`.
pub(super) fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|it| !test(it)).unwrap_or(text.len())
}

/// `text` up to its first line break.
pub(super) fn first_line(text: &str) -> &str {
    &text[..run(text, |it| !matches!(it, '\n' | '\r'))]
}

/// Whether `text` is empty or starts with white space.
pub(super) fn is_word_end(text: &str) -> bool {
    text.chars().next().is_none_or(char::is_whitespace)
}

/// An attribute, such as `#[prefer(shift)]`.
pub(super) fn attribute(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("#[").filter(|it| it.starts_with(char::is_lowercase))?;
    let line = first_line(inside);
    let closing = if line[run(line, char::is_alphabetic)..].starts_with('(') { ")]" } else { "]" };
    Some("#[".len() + line.find(closing)? + closing.len())
}

/// The marker that makes all of `line` a comment.
pub(super) fn line_comment(line: &str) -> Option<&'static str> {
    let is_other =
        arrow(line, false).is_some() || ["%empty", "%prec "].iter().any(|it| line.starts_with(it));
    let marker =
        ["#", "//", "%", "--", ";;", "(*", "```"].into_iter().find(|it| line.starts_with(it));
    marker.filter(|_| !is_other && attribute(line).is_none())
}

/// An arrow: a shaft of any length with a head, `::=` in any font, or one of the listed ones.
pub(super) fn arrow(text: &str, plain: bool) -> Option<usize> {
    let is_equals = |it: char| matches!(it, '=' | '＝');
    let is_colon = |it: char| matches!(it, ':' | '∶' | '：');
    let shaft = run(text, |it| DASHES.contains(&it)).max(run(text, is_equals));
    let head = text[shaft..].strip_prefix(['→', '⟶', '⇒']);
    let head = head.or_else(|| text[shaft..].strip_prefix(['>', '＞']).filter(|_| shaft > 0));
    let colons = text
        .strip_prefix('∷')
        .or_else(|| text.strip_prefix(is_colon)?.trim_start_matches(' ').strip_prefix(is_colon));
    let equals = colons.and_then(|it| it.trim_start_matches(' ').strip_prefix(is_equals));
    let mut listed = ARROWS.iter().chain(PLAIN_ARROWS.iter().filter(|_| plain));
    let rest = head
        .or(equals.map(|it| it.strip_prefix('=').unwrap_or(it)))
        .or_else(|| listed.find_map(|it| text.strip_prefix(it)))?;
    Some(text.len() - rest.len())
}

/// Where the first arrow in `text` starts.
pub(super) fn find_arrow(text: &str) -> Option<usize> {
    let mut before = ' ';
    let mut starts = text.char_indices().filter(|it| std::mem::replace(&mut before, it.1) != it.1);
    starts.find(|it| arrow(&text[it.0..], false).is_some()).map(|it| it.0)
}

/// A name in angle brackets, such as `<digit string>`.
pub(super) fn angled(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨', '〈', '‹'])?;
    let (name, rest) = inside.split_at(run(inside, |it| is_name_part(it) || " -./".contains(it)));
    let rest = rest.strip_prefix(['>', '⟩', '〉', '›'])?;
    // A prime may follow the bracket, but so may a quoted terminal.
    let primed = rest.trim_start_matches(is_prime);
    let rest = if is_word_end(primed) { primed } else { rest };
    (name.starts_with(char::is_alphanumeric) && !name.ends_with(' '))
        .then_some(text.len() - rest.len())
}

/// The name of a rule, where the rule is defined.
pub(super) fn rule_name(text: &str) -> Option<usize> {
    if !text.starts_with(|it: char| it.is_alphanumeric() || it == '_') {
        return angled(text);
    }
    let mut end = run(text, is_name_part);
    while let Some(rest) = text[end..].strip_prefix(['-', '.'])
        && rest.starts_with(char::is_alphanumeric)
    {
        end += 1 + run(rest, is_name_part);
    }
    // Text that is copied from a PDF has `E ′`.
    while let Some(rest) = text[end..].strip_prefix(is_blank).filter(|it| it.starts_with(is_prime))
    {
        end = text.len() - rest.trim_start_matches(is_prime).len();
    }
    Some(end)
}

/// A bullet, or a production's label such as `1.`, `(2)`, `R3 :` or `b)`, with the blanks after it.
pub(super) fn label(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(['•', '◦', '▪', '‣', '·', '*', '-', '–']).or_else(|| {
        let inside = text.trim_start_matches(['(', '[']);
        let (word, rest) = inside.split_at(run(inside, char::is_alphabetic));
        let digits = rest.trim_start_matches(is_blank);
        let after = digits.trim_start_matches(char::is_numeric);
        let closed = if after.len() < digits.len() && LABELS.contains(&&*word.to_lowercase()) {
            after.trim_start_matches([')', ']'])
        } else {
            rest.strip_prefix(')').filter(|_| (1..=4).contains(&word.len()))?
        };
        Some(closed.trim_start_matches(is_blank).strip_prefix(['.', ':', '：']).unwrap_or(closed))
    })?;
    Some(text.len() - rest.trim_start_matches(is_blank).len())
}

/// What a text that starts with a quotation mark holds.
pub(super) enum Quotation {
    /// A terminal, and the bytes that it takes with its quotes.
    Closed(String, usize),
    /// The line ends first.
    Unclosed,
}

/// A quoted terminal. A quotation mark before a blank opens none: it is a terminal itself.
pub(super) fn quotation(text: &str) -> Option<Quotation> {
    let opening = text.chars().next()?;
    let closing: &[char] = match opening {
        '\'' => &['\''],
        '"' => &['"'],
        '`' => &['`', '\''],
        '‘' | '’' => &['’', '‘'],
        '“' | '”' | '„' => &['”', '“'],
        _ => return None,
    };
    let mut rest = &text[opening.len_utf8()..];
    let ends_word =
        |rest: &str| rest.chars().next().is_none_or(|it| it.is_whitespace() || it == '|');
    // People write `'\'` and `'''` without thinking of escapes.
    for only in ['\\', ' ', opening] {
        if let Some(after) = rest.strip_prefix(only).and_then(|it| it.strip_prefix(closing))
            && ends_word(after)
        {
            return Some(Quotation::Closed(only.into(), text.len() - after.len()));
        }
    }
    if is_word_end(rest) {
        return None;
    }
    let mut terminal = String::new();
    while let Some(letter) = rest.chars().next().filter(|it| !matches!(it, '\n' | '\r')) {
        rest = &rest[letter.len_utf8()..];
        if closing.contains(&letter) {
            return Some(Quotation::Closed(terminal, text.len() - rest.len()));
        }
        let (letter, length) = escape(rest).filter(|_| letter == '\\').unwrap_or((letter, 0));
        terminal.push(letter);
        rest = &rest[length..];
    }
    Some(Quotation::Unclosed)
}

/// Whether a quoted terminal starts here, right after a name. In `E'+'E` one does, but in `E'+T'`
/// the marks are primes.
pub(super) fn quotes_within_word(text: &str) -> bool {
    let is_operator = |it: char| it.is_ascii_punctuation() && !"'|_".contains(it);
    match text.strip_prefix('\'').map(|rest| rest.split_at(run(rest, is_operator))) {
        Some((operator, rest)) => !operator.is_empty() && rest.starts_with('\''),
        None => text.starts_with('"') && matches!(quotation(text), Some(Quotation::Closed(..))),
    }
}

/// The character that a backslash before `text` stands for.
fn escape(text: &str) -> Option<(char, usize)> {
    if let Some(digits) = text.strip_prefix("u{") {
        let (digits, rest) = digits.split_at(run(digits, |it| it.is_ascii_hexdigit()));
        let letter = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
        return rest.starts_with('}').then_some((letter, digits.len() + 3));
    }
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        letter @ ('\\' | '\'' | '"') => Some((letter, 1)),
        _ => None,
    }
}
