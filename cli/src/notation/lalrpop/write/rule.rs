//! Writes rules and their alternatives.

use super::super::Parsed;
use super::super::analysis::{UNIT, used};
use super::super::code::inside;
use super::super::syntax::{Action, Alternative, Kind, Selection, Symbol};
use super::action::{self, Frame};
use super::bindings::Bindings;
use super::output::{Output, STEP};
use super::symbols::applied;
use super::{Definition, Writer};
use manche_compiler::surface::keyword::escaped;

/// The longest rule that is put on one line.
const LINE_WIDTH: usize = 96;

impl Writer<'_> {
    pub(super) fn rule(&mut self, out: &mut Output, definition: &Definition) -> Parsed<()> {
        let rule = definition.rule;
        out.gap();
        out.comments(1, &rule.comments.above, true);
        self.attributes(out, 1, &rule.attributes, &["cfg", "inline"]);
        out.push(STEP);
        if let Some(visibility) = rule.visibility.as_ref().filter(|_| rule.parameters.is_empty()) {
            out.push(&format!("{visibility} "));
        }
        out.located(&definition.name, rule.location);
        self.rule_body(out, definition)?;
        out.end_line(&rule.comments.beside);
        Ok(())
    }

    /// Writes all that follows the name.
    pub(super) fn rule_body(&mut self, out: &mut Output, definition: &Definition) -> Parsed<()> {
        let Definition { rule, value_type, alternatives, .. } = definition;
        let parameters: Vec<String> = definition.parameters.iter().map(|it| escaped(it)).collect();
        let typed = if value_type == UNIT { String::new() } else { format!(": {value_type}") };
        let head = format!("{}{typed} {{", applied("", &parameters));
        out.located(&head, rule.location);
        for (index, alternative) in alternatives.iter().enumerate() {
            let (written, ends_in_block) = self.alternative(alternative, definition)?;
            let Alternative { comments, attributes, .. } = alternative;
            let is_bare = comments.above.iter().chain(&rule.closing).all(String::is_empty)
                && comments.beside.is_empty()
                && attributes.is_empty();
            let width = definition.name.len() + head.len() + written.text.len() + 2 * STEP.len();
            if alternatives.len() == 1
                && is_bare
                && width <= LINE_WIDTH
                && !written.text.contains('\n')
            {
                out.push(" ");
                out.append(written);
                out.push(" }");
                return Ok(());
            }
            out.push(if index == 0 { "\n" } else { "" });
            out.comments(2, &comments.above, false);
            self.attributes(out, 2, attributes, &["cfg"]);
            out.push(&STEP.repeat(2));
            out.append(written);
            out.push(if ends_in_block { "" } else { "," });
            out.end_line(&comments.beside);
        }
        out.comments(2, &rule.closing, false);
        out.close(1);
        Ok(())
    }

    /// Whether Manche gives the alternative its value with no action.
    fn passes_value_on(
        &self,
        alternative: &Alternative,
        definition: &Definition,
        used: &[usize],
    ) -> bool {
        let is_default =
            alternative.action.as_ref().is_none_or(|it| it.code == "<>" && !it.is_fallible);
        let is_yielded =
            |arguments: &&[Symbol]| self.yielded(&alternative.with(arguments).members) == used;
        let is_empty_group = |at: usize| matches!(&alternative.members[at].symbol.kind, Kind::Group(all) if all.iter().all(|it| it.symbol.is_marker()));
        match used {
            _ if definition.value_type == UNIT => alternative.action.is_none(),
            [only] if is_default && !definition.is_group => {
                !is_empty_group(*only) && definition.uses.iter().all(is_yielded)
            }
            _ => false,
        }
    }

    /// The alternative without its comma, and whether it ends in a block and so needs none.
    fn alternative(
        &mut self,
        alternative: &Alternative,
        definition: &Definition,
    ) -> Parsed<(Output, bool)> {
        let (analysis, members) = (self.analysis, &alternative.members);
        let used = used(alternative, definition.value_type == UNIT);
        let code = if used.len() == 1 { "<>" } else { "(<>)" };
        let action = (alternative.action.clone())
            .unwrap_or_else(|| Action { code: code.to_owned(), is_fallible: false });
        let parameters = analysis.file.header.parameters.iter().map(|it| it.0.as_str());
        let taken: Vec<&str> = parameters.chain([action.code.as_str(), "input"]).collect();
        let is_inline = definition.is_group || definition.rule.is_inline();
        let mut bindings = Bindings::new(members, &taken.join(" "), is_inline, |symbol| {
            definition.uses.iter().any(|it| analysis.inlining.can_vanish(&symbol.with(it)))
        });
        let mut text = None;
        if !self.passes_value_on(alternative, definition, &used) {
            let values = used.iter().map(|&at| value_of(bindings.bind(at))).collect();
            let first = alternative.with(definition.uses[0]).members;
            let positions = (used.iter().filter(|&&at| members[at].symbol.is_marker()))
                .map(|&at| {
                    let reading = analysis.inlining.reading(&first, at, is_inline);
                    (bindings.bind(at).to_owned(), bindings.position(at, &reading))
                })
                .collect();
            let frame = Frame {
                values,
                is_spread: !members.iter().any(|it| matches!(it.selection, Selection::Named(_))),
                positions,
                has_error_type: self.has_error_type,
                value_type: definition.parameters.is_empty().then_some(&definition.value_type),
            };
            text = Some(action::write(&action, &frame, 2));
        }
        let mut out = Output::default();
        for (member, pattern) in members.iter().zip(&bindings.patterns) {
            if !member.symbol.is_marker() {
                out.push(if out.text.is_empty() { "" } else { " " });
                out.push(&pattern.as_ref().map_or(String::new(), |it| format!("{it}:")));
                out.located(
                    &self.symbol(&member.symbol, definition.uses[0])?,
                    member.symbol.location,
                );
            }
        }
        out.push(if out.text.is_empty() { UNIT } else { "" });
        out.push(&text.as_ref().map_or(String::new(), |it| format!(" => {it}")));
        out.origins.push((0..out.text.len(), alternative.location));
        Ok((out, text.is_some_and(|it| inside(&it, "{").is_some())))
    }
}

/// The expression that puts together again what `pattern` takes apart.
fn value_of(pattern: &str) -> String {
    pattern.replace("mut ", "")
}
