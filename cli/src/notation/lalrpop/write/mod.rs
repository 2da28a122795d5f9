//! Writes an analysed file as Rust, in the file's own order and with its own names.

mod action;
mod bindings;
mod header;
mod output;
mod pattern;
mod recovery;
mod rule;
mod symbols;
mod tokens;

use super::analysis::{Analysis, Instance};
use super::code::is_in_word;
use super::names::{Names, camel_case};
use super::syntax::{Alternative, Attribute, Kind, Lexer, Rule, Symbol};
use super::{Converted, Parsed};
use manche_compiler::diagnostic::Location;
use manche_compiler::surface::ERROR;
use manche_compiler::surface::keyword::{NEVER_NAMES, escaped};
use output::{Output, STEP};
use std::collections::{HashMap, HashSet};

struct Writer<'a> {
    analysis: &'a Analysis<'a>,
    /// Those of rules and tokens.
    names: Names,
    /// By the text of a terminal, a rule or a copied instance: how it is written now.
    spellings: HashMap<String, String>,
    /// The texts of the groups that become rules.
    ruled_groups: HashSet<String>,
    helpers: Vec<Helper>,
    has_error_type: bool,
    notes: Vec<(Location, String)>,
}

/// An inline rule that the file did not have.
struct Helper {
    name: String,
    /// All that follows the name.
    body: String,
    /// The first symbol that it stands for.
    location: Location,
}

/// One rule to write: a plain rule, a macro, or the copy of a macro for one instance.
struct Definition<'a> {
    rule: &'a Rule,
    name: String,
    value_type: String,
    parameters: &'a [String],
    /// The arguments of each of its instances.
    uses: Vec<&'a [Symbol]>,
    alternatives: Vec<Alternative>,
    /// Whether it stands for groups, and so has more uses than are known.
    is_group: bool,
}

/// Writes the grammar `name` for the file that has this `text`.
pub(super) fn file(
    analysis: &Analysis,
    text: &str,
    names: Names,
    name: &str,
    attributes: &[String],
) -> Parsed<Converted> {
    let mut writer = Writer {
        analysis,
        names,
        spellings: HashMap::new(),
        ruled_groups: HashSet::new(),
        helpers: Vec::new(),
        has_error_type: analysis.alternatives().flat_map(|it| &it.action).any(|it| it.is_fallible),
        notes: Vec::new(),
    };
    let (file, mut out) = (analysis.file, Output::default());
    writer.reserve_terminals();
    let definitions = writer.definitions()?;
    let mut tokens = Some(writer.tokens()?);
    writer.spell_recovery();
    writer.find_ruled_groups(&definitions);
    writer.uses(&mut out);
    out.line(0, "manche::grammar! {");
    writer.header(&mut out, name, attributes);
    let (comments, place) =
        file.lexer.as_ref().map_or((Default::default(), 0), |it| (it.1.clone(), it.2));
    let mut write_tokens = |out: &mut Output| {
        let Some(tokens) = tokens.take() else { return };
        out.gap();
        out.comments(1, &comments.above, false);
        out.append(tokens);
        out.comments(1, &comments.beside, false);
    };
    for definition in &definitions {
        if file.rules.get(place).is_some_and(|it| it.location <= definition.rule.location) {
            write_tokens(&mut out);
        }
        writer.rule(&mut out, definition)?;
    }
    write_tokens(&mut out);
    for Helper { name, body, location } in &writer.helpers {
        out.gap();
        out.push(&format!("{STEP}#[inline]\n{STEP}"));
        out.located(&format!("{name}{body}"), *location);
        out.end_line(&[]);
    }
    out.comments(1, &file.closing, false);
    out.close(0);
    out.end_line(&[]);
    out.origins.push((0..out.text.len(), file.header.location));
    writer.note_call_sites(name);
    writer.note_runtime(text);
    writer.notes.sort();
    writer.notes.dedup();
    Ok(Converted { rust: out.text, origins: out.origins, notes: writer.notes })
}

