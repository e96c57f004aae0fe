// Matrices of floats, and how the right operand of a product is laid out.
//
// A recurrent layer multiplies a few rows at a time by the same weights. BLAS would rearrange those
// at every step, so we do it once, into panels: strips of columns that are stored row by row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "units/compilers.h"

namespace ccg {

// A view of memory that something else owns. Steps are counted in floats.
struct Matrix {
    float *data;
    ptrdiff_t rows, columns, row_step, column_step;
    const int64_t *picks = nullptr;  // If set, row `i` of the view is row `picks[i]` of `data`.

    float *row(ptrdiff_t i) const { return data + (picks ? picks[i] : i) * row_step; }
    float at(ptrdiff_t i, ptrdiff_t j) const { return row(i)[j * column_step]; }

    Matrix some_rows(ptrdiff_t first, ptrdiff_t count) const {
        if (picks) return {data, count, columns, row_step, column_step, picks + first};
        return {row(first), count, columns, row_step, column_step};
    }
    Matrix some_columns(ptrdiff_t first, ptrdiff_t count) const {
        return {data + first * column_step, rows, count, row_step, column_step, picks};
    }
};

// One row that stands for any number of them. It must not be written to.
inline Matrix repeated(const float *row, ptrdiff_t columns) {
    return {const_cast<float *>(row), 1, columns, 0, 1};
}

// Fills `to` from the top left of `from`. The values in a row must be adjacent.
CCG_NOINLINE void copy(Matrix from, Matrix to) {
    for (ptrdiff_t i = 0; i < to.rows; i++)
        std::memcpy(to.row(i), from.row(i), to.columns * sizeof(float));
}

// Floats that start as zeros. They are aligned, as a vector across two cache lines takes two loads.
class Buffer {
    struct alignas(64) Line {
        float values[16];
    };
    std::vector<Line> lines;

  public:
    explicit Buffer(ptrdiff_t size = 0) : lines(size / 16 + 1) {}
    float *data() { return reinterpret_cast<float *>(lines.data()); }
    const float *data() const { return reinterpret_cast<const float *>(lines.data()); }
};

// Brings a stretch of memory into the cache a little at a time, while other work goes on.
class Prefetcher {
    static constexpr ptrdiff_t LINE = 64;
    const char *next = nullptr;
    ptrdiff_t lines = 0, lines_a_step = 0;

  public:
    Prefetcher() = default;
    Prefetcher(const void *start, ptrdiff_t bytes, ptrdiff_t steps)
        : next(static_cast<const char *>(start)), lines(bytes / LINE),
          lines_a_step(lines / std::max(steps, ptrdiff_t(1)) + 1) {}

    void advance() {
        for (ptrdiff_t i = std::min(lines_a_step, lines); i > 0; i--, lines--, next += LINE)
            CCG_PREFETCH_FAR(next);
    }
};

constexpr ptrdiff_t STRIP = 16;  // The lanes of the widest vector unit.
constexpr ptrdiff_t PANEL = 32;  // The columns in a panel. The last panel is padded with zeros.

inline ptrdiff_t padded(ptrdiff_t columns) { return (columns + PANEL - 1) / PANEL * PANEL; }

// `panels` must have room for `b.rows * padded(b.columns)` floats.
CCG_NOINLINE void pack(Matrix b, float *panels) {
    for (ptrdiff_t start = 0; start < b.columns; start += PANEL) {
        ptrdiff_t width = std::min(PANEL, b.columns - start);
        if (width < PANEL) std::fill_n(panels, b.rows * PANEL, 0.0f);
        for (ptrdiff_t k = 0; k < b.rows; k++, panels += PANEL)
            for (ptrdiff_t j = 0; j < width; j++) panels[j] = b.at(k, start + j);
    }
}

}  // namespace ccg
