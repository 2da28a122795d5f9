//! From text to rules whose alternatives are lists of words, a line at a time.
//!
//! A line that starts with a name and an arrow starts a rule. One that starts with a bar or an arrow
//! adds an alternative, and an indented one continues the last. No word is yet known to be a rule.

use super::annotation::{Annotations, misplaced};
use super::marks::{self, BARS, Quotation, is_blank};
use manche_compiler::diagnostic::{Diagnostic, Location};
use manche_compiler::grammar::{Associativity, Try};

/// Past this many errors, the file is probably not a grammar.
const MAX_ERRORS: usize = 10;

/// Text between blanks, or between quotes.
#[derive(Clone)]
pub(super) struct Word {
    pub text: String,
    pub quoted: bool,
    pub location: Location,
}

impl Word {
    /// Whether it is `text`, without quotes.
    pub fn is(&self, text: &str) -> bool {
        !self.quoted && self.text == text
    }
}

pub(super) struct Alternative {
    pub words: Vec<Word>,
    /// The arrow or bar before it.
    pub opening: Location,
    pub annotations: Annotations,
}

/// A name, an arrow and at least one alternative.
pub(super) struct Rule {
    pub name: Word,
    /// The number in its label.
    pub number: Option<usize>,
    pub alternatives: Vec<Alternative>,
}

/// All that a file holds.
#[derive(Default)]
pub(super) struct Lines {
    pub rules: Vec<Rule>,
    pub levels: Vec<(Associativity, Vec<Word>)>,
    pub starts: Vec<Word>,
    pub inline: Vec<Word>,
    pub tried: Option<Try>,
    /// The comments that follow symbols on their line, each with its marker's place.
    pub remarks: Vec<(Location, String)>,
    /// Whether the rules are written with `:` or `=`.
    pub plain_arrows: bool,
    pub diagnostics: Vec<Diagnostic>,
}

pub(super) fn read(text: &str) -> Lines {
    let mut reader = Reader {
        text,
        at: 0,
        lines: Lines::default(),
        indent: 0,
        arrow: "",
        numbered: false,
        has_columns: false,
        has_bars: text.contains(BARS),
    };
    let has_arrow = |line: &str| head(line.trim_start_matches(is_blank), false, false).is_some();
    reader.lines.plain_arrows =
        !text.split(['\n', '\r']).any(has_arrow) && !starts_with_arrow(text);
    while reader.at < text.len() && reader.lines.diagnostics.len() < MAX_ERRORS {
        reader.line();
        reader.at += marks::run(reader.rest(), |it| matches!(it, '\n' | '\r'));
    }
    if reader.has_columns && reader.lines.rules.iter().all(|rule| rule.number.is_some()) {
        reader.lines.rules.sort_by_key(|rule| rule.number);
    }
    reader.lines
}

/// Whether some rule has its arrow on the line below its name.
fn starts_with_arrow(text: &str) -> bool {
    text.lines().any(|line| marks::arrow(line.trim_start(), false).is_some())
}

impl Lines {
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    /// All that stands on the right-hand sides.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.alternatives().flat_map(|it| &it.words)
    }
}