impl<'a> Writer<'a> {
    fn reserve_terminals(&mut self) {
        let terminals: Vec<&Symbol> = match self.analysis.file.lexer.as_ref().map(|it| &it.0) {
            Some(Lexer::Match(entries)) => entries.iter().flat_map(|it| &it.terminal).collect(),
            Some(Lexer::Extern { tokens, .. }) => tokens.iter().map(|it| &it.terminal).collect(),
            None => Vec::new(),
        };
        for terminal in terminals {
            if let Kind::Name(name, _) = &terminal.kind {
                self.names.reserve(name);
            }
        }
    }

    /// How a name of the file is written: as it is, if it can be.
    fn own_name(&mut self, name: &str) -> String {
        if name == ERROR || NEVER_NAMES.contains(&name) {
            self.names.fresh(&format!("{name}_"))
        } else if name.starts_with(char::is_numeric) || !name.chars().all(is_in_word) {
            self.names.fresh(&format!("Rule{}", camel_case(name)))
        } else {
            escaped(name)
        }
    }

    fn definitions(&mut self) -> Parsed<Vec<Definition<'a>>> {
        let (analysis, mut definitions) = (self.analysis, Vec::new());
        for (index, rule) in analysis.file.rules.iter().enumerate() {
            if !self.spellings.contains_key(&rule.name) {
                let name = self.own_name(&rule.name);
                self.spellings.insert(rule.name.clone(), name);
            }
            let (copied, instances): (Vec<&Instance>, Vec<&Instance>) =
                analysis.instances_of(index).partition(|it| analysis.copied.contains(&it.key));
            if instances.is_empty() && copied.is_empty() {
                let note = format!("dropped the macro `{}`, which nothing uses", rule.name);
                self.notes.push((rule.location, note));
            } else if !instances.is_empty() {
                let parameter = |(at, name): (usize, &String)| Symbol {
                    kind: Kind::Parameter(name.clone(), at),
                    location: rule.location,
                };
                let parameters: Vec<Symbol> =
                    rule.parameters.iter().enumerate().map(parameter).collect();
                definitions.push(Definition {
                    rule,
                    name: self.spellings[&rule.name].clone(),
                    value_type: analysis.types.of_rule(rule, &parameters)?,
                    parameters: &rule.parameters,
                    uses: instances.iter().map(|it| &it.arguments[..]).collect(),
                    alternatives: rule.alternatives.clone(),
                    is_group: false,
                });
            }
            for instance in copied {
                definitions.push(self.copy(rule, instance)?);
            }
        }
        Ok(definitions)
    }

    /// The plain rule for one `instance` of a macro.
    fn copy(&mut self, rule: &'a Rule, instance: &Instance) -> Parsed<Definition<'a>> {
        let name = self.spellings.entry(instance.key.clone());
        let wish = Some(camel_case(&instance.key)).filter(|it| !it.is_empty());
        let name =
            name.or_insert_with(|| self.names.fresh(wish.as_deref().unwrap_or("Rule"))).clone();
        Ok(Definition {
            rule,
            name,
            value_type: self.analysis.types.of_rule(rule, &instance.arguments)?,
            parameters: &[],
            uses: vec![&[]],
            alternatives: instance.alternatives.clone(),
            is_group: false,
        })
    }

    /// Writes those of the `attributes` that are `kept`, and notes the others.
    fn attributes(
        &mut self,
        out: &mut Output,
        depth: usize,
        attributes: &[Attribute],
        kept: &[&str],
    ) {
        for Attribute { name, text, location } in attributes {
            if kept.contains(&name.as_str()) {
                out.push(&STEP.repeat(depth));
                out.located(&format!("#[{text}]"), *location);
                out.end_line(&[]);
            } else {
                self.notes
                    .push((*location, format!("dropped `#[{text}]`, which means nothing here")));
            }
        }
    }
}
