// Asks which vector instructions this machine can run.
#pragma once

#include <cstdint>

#include "compilers.h"

#if defined(CCG_AVX2) && defined(_MSC_VER)
#include <intrin.h>
#elif defined(CCG_AVX2)
#include <cpuid.h>
#elif defined(CCG_NEON_DOT) && !defined(__ARM_FEATURE_DOTPROD)
#include <sys/auxv.h>
#endif

namespace ccg {

struct Processor {
    bool avx2 = false, avx2_vnni = false, avx512 = false, avx512_vnni = false, neon_dot = false;
};

#if defined(CCG_AVX2)
struct Registers {
    uint32_t eax, ebx, ecx, edx;
};

#if defined(_MSC_VER)
inline Registers cpuid(int leaf, int subleaf) {
    int found[4];
    __cpuidex(found, leaf, subleaf);
    return {uint32_t(found[0]), uint32_t(found[1]), uint32_t(found[2]), uint32_t(found[3])};
}
inline uint32_t saved_registers() { return uint32_t(_xgetbv(0)); }
#else
inline Registers cpuid(int leaf, int subleaf) {
    Registers found;
    __cpuid_count(leaf, subleaf, found.eax, found.ebx, found.ecx, found.edx);
    return found;
}
inline uint32_t saved_registers() {
    uint32_t low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

inline bool has_all(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

// The processor must have the instructions, and the operating system must save their registers.
inline Processor this_processor() {
    constexpr uint32_t FMA = 1u << 12, XGETBV = 1u << 27, AVX = 1u << 28;  // Leaf 1, ecx.
    constexpr uint32_t AVX2 = 1u << 5, AVX512F = 1u << 16;                 // Leaf 7, ebx.
    constexpr uint32_t AVX512BW = 1u << 30, AVX512VL = 1u << 31;           // Leaf 7, ebx.
    constexpr uint32_t AVX512_VNNI = 1u << 11;                             // Leaf 7, ecx.
    constexpr uint32_t AVX_VNNI = 1u << 4;                                 // Leaf 7.1, eax.
    constexpr uint32_t SAVES_256_BITS = 0x06, SAVES_512_BITS = 0xE6;

    Processor has;
    if (cpuid(0, 0).eax < 7 || !has_all(cpuid(1, 0).ecx, FMA | XGETBV | AVX)) return has;
    Registers features = cpuid(7, 0);
    has.avx2 = has_all(saved_registers(), SAVES_256_BITS) && has_all(features.ebx, AVX2);
    has.avx2_vnni = has.avx2 && features.eax >= 1 && has_all(cpuid(7, 1).eax, AVX_VNNI);
    has.avx512 = has.avx2 && has_all(saved_registers(), SAVES_512_BITS) &&
                 has_all(features.ebx, AVX512F | AVX512BW | AVX512VL);
    has.avx512_vnni = has.avx512 && has_all(features.ecx, AVX512_VNNI);
    return has;
}
#else
inline Processor this_processor() {
    Processor has;
#if defined(__ARM_FEATURE_DOTPROD)
    has.neon_dot = true;
#elif defined(CCG_NEON_DOT)
    constexpr unsigned long DOT_PRODUCT = 1ul << 20;  // HWCAP_ASIMDDP, which old headers lack.
    has.neon_dot = getauxval(AT_HWCAP) & DOT_PRODUCT;
#endif
    return has;
}
#endif

}  // namespace ccg
