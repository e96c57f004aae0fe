// A layer's weights, rounded to small integers.
//
// Each column has a scale of its own, which brings its weights within +-63. The eighth bit is given
// up because AVX2 adds two products in 16 bits, where larger ones could overflow.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "matrix.h"

namespace ccg {

// A layer with fewer inputs gains little. The upper limit is the size of a buffer on the stack.
constexpr ptrdiff_t LEAST_INPUTS = 64, MOST_INPUTS = 1024;

// Inputs are rounded to within +-127. x86 multiplies unsigned bytes by signed ones, so there this
// is added to each input, and what it contributes is taken off each sum.
constexpr int INPUT_SHIFT = 128;

enum class Layout {
    GROUPS,   // For instructions that add four products to each 32-bit sum.
    COLUMNS,  // For plain loops, which compilers vectorize best as dot products in 16 bits.
};

// In the COLUMNS layout a column is padded with zeros, so that a loop over it has no remainder.
inline ptrdiff_t column_size(ptrdiff_t inputs) { return (inputs + 15) & ~ptrdiff_t(15); }

struct Quantized {
    // The weights from four successive inputs to each column of a panel.
    struct alignas(64) Group {
        int8_t weights[PANEL][4];
    };
    std::vector<Group> groups;     // Panel by panel. Only the chosen layout is filled.
    std::vector<int16_t> columns;  // Column by column.
    std::vector<float> scales;
    std::vector<int32_t> shifts;  // For each column, what cancels INPUT_SHIFT.
    ptrdiff_t depth = 0;          // The groups in a panel, or 0 if the weights are not quantized.

    // Does nothing if `b` has too few rows or too many.
    void pack(Matrix b, Layout layout) {
        if (b.rows < LEAST_INPUTS || b.rows > MOST_INPUTS) return;
        ptrdiff_t width = padded(b.columns);
        depth = (b.rows + 3) / 4;
        if (layout == Layout::GROUPS) groups = std::vector<Group>(width / PANEL * depth);
        if (layout == Layout::COLUMNS) columns = std::vector<int16_t>(width * column_size(b.rows));
        scales = std::vector<float>(width, 1e-30f);  // Not 0, since we divide by it.
        shifts = std::vector<int32_t>(width);
        for (ptrdiff_t k = 0; k < b.rows; k++)
            for (ptrdiff_t j = 0; j < b.columns; j++)
                scales[j] = std::max(scales[j], std::fabs(b.at(k, j)) / 63);
        for (ptrdiff_t k = 0; k < b.rows; k++)
            for (ptrdiff_t j = 0; j < b.columns; j++) {
                int8_t weight = int8_t(std::lrint(b.at(k, j) / scales[j]));
                if (layout == Layout::GROUPS)
                    groups[j / PANEL * depth + k / 4].weights[j % PANEL][k % 4] = weight;
                else
                    columns[j * column_size(b.rows) + k] = weight;
                shifts[j] -= INPUT_SHIFT * weight;
            }
    }
};

}  // namespace ccg
