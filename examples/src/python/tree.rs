//! The syntax tree, after that of Python's `ast` module. It borrows names and most strings from
//! the source.

use super::nodes::{ExpressionId, PatternId, StatementId};
use std::borrow::Cow;
use std::ops::Range;

/// Some bytes of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// As a range, to index the source with.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    /// A file that is too large for this is refused when its end is reached.
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

/// A node with its place. Parentheses that only group an expression are not part of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spanned<T> {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub node: T,
}

/// A name, as written.
pub type Name<'input> = Spanned<&'input str>;

/// Statements in a row. One that is left out, such as that of an absent `else`, is empty.
pub type Block = Vec<StatementId>;

/// A statement. Its span leaves out decorators.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement<'input> {
    /// `def` or `async def`.
    Function(Box<Function<'input>>),
    /// `class`.
    Class(Box<Class<'input>>),
    /// `return value`.
    Return(Option<ExpressionId>),
    /// `del targets`.
    Delete(Vec<ExpressionId>),
    /// `target = target = value`.
    Assign(Vec<ExpressionId>, ExpressionId),
    /// `target += value`.
    AugmentedAssign(ExpressionId, Binary, ExpressionId),
    /// `target: annotation = value`.
    AnnotatedAssign(ExpressionId, ExpressionId, Option<ExpressionId>),
    /// `type name[parameters] = value`.
    TypeAlias(ExpressionId, Vec<Spanned<TypeParameter<'input>>>, ExpressionId),
    /// `for` or `async for`.
    For(Box<For>),
    /// `while test: body else: block`.
    While(ExpressionId, Block, Block),
    /// `if test: body else: block`. An `elif` is an `if` alone in that block.
    If(ExpressionId, Block, Block),
    /// `with items: body`.
    With(Synchrony, Vec<Spanned<WithItem>>, Block),
    /// `match subject: cases`.
    Match(ExpressionId, Vec<Spanned<Case>>),
    /// `raise exception from cause`.
    Raise(Option<ExpressionId>, Option<ExpressionId>),
    /// `try`.
    Try(Box<Try<'input>>),
    /// `assert test, message`.
    Assert(ExpressionId, Option<ExpressionId>),
    /// `import modules`.
    Import(Vec<Spanned<Alias<'input>>>),
    /// `from ..module import names`, with the number of dots. `*` is a name.
    ImportFrom(u32, Vec<Name<'input>>, Vec<Spanned<Alias<'input>>>),
    /// `global names`.
    Global(Vec<Name<'input>>),
    /// `nonlocal names`.
    Nonlocal(Vec<Name<'input>>),
    /// An expression alone.
    Expression(ExpressionId),
    /// `pass`.
    Pass,
    /// `break`.
    Break,
    /// `continue`.
    Continue,
}

/// Whether a construct starts with `async`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Synchrony {
    /// It does not.
    Sync,
    /// It does.
    Async,
}

/// A function's definition.
#[derive(Clone, Debug, PartialEq)]
pub struct Function<'input> {
    /// What follows each `@`.
    pub decorators: Vec<Spanned<ExpressionId>>,
    /// Whether it is `async`.
    pub synchrony: Synchrony,
    /// Its name.
    pub name: Name<'input>,
    /// What stands in its square brackets.
    pub type_parameters: Vec<Spanned<TypeParameter<'input>>>,
    /// What stands in its parentheses.
    pub parameters: Vec<Spanned<Parameter<'input>>>,
    /// What follows `->`.
    pub returns: Option<ExpressionId>,
    /// Its statements.
    pub body: Block,
}

/// A class's definition.
#[derive(Clone, Debug, PartialEq)]
pub struct Class<'input> {
    /// What follows each `@`.
    pub decorators: Vec<Spanned<ExpressionId>>,
    /// Its name.
    pub name: Name<'input>,
    /// What stands in its square brackets.
    pub type_parameters: Vec<Spanned<TypeParameter<'input>>>,
    /// Its bases and keywords.
    pub arguments: Vec<Spanned<Argument<'input>>>,
    /// Its statements.
    pub body: Block,
}

/// A `for` loop.
#[derive(Clone, Debug, PartialEq)]
pub struct For {
    /// Whether it is `async`.
    pub synchrony: Synchrony,
    /// What stands before `in`.
    pub target: ExpressionId,
    /// What stands after it.
    pub iterable: ExpressionId,
    /// Its statements.
    pub body: Block,
    /// Those of its `else`.
    pub otherwise: Block,
}

/// A `try` statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Try<'input> {
    /// Its statements.
    pub body: Block,
    /// Its `except` clauses.
    pub handlers: Vec<Spanned<Handler<'input>>>,
    /// Whether those are `except*`.
    pub is_star: bool,
    /// The statements of its `else`.
    pub otherwise: Block,
    /// Those of its `finally`.
    pub finally: Block,
}

/// `except kind as name: body`.
#[derive(Clone, Debug, PartialEq)]
pub struct Handler<'input>(pub Option<ExpressionId>, pub Option<Name<'input>>, pub Block);

/// `manager as target`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WithItem(pub ExpressionId, pub Option<ExpressionId>);

/// `case pattern if guard: body`.
#[derive(Clone, Debug, PartialEq)]
pub struct Case(pub PatternId, pub Option<ExpressionId>, pub Block);

/// `dotted.name as name`.
#[derive(Clone, Debug, PartialEq)]
pub struct Alias<'input>(pub Vec<Name<'input>>, pub Option<Name<'input>>);

/// A parameter of a function or a lambda.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter<'input> {
    /// How it is passed.
    pub passing: Passing,
    /// Its name.
    pub name: Name<'input>,
    /// What follows its `:`.
    pub annotation: Option<ExpressionId>,
    /// What follows its `=`.
    pub default: Option<ExpressionId>,
}

