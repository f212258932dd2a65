//! Source files as editors save them.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The forms in which to offer `bytes` to a compiler, the likeliest first.
///
/// They are UTF-8 with no byte-order mark. A legacy code page is only a guess, but one that can
/// change nothing outside comments, names and strings. Such a file is last offered as it is, for
/// programs that count on a letter being one byte.
pub fn forms(bytes: &[u8]) -> Vec<Vec<u8>> {
    // DOS editors end a file with Ctrl-Z.
    let convert = |from: &'static Encoding| from.decode(bytes).0.trim_end_matches('\x1A').into();
    if let Some(known) = Encoding::for_bom(bytes).map(|found| found.0).or_else(|| unmarked(bytes)) {
        return vec![convert(known)];
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // A few words are too little to go on, so lean first towards the problem's home.
    let guesses = [Some(&b"ru"[..]), None].map(|home| detector.guess(home, Utf8Detection::Deny));
    let mut forms = vec![convert(guesses[0]), convert(guesses[1]), bytes.to_vec()];
    forms.dedup();
    forms
}

/// The likeliest form.
pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&forms(bytes)[0]).into_owned()
}

/// Code is largely ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked(bytes: &[u8]) -> Option<&'static Encoding> {
    let [even, odd] =
        [0, 1].map(|start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count());
    if even.max(odd) > bytes.len() / 16 {
        Some(if odd > even { UTF_16LE } else { UTF_16BE })
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}

#[test]
fn every_saved_form_gives_the_same_text() {
    let text = "// Решение задачи: перебираем все отрезки\r\nint main() { return 0; }\r\n";
    let marked = format!("\u{FEFF}{text}");
    let mut saved = vec![text.into(), marked.clone().into(), format!("{text}\x1A").into()];
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        saved.extend([text, &marked].map(|t| t.encode_utf16().flat_map(to_bytes).collect()));
    }
    let pages = [encoding_rs::WINDOWS_1251, encoding_rs::IBM866, encoding_rs::KOI8_R];
    saved.extend(pages.map(|page| page.encode(text).0.into_owned()));
    for bytes in saved {
        assert_eq!(String::from_utf8_lossy(&forms(&bytes)[0]), text, "{bytes:?}");
    }
}

#[test]
fn a_letter_that_ends_in_a_backslash_byte_stays_one_letter() {
    let text = "// 答えを計算して表示する機能\nint main() {}\n";
    let saved = encoding_rs::SHIFT_JIS.encode(text).0;
    assert!(saved.contains(&b'\\') && forms(&saved).contains(&text.into()));
}
