//! Corners of the syntax, and what is made of them. `cpython` checks the same lists against `ast`.

use crate::outline::outline;
use manche_examples::python::{self, Expression, Passing, Statement};

#[rustfmt::skip]
pub const VALID: &[&str] = &[
    "", "\n\n# only a comment", "\u{FEFF}x = 1", "if a:\r\n\tb\r\n\r\n\tc\r\n", "if a:\r  b\rc",
    "x = 1 + \\\r\n  2", "if a:\n\\\n  b\n  \\\nc", "if a: b; c;  # d\nif e: f  # g", "class A:\n  pass\n\x0C\nx",
    "(a), [b, *c], d.e, f(g)[h] = i = yield", "() = [] = *a, = b", "((a)): int = 1", "(a.b) += *c, d",
    "del (a), [b, c.d], (), e[0],", "for (a, b).c, *d in *e, f: pass\nelse: pass",
    "match (a):\n  case 1: pass", "match(a).b = match[c]", "match -a:\n  case _: pass", "match[a]: b",
    "match * a, b:\n  case *_, b if c: pass", "match * a", "match not in a", "case = type = _",
    "match a:\n  case {-1-2j: [b, *c], d.e: F(g, h=None) | (), None: 'i' 'j', **k,} as l: pass",
    "type A[B: int = str, *C = *D, **E] = F", "type(a).b = 1", "type type = type",
    "with (a, b): pass", "with (a as b, c,): pass", "with (a, b) as c: pass", "with (a, *b): pass",
    "with (yield): pass", "with (a).b as (c, d), (e): pass", "with (a for a in b): pass",
    "@a.b\n@(yield)\nasync def f[T](a, /, b=1, *c: *T, d, **e,) -> f:\n  async with a: await b ** c",
    "lambda a, b=1, /, *, c, **d: lambda: 0", "class A[T](*b, c=d, **e): pass",
    "try: a\nexcept* B as c: d\nelse: e\nfinally: f", "if a: b\nelif c: d\nelse:\n  e\n\n# f\n",
    "from ...a.b import (c as d, e,)", "from . import *", "f(a, *b, c=1, *d, **e, f=2,)", "f(a := 1 for b in c)",
    "a[b:c, ::d, *e]", "a[*b]", "a[b := 1]", "{**a, b: c}, {*a}, {a := 1}", "[a async for b in c if d if e]",
    "-a ** -b * c", "not a < b is not c not in d", "a if b else c if d else e", "1if a else 0x_For b",
    "0_0, 1_0.e-1_0, .5J, 09.5, 0o17, 0B1, 99999999999999999999999", "größe = 1 .real",
    r#"'\N{DIGIT ONE}\x41\101\u00e9\ud800\q' "" r'\'' u'''a''b''' """\"""""#, r"b'\xff\777\u' Rb'\n'",
    "'''a\r\nb\\\r\nc'''",
    r#"f"{a["b"]!r:>{c}} {{ }} {f"{d}"}" 'e'"#, r#"f'{a = }{b=!s}{c=:1}{d:=1}{(e := 1)}{f != g}{h:"^3}'"#,
    r"f'\N{DIGIT ONE}\{a}' rf'\N{a}\'{b:N{c}}'", "f'''{a = # b\n}'{\nc,}'' '''", "f'{(lambda: 1)}{ {1: 2} }{*a,}'",
];

