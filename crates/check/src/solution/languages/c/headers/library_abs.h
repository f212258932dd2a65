/* A source's own abs is renamed to contest_abs. On the author's compiler, the library still handled
 * the other types, as in abs(-0.5). This template does that here. The source's own function is
 * preferred for the type that it takes. */
template <class T> struct contest_abs_type {};
template <> struct contest_abs_type<int> { typedef int type; };
template <> struct contest_abs_type<long> { typedef long type; };
template <> struct contest_abs_type<long long> { typedef long long type; };
template <> struct contest_abs_type<float> { typedef float type; };
template <> struct contest_abs_type<double> { typedef double type; };
template <> struct contest_abs_type<long double> { typedef long double type; };

template <class T> typename contest_abs_type<T>::type contest_abs(T x) { return x > 0 ? x : 0 - x; }
