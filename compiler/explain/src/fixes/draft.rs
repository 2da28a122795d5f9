//! A copy of the surface grammar under change. Each edit makes the change and writes the line that
//! tells the user to make it, so that the two cannot differ. An edit gives `None` if it cannot apply.

use crate::wrap::{FIGURE_WIDTH, hanging};
use manche_front::surface::keyword::escaped;
use manche_front::surface::{self, Name, Spelling};
use manche_lr::grammar::{Grammar, NonterminalId, Preference, ProductionId, Symbol};
use manche_lr::table::{Contest, Table};

pub(crate) struct Draft<'a> {
    original: &'a surface::Grammar,
    pub surface: surface::Grammar,
    pub lines: Vec<String>,
}

impl<'a> Draft<'a> {
    pub fn new(original: &'a surface::Grammar) -> Self {
        Self { original, surface: original.clone(), lines: Vec::new() }
    }

    pub fn prefer(
        &mut self,
        grammar: &Grammar,
        production: ProductionId,
        preference: Preference,
    ) -> Option<()> {
        let place @ (rule, index) = grammar.productions[production.index()].alternative?;
        self.original.rules[rule].alternatives[index].preference.is_none().then_some(())?;
        if self.surface.rules[rule].alternatives[index].preference.replace(preference).is_none() {
            let word = if preference == Preference::Shift { "shift" } else { "reduce" };
            self.annotate(place, &format!("#[prefer({word})]"))?;
        }
        Some(())
    }

    /// Gives an alternative a `#[prec]` with a name like `stem` that the grammar does not use.
    pub fn name_level(&mut self, place: (usize, usize), stem: &str) -> Option<Spelling> {
        let (original, (rule, index)) = (self.original, place);
        original.rules[rule].alternatives[index].precedence.is_none().then_some(())?;
        let mut text = stem.to_owned();
        while original.rules.iter().any(|it| it.name.text == text)
            || original.tokens.iter().any(|it| it.spelling.text() == text)
            || original.levels.iter().flat_map(|it| &it.members).any(|it| it.text() == text)
        {
            text.push('_');
        }
        let alternative = &mut self.surface.rules[rule].alternatives[index];
        if alternative.precedence.is_none() {
            let attribute = format!("#[prec({text})]");
            alternative.precedence =
                Some(Spelling::Name(Name { text, location: alternative.location }));
            self.annotate(place, &attribute)?;
        }
        self.surface.rules[rule].alternatives[index].precedence.clone()
    }

    /// Writes the line for an attribute, unless another alternative of the rule reads the same.
    fn annotate(&mut self, (rule, index): (usize, usize), attribute: &str) -> Option<()> {
        let rule = &self.original.rules[rule];
        let own = written(&rule.alternatives[index]);
        (rule.alternatives.iter().filter(|it| written(it) == own).count() == 1).then_some(())?;
        let comment = format!("// in `{}`", rule.name.text);
        let line = format!("{attribute} {own} {comment}");
        self.lines.push(match line.chars().count() <= FIGURE_WIDTH {
            true => line,
            false => format!("{attribute} {comment}\n{}", hanging(&own)),
        });
        Some(())
    }

    /// Inlines every rule that `cells` would reduce and that does not use itself.
    pub fn inline_reduced(&mut self, grammar: &Grammar, cells: &[&Contest]) -> Option<()> {
        let before = self.lines.len();
        for production in cells.iter().flat_map(|cell| &cell.resolution.reductions) {
            self.inline(grammar, grammar.productions[production.index()].left);
        }
        (self.lines.len() > before).then_some(())
    }

    /// Inlines each rule of single terminals that stands between two operands in `cells`.
    pub fn inline_operators(
        &mut self,
        grammar: &Grammar,
        table: &Table,
        cells: &[&Contest],
    ) -> Option<()> {
        let right = |production: ProductionId| &grammar.productions[production.index()].right[..];
        for cell in cells.iter().filter(|cell| cell.resolution.shift) {
            for &item in &table.automaton.states[cell.state.index()].kernel {
                if let [.., Symbol::Nonterminal(operator), Symbol::Nonterminal(_)] =
                    *right(table.automaton.items.production(item))
                    && let productions = &grammar.nonterminals[operator.index()].productions
                    && productions.iter().all(|&it| matches!(right(it), [Symbol::Terminal(_)]))
                {
                    self.inline(grammar, operator);
                }
            }
        }
        (!self.lines.is_empty()).then_some(())
    }

    fn inline(&mut self, grammar: &Grammar, id: NonterminalId) {
        let nonterminal = &grammar.nonterminals[id.index()];
        let recurs = |it: &ProductionId| {
            grammar.productions[it.index()].right.contains(&Symbol::Nonterminal(id))
        };
        if let Some(rule) = nonterminal.rule
            && !nonterminal.productions.iter().any(recurs)
            && !std::mem::replace(&mut self.surface.rules[rule].inline, true)
        {
            let rule = &self.surface.rules[rule];
            let public = if rule.public { "pub " } else { "" };
            self.lines.push(format!("#[inline] {public}{}", escaped(&rule.name.text)));
        }
    }
}

/// The symbols of `alternative` as the user wrote them.
pub(crate) fn written(alternative: &surface::Alternative) -> String {
    let mut words = Vec::new();
    for element in &alternative.elements {
        let binding = element.binding.as_ref().map_or(String::new(), |it| format!("{it}:"));
        words.push(format!("{binding}{}", element.expression));
    }
    if words.is_empty() { "()".to_owned() } else { words.join(" ") }
}
