//! Reads rules, their alternatives and their symbols.

use super::action::expression_length;
use super::attribute::Attributes;
use super::cursor::{Cursor, Parsed, starts_with};
use super::fragment::is_block;
use super::{EntryPoint, Reader, foreign_syntax, must_be_declaration};
use manche_front::surface::{Alternative, Element, Expression, Form, Name, Repetition, Rule};
use manche_lr::diagnostic::{Diagnostic, Location};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

/// How deep groups, arguments and suffixes may nest in one symbol.
const MAX_NESTING: usize = 16;

impl Reader {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        visibility: Option<TokenStream>,
        ident: Ident,
    ) -> Parsed<()> {
        self.check_place(&attributes, "a rule");
        let mut rule = Rule {
            name: cursor.name_of(&ident),
            public: visibility.is_some(),
            inline: attributes.has("inline"),
            allow_unused: attributes.allow_unused,
            tried: attributes.tried,
            label: attributes.label,
            ..Rule::default()
        };
        if let Some(visibility) = visibility {
            match cursor.check_rust_name(&ident) {
                Ok(()) => self.header.entries.push(EntryPoint {
                    rule: self.surface.rules.len(),
                    ident,
                    visibility,
                    docs: attributes.docs,
                }),
                Err(error) => self.diagnostics.push(error),
            }
        }
        let read = self.rule_body(cursor, &mut rule, attributes.lints.as_ref());
        if read.is_err() {
            self.notes.types.extend(rule.value_type.replace(TokenStream::new()));
            rule.alternatives.push(damaged(rule.name.location));
        }
        self.surface.rules.push(rule);
        match read {
            // A rule that is being typed must not take the next declaration with it.
            Err(error) if must_be_declaration(cursor.rest()) => self.report_gap(error),
            read => return read,
        }
        Ok(())
    }

    fn rule_body(
        &mut self,
        cursor: &mut Cursor,
        rule: &mut Rule,
        lints: Option<&TokenStream>,
    ) -> Parsed<()> {
        if cursor.eat("<") {
            rule.parameters = angle_list(cursor, &mut |cursor| cursor.name("a parameter's name"))?;
        }
        let rest = cursor.rest();
        let mut head = (0..rest.len()).take_while(|&at| !starts_with(&rest[at..], ";"));
        if !head.any(|at| is_block(&rest[at])) {
            if cursor.eat(":") {
                rule.value_type = cursor.rust_type().ok();
            }
            let message = format!("`{}` has no `{{ … }}` with its alternatives", rule.name.text);
            return Err(Diagnostic::error(rule.name.location, message).help(foreign_syntax::RULE));
        }
        if cursor.at("->") {
            self.diagnostics.push(cursor.expected("`:`").help(foreign_syntax::RULE));
        }
        if cursor.eat("->") || (!cursor.at("::") && cursor.eat(":")) {
            rule.value_type = Some(cursor.rust_type()?);
        }
        if cursor.at("=") && cursor.rest().get(1).is_some_and(is_block) {
            self.diagnostics.push(cursor.expected("`{`").help("remove the `=`"));
            cursor.position += 1;
        }
        let Some(body) = cursor.group(Delimiter::Brace) else {
            return Err(cursor.expected("`{`").help(foreign_syntax::RULE));
        };
        let mut body = cursor.inside(&body);
        while !body.is_done() {
            let attributes = self.attributes(&mut body);
            self.check_place(&attributes, "an alternative");
            let start = body.here();
            let mut alternative = Alternative { location: start, ..Alternative::default() };
            let alternative = match self.alternative(&mut body, &mut alternative) {
                Ok(()) => Alternative {
                    precedence: attributes.precedence,
                    preference: attributes.preference,
                    tried: attributes.tried,
                    allow_unused: attributes.allow_unused,
                    lints: match (lints, attributes.lints) {
                        (None, own) => own,
                        (outer, own) => Some(quote!(#outer #own)),
                    },
                    ..alternative
                },
                Err(error) => {
                    self.diagnostics.push(error);
                    alternative.action = alternative.action.or(skip_alternative(&mut body));
                    alternative.precedence = attributes.precedence;
                    self.notes.damaged.push((self.surface.rules.len(), alternative));
                    damaged(start)
                }
            };
            if !attributes.is_off {
                rule.alternatives.push(alternative);
            }
        }
        // A habit from yacc that does no harm.
        cursor.eat(";");
        Ok(())
    }

    /// Fills in `alternative`, as far as it can be read.
    fn alternative(&mut self, cursor: &mut Cursor, alternative: &mut Alternative) -> Parsed<()> {
        let first = cursor.position;
        while !(cursor.is_done() || cursor.at(",") || cursor.at("=>")) {
            if cursor.at("|") {
                return Err(cursor
                    .expected("`,` between alternatives")
                    .help("`|` stands only inside a group, as in `(a | b)`"));
            }
            if cursor.at(";") {
                return Err(cursor.expected("`,` between alternatives"));
            }
            let binding = cursor.binding()?;
            let expression = expression(cursor, 0)?;
            if binding.is_some() || !is_empty_group(&expression) {
                alternative.elements.push(Element { binding, expression });
            }
        }
        if cursor.position == first {
            return Err(cursor
                .expected("an alternative")
                .help("the empty alternative is written `()`"));
        }
        alternative.location = alternative.location.to(cursor.previous());
        if cursor.eat("=>") {
            cursor.refuse_foreign_action()?;
            let length = expression_length(cursor.rest());
            if length == 0 && !(cursor.at(";") || cursor.at("=>")) {
                // An editor completes it with the bindings' types, so the alternative stays whole.
                self.diagnostics.push(cursor.expected("an expression"));
                alternative.action = Some(TokenStream::new());
                cursor.eat(",");
                return Ok(());
            }
            let ends_in_block = cursor.rest()[..length].last().is_some_and(is_block);
            alternative.action = Some(cursor.expression("an expression")?);
            if cursor.at("=>") {
                return Err(Diagnostic::error(
                    cursor.here(),
                    "this is a second `=>` in one alternative",
                )
                .help("end the action before it with `,`"));
            }
            if cursor.at(";") {
                return Err(cursor.expected("`,` after the action"));
            }
            if !(ends_in_block || cursor.is_done() || cursor.at(",")) {
                self.diagnostics.push(cursor.expected("`,` after the action"));
            }
        }
        cursor.eat(",");
        Ok(())
    }
}

fn damaged(location: Location) -> Alternative {
    Alternative { damaged: true, location, ..Alternative::default() }
}

/// Moves past the rest of an alternative, and gives its action.
fn skip_alternative(cursor: &mut Cursor) -> Option<TokenStream> {
    while !(cursor.is_done() || cursor.eat(",") || cursor.eat(";")) {
        if cursor.eat("=>") {
            let action = cursor.take(expression_length(cursor.rest()));
            let _ = cursor.eat(",") || cursor.eat(";");
            return Some(action);
        }
        cursor.position += 1;
    }
    None
}

fn is_empty_group(expression: &Expression) -> bool {
    matches!(&expression.form, Form::Group(sequences) if matches!(&sequences[..], [only] if only.is_empty()))
}

/// Reads a symbol with its suffixes.
fn expression(cursor: &mut Cursor, mut depth: usize) -> Parsed<Expression> {
    let mut item = primary(cursor, depth)?;
    while let [TokenTree::Punct(sign), ..] = cursor.rest()
        && matches!(sign.as_char(), '?' | '*' | '+')
    {
        let (start, may_be_empty) = (item.location, sign.as_char() == '*');
        depth += 1;
        check_nesting(cursor, depth)?;
        let is_doubled = starts_separator(sign.as_char(), &cursor.rest()[1..]);
        let form = if cursor.eat("?") {
            Form::Optional(Box::new(item))
        } else if cursor.at("**") || cursor.at("++") || is_doubled {
            cursor.position += 2;
            Form::Repetition(Box::new(Repetition {
                item,
                separator: Some(primary(cursor, depth)?),
                may_be_empty,
            }))
        } else {
            cursor.position += 1;
            Form::Repetition(Box::new(Repetition { item, separator: None, may_be_empty }))
        };
        item = Expression { form, location: start.to(cursor.previous()) };
    }
    Ok(item)
}

/// Whether `sign` comes again, and then a symbol. `macro_rules!` puts a space into `**` and `++`.
fn starts_separator(sign: char, tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(second), next, ..] if second.as_char() == sign && !matches!(next, TokenTree::Punct(_)))
}

