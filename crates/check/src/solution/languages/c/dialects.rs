//! The dialects of C and C++. The patterns cover both GCC's and clang's wording of an error.

use super::{missing_includes, windows_names};
use crate::solution::dialect::{Dialect, DialectTrigger};
use crate::solution::regex_pattern::Pattern;

pub const C_DIALECTS: &[Dialect] = &[
    WINDOWS_HEADERS,
    C_HEADERS,
    WINDOWS_C_NAMES,
    GETS,
    WINDOWS_SYNTAX,
    C_17,
    LAX_C,
    OLD_C_LINKING,
    SYSTEM_NAME_CLASHES,
];

/// The standards come last, because another standard may change what a source means.
pub const CPP_DIALECTS: &[Dialect] = &[
    WINDOWS_HEADERS,
    EARLY_MIN_MAX_MACROS,
    CPP_HEADERS,
    WINDOWS_CPP_NAMES,
    WINDOWS_SYNTAX,
    MIXED_MIN_MAX,
    GETS,
    SYSTEM_NAME_CLASHES,
    STD_NAME_CLASHES,
    OWN_LIBRARY_FUNCTIONS,
    LAX_CPP,
    CPP_23,
    CPP_17,
    CPP_14,
    CPP_11,
    CPP_98,
];

const STANDARD_FLAG: Pattern = Pattern::new("^--?(std|ansi)");

const STANDARD: Dialect =
    Dialect { is_standard: true, disabled_by: STANDARD_FLAG, ..Dialect::DEFAULT };

const CPP_23: Dialect = Dialect {
    name: "C++23",
    trigger: DialectTrigger::Errors(Pattern::new(
        "(?i:c\\+\\+2[3b])|error: .*\\b(print|println|contains|byteswap|unreachable|to_underlying|\
         expected<|flat_map|flat_set|zip|enumerate|adjacent|pairwise|chunk|chunk_by|slide|stride|\
         cartesian_product|join_with|fold_left|fold_right|append_range)\\b|\
         error: .*\\b(ranges|views)'|\\(this (auto|const)",
    )),
    // Compilers from before 2024 know this standard only by the name of its draft.
    flags: "-std=gnu++2b",
    note: Some("The source had to be compiled as C++23; a judge may reject it."),
    ..STANDARD
};

/// C++17, C++14 and C++98 are also tried for any error inside the standard library's headers. Such
/// an error is recognised by the folder `c++` in its path.
const CPP_17: Dialect = Dialect {
    name: "C++17",
    trigger: DialectTrigger::Errors(Pattern::new(
        "[/\\\\]c\\+\\+[/\\\\].*error|\\b(requires|concept|consteval|constinit|char8_t)\\b|\
         '(lerp|midpoint|span|ranges|views|numbers|ssize|erase|identity|format|barrier|latch|\
         popcount|endian|rotl|rotr|integral|regular|predicate|relation)\\b.* ambiguous|\
         (operator>>|invalid operands).*char ?\\*|ambiguous.*operator ?'?[=!]=|\
         deleted (function|operator).*<<|no matching .*(::\\w+\\(<brace|constructor)|\
         could not convert '\\{|expected (unqualified-id|'\\)').*\n.*\\w<[\\w, ]+> ?\\(|\
         has no member named '(construct|destroy)'",
    )),
    flags: "-std=gnu++17",
    note: Some("The source had to be compiled as C++17; a judge may reject it."),
    ..STANDARD
};

const CPP_14: Dialect = Dialect {
    name: "C++14",
    trigger: DialectTrigger::Errors(Pattern::new(
        "[/\\\\]c\\+\\+[/\\\\].*error|C\\+\\+(17|1z) (does not allow|forbids)|forbidden in C\\+\\+1|\
         '(size|data|empty|byte|gcd|lcm|any|optional|variant|apply|sample|clamp|reduce|visit|\
         invoke|beta|hypot|launder|filesystem)\\b.* ambiguous|\\b(auto_ptr|ptr_fun|mem_fun)\\b",
    )),
    flags: "-std=gnu++14",
    note: Some("The source had to be compiled as C++14; a judge may reject it."),
    ..STANDARD
};

