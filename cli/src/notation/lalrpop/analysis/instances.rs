//! Expands the macros: each use with other arguments is an instance, with the alternatives whose
//! conditions hold.

use super::super::Parsed;
use super::super::syntax::{Alternative, Condition, File, Kind, Lexer, Rule, Symbol};
use manche_compiler::diagnostic::Diagnostic;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use std::collections::{HashMap, HashSet};

/// The most symbols that one symbol may hold once the arguments are in it.
const MAX_SIZE: usize = 200;
/// The most symbols that all instances together may hold.
const MAX_SYMBOLS: usize = 200_000;

/// A plain rule, or a macro with its arguments.
pub(crate) struct Instance {
    /// The index of its rule.
    pub(crate) rule: usize,
    /// The text of the symbol that stands for it.
    pub(crate) key: String,
    pub(crate) arguments: Vec<Symbol>,
    pub(crate) alternatives: Vec<Alternative>,
}

/// The instances of `file`. Under `#[cfg]`, several rules can have one name.
pub(super) fn expand(file: &File) -> Parsed<Vec<Instance>> {
    let mut rules: HashMap<&str, Vec<usize>> = HashMap::new();
    for (index, rule) in file.rules.iter().enumerate() {
        rules.entry(&rule.name).or_default().push(index);
    }
    check_names(file, &rules)?;
    let plain = file.rules.iter().enumerate().filter(|it| it.1.parameters.is_empty());
    let mut instances = plain
        .map(|(index, rule)| instance(index, rule, rule.name.clone(), Vec::new()))
        .collect::<Parsed<Vec<_>>>()?;
    let (mut known, mut done, mut total) = (HashSet::new(), 0, 0);
    while done < instances.len() {
        let mut found = Vec::new();
        for symbol in instances[done].alternatives.iter().flat_map(Alternative::symbols) {
            let Kind::Name(name, arguments) = &symbol.kind else { continue };
            if arguments.is_empty() || !known.insert(symbol.to_string()) {
                continue;
            }
            let too_far = |limit: String| {
                Diagnostic::error(symbol.location, "this macro expands too far")
                    .note(format!("the limit is {limit}"))
                    .help("look for a macro that uses itself with a larger argument")
            };
            if symbol.all().len() > MAX_SIZE {
                return Err(too_far(format!("{MAX_SIZE} symbols in one use")));
            }
            for &index in &rules[name.as_str()] {
                let rule = &file.rules[index];
                let instance = instance(index, rule, symbol.to_string(), arguments.clone())?;
                total += instance.alternatives.iter().flat_map(Alternative::symbols).count();
                if total > MAX_SYMBOLS {
                    return Err(too_far(format!("{MAX_SYMBOLS} symbols in all instances")));
                }
                found.push(instance);
            }
        }
        instances.extend(found);
        done += 1;
    }
    Ok(instances)
}

fn instance(index: usize, rule: &Rule, key: String, arguments: Vec<Symbol>) -> Parsed<Instance> {
    let mut alternatives = Vec::new();
    for alternative in &rule.alternatives {
        if alternative.condition.as_ref().map_or(Ok(true), |it| holds(it, &arguments))? {
            alternatives.push(alternative.with(&arguments));
        }
    }
    Ok(Instance { rule: index, key, arguments, alternatives })
}

pub(super) fn holds(condition: &Condition, arguments: &[Symbol]) -> Parsed<bool> {
    let argument = &arguments[condition.parameter];
    let Kind::Literal(text) = &argument.kind else {
        return Err(Diagnostic::error(argument.location, "this argument has to be a string")
            .related(condition.location, "it is tested here"));
    };
    let matches = if condition.is_regex {
        let regex = PikeVM::new(&condition.operand).map_err(|_| {
            Diagnostic::error(condition.location, "this is no valid regular expression")
        })?;
        regex.is_match(&mut regex.create_cache(), text.as_str())
    } else {
        *text == condition.operand
    };
    Ok(matches != condition.is_negated)
}

/// Checks that each name is defined, and is given as many arguments as it takes.
fn check_names(file: &File, rules: &HashMap<&str, Vec<usize>>) -> Parsed<()> {
    let terminals: HashSet<String> = match file.lexer.as_ref().map(|it| &it.0) {
        Some(Lexer::Match(all)) => {
            all.iter().flat_map(|it| &it.terminal).map(Symbol::to_string).collect()
        }
        Some(Lexer::Extern { tokens, .. }) => {
            tokens.iter().map(|it| it.terminal.to_string()).collect()
        }
        None => HashSet::new(),
    };
    let alternatives = file.rules.iter().flat_map(|rule| &rule.alternatives);
    for symbol in alternatives.flat_map(Alternative::symbols) {
        let Kind::Name(name, arguments) = &symbol.kind else { continue };
        let counts: Vec<usize> = match rules.get(name.as_str()) {
            Some(all) => all.iter().map(|&it| file.rules[it].parameters.len()).collect(),
            None if terminals.contains(name) => vec![0],
            None => {
                let message = format!("no rule or token is named `{name}`");
                return Err(Diagnostic::error(symbol.location, message));
            }
        };
        if let Some(count) = counts.into_iter().find(|&it| it != arguments.len()) {
            let (plural, given) = (if count == 1 { "" } else { "s" }, arguments.len());
            let message = format!("`{name}` takes {count} argument{plural}, but is given {given}");
            return Err(Diagnostic::error(symbol.location, message));
        }
    }
    Ok(())
}
