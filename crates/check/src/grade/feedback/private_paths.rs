//! Removes the teacher's folders from the paths in compilers' messages and crash reports.

use std::env;
use std::path::{self, MAIN_SEPARATOR, Path};
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::text;

/// Matches the folders at the start of an absolute path. The group is the character before them.
static ABSOLUTE_FOLDERS: LazyLock<Regex> = LazyLock::new(|| {
    let folders = r#"(?m)(^|[\s"'`‘(=\[])(?:/(?:[^\s/*"']+/)+|[A-Z]:\\(?:[^\s\\"']+\\)*)"#;
    Regex::new(folders).expect("the pattern is valid")
});

/// Returns `text` with the paths in `class_folder` made relative to it. Of any other absolute path,
/// only the file's name is kept.
pub fn remove(text: &str, class_folder: &Path) -> String {
    let as_prefix = |folder: &Path| {
        let folder = text::decode_path(folder);
        let folder = folder.trim_end_matches(path::is_separator);
        (!["", "."].contains(&folder)).then(|| format!("{folder}{MAIN_SEPARATOR}"))
    };
    let relative = Path::new(".").join(class_folder);
    let spellings = [
        relative.canonicalize().ok(),
        path::absolute(&relative).ok(),
        Some(relative),
        Some(class_folder.into()),
    ];
    let mut text = text.to_string();
    for prefix in spellings.iter().flatten().filter_map(|folder| as_prefix(folder)) {
        text = text.replace(&prefix, "");
    }
    // These folders may have spaces in their names, at which the pattern would stop.
    let others = [env::current_dir().ok(), Some(env::temp_dir()), env::home_dir()];
    for prefix in others.iter().flatten().filter_map(|folder| as_prefix(folder)) {
        text = text.replace(&prefix, if MAIN_SEPARATOR == '/' { "/x/" } else { r"X:\" });
    }
    ABSOLUTE_FOLDERS.replace_all(&text, "$1").into_owned()
}

#[test]
fn only_paths_are_changed() {
    if MAIN_SEPARATOR == '/' {
        let before =
            "File \"/opt/lib/a.py\", ./my 9A/ann/t.h:3, my 9A/ann/a.c: x = a / b /* c */ // d";
        let after = "File \"a.py\", ann/t.h:3, ann/a.c: x = a / b /* c */ // d";
        assert_eq!(remove(before, "my 9A".as_ref()), after);
    }
    assert_eq!(remove(r#"at C:\Users\me\a.cs, "\n\t""#, "".as_ref()), r#"at a.cs, "\n\t""#);
}
