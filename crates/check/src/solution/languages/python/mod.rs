//! Python, run by CPython or PyPy. Building a source only checks its syntax.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail};

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;

pub const PYTHON: Language = Language {
    name: "Python",
    extensions: &["py", "py3", "pypy3", "pypy3-64"],
    header_extensions: &[],
    compiler: "python3",
    compiler_variable: Some("PYTHON"),
    compiler_cache: None,
    compiles_in_place: false,
    dialects: &[],
    sanitize_flags: "",
    default_environment: &[("PYTHON_COLORS", "0")],
    empty_program: "",
    build,
    scan_rules: SourceScanRules {
        has_entry_point: |text| TOP_LEVEL_STATEMENT.is_match(text),
        is_script: true,
        helpers_may_have_entry_point: false,
        imports: Pattern::new(r"^\s*(?:import|from)\s+([^#;\n]*)"),
        definitions: Pattern::new(r"\bclass (\w+)"),
        package_file: Some("__init__"),
        comment_or_literal: Pattern::new(
            r#"(#[^\r\n]*)|"""(?s:.*?)"""|'''(?s:.*?)'''|"(?:\\(?s:.)|[^"\\\n])*"|'(?:\\(?s:.)|[^'\\\n])*'"#,
        ),
        opens_file: Pattern::new(r"\bopen *\("),
        uses_shared_memory: Pattern::new(r"\b(multiprocessing|ProcessPoolExecutor)\b"),
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"^(\w*Error:.*)"),
        error_location: Pattern::new(r#"^ *File ".*", (line \d+)"#),
        out_of_memory: Pattern::new(r"^(MemoryError)\r?$"),
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        error: Pattern::new(
            "^Traceback .*\n(?: .*\n)+(.+)|thread started by.*\n(\\w+Error.*)|\
             ^(MemoryError|Using too much memory.*|Fatal RPython error: .*)",
        ),
        thread_died: Pattern::new(
            r#"Exception in thread [^"].*:\r?$|[Ee]xception (ignored )?in thread started by"#,
        ),
        out_of_memory: Pattern::new("MemoryError|Using too much memory"),
        import_failed: Pattern::new("ImportError|ModuleNotFound"),
        // Some parts of `multiprocessing` open a local socket. From Python 3.14 on, `Pool` does too.
        blocked_by_sandbox: Pattern::new(
            r"/multiprocessing/.*\n(?: .*\n)*.*/socket\.py.*\n(?: .*\n)*PermissionError: \[Errno 1\]",
        ),
        explain_error: |error| PYTHON_2_ERROR.is_match(error).then_some(PYTHON_2_REMARK),
        ..CrashPatterns::NONE
    },
};

/// Matches a top-level statement that suggests a program, such as a loop, a call or reading input.
/// A module that only has definitions does not match.
const TOP_LEVEL_STATEMENT: Pattern = Pattern::new(
    r"^(if __name__|for |while |with |\w+ ?\(|threading\.|[^\s#].*(\binput\(|\.read|\.write\())",
);

const PYTHON_2_REMARK: &str = "the source looks like Python 2, but only Python 3 is supported";

/// Matches a `print` statement, `except A, b`, or the operator `<>`.
const PYTHON_2_SYNTAX: Pattern = Pattern::new(
    r#"(^|:)[ \t]*print[ \t]+[\w"'\[>-]|^\s*except [\w.]+, *\w+:|^\s*(el)?(if|while) [^"'#]*<>"#,
);

/// Matches a syntax error that quotes a number such as `10L`.
const PYTHON_2_NUMBER: Pattern = Pattern::new(r"^    .*\b\d+L\b");

/// Matches a runtime error about a name that Python 3 removed.
const PYTHON_2_ERROR: Pattern = Pattern::new(
    "name '(raw_input|xrange|unicode|unichr|basestring|long|cmp|reduce|execfile|izip|imap)' is not|\
     attribute '(maxint|has_key|iteritems|iterkeys|itervalues|izip|imap|setcheckinterval)'|\
     No module named '(Queue|cStringIO|StringIO|cPickle|__builtin__|future_builtins|sets)'|\
     cannot import name '(izip|imap|ifilter|maxint)'|'cmp' is an invalid keyword|\
     unexpected keyword argument 'cmp'|for >>: 'builtin_function",
);

/// This is a little less than the memory that PyPy uses for an empty program.
const PYPY_MEMORY_OVERHEAD: u64 = 48 << 20;

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    // Name the copy `__main__.py`. Under any other name, it could hide a module of the same name
    // that the source imports.
    let context = &context.with_source_renamed("__main__.py")?;
    context.edit_copies(remove_encoding_declaration)?;
    let script = context.dir.write("check-syntax.py", include_str!("check_syntax.py"))?;
    let mut syntax_check = context.compiler_command("");
    syntax_check.args(context.user_flags).args(["-I", "-S"]);
    syntax_check.arg(script).arg(context.source_path()).arg("interpreter");
    let mut output = context.compile(&mut syntax_check)?;
    if !output.succeeded {
        let source = fs::read(context.dir.path(context.source_path()))?;
        let is_python_2 = PYTHON_2_SYNTAX.is_match(&String::from_utf8_lossy(&source))
            || PYTHON_2_NUMBER.is_match(&output.text);
        output.remark = is_python_2.then(|| PYTHON_2_REMARK.into());
    }
    context.ensure_compiled(&output)?;

    let description = fs::read_to_string(context.dir.path("interpreter"))?;
    let lines: Vec<_> = description.lines().collect();
    let [implementation, interpreter, library_folders @ ..] = &lines[..] else {
        bail!("{:?} did not report the path of its interpreter", context.compiler.path);
    };
    let mut python = Command::new(interpreter);
    python.arg("-B").args(context.user_flags).arg(context.dir.path(context.source_path()));
    // Colour would hide the error in a traceback, so even the user's own setting is overridden.
    python.env("PYTHON_COLORS", "0").env_remove("FORCE_COLOR");
    // The source's folder is searched after the standard library, because a classmate may have
    // handed in a file such as `random.py`.
    let inherited = env::var_os("PYTHONPATH").unwrap_or_default();
    let folders = env::split_paths(&inherited)
        .filter(|folder| folder != Path::new(""))
        .chain(library_folders.iter().map(Into::into))
        .chain([context.source_folder()?]);
    python.envs(env::join_paths(folders).map(|folders| ("PYTHONPATH", folders)));

    let mut built = context.built_program(python, output);
    if *implementation == "pypy" {
        let limit = context.limits.memory;
        let sizes = [
            // By default the nursery, where new objects live, grows with the processor's cache.
            ("PYPY_GC_NURSERY", limit / 128),
            ("PYPY_GC_MAX", limit / 10 * 9),
            // Make each garbage collection finish in one step. With smaller steps, garbage would
            // pile up between them.
            ("PYPY_GC_INCREMENT_STEP", 2 * limit),
        ];
        built.command.envs(sizes.map(|(name, bytes)| (name, bytes.to_string())));
        built.memory_overhead = PYPY_MEMORY_OVERHEAD;
    }
    Ok(built)
}

/// Disables a comment such as `# coding: cp1251`, because our copy has been converted to UTF-8.
fn remove_encoding_declaration(text: &str) -> String {
    let lines = text.split_inclusive('\n').enumerate().map(|(index, line)| {
        let may_declare = index < 2 && line.trim_start().starts_with('#');
        if may_declare { line.replace("coding", "") } else { line.to_string() }
    });
    lines.collect()
}
