//! How long the explanation of real grammars' conflicts takes, and how many are proved ambiguous.
//! Manche counts a conflict for each state and lookahead, and Bison an example for each pair of
//! items, so their totals can differ.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::measure::{interleave, median, observe};
use crate::options::{Options, Tool};
use crate::{bison, product, table};

const TITLE: &str = "Explaining conflicts under LALR";
const GRAMMARS: [&str; 5] = ["awk", "c11", "java", "libpcap", "yara"];
const LIMIT_SECONDS: &str = "60";
/// The exit status of `timeout` when the limit is reached.
const TIMED_OUT: i32 = 124;

enum Explainer {
    Manche(PathBuf),
    Bison,
}

struct Attempt {
    seconds: f64,
    finished: bool,
    /// For each conflict explained, whether it was proved ambiguous.
    proofs: Vec<bool>,
}

pub fn run(options: &Options) -> Result<()> {
    let Some(corpus) = product::corpus(TITLE, options)? else {
        return Ok(());
    };
    let mut explainers = Vec::new();
    if options.includes(Tool::Manche) {
        explainers.push(("Manche", Explainer::Manche(product::command()?)));
    }
    if options.includes(Tool::Bison) {
        explainers.push(("Bison", Explainer::Bison));
    }

    let mut rows = Vec::new();
    for grammar in GRAMMARS {
        let file = corpus.join(format!("{grammar}.y"));
        let rounds = options.rounds_or(1);
        let samples = interleave(&explainers, rounds, |(_, each)| each.attempt(&file))?;
        let seconds = |attempts: &[Attempt]| median(attempts.iter().map(|each| each.seconds));
        for ((name, _), attempts) in explainers.iter().zip(&samples) {
            let fullest = attempts.iter().max_by_key(|each| each.proofs.len());
            let Attempt { finished, proofs, .. } = fullest.context("no rounds")?;
            let note = if *finished { "" } else { " (stopped)" };
            rows.push(vec![
                format!("{grammar}, {name}"),
                format!("{:.2}{note}", seconds(attempts)),
                table::ratio(seconds(attempts), seconds(&samples[0])),
                proofs.len().to_string(),
                proofs.iter().filter(|&&proved| proved).count().to_string(),
            ]);
        }
    }
    let ratio = format!("This ÷ {}", explainers[0].0);
    let header = ["Run", "Seconds", &ratio, "Explained", "Proved ambiguous"];
    table::print(TITLE, &header, rows);
    Ok(())
}

impl Explainer {
    fn attempt(&self, grammar: &Path) -> Result<Attempt> {
        let mut command = Command::new("timeout");
        command.arg(LIMIT_SECONDS).env("LC_ALL", "C");
        match self {
            Self::Manche(manche) => {
                command.arg(manche);
                command.args(["check", "--algorithm", "lalr", "--json"])
            }
            Self::Bison => {
                command.args(["bison", "-Wcounterexamples", "-o"]);
                command.arg(bison::output_file()?)
            }
        };
        let (output, cost) = observe(command.arg(grammar))?;
        let errors = String::from_utf8_lossy(&output.stderr);
        let status = output.status.code();
        let finished = status != Some(TIMED_OUT);
        let succeeded =
            matches!((self, status), (_, Some(0 | TIMED_OUT)) | (Self::Manche(_), Some(1)));
        ensure!(succeeded, "{command:?} failed:\n{errors}");
        let proofs = match self {
            Self::Manche(_) if finished => manche_proofs(&output)?,
            Self::Manche(_) => Vec::new(),
            Self::Bison => bison_proofs(&errors),
        };
        Ok(Attempt { seconds: cost.wall_seconds, finished, proofs })
    }
}

fn manche_proofs(output: &Output) -> Result<Vec<bool>> {
    let report: Value = serde_json::from_slice(&output.stdout)?;
    let conflicts = report["conflicts"].as_array().context("no `conflicts`")?;
    let proved = |conflict: &Value| conflict["ambiguous"].as_bool().context("no `ambiguous`");
    conflicts.iter().map(proved).collect()
}

/// Bison prints "Example" for one sentence with two trees, and otherwise "First example".
fn bison_proofs(warnings: &str) -> Vec<bool> {
    let reports = warnings.split("[-Wcounterexamples]").skip(1);
    let proved = |report: &str| {
        let unifying = report.contains("  Example: ");
        (unifying || report.contains("  First example: ")).then_some(unifying)
    };
    reports.filter_map(proved).collect()
}
