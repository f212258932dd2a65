//! The languages, as a table.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::jvm;
use super::workshop::{Workshop, find_tool};
use crate::system::{self, Driver};

pub struct Language {
    pub name: &'static str,
    /// Our copy gets the first. One in lower case also matches in capitals.
    pub extensions: &'static [&'static str],
    pub compiler: &'static str,
    /// The environment variable that names another compiler.
    pub variable: Option<&'static str>,
    /// Compiles, and returns the command that starts the program.
    pub build: fn(&mut Workshop) -> Result<Command>,
    /// Phrases, parted by bars, that begin a report of a crash, and that tell of a refused allocation.
    pub report: &'static str,
    pub out_of_memory: &'static str,
    pub driver: Option<Driver>,
    /// A source may include its neighbours, so it is compiled where it lies if it can be.
    pub in_place: bool,
    /// A right program. If even this does not compile, the solution is not to blame.
    pub probe: &'static str,
}

const C: Language = Language {
    name: "C",
    extensions: &["c"],
    compiler: "cc",
    variable: Some("CC"),
    build: |shop| c_family(shop, "", &["-lm"]),
    report: ": runtime error: |Error: attempt to|Error: elements in|Assertion '|ERROR: AddressSanitizer",
    out_of_memory: "std::bad_alloc|AddressSanitizer: out-of-memory",
    driver: Some(Driver::Cc),
    in_place: true,
    probe: "#include <stdio.h>\nint main(void) { return 0; }\n",
};

const PASCAL: Language = Language {
    name: "Pascal",
    extensions: &["pas", "pp", "dpr", "lpr"],
    compiler: "fpc",
    variable: None,
    build: |shop| pascal(shop, "-Mdelphi"),
    report: "An unhandled exception",
    out_of_memory: "Runtime error 203|OutOfMemory",
    driver: None,
    in_place: false,
    probe: "begin end.\n",
};

const JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    compiler: "javac",
    build: jvm::java,
    report: "Exception in thread",
    out_of_memory: "OutOfMemory",
    probe: "class Main { public static void main(String[] words) {} }\n",
    ..PASCAL
};

/// Where several rows match a file, the first that compiles it is taken.
pub const LANGUAGES: &[Language] = &[
    Language {
        name: "C++",
        extensions: &["cpp", "cc", "cxx", "c++", "C"],
        compiler: "c++",
        variable: Some("CXX"),
        build: |shop| c_family(shop, "-std=gnu++20", &[]),
        probe: "#include <vector>\nint main() { return 0; }\n",
        ..C
    },
    C,
    Language {
        name: "Rust",
        extensions: &["rs"],
        compiler: "rustc",
        variable: None,
        build: |shop| {
            let usual = "-Copt-level=3 --edition=2021 --crate-name=solution";
            let mut rustc = shop.compiler(usual, "-Coverflow-checks -Cdebug-assertions");
            shop.link(rustc.arg(&shop.source).arg("-o").arg(shop.program()).args(shop.flags()))
        },
        report: "panicked at ",
        out_of_memory: "memory allocation of",
        driver: Some(Driver::Rustc),
        probe: "fn main() {}\n",
        ..C
    },
    Language {
        name: "Python",
        extensions: &["py"],
        compiler: "python3",
        variable: Some("PYTHON"),
        build: python,
        report: "Exception in thread",
        out_of_memory: "MemoryError",
        probe: "",
        ..PASCAL
    },
    JAVA,
    Language {
        name: "Kotlin",
        extensions: &["kt"],
        compiler: "kotlinc",
        build: jvm::kotlin,
        probe: "fun main(words: Array<String>) {}\n",
        ..JAVA
    },
    // Delphi's mode has the 32-bit `integer` that most judges give. Older programs need the other.
    PASCAL,
    Language { build: |shop| pascal(shop, "-Mfpc"), ..PASCAL },
    Language {
        name: "Go",
        extensions: &["go"],
        compiler: "go",
        build: |shop| {
            let mut go = shop.compiler("build -o", "");
            go.env("GO111MODULE", "off").arg(shop.program());
            shop.link(go.args(shop.flags()).arg(&shop.source))
        },
        report: "fatal error: |: runtime error: ",
        out_of_memory: "runtime: out of memory",
        probe: "package main\nfunc main() {}\n",
        ..PASCAL
    },
    Language {
        name: "C#",
        extensions: &["cs"],
        compiler: "mcs",
        build: c_sharp,
        report: "Unhandled Exception",
        out_of_memory: "OutOfMemory",
        probe: "class Program { static void Main() {} }\n",
        ..PASCAL
    },
];

