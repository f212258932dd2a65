//! Guesses which files a solution opens, from the string literals in it.
//!
//! A guess never decides a verdict. It is used to provide the input file under other spellings,
//! such as `INPUT.TXT`, and to explain a run that did not read its input.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};

use super::regex_pattern::Pattern;
use super::scan_rules::SourceScanRules;
use crate::runner::IoFiles;

const INPUT_EXTENSIONS: [&str; 6] = ["in", "inp", "input", "txt", "dat", "data"];
const OUTPUT_EXTENSIONS: [&str; 5] = ["out", "output", "txt", "ans", "sol"];

/// Matches a call that converts text to capitals, such as `toUpperCase(` or `upcase`.
const UPPER_CASE_CALL: Pattern = Pattern::new(r"(?i)upper(case)? *\(|upcase");

#[derive(Default)]
pub struct OpenedFileClues {
    /// The last word of each string literal, if that word could be a path.
    literals: BTreeSet<String>,
    opens_a_file: bool,
    changes_case: bool,
}

/// A guess at the file that a solution opened instead of its input.
pub enum OtherInput<'a> {
    Named(&'a str),
    /// The program builds the name from parts, and only this extension, such as `.in`, is visible.
    WithExtension(&'a str),
    Unknown,
}

impl OpenedFileClues {
    pub fn from_source(text: &str, patterns: &SourceScanRules) -> OpenedFileClues {
        let code = patterns.without_comments(text);
        OpenedFileClues {
            opens_a_file: patterns.opens_file.is_match(&code),
            changes_case: UPPER_CASE_CALL.is_match(&code),
            ..OpenedFileClues::from_bytes(code.as_bytes())
        }
    }

    /// Collects the strings that look like paths from a script or an executable. A string ends with
    /// a quote in a script, and with a zero byte in an executable.
    pub fn from_bytes(bytes: &[u8]) -> OpenedFileClues {
        let is_path_byte =
            |byte: &u8| byte.is_ascii_alphanumeric() || br"_-./\:".contains(byte) || *byte > 127;
        let mut literals = BTreeSet::new();
        for word in bytes.split_inclusive(|byte| !is_path_byte(byte)) {
            if let [path @ .., b'"' | b'\'' | b'`' | 0] = word
                && let Ok(path) = str::from_utf8(path)
                && !path.is_empty()
            {
                literals.insert(path.to_string());
            }
        }
        OpenedFileClues { literals, ..OpenedFileClues::default() }
    }

    /// Adds the spellings of the input names, such as `INPUT.TXT`, that the solution may use. On
    /// Windows they would all open the same file.
    pub fn add_input_spellings(&self, files: &IoFiles) -> IoFiles {
        let mut inputs = files.inputs.clone();
        for name in files.inputs.iter().filter_map(|name| name.to_str()) {
            for spelling in self.spellings_of_name(name).into_iter().map(OsString::from) {
                if !inputs.contains(&spelling) && !files.outputs.contains(&spelling) {
                    inputs.push(spelling);
                }
            }
        }
        IoFiles { inputs, ..files.clone() }
    }

    /// Returns the spellings of the file `name` that the solution may use. A program may join the
    /// name from a stem and an extension, so every spelling of the stem is combined with every
    /// spelling of the extension.
    fn spellings_of_name(&self, name: &str) -> Vec<String> {
        let Some((stem, extension)) = name.rsplit_once('.') else {
            return self.spellings_of_part(name, true);
        };
        let is_uncertain = self.changes_case || !self.literals.contains(name);
        let extensions = self.spellings_of_part(extension, is_uncertain);
        let stems = self.spellings_of_part(stem, is_uncertain).into_iter();
        stems
            .flat_map(|stem| extensions.iter().map(move |extension| format!("{stem}.{extension}")))
            .collect()
    }

    /// Returns `part` itself, and its spellings in the literals that differ only in letter case.
    /// With `add_common`, also returns it in lower case, in capitals and capitalised.
    fn spellings_of_part(&self, part: &str, add_common: bool) -> Vec<String> {
        let lower = part.to_lowercase();
        let pieces = self.names().flat_map(|name| name.rsplitn(2, '.').chain([name]));
        let mut spellings: BTreeSet<String> =
            pieces.filter(|piece| piece.to_lowercase() == lower).map(String::from).collect();
        if add_common {
            let upper = part.to_uppercase();
            let capitalised = upper.chars().take(1).chain(lower.chars().skip(1)).collect();
            spellings.extend([capitalised, upper, lower]);
        }
        spellings.into_iter().chain([part.into()]).collect()
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.literals.iter().map(|path| path.trim_start_matches("./"))
    }

    pub fn mentions_an_input_of(&self, files: &IoFiles) -> bool {
        self.names().any(|name| files.is_input(name))
    }

    /// Guesses what the solution opened instead of one of the inputs in `files`.
    pub fn other_input(&self, files: &IoFiles) -> Option<OtherInput<'_>> {
        let is_other_input = |name: &&str| {
            has_extension(name, &INPUT_EXTENSIONS)
                && !looks_like_an_output(name)
                && !files.is_input(name)
                && !files.is_output(OsStr::new(name))
        };
        // A source may have one input name for the judge and another for the author's machine. We
        // compile as a judge does, so prefer the judge's name, which usually ends in ".in".
        match self.names().filter(is_other_input).min_by_key(|name| !name.contains(".in")) {
            Some(name) if name.starts_with('.') && !name.starts_with("..") => {
                Some(OtherInput::WithExtension(name))
            }
            Some(name) => Some(OtherInput::Named(name)),
            None if self.opens_a_file && !self.mentions_an_input_of(files) => {
                Some(OtherInput::Unknown)
            }
            None => None,
        }
    }

    /// Guesses the name of the solution's output file.
    pub fn output_name(&self) -> Option<&str> {
        let is_output = |name: &&str| {
            has_extension(name, &OUTPUT_EXTENSIONS)
                && !name.starts_with('.')
                && (looks_like_an_output(name) || !has_extension(name, &INPUT_EXTENSIONS))
        };
        self.names().filter(is_output).min_by_key(|name| !name.contains(".out"))
    }
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    path.rsplit_once('.').is_some_and(|(_, found)| extensions.contains(&&*found.to_lowercase()))
}

fn looks_like_an_output(path: &str) -> bool {
    path.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase().contains("out")
}
