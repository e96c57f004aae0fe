// What differs between compilers, and which vector units each can build.
//
// A wheel must run on machines that lack a unit. So GCC and Clang may use its instructions only in
// the functions between CCG_BEGIN_TARGET and CCG_END_TARGET. Microsoft's compiler needs no such
// marks, since it takes any intrinsic anywhere.
#pragma once

#define CCG_PRAGMA(text) _Pragma(#text)

#if defined(__GNUC__)
#define CCG_INLINE inline __attribute__((always_inline))
#define CCG_NOINLINE inline __attribute__((noinline))
#define CCG_UNROLL CCG_PRAGMA(GCC unroll 16)
#define CCG_ROLLED CCG_PRAGMA(GCC unroll 1)  // Where unrolling would only slow the compiler.
#define CCG_PREFETCH(address) __builtin_prefetch(address)
#define CCG_PREFETCH_FAR(address) __builtin_prefetch(address, 0, 2)  // Into the second cache.
#else
#if defined(_MSC_VER)
#define CCG_INLINE __forceinline
#else
#define CCG_INLINE inline
#endif
#define CCG_NOINLINE inline
#define CCG_UNROLL
#define CCG_ROLLED
#define CCG_PREFETCH(address) (void)(address)
#define CCG_PREFETCH_FAR(address) (void)(address)
#endif

#if defined(__GNUC__) && defined(__clang__)
#define CCG_BEGIN_TARGET(features) \
    CCG_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define CCG_END_TARGET CCG_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define CCG_BEGIN_TARGET(features) CCG_PRAGMA(GCC push_options) CCG_PRAGMA(GCC target(features))
#define CCG_END_TARGET CCG_PRAGMA(GCC pop_options)
#else
#define CCG_BEGIN_TARGET(features)
#define CCG_END_TARGET
#endif

// GCC for Windows is left out, because it does not align the stack for 32-byte vectors.
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define CCG_AVX2
#define CCG_AVX512
#if __has_include(<avx512vnniintrin.h>)
#define CCG_AVX512_VNNI
#endif
#if __has_include(<avxvnniintrin.h>)
#define CCG_AVX2_VNNI
#endif
#elif defined(_MSC_VER) && defined(_M_X64) && !defined(_M_ARM64EC) && !defined(__clang__)
#define CCG_AVX2
#elif defined(__GNUC__) && defined(__AARCH64EL__)
#define CCG_NEON
// Apple's compiler assumes the dot product. On Linux, GCC builds it for the machines that have it.
#if defined(__ARM_FEATURE_DOTPROD) || (defined(__linux__) && !defined(__clang__))
#define CCG_NEON_DOT
#endif
#endif
