//! The statement. Each language has one source text, in Markdown with TeX formulas between dollar
//! signs. Every other form is made from that text.

mod html;
mod language;
mod markdown;
mod sections;
mod tex;

pub(crate) use self::html::html;
pub use self::html::html_page;
pub use self::language::{ENGLISH, LANGUAGES, Language, RUSSIAN};
pub use self::sections::Statement;
pub(crate) use self::sections::{Sample, Section};
pub(crate) use self::tex::tex;

/// The problem's name in paths and identifiers.
pub(crate) const SHORT_NAME: &str = "trajectory";
/// The contest that the problem comes from.
pub(crate) const SOURCE: &str = "Russian Olympiad in Informatics 2017, day 2";

/// The standard statement in both languages. `scripts/statement` renders all the PDFs.
pub(crate) const PDF: &[u8] = include_bytes!("../../assets/statement/both.pdf");
/// The standard statement in both languages, without the table of subtasks.
pub(crate) const PASS_FAIL_PDF: &[u8] = include_bytes!("../../assets/statement/pass-fail.pdf");
