//! What is too wide is drawn with the names of rules, and then as a list of nodes.

manche::grammar! {
    grammar ByName;

    pub sum {
        sum "+" sum,
        "a_long_keyword" "another_long_keyword",
    }
}

manche::grammar! {
    grammar AsList;

    pub a_rule_with_a_name_that_is_rather_long {
        a_rule_with_a_name_that_is_rather_long "a_long_operator"
                a_rule_with_a_name_that_is_rather_long,
        "a_long_keyword" "another_long_keyword",
    }
}

fn main() {}