/// The places of the name and the arrow, if `text` starts a rule.
fn head(text: &str, plain_arrows: bool, over_lines: bool) -> Option<(Location, Location)> {
    let from = |start: usize| {
        let end = start + marks::rule_name(&text[start..])?;
        let arrow =
            end + marks::run(&text[end..], |it| is_blank(it) || over_lines && it.is_whitespace());
        let length = marks::arrow(&text[arrow..], plain_arrows)?;
        // In `p '->' f`, the quote is no prime that has come loose.
        let word = text[arrow..].split(char::is_whitespace).next().unwrap_or_default();
        let is_quoted = ['\'', '"'].into_iter().any(|quote| {
            text[..arrow].strip_suffix(quote).is_some_and(|it| it.ends_with(is_blank))
                && word.ends_with(quote)
        });
        (!is_quoted)
            .then_some((Location { start, end }, Location { start: arrow, end: arrow + length }))
    };
    // In `p1 : a = b` and `R1x -> y`, what looks like a label is the name or part of it.
    let label = marks::label(text).filter(|&end| {
        !text[..end].ends_with(char::is_alphanumeric)
            && (!plain_arrows || !text.starts_with(char::is_alphabetic))
    });
    label
        .and_then(from)
        .or_else(|| from(0).filter(|_| !text.starts_with(|it: char| it.is_ascii_digit())))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    lines: Lines,
    /// How far the last rule is indented.
    indent: usize,
    /// The last rule's arrow.
    arrow: &'a str,
    /// Whether the last rule has a number, so that its further lines may have theirs.
    numbered: bool,
    /// Whether some line has rules side by side.
    has_columns: bool,
    /// Whether the text has a bar anywhere.
    has_bars: bool,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn rest_of_line(&self) -> &'a str {
        marks::first_line(self.rest())
    }

    fn at_line_end(&self) -> bool {
        self.rest().chars().next().is_none_or(|it| matches!(it, '\n' | '\r'))
    }

    fn take(&mut self, length: usize) -> Location {
        self.at += length;
        Location { start: self.at - length, end: self.at }
    }

    /// Skips blanks and `/* comments */`.
    fn skip_blanks(&mut self) {
        loop {
            self.at += marks::run(self.rest(), is_blank);
            let Some(comment) = self.rest().strip_prefix("/*") else { return };
            let opening = self.take(2);
            self.at += comment.find("*/").map_or_else(
                || {
                    let error = Diagnostic::error(opening, "this comment is never closed");
                    self.lines
                        .diagnostics
                        .push(error.help("close it with `*/`, or write `'/*'` for a terminal"));
                    comment.len()
                },
                |end| end + 2,
            );
        }
    }

    fn line(&mut self) {
        let indent = self.rest().chars().take_while(|&it| is_blank(it) && it != '\u{feff}').count();
        self.skip_blanks();
        let line = self.rest_of_line();
        if line.is_empty() || self.declaration() {
            return;
        }
        let plain = self.lines.plain_arrows;
        let last = self.lines.rules.last().and_then(|rule| rule.alternatives.last());
        let (begun, awaited) = (last.is_some(), last.is_some_and(|it| it.words.is_empty()));
        let ended = last.and_then(|it| it.words.last()).is_some_and(|it| it.is(";"));
        let indented = begun && indent > self.indent;
        if marks::attribute(line).is_some() && !awaited {
            let location = self.take(line.len());
            return self.lines.diagnostics.push(misplaced(location));
        }
        if self.comment_line(indented) {
            return;
        }
        if self.rule(plain && (!indented || ended), !indented) {
            self.indent = indent;
            return self.alternatives();
        }
        let opening = |text: &str| {
            let bar = text.chars().next().filter(|it| BARS.contains(it));
            bar.map(char::len_utf8).or_else(|| marks::arrow(text, false))
        };
        let label =
            marks::label(line).filter(|&end| self.numbered && opening(&line[end..]).is_some());
        self.at += label.filter(|_| opening(line).is_none()).unwrap_or(0);
        match opening(self.rest()) {
            Some(length) if begun && self.has_columns => {
                let error = Diagnostic::error(
                    self.take(length),
                    "with rules side by side, this could belong to any column",
                );
                self.lines.diagnostics.push(error.help("give each rule a line of its own"));
            }
            Some(length) if begun => self.open_alternative(length),
            None if begun && line.trim_end() == ";" => {}
            None if indented => self.doubt_continuation(line),
            None if awaited && marks::find_arrow(line).is_none() => {}
            _ => return self.not_a_rule(),
        }
        self.alternatives();
    }

    /// Skips the line if it is a comment, with a warning if it could be meant as something else.
    fn comment_line(&mut self, indented: bool) -> bool {
        let line = self.rest_of_line();
        let Some(marker) = marks::line_comment(line) else { return false };
        let is_directive = marker == "%" && line[1..].starts_with(char::is_lowercase);
        let is_sure = ["#", "//", "```"].contains(&marker) || line.trim_end().ends_with("*)");
        let location = self.take(line.len());
        if !is_sure && (indented || is_directive) {
            let help = if indented {
                "put its first symbol in quotes if it continues the rule, and start it with `#` if not"
            } else {
                "the declarations are `%start`, `%left`, `%right`, `%nonassoc` and `%precedence`"
            };
            let warning = Diagnostic::warning(location, "this line is read as a comment");
            self.lines.diagnostics.push(warning.help(help));
        }
        true
    }

    /// Some manuals list alternatives one a line, with no bars.
    fn doubt_continuation(&mut self, line: &str) {
        let breaks = |from: usize, to: usize| self.text[from..to].contains('\n');
        if let Some(Rule { alternatives, .. }) = self.lines.rules.last()
            && let [Alternative { words, opening, .. }] = &alternatives[..]
            && let Some((first, last)) = words.first().zip(words.last())
            && (!self.has_bars || breaks(opening.end, first.location.start))
            && !breaks(first.location.start, last.location.end)
        {
            let location = Location { start: self.at, end: self.at + line.len() };
            let warning = Diagnostic::warning(location, "this line continues the one above");
            self.lines.diagnostics.push(warning.help("start it with `|` if it is an alternative"));
        }
    }

    fn not_a_rule(&mut self) {
        let line = self.rest_of_line();
        let arrow = marks::find_arrow(line);
        let location = self.take(line.len());
        self.lines.diagnostics.push(match arrow {
            Some(0) => Diagnostic::error(location, "this rule has no name before its arrow"),
            Some(length) => Diagnostic::error(
                Location { end: location.start + line[..length].trim_end().len(), ..location },
                "the left-hand side of a rule must be one name",
            )
            .note("a grammar with several symbols there is not context-free")
            .help("a name with spaces goes in angle brackets, as in `<digit string>`"),
            None => Diagnostic::error(location, "expected a rule, such as `S -> a S b | ε`")
                .help("indent a line that continues a rule, and start a comment with `#` or `//`"),
        });
    }

    /// Reads `%start S`, `%inline A`, `%try`, `%left + -` or `left "+" "-";`, if the line is one of them.
    fn declaration(&mut self) -> bool {
        let line = self.rest_of_line();
        let written = &line[..marks::run(line, |it| !is_blank(it))];
        let keyword = written.strip_prefix('%').unwrap_or(written);
        let as_in_macro = keyword == written;
        if line.split("//").next().map(str::trim_end) == Some("%try") {
            self.lines.tried = Some(Try { is_first: false, location: self.take(line.len()) });
            return true;
        }
        let level = Associativity::ALL.into_iter().find(|it| it.keyword() == keyword);
        let is_statement = line.trim_end().ends_with(';') && head(line, true, false).is_none();
        if level.is_none() && !["%start", "%inline"].contains(&written)
            || as_in_macro && !is_statement
        {
            return false;
        }
        self.at += written.len();
        let mut words = Vec::new();
        while self.more_words() {
            words.extend(self.word());
        }
        // After `%left`, a `;` that stands apart is a terminal.
        if let Some(last) = words.last_mut().filter(|it| !it.quoted && it.text.ends_with(';'))
            && (as_in_macro || !self.text[..last.location.end - 1].ends_with(is_blank))
        {
            last.text.pop();
            words.retain(|it| !it.text.is_empty());
        }
        match level {
            Some(associativity) => self.lines.levels.push((associativity, words)),
            None if keyword == "inline" => self.lines.inline.extend(words),
            None => self.lines.starts.extend(words),
        }
        true
    }

    /// Starts a rule, if a name and an arrow come next.
    fn rule(&mut self, plain_arrows: bool, over_lines: bool) -> bool {
        let rest = self.rest();
        let Some((name, arrow)) = head(rest, plain_arrows, over_lines) else { return false };
        (self.numbered, self.arrow) = (name.start > 0, &rest[arrow.start..arrow.end]);
        self.at += name.start;
        let number = rest[..name.start].trim_matches(|it: char| !it.is_numeric()).parse().ok();
        let text = rest[name.start..name.end].to_owned();
        let word = Word { text, quoted: false, location: self.take(name.end - name.start) };
        self.lines.rules.push(Rule { name: word, number, alternatives: Vec::new() });
        self.at += arrow.start - name.end;
        self.open_alternative(self.arrow.len());
        true
    }

    fn open_alternative(&mut self, length: usize) {
        let opening = self.take(length);
        if let Some(rule) = self.lines.rules.last_mut() {
            let annotations = Annotations::default();
            rule.alternatives.push(Alternative { words: Vec::new(), opening, annotations });
        }
    }

    /// Whether `text` is a `;` or `,` and then another rule, as in `S -> A b; A -> a`.
    fn separates_rules(&self, text: &str) -> bool {
        let Some(rest) = text.strip_prefix([';', ',']) else { return false };
        self.starts_like_rule(rest.trim_start_matches(is_blank))
    }

    /// Whether a wide gap is behind and another rule ahead, as where a book sets rules in columns.
    fn starts_column(&mut self) -> bool {
        let before = &self.text[..self.at];
        let gap = &before[before.trim_end_matches(is_blank).len()..];
        (gap.chars().nth(1).is_some() || gap.contains(['\t', '\u{2003}']))
            && !before[..before.len() - gap.len()].ends_with('\n')
            && !self.alternative().words.is_empty()
            && self.starts_like_rule(self.rest())
    }

    /// Whether `text` starts with a name and the arrow of the last rule.
    fn starts_like_rule(&self, text: &str) -> bool {
        head(text, false, false).is_some_and(|(_, it)| text[it.start..it.end] == *self.arrow)
    }

    /// Reads the rest of the line into the last rule.
    fn alternatives(&mut self) {
        while self.more_words() {
            let rest = self.rest();
            let is_or = rest.strip_prefix("||").is_some_and(marks::is_word_end);
            if let Some(bar) = rest.chars().next().filter(|it| BARS.contains(it) && !is_or) {
                self.open_alternative(bar.len_utf8());
            } else if self.separates_rules(rest) {
                self.at += 1;
                self.skip_blanks();
                self.rule(false, false);
            } else if self.starts_column() {
                self.has_columns = true;
                self.rule(false, false);
            } else if !self.annotation()
                && let Some(word) = self.word()
            {
                if self.is_second_arrow(&word) {
                    let message = format!("this second `{}` is read as a terminal", word.text);
                    let help = "put it in quotes if it is one, or start each rule on its own line";
                    self.lines
                        .diagnostics
                        .push(Diagnostic::warning(word.location, message).help(help));
                }
                self.alternative().words.push(word);
            }
        }
    }

    /// Whether `word` may be the arrow of a rule that was not recognised, as in `S->a A->b`, or in
    /// `first: S → a`.
    fn is_second_arrow(&self, word: &Word) -> bool {
        let arrow = if self.lines.plain_arrows { "→" } else { self.arrow };
        !word.quoted && word.text.contains(arrow) && marks::angled(&word.text).is_none()
    }

    /// The alternative that is being read.
    fn alternative(&mut self) -> &mut Alternative {
        let last = self.lines.rules.last_mut().and_then(|it| it.alternatives.last_mut());
        last.expect("symbols are read only after an arrow")
    }

    /// Reads an attribute, or `%prec` and its level, if one comes next.
    fn annotation(&mut self) -> bool {
        let rest = self.rest();
        let error = if let Some(length) = marks::attribute(rest) {
            let location = self.take(length);
            match self.alternative() {
                Alternative { words, .. } if !words.is_empty() => Some(misplaced(location)),
                Alternative { annotations, .. } => annotations.add(&rest[..length], location).err(),
            }
        } else if rest.strip_prefix("%prec").is_some_and(marks::is_word_end) {
            let location = self.take("%prec".len());
            let has_level = self.more_words() && !self.rest().starts_with(BARS);
            self.alternative().annotations.level = has_level.then(|| self.word()).flatten();
            (!has_level).then(|| Diagnostic::error(location, "expected a level after `%prec`"))
        } else {
            return false;
        };
        self.lines.diagnostics.extend(error);
        true
    }

    /// Skips to the line's next word, past any comment. A `#` that ends an alternative is a word.
    fn more_words(&mut self) -> bool {
        self.skip_blanks();
        if let Some(marker) = ["//", "#"].into_iter().find(|it| self.rest().starts_with(it))
            && self.text[..self.at].ends_with(char::is_whitespace)
            && marks::attribute(self.rest()).is_none()
            && let remark = self.rest_of_line()[marker.len()..].trim()
            && !remark.starts_with(BARS)
            && !(marker == "#" && (remark.starts_with("//") || self.separates_rules(remark)))
            && (marker == "//" || !remark.is_empty())
        {
            let location = self.take(marker.len());
            self.lines.remarks.push((location, remark.to_owned()));
            self.at += self.rest_of_line().len();
        }
        !self.at_line_end()
    }

    fn word(&mut self) -> Option<Word> {
        let rest = self.rest();
        match marks::quotation(rest) {
            Some(Quotation::Closed(text, length)) => {
                return Some(Word { text, quoted: true, location: self.take(length) });
            }
            Some(Quotation::Unclosed) => {
                let location = self.take(self.rest_of_line().len());
                let error = Diagnostic::error(location, "this quotation is never closed");
                self.lines
                    .diagnostics
                    .push(error.help("a quotation mark that is a terminal needs a space after it"));
                return None;
            }
            None => {}
        }
        let ends_word = |&(at, letter): &(usize, char)| {
            let rest = &rest[at..];
            letter.is_whitespace()
                || is_blank(letter)
                || BARS.contains(&letter) && !(at == 1 && self.rest().starts_with("||"))
                || marks::angled(rest).is_some()
                || self.separates_rules(rest)
                || marks::quotes_within_word(rest)
        };
        let plain = || rest.char_indices().skip(1).find(ends_word).map_or(rest.len(), |it| it.0);
        let primes = Some(marks::run(rest, |it| matches!(it, '′' | '″'))).filter(|&it| it > 0);
        let length = marks::angled(rest).or(primes).unwrap_or_else(plain);
        Some(Word { text: rest[..length].to_owned(), quoted: false, location: self.take(length) })
    }
}
