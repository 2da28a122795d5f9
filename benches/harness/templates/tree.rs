//! The tree of the generated command language.

#[derive(Debug)]
pub enum Statement {
    Revision(u32),
    Assign(String, Expr),
    Define(u32, String, Vec<Setting>),
    Record(u32, String, Vec<Field>),
    Query(u32, bool, Vec<Expr>, Expr),
    Block(u32, Vec<Statement>),
}

#[derive(Debug)]
pub enum Expr {
    Number(i64),
    Text(String),
    Name(String),
    Call(String, Vec<Expr>),
    Negate(Box<Expr>),
    Binary(char, Box<Expr>, Box<Expr>),
}

#[derive(Debug)]
pub enum Kind {
    Integer,
    Text,
    List(Box<Kind>),
}

#[derive(Debug)]
pub enum Setting {
    Limit(i64),
    Value(u32, Expr),
    Text(u32, String),
    Kind(u32, Kind),
    List(u32, Vec<Expr>),
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub kind: Kind,
    pub default: Option<Expr>,
}

pub fn binary(operator: char, left: Expr, right: Expr) -> Expr {
    Expr::Binary(operator, Box::new(left), Box::new(right))
}
