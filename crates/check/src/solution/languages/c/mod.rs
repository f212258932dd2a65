//! C and C++, as GCC on a judge takes them, whichever compiler is here.

mod toolchain;

use std::process::Command;

use anyhow::{Result, bail};

use self::toolchain::Toolchain;
use super::{Language, Modules};
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::workshop::Workshop;
use crate::system::{self, LinkerDriver};

pub const C: Language = Language {
    name: "C",
    extensions: &["c"],
    compiler: "cc",
    variable: Some("CC"),
    build: |shop| build(shop, &[""]),
    runtime: Runtime {
        report: Some(
            ": runtime error: |Error: attempt to|Error: elements in|Assertion '|ERROR: AddressSanitizer",
        ),
        error: r"throwing an instance of '(.*)'|uncaught exception of type (.*)|ERROR: (AddressSanitizer: \S+)|: runtime error: (.*)|(Assertion .*)|^Error: (attempt to .*|elements in .*)|(std::bad_alloc)",
        out_of_memory: "std::bad_alloc|AddressSanitizer: (out-of-memory|allocation-size|requested)",
        not_started: Some(
            "error while loading shared libraries|Library not loaded|Shadow memory range interleaves|ReserveShadowMemoryRange failed",
        ),
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| pattern::holds(r"\b(_t|w)?main\s*\(", text),
        imports: r#"#\s*include\s*"(.*)\.\w+""#,
        any_can_run: false,
    },
    in_place: true,
    probe: "#include <stdio.h>\nint main(void) { return 0; }\n",
};

pub const CPP: Language = Language {
    name: "C++",
    extensions: &["cpp", "cc", "cxx", "c++", "C"],
    compiler: "c++",
    variable: Some("CXX"),
    build: build_cpp,
    probe: "#include <vector>\nint main() { return 0; }\n",
    ..C
};

/// The newest first, each also under the name that it had as a draft.
const STANDARDS: [&str; 8] = [
    "-std=gnu++20",
    "-std=gnu++2a",
    "-std=gnu++17",
    "-std=gnu++1z",
    "-std=gnu++14",
    "-std=gnu++1y",
    "-std=gnu++11",
    "-std=gnu++0x",
];

/// The two warnings tell of slips that work by luck at home: a missing `return`, and `%I64d`.
const USUAL: &str = "-O2 -DONLINE_JUDGE -Wreturn-type -Wformat";

/// The sanitizers' memory map can clash with a program that is loaded at a random address.
const CHECKED: &str = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -no-pie";

/// What GCC and its library let pass, and clang and libc++ would refuse.
const AS_LENIENT_AS_GCC: &str = "-Wno-error=c++11-narrowing -Wno-register \
    -Wno-reserved-user-defined-literal -Wno-error=return-type -Wno-error=implicit-int \
    -Wno-error=implicit-function-declaration -D_LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE \
    -D_LIBCPP_ENABLE_CXX17_REMOVED_BINDERS -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION";

fn build_cpp(shop: &mut Workshop) -> Result<Command> {
    let built = build(shop, &STANDARDS);
    if let Some(header) = pattern::find(r"'((?:ext|bits|tr[12])/\S+)' file not found", &shop.said)
        && pattern::holds("^(ext/(pb_ds/|rope|numeric|algorithm)|bits/extc|tr[12]/)", header)
    {
        bail!("it includes <{header}>, which only GCC has. Install GCC, or name it in CXX");
    }
    built
}

fn build(shop: &mut Workshop, standards: &[&'static str]) -> Result<Command> {
    let Toolchain { compiler, standard, is_clang, is_msvc } = Toolchain::find(shop, standards)?;
    shop.compiler = compiler;
    if standard != standards[0] {
        shop.remark = Some(format!("{:?} is old, and was run with {standard}", shop.compiler[0]));
    }
    let lenient = if is_clang { AS_LENIENT_AS_GCC } else { "" };
    let mut cc = shop.compiler(&format!("{standard} {USUAL} {lenient}"), CHECKED);
    if shop.builder.build_options.sanitize {
        cc.arg("-include").arg(shop.write("checked.h", include_str!("checked.h"))?);
    }
    for folder in &shop.helper_homes {
        cc.arg("-iquote").arg(folder);
    }
    shop.write("headers/bits/stdc++.h", include_str!("stdc++.h"))?;
    cc.arg("-idirafter").arg(shop.name("headers")).arg("-iquote").arg(shop.home()?);
    cc.args(system::link_flags(
        LinkerDriver::Cc,
        shop.compiler[0].as_ref(),
        shop.builder.limits.stack,
    ));
    cc.arg(shop.source()).args(&shop.helpers).arg("-o").arg(shop.name(Workshop::program()));
    shop.link(cc.args((!is_msvc).then_some("-lm")).args(shop.flags()))
}