const CPP_11: Dialect = Dialect {
    name: "C++11",
    trigger: DialectTrigger::Errors(Pattern::new("'exchange\\b.* ambiguous")),
    flags: "-std=gnu++11",
    note: Some("The source had to be compiled as C++11; a judge may reject it."),
    ..STANDARD
};

const CPP_98: Dialect = Dialect {
    name: "C++98",
    trigger: DialectTrigger::Errors(Pattern::new(
        "[/\\\\]c\\+\\+[/\\\\].*error|'(next|prev|begin|end|rank|hash|array|ref|move|tuple|tie|get|\
         function|bind|ratio|thread|mutex|future|forward|ignore|iota|minmax|shuffle|is_sorted|\
         to_string|stoi|unordered_map|unordered_set)\\b.* ambiguous|\\bmake_pair ?<|\
         string literal operator|(convert|conversion|operator[=!]=|invalid operands).*stream|\
         two or more data types.*\n.*\\bauto\\b|\
         error: expected .*\n.*\\b(int|long|bool|define) +(nullptr|constexpr|decltype|noexcept)\\b",
    )),
    flags: "-std=gnu++98",
    note: Some("The source had to be compiled as C++98; a judge may reject it."),
    ..STANDARD
};

/// GCC 15 compiles C23 by default. There `bool` is a keyword, and `f()` takes no arguments.
const C_17: Dialect = Dialect {
    name: "C17",
    trigger: DialectTrigger::Errors(Pattern::new(
        "\\b(bool|true|false|nullptr|constexpr|alignas|static_assert|thread_local)\\b|\
         too many arguments|conflicting types|number of arguments|incompatible pointer type|\
         \\(\\*\\)\\(void\\)",
    )),
    flags: "-std=gnu17",
    note: Some("The source had to be compiled as C17; a judge may reject it."),
    ..STANDARD
};

/// These errors were only warnings before GCC 14 and clang 16.
const LAX_C: Dialect = Dialect {
    name: "lax C",
    trigger: DialectTrigger::Errors(Pattern::new(
        "\\[-W(implicit-|int-conversion|incompatible-|return-mismatch|declaration-missing)",
    )),
    flags: "-fpermissive -Wno-error=int-conversion -Wno-error=incompatible-pointer-types",
    note: Some(
        "The source has a fault that only older C compilers allow, such as a call to an undeclared \
         function; a judge may reject it.",
    ),
    ..Dialect::DEFAULT
};

const OLD_C_LINKING: Dialect = Dialect {
    name: "old C linking",
    trigger: DialectTrigger::Errors(Pattern::new(
        "undefined reference|multiple definition|linker command failed|ld returned",
    )),
    flags: "-fgnu89-inline -fcommon",
    note: Some(
        "The source relies on the old rules for inline functions or global variables; a judge may \
         reject it.",
    ),
    ..Dialect::DEFAULT
};

/// Visual C++ or an old GCC accepts the code that causes these errors. With these flags, a current
/// GCC accepts that code too, and gives it the same meaning.
const LAX_CPP: Dialect = Dialect {
    name: "lax C++",
    trigger: DialectTrigger::Errors(Pattern::new(
        "narrowing conversion|extra qualification|depend on a template parameter|\
         address of (rvalue|temporary)|declaration of .* with no type|default argument given|\
         does not declare anything|'constexpr' needed for in-class|from 'const char\\*' to 'char\\*'|\
         comparison between pointer and integer.*\n.*'\\\\0'|point of instantiation|\
         \\[-Wtemplate-body\\]",
    )),
    flags: "-fpermissive -Wno-narrowing",
    note: Some(
        "The source breaks a rule of C++ that some compilers do not enforce; a judge may reject it.",
    ),
    ..Dialect::DEFAULT
};

