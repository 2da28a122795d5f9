//! `manche sample`: sentences to test a parser with.

use super::language::LanguageArguments;
use crate::io::console::Console;
use crate::io::failure::Failure;
use crate::io::printable::printable;
use crate::notation::show::Show;
use crate::sample::{MAX_LENGTH, Obstacle, Sampler};
use manche_compiler::grammar::ProductionId;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// How much longer than the shortest sentence the others may be, unless the user says.
const DEFAULT_SLACK: usize = 20;

const EXAMPLES: &str = "\
Prints one sentence a line, spelled as `manche parse` reads it. The grammar's own parser accepts
each, and the same arguments give the same sentences on every machine.

Examples:
  manche sample expr.bnf --count 100 --seed 7
  manche sample src/json.rs --cover --out-dir tests/inputs";

/// Make random sentences, or a set that covers every production
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Sample {
    #[command(flatten)]
    language: LanguageArguments,
    /// How many sentences to make
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The most terminals in a sentence [default: 20 more than in the shortest]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=MAX_LENGTH as i64))]
    max_length: Option<u32>,
    /// Make short sentences that together use every production
    #[arg(long, conflicts_with_all = ["count", "max_length"])]
    cover: bool,
    /// Write each sentence to a new file in this directory, byte for byte
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out_dir: Option<PathBuf>,
}

impl Sample {
    pub(super) fn run(self, console: &mut Console) -> Result<ExitCode, Failure> {
        let (loaded, entry) = self.language.load(console)?;
        let (grammar, table) = loaded.build(console)?;
        let lexicon = self.language.lexicon(console, &loaded, &grammar)?;
        let mut sampler = Sampler::new(&grammar, &table, &lexicon, entry, self.seed);
        let show = loaded.show(&grammar);
        let start = show.nonterminal(grammar.entries[entry]);
        let shortest = sampler.shortest().ok_or_else(|| {
            Failure::Message(format!("every sentence of `{start}` needs `error`, a token with a `then` function, or more than {MAX_LENGTH} terminals"))
        })?;
        let mut output =
            Output { directory: self.out_dir.as_deref(), count: 0, has_line_breaks: false };
        if self.cover {
            let cover = sampler.cover();
            cover.sentences.iter().try_for_each(|it| output.write(console, it))?;
            report_missed(console, &show, start, &cover.missed);
        } else {
            let max_length = self.max_length.map_or(shortest + DEFAULT_SLACK, |it| it as usize);
            if max_length < shortest {
                return Err(Failure::Message(format!(
                    "the shortest sentence of `{start}` has length {shortest}: raise --max-length"
                )));
            }
            for _ in 0..self.count {
                let sentence = sampler.random(max_length).ok_or_else(|| {
                    Failure::Message(format!(
                        "found no sentence of length {max_length} or less that the parser accepts\n\
                         its conflicts, its precedence or its lexer ruled out all that were tried,\n\
                         or their derivations were too long"
                    ))
                })?;
                output.write(console, &sentence)?;
            }
        }
        if output.has_line_breaks {
            console
                .note("some sentences take several lines: --out-dir writes each to its own file");
        }
        Ok(ExitCode::SUCCESS)
    }
}

struct Output<'a> {
    directory: Option<&'a Path>,
    count: usize,
    has_line_breaks: bool,
}

impl Output<'_> {
    fn write(&mut self, console: &mut Console, sentence: &[u8]) -> Result<(), Failure> {
        self.count += 1;
        if let Some(directory) = self.directory {
            let path = directory.join(format!("{:04}.txt", self.count));
            let file =
                std::fs::create_dir_all(directory).and_then(|()| std::fs::File::create_new(&path));
            let written = file.and_then(|mut file| file.write_all(sentence));
            return written.map_err(|error| {
                Failure::Message(format!("cannot write `{}`: {error}", path.display()))
            });
        }
        let text = str::from_utf8(sentence).ok().filter(|it| printable(it) == *it);
        let text = text.ok_or_else(|| {
            Failure::Message(
                "a sentence has bytes that cannot be printed: pass --out-dir, or --names"
                    .to_owned(),
            )
        })?;
        self.has_line_breaks |= text.contains('\n');
        writeln!(console, "{text}")
    }
}

fn report_missed(
    console: &mut Console,
    show: &Show,
    start: &str,
    missed: &[(ProductionId, Obstacle)],
) {
    let unreachable = format!("`{start}` does not lead to them");
    for (obstacle, reason) in [
        (Obstacle::Unreachable, &*unreachable),
        (
            Obstacle::Unwritable,
            "they need `error`, a token with a `then` function, or too long a derivation",
        ),
        (Obstacle::NeverReduced, "every conflict is settled against them"),
        (
            Obstacle::NotFound,
            "the parser rejected each sentence that was tried, or parsed it another way",
        ),
    ] {
        let lines: String = (missed.iter().filter(|it| it.1 == obstacle))
            .map(|&(production, _)| {
                format!("\n{:>4}  {}", production.0, show.production(production))
            })
            .collect();
        if !lines.is_empty() {
            console.note(&format!("these productions are not covered, because {reason}:{lines}"));
        }
    }
}