/// The rows that may compile `source`.
pub fn candidates(source: &Path) -> impl Iterator<Item = &'static Language> {
    let ending = source.extension().unwrap_or_default().to_string_lossy().into_owned();
    let matches = move |known: &&str| *known == ending || *known == ending.to_lowercase();
    LANGUAGES.iter().filter(move |language| language.extensions.iter().any(&matches))
}

pub fn is_source(path: &Path) -> bool {
    candidates(path).next().is_some()
}

/// The usual extension of each language, for a message.
pub fn extensions() -> String {
    let mut usual: Vec<_> = LANGUAGES.iter().map(|row| format!(".{}", row.extensions[0])).collect();
    usual.dedup();
    usual.join(", ")
}

fn c_family(shop: &mut Workshop, standard: &str, libraries: &[&str]) -> Result<Command> {
    // The sanitizers' memory map can clash with a program that is loaded at a random address.
    let checked = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -no-pie";
    let mut cc = shop.compiler(&format!("-O2 {standard} -DONLINE_JUDGE"), checked);
    if shop.builder.wishes.sanitize {
        fs::write(shop.path("checked.h"), include_str!("checked.h"))?;
        cc.arg("-include").arg(shop.path("checked.h"));
    }
    cc.arg("-iquote").arg(Path::new(".").join(shop.original.parent().unwrap_or("".as_ref())));
    shop.link(cc.arg(&shop.source).arg("-o").arg(shop.program()).args(libraries).args(shop.flags()))
}

fn pascal(shop: &mut Workshop, mode: &str) -> Result<Command> {
    let usual = format!("{mode} -O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0");
    let mut fpc = shop.compiler(&usual, "-O- -Cr -Co -gl -FaSysUtils");
    shop.link(fpc.args(shop.flags()).arg(&shop.source))
}

fn c_sharp(shop: &mut Workshop) -> Result<Command> {
    let usual = "-nologo -optimize+ -unsafe -codepage:65001 -define:ONLINE_JUDGE \
                 -r:System.Numerics.dll -out:solution.exe";
    shop.compile(shop.compiler(usual, "").args(shop.flags()).arg(&shop.source))?;
    let Some(host) = system::CLI_HOST else { return Ok(Command::new(shop.program())) };
    let mut host = Command::new(find_tool(host.as_ref(), shop.language)?);
    host.arg(shop.path("solution.exe"));
    Ok(host)
}

fn python(shop: &mut Workshop) -> Result<Command> {
    // The copy is UTF-8 by now, whatever a comment in its first two lines declares.
    if let Ok(text) = fs::read_to_string(&shop.source) {
        let undeclared = text.split_inclusive('\n').enumerate().map(|(index, line)| {
            let is_declaration = index < 2 && line.trim_start().starts_with('#');
            if is_declaration { line.replace("coding", "") } else { line.to_string() }
        });
        fs::write(&shop.source, undeclared.collect::<String>())?;
    }
    fs::write(shop.path("syntax.py"), include_str!("syntax.py"))?;
    let mut python = shop.compiler("", "");
    python.args(shop.flags()).args(["-I", "syntax.py"]).arg(&shop.source);
    shop.compile(python.arg("interpreter"))?;
    let mut python = Command::new(fs::read_to_string(shop.path("interpreter"))?);
    python.arg("-B").args(shop.flags()).arg(&shop.source);
    Ok(python)
}
