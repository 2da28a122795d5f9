//! The syntax tree. It borrows names and most strings from the source.
//!
//! Blocks and expressions lie in two flat lists and refer to each other by index. So nothing
//! recurses when a tree is dropped, cloned or compared, even that of a sum of a million terms.

use std::borrow::Cow;
use std::ops::Index;

/// A parsed file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<'input> {
    /// The file's outermost block.
    pub root: BlockId,
    /// Where to look up that block, and all that is in it.
    pub nodes: Nodes<'input>,
}

/// Blocks and expressions, to be indexed by [`BlockId`] and [`ExpressionId`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nodes<'input> {
    blocks: Vec<Block<'input>>,
    expressions: Vec<Expression<'input>>,
}

/// The place of a [`Block`] in its [`Nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockId(usize);

/// The place of an [`Expression`] in its [`Nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionId(usize);

impl<'input> Nodes<'input> {
    /// Every block, each after those inside it.
    pub fn blocks(&self) -> &[Block<'input>] {
        &self.blocks
    }

    /// Every expression, each after those inside it.
    pub fn expressions(&self) -> &[Expression<'input>] {
        &self.expressions
    }

    pub(super) fn add_block(&mut self, block: Block<'input>) -> BlockId {
        self.blocks.push(block);
        BlockId(self.blocks.len() - 1)
    }

    pub(super) fn add(&mut self, expression: Expression<'input>) -> ExpressionId {
        self.expressions.push(expression);
        ExpressionId(self.expressions.len() - 1)
    }
}

impl<'input> Index<BlockId> for Nodes<'input> {
    type Output = Block<'input>;

    fn index(&self, id: BlockId) -> &Block<'input> {
        &self.blocks[id.0]
    }
}

impl<'input> Index<ExpressionId> for Nodes<'input> {
    type Output = Expression<'input>;

    fn index(&self, id: ExpressionId) -> &Expression<'input> {
        &self.expressions[id.0]
    }
}

/// Statements, and perhaps a `return`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block<'input> {
    /// All but the empty ones.
    pub statements: Vec<Statement<'input>>,
    /// The values of the `return` at its end.
    pub returns: Option<Vec<ExpressionId>>,
}

/// A statement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant's syntax shows its fields")]
pub enum Statement<'input> {
    /// `targets = values`
    Assign { targets: Vec<Variable<'input>>, values: Vec<ExpressionId> },
    /// A call whose results are dropped.
    Call(Call<'input>),
    /// `::name::`
    Label(&'input str),
    /// `break`
    Break,
    /// `goto name`
    Goto(&'input str),
    /// `do … end`
    Do(BlockId),
    /// `while condition do body end`
    While { condition: ExpressionId, body: BlockId },
    /// `repeat body until condition`
    Repeat { body: BlockId, condition: ExpressionId },
    /// `if … then … elseif … then … else otherwise end`
    If { branches: Vec<(ExpressionId, BlockId)>, otherwise: Option<BlockId> },
    /// `for name = start, limit, step do body end`
    NumericFor {
        name: &'input str,
        start: ExpressionId,
        limit: ExpressionId,
        step: Option<ExpressionId>,
        body: BlockId,
    },
    /// `for names in values do body end`
    GenericFor { names: Vec<&'input str>, values: Vec<ExpressionId>, body: BlockId },
    /// `function path:method(…) … end`
    Function { path: Vec<&'input str>, method: Option<&'input str>, function: Function<'input> },
    /// `local function name(…) … end`
    LocalFunction { name: &'input str, function: Function<'input> },
    /// `local names = values`
    Local { names: Vec<(&'input str, Option<Attribute>)>, values: Vec<ExpressionId> },
}

/// The attribute of a local variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    /// `<const>`
    Const,
    /// `<close>`
    Close,
}

/// An expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression<'input> {
    /// `nil`
    Nil,
    /// `true` or `false`
    Boolean(bool),
    /// `...`
    Varargs,
    /// A numeral, as it is written.
    Number(&'input str),
    /// A string's bytes, with its escapes decoded.
    String(Cow<'input, [u8]>),
    /// `{ … }`
    Table(Vec<Field<'input>>),
    /// `function(…) … end`
    Function(Function<'input>),
    /// A variable's value.
    Variable(Variable<'input>),
    /// A call's results.
    Call(Call<'input>),
    /// `( … )`, which keeps only the first of several results.
    Parenthesized(ExpressionId),
    /// An operator and its operand.
    Unary(Unary, ExpressionId),
    /// An operator between its operands.
    Binary(ExpressionId, Binary, ExpressionId),
}

/// What can be assigned to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variable<'input> {
    /// `name`
    Name(&'input str),
    /// `table[key]`
    Index(ExpressionId, ExpressionId),
    /// `table.name`
    Field(ExpressionId, &'input str),
}

/// `callee(arguments)` or `callee:method(arguments)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call<'input> {
    /// The function, or the object that has the method.
    pub callee: ExpressionId,
    /// The name after the colon.
    pub method: Option<&'input str>,
    /// A lone string or table counts as one.
    pub arguments: Vec<ExpressionId>,
}

/// A function's parameters and body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function<'input> {
    /// The named parameters.
    pub parameters: Vec<&'input str>,
    /// Whether `...` follows them.
    pub is_variadic: bool,
    /// What it does.
    pub body: BlockId,
}

/// An entry of a table constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field<'input> {
    /// `[key] = value`
    Keyed(ExpressionId, ExpressionId),
    /// `name = value`
    Named(&'input str, ExpressionId),
    /// `value`
    Positional(ExpressionId),
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Unary {
    Negate,
    Not,
    Length,
    BitNot,
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
