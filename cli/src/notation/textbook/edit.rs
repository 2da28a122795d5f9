//! Fixes as edits to textbook notation.

use super::marks;
use super::write::quoted;
use crate::notation::edit::{Edit, Editor, File, Levels};
use manche_compiler::diagnostic::Location;
use manche_compiler::explain::change::{Change, Dialect, Piece};
use manche_compiler::surface::{Form, Level, Spelling};

pub(crate) struct TextbookEditor<'a>(pub File<'a>);

impl TextbookEditor<'_> {
    /// A symbol for a precedence line, in quotes wherever it could be taken for something else.
    fn symbol(&self, symbol: &Spelling) -> String {
        let Spelling::Literal(literal) = symbol else { return symbol.text() };
        let text = String::from_utf8_lossy(&literal.bytes);
        let is_plain = text == "/" || text.chars().all(|it| "+-*^=!&.?~@,()[]{}".contains(it));
        if is_plain { text.into_owned() } else { quoted(&text) }
    }

    /// Puts a declaration above the line on which `location` starts.
    fn above(&self, location: Location, line: &str) -> Edit {
        Edit::insert(
            self.0.line_start(location.start),
            format!("{}{line}\n", self.0.indent(location.start)),
        )
    }

    fn above_rules(&self, line: &str) -> Edit {
        self.above(self.0.surface.name.location, line)
    }
}

impl Dialect for TextbookEditor<'_> {
    fn spell(&self, piece: Piece) -> String {
        let mut words: Vec<String> = Vec::new();
        match piece {
            Piece::Algorithm(algorithm) => return format!("--algorithm {}", algorithm.keyword()),
            Piece::TryAll => return "%try".to_owned(),
            Piece::Inline(rule) => {
                return format!("%inline {}", self.0.written(rule.name.location));
            }
            Piece::Level(level) => {
                words.push(format!("%{}", level.associativity.keyword()));
                words.extend(level.members.iter().map(|it| self.symbol(it)));
            }
            Piece::Alternative(alternative, marks) => {
                words.extend(marks.iter().map(|it| it.attribute(&|it| self.symbol(it))));
                for element in &alternative.elements {
                    words.push(match &element.expression.form {
                        Form::Name(name, _)
                            if self.0.surface.rules.iter().any(|it| it.name.text == name.text) =>
                        {
                            name.text.clone()
                        }
                        _ => self.0.written(element.expression.location).to_owned(),
                    });
                }
                words.extend(alternative.elements.is_empty().then(|| "ε".to_owned()));
            }
        }
        words.join(" ")
    }

    fn allows(&self, change: &Change) -> bool {
        !matches!(change, Change::Algorithm(_))
    }
}

impl Editor for TextbookEditor<'_> {
    fn edits(&self, change: &Change) -> Option<Vec<Edit>> {
        let File { surface, .. } = self.0;
        Some(vec![match change {
            Change::Algorithm(_) => return None,
            Change::TryAll => self.above_rules(&self.spell(Piece::TryAll)),
            Change::Inline(rule) => {
                self.above_rules(&self.spell(Piece::Inline(&surface.rules[*rule])))
            }
            Change::Levels(lines) => return self.0.levels(self, lines),
            Change::Mark((rule, index), mark) => {
                let alternative = &surface.rules[*rule].alternatives[*index];
                let (attribute, written) =
                    (mark.attribute(&|it| self.symbol(it)), self.0.written(alternative.location));
                // An empty alternative with no word for that is placed at its arrow or its bar.
                let is_opening =
                    marks::arrow(written, true).is_some() || written.starts_with(marks::BARS);
                match alternative.elements.is_empty() && is_opening {
                    true => Edit::insert(alternative.location.end, format!(" {attribute}")),
                    false => Edit::insert(alternative.location.start, attribute + " "),
                }
            }
            Change::Narrow((rule, index), tighter) => {
                let first = &surface.rules[*rule].alternatives[*index].elements[0].expression;
                Edit::replace(
                    self.0.range(first.location),
                    self.0.written(surface.rules[*tighter].name.location),
                )
            }
        }])
    }

    fn expect_none(&self) -> Vec<Edit> {
        Vec::new()
    }
}

impl Levels for TextbookEditor<'_> {
    fn amend(&self, old: &Level, new: &Level) -> Option<Vec<Edit>> {
        // In front, since the last word can have the line's `;` in it.
        let first = old.members.first()?.location().start;
        let added = new.members[old.members.len()..].iter();
        let mut edits: Vec<Edit> =
            added.map(|it| Edit::insert(first, self.symbol(it) + " ")).collect();
        if old.associativity != new.associativity {
            let keyword = old.associativity.keyword();
            let start = self.0.text()[..first].rfind(keyword)?;
            edits.push(Edit::replace(start..start + keyword.len(), new.associativity.keyword()));
        }
        Some(edits)
    }

    fn add(&self, previous: Option<&Level>, line: &Level) -> Option<Edit> {
        let line = self.spell(Piece::Level(line));
        let Some(previous) = previous else {
            let first = self.0.surface.levels.iter().find_map(|it| it.members.first());
            return Some(
                first
                    .map_or_else(|| self.above_rules(&line), |it| self.above(it.location(), &line)),
            );
        };
        let last = previous.members.last()?.location();
        let end =
            self.0.text()[last.end..].find('\n').map_or(self.0.text().len(), |it| last.end + it);
        Some(Edit::insert(end, format!("\n{}{line}", self.0.indent(last.start))))
    }
}
