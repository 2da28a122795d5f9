//! Reads `token`, `skip` and precedence lines.

use super::Reader;
use super::attribute::Attributes;
use super::cursor::{Cursor, Parsed, starts_with};
use manche_front::surface::{
    Definition, Input, Level, Placement, Skip, Spelling, Token, Transition,
};
use manche_lr::diagnostic::Diagnostic;
use manche_lr::grammar::Associativity;
use proc_macro2::{TokenStream, TokenTree};

const PATTERN: &str = "a pattern such as `r\"[0-9]+\"`";

impl Reader {
    pub(super) fn token(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Parsed<()> {
        self.check_place(&attributes, "a token");
        let mut token = Token {
            contextual: attributes.has("contextual"),
            never_insert: attributes.has("never_insert"),
            ignore_case: attributes.has("ignore_case"),
            allow_unused: attributes.allow_unused,
            placement: self.placement(&attributes),
            label: attributes.label,
            ..Token::bare(cursor.spelling()?)
        };
        let read = match self.surface.input {
            Input::Tokens => external_token(cursor, &mut token),
            _ => lexed_token(cursor, &mut token),
        };
        if read.is_err() {
            token.definition = Definition::Damaged;
        }
        self.surface.tokens.push(token);
        read?;
        self.end_declaration(cursor)
    }

    pub(super) fn skip(&mut self, cursor: &mut Cursor, attributes: &Attributes) -> Parsed<()> {
        self.check_place(attributes, "a skip");
        if self.surface.input == Input::Tokens {
            return Err(Diagnostic::error(cursor.previous(), "`skip` needs the built-in lexer")
                .help(
                    "with `type Token`, let your own lexer drop what the parser should not see",
                ));
        }
        let pattern = cursor
            .string(PATTERN)
            .map_err(|error| error.help("a skip has no name: write `skip r\"\\s+\";`"))?;
        self.surface.skips.push(Skip {
            pattern,
            then: then(cursor)?,
            ignore_case: attributes.has("ignore_case"),
            allow_unused: attributes.allow_unused,
            placement: self.placement(attributes),
        });
        self.end_declaration(cursor)
    }

    fn placement(&self, attributes: &Attributes) -> Placement {
        Placement { mode: self.mode.clone(), transition: attributes.transition.clone() }
    }

    pub(super) fn level(
        &mut self,
        cursor: &mut Cursor,
        attributes: &Attributes,
        associativity: Associativity,
    ) -> Parsed<()> {
        self.check_place(attributes, "a precedence line");
        let mut members = vec![cursor.spelling()?];
        let mut read = Ok(());
        while read.is_ok()
            && !(cursor.at(";") || cursor.is_done() || super::starts_declaration(cursor.rest()))
        {
            if cursor.at(",") {
                self.diagnostics.push(cursor.expected("a space between the terminals of a level"));
                cursor.position += 1;
                continue;
            }
            read = cursor.spelling().map(|member| members.push(member));
        }
        self.surface.levels.push(Level {
            associativity,
            members,
            allow_unused: attributes.allow_unused,
        });
        read?;
        self.end_declaration(cursor)
    }
}

fn lexed_token(cursor: &mut Cursor, token: &mut Token) -> Parsed<()> {
    const NAMED: &str = "a token is declared as `token NUM = r\"[0-9]+\";`";
    const WRITTEN: &str =
        "write the string itself: the lexer is built before constants and macros have values";
    const OWN_LEXER: &str = "to map the tokens of your own lexer, declare `type Token = …;`";
    if cursor.at(":") {
        return Err(Diagnostic::error(
            cursor.here(),
            "a token of the built-in lexer has no type: its value is its text",
        )
        .help("convert the text in an action")
        .help(OWN_LEXER));
    }
    match &token.spelling {
        Spelling::Name(_) => {
            cursor.expect("=").map_err(|error| error.help(NAMED))?;
            let is_path = cursor.rest().get(1..).is_some_and(|rest| starts_with(rest, "::"));
            let help = if is_path { OWN_LEXER } else { WRITTEN };
            token.definition =
                Definition::Pattern(cursor.string(PATTERN).map_err(|error| error.help(help))?);
        }
        Spelling::Literal(_) if cursor.at("=") => {
            return Err(Diagnostic::error(
                cursor.here(),
                "a literal matches its own text, and takes no `=`",
            )
            .help(OWN_LEXER));
        }
        Spelling::Literal(_) => {}
    }
    token.then = then(cursor)?;
    Ok(())
}

fn external_token(cursor: &mut Cursor, token: &mut Token) -> Parsed<()> {
    let attribute = match token.placement.transition {
        Some(Transition::Push(_)) => Some("push"),
        Some(Transition::Pop) => Some("pop"),
        Some(Transition::Switch(_)) => Some("switch"),
        None if token.contextual => Some("contextual"),
        None => token.ignore_case.then_some("ignore_case"),
    };
    if let Some(attribute) = attribute {
        return Err(Diagnostic::error(
            token.spelling.location(),
            format!("`#[{attribute}]` needs the built-in lexer"),
        ));
    }
    let value_type = if cursor.eat(":") { Some(cursor.rust_type()?) } else { None };
    cursor.expect("=").map_err(|error| {
        error.help("say which of your tokens it is, as in `token \"+\" = Tok::Plus;`")
    })?;
    let rest = cursor.rest();
    let length = (0..rest.len()).take_while(|&at| !ends_pattern(&rest[at..])).count();
    if length == 0 {
        return Err(cursor.expected("a pattern such as `Tok::Plus`"));
    }
    let mut pattern = rest[..length].to_vec();
    cursor.position += length;
    super::keep_grouping(&mut pattern);
    let pattern = pattern.into_iter().collect();
    let value = match (value_type, cursor.eat("=>")) {
        (Some(value_type), true) => Some((value_type, cursor.expression("the token's value")?)),
        (None, false) => None,
        _ => {
            return Err(Diagnostic::error(
                token.spelling.location(),
                "a token with a value needs both a type and `=>`",
            )
            .help("write it as `token NUM: i64 = Tok::Num(n) => n;`"));
        }
    };
    token.definition = Definition::External { pattern, value };
    Ok(())
}

/// Without its `;`, a pattern must not swallow the next declaration.
fn ends_pattern(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Ident(_), TokenTree::Ident(_) | TokenTree::Literal(_), ..] => {
            let is_guard =
                matches!(&tokens[1], TokenTree::Ident(next) if next == "if" || next == "as");
            !is_guard && super::starts_declaration(tokens)
        }
        _ => starts_with(tokens, ";") || starts_with(tokens, "=>") || starts_with(tokens, "#"),
    }
}

fn then(cursor: &mut Cursor) -> Parsed<Option<TokenStream>> {
    if cursor.eat_word("then") { cursor.expression("a function").map(Some) } else { Ok(None) }
}
