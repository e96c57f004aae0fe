// AVX-512, with VNNI and without (see units.h).
#pragma once

#include <immintrin.h>

#include "compilers.h"
#include "../quantized.h"

// GCC 12 warns about values that its own intrinsics leave undefined on purpose.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

namespace ccg::avx512 {

constexpr ptrdiff_t LANES = 16;
constexpr int FLOAT_ROWS = 12, BYTE_ROWS = 8;
using Floats = __m512;  // GCC and Clang give it the arithmetic operators.
// As __m512i, whose lanes have 64 bits, GCC would copy every sum twice in each step of a product.
using Ints = int32_t __attribute__((vector_size(64)));
using Bytes = __m512i;
using Input = uint8_t;

CCG_BEGIN_TARGET("avx2,fma,avx512f,avx512bw,avx512vl")
CCG_INLINE Floats all(float x) { return _mm512_set1_ps(x); }
CCG_INLINE Floats load(const float *from) { return _mm512_loadu_ps(from); }
CCG_INLINE void store(float *to, Floats x) { _mm512_storeu_ps(to, x); }
CCG_INLINE Floats fused(Floats a, Floats b, Floats c) { return _mm512_fmadd_ps(a, b, c); }
CCG_INLINE Floats larger(Floats a, Floats b) { return _mm512_max_ps(a, b); }
CCG_INLINE Floats clamp(Floats x, float limit) {
    return _mm512_max_ps(_mm512_min_ps(x, all(limit)), all(-limit));
}

CCG_INLINE void store_inputs(Input *to, Floats x) {
    _mm_storeu_si128((__m128i *)to, _mm512_cvtepi32_epi8(_mm512_cvttps_epi32(x)));
}
CCG_INLINE Bytes repeat(int32_t four) { return _mm512_set1_epi32(four); }
CCG_INLINE Bytes load_weights(const int8_t *from) { return _mm512_loadu_si512(from); }
CCG_INLINE Ints first_sums(const int32_t *shifts) { return Ints(_mm512_loadu_si512(shifts)); }
CCG_INLINE Floats to_floats(Ints sums) { return _mm512_cvtepi32_ps(Bytes(sums)); }

#include "float_product.h"
#include "lstm_step.h"
#include "round_inputs.h"
#include "transformer_steps.h"

namespace basic {
constexpr int BUNDLE = LARGEST_BUNDLE;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int size) {
    __m512i pairs = _mm512_maddubs_epi16(inputs[0], weights[0]);
    CCG_UNROLL for (int n = 1; n < size; n++)
        pairs = _mm512_add_epi16(pairs, _mm512_maddubs_epi16(inputs[n], weights[n]));
    return sums + Ints(_mm512_madd_epi16(pairs, _mm512_set1_epi16(1)));
}
#include "byte_product.h"
}  // namespace basic
CCG_END_TARGET

#ifdef CCG_AVX512_VNNI
CCG_BEGIN_TARGET("avx2,fma,avx512f,avx512bw,avx512vl,avx512vnni")
namespace vnni {
constexpr int BUNDLE = 1;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int) {
    return Ints(_mm512_dpbusd_epi32(Bytes(sums), inputs[0], weights[0]));
}
#include "byte_product.h"
}  // namespace vnni
CCG_END_TARGET
#endif

}  // namespace ccg::avx512

#pragma GCC diagnostic pop
