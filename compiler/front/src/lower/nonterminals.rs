//! Numbers the nonterminals and gives each its alternatives: the start symbols, the rules as
//! written, then instances and lists as they are needed.

use super::Lowerer;
use super::semantics::{Part, Sequence, Shape, Value};
use super::types::{Type, TypeId};
use crate::surface::{Expression, Form, Meaning, Repetition};
use manche_lr::diagnostic::Location;
use manche_lr::grammar::{Nonterminal, NonterminalId, Symbol};

/// The most nonterminals that lists and parameterised rules may add.
const MAX_GENERATED: usize = 5_000;

/// The most tokens in the type of an instance. A type such as `(X, X)` doubles at each level.
const MAX_TYPE_SIZE: usize = 1_000;

/// What a nonterminal's productions are to be made from.
pub(super) enum Pending {
    /// A rule, with its arguments.
    Rule(usize, Vec<Expression>),
    /// A list of one or more items, and whether it collects them.
    List(Box<Repetition>, bool),
    /// An optional symbol that is not expanded in place, and whether it has a value.
    Optional(Expression, bool),
}

impl Lowerer<'_> {
    pub(super) fn declare_rules(&mut self) {
        let rules = &self.surface.rules;
        let is_plain = |index: usize| {
            rules[index].parameters.is_empty()
                && self.scope.get(&rules[index].name.text) == Some(Meaning::Rule(index))
        };
        let plain: Vec<usize> = (0..rules.len()).filter(|&index| is_plain(index)).collect();
        let entries: Vec<usize> =
            plain.iter().copied().filter(|&index| rules[index].public).collect();
        for &index in &entries {
            let mut name = format!("{}'", rules[index].name.text);
            while self.scope.get(&name).is_some() {
                name.push('\'');
            }
            self.add_nonterminal(name, None, rules[index].name.location, TypeId::UNIT);
        }
        self.rules = vec![None; rules.len()];
        for index in plain.into_iter().filter(|&index| rules[index].public || !rules[index].inline)
        {
            let (name, value_type) = (&rules[index].name, self.rule_type(index, &[]));
            let id =
                self.add_nonterminal(name.text.clone(), Some(index), name.location, value_type);
            self.rules[index] = Some(id);
            self.pending.push_back((id, Pending::Rule(index, Vec::new())));
        }
        for (start, &index) in entries.iter().enumerate() {
            let (entry, location) =
                (self.rules[index].expect("an entry was just added"), rules[index].name.location);
            self.grammar.entries.push(entry);
            let mut part = Part::new(Shape::Symbol(Symbol::Nonterminal(entry)), location);
            part.label = self.label(index);
            let mut sequence = Sequence::new(vec![part], Value::Unknown, TypeId::UNIT, location);
            self.add_production(NonterminalId::new(start), None, &mut sequence, 0);
        }
    }

    /// The nonterminal for an instance, a list or an optional symbol; `None` once there are too many.
    pub(super) fn generate(
        &mut self,
        written: &Expression,
        pending: Pending,
    ) -> Option<NonterminalId> {
        let (key, rule) = match &pending {
            Pending::Rule(rule, _) => ((written.to_string(), true), Some(*rule)),
            Pending::List(list, collects) => ((list_spelling(list), *collects), None),
            Pending::Optional(_, wanted) => ((format!("{written} apart"), *wanted), None),
        };
        let (spelling, wanted) = key;
        let key = (spelling.clone(), wanted || self.collecting.contains(&spelling));
        if let Some(&known) = self.generated.get(&key) {
            return Some(known);
        }
        if self.generated.len() == MAX_GENERATED {
            let message = format!(
                "the grammar needs more than {MAX_GENERATED} lists and instances of parameterised rules"
            );
            self.give_up(
                written.location,
                message,
                "look for a rule that uses itself with a larger argument",
            );
            return None;
        }
        let value_type = match &pending {
            _ if !key.1 => TypeId::UNIT,
            Pending::List(list, _) => {
                let item = self.type_of(&list.item);
                self.semantics.types.intern(Type::List(item))
            }
            _ => self.type_of(written),
        };
        let id = self.add_nonterminal(written.to_string(), rule, written.location, value_type);
        let pending = match pending {
            Pending::List(list, _) => Pending::List(list, key.1),
            Pending::Optional(expression, _) => Pending::Optional(expression, key.1),
            rule @ Pending::Rule(..) => rule,
        };
        self.pending.push_back((id, pending));
        self.generated.insert(key, id);
        Some(id)
    }

    pub(super) fn define(&mut self, id: NonterminalId, pending: &Pending) {
        let location = self.grammar.nonterminals[id.index()].location;
        let value_type = self.semantics.nonterminal_types[id.index()];
        match pending {
            Pending::Rule(rule, arguments) => {
                for alternative in 0..self.surface.rules[*rule].alternatives.len() {
                    self.add_alternative(id, Some((*rule, alternative)), &|lowerer| {
                        lowerer.alternative(*rule, alternative, arguments, value_type, true)
                    });
                }
            }
            Pending::List(list, collects) => {
                let value = |value: Value| if *collects { value } else { Value::Parts(Vec::new()) };
                self.add_alternative(id, None, &|lowerer| {
                    let parts = vec![lowerer.part(&list.item, *collects)];
                    Sequence::new(parts, value(Value::FirstItem), value_type, location)
                });
                self.add_alternative(id, None, &|lowerer| {
                    let mut parts =
                        vec![Part::new(Shape::Symbol(Symbol::Nonterminal(id)), location)];
                    parts.extend(
                        list.separator.iter().map(|separator| lowerer.part(separator, false)),
                    );
                    parts.push(lowerer.part(&list.item, *collects));
                    Sequence::new(parts, value(Value::NextItem), value_type, location)
                });
            }
            Pending::Optional(expression, wanted) => self.add_alternative(id, None, &|lowerer| {
                let part = Part::new(lowerer.optional(expression, *wanted), location);
                Sequence::new(vec![part], Value::Parts(vec![0]), value_type, location)
            }),
        }
    }

    pub(super) fn rule_type(&mut self, rule: usize, arguments: &[Expression]) -> TypeId {
        let rule = &self.surface.rules[rule];
        let Some(written) = &rule.value_type else { return TypeId::UNIT };
        if written.is_empty() {
            return TypeId::UNKNOWN;
        }
        let bound = rule.parameters.iter().zip(arguments);
        let arguments = bound
            .map(|(parameter, argument)| (parameter.text.clone(), self.type_of(argument)))
            .collect();
        let id = self.semantics.types.intern(Type::Written(written.clone(), arguments));
        if rule.parameters.is_empty() || self.semantics.types.size(id) <= MAX_TYPE_SIZE {
            return id;
        }
        let message = format!(
            "with its arguments, the type of `{}` grows past {MAX_TYPE_SIZE} tokens",
            rule.name.text
        );
        let help = "name the type with an alias or a struct that mentions each parameter once";
        self.give_up(rule.name.location, message, help);
        TypeId::UNKNOWN
    }

    /// The type of the value of `expression`, which holds no parameters.
    pub(super) fn type_of(&mut self, expression: &Expression) -> TypeId {
        let new = match &expression.form {
            Form::Literal(literal) => {
                let terminal = self.literal(literal);
                return self.token_types[terminal.index()];
            }
            Form::Name(name, arguments) => match self.scope.get(&name.text) {
                Some(Meaning::Rule(rule))
                    if self.surface.rules[rule].parameters.len() == arguments.len() =>
                {
                    return self.rule_type(rule, arguments);
                }
                Some(Meaning::Token(_)) => {
                    return self.token_types[self.terminals[&name.text].index()];
                }
                Some(Meaning::End) => return self.text_type(),
                Some(Meaning::Error) => Type::Unit,
                _ => Type::Unknown,
            },
            Form::Optional(inner) => Type::Option(self.type_of(inner)),
            Form::Repetition(list) => Type::Vec(self.type_of(&list.item)),
            Form::Group(sequences) => {
                let yielded = self.yielding(&sequences[0]);
                Type::Tuple(
                    yielded.into_iter().map(|index| self.type_of(&sequences[0][index])).collect(),
                )
            }
        };
        self.semantics.types.intern(new)
    }

    fn add_nonterminal(
        &mut self,
        name: String,
        rule: Option<usize>,
        location: Location,
        value_type: TypeId,
    ) -> NonterminalId {
        self.grammar.nonterminals.push(Nonterminal {
            name,
            productions: Vec::new(),
            rule,
            location,
        });
        self.semantics.nonterminal_types.push(value_type);
        NonterminalId::new(self.grammar.nonterminals.len() - 1)
    }
}

/// The same text for `x*` and `x+`, which share their nonterminal.
fn list_spelling(list: &Repetition) -> String {
    match &list.separator {
        Some(separator) => format!("({}) ++ ({separator})", list.item),
        None => format!("({})+", list.item),
    }
}
