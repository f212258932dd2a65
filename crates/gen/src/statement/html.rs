//! Writes the statement as HTML. The HTML is also well-formed XML, and shows its formulas without
//! any script.

use pulldown_cmark::Event;

use super::markdown::parse;
use super::sections::{Sample, Section, Statement};

const STYLE: &str = "\
body { max-width: 46em; margin: 1em auto; padding: 0 1em; font: 17px/1.45 Georgia, serif }
.header { text-align: center } .title { font-size: 1.6em }
.section-title { margin-top: 1em; font-size: 1.15em; font-weight: bold }
table { border-collapse: collapse } th, td { padding: .1em .8em; border: 1px solid #888 }
.sample-test { display: flex; gap: 1em; margin: .6em 0 } .sample-test div { flex: 1 }
.sample-test .title { font-size: .85em } pre { margin: 0; padding: .4em; background: #eee }
@media print {
body { max-width: none; margin: 0; font-size: 11pt } pre { border: 1px solid #888 }
.section-title { break-after: avoid } .sample-test, table { break-inside: avoid }
.problem-statement + .problem-statement { break-before: page }
}";

/// Converts Markdown to an HTML fragment.
pub fn html(markdown: &str) -> String {
    let events = parse(markdown).map(|event| match event {
        Event::InlineMath(math) => Event::InlineHtml(formula(&math).into()),
        other => other,
    });
    let mut text = String::new();
    pulldown_cmark::html::push_html(&mut text, events);
    text.replace("<table>", "<table border=\"1\">")
}

/// Converts a TeX formula to HTML. It supports only what the statement uses: letters, digits, a few
/// symbols, and subscripts and superscripts of one character.
fn formula(math: &str) -> String {
    let math = math.replace("\\le", "≤").replace("\\ldots", "…").replace("\\,", "\u{202F}");
    let symbol = |character: char| match character {
        'a'..='z' => format!("<i>{character}</i>"),
        ' ' => "\u{A0}".into(),
        '\\' | '{' | '<' | '&' => unreachable!("cannot convert the formula {math} to HTML"),
        _ => character.into(),
    };
    let mut characters = math.chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        text += &match character {
            '_' => format!("<sub>{}</sub>", characters.next().map(symbol).unwrap_or_default()),
            '^' => format!("<sup>{}</sup>", characters.next().map(symbol).unwrap_or_default()),
            _ => symbol(character),
        };
    }
    text
}

/// Returns a complete HTML page with the `statements`, each of which starts a new printed page.
///
/// # Panics
///
/// Panics if there are no statements.
pub fn html_page(statements: &[Statement]) -> String {
    let (code, title) = (statements[0].code, &statements[0].legend.heading);
    let body: String = statements.iter().map(Statement::html_block).collect();
    format!(
        r#"<!DOCTYPE html>
<html lang="{code}">
<head>
<meta charset="utf-8"/>
<title>{title}</title>
<style>
{STYLE}
</style>
</head>
<body>
{body}</body>
</html>
"#
    )
}

impl Statement {
    /// The block uses Polygon's CSS classes, because importers find the sections by those classes.
    fn html_block(&self) -> String {
        let block = |class: &str, heading: &str, body: &str| {
            format!(
                "<div class=\"{class}\"><div class=\"section-title\">{heading}</div>\n{body}</div>"
            )
        };
        let section =
            |class, Section { heading, body }: &Section| block(class, heading, &html(body));
        let sample = |sample: &Sample| {
            let halves =
                [("input", &self.input, &sample.input), ("output", &self.output, &sample.answer)];
            let halves = halves.map(|(class, Section { heading, .. }, text)| {
                format!("<div class=\"{class}\"><div class=\"title\">{heading}</div><pre>{text}</pre></div>")
            });
            format!("<div class=\"sample-test\">{}</div>\n", halves.concat())
        };
        let samples: String = self.samples.iter().map(sample).collect();
        let classes = ["input-specification", "output-specification", "scoring"];
        let specification = classes.into_iter().zip(self.specification());
        let mut sections: Vec<_> = specification.map(|(class, it)| section(class, it)).collect();
        sections.push(block("sample-tests", &self.examples_heading, &samples));
        sections.push(section("note", &self.note));
        let title = &self.legend.heading;
        let limits = html(&self.limits);
        let legend = html(&self.legend.body);
        let sections = sections.join("\n");
        format!(
            r#"<div class="problem-statement">
<div class="header"><div class="title">{title}</div>{limits}</div>
<div class="legend">{legend}</div>
{sections}
</div>
"#
        )
    }
}
