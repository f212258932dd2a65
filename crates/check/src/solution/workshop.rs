//! The temporary folder in which one source is built.

use std::env::consts::EXE_SUFFIX;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;
use trajectory_support::retry::retry_if_locked;

use super::languages::{Language, true_name};
use super::{Builder, CompileError, complaint, encoding, tools};
use crate::runner::{self, ToolEnding, temporary_folder};
use crate::{system, text};

pub struct Workshop {
    pub language: &'static Language,
    pub builder: Builder,
    /// The program, and any arguments that came with its name.
    pub compiler: Vec<OsString>,
    /// The user's file, as the user wrote it.
    pub original: PathBuf,
    /// The same, for messages.
    pub shown: String,
    /// What the compiler said, in the user's names.
    pub said: String,
    /// What to say about the compiler, should it refuse the source.
    pub remark: Option<String>,
    /// The bytes that the runtime may take for itself on top of the memory limit.
    pub allowance: u64,
    /// What the compiler must call our copies of the helpers.
    pub helpers: Vec<PathBuf>,
    /// The folders that they came from.
    pub helper_homes: Vec<PathBuf>,
    /// The name of our copy of the source, unless the original is compiled.
    copy: Option<String>,
    folder: TempDir,
}

impl Workshop {
    /// A workshop for `text`, which stands in for the file `original`.
    pub fn new(
        builder: &Builder,
        language: &'static Language,
        original: &Path,
        text: &[u8],
    ) -> Result<Workshop> {
        let mut shop = Workshop {
            language,
            builder: builder.clone(),
            compiler: tools::compiler(language, &builder.build_options)?,
            original: original.into(),
            shown: original.display().to_string(),
            said: String::new(),
            remark: None,
            allowance: 0,
            helpers: vec![],
            helper_homes: vec![],
            copy: None,
            folder: temporary_folder()?,
        };
        let extension = language.extensions[0];
        let as_it_is = shop.is_in_place()
            && original.extension() == Some(extension.as_ref())
            // A compiler would take these for options.
            && !shop.shown.starts_with(['-', '@'])
            && fs::read(original)? == text;
        if !as_it_is {
            let name = format!("solution.{extension}");
            shop.write(&name, text)?;
            shop.copy = Some(name);
        }
        Ok(shop)
    }

    /// Copies in `helpers`, which are in the original's folder or below.
    pub fn with_helpers(mut self, helpers: &[PathBuf]) -> Result<Workshop> {
        let home = self.original.parent().unwrap_or("".as_ref()).to_path_buf();
        if self.copy.is_some()
            && helpers.iter().any(|helper| {
                true_name(helper)
                    .file_stem()
                    .is_some_and(|stem| stem.eq_ignore_ascii_case("solution"))
            })
        {
            self.rename_source(&format!("program.{}", self.language.extensions[0]))?;
        }
        for helper in helpers {
            // The dot keeps a name from being taken for an option.
            let name = Path::new(".").join(true_name(helper.strip_prefix(&home)?));
            let copy = self.write(name, encoding::text(&fs::read(helper)?))?;
            self.helpers.push(copy);
            self.helper_homes.extend(path::absolute(helper)?.parent().map(Into::into));
        }
        Ok(self)
    }

    /// The file name of what a compiler links.
    pub fn program() -> String {
        format!("solution{EXE_SUFFIX}")
    }

    /// Whether the compiler runs in the user's folder, and not in this one.
    fn is_in_place(&self) -> bool {
        self.language.in_place && system::linker_accepts_path(self.folder.path())
    }

    pub fn path(&self, file: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(file)
    }

    /// What the compiler must call a `file` in this folder.
    pub fn name(&self, file: impl AsRef<Path>) -> PathBuf {
        if self.is_in_place() { self.path(file) } else { file.as_ref().into() }
    }

    /// What the compiler must call the source.
    pub fn source(&self) -> PathBuf {
        self.copy.as_ref().map_or(self.original.clone(), |copy| self.name(copy))
    }

