use manche::grammar;

grammar! {
    grammar G;
    token NUM = "[0-9]+";
    token LONG = "l" then |rest: &str| rest.len();
    pub s: u8 {
        n:NUM => n,
        "a" n:NUM => n.parse()?,
        "b" => missing,
        "c" text,
        "d" x:(NUM | "!" s) => x.len() as u8,
        "f" => span!(nothing).start as u8,
        "g" => 1 +,
        LONG => { 1; }
    }
    text: String { NUM }
    pub untyped { "x" => 1 }
}

grammar! { grammar Unknown; pub s: Missing { "a" t* => todo!() } t: Missing { "b" => todo!() } }

fn main() {}
