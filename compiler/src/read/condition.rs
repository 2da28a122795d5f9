//! `#[cfg]` and `#[cfg_attr]`.
//!
//! Only rustc knows which conditions hold. So a grammar that has any is read twice: once to list
//! them, and once with the answers.

use super::Reader;
use super::attribute::Attributes;
use super::cursor::{Cursor, Parsed};
use super::fragment::is;
use manche_front::surface;
use proc_macro2::{Delimiter, Group, TokenStream};
use std::mem::{replace, take};

/// The distinct conditions of a grammar, in the order in which they first stand.
#[derive(Default)]
pub(super) struct Conditions {
    pub(super) all: Vec<TokenStream>,
    texts: Vec<String>,
    /// Whether each holds. One without an answer does.
    pub(super) answers: Vec<bool>,
}

impl Conditions {
    /// Reads a condition, and tells whether it holds.
    fn holds(&mut self, arguments: &mut Cursor) -> Parsed<bool> {
        if arguments.is_done() || arguments.at(",") {
            return Err(arguments.expected("a condition such as `feature = \"x\"`"));
        }
        let condition = up_to_comma(arguments);
        let text = condition.to_string();
        let mut index = 0;
        while index < self.texts.len() && self.texts[index] != text {
            index += 1;
        }
        if index == self.texts.len() {
            self.texts.push(text);
            self.all.push(condition);
        }
        Ok(self.answers.get(index) != Some(&false))
    }
}

fn up_to_comma(cursor: &mut Cursor) -> TokenStream {
    let tokens = cursor.take(cursor.rest().iter().take_while(|it| !is(it, ',')).count());
    cursor.eat(",");
    tokens
}

impl Reader {
    /// Reads one `#[…]`, or those that it stands for if it is a `cfg_attr`.
    pub(super) fn attribute(
        &mut self,
        attributes: &mut Attributes,
        whole: Group,
        outer: &Cursor,
    ) -> Parsed<()> {
        // What is switched off is visited too, so that each reading lists the same conditions.
        let mut pending = vec![(whole, true)];
        while let Some((whole, applies)) = pending.pop() {
            let mut cursor = outer.inside(&whole);
            if let Some(meta) = cursor.group(Delimiter::None) {
                cursor = outer.inside(&meta);
            }
            let is_cfg = cursor.eat_word("cfg");
            if !(is_cfg || cursor.eat_word("cfg_attr")) {
                if applies {
                    attributes.read(&whole, cursor)?;
                }
                continue;
            }
            let location = cursor.previous();
            let mut arguments = cursor.arguments()?;
            cursor.finish("`]`")?;
            let holds = self.conditions.holds(&mut arguments)?;
            if is_cfg {
                arguments.finish("`)`").map_err(|it| it.help("join them with `all` or `any`"))?;
                attributes.is_off |= applies && !holds;
                attributes.condition = Some(location);
            }
            let end = pending.len();
            while !arguments.is_done() {
                let mut inner = Group::new(Delimiter::Bracket, up_to_comma(&mut arguments));
                inner.set_span(whole.span());
                pending.insert(end, (inner, applies && holds));
            }
        }
        Ok(())
    }

    /// Runs `read`. If `is_off`, only the mistakes that it finds are kept.
    pub(super) fn unless_off(
        &mut self,
        is_off: bool,
        read: &mut dyn FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        if !is_off {
            return read(self);
        }
        let blank = surface::Grammar { input: self.surface.input, ..surface::Grammar::default() };
        let kept = (
            replace(&mut self.surface, blank),
            take(&mut self.header),
            take(&mut self.declared_types),
        );
        let damaged = self.notes.damaged.len();
        let result = read(self);
        self.notes.damaged.truncate(damaged);
        (self.surface, self.header, self.declared_types) = kept;
        result
    }
}
