//! The languages, as a table. [`Workshop::words`] explains the placeholders in its lines.

use std::ffi::OsString;
use std::fs;
use std::path::Path;

use anyhow::Result;

use super::jvm;
use super::workshop::Workshop;
use crate::system::Driver;

pub struct Language {
    pub name: &'static str,
    /// Our copy gets the first. One in lower case also matches in capitals.
    pub extensions: &'static [&'static str],
    pub compiler: &'static str,
    /// The environment variable that names another compiler.
    pub variable: Option<&'static str>,
    pub compile: &'static str,
    pub sanitize: &'static str,
    pub run: &'static str,
    pub environment: &'static [(&'static str, &'static str)],
    pub driver: Option<Driver>,
    /// A source may include its neighbours, so it is compiled where it lies if it can be.
    pub in_place: bool,
    /// Called before compiling.
    pub prepare: fn(&mut Workshop) -> Result<()>,
    /// Called after compiling, for `{entry}`.
    pub entry: fn(&Workshop) -> Result<OsString>,
    /// A right program. If even this does not compile, the solution is not to blame.
    pub probe: &'static str,
}

const USUAL: Language = Language {
    name: "",
    extensions: &[],
    compiler: "",
    variable: None,
    compile: "",
    sanitize: "",
    run: "{program}",
    environment: &[],
    driver: None,
    in_place: false,
    prepare: |_| Ok(()),
    entry: |_| Ok(OsString::new()),
    probe: "",
};

const C: Language = Language {
    name: "C",
    extensions: &["c"],
    compiler: "cc",
    variable: Some("CC"),
    compile: "-O2 -DONLINE_JUDGE -iquote {home} {link} {sanitize} {source} -o {program} -lm {flags}",
    // The sanitizers' memory map can clash with a program that is loaded at a random address.
    sanitize: "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -no-pie \
               -include {folder}/checked.h",
    driver: Some(Driver::Cc),
    in_place: true,
    prepare: |workshop| Ok(fs::write(workshop.path("checked.h"), include_str!("checked.h"))?),
    probe: "#include <stdio.h>\nint main(void) { return 0; }\n",
    ..USUAL
};

const PASCAL: Language = Language {
    name: "Pascal",
    extensions: &["pas", "pp", "dpr", "lpr"],
    compiler: "fpc",
    compile: "-Mdelphi -O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0 {sanitize} -o{program} {flags} {source}",
    sanitize: "-O- -Cr -Co -gl -FaSysUtils",
    probe: "begin end.\n",
    ..USUAL
};

const JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    compiler: "javac",
    compile: "-encoding UTF-8 -cp {folder}/classes -d {folder}/classes {flags} {source}",
    run: "java {jvm} -cp {folder}/classes {entry}",
    // In the C locale, Java can open no file with a name beyond ASCII.
    environment: &[("LC_ALL", "C.UTF-8")],
    prepare: jvm::name_after_public_class,
    entry: jvm::entry_in_classes,
    probe: "class Main { public static void main(String[] words) {} }\n",
    ..USUAL
};

/// Where several rows match a file, the first that compiles it is taken.
const LANGUAGES: &[Language] = &[
    Language {
        name: "C++",
        extensions: &["cpp", "cc", "cxx", "c++", "C"],
        compiler: "c++",
        variable: Some("CXX"),
        compile: "-O2 -std=gnu++20 -DONLINE_JUDGE -iquote {home} {link} {sanitize} {source} -o {program} {flags}",
        probe: "#include <vector>\nint main() { return 0; }\n",
        ..C
    },
    C,
    Language {
        name: "Rust",
        extensions: &["rs"],
        compiler: "rustc",
        compile: "-Copt-level=3 --edition=2021 --crate-name=solution {link} {sanitize} {source} -o {program} {flags}",
        sanitize: "-Coverflow-checks -Cdebug-assertions",
        driver: Some(Driver::Rustc),
        in_place: true,
        probe: "fn main() {}\n",
        ..USUAL
    },
    Language {
        name: "Python",
        extensions: &["py"],
        compiler: "python3",
        variable: Some("PYTHON"),
        compile: "{flags} -I {folder}/syntax.py {source} {folder}/interpreter",
        run: "{entry} -B {flags} {source}",
        prepare: prepare_python,
        entry: |workshop| Ok(fs::read_to_string(workshop.path("interpreter"))?.into()),
        ..USUAL
    },
    JAVA,
    Language {
        name: "Kotlin",
        extensions: &["kt"],
        compiler: "kotlinc",
        compile: "{source} -include-runtime -d {folder}/solution.jar {flags}",
        run: "java {jvm} -cp {folder}/solution.jar {entry}",
        prepare: USUAL.prepare,
        entry: jvm::entry_in_jar,
        probe: "fun main(words: Array<String>) {}\n",
        ..JAVA
    },
    // Delphi's mode has the 32-bit `integer` that most judges give. Older programs need the other.
    PASCAL,
    Language {
        compile: "-Mfpc -O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0 {sanitize} -o{program} {flags} {source}",
        ..PASCAL
    },
    Language {
        name: "Go",
        extensions: &["go"],
        compiler: "go",
        compile: "build -o {program} {flags} {source}",
        environment: &[("GO111MODULE", "off")],
        probe: "package main\nfunc main() {}\n",
        ..USUAL
    },
    Language {
        name: "C#",
        extensions: &["cs"],
        compiler: "mcs",
        compile: "-nologo -optimize+ -unsafe -codepage:65001 -define:ONLINE_JUDGE -r:System.Numerics.dll \
                  -out:{folder}/solution.exe {flags} {source}",
        run: "{cli-host} {folder}/solution.exe",
        probe: "class Program { static void Main() {} }\n",
        ..USUAL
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

/// The copy is UTF-8 by now, whatever a comment in its first two lines declares.
fn prepare_python(workshop: &mut Workshop) -> Result<()> {
    if let Ok(text) = fs::read_to_string(&workshop.source) {
        let undeclared = text.split_inclusive('\n').enumerate().map(|(index, line)| {
            let is_declaration = index < 2 && line.trim_start().starts_with('#');
            if is_declaration { line.replace("coding", "") } else { line.to_string() }
        });
        fs::write(&workshop.source, undeclared.collect::<String>())?;
    }
    Ok(fs::write(workshop.path("syntax.py"), include_str!("syntax.py"))?)
}
