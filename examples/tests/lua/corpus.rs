//! The Lua files of Debian's `lua-penlight` and `luarocks`, and ways to damage them.

use fastrand::Rng;
use manche::Step;
use manche_examples::lua::{Lua, Nodes};
use std::collections::BTreeSet;
use std::ops::Range;
use std::process::Command;
use std::sync::LazyLock;

/// Every kind of token.
const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] \
    :: ; : , . .. ... name 1 'text' [[text]]";

pub struct File {
    pub path: String,
    pub source: Vec<u8>,
    tokens: Vec<Range<usize>>,
}

/// Each file once, though the packages link it in for several versions of Lua.
pub static FILES: LazyLock<Vec<File>> = LazyLock::new(|| {
    let listing = Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"]).output().unwrap();
    assert!(listing.status.success(), "install the packages lua-penlight and luarocks");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let paths: BTreeSet<&str> = listing.lines().filter(|path| path.ends_with(".lua")).collect();
    let mut seen = BTreeSet::new();
    let files: Vec<File> =
        paths.into_iter().map(File::read).filter(|file| seen.insert(file.source.clone())).collect();
    assert!(files.len() > 100, "only {} files", files.len());
    files
});

impl File {
    fn read(path: &str) -> File {
        let source = std::fs::read(path).unwrap();
        let trace = Lua::chunk(&mut Nodes::default()).trace(&source);
        let span = |step| if let Step::Shift(token) = step { Some(token.span()) } else { None };
        File { path: path.into(), tokens: trace.steps().filter_map(span).collect(), source }
    }

    /// A copy with one token deleted, inserted or replaced. Spaces keep its neighbours apart.
    pub fn with_token_damage(&self, random: &mut Rng) -> Vec<u8> {
        let old = random.choice(&self.tokens).cloned().unwrap_or(0..0);
        let new = random.choice(TOKENS.split_whitespace().collect::<Vec<_>>()).unwrap();
        match random.u8(..3) {
            0 => self.spliced(old, b" "),
            1 => self.spliced(old.start..old.start, format!(" {new} ").as_bytes()),
            _ => self.spliced(old, format!(" {new} ").as_bytes()),
        }
    }

    /// A copy with one byte deleted, inserted or replaced, in or beside a token.
    pub fn with_byte_damage(&self, random: &mut Rng) -> Vec<u8> {
        let token = random.choice(&self.tokens).cloned().unwrap_or(0..0);
        let at = random.usize(token.start..=token.end);
        let telling = *random.choice(b"\\\\\\\"'[]=-.#0xe\r\n").unwrap();
        let new = [if random.bool() { telling } else { random.u8(..) }];
        let old = at..self.source.len().min(at + 1);
        match random.u8(..3) {
            0 => self.spliced(old, &[]),
            1 => self.spliced(at..at, &new),
            _ => self.spliced(old, &new),
        }
    }

    fn spliced(&self, old: Range<usize>, new: &[u8]) -> Vec<u8> {
        [&self.source[..old.start], new, &self.source[old.end..]].concat()
    }
}
