//! The text of a contest file, and the places in it that error messages name.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};

const MAX_SHOWN_CHARACTERS: usize = 60;

pub struct SourceText {
    pub path: PathBuf,
    pub text: String,
}

impl SourceText {
    /// Reads UTF-8, or the UTF-16 that Windows PowerShell writes for `gen config > FILE`.
    pub fn read(path: &Path) -> Result<SourceText> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {path:?}"))?;
        let from_utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
            let (pairs, odd_byte) = bytes.as_chunks();
            let text = String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>());
            let text = text.ok().filter(|_| odd_byte.is_empty());
            text.with_context(|| format!("{path:?} is damaged UTF-16 text; save it as UTF-8"))
        };
        let text = match &bytes[..] {
            [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
            [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => match str::from_utf8(rest) {
                Ok(text) => text.into(),
                Err(error) => {
                    let line = line_number(&rest[..error.valid_up_to()]);
                    return Err(anyhow!(
                        "{path:?}, line {line}: not UTF-8; save the file as UTF-8"
                    ));
                }
            },
        };
        Ok(SourceText { path: path.into(), text })
    }

    /// Returns the line that contains the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> &str {
        self.text.lines().nth(self.line_number_at(offset) - 1).unwrap_or_default()
    }

    /// Names the file and the line that contains the byte at `offset`, and quotes that line.
    pub fn place(&self, offset: usize) -> String {
        let code = self.line_at(offset).split(" #").next().unwrap_or_default().trim();
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        let shown: String = code.chars().map(printable).take(MAX_SHOWN_CHARACTERS).collect();
        format!("{:?}, line {} ({shown})", self.path, self.line_number_at(offset))
    }

    fn line_number_at(&self, offset: usize) -> usize {
        line_number(&self.text.as_bytes()[..offset.min(self.text.len())])
    }
}

/// Returns the number of the line in which `start` ends.
fn line_number(start: &[u8]) -> usize {
    start.split(|&byte| byte == b'\n').count()
}
