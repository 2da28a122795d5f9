//! `manche report` as a page, as SVG and as dot: links lead somewhere, pictures are true, terminals
//! stay text, and a large grammar is cut down.

use super::report::{report, try_report};
use fastrand::Rng;
use manche_tests::random;
use manche_tests::textbook::{GRAMMARS, arrows};
use roxmltree::{Document, Node, ParsingOptions};
use std::collections::HashMap;

/// Terminals that mean something in one of the notations, in a grammar with a conflict.
const HOSTILE: &str = r#"grammar! { grammar G;
    pub e { e "<script>" e, "\"" "\\" "&" "{" "|" "&lt;" "]]>" "\\l" "\u{1b}" "\u{ffff}" }
}"#;
const SPELLED: [&str; 9] = [
    r#""<script>""#,
    r#""\"""#,
    r#""\\""#,
    r#""&""#,
    r#""{""#,
    r#""|""#,
    r#""&lt;""#,
    r#""]]>""#,
    r#""\\l""#,
];

pub fn parse(markup: &str) -> Document<'_> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(markup, options).unwrap()
}

pub fn all<'a>(root: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    root.descendants().filter(move |node| node.tag_name().name() == tag)
}

pub fn text(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect()
}

/// Checks that each link stays on the page and leads to what it names. Gives their number.
fn follow_links(page: &str) -> usize {
    let document = parse(page);
    let mut places = HashMap::new();
    for node in document.descendants() {
        assert!(!node.has_attribute("src") && !node.has_tag_name("script"));
        if let Some(id) = node.attribute("id") {
            let heading = text(node.first_element_child().unwrap_or(node));
            assert!(places.insert(format!("#{id}"), heading).is_none(), "two of {id}");
        }
    }
    assert!(!text(all(document.root(), "style").next().unwrap()).contains("url("));
    let mut count = 0;
    for link in document.descendants() {
        let Some(href) = link.attributes().find(|it| it.name() == "href") else { continue };
        let heading = places.get(href.value()).unwrap_or_else(|| panic!("{href:?} leads nowhere"));
        let label = text(all(link, "text").next().unwrap_or(link));
        let number = |text: &str| text.chars().filter(char::is_ascii_digit).collect::<String>();
        let name = |text: &str| text.trim().split('<').next().unwrap().to_owned();
        match href.value().split_once('-') {
            Some(("#state" | "#production", _)) => assert_eq!(number(&label), number(heading)),
            None if link.parent().unwrap().has_tag_name("nav") => {}
            _ => assert_eq!(name(&label), name(heading)),
        }
        count += 1;
    }
    count
}

/// A grammar with `count` keywords, each of which makes two states, and a conflict in the last.
fn keywords(count: usize) -> String {
    let rules: String = (0..count).map(|it| format!("K{it} -> k{it}\n")).collect();
    let names: Vec<String> = (0..count).map(|it| format!("K{it}")).collect();
    format!("S -> {} | S + S\n{rules}", names.join(" | "))
}

#[test]
fn every_link_of_a_page_leads_to_what_it_names() {
    for (name, grammar) in GRAMMARS {
        for algorithm in ["lr0", "canonical"] {
            assert!(
                follow_links(&report(grammar, &format!("--html -a {algorithm}"))) > 50,
                "{name}"
            );
        }
    }
    let sugared = r#"grammar! { grammar G; skip " ";
        pub a { list<b> ("x" | "y" b)? } pub b { "(" a ** "," ")" } list<X> { "[" X+ "]" } }"#;
    assert!(follow_links(&report(sugared, "--html")) > 50);
}

#[test]
fn no_link_leads_to_a_section_or_a_state_that_was_left_out() {
    for flags in ["-s table", "-s automaton,sets", "-s states,conflicts --state 6", "--state 2-4"] {
        assert!(follow_links(&report(arrows("dangling_else"), &format!("--html {flags}"))) > 0);
    }
}

#[test]
fn random_grammars_get_sound_pages() {
    let (mut rng, mut tables) = (Rng::with_seed(8), 0);
    for round in 0..25 {
        let grammar = format!("grammar! {{ {} }}", random::grammar(&mut rng, round % 2 == 0));
        let run = try_report(&grammar, "--html");
        assert!(matches!(run.code, 0 | 2), "{grammar}{}", run.stderr);
        follow_links(&run.stdout);
        tables += usize::from(run.stdout.contains("id=\"state-0\""));
    }
    assert!(tables > 5);
}

