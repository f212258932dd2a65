// This header lets min and max take two integer types that differ here but are the same on Windows
// or on a 32-bit judge, such as int64_t and long long. A mix that no compiler accepts, such as int
// and long long, remains an error. The exception is a source that includes <windows.h>, whose min
// and max macros take any two numbers.
namespace contest_types {
#ifdef CONTEST_INCLUDES_WINDOWS_H
template <class A, class B> struct Common { typedef __typeof__(A() + B()) Type; };
template <class A> struct Common<A, A> {};
#else
template <class A, class B> struct Common {};
#define CONTEST_COMMON(Narrow, Wide)                                \
    template <> struct Common<Narrow, Wide> { typedef Wide Type; }; \
    template <> struct Common<Wide, Narrow> { typedef Wide Type; };
CONTEST_COMMON(int, long)
CONTEST_COMMON(long, long long)
CONTEST_COMMON(unsigned, unsigned long)
CONTEST_COMMON(unsigned long, unsigned long long)
#endif
}

#include <algorithm>

namespace std {
template <class A, class B> typename contest_types::Common<A, B>::Type min(A a, B b) {
    typename contest_types::Common<A, B>::Type x = a, y = b;
    return y < x ? y : x;
}
template <class A, class B> typename contest_types::Common<A, B>::Type max(A a, B b) {
    typename contest_types::Common<A, B>::Type x = a, y = b;
    return x < y ? y : x;
}
}

#ifdef CONTEST_INCLUDES_WINDOWS_H
using std::max;
using std::min;
#endif
