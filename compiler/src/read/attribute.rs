//! Reads `#[…]` attributes, and refuses those that mean nothing where they stand.

use super::Reader;
use super::cursor::{Cursor, Parsed};
use manche_front::surface::{Spelling, Transition};
use manche_lr::automaton::Algorithm;
use manche_lr::diagnostic::{Diagnostic, Location};
use manche_lr::grammar::{Preference, Try};
use manche_lr::table::ConflictCounts;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// A place for attributes, which a message need not list beside "a token".
pub(super) const LAYOUT_TOKEN: &str = "a token of `indentation`";

/// Each attribute of the language, what it can stand on, and an example of its arguments.
const PLACES: [(&str, &[&str], &str); 15] = [
    ("algorithm", &["the grammar"], "(lalr)"),
    ("yacc_conflicts", &["the grammar"], "(shift_reduce = 1, reduce_reduce = 0)"),
    ("crate", &["the grammar"], " = path::to::manche"),
    ("empty_at_next_token", &["the grammar"], ""),
    ("ignore_case", &["the grammar", "a token", "a skip"], ""),
    ("contextual", &["a token"], ""),
    ("never_insert", &["a token"], ""),
    ("push", &["a token", "a skip"], "(text)"),
    ("pop", &["a token", "a skip"], ""),
    ("switch", &["a token", "a skip"], "(text)"),
    ("label", &["a token", "a rule", LAYOUT_TOKEN], "(\"a number\")"),
    ("inline", &["a rule"], ""),
    ("prec", &["an alternative"], "(NEG)"),
    ("prefer", &["an alternative"], "(shift)"),
    ("try", &["an alternative", "a rule", "the grammar"], "(first)"),
];

/// The attributes before one declaration or alternative.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) docs: Option<TokenStream>,
    pub(super) lints: Option<TokenStream>,
    pub(super) allow_unused: bool,
    pub(super) algorithm: Option<Algorithm>,
    pub(super) yacc_conflicts: Option<(ConflictCounts, Location)>,
    pub(super) crate_path: Option<TokenStream>,
    pub(super) label: Option<String>,
    pub(super) precedence: Option<Spelling>,
    pub(super) preference: Option<Preference>,
    pub(super) tried: Option<Try>,
    pub(super) transition: Option<Transition>,
    /// Where a `#[cfg]` stands, and whether one does not hold.
    pub(super) condition: Option<Location>,
    pub(super) is_off: bool,
    seen: Vec<(String, Location)>,
}

impl Attributes {
    pub(super) fn has(&self, name: &str) -> bool {
        self.seen.iter().any(|seen| seen.0 == name)
    }

