manche::grammar! {
    grammar Words;
    token WORD = r"PATTERN";
    skip "[ ï]";
    pub count: usize { () => 0, before:count WORD => before + 1 }
}

fn main() {
    match Words::count().parse(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(count) => println!("{count}"),
        Err(error) => println!("{error}"),
    }
}
