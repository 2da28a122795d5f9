//! A grammar that is being typed gives errors, and never a panic or a hang.

use fastrand::Rng;

const GRAMMARS: [&str; 2] = [
    r##"#[algorithm(lalr)] pub grammar G < 'a , T : Clone > ( env : & mut impl Env , f : fn ( & T ) -> u8 ) where T : 'a ;
    type Error = E ; skip " " then f ; #[label("n")] token N = "[0-9]+" ; #[contextual] token ">>" ;
    left "+" ">>" ; right NEG ;
    pub e : Vec < & 'a T > { mut a : e op b : e => | x , y | a < b , #[prec(NEG)] "-" e ,
        "[" all : list < ( N e ? ) > "]" => { span ! ( all ) ? } error , }
    #[inline] op { "+" , ( ">>" | ( ) "+" "+" ) }
    list < X > : Vec < X > { X ** "," , "!" X + ";" => return x as T < u8 > }"##,
    r##"grammar G ; type Token = Tok < '_ > ; token "+" = Tok :: Plus | Minus ;
    token N : & str = Tok :: Num ( n ) if n > 0 => n ; pub s : u8 { N "+" s => 1 , ( ) => 2 } pub t { s * N }"##,
];

#[test]
fn any_few_edits_expand_to_code_or_to_errors() {
    let (mut rng, mut accepted, mut refused) = (Rng::with_seed(1), 0, 0);
    let all: Vec<&str> = GRAMMARS.iter().flat_map(|it| it.split_whitespace()).collect();
    for round in 0..3_000 {
        let mut words: Vec<&str> = GRAMMARS[round % 2].split_whitespace().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..=words.len());
            let end = words.len().min(at + [0, 1, 1, 2, 4, 1_000][rng.usize(..6)]);
            words.splice(at..end, rng.bool().then(|| all[rng.usize(..all.len())]));
        }
        let text = words.join(" ");
        let Ok(tokens) = text.parse() else { continue };
        let expand = std::panic::AssertUnwindSafe(|| manche_compiler::expand(tokens));
        let expansion = std::panic::catch_unwind(expand).unwrap_or_else(|_| panic!("on {text}"));
        if expansion.errors.is_empty() {
            assert!(!expansion.code.is_empty(), "{text}");
            accepted += 1;
        } else {
            refused += 1;
        }
    }
    assert!(accepted > 50 && refused > 1_000, "{accepted} accepted and {refused} refused");
}
