//! The size of a compiled program's static arrays.

use std::fs;
use std::path::Path;

use object::{Object, ObjectSection};

/// 0 if `program` is not one that can be read.
pub fn static_bytes(program: &Path) -> u64 {
    let bytes = fs::read(program).unwrap_or_default();
    let Ok(image) = object::File::parse(&*bytes) else { return 0 };
    image.sections().filter(|section| section.kind().is_bss()).map(|section| section.size()).sum()
}