    pub(super) fn read(&mut self, whole: &Group, mut cursor: Cursor) -> Parsed<()> {
        let location = cursor.here();
        let name =
            cursor.ident().ok_or_else(|| cursor.expected("an attribute's name"))?.to_string();
        match name.as_str() {
            "doc" => {
                self.docs.get_or_insert_default().extend(quote!(# #whole));
                return Ok(());
            }
            "allow" | "expect" | "warn" | "deny" | "forbid" => {
                return self.read_lints(&name, whole, &mut cursor);
            }
            _ if self.has(&name) => {
                return Err(Diagnostic::error(location, format!("`#[{name}]` is given twice")));
            }
            "push" | "pop" | "switch" if self.transition.is_some() => {
                let message = "only one of `#[push]`, `#[pop]` and `#[switch]` can be given";
                return Err(Diagnostic::error(location, message));
            }
            _ => {}
        }
        let Some((_, _, example)) = PLACES.iter().find(|place| place.0 == name) else {
            let known = PLACES.map(|place| format!("`{}`", place.0)).join(", ");
            return Err(Diagnostic::error(location, format!("unknown attribute `{name}`")).note(
                format!(
                    "besides doc comments, lint levels, `cfg` and `cfg_attr`, there are {known}"
                ),
            ));
        };
        self.read_known(&name, location, &mut cursor)
            .map_err(|error| error.help(format!("it is written like `#[{name}{example}]`")))?;
        self.seen.push((name, location));
        Ok(())
    }

    fn read_known(&mut self, name: &str, location: Location, cursor: &mut Cursor) -> Parsed<()> {
        match name {
            "inline" | "contextual" | "never_insert" | "ignore_case" | "empty_at_next_token" => {}
            "try" if cursor.is_done() => self.tried = Some(Try { is_first: false, location }),
            "pop" => self.transition = Some(Transition::Pop),
            "crate" => {
                cursor.expect("=")?;
                let path = cursor.take(cursor.rest().len());
                cursor.parse_with_syn::<syn::Path>(path.clone(), "path")?;
                self.crate_path = Some(path);
            }
            _ => {
                let mut arguments = cursor.arguments()?;
                self.read_arguments(name, location, &mut arguments)?;
                arguments.finish("`)`")?;
            }
        }
        cursor.finish("`]`")
    }

    fn read_lints(&mut self, level: &str, whole: &Group, cursor: &mut Cursor) -> Parsed<()> {
        let ours = |token: &TokenTree| matches!(token, TokenTree::Ident(lint) if ["unused", "dead_code", "warnings"].iter().any(|it| lint == it));
        let silences =
            matches!(level, "allow" | "expect") && cursor.arguments()?.rest().iter().any(ours);
        self.allow_unused |= silences;
        // rustc never sees the warning that was expected, and would complain of that.
        if !(silences && level == "expect") {
            self.lints.get_or_insert_default().extend(quote!(# #whole));
        }
        Ok(())
    }

    fn read_arguments(
        &mut self,
        name: &str,
        location: Location,
        cursor: &mut Cursor,
    ) -> Parsed<()> {
        match name {
            "algorithm" => {
                let found = Algorithm::ALL.into_iter().find(|it| cursor.eat_word(it.keyword()));
                self.algorithm = Some(found.ok_or_else(|| {
                    cursor.expected("`lr0`, `slr`, `lalr`, `ielr` or `canonical`")
                })?);
            }
            "label" => self.label = Some(cursor.string("the label as a string")?.source),
            "push" => self.transition = Some(Transition::Push(cursor.name("the name of a mode")?)),
            "switch" => {
                self.transition = Some(Transition::Switch(cursor.name("the name of a mode")?))
            }
            "prec" => self.precedence = Some(cursor.spelling()?),
            "prefer" if cursor.eat_word("shift") => self.preference = Some(Preference::Shift),
            "prefer" if cursor.eat_word("reduce") => self.preference = Some(Preference::Reduce),
            "prefer" => return Err(cursor.expected("`shift` or `reduce`")),
            "try" if cursor.eat_word("first") => {
                self.tried = Some(Try { is_first: true, location })
            }
            "try" => return Err(cursor.expected("`first`")),
            _ => self.yacc_conflicts = Some((conflict_counts(cursor)?, location)),
        }
        Ok(())
    }
}

fn conflict_counts(cursor: &mut Cursor) -> Parsed<ConflictCounts> {
    let (mut shift_reduce, mut reduce_reduce) = (None, None);
    while !cursor.is_done() {
        let count = if cursor.eat_word("shift_reduce") {
            &mut shift_reduce
        } else if cursor.eat_word("reduce_reduce") {
            &mut reduce_reduce
        } else {
            return Err(cursor.expected("`shift_reduce` or `reduce_reduce`"));
        };
        if count.is_some() {
            return Err(Diagnostic::error(cursor.previous(), "this count is given twice"));
        }
        cursor.expect("=")?;
        let number = match cursor.peek_literal() {
            Some(syn::Lit::Int(number)) => number.base10_parse().ok(),
            _ => None,
        };
        *count = Some(number.ok_or_else(|| cursor.expected("a number"))?);
        cursor.position += 1;
        if !cursor.eat(",") {
            break;
        }
    }
    Ok(ConflictCounts {
        shift_reduce: shift_reduce.unwrap_or(0),
        reduce_reduce: reduce_reduce.unwrap_or(0),
    })
}

impl Reader {
    pub(super) fn attributes(&mut self, cursor: &mut Cursor) -> Attributes {
        let mut attributes = Attributes::default();
        while cursor.eat("#") {
            cursor.eat("!");
            let read = match cursor.group(Delimiter::Bracket) {
                Some(group) => self.attribute(&mut attributes, group, cursor),
                None => Err(cursor.expected("`[`")),
            };
            if let Err(error) = read {
                self.report_gap(error);
            }
        }
        self.notes.attributes.push((cursor.here(), attributes.docs.clone()));
        attributes
    }

    /// Reports a `#[cfg]` on `place`, which the rest of the grammar cannot do without.
    pub(super) fn refuse_condition(&mut self, attributes: &Attributes, place: &str) {
        if let Some(location) = attributes.condition {
            let error = Diagnostic::error(location, format!("`#[cfg]` cannot stand on {place}"));
            self.report_gap(
                error.help("to switch the whole grammar off, put it before `grammar!`"),
            );
        }
    }

    /// Reports the attributes that cannot stand on `place`.
    pub(super) fn check_place(&mut self, attributes: &Attributes, place: &str) {
        for (name, location) in &attributes.seen {
            let places =
                PLACES.iter().find(|known| known.0 == name).map_or(&[][..], |known| known.1);
            if !places.contains(&place) {
                let places: Vec<&str> =
                    places.iter().copied().filter(|&it| it != LAYOUT_TOKEN).collect();
                let message = format!("`#[{name}]` cannot stand on {place}");
                self.report_gap(
                    Diagnostic::error(*location, message)
                        .help(format!("it belongs on {}", places.join(" or "))),
                );
            }
        }
    }
}
