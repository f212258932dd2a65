//! The report as CSV.

use anyhow::Result;

use super::columns::{ReportTarget, columns};
use super::contents::Report;

pub fn for_stdout(report: &Report) -> Result<Vec<u8>> {
    render(report, ReportTarget::CsvStdout)
}

/// The file starts with a byte-order mark, without which Excel does not recognise UTF-8.
pub fn for_file(report: &Report) -> Result<Vec<u8>> {
    Ok(["\u{FEFF}".into(), render(report, ReportTarget::CsvFile)?].concat())
}

fn render(report: &Report, format: ReportTarget) -> Result<Vec<u8>> {
    let columns = columns(report, &report.rows(), format);
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(columns.iter().map(|column| escape_formula(&column.title)))?;
    for row in 0..columns[0].cells.len() {
        let cells = columns.iter().map(|column| column.cells[row].plain_text());
        writer.write_record(cells.map(|cell| escape_formula(&cell)))?;
    }
    Ok(writer.into_inner()?)
}

/// Puts an apostrophe before text that starts like a formula, so that a spreadsheet does not
/// evaluate it.
fn escape_formula(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
