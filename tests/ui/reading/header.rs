use manche::grammar;

grammar! {}
grammar! { pub s { "a" } }
grammar! { grammar; pub s { "a" } }
grammar! { grammar type; pub s { "a" } }
grammar! { grammar A; grammar Again; pub s { "a" } }
grammar! { grammar B pub s { "a" } }
grammar! { grammar C<T: Default>(env); pub s { "a" => env.clear() } }
grammar! { grammar D<T:: U>; pub s: T { "a" => T::new() } }
grammar! { grammar E(n: u8, n: u8); pub s { "a" } }
grammar! { grammar F; type Output = u8; pub s { "a" } }
grammar! { grammar G; type Error = u8; type Error = i8; pub s { "a" } }
grammar! { grammar H; type Input = String; pub s { "a" } }
grammar! { grammar I; type Input = [u8]; type Token = u8; token A = 1; pub s { A } }
grammar! { grammar J; use std::{fmt, io}; fn helper() {} const N: u8 = 1; pub s { "a" } }

fn main() {
    let _ = (A::s().parse("a"), B::s().parse("a"), C::<u8>::s(&mut String::new()).parse("a"));
    let _ = (D::s().parse("a"), E::s(1, 2).parse("a"), F::s().parse("a"), G::s().parse("a"));
    let _ = (H::s().parse("a"), I::s().parse([1]), J::s().parse("a"));
}
