//! The commands that the report suggests, quoted for this system's shell.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use trajectory_support::shell::quote;

use super::options::Options;
use crate::run_config::SolutionSpec;

/// Returns the `check stress` command that is running now, with `--seed` added if it had none.
pub fn reproduce(options: &Options, seed: u64) -> String {
    let mut arguments = Vec::new();
    if options.seed.is_none() {
        arguments.extend(["--seed".into(), seed.to_string().into()]);
    }
    arguments.extend(env::args_os().skip(2));
    command_line("stress", &arguments)
}

/// Returns the `check grade` command that runs the solution on the `saved` input, with the limits
/// and other flags of this run.
pub fn retry(options: &Options, saved: &Path) -> String {
    let mut arguments = vec![path_argument(saved)];
    arguments.extend_from_slice(&options.config_arguments);
    match &options.solution_spec {
        SolutionSpec::Source(source) => arguments.push(path_argument(source)),
        SolutionSpec::Command(words) => {
            arguments.push("--".into());
            arguments.extend_from_slice(words);
        }
    }
    command_line("grade", &arguments)
}

/// Returns `path` as an argument. A path that starts with `-` gets `./` in front, so that it is not
/// read as a flag.
fn path_argument(path: &Path) -> OsString {
    let looks_like_flag = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    if looks_like_flag { Path::new(".").join(path).into() } else { path.into() }
}

fn command_line(subcommand: &str, arguments: &[OsString]) -> String {
    let mut line = format!("check {subcommand}");
    for argument in arguments {
        line += &format!(" {}", quote(argument));
    }
    line
}
