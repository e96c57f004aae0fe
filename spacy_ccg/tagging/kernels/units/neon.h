// NEON on 64-bit ARM, with its dot product and without (see units.h).
#pragma once

#include <arm_neon.h>

#include "compilers.h"
#include "../quantized.h"

namespace ccg::neon {

constexpr ptrdiff_t LANES = 4;
constexpr int FLOAT_ROWS = 8, BYTE_ROWS = 8;
using Floats = float32x4_t;  // GCC and Clang give it the arithmetic operators.
using Ints = int32x4_t;
using Bytes = int8x16_t;
using Input = int8_t;  // NEON multiplies signed bytes by signed ones, so inputs lose their shift.

CCG_INLINE Floats all(float x) { return vdupq_n_f32(x); }
CCG_INLINE Floats load(const float *from) { return vld1q_f32(from); }
CCG_INLINE void store(float *to, Floats x) { vst1q_f32(to, x); }
CCG_INLINE Floats fused(Floats a, Floats b, Floats c) { return vfmaq_f32(c, a, b); }
CCG_INLINE Floats larger(Floats a, Floats b) { return vmaxnmq_f32(a, b); }
CCG_INLINE Floats clamp(Floats x, float limit) {
    return vmaxnmq_f32(vminnmq_f32(x, all(limit)), all(-limit));
}

CCG_INLINE void store_inputs(Input *to, Floats x) {
    int16x4_t shorts = vmovn_s32(vsubq_s32(vcvtq_s32_f32(x), vdupq_n_s32(INPUT_SHIFT)));
    int8x8_t bytes = vmovn_s16(vcombine_s16(shorts, shorts));
    std::memcpy(to, &bytes, LANES);
}
CCG_INLINE Bytes repeat(int32_t four) { return vreinterpretq_s8_s32(vdupq_n_s32(four)); }
CCG_INLINE Bytes load_weights(const int8_t *from) { return vld1q_s8(from); }
CCG_INLINE Ints first_sums(const int32_t *) { return vdupq_n_s32(0); }
CCG_INLINE Floats to_floats(Ints sums) { return vcvtq_f32_s32(sums); }

#include "float_product.h"
#include "lstm_step.h"
#include "round_inputs.h"
#include "transformer_steps.h"

namespace basic {
constexpr int BUNDLE = LARGEST_BUNDLE;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int size) {
    int16x8_t low = vmull_s8(vget_low_s8(inputs[0]), vget_low_s8(weights[0]));
    int16x8_t high = vmull_high_s8(inputs[0], weights[0]);
    CCG_UNROLL for (int n = 1; n < size; n++) {
        low = vmlal_s8(low, vget_low_s8(inputs[n]), vget_low_s8(weights[n]));
        high = vmlal_high_s8(high, inputs[n], weights[n]);
    }
    return vpadalq_s16(sums, vpaddq_s16(low, high));
}
#include "byte_product.h"
}  // namespace basic

#ifdef CCG_NEON_DOT
#ifndef __ARM_FEATURE_DOTPROD
#define CCG_NEON_DOT_IS_OPTIONAL
CCG_BEGIN_TARGET("arch=armv8.2-a+dotprod")
#endif
namespace dot {
constexpr int BUNDLE = 1;
CCG_INLINE Ints add_products(Ints sums, const Bytes *inputs, const Bytes *weights, int) {
    return vdotq_s32(sums, inputs[0], weights[0]);
}
#include "byte_product.h"
}  // namespace dot
#ifdef CCG_NEON_DOT_IS_OPTIONAL
CCG_END_TARGET
#endif
#endif

}  // namespace ccg::neon
