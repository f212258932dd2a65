//! The statement as HTML, which is also well-formed XML and needs no script to show its formulas.

use pulldown_cmark::Event;

use super::{Language, Sample, Section, Statement, parse};

const STYLE: &str = "\
body { max-width: 46em; margin: 1em auto; padding: 0 1em; font: 17px/1.45 Georgia, serif }
.header { text-align: center } .title { font-size: 1.6em }
.section-title { margin-top: 1em; font-size: 1.15em; font-weight: bold }
table { border-collapse: collapse } th, td { padding: .1em .8em; border: 1px solid #888 }
.sample-test { display: flex; gap: 1em; margin: .6em 0 } .sample-test div { flex: 1 }
.sample-test .title { font-size: .85em } pre { margin: 0; padding: .4em; background: #eee }";

pub fn html(markdown: &str) -> String {
    let events = parse(markdown).map(|event| match event {
        Event::InlineMath(math) => Event::InlineHtml(formula(&math).into()),
        other => other,
    });
    let mut text = String::new();
    pulldown_cmark::html::push_html(&mut text, events);
    text.replace("<table>", "<table border=\"1\">")
}

/// The statement's formulas have only letters, digits, a few signs, and one-character indices.
fn formula(math: &str) -> String {
    let math = math.replace("\\le", "≤").replace("\\ldots", "…").replace("\\,", "\u{202F}");
    let symbol = |sign: char| match sign {
        'a'..='z' => format!("<i>{sign}</i>"),
        ' ' => "\u{A0}".into(),
        '\\' | '{' | '<' | '&' => unreachable!("the statement has no formula like {math}"),
        _ => sign.into(),
    };
    let (mut signs, mut text) = (math.chars(), String::new());
    while let Some(sign) = signs.next() {
        text += &match sign {
            '_' => format!("<sub>{}</sub>", signs.next().map(symbol).unwrap_or_default()),
            '^' => format!("<sup>{}</sup>", signs.next().map(symbol).unwrap_or_default()),
            _ => symbol(sign),
        };
    }
    text
}

impl Statement {
    /// A page that stands alone, with the classes of Polygon's, by which others cut it up.
    pub fn page(&self, language: &Language, samples: &[Sample]) -> String {
        let block = |class: &str, heading: &str, body: &str| {
            format!(
                "<div class=\"{class}\"><div class=\"section-title\">{heading}</div>\n{body}</div>"
            )
        };
        let section =
            |class, Section { heading, body }: &Section| block(class, heading, &html(body));
        let sample = |sample: &Sample| {
            let halves = [("input", &self.input, &sample[0]), ("output", &self.output, &sample[1])];
            let halves = halves.map(|(class, Section { heading, .. }, text)| {
                format!("<div class=\"{class}\"><div class=\"title\">{heading}</div><pre>{text}</pre></div>")
            });
            format!("<div class=\"sample-test\">{}</div>\n", halves.concat())
        };
        let sections = [
            section("input-specification", &self.input),
            section("output-specification", &self.output),
            section("scoring", &self.scoring),
            block("sample-tests", &self.examples, &samples.iter().map(sample).collect::<String>()),
        ];
        let (code, title, sections) = (language.code, &self.legend.heading, sections.join("\n"));
        let (limits, legend) = (html(&self.limits), html(&self.legend.body));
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
<div class="problem-statement">
<div class="header"><div class="title">{title}</div>{limits}</div>
<div class="legend">{legend}</div>
{sections}
</div>
</body>
</html>
"#
        )
    }
}
