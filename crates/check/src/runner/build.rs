//! From a source file to a command.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;

use super::limits::Limits;
use super::scratch_folder;
use crate::cli::SolutionArgs;

/// Checks the syntax, and prints the real interpreter: `python3` may be a slow wrapper script.
const PYTHON_CHECK: &str = "import py_compile, sys
try: py_compile.compile(sys.argv[1], sys.argv[2], doraise=True)
except py_compile.PyCompileError as error: sys.exit(error.msg)
open(sys.argv[2], 'w').write(sys.executable)";

/// A solution that is ready to run.
pub struct Solution {
    pub command: Vec<OsString>,
    _folder: Option<TempDir>,
}

impl Solution {
    pub fn prepare(args: &SolutionArgs, limits: &Limits) -> Result<Solution> {
        let Some(source) = &args.source else {
            return Ok(Solution { command: args.command.clone(), _folder: None });
        };
        let folder = scratch_folder()?;
        let command =
            build(source, folder.path(), limits).with_context(|| format!("{source:?}"))?;
        Ok(Solution { command, _folder: Some(folder) })
    }
}

fn build(source: &Path, folder: &Path, limits: &Limits) -> Result<Vec<OsString>> {
    ensure!(fs::metadata(source)?.is_file(), "not a file");
    // So that no compiler takes the name for an option.
    let source = &match source.as_os_str().as_encoded_bytes() {
        [b'-' | b'@', ..] => Path::new(".").join(source),
        _ => source.to_path_buf(),
    };
    let program = folder.join("solution");
    let native = |compiler: &str, before: &[&str], after: &[&str]| {
        compile(
            Command::new(compiler).args(before).arg(source).arg("-o").arg(&program).args(after),
        )?;
        Ok(vec![program.clone().into()])
    };
    match source.extension().and_then(|extension| extension.to_str()) {
        Some("c") => native("cc", &["-O2", "-DONLINE_JUDGE"], &["-lm"]),
        Some("cpp" | "cc" | "cxx" | "c++" | "C") => {
            native("c++", &["-O2", "-std=gnu++20", "-DONLINE_JUDGE"], &[])
        }
        Some("rs") => native("rustc", &["-O", "--edition=2021", "--crate-name=solution"], &[]),
        Some("py") => {
            compile(
                Command::new("python3").args(["-I", "-c", PYTHON_CHECK]).arg(source).arg(&program),
            )?;
            Ok(vec![OsString::from_vec(fs::read(&program)?), "-B".into(), source.into()])
        }
        Some("java") => java(source, folder, limits),
        _ => {
            bail!("expected a .c, .cpp, .rs, .py or .java file; to run a program, put -- before it")
        }
    }
}

fn java(source: &Path, folder: &Path, limits: &Limits) -> Result<Vec<OsString>> {
    // javac insists that a public class is in a file of its name.
    let text = String::from_utf8_lossy(&fs::read(source)?).into_owned();
    let mut file = source.to_path_buf();
    if let Some(class) =
        public_class(&text).filter(|&class| source.file_stem() != Some(class.as_ref()))
    {
        file = folder.join(format!("{class}.java"));
        fs::copy(source, &file)?;
    }
    let classes = folder.join("classes");
    compile(Command::new("javac").args(["-encoding", "UTF-8", "-d"]).arg(&classes).arg(file))?;
    let main = main_class(&classes)?.context("no class has a main method")?;
    let main = main.strip_prefix(&classes)?.with_extension("").to_string_lossy().replace('/', ".");
    // The virtual machine refuses a stack above 1 GiB.
    let sizes = [format!("-Xmx{}", limits.memory), format!("-Xss{}", limits.stack.min(1 << 30))];
    let words = ["java", "-XX:+UseSerialGC", "-XX:-UsePerfData", &sizes[0], &sizes[1], "-cp"];
    Ok(words.map(OsString::from).into_iter().chain([classes.into(), main.into()]).collect())
}

/// The name in the first line that declares a public class.
fn public_class(text: &str) -> Option<&str> {
    text.lines().find_map(|line| {
        let words = line.split(|c: char| !(c.is_alphanumeric() || "_$/*".contains(c)));
        let mut words = words.filter(|&word| !word.is_empty() && word != "final");
        ((words.next()?, words.next()?) == ("public", "class")).then(|| words.next())?
    })
}

/// A class file under `folder` whose constants include the name and signature of `main`.
fn main_class(folder: &Path) -> io::Result<Option<PathBuf>> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let found = if path.is_dir() {
            main_class(&path)?
        } else {
            let class = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
            (class.contains("\0\x04main") && class.contains("([Ljava/lang/String;)V"))
                .then_some(path)
        };
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Runs a compiler. All that it says goes to our standard error untouched.
fn compile(command: &mut Command) -> Result<()> {
    let compiler = command.get_program().to_string_lossy().into_owned();
    let status = command.stdin(Stdio::null()).stdout(io::stderr()).status();
    let status = status.with_context(|| format!("cannot start {compiler}; is it installed?"))?;
    ensure!(status.success(), "it does not compile");
    Ok(())
}
