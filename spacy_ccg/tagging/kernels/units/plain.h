// The unit that every machine has: plain loops, in forms that compilers vectorize (see units.h).
#pragma once

#include "compilers.h"
#include "../quantized.h"

namespace ccg::plain {

constexpr ptrdiff_t LANES = 1;
using Floats = float;
using Input = int16_t;

CCG_INLINE float all(float x) { return x; }
CCG_INLINE float load(const float *from) { return *from; }
CCG_INLINE void store(float *to, float x) { *to = x; }
CCG_INLINE void store_inputs(Input *to, float x) { *to = Input(int32_t(x) - INPUT_SHIFT); }

CCG_INLINE float fused(float a, float b, float c) {
#ifdef FP_FAST_FMAF
    return std::fma(a, b, c);
#else
    // Without the instruction, std::fma is very slow. In doubles the product is exact, but the sum
    // is rounded twice, which changes its last bit about once in a billion times.
    return float(double(a) * double(b) + double(c));
#endif
}

CCG_INLINE float larger(float a, float b) { return a > b ? a : b; }

// This works on the bits, because a comparison of floats may trap, and so would stay a branch.
CCG_INLINE float clamp(float x, float limit) {
    int32_t bits, most;
    std::memcpy(&bits, &x, sizeof bits);
    std::memcpy(&most, &limit, sizeof most);
    int32_t size = bits & INT32_MAX;
    bits = (bits & INT32_MIN) | (size < most ? size : most);
    std::memcpy(&x, &bits, sizeof x);
    return x;
}

#include "lstm_step.h"
#include "round_inputs.h"
#include "transformer_steps.h"

inline void multiply_floats(Matrix a, const float *panels, Matrix start, Matrix c) {
    for (ptrdiff_t j = 0; j < c.columns; j += PANEL) {
        ptrdiff_t width = std::min(PANEL, c.columns - j);
        for (ptrdiff_t row = 0; row < a.rows; row++) {
            float sums[PANEL] = {};
            std::memcpy(sums, start.row(row) + j, width * sizeof(float));
            for (ptrdiff_t k = 0; k < a.columns; k++) {
                const float input = a.at(row, k), *weights = panels + j * a.columns + k * PANEL;
                for (ptrdiff_t n = 0; n < (width + 3) / 4 * 4; n++)  // No vector is left part full.
                    sums[n] = fused(weights[n], input, sums[n]);
            }
            std::memcpy(c.row(row) + j, sums, width * sizeof(float));
        }
    }
}

constexpr ptrdiff_t BLOCK = 24;  // The rows that use a column's weights while those are cached.
constexpr int BYTE_ROWS = 6, BYTE_COLUMNS = 2;  // Their sums fit in the registers of SSE2.

// The dot products of ROWS rows of inputs with BYTE_COLUMNS columns of weights.
template <int ROWS>
CCG_INLINE void byte_tile(const Rounded<Input> &a, ptrdiff_t row, const int16_t *columns,
                          ptrdiff_t depth, int32_t (*sums)[PANEL], ptrdiff_t column) {
    const Input *inputs[ROWS];
    for (int i = 0; i < ROWS; i++) inputs[i] = a.row(row + i);
    int32_t tile[ROWS][BYTE_COLUMNS] = {};
    for (ptrdiff_t k = 0; k < depth; k++)
        CCG_UNROLL for (int n = 0; n < BYTE_COLUMNS; n++)
            CCG_UNROLL for (int i = 0; i < ROWS; i++)
                tile[i][n] += inputs[i][k] * columns[n * depth + k];
    for (int i = 0; i < ROWS; i++)
        for (int n = 0; n < BYTE_COLUMNS; n++) sums[row + i][column + n] = tile[i][n];
}

inline void multiply_bytes(Matrix a, const Quantized &b, Matrix start, Matrix c) {
    Rounded<Input> &rounded = Rounded<Input>::with_room(BLOCK, a.columns);
    int32_t sums[BLOCK][PANEL];
    ptrdiff_t depth = column_size(a.columns);
    for (ptrdiff_t top = 0; top < a.rows; top += BLOCK) {
        ptrdiff_t rows = std::min(BLOCK, a.rows - top);
        for (ptrdiff_t i = 0; i < rows; i++)  // What lies past a row's end meets weights of 0.
            rounded.scales[i] = round_inputs(a.row(top + i), a.columns, rounded.row(i), RUN);
        for (ptrdiff_t j = 0; j < c.columns; j += PANEL) {
            for (ptrdiff_t n = 0; n < PANEL; n += BYTE_COLUMNS) {
                const int16_t *columns = &b.columns[(j + n) * depth];
                ptrdiff_t i = 0;
                for (; i + BYTE_ROWS <= rows; i += BYTE_ROWS)
                    byte_tile<BYTE_ROWS>(rounded, i, columns, depth, sums, n);
                for (; i + 2 <= rows; i += 2) byte_tile<2>(rounded, i, columns, depth, sums, n);
                if (i < rows) byte_tile<1>(rounded, i, columns, depth, sums, n);
            }
            ptrdiff_t width = std::min(PANEL, c.columns - j);
            for (ptrdiff_t i = 0; i < rows; i++) {
                const float *scales = &b.scales[j], *first = start.row(top + i) + j;
                float *out = c.row(top + i) + j;
                for (ptrdiff_t n = 0; n < width; n++)
                    out[n] = fused(float(sums[i][n]) * scales[n], rounded.scales[i], first[n]);
            }
        }
    }
}

}  // namespace ccg::plain
