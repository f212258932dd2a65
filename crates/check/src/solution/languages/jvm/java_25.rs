//! Recognises the short forms of a program that Java 25 allows. If the installed JDK is too old for
//! them, the user is told to upgrade it, and the solution does not get CE.

use std::fs;

use anyhow::{Result, ensure};

use crate::solution::build_context::BuildContext;
use crate::solution::regex_pattern::Pattern;

/// Returns whether the source declares `main` outside any class. Unbalanced braces give `false`,
/// because then the cause is a typing mistake and not Java 25 syntax.
pub fn is_compact_source(context: &BuildContext) -> Result<bool> {
    let source = fs::read(context.dir.path(context.source_path()))?;
    let mut depth = 0;
    let mut top_level = String::new();
    for character in context.scan_rules.bare_code(&String::from_utf8_lossy(&source)).chars() {
        match character {
            '{' => depth += 1,
            '}' if depth == 0 => return Ok(false),
            '}' => depth -= 1,
            _ if depth == 0 => top_level.push(character),
            _ => {}
        }
    }
    Ok(depth == 0 && Pattern::new(r"\bvoid\s+main\s*\(").is_match(&top_level))
}

/// Fails if the JDK is older than 25. `feature` completes the error message after "the source", and
/// says why JDK 25 is needed.
pub fn ensure_jdk_25(context: &BuildContext, feature: &str) -> Result<()> {
    let output = context.dir.run_compiler(context.compiler.command().arg("-version"))?;
    // Java 8 calls itself 1.8.
    let version = Pattern::new(r"^javac (?:1\.)?(\d+)").capture(&output.text);
    let Some(version) = version.and_then(|digits| digits.parse::<u32>().ok()) else {
        return Ok(());
    };
    ensure!(
        version >= 25,
        "the source {feature}, which needs JDK 25 or later, but {:?} is from JDK {version}. Put a \
         newer JDK first on the PATH",
        context.compiler.path
    );
    Ok(())
}
