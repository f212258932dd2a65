//! Writes the statement of one language, in each of the forms that a Polygon package has.

use std::slice;

use anyhow::{Context, Result};
use serde_json::json;

use crate::pack::package_writer::PackageWriter;
use crate::statement::{Language, Sample, html_page, tex};

pub fn write(package: &PackageWriter, language: &Language) -> Result<()> {
    let text = package.statement(language);
    let name = language.name;
    let subtasks = text.scoring.as_ref().context("the statement has no subtasks")?;
    let [legend, input, output, scoring, notes] =
        [&text.legend, &text.input, &text.output, subtasks, &text.note].map(|part| tex(&part.body));
    let title = language.title();
    let scoring_heading = &subtasks.heading;
    let page = html_page(slice::from_ref(&text));
    package.write(&format!("statements/.html/{name}/problem.html"), page)?;
    if package.matches_stored_pdfs() {
        package.write(&format!("statements/.pdf/{name}/problem.pdf"), language.pdf)?;
    }
    let sections = [
        ("name", title),
        ("legend", &legend),
        ("input", &input),
        ("output", &output),
        ("scoring", &scoring),
        ("notes", &notes),
    ];
    for (section, body) in sections {
        package.write(&format!("statement-sections/{name}/{section}.tex"), body)?;
    }

    let mut examples = String::new();
    let mut sample_tests = Vec::new();
    for (number, Sample { input, answer }) in (1..).zip(&text.samples) {
        let [input_file, answer_file] = ["", ".a"].map(|end| format!("example.{number:02}{end}"));
        for folder in ["statements", "statement-sections"] {
            package.write(&format!("{folder}/{name}/{input_file}"), input)?;
            package.write(&format!("{folder}/{name}/{answer_file}"), answer)?;
        }
        examples += &format!("\\exmpfile{{{input_file}}}{{{answer_file}}}%\n");
        sample_tests.push(json!({
            "input": input, "output": answer, "inputFile": input_file, "outputFile": answer_file,
        }));
    }

    // polygon-cli splits this file at commands such as `\InputFile`. It does not know `\Scoring`,
    // so that heading is plain bold text.
    let (seconds, memory) = (package.seconds(), package.rules.memory_limit);
    let problem = format!(
        r"\begin{{problem}}{{{title}}}{{standard input}}{{standard output}}{{{seconds} seconds}}{{{memory} megabytes}}

{legend}
\InputFile
{input}
\OutputFile
{output}
\textbf{{{scoring_heading}}}

{scoring}
\Examples

\begin{{example}}
{examples}\end{{example}}

\Note
{notes}
\end{{problem}}
"
    );
    package.write(&format!("statements/{name}/problem.tex"), problem)?;
    let properties = json!({
        "name": title, "language": name, "authorLogin": "", "authorName": "",
        "timeLimit": package.millis(), "memoryLimit": memory << 20,
        "inputFile": "stdin", "outputFile": "stdout",
        "legend": legend, "input": input, "output": output, "scoring": scoring,
        "interaction": null, "notes": notes, "tutorial": "", "sampleTests": sample_tests,
    });
    let properties = serde_json::to_string_pretty(&properties)? + "\n";
    package.write(&format!("statements/{name}/problem-properties.json"), properties)
}
