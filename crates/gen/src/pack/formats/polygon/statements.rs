//! Writes the statement of one language, in each of the five forms that a Polygon package has.

use anyhow::Result;
use serde_json::json;
use trajectory_core::limits::MEMORY_LIMIT_MIB;

use crate::pack::package_writer::PackageWriter;
use crate::statement::{Language, Sample, tex};

pub fn write(package: &PackageWriter, language: &Language) -> Result<()> {
    let text = package.statement(language);
    let samples = package.samples()?;
    let name = language.name;
    let [legend, input, output, scoring] =
        [&text.legend, &text.input, &text.output, &text.scoring].map(|part| tex(&part.body));
    let title = language.title();
    let scoring_heading = &text.scoring.heading;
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

    let mut examples = String::new();
    let mut sample_tests = Vec::new();
    for (number, Sample { input, answer }) in (1..).zip(&samples) {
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
