/// The error that LALRPOP's parser would have returned.
fn parse_error<P, T, L, E>(
    mut error: manche::TokenError<T, P, L, lalrpop_util::ParseError<P, T, E>>,
    from_lexer: fn(L) -> E,
) -> lalrpop_util::ParseError<P, T, E>
where
    P: Copy,
{
    use lalrpop_util::ParseError;
    let expected = error.expected().map(|terminal| terminal.to_string()).collect();
    let (start, end) = (error.span.start, error.span.end);
    match (error.token.take(), error.lexer_error.take(), error.into_kind()) {
        (.., manche::ErrorKind::Action(error)) => error,
        (_, Some(error), _) => ParseError::User { error: from_lexer(error) },
        (Some(token), ..) => ParseError::UnrecognizedToken { token: (start, token, end), expected },
        _ => ParseError::UnrecognizedEof { location: start, expected },
    }
}
