//! A call or an index at the foot of a tower of rules that starts with the tower's top, as in
//! `atom { sum "(" sum ")" }`. No mark can say that `a + f(x)` calls only `f`; the alternative has to.

use super::stage::Stage;
use crate::change::Change;
use crate::examples::Conflict;
use manche_lr::grammar::{NonterminalId, Production, ProductionId, Symbol};

pub(crate) struct Tower {
    /// A rule for each strength of operators, loosest first, and last the rule of the operands.
    pub rules: Vec<NonterminalId>,
    /// The productions that start with the first of those; first of all the one in the example.
    pub culprits: Vec<ProductionId>,
    /// Whether every row of operands and operators is a sentence of the top, and nothing else uses the
    /// lower rules. Then it does not matter to the language which of the rules a culprit starts with.
    pub is_flat: bool,
}

impl Tower {
    pub fn find(stage: &Stage, shown: &Conflict) -> Option<Self> {
        let nodes = shown.readings.iter().flat_map(|it| &it.tree);
        nodes.filter_map(|it| it.production).find_map(|it| Self::above(stage, it))
    }

    fn above(stage: &Stage, culprit: ProductionId) -> Option<Self> {
        let Stage { grammar, shapes, .. } = stage;
        let production = |id: &ProductionId| &grammar.productions[id.index()];
        let is_suffix =
            |it: &Production| shapes.starts_with_operand(it) && !shapes.ends_with_operand(it);
        let own = Some(production(&culprit)).filter(|it| is_suffix(it))?;
        let Symbol::Nonterminal(top) = own.right[0] else { return None };
        let (mut rules, mut is_flat, mut has_prefix, mut operators) = (vec![top], true, false, 0);
        loop {
            let rule = rules[rules.len() - 1];
            let all = || grammar.nonterminals[rule.index()].productions.iter().map(production);
            let mut units = all().filter(|it| it.right.len() == 1);
            let (Some(unit), None) = (units.next(), units.next()) else { break };
            let (Symbol::Nonterminal(next), lower, this) =
                (unit.right[0], unit.right[0], Symbol::Nonterminal(rule))
            else {
                break;
            };
            let mut others = all().filter(|it| it.right.len() > 1);
            if !shapes.includes(lower, own.left)
                || !others.all(|it| it.right.contains(&this) || it.right.contains(&lower))
            {
                break;
            }
            for other in all().filter(|it| it.right.len() > 1) {
                operators += 1;
                let (first, last) = (other.right[0], other.right[other.right.len() - 1]);
                let between = &other.right[1..other.right.len() - 1];
                let is_prefix = matches!(first, Symbol::Terminal(_)) && last == this;
                let is_chain = !has_prefix
                    && ([first, last] == [this, lower] || [first, last] == [lower, this]);
                has_prefix |= is_prefix;
                is_flat &= (is_prefix || is_chain)
                    && between.iter().all(|it| matches!(it, Symbol::Terminal(_)));
            }
            // Operators that group both ways cannot be chained at will.
            is_flat &= !(all().any(|it| it.right[..].first() == Some(&this))
                && all().any(|it| it.right.last() == Some(&this)));
            rules.push(next);
        }
        let foot = Symbol::Nonterminal(rules[rules.len() - 1]);
        let is_culprit = |it: &Production| {
            is_suffix(it) && it.right[0] == own.right[0] && shapes.includes(foot, it.left)
        };
        let is_lower =
            |it: &Symbol| matches!(it, Symbol::Nonterminal(it) if rules[1..].contains(it));
        let is_inside = |it: &Production| rules[..rules.len() - 1].contains(&it.left);
        is_flat &=
            grammar.productions.iter().all(|it| is_inside(it) || !it.right.iter().any(is_lower));
        let all = (0..grammar.productions.len()).map(ProductionId::new);
        let others = all.filter(|it| *it != culprit && is_culprit(production(it)));
        (operators > 0).then(|| Self {
            culprits: [culprit].into_iter().chain(others).collect(),
            rules,
            is_flat,
        })
    }

    /// The changes that make each culprit start with an operand, if its action is sure to take one.
    pub fn narrowing(&self, stage: &Stage) -> Option<Vec<Change>> {
        let Stage { surface, grammar, .. } = stage;
        let rule = |it: &NonterminalId| grammar.nonterminals[it.index()].rule;
        let (top, foot) = (rule(self.rules.first()?)?, rule(self.rules.last()?)?);
        let written = |it: usize| surface.rules[it].value_type.as_ref().map(ToString::to_string);
        (written(top) == written(foot) && surface.rules[foot].parameters.is_empty())
            .then_some(())?;
        let mut changes = Vec::new();
        for culprit in &self.culprits {
            let place = grammar.productions[culprit.index()].alternative?;
            let first = surface.rules[place.0].alternatives[place.1].elements.first()?;
            (first.expression.to_string() == surface.rules[top].name.text).then_some(())?;
            if !changes.iter().any(|it| matches!(it, Change::Narrow(known, _) if *known == place)) {
                changes.push(Change::Narrow(place, foot));
            }
        }
        Some(changes)
    }
}
