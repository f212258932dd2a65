//! The C++ sources of the checker and the validator, for judges that compile them. This module fills
//! the limits and the judge's protocol into the templates in `assets/programs`.

use anyhow::Result;
use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_RATING, MAX_READ_LENGTH, OUTPUT_LIMIT_MIB};
use trajectory_core::protocol::Protocol;

use crate::contest::Subtasks;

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
    include_str!("../assets/programs/checker.cpp")
        .replace("@MAX_READ_LENGTH@", &MAX_READ_LENGTH.to_string())
        .replace("@MAX_RATING@", &MAX_RATING.to_string())
        .replace("@OUTPUT_MIB@", &OUTPUT_LIMIT_MIB.to_string())
        .replace("@PROTOCOL@", name)
        .replace("@USAGE@", usage)
}

/// Returns the source of a validator for `protocol`, in plain C++11.
pub fn validator(protocol: Protocol, subtasks: &Subtasks) -> Result<String> {
    validator_for_batches(protocol, subtasks, 0)
}

/// Returns the source of a validator that reads DMOJ's group `stK` as subtask K minus `offset`.
pub(crate) fn validator_for_batches(
    protocol: Protocol,
    subtasks: &Subtasks,
    offset: usize,
) -> Result<String> {
    let [valid, invalid] = protocol.validator_codes().map_err(anyhow::Error::msg)?;
    Ok(with_limits(include_str!("../assets/programs/validator.cpp"), subtasks)
        .replace("@VALID@", &valid.to_string())
        .replace("@INVALID@", &invalid.to_string())
        .replace("@BATCH_OFFSET@", &offset.to_string()))
}

/// The source of the checker that uses testlib.h, for Polygon.
pub const TESTLIB_CHECKER: &str = include_str!("../assets/programs/testlib-checker.cpp");

/// Returns the source of the validator that uses testlib.h, for Polygon.
pub fn testlib_validator(subtasks: &Subtasks) -> String {
    with_limits(include_str!("../assets/programs/testlib-validator.cpp"), subtasks)
}

fn with_limits(text: &str, subtasks: &Subtasks) -> String {
    let fields = |InputLimits { max_size, max_rating, max_shared }| {
        format!("{max_size}, {max_rating}, {max_shared}")
    };
    let rows: Vec<_> = subtasks.iter().map(|subtask| fields(subtask.limits)).collect();
    text.replace("@PROBLEM_LIMITS@", &fields(subtasks.problem_limits()))
        .replace("@SUBTASK_LIMITS@", &rows.join("},\n    {"))
}
