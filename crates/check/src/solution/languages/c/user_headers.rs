//! Reads the headers that were handed in with a source.

use std::collections::BTreeSet;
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

/// Returns those of `headers` that are in `folder`, once for each name under which the `sources` or
/// the `headers` include them. Letter case is ignored, but the exact name is preferred.
///
/// Symbolic links and files in other folders are skipped, and the compiler must open them itself.
pub fn read(folder: &Path, headers: &[PathBuf], sources: &[&str]) -> Vec<UserHeader> {
    const QUOTED_INCLUDE: Pattern = Pattern::new(r#"^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)""#);
    let is_usable = |path: &&PathBuf| {
        let is_small = |file: fs::Metadata| file.is_file() && file.len() <= MAX_HEADER_BYTES;
        path.parent() == Some(folder) && path.symlink_metadata().is_ok_and(is_small)
    };
    let usable = headers.iter().filter(is_usable);
    let files: Vec<_> = usable.filter_map(|path| Some((path, fs::read(path).ok()?))).collect();
    let texts: Vec<_> = files.iter().map(|(_, bytes)| encoding::decode(bytes)).collect();
    let texts = texts.iter().map(String::as_str).chain(sources.iter().copied());
    let names: BTreeSet<_> = texts.flat_map(|text| QUOTED_INCLUDE.capture_all(text)).collect();

    let to_header = |name: &str| {
        let lower_case = |path: &Path| path.to_string_lossy().to_lowercase();
        let exact = folder.join(name);
        let similar = files.iter().filter(|(path, _)| lower_case(path) == lower_case(&exact));
        let (path, bytes) = similar.min_by_key(|(path, _)| **path != exact)?;
        Some(UserHeader { included_as: name.into(), path: path.into(), bytes: bytes.clone() })
    };
    names.into_iter().filter_map(to_header).collect()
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
