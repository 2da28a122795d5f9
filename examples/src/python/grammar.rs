//! The grammar, after chapters 2 and 10 of the Python Language Reference.
//!
//! Targets and patterns are rules of their own. Where a target starts like an expression, as in
//! `(a, b) = c`, `#[try]` lets the parser read on until the `=` decides.

use super::invalid::{Invalid, require};
use super::literal::{self, float, integer};
use super::nodes::{ExpressionId, Nodes, PatternId, StatementId};
use super::signature::{self, Entry};
use super::text::{Strings, append, check_formats, conversion, echo};
use super::tree::Context::{Del, Load, Store};
use super::tree::{
    Alias, Argument, Binary, Block, Case, Class, Comparison, Constant, Expression, Field, For,
    Function, Generator, Handler, Name, Parameter, Passing, Pattern, Piece, Spanned, Statement,
    Synchrony, Try, TypeParameter, Unary, WithItem,
};
use std::borrow::Cow;
use std::ops::Range;

#[inline]
fn at<T>(range: Range<usize>, node: T) -> Spanned<T> {
    Spanned { span: range.into(), node }
}

fn before<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}

fn then<T>(list: Option<Vec<T>>, last: T) -> Vec<T> {
    let mut list = list.unwrap_or_default();
    list.push(last);
    list
}

