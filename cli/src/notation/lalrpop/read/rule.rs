//! Reads rules, their alternatives and their symbols.

use super::super::Parsed;
use super::super::code::{Piece, tokens};
use super::super::syntax::{
    Action, Alternative, Attribute, Condition, Kind, Member, Rule, Selection, Side, Symbol,
};
use super::cursor::Cursor;
use super::{end_item, list};
use manche_compiler::diagnostic::Diagnostic;
use manche_compiler::surface::keyword::escaped;

/// How deep groups, arguments, suffixes and tuple patterns may nest in one symbol.
const MAX_NESTING: usize = 16;

pub(super) fn rule(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    above: Vec<String>,
) -> Parsed<Rule> {
    let mut rule = Rule { attributes, ..Rule::default() };
    if cursor.eat("pub") {
        rule.visibility = Some("pub".to_owned());
        if cursor.eat("(") {
            rule.visibility = Some(format!("pub({})", cursor.fragment("a path", ")")?));
            cursor.expect(")")?;
        }
    }
    let start = cursor.here();
    rule.name = cursor.name("a rule")?;
    rule.location = cursor.since(start);
    if cursor.eat("<") {
        rule.parameters = list(cursor, ">", |cursor| cursor.name("a parameter's name"))?;
    }
    if cursor.eat(":") {
        rule.value_type = Some(cursor.fragment("a type", "=")?);
    }
    cursor.expect("=")?;
    let reader = Symbols { parameters: &rule.parameters };
    rule.comments.above = above;
    rule.comments.above.extend(cursor.comments().into_iter().filter(|it| !it.is_empty()));
    if cursor.eat("{") {
        while !cursor.at("}") {
            let above = cursor.comments();
            let alternative = reader.alternative(cursor)?;
            end_item(cursor, "}")?;
            let comments = cursor.comments_of_item(above);
            rule.alternatives.push(Alternative { comments, ..alternative });
        }
        rule.closing = cursor.comments();
        cursor.expect("}")?;
        cursor.eat(";");
    } else {
        rule.alternatives.push(reader.alternative(cursor)?);
        cursor.expect(";")?;
    }
    rule.comments = cursor.comments_of_item(rule.comments.above);
    Ok(rule)
}

/// Reads a string, a regular expression or a name.
pub(super) fn terminal(cursor: &mut Cursor) -> Parsed<Symbol> {
    let start = cursor.here();
    let kind = match cursor.peek() {
        (Piece::Quoted, written) if written.starts_with('r') => {
            cursor.advance(written.len());
            let quoted = written[1..].trim_matches('#');
            Kind::Regex(quoted[1..quoted.len() - 1].to_owned())
        }
        (Piece::Quoted, _) => Kind::Literal(cursor.string()?),
        _ => Kind::Name(cursor.name("a symbol")?, Vec::new()),
    };
    Ok(Symbol { kind, location: cursor.since(start) })
}

/// Reads the symbols of one rule.
struct Symbols<'a> {
    parameters: &'a [String],
}

