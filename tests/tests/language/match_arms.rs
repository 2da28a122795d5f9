//! An action ends where syn's full parser ends a match arm.

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::path::Path;
use syn::visit::Visit;
use syn::{Arm, Expr};

/// What can follow an action, each with one action of its own.
const NEXT: [&str; 6] =
    ["'b' => 1", "b => 1", "(b) => 1", "(b c)? => 1", "(x, y):b => 1", "#[try] mut x:b => 1"];

fn assert_is_one_action(body: &Expr, next: &str) {
    let ends_arm = matches!(
        body,
        Expr::Block(_)
            | Expr::If(_)
            | Expr::Match(_)
            | Expr::Loop(_)
            | Expr::While(_)
            | Expr::ForLoop(_)
            | Expr::Unsafe(_)
            | Expr::Const(_)
    );
    let next: TokenStream = next.parse().unwrap();
    let mut rules = vec![quote!('a' => #body, #next)];
    rules.extend(ends_arm.then(|| quote!('a' => #body #next)));
    for rule in rules {
        let source = manche_compiler::read::read(quote!(grammar G; pub s { #rule }));
        let actions: Vec<String> = (source.surface.rules[0].alternatives.iter())
            .map(|it| it.action.to_token_stream().to_string())
            .collect();
        let forms = [quote!(#body).to_string(), quote!((#body)).to_string()];
        assert!(source.diagnostics.is_empty(), "{rule}: {:?}", source.diagnostics);
        assert!(actions.len() == 2 && forms.contains(&actions[0]), "{rule}: {actions:?}");
    }
}

struct Checker(usize);

impl Visit<'_> for Checker {
    fn visit_arm(&mut self, arm: &Arm) {
        assert_is_one_action(&arm.body, NEXT[self.0 % NEXT.len()]);
        self.0 += 1;
        syn::visit::visit_arm(self, arm);
    }
}

fn arms_checked(path: &Path) -> usize {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|it| arms_checked(&it.unwrap().path())).sum();
    }
    let mut checker = Checker(0);
    if path.extension().is_some_and(|it| it == "rs")
        && let Ok(file) = syn::parse_file(&std::fs::read_to_string(path).unwrap())
    {
        checker.visit_file(&file);
    }
    checker.0
}

/// `MANCHE_RUST_SOURCES` names a further folder to read, such as the standard library's.
#[test]
fn every_arm_of_real_code_is_an_action() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut folders = Vec::from(["compiler", "runtime", "examples"].map(|it| root.join(it)));
    folders.extend(std::env::var_os("MANCHE_RUST_SOURCES").map(Into::into));
    let count: usize = folders.iter().map(|it| arms_checked(it)).sum();
    println!("{count} arms");
    assert!(count > 500);
}

/// `E`, `T` and `P` stand for an expression, a type and a pattern. The first three of each have none.
const EXPRESSIONS: &str = "x § 1 § 'c' § 1. § E.0 § E.f::<T, T>(E, E) § E.await § E? § E(E, E) § E[E] § E() § E(x) \
    § (E, E) § [E; E] § -E § !E § *E § &E § &mut E § &raw const E § raw § E + E § E < E § E > E § E << E § E >> E \
    § E <= E § E | E § E || E § E && E § E == E § E = E § E <<= E § E |= E § E .. E § E ..= E § .. E § E .. § .. \
    § E as T § E as T < E § E as T != E § <T>::f § <T as A<T, T>>::f § a::<T, T>::B § S { a: E, b } \
    § m!(E, E) § m!{E} § m![E] § |P, P| E § || E § move |P: T, P| E § |P| -> T { E } § for<'a, 'b> |x: T| -> T { E } \
    § async || E § async move { E } § { E } § unsafe { E } § const { E } § 'a: { E } § 'a: loop { E } \
    § if E { E } § if E { E } else if E { E } else { E } § if let P = E { E } else { E } § if let | P | P = E && E { E } \
    § while let P = E { E } § for P in E { E } § match E { P => E, } § return § return E § break § break 'a \
    § break 'a E § continue 'a § #[a] E";
const TYPES: &str = "u8 § _ § ! § a::B<T, T> § A::<T, T> § &T § &'a mut T § *const T § () § (T, T) § [T; 1] \
    § fn(T, T) § fn(T) -> T § unsafe fn(T, T) § unsafe extern \"C\" fn() -> T § for<'a, 'b> fn(T) -> T \
    § &dyn A<T, B = T> § &dyn for<'a, 'b> Fn(T) -> T § <T as A<T, T>>::B<T, T> § C<{ 1 < 2 }, T> § t!{} § t!(T, T)";
const PATTERNS: &str = "x § _ § 1..=2 § &P § mut x § (P, P) § S { a, .. } § A::<T, T>::B(P) § <T as A<T, T>>::B § x @ P";

fn random(rng: &mut Rng, forms: &str, depth: usize) -> String {
    let forms: Vec<&str> = forms.split('§').collect();
    let form = forms[rng.usize(..if depth == 0 { 3 } else { forms.len() })];
    let mut text = String::new();
    for character in form.chars() {
        let inner = rng.usize(..depth.max(1));
        match character {
            'E' => text += &random(rng, EXPRESSIONS, inner),
            'T' => text += &random(rng, TYPES, inner),
            'P' => text += &random(rng, PATTERNS, inner),
            _ => text.push(character),
        }
    }
    text
}

#[test]
fn every_random_arm_is_an_action() {
    let (mut rng, mut count) = (Rng::with_seed(1), 0);
    for round in 0..4_000 {
        let text = format!("_ => {},", random(&mut rng, EXPRESSIONS, 2 + round % 4));
        if let Ok(arm) = syn::parse_str::<Arm>(&text) {
            assert_is_one_action(&arm.body, NEXT[rng.usize(..NEXT.len())]);
            count += 1;
        }
    }
    assert!(count > 2_500, "{count}");
}
