//! The judges' conventions that the checker and the validator can follow.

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

    /// Returns the protocol called `name`, if that is one of the [`NAMES`](Protocol::NAMES).
    pub fn named(name: &str) -> Option<Protocol> {
        use self::Protocol::*;
        let index = Protocol::NAMES.iter().position(|&known| known == name)?;
        Some([Testlib, Ejudge, Dmoj, Kattis, Cms][index])
    }

    /// Returns a validator's exit codes for a valid input and for an invalid one. Fails if the
    /// judge has no convention for validators.
    pub fn validator_codes(self) -> Result<[u8; 2], &'static str> {
        match self {
            Protocol::Testlib => Ok([0, 3]),
            // To ejudge, 3 would mean that the validator itself is broken.
            Protocol::Ejudge => Ok([0, 5]),
            Protocol::Kattis => Ok([42, 43]),
            Protocol::Dmoj | Protocol::Cms => {
                Err("a validator's protocol must be ejudge, testlib or kattis")
            }
        }
    }
}
