//! The temporary folder in which one source is built.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use trajectory_support::{interrupt, shell};

use super::languages::Language;
use super::{Builder, CompileError, Wishes};
use crate::runner::scratch_folder;
use crate::{system, text};

pub struct Workshop {
    pub language: &'static Language,
    /// What is compiled: the user's file, or our copy of it.
    pub source: PathBuf,
    /// The user's file, as the user wrote it.
    pub original: PathBuf,
    /// The same, for messages.
    pub shown: String,
    /// What the compiler said, in the user's names.
    pub said: String,
    pub builder: Builder,
    /// The program, and any arguments that came with its name.
    pub compiler: Vec<OsString>,
    folder: TempDir,
}

impl Workshop {
    /// A workshop for `text`, which stands in for the file `original`.
    pub fn new(
        builder: Builder,
        language: &'static Language,
        original: &Path,
        text: &[u8],
    ) -> Result<Workshop> {
        let (folder, shown) = (scratch_folder()?, original.display().to_string());
        let extension = language.extensions[0];
        let as_it_is = language.in_place
            && original.extension() == Some(extension.as_ref())
            // A compiler would take these for options.
            && !shown.starts_with(['-', '@'])
            && fs::read(original)? == text;
        let mut source = original.to_path_buf();
        if !as_it_is {
            source = folder.path().join(format!("solution.{extension}"));
            fs::write(&source, text).context("cannot write in the temporary folder")?;
        }
        let (compiler, original) = (find_compiler(language, &builder.wishes)?, original.into());
        let said = String::new();
        Ok(Workshop { language, source, original, shown, said, builder, compiler, folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn program(&self) -> PathBuf {
        self.path(&format!("solution{EXE_SUFFIX}"))
    }

    pub fn flags(&self) -> &[String] {
        &self.builder.wishes.flags
    }

    /// The compiler with our `usual` options, and under `--sanitize` the `checked` ones.
    pub fn compiler(&self, usual: &str, checked: &str) -> Command {
        // The user's dialect wins: an old compiler may not know ours, and rustc will not hear two.
        let is_chosen = |key| self.flags().iter().any(|flag| flag.split('=').next() == Some(key));
        let chosen: Vec<_> =
            ["-std", "--edition"].into_iter().filter(|&key| is_chosen(key)).collect();
        let usual =
            usual.split_whitespace().filter(|word| !chosen.iter().any(|key| word.starts_with(key)));
        let mut command = Command::new(&self.compiler[0]);
        command.args(&self.compiler[1..]).args(usual).args(self.link_flags());
        command.args(checked.split_whitespace().filter(|_| self.builder.wishes.sanitize));
        command
    }

    pub fn link_flags(&self) -> Vec<String> {
        let (compiler, stack) = (self.compiler[0].as_ref(), self.builder.limits.stack);
        self.language.driver.map_or(vec![], |driver| system::link_flags(driver, compiler, stack))
    }

    /// Runs a compiler. Returns whether it succeeded, and all that it said.
    pub fn ask(&self, command: &mut Command) -> Result<(bool, String)> {
        if !self.language.in_place {
            command.current_dir(&self.folder);
        }
        let (ended, name) = (command.output(), &self.compiler[0]);
        interrupt::check()?;
        let ended = ended.with_context(|| format!("cannot start {name:?}"))?;
        ensure!(ended.status.code().is_some(), "{name:?} was killed: {}", ended.status);
        let said = [ended.stdout, ended.stderr].concat();
        Ok((ended.status.success(), String::from_utf8_lossy(&said).into_owned()))
    }

    /// Runs a compiler, and fails with a [`CompileError`] if it does.
    pub fn compile(&mut self, command: &mut Command) -> Result<()> {
        let (succeeded, said) = self.ask(command)?;
        let said = self.in_users_names(&said);
        self.said = said.lines().map(|line| text::escape(line) + "\n").collect();
        ensure!(succeeded, CompileError(self.said.clone()));
        Ok(())
    }

    /// The same for one that makes a [`Self::program`]. Returns the command that starts it.
    pub fn link(&mut self, command: &mut Command) -> Result<Command> {
        self.compile(command)?;
        let unit = format!("{}it is a library or a unit, not a program", self.said);
        ensure!(self.program().exists(), CompileError(unit));
        ensure!(
            which::which(self.program()).is_ok(),
            "programs cannot run from the temporary folder {:?}. If it is mounted noexec, set \
             TMPDIR to another folder",
            env::temp_dir()
        );
        Ok(Command::new(self.program()))
    }

    /// `text` with our copy of the source called by the user's name for it.
    pub fn in_users_names(&self, text: &str) -> String {
        if self.source == self.original {
            return text.to_string();
        }
        let name = self.source.file_name().unwrap_or_default().to_string_lossy();
        let bare = text.replace(&*self.source.to_string_lossy(), &name);
        bare.replace(&format!("./{name}"), &name).replace(&*name, &self.shown)
    }
}

fn find_compiler(language: &Language, wishes: &Wishes) -> Result<Vec<OsString>> {
    let python = wishes.python.clone().filter(|_| language.variable == Some("PYTHON"));
    let chosen = python.or_else(|| env::var_os(language.variable?)).filter(|name| !name.is_empty());
    let Some(chosen) = chosen else {
        return Ok(vec![find_tool(language.compiler.as_ref(), language)?]);
    };
    // As in a makefile, the name may come with arguments: `CXX="ccache g++"`.
    let words = chosen.to_str().and_then(shell::split).filter(|_| which::which(&chosen).is_err());
    let mut words: Vec<OsString> = words.into_iter().flatten().map(OsString::from).collect();
    if words.is_empty() {
        words.push(chosen);
    }
    words[0] = find_tool(words[0].as_ref(), language)?;
    Ok(words)
}

/// The full path of a compiler or a runtime.
pub fn find_tool(tool: &Path, language: &Language) -> Result<OsString> {
    let (tool, language) = (tool.to_string_lossy(), language.name);
    let names = system::names_of(&tool);
    let found = names.iter().find_map(|name| path::absolute(which::which(name).ok()?).ok());
    let (names, why) = (names.join(" or "), "which is not installed or not on the PATH");
    Ok(found.with_context(|| format!("{language} needs {names}, {why}"))?.into())
}
