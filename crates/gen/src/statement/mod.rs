//! The statement. Each language has one source text, in Markdown with TeX formulas between dollar
//! signs. Every other form is made from that text.

mod html;
mod language;
mod markdown;
mod sections;
mod tex;

pub use self::html::html;
pub use self::language::{ENGLISH, LANGUAGES, Language, RUSSIAN};
pub use self::sections::{Sample, Statement};
pub use self::tex::tex;

/// The problem's name in paths and identifiers.
pub const SHORT_NAME: &str = "trajectory";
/// The contest that the problem comes from.
pub const SOURCE: &str = "Russian Olympiad in Informatics 2017, day 2";

/// The statement in both languages. `scripts/statement` renders all the PDFs.
pub const PDF: &[u8] = include_bytes!("../../assets/statement/both.pdf");
/// The statement in both languages, without the table of subtasks.
pub const PASS_FAIL_PDF: &[u8] = include_bytes!("../../assets/statement/pass-fail.pdf");
