//! Prepares the files for one build attempt. If the source or its headers need rewriting, this
//! module writes the rewritten copies. It also writes the replacement headers that the attempt's
//! dialects need.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::dialects::{
    C_HEADERS, CPP_HEADERS, EARLY_MIN_MAX_MACROS, GETS, MIXED_MIN_MAX, OWN_LIBRARY_FUNCTIONS,
    STD_NAME_CLASHES, SYSTEM_NAME_CLASHES, WINDOWS_C_NAMES, WINDOWS_CPP_NAMES, WINDOWS_HEADERS,
    WINDOWS_SYNTAX,
};
use super::{missing_includes, rewrite, user_headers, windows_names};
use crate::solution::build_context::{BuildContext, OriginalAndCopy};
use crate::solution::encoding;
use crate::solution::regex_pattern::Pattern;

/// The folder for our headers, within the build folder. The compiler searches it last, so a header
/// of ours is used only if there is no real one.
const HEADER_FOLDER: &str = "headers";

/// Each entry lists headers that only old compilers or those for Windows have, and the text of our replacement,
/// which includes standard headers. The Windows-only names that the real headers declare are
/// supplied separately, when a source uses them.
const WINDOWS_HEADER_CONTENTS: &[(&str, &str)] = &[
    ("stdafx.h pch.h", "#include <stdio.h>\n#include <stdlib.h>\n"),
    (
        "windows.h framework.h tchar.h mem.h malloc.h alloc.h process.h",
        "#include <stdlib.h>\n#include <string.h>\n",
    ),
    ("targetver.h sdkddkver.h conio.h crtdbg.h direct.h dos.h psapi.h corecrt.h", ""),
    ("corecrt_math.h corecrt_math_defines.h", "#include <math.h>\n"),
    ("io.h", "#include <unistd.h>\n"),
    ("intrin.h", "#if defined(__x86_64__) || defined(__i386__)\n#include <x86intrin.h>\n#endif\n"),
    (
        "iostream.h fstream.h iomanip.h",
        "#include <fstream>\n#include <iomanip>\n#include <iostream>\nusing namespace std;\n",
    ),
];

/// The outcome of [`adapt`].
pub struct AdaptedSources {
    /// The main source. If any file was rewritten, `copy` is the adapted copy.
    pub source: OriginalAndCopy,
    /// The compiler flags that bring in our headers.
    pub flags: Vec<OsString>,
    pub had_microsoft_formats: bool,
    pub had_void_main: bool,
}

/// One file as it will be compiled. It is the main source, a helper source or a header.
struct AdaptedFile {
    /// Where to save the adapted copy, within the build folder. No copies are saved if no file
    /// needs a change.
    copy: PathBuf,
    /// Each character stands for one byte, so that text in any encoding survives the rewriting.
    text: String,
}

pub fn adapt(context: &BuildContext, is_c: bool) -> Result<AdaptedSources> {
    let dialects = context.dialects;
    let folder = context.source.original.parent().unwrap_or("".as_ref());
    let reads_as_windows = dialects.contains(&WINDOWS_HEADERS);
    let source_copy = context.source.copy.clone();
    let source_copy =
        source_copy.unwrap_or(if is_c { "solution.c" } else { "solution.cpp" }.into());

    let mut files = Vec::new();
    for paths in [&context.source].into_iter().chain(&context.helpers) {
        let path = paths.copy.as_ref().map_or(paths.original.clone(), |it| context.dir.path(it));
        let copy = paths.copy.clone().unwrap_or(source_copy.clone());
        files.push(AdaptedFile { copy, text: to_characters(&fs::read(path)?) });
    }
    let sources: Vec<_> = files.iter().map(|file| to_bytes(&file.text)).collect();
    let sources: Vec<_> = sources.iter().map(|bytes| String::from_utf8_lossy(bytes)).collect();
    let sources: Vec<_> = sources.iter().map(|text| &**text).collect();
    let headers = user_headers::read(folder, context.headers, &sources);
    for header in &headers {
        if reads_as_windows || folder.join(&header.included_as).exists() {
            files.push(header_file(header, reads_as_windows));
        }
    }

    let renaming_dialects = [&SYSTEM_NAME_CLASHES, &STD_NAME_CLASHES, &OWN_LIBRARY_FUNCTIONS];
    let clashes: Vec<_> = renaming_dialects.iter().flat_map(|it| dialects.names(it)).collect();
    let exists = |name: &str| {
        let name = String::from_utf8_lossy(&to_bytes(name)).into_owned();
        headers.iter().any(|header| header.included_as == name) || folder.join(name).exists()
    };
    let mut had_microsoft_formats = false;
    let mut had_void_main = false;
    let mut is_rewritten = reads_as_windows;
    for AdaptedFile { text, .. } in &mut files {
        let mut apply = |rewrite: &dyn Fn(&str) -> String| {
            let rewritten = rewrite(text);
            let is_changed = rewritten != *text;
            is_rewritten |= is_changed;
            *text = rewritten;
            is_changed
        };
        // `%I64d`, and `void main` in C, compile without an error but misbehave at run time. No
        // error would trigger a dialect, so they are rewritten at once.
        if !context.is_strict {
            had_microsoft_formats |= apply(&rewrite::standard_formats);
            had_void_main |= is_c && apply(&rewrite::wrap_void_main);
        }
        if reads_as_windows {
            apply(&|text| user_headers::normalise_includes(text, exists));
        }
        if dialects.contains(&WINDOWS_SYNTAX) {
            apply(&rewrite::standard_syntax);
        }
        if !clashes.is_empty() {
            apply(&|text| rewrite::rename(text, &clashes));
        }
    }

    let mut source = context.source.clone();
    if is_rewritten {
        source.copy = Some(source_copy);
        for file in &files {
            context.dir.write(&file.copy, to_bytes(&file.text))?;
        }
    }
    let flags = write_our_headers(context, &files)?;
    Ok(AdaptedSources { source, flags, had_microsoft_formats, had_void_main })
}

