//! Fixes as edits to a yacc file. The file stays one that Bison takes.

use super::scan::{self, Token};
use super::{MID_RULE, remark};
use crate::notation::edit::{Edit, Editor, File, Levels};
use manche_compiler::automaton::Algorithm;
use manche_compiler::diagnostic::Location;
use manche_compiler::explain::change::{Change, Dialect, Mark, Piece};
use manche_compiler::surface::{Level, NO_PRECEDENCE, Spelling};

pub(crate) struct YaccEditor<'a> {
    file: File<'a>,
    tokens: Vec<(Token, Location)>,
}

impl<'a> YaccEditor<'a> {
    pub fn new(file: File<'a>) -> Self {
        Self { file, tokens: scan::tokens(file.text()).unwrap_or_default() }
    }

    /// A symbol as the file writes it. A new name has no place there yet.
    fn symbol(&self, symbol: &Spelling) -> String {
        match self.file.written(symbol.location()) {
            "" => symbol.text(),
            written => written.to_owned(),
        }
    }

    fn mark(&self, mark: &Mark) -> String {
        match mark {
            Mark::Level(level) => format!("%prec {}", self.symbol(level)),
            Mark::Try(is_first) => remark::TRY[usize::from(*is_first)].to_owned(),
            Mark::Prefer(_) => unreachable!("yacc does not allow it"),
        }
    }

    /// The index of the token in which `location` ends.
    fn index(&self, location: Location) -> usize {
        self.tokens.partition_point(|it| it.1.end < location.end)
    }

    /// Where the symbol at `location` ends, with its number or its name.
    fn end(&self, location: Location) -> usize {
        let index = self.index(location);
        let has_more =
            matches!(self.tokens.get(index + 1), Some((Token::Number(_) | Token::Reference, _)));
        self.tokens[index + usize::from(has_more)].1.end
    }

    fn directive(&self, level: &Level) -> Option<usize> {
        let before = &self.tokens[..self.index(level.members.first()?.location())];
        before.iter().rposition(|it| matches!(it.0, Token::Directive(_)))
    }

    fn separator(&self) -> usize {
        self.file.surface.name.location.start
    }

    fn is_mid_rule(&self, rule: usize) -> bool {
        self.file.surface.rules[rule].name.text.starts_with(MID_RULE)
    }
}

impl Dialect for YaccEditor<'_> {
    fn spell(&self, piece: Piece) -> String {
        let mut words: Vec<String> = Vec::new();
        match piece {
            Piece::Algorithm(Algorithm::Canonical) => {
                return "%define lr.type canonical-lr".to_owned();
            }
            Piece::Algorithm(algorithm) => {
                return format!("%define lr.type {}", algorithm.max(Algorithm::Lalr).keyword());
            }
            Piece::TryAll => return "%glr-parser".to_owned(),
            Piece::Inline(rule) => return format!("{} {}:", remark::INLINE, rule.name.text),
            Piece::Level(level) => {
                words.push(format!("%{}", level.associativity.keyword()));
                words.extend(level.members.iter().map(|it| self.symbol(it)));
            }
            Piece::Alternative(alternative, marks) => {
                let is_action = self.file.written(alternative.location) == "{"
                    && alternative.elements.is_empty();
                for element in &alternative.elements {
                    let (name, written) = (
                        element.expression.to_string(),
                        self.file.written(element.expression.location),
                    );
                    let is_rule = self.file.surface.rules.iter().any(|it| it.name.text == name);
                    words.push(
                        if written == "{" {
                            "{…}"
                        } else if is_rule {
                            &name
                        } else {
                            written
                        }
                        .to_owned(),
                    );
                }
                words.extend((words.is_empty() && !is_action).then(|| "%empty".to_owned()));
                words.extend(marks.iter().map(|it| self.mark(it)));
                words.extend(is_action.then(|| "{…}".to_owned()));
            }
        }
        words.join(" ")
    }

    fn has_default_levels(&self) -> bool {
        let says = |it: &(Token, Location)| match &it.0 {
            Token::Directive(name) if name.ends_with("default-prec") => {
                Some(!name.starts_with("no"))
            }
            _ => None,
        };
        self.tokens.iter().rev().find_map(says).unwrap_or(true)
    }

    fn allows(&self, change: &Change) -> bool {
        match change {
            Change::Mark(_, Mark::Prefer(_)) => false,
            Change::Mark((rule, _), Mark::Level(level)) => {
                !self.is_mid_rule(*rule) && level.text() != NO_PRECEDENCE
            }
            Change::Inline(rule) => !self.is_mid_rule(*rule),
            _ => true,
        }
    }
}

