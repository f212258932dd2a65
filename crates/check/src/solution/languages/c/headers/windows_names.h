/* The names that compilers for Windows add to C and C++. Each is defined here with a prefix, and
 * adapt.rs defines the plain name as a macro if a source needs it. This header must compile as C
 * and as C++98.
 *
 * Most functions that end in _s ignore the buffer's size, because a correct program never exceeds
 * it. The compiler's built-in functions are used instead of <string.h>, because that header
 * declares `index`, which many sources use as a variable. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define CONTEST_FUNCTION static __inline__ __attribute__((unused))

/* Types and keywords. */
#define windows___int8 char
#define windows___int16 short
#define windows___int32 int
#define windows___int64 long long
#define windows__int8 char
#define windows__int16 short
#define windows__int32 int
#define windows__int64 long long
#define windows___forceinline __inline__
#define windows__inline __inline__
#define windows___cdecl
#define windows___fastcall
#define windows___stdcall
#define windows___declspec(attribute)
#define windows___assume(condition) ((void)0)
#define windows__countof(array) (sizeof(array) / sizeof((array)[0]))
#define windows__I32_MAX 2147483647
#define windows__I32_MIN (-2147483647 - 1)
#define windows__I64_MAX 9223372036854775807LL
#define windows__I64_MIN (-9223372036854775807LL - 1)
#define windows__UI64_MAX 18446744073709551615ULL
typedef long long windows__Longlong;
typedef unsigned long long windows__ULonglong;
typedef int windows_errno_t;

/* <tchar.h> */
#define windows__tmain main
#define windows__T(text) text
#define windows__tprintf printf
#define windows__tscanf scanf
typedef char windows__TCHAR, windows_TCHAR;

/* <windows.h> */
#define windows_TRUE 1
#define windows_FALSE 0
#define windows_MAXINT 2147483647
#define windows_MAXLONGLONG 9223372036854775807LL
#define windows_CP_UTF8 65001
#define windows_ZeroMemory(start, size) __builtin_memset(start, 0, size)
typedef int windows_BOOL, windows_INT, windows_INT32, windows_LONG;
typedef unsigned char windows_BYTE;
typedef unsigned short windows_WORD;
typedef unsigned windows_DWORD, windows_UINT, windows_UINT32, windows_ULONG;
typedef long long windows_INT64, windows_LONGLONG, windows_LONG64;
typedef unsigned long long windows_UINT64, windows_ULONGLONG, windows_DWORD64;
CONTEST_FUNCTION int contest_ignore(unsigned argument) { return (void)argument, 1; }
#define windows_SetConsoleCP contest_ignore
#define windows_SetConsoleOutputCP contest_ignore
#define windows_Sleep contest_ignore

/* The real <conio.h> reads the keyboard, not standard input. Here, a program that waits for a key
 * gets Enter at once. */
CONTEST_FUNCTION int windows__getch(void) { return '\r'; }
CONTEST_FUNCTION int windows__kbhit(void) { return 1; }
CONTEST_FUNCTION void windows_clrscr(void) {}
#define windows_getch windows__getch
#define windows_getche windows__getch
#define windows__getche windows__getch
#define windows_kbhit windows__kbhit

/* Arithmetic. */
#define windows___min(a, b) ((a) < (b) ? (a) : (b))
#define windows___max(a, b) ((a) > (b) ? (a) : (b))
#define windows_min windows___min
#define windows_max windows___max
#define windows__abs64 __builtin_llabs
#define windows__hypot __builtin_hypot
#define windows__isnan __builtin_isnan
#define windows__finite __builtin_isfinite
#define windows__alloca __builtin_alloca

