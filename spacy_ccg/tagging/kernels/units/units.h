// The kernels of tagging, in a version for each vector unit. Start reading here.
//
// All units give the same bits, whatever rows are in the batch. Being close would not do: a change
// in the last bit can round an input of the next layer the other way, and so change a parse. Sums
// of integers are exact, and floats go through the same operations in the same order. Wherever a
// product is added to something, write `fused`, or some compilers would fuse it and others not.
//
// Each unit's file defines the names below in a namespace. It then includes there the files that are
// written in terms of them: round_inputs.h, lstm_step.h, transformer_steps.h, float_product.h and
// byte_product.h. Those cannot be templates over the unit, because a template is compiled for one
// instruction set.
//
//   Floats, Ints, Bytes     A vector of LANES floats, of LANES 32-bit sums, or of 4 * LANES bytes.
//   FLOAT_ROWS, BYTE_ROWS   How many rows of a product have room in the registers.
//   all, load, store        `all` puts one float in every lane.
//   fused(a, b, c)          a * b + c, rounded once.
//   larger(a, b)            The larger of the two, in each lane.
//   clamp(x, limit)         The nearest value within +-limit.
//   Input, store_inputs     A rounded input, and truncating floats that have INPUT_SHIFT to those.
//   repeat, load_weights    Four inputs in every lane, and four weights for each lane.
//   first_sums, to_floats   What the sums start from, and their conversion at the end.
//   add_products            Adds to each lane's sum the four products of its inputs and weights,
//                           for each group of a bundle (see quantized.h).
//   BUNDLE                  The most groups that `add_products` takes at once.
//
// The plain unit has one lane and products of its own, so it needs only some of these.
//
// The folder above has the loops that call a unit's kernels.
#pragma once

#include <vector>

#include "processor.h"
#include "plain.h"
#ifdef CCG_AVX2
#include "avx2.h"
#endif
#ifdef CCG_AVX512
#include "avx512.h"
#endif
#ifdef CCG_NEON
#include "neon.h"
#endif

namespace ccg {

// Both products compute c = start + a b, where `start` may be `c`. The values in a row must be
// adjacent, except in the `a` of `multiply_floats`. The rows of `c` must not be picked.
struct Unit {
    const char *name;
    bool runs_here;
    Layout layout;  // The one that `multiply_bytes` reads.
    void (*multiply_bytes)(Matrix a, const Quantized &b, Matrix start, Matrix c);
    void (*multiply_floats)(Matrix a, const float *b_panels, Matrix start, Matrix c);
    void (*lstm_step)(const float *gates, float *cells, float *hidden, ptrdiff_t width);
    void (*rescale)(Matrix from, const float *factors, const float *offsets, bool gelu, Matrix to);
    void (*add_and_normalize)(Matrix states, Matrix added, const float *gains, const float *biases,
                              float epsilon);
    void (*attend)(Matrix queries, Matrix keys, Matrix values, Matrix outputs, float *scratch);
};

// The kernels that are the same with and without a unit's dot product.
#define CCG_FLOAT_KERNELS(unit) \
    unit::multiply_floats, unit::lstm_step, unit::rescale, unit::add_and_normalize, unit::attend

// The units that this compiler can build, slowest first.
inline std::vector<Unit> compiled_units() {
    [[maybe_unused]] Processor has = this_processor();
    return {
        {"plain", true, Layout::COLUMNS, plain::multiply_bytes,
         CCG_FLOAT_KERNELS(plain)},
#ifdef CCG_AVX2
        {"avx2", has.avx2, Layout::BUNDLES, avx2::basic::multiply_bytes,
         CCG_FLOAT_KERNELS(avx2)},
#endif
#ifdef CCG_AVX2_VNNI
        {"avx2-vnni", has.avx2_vnni, Layout::GROUPS, avx2::vnni::multiply_bytes,
         CCG_FLOAT_KERNELS(avx2)},
#endif
#ifdef CCG_AVX512
        {"avx512", has.avx512, Layout::BUNDLES, avx512::basic::multiply_bytes,
         CCG_FLOAT_KERNELS(avx512)},
#endif
#ifdef CCG_AVX512_VNNI
        {"avx512-vnni", has.avx512_vnni, Layout::GROUPS, avx512::vnni::multiply_bytes,
         CCG_FLOAT_KERNELS(avx512)},
#endif
#ifdef CCG_NEON
        {"neon", true, Layout::BUNDLES, neon::basic::multiply_bytes,
         CCG_FLOAT_KERNELS(neon)},
#endif
#ifdef CCG_NEON_DOT
        {"neon-dot", has.neon_dot, Layout::GROUPS, neon::dot::multiply_bytes,
         CCG_FLOAT_KERNELS(neon)},
#endif
    };
}

}  // namespace ccg