manche::grammar! {
    /// Python 3.13. Its actions add statements, expressions and patterns to `nodes`.
    pub grammar Python(nodes: &mut Nodes<'input>);
    type Error = Invalid;

    // Lines

    skip r"[ \t\f]+";
    skip r"#[^\r\n\x00]*";
    skip r"\\(\r?\n(?!$)|\r(?!\n|$))";

    indentation
        #[label("the end of the line")] NEWLINE
        #[label("an indented block")] INDENT
        #[label("the end of the block")] DEDENT
        outside "(" ")" "[" "]" "{" "}";

    // Between brackets, even a field of an f-string is ordinary code again.
    #[push(main)] token "(";
    #[push(main)] token "[";
    #[push(main)] token "{";
    #[pop] token ")";
    #[pop] token "]";
    #[pop] token "}";

    // Names, numbers and strings

    #[push(quote)]
    #[label("an f-string")]
    token FORMAT_PREFIX = r#"[fF](?=['"])"#;
    #[push(quote)]
    #[label("an f-string")]
    token RAW_FORMAT_PREFIX = r#"([rR][fF]|[fF][rR])(?=['"])"#;
    #[label("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";

    #[label("a number")]
    token INTEGER = r"(?xi-u) ([1-9](_?\d)* | 0(_?0)* | 0x(_?[\da-f])+ | 0o(_?[0-7])+ | 0b(_?[01])+)";
    #[label("a number")]
    token FLOAT = r"(?xi-u) (\d(_?\d)* \. (\d(_?\d)*)? | \. \d(_?\d)*) (e[+-]?\d(_?\d)*)?
                          | \d(_?\d)* e[+-]?\d(_?\d)*";
    #[label("an imaginary number")]
    token IMAGINARY = r"(?xi-u) (\d(_?\d)* (\. (\d(_?\d)*)?)? | \. \d(_?\d)*) (e[+-]?\d(_?\d)*)? j";

    #[label("a string")]
    token STRING = r#"(?x) [rRuU]? ' ([^'\\\r\n\x00] | \\\r\n | \\[^\x00])+ ' | [rRuU]? '' (?!')
                         | [rRuU]? " ([^"\\\r\n\x00] | \\\r\n | \\[^\x00])+ " | [rRuU]? "" (?!")
                         | [rRuU]? ''' ([^\\\x00] | \\[^\x00])*? '''
                         | [rRuU]? """ ([^\\\x00] | \\[^\x00])*? """"#;
    #[label("bytes")]
    token BYTES = r#"(?xi) (b|br|rb) ' ([^'\\\r\n\x00] | \\\r\n | \\[^\x00])+ ' | (b|br|rb) '' (?!')
                         | (b|br|rb) " ([^"\\\r\n\x00] | \\\r\n | \\[^\x00])+ " | (b|br|rb) "" (?!")
                         | (b|br|rb) ''' ([^\\\x00] | \\[^\x00])*? '''
                         | (b|br|rb) """ ([^\\\x00] | \\[^\x00])*? """"#;

    // F-strings

    mode quote {
        #[switch(string)] token "'";
        #[switch(double_quoted_string)] token "\"";
        #[switch(long_string)] token "'''";
        #[switch(long_double_quoted_string)] token "\"\"\"";
    }
    mode fields {
        #[push(field)] token "{";
        // In a raw f-string, `\N{…}` is a backslash, a letter and a field.
        #[contextual]
        #[label("text")]
        token NAMED_ESCAPE = r"\\N\{[-\x20A-Za-z0-9]*\}";
        #[label("text")]
        token BACKSLASH = r"\\N?";
    }
    mode text: fields {
        token "{{";
        token "}}";
    }
    mode string: text {
        #[label("text")]
        token TEXT = r"([^'{}\\\r\n\x00]|\\\r\n|\\[^{}N\x00])+";
        #[pop] token "'";
    }
    mode double_quoted_string: text {
        token TEXT = r#"([^"{}\\\r\n\x00]|\\\r\n|\\[^{}N\x00])+"#;
        #[pop] token "\"";
    }
    mode long_string: text {
        token TEXT = r"([^'{}\\\x00]|\\[^{}N\x00])+|'";
        #[pop] token "'''";
    }
    mode long_double_quoted_string: text {
        token TEXT = r#"([^"{}\\\x00]|\\[^{}N\x00])+|""#;
        #[pop] token "\"\"\"";
    }
    mode field: main {
        #[switch(format)]
        #[label("`:`")]
        token FORMAT = ":=?";
        #[label("a conversion")]
        token CONVERSION = "![A-Za-z]+";
    }
    mode format: fields {
        token TEXT = r"([^{}\\\x00]|\\[^{}N\x00])+";
        #[pop] token "}";
    }

    left "|";
    left "^";
    left "&";
    left "<<" ">>";
    left "+" "-";
    left "*" "@" "/" "//" "%";
    right UNARY;
    right "**";

    // Statements

    /// A whole file.
    pub file: Block {
        body:statements? => {
            require(u32::try_from(span!().end).is_ok(), "a file can have at most 4 GiB")?;
            body.unwrap_or_default()
        }
    }

    statements: Block {
        list:statements? last:compound_statement => then(list, last),
        list:up_to_simple_statement line_end => list,
    }
    up_to_simple_statement: Block {
        list:statements? last:simple_statement => then(list, last),
        list:up_to_simple_statement ";" last:simple_statement => then(Some(list), last),
    }
    line_end { NEWLINE, semicolon:";" NEWLINE => nodes.line_end = span!(semicolon).end }

    block: Block {
        ":" NEWLINE INDENT statements DEDENT,
        ":" line:simple_statement ++ ";" line_end => line,
    }

    #[label("a statement")]
    simple_statement: StatementId {
        node:simple => {
            nodes.line_end = span!().end;
            nodes.statement(span!(), node)
        }
    }

    simple: Statement<'input> {
        value:value => Statement::Expression(value),
        targets:assigned value:value => Statement::Assign(targets, value),
        target:single_target operator:augmented value:value =>
            Statement::AugmentedAssign(target, operator, value),
        target:single_target ":" annotation:expression value:("=" value)? =>
            Statement::AnnotatedAssign(target, annotation, value),
        "type" name:stored_name parameters:type_parameters "=" value:expression =>
            Statement::TypeAlias(name, parameters, value),
        "return" value:star_expressions? => Statement::Return(value),
        "raise" => Statement::Raise(None, None),
        "raise" exception:expression cause:("from" expression)? =>
            Statement::Raise(Some(exception), cause),
        "assert" test:expression message:("," expression)? => Statement::Assert(test, message),
        "del" targets:deleted ++ "," ","? => Statement::Delete(targets),
        "import" modules:alias<dotted_name> ++ "," => Statement::Import(modules),
        "from" level:dots "import" names:imported => Statement::ImportFrom(level, Vec::new(), names),
        "from" level:dots? module:dotted_name "import" names:imported =>
            Statement::ImportFrom(level.unwrap_or(0), module, names),
        "global" names:identifier ++ "," => Statement::Global(names),
        "nonlocal" names:identifier ++ "," => Statement::Nonlocal(names),
        "pass" => Statement::Pass,
        "break" => Statement::Break,
        "continue" => Statement::Continue,
    }

    assigned: Vec<ExpressionId> { list:assigned? last:targets "=" => then(list, last) }

    augmented: Binary {
        "+=" => Binary::Add, "-=" => Binary::Sub, "*=" => Binary::Mult, "@=" => Binary::MatMult,
        "/=" => Binary::Div, "//=" => Binary::FloorDiv, "%=" => Binary::Mod, "**=" => Binary::Pow,
        "<<=" => Binary::LShift, ">>=" => Binary::RShift,
        "|=" => Binary::BitOr, "^=" => Binary::BitXor, "&=" => Binary::BitAnd,
    }

    dots: u32 { before:dots? last:("." | "...") => before.unwrap_or(0) + last.len() as u32 }
    dotted_name: Vec<Name<'input>> { identifier ++ "." }
    plain_name: Vec<Name<'input>> { name:identifier => vec![name] }
    alias<Path>: Spanned<Alias<'input>> {
        path:Path name:("as" identifier)? => at(span!(), Alias(path, name)),
    }
    imported: Vec<Spanned<Alias<'input>>> {
        alias<plain_name> ++ ",",
        "(" alias<plain_name> ++ "," ","? ")",
        star:"*" => vec![at(span!(), Alias(vec![at(span!(), star)], None))],
    }

    #[label("a statement")]
    compound_statement: StatementId {
        node:compound => nodes.compound(span!(), node),
        decorators:decorator* synchrony:keyword<"def"> name:identifier
        type_parameters:type_parameters "(" parameters:parameters<typed_parameter> ")"
        returns:("->" expression)? body:block => {
            let function =
                Function { decorators, synchrony, name, type_parameters, parameters, returns, body };
            nodes.compound(span!(synchrony), Statement::Function(Box::new(function)))
        }
        decorators:decorator* keyword:"class" name:identifier type_parameters:type_parameters
        arguments:("(" arguments ")")? body:block => {
            let arguments = arguments.unwrap_or_default();
            let class = Class { decorators, name, type_parameters, arguments, body };
            nodes.compound(span!(keyword), Statement::Class(Box::new(class)))
        }
    }

    compound: Statement<'input> {
        conditional<"if">,
        "while" test:named_expression body:block otherwise:otherwise =>
            Statement::While(test, body, otherwise),
        synchrony:keyword<"for"> target:targets "in" iterable:star_expressions body:block
        otherwise:otherwise =>
            Statement::For(Box::new(For { synchrony, target, iterable, body, otherwise })),
        synchrony:keyword<"with"> items:(with_item ++ "," | "(" with_item ++ "," ","? ")")
        body:block => Statement::With(synchrony, items, body),
        "try" body:block "finally" finally:block => {
            let (handlers, otherwise) = Default::default();
            Statement::Try(Box::new(Try { body, handlers, is_star: false, otherwise, finally }))
        }
        "try" body:block handlers:handlers otherwise:otherwise finally:("finally" block)? => {
            let ((handlers, is_star), finally) = (handlers, finally.unwrap_or_default());
            Statement::Try(Box::new(Try { body, handlers, is_star, otherwise, finally }))
        }
        "match" subject:subject ":" NEWLINE INDENT cases:case+ DEDENT =>
            Statement::Match(subject, cases),
    }

    keyword<Word>: Synchrony { Word => Synchrony::Sync, "async" Word => Synchrony::Async }
    otherwise: Block { () => Block::new(), "else" block }

    conditional<Keyword>: Statement<'input> {
        Keyword test:named_expression body:block otherwise:otherwise =>
            Statement::If(test, body, otherwise),
        Keyword test:named_expression body:block next:conditional<"elif"> =>
            Statement::If(test, body, vec![nodes.compound(span!(next), next)]),
    }

    // `with (a, b):` has two items, and not one that is a tuple.
    with_item: Spanned<WithItem> {
        #[try(first)] manager:expression => at(span!(), WithItem(manager, None)),
        manager:expression "as" target:star_target => at(span!(), WithItem(manager, Some(target))),
    }

    handlers: (Vec<Spanned<Handler<'input>>>, bool) {
        all:handler+ => (all, false),
        all:star_handler+ => (all, true),
    }
    handler: Spanned<Handler<'input>> {
        "except" body:block => at(nodes.trimmed(span!()), Handler(None, None, body)),
        "except" handler:caught => at(nodes.trimmed(span!()), handler),
    }
    star_handler: Spanned<Handler<'input>> {
        "except" "*" handler:caught => at(nodes.trimmed(span!()), handler),
    }
    caught: Handler<'input> {
        kind:expression name:("as" identifier)? body:block => Handler(Some(kind), name, body),
    }

    // Definitions

    decorator: Spanned<ExpressionId> {
        sign:"@" value:named_expression NEWLINE => at(span!(sign).start..span!(value).end, value),
    }

    parameters<One>: Vec<Spanned<Parameter<'input>>> {
        () => Vec::new(),
        entries:entry<One> ++ "," ","? => signature::parameters(entries)?,
    }
    entry<One>: Entry<'input> {
        parameter:One => Entry::Parameter(at(span!(), parameter)),
        "/" => Entry::Slash,
        "*" => Entry::Star,
    }
    typed_parameter: Parameter<'input> {
        name:identifier annotation:(":" expression)? default:("=" expression)? =>
            Parameter { passing: Passing::EitherWay, name, annotation, default },
        "*" name:identifier annotation:(":" star_expression)? =>
            Parameter { passing: Passing::OtherPositions, name, annotation, default: None },
        "**" name:identifier annotation:(":" expression)? =>
            Parameter { passing: Passing::OtherKeywords, name, annotation, default: None },
    }
    lambda_parameter: Parameter<'input> {
        name:identifier default:("=" expression)? =>
            Parameter { passing: Passing::EitherWay, name, annotation: None, default },
        "*" name:identifier =>
            Parameter { passing: Passing::OtherPositions, name, annotation: None, default: None },
        "**" name:identifier =>
            Parameter { passing: Passing::OtherKeywords, name, annotation: None, default: None },
    }

    type_parameters: Vec<Spanned<TypeParameter<'input>>> {
        () => Vec::new(),
        "[" type_parameter ++ "," ","? "]",
    }
    type_parameter: Spanned<TypeParameter<'input>> {
        name:identifier bound:(":" expression)? default:("=" expression)? =>
            at(span!(), TypeParameter::Variable(name, bound, default)),
        "*" name:identifier default:("=" star_expression)? =>
            at(span!(), TypeParameter::Tuple(name, default)),
        "**" name:identifier default:("=" expression)? =>
            at(span!(), TypeParameter::Specification(name, default)),
    }

    // Targets

    targets: ExpressionId {
        star_target,
        items:tuple<star_target> => nodes.add(span!(), Expression::Tuple(items, Store)),
    }
    #[label("a target")]
    star_target: ExpressionId {
        target,
        "*" target:target => nodes.add(span!(), Expression::Starred(target, Store)),
    }
    target: ExpressionId { single_target, sequence_target }

    #[try]
    single_target: ExpressionId {
        name:name => nodes.add(span!(), Expression::Name(name, Store)),
        value:primary "." name:identifier =>
            nodes.add(span!(), Expression::Attribute(value, name, Store)),
        value:primary "[" index:slices "]" =>
            nodes.add(span!(), Expression::Subscript(value, index, Store)),
        "(" single_target ")",
    }
    #[try]
    sequence_target: ExpressionId {
        "(" items:tuple<star_target>? ")" =>
            nodes.add(span!(), Expression::Tuple(items.unwrap_or_default(), Store)),
        "[" items:list<star_target>? "]" =>
            nodes.add(span!(), Expression::List(items.unwrap_or_default(), Store)),
        "(" sequence_target ")",
    }
    stored_name: ExpressionId { name:name => nodes.add(span!(), Expression::Name(name, Store)) }

    #[try]
    #[label("a target")]
    deleted: ExpressionId {
        name:name => nodes.add(span!(), Expression::Name(name, Del)),
        value:primary "." name:identifier =>
            nodes.add(span!(), Expression::Attribute(value, name, Del)),
        value:primary "[" index:slices "]" =>
            nodes.add(span!(), Expression::Subscript(value, index, Del)),
        "(" items:tuple<deleted>? ")" =>
            nodes.add(span!(), Expression::Tuple(items.unwrap_or_default(), Del)),
        "[" items:list<deleted>? "]" =>
            nodes.add(span!(), Expression::List(items.unwrap_or_default(), Del)),
        "(" deleted ")",
    }

    // One or more items, and the same with at least one comma.
    list<Item>: Vec<Item> { Item ++ "," ","? }
    tuple<Item>: Vec<Item> { first:Item "," rest:list<Item>? => before(first, rest.unwrap_or_default()) }

    // Expressions

    value: ExpressionId { star_expressions, yielding }
    yielding: ExpressionId {
        "yield" value:star_expressions? => nodes.add(span!(), Expression::Yield(value)),
        "yield" "from" value:expression => nodes.add(span!(), Expression::YieldFrom(value)),
    }

    star_expressions: ExpressionId {
        star_expression,
        items:tuple<star_expression> => nodes.add(span!(), Expression::Tuple(items, Load)),
    }
    #[label("an expression")]
    star_expression: ExpressionId { expression, starred<arithmetic> }
    #[label("an expression")]
    item: ExpressionId { named_expression, starred<arithmetic> }
    starred<Operand>: ExpressionId {
        "*" value:Operand => nodes.add(span!(), Expression::Starred(value, Load)),
    }

    named_expression: ExpressionId {
        expression,
        name:stored_name ":=" value:expression => nodes.add(span!(), Expression::Named(name, value)),
    }

    #[label("an expression")]
    expression: ExpressionId {
        disjunction,
        value:disjunction "if" test:disjunction "else" other:expression =>
            nodes.add(span!(), Expression::If(value, test, other)),
        "lambda" parameters:parameters<lambda_parameter> ":" body:expression =>
            nodes.add(span!(), Expression::Lambda(parameters, body)),
    }
    disjunction: ExpressionId {
        conjunction,
        first:conjunction rest:("or" conjunction)+ =>
            nodes.add(span!(), Expression::Or(before(first, rest))),
    }
    conjunction: ExpressionId {
        inversion,
        first:inversion rest:("and" inversion)+ =>
            nodes.add(span!(), Expression::And(before(first, rest))),
    }
    #[label("an expression")]
    inversion: ExpressionId {
        arithmetic,
        first:arithmetic rest:(comparison arithmetic)+ =>
            nodes.add(span!(), Expression::Compare(first, rest)),
        "not" value:inversion => nodes.add(span!(), Expression::Unary(Unary::Not, value)),
    }
    #[label("an operator")]
    comparison: Comparison {
        "==" => Comparison::Eq, "!=" => Comparison::NotEq,
        "<" => Comparison::Lt, "<=" => Comparison::LtE,
        ">" => Comparison::Gt, ">=" => Comparison::GtE,
        "is" => Comparison::Is, "is" "not" => Comparison::IsNot,
        "in" => Comparison::In, "not" "in" => Comparison::NotIn,
    }

    #[label("an expression")]
    arithmetic: ExpressionId {
        primary,
        "await" value:primary => nodes.add(span!(), Expression::Await(value)),
        a:arithmetic operator:binary b:arithmetic =>
            nodes.add(span!(), Expression::Binary(a, operator, b)),
        #[prec(UNARY)] operator:unary value:arithmetic =>
            nodes.add(span!(), Expression::Unary(operator, value)),
    }
    #[inline]
    #[label("an operator")]
    binary: Binary {
        "|" => Binary::BitOr, "^" => Binary::BitXor, "&" => Binary::BitAnd,
        "<<" => Binary::LShift, ">>" => Binary::RShift, "+" => Binary::Add, "-" => Binary::Sub,
        "*" => Binary::Mult, "@" => Binary::MatMult, "/" => Binary::Div, "//" => Binary::FloorDiv,
        "%" => Binary::Mod, "**" => Binary::Pow,
    }
    unary: Unary { "+" => Unary::UAdd, "-" => Unary::USub, "~" => Unary::Invert }

    primary: ExpressionId {
        name:name => nodes.add(span!(), Expression::Name(name, Load)),
        value:primary "." name:identifier =>
            nodes.add(span!(), Expression::Attribute(value, name, Load)),
        value:primary "[" index:slices "]" =>
            nodes.add(span!(), Expression::Subscript(value, index, Load)),
        function:primary "(" arguments:arguments ")" =>
            nodes.add(span!(), Expression::Call(function, arguments)),
        function:primary argument:generator_expression => {
            let arguments = vec![at(span!(argument), Argument::Positional(argument))];
            nodes.add(span!(), Expression::Call(function, arguments))
        }
        value:(singleton | real | imaginary) => nodes.add(span!(), Expression::Constant(value)),
        "..." => nodes.add(span!(), Expression::Constant(Constant::Ellipsis)),
        strings,
        "(" (named_expression | yielding) ")",
        generator_expression,
        "(" items:tuple<item>? ")" =>
            nodes.add(span!(), Expression::Tuple(items.unwrap_or_default(), Load)),
        "[" items:list<item>? "]" =>
            nodes.add(span!(), Expression::List(items.unwrap_or_default(), Load)),
        "{" items:list<item> "}" => nodes.add(span!(), Expression::Set(items)),
        "{" items:list<pair>? "}" => nodes.add(span!(), Expression::Dict(items.unwrap_or_default())),
        "[" item:named_expression generators:generator+ "]" =>
            nodes.add(span!(), Expression::ListComprehension(item, generators)),
        "{" item:named_expression generators:generator+ "}" =>
            nodes.add(span!(), Expression::SetComprehension(item, generators)),
        "{" key:expression ":" value:expression generators:generator+ "}" =>
            nodes.add(span!(), Expression::DictComprehension(key, value, generators)),
    }

    pair: (Option<ExpressionId>, ExpressionId) {
        key:expression ":" value:expression => (Some(key), value),
        "**" mapping:arithmetic => (None, mapping),
    }
    generator_expression: ExpressionId {
        "(" item:named_expression generators:generator+ ")" =>
            nodes.add(span!(), Expression::Generator(item, generators)),
    }
    generator: Spanned<Generator> {
        synchrony:keyword<"for"> target:targets "in" iterable:disjunction
        conditions:("if" disjunction)* =>
            at(span!(), Generator(synchrony, target, iterable, conditions)),
    }

    arguments: Vec<Spanned<Argument<'input>>> {
        () => Vec::new(),
        all:list<argument> => signature::arguments(nodes, all)?,
    }
    #[label("an argument")]
    argument: Spanned<Argument<'input>> {
        value:(named_expression | starred<expression>) => at(span!(), Argument::Positional(value)),
        name:identifier "=" value:expression => at(span!(), Argument::Keyword(name, value)),
        "**" mapping:expression => at(span!(), Argument::Keywords(mapping)),
    }

    slices: ExpressionId {
        slice,
        item:starred<expression> => nodes.add(span!(), Expression::Tuple(vec![item], Load)),
        items:tuple<(slice | starred<expression>)> => nodes.add(span!(), Expression::Tuple(items, Load)),
    }
    slice: ExpressionId {
        named_expression,
        lower:expression? ":" upper:expression? step:(":" expression?)? =>
            nodes.add(span!(), Expression::Slice(lower, upper, step.flatten())),
    }

    // Names and literals

    #[label("a name")]
    name: &str { capture, "_" }
    // The soft keywords. What follows `match` may have to be read to its end to tell which it is.
    #[inline]
    capture: &str { NAME, #[try] "match", "case", "type" }
    identifier: Name<'input> { name:name => at(span!(), name) }

    singleton: Constant<'input> {
        "None" => Constant::None,
        "True" => Constant::Boolean(true),
        "False" => Constant::Boolean(false),
    }
    real: Constant<'input> { text:INTEGER => integer(text)?, text:FLOAT => Constant::Float(float(text)) }
    imaginary: Constant<'input> { text:IMAGINARY => Constant::Imaginary(float(text)) }

    strings: ExpressionId {
        all:texts => nodes.add(span!(), all.into_expression()),
        all:bytes => nodes.add(span!(), Expression::Constant(Constant::Bytes(all))),
    }
    bytes: Cow<'input, [u8]> {
        text:BYTES => literal::bytes(text)?,
        mut all:bytes text:BYTES => {
            all.to_mut().extend_from_slice(&literal::bytes(text)?);
            all
        }
    }
    texts: Strings<'input> { string, all:texts next:string => all.join(next) }
    string: Strings<'input> {
        text:STRING => Strings::Plain(at(span!(), literal::string(text)?)),
        FORMAT_PREFIX pieces:quoted<cooked> => Strings::Formatted(pieces),
        RAW_FORMAT_PREFIX pieces:quoted<raw> => Strings::Formatted(pieces),
    }

    cooked: Cow<'input, str> { text:(TEXT | BACKSLASH | NAMED_ESCAPE) => literal::unescape(text, true)? }
    raw: Cow<'input, str> { text:(TEXT | BACKSLASH) => literal::raw(text) }
    // The mode lets only the quote that opened an f-string close it.
    #[label("a quote")]
    quote: &str { "'", "\"", "'''", "\"\"\"" }
    quoted<Text>: Vec<Piece<'input>> {
        quote:quote pieces:pieces<Text> quote => {
            check_formats(nodes.source, &pieces, quote, 0)?;
            pieces
        }
    }
    pieces<Text>: Vec<Piece<'input>> {
        () => Vec::new(),
        all:pieces<Text> next:piece<Text> => append(all, next),
    }
    piece<Text>: Piece<'input> {
        text:Text => Piece::Text(at(span!(), text)),
        brace:("{{" | "}}") => Piece::Text(at(span!(), brace[1..].into())),
        open:"{" value:value equals:"="? letter:CONVERSION? format:format<Text>? close:"}" => {
            let next = [span!(letter), span!(format), span!(close)].into_iter().find(|it| !it.is_empty());
            let code = equals.and(next).and_then(|next| nodes.source.get(span!(open).end..next.start));
            let echo = code.map(echo);
            let conversion = letter.map(conversion).transpose()?;
            Piece::Field(Box::new(at(span!(), Field { value, echo, conversion, format })))
        }
    }
    format<Text>: Vec<Piece<'input>> {
        colon:FORMAT pieces:pieces<Text> => match colon {
            // There is no walrus here: the `=` starts the format.
            ":=" => {
                let sign = Piece::Text(at(span!(colon).start + 1..span!(colon).end, "=".into()));
                pieces.into_iter().fold(vec![sign], append)
            }
            _ => pieces,
        },
    }

    // Patterns

    subject: ExpressionId {
        named_expression,
        items:tuple<item> => nodes.add(span!(), Expression::Tuple(items, Load)),
    }
    case: Spanned<Case> {
        "case" pattern:patterns guard:("if" named_expression)? body:block =>
            at(nodes.trimmed(span!()), Case(pattern, guard, body)),
    }
    patterns: PatternId {
        pattern,
        items:tuple<star_pattern> => nodes.pattern(span!(), Pattern::Sequence(items)),
    }
    star_pattern: PatternId {
        pattern,
        "*" name:captured => nodes.pattern(span!(), Pattern::Star(Some(name))),
        "*" "_" => nodes.pattern(span!(), Pattern::Star(None)),
    }
    #[label("a pattern")]
    pattern: PatternId {
        or_pattern,
        inner:or_pattern "as" name:captured => nodes.pattern(span!(), Pattern::As(Some(inner), Some(name))),
    }
    or_pattern: PatternId {
        closed_pattern,
        first:closed_pattern rest:("|" closed_pattern)+ =>
            nodes.pattern(span!(), Pattern::Or(before(first, rest))),
    }
    closed_pattern: PatternId {
        "(" pattern ")",
        node:bare_pattern => nodes.pattern(span!(), node),
    }
    bare_pattern: Pattern<'input> {
        "_" => Pattern::As(None, None),
        name:captured => Pattern::As(None, Some(name)),
        value:singleton => Pattern::Singleton(value),
        value:(literal | dotted<variable<capture>>) => Pattern::Value(value),
        "(" items:tuple<star_pattern>? ")" => Pattern::Sequence(items.unwrap_or_default()),
        "[" items:list<star_pattern>? "]" => Pattern::Sequence(items.unwrap_or_default()),
        "{" items:(key ":" pattern) ++ "," rest:("," "**" captured)? ","? "}" => Pattern::Mapping(items, rest),
        "{" rest:("**" captured ","?)? "}" => Pattern::Mapping(Vec::new(), rest),
        class:class "(" items:(pattern ++ "," ","?)? ")" =>
            Pattern::Class(class, items.unwrap_or_default(), Vec::new()),
        class:class "(" items:(pattern ++ "," ",")? keywords:list<(identifier "=" pattern)> ")" =>
            Pattern::Class(class, items.unwrap_or_default(), keywords),
    }

    captured: Name<'input> { name:capture => at(span!(), name) }
    class: ExpressionId { variable<capture>, dotted<variable<capture>> }
    key: ExpressionId { literal, constant<singleton>, dotted<variable<name>> }
    variable<Word>: ExpressionId { name:Word => nodes.add(span!(), Expression::Name(name, Load)) }
    dotted<First>: ExpressionId {
        value:(First | dotted<First>) "." name:identifier =>
            nodes.add(span!(), Expression::Attribute(value, name, Load)),
    }

    literal: ExpressionId {
        strings,
        signed<real>,
        signed<imaginary>,
        a:signed<real> "+" b:constant<imaginary> => nodes.add(span!(), Expression::Binary(a, Binary::Add, b)),
        a:signed<real> "-" b:constant<imaginary> => nodes.add(span!(), Expression::Binary(a, Binary::Sub, b)),
    }
    signed<Number>: ExpressionId {
        constant<Number>,
        "-" value:constant<Number> => nodes.add(span!(), Expression::Unary(Unary::USub, value)),
    }
    constant<Value>: ExpressionId { value:Value => nodes.add(span!(), Expression::Constant(value)) }
}
