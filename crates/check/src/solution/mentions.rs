//! The names of files that a solution seems to use, going by the strings in it.
//!
//! This is a guess, so it never decides a verdict. It only adds spellings of the test's name, and
//! explains a run that is known not to have read its test.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};

use super::pattern;
use crate::runner::IoFiles;

const INPUT_ENDINGS: [&str; 6] = ["in", "inp", "input", "txt", "dat", "data"];

/// Calls that open a file for reading, in any of the languages.
const OPENS_A_FILE: &str = r"\b(f|fre)?open(_s)? *\(|\bifstream\b|(?i:\breset *\()|File(Reader|InputStream|::open|\.Open|\.Read)|new File\b|os\.Open";

#[derive(Default)]
pub struct Mentions {
    /// The last word of each string, if it could be a path.
    paths: BTreeSet<String>,
    opens_a_file: bool,
    changes_case: bool,
}

impl Mentions {
    pub fn in_source(text: &str) -> Mentions {
        let code = pattern::replace(r"^\s*(//|# |#[^a-z]).*", text, "");
        Mentions {
            opens_a_file: pattern::holds(OPENS_A_FILE, &code),
            changes_case: pattern::holds(r"(?i)upper(case)? *\(|upcase", &code),
            ..Mentions::in_bytes(code.as_bytes())
        }
    }

    /// In a script, or in a compiled program, where a string ends with a zero.
    pub fn in_bytes(bytes: &[u8]) -> Mentions {
        let is_in_path =
            |byte: &u8| byte.is_ascii_alphanumeric() || br"_-./\:".contains(byte) || *byte > 127;
        let paths =
            bytes.split_inclusive(|byte| !is_in_path(byte)).filter_map(|piece| match piece {
                [path @ .., b'"' | b'\'' | b'`' | 0] if !path.is_empty() => {
                    str::from_utf8(path).ok()
                }
                _ => None,
            });
        Mentions { paths: paths.map(String::from).collect(), ..Mentions::default() }
    }

    /// `files`, with the test also under the other spellings that would open it on Windows.
    pub fn respell(&self, files: &IoFiles) -> IoFiles {
        let mut inputs = files.inputs.clone();
        for name in files.inputs.iter().filter_map(|name| name.to_str()) {
            for spelling in self.spellings(name).into_iter().map(OsString::from) {
                if !inputs.contains(&spelling) && !files.outputs.contains(&spelling) {
                    inputs.push(spelling);
                }
            }
        }
        IoFiles { inputs, ..files.clone() }
    }

    /// A name may be put together from its stem and its ending. If it is not in sight, or may be
    /// changed, the usual spellings have to do.
    fn spellings(&self, name: &str) -> Vec<String> {
        let Some((stem, ending)) = name.rsplit_once('.') else { return self.forms(name, true) };
        let is_plain = !self.changes_case && self.paths.contains(name);
        let endings = self.forms(ending, !is_plain);
        let stems = self.forms(stem, !is_plain).into_iter();
        stems
            .flat_map(|stem| endings.iter().map(move |ending| format!("{stem}.{ending}")))
            .collect()
    }

    /// The letter cases in which `part` of a name is mentioned, and perhaps the `usual` ones.
    fn forms(&self, part: &str, usual: bool) -> Vec<String> {
        let (lower, upper) = (part.to_lowercase(), part.to_uppercase());
        let pieces = self.names().flat_map(|name| name.rsplitn(2, '.').chain([name]));
        let mut forms: BTreeSet<String> =
            pieces.filter(|piece| piece.to_lowercase() == lower).map(String::from).collect();
        if usual {
            let capital = upper.chars().take(1).chain(lower.chars().skip(1)).collect();
            forms.extend([capital, upper, lower]);
        }
        forms.into_iter().chain([part.into()]).collect()
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.paths.iter().map(|path| path.trim_start_matches("./"))
    }

    pub fn has_an_input_of(&self, files: &IoFiles) -> bool {
        self.names().any(|name| files.inputs.iter().any(|input| input.eq_ignore_ascii_case(name)))
    }

    /// What a solution that did not read the test in `files` seems to have opened in its place.
    pub fn other_input(&self, files: &IoFiles) -> Option<String> {
        let is_other_input = |name: &&str| {
            let lower = name.to_lowercase();
            let file = lower.rsplit(['/', '\\']).next().unwrap_or_default();
            let is_ours = files.inputs.iter().any(|input| input.eq_ignore_ascii_case(name));
            file.rsplit_once('.').is_some_and(|(_, ending)| INPUT_ENDINGS.contains(&ending))
                && !(is_ours || file.contains("out") || files.is_output(OsStr::new(name)))
        };
        // A name for the judge is likelier to be in force than one for home.
        match self.names().filter(is_other_input).min_by_key(|name| !name.contains(".in")) {
            Some(ending) if ending.starts_with('.') && !ending.starts_with("..") => {
                Some(format!("a file that ends in {ending:?}"))
            }
            Some(name) => Some(format!("{name:?}")),
            None => (self.opens_a_file && !self.has_an_input_of(files))
                .then(|| "a file of another name".into()),
        }
    }
}
