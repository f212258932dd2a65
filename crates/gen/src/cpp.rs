//! The checker and the validator in C++, for judges that build them. The statement's limits and the
//! protocol are filled in here.

use anyhow::Result;
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH, OUTPUT_LIMIT_MIB, SUBTASKS};
use trajectory_core::protocol::Protocol;

/// The checker in plain C++11, speaking `protocol`.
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

/// The validator in plain C++11, speaking `protocol`.
pub fn validator(protocol: Protocol) -> Result<String> {
    let [valid, invalid] = protocol.validator_codes().map_err(anyhow::Error::msg)?;
    let text = with_limits(include_str!("../assets/programs/validator.cpp"));
    Ok(text.replace("@VALID@", &valid.to_string()).replace("@INVALID@", &invalid.to_string()))
}

/// The checker on testlib.h, for Polygon.
pub const TESTLIB_CHECKER: &str = include_str!("../assets/programs/testlib-checker.cpp");

/// The validator on testlib.h, for Polygon.
pub fn testlib_validator() -> String {
    with_limits(include_str!("../assets/programs/testlib-validator.cpp"))
}

fn with_limits(text: &str) -> String {
    text.replace("@LIMITS@", &SUBTASKS.map(|subtask| subtask.max_length.to_string()).join(", "))
        .replace("@MAX_READ_LENGTH@", &MAX_READ_LENGTH.to_string())
        .replace("@MAX_RATING@", &MAX_RATING.to_string())
        .replace("@OUTPUT_MIB@", &OUTPUT_LIMIT_MIB.to_string())
}