fn header_file(header: &user_headers::UserHeader, converts_encoding: bool) -> AdaptedFile {
    // This line makes the compiler's messages name the user's file, and not our copy.
    let name = header.path.to_string_lossy().replace('\\', "\\\\").replace('"', "\\\"");
    let mut bytes = format!("#line 1 \"{}\"\n", name.replace(['\r', '\n'], " ")).into_bytes();
    if converts_encoding {
        bytes.extend(encoding::decode(&header.bytes).bytes());
    } else {
        // A byte-order mark is allowed only at the start of a file.
        bytes.extend(header.bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&header.bytes));
    }
    AdaptedFile { copy: header.included_as.clone().into(), text: to_characters(&bytes) }
}

/// Writes the headers that the attempt needs, and returns the flags that bring them in.
fn write_our_headers(context: &BuildContext, files: &[AdaptedFile]) -> Result<Vec<OsString>> {
    let write =
        |name: &str, text: &str| context.dir.write(Path::new(HEADER_FOLDER).join(name), text);
    write("bits/stdc++.h", include_str!("headers/stdc++.h"))?;
    // Only the headers that the compiler asked for are written, so that the note names them all.
    for name in context.dialects.names(&WINDOWS_HEADERS).map(str::to_ascii_lowercase) {
        let has_name = |names: &str| names.split(' ').any(|known| known == name);
        if let Some((_, contents)) = WINDOWS_HEADER_CONTENTS.iter().find(|it| has_name(it.0)) {
            write(&name, contents)?;
        }
    }
    let mut flags = vec!["-idirafter".into(), context.dir.path_for_compiler(HEADER_FOLDER).into()];
    let prelude = prelude(context, files);
    if !prelude.is_empty() {
        flags.extend(["-include".into(), write("check-prelude.h", &prelude)?.into()]);
    }
    Ok(flags)
}

/// Returns the text of the header that `-include` inserts before the source.
fn prelude(context: &BuildContext, files: &[AdaptedFile]) -> String {
    let dialects = context.dialects;
    let mut prelude = String::new();
    if context.sanitize_flags.is_some() {
        prelude += include_str!("headers/checked.h");
    }
    let including_dialects = [&C_HEADERS, &CPP_HEADERS, &EARLY_MIN_MAX_MACROS];
    for header in including_dialects.iter().flat_map(|it| dialects.names(it)) {
        prelude += &missing_includes::include_lines(header);
    }
    if dialects.contains(&MIXED_MIN_MAX) {
        const WINDOWS_H: Pattern = Pattern::new(r"(?i)^\s*#\s*include\s*.windows\.h");
        if files.iter().any(|file| WINDOWS_H.is_match(&file.text)) {
            prelude += "#define CONTEST_INCLUDES_WINDOWS_H\n";
        }
        prelude += include_str!("headers/mixed_min_max.h");
    }
    if dialects.names(&OWN_LIBRARY_FUNCTIONS).any(|name| name == "abs") {
        prelude += include_str!("headers/library_abs.h");
    }
    let mut names: Vec<_> =
        dialects.names(&WINDOWS_C_NAMES).chain(dialects.names(&WINDOWS_CPP_NAMES)).collect();
    names.extend(dialects.contains(&GETS).then_some("gets"));
    if !names.is_empty() {
        prelude += windows_names::HEADER;
    }
    for name in names {
        prelude += &format!("#define {name} {}{name}\n", windows_names::PREFIX);
    }
    prelude
}

fn to_characters(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn to_bytes(characters: &str) -> Vec<u8> {
    characters.chars().map(|character| character as u8).collect()
}
