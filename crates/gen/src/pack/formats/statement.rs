//! The statement, and how the problem is named and credited.

use anyhow::Result;
use trajectory_core::limits::SUBTASKS;

use crate::pack::manifest::{Manifest, checksum};
use crate::pack::staging::Staging;

pub const SHORT_NAME: &str = "trajectory";
pub const NAME: &str = "Learning Trajectory";
pub const RUSSIAN_NAME: &str = "Траектория обучения";
pub const SOURCE: &str = "Russian Olympiad in Informatics 2017, day 2";

/// Both languages in one file, for judges that do not typeset. `scripts/statement` renders it.
pub const PDF: &[u8] = include_bytes!("../../../assets/statement/statement.pdf");

const TEXTS: [(&str, &str); 2] = [
    ("en", include_str!("../../../assets/statement/problem.en.tex")),
    ("ru", include_str!("../../../assets/statement/problem.ru.tex")),
];

/// Writes the LaTeX source of each language into `folder`, with the subtasks if it is `scored`.
pub fn write_tex(staging: &Staging, folder: &str, scored: bool) -> Result<()> {
    let rows = SUBTASKS[1..].iter().map(|subtask| {
        let limit = match (subtask.max_length / 1000, subtask.max_length % 1000) {
            (0, units) => units.to_string(),
            (thousands, units) => format!("{thousands}\\,{units:03}"),
        };
        format!("{} & {} & $n, m \\le {limit}$ \\\\\n", subtask.number, subtask.points)
    });
    let rows: String = rows.collect();
    for (language, text) in TEXTS {
        let (body, scoring) = text.split_once("% scoring\n").expect("the statement has the mark");
        let scoring = if scored { scoring.replace("% subtasks\n", &rows) } else { String::new() };
        staging.write(&format!("{folder}/problem.{language}.tex"), format!("{body}{scoring}"))?;
    }
    Ok(())
}

/// An identifier that stays the same for as long as the tests and their layout do.
pub fn uuid(manifest: &Manifest) -> Result<uuid::Uuid> {
    let mut bytes = [0; 16];
    hex::decode_to_slice(&checksum(&serde_json::to_vec(manifest)?)[..32], &mut bytes)?;
    Ok(uuid::Builder::from_custom_bytes(bytes).into_uuid())
}