/* <intrin.h> */
#define windows__byteswap_ulong __builtin_bswap32
#define windows__byteswap_uint64 __builtin_bswap64
CONTEST_FUNCTION unsigned windows___popcnt16(unsigned short x) { return __builtin_popcount(x); }
CONTEST_FUNCTION unsigned windows___popcnt(unsigned x) { return __builtin_popcount(x); }
CONTEST_FUNCTION unsigned long long windows___popcnt64(unsigned long long x) {
    return __builtin_popcountll(x);
}
CONTEST_FUNCTION unsigned windows___lzcnt(unsigned x) { return x ? __builtin_clz(x) : 32; }
CONTEST_FUNCTION unsigned long long windows___lzcnt64(unsigned long long x) {
    return x ? __builtin_clzll(x) : 64;
}
/* These are macros, because `position` may point to an `unsigned long` or to a DWORD. Those are one
 * type on Windows, but two types in this header. */
#define windows__BitScanForward64(position, mask) __extension__({ \
    unsigned long long contest_bits = (mask); \
    if (contest_bits) *(position) = __builtin_ctzll(contest_bits); \
    contest_bits != 0; })
#define windows__BitScanReverse64(position, mask) __extension__({ \
    unsigned long long contest_bits = (mask); \
    if (contest_bits) *(position) = 63 - __builtin_clzll(contest_bits); \
    contest_bits != 0; })
#define windows__BitScanForward(position, mask) windows__BitScanForward64(position, (unsigned)(mask))
#define windows__BitScanReverse(position, mask) windows__BitScanReverse64(position, (unsigned)(mask))

/* Numbers as text. A negative number gets a sign only in base 10. */
CONTEST_FUNCTION char *windows_strrev(char *text) {
    size_t left = 0, right = __builtin_strlen(text);
    while (left + 1 < right) {
        char letter = text[left];
        text[left++] = text[--right];
        text[right] = letter;
    }
    return text;
}
CONTEST_FUNCTION char *windows__ui64toa(unsigned long long number, char *text, int base) {
    char *end = text;
    do *end++ = "0123456789abcdefghijklmnopqrstuvwxyz"[number % base];
    while (number /= base);
    *end = 0;
    return windows_strrev(text);
}
CONTEST_FUNCTION char *windows__i64toa(long long number, char *text, int base) {
    if (number >= 0 || base != 10) return windows__ui64toa(number, text, base);
    *text = '-';
    return windows__ui64toa(0ULL - number, text + 1, base) - 1;
}
CONTEST_FUNCTION char *windows_itoa(int number, char *text, int base) {
    return windows__i64toa(base == 10 ? (long long)number : (long long)(unsigned)number, text, base);
}
#define windows__strrev windows_strrev
#define windows__itoa windows_itoa
#define windows_ltoa windows_itoa
#define windows__ltoa windows_itoa
#define windows_lltoa windows__i64toa
#define windows__atoi64 atoll
#define windows__strtoi64 strtoll
#define windows__strtoui64 strtoull

/* Strings. */
#define windows__strdup __builtin_strdup
#define windows_stricmp __builtin_strcasecmp
#define windows__stricmp __builtin_strcasecmp
#define windows_strcmpi __builtin_strcasecmp
#define windows__snprintf snprintf
CONTEST_FUNCTION int windows_strcpy_s(char *to, size_t size, const char *from) {
    return (void)size, __builtin_strcpy(to, from), 0;
}
CONTEST_FUNCTION int windows_strcat_s(char *to, size_t size, const char *from) {
    return (void)size, __builtin_strcat(to, from), 0;
}
CONTEST_FUNCTION int windows_memcpy_s(void *to, size_t size, const void *from, size_t count) {
    return (void)size, __builtin_memcpy(to, from, count), 0;
}
CONTEST_FUNCTION int windows__itoa_s(int number, char *text, size_t size, int base) {
    return (void)size, windows_itoa(number, text, base), 0;
}
CONTEST_FUNCTION int windows_sprintf_s(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    int length;
    va_start(arguments, format);
    length = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return length;
}

