//! Java and Kotlin.

mod java_25;
mod main_class;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::runner::{Limits, TMP_FOLDER};
use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::build_dir::CompilerOutput;
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;
use crate::solution::tools::find_tool;

pub const JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    header_extensions: &[],
    compiler: "javac",
    compiler_variable: None,
    compiler_cache: None,
    compiles_in_place: false,
    dialects: &[],
    sanitize_flags: "",
    default_environment: &[],
    empty_program: "class Main { public static void main(String[] args) {} }\n",
    build: build_java,
    scan_rules: SourceScanRules {
        has_entry_point: |text| Pattern::new(r"\bmain\s*\(").is_match(text),
        helpers_may_have_entry_point: true,
        // The first alternative skips imports from the standard libraries.
        imports: Pattern::new(
            r"^import (?:static )?(?:javax?|kotlin)\..*|^import (.*)|\b(?:new|extends|implements) (\w+)|\b([A-Z]\w*)[.(]",
        ),
        definitions: Pattern::new(r"\b(?:class|object|interface|enum|record) (\w+)"),
        comment_or_literal: Pattern::new(
            r#"(//[^\r\n]*|/\*(?s:.*?)\*/)|"""(?s:.*?)"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+'"#,
        ),
        opens_file: Pattern::new(r"File(Reader|InputStream)|new File\b"),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        out_of_memory: Pattern::new(
            "^(?:# |(?:exception|error): |Exception in thread \\S+ )?(There is insufficient memory.*|\
             java\\.lang\\.OutOfMemoryError.*|Could not reserve enough space.*)",
        ),
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        report_start: UNCAUGHT_EXCEPTION,
        stack_frame: Pattern::new(r"^\s*at "),
        error: Pattern::new(
            r#"Exception in thread ".*?" (.+)|^(?:Exception: )?([a-z]+\.[\w.$]+(?:Exception|Error)\b.*)"#,
        ),
        thread_died: UNCAUGHT_EXCEPTION,
        out_of_memory: Pattern::new("OutOfMemoryError"),
        failed_to_start: Pattern::new(
            "Error occurred during initialization of VM|Could not create the Java Virtual Machine|\
             UnsupportedClassVersionError|insufficient memory for the Java Runtime",
        ),
        dump_file: Pattern::new("^hs_err_"),
        ..CrashPatterns::NONE
    },
};

pub const KOTLIN: Language = Language {
    name: "Kotlin",
    extensions: &["kt"],
    compiler: "kotlinc",
    empty_program: "fun main(args: Array<String>) {}\n",
    build: build_kotlin,
    ..JAVA
};

