//! Java and Kotlin.

mod entry;

use std::ffi::OsString;
use std::fs;
use std::process::Command;

use anyhow::Result;

use super::{Language, Modules};
use crate::runner::Limits;
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::tools;
use crate::solution::workshop::Workshop;

pub const JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    compiler: "javac",
    variable: None,
    build: java,
    runtime: Runtime {
        report: Some(UNCAUGHT),
        error: r#"Exception in thread ".*?" (.+)|^(?:Exception: )?([a-z]+\.[\w.$]+(?:Exception|Error)\b.*)"#,
        dead_thread: Some(UNCAUGHT),
        out_of_memory: "OutOfMemoryError",
        not_started: Some(
            "Error occurred during initialization of VM|Could not create the Java Virtual Machine|\
             UnsupportedClassVersionError|insufficient memory for the Java Runtime",
        ),
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| pattern::holds(r"\bmain\s*\(", text),
        imports: r"^import (.*)|\bnew (\w+)|\b([A-Z]\w*)[.(]",
        any_can_run: false,
    },
    in_place: false,
    probe: "class Main { public static void main(String[] words) {} }\n",
};

pub const KOTLIN: Language = Language {
    name: "Kotlin",
    extensions: &["kt"],
    compiler: "kotlinc",
    build: kotlin,
    probe: "fun main(words: Array<String>) {}\n",
    ..JAVA
};

const UNCAUGHT: &str = r#"Exception in thread "|thrown from the UncaughtExceptionHandler"#;

/// In the C locale, Java can open no file with a name beyond ASCII.
const LOCALE: [(&str, &str); 1] = [("LC_ALL", "C.UTF-8")];

/// What the virtual machine needs besides the heap. It is what the heap leaves of 512 MiB.
const ITS_OWN: u64 = 56 << 20;

fn java(shop: &mut Workshop) -> Result<Command> {
    fs::create_dir(shop.path("classes"))?;
    let usual = "-encoding UTF-8 -cp classes -d classes";
    // javac insists that a public class is in a file of its name. Its raw complaint, which is the
    // same in every locale, ends with that name.
    let raw = "-J-Dfile.encoding=UTF-8 -J-Dstderr.encoding=UTF-8 -XDrawDiagnostics";
    let mut javac = shop.compiler(&format!("{raw} {usual}"), "");
    let (_, said) =
        shop.ask(javac.envs(LOCALE).args(shop.flags()).arg(shop.source()).args(&shop.helpers))?;
    let source = shop.source().display().to_string();
    let complaint = said
        .lines()
        .find(|line| line.starts_with(&source) && line.contains("class.public.should.be.in.file"));
    if let Some(class) = complaint.and_then(|line| line.split_whitespace().last()) {
        shop.rename_source(&format!("{class}.java"))?;
    }
    shop.compile(
        shop.compiler(usual, "")
            .envs(LOCALE)
            .args(shop.flags())
            .arg(shop.source())
            .args(&shop.helpers),
    )?;
    // The one on the path may be too old for these classes.
    let java = tools::beside(shop.compiler[0].as_ref(), "java", shop.language)?;
    Ok(start(java, "classes", entry::in_classes(shop)?, shop))
}

fn kotlin(shop: &mut Workshop) -> Result<Command> {
    let mut kotlinc = shop.compiler("-include-runtime -d solution.jar", "");
    shop.compile(kotlinc.envs(LOCALE).arg(shop.source()).args(&shop.helpers).args(shop.flags()))?;
    Ok(start(tools::find("java", shop.language)?, "solution.jar", entry::in_jar(shop)?, shop))
}

fn start(java: OsString, classes: &str, entry: OsString, shop: &mut Workshop) -> Command {
    let Limits { memory, stack, .. } = shop.builder.limits;
    // It refuses to start with less than a few megabytes.
    let heap = (memory / 64 * 57).max(8 << 20);
    shop.allowance = (heap + ITS_OWN).saturating_sub(memory);
    // An array must fit in one generation, so the young one is small: the old is 84% of the limit.
    // The heap starts well short of its full size, lest garbage take the room of a deep stack.
    // A stack above 1 GiB is refused.
    let sizes = [("mx", heap), ("mn", heap / 19), ("ms", heap / 3), ("ss", stack.min(1 << 30))];
    let mut java = Command::new(java);
    java.args(sizes.map(|(name, bytes)| format!("-X{name}{}k", bytes >> 10))).envs(LOCALE);
    java.args(["-DONLINE_JUDGE=true", "-XX:+UseSerialGC", "-XX:-UsePerfData"]);
    // Its own warnings would go to standard output, and spoil the answer.
    java.arg("-XX:+DisplayVMOutputToStderr").arg("-cp").arg(shop.path(classes)).arg(entry);
    java
}
