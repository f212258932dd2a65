//! Java and Kotlin: what the source must be called, and which class starts the program.
//!
//! Neither is read from the source's text. The compiler says the first, and class files the second.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Read;
use std::process::Command;

use anyhow::{Result, anyhow, bail};
use cafebabe::{ClassAccessFlags, MethodAccessFlags, MethodInfo, ParseOptions};
use walkdir::WalkDir;

use super::CompileError;
use super::workshop::{Workshop, find_tool};

/// In the C locale, Java can open no file with a name beyond ASCII.
const LOCALE: [(&str, &str); 1] = [("LC_ALL", "C.UTF-8")];

pub fn java(shop: &mut Workshop) -> Result<Command> {
    fs::create_dir(shop.path("classes"))?;
    let usual = "-encoding UTF-8 -cp classes -d classes";
    // javac insists that a public class is in a file of its name. Its raw complaint, which is the
    // same in every locale, ends with that name.
    let raw = "-J-Dfile.encoding=UTF-8 -J-Dstderr.encoding=UTF-8 -XDrawDiagnostics";
    let mut javac = shop.compiler(&format!("{raw} {usual}"), "");
    let (_, said) = shop.ask(javac.envs(LOCALE).args(shop.flags()).arg(&shop.source))?;
    let complaint = said.lines().find(|line| line.contains("class.public.should.be.in.file"));
    if let Some(class) = complaint.and_then(|line| line.split_whitespace().last()) {
        let renamed = shop.path(&format!("{class}.java"));
        fs::rename(&shop.source, &renamed)?;
        shop.source = renamed;
    }
    shop.compile(shop.compiler(usual, "").envs(LOCALE).args(shop.flags()).arg(&shop.source))?;
    start(shop, "classes", entry_in_classes(shop)?)
}

pub fn kotlin(shop: &mut Workshop) -> Result<Command> {
    let mut kotlinc = shop.compiler("-include-runtime -d solution.jar", "");
    shop.compile(kotlinc.envs(LOCALE).arg(&shop.source).args(shop.flags()))?;
    start(shop, "solution.jar", entry_in_jar(shop)?)
}

fn start(shop: &Workshop, classes: &str, entry: OsString) -> Result<Command> {
    let limits = shop.builder.limits;
    let mut java = Command::new(find_tool("java".as_ref(), shop.language)?);
    // The virtual machine refuses a stack above 1 GiB.
    java.args([format!("-Xmx{}", limits.memory), format!("-Xss{}", limits.stack.min(1 << 30))]);
    java.args(["-DONLINE_JUDGE=true", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp"]);
    java.envs(LOCALE).arg(shop.path(classes)).arg(entry);
    Ok(java)
}

fn entry_in_classes(workshop: &Workshop) -> Result<OsString> {
    let mut classes = Vec::new();
    for entry in WalkDir::new(workshop.path("classes")) {
        let path = entry?.into_path();
        if path.extension() == Some("class".as_ref()) {
            classes.push(fs::read(path)?);
        }
    }
    entry(&classes, workshop)
}

fn entry_in_jar(workshop: &Workshop) -> Result<OsString> {
    let mut jar = zip::ZipArchive::new(File::open(workshop.path("solution.jar"))?)?;
    let mut classes = Vec::new();
    for index in 0..jar.len() {
        let mut file = jar.by_index(index)?;
        let name = String::from_utf8_lossy(file.name_raw());
        let is_runtime = ["kotlin/", "META-INF/"].iter().any(|start| name.starts_with(start));
        if name.ends_with(".class") && !is_runtime {
            let mut class = Vec::new();
            file.read_to_end(&mut class)?;
            classes.push(class);
        }
    }
    entry(&classes, workshop)
}

/// Among the classes with a `main`: one at the top level, then a public one, then one that is named
/// as the file is or as judges expect. A tie is an error, since a guess could run a helper.
fn entry(classes: &[Vec<u8>], workshop: &Workshop) -> Result<OsString> {
    let stem = workshop.original.file_stem().unwrap_or_default().to_string_lossy();
    let usual_names = ["Solution", "Main", &stem, "SolutionKt"];
    let (mut ranked, mut options) = (Vec::new(), ParseOptions::default());
    options.parse_bytecode(false);
    for bytes in classes {
        let class = cafebabe::parse_class_with_options(bytes, &options);
        let class = class.map_err(|error| anyhow!("cannot read a class file: {error}"))?;
        let name = class.this_class.replace('/', ".");
        if let Some(is_classic) = class.methods.iter().filter_map(as_main).max() {
            let is_public = class.access_flags.contains(ClassAccessFlags::PUBLIC);
            let usual =
                usual_names.iter().position(|&usual| name.rsplit('.').next() == Some(usual));
            ranked.push(((is_classic, !name.contains('$'), is_public, usual), name));
        }
    }
    ranked.sort();
    match &ranked[..] {
        [] => bail!(CompileError("no class has a main method".into())),
        [.., (rank, one), (best, other)] if rank == best => bail!(CompileError(format!(
            "both {one} and {other} have a main method; call the right one Main"
        ))),
        [.., (_, name)] => Ok(name.into()),
    }
}

/// `None` if no Java can start `method`, and otherwise whether every Java can. From version 25 on,
/// `main` need not be public or static, or take arguments.
fn as_main(method: &MethodInfo) -> Option<bool> {
    let (signature, flags) = (method.descriptor.to_string(), method.access_flags);
    let takes_words = signature == "([Ljava/lang/String;)V";
    let can_start = method.name == "main" && (takes_words || signature == "()V");
    (can_start && !flags.contains(MethodAccessFlags::PRIVATE)).then(|| {
        takes_words && flags.contains(MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC)
    })
}
