//! Turns a panic into an error, so that the checker can report FAIL in the judge's protocol.

use std::panic::{self, UnwindSafe};

/// Runs `job`, and turns a panic into a one-line error. Rust's own panic message is suppressed,
/// because judges read the first line of standard error.
pub fn catch_panic<T>(job: impl FnOnce() -> T + UnwindSafe) -> Result<T, String> {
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
