//! Chooses the class that starts a program, by reading the compiled class files.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use cafebabe::attributes::AttributeData;
use cafebabe::{ClassAccessFlags, MethodAccessFlags, MethodInfo, ParseOptions};
use walkdir::WalkDir;

use crate::solution::build_context::OriginalAndCopy;
use crate::solution::compile_error::CompileError;

/// The bytes of one class file.
type ClassFile = Vec<u8>;

/// The class that starts a program.
pub struct MainClass {
    pub name: String,
    /// Whether its `main` has a form that older versions of Java cannot start.
    pub needs_java_25: bool,
}

/// The class with the greatest rank is chosen. The fields are in order of importance.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct MainClassRank {
    /// Whether the class comes from the main source. A helper file may also have a `main`, which
    /// only tests the helper.
    is_in_main_source: bool,
    main: MainMethod,
    is_top_level: bool,
    is_public: bool,
    /// The index of the class's name in the list of usual names, such as `Main`. A higher index is
    /// preferred.
    expected_name: Option<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum MainMethod {
    /// From Java 25 on, `main` need not be public or static, or take arguments.
    Modern,
    /// This is `public static void main(String[])`, which every Java can start.
    Classic,
}

pub fn classes_in_folder(folder: &Path) -> Result<Vec<ClassFile>> {
    let mut classes = Vec::new();
    for entry in WalkDir::new(folder) {
        let path = entry?.into_path();
        if path.extension() == Some("class".as_ref()) {
            classes.push(fs::read(path)?);
        }
    }
    Ok(classes)
}

/// Returns the program's own classes in a jar, without those of the Kotlin runtime.
pub fn classes_in_jar(jar: &Path) -> Result<Vec<ClassFile>> {
    let mut jar = zip::ZipArchive::new(File::open(jar)?)?;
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
    Ok(classes)
}

/// Returns the class to start. A tie is an error, because a guess could run a helper
/// class and give a wrong verdict.
pub fn choose(classes: &[ClassFile], source: &OriginalAndCopy) -> Result<MainClass> {
    let compiled_name = source.copy.as_ref().unwrap_or(&source.original).file_name();
    let file_name = source.original.file_name().unwrap_or_default().to_string_lossy();
    let source_stem = file_name.split('.').next().unwrap_or_default();
    let expected_names = ["Solution", "Main", source_stem, "SolutionKt"];
    let mut options = ParseOptions::default();
    options.parse_bytecode(false);
    let mut candidates = Vec::new();
    for bytes in classes {
        let class = cafebabe::parse_class_with_options(bytes, &options);
        let class = class.map_err(|error| anyhow!("cannot read a class file: {error}"))?;
        let Some(main) = class.methods.iter().filter_map(as_main_method).max() else { continue };
        let name = class.this_class.replace('/', ".");
        let short_name = name.rsplit('.').next();
        let is_in_main_source = class.attributes.iter().any(|attribute| {
            matches!(&attribute.data, AttributeData::SourceFile(file) if compiled_name == Some((**file).as_ref()))
        });
        let rank = MainClassRank {
            is_in_main_source,
            main,
            is_top_level: !name.contains('$'),
            is_public: class.access_flags.contains(ClassAccessFlags::PUBLIC),
            expected_name: expected_names.iter().rposition(|&name| short_name == Some(name)),
        };
        candidates.push((rank, name));
    }
    candidates.sort();
    match &candidates[..] {
        [] => bail!(CompileError::new("no class has a main method")),
        [.., (rank, one), (best, other)] if rank == best => bail!(CompileError::new(format!(
            "both {one} and {other} have a main method; give the name Main to the class that should run"
        ))),
        [.., (rank, name)] => {
            Ok(MainClass { name: name.clone(), needs_java_25: rank.main == MainMethod::Modern })
        }
    }
}

/// Returns `None` if no version of Java can start a program from `method`.
fn as_main_method(method: &MethodInfo) -> Option<MainMethod> {
    let flags = method.access_flags;
    if method.name != "main" || flags.contains(MethodAccessFlags::PRIVATE) {
        return None;
    }
    let is_public_static = flags.contains(MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC);
    match &*method.descriptor.to_string() {
        "([Ljava/lang/String;)V" if is_public_static => Some(MainMethod::Classic),
        "([Ljava/lang/String;)V" | "()V" => Some(MainMethod::Modern),
        _ => None,
    }
}
