//! The small pieces of the notation. Each function looks at the start of a text, and says how many
//! bytes of it are such a piece.

/// Arrows that mean nothing else after a rule's name. Of two that start alike, the longer is first.
pub(super) const ARROWS: &[&str] = &[
    "::==",
    "::=",
    "-->",
    "->",
    "−→",
    "−>",
    "–>",
    "—>",
    "‐>",
    "→",
    "⟶",
    "➔",
    "➝",
    "➞",
    "⭢",
    "↦",
    "==>",
    "=>",
    "⇒",
    "⟹",
    "⩴",
    "∷=",
    "\\rightarrow",
    "\\to",
    "\u{f0ae}",
    "\u{f0e0}",
];

/// Arrows that are also common terminals. They count only in a file that has none of the others.
const PLAIN_ARROWS: &[&str] = &[":=", ":", "="];

/// What separates alternatives.
pub(super) const BARS: [char; 4] = ['|', '∣', '│', '｜'];

/// The ways to write the empty sentence that are never anything else.
pub(super) const EPSILONS: &[&str] =
    &["ε", "ϵ", "ɛ", "𝜀", "𝜖", "Ɛ", "є", "%empty", "\\epsilon", "\\varepsilon"];

/// What people type for one prime.
const PRIMES: [char; 6] = ['\'', '’', '′', 'ʹ', 'ʼ', '´'];
pub(super) const DOUBLE_PRIME: char = '″';

pub(super) fn is_prime(letter: char) -> bool {
    PRIMES.contains(&letter) || letter == DOUBLE_PRIME
}

/// Whether `word` is the empty sentence when it is all of an alternative. Among other symbols it
/// may be a terminal, as in `E -> λ x . E`.
pub(super) fn means_empty(word: &str) -> bool {
    let words =
        ["λ", "Λ", "𝜆", "∊", "epsilon", "eps", "lambda", "\\lambda", "<empty>", "<epsilon>"];
    EPSILONS.iter().chain(&words).any(|it| it.eq_ignore_ascii_case(word))
}

/// Whether `letter` can be part of a name.
pub(super) fn is_name_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || is_prime(letter)
}

/// `word` with every kind of prime as `'`, and its angle brackets in ASCII.
pub fn normalised(word: &str) -> String {
    let word = word.replace(PRIMES, "'").replace(DOUBLE_PRIME, "''");
    match angled(&word) {
        Some(_) => word.replace(['⟨', '〈', '‹'], "<").replace(['⟩', '〉', '›'], ">"),
        None => word,
    }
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
    let is_other = ["-->", "%empty", "%prec "].iter().any(|it| line.starts_with(it));
    let marker =
        ["#", "//", "%", "--", ";;", "(*", "```"].into_iter().find(|it| line.starts_with(it));
    marker.filter(|_| !is_other && attribute(line).is_none())
}

/// An arrow.
pub(super) fn arrow(text: &str, plain: bool) -> Option<usize> {
    let mut arrows = ARROWS.iter().chain(PLAIN_ARROWS.iter().filter(|_| plain));
    arrows.find(|it| text.starts_with(**it)).map(|it| it.len())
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
    Some(end)
}

/// A bullet, or a production's number such as `1.`, `(2)` or `r3:`, with the blanks after it.
pub(super) fn label(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(['•', '◦', '▪', '‣', '·', '*', '-', '–']).or_else(|| {
        let number = text.trim_start_matches(['(', '[']);
        let digits = number.strip_prefix(['r', 'R', 'p', 'P']).unwrap_or(number);
        let rest = digits.trim_start_matches(|it: char| it.is_ascii_digit());
        (rest.len() < digits.len()).then(|| rest.trim_start_matches([')', ']', '.', ':']))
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
