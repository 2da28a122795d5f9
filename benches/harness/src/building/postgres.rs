//! PostgreSQL's grammar, the largest in the corpus, through Manche and through Bison.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::project::{Profile, Project, Sample};
use super::{BISON, Job, compare, compare_bytes, notation};
use crate::measure::run;
use crate::options::{Options, Tool};
use crate::{bison, product};

pub fn through_macro(options: &Options) -> Result<()> {
    let title = "PostgreSQL's grammar: debug build of its crate, with no incremental cache";
    against_bison(title, options, |file| {
        let (imported, _) = run(Command::new(product::command()?).arg("import").arg(file))?;
        let project = Project::new("postgres", &notation::MANCHE)?;
        project.write(&[("src/main.rs", program(&imported)?)])?;
        project.fetch()?;
        let sample = Sample {
            input: "SELECT ICONST FROM IDENT\nSELECT FROM FROM".to_owned(),
            output: "true\nfalse\n".to_owned(),
        };
        // The first build makes the dependencies.
        project.build_and_check(Profile::Debug, &sample)?;
        let job = move || {
            project.clean()?;
            project.build_and_check(Profile::Debug, &sample)
        };
        Ok(("Manche", Box::new(job)))
    })
}

pub fn check(options: &Options) -> Result<()> {
    let title = "PostgreSQL's grammar: `manche check --no-explain`";
    against_bison(title, options, |file| {
        let command = check_command(file)?;
        Ok(("Manche", Box::new(move || Ok(run(&command)?.1))))
    })
}

pub fn tables(options: &Options) -> Result<()> {
    let title = "PostgreSQL's grammar: parser tables";
    let Some(file) = grammar_file(title, options)? else {
        return Ok(());
    };
    let mut sizes = Vec::new();
    if options.includes(Tool::Manche) {
        let (json, _) = run(check_command(&file)?.arg("--json"))?;
        let bytes = serde_json::from_str::<Value>(&json)?["table_bytes"].as_u64();
        sizes.push(("Manche", bytes.context("no `table_bytes`")?));
    }
    if options.includes(Tool::Bison) {
        sizes.push(("Bison", bison::table_bytes(&file)?));
    }
    compare_bytes(title, &sizes);
    Ok(())
}

fn grammar_file(title: &str, options: &Options) -> Result<Option<PathBuf>> {
    Ok(product::corpus(title, options)?.map(|corpus| corpus.join("postgres.y")))
}

fn check_command(file: &Path) -> Result<Command> {
    let mut command = Command::new(product::command()?);
    command.args(["check", "--no-explain"]).arg(file);
    Ok(command)
}

fn against_bison(
    title: &str,
    options: &Options,
    manche: impl FnOnce(&Path) -> Result<Job<'static>>,
) -> Result<()> {
    let Some(file) = grammar_file(title, options)? else {
        return Ok(());
    };
    let mut jobs = Vec::new();
    if options.includes(Tool::Manche) {
        jobs.push(manche(&file)?);
    }
    if options.includes(Tool::Bison) {
        jobs.push((BISON, Box::new(move || bison::generate(&file))));
    }
    compare(title, &jobs, options)
}

/// The imported grammar, and a `main` that says whether each line of its argument is a sentence.
fn program(imported: &str) -> Result<String> {
    let grammar = imported.lines().find_map(|line| {
        let line = line.trim();
        let line = line.strip_prefix("pub ").unwrap_or(line);
        line.strip_prefix("grammar ")?.strip_suffix(';')
    });
    let grammar = grammar.context("`manche import` printed no grammar")?;
    Ok(format!(
        r#"{imported}
fn main() {{
    for line in std::env::args().nth(1).unwrap().lines() {{
        println!("{{}}", {grammar}::parse_toplevel().parse(line).is_ok());
    }}
}}
"#
    ))
}
