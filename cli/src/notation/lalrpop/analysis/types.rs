//! The types of symbols, as LALRPOP gives or infers them. A parameter stands for its own type.

use super::super::Parsed;
use super::super::code::pieces;
use super::super::syntax::{File, Kind, Lexer, Member, Rule, Symbol, selected};
use super::instances::holds;
use manche_compiler::diagnostic::Diagnostic;
use std::collections::{HashMap, HashSet};

/// The longest type that is inferred. One such as `(X, X)` doubles with each rule.
const MAX_LENGTH: usize = 10_000;
/// How many rules and groups an inference may pass through, one inside the other.
const MAX_DEPTH: usize = 200;
/// How many symbols the inference of one type may look at.
const MAX_STEPS: usize = 20_000;

pub(crate) const UNIT: &str = "()";

pub(crate) struct Types<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    /// Those of the tokens of `extern`.
    terminals: HashMap<String, String>,
    pub(crate) position: &'a str,
    /// The arguments of `ParseError` and `ErrorRecovery`.
    pub(crate) error_arguments: String,
}

/// One inference.
#[derive(Default)]
struct Search {
    /// The rules that it is inside of, or that have led to nothing.
    barred: HashSet<String>,
    depth: usize,
    steps: usize,
}

impl<'a> Types<'a> {
    pub(super) fn new(file: &'a File) -> Self {
        let (mut terminals, mut token) = (HashMap::new(), "lalrpop_util::lexer::Token<'input>");
        let mut position = "usize";
        if let Some((Lexer::Extern { token_type, tokens }, ..)) = &file.lexer {
            (token, position) = (token_type, file.position_type.as_deref().unwrap_or(UNIT));
            for it in tokens {
                let value = if it.types.is_empty() { token.to_owned() } else { tuple(&it.types) };
                terminals.insert(it.terminal.to_string(), value);
            }
        }
        let error = file.error_type.as_deref().unwrap_or("&'static str");
        Self {
            rules: file.rules.iter().rev().map(|rule| (rule.name.as_str(), rule)).collect(),
            terminals,
            position,
            error_arguments: format!("{position}, {token}, {error}"),
        }
    }

    /// The type of `rule` with these arguments.
    pub(crate) fn of_rule(&self, rule: &Rule, arguments: &[Symbol]) -> Parsed<String> {
        self.rule(rule, arguments, &mut Search::default()).ok_or_else(|| {
            let message = format!("the type of `{}` cannot be inferred", rule.name);
            Diagnostic::error(rule.location, message)
                .help(format!("write it, as in `{}: Type = …`", rule.name))
        })
    }

    fn rule(&self, rule: &Rule, arguments: &[Symbol], search: &mut Search) -> Option<String> {
        let Some(written) = &rule.value_type else {
            let mut plain = rule.alternatives.iter().filter(|it| {
                let condition = it.condition.as_ref();
                it.action.is_none()
                    && condition.is_none_or(|it| holds(it, arguments).unwrap_or(true))
            });
            return plain.find_map(|it| self.members(&it.with(arguments).members, search));
        };
        let parts: Vec<&str> = pieces(written).map(|it| it.1).collect();
        let mut text = String::new();
        for (index, part) in parts.iter().enumerate() {
            let is_in_path =
                index > 0 && parts[index - 1] == "::" || parts.get(index + 1) == Some(&"::");
            match rule.parameters.iter().position(|it| it == part) {
                Some(at) if !is_in_path => text += &self.symbol(&arguments[at], search)?,
                _ => text += part,
            }
        }
        Some(text)
    }

    fn members(&self, members: &[Member], search: &mut Search) -> Option<String> {
        let types =
            selected(members).into_iter().map(|at| self.symbol(&members[at].symbol, search));
        Some(tuple(&types.collect::<Option<Vec<_>>>()?))
    }

    fn symbol(&self, symbol: &Symbol, search: &mut Search) -> Option<String> {
        search.steps += symbol.all().len();
        if search.depth == MAX_DEPTH || search.steps > MAX_STEPS {
            return None;
        }
        search.depth += 1;
        let found = match &symbol.kind {
            Kind::Name(name, arguments) if self.rules.contains_key(name.as_str()) => {
                let key = symbol.to_string();
                let is_new = search.barred.insert(key.clone());
                let found = is_new.then(|| self.rule(self.rules[name.as_str()], arguments, search));
                found.flatten().inspect(|_| _ = search.barred.remove(&key))
            }
            Kind::Literal(_) | Kind::Regex(_) | Kind::Name(..) => {
                Some(self.terminals.get(&symbol.to_string()).map_or("&'input str", |it| it).into())
            }
            Kind::Parameter(name, _) => Some(name.clone()),
            Kind::Repeat(inner, '?') => {
                self.symbol(inner, search).map(|it| format!("Option<{it}>"))
            }
            Kind::Repeat(inner, _) => self.symbol(inner, search).map(|it| format!("Vec<{it}>")),
            Kind::Group(members) => self.members(members, search),
            Kind::Marker(_) => Some(self.position.to_owned()),
            Kind::Recovery => Some(self.recovery()),
        };
        search.depth -= 1;
        found.filter(|it| it.len() <= MAX_LENGTH)
    }

    /// The type of `!`.
    pub(crate) fn recovery(&self) -> String {
        format!("lalrpop_util::ErrorRecovery<{}>", self.error_arguments)
    }
}

/// The only one of `members`, or else their tuple.
pub(crate) fn tuple(members: &[String]) -> String {
    match members {
        [only] => only.clone(),
        _ => format!("({})", members.join(", ")),
    }
}
