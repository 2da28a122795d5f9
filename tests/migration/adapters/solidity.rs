/// What `solang-parser` calls.
pub struct SourceUnitParser;

impl SourceUnitParser {
    pub fn new() -> Self {
        Self
    }

    pub fn parse<'input>(
        &self,
        input: &'input str,
        file: usize,
        errors: &mut Vec<ErrorRecovery<usize, Token<'input>, LexicalError>>,
        tokens: impl Iterator<Item = (usize, Token<'input>, usize)>,
    ) -> Result<SourceUnit, ParseError<usize, Token<'input>, LexicalError>> {
        let parser = SolidityParser::SourceUnit(input, file, errors);
        let mut recovered = parser.without_repair().recover(tokens);
        recovered
            .value
            .ok_or_else(|| parse_error(recovered.errors.pop().unwrap(), |it| match it {}))
    }
}
