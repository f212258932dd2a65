//! Drops a byte-order mark and turns UTF-16 into UTF-8, as a stream.

use std::io::{self, Chain, Cursor, Read};

type Pairing = fn([u8; 2]) -> u16;

/// How many bytes are looked at to tell the encoding: enough to get past a heading.
const SNIFFED: u64 = 4096;

pub struct Decoder<'a> {
    source: Chain<Cursor<Vec<u8>>, &'a mut dyn Read>,
    /// How two bytes make a code unit, if the source is UTF-16.
    utf16: Option<Pairing>,
    /// Text converted from UTF-16 and not yet handed on.
    converted: Cursor<Vec<u8>>,
}

impl<'a> Decoder<'a> {
    /// Tells the encoding from the first bytes of `source`.
    pub fn new(source: &'a mut dyn Read) -> io::Result<Decoder<'a>> {
        let mut start = Vec::new();
        source.take(SNIFFED).read_to_end(&mut start)?;
        let (mark, utf16): (usize, Option<Pairing>) = match start[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                let message = "the text is UTF-32; save it as UTF-8";
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            }
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
            _ => (0, unmarked(&start)),
        };
        let source = Cursor::new(start.split_off(mark)).chain(source);
        Ok(Decoder { source, utf16, converted: Cursor::default() })
    }

    /// Half a code unit becomes U+FFFD. So does each half of a surrogate pair, which loses
    /// nothing: no digit or space lies beyond the basic plane.
    fn convert_more(&mut self, pairing: Pairing) -> io::Result<()> {
        let mut bytes = Vec::new();
        self.source.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
        let decode = |unit: &[u8]| match *unit {
            [first, second] => char::from_u32(pairing([first, second]).into()),
            _ => None,
        };
        let text = bytes.chunks(2).map(|unit| decode(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
        self.converted = Cursor::new(text.collect::<String>().into_bytes());
        Ok(())
    }
}

/// A heading may be in any script, but what follows it is ASCII, which in UTF-16 is half zeros.
fn unmarked(start: &[u8]) -> Option<Pairing> {
    start.windows(4).step_by(2).find_map(|units| match *units {
        [1..=0x7F, 0, 1..=b'9', 0] => Some(u16::from_le_bytes as Pairing),
        [0, 1..=0x7F, 0, 1..=b'9'] => Some(u16::from_be_bytes as Pairing),
        _ => None,
    })
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.utf16 {
            None => self.source.read(buffer),
            Some(pairing) => {
                if self.converted.position() == self.converted.get_ref().len() as u64 {
                    self.convert_more(pairing)?;
                }
                self.converted.read(buffer)
            }
        }
    }
}
