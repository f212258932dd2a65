//! Measures the static arrays of a compiled program.

use std::fs;
use std::path::Path;

use object::{Object, ObjectSection};

/// Returns the size in bytes of the zero-initialised data of `program`, or 0 if the file cannot be
/// read as an executable.
pub fn static_size(program: &Path) -> u64 {
    let bytes = fs::read(program).unwrap_or_default();
    let Ok(executable) = object::File::parse(&*bytes) else { return 0 };
    let zeroed = executable.sections().filter(|section| section.kind().is_bss());
    zeroed.map(|section| section.size()).sum()
}
