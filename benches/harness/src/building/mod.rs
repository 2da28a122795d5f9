//! The cost of building: generated crates go through Cargo with no profile settings, and each
//! program that comes out is run and its answer checked.

mod grammar;
mod notation;
pub mod postgres;
mod project;

use std::cell::Cell;
use std::fs;

use anyhow::Result;

use crate::measure::{Cost, interleave, scratch};
use crate::options::{Options, Tool};
use crate::{bison, table};
use grammar::Grammar;
use project::{Profile, Project, Sample};

const WORDS: &str = include_str!("../../templates/words.rs");
const SMALL: usize = 50;
const BISON: &str = "Bison (C not compiled)";

/// A row's name, and what takes one sample of it.
type Job<'a> = (&'static str, Box<dyn Fn() -> Result<Cost> + 'a>);

/// Manche is a path dependency here, and Cargo fills an incremental cache for those, but not for the
/// peers or any other published crate. So the builds run once more, with that cache off for all.
pub fn cold(options: &Options) -> Result<()> {
    [true, false].into_iter().try_for_each(|is_incremental| cold_with(is_incremental, options))
}

fn cold_with(is_incremental: bool, options: &Options) -> Result<()> {
    let grammar = &Grammar::generate(SMALL, 0);
    let mut jobs: Vec<Job> = Vec::new();
    for generator in notation::generators(options) {
        let project =
            Project::new("cold", generator)?.with_own_target().with_incremental(is_incremental);
        project.write(&(generator.files)(grammar))?;
        project.fetch()?;
        let job = move || {
            project.remove_target()?;
            project.build_and_check(Profile::Debug, &grammar.sample)
        };
        jobs.push((generator.name, Box::new(job)));
    }
    let cache = if is_incremental { "" } else { ", with no incremental cache" };
    let title = format!("Cold debug build, {SMALL} productions{cache}");
    compare(&title, &jobs, options)
}

pub fn edit(productions: usize, options: &Options) -> Result<()> {
    let mut jobs: Vec<Job> = Vec::new();
    for generator in notation::generators(options) {
        let project = Project::new(&format!("edit{productions}"), generator)?;
        let revision = Cell::new(0);
        let job = move || {
            let grammar = Grammar::generate(productions, revision.replace(revision.get() + 1));
            project.write(&(generator.files)(&grammar))?;
            project.fetch()?;
            project.build_and_check(Profile::Debug, &grammar.sample)
        };
        // The first build makes the dependencies and the incremental cache.
        job()?;
        jobs.push((generator.name, Box::new(job)));
    }
    if options.includes(Tool::Bison) {
        let file = scratch()?.join("generated.y");
        fs::write(&file, notation::yacc(&Grammar::generate(productions, 0)))?;
        jobs.push((BISON, Box::new(move || bison::generate(&file))));
    }
    let title = format!("Debug build after an edit, {productions} productions");
    compare(&title, &jobs, options)
}

pub fn size(options: &Options) -> Result<()> {
    for productions in [SMALL, 300] {
        let grammar = Grammar::generate(productions, 0);
        let mut sizes = Vec::new();
        for generator in notation::generators(options) {
            let project = Project::new(&format!("size{productions}"), generator)?;
            project.write(&(generator.files)(&grammar))?;
            project.fetch()?;
            project.build_and_check(Profile::Release, &grammar.sample)?;
            sizes.push((generator.name, project.stripped_bytes()?));
        }
        let title = format!("Stripped release binary, with `std`, {productions} productions");
        compare_bytes(&title, &sizes);
    }
    Ok(())
}

/// The same program twice: with words of ASCII, and with those of any script.
pub fn unicode(options: &Options) -> Result<()> {
    if !options.includes(Tool::Manche) {
        return Ok(());
    }
    let mut rows = Vec::new();
    for (pattern, words) in [(r"(?-u:\w)+", "2\n"), (r"\w+", "1\n")] {
        let project = Project::new("unicode", &notation::MANCHE)?;
        project.write(&[("src/main.rs", WORDS.replace("PATTERN", pattern))])?;
        project.fetch()?;
        let sample = Sample { input: "naïve".to_owned(), output: words.to_owned() };
        project.build_and_check(Profile::Release, &sample)?;
        rows.push((pattern, project.stripped_bytes()?));
    }
    let rows = rows.iter().map(|(pattern, bytes)| {
        vec![format!("`{pattern}`"), bytes.to_string(), (bytes - rows[0].1).to_string()]
    });
    table::print("Stripped release binary that counts words", &["A word", "Bytes", "Added"], rows);
    Ok(())
}

fn compare(title: &str, jobs: &[Job], options: &Options) -> Result<()> {
    let Some((first, _)) = jobs.first() else {
        table::skipped(title, "every tool is left out");
        return Ok(());
    };
    let samples = interleave(jobs, options.rounds_or(3), |(_, job)| job())?;
    let costs: Vec<Cost> = samples.iter().map(|each| Cost::median(each)).collect();
    let rows = jobs.iter().zip(&costs).map(|((name, _), cost)| {
        vec![
            name.to_string(),
            format!("{:.2}", cost.wall_seconds),
            table::ratio(costs[0].wall_seconds, cost.wall_seconds),
            format!("{:.2}", cost.cpu_seconds),
            table::ratio(costs[0].cpu_seconds, cost.cpu_seconds),
            format!("{:.0}", cost.megabytes),
            table::ratio(costs[0].megabytes, cost.megabytes),
        ]
    });
    let ratio = &format!("{first} ÷ this");
    let header = ["Tool", "Seconds", ratio, "CPU s", ratio, "Peak MB", ratio];
    table::print(title, &header, rows);
    Ok(())
}

fn compare_bytes(title: &str, sizes: &[(&str, u64)]) {
    let Some(&(first, first_bytes)) = sizes.first() else {
        return table::skipped(title, "every tool is left out");
    };
    let rows = sizes.iter().map(|&(name, bytes)| {
        let ratio = table::ratio(first_bytes as f64, bytes as f64);
        vec![name.to_owned(), bytes.to_string(), ratio]
    });
    table::print(title, &["Tool", "Bytes", &format!("{first} ÷ this")], rows);
}
