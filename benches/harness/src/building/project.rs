//! A generated crate in the scratch directory: writes it, builds it and runs it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use super::notation::Generator;
use crate::measure::{Cost, run, scratch};
use crate::product::{cargo, repository};

/// A program's argument, and what it must print for it.
#[derive(Default)]
pub struct Sample {
    pub input: String,
    pub output: String,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Project {
    name: String,
    directory: PathBuf,
    target: PathBuf,
    is_incremental: bool,
}

impl Project {
    /// Writes the manifest. Projects share a target directory, so each dependency is built once.
    pub fn new(purpose: &str, generator: &Generator) -> Result<Self> {
        let name = format!("{purpose}-{}", generator.package);
        let project = Self {
            directory: scratch()?.join(&name),
            target: scratch()?.join("target-shared"),
            name,
            is_incremental: true,
        };
        fs::create_dir_all(project.directory.join("src"))?;
        let manifest = format!(
            "[workspace]\n\n[package]\nname = {:?}\nedition = \"2024\"\n\n[dependencies]\n{}\n",
            project.name,
            (generator.dependencies)(),
        );
        // Starting from the benchmarks' lock file pins every version.
        let lock = fs::read_to_string(repository().join("benches/Cargo.lock"))?;
        project.write(&[("Cargo.toml", manifest), ("Cargo.lock", lock)])?;
        Ok(project)
    }

    pub fn with_own_target(mut self) -> Self {
        self.target = self.directory.join("target");
        self
    }

    pub fn with_incremental(self, is_incremental: bool) -> Self {
        Self { is_incremental, ..self }
    }

    /// Writes the files that have changed, as an editor would.
    pub fn write(&self, files: &[(&str, String)]) -> Result<()> {
        for (name, text) in files {
            let path = self.directory.join(name);
            if !fs::read_to_string(&path).is_ok_and(|old| old == *text) {
                fs::write(path, text)?;
            }
        }
        Ok(())
    }

    pub fn fetch(&self) -> Result<()> {
        run(self.cargo().arg("fetch")).map(drop)
    }

    pub fn remove_target(&self) -> Result<()> {
        if self.target.exists() {
            fs::remove_dir_all(&self.target)?;
        }
        Ok(())
    }

    /// Removes this crate's own output and incremental cache, and keeps its dependencies.
    pub fn clean(&self) -> Result<()> {
        run(self.cargo().args(["clean", "--package", &self.name])).map(drop)
    }

    /// Returns the cost of the build alone.
    pub fn build_and_check(&self, profile: Profile, sample: &Sample) -> Result<Cost> {
        let mut build = self.cargo();
        build.args(["build", "--offline"]);
        if let Profile::Release = profile {
            build.arg("--release");
        }
        let (_, cost) = run(&build)?;
        let (output, _) = run(Command::new(self.program(profile)).arg(&sample.input))?;
        let (name, expected) = (&self.name, &sample.output);
        ensure!(output == *expected, "{name} printed\n{output}\nand not\n{expected}");
        Ok(cost)
    }

    pub fn stripped_bytes(&self) -> Result<u64> {
        let (program, stripped) = (self.program(Profile::Release), self.directory.join("stripped"));
        run(Command::new("strip").arg(program).arg("-o").arg(&stripped))?;
        Ok(fs::metadata(stripped)?.len())
    }

    fn program(&self, profile: Profile) -> PathBuf {
        let directory = match profile {
            Profile::Debug => "debug",
            Profile::Release => "release",
        };
        self.target.join(directory).join(&self.name)
    }

    fn cargo(&self) -> Command {
        let mut cargo = cargo(&self.directory, &self.target);
        if !self.is_incremental {
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        cargo
    }
}
