//! The marks as a workbook. Text is written as text, so no name or cause can become a formula.

use anyhow::Result;
use console::measure_text_width;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet};

use super::{Report, cause_cell};
use crate::grade::results::{SubmissionResult, usage};
use crate::runner::Verdict;

/// The columns, by number. After these comes one for each subtask or input.
const SOURCE: u16 = 0;
const RESULT: u16 = 1;
const VERDICT: u16 = 2;
const CAUSE: u16 = 3;
const TIME: u16 = 4;
const MEMORY: u16 = 5;

/// In characters. Longer names and causes wrap.
const WIDEST: usize = 60;
const LINE_POINTS: f64 = 15.0;

pub fn file(marks: &Report) -> Result<Vec<u8>> {
    let mut book = Workbook::new();
    let page = book.add_worksheet().set_name("Marks")?.set_freeze_panes(1, 1)?;
    let widest = |cell: fn(&SubmissionResult) -> String| {
        marks.sheets.iter().map(|sheet| measure_text_width(&cell(sheet))).fold(0, usize::max)
    };
    let fixed = [
        ("source", widest(|sheet| sheet.source.clone())),
        (marks.result_title(), 0),
        ("verdict", widest(SubmissionResult::status)),
        ("cause", widest(cause_cell)),
        ("time, s", 0),
        ("memory, MiB", 0),
    ];
    let titles = fixed.map(|(title, width)| (title.to_string(), width));
    for (column, (title, width)) in
        (0..).zip(titles.into_iter().chain(marks.group_titles().map(|title| (title, 0))))
    {
        page.set_column_width(
            column,
            width.max(measure_text_width(&title)).min(WIDEST) as f64 + 2.0,
        )?;
        page.write_string_with_format(0, column, title, &Format::new().set_bold())?;
    }
    for (line, sheet) in (1..).zip(marks.sheets) {
        write_line(page, line, sheet)?;
    }
    Ok(book.save_to_buffer()?)
}

fn write_line(page: &mut Worksheet, line: u32, sheet: &SubmissionResult) -> Result<()> {
    let (text, number) = (plain().set_text_wrap(), |form| plain().set_num_format(form));
    page.write_string_with_format(line, SOURCE, &sheet.source, &text)?;
    if let Some((result, _)) = sheet.result() {
        page.write_number_with_format(line, RESULT, result, &number("0"))?;
    }
    page.write_string_with_format(line, VERDICT, sheet.status(), &painted(sheet.verdict()))?;
    let cause: String = cause_cell(sheet).chars().take(20 * WIDEST).collect();
    // Not every spreadsheet makes room for wrapped text by itself.
    let lines =
        textwrap::wrap(&cause, WIDEST).len().max(textwrap::wrap(&sheet.source, WIDEST).len());
    page.set_row_height(line, LINE_POINTS * lines as f64)?;
    page.write_string_with_format(line, CAUSE, cause, &text)?;
    if let Some((seconds, mib)) = usage(&sheet.rows) {
        page.write_number_with_format(line, TIME, seconds, &number("0.000"))?;
        page.write_number_with_format(line, MEMORY, mib, &number("0.0"))?;
    }
    for (column, row) in (MEMORY + 1..).zip(&sheet.rows) {
        if let Some(verdict) = row.verdict {
            page.write_string_with_format(
                line,
                column,
                verdict.to_string(),
                &painted(row.verdict),
            )?;
        }
    }
    Ok(())
}

fn plain() -> Format {
    Format::new().set_align(FormatAlign::Top)
}

/// Green, amber or red as on a terminal, and grey where there is no verdict.
fn painted(verdict: Option<Verdict>) -> Format {
    plain().set_align(FormatAlign::Center).set_background_color(match verdict {
        None => 0xD9D9D9,
        Some(Verdict::Accepted) => 0xC6EFCE,
        Some(verdict) if verdict.is_over_a_limit() => 0xFFEB9C,
        Some(_) => 0xFFC7CE,
    })
}