#[rustfmt::skip]
pub const INVALID: &[&str] = &[
    " a", "if a:\nb", "if a:\n    b\n  c", "if a:\n\tb\n        c", "a \\", "a \\\n", "a \\ b", "(a", "a)", "a;;",
    "f() = 1", "a + b = 1", "(*a) = 1", "**a = 1", "a, b += 1", "[a]: int", "(a, b): int", "del *a", "del f()",
    "for f() in a: pass", "with a as f(): pass", "with (a as b) as c: pass", "with a,: pass", "a := 1", "(a.b := 1)",
    "match a: pass", "match a:\n  case b as _: pass", "match a:\n  case 1 + 2: pass", "match *a:\n  case b: pass",
    "match a:\n  case {**b, c: d}: pass", "match a:\n  case B(c=d, e): pass", "match a:\n  case _.b: pass",
    "type A[] = B", "def f(a=1, b): pass", "def f(*): pass", "def f(*, **a): pass", "def f(/): pass",
    "def f(*a, /): pass", "def f(a, /, b, /): pass", "def f(**a, b): pass", "def f(*a, *b): pass", "lambda a: int: 1",
    "f(a=1, b)", "f(**a, *b)", "f(a for a in b, c)", "f(,)", "class A(a for a in b): pass", "(*a)", "[*a for a in b]",
    "try: a", "try: a\nexcept B: c\nexcept* D: e", "try: a\nelse: b", "from a import b,", "import a as b.c",
    "a + not b", "await await a", "a if b", "0777", "1__0", "1_", "0x", "1.real", "1e", "a$", "a\0", "#\0",
    "'a", "'''a'", "'a\nb'", "b'é'", "'a' b'b'", r"'\x4'", r"'\N{NO SUCH NAME}'", r"'\N'", r"'\U00110000'", "ur''",
    "f'{}'", "f'{a'", "f'}'", "f'{a!x}'", "f'{a! r}'", "f'{lambda: 1}'", "f'{a:'}'", "f'a\nb'", "f'{a:{b:{c:{d}}}}'",
];

#[test]
fn valid_corners_are_accepted() {
    for source in VALID {
        assert_eq!(python::parse(source).err(), None, "{source:?}");
    }
}

#[test]
fn invalid_corners_are_refused_and_recovery_agrees() {
    for source in INVALID {
        let error =
            python::parse(source).err().unwrap_or_else(|| panic!("{source:?} was accepted"));
        assert_eq!(python::recover(source).errors[0].span(), error.span(), "{source:?}");
    }
}

#[test]
fn a_compound_statement_ends_with_its_last_simple_one() {
    let module = python::parse("@a\ndef f():\n  return (b);  # c\n\nd = 0x10").unwrap();
    let wanted = ["14..24 Return", "3..25 FunctionDef", "32..40 Assign", "1..2 Name Load"];
    assert_eq!(outline(&module)[..4], wanted);
    assert_eq!(
        outline(&module)[4..],
        ["22..23 Name Load", "32..33 Name Store", "36..40 Constant 16"]
    );
}

#[test]
fn parts_go_where_they_belong() {
    let source = "while a: b\nelse: lambda c, /, d, *e, f=g, **h: i if j else k";
    let python::Module { body, nodes } = python::parse(source).unwrap();
    let text = |id: &python::ExpressionId| &source[nodes[*id].span.range()];
    let Statement::While(test, first, second) = &nodes[body[0]].node else { panic!() };
    assert_eq!((text(test), &source[nodes[first[0]].span.range()]), ("a", "b"));
    let Statement::Expression(lambda) = nodes[second[0]].node else { panic!() };
    let Expression::Lambda(parameters, value) = &nodes[lambda].node else { panic!() };
    use Passing::*;
    let passing = Vec::from_iter(parameters.iter().map(|it| it.node.passing));
    assert_eq!(passing, [ByPosition, EitherWay, OtherPositions, ByKeyword, OtherKeywords]);
    let Expression::If(value, test, other) = &nodes[*value].node else { panic!() };
    assert_eq!([value, test, other].map(text), ["i", "j", "k"]);
}

#[test]
fn errors_speak_of_python() {
    for (source, message, is_incomplete) in [
        ("if a:\nb", "expected an indented block, found a name", false),
        ("if a:\n", "expected an indented block, found end of input", true),
        ("a = '''b\n", "the input ends inside a string", true),
        ("f(a=1, b)", "a positional argument cannot follow a keyword argument", false),
        ("[a,\n", "expected an expression or `]`, found end of input: `[` is never closed", true),
    ] {
        let error = python::parse(source).unwrap_err();
        assert_eq!((&*error.to_string(), error.is_incomplete()), (message, is_incomplete));
    }
}

#[test]
fn recovery_closes_a_bracket_and_gets_the_blocks_back() {
    let recovered = python::recover("def f():\n  a = g(1\n  return a\ndef h(:\n  pass\nb = 2\n");
    assert_eq!((recovered.errors.len(), recovered.value.unwrap().body.len()), (2, 3));
}

#[test]
fn long_and_deep_sources_take_no_call_stack() {
    assert!(python::parse(&("a + ".repeat(100_000) + "a")).is_ok());
    assert!(python::parse(&("a, ".repeat(20_000) + "= b")).is_ok());
    assert!(python::parse(&"(".repeat(100_000)).is_err());
}
