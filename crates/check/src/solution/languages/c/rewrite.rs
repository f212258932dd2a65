//! Rewrites the non-standard code that no flag or header can fix. Line numbers do not change.

use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;

const NOT_CODE: Pattern = SourceScanRules::DEFAULT.comment_or_literal;

/// Matches a format with Microsoft's size prefix, such as `%5I64d`, or a string such as `"I64"`
/// from which a macro builds a format. It also matches `%%`, so that `%%I64d` is left alone.
const MICROSOFT_FORMAT: Pattern =
    Pattern::new(r#"%%|%[-+ #*.\d]*I(?:64|32)[diouxX"]|^"I64[diouxX]?"$"#);

/// Matches `void main(...)`. The groups are the space after `void`, the parameters with their
/// parentheses, the parameters without them, and the `;` if this is only a declaration.
const VOID_MAIN: Pattern = Pattern::new(r"\bvoid(\s+)(?:_t)?main(\s*\(([^()]*)\))(\s*;)?");

/// This comment is inserted after each rewritten string. If it appears in the preprocessor's
/// output, a rewritten string is really compiled.
pub const FORMAT_MARK: &str = "/*I64*/";

/// Replaces `%I64d` and its relatives with the standard `%lld`.
pub fn standard_formats(text: &str) -> String {
    if !text.contains("I64") && !text.contains("I32") {
        return text.into();
    }
    NOT_CODE.replace_with(text, |piece| {
        let piece = &piece[0];
        if !piece.starts_with(['"', 'R']) {
            return piece.into();
        }
        let rewritten = MICROSOFT_FORMAT
            .replace_with(piece, |format| format[0].replace("I64", "ll").replace("I32", ""));
        if rewritten == piece { rewritten } else { rewritten + FORMAT_MARK }
    })
}

/// Makes a `void main` exit with code 0, as it does under Visual C++. Under GCC, such a C program
/// exits with an arbitrary code.
pub fn wrap_void_main(text: &str) -> String {
    if !VOID_MAIN.is_match(text) {
        return text.into();
    }
    edit_code(text, |code| {
        VOID_MAIN.replace_with(code, |main| {
            let header = format!("void{}contest_main{}", &main[1], &main[2]);
            if let Some(semicolon) = main.get(4) {
                return header + semicolon.as_str();
            }
            // Write `signed` instead of `int`, because many sources define `int` as `long long`.
            let (parameters, arguments) = match main[3].matches(',').count() {
                0 if ["", "void"].contains(&main[3].trim()) => ("void", ""),
                0 => ("signed c", "c"),
                1 => ("signed c, char **v", "c, v"),
                _ => ("signed c, char **v, char **e", "c, v, e"),
            };
            let declaration = header.replace(['\r', '\n'], " ");
            format!(
                "{declaration}; signed main({parameters}) {{ contest_main({arguments}); return 0; }} \
                 {header}"
            )
        })
    })
}

/// Rewrites Visual C++'s own syntax: a `main` that does not return `int`, a literal such as `1i64`,
/// a constant with no type, and a cast such as `long long(x)`.
pub fn standard_syntax(text: &str) -> String {
    const OTHER_MAIN: Pattern =
        Pattern::new(r"\b(?:int|long long|long|__int64|ll)[ \t]+((?:_t)?main\s*\()");
    const UNTYPED_MAIN: Pattern = Pattern::new(r"(\A\s*|[;}]\s*|^#.*\s+)^(main\s*\()");
    const UNTYPED_CONSTANT: Pattern = Pattern::new(r"^([ \t]*const) +(\w+ *= *\d+ *[;,])");
    const SIZED_LITERAL: Pattern = Pattern::new(r"\b(\d\w*?)[iI]64\b");
    const TYPE_MACRO: Pattern =
        Pattern::new(r"#\s*define\s+(\w+)\s+(?:unsigned|long long|__int64)\b");
    // The operator before the type shows that this is an expression, and not a declaration.
    const CAST: Pattern = Pattern::new(
        r"(?:[-+*/%=(,?:\[^|&]|<<|>>|[<>] |\breturn)\s*((?:unsigned |long )*\w+)\s*\(\s*[^\s*&)]",
    );

    let type_macros = TYPE_MACRO.capture_all(text);
    let is_long_type = |name: &str| {
        name.starts_with("unsigned ")
            || ["long long", "long long int", "long double", "long int", "__int64"].contains(&name)
            || type_macros.contains(&name)
    };
    edit_code(&wrap_void_main(text), |code| {
        let code = OTHER_MAIN.replace_all(code, "signed $1");
        let code = UNTYPED_MAIN.replace_all(&code, "${1}signed $2");
        let code = UNTYPED_CONSTANT.replace_all(&code, "$1 int $2");
        let mut code = SIZED_LITERAL.replace_all(&code, "${1}LL");
        // One cast may begin inside another, so each search resumes at the end of the type.
        let mut start = 0;
        while let Some(name) = CAST.find_group(&code, start) {
            start = name.end;
            if is_long_type(&code[name.clone()]) {
                code.insert(name.end, ')');
                code.insert(name.start, '(');
                start += 2;
            }
        }
        code
    })
}

/// Gives the source's own `names` a prefix, so that they differ from the library's. The library's
/// names stay as they are in `std::size` and `v.size()`.
pub fn rename(text: &str, names: &[&str]) -> String {
    const WORD: Pattern =
        Pattern::new(r"\b(?:std|ios|ios_base)\s*::\s*\w+|(?:\.|->)\s*[A-Za-z_]\w*\s*\(|\w+");
    edit_code(text, |code| {
        WORD.replace_with(code, |word| {
            let word = &word[0];
            if names.contains(&word) { format!("contest_{word}") } else { word.into() }
        })
    })
}

/// Applies `edit` to the code between comments, literals and `#include` lines.
fn edit_code(text: &str, edit: impl Fn(&str) -> String) -> String {
    let mut edited = String::new();
    let mut start = 0;
    for other in NOT_CODE.find_all(text) {
        edited += &edit(&text[start..other.start]);
        start = other.end;
        edited += &text[other];
    }
    edited + &edit(&text[start..])
}

#[test]
fn only_real_formats_are_rewritten() {
    let before = r#"f("%I64d %-5I64u %*I64x %I32d %%I64d", '"', I64d, "%" "I64" "d"); // "%I64d""#;
    let after = r#"f("%lld %-5llu %*llx %d %%I64d", '"', I64d, "%" "ll" "d"); // "%I64d""#;
    assert_eq!(standard_formats(before).replace(FORMAT_MARK, ""), after);
}

#[test]
fn renaming_spares_the_library_and_literals() {
    let before =
        "#include <size>\nint size = v.size() + p->size + std::size(a) + sizes; f(\"size\");";
    let after = "#include <size>\nint contest_size = v.size() + p->contest_size + std::size(a) + \
                 sizes; f(\"size\");";
    assert_eq!(rename(before, &["size"]), after);
}

#[test]
fn casts_are_rewritten_and_declarations_are_not() {
    assert_eq!(
        standard_syntax("x = long long(unsigned int(y)) * 1ui64;"),
        "x = (long long)((unsigned int)(y)) * 1uLL;"
    );
    let declarations = "function<long long(int)> f; void g(int, long long (*h)(int));";
    assert_eq!(standard_syntax(declarations), declarations);
}
