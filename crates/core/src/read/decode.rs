//! Removes a byte-order mark and converts UTF-16 to UTF-8 while streaming.

use std::io::{self, Chain, Cursor, Read};

/// Which byte of a UTF-16 code unit comes first.
#[derive(Clone, Copy)]
enum Endian {
    Little,
    Big,
}

/// How many bytes are examined to detect the encoding. It is enough to get past a heading.
const DETECTION_BYTES: u64 = 4096;
/// How many bytes of UTF-16 are converted at a time.
const UTF16_BLOCK_BYTES: usize = 1 << 16;

pub struct Decoder<'a> {
    source: Chain<Cursor<Vec<u8>>, &'a mut dyn Read>,
    utf16: Option<Endian>,
    /// The text that has been converted from UTF-16, and how much of it has been read.
    converted: Cursor<Vec<u8>>,
}

impl<'a> Decoder<'a> {
    /// Creates a decoder, and detects the encoding from the first bytes of `source`.
    pub fn new(source: &'a mut dyn Read) -> io::Result<Decoder<'a>> {
        let mut start = Vec::new();
        source.take(DETECTION_BYTES).read_to_end(&mut start)?;
        let (mark, utf16) = match start[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                let message = "the text is UTF-32; save it as UTF-8";
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            }
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(Endian::Little)),
            [0xFE, 0xFF, ..] => (2, Some(Endian::Big)),
            _ => (0, detect_utf16_without_mark(&start)),
        };
        let source = Cursor::new(start.split_off(mark)).chain(source);
        Ok(Decoder { source, utf16, converted: Cursor::default() })
    }

    /// Converts the next block of UTF-16. An odd byte at the end becomes U+FFFD. So does each half
    /// of a surrogate pair, which is harmless because no digit or space needs such a pair.
    fn convert_more(&mut self, endian: Endian) -> io::Result<()> {
        let mut bytes = Vec::with_capacity(UTF16_BLOCK_BYTES);
        self.source.by_ref().take(UTF16_BLOCK_BYTES as u64).read_to_end(&mut bytes)?;
        let units = bytes.chunks_exact(2).map(|pair| match endian {
            Endian::Little => u16::from_le_bytes([pair[0], pair[1]]),
            Endian::Big => u16::from_be_bytes([pair[0], pair[1]]),
        });
        let half = (bytes.len() % 2 == 1).then_some(None);
        let is_ascii = half.is_none() && units.clone().fold(0, |all, unit| all | unit) < 0x80;
        self.converted = Cursor::new(if is_ascii {
            units.map(|unit| unit as u8).collect()
        } else {
            let text = units.map(|unit| char::from_u32(unit.into())).chain(half);
            text.map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER))
                .collect::<String>()
                .into()
        });
        Ok(())
    }
}

/// Detects UTF-16 that has no byte-order mark. A heading may be in any script, but the data after
/// it is ASCII, and in UTF-16 every second byte of ASCII text is zero.
fn detect_utf16_without_mark(start: &[u8]) -> Option<Endian> {
    start.windows(4).step_by(2).find_map(|units| match *units {
        [1..=0x7F, 0, 1..=b'9', 0] => Some(Endian::Little),
        [0, 1..=0x7F, 0, 1..=b'9'] => Some(Endian::Big),
        _ => None,
    })
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.utf16 {
            None => self.source.read(buffer),
            Some(endian) => {
                if self.converted.position() == self.converted.get_ref().len() as u64 {
                    self.convert_more(endian)?;
                }
                self.converted.read(buffer)
            }
        }
    }
}