/// How a parameter is passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passing {
    /// It stands before `/`.
    ByPosition,
    /// By position or by keyword.
    EitherWay,
    /// `*name`.
    OtherPositions,
    /// It stands after `*`.
    ByKeyword,
    /// `**name`.
    OtherKeywords,
}

/// A parameter of a generic definition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeParameter<'input> {
    /// `name: bound = default`.
    Variable(Name<'input>, Option<ExpressionId>, Option<ExpressionId>),
    /// `*name = default`.
    Tuple(Name<'input>, Option<ExpressionId>),
    /// `**name = default`.
    Specification(Name<'input>, Option<ExpressionId>),
}

/// An argument of a call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Argument<'input> {
    /// An expression, which may be starred.
    Positional(ExpressionId),
    /// `name=value`.
    Keyword(Name<'input>, ExpressionId),
    /// `**mapping`.
    Keywords(ExpressionId),
}

/// An expression, or the target of an assignment.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression<'input> {
    /// `a or b or c`.
    Or(Vec<ExpressionId>),
    /// `a and b and c`.
    And(Vec<ExpressionId>),
    /// `name := value`.
    Named(ExpressionId, ExpressionId),
    /// `a + b`.
    Binary(ExpressionId, Binary, ExpressionId),
    /// `-a`.
    Unary(Unary, ExpressionId),
    /// `lambda parameters: body`.
    Lambda(Vec<Spanned<Parameter<'input>>>, ExpressionId),
    /// `value if test else other`, in that order.
    If(ExpressionId, ExpressionId, ExpressionId),
    /// `{key: value, **mapping}`.
    Dict(Vec<(Option<ExpressionId>, ExpressionId)>),
    /// `{a, b}`.
    Set(Vec<ExpressionId>),
    /// `[item for …]`.
    ListComprehension(ExpressionId, Vec<Spanned<Generator>>),
    /// `{item for …}`.
    SetComprehension(ExpressionId, Vec<Spanned<Generator>>),
    /// `{key: value for …}`.
    DictComprehension(ExpressionId, ExpressionId, Vec<Spanned<Generator>>),
    /// `(item for …)`.
    Generator(ExpressionId, Vec<Spanned<Generator>>),
    /// `await value`.
    Await(ExpressionId),
    /// `yield value`.
    Yield(Option<ExpressionId>),
    /// `yield from value`.
    YieldFrom(ExpressionId),
    /// `a < b < c`.
    Compare(ExpressionId, Vec<(Comparison, ExpressionId)>),
    /// `function(arguments)`.
    Call(ExpressionId, Vec<Spanned<Argument<'input>>>),
    /// Strings in a row, of which at least one is an f-string.
    FormattedString(Vec<Piece<'input>>),
    /// A literal.
    Constant(Constant<'input>),
    /// `value.name`.
    Attribute(ExpressionId, Name<'input>, Context),
    /// `value[index]`.
    Subscript(ExpressionId, ExpressionId, Context),
    /// `*value`.
    Starred(ExpressionId, Context),
    /// A variable.
    Name(&'input str, Context),
    /// `[a, b]`.
    List(Vec<ExpressionId>, Context),
    /// `a, b`.
    Tuple(Vec<ExpressionId>, Context),
    /// `lower:upper:step`.
    Slice(Option<ExpressionId>, Option<ExpressionId>, Option<ExpressionId>),
}

/// What is done with an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// It is evaluated.
    Load,
    /// It is assigned to.
    Store,
    /// It is deleted.
    Del,
}

/// `for target in iterable if condition`, in a comprehension.
#[derive(Clone, Debug, PartialEq)]
pub struct Generator(pub Synchrony, pub ExpressionId, pub ExpressionId, pub Vec<ExpressionId>);

/// The value of a literal.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant<'input> {
    /// `None`.
    None,
    /// `True` or `False`.
    Boolean(bool),
    /// `...`.
    Ellipsis,
    /// An integer that fits.
    Integer(u64),
    /// A larger one, as written.
    LargeInteger(&'input str),
    /// A float.
    Float(f64),
    /// An imaginary number.
    Imaginary(f64),
    /// Strings in a row. An escape for a surrogate becomes U+FFFD.
    String(Cow<'input, str>),
    /// Byte strings in a row.
    Bytes(Cow<'input, [u8]>),
}

/// A piece of an f-string.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece<'input> {
    /// Text. No two of these are adjacent.
    Text(Spanned<Cow<'input, str>>),
    /// `{…}`.
    Field(Box<Spanned<Field<'input>>>),
}

/// A replacement field.
#[derive(Clone, Debug, PartialEq)]
pub struct Field<'input> {
    /// What is formatted.
    pub value: ExpressionId,
    /// With `=`: the source that is printed before the value.
    pub echo: Option<Cow<'input, str>>,
    /// The letter after `!`.
    pub conversion: Option<char>,
    /// What follows `:`.
    pub format: Option<Vec<Piece<'input>>>,
}

/// A pattern of a `case`.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern<'input> {
    /// A number, a string or a dotted name.
    Value(ExpressionId),
    /// `None`, `True` or `False`.
    Singleton(Constant<'input>),
    /// `[a, b]`.
    Sequence(Vec<PatternId>),
    /// `{key: pattern, **rest}`.
    Mapping(Vec<(ExpressionId, PatternId)>, Option<Name<'input>>),
    /// `Class(pattern, name=pattern)`.
    Class(ExpressionId, Vec<PatternId>, Vec<(Name<'input>, PatternId)>),
    /// `*name`, or `*_`.
    Star(Option<Name<'input>>),
    /// `pattern as name`, a name alone, or `_`.
    As(Option<PatternId>, Option<Name<'input>>),
    /// `a | b`.
    Or(Vec<PatternId>),
}

macro_rules! operators {
    ($(#[$docs:meta])* $kind:ident { $($name:ident $text:literal)* }) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $kind {
            $(#[doc = concat!("`", $text, "`.")] $name,)*
        }
    };
}

operators! {
    /// An operator between two operands.
    Binary {
        Add "+" Sub "-" Mult "*" MatMult "@" Div "/" FloorDiv "//" Mod "%" Pow "**"
        LShift "<<" RShift ">>" BitOr "|" BitXor "^" BitAnd "&"
    }
}

operators! {
    /// An operator before its operand.
    Unary { Invert "~" Not "not" UAdd "+" USub "-" }
}

operators! {
    /// An operator that compares.
    Comparison {
        Eq "==" NotEq "!=" Lt "<" LtE "<=" Gt ">" GtE ">=" Is "is" IsNot "is not" In "in" NotIn "not in"
    }
}
