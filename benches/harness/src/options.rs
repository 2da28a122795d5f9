//! The command line: which benchmarks run, with which tools, and how often.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Measures Manche beside its peers, and prints the figures as Markdown.
#[derive(Parser)]
pub struct Options {
    /// What to measure. The grammars of `postgres`, `check`, `tables` and `explain` are read from
    /// $MANCHE_CORPUS/grammars
    #[arg(value_enum, default_values = ["parse", "build", "scale"])]
    parts: Vec<Part>,

    /// Runs behind each figure [default: 21 for generated inputs and Lua, 1 for `explain`, otherwise 3]
    #[arg(short, long, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: Option<u16>,

    /// Tools to leave out of the builds and of `explain`, separated by commas
    #[arg(long, value_enum, value_delimiter = ',', value_name = "TOOLS")]
    pub without: Vec<Tool>,

    /// Count the instructions of the parsers with valgrind, in place of timing them
    #[arg(long)]
    pub instructions: bool,

    /// Where the process that valgrind runs finds its counts
    #[arg(long, hide = true)]
    pub counts: Option<PathBuf>,

    /// How `scale` starts each measured process: the call's name, then the input file
    #[arg(long, hide = true, num_args = 2)]
    pub scale_run: Option<Vec<String>>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Part {
    /// All of layered, precedence, count, tree, short, lua and try
    Parse,
    /// Evaluate arithmetic, with layered rules
    Layered,
    /// Evaluate arithmetic, with precedence
    Precedence,
    /// Count the values of a JSON text
    Count,
    /// Build a borrowed JSON tree
    Tree,
    /// Evaluate one 30-byte expression many times
    Short,
    /// Parse Lua to a tree
    Lua,
    /// Evaluate formulas with `#[try]` and without
    Try,
    /// Parse Java to a derivation tree, with `#[try]` on $MANCHE_CORPUS/natural/java8
    Java,
    /// Parse the library of $MANCHE_PYTHON to typed trees
    Python,
    /// Parse the library of $MANCHE_PYTHON to lossless trees
    Lossless,
    /// All of cold, edit300, edit1500, postgres, check, tables and size
    Build,
    /// Build a small grammar and its dependencies
    Cold,
    /// Rebuild after an edit to a grammar of 300 productions
    Edit300,
    /// Rebuild after an edit to a grammar of 1,500 productions
    Edit1500,
    /// Compile PostgreSQL's grammar through the macro
    Postgres,
    /// Run `manche check` on PostgreSQL's grammar
    Check,
    /// The bytes of PostgreSQL's tables
    Tables,
    /// The bytes of stripped release binaries, and what Unicode adds to them
    Size,
    /// Time and memory at 5 MB and at 50 MB
    Scale,
    /// Explain the conflicts of five real grammars; up to ten minutes a round
    Explain,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Tool {
    Manche,
    Pomelo,
    Lalrpop,
    Bison,
}

impl Options {
    /// The benchmarks to run, with each group replaced by its members.
    pub fn selection(&self) -> Vec<Part> {
        use Part::*;
        let members = |&part| match part {
            Parse => vec![Layered, Precedence, Count, Tree, Short, Lua, Try],
            Build => vec![Cold, Edit300, Edit1500, Postgres, Check, Tables, Size],
            single => vec![single],
        };
        self.parts.iter().flat_map(members).collect()
    }

    pub fn rounds_or(&self, default: usize) -> usize {
        self.rounds.map_or(default, usize::from)
    }

    pub fn includes(&self, tool: Tool) -> bool {
        !self.without.contains(&tool)
    }
}
