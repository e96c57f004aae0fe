// One direction of an LSTM over a batch of sentences. `lstm` in products.pyx checks the arguments.
#pragma once

#include "elementwise.h"
#include "layer.h"

namespace ccg {

constexpr ptrdiff_t LSTM_BLOCK = 48;  // Sentences whose gates are computed at once, in the cache.

// Step `k` has the words from `bounds[k]` to `bounds[k + 1]`, each with a row of `inputs` and of
// `hidden`. If `direct` is null, it has been applied to the inputs already.
inline void run_lstm(Matrix inputs, const Layer *direct, const Layer &recurrent,
                     const int64_t *bounds, ptrdiff_t steps, Matrix hidden, bool leftwards) {
    ptrdiff_t width = recurrent.inputs, sentences = bounds[1];
    bool approximate = recurrent.in_bytes && width % STRIP == 0;
    // The cells start at zero. Going leftwards, shorter sentences start at later steps, in rows
    // that no earlier step has touched.
    Buffer cells(sentences * width), gate_memory(LSTM_BLOCK * 4 * width);
    Matrix gates = {gate_memory.data(), LSTM_BLOCK, 4 * width, 4 * width, 1};
    Matrix before = hidden.some_rows(0, 0);
    for (ptrdiff_t k = 0; k < steps; k++) {
        ptrdiff_t step = leftwards ? steps - 1 - k : k, first = bounds[step];
        Matrix after = hidden.some_rows(first, bounds[step + 1] - first);
        for (ptrdiff_t top = 0; top < after.rows; top += LSTM_BLOCK) {
            ptrdiff_t size = std::min(LSTM_BLOCK, after.rows - top);
            Matrix from_words = inputs.some_rows(first + top, size);
            if (direct) {
                direct->apply(from_words, gates);
                from_words = gates;
            }
            // The sentences after these start at this step, with no hidden state.
            ptrdiff_t going_on = std::min(before.rows - top, size);
            if (going_on > 0) recurrent.add(before.some_rows(top, going_on), from_words, gates);
            for (ptrdiff_t i = 0; i < size; i++) {
                const float *sums = (i < going_on ? gates : from_words).row(i);
                float *own_cells = cells.data() + (top + i) * width;
                if (approximate)
                    recurrent.unit.lstm_step(sums, own_cells, after.row(top + i), width);
                else
                    cell_infer(sums, own_cells, after.row(top + i), int(width));
            }
        }
        before = after;
    }
}

}  // namespace ccg
