"""The grammar in a real rust-analyzer, and in rustdoc. `.ci/editor` runs this."""

import html
import re
import subprocess
import unittest
from pathlib import Path

from client import CURSOR, ROOT, Editor, write_crate

TEXT = (Path(__file__).parent / "grammar.rs").read_text()
CRATE = write_crate("editor", ROOT)
GENERATED = re.compile(r"__|Manche|compile_error|warning|menus")

# Each name, and what its hover has to say.
NAMES = {
    "total": ["A whole sum.", "Number"],
    "term": ["One operand.", "-> Number"],
    "twice": ["Two of a kind.", "twice<Part>() -> (Part, Part)"],
    "r#type": ["-> &'input str"],
    "block": ["Option<Extra>"],
    "single": ["-> Number"],
    "NUM": ["Some digits.", "&'input str"],
    "PLUS": ["&'input str"],
    "WORDS": ["&'input str"],
    "READY": ["A ready value.", "READY: Number"],
    "INDENT": ["One step in."],
    "NEG": ["Tighter than a sum.", "`right`, on level 2 of 2"],
    "quoted": ["Between angle brackets.", "A mode"],
    "nested": ["A mode"],
    "Part": ["Part"],
    "Unused": ["Unused"],
    "Number": ["pub struct Number"],
    "Fault": ["pub struct Fault"],
    "Column": ["pub struct Column"],
    "caught": ["caught: ()"],
    "Lexeme": ["pub enum Lexeme"],
    "Digits": ["Digits(Number)"],
    "comment_end": ["pub fn comment_end"],
    "Extra": ["Extra"],
    "scale": ["scale: i64"],
    "first": ["first: &"],
    "Calc": ["Sums."],
}
# Where it is not the first mention that defines a name.
DEFINED_AFTER = {"term": "operand.\n    ", "twice": "kind.\n    ", "r#type": "]\n    ", "block": "}\n    "}
DEFINED_AFTER |= {"single": "}\n    ", "quoted": "mode ", "nested": "mode "}


def setUpModule():
    global editor
    editor = Editor(CRATE)
    unittest.addModuleCleanup(editor.close)


def places(name, text=TEXT):
    return [it.start() for it in re.finditer(rf"(?<![\w#]){name}\b", text)]


def at(offset, text=TEXT):
    return text[: offset + 1] + CURSOR + text[offset + 1 :]


def changed(old, new):
    assert TEXT.count(old) == 1, old
    return TEXT.replace(old, new)


class Names(unittest.TestCase):
    def test_every_mention_leads_to_the_definition(self):
        for name in NAMES:
            before = DEFINED_AFTER.get(name)
            definition = TEXT.index(before + name) + len(before) if before else places(name)[0]
            with self.subTest(name):
                for place in places(name):
                    if place != definition:
                        self.assertEqual(editor.definitions(at(place)), [definition], place)

    def test_every_mention_finds_all_the_others(self):
        for name in NAMES:
            with self.subTest(name):
                for place in places(name):
                    self.assertEqual(editor.references(at(place)), places(name), place)

    def test_a_rename_from_any_mention_changes_them_all(self):
        for name in NAMES:
            new = "OTHER" if name.isupper() else "Other" if name[0].isupper() else "other"
            expected = re.sub(rf"(?<![\w#]){name}\b", new, TEXT)
            with self.subTest(name):
                for place in places(name):
                    self.assertEqual(editor.renamed(at(place), new), expected, place)

    def test_hover_gives_the_comment_and_the_type(self):
        for name, parts in NAMES.items():
            with self.subTest(name):
                for place in places(name):
                    for part in parts:
                        self.assertIn(part, editor.hover(at(place)), place)

    def test_no_hover_shows_a_generated_name(self):
        for token in re.finditer(r'"[^"]*"|\w+|\S', TEXT):
            marked = TEXT[: token.start()] + CURSOR + TEXT[token.start() :]
            with self.subTest(marked[max(token.start() - 20, 0) : token.end() + 20]):
                self.assertNotRegex(editor.hover(marked), GENERATED)

    def test_a_rule_and_a_type_of_one_name_stay_apart_in_a_function(self):
        expected = changed("{ Local }\n        Local:", "{ other }\n        other:")
        self.assertEqual(editor.renamed(changed("{ Local }", "{ Lo‸cal }"), "other"), expected)
        self.assertIn("-> Local", editor.hover(changed("{ Local }", "{ Lo‸cal }")))

    def test_values_have_their_types(self):
        self.assertIn("Vec<Number", editor.hover(changed("items.len", "it‸ems.len")))
        self.assertIn("result: Number", editor.hover(changed("result.0", "re‸sult.0")))
        self.assertIn("&'input str", editor.hover(changed("(left, right)", "(le‸ft, right)")))


