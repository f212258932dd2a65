//! A progress bar on standard error. It is shown only on a terminal, and is cleared at the end.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Creates a bar whose length is not set yet. `template` uses indicatif's template syntax.
pub fn bar(template: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("our templates are well formed");
    ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear)
}
