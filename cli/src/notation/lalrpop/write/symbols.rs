//! Spells symbols. Manche's group yields its members that are not literals, so a group that selects
//! other members, or positions, becomes an inline rule.

use super::super::Parsed;
use super::super::names::Names;
use super::super::syntax::{Alternative, Kind, Member, Rule, Selection, Symbol, selected};
use super::output::Output;
use super::{Definition, Helper, Writer};
use manche_compiler::surface::ERROR;
use manche_compiler::surface::keyword::escaped;

/// What the rule for a group is called that selects only its first, second or later member.
const ORDINALS: [&str; 5] = ["First", "Second", "Third", "Fourth", "Nth"];

impl Writer<'_> {
    pub(super) fn spelling(&self, symbol: &Symbol) -> Option<&String> {
        self.spellings.get(&symbol.to_string())
    }

    /// Finds the groups that become rules. LALRPOP has one nonterminal for the lists of one group,
    /// and two could conflict. So a group is a rule either everywhere or nowhere.
    pub(super) fn find_ruled_groups(&mut self, definitions: &[Definition]) {
        let mut families: Vec<Vec<Symbol>> = Vec::new();
        for definition in definitions {
            let symbols = definition.alternatives.iter().flat_map(Alternative::symbols);
            for group in symbols.filter(|it| matches!(it.kind, Kind::Group(_))) {
                families.push(definition.uses.iter().map(|it| group.with(it)).collect());
            }
        }
        loop {
            let ruled: Vec<_> =
                families.extract_if(.., |it| it.iter().any(|it| self.needs_rule(it))).collect();
            if ruled.is_empty() {
                return;
            }
            self.ruled_groups.extend(ruled.iter().flatten().map(Symbol::to_string));
        }
    }

    fn needs_rule(&self, group: &Symbol) -> bool {
        let Kind::Group(members) = &group.kind else { return false };
        self.ruled_groups.contains(&group.to_string())
            || self.analysis.is_wanted(group) && self.yielded(members) != selected(members)
    }

    /// The members that make the value in Manche, where nothing is bound.
    pub(super) fn yielded(&self, members: &[Member]) -> Vec<usize> {
        let mut written: Vec<usize> =
            (0..members.len()).filter(|&at| !members[at].symbol.is_marker()).collect();
        if written.len() > 1 {
            written.retain(|&at| !self.is_literal(&members[at].symbol));
        }
        written
    }

    fn is_literal(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            Kind::Repeat(inner, _) => self.is_literal(inner),
            Kind::Group(members) => {
                !self.ruled_groups.contains(&symbol.to_string())
                    && members.iter().all(|it| it.symbol.is_marker() || self.is_literal(&it.symbol))
            }
            _ => self.spelling(symbol).is_some_and(|it| it.starts_with('"')),
        }
    }

    /// `symbol` in Manche's notation, in a rule that is used with these `arguments` among others.
    pub(super) fn symbol(&mut self, symbol: &Symbol, arguments: &[Symbol]) -> Parsed<String> {
        if let Some(spelling) = self.spelling(symbol) {
            return Ok(spelling.clone());
        }
        Ok(match &symbol.kind {
            Kind::Name(name, own) => {
                let own = self.symbols(own.iter(), arguments)?;
                applied(self.spellings.get(name).unwrap_or(name), &own)
            }
            Kind::Parameter(name, _) => escaped(name),
            Kind::Repeat(inner, sign) if matches!(inner.kind, Kind::Repeat(..)) => {
                format!("({}){sign}", self.symbol(inner, arguments)?)
            }
            Kind::Repeat(inner, sign) => format!("{}{sign}", self.symbol(inner, arguments)?),
            Kind::Group(members) => {
                let written = members.iter().map(|it| &it.symbol).filter(|it| !it.is_marker());
                let (written, group) = (self.symbols(written, arguments)?, symbol.with(arguments));
                match group.kind {
                    Kind::Group(ref all) if self.ruled_groups.contains(&group.to_string()) => {
                        applied(&self.group_rule(all, &group)?, &written)
                    }
                    _ => format!("({})", written.join(" ")),
                }
            }
            Kind::Marker(_) => {
                let selection = Selection::None;
                self.group_rule(&[Member { selection, symbol: symbol.clone() }], symbol)?
            }
            Kind::Recovery => ERROR.to_owned(),
            Kind::Literal(_) | Kind::Regex(_) => symbol.to_string(),
        })
    }

    fn symbols<'s>(
        &mut self,
        symbols: impl Iterator<Item = &'s Symbol>,
        arguments: &[Symbol],
    ) -> Parsed<Vec<String>> {
        symbols.map(|it| self.symbol(it, arguments)).collect()
    }

    /// The name of the rule for groups like this one. It has a parameter for each symbol.
    fn group_rule(&mut self, members: &[Member], group: &Symbol) -> Parsed<String> {
        let (mut letters, location) = (Names::default(), group.location);
        letters.reserve(self.analysis.types.position);
        let (mut rule, mut arguments) = (Rule { location, ..Rule::default() }, Vec::new());
        let (mut members, mut parameters) = (members.to_vec(), Vec::new());
        let open = members.iter_mut().filter(|it| !it.symbol.is_marker());
        for (member, letter) in open.zip(('A'..='Z').cycle()) {
            rule.parameters.push(letters.fresh(&letter.to_string()));
            let kind = Kind::Parameter(rule.parameters[arguments.len()].clone(), arguments.len());
            arguments.push(std::mem::replace(&mut member.symbol, Symbol { kind, location }));
            parameters.push(member.symbol.clone());
        }
        let wish = match selected(&members)[..] {
            _ if arguments.is_empty() => "Position",
            _ if arguments.len() < members.len() => "Spanned",
            [only] => ORDINALS[only.min(ORDINALS.len() - 1)],
            _ => "Tuple",
        };
        rule.alternatives.push(Alternative { members, location, ..Alternative::default() });
        let definition = Definition {
            rule: &rule,
            name: String::new(),
            value_type: self.analysis.types.of_rule(&rule, &parameters)?,
            parameters: &rule.parameters,
            uses: vec![&arguments],
            alternatives: rule.alternatives.clone(),
            is_group: true,
        };
        let mut body = Output::default();
        self.rule_body(&mut body, &definition)?;
        Ok(self.helper(wish, body.text, group))
    }

    /// The name of the inline rule with this `body`, which stands for `symbol`.
    pub(super) fn helper(&mut self, wish: &str, body: String, symbol: &Symbol) -> String {
        if let Some(known) = self.helpers.iter().find(|it| it.body == body) {
            return known.name.clone();
        }
        let name = self.names.fresh(wish);
        self.helpers.push(Helper { name: name.clone(), body, location: symbol.location });
        name
    }
}

/// `name<a, b>`, or `name` without arguments.
pub(super) fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}
