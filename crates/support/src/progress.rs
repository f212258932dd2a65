//! Progress on standard error, shown only on a terminal and cleared at the end.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar with no length yet. The `template` is in indicatif's language.
pub fn bar(template: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("our templates are well formed");
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
