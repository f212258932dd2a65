//! The limits on a pack's size.

/// How large the setter allows a pack to be. The samples and the setter's own tests count too.
#[derive(Default)]
pub struct Budget {
    /// The limit on the number of tests.
    pub tests: Option<BudgetLimit>,
    /// The limit on the size of the inputs and the answers, in bytes.
    pub bytes: Option<BudgetLimit>,
}

/// One limit of a budget.
pub struct BudgetLimit {
    /// The number of tests or of bytes.
    pub value: u64,
    /// The flag or the line of the contest file that set the limit, for error messages.
    pub origin: String,
}

impl BudgetLimit {
    pub(super) fn megabytes(megabytes: f64, origin: String) -> anyhow::Result<BudgetLimit> {
        anyhow::ensure!(megabytes > 0.0, "{origin}: expected a positive number of megabytes");
        Ok(BudgetLimit { value: (megabytes * 1e6).round() as u64, origin })
    }
}