impl Editor for YaccEditor<'_> {
    fn edits(&self, change: &Change) -> Option<Vec<Edit>> {
        let File { surface, .. } = self.file;
        Some(vec![match change {
            Change::Algorithm(algorithm) => {
                let names_type =
                    |it: &(Token, Location)| self.file.written(it.1).trim_matches('"') == "lr.type";
                let value = self.tokens.get(self.tokens.iter().rposition(names_type)? + 1)?.1;
                let line = self.spell(Piece::Algorithm(*algorithm));
                Edit::replace(self.file.range(value), line.rsplit(' ').next()?)
            }
            Change::TryAll => {
                self.file.line_before(self.separator(), &self.spell(Piece::TryAll), " ")
            }
            Change::Inline(rule) => {
                self.file.line_before(surface.rules[*rule].name.location.start, remark::INLINE, " ")
            }
            Change::Levels(lines) => return self.file.levels(self, lines),
            Change::Mark((rule, index), mark) => {
                let location = surface.rules[*rule].alternatives[*index].location;
                match self.is_mid_rule(*rule) {
                    true => Edit::insert(location.start, self.mark(mark) + " "),
                    false => Edit::insert(self.end(location), format!(" {}", self.mark(mark))),
                }
            }
            Change::Narrow((rule, index), tighter) => {
                let first = &surface.rules[*rule].alternatives[*index].elements[0].expression;
                Edit::replace(self.file.range(first.location), &surface.rules[*tighter].name.text)
            }
        }])
    }

    fn expect_none(&self) -> Vec<Edit> {
        let zeroed = |pair: &[(Token, Location)]| match pair {
            [(Token::Directive(name), _), (Token::Number(1..), count)]
                if name.starts_with("expect") =>
            {
                Some(Edit::replace(self.file.range(*count), "0"))
            }
            _ => None,
        };
        self.tokens.windows(2).filter_map(zeroed).collect()
    }
}

impl Levels for YaccEditor<'_> {
    fn amend(&self, old: &Level, new: &Level) -> Option<Vec<Edit>> {
        let (directive, last) = (self.directive(old)?, old.members.last()?.location());
        let keyword = self.tokens[directive].1;
        // After a tag, a symbol would get that type.
        let has_tag = self.tokens[directive..self.index(last)].iter().any(|it| it.0 == Token::Tag);
        let at = if has_tag { keyword.end } else { self.end(last) };
        let added = new.members[old.members.len()..].iter();
        let mut edits: Vec<Edit> =
            added.map(|it| Edit::insert(at, format!(" {}", self.symbol(it)))).collect();
        if old.associativity != new.associativity {
            edits.push(Edit::replace(
                self.file.range(keyword),
                format!("%{}", new.associativity.keyword()),
            ));
        }
        Some(edits)
    }

    fn add(&self, previous: Option<&Level>, line: &Level) -> Option<Edit> {
        let line = self.spell(Piece::Level(line));
        let Some(previous) = previous else {
            let first = self.file.surface.levels.first().and_then(|it| self.directive(it));
            let at = first.map_or(usize::MAX, |it| self.tokens[it].1.start).min(self.separator());
            return Some(self.file.line_before(at, &line, " "));
        };
        let (start, end) = (
            self.tokens[self.directive(previous)?].1.start,
            self.end(previous.members.last()?.location()),
        );
        // Among the rules, a declaration has to end with `;`.
        Some(match end > self.separator() {
            true => Edit::insert(end, format!("; {line}")),
            false => self.file.line_after(end, self.file.indent(start), &line, " "),
        })
    }
}