#[test]
fn a_page_is_the_same_on_every_run() {
    assert_eq!(report(HOSTILE, "--html"), report(HOSTILE, "--html"));
}

#[test]
fn a_conflict_has_a_tree_for_each_reading() {
    let page = report(arrows("sums"), "--html -s conflicts");
    let document = parse(&page);
    let figures: Vec<Node> = all(document.root(), "figure").collect();
    let captions: Vec<String> = all(document.root(), "figcaption").map(text).collect();
    assert_eq!(captions, ["Reduce: E → E + E •", "Shift: E → E • + E"]);
    for (figure, expected) in figures.into_iter().zip(["n + n • + n"; 2]) {
        let floor = all(figure, "text").map(|it| place(it).1).max().unwrap();
        let mut words: Vec<Node> = all(figure, "text").filter(|&it| place(it).1 == floor).collect();
        words.sort_by_key(|&it| place(it));
        assert_eq!(words.into_iter().map(text).collect::<Vec<_>>().join(" "), expected);
    }
}

pub fn measure(node: Node, name: &str) -> i64 {
    node.attribute(name).unwrap().parse().unwrap()
}

pub fn place(node: Node) -> (i64, i64) {
    (measure(node, "x"), measure(node, "y"))
}

#[test]
fn dot_has_the_chosen_states_with_their_neighbours() {
    let expected = r#"
  1 [label="State 1\n"
    + "S' → S •  [$]\l", peripheries=2];
  0 -> 1 [label="S", style=dashed];
}
"#;
    let dot = report(arrows("two_bs"), "--dot --state 1");
    assert!(dot.ends_with(expected) && dot.matches("State").count() == 2, "{dot}");
}

#[test]
fn terminals_stay_text_in_a_page_and_in_svg() {
    for (flags, figures) in [("--html", 5), ("--svg", 1)] {
        let markup = report(HOSTILE, flags);
        let document = parse(&markup);
        assert!(!markup.contains("<script") && !markup.contains('\u{1b}'));
        assert_eq!(all(document.root(), "svg").count(), figures);
        for picture in all(document.root(), "svg") {
            assert!(text(picture).contains(SPELLED[0]) && text(picture).contains(SPELLED[2]));
        }
        let words = |tag| all(document.root(), tag).map(|it| text(it).trim().to_owned()).collect();
        let places: Vec<Vec<String>> =
            if figures > 1 { vec![words("text"), words("th")] } else { vec![words("text")] };
        for (words, terminal) in places.iter().flat_map(|it| SPELLED.map(|each| (it, each))) {
            assert!(words.iter().any(|it| it == terminal), "no {terminal} with {flags}");
        }
    }
    follow_links(&report("<a b> -> '<script>' <a b> | '\u{ffff}' | '\u{1b}' | '\"'", "--html"));
}

#[test]
fn terminals_stay_text_in_dot() {
    let dot = report(HOSTILE, "--dot");
    // Reads the strings as Graphviz does. Whatever is left over must be plain syntax.
    let (mut characters, mut strings) = (dot.chars(), Vec::new());
    while let Some(character) = characters.next() {
        if character != '"' {
            assert!(character.is_alphanumeric() || " \n{}[]=,;+->".contains(character), "{dot}");
            continue;
        }
        let mut string = String::new();
        loop {
            match characters.next().unwrap() {
                '"' => break,
                '\\' => string.extend(characters.next().filter(|it| "\"\\".contains(*it))),
                other => string.push(other),
            }
        }
        strings.push(string.replace("&lt;", "<").replace("&amp;", "&"));
    }
    for terminal in SPELLED {
        assert!(strings.iter().any(|it| it == terminal), "no {terminal} in {strings:?}");
    }
}

#[test]
fn a_large_grammar_gets_a_page_that_says_what_it_leaves_out() {
    let page = report(&keywords(1_100), "--html");
    for omission in [
        "2204 states are too many to draw",
        "This page lists 2000 of 2204 states",
        "of 2204 rows. The text report has them all.",
        "… 1051 more, not drawn",
    ] {
        assert!(page.contains(omission), "no {omission:?}");
    }
    assert!(page.contains("id=\"state-2203\""), "the state with the conflict is kept");
    assert!(follow_links(&page) > 10_000);
}

