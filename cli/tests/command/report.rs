//! `manche report` as text: the results that courses print, and the flags that choose among them.

use super::{Run, manche, scratch};
use manche_tests::textbook::{FIGURES, GRAMMARS, arrows};
use std::fs;

/// The text that `report` prints for `grammar`, given `flags` with spaces between them.
#[track_caller]
pub fn report(grammar: &str, flags: &str) -> String {
    let run = try_report(grammar, flags);
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

pub fn try_report(grammar: &str, flags: &str) -> Run {
    let arguments: Vec<&str> =
        ["report", "-"].into_iter().chain(flags.split_whitespace()).collect();
    manche(&arguments, grammar)
}

/// The lines after the one that starts with `start`, up to an empty one, with `|` between columns.
#[track_caller]
pub fn rows(text: &str, start: &str) -> Vec<String> {
    let lines = text.lines().skip_while(|line| !line.starts_with(start)).skip(1);
    let cells = |line: &str| {
        let cells = line.split("  ").map(str::trim).filter(|it| !it.is_empty());
        cells.collect::<Vec<_>>().join(" | ")
    };
    let rows: Vec<String> = lines.take_while(|line| !line.is_empty()).map(cells).collect();
    assert!(!rows.is_empty(), "no {start:?} in {text}");
    rows
}

#[test]
fn each_textbook_grammar_has_its_figures_under_all_five_algorithms() {
    for (name, expected) in FIGURES {
        let figure = |row: &String| match row.split(" | ").collect::<Vec<_>>()[1..] {
            [states, "0", "0"] => states.to_owned(),
            [states, shifts, reductions] => format!("{states} ({shifts},{reductions})"),
            _ => panic!("{row}"),
        };
        let rows = rows(&report(arrows(name), "-s algorithms"), "Algorithm  ");
        assert_eq!(rows.iter().map(figure).collect::<Vec<_>>().join(" | "), expected, "{name}");
    }
}

#[test]
fn expr_has_the_productions_and_the_slr_table_that_courses_print() {
    let text = report(arrows("expr"), "-a slr -s productions,table");
    let productions = "\
0    E' → E
1    E → E + T
2    E → T
3    T → T * F
4    T → F
5    F → ( E )
6    F → id
";
    let table = "
State  │ +   *   (   )    id  $    │ E  T  F
0      │         s4       s5       │ 1  2  3
1      │ s6                   acc  │
2      │ r2  s7      r2       r2   │
3      │ r4  r4      r4       r4   │
4      │         s4       s5       │ 8  2  3
5      │ r6  r6      r6       r6   │
6      │         s4       s5       │    9  3
7      │         s4       s5       │       10
8      │ s6          s11           │
9      │ r1  s7      r1       r1   │
10     │ r3  r3      r3       r3   │
11     │ r5  r5      r5       r5   │
";
    assert!(text.contains(productions) && text.ends_with(table), "{text}");
}

#[test]
fn ll_expr_has_its_first_and_follow_sets() {
    let expected = [
        "S | no | ( n | ) $",
        "S' | yes | + ε | ) $",
        "T | no | ( n | + ) $",
        "T' | yes | * ε | + ) $",
        "F | no | ( n | + * ) $",
    ];
    assert_eq!(rows(&report(arrows("ll_expr"), "-s sets"), "Nonterminal"), expected);
}

#[test]
fn the_ll1_table_tells_which_grammars_are_ll1_and_why_not() {
    let ll1 = |name| report(arrows(name), "-s ll1");
    assert!(ll1("centred").contains("The grammar is LL(1)."));
    assert!(ll1("ll_expr").contains(
        "The grammar is LL(1).

Nonterminal  │ +            *            (          )       n         $
S            │                           S → T S'           S → T S'
S'           │ S' → + T S'                          S' → ε            S' → ε
T            │                           T → F T'           T → F T'
T'           │ T' → ε       T' → * F T'             T' → ε            T' → ε
F            │                           F → ( S )          F → n
"
    ));
    let conflicts = |name| rows(&ll1(name), "Nonterminal  Kind");
    assert!(ll1("expr").contains("The grammar is not LL(1): its table has 4 conflicts."));
    assert_eq!(conflicts("expr"), ["E | FIRST/FIRST | 1 2 | ( id", "T | FIRST/FIRST | 3 4 | ( id"]);
    assert_eq!(conflicts("dangling_else_factored"), ["E' | FIRST/FOLLOW | 4 3 | else"]);
}

#[test]
fn conflicts_are_placed_under_each_algorithm() {
    let conflicts = |name| rows(&report(arrows(name), "-s algorithms"), "Core");
    assert_eq!(
        conflicts("sexpr"),
        ["3 | 1 s/r | - | - | - | - | sym (", "5 | 1 s/r | - | - | - | - | sym ("]
    );
    assert_eq!(conflicts("assign"), ["2 | 1 s/r | 1 s/r | - | - | - | ="]);
    assert_eq!(conflicts("sums"), ["6 | 1 s/r | 1 s/r | 1 s/r | 1 s/r | 2 s/r | +"]);
    assert!(report(arrows("assign"), "").contains("The weakest class is LALR(1)."));
    assert!(report(arrows("not_lalr"), "").contains("The weakest class is LR(1)."));
    assert!(report(arrows("needs_two"), "").contains("The grammar is not LR(1)."));
}

#[test]
fn merged_states_are_named_with_the_conflicts_that_merging_adds() {
    let merges = |name| rows(&report(arrows(name), "-s algorithms"), "LALR(1)  IELR");
    assert_eq!(merges("two_bs"), ["3 | 3 | 3 6 | -", "4 | 4 | 4 7 | -", "6 | 6 | 8 9 | -"]);
    assert_eq!(merges("not_lalr"), ["6 | 6 9 | 6 9 | d e"]);
    assert!(report(arrows("handles"), "").contains("None: no two states share a core."));
}

#[test]
fn each_algorithm_shows_the_lookaheads_that_it_has() {
    let state = |name, algorithm, number| {
        let text = report(arrows(name), &format!("-a {algorithm} -s states --state {number}"));
        rows(&text, "State ")
    };
    assert_eq!(
        state("assign", "lalr", 0),
        [
            "S' → • S | [$] | goto 1",
            "- S → • L = R | [$] | goto 2",
            "- S → • R | [$] | goto 3",
            "- L → • * R | [= $] | shift 4",
            "- L → • id | [= $] | shift 5",
            "- R → • L | [$] | goto 2",
        ]
    );
    let (shift, clash) = ("S → L • = R | shift 6", "conflict on =: shift 6 or reduce 5");
    assert_eq!(state("assign", "lr0", 2), [shift, "R → L • | reduce 5", clash]);
    assert_eq!(state("assign", "slr", 2), [shift, "R → L • | [= $] | reduce 5", clash]);
    assert_eq!(state("two_bs", "canonical", 3)[1], "- B → • a B | [a b] | shift 3");
    assert_eq!(state("two_bs", "canonical", 6)[1], "- B → • a B | [$] | shift 6");
    assert_eq!(state("two_bs", "lalr", 3)[1], "- B → • a B | [a b $] | shift 3");
}

/// The lookaheads of a completed item are the table's, so this ties all others to the table.
#[test]
fn a_canonical_item_keeps_its_lookaheads_as_its_dot_moves() {
    for (name, grammar) in GRAMMARS {
        let text = report(grammar, "-a canonical -s states");
        let count = text.matches("\nState ").count();
        assert!(count > 5, "{text}");
        for row in (0..count).flat_map(|state| rows(&text, &format!("State {state}"))) {
            let [item, lookaheads, action] = row.split(" | ").collect::<Vec<_>>()[..] else {
                continue;
            };
            let Some(("shift" | "goto", target)) = action.split_once(' ') else { continue };
            let mut words: Vec<&str> = item.trim_start_matches("- ").split(' ').collect();
            let dot = words.iter().position(|&word| word == "•").unwrap();
            words.swap(dot, dot + 1);
            let moved = format!("{} | {lookaheads} | ", words.join(" "));
            let target = rows(&text, &format!("State {target}"));
            assert!(target.iter().any(|it| it.starts_with(&moved)), "{name}: {row} in {target:?}");
        }
    }
}

#[test]
fn a_long_set_of_lookaheads_is_spelled_once() {
    let text = report("S -> A T\nA -> x\nT -> a | b | c | d | e | f | g | h | i", "-s states");
    assert_eq!(rows(&text, "State 3"), ["A → x • | L1 | reduce 2"]);
    assert_eq!(rows(&text, "Name"), ["L1 | a b c d e f g h i"]);
}

#[test]
fn a_conflict_is_listed_explained_and_shown_in_its_cell() {
    let text = report(arrows("dangling_else"), "");
    let conflict = "6 | else | shift/reduce | shift 7 or reduce 2 | E → if E then E";
    assert_eq!(rows(&text, "State  On"), [conflict]);
    assert!(rows(&text, "State  │")[6].contains("s7/r2"), "{text}");
    let example = "if x then if x then x • else x";
    assert!(text.contains(example), "{text}");
    assert!(!report(arrows("dangling_else"), "--no-explain").contains(example));
}

#[test]
fn each_settled_cell_says_what_was_kept_and_why() {
    let grammar = "%nonassoc '<'\n%left '+'\n%right '^'\n%%\ne: e '<' e | e '+' e | e '^' e | 'n';";
    let text = report(grammar, "-s table,conflicts");
    let verdict = |row: &String| row.split(" | ").skip(3).take(2).collect::<Vec<_>>().join(": ");
    assert_eq!(
        rows(&text, "State  On").iter().map(verdict).collect::<Vec<_>>(),
        [
            r#"error: "<" is non-associative"#,
            r#"shift 4: "+" binds tighter"#,
            r#"shift 5: "^" binds tighter"#,
            r#"reduce 2: "<" binds looser"#,
            r#"reduce 2: "+" is left-associative"#,
            r#"shift 5: "^" binds tighter"#,
            r#"reduce 3: "<" binds looser"#,
            r#"reduce 3: "+" binds looser"#,
            r#"shift 5: "^" is right-associative"#,
        ]
    );
    assert!(rows(&text, "State  │")[6].starts_with("6 | │ err"), "{text}");
    let grammar = r#"grammar! { grammar G; pub e { #[prefer(shift)] "-" e, e "!", "n" } }"#;
    let settled = &rows(&report(grammar, "-s conflicts"), "State  On")[0];
    assert!(settled.contains("| shift 4 | #[prefer] on production 1 |"), "{settled}");
}

#[test]
fn a_wide_table_is_listed_row_by_row() {
    let words: Vec<String> = (0..50).map(|index| format!("t{index}")).collect();
    let text = report(&format!("S -> A x | A y\nA -> {}", words.join(" | ")), "-s table");
    assert_eq!(rows(&text, "State 0").len(), 52);
    assert_eq!(rows(&text, "State 3"), ["r3 | on x y"]);
}

#[test]
fn a_grammar_without_a_table_gets_its_sets_and_its_ll1_table() {
    let run = try_report("S -> S | A a\nA -> b | ε", "");
    assert_eq!(run.code, 2);
    assert!(run.stderr.starts_with("error"), "{run:?}");
    assert_eq!(
        rows(&run.stdout, "Nonterminal  Nullable"),
        ["S | no | a b | $", "A | yes | b ε | a"]
    );
    run.assert_says("Left out: there is no LR table.");
    run.assert_says("FIRST/FIRST");
    for (grammar, flags) in [("S -> S | a", "--dot"), ("grammar! { grammar G; pub s { t } }", "")] {
        let run = try_report(grammar, flags);
        assert_eq!((run.code, &*run.stdout), (2, ""));
    }
}

#[test]
fn the_comparison_goes_on_where_canonical_is_too_large() {
    // Each level may add a terminal to the lookaheads, so every subset has states of its own.
    let level = |it| format!("A{it} -> a A{0} | b A{0} O{it}\nO{it} -> t{it} | ε\n", it + 1);
    let grammar = (0..16).map(level).collect::<String>() + "A16 -> x";
    let text = report(&grammar, "-s algorithms");
    assert_eq!(rows(&text, "Algorithm  ")[4], "canonical LR(1) | too large | - | -");
    assert!(text.contains("so only IELR(1) is compared"), "{text}");
}

#[test]
fn a_request_that_cannot_be_met_says_why() {
    for (flags, message) in [
        ("--state 3,12", "there is no state 12: the IELR(1) automaton has states 0 to 11"),
        ("--state 5-2", "a rising range"),
        ("-s diagrams", "add `--html`"),
        ("--dot -s table", "only the automaton"),
        ("--dot --html", "cannot be used with"),
        ("-o no/such/folder/expr.html", "cannot write `no/such/folder/expr.html`"),
    ] {
        let run = try_report(arrows("expr"), flags);
        assert_eq!((run.code, &*run.stdout), (2, ""), "{flags}");
        run.assert_says(message);
    }
}

#[test]
fn the_output_file_picks_its_form_and_is_never_the_grammar() {
    let folder = scratch("report");
    let grammar = folder.join("expr.bnf");
    fs::write(&grammar, arrows("expr")).unwrap();
    let save = |name: &str| {
        let path = folder.join(name);
        let run = manche(&["report", grammar.to_str().unwrap(), "-o", path.to_str().unwrap()], "");
        (run.code, fs::read_to_string(path).unwrap())
    };
    for (name, part) in [("a.HTML", "<h2>"), ("a.dot", "digraph"), ("a.svg", "<svg"), ("a", "===")]
    {
        assert!(matches!(save(name), (0, text) if text.contains(part)), "{name}");
    }
    assert_eq!(save("./expr.bnf"), (2, arrows("expr").to_owned()));
}

#[test]
fn a_huge_ll1_table_is_left_out() {
    let all = |write: fn(usize) -> String| (0..1_100).map(write).collect::<Vec<_>>().join(" | ");
    let grammar =
        format!("S -> {}\nK -> {}", all(|at| format!("K a{at}")), all(|at| format!("k{at}")));
    assert!(report(&grammar, "-s ll1").contains("more than 1000000 entries"));
}