/* Input and output. */
#define windows_printf_s printf
#define windows_fprintf_s fprintf
#define windows__fileno fileno
#define windows__getchar_nolock getchar_unlocked
#define windows__putchar_nolock putchar_unlocked
#define windows__getc_nolock getc_unlocked
#define windows__putc_nolock putc_unlocked
#define windows__fread_nolock fread
#define windows__fwrite_nolock fwrite
CONTEST_FUNCTION int windows_fopen_s(FILE **file, const char *name, const char *mode) {
    return (*file = fopen(name, mode)) ? 0 : 2;
}
CONTEST_FUNCTION int windows_freopen_s(FILE **file, const char *name, const char *mode, FILE *old) {
    return (*file = freopen(name, mode, old)) ? 0 : 2;
}
CONTEST_FUNCTION char *windows_gets(char *line) {
    char *end = line;
    int letter;
    while ((letter = getchar()) != EOF && letter != '\n') *end++ = (char)letter;
    if (letter == EOF && end == line) return NULL;
    if (end != line && end[-1] == '\r') end--;
    *end = 0;
    return line;
}
CONTEST_FUNCTION char *windows_gets_s(char *line, size_t size) { return (void)size, windows_gets(line); }

/* In scanf_s, a size follows each buffer for %s, %c or %[. This function drops those sizes, and
 * reads from `text` if there is no `file`. */
CONTEST_FUNCTION int contest_scan(FILE *file, const char *text, const char *format, va_list arguments) {
    void *p[32] = {0};
    int count = 0;
    const char *at = format;
    while (count < 32 && (at = __builtin_strchr(at, '%'))) {
        int is_stored = *++at != '*' && *at != '%';
        at += __builtin_strspn(at, "*0123456789hljztL");
        if (is_stored) p[count++] = va_arg(arguments, void *);
        if (is_stored && (*at == 's' || *at == 'c' || *at == '[')) (void)va_arg(arguments, unsigned);
        if (*at == '[') {
            at += at[1] == '^' ? 2 : 1;
            if (*at) at += 1 + __builtin_strcspn(at + 1, "]");
        }
        if (*at) at++;
    }
#define CONTEST_EIGHT(i) p[i], p[i + 1], p[i + 2], p[i + 3], p[i + 4], p[i + 5], p[i + 6], p[i + 7]
#define CONTEST_POINTERS CONTEST_EIGHT(0), CONTEST_EIGHT(8), CONTEST_EIGHT(16), CONTEST_EIGHT(24)
    return file ? fscanf(file, format, CONTEST_POINTERS) : sscanf(text, format, CONTEST_POINTERS);
}
#define CONTEST_SCAN(file, text) \
    va_list arguments; \
    int count; \
    va_start(arguments, format); \
    count = contest_scan(file, text, format, arguments); \
    va_end(arguments); \
    return count;
CONTEST_FUNCTION int windows_scanf_s(const char *format, ...) { CONTEST_SCAN(stdin, "") }
CONTEST_FUNCTION int windows_fscanf_s(FILE *file, const char *format, ...) { CONTEST_SCAN(file, "") }
CONTEST_FUNCTION int windows_sscanf_s(const char *text, const char *format, ...) {
    CONTEST_SCAN(NULL, text)
}

/* In C++, the _s functions may be called without the size if the buffer is an array. */
#ifdef __cplusplus
template <size_t size> char *windows_gets_s(char (&line)[size]) { return windows_gets(line); }
template <size_t size> int windows_strcpy_s(char (&to)[size], const char *from) {
    return windows_strcpy_s(to, size, from);
}
template <size_t size> int windows_strcat_s(char (&to)[size], const char *from) {
    return windows_strcat_s(to, size, from);
}
template <size_t size> int windows__itoa_s(int number, char (&text)[size], int base) {
    return windows__itoa_s(number, text, size, base);
}
template <size_t size> int windows_sprintf_s(char (&text)[size], const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return length;
}
#endif
