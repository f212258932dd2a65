//! The C++ sources of the checker and the validator, for judges that compile them. This module fills
//! the statement's limits and the judge's protocol into the templates in `assets/programs`.

use anyhow::Result;
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH, OUTPUT_LIMIT_MIB, SUBTASKS};
use trajectory_core::protocol::Protocol;

/// Returns the source of a checker for `protocol`, in plain C++11.
pub fn checker(protocol: Protocol) -> String {
    let (name, usage) = match protocol {
        Protocol::Testlib => ("TESTLIB", "INPUT OUTPUT ANSWER [REPORT [-appes]]"),
        // ejudge defines a macro called EJUDGE.
        Protocol::Ejudge => ("EJUDGE_PROTOCOL", "INPUT OUTPUT ANSWER"),
        Protocol::Dmoj => ("DMOJ", "INPUT OUTPUT ANSWER"),
        Protocol::Kattis => ("KATTIS", "INPUT ANSWER FEEDBACK_DIR < OUTPUT"),
        Protocol::Cms => ("CMS", "INPUT ANSWER OUTPUT"),
    };
    let text = with_limits(include_str!("../assets/programs/checker.cpp"));
    text.replace("@PROTOCOL@", name).replace("@USAGE@", usage)
}

/// Returns the source of a validator for `protocol`, in plain C++11.
pub fn validator(protocol: Protocol) -> Result<String> {
    let [valid, invalid] = protocol.validator_codes().map_err(anyhow::Error::msg)?;
    let text = with_limits(include_str!("../assets/programs/validator.cpp"));
    Ok(text.replace("@VALID@", &valid.to_string()).replace("@INVALID@", &invalid.to_string()))
}

/// The source of the checker that uses testlib.h, for Polygon.
pub const TESTLIB_CHECKER: &str = include_str!("../assets/programs/testlib-checker.cpp");

/// Returns the source of the validator that uses testlib.h, for Polygon.
pub fn testlib_validator() -> String {
    with_limits(include_str!("../assets/programs/testlib-validator.cpp"))
}

fn with_limits(text: &str) -> String {
    text.replace("@LIMITS@", &SUBTASKS.map(|subtask| subtask.max_length.to_string()).join(", "))
        .replace("@MAX_READ_LENGTH@", &MAX_READ_LENGTH.to_string())
        .replace("@MAX_RATING@", &MAX_RATING.to_string())
        .replace("@OUTPUT_MIB@", &OUTPUT_LIMIT_MIB.to_string())
}