fn primary(cursor: &mut Cursor, depth: usize) -> Parsed<Expression> {
    check_nesting(cursor, depth)?;
    cursor.refuse_foreign_symbol()?;
    if let Some(group) = cursor.group(Delimiter::Parenthesis) {
        let sequences = sequences(&mut cursor.inside(&group), depth + 1)?;
        return Ok(Expression { form: Form::Group(sequences), location: cursor.previous() });
    }
    let mut expression = Element::from(cursor.spelling()?).expression;
    if let Form::Name(Name { location, .. }, arguments) = &mut expression.form
        && cursor.eat("<")
    {
        *arguments = angle_list(cursor, &mut |cursor| self::expression(cursor, depth + 1))?;
        expression.location = location.to(cursor.previous());
    }
    Ok(expression)
}

fn sequences(cursor: &mut Cursor, depth: usize) -> Parsed<Vec<Vec<Expression>>> {
    let (mut sequences, mut members) = (Vec::new(), Vec::new());
    while !cursor.is_done() {
        if cursor.eat("|") {
            sequences.push(std::mem::take(&mut members));
        } else if cursor.at(",") {
            return Err(cursor.expected("`|` between the choices of a group"));
        } else if cursor.at("=>") {
            return Err(Diagnostic::error(cursor.here(), "a group cannot have an action")
                .help("make it a rule, and mark that `#[inline]` if it causes a conflict"));
        } else if let Some(binding) = cursor.binding()? {
            return Err(Diagnostic::error(binding.location, "a symbol inside a group cannot be bound")
                .help("bind the whole group, which yields its symbols that are not literals, or make it a rule"));
        } else {
            members.push(expression(cursor, depth)?);
        }
    }
    sequences.push(members);
    Ok(sequences)
}

/// Reads what follows a `<`, up to and with the `>`.
fn angle_list<T>(
    cursor: &mut Cursor,
    item: &mut dyn FnMut(&mut Cursor) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = vec![item(cursor)?];
    while cursor.eat(",") && !cursor.at(">") {
        items.push(item(cursor)?);
    }
    if cursor.at(":") {
        return Err(cursor.expected("`>`").help(foreign_syntax::BINDING));
    }
    cursor.expect(">")?;
    Ok(items)
}

fn check_nesting(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    Err(Diagnostic::error(
        cursor.here(),
        format!("this symbol is nested more than {MAX_NESTING} deep"),
    )
    .help("move part of it into a rule"))
}
