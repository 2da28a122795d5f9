#[derive(Clone, Copy)]
pub struct Number(pub i64);

impl Number {
    pub fn plus(self, other: Number) -> Number {
        Number(self.0 + other.0)
    }
}

#[derive(Clone)]
pub enum Lexeme {
    Comma,
    Digits(Number),
}

pub struct Fault;

#[derive(Clone, Default)]
pub struct Column(pub u8);

pub fn comment_end(_: &str, rest: &str) -> Option<usize> {
    rest.find('\n')
}

manche::grammar! {
    /// Sums.
    pub grammar Calc<Extra: Copy>(scale: i64, extra: &Extra);
    type Error = Fault;

    skip r"\s+";
    skip "#" then comment_end;
    /// Some digits.
    token NUM = "[0-9]+";
    token PLUS = r"\+";
    #[push(quoted)] token "<";

    /// Between angle brackets.
    mode quoted {
        token WORDS = "[a-z]+";
        token NUM = "[0-9]";
        #[switch(nested)] token "!";
        #[pop] token ">";
    }
    mode nested: quoted { skip " "; }
    indentation NEWLINE /** One step in. */ INDENT DEDENT;

    left PLUS;
    /// Tighter than a sum.
    right NEG;

    /// A whole sum.
    pub total: Number {
        lhs:total PLUS rhs:total => lhs.plus(rhs),
        #[prec(NEG)] "-" inner:total => Number(-inner.0 * scale),
        term,
    }

    /// One operand.
    term: Number {
        digits:NUM => Number(digits.parse().map_err(|_| Fault)?),
        "[" items:term ** "," "]" => Number(items.len() as i64 * scale),
        (first, _):twice<r#type> => { let _ = span!(first); Number(first.len() as i64) }
        #[try] "{" block "}" => Number(0),
        "(" total ")",
        caught:error ";" => Number(syntax_error!(caught).span().start as i64),
    }

    /// Two of a kind.
    twice<Part>: (Part, Part) { left:Part right:Part => (left, right) }
    #[inline]
    r#type: &str { "<" WORDS "!"? ">" }
    block: Option<Extra> { NEWLINE INDENT total (NEWLINE | EOF) DEDENT => Some::<Extra>(*extra) }
    #[allow(unused)]
    spare<Unused>: Number { Unused => Number(scale) }
}

manche::grammar! {
    pub grammar Own;
    type Token = Lexeme;
    type Position = Column;
    token "," = Lexeme::Comma;
    /// A ready value.
    token READY: Number = Lexeme::Digits(value) => value;
    pub all: Vec<Number> { single ++ "," }
    pub end: Column { READY => span!().end }
    single: Number {
        #[cfg(not(feature = "extra"))] ready:READY => ready.plus(ready),
        #[cfg(feature = "extra")] "," missing => missing(),
    }
}

pub fn run() -> i64 {
    struct Local;
    manche::grammar! {
        grammar Inner;
        pub outer: Local { Local }
        Local: Local { "x" => Local }
    }
    let _ = Inner::outer().parse("x");
    let Ok(result) = Calc::total(1, &()).parse("1") else { return 0 };
    result.0
}
