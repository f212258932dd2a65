//! Finds the standard headers that a source needs but does not include.
//!
//! Only those headers are added. Adding all of them would bring in names such as `y1`, `left` and
//! `count`, which many sources use for their own variables.

use crate::solution::regex_pattern::Pattern;

/// Each header of the C library, without its `.h`, and the names that it declares.
const C_HEADERS: &[(&str, &str)] = &[
    ("assert", "assert"),
    ("ctype", "isalnum isalpha isdigit islower isprint ispunct isspace isupper tolower toupper"),
    ("errno", "errno"),
    ("float", "DBL_EPSILON DBL_MAX DBL_MIN FLT_EPSILON FLT_MAX FLT_MIN LDBL_MAX LDBL_MIN"),
    ("inttypes", "PRId64 PRIi64 PRIu64 SCNd64 SCNi64 SCNu64"),
    (
        "limits",
        "CHAR_BIT CHAR_MAX CHAR_MIN INT_MAX INT_MIN LLONG_MAX LLONG_MIN LONG_LONG_MAX \
         LONG_LONG_MIN LONG_MAX LONG_MIN SHRT_MAX SHRT_MIN UCHAR_MAX UINT_MAX ULLONG_MAX ULONG_MAX \
         USHRT_MAX",
    ),
    ("locale", "LC_ALL LC_CTYPE setlocale"),
    (
        "math",
        "HUGE_VAL INFINITY M_E M_PI NAN acos acosl asin atan atan2 atan2l atanl cbrt ceil ceill cos \
         cosh cosl exp expl fabs fabsf fabsl floor floorl fmax fmin fmod hypot isfinite isinf isnan \
         ldexp llround log log10 log2 log2l logl lround modf pow powf powl rint round roundl sin \
         sinh sinl sqrt sqrtf sqrtl tan tanh trunc",
    ),
    ("stdarg", "va_arg va_end va_list va_start"),
    ("stddef", "NULL offsetof ptrdiff_t size_t"),
    (
        "stdint",
        "INT32_MAX INT32_MIN INT64_C INT64_MAX INT64_MIN SIZE_MAX UINT32_MAX UINT64_C UINT64_MAX \
         int16_t int32_t int64_t int8_t int_fast32_t int_fast64_t intmax_t intptr_t uint16_t \
         uint32_t uint64_t uint8_t uint_fast32_t uint_fast64_t uintmax_t uintptr_t",
    ),
    (
        "stdio",
        "BUFSIZ EOF FILE fclose feof fflush fgetc fgets fopen fprintf fputc fputs fread freopen \
         fscanf fwrite getc getchar getchar_unlocked perror printf putc putchar puts scanf setbuf \
         setvbuf snprintf sprintf sscanf stderr stdin stdout ungetc",
    ),
    (
        "stdlib",
        "EXIT_FAILURE EXIT_SUCCESS RAND_MAX abort abs atexit atof atoi atol atoll bsearch calloc \
         div exit free labs llabs malloc qsort rand realloc srand strtod strtol strtoll strtoul \
         strtoull system",
    ),
    (
        "string",
        "memchr memcmp memcpy memmove memset strcat strchr strcmp strcpy strcspn strdup strlen \
         strncat strncmp strncpy strrchr strspn strstr strtok",
    ),
    ("time", "CLOCKS_PER_SEC clock clock_t difftime time time_t"),
];

/// Each header that only C++ has, and the names that it declares.
const CPP_HEADERS: &[(&str, &str)] = &[
    (
        "algorithm",
        "adjacent_find all_of any_of binary_search clamp copy copy_backward copy_if copy_n count \
         count_if equal equal_range fill fill_n find find_if find_if_not for_each generate includes \
         inplace_merge is_permutation is_sorted iter_swap lexicographical_compare lower_bound \
         make_heap max max_element merge min min_element minmax minmax_element mismatch \
         next_permutation none_of nth_element partial_sort partition partition_point pop_heap \
         prev_permutation push_heap random_shuffle ranges remove remove_if replace replace_if \
         reverse reverse_copy rotate search set_difference set_intersection set_union shuffle sort \
         sort_heap stable_partition stable_sort swap_ranges transform unique upper_bound __gcd __lg",
    ),
    ("array", "array"),
    ("bit", "bit_ceil bit_floor bit_width countl_zero countr_zero has_single_bit popcount"),
    ("bitset", "bitset"),
    ("chrono", "chrono"),
    ("complex", "complex"),
    ("deque", "deque"),
    ("forward_list", "forward_list"),
    ("fstream", "basic_fstream basic_ifstream basic_ofstream fstream ifstream ofstream"),
    ("functional", "bind function greater greater_equal hash less less_equal multiplies plus ref"),
    ("iomanip", "setfill setiosflags setprecision setw"),
    ("iostream", "cerr cin clog cout endl fixed flush ios ios_base istream ostream"),
    ("iterator", "back_inserter inserter istream_iterator ostream_iterator"),
    ("limits", "numeric_limits"),
    ("list", "list"),
    ("map", "map multimap"),
    ("memory", "make_shared make_unique shared_ptr unique_ptr weak_ptr"),
    ("numeric", "accumulate adjacent_difference gcd inner_product iota lcm partial_sum reduce"),
    ("optional", "nullopt optional"),
    ("queue", "priority_queue queue"),
    (
        "random",
        "default_random_engine minstd_rand mt19937 mt19937_64 random_device \
         uniform_int_distribution uniform_real_distribution",
    ),
    ("ranges", "views"),
    ("set", "multiset set"),
    ("span", "span"),
    (
        "sstream",
        "basic_istringstream basic_ostringstream basic_stringstream istringstream ostringstream \
         stringstream",
    ),
    ("stack", "stack"),
    ("stdexcept", "invalid_argument logic_error out_of_range runtime_error"),
    ("string", "getline stod stoi stol stoll stoull string to_string"),
    ("string_view", "string_view"),
    ("tuple", "ignore make_tuple tie tuple"),
    ("unordered_map", "unordered_map unordered_multimap"),
    ("unordered_set", "unordered_multiset unordered_set"),
    ("utility", "exchange make_pair move pair swap"),
    ("valarray", "valarray"),
    ("variant", "variant"),
    ("vector", "vector"),
];

