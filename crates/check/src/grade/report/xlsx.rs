//! The report as an Excel workbook. Text is stored as text, so a name cannot become a formula.

use anyhow::Result;
use console::measure_text_width;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet};

use super::cell::Cell;
use super::columns::{Column, ReportFormat, columns};
use super::contents::Report;
use crate::runner::Verdict;

/// A column is at most this many characters wide. Longer text wraps.
const MAX_COLUMN_WIDTH: usize = 60;
const MAX_TEXT_LENGTH: usize = 20 * MAX_COLUMN_WIDTH;
const POINTS_PER_LINE: f64 = 15.0;

pub fn for_file(report: &Report) -> Result<Vec<u8>> {
    let columns = columns(report, ReportFormat::Workbook);
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Marks")?.set_freeze_panes(1, 1)?;
    for (position, column) in (0..).zip(&columns) {
        write_column(sheet, position, column)?;
    }
    // Not every spreadsheet program makes a row taller to fit wrapped text.
    for index in 0..columns[0].cells.len() {
        let texts = columns.iter().map(|column| shortened_text(&column.cells[index]));
        let lines =
            texts.map(|text| textwrap::wrap(&text, MAX_COLUMN_WIDTH).len()).fold(1, usize::max);
        sheet.set_row_height(index as u32 + 1, POINTS_PER_LINE * lines as f64)?;
    }
    Ok(workbook.save_to_buffer()?)
}

fn write_column(sheet: &mut Worksheet, position: u16, column: &Column) -> Result<()> {
    let title = match &column.cells[0] {
        Cell::Measurement { unit, .. } => format!("{}, {unit}", column.title),
        _ => column.title.clone(),
    };
    let widths = column.cells.iter().map(|cell| measure_text_width(&cell.plain_text()));
    let width = widths.fold(measure_text_width(&title), usize::max).min(MAX_COLUMN_WIDTH);
    sheet.set_column_width(position, width as f64 + 2.0)?;
    sheet.write_string_with_format(0, position, title, &Format::new().set_bold())?;
    for (row, cell) in (1..).zip(&column.cells) {
        write_cell(sheet, row, position, cell)?;
    }
    Ok(())
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell) -> Result<()> {
    let format = Format::new().set_align(FormatAlign::Top);
    match *cell {
        Cell::Integer(Some(number)) | Cell::OutOf(Some((number, _))) => {
            sheet.write_number_with_format(row, column, number, &format.set_num_format("0"))?
        }
        Cell::Measurement { value: Some(value), decimals, .. } => {
            let format = format.set_num_format(format!("{:.decimals$}", 0.0));
            sheet.write_number_with_format(row, column, value, &format)?
        }
        Cell::Verdict { verdict, ref text } => {
            let format =
                format.set_align(FormatAlign::Center).set_background_color(colour(verdict));
            sheet.write_string_with_format(row, column, text, &format)?
        }
        _ => sheet.write_string_with_format(
            row,
            column,
            shortened_text(cell),
            &format.set_text_wrap(),
        )?,
    };
    Ok(())
}

fn shortened_text(cell: &Cell) -> String {
    cell.plain_text().chars().take(MAX_TEXT_LENGTH).collect()
}

fn colour(verdict: Option<Verdict>) -> u32 {
    const GREY: u32 = 0xD9D9D9;
    const GREEN: u32 = 0xC6EFCE;
    const AMBER: u32 = 0xFFEB9C;
    const RED: u32 = 0xFFC7CE;
    match verdict {
        None => GREY,
        Some(Verdict::Accepted) => GREEN,
        Some(verdict) if verdict.is_over_a_limit() => AMBER,
        Some(_) => RED,
    }
}
