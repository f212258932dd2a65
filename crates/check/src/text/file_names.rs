//! Decodes file names that are not UTF-8. An archive from Windows is often unpacked with its names
//! still in a legacy code page.

use std::ffi::OsStr;
use std::path::Path;

use encoding_rs::{Encoding, IBM866, WINDOWS_1251, WINDOWS_1252};

/// Returns `path` as text. Each of its components is decoded by itself.
pub fn decode_path(path: impl AsRef<Path>) -> String {
    let components = path.as_ref().as_os_str().as_encoded_bytes().split(|&byte| byte == b'/');
    let decode = |bytes| match guess_code_page(bytes) {
        Some(code_page) => code_page.decode_without_bom_handling(bytes).0,
        None => String::from_utf8_lossy(bytes),
    };
    components.map(decode).collect::<Vec<_>>().join("/")
}

/// Returns the name of the code page with which [`decode_path`] reads the file name `name`, or `None`
/// for UTF-8. These code pages give each byte its own letter, so two names have the same bytes
/// only if they have the same text and the same code page.
pub fn code_page_of(name: &OsStr) -> Option<&'static str> {
    guess_code_page(name.as_encoded_bytes()).map(Encoding::name)
}

/// A name is too short for the statistics that guess a source's encoding, so this only counts
/// Russian letters.
fn guess_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    str::from_utf8(bytes).err()?;
    // In a Western name, an accented letter stands between ASCII ones.
    if !bytes.windows(2).any(|pair| pair.iter().all(|byte| !byte.is_ascii())) {
        return Some(WINDOWS_1252);
    }
    let russian_letters = |code_page: &&'static Encoding| {
        let text = code_page.decode_without_bom_handling(bytes).0;
        text.chars().filter(|letter| matches!(letter, 'А'..='я' | 'Ё' | 'ё')).count()
    };
    [IBM866, WINDOWS_1251].into_iter().max_by_key(russian_letters)
}