class Completion(unittest.TestCase):
    SYMBOLS = {"total", "term", "twice", "type", "block", "spare", "error"}
    TOKENS = {"NUM", "PLUS", "WORDS", "NEWLINE", "INDENT", "DEDENT", "EOF"}

    def offered(self, old, new):
        items = editor.completions(changed(old, new))
        self.assertFalse([it for it in items if re.match("__[mMvphS]|_hidden|menus", it)])
        return items

    def test_symbols_are_offered_and_nothing_else(self):
        for new in ['"(" ‸ ")"', '"(" to‸ ")"', '"(" x: ‸ ")"', '"(" x:t‸', "twice<‸>", '("(" | ‸)', "total ** ‸", "‸"]:
            with self.subTest(new):
                items = self.offered('"(" total ")"', new)
                self.assertEqual(set(items), self.SYMBOLS | self.TOKENS)
                self.assertEqual((items["term"], items["type"]), ("term", "r#type"))

    def test_a_parameter_is_offered_in_its_rule(self):
        self.assertEqual(set(self.offered("right:Part", "right:P‸")), self.SYMBOLS | self.TOKENS | {"Part"})

    def test_precedence_names_and_modes_are_offered_where_they_fit(self):
        for old, new, expected in [
            ("prec(NEG)", "prec(‸)", {"NEG", "PLUS", "none"}),
            ("left PLUS;", "left P‸;", self.TOKENS),
            ("push(quoted)", "push(‸)", {"quoted", "nested", "main"}),
            ("nested: quoted", "nested: q‸", {"quoted", "nested", "main"}),
        ]:
            with self.subTest(new):
                self.assertEqual(set(self.offered(old, new)), expected)

    def test_rust_is_completed_wherever_it_stands(self):
        for old, new, expected in [
            ("term: Number", "term: Nu‸", "Number"),
            ("term: Number", "term: ‸", "Number"),
            ("term: Number", "term: Vec<std::ops::‸>", "Range"),
            ("Option<Extra> {", "Option<Ex‸> {", "Extra"),
            ("&Extra", "&(u8, std::ops::‸)", "Range"),
            ("Error = Fault", "Error = ‸", "Fault"),
            ("scale: i64", "scale: Nu‸", "Number"),
            ("then comment_end", "then co‸", "comment_end"),
            ("= Lexeme::Comma", "= Lexeme::‸", "Comma"),
            ("READY: Number", "READY: Nu‸", "Number"),
            ("ready.plus(ready)", "ready.‸", "plus"),
            ("single ++", "si‸ ++", "single"),
            ("Number(0)", "sp‸", "span!"),
            ("Unused => Number(scale)", "Unused => sc‸", "scale"),
            ("(caught).span().start", "(caught).‸", "expected"),
            ("span!().end", "span!().end.‸", "0"),
            ("result.0", "result.‸", "plus"),
        ]:
            with self.subTest(new):
                self.assertIn(expected, self.offered(old, new))


