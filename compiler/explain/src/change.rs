//! What a fix changes in the surface grammar, and how a notation writes that.

use crate::wrap::{FIGURE_WIDTH, hanging, wrap};
use manche_front::surface::keyword::{escaped, escaped_member};
use manche_front::surface::{self, Alternative, Form, Level, Name, Rule, Spelling};
use manche_lr::automaton::Algorithm;
use manche_lr::grammar::Preference;

/// The indices of a rule and of one of its alternatives.
pub type Place = (usize, usize);

/// One change to a grammar.
#[derive(Clone, Debug)]
pub enum Change {
    /// Runs this construction.
    Algorithm(Algorithm),
    /// Expands this rule where it is used.
    Inline(usize),
    /// Makes these the precedence lines. The present ones are all among them, in their order.
    Levels(Vec<Line>),
    /// Marks an alternative.
    Mark(Place, Mark),
    /// Makes this rule the first symbol of an alternative, in place of a looser one.
    Narrow(Place, usize),
    /// Leaves every conflict open.
    TryAll,
}

/// A precedence line after a change.
#[derive(Clone, Debug)]
pub struct Line {
    /// What it says. New members come last.
    pub level: Level,
    /// The index of the present line that it is, unless it is new.
    pub old: Option<usize>,
}

/// What can be put on an alternative.
#[derive(Clone, Debug)]
pub enum Mark {
    /// `#[prec]`.
    Level(Spelling),
    /// `#[prefer]`.
    Prefer(Preference),
    /// `#[try]`, or with `true` `#[try(first)]`.
    Try(bool),
}