/// Captures the name from an error about an undeclared name, an incomplete type or a missing
/// overload.
const UNDECLARED_NAME: Pattern = Pattern::new(
    "'(?:std::)?(\\w+)' (?:was not declared|has not been declared|is not a member of|undeclared|\
     does not name a|in namespace 'std' does not)|\
     (?:undeclared identifier|unknown type name|no (?:member|template|type) named|\
     declaration of function|undeclared (?:library )?function|no arguments to) '(\\w+)'|\
     no matching function for call to '(\\w+)(?:'|\\((?:<brace|.*(?:iterator|\\*|\\[)))|\
     (?:incomplete type|undefined template) '(?:\\w+ )?std::(?:__\\w+::)?(\\w+)|\
     std::(?:__\\w+::)?(\\w+).*incomplete type|\
     to 'const char\\*'\n.*\\b(remove) ?\\(",
);

/// Captures the header that the compiler itself suggests.
const SUGGESTED_HEADER: Pattern = Pattern::new(r"did you forget to '#include (<[\w.]+>)'");

/// Since GCC 13, the standard containers do not compile after `#pragma GCC target` unless
/// `<bits/allocator.h>` is included before the pragma.
const TARGET_PRAGMA_ERROR: Pattern = Pattern::new("inlining failed .*std::allocator");

/// Returns the headers that `errors` call for, each in angle brackets.
pub fn missing_in_c(errors: &str, source: &str) -> Vec<String> {
    let mut headers: Vec<_> =
        declaring(C_HEADERS, errors).map(|header| format!("<{header}.h>")).collect();
    headers.extend(
        declaring(&[("stdbool", "bool false true")], errors).map(|header| format!("<{header}.h>")),
    );
    headers.retain(|header| !includes(source, header));
    headers
}

/// Returns the headers that `errors` call for, each in angle brackets.
pub fn missing_in_cpp(errors: &str, source: &str) -> Vec<String> {
    let mut headers: Vec<_> =
        declaring(C_HEADERS, errors).map(|header| format!("<c{header}>")).collect();
    headers.extend(declaring(CPP_HEADERS, errors).map(|header| format!("<{header}>")));
    headers.extend(SUGGESTED_HEADER.capture_all(errors).into_iter().map(String::from));
    if includes(source, "<bits/stdc++.h>") {
        // <bits/stdc++.h> includes all the other headers, but newer versions omit <cassert>.
        headers.retain(|header| header == "<cassert>");
    }
    if TARGET_PRAGMA_ERROR.is_match(errors) {
        headers.push("<bits/allocator.h>".into());
    }
    headers
}

/// Whether `source` has a line that includes `header`, which is in angle brackets.
fn includes(source: &str, header: &str) -> bool {
    Pattern::new(r"^[ \t]*#[ \t]*include[ \t]*(<[^>\n]+>)").capture_all(source).contains(&header)
}

/// Returns the lines that include `header`, which is in angle brackets.
pub fn include_lines(header: &str) -> String {
    match C_HEADERS.iter().find(|(name, _)| header == format!("<c{name}>")) {
        // Include the `.h` form too. Only <math.h> and <stdlib.h> declare all overloads of `abs`
        // outside `std`, as Visual C++ does. Without those overloads, `abs` would truncate its
        // argument to an `int`.
        Some((name, _)) => {
            format!("#include <{name}.h>\n#if __cplusplus >= 201103L\n#include {header}\n#endif\n")
        }
        None => format!("#include {header}\n"),
    }
}

/// Returns the headers in `table` that declare a name that `errors` report as undeclared.
fn declaring<'a>(table: &'a [(&str, &str)], errors: &str) -> impl Iterator<Item = &'a str> {
    let undeclared = UNDECLARED_NAME.capture_all(errors);
    let declares_one = move |names: &str| names.split(' ').any(|name| undeclared.contains(&name));
    table.iter().filter(move |(_, names)| declares_one(names)).map(|(header, _)| *header)
}
