//! The temporary folder in which one source is built, and the command lines that refer to it.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use trajectory_support::{interrupt, shell};

use super::languages::Language;
use crate::runner::{Limits, scratch_folder};
use crate::system;

/// What the user asked of the build.
#[derive(Clone)]
pub struct Wishes {
    pub flags: Vec<String>,
    pub sanitize: bool,
    pub python: Option<OsString>,
    pub limits: Limits,
}

pub struct Workshop {
    pub language: &'static Language,
    /// What is compiled: the user's file, or our copy of it.
    pub source: PathBuf,
    /// The user's file, as the user wrote it.
    pub original: PathBuf,
    /// The same, for messages.
    pub shown: String,
    /// What `{entry}` stands for.
    pub entry: OsString,
    wishes: Wishes,
    /// The program, and any arguments that came with its name.
    compiler: Vec<OsString>,
    folder: TempDir,
}

impl Workshop {
    /// A workshop for `text`, which stands in for the file `original`.
    pub fn new(
        language: &'static Language,
        original: &Path,
        text: &[u8],
        wishes: &Wishes,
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
        let (compiler, wishes) = (find_compiler(language, wishes)?, wishes.clone());
        let (original, entry) = (original.into(), OsString::new());
        Ok(Workshop { language, source, original, shown, entry, wishes, compiler, folder })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn program(&self) -> PathBuf {
        self.path(&format!("solution{EXE_SUFFIX}"))
    }

    pub fn compiler(&self) -> &Path {
        self.compiler[0].as_ref()
    }

    /// Runs the compiler on `line`. Returns whether it succeeded, and all that it said.
    pub fn compile(&self, line: &str) -> Result<(bool, String)> {
        let mut command = Command::new(self.compiler());
        command.args(&self.compiler[1..]).args(self.words(line)).stdin(Stdio::null());
        command.envs(self.language.environment.iter().copied());
        if !self.language.in_place {
            command.current_dir(&self.folder);
        }
        let ended = command.output();
        interrupt::check()?;
        let ended = ended.with_context(|| format!("cannot start {:?}", self.compiler()))?;
        ensure!(
            ended.status.code().is_some(),
            "{:?} was killed: {}",
            self.compiler(),
            ended.status
        );
        let said = [ended.stdout, ended.stderr].concat();
        Ok((ended.status.success(), String::from_utf8_lossy(&said).into_owned()))
    }

    /// Splits a line of the table into words, and fills in its placeholders. A path stays one word.
    pub fn words(&self, line: &str) -> Vec<OsString> {
        let Wishes { flags, sanitize, limits, .. } = &self.wishes;
        let all = |words: Vec<String>| words.into_iter().map(OsString::from).collect();
        let expand = |word: &str| match word {
            "{flags}" => all(flags.clone()),
            "{sanitize}" => self.words(if *sanitize { self.language.sanitize } else { "" }),
            "{link}" => self.language.driver.map_or(vec![], |driver| {
                all(system::link_flags(driver, self.compiler(), limits.stack))
            }),
            "{jvm}" => all(super::jvm::options(limits)),
            "{cli-host}" => system::CLI_HOST.into_iter().map(OsString::from).collect(),
            _ if self.is_overridden(word) => vec![],
            _ => vec![self.fill(word)],
        };
        line.split_whitespace().flat_map(expand).collect()
    }

    /// A flag of ours such as `-std=…` gives way to the user's, since an old compiler may not know
    /// ours, and rustc refuses to hear one twice.
    fn is_overridden(&self, word: &str) -> bool {
        let mut given = self.wishes.flags.iter().map(|flag| flag.split('=').next());
        ["-std", "--edition"]
            .into_iter()
            .any(|key| word.split('=').next() == Some(key) && given.any(|name| name == Some(key)))
    }

    fn fill(&self, word: &str) -> OsString {
        let Some((before, rest)) = word.split_once('{') else { return word.into() };
        let (name, after) = rest.split_once('}').expect("a placeholder is closed");
        let value: OsString = match name {
            "source" => self.source.clone().into(),
            "program" => self.program().into(),
            "folder" => self.folder.path().into(),
            "home" => Path::new(".").join(self.original.parent().unwrap_or("".as_ref())).into(),
            "entry" => self.entry.clone(),
            _ => unreachable!("the table has no placeholder {name}"),
        };
        [before.into(), value, after.replace('/', path::MAIN_SEPARATOR_STR).into()]
            .join("".as_ref())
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
    let names = names.join(" or ");
    Ok(found
        .with_context(|| {
            format!("{language} needs {names}, which is not installed or not on the PATH")
        })?
        .into())
}
