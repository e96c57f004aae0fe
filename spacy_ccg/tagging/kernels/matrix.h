// Matrices of floats, and how the right operand of a product is laid out.
//
// A recurrent layer multiplies a few rows at a time by the same weights. BLAS would rearrange those
// at every step, so we do it once, into panels: strips of columns that are stored row by row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace ccg {

// A view of memory that something else owns. Steps are counted in floats.
struct Matrix {
    float *data;
    ptrdiff_t rows, columns, row_step, column_step;

    float *row(ptrdiff_t i) const { return data + i * row_step; }
    float at(ptrdiff_t i, ptrdiff_t j) const { return row(i)[j * column_step]; }
};

constexpr ptrdiff_t PANEL = 32;  // The columns in a panel. The last panel is padded with zeros.

inline ptrdiff_t padded(ptrdiff_t columns) { return (columns + PANEL - 1) / PANEL * PANEL; }

// `panels` must have room for `b.rows * padded(b.columns)` floats.
inline void pack(Matrix b, float *panels) {
    for (ptrdiff_t start = 0; start < b.columns; start += PANEL) {
        ptrdiff_t width = std::min(PANEL, b.columns - start);
        for (ptrdiff_t k = 0; k < b.rows; k++, panels += PANEL) {
            if (width == PANEL && b.column_step == 1) {
                std::memcpy(panels, b.row(k) + start, PANEL * sizeof(float));
            } else {
                for (ptrdiff_t j = 0; j < PANEL; j++)
                    panels[j] = j < width ? b.at(k, start + j) : 0;
            }
        }
    }
}

}  // namespace ccg
