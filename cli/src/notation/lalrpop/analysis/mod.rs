//! What a file means: its instances, their types, whose values are used, and which macros cannot
//! stay parameterised.

mod instances;
mod markers;
mod tiers;
mod types;

pub(super) use instances::Instance;
pub(super) use markers::Reading;
pub(super) use types::{UNIT, tuple};

use super::Parsed;
use super::code::{bound_names, cut_at_placeholders, mentions};
use super::names::Names;
use super::syntax::{Alternative, File, Kind, Member, Rule, Selection, Symbol, selected};
use markers::Inlining;
use std::collections::{HashMap, HashSet};
use types::Types;

pub(super) struct Analysis<'a> {
    pub(super) file: &'a File,
    pub(super) instances: Vec<Instance>,
    pub(super) types: Types<'a>,
    pub(super) inlining: Inlining,
    /// The symbols whose value is used somewhere.
    wanted: HashSet<String>,
    /// The keys of the instances that are written out as plain rules.
    pub(super) copied: HashSet<String>,
}

impl<'a> Analysis<'a> {
    /// Adds the rules that precedence stands for to `file`, and analyses it.
    pub(super) fn new(file: &'a mut File, names: &mut Names) -> Parsed<Self> {
        tiers::expand(file, names)?;
        let instances = instances::expand(file)?;
        let (types, inlining) = (Types::new(file), Inlining::new(file, &instances));
        let mut wanted = HashSet::new();
        for instance in &instances {
            let rule = &file.rules[instance.rule];
            // A type that is `()` only for some arguments is still built.
            let is_unit = types.of_rule(rule, &instance.arguments)? == UNIT
                && (rule.parameters.is_empty() || rule.value_type.as_deref() == Some(UNIT));
            for alternative in &instance.alternatives {
                for index in used(alternative, is_unit) {
                    want(&alternative.members[index].symbol, &mut wanted);
                }
            }
        }
        let mut analysis =
            Self { file, instances, types, inlining, wanted, copied: HashSet::new() };
        analysis.find_copied();
        Ok(analysis)
    }

    pub(super) fn is_wanted(&self, symbol: &Symbol) -> bool {
        self.wanted.contains(&symbol.to_string())
    }

    pub(super) fn instances_of(&self, rule: usize) -> impl Iterator<Item = &Instance> {
        self.instances.iter().filter(move |it| it.rule == rule)
    }

    /// The alternatives of all instances.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.instances.iter().flat_map(|it| &it.alternatives)
    }

    /// An instance is copied if it differs from the others in more than its symbols, and so is one
    /// that passes an argument on to such an instance.
    fn find_copied(&mut self) {
        let mut pending = Vec::new();
        for (index, rule) in self.file.rules.iter().enumerate() {
            if !rule.parameters.is_empty() {
                pending.extend(self.odd_instances(index, rule));
            }
        }
        let mut passers: HashMap<String, Vec<String>> = HashMap::new();
        for Instance { rule, key, arguments, .. } in &self.instances {
            let symbols = self.file.rules[*rule].alternatives.iter().flat_map(Alternative::symbols);
            for symbol in
                symbols.filter(|it| matches!(it.kind, Kind::Name(..)) && it.has_parameter())
            {
                passers.entry(symbol.with(arguments).to_string()).or_default().push(key.clone());
            }
        }
        while let Some(key) = pending.pop() {
            pending.extend(passers.remove(&key).unwrap_or_default());
            self.copied.insert(key);
        }
    }

    /// The keys of the instances of the macro `rule` that one parameterised rule cannot stand for.
    fn odd_instances(&self, index: usize, rule: &Rule) -> Vec<String> {
        let is_used = |parameter: usize| {
            let mut symbols = rule.alternatives.iter().flat_map(Alternative::symbols);
            symbols.any(|it| matches!(it.kind, Kind::Parameter(_, at) if at == parameter))
        };
        if rule.alternatives.iter().any(|it| it.condition.is_some())
            || !(0..rule.parameters.len()).all(is_used)
        {
            return self.instances_of(index).map(|it| it.key.clone()).collect();
        }
        let readings = |arguments: &[Symbol]| {
            let mut readings = Vec::new();
            for written in &rule.alternatives {
                readings.extend(self.readings(&written.with(arguments).members, rule.is_inline()));
                for group in written.symbols().filter(|it| matches!(it.kind, Kind::Group(_))) {
                    if let Kind::Group(members) = group.with(arguments).kind {
                        readings.extend(self.readings(&members, true));
                    }
                }
            }
            readings
        };
        let is_solid = |it: &&Instance| !it.arguments.iter().any(|it| self.inlining.can_vanish(it));
        let usual = self.instances_of(index).find(is_solid).map(|it| readings(&it.arguments));
        let is_odd = |it: &&Instance| {
            let own = readings(&it.arguments);
            it.arguments.iter().any(Symbol::is_marker)
                || usual.as_ref().map_or(!own.is_empty(), |it| *it != own)
        };
        self.instances_of(index).filter(is_odd).map(|it| it.key.clone()).collect()
    }

    fn readings(&self, members: &[Member], is_inline: bool) -> Vec<Reading> {
        let markers = (0..members.len()).filter(|&at| members[at].symbol.is_marker());
        markers.map(|at| self.inlining.reading(members, at, is_inline)).collect()
    }
}

/// The members of `alternative` whose values it uses, in a rule whose type `is_unit` or not.
pub(super) fn used(alternative: &Alternative, is_unit: bool) -> Vec<usize> {
    let mut members = selected(&alternative.members);
    match &alternative.action {
        Some(action) if cut_at_placeholders(&action.code).len() == 1 => members.retain(|&at| {
            let Selection::Named(pattern) = &alternative.members[at].selection else {
                return false;
            };
            bound_names(pattern).any(|name| mentions(&action.code, name))
        }),
        None if is_unit => members.clear(),
        _ => {}
    }
    members
}

fn want(symbol: &Symbol, wanted: &mut HashSet<String>) {
    wanted.insert(symbol.to_string());
    match &symbol.kind {
        Kind::Repeat(inner, _) => want(inner, wanted),
        Kind::Group(members) => {
            selected(members).into_iter().for_each(|at| want(&members[at].symbol, wanted));
        }
        _ => {}
    }
}
