// AVX2, with VNNI and without (see units.h). Microsoft's compiler builds it too, so it uses
// intrinsics alone, and wraps the floats' vector in a struct to give it operators.
#pragma once

#include <immintrin.h>

#include "compilers.h"
#include "../quantized.h"

namespace ccg::avx2 {

constexpr ptrdiff_t LANES = 8;
constexpr int FLOAT_ROWS = 6, BYTE_ROWS = 4;
struct Floats {
    __m256 v;
};
#ifdef __GNUC__
using Ints = int32_t __attribute__((vector_size(32)));  // See avx512.h.
#else
using Ints = __m256i;
#endif
using Bytes = __m256i;
using Input = uint8_t;

CCG_BEGIN_TARGET("avx2,fma")
CCG_INLINE Floats all(float x) { return {_mm256_set1_ps(x)}; }
CCG_INLINE Floats load(const float *from) { return {_mm256_loadu_ps(from)}; }
CCG_INLINE void store(float *to, Floats x) { _mm256_storeu_ps(to, x.v); }
CCG_INLINE Floats operator+(Floats a, Floats b) { return {_mm256_add_ps(a.v, b.v)}; }
CCG_INLINE Floats operator*(Floats a, Floats b) { return {_mm256_mul_ps(a.v, b.v)}; }
CCG_INLINE Floats operator/(Floats a, Floats b) { return {_mm256_div_ps(a.v, b.v)}; }
CCG_INLINE Floats fused(Floats a, Floats b, Floats c) { return {_mm256_fmadd_ps(a.v, b.v, c.v)}; }
CCG_INLINE Floats larger(Floats a, Floats b) { return {_mm256_max_ps(a.v, b.v)}; }
CCG_INLINE Floats clamp(Floats x, float limit) {
    return {_mm256_max_ps(_mm256_min_ps(x.v, all(limit).v), all(-limit).v)};
}

CCG_INLINE void store_inputs(Input *to, Floats x) {
    __m256i ints = _mm256_cvttps_epi32(x.v);
    __m128i low = _mm256_castsi256_si128(ints), high = _mm256_extracti128_si256(ints, 1);
    __m128i shorts = _mm_packs_epi32(low, high);
    _mm_storel_epi64((__m128i *)to, _mm_packus_epi16(shorts, shorts));
}
CCG_INLINE Bytes repeat(int32_t four) { return _mm256_set1_epi32(four); }
CCG_INLINE Bytes load_weights(const int8_t *from) { return _mm256_loadu_si256((const Bytes *)from); }
CCG_INLINE Ints first_sums(const int32_t *shifts) {
    return Ints(_mm256_loadu_si256((const Bytes *)shifts));
}
CCG_INLINE Floats to_floats(Ints sums) { return {_mm256_cvtepi32_ps(Bytes(sums))}; }

#include "float_product.h"
#include "lstm_step.h"
#include "round_inputs.h"
#include "transformer_steps.h"

namespace basic {
constexpr int BUNDLE = LARGEST_BUNDLE;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int size) {
    __m256i pairs = _mm256_maddubs_epi16(inputs[0], weights[0]);
    CCG_UNROLL for (int n = 1; n < size; n++)
        pairs = _mm256_add_epi16(pairs, _mm256_maddubs_epi16(inputs[n], weights[n]));
    return Ints(_mm256_add_epi32(Bytes(sums), _mm256_madd_epi16(pairs, _mm256_set1_epi16(1))));
}
#include "byte_product.h"
}  // namespace basic
CCG_END_TARGET

#ifdef CCG_AVX2_VNNI
CCG_BEGIN_TARGET("avx2,fma,avxvnni")
namespace vnni {
constexpr int BUNDLE = 1;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int) {
    return Ints(_mm256_dpbusd_avx_epi32(Bytes(sums), inputs[0], weights[0]));
}
#include "byte_product.h"
}  // namespace vnni
CCG_END_TARGET
#endif

}  // namespace ccg::avx2
