//! The trees that the grammar builds.

use manche_examples::lua::{self, Attribute, Expression, ExpressionId, Nodes, Statement, Variable};

/// The expression with its operators in front, and its structure in brackets.
fn outline(nodes: &Nodes, id: ExpressionId) -> String {
    let inner = |id: &ExpressionId| outline(nodes, *id);
    match &nodes[id] {
        Expression::Variable(Variable::Name(text)) | Expression::Number(text) => text.to_string(),
        Expression::Unary(operator, operand) => format!("{operator:?}({})", inner(operand)),
        Expression::Binary(a, operator, b) => format!("{operator:?}({}, {})", inner(a), inner(b)),
        Expression::Call(call) => {
            let arguments: Vec<_> = call.arguments.iter().map(inner).collect();
            format!("{}[{}]", inner(&call.callee), arguments.join(", "))
        }
        other => format!("{other:?}"),
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (expression, expected) in [
        ("a or b and c < d", "Or(a, And(b, Less(c, d)))"),
        ("a == b | c ~ d & e", "Equal(a, BitOr(b, BitXor(c, BitAnd(d, e))))"),
        ("a << b .. c .. d + e", "ShiftLeft(a, Concatenate(b, Concatenate(c, Add(d, e))))"),
        ("a - b - c // d", "Subtract(Subtract(a, b), FloorDivide(c, d))"),
        ("-a ^ -b ^ c * d", "Multiply(Negate(Power(a, Negate(Power(b, c)))), d)"),
        ("not a == b", "Equal(Not(a), b)"),
        ("0x1e+1", "Add(0x1e, 1)"),
        ("f\n(g)\n(h, 1)", "f[g][h, 1]"),
    ] {
        let source = format!("return {expression}");
        let tree = lua::parse(source.as_bytes()).unwrap();
        let returns = tree.nodes[tree.root].returns.as_ref().unwrap();
        assert_eq!(outline(&tree.nodes, returns[0]), expected);
    }
}

#[test]
fn strings_are_decoded() {
    let cases: [(&[u8], &[u8]); 6] = [
        (br#"'\a\b\f\n\r\t\v\\\"\''"#, b"\x07\x08\x0C\n\r\t\x0B\\\"'"),
        (br"'\65\0651\x41\255'", b"AA1A\xFF"),
        (br"'\u{7F}\u{80}\u{20AC}\u{10FFFF}'", "\x7F\u{80}€\u{10FFFF}".as_bytes()),
        (br"'\u{D800}\u{7FFFFFFF}'", b"\xED\xA0\x80\xFD\xBF\xBF\xBF\xBF\xBF"),
        (b"'a\\z \n\x0B b\\\r\nc'", b"ab\nc"),
        (b"[=[\r\na\r\n\r\\n]]\xFF]=]", b"a\n\n\\n]]\xFF"),
    ];
    for (literal, value) in cases {
        let source = [b"return ", literal].concat();
        let tree = lua::parse(&source).unwrap();
        assert_eq!(tree.nodes.expressions(), [Expression::String(value.into())]);
    }
}

#[test]
fn statements_keep_their_parts() {
    let source = b"local a <close>, const; function t.u:v(w, ...) goto x end f()\n(g)()";
    let tree = lua::parse(source).unwrap();
    let [
        Statement::Local { names, values },
        Statement::Function { path, method: Some("v"), function },
        Statement::Call(call),
    ] = &tree.nodes[tree.root].statements[..]
    else {
        panic!("{tree:?}")
    };
    assert_eq!(names, &[("a", Some(Attribute::Close)), ("const", None)]);
    assert!(values.is_empty());
    assert_eq!(path, &["t", "u"]);
    assert_eq!((&function.parameters[..], function.is_variadic), (&["w"][..], true));
    assert_eq!(tree.nodes[function.body].statements, [Statement::Goto("x")]);
    assert_eq!(outline(&tree.nodes, call.callee), "f[][g]");
}
