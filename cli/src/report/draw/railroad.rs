//! A railroad diagram for each rule as the user wrote it, so that a repetition is a loop.

use crate::notation::Notation;
use crate::report::context::Report;
use crate::report::document::{Anchor, Figure};
use crate::report::markup::legible;
use manche_compiler::surface::{Alternative, Expression, Form, Rule};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};
use std::collections::HashMap;

/// The most symbols in all diagrams together.
const MAX_SYMBOLS: usize = 4_000;
/// The most alternatives in one diagram.
const MAX_ALTERNATIVES: usize = 50;
/// A wider sequence, in pixels, goes on in the next line.
const MAX_WIDTH: i64 = 900;

type Part = Box<dyn Node>;

/// How many of `rules`, from the first on, can be drawn.
pub fn affordable(rules: &[Rule]) -> usize {
    let mut symbols = 0;
    let fits = |rule: &&Rule| {
        for alternative in rule.alternatives.iter().take(MAX_ALTERNATIVES) {
            symbols += usize::from(alternative.elements.is_empty());
            alternative.walk(&mut |_| symbols += 1);
        }
        symbols <= MAX_SYMBOLS
    };
    rules.iter().take_while(fits).count()
}

pub struct Diagrams<'a> {
    report: &'a Report<'a>,
    /// The index of each rule, by name.
    rules: HashMap<&'a str, usize>,
}

impl<'a> Diagrams<'a> {
    pub fn new(report: &'a Report<'a>) -> Self {
        let names = report.loaded.surface.rules.iter().map(|rule| &*rule.name.text);
        Self { report, rules: names.zip(0..).collect() }
    }

    /// The diagram of the rule at `index`.
    pub fn figure(&self, index: usize) -> Figure {
        let rule = &self.report.loaded.surface.rules[index];
        let track = |alternative: &Alternative| {
            self.sequence(rule, alternative.elements.iter().map(|it| &it.expression))
        };
        let mut tracks: Vec<Part> =
            rule.alternatives.iter().take(MAX_ALTERNATIVES).map(track).collect();
        if rule.alternatives.len() > MAX_ALTERNATIVES {
            let more = rule.alternatives.len() - MAX_ALTERNATIVES;
            tracks.push(Box::new(Comment::new(format!("… {more} more, not drawn"))));
        }
        let parts: Vec<Part> =
            vec![Box::new(SimpleStart), Box::new(Choice::new(tracks)), Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(parts));
        let width = diagram.width().to_string();
        diagram.attr("width".to_owned()).or_insert(width);
        let mut caption = rule.name.text.clone();
        if !rule.parameters.is_empty() {
            let names: Vec<&str> = rule.parameters.iter().map(|it| &*it.text).collect();
            caption += &format!("<{}>", names.join(", "));
        }
        let anchor = Some(Anchor::Rule(index));
        Figure { anchor, caption: caption.into(), svg: diagram.to_string() }
    }

    fn sequence<'b>(&self, rule: &Rule, members: impl Iterator<Item = &'b Expression>) -> Part {
        let (mut lines, mut room): (Vec<Sequence<Part>>, i64) = (Vec::new(), 0);
        for part in members.map(|member| self.part(rule, member)) {
            let width = part.width();
            match lines.last_mut() {
                Some(line) if width <= room => _ = line.push(part),
                _ => {
                    lines.push(Sequence::new(vec![part]));
                    room = MAX_WIDTH;
                }
            }
            room -= width;
        }
        match lines.len() {
            0 => Box::new(Empty),
            1 => Box::new(lines.remove(0)),
            _ => Box::new(Stack::new(lines)),
        }
    }

    fn part(&self, rule: &Rule, expression: &Expression) -> Part {
        let label = || legible(&expression.to_string());
        match &expression.form {
            Form::Literal(literal) if self.report.loaded.notation == Notation::Textbook => {
                let text = String::from_utf8_lossy(&literal.bytes);
                let is_blank = text.contains(char::is_whitespace);
                Box::new(Terminal::new(if is_blank { label() } else { legible(&text) }))
            }
            Form::Literal(_) => Box::new(Terminal::new(label())),
            Form::Name(name, _) if rule.parameters.iter().any(|it| it.text == name.text) => {
                Box::new(NonTerminal::new(label()))
            }
            Form::Name(name, _) => match self.rules.get(&*name.text) {
                None => Box::new(Terminal::new(label())),
                Some(&index) => match self.report.link(Anchor::Rule(index)) {
                    Some(it) => Box::new(Link::new(NonTerminal::new(label()), format!("#{it}"))),
                    None => Box::new(NonTerminal::new(label())),
                },
            },
            Form::Optional(inner) => Box::new(Optional::new(self.part(rule, inner))),
            Form::Repetition(list) => {
                let back = list.separator.as_ref().map(|it| self.part(rule, it));
                let repeat =
                    Repeat::new(self.part(rule, &list.item), back.unwrap_or(Box::new(Empty)));
                if list.may_be_empty { Box::new(Optional::new(repeat)) } else { Box::new(repeat) }
            }
            Form::Group(sequences) => Box::new(Choice::new(
                sequences.iter().map(|members| self.sequence(rule, members.iter())).collect(),
            )),
        }
    }
}
