//! How a compiler passes an option to the linker.

/// The compiler that runs the linker. Each compiler has its own syntax for linker options.
#[derive(Clone, Copy)]
pub enum LinkerDriver {
    Cc,
    Rustc,
}

impl LinkerDriver {
    /// Returns the compiler flag that passes `option` to the link step.
    pub(super) fn linker_option(self, option: String) -> String {
        match self {
            LinkerDriver::Cc => option,
            LinkerDriver::Rustc => format!("-Clink-arg={option}"),
        }
    }
}
