//! C and C++. Flags and extra headers make the installed compiler accept the code that a judge's
//! GCC accepts. If the compiler still rejects a source, it is tried again with [`dialects`] that
//! imitate the compiler that its author may have used.

mod adapt;
mod dialects;
mod missing_includes;
mod rewrite;
mod toolchain;
mod user_headers;
mod windows_names;

use std::fs;
use std::path::{self, Path};
use std::process::Command;

use anyhow::{Result, bail};

use self::toolchain::Toolchain;
use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::encoding;
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;
use crate::system::{self, LinkerDriver};

pub const C: Language = Language {
    name: "C",
    extensions: &["c"],
    header_extensions: user_headers::EXTENSIONS,
    compiler: "cc",
    compiler_variable: Some("CC"),
    compiler_cache: None,
    compiles_in_place: true,
    dialects: dialects::C_DIALECTS,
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
    scan_rules: SourceScanRules {
        has_entry_point: |text| Pattern::new(r"\b(_t|w)?main\s*\(").is_match(text),
        imports: Pattern::new(r#"#\s*include\s*"(.*)\.\w+""#),
        definitions: Pattern::new(r"\bclass (\w+)"),
        opens_file: Pattern::new(r"\b(f|fre)?open(_s)? *\(|\bifstream\b"),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"(undefined reference .*)|^((?:\S.*)?(?:\berror:|Error:).*)"),
        array_too_large: Pattern::new(
            "size of (array|variable) .* (is too large|exceeds)|array is too large",
        ),
        out_of_memory: Pattern::new(
            "^[^|\n]*?(Killed signal terminated program|virtual memory exhausted|\
             out of memory allocating|: memory exhausted|unable to execute command: Killed|\
             LLVM ERROR: out of memory)",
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
             ^Error: ((?:attempt to|elements in) (?:.* \n)?.*)|(std::bad_alloc)",
        ),
        out_of_memory: Pattern::new(
            "std::bad_alloc|AddressSanitizer: (out-of-memory|allocation-size|requested)",
        ),
        failed_to_start: Pattern::new(
            "error while loading shared libraries|Library not loaded|\
             Shadow memory range interleaves|ReserveShadowMemoryRange failed",
        ),
        explain_error,
        ..CrashPatterns::NONE
    },
};

pub const CPP: Language = Language {
    name: "C++",
    extensions: &["cpp", "cc", "cxx", "c++", "C"],
    compiler: "c++",
    compiler_variable: Some("CXX"),
    dialects: dialects::CPP_DIALECTS,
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

/// Captures the name of a missing header that only recent standard libraries have.
const MISSING_NEW_HEADER: Pattern = Pattern::new(
    "error: '?(format|print|expected|generator|flat_map|flat_set|mdspan|ranges|span|bit|numbers|\
     concepts|compare)(?:: No such file|' file not found)",
);

const MICROSOFT_FORMAT_NOTE: &str = "The source uses %I64d or a similar format, which works only on Windows; a judge may misread it.";

const VOID_MAIN_NOTE: &str =
    "The source has void main, whose exit code is undefined; a judge may call it a runtime error.";

fn explain_error(error: &str) -> Option<&'static str> {
    if Pattern::new(r"\AAddressSanitizer: .*buffer-|with insufficient space for").is_match(error) {
        return Some("an index is outside its array");
    }
    Some(match error.strip_prefix("AddressSanitizer: ")? {
        "SEGV" => "an index is far outside its array, or a pointer is invalid",
        "heap-use-after-free" => "memory is used after it was freed, as when a vector grows",
        _ => return None,
    })
}

fn build(context: &BuildContext, search: &toolchain::ToolchainSearch) -> Result<BuiltProgram> {
    let Toolchain { compiler, standard, is_clang, is_msvc } = search.find(context)?;
    let adapted = adapt::adapt(context, context.language_name == "C")?;
    let context = &BuildContext { compiler, source: adapted.source, ..context.clone() };
    let compiler_flags = if is_clang {
        CLANG_FLAGS
    } else if standard.contains("++2") && context.dialects.changes_standard() {
        // Under an older standard, GCC would not evaluate `a[i] = f()` in C++17's order. Every GCC
        // that knows C++20 has this flag.
        "-fstrong-eval-order"
    } else {
        ""
    };
    let start_command = || -> Result<Command> {
        let mut cc = context.compiler_command(&format!("{standard} {FLAGS} {compiler_flags}"));
        for helper in &context.helpers {
            cc.arg("-iquote").args(path::absolute(&helper.original)?.parent());
        }
        cc.args(&adapted.flags).arg("-iquote").arg(context.source_folder()?);
        if context.dir.sandbox.is_some() {
            // The sandbox would not let ccache write to its cache.
            cc.env("CCACHE_DISABLE", "1");
        }
        Ok(cc)
    };
    let mut cc = start_command()?;
    cc.args(system::link_flags(LinkerDriver::Cc, &context.compiler.path, context.limits.stack));
    cc.args(context.source_and_helper_paths()).arg("-o").arg(context.executable_path());
    if context.dir.sandbox.is_some() {
        let source = fs::read(&context.source.original).unwrap_or_default();
        if encoding::decode(&source).contains("tmpfile") {
            cc.arg(context.dir.write(
                Path::new("tmpfile").with_extension(search.extension),
                include_str!("tmpfile.c"),
            )?);
        }
    }
    cc.args((!is_msvc).then_some("-lm")).args(context.user_flags);

    let mut output = context.compile(&mut cc)?;
    let was_added_by_us = |header: &str| {
        context.dialects.names(&dialects::CPP_HEADERS).any(|it| it == format!("<{header}>"))
    };
    if let Some(header) = MISSING_NEW_HEADER.capture(&output.text)
        && !was_added_by_us(header)
    {
        bail!(
            "the source includes <{header}>, but {:?} is too old to have that header. Install a \
             newer compiler, or set CXX to one",
            context.compiler.path
        );
    }
    if let Some(header) = MISSING_GCC_HEADER.capture(&output.text) {
        bail!("the source includes <{header}>, which only GCC has. Install GCC, or set CXX to it");
    }
    if standard != search.standards[0] {
        output.remark = Some(format!(
            "{:?} does not support the default standard, so it was run with {standard}",
            context.compiler.path
        ));
    }
    let mut built = context.built_executable(output)?;
    built.linker_sets_stack_size = system::LINKER_SETS_STACK_SIZE;
    if adapted.had_void_main {
        built.notes.push(VOID_MAIN_NOTE.into());
    }
    if adapted.had_microsoft_formats && uses_rewritten_format(context, start_command()?)? {
        built.notes.push(MICROSOFT_FORMAT_NOTE.into());
    }
    Ok(built)
}

/// Returns whether a format that we rewrote, such as `%I64d`, remains after preprocessing. Careful
/// authors put `%I64d` under `#ifdef WIN32`, and such a source needs no note.
fn uses_rewritten_format(context: &BuildContext, mut cc: Command) -> Result<bool> {
    cc.args(["-E", "-CC"]).arg(context.source_path()).args(context.user_flags);
    context.dir.run_compiler(cc.arg("-o").arg(context.dir.path_for_compiler("preprocessed")))?;
    let text = fs::read(context.dir.path("preprocessed")).unwrap_or_default();
    Ok(String::from_utf8_lossy(&text).contains(rewrite::FORMAT_MARK))
}
