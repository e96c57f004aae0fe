// Replaces VNNI's one instruction by its definition, for machines that lack it. QEMU does too.
#pragma once

#include <immintrin.h>

#include <cstdint>

// Adds to each 32-bit sum the products of four unsigned bytes and four signed ones. It stays out of
// line, where the compiler may not use VNNI for it.
__attribute__((noinline)) static void add_by_definition(void *sums, const void *a, const void *b,
                                                        int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
        int32_t sum;
        __builtin_memcpy(&sum, (char *)sums + 4 * lane, 4);
        for (int k = 4 * lane; k < 4 * lane + 4; k++)
            sum += ((const uint8_t *)a)[k] * ((const int8_t *)b)[k];
        __builtin_memcpy((char *)sums + 4 * lane, &sum, 4);
    }
}

#define _mm256_dpbusd_avx_epi32(sums, a, b) \
    ({ auto own = sums; add_by_definition(&own, &a, &b, 8); own; })
#define _mm512_dpbusd_epi32(sums, a, b) \
    ({ auto own = sums; add_by_definition(&own, &a, &b, 16); own; })
