//! The grammar, after section 9 of the Lua 5.4 reference manual.

use super::literal::{Invalid, ascii, long_bracket_end, long_string, short_string};
use super::tree::{
    Attribute, Binary, Block, BlockId, Call, Expression, ExpressionId, Field, Function, Nodes,
    Statement, Unary, Variable,
};
use std::borrow::Cow;

manche::grammar! {
    /// Lua 5.4. Its actions add blocks and expressions to `nodes`.
    pub grammar Lua(nodes: &mut Nodes<'input>);
    type Input = [u8];
    type Error = Invalid;

    skip r"\s+";
    // A comment runs to the end of its line, unless it starts with a whole long bracket.
    skip r"--(\[=*)?";
    skip r"--([^\[\r\n]|\[=*[^=\[\r\n])[^\r\n]*";
    skip r"--\[=*\[" then long_bracket_end;

    #[label("a name")]
    token NAME = r"[A-Za-z_]\w*";
    #[label("a number")]
    #[ignore_case]
    token NUMBER = r"(?x) (\d+\.?\d* | \.\d+) (e[+-]?\d+)?
                     | 0x ([\da-f]+\.?[\da-f]* | \.[\da-f]+) (p[+-]?\d+)?";
    // No rule takes this. It keeps `3x` from being read as `3` and `x`.
    #[label("a malformed number")]
    #[ignore_case]
    #[allow(unused)]
    token MALFORMED = r"(\.?\d([\d.]*e[+-])?|0x[\da-f.]*p[+-])[\w.]*";
    #[label("a string")]
    token STRING = r#"(?xs) " ([^"\\\r\n] | \\(z\s*|\r\n|\n\r|.))* "
                          | ' ([^'\\\r\n] | \\(z\s*|\r\n|\n\r|.))* '"#;
    #[label("a string")]
    token LONG_STRING = r"\[=*\[" then long_bracket_end;

    // Anywhere else these are the length operator and two names.
    #[contextual]
    #[label("a `#!` line")]
    token FIRST_LINE = r"(\xEF\xBB\xBF)?#[^\n]*";
    #[contextual] token "const";
    #[contextual] token "close";

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    right UNARY;
    right "^";

    /// A whole file.
    pub chunk: BlockId {
        block,
        _first:first_line body:block => body,
    }

    first_line {
        FIRST_LINE => if span!().start > 0 { Err(Invalid::LateFirstLine)? },
    }

    block: BlockId {
        statements:statements returns:("return" expression ** "," ";"?)? =>
            nodes.add_block(Block { statements, returns }),
    }

    statements: Vec<Statement<'input>> {
        () => Vec::new(),
        statements ";",
        mut all:statements next:statement => { all.push(next); all }
    }

    #[label("a statement")]
    statement: Statement<'input> {
        targets:variable ++ "," "=" values:expressions => Statement::Assign { targets, values },
        call:call => Statement::Call(call),
        "::" label:name "::" => Statement::Label(label),
        "break" => Statement::Break,
        "goto" label:name => Statement::Goto(label),
        "do" body:block "end" => Statement::Do(body),
        "while" condition:expression "do" body:block "end" => Statement::While { condition, body },
        "repeat" body:block "until" condition:expression => Statement::Repeat { body, condition },
        "if" branches:(expression "then" block) ++ "elseif" otherwise:("else" block)? "end" =>
            Statement::If { branches, otherwise },
        "for" name:name "=" start:expression "," limit:expression step:("," expression)?
            "do" body:block "end" => Statement::NumericFor { name, start, limit, step, body },
        "for" names:name ++ "," "in" values:expressions "do" body:block "end" =>
            Statement::GenericFor { names, values, body },
        "function" path:name ++ "." method:(":" name)? function:function =>
            Statement::Function { path, method, function },
        "local" "function" name:name function:function =>
            Statement::LocalFunction { name, function },
        "local" names:(name ("<" attribute ">")?) ++ "," values:("=" expressions)? =>
            Statement::Local { names, values: values.unwrap_or_default() },
    }

    attribute: Attribute {
        "const" => Attribute::Const,
        "close" => Attribute::Close,
    }

    expressions: Vec<ExpressionId> { expression ++ "," }

    #[label("an expression")]
    expression: ExpressionId {
        #[prefer(shift)] prefix,
        value:value => nodes.add(value),
        left:expression operator:binary right:expression =>
            nodes.add(Expression::Binary(left, operator, right)),
        #[prec(UNARY)] operator:unary operand:expression =>
            nodes.add(Expression::Unary(operator, operand)),
    }

    #[inline]
    value: Expression<'input> {
        "nil" => Expression::Nil,
        "false" => Expression::Boolean(false),
        "true" => Expression::Boolean(true),
        "..." => Expression::Varargs,
        digits:NUMBER => Expression::Number(ascii(digits)),
        bytes:string => Expression::String(bytes),
        fields:table => Expression::Table(fields),
        "function" function:function => Expression::Function(function),
    }

    // Once inlined, each operator lends its precedence to the alternative that uses it.
    #[inline]
    #[label("an operator")]
    binary: Binary {
        "or" => Binary::Or,
        "and" => Binary::And,
        "<" => Binary::Less,
        ">" => Binary::Greater,
        "<=" => Binary::LessOrEqual,
        ">=" => Binary::GreaterOrEqual,
        "~=" => Binary::NotEqual,
        "==" => Binary::Equal,
        "|" => Binary::BitOr,
        "~" => Binary::BitXor,
        "&" => Binary::BitAnd,
        "<<" => Binary::ShiftLeft,
        ">>" => Binary::ShiftRight,
        ".." => Binary::Concatenate,
        "+" => Binary::Add,
        "-" => Binary::Subtract,
        "*" => Binary::Multiply,
        "/" => Binary::Divide,
        "//" => Binary::FloorDivide,
        "%" => Binary::Modulo,
        "^" => Binary::Power,
    }

    unary: Unary {
        "-" => Unary::Negate,
        "not" => Unary::Not,
        "#" => Unary::Length,
        "~" => Unary::BitNot,
    }

    // What can be indexed or called. A `(` after it always calls it, even from a new line.
    prefix: ExpressionId {
        variable:variable => nodes.add(Expression::Variable(variable)),
        #[prefer(reduce)] call:call => nodes.add(Expression::Call(call)),
        "(" inner:expression ")" => nodes.add(Expression::Parenthesized(inner)),
    }

    variable: Variable<'input> {
        name:name => Variable::Name(name),
        table:prefix "[" key:expression "]" => Variable::Index(table, key),
        table:prefix "." name:name => Variable::Field(table, name),
    }

    call: Call<'input> {
        callee:prefix method:(":" name)? arguments:arguments => Call { callee, method, arguments },
    }

    #[label("arguments")]
    arguments: Vec<ExpressionId> {
        "(" expression ** "," ")",
        fields:table => vec![nodes.add(Expression::Table(fields))],
        bytes:string => vec![nodes.add(Expression::String(bytes))],
    }

    function: Function<'input> {
        "(" parameters:name ** "," ")" body:block "end" =>
            Function { parameters, is_variadic: false, body },
        "(" parameters:(name ++ "," ",")? "..." ")" body:block "end" =>
            Function { parameters: parameters.unwrap_or_default(), is_variadic: true, body },
    }

    table: Vec<Field<'input>> {
        "{" "}" => Vec::new(),
        "{" fields:field ++ separator separator? "}" => fields,
    }

    separator { ",", ";" }

    field: Field<'input> {
        "[" key:expression "]" "=" value:expression => Field::Keyed(key, value),
        name:name "=" value:expression => Field::Named(name, value),
        value:expression => Field::Positional(value),
    }

    name: &'input str { letters:NAME => ascii(letters) }

    string: Cow<'input, [u8]> {
        quoted:STRING => short_string(quoted)?,
        bracketed:LONG_STRING => long_string(bracketed),
    }
}
