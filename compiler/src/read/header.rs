//! Reads what concerns only the Rust side: the `grammar` line and the `type` declarations.

use super::Reader;
use super::attribute::Attributes;
use super::cursor::{Cursor, Parsed, starts_with};
use super::fragment::angle_length;
use manche_front::surface::Input;
use manche_lr::diagnostic::{Diagnostic, Location};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

/// What code generation needs besides the surface grammar.
#[derive(Default)]
pub(crate) struct Header {
    pub(crate) ident: Option<Ident>,
    pub(crate) visibility: Option<TokenStream>,
    pub(crate) docs: Option<TokenStream>,
    pub(crate) lints: Option<TokenStream>,
    crate_path: Option<TokenStream>,
    pub(crate) generics: syn::Generics,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) error_type: Option<TokenStream>,
    pub(crate) token_type: Option<TokenStream>,
    pub(crate) position_type: Option<(TokenStream, Location)>,
    pub(crate) empty_at_next_token: bool,
    pub(crate) entries: Vec<EntryPoint>,
    /// Whether the generics or the parameters could not be read, so that actions cannot be checked.
    pub(crate) damaged: bool,
}

impl Header {
    /// Where the runtime is.
    pub(crate) fn crate_path(&self) -> TokenStream {
        self.crate_path.clone().unwrap_or_else(|| quote::quote!(::manche))
    }
}

/// A value that every action sees.
pub(crate) struct Parameter {
    /// Its name, with any `mut`.
    pub(crate) pattern: TokenStream,
    /// `None` for `_`.
    pub(crate) name: Option<Ident>,
    pub(crate) written_type: TokenStream,
}

/// The function for a `pub` rule.
pub(crate) struct EntryPoint {
    pub(crate) rule: usize,
    pub(crate) ident: Ident,
    pub(crate) visibility: TokenStream,
    pub(crate) docs: Option<TokenStream>,
}

impl Reader {
    pub(super) fn grammar_line(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        visibility: Option<TokenStream>,
    ) -> Parsed<()> {
        self.check_place(&attributes, "the grammar");
        self.refuse_condition(&attributes, "the grammar");
        if self.has_grammar_line {
            return Err(Diagnostic::error(cursor.previous(), "this is a second `grammar` line")
                .help("give each grammar its own `grammar!`"));
        }
        self.has_grammar_line = true;
        let ident = cursor.ident().ok_or_else(|| cursor.expected("the grammar's name"))?;
        cursor.check_rust_name(&ident)?;
        self.surface.name = cursor.name_of(&ident);
        self.surface.algorithm = attributes.algorithm.unwrap_or_default();
        self.surface.yacc_conflicts = attributes.yacc_conflicts;
        if let Some(first) = attributes.tried.filter(|it| it.is_first) {
            let error =
                Diagnostic::error(first.location, "`#[try(first)]` cannot stand on the grammar");
            self.diagnostics.push(error.help(
                "write `#[try]` here, and `#[try(first)]` on the alternatives that are to go first",
            ));
        }
        self.surface.tried = attributes.tried;
        self.surface.ignore_case = attributes.has("ignore_case");
        self.surface.allow_unused = attributes.allow_unused;
        let header = &mut self.header;
        header.empty_at_next_token = attributes.has("empty_at_next_token");
        (header.ident, header.visibility, header.crate_path) =
            (Some(ident), visibility, attributes.crate_path);
        (header.docs, header.lints) = (attributes.docs, attributes.lints);
        header.damaged = true;
        if cursor.at("<") {
            let generics = cursor.take(angle_length(cursor.rest()));
            header.generics = cursor.parse_with_syn(generics, "generics")?;
        }
        if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            let mut parameters = cursor.inside(&group);
            while !parameters.is_done() {
                let is_named = matches!(parameters.rest()[0], TokenTree::Ident(_));
                let binding = (if is_named { parameters.binding()? } else { None })
                    .ok_or_else(|| parameters.expected("a parameter such as `env: &mut Env`"))?;
                let name = binding.names.first().cloned();
                if let Some(name) = &name
                    && header.parameters.iter().any(|it| it.name.as_ref() == Some(name))
                {
                    let message = format!("`{name}` is a parameter twice");
                    return Err(Diagnostic::error(binding.location, message));
                }
                let written_type = parameters.rust_type()?;
                header.parameters.push(Parameter { pattern: binding.pattern, name, written_type });
                if !parameters.is_done() {
                    parameters.expect(",")?;
                }
            }
        }
        if cursor.eat_word("where") {
            cursor.position -= 1;
            let rest = cursor.rest();
            let clause = cursor
                .take((0..rest.len()).take_while(|&at| !starts_with(&rest[at..], ";")).count());
            header.generics.where_clause = Some(cursor.parse_with_syn(clause, "`where` clause")?);
        }
        header.damaged = false;
        self.end_declaration(cursor)
    }

    pub(super) fn type_declaration(
        &mut self,
        cursor: &mut Cursor,
        attributes: &Attributes,
    ) -> Parsed<()> {
        self.check_place(attributes, "a `type` line");
        let known =
            ["Error", "Input", "Position", "Token"].into_iter().find(|name| cursor.eat_word(name));
        let name =
            known.ok_or_else(|| cursor.expected("`Error`, `Input`, `Position` or `Token`"))?;
        let location = cursor.previous();
        if self.declared_types.contains(&name) {
            return Err(Diagnostic::error(location, format!("`type {name}` is declared twice")));
        }
        self.declared_types.push(name);
        if name == "Token" {
            self.refuse_condition(attributes, "`type Token`");
        }
        let damaged = std::mem::replace(&mut self.header.damaged, true);
        cursor.expect("=")?;
        let start = cursor.here();
        let written = cursor.rust_type()?;
        self.notes.types.push(written.clone());
        match name {
            "Error" => self.header.error_type = Some(written),
            "Token" => self.header.token_type = Some(written),
            "Position" if self.surface.input == Input::Tokens => {
                self.header.position_type = Some((written, location))
            }
            "Position" => {
                let error = Diagnostic::error(location, "`type Position` needs `type Token`");
                return Err(error.note("the positions of the built-in lexer are byte offsets"));
            }
            _ if self.surface.input == Input::Tokens => {
                return Err(Diagnostic::error(
                    location,
                    "`type Input` and `type Token` exclude each other",
                ));
            }
            _ => match written.to_string().replace(' ', "").as_str() {
                "str" => {}
                "[u8]" => self.surface.input = Input::Bytes,
                _ => {
                    return Err(Diagnostic::error(
                        start.to(cursor.previous()),
                        "`type Input` must be `str` or `[u8]`",
                    ));
                }
            },
        }
        self.header.damaged = damaged;
        self.end_declaration(cursor)
    }
}
