//! Numbers the terminals: the end of input, the declared tokens, then literals as they are met.

use super::Lowerer;
use super::types::{Type, TypeId};
use crate::surface::{Definition, EOF, ERROR, Form, Input, Literal, Spelling};
use manche_lr::diagnostic::Location;
use manche_lr::grammar::{Precedence, Terminal, TerminalId};

impl Lowerer<'_> {
    pub(super) fn declare_terminals(&mut self) {
        let surface = self.surface;
        for (level, line) in surface.levels.iter().enumerate() {
            for member in &line.members {
                self.levels
                    .entry(member.text())
                    .or_insert(Precedence { level, associativity: line.associativity });
            }
        }
        self.add_terminal("end of input".to_owned(), surface.name.location, TypeId::UNIT);
        for (index, token) in surface.tokens.iter().enumerate() {
            let name = token.spelling.text();
            if let Some(known) = self.terminals.get(&name) {
                // Of the modes that declare a terminal, one is enough to label it.
                if let Some(first) = &mut self.grammar.terminals[known.index()].declaration
                    && token.label.is_some()
                    && surface.tokens[*first].label.is_none()
                {
                    *first = index;
                }
                continue;
            }
            let value_type = match &token.definition {
                Definition::EndOfInput => {
                    let end = &mut self.grammar.terminals[TerminalId::END.index()];
                    end.precedence = end.precedence.or(self.levels.get(&name).copied());
                    self.terminals.insert(name, TerminalId::END);
                    continue;
                }
                Definition::Damaged => TypeId::UNKNOWN,
                Definition::External { value: Some((written, _)), .. } => {
                    self.semantics.types.intern(Type::Written(written.clone(), Vec::new()))
                }
                _ => self.text_type(),
            };
            let id = self.add_terminal(name, token.spelling.location(), value_type);
            let terminal = &mut self.grammar.terminals[id.index()];
            terminal.declaration = Some(index);
            if let Spelling::Literal(literal) = &token.spelling {
                terminal.literal = Some(literal.bytes.clone());
            }
        }
        for alternative in surface.rules.iter().flat_map(|rule| &rule.alternatives) {
            alternative.walk(&mut |expression| {
                if let Form::Literal(literal) = &expression.form {
                    self.literal(literal);
                }
            });
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> TerminalId {
        let id = self.terminal(&literal.quoted(), literal.location, self.text_type());
        self.grammar.terminals[id.index()].literal.get_or_insert_with(|| literal.bytes.clone());
        id
    }

    pub(super) fn error_terminal(&mut self, location: Location) -> TerminalId {
        let id = self.terminal(ERROR, location, TypeId::UNIT);
        self.grammar.error = Some(id);
        id
    }

    /// The end of input, where a rule names it. Its value is the empty text.
    pub(super) fn end_terminal(&mut self) -> TerminalId {
        let end = &mut self.grammar.terminals[TerminalId::END.index()];
        (end.name, end.precedence) = (EOF.to_owned(), self.levels.get(EOF).copied());
        self.token_types[TerminalId::END.index()] = self.text_type();
        TerminalId::END
    }

    /// The terminal spelled `name`, which is added with `value_type` if it is new.
    pub(super) fn terminal(
        &mut self,
        name: &str,
        location: Location,
        value_type: TypeId,
    ) -> TerminalId {
        match self.terminals.get(name) {
            Some(&known) => known,
            None => self.add_terminal(name.to_owned(), location, value_type),
        }
    }

    /// A new terminal that stands for something unreadable, and so conflicts with nothing.
    pub(super) fn placeholder(&mut self, location: Location) -> TerminalId {
        self.add_terminal("…".to_owned(), location, TypeId::UNKNOWN)
    }

    fn add_terminal(&mut self, name: String, location: Location, value_type: TypeId) -> TerminalId {
        let id = TerminalId::new(self.grammar.terminals.len());
        let precedence = self.levels.get(&name).copied();
        self.terminals.insert(name.clone(), id);
        self.grammar.terminals.push(Terminal {
            name,
            literal: None,
            precedence,
            declaration: None,
            location,
        });
        self.token_types.push(value_type);
        self.semantics.terminal_types.push(TypeId::UNIT);
        id
    }

    pub(super) fn text_type(&self) -> TypeId {
        if matches!(self.surface.input, Input::Text | Input::Bytes) {
            TypeId::TEXT
        } else {
            TypeId::UNIT
        }
    }
}