const UNCAUGHT_EXCEPTION: Pattern =
    Pattern::new(r#"Exception in thread "|thrown from the UncaughtExceptionHandler"#);

/// In the default C locale, Java cannot open a file whose name is not ASCII.
const UTF8_LOCALE: [(&str, &str); 1] = [("LC_ALL", "C.UTF-8")];

/// The JVM needs this much memory outside its heap. The heap gets 57/64 of the memory limit, which
/// leaves exactly this much at a limit of 512 MiB. At a lower limit, the shortfall is added to the
/// limit.
const NON_HEAP_MEMORY: u64 = 56 << 20;

fn build_java(context: &BuildContext) -> Result<BuiltProgram> {
    let classes = context.dir.path("classes");
    fs::create_dir(&classes)?;
    // javac requires the file to be named after its public class. The name is guessed from the
    // text, and javac is asked for it only if the source then fails to compile.
    let mut context = match guess_public_class(context)? {
        Some(class) => context.with_source_renamed(&format!("{class}.java"))?,
        None => context.clone(),
    };
    let mut output = context.compile(&mut javac_command(&context, ""))?;
    if !output.succeeded
        && let Some(class) = misplaced_public_class(&context)?
    {
        context = context.with_source_renamed(&format!("{class}.java"))?;
        output = context.compile(&mut javac_command(&context, ""))?;
    }
    let context = &context;
    if !output.succeeded && java_25::is_compact_source(context)? {
        java_25::ensure_jdk_25(context, "has methods outside any class")?;
    }
    context.ensure_compiled(&output)?;
    // The java on the PATH may be older than this javac, and unable to run its classes.
    let java = context.compiler.find_sibling("java", context.language_name)?;
    let main = main_class::choose(&main_class::classes_in_folder(&classes)?, &context.source)?;
    if main.needs_java_25 {
        java_25::ensure_jdk_25(
            context,
            "has a main that is not public static void main(String[])",
        )?;
    }
    Ok(jvm_program(context, &java, &classes, &main.name, output))
}

fn javac_command(context: &BuildContext, extra_flags: &str) -> Command {
    let flags =
        format!("{extra_flags} -J-Duser.language=en -encoding UTF-8 -cp classes -d classes");
    let mut javac = context.compiler_command(&flags);
    javac.args(context.user_flags).args(context.source_and_helper_paths());
    javac
}

/// Returns the name of the first public class that starts a line, unless a helper has that name.
fn guess_public_class(context: &BuildContext) -> Result<Option<String>> {
    const PUBLIC_CLASS: Pattern = Pattern::new(r"^public\s+(?:final\s+)?class\s+(\w+)[\s{]");
    let source = fs::read(context.dir.path(context.source_path()))?;
    let code = context.scan_rules.bare_code(&String::from_utf8_lossy(&source));
    let class = PUBLIC_CLASS.capture(&code).map(String::from);
    Ok(class.filter(|class| !context.dir.path(format!("{class}.java")).exists()))
}

/// Returns the name of the source's public class, if the file has another name. The name is taken
/// from javac's raw diagnostics, which are the same in every locale.
fn misplaced_public_class(context: &BuildContext) -> Result<Option<String>> {
    let raw_diagnostics = "-J-Dfile.encoding=UTF-8 -J-Dstderr.encoding=UTF-8 -XDrawDiagnostics";
    let output = context.dir.run_compiler(&mut javac_command(context, raw_diagnostics))?;
    let source = context.source_path().display().to_string();
    let mut errors = output.text.lines().filter(|line| line.starts_with(&source));
    let error = errors.find(|line| line.contains("class.public.should.be.in.file"));
    Ok(error.and_then(|line| line.split_whitespace().last()).map(String::from))
}

fn build_kotlin(context: &BuildContext) -> Result<BuiltProgram> {
    let mut kotlinc = context.compiler_command("-include-runtime -d solution.jar");
    kotlinc.args(context.source_and_helper_paths()).args(context.user_flags);
    let output = context.compile(&mut kotlinc)?;
    context.ensure_compiled(&output)?;
    let java = find_tool("java", context.language_name)?;
    let jar = context.dir.path("solution.jar");
    let main = main_class::choose(&main_class::classes_in_jar(&jar)?, &context.source)?;
    Ok(jvm_program(context, &java, &jar, &main.name, output))
}

fn jvm_program(
    context: &BuildContext,
    java: &Path,
    class_path: &Path,
    main_class: &str,
    output: CompilerOutput,
) -> BuiltProgram {
    let Limits { memory, stack, .. } = context.limits;
    // The JVM does not start with a heap of less than a few megabytes.
    let heap = (memory / 64 * 57).max(8 << 20);
    let sizes = [
        ("-Xmx", heap),
        // An array must fit in one generation of the heap. Keeping the young generation small
        // leaves 84% of the memory limit for the old generation.
        ("-Xmn", heap / 19),
        // The heap starts small, so that garbage does not use memory that a deep stack needs.
        ("-Xms", heap / 3),
        // The JVM rejects a stack above 1 GiB.
        ("-Xss", stack.min(1 << 30)),
    ];
    let mut command = Command::new(java);
    command.args(sizes.map(|(flag, bytes)| format!("{flag}{}k", bytes >> 10))).envs(UTF8_LOCALE);
    command.args(["-DONLINE_JUDGE=true", "-XX:+UseSerialGC", "-XX:-UsePerfData"]);
    // By default the JVM prints its warnings on standard output, where they would spoil the answer.
    // Java 8 has no -Xlog, and is told to ignore it.
    command.args(["-XX:+DisplayVMOutputToStderr", "-XX:+IgnoreUnrecognizedVMOptions"]);
    command.args(["-Xlog:disable", "-Xlog:all=warning:stderr"]);
    // The JVM ignores TMPDIR. This path is relative to the run folder.
    command.arg(format!("-Djava.io.tmpdir=../{TMP_FOLDER}"));
    command.arg("-cp").arg(class_path).arg(main_class);
    let memory_overhead = (heap + NON_HEAP_MEMORY).saturating_sub(memory);
    BuiltProgram { memory_overhead, ..context.built_program(command, output) }
}