/// Something that a fix shows.
#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// The choice of a construction.
    Algorithm(Algorithm),
    /// That a rule is inline.
    Inline(&'a Rule),
    /// A precedence line.
    Level(&'a Level),
    /// The symbols of an alternative, with these marks.
    Alternative(&'a Alternative, &'a [&'a Mark]),
    /// That every conflict is left open.
    TryAll,
}

/// The notation that a grammar is written in, as far as fixes are concerned.
pub trait Dialect {
    /// `piece` as it would be written.
    fn spell(&self, piece: Piece) -> String;
    /// Whether the grammar's text can express `change`.
    fn allows(&self, change: &Change) -> bool;
    /// Whether it has `#[prefer]`.
    fn has_prefer(&self) -> bool {
        self.allows(&Change::Mark((0, 0), Mark::Prefer(Preference::Shift)))
    }
    /// Whether an alternative takes the level of its last terminal.
    fn has_default_levels(&self) -> bool {
        true
    }
}

/// The notation of `grammar!`.
pub struct Rust;

impl Mark {
    /// The attribute, with its level as `spell` writes it.
    pub fn attribute(&self, spell: &dyn Fn(&Spelling) -> String) -> String {
        match self {
            Mark::Level(level) => format!("#[prec({})]", spell(level)),
            Mark::Prefer(Preference::Shift) => "#[prefer(shift)]".to_owned(),
            Mark::Prefer(Preference::Reduce) => "#[prefer(reduce)]".to_owned(),
            Mark::Try(false) => "#[try]".to_owned(),
            Mark::Try(true) => "#[try(first)]".to_owned(),
        }
    }
}

impl Dialect for Rust {
    fn spell(&self, piece: Piece) -> String {
        let mut words = Vec::new();
        match piece {
            Piece::Algorithm(algorithm) => return format!("#[algorithm({})]", algorithm.keyword()),
            Piece::TryAll => return "#[try] // before `grammar`".to_owned(),
            Piece::Inline(rule) => {
                let public = if rule.public { "pub " } else { "" };
                return format!("#[inline] {public}{}", escaped(&rule.name.text));
            }
            Piece::Level(level) => {
                words.extend(level.allow_unused.then(|| "#[allow(unused)]".to_owned()));
                words.push(level.associativity.keyword().to_owned());
                words.extend(level.members.iter().map(|it| escaped_member(&it.text())));
                return words.join(" ") + ";";
            }
            Piece::Alternative(alternative, marks) => {
                words.extend(marks.iter().map(|it| it.attribute(&|it| escaped(&it.text()))));
                for element in &alternative.elements {
                    let binding =
                        element.binding.as_ref().map_or(String::new(), |it| format!("{it}:"));
                    words.push(format!("{binding}{}", escaped(&element.expression.to_string())));
                }
                words.extend(alternative.elements.is_empty().then(|| "()".to_owned()));
            }
        }
        words.join(" ")
    }

    fn allows(&self, _: &Change) -> bool {
        true
    }
}

/// The marks that `changes` put on the alternative at `place`.
pub fn marks_on(changes: &[Change], place: Place) -> Vec<&Mark> {
    let mut marks = Vec::new();
    for change in changes {
        if let Change::Mark(at, mark) = change
            && *at == place
        {
            marks.push(mark);
        }
    }
    marks
}

/// `alternative` with the rule called `name` as its first symbol.
pub(crate) fn narrowed(alternative: &Alternative, name: &Name) -> Alternative {
    let mut alternative = alternative.clone();
    alternative.elements[0].expression.form = Form::Name(name.clone(), Vec::new());
    alternative
}

/// The lines that tell the user to make `changes`: first the precedence, and then the rest.
pub(crate) fn text(
    surface: &surface::Grammar,
    dialect: &dyn Dialect,
    changes: &[Change],
) -> String {
    let (mut lines, mut marked) = (Vec::new(), Vec::new());
    for change in changes {
        match change {
            Change::Algorithm(it) => lines.push(dialect.spell(Piece::Algorithm(*it))),
            Change::TryAll => lines.push(dialect.spell(Piece::TryAll)),
            Change::Inline(rule) => lines.push(dialect.spell(Piece::Inline(&surface.rules[*rule]))),
            Change::Levels(levels) => lines.insert(0, block(surface, dialect, levels)),
            Change::Narrow(place @ (rule, index), tighter) => {
                let alternative = &surface.rules[*rule].alternatives[*index];
                let alternative = narrowed(alternative, &surface.rules[*tighter].name);
                let text = dialect.spell(Piece::Alternative(&alternative, &[]));
                lines.push(placed(surface, dialect, *place, &text));
            }
            Change::Mark(place, _) if marked.contains(place) => {}
            Change::Mark(place @ (rule, index), _) => {
                marked.push(*place);
                let alternative = &surface.rules[*rule].alternatives[*index];
                let text =
                    dialect.spell(Piece::Alternative(alternative, &marks_on(changes, *place)));
                lines.push(placed(surface, dialect, *place, &text));
            }
        }
    }
    lines.join("\n")
}

fn block(surface: &surface::Grammar, dialect: &dyn Dialect, levels: &[Line]) -> String {
    let had_levels = !surface.levels.is_empty();
    let heading = "// in place of the present precedence lines";
    let mut lines = Vec::from_iter(had_levels.then(|| heading.to_owned()));
    for Line { level, old } in levels {
        let is_same = old.is_some_and(|old| {
            let old = &surface.levels[old];
            (old.associativity, old.members.len()) == (level.associativity, level.members.len())
        });
        let remark = if had_levels && !is_same { " // changed" } else { "" };
        let line = dialect.spell(Piece::Level(level));
        // Only a line that ends with `;` can be broken in every notation that has one.
        let line = if line.ends_with(';') { wrap(&line, 68).replace('\n', "\n    ") } else { line };
        lines.push(line + remark);
    }
    lines.join("\n")
}

/// `text` with a comment that says which alternative it is.
fn placed(surface: &surface::Grammar, dialect: &dyn Dialect, place: Place, text: &str) -> String {
    let rule = &surface.rules[place.0];
    let bare = |it: &Alternative| dialect.spell(Piece::Alternative(it, &[]));
    let own = bare(&rule.alternatives[place.1]);
    let comment = match rule.alternatives.iter().filter(|it| bare(it) == own).count() {
        1 => format!("// in `{}`", rule.name.text),
        _ => format!("// alternative {} of `{}`", place.1 + 1, rule.name.text),
    };
    let line = format!("{text} {comment}");
    if line.chars().count() <= FIGURE_WIDTH {
        line
    } else {
        format!("{comment}\n{}", hanging(text))
    }
}