class HalfTyped(unittest.TestCase):
    ABOVE = "    /// A whole sum.\n"
    # Each is one mistake.
    MISTAKES = [
        ("term,\n", "term =>,\n"),
        ("term,\n", "term other:,\n"),
        ("term,\n", "term missing => todo!(),\n"),
        ("term,\n", "term, term => todo!(),\n"),
        ("Unused => Number(scale)", "Unused other:"),
        (ABOVE, "    other:\n" + ABOVE),
        (ABOVE, "    other: Number\n" + ABOVE),
        ("    #[inline]\n", "    other:\n"),
        ("    left PLUS;", "    other:\n    left PLUS;"),
        ("    #[allow(unused)]\n", "    other:\n"),
    ]

    def test_a_sound_grammar_has_no_errors(self):
        self.assertEqual(editor.errors(TEXT), [])

    def test_each_error_arrives_once_at_its_place(self):
        for old, new in self.MISTAKES:
            with self.subTest(new):
                errors = editor.errors(changed(old, new))
                self.assertEqual(len(errors), 1, errors)
                self.assertNotIn("\n", errors[0][0])
                self.assertNotIn("grammar", errors[0][0])

    def test_many_conditions_in_a_function_bring_no_false_error_and_no_hang(self):
        off = "".join(f"#[cfg(option{it})] missing," for it in range(30))
        marked = changed("{ Local }", "{ " + off + " Lo‸cal }")
        self.assertEqual(editor.errors(marked.replace(CURSOR, "")), [])
        self.assertIn("-> Local", editor.hover(marked))

    def test_a_type_error_arrives_once(self):
        errors = editor.errors(changed('"<" WORDS "!"? ">"', '"<" WORDS "!"? ">" => true'))
        self.assertEqual([it[0] for it in errors], ["true"], errors)

    def test_all_else_keeps_working(self):
        for old, new in self.MISTAKES + [("lhs.plus(rhs),", "lhs."), ("    pub total", "    total")]:
            text = changed(old, new)
            with self.subTest(new):
                self.assertIn("len", editor.completions(text.replace("items.len()", "items.‸")))
                self.assertIn("term", editor.completions(text.replace('"(" total', '"(" ‸')))
                for name in ["term", "Number"]:
                    for place in places(name, text):
                        self.assertEqual(editor.references(at(place, text)), places(name, text))
                        self.assertIn(NAMES[name][0], editor.hover(at(place, text)))

    def test_an_action_is_completed_whatever_follows_it(self):
        following = ["", ",", "\n#[try] term term => todo!(),", '\n"?" total "?",', "\nx:term term => x,", '\n("?" | "@") term,']
        for after in following:
            for action, expected in [("lhs.‸", "plus"), ("lhs.p‸", "plus"), ("‸", "lhs"), ("l‸", "lhs")]:
                with self.subTest(action + after):
                    self.assertIn(expected, editor.completions(changed("lhs.plus(rhs),", action + after)))

    def test_the_type_of_an_unfinished_rule_is_completed(self):
        for old in [self.ABOVE, "    #[inline]\n", "}\n\nmanche::grammar! {\n    pub grammar Own"]:
            with self.subTest(old):
                self.assertIn("Number", editor.completions(changed(old, "other: ‸\n" + old)))


class Rustdoc(unittest.TestCase):
    def test_the_type_shows_the_grammar_and_no_internals(self):
        source = CRATE / "src/lib.rs"
        source.write_text(TEXT)
        self.addCleanup(source.write_text, "")
        for options in [[], ["--document-private-items"]]:
            subprocess.run(["cargo", "doc", "--quiet", "--no-deps", *options], cwd=CRATE, check=True)
            pages = {
                page.name: html.unescape(re.sub("<[^>]*>", "", page.read_text()))
                for page in (CRATE / "target/doc/user").glob("*.html")
            }
            for name, page in pages.items():
                self.assertNotRegex(page, r"__|Manche|Syntax|Classify|Entry<|Grammar<", name)
            for part in [
                "Sums.",
                'pub total { total PLUS total, #[prec(NEG)] "-" total, term }',
                '/// One operand.\nterm {\n    NUM,\n    "[" term ** "," "]",\n',
                "twice<Part> { Part Part }",
                "right NEG;",
                '/// Some digits.\ntoken NUM = r"[0-9]+";',
                'mode nested: quoted {\n    skip r" ";\n}',
                "indentation NEWLINE INDENT DEDENT;",
                "extra: &'extra Extra",
            ]:
                self.assertIn(part, pages["struct.Calc.html"])
            self.assertNotIn("lhs", pages["struct.Calc.html"])
            self.assertIn("single { READY }", pages["struct.Own.html"])


if __name__ == "__main__":
    unittest.main()
