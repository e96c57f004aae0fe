// The left operand of a product in 8 bits: a block of rows, each rounded with a scale of its own.
#pragma once

#include <vector>

#include "matrix.h"

namespace ccg {

// The vector units read a stripe of rows together. Its rows take turns in memory, a run of inputs
// each, so that one pointer and fixed offsets reach them all.
constexpr ptrdiff_t STRIPE = 8, RUN = 64;

// Where a row's input `k` lies in a stripe, counted from the row's first.
inline ptrdiff_t striped(ptrdiff_t k) { return k / RUN * STRIPE * RUN + k % RUN; }

template <typename Input>
class Rounded {
  public:
    std::vector<float> scales;
    Buffer edge;  // Has a panel's width for each row.

    // The thread's own, since an LSTM multiplies too often to allocate each time.
    static Rounded &with_room(ptrdiff_t rows, ptrdiff_t inputs) {
        static thread_local Rounded own;
        own.depth = (inputs + RUN - 1) / RUN * RUN;
        if (ptrdiff_t(own.scales.size()) < rows) {
            own.edge = Buffer(rows * PANEL);
            own.scales.resize(rows);
        }
        size_t runs = (rows + STRIPE) * own.depth / RUN;
        if (own.runs.size() < runs) own.runs.resize(runs);
        return own;
    }

    // A unit uses one of these two layouts.
    Input *striped_row(ptrdiff_t i) const { return row(i - i % STRIPE) + i % STRIPE * RUN; }
    Input *row(ptrdiff_t i) const { return const_cast<Input *>(runs.data()->inputs) + i * depth; }

  private:
    struct alignas(64) Run {
        Input inputs[RUN];
    };
    std::vector<Run> runs;
    ptrdiff_t depth = 0;  // The inputs of a row, padded to whole runs.
};

}  // namespace ccg
