//! One language's statement, in each of the five forms that a Polygon package holds.

use anyhow::Result;
use serde_json::json;
use trajectory_core::limits::MEMORY_LIMIT_MIB;

use super::PackageWriter;
use crate::statement::{Language, tex};

pub fn write(package: &PackageWriter, language: &Language) -> Result<()> {
    let (text, samples, name) = (package.statement(language), package.samples()?, language.name);
    let [legend, input, output, scoring] =
        [&text.legend, &text.input, &text.output, &text.scoring].map(|part| tex(&part.body));
    let (title, scoring_heading) = (language.title(), &text.scoring.heading);
    package
        .write(&format!("statements/.html/{name}/problem.html"), text.page(language, &samples))?;
    package.write(&format!("statements/.pdf/{name}/problem.pdf"), language.pdf)?;
    let sections = [
        ("name", title),
        ("legend", &legend),
        ("input", &input),
        ("output", &output),
        ("scoring", &scoring),
    ];
    for (section, body) in sections {
        package.write(&format!("statement-sections/{name}/{section}.tex"), body)?;
    }

    let (mut examples, mut sample_tests) = (String::new(), Vec::new());
    for (number, [input, answer]) in (1..).zip(&samples) {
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

    // polygon-cli cuts this up at its markers, among which it does not know `\Scoring`.
    let seconds = package.seconds();
    let problem = format!(
        r"\begin{{problem}}{{{title}}}{{standard input}}{{standard output}}{{{seconds} seconds}}{{{MEMORY_LIMIT_MIB} megabytes}}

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

\end{{problem}}
"
    );
    package.write(&format!("statements/{name}/problem.tex"), problem)?;
    let properties = json!({
        "name": title, "language": name, "authorLogin": "", "authorName": "",
        "timeLimit": package.millis(), "memoryLimit": MEMORY_LIMIT_MIB << 20,
        "inputFile": "stdin", "outputFile": "stdout",
        "legend": legend, "input": input, "output": output, "scoring": scoring,
        "interaction": null, "notes": "", "tutorial": "", "sampleTests": sample_tests,
    });
    let properties = serde_json::to_string_pretty(&properties)? + "\n";
    package.write(&format!("statements/{name}/problem-properties.json"), properties)
}
