//! The report as an Excel workbook. Text is stored as text, so a name cannot become a formula.

use anyhow::Result;
use console::measure_text_width;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet};

use super::cell::Cell;
use super::columns::{Column, ReportTarget, columns};
use super::contents::Report;
use crate::runner::Verdict;
use crate::text;

/// A column is at most this many characters wide. Longer text wraps.
const MAX_COLUMN_WIDTH: usize = 40;
const MAX_TEXT_LENGTH: usize = 1200;
const POINTS_PER_LINE: f64 = 15.0;
const POINTS_PER_CHARACTER: f64 = 8.0;
/// Excel does not accept a taller row.
const MAX_ROW_POINTS: f64 = 409.0;
const MARGIN_INCHES: f64 = 0.4;

pub fn for_file(report: &Report) -> Result<Vec<u8>> {
    let columns = columns(report, &report.rows(), ReportTarget::Workbook);
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Marks")?.set_freeze_panes(1, 1)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
    // Passing -1 leaves a margin at its default.
    sheet.set_margins(MARGIN_INCHES, MARGIN_INCHES, -1.0, -1.0, -1.0, -1.0);
    let rotated_titles = columns.iter().filter(|column| column.is_for_group);
    let longest =
        rotated_titles.map(|column| measure_text_width(&column.title)).fold(0, usize::max);
    sheet.set_row_height(0, POINTS_PER_CHARACTER * longest.clamp(3, MAX_COLUMN_WIDTH) as f64)?;
    for (position, column) in (0..).zip(&columns) {
        write_column(sheet, position, column)?;
    }
    // Not every spreadsheet program makes a row taller to fit wrapped text.
    for index in 0..columns[0].cells.len() {
        let texts = columns.iter().map(|column| shortened_text(&column.cells[index]));
        let lines =
            texts.map(|text| textwrap::wrap(&text, MAX_COLUMN_WIDTH).len()).fold(1, usize::max);
        sheet.set_row_height(
            index as u32 + 1,
            (POINTS_PER_LINE * lines as f64).min(MAX_ROW_POINTS),
        )?;
    }
    Ok(workbook.save_to_buffer()?)
}

fn write_column(sheet: &mut Worksheet, position: u16, column: &Column) -> Result<()> {
    let title = match &column.cells[0] {
        Cell::Measurement { unit, .. } => format!("{}, {unit}", column.title),
        _ => column.title.clone(),
    };
    let mut width = column.cells.iter().map(shown_width).fold(2, usize::max);
    let mut format = bordered().set_bold();
    if column.is_for_group {
        // There is a column for every subtask or input. Rotating their titles keeps them narrow, so
        // that the sheet prints on one page's width at a readable size.
        format = format.set_rotation(90).set_align(FormatAlign::Center);
    } else {
        width = width.max(measure_text_width(&title));
    }
    sheet.set_column_width(position, width.min(MAX_COLUMN_WIDTH) as f64 + 3.0)?;
    sheet.write_string_with_format(0, position, title, &format)?;
    for (row, cell) in (1..).zip(&column.cells) {
        write_cell(sheet, row, position, cell)?;
    }
    Ok(())
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell) -> Result<()> {
    let format = bordered().set_align(FormatAlign::Top);
    match *cell {
        // The maximum is part of the format, so the cell is still a number that can be summed.
        Cell::OutOf(Some((number, maximum))) => {
            let format = format.set_num_format(format!("0\" / {maximum}\""));
            sheet.write_number_with_format(row, column, number, &format)?
        }
        Cell::Integer(Some(number)) => {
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

fn bordered() -> Format {
    Format::new().set_border(FormatBorder::Thin).set_border_color(0xBFBFBF)
}

fn shown_width(cell: &Cell) -> usize {
    match cell {
        Cell::OutOf(Some((number, maximum))) => format!("{number} / {maximum}").len(),
        _ => shortened_text(cell).lines().map(measure_text_width).fold(0, usize::max),
    }
}

fn shortened_text(cell: &Cell) -> String {
    text::to_nfc(&cell.plain_text()).chars().take(MAX_TEXT_LENGTH).collect()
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
