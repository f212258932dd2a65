//! Finds the headers that were handed in with a source.

use std::fs;
use std::path::{Path, PathBuf};

use crate::solution::encoding;
use crate::solution::regex_pattern::Pattern;

pub const EXTENSIONS: &[&str] = &["h", "hh", "hpp", "inc"];

/// No real header is larger, and guessing the encoding of a larger file would be slow.
const MAX_HEADER_BYTES: u64 = 1 << 20;

const INCLUDE: Pattern = Pattern::new(r#"^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)[>"]"#);

/// A header that lies in the same folder as the source.
pub struct UserHeader {
    /// The name as the `#include` spells it, which may differ from the file's name in letter case.
    pub included_as: String,
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Returns the headers in `folder` that the `sources` include, directly or through one another.
///
/// We read these files ourselves, without the sandbox's protection. So symbolic links, files in
/// other folders and files that are not headers are skipped, and the compiler must open them
/// itself.
pub fn find(folder: &Path, sources: &[&str]) -> Vec<UserHeader> {
    let quoted_includes = |text: &str| -> Vec<String> {
        let names = Pattern::new(r#"^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)""#).capture_all(text);
        names.into_iter().map(String::from).collect()
    };
    let mut names: Vec<String> = sources.iter().flat_map(|text| quoted_includes(text)).collect();
    let mut headers: Vec<UserHeader> = Vec::new();
    while let Some(name) = names.pop() {
        if headers.iter().all(|header| header.included_as != name)
            && let Some(path) = find_file(folder, &name)
            && let Ok(bytes) = fs::read(&path)
        {
            names.extend(quoted_includes(&encoding::decode(&bytes)));
            headers.push(UserHeader { included_as: name, path, bytes });
        }
    }
    headers
}

/// Looks for the header `name` in any letter case, and prefers the exact one.
fn find_file(folder: &Path, name: &str) -> Option<PathBuf> {
    let lower_case = name.to_lowercase();
    if !EXTENSIONS.contains(&lower_case.rsplit_once('.')?.1) {
        return None;
    }
    let entries = fs::read_dir(Path::new(".").join(folder)).ok()?.flatten().filter(|entry| {
        entry.file_name().to_string_lossy().to_lowercase() == lower_case
            && entry.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_HEADER_BYTES)
    });
    let names = entries.map(|entry| entry.file_name());
    Some(folder.join(names.min_by_key(|found| (found != name, found.clone()))?))
}

/// Rewrites each `#include` so that it works as on Windows: `\` becomes `/`, and the name is put in
/// lower case unless `exists` accepts its original spelling.
pub fn normalise_includes(text: &str, exists: impl Fn(&str) -> bool) -> String {
    INCLUDE.replace_with(text, |include| {
        let name = include[1].replace("\\\\", "/").replace('\\', "/");
        let name = if exists(&name) { name } else { name.to_ascii_lowercase() };
        include[0].replace(&include[1], &name)
    })
}