const MISSING_HEADERS_NOTE: &str =
    "The source needs {names}, but has no such #include; a judge may reject it.";

pub const C_HEADERS: Dialect = Dialect {
    name: "C headers",
    trigger: DialectTrigger::Names(missing_includes::missing_in_c),
    note: Some(MISSING_HEADERS_NOTE),
    ..Dialect::DEFAULT
};

pub const CPP_HEADERS: Dialect = Dialect {
    name: "C++ headers",
    trigger: DialectTrigger::Names(missing_includes::missing_in_cpp),
    note: Some(MISSING_HEADERS_NOTE),
    ..Dialect::DEFAULT
};

/// Supplies the headers of Windows compilers and of old ones. It also reads the source's own headers as Windows
/// does: in any encoding, in any letter case, and with `\` in their paths.
pub const WINDOWS_HEADERS: Dialect = Dialect {
    name: "Windows headers",
    trigger: DialectTrigger::Names(|errors, _| {
        const HEADER: Pattern = Pattern::new(
            "error: (.*): No such file or directory|error: '(.*)' file not found|\
             byte order mark detected in '(?:.*[/\\\\])?([^']*)'|\
             ([^/\\\\\n]*(?i:\\.(?:h|hh|hpp|inc))):\\d+.*error.*(?:stray|UTF-8|extended character)",
        );
        HEADER.capture(errors).into_iter().map(String::from).collect()
    }),
    note: Some(
        "The source includes {names}, which only some compilers can find and read; a judge may \
         reject it.",
    ),
    ..Dialect::DEFAULT
};

const WINDOWS_NAMES_NOTE: &str =
    "The source uses {names}, which only compilers for Windows have; a judge may reject it.";

pub const WINDOWS_C_NAMES: Dialect = Dialect {
    name: "Windows names for C",
    trigger: DialectTrigger::Names(windows_names::in_c),
    note: Some(WINDOWS_NAMES_NOTE),
    ..Dialect::DEFAULT
};

pub const WINDOWS_CPP_NAMES: Dialect = Dialect {
    name: "Windows names for C++",
    trigger: DialectTrigger::Names(windows_names::in_cpp),
    note: Some(WINDOWS_NAMES_NOTE),
    ..Dialect::DEFAULT
};

/// Compilers for Windows kept `gets` after the standards dropped it.
pub const GETS: Dialect = Dialect {
    name: "gets",
    trigger: DialectTrigger::Errors(Pattern::new("error: .*'gets'")),
    disabled_by: STANDARD_FLAG,
    note: Some("The source calls gets, which C11 and C++14 removed; a judge may reject it."),
    ..Dialect::DEFAULT
};

pub const WINDOWS_SYNTAX: Dialect = Dialect {
    name: "Windows syntax",
    trigger: DialectTrigger::Errors(Pattern::new(
        "main' must return|(type specifier|no type).*\n.*\\bmain\\b|\\du?i64\\b|\
         expected primary-expression before '(long|unsigned)'|for function-style cast|\
         error: .*\n.*\\bconst +\\w+ *=",
    )),
    note: Some(
        "The source has syntax that only Visual C++ accepts, such as void main or long long(x); a \
         judge may reject it.",
    ),
    ..Dialect::DEFAULT
};

pub const MIXED_MIN_MAX: Dialect = Dialect {
    name: "mixed min and max",
    trigger: DialectTrigger::Errors(Pattern::new(
        "no matching function for call to '(min|max)('|\\([^<])|\
         '(min|max)' was not declared|undeclared identifier '(min|max)'",
    )),
    note: Some(
        "The source calls min or max with types that match only on some systems; a judge may \
         reject it.",
    ),
    ..Dialect::DEFAULT
};

