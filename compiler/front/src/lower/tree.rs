//! Turns one alternative into its tree of sequences and choices.
//!
//! `wanted` says whether anything reads a value. Where nothing does, tokens are not pushed and
//! lists do not collect.

use super::Lowerer;
use super::expand::FEWER_CHOICES;
use super::nonterminals::Pending;
use super::semantics::{Part, Sequence, Shape, Value};
use super::types::TypeId;
use crate::surface::{Alternative, Definition, Expression, Form, Meaning, Name, Rule};
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::{Label, Symbol, TerminalId};
use std::borrow::Cow;

/// The most symbols that the arguments of one use of a parameterised rule may hold.
const MAX_ARGUMENT_SIZE: usize = 64;
/// How deep inline rules may be expanded inside each other.
const MAX_INLINE_DEPTH: usize = 32;
/// How deep a tree may be. The later stages recurse on it, and so does rustc on its code.
const MAX_DEPTH: usize = 64;

impl Lowerer<'_> {
    /// Which members of a sequence make its value: the only one, or else those that are not literals.
    /// `";"?` counts as a literal, but `("+" | "-")` does not: which it was is worth knowing.
    pub(super) fn yielding(&self, members: &[impl std::borrow::Borrow<Expression>]) -> Vec<usize> {
        let is_punctuation = |member: &Expression| {
            let mut has_choice = false;
            member.walk(&mut |it| {
                has_choice |= matches!(&it.form, Form::Group(all) if all.len() > 1)
            });
            self.is_literal(member) && !has_choice
        };
        (0..members.len())
            .filter(|&at| members.len() == 1 || !is_punctuation(members[at].borrow()))
            .collect()
    }

    /// Whether `expression` is made of literals alone. `EOF` and the tokens of `indentation` count
    /// as such, since their text says nothing.
    fn is_literal(&self, expression: &Expression) -> bool {
        expression.has_only_names(&|name| match self.scope.get(&name.text) {
            Some(Meaning::Token(it)) => {
                matches!(self.surface.tokens[it].definition, Definition::Layout)
            }
            meaning => meaning == Some(Meaning::End),
        })
    }

    pub(super) fn alternative(
        &mut self,
        rule: usize,
        alternative: usize,
        arguments: &[Expression],
        value_type: TypeId,
        wanted: bool,
    ) -> Sequence {
        let rule = &self.surface.rules[rule];
        let alternative = &rule.alternatives[alternative];
        if alternative.damaged || self.budget == 0 {
            let part = Part::new(self.unknown(alternative.location), alternative.location);
            return Sequence::new(vec![part], Value::Unknown, value_type, alternative.location);
        }
        let members: Vec<Cow<Expression>> = (alternative.elements.iter())
            .map(|element| match arguments {
                [] => Cow::Borrowed(&element.expression),
                _ => Cow::Owned(element.expression.substitute(&rule.parameters, arguments)),
            })
            .collect();
        let (value, value_type) = match &alternative.action {
            Some(action) => (Value::Action(action.clone()), value_type),
            None if value_type == TypeId::UNIT => (Value::Parts(Vec::new()), value_type),
            None => match self.default_value(rule, alternative, &members) {
                Value::Parts(_) if !wanted => (Value::Parts(Vec::new()), TypeId::UNIT),
                value => (value, value_type),
            },
        };
        let mut parts = Vec::with_capacity(members.len());
        for (index, element) in alternative.elements.iter().enumerate() {
            let yielded = matches!(&value, Value::Parts(yielded) if yielded.contains(&index));
            let mut part = self.part(&members[index], yielded || element.binding.is_some());
            if !yielded {
                part.binding.clone_from(&element.binding);
            }
            parts.push(part);
        }
        Sequence {
            lints: alternative.lints.clone(),
            precedence: alternative
                .precedence
                .as_ref()
                .map(|name| self.levels.get(&name.text()).copied()),
            preference: alternative.preference,
            tries: [rule.tried, alternative.tried],
            ..Sequence::new(parts, value, value_type, alternative.location)
        }
    }

    /// The value of an alternative of a typed rule that has no action.
    fn default_value(
        &mut self,
        rule: &Rule,
        alternative: &Alternative,
        members: &[Cow<Expression>],
    ) -> Value {
        let mut yielded = self.yielding(members);
        if yielded.len() > 1 && yielded.iter().any(|&index| !self.is_literal(&members[index])) {
            // Only one can be the value, so beside a name even a choice of literals is not.
            yielded.retain(|&index| !self.is_literal(&members[index]));
        } else if yielded.is_empty() {
            // A parameter is no punctuation, even if its argument is a literal.
            yielded = self.yielding(
                &alternative.elements.iter().map(|it| &it.expression).collect::<Vec<_>>(),
            );
        }
        let reason = match yielded.len() {
            1 => return Value::Parts(yielded),
            0 => "none".to_owned(),
            count => count.to_string(),
        };
        let message =
            format!("this alternative needs an action to give `{}` its value", rule.name.text);
        self.report(
            Diagnostic::error(alternative.location, message)
                .note(format!("without `=>`, it must have one symbol besides literals to take the value from, and it has {reason}"))
                .help("add `=> value`; `name:symbol` gives the action a symbol's value"),
        );
        Value::Unknown
    }

    pub(super) fn part(&mut self, expression: &Expression, wanted: bool) -> Part {
        if self.depth == MAX_DEPTH {
            let message = format!(
                "groups, suffixes and inline rules are nested more than {MAX_DEPTH} deep here"
            );
            self.give_up(expression.location, message, FEWER_CHOICES);
        }
        self.depth += 1;
        let part = self.part_at_depth(expression, wanted);
        self.depth -= 1;
        part
    }

    fn part_at_depth(&mut self, expression: &Expression, wanted: bool) -> Part {
        let location = expression.location;
        let shape = match &expression.form {
            _ if !self.spend(1, location) => self.unknown(location),
            Form::Literal(literal) => {
                let terminal = self.literal(literal);
                self.shifted(terminal, wanted)
            }
            Form::Name(name, arguments) => return self.named(expression, name, arguments, wanted),
            Form::Repetition(list) if !list.may_be_empty => {
                self.generated(expression, Pending::List(list.clone(), wanted))
            }
            Form::Optional(_) | Form::Repetition(_) if self.optionals_apart => {
                self.generated(expression, Pending::Optional(expression.clone(), wanted))
            }
            Form::Optional(_) | Form::Repetition(_) => self.optional(expression, wanted),
            Form::Group(sequences) => {
                let value_type = if wanted { self.type_of(expression) } else { TypeId::UNIT };
                Shape::Choice(
                    sequences
                        .iter()
                        .map(|it| self.group_sequence(it, value_type, wanted, location))
                        .collect(),
                )
            }
        };
        Part::new(shape, location)
    }

    /// `x?`, or a list that may be empty, as the choice between something and nothing.
    pub(super) fn optional(&mut self, expression: &Expression, wanted: bool) -> Shape {
        let location = expression.location;
        let (part, present, absent) = match &expression.form {
            Form::Repetition(list) => {
                let items = self.generated(expression, Pending::List(list.clone(), wanted));
                (Part::new(items, location), Value::Parts(vec![0]), Value::EmptyList)
            }
            Form::Optional(inner) => (self.part(inner, wanted), Value::Present, Value::Absent),
            _ => unreachable!("only `?` and lists can be empty"),
        };
        let value_type = if wanted { self.type_of(expression) } else { TypeId::UNIT };
        let sequence = |parts: Vec<Part>, value: Value| {
            Sequence::new(
                parts,
                if wanted { value } else { Value::Parts(Vec::new()) },
                value_type,
                location,
            )
        };
        Shape::Choice(vec![sequence(vec![part], present), sequence(Vec::new(), absent)])
    }

    fn group_sequence(
        &mut self,
        members: &[Expression],
        value_type: TypeId,
        wanted: bool,
        group: Location,
    ) -> Sequence {
        let yielded = if wanted { self.yielding(members) } else { Vec::new() };
        let parts = (members.iter().enumerate())
            .map(|(index, it)| self.part(it, yielded.contains(&index)))
            .collect();
        let location = yielded.first().map_or(group, |&index| members[index].location);
        Sequence::new(parts, Value::Parts(yielded), value_type, location)
    }

    fn named(
        &mut self,
        expression: &Expression,
        name: &Name,
        arguments: &[Expression],
        wanted: bool,
    ) -> Part {
        let location = expression.location;
        let terminal = match self.scope.get(&name.text) {
            Some(Meaning::Rule(rule))
                if self.surface.rules[rule].parameters.len() == arguments.len() =>
            {
                let shape = self.rule_use(expression, rule, arguments, wanted);
                return Part { label: self.label(rule), ..Part::new(shape, location) };
            }
            Some(Meaning::End) => self.end_terminal(),
            Some(Meaning::Error) => self.error_terminal(location),
            _ => self.terminal(&name.text, location, TypeId::UNKNOWN),
        };
        Part::new(self.shifted(terminal, wanted), location)
    }

    fn rule_use(
        &mut self,
        expression: &Expression,
        index: usize,
        arguments: &[Expression],
        wanted: bool,
    ) -> Shape {
        let (rule, location) = (&self.surface.rules[index], expression.location);
        if !rule.inline
            && let Some(nonterminal) = self.rules[index]
        {
            return Shape::Symbol(Symbol::Nonterminal(nonterminal));
        }
        let mut size = 0;
        expression.walk(&mut |_| size += 1);
        if size > MAX_ARGUMENT_SIZE {
            let message = format!(
                "the arguments of `{}` grow past {MAX_ARGUMENT_SIZE} symbols",
                rule.name.text
            );
            self.give_up(
                location,
                message,
                "a rule that uses itself with a larger argument never stops expanding",
            );
            return self.unknown(location);
        }
        if !rule.inline {
            return self.generated(expression, Pending::Rule(index, arguments.to_vec()));
        }
        let spelling = expression.to_string();
        if self.inlining.contains(&spelling) {
            let message = format!("`{spelling}` is `#[inline]`, so it cannot use itself");
            self.report(
                Diagnostic::error(location, message)
                    .help(format!("remove `#[inline]` from `{}`", rule.name.text)),
            );
            return self.unknown(location);
        }
        if self.inlining.len() == MAX_INLINE_DEPTH {
            let message = format!("inline rules are nested more than {MAX_INLINE_DEPTH} deep");
            self.give_up(location, message, "remove `#[inline]` from some of them");
        }
        self.inlining.push(spelling);
        let value_type = self.rule_type(index, arguments);
        let choices = (0..rule.alternatives.len())
            .map(|it| self.alternative(index, it, arguments, value_type, wanted));
        let shape = Shape::Choice(choices.collect());
        self.inlining.pop();
        shape
    }

    fn generated(&mut self, expression: &Expression, pending: Pending) -> Shape {
        match self.generate(expression, pending) {
            Some(nonterminal) => Shape::Symbol(Symbol::Nonterminal(nonterminal)),
            None => self.unknown(expression.location),
        }
    }

    fn shifted(&mut self, terminal: TerminalId, wanted: bool) -> Shape {
        if wanted {
            self.semantics.terminal_types[terminal.index()] = self.token_types[terminal.index()];
        }
        Shape::Symbol(Symbol::Terminal(terminal))
    }

    pub(super) fn unknown(&mut self, location: Location) -> Shape {
        let terminal = self.placeholder(location);
        self.shifted(terminal, true)
    }

    /// The index in the plain grammar of the label of `rule`.
    pub(super) fn label(&mut self, rule: usize) -> Option<usize> {
        let text = self.surface.rules[rule].label.as_ref()?;
        let labels = &mut self.grammar.labels;
        labels.iter().position(|label| label.rule == rule).or_else(|| {
            labels.push(Label { text: text.clone(), rule, uses: Vec::new() });
            Some(labels.len() - 1)
        })
    }
}
