//! The programs that go into a judge's package.

use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::{Advice, Staging};

/// Writes the validator and the checker as Kattis programs, which the judge builds.
pub fn write_kattis_programs(staging: &Staging, checker_folder: &str) -> Result<Advice> {
    for (folder, name, source) in [
        ("input_validators/validator", "validator", single_file::validator(Protocol::Kattis)),
        (checker_folder, "checker", single_file::checker(Protocol::Kattis)),
    ] {
        // The folder stays flat: DOMjudge flattens it, and BAPCtools refuses subfolders.
        staging.write(&format!("{folder}/{name}.rs"), source)?;
        staging.write_executable(&format!("{folder}/build"), build_script(name, name, &[]))?;
        let run = format!("#!/bin/sh\nexec \"$(dirname \"$0\")/{name}\" \"$@\"\n");
        staging.write_executable(&format!("{folder}/run"), run)?;
    }
    let advice = "The judge builds the checker and the validator with rustc, 1.63 or later.";
    staging.write("README.md", format!("{advice}\n"))?;
    Ok(Some(advice))
}

/// Writes example solutions under `submissions`. The quadratic one goes in `slow_folder`.
pub fn write_submissions(staging: &Staging, slow_folder: &str) -> Result<()> {
    let slow = format!("{slow_folder}/quadratic.c");
    for (name, source) in [
        ("accepted/sweep.rs", &*single_file::solver()),
        ("accepted/tree.cpp", include_str!("../../../assets/solutions/tree.cpp")),
        ("wrong_answer/greedy.cpp", include_str!("../../../assets/solutions/greedy.cpp")),
        (&slow, include_str!("../../../assets/solutions/quadratic.c")),
    ] {
        staging.write(&format!("submissions/{name}"), source)?;
    }
    Ok(())
}

/// Writes the checker, ready to run, as `folder/executable`, with its source and a script that
/// rebuilds it on a judge of another platform.
///
/// Without a working `rustc` the executable is a copy of this program, which acts as the checker
/// when it goes by a checker's name.
pub fn write_built_checker(
    staging: &Staging,
    folder: &str,
    executable: &str,
    protocol: Protocol,
) -> Result<Advice> {
    const STATIC: [&str; 4] = ["-C", "target-feature=+crt-static", "-C", "strip=symbols"];
    staging.write(&format!("{folder}/checker.rs"), single_file::checker(protocol))?;
    let script = build_script("checker", executable, &STATIC);
    staging.write_executable(&format!("{folder}/build-checker"), script)?;

    let mut rustc = Command::new("rustc");
    rustc.args(RUSTC_FLAGS).args(STATIC).args(["checker.rs", "-o", executable]);
    let status = rustc.current_dir(staging.path(folder)).stderr(Stdio::null()).status();
    if status.is_ok_and(|status| status.success()) {
        return Ok(None);
    }
    let copy = env::current_exe().and_then(fs::read);
    let copy = copy.context("cannot build the checker with rustc, nor copy this program")?;
    staging.write_executable(&format!("{folder}/{executable}"), copy)?;
    Ok(Some(
        "rustc could not build the checker, so a copy of gen stands in for it. Keep its name,\n\
         or run build-checker on the judge.",
    ))
}

const RUSTC_FLAGS: [&str; 3] = ["-O", "--edition", "2021"];

fn build_script(source: &str, executable: &str, more_flags: &[&str]) -> String {
    let flags = [&RUSTC_FLAGS, more_flags].concat().join(" ");
    format!(
        "#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit\nexec rustc {flags} {source}.rs -o {executable}\n"
    )
}