#[test]
fn a_page_opens_with_its_class_and_its_conflicts() {
    for (name, verdict) in [
        ("assign", "The grammar is LALR(1).Its IELR(1) table has no conflicts.It is not LL(1)"),
        ("centred", "The grammar is LR(0).Its IELR(1) table has no conflicts.It is LL(1)."),
        ("sums", "The grammar is not LR(1).Its IELR(1) table has 1 conflict, in state 6."),
    ] {
        let page = report(arrows(name), "--html");
        let document = parse(&page);
        let sections: Vec<Node> = all(document.root(), "section").collect();
        assert!(text(sections[0]).contains(verdict), "{}", text(sections[0]));
        assert_eq!(sections[1].attribute("id"), Some("conflicts"));
    }
}

#[test]
fn a_page_repeats_the_warnings() {
    assert!(
        report("S → aABe\nA → Abc | b\nB → d", "--html").contains("warning: each letter is read")
    );
}

/// The names of nonterminals in the tables of `page` that are not links.
fn unlinked(page: &str, is_nonterminal: impl Fn(&str) -> bool) -> Vec<String> {
    let document = parse(page);
    let texts = all(document.root(), "table").flat_map(|it| it.descendants()).filter(Node::is_text);
    let bare = texts.filter(|it| !it.ancestors().any(|above| above.has_tag_name("a")));
    bare.flat_map(|it| it.text().unwrap().split_whitespace())
        .filter(|it| is_nonterminal(it))
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_nonterminal_in_a_table_is_a_link() {
    for flags in ["--html --steps", "--html -s productions,states,table,conflicts,ll1"] {
        let page = report(arrows("else_patched"), flags);
        assert_eq!(unlinked(&page, |it| it.starts_with('E')), [""; 0]);
        assert!(follow_links(&page) > 100);
    }
}

#[test]
fn a_cell_of_the_ll1_table_has_a_line_for_each_production() {
    let page = report(arrows("expr"), "--html -s ll1");
    let document = parse(&page);
    assert!(all(document.root(), "td").any(|cell| text(cell) == "E → E + T\nE → T"));
}

#[test]
fn the_state_of_a_conflict_is_whole_and_keeps_its_lookahead() {
    let words: Vec<String> = (0..130).map(|it| format!("k{it}")).collect();
    let tails: Vec<String> = words[..20].iter().map(|it| format!("if S then {it}")).collect();
    let grammar = format!(
        "P -> S K\nK -> {}\nS -> x | if S | if S else S | {}",
        words.join(" | "),
        tails.join(" | ")
    );
    let page = report(&grammar, "--html -s automaton,states --no-explain");
    let document = parse(&page);
    let lines: Vec<String> = all(document.root(), "text").map(text).collect();
    assert_eq!(lines.iter().filter(|it| it.starts_with("S → if S •")).count(), 22);
    let sets: Vec<&String> = lines.iter().filter(|it| it.starts_with('[')).collect();
    assert!(sets.len() == 22 && sets.iter().all(|it| it.contains("else then …")), "{sets:?}");
    assert!(page.contains(", with else then"));
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn the_page_of_c11_is_whole_where_it_matters() {
    let file = manche_tests::corpus().join("grammars/c11.y");
    let page = super::manche(&["report", file.to_str().unwrap(), "--html"], "").stdout;
    assert!(page.contains("ELSE … 60 more]") && !page.contains("more item"));
    assert!(page.contains("listed row by row") && !page.contains("This page shows"));
    assert_eq!(unlinked(&page, |it| it.ends_with("_expression") || it.ends_with("_list")), [""; 0]);
}

#[test]
fn a_huge_symbol_is_shortened_for_graphviz() {
    for flags in ["--dot", "--dot -s nfa"] {
        let dot = report(&format!("S -> S '{0}' S | '{0}'", "&".repeat(20_000)), flags);
        assert!(dot.contains("&amp;…") && dot.lines().all(|line| line.len() < 1_000));
    }
}

#[test]
#[ignore = "needs MANCHE_CORPUS"]
fn real_grammars_get_sound_pages_of_a_few_megabytes() {
    for name in ["awk.y", "c11.y", "postgres.y"] {
        let file = manche_tests::corpus().join("grammars").join(name);
        let run = super::manche(&["report", file.to_str().unwrap(), "--html"], "");
        assert!(run.code == 0 && run.stdout.len() < 10 << 20, "{name}");
        assert!(follow_links(&run.stdout) > 10_000);
    }
}
