//! Names the members of an alternative, and spells what its `@L` and `@R` give.

use super::super::analysis::Reading;
use super::super::code::bound_names;
use super::super::names::{Names, snake_case};
use super::super::syntax::{Kind, Member, Selection, Side, Symbol, selected};

pub(super) struct Bindings<'a> {
    members: &'a [Member],
    /// By member: whether it is inlined and can match nothing, and whether its value tells if it has.
    vanishing: Vec<(bool, bool)>,
    is_inline: bool,
    /// By member.
    pub(super) patterns: Vec<Option<String>>,
    names: Names,
}

impl<'a> Bindings<'a> {
    /// No member is bound yet. No name that is made up will be among the words of `taken`.
    pub(super) fn new(
        members: &'a [Member],
        taken: &str,
        is_inline: bool,
        can_vanish: impl Fn(&Symbol) -> bool,
    ) -> Self {
        let mut names = Names::default();
        names.reserve(taken);
        let mut vanishing = Vec::new();
        for Member { selection, symbol } in members {
            if let Selection::Named(pattern) = selection {
                names.reserve(pattern);
            }
            let is_told = matches!(&symbol.kind, Kind::Repeat(inner, sign) if *sign == '*' || !can_vanish(inner));
            vanishing.push((can_vanish(symbol), is_told));
        }
        Self { members, vanishing, is_inline, patterns: vec![None; members.len()], names }
    }

    /// Binds the member at `index`, and gives its pattern.
    pub(super) fn bind(&mut self, index: usize) -> &str {
        let member = &self.members[index];
        self.patterns[index].get_or_insert_with(|| match &member.selection {
            Selection::Named(pattern) => pattern.clone(),
            _ => self.names.fresh(&wish(&member.symbol)),
        })
    }

    /// A name by which `span!` knows the member at `index`.
    fn name(&mut self, index: usize) -> String {
        bound_names(self.bind(index)).next().unwrap_or_default().to_owned()
    }

    /// The expression for the marker at `marker`.
    pub(super) fn position(&mut self, marker: usize, reading: &Reading) -> String {
        let mut text = String::new();
        for cases in reading.cases.chunk_by(|a, b| a.1 == b.1) {
            let tests: Vec<String> = cases.iter().map(|it| self.presence(it.0)).collect();
            text +=
                &format!("if {} {{ {} }} else ", tests.join(" || "), self.side(marker, cases[0].1));
        }
        let otherwise = self.side(marker, reading.otherwise);
        if text.is_empty() { otherwise } else { format!("{text}{{ {otherwise} }}") }
    }

    /// The test that the member at `index` matched something.
    fn presence(&mut self, index: usize) -> String {
        let name = self.name(index);
        match self.members[index].symbol.kind {
            Kind::Repeat(_, '?') if self.vanishing[index].1 => format!("{name}.is_some()"),
            Kind::Repeat(_, '*') => format!("!{name}.is_empty()"),
            _ => format!("span!({name}).start != span!({name}).end"),
        }
    }

    fn side(&mut self, marker: usize, side: Side) -> String {
        let is_written = |at: &usize| !self.members[*at].symbol.is_marker();
        let previous = (0..marker).rfind(is_written);
        let next = (marker..self.members.len()).find(is_written);
        let can_be_empty = self.is_inline && self.vanishing.iter().all(|it| it.0);
        match (previous, next, side) {
            (None, _, Side::Ahead) if can_be_empty => "span!(..).start".to_owned(),
            (_, None, Side::Ahead) if can_be_empty => "span!(..).end".to_owned(),
            (None, ..) => "span!().start".to_owned(),
            (_, None, _) => "span!().end".to_owned(),
            (_, Some(next), Side::Ahead) => {
                format!(
                    "span!({}{}).start",
                    self.name(next),
                    if self.vanishing[next].0 { ".." } else { "" }
                )
            }
            (Some(previous), Some(next), _)
                if self.patterns[previous].is_none() && self.patterns[next].is_some() =>
            {
                format!("span!(..{}).end", self.name(next))
            }
            (Some(previous), ..) => {
                format!(
                    "span!({}{}).end",
                    if self.vanishing[previous].0 { "..=" } else { "" },
                    self.name(previous)
                )
            }
        }
    }
}

/// What to call the value of `symbol`.
fn wish(symbol: &Symbol) -> String {
    let name = match &symbol.kind {
        Kind::Name(name, _) | Kind::Parameter(name, _) | Kind::Literal(name) => {
            snake_case(name, "token")
        }
        Kind::Regex(_) => "text".to_owned(),
        Kind::Repeat(inner, '?') => wish(inner),
        Kind::Repeat(inner, _) => format!("{}s", wish(inner).trim_end_matches('s')),
        Kind::Group(members) => match selected(members)[..] {
            [only] => wish(&members[only].symbol),
            _ => "group".to_owned(),
        },
        Kind::Marker(Side::Ahead) => "start".to_owned(),
        Kind::Marker(Side::Behind) => "end".to_owned(),
        Kind::Recovery => "recovery".to_owned(),
    };
    if manche_compiler::read::is_keyword(&name) { name + "_" } else { name }
}

/// Names for `count` values that have none.
pub(super) fn numbered(count: usize) -> Vec<String> {
    let name = |at: usize| if count == 1 { "it".to_owned() } else { format!("it{}", at + 1) };
    (0..count).map(name).collect()
}
