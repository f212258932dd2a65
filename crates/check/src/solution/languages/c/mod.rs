//! C and C++. Whichever compiler is installed, it is made to accept what a judge's GCC accepts.

mod toolchain;

use std::fs;
use std::path::{self, Path};

use anyhow::{Result, bail};

use self::toolchain::Toolchain;
use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::encoding;
use crate::solution::language::{Language, SourcePatterns};
use crate::solution::pattern::Pattern;
use crate::system::{self, LinkerDriver};

pub const C: Language = Language {
    name: "C",
    extensions: &["c"],
    header_extensions: &["h", "hh", "hpp", "inc"],
    compiler: "cc",
    compiler_variable: Some("CC"),
    compiler_cache: None,
    compiles_in_place: true,
    dialects: &[""],
    // The sanitizers' memory map can clash with a program that is loaded at a random address, which
    // -no-pie prevents.
    sanitize_flags: "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -no-pie",
    // A judge does not punish a memory leak. An abort should show where it came from.
    default_environment: &[
        ("ASAN_OPTIONS", "detect_leaks=0:handle_abort=1"),
        ("UBSAN_OPTIONS", "print_stacktrace=1"),
    ],
    empty_program: "#include <stdio.h>\nint main(void) { return 0; }\n",
    build: |context| build(context, &toolchain::C_SEARCH),
    source_patterns: SourcePatterns {
        has_entry_point: |text| Pattern::new(r"\b(_t|w)?main\s*\(").is_match(text),
        imports: Pattern::new(r#"#\s*include\s*"(.*)\.\w+""#),
        definitions: Pattern::new(r"\bclass (\w+)"),
        opens_file: Pattern::new(r"\b(f|fre)?open(_s)? *\(|\bifstream\b"),
        ..SourcePatterns::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"(undefined reference .*)|^(.*(?:\berror\b|Error:).*)"),
        array_too_large: Pattern::new(
            "size of (array|variable) .* (is too large|exceeds)|array is too large",
        ),
        // These match a warning's tag, which is the same in every locale.
        suspicious_warnings: &[
            Pattern::new(r"^(.*\[-Wreturn-type\])"),
            Pattern::new(
                "^(.*\\[-W(?:format=?|aggressive-loop-optimizations|array-bounds=?|overflow|\
                 integer-overflow|div-by-zero|division-by-zero)\\])\r?$",
            ),
        ],
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        report_start: Pattern::new(
            ": runtime error: |Error: attempt to|Error: elements in|Assertion '|\
             ERROR: AddressSanitizer",
        ),
        report_noise: Pattern::new(" at pc 0x.*"),
        stack_frame: Pattern::new(r"^\s*#|^SUMMARY"),
        error: Pattern::new(
            "throwing an instance of '(.*)'|uncaught exception of type (.*)|\
             ERROR: (AddressSanitizer: \\S+)|: runtime error: (.*)|(Assertion .*)|\
             ^Error: (attempt to .*|elements in .*)|(std::bad_alloc)",
        ),
        out_of_memory: Pattern::new(
            "std::bad_alloc|AddressSanitizer: (out-of-memory|allocation-size|requested)",
        ),
        failed_to_start: Pattern::new(
            "error while loading shared libraries|Library not loaded|\
             Shadow memory range interleaves|ReserveShadowMemoryRange failed",
        ),
        ..CrashPatterns::NONE
    },
};

pub const CPP: Language = Language {
    name: "C++",
    extensions: &["cpp", "cc", "cxx", "c++", "C"],
    compiler: "c++",
    compiler_variable: Some("CXX"),
    empty_program: "#include <vector>\nint main() { return 0; }\n",
    build: |context| build(context, &toolchain::CPP_SEARCH),
    ..C
};

/// The two warnings reveal bugs that may go unnoticed on the author's machine: a missing `return`,
/// and a wrong `printf` format.
const FLAGS: &str = "-O2 -DONLINE_JUDGE -Wreturn-type -Wformat";

/// These flags make clang and libc++ accept code that GCC and its library accept.
const CLANG_FLAGS: &str = "-Wno-error=c++11-narrowing -Wno-register \
    -Wno-reserved-user-defined-literal -Wno-error=return-type -Wno-error=implicit-int \
    -Wno-error=implicit-function-declaration -D_LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE \
    -D_LIBCPP_ENABLE_CXX17_REMOVED_BINDERS -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION";

/// Captures the header's name from clang's error about a header that only GCC's library has.
const MISSING_GCC_HEADER: Pattern = Pattern::new(
    r"'((?:ext/(?:pb_ds/|rope|numeric|algorithm)|bits/extc|tr[12]/)\S*)' file not found",
);

fn build(context: &BuildContext, search: &toolchain::ToolchainSearch) -> Result<BuiltProgram> {
    let Toolchain { compiler, standard, is_clang, is_msvc } = search.find(context)?;
    let context = &BuildContext { compiler, ..context.clone() };
    let dir = context.dir;
    let clang_flags = if is_clang { CLANG_FLAGS } else { "" };
    let mut cc = context.compiler_command(&format!("{standard} {FLAGS} {clang_flags}"));
    if context.sanitize_flags.is_some() {
        cc.arg("-include").arg(dir.write("checked.h", include_str!("checked.h"))?);
    }
    for helper in &context.helpers {
        cc.arg("-iquote").args(path::absolute(&helper.original)?.parent());
    }
    // This folder is searched last, so our header is used only if the compiler has none.
    dir.write("headers/bits/stdc++.h", include_str!("stdc++.h"))?;
    cc.arg("-idirafter").arg(dir.path_for_compiler("headers"));
    cc.arg("-iquote").arg(context.source_folder()?);
    cc.args(system::link_flags(LinkerDriver::Cc, &context.compiler.path, context.limits.stack));
    cc.args(context.source_and_helper_paths()).arg("-o").arg(context.executable_path());
    if dir.sandbox.is_some() {
        // ccache could not write to its cache.
        cc.env("CCACHE_DISABLE", "1");
        let source = fs::read(&context.source.original).unwrap_or_default();
        if encoding::decode(&source).contains("tmpfile") {
            cc.arg(dir.write(
                Path::new("tmpfile").with_extension(search.extension),
                include_str!("tmpfile.c"),
            )?);
        }
    }
    cc.args((!is_msvc).then_some("-lm")).args(context.user_flags);

    let mut output = context.compile(&mut cc)?;
    if let Some(header) = MISSING_GCC_HEADER.capture(&output.text) {
        bail!("the source includes <{header}>, which only GCC has. Install GCC, or set CXX to it");
    }
    if standard != search.standards[0] {
        output.remark =
            Some(format!("{:?} is old, and was run with {standard}", context.compiler.path));
    }
    Ok(BuiltProgram {
        has_linked_stack: system::LINKER_SETS_STACK_SIZE,
        ..context.built_executable(output)?
    })
}
