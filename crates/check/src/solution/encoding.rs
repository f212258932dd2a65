//! Converts a source file to UTF-8 from the encoding in which an editor saved it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Returns the texts to try compiling, the likeliest first. Converted texts are UTF-8 with no
/// byte-order mark.
///
/// A legacy code page can only be guessed, but a wrong guess changes nothing outside comments,
/// names and strings. For such a file the last candidate is the unconverted `bytes`, because some
/// programs rely on each letter being one byte.
pub fn candidate_texts(bytes: &[u8]) -> Vec<Vec<u8>> {
    // DOS editors end a file with Ctrl-Z.
    let convert = |from: &'static Encoding| from.decode(bytes).0.trim_end_matches('\x1A').into();
    if let Some(encoding) = unicode_encoding(bytes) {
        return vec![convert(encoding)];
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // A few words are too little for a reliable guess. The problem comes from a Russian olympiad,
    // so try the guess that favours Cyrillic code pages first.
    let russian_guess = detector.guess(Some(b"ru"), Utf8Detection::Deny);
    let neutral_guess = detector.guess(None, Utf8Detection::Deny);
    let mut texts = vec![convert(russian_guess), convert(neutral_guess), bytes.to_vec()];
    texts.dedup();
    texts
}

/// Returns the likeliest of the [`candidate_texts`].
pub fn decode(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&candidate_texts(bytes)[0]).into_owned()
}

/// Recognises UTF-8 and UTF-16, with or without a byte-order mark.
fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // Source code is mostly ASCII, and in UTF-16 every other byte of ASCII text is zero.
    let [even_zeros, odd_zeros] =
        [0, 1].map(|start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count());
    if even_zeros.max(odd_zeros) > bytes.len() / 16 {
        Some(if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE })
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "// Решение задачи: перебираем все отрезки\r\nint main() { return 0; }\r\n";
    let marked = format!("\u{FEFF}{text}");
    let mut saved = vec![text.into(), marked.clone().into(), format!("{text}\x1A").into()];
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        saved.extend([text, &marked].map(|t| t.encode_utf16().flat_map(to_bytes).collect()));
    }
    let pages = [encoding_rs::WINDOWS_1251, encoding_rs::IBM866, encoding_rs::KOI8_R];
    saved.extend(pages.map(|page| page.encode(text).0.into_owned()));
    for bytes in saved {
        assert_eq!(String::from_utf8_lossy(&candidate_texts(&bytes)[0]), text, "{bytes:?}");
    }
}

#[test]
fn a_letter_that_ends_in_a_backslash_byte_stays_one_letter() {
    let text = "// 答えを計算して表示する機能\nint main() {}\n";
    let saved = encoding_rs::SHIFT_JIS.encode(text).0;
    assert!(saved.contains(&b'\\') && candidate_texts(&saved).contains(&text.into()));
}
