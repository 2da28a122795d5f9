//! Describes a tree in the words of Python's `ast`, as `oracle.py` does.

use manche_examples::python::{
    Constant, Expression, Module, Pattern, Piece, Spanned, Statement, Synchrony,
};

/// A line for each statement, expression and pattern.
pub fn outline(module: &Module) -> Vec<String> {
    fn lines<T>(nodes: &[Spanned<T>], kind: fn(&T) -> String) -> impl Iterator<Item = String> {
        nodes.iter().map(move |it| format!("{:?} {}", it.span.range(), kind(&it.node)))
    }
    let nodes = &module.nodes;
    (lines(nodes.statements(), statement))
        .chain(lines(nodes.expressions(), expression))
        .chain(lines(nodes.patterns(), pattern))
        .collect()
}

fn statement(statement: &Statement) -> String {
    let prefixed = |synchrony: Synchrony, kind: &str| {
        format!("{}{kind}", if synchrony == Synchrony::Async { "Async" } else { "" })
    };
    String::from(match statement {
        Statement::Function(it) => return prefixed(it.synchrony, "FunctionDef"),
        Statement::For(it) => return prefixed(it.synchrony, "For"),
        Statement::With(synchrony, ..) => return prefixed(*synchrony, "With"),
        Statement::AugmentedAssign(_, operator, _) => return format!("AugAssign {operator:?}"),
        Statement::Class(_) => "ClassDef",
        Statement::Return(_) => "Return",
        Statement::Delete(_) => "Delete",
        Statement::Assign(..) => "Assign",
        Statement::AnnotatedAssign(..) => "AnnAssign",
        Statement::TypeAlias(..) => "TypeAlias",
        Statement::While(..) => "While",
        Statement::If(..) => "If",
        Statement::Match(..) => "Match",
        Statement::Raise(..) => "Raise",
        Statement::Try(it) if it.is_star => "TryStar",
        Statement::Try(_) => "Try",
        Statement::Assert(..) => "Assert",
        Statement::Import(_) => "Import",
        Statement::ImportFrom(..) => "ImportFrom",
        Statement::Global(_) => "Global",
        Statement::Nonlocal(_) => "Nonlocal",
        Statement::Expression(_) => "Expr",
        Statement::Pass => "Pass",
        Statement::Break => "Break",
        Statement::Continue => "Continue",
    })
}

fn expression(expression: &Expression) -> String {
    match expression {
        Expression::Or(_) => "BoolOp Or".into(),
        Expression::And(_) => "BoolOp And".into(),
        Expression::Named(..) => "NamedExpr".into(),
        Expression::Binary(_, operator, _) => format!("BinOp {operator:?}"),
        Expression::Unary(operator, _) => format!("UnaryOp {operator:?}"),
        Expression::Lambda(..) => "Lambda".into(),
        Expression::If(..) => "IfExp".into(),
        Expression::Dict(_) => "Dict".into(),
        Expression::Set(_) => "Set".into(),
        Expression::ListComprehension(..) => "ListComp".into(),
        Expression::SetComprehension(..) => "SetComp".into(),
        Expression::DictComprehension(..) => "DictComp".into(),
        Expression::Generator(..) => "GeneratorExp".into(),
        Expression::Await(_) => "Await".into(),
        Expression::Yield(_) => "Yield".into(),
        Expression::YieldFrom(_) => "YieldFrom".into(),
        Expression::Compare(_, rest) => {
            rest.iter().fold("Compare".into(), |all, it| format!("{all} {:?}", it.0))
        }
        Expression::Call(..) => "Call".into(),
        Expression::FormattedString(all) => format!("JoinedStr {}", pieces(all)),
        Expression::Constant(value) => format!("Constant {}", constant(value)),
        Expression::Attribute(.., context) => format!("Attribute {context:?}"),
        Expression::Subscript(.., context) => format!("Subscript {context:?}"),
        Expression::Starred(_, context) => format!("Starred {context:?}"),
        Expression::Name(_, context) => format!("Name {context:?}"),
        Expression::List(_, context) => format!("List {context:?}"),
        Expression::Tuple(_, context) => format!("Tuple {context:?}"),
        Expression::Slice(..) => "Slice".into(),
    }
}

fn pattern(pattern: &Pattern) -> String {
    String::from(match pattern {
        Pattern::Singleton(value) => return format!("MatchSingleton {}", constant(value)),
        Pattern::Value(_) => "MatchValue",
        Pattern::Sequence(_) => "MatchSequence",
        Pattern::Mapping(..) => "MatchMapping",
        Pattern::Class(..) => "MatchClass",
        Pattern::Star(_) => "MatchStar",
        Pattern::As(..) => "MatchAs",
        Pattern::Or(_) => "MatchOr",
    })
}

fn constant(value: &Constant) -> String {
    match value {
        Constant::None => "None".into(),
        Constant::Boolean(true) => "True".into(),
        Constant::Boolean(false) => "False".into(),
        Constant::Ellipsis => "...".into(),
        Constant::Integer(value) => value.to_string(),
        Constant::LargeInteger(_) => "large".into(),
        Constant::Float(value) => hex(value.to_be_bytes()),
        Constant::Imaginary(value) => hex(value.to_be_bytes()) + "j",
        Constant::String(text) => format!("'{}", hex(&**text)),
        Constant::Bytes(bytes) => format!("b{}", hex(bytes)),
    }
}

fn pieces(all: &[Piece]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => hex(&*text.node),
        Piece::Field(field) => {
            let field = &field.node;
            let is_repr = field.echo.is_some() && field.format.is_none();
            let letter = String::from_iter(field.conversion.or(is_repr.then_some('r')));
            let echo = hex(field.echo.as_deref().unwrap_or_default());
            format!("{echo}{{{letter}:{}}}", pieces(field.format.as_deref().unwrap_or_default()))
        }
    };
    all.iter().map(piece).collect()
}

fn hex(bytes: impl AsRef<[u8]>) -> String {
    let digits = bytes.as_ref().iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
