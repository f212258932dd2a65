//! The checker and the validator as judges call them.
//!
//! These are whole programs, from arguments to exit code, because they also ship as single files.
//! No path through them ends in a code that blames the contestant unless the output earned it.

mod arguments;
mod checker;
mod report;
mod validator;

use std::io::{self, Read};
use std::panic::{self, UnwindSafe};
use std::path::Path;

pub use self::checker::run_checker;
pub use self::validator::run_validator;

/// A judge's convention for arguments, exit codes and messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// testlib, Polygon, Codeforces and `oj`.
    Testlib,
    /// ejudge.
    Ejudge,
    /// DMOJ's bridged checker of type `testlib`.
    Dmoj,
    /// Kattis, DOMjudge, BAPCtools and Hydro.
    Kattis,
    /// CMS.
    Cms,
}

impl Protocol {
    /// The names that `--protocol` takes.
    pub const NAMES: [&'static str; 5] = ["testlib", "ejudge", "dmoj", "kattis", "cms"];

    /// The protocol with one of the [`NAMES`](Protocol::NAMES).
    pub fn named(name: &str) -> Option<Protocol> {
        use self::Protocol::*;
        let index = Protocol::NAMES.iter().position(|&known| known == name)?;
        Some([Testlib, Ejudge, Dmoj, Kattis, Cms][index])
    }

    /// A validator's exit codes for a valid input and an invalid one.
    pub fn validator_codes(self) -> Result<[u8; 2], &'static str> {
        match self {
            Protocol::Testlib => Ok([0, 3]),
            // To ejudge, 3 would mean that the validator itself is broken.
            Protocol::Ejudge => Ok([0, 5]),
            Protocol::Kattis => Ok([42, 43]),
            Protocol::Dmoj | Protocol::Cms => Err("a validator speaks ejudge, testlib or kattis"),
        }
    }
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        Ok(Box::new(std::fs::File::open(path)?))
    }
}

/// Reads enough of an output to judge it: one byte more than the limit, at most.
pub fn read_output(source: impl Read) -> io::Result<Vec<u8>> {
    let mut output = Vec::new();
    source.take((crate::limits::OUTPUT_LIMIT_MIB << 20) + 1).read_to_end(&mut output)?;
    Ok(output)
}

/// Runs `job`, turning a panic into an error. Rust's own report is silenced: judges read the
/// first line of standard error.
fn catch_panic<T>(job: impl FnOnce() -> T + UnwindSafe) -> Result<T, String> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(job);
    panic::set_hook(hook);
    result.map_err(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let text = formatted.or_else(|| payload.downcast_ref::<&str>().copied());
        format!("internal error: {:?}", text.unwrap_or("a panic"))
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_a_one_line_error() {
        let result = super::catch_panic(|| -> u8 { panic!("two\n{}", "lines") });
        assert_eq!(result, Err(r#"internal error: "two\nlines""#.to_string()));
    }
}
