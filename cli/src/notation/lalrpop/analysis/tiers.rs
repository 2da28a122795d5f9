//! Replaces `#[precedence]` and `#[assoc]` with a rule for each level, which is what they mean.
//!
//! Manche's precedence lines settle conflicts by terminals instead, and can give another language.

use super::super::Parsed;
use super::super::code::tokens;
use super::super::names::Names;
use super::super::syntax::{Alternative, Attribute, File, Kind, Member, Rule, Selection, Symbol};
use manche_compiler::diagnostic::Diagnostic;
use std::collections::BTreeMap;

pub(super) fn expand(file: &mut File, names: &mut Names) -> Parsed<()> {
    let place = file.lexer.as_ref().map(|it| it.2);
    for (index, rule) in std::mem::take(&mut file.rules).into_iter().enumerate() {
        let mut attributes = rule.alternatives.iter().flat_map(|it| &it.attributes);
        match attributes.any(|it| it.name == "precedence" || it.name == "assoc") {
            true => file.rules.extend(tiers(rule, names)?),
            false => file.rules.push(rule),
        }
        if let Some(lexer) = file.lexer.as_mut().filter(|_| place == Some(index + 1)) {
            lexer.2 = file.rules.len();
        }
    }
    Ok(())
}

/// The rules for the levels of `rule`, loosest first. That one keeps the name.
fn tiers(mut rule: Rule, names: &mut Names) -> Parsed<Vec<Rule>> {
    let mut levels: BTreeMap<u32, Vec<(String, Alternative)>> = BTreeMap::new();
    let (mut level, mut side) = (None, String::new());
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        let mut take = |name: &str| {
            let index = alternative.attributes.iter().position(|it| it.name == name)?;
            Some(alternative.attributes.remove(index))
        };
        if let Some(attribute) = take("precedence") {
            level = Some(argument(&attribute, "level", "1", |it| it.parse().ok())?);
            side = "all".to_owned();
        }
        if let Some(attribute) = take("assoc") {
            let known =
                |it: &str| ["left", "right", "none", "all"].contains(&it).then(|| it.into());
            side = argument(&attribute, "side", "left", known)?;
        }
        let message = "the first alternative needs a `#[precedence]`, since others have one";
        let level = level.ok_or_else(|| Diagnostic::error(alternative.location, message))?;
        levels.entry(level).or_default().push((side.clone(), alternative));
    }
    let (mut rules, count): (Vec<Rule>, _) = (Vec::new(), levels.len());
    for (level, alternatives) in levels {
        let mut tier = rule.clone();
        if rules.len() + 1 < count {
            tier.name = names.fresh(&format!("{}{level}", rule.name));
            (tier.visibility, tier.closing) = (None, Vec::new());
            tier.comments = Default::default();
            tier.comments.above.push(String::new());
        }
        let tighter = rules.last().map(|it| it.name.as_str());
        for (side, mut alternative) in alternatives {
            let mut uses = Vec::new();
            for member in &mut alternative.members {
                find_uses(&mut member.symbol, &rule, &mut uses);
            }
            let last = uses.len().saturating_sub(1);
            for (index, name) in uses.into_iter().enumerate() {
                let stays = side == "all" || side == "left" && index == 0;
                let target = if stays || side == "right" && index == last {
                    Some(&*tier.name)
                } else {
                    tighter
                };
                let message = "the tightest level cannot have an `#[assoc]`";
                *name =
                    target.ok_or_else(|| Diagnostic::error(alternative.location, message))?.into();
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives.extend(tighter.map(|name| pass_on(name, &rule)));
        rules.push(tier);
    }
    rules.reverse();
    Ok(rules)
}

/// The value of `#[name(key = "value")]`.
fn argument<T>(
    attribute: &Attribute,
    key: &str,
    example: &str,
    read: fn(&str) -> Option<T>,
) -> Parsed<T> {
    let value = match tokens(&attribute.text).collect::<Vec<_>>()[..] {
        [_, "(", written, "=", value, ")"] | [_, "(", written, "=", value, ",", ")"]
            if written == key =>
        {
            read(value.trim_matches('"'))
        }
        _ => None,
    };
    let message = format!("expected `#[{}({key} = \"{example}\")]` or the like", attribute.name);
    value.ok_or_else(|| Diagnostic::error(attribute.location, message))
}

/// Collects the places where `symbol` names `rule`, from left to right.
fn find_uses<'a>(symbol: &'a mut Symbol, rule: &Rule, uses: &mut Vec<&'a mut String>) {
    let is_plain = rule.parameters.is_empty();
    if !(is_plain && matches!(&symbol.kind, Kind::Name(name, _) if *name == rule.name)) {
        symbol.children_mut().into_iter().for_each(|inner| find_uses(inner, rule, uses));
    } else if let Kind::Name(name, _) = &mut symbol.kind {
        uses.push(name);
    }
}

/// The alternative of a level of `rule` that is just the level `name`.
fn pass_on(name: &str, rule: &Rule) -> Alternative {
    let symbol = |kind: Kind| Symbol { kind, location: rule.location };
    let parameters = rule.parameters.iter().enumerate();
    let arguments = parameters.map(|(index, it)| symbol(Kind::Parameter(it.clone(), index)));
    let symbol = symbol(Kind::Name(name.to_owned(), arguments.collect()));
    let members = vec![Member { selection: Selection::None, symbol }];
    Alternative { members, location: rule.location, ..Alternative::default() }
}
