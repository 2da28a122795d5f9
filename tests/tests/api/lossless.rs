//! Trees that keep all of their input.

use manche::{ErrorKind, Kind, RowanLanguage};
use manche_tests::lossless::check;

manche::grammar! {
    grammar Lists;
    skip r"\s+";
    skip "#[^\n]*";
    #[push(comment)] skip r"/\*";
    mode comment {
        #[pop] skip r"\*/";
        skip r"[^*]+|\*";
    }
    token NAME = "[a-zé]+";

    pub file { entry* }
    entry { flag NAME ";", "[" entry* "]", "{" error "}", "{" entry "}" }
    flag { "!"? }
}

fn leaves(text: &str) -> Vec<(Kind, &str)> {
    let tree = Lists::file().lossless(text);
    check(&tree, text.as_bytes(), Lists::file().tree(text).ok().as_ref());
    tree.leaves().map(|leaf| (leaf.kind(), leaf.text())).collect()
}

#[test]
fn each_comment_is_a_leaf_of_its_own() {
    let skipped = leaves("# one two\n# é\na/* # */; # end");
    let texts = Vec::from_iter(skipped.iter().filter(|it| it.0 == Kind::Skipped).map(|it| it.1));
    assert_eq!(texts, ["# one two", "# é", "/*", "# ", "*/", "# end"]);
    assert_eq!(leaves("\u{FEFF} ")[..], [(Kind::Skipped, "\u{FEFF}"), (Kind::Whitespace, " ")]);
    assert_eq!(leaves(""), []);
}

#[test]
fn a_rule_runs_from_its_first_token_to_its_last() {
    let tree = Lists::file().lossless(" a; # b\n c; ");
    let entry = tree.node_at(9).unwrap().parent().unwrap();
    assert_eq!((entry.kind(), entry.text()), (Kind::Rule("entry"), "c;"));
    assert_eq!(entry.ancestors().last(), Some(tree.root()));
}

#[test]
fn repairs_and_error_productions_are_marked() {
    let marks = |text: &'static str| {
        leaves(text);
        let tree = Lists::file().lossless(text);
        let marked = (tree.root().descendants())
            .filter(|it| matches!(it.kind(), Kind::Missing | Kind::Dropped | Kind::Error));
        Vec::from_iter(
            marked.map(|it| (it.kind(), it.text(), it.children().next().unwrap().kind())),
        )
    };
    assert_eq!(marks("a b;"), [(Kind::Missing, "", Kind::Literal(";"))]);
    assert_eq!(marks("a ?;"), [(Kind::Dropped, "?", Kind::Invalid)]);
    assert_eq!(
        marks("{ !a b # c\n d } e;"),
        [
            (Kind::Error, "!a b # c\n d", Kind::Rule("flag")),
            (Kind::Dropped, "b # c\n d", Kind::Token("NAME"))
        ]
    );
}

#[test]
fn where_recovery_gives_up_the_rest_is_still_there() {
    let text = "a; [[[[[[ b; ]]]]]] c;";
    let tree = Lists::file().max_depth(4).lossless(text);
    check(&tree, text.as_bytes(), None);
    assert_eq!(
        (tree.root().kind(), tree.errors()[0].kind()),
        (Kind::Error, &ErrorKind::TooDeep { limit: 4 })
    );
    let tree = Lists::file().without_repair().lossless("a; b c; d;");
    assert_eq!(
        tree.leaves().last().map(|it| (it.kind(), it.text())),
        Some((Kind::Invalid, " c; d;"))
    );
}

#[test]
fn a_deep_tree_is_built_walked_and_dropped_without_recursion() {
    let text = "[".repeat(200_000) + &"]".repeat(200_000);
    let tree = Lists::file().max_depth(usize::MAX).lossless(&text);
    assert_eq!(tree.root().descendants().filter(|it| it.is_leaf()).count(), 400_000);
    assert!(tree.node_at(200_000).unwrap().ancestors().count() > 200_000);
}

#[test]
fn rowan_gets_the_same_text_and_kinds_with_flat_lists() {
    let text = "a; # note\n".repeat(50_000) + "b";
    let root = rowan::SyntaxNode::<RowanLanguage<Lists>>::new_root(
        Lists::file().lossless(&text).to_green(),
    );
    assert_eq!((root.kind(), root.text().to_string()), (Kind::Rule("file"), text));
    assert_eq!(root.first_child().unwrap().children().count(), 50_001);
    let last = root.last_token().unwrap();
    assert_eq!((last.kind(), last.parent().unwrap().kind()), (Kind::Literal(";"), Kind::Missing));
    let raw = <RowanLanguage<Lists> as rowan::Language>::kind_to_raw(last.kind());
    assert_eq!(raw, last.green().kind());
}
