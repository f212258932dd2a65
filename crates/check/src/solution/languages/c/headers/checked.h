/* This header is included first under --sanitize. It turns on bounds checks in the containers.
 *
 * In that mode libstdc++ also checks the whole range at every binary search and heap operation,
 * which makes a correct solution quadratic. Those checks are turned off again below. */
#if defined(__cplusplus) && __has_include(<debug/debug.h>)
#define _GLIBCXX_DEBUG
#include <bits/c++config.h>
#include <debug/debug.h>
#undef __glibcxx_requires_partitioned_lower
#undef __glibcxx_requires_partitioned_upper
#undef __glibcxx_requires_partitioned_lower_pred
#undef __glibcxx_requires_partitioned_upper_pred
#undef __glibcxx_requires_heap
#undef __glibcxx_requires_heap_pred
#define __glibcxx_requires_partitioned_lower(...)
#define __glibcxx_requires_partitioned_upper(...)
#define __glibcxx_requires_partitioned_lower_pred(...)
#define __glibcxx_requires_partitioned_upper_pred(...)
#define __glibcxx_requires_heap(...)
#define __glibcxx_requires_heap_pred(...)
#else
#define _LIBCPP_HARDENING_MODE _LIBCPP_HARDENING_MODE_EXTENSIVE
#endif
