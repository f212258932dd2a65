//! Finds out which C or C++ compiler is installed, and the newest standard that it supports.

use std::collections::BTreeMap;
use std::fs;
use std::sync::Mutex;

use anyhow::Result;

use crate::solution::build_context::BuildContext;
use crate::solution::tools::Compiler;

#[derive(Clone)]
pub struct Toolchain {
    pub compiler: Compiler,
    /// The flag that selects the newest supported standard.
    pub standard: &'static str,
    pub is_clang: bool,
    /// Whether the compiler builds for Microsoft's libraries.
    pub is_msvc: bool,
}

/// Describes how to look for the toolchain of C or of C++.
pub struct ToolchainSearch {
    gcc_name: &'static str,
    pub extension: &'static str,
    /// The flags for the standards to try, the newest first.
    pub standards: &'static [&'static str],
}

pub const C_SEARCH: ToolchainSearch =
    ToolchainSearch { gcc_name: "gcc", extension: "c", standards: &[""] };

pub const CPP_SEARCH: ToolchainSearch = ToolchainSearch {
    gcc_name: "g++",
    extension: "cpp",
    // Older compilers know a standard only by the name that it had as a draft.
    standards: &[
        "-std=gnu++20",
        "-std=gnu++2a",
        "-std=gnu++17",
        "-std=gnu++1z",
        "-std=gnu++14",
        "-std=gnu++1y",
        "-std=gnu++11",
        "-std=gnu++0x",
    ],
};

impl ToolchainSearch {
    /// Returns the toolchain. The result is cached, so a whole class needs only one search.
    pub fn find(&self, context: &BuildContext) -> Result<Toolchain> {
        static CACHE: Mutex<BTreeMap<&str, Toolchain>> = Mutex::new(BTreeMap::new());
        let cache = || CACHE.lock().expect("no thread panics while holding the lock");
        if let Some(toolchain) = cache().get(self.gcc_name) {
            return Ok(toolchain.clone());
        }
        let Some(mut toolchain) = self.identify(context, &context.compiler)? else {
            // Use the compiler anyway. If it is broken, its own error will say how.
            let compiler = context.compiler.clone();
            let standard = self.standards[0];
            return Ok(Toolchain { compiler, standard, is_clang: false, is_msvc: false });
        };
        // Judges use GCC, so it is preferred to clang. The exception is --sanitize, because
        // Homebrew's GCC has no sanitizers on Apple's processors.
        if toolchain.is_clang && context.sanitize_flags.is_none() && !context.is_compiler_chosen {
            toolchain = self.find_real_gcc(context)?.unwrap_or(toolchain);
        }
        cache().insert(self.gcc_name, toolchain.clone());
        Ok(toolchain)
    }

    /// On a Mac even `g++` is clang, and the real GCC has a name such as `g++-14`.
    fn find_real_gcc(&self, context: &BuildContext) -> Result<Option<Toolchain>> {
        let versioned = (7..=30).rev().map(|version| format!("{}-{version}", self.gcc_name));
        for name in versioned.chain([self.gcc_name.into()]) {
            if let Ok(compiler) = Compiler::find(name.as_ref(), context.language_name)
                && let Some(toolchain) = self.identify(context, &compiler)?
                && !toolchain.is_clang
            {
                return Ok(Some(toolchain));
            }
        }
        Ok(None)
    }

    /// Asks `compiler` for its predefined macros, under one standard after another. Returns `None`
    /// if it fails under all of them.
    fn identify(&self, context: &BuildContext, compiler: &Compiler) -> Result<Option<Toolchain>> {
        let dir = context.dir;
        let probe = dir.write(format!("probe.{}", self.extension), "#include <stdio.h>\n")?;
        for &standard in self.standards {
            let mut command = compiler.command();
            command.args(standard.split_whitespace()).args(["-dM", "-E"]).arg(&probe);
            command.arg("-o").arg(dir.path_for_compiler("macros"));
            if dir.run_compiler(&mut command)?.succeeded {
                let macros = fs::read_to_string(dir.path("macros")).unwrap_or_default();
                return Ok(Some(Toolchain {
                    compiler: compiler.clone(),
                    standard,
                    is_clang: macros.contains(" __clang__ "),
                    is_msvc: macros.contains(" _MSC_VER "),
                }));
            }
        }
        Ok(None)
    }
}