impl Symbols<'_> {
    fn alternative(&self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let (attributes, start) = (cursor.attributes()?, cursor.here());
        let mut members = Vec::new();
        while !["=>", ",", ";", "}", "if"].iter().any(|it| cursor.at(it)) {
            members.push(self.member(cursor, 0)?);
        }
        let location = if members.is_empty() { start } else { cursor.since(start) };
        let condition = if cursor.eat("if") { Some(self.condition(cursor)?) } else { None };
        let mut action = None;
        if cursor.at("=>@") && members.is_empty() {
            cursor.advance(2);
            members.push(self.member(cursor, 0)?);
        } else if cursor.at("=>") {
            let is_fallible = cursor.eat("=>?") || !cursor.eat("=>");
            let code = Some(cursor.code()?).filter(|it| !it.is_empty()).unwrap_or("()");
            action = Some(Action { code: code.to_owned(), is_fallible });
        } else if members.is_empty() {
            return Err(cursor.expected("an alternative"));
        }
        Ok(Alternative { attributes, members, condition, action, location, ..Default::default() })
    }

    fn condition(&self, cursor: &mut Cursor) -> Parsed<Condition> {
        let (start, name) = (cursor.here(), cursor.name("a parameter of the macro")?);
        let parameter = self.parameters.iter().position(|it| *it == name).ok_or_else(|| {
            Diagnostic::error(start, format!("`{name}` is no parameter of this rule"))
        })?;
        let operator = ["==", "!=", "~~", "!~"].into_iter().find(|it| cursor.eat(it));
        let operator = operator.ok_or_else(|| cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
        Ok(Condition {
            parameter,
            is_negated: operator.starts_with('!'),
            is_regex: operator.ends_with('~'),
            operand: cursor.string()?,
            location: cursor.since(start),
        })
    }

    fn member(&self, cursor: &mut Cursor, depth: usize) -> Parsed<Member> {
        let start = cursor.here();
        if !cursor.eat("<") {
            return Ok(Member { selection: Selection::None, symbol: self.symbol(cursor, depth)? });
        }
        let ends_pattern = |it: &&str| matches!(*it, ":" | "<" | ">" | "{" | "}" | ";");
        let selection = match tokens(cursor.rest()).find(ends_pattern) {
            Some(":") if depth > 0 => {
                let message = "a symbol inside a group or an argument cannot have a name";
                return Err(Diagnostic::error(start, message));
            }
            Some(":") => {
                let pattern = pattern(cursor, 0)?;
                cursor.expect(":")?;
                Selection::Named(pattern)
            }
            _ => Selection::Anonymous,
        };
        let symbol = self.symbol(cursor, depth)?;
        cursor.expect(">")?;
        Ok(Member { selection, symbol })
    }

    fn symbol(&self, cursor: &mut Cursor, mut depth: usize) -> Parsed<Symbol> {
        check_nesting(cursor, depth)?;
        let start = cursor.here();
        let kind = if cursor.eat("(") {
            let mut members = Vec::new();
            while !cursor.eat(")") {
                members.push(self.member(cursor, depth + 1)?);
            }
            Kind::Group(members)
        } else if cursor.eat("@L") {
            Kind::Marker(Side::Ahead)
        } else if cursor.eat("@R") {
            Kind::Marker(Side::Behind)
        } else if cursor.eat("!") {
            Kind::Recovery
        } else {
            match terminal(cursor)?.kind {
                // A blank before the `<` would make it the start of the next symbol.
                Kind::Name(name, _) if cursor.is_joined() && cursor.eat("<") => {
                    let argument = |cursor: &mut Cursor| Ok(self.member(cursor, depth + 1)?.symbol);
                    Kind::Name(name, list(cursor, ">", argument)?)
                }
                Kind::Name(name, none) => match self.parameters.iter().position(|it| *it == name) {
                    Some(index) => Kind::Parameter(name, index),
                    None => Kind::Name(name, none),
                },
                quoted => quoted,
            }
        };
        let mut symbol = Symbol { kind, location: cursor.since(start) };
        while let Some(sign) = cursor.rest().chars().next().filter(|it| "?*+".contains(*it)) {
            depth += 1;
            check_nesting(cursor, depth)?;
            cursor.advance(1);
            let kind = Kind::Repeat(Box::new(symbol), sign);
            symbol = Symbol { kind, location: cursor.since(start) };
        }
        Ok(symbol)
    }
}

/// Reads `x`, `mut x`, or a tuple of such patterns.
fn pattern(cursor: &mut Cursor, depth: usize) -> Parsed<String> {
    check_nesting(cursor, depth)?;
    if cursor.eat("(") {
        let members = list(cursor, ")", |cursor| pattern(cursor, depth + 1))?;
        return Ok(format!(
            "({}{})",
            members.join(", "),
            if members.len() == 1 { "," } else { "" }
        ));
    }
    let prefix = if cursor.eat("mut") { "mut " } else { "" };
    Ok(format!("{prefix}{}", escaped(&cursor.name("a name")?)))
}

fn check_nesting(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let message = format!("this symbol is nested more than {MAX_NESTING} deep");
    Err(Diagnostic::error(cursor.here(), message).help("move part of it into a rule"))
}
