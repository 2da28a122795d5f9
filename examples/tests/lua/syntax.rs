//! What is Lua and what is not, and what the errors say.

use manche::ErrorKind;
use manche_examples::lua;

#[rustfmt::skip]
pub const VALID: &[&[u8]] = &[
    b"", b";;", b"return", b"return;", b"return 1, ...;", b"goto a; ::a::", b"while a do break f() end",
    b"#!/usr/bin/lua\nf()", b"#", b"# \r f(", b"\xEF\xBB\xBFf()", b"\xEF\xBB\xBF#!lua\nf(#t)",
    b"a = '\xFF\0' -- \xE9", b"a\x0B=\x0C1",
    b"--[==\nf()", b"--[==x[ (\nf()", b"--[", b"--[[ ( ]] f()", b"--[=[ ]] \n ]=] f()", b"---[[\nf()", b"--\rf()",
    b"a = [==[ ]] ]=] ]===] ]==]", b"f[[]]", b"a = t[ [[k]] ]",
    b"a = 3. + .5 + 1e+5 + 0xA.8p-1 + 0x.1 + 0X1P4 + 0x1e+1", b"a = 1 .. 2",
    br"a = '\255\2555\0\x7F\u{0007FFFFFFF}'", b"a = 'b\\z \r\n\n c'", b"a = 'b\\\r\nc\\\n\rd'",
    b"local a <const>, b <close> = 1", b"local const <const> = close", b"const, close = 1",
    b"f\n(g)", b"a = f\n(g).x", b"(f)()", b"(a).b, c[1], f().d = 1", b"f'a'{}:g[[b]]",
    b"a = {1, b = 2; [3] = 4,}", b"function a.b:c(d, ...) end", b"local function f(...) end",
    b"for i = 1, 2, 3 do end for k, v in a, b do end", b"repeat until - - ~ # not a",
    b"if a then elseif b then else end",
];

#[rustfmt::skip]
pub const INVALID: &[&[u8]] = &[
    b"a = 3x", b"a = 3x = 1", b"a = 0x", b"a = 1e", b"a = 1..2", b"a = 0x1p", b"a = 0x.p1", b"a = 1e+5x = 1",
    b"a = 0x1p-1g = 1", b"if 1then end", b"a = 1_ = 2",
    br"a = '\q'", br"a = '\256'", br"a = '\x1'", br"a = '\x+1'", br"a = '\u{}'", br"a = '\u41'", br"a = '\u{41'",
    br"a = '\u{80000000}'", br"a = '\u{100000000}'", b"a = 'b\nc'", b"a = 'b\rc'", b"a = 'b\\\n\nc'", b"a = 'b",
    b"a = [==[ ]=]", b"a = [=", b"--[[", b"--[==[ ]]", b"--[[ ]] (",
    b" #!lua", b"\n#!lua", b"--\n#!lua", b"#!a\n#!b", b"f() \xEF\xBB\xBF", b"\xC3\xA9 = 1",
    b"local a <constant>", b"local a <const>= 1", b"goto end", b"goto = 1", b"::a",
    b"f() = 1", b"(a) = 1", b"a, f() = 1", b"a:b = 1", b"1 = a", b"a", b"(f())", b"a.b", b"'a':f()",
    b"a = f\n(g).x = 1", b"return; f()", b"return;;", b"a = {,}", b"a = {1,,}", b"f(1,)",
    b"function f(a,) end", b"function f(..., a) end", b"function a:b.c() end", b"local function a.b() end",
    b"for i = 1 do end", b"for a.b in c do end", b"a = b != c", b"a += 1",
];

#[test]
fn the_corners_of_the_syntax_are_accepted() {
    for source in VALID {
        assert_eq!(lua::parse(source).err(), None, "{}", source.escape_ascii());
    }
}

#[test]
fn near_misses_are_refused() {
    for source in INVALID {
        assert!(lua::parse(source).is_err(), "{}", source.escape_ascii());
        assert!(!lua::recover(source).errors.is_empty(), "{}", source.escape_ascii());
    }
}

#[test]
fn errors_speak_of_the_language() {
    for (source, place, message) in [
        ("a = = 1", "=", "expected an expression, found `=`"),
        ("a = 3x", "3x", "expected an expression, found a malformed number"),
        ("a = {1 2}", "2", "expected an operator, `,`, `;` or `}`, found a number"),
        ("local a <b>", "b", "expected `const` or `close`, found a name"),
        (
            "f() = 1",
            "=",
            "expected a statement, arguments, `return`, `;`, `.`, `:`, `[` or end of input, found `=`",
        ),
        (r"a = '\256'", r"'\256'", r"this string has a decimal escape above `\255`"),
    ] {
        let error = lua::parse(source.as_bytes()).unwrap_err();
        assert_eq!((&source[error.span()], &*error.to_string()), (place, message));
    }
}

#[test]
fn chains_of_a_million_terms_are_parsed_and_dropped() {
    for link in ["+1", ".b"] {
        let source = format!("a = a{}", link.repeat(1_000_000));
        assert!(lua::parse(source.as_bytes()).unwrap().nodes.expressions().len() > 1_000_000);
    }
}

#[test]
fn deep_nesting_is_an_error() {
    for opening in ["(", "{", "-\n", "a..", "function() return "] {
        let source = format!("a = {}", opening.repeat(20_000));
        let error = lua::parse(source.as_bytes()).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::TooDeep { limit: 10_000 });
        assert_eq!(lua::recover(source.as_bytes()).errors, [error]);
    }
}
