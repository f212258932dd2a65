//! Explains a failure that is caused by a solution opening input or output files under unexpected
//! names, and suggests the `--files` flags that fix it.

use std::ffi::OsStr;

use trajectory_support::shell::quote;

use super::opened_file_clues::OtherInput;
use super::runnable::Solution;
use crate::runner::{DEFAULT_INPUT_FILE, DEFAULT_OUTPUT_FILE, InputReadStatus, IoFiles, RunResult};
use crate::text::escape;

/// Returns advice for a solution that did not read its input and seems to open another file.
/// `written` is the name of an unexpected file that the run created, if there is one.
pub fn for_other_input(
    solution: &Solution,
    run: &RunResult,
    written: Option<&str>,
) -> Option<String> {
    let no_files = IoFiles { inputs: vec![], outputs: vec![] };
    let files = solution.command.files.as_ref().unwrap_or(&no_files);
    let may_have_read = match run.input_read_status {
        InputReadStatus::Read => true,
        InputReadStatus::NotRead => false,
        InputReadStatus::Unknown => solution.file_clues.mentions_an_input_of(files),
    };
    if may_have_read {
        return None;
    }
    let output = written.or(solution.file_clues.output_name()).filter(|name| is_bare_name(name));
    let advice = match solution.file_clues.other_input(files)? {
        OtherInput::Named(path) if !is_bare_name(path) => {
            format!("{path:?}. Change that path in the source to {}", current_input(solution))
        }
        OtherInput::Named(name) => {
            let flags = files_flags(solution, name, output.unwrap_or(DEFAULT_OUTPUT_FILE));
            format!("{name:?}. Run again with {flags}")
        }
        OtherInput::WithExtension(extension) => {
            let description = format!("a file that ends in {extension:?}");
            match output.and_then(|name| name.rsplit_once('.').map(|(stem, _)| (stem, name))) {
                Some((stem, output)) => {
                    let flags = files_flags(solution, &format!("{stem}{extension}"), output);
                    format!("{description}. Run again with {flags}")
                }
                None => format!("{description}. {}", advice_with_placeholders(solution)),
            }
        }
        OtherInput::Unknown => {
            format!("a file with another name. {}", advice_with_placeholders(solution))
        }
    };
    Some(format!("the program never read the test, and seems to open {advice}"))
}

/// Returns advice for a solution that printed nothing, but wrote the file `written`.
pub fn for_other_output(solution: &Solution, written: &str) -> String {
    let flags = files_flags(solution, &current_input(solution), written);
    format!("the program wrote {written:?}. If that file is its answer, run again with {flags}")
}

fn advice_with_placeholders(solution: &Solution) -> String {
    let flags = files_flags(solution, "IN", "OUT");
    format!("Run again with {flags}, where IN and OUT are the program's file names")
}

/// Returns the `--files` flags for `input` and `output`. When a class is graded, the flags also
/// repeat the current file names, because otherwise the other students would score 0.
fn files_flags(solution: &Solution, input: &str, output: &str) -> String {
    let flag =
        |input: &OsStr, output: &OsStr| format!("--files {} {}", quote(input), quote(output));
    let current = solution
        .other_students_io_files
        .iter()
        .flat_map(|files| files.inputs.iter().zip(&files.outputs));
    let mut flags: Vec<_> = current.map(|(input, output)| flag(input, output)).collect();
    flags.push(flag(input.as_ref(), output.as_ref()));
    escape(&flags.join(" "))
}

fn current_input(solution: &Solution) -> String {
    let files = solution.command.files.as_ref();
    files.map_or(DEFAULT_INPUT_FILE.into(), |files| files.inputs[0].to_string_lossy().into_owned())
}

/// `--files` takes only names with no folder.
fn is_bare_name(path: &str) -> bool {
    !path.contains(['/', '\\', ':'])
}
