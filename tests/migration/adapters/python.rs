/// What `rustpython-parser` calls.
pub struct TopParser;

impl TopParser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse(
        &self,
        tokens: impl Iterator<Item = Result<(TextSize, token::Tok, TextSize), LexicalError>>,
    ) -> Result<ast::Mod, lalrpop_util::ParseError<TextSize, token::Tok, LexicalError>> {
        PythonParser::Top().parse(tokens).map_err(|error| parse_error(error, |it| it))
    }
}
