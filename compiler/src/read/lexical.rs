//! Reads `mode` blocks and the `indentation` line.

use super::attribute::{Attributes, LAYOUT_TOKEN};
use super::cursor::{Cursor, Parsed};
use super::{Reader, skip_declaration, starts_declaration};
use manche_front::surface::{
    Definition, Indentation, Input, MAIN_MODE, Mode, Name, Spelling, Token,
};
use manche_lr::diagnostic::Diagnostic;
use proc_macro2::Delimiter;

const INDENTATION: &str =
    "it is written like `indentation NEWLINE INDENT DEDENT outside \"(\" \")\";`";

impl Reader {
    pub(super) fn mode(&mut self, cursor: &mut Cursor, attributes: &Attributes) -> Parsed<()> {
        self.check_place(attributes, "a mode");
        self.needs_own_lexer(cursor, "mode")?;
        let name = cursor.name("the mode's name")?;
        let parent = if cursor.eat(":") { Some(cursor.name("the name of a mode")?) } else { None };
        let block = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
        self.mode = Some(name.text.clone()).filter(|it| it != MAIN_MODE);
        self.surface.modes.push(Mode { name, parent, allow_unused: attributes.allow_unused });
        let mut inside = cursor.inside(&block);
        while !inside.is_done() {
            let mut attributes = self.attributes(&mut inside);
            let read = self.unless_off(attributes.is_off, &mut |reader| {
                if inside.eat_word("token") {
                    reader.token(&mut inside, std::mem::take(&mut attributes))
                } else if inside.eat_word("skip") {
                    reader.skip(&mut inside, &attributes)
                } else {
                    let error = inside.expected("`token` or `skip`");
                    inside.eat_word("pub");
                    Err(error.help("a mode holds nothing else: put this outside it"))
                }
            });
            if let Err(error) = read {
                self.report_gap(error);
                skip_declaration(&mut inside);
            }
        }
        self.mode = None;
        Ok(())
    }

    pub(super) fn indentation(
        &mut self,
        cursor: &mut Cursor,
        attributes: &Attributes,
    ) -> Parsed<()> {
        let location = cursor.previous();
        self.check_place(attributes, "`indentation`");
        self.needs_own_lexer(cursor, "indentation")?;
        if self.surface.indentation.is_some() {
            return Err(Diagnostic::error(location, "`indentation` is declared twice"));
        }
        let mut token = || self.layout_token(cursor).map_err(|error| error.help(INDENTATION));
        let tokens = [token()?, token()?, token()?];
        let mut brackets = Vec::new();
        let read = if cursor.eat_word("outside") { pairs(cursor, &mut brackets) } else { Ok(()) };
        self.surface.indentation = Some(Indentation { tokens, brackets, location });
        read.and_then(|()| self.end_declaration(cursor)).map_err(|error| error.help(INDENTATION))
    }

    fn layout_token(&mut self, cursor: &mut Cursor) -> Parsed<Name> {
        let attributes = self.attributes(cursor);
        self.check_place(&attributes, LAYOUT_TOKEN);
        self.refuse_condition(&attributes, LAYOUT_TOKEN);
        let name = cursor.name("a name for each of its three tokens")?;
        self.surface.tokens.push(Token {
            definition: Definition::Layout,
            label: attributes.label,
            allow_unused: attributes.allow_unused,
            ..Token::bare(Spelling::Name(name.clone()))
        });
        Ok(name)
    }

    fn needs_own_lexer(&self, cursor: &Cursor, word: &str) -> Parsed<()> {
        if self.surface.input != Input::Tokens {
            return Ok(());
        }
        Err(Diagnostic::error(cursor.previous(), format!("`{word}` needs the built-in lexer"))
            .help("with `type Token`, that is up to your own lexer"))
    }
}

fn pairs(cursor: &mut Cursor, brackets: &mut Vec<[Spelling; 2]>) -> Parsed<()> {
    let is_over =
        |cursor: &Cursor| cursor.at(";") || cursor.is_done() || starts_declaration(cursor.rest());
    loop {
        let opening = cursor.spelling()?;
        if is_over(cursor) {
            return Err(Diagnostic::error(opening.location(), "this bracket has no closing one"));
        }
        let pair = [opening, cursor.spelling()?];
        for side in 0..2 {
            if brackets.iter().chain([&pair]).any(|it| it[1 - side].text() == pair[side].text()) {
                let message = format!("`{}` cannot both open and close", pair[side].text());
                return Err(Diagnostic::error(pair[side].location(), message));
            }
        }
        brackets.push(pair);
        if is_over(cursor) {
            return Ok(());
        }
    }
}