/// Includes the source's standard headers before the source, because a macro called `min` or `max`
/// breaks them. Visual C++'s headers are written to tolerate such macros.
pub const EARLY_MIN_MAX_MACROS: Dialect = Dialect {
    name: "early min and max macros",
    trigger: DialectTrigger::Names(|errors, source| {
        const ERROR_IN_LIBRARY: Pattern = Pattern::new(r"[/\\]c\+\+[/\\].*error");
        const MACRO: Pattern = Pattern::new(r"^[ \t]*#[ \t]*define +(?:min|max)\(");
        const STANDARD_INCLUDE: Pattern =
            Pattern::new(r"^[ \t]*#[ \t]*include[ \t]*(<\w+>|<bits/.*>)");
        let after_macro = MACRO.rest_from_matching_line(source);
        let after_macro =
            after_macro.filter(|_| ERROR_IN_LIBRARY.is_match(errors)).unwrap_or_default();
        STANDARD_INCLUDE.capture_all(after_macro).into_iter().map(String::from).collect()
    }),
    note: Some(
        "The source defines min or max as a macro before it includes {names}; a judge may reject it.",
    ),
    ..Dialect::DEFAULT
};

const CLASH_NOTE: &str =
    "The source defines {names}, which the standard library also defines; a judge may reject it.";

/// Renames the source's globals whose names this system's C library also declares, such as `y1` or
/// `index`.
pub const SYSTEM_NAME_CLASHES: Dialect = Dialect {
    name: "system name clashes",
    trigger: DialectTrigger::Names(|errors, _| {
        const CLASH: Pattern = Pattern::new(
            "error: '[^'(]*?(\\w+)(?: ?[\\[(].*)?' redeclared as different kind|\
             error: redefinition of '(\\w+)' as different kind|error: conflicting types for '(\\w+)'|\
             error: conflicting declaration 'typedef [^']*\\b(u(?:short|int|long)|u?int\\d+_t)'|\
             error: (?:conflicting declaration '|type(?:def| alias) redefinition.*\n.*)using (u(?:short|int|long)|u?int\\d+_t)\\b|\
             error: typedef redefinition.*\n.*\\b(u(?:short|int|long)|u?int\\d+_t) *;|\
             error: ambiguating new declaration of '[^'(]*\\b(random|index|round|y[01n]|j[01n])\\(",
        );
        CLASH.capture_all(errors).into_iter().map(String::from).collect()
    }),
    note: Some(CLASH_NOTE),
    ..Dialect::DEFAULT
};

/// Renames the source's globals whose names also exist in `std`. A
/// clash between overloaded functions gives a different error, which is not matched on purpose:
/// after renaming, a call could reach the wrong function.
pub const STD_NAME_CLASHES: Dialect = Dialect {
    name: "std name clashes",
    trigger: DialectTrigger::Names(|errors, _| {
        const CLASH: Pattern = Pattern::new(r"error: reference to '(\w+)' is ambiguous");
        CLASH.capture_all(errors).into_iter().map(String::from).collect()
    }),
    disabled_by: STANDARD_FLAG,
    note: Some(CLASH_NOTE),
    ..Dialect::DEFAULT
};

/// Renames the source's own version of a function that its author's library lacked, such as `abs`
/// for `long long`.
pub const OWN_LIBRARY_FUNCTIONS: Dialect = Dialect {
    name: "own library functions",
    trigger: DialectTrigger::Names(|errors, source| {
        const CLASH: Pattern = Pattern::new(
            r"error: (.*(?:is ambiguous|conflicts with|exception specification|redefinition).*\n?.*)",
        );
        const DEFINITION: Pattern = Pattern::new(r"\w\s+(abs|__lg|__gcd)\s*\([^()]*\)\s*\{");
        let mut names = DEFINITION.capture_all(source);
        names.retain(|name| CLASH.capture_all(errors).iter().any(|error| error.contains(name)));
        names.into_iter().map(String::from).collect()
    }),
    note: Some(CLASH_NOTE),
    ..Dialect::DEFAULT
};
