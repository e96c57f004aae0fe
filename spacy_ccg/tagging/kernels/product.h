// Matrix products against a right operand that is packed once.
//
// A recurrent layer multiplies a few rows at a time by the same weights, which BLAS would repack at
// every step. Here each result is also summed in one fixed order, so a row's result does not
// depend on the rows beside it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "vectors.h"

namespace ccg {

// The right operand is stored as panels of this many columns, padded with zeros.
constexpr ptrdiff_t PANEL = 32;

inline ptrdiff_t padded(ptrdiff_t columns) { return (columns + PANEL - 1) / PANEL * PANEL; }

// Steps are in elements.
struct Matrix {
    float *data;
    ptrdiff_t rows, columns, row_step, column_step;
};

inline void pack(Matrix b, float *panels) {
    for (ptrdiff_t start = 0; start < b.columns; start += PANEL) {
        ptrdiff_t width = std::min(PANEL, b.columns - start);
        for (ptrdiff_t k = 0; k < b.rows; k++, panels += PANEL) {
            const float *row = b.data + k * b.row_step + start * b.column_step;
            if (width == PANEL && b.column_step == 1) {
                std::memcpy(panels, row, PANEL * sizeof(float));
            } else {
                for (ptrdiff_t j = 0; j < PANEL; j++)
                    panels[j] = j < width ? row[j * b.column_step] : 0;
            }
        }
    }
}

// ROWS rows by two vectors of `c`, held in registers. `start` gives their first values.
template <class V, int ROWS>
CCG_INLINE void tile(const float *a, ptrdiff_t depth, const float *b, const float *start,
                     ptrdiff_t start_step, float *c, ptrdiff_t c_step) {
    constexpr int N = sizeof(V) / sizeof(float);
    V sums[ROWS][2];
    CCG_UNROLL for (int i = 0; i < ROWS; i++) {
        std::memcpy(&sums[i][0], start + i * start_step, sizeof(V));
        std::memcpy(&sums[i][1], start + i * start_step + N, sizeof(V));
    }
    for (ptrdiff_t k = 0; k < depth; k++, a += ROWS, b += PANEL) {
        V left, right;
        std::memcpy(&left, b, sizeof(V));
        std::memcpy(&right, b + N, sizeof(V));
        CCG_PREFETCH(b + 8 * PANEL);
        CCG_PREFETCH(b + 8 * PANEL + N);
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            sums[i][0] += left * a[i];
            sums[i][1] += right * a[i];
        }
    }
    CCG_UNROLL for (int i = 0; i < ROWS; i++) {
        std::memcpy(c + i * c_step, &sums[i][0], sizeof(V));
        std::memcpy(c + i * c_step + N, &sums[i][1], sizeof(V));
    }
}

constexpr ptrdiff_t DEPTH = 256;  // So much of `a`'s rows is copied to the stack at a time.

// c = start + a b. The rows of `start` and `c` are contiguous, and they may be the same.
template <class V, int ROWS>
CCG_INLINE void multiply_rows(Matrix a, const float *panels, Matrix start, Matrix c) {
    constexpr ptrdiff_t WIDTH = 2 * sizeof(V) / sizeof(float);
    ptrdiff_t whole = a.rows - a.rows % ROWS;
    float own[DEPTH * ROWS], edge[ROWS * WIDTH] = {};
    for (ptrdiff_t k = 0; k == 0 || k < a.columns; k += DEPTH) {
        ptrdiff_t depth = std::min(DEPTH, a.columns - k);
        Matrix from = k ? c : start;
        for (ptrdiff_t row = 0; row < whole; row += ROWS) {
            const float *source = a.data + row * a.row_step + k * a.column_step;
            for (ptrdiff_t d = 0; d < depth; d++)
                CCG_UNROLL for (int i = 0; i < ROWS; i++)
                    own[d * ROWS + i] = source[i * a.row_step + d * a.column_step];
            for (ptrdiff_t j = 0; j < c.columns; j += WIDTH) {
                const float *b = panels + (j / PANEL * a.columns + k) * PANEL + j % PANEL;
                const float *first = from.data + row * from.row_step + j;
                float *out = c.data + row * c.row_step + j;
                if (j + WIDTH <= c.columns) {
                    tile<V, ROWS>(own, depth, b, first, from.row_step, out, c.row_step);
                    continue;
                }
                size_t size = (c.columns - j) * sizeof(float);
                for (int i = 0; i < ROWS; i++)
                    std::memcpy(edge + i * WIDTH, first + i * from.row_step, size);
                tile<V, ROWS>(own, depth, b, edge, WIDTH, edge, WIDTH);
                for (int i = 0; i < ROWS; i++)
                    std::memcpy(out + i * c.row_step, edge + i * WIDTH, size);
            }
        }
    }
    if constexpr (ROWS > 1) {
        a.data += whole * a.row_step;
        start.data += whole * start.row_step;
        c.data += whole * c.row_step;
        a.rows -= whole;
        if (a.rows) multiply_rows<V, (ROWS > 4 ? (ROWS - 1) / 4 * 4 : ROWS - 1)>(a, panels, start, c);
    }
}

template <class Unit>
CCG_INLINE void multiply_with(Matrix a, const float *panels, Matrix start, Matrix c) {
    multiply_rows<typename Unit::Floats, Unit::ROWS>(a, panels, start, c);
}

CCG_DISPATCH(multiply, (Matrix a, const float *panels, Matrix start, Matrix c),
             (a, panels, start, c))

}  // namespace ccg
