// Compiles a function for several vector units, and picks the widest that the machine has.
//
// CCG_DISPATCH(name, parameters, arguments) defines `name` from the template `name_with<Unit>`.
// Compilers without GNU vector types get plain arrays, which they vectorise as best they can.
#pragma once

namespace ccg {

#if defined(__GNUC__)
#define CCG_INLINE inline __attribute__((always_inline))
#define CCG_UNROLL _Pragma("GCC unroll 16")
#define CCG_PREFETCH(address) __builtin_prefetch(address)
typedef float Floats4 __attribute__((vector_size(16)));
#else
#define CCG_INLINE inline
#define CCG_UNROLL
#define CCG_PREFETCH(address)
struct Floats4 {
    float x[4];
    Floats4 operator*(float y) const { return {{x[0] * y, x[1] * y, x[2] * y, x[3] * y}}; }
    void operator+=(Floats4 y) {
        for (int i = 0; i < 4; i++) x[i] += y.x[i];
    }
};
#endif

// ROWS is how many rows of two vectors the unit's registers can sum at once.
struct Baseline {
    using Floats = Floats4;
    static constexpr int ROWS = 6;
};

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define CCG_X86
#define CCG_AVX2 __attribute__((target("avx2,fma")))
#define CCG_AVX512 __attribute__((target("avx512f,avx512bw,avx512vl,fma")))

struct Avx2 {
    typedef float Floats __attribute__((vector_size(32)));
    static constexpr int ROWS = 6;
};
struct Avx512 {
    typedef float Floats __attribute__((vector_size(64)));
    static constexpr int ROWS = 12;
};

inline int widest_unit() {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return 0;
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") ? 2 : 1;
}

#define CCG_DISPATCH(name, parameters, arguments)                                       \
    CCG_AVX2 static void name##_avx2 parameters { name##_with<Avx2> arguments; }        \
    CCG_AVX512 static void name##_avx512 parameters { name##_with<Avx512> arguments; }  \
    static inline void name parameters {                                                \
        if (unit == 2) return name##_avx512 arguments;                                  \
        if (unit == 1) return name##_avx2 arguments;                                    \
        name##_with<Baseline> arguments;                                                \
    }
#else
inline int widest_unit() { return 0; }

#define CCG_DISPATCH(name, parameters, arguments) \
    static inline void name parameters { name##_with<Baseline> arguments; }
#endif

static int unit = 0;  // A module sets this when it is imported, to `widest_unit()` at most.

}  // namespace ccg