    /// What the compiler must call the folder of the user's file.
    pub fn home(&self) -> Result<PathBuf> {
        let home = Path::new(".").join(self.original.parent().unwrap_or("".as_ref()));
        Ok(if self.is_in_place() { home } else { path::absolute(home)? })
    }

    /// Returns the file's [`Self::name`].
    pub fn write(&self, file: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.path(&file);
        let written = path.parent().map_or(Ok(()), fs::create_dir_all);
        written
            .and_then(|()| fs::write(path, contents))
            .context("cannot write in the temporary folder")?;
        Ok(self.name(file))
    }

    /// Changes our copies, except one that is in a legacy code page.
    pub fn edit_copies(&self, mut edit: impl FnMut(&str) -> String) -> Result<()> {
        for copy in self.copy.iter().map(Path::new).chain(self.helpers.iter().map(AsRef::as_ref)) {
            if let Ok(text) = fs::read_to_string(self.path(copy)) {
                self.write(copy, edit(&text))?;
            }
        }
        Ok(())
    }

    pub fn rename_source(&mut self, name: &str) -> Result<()> {
        let copy = self.copy.replace(name.into()).context("only a copy can be renamed")?;
        Ok(retry_if_locked(|| fs::rename(self.path(&copy), self.path(name)))?)
    }

    pub fn flags(&self) -> &[String] {
        &self.builder.build_options.flags
    }

    /// The compiler with our `usual` options, and under `--sanitize` the `checked` ones.
    pub fn compiler(&self, usual: &str, checked: &str) -> Command {
        let mut command = Command::new(&self.compiler[0]);
        command.args(&self.compiler[1..]).args(usual.split_whitespace());
        command.args(checked.split_whitespace().filter(|_| self.builder.build_options.sanitize));
        command
    }

    /// Runs a compiler. Returns whether it succeeded, and all that it said.
    pub fn ask(&self, command: &mut Command) -> Result<(bool, String)> {
        if !self.is_in_place() {
            command.current_dir(&self.folder);
        }
        if !system::linker_accepts_path(self.folder.path()) {
            command.env("TMP", ".").env("TEMP", ".");
        }
        let compiler = PathBuf::from(command.get_program());
        system::add_compiler_to_path(&compiler, command)?;
        match runner::run_tool(command, self.builder.build_options.compile_limit)? {
            ToolEnding::Ended { succeeded, said } => Ok((succeeded, said)),
            ToolEnding::Stopped(limit) => bail!(CompileError::over_limit(&limit)),
        }
    }

    /// Runs a compiler, and fails with a [`CompileError`] if the source is to blame.
    pub fn compile(&mut self, command: &mut Command) -> Result<()> {
        let (succeeded, said) = self.ask(command)?;
        let said = self.in_users_names(&said);
        self.said = said.lines().map(|line| text::escape(line) + "\n").collect();
        if succeeded {
            return Ok(());
        }
        if let Some(fault) = complaint::machines_fault(&self.said) {
            bail!("{:?} failed through no fault of the solution: {fault}", self.compiler[0]);
        }
        let (remark, memory) = (self.remark.as_deref(), self.builder.limits.memory);
        bail!(CompileError::from_compiler(&self.said, remark, memory))
    }

    /// The same for one that makes a [`Self::program`]. Returns the command that starts it.
    pub fn link(&mut self, command: &mut Command) -> Result<Command> {
        self.compile(command)?;
        let program = self.path(Workshop::program());
        ensure!(program.exists(), CompileError::new("it is a library or a unit, not a program"));
        ensure!(
            which::which(&program).is_ok(),
            "programs cannot run from the temporary folder {:?}. If it is mounted noexec, set \
             TMPDIR to another folder",
            env::temp_dir()
        );
        let mut program = Command::new(program);
        system::add_compiler_to_path(self.compiler[0].as_ref(), &mut program)?;
        Ok(program)
    }

    /// `text` with our copy of the source called by the user's name for it.
    pub fn in_users_names(&self, text: &str) -> String {
        let Some(name) = &self.copy else { return text.to_string() };
        let bare = text.replace(&*self.path(name).to_string_lossy(), name);
        bare.replace(&format!("./{name}"), name).replace(name, &self.shown)
    }
}
