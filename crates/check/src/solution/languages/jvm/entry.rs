//! Which class starts a program. The class files say, and the source's text is not read.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Read;

use anyhow::{Result, anyhow, bail};
use cafebabe::{ClassAccessFlags, MethodAccessFlags, MethodInfo, ParseOptions};
use walkdir::WalkDir;

use crate::solution::CompileError;
use crate::solution::languages::true_name;
use crate::solution::workshop::Workshop;

pub fn in_classes(workshop: &Workshop) -> Result<OsString> {
    let mut classes = Vec::new();
    for entry in WalkDir::new(workshop.path("classes")) {
        let path = entry?.into_path();
        if path.extension() == Some("class".as_ref()) {
            classes.push(fs::read(path)?);
        }
    }
    entry(&classes, workshop)
}

pub fn in_jar(workshop: &Workshop) -> Result<OsString> {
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
    let name = true_name(&workshop.original);
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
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
        [] => bail!(CompileError::new("no class has a main method")),
        [.., (rank, one), (best, other)] if rank == best => bail!(CompileError::new(format!(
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
