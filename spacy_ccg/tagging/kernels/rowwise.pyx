# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The element-wise steps of the network, each fused into one pass.

Every Python-facing function checks the shapes it is given before it indexes.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t

from .checks cimport require

import numpy as np


cdef extern from "elementwise.h":
    void cell_forward(float*, const float*, float*, float*, int) noexcept nogil
    void cell_backward(
        float*, float*, float*, float*, const float*, const float*, const float*, float*, int
    ) noexcept nogil
    void softmax_row(float*, int) noexcept nogil
    int best_index(const float*, int) noexcept nogil
    float largest(const float*, int) noexcept nogil
    int find_few_at_least(const float*, int, float, uint8_t*, int32_t*) noexcept nogil
    void add_halves(float*, const uint16_t*, int) noexcept nogil
    void adam_row(
        float*, float*, float*, float*, int, float, float, float, float, float, float
    ) noexcept nogil


cdef int require_rows(const float[:, :] array, Py_ssize_t rows, Py_ssize_t width) except -1:
    """Check that the array has at least `rows` rows of `width` adjacent values.

    There may be gaps between the rows, as there are in a slice of columns.
    """
    return require(
        array.shape[0] >= rows
        and array.shape[1] == width
        and (array.strides[1] == sizeof(float) or width == 1 or rows == 0)
    )


def lstm_step(float[:, :] gates, float[:, ::1] recurrent, float[:, ::1] cells, float[:, :] hidden):
    """Advance an LSTM by one word in each sentence of a batch.

    A gate's input is the sum of a term from the word, in `gates`, and a term from the previous
    hidden state, in `recurrent`. `gates` is overwritten with the activations, `cells` is updated
    in place, and the new hidden state is written to `hidden`.
    """
    cdef Py_ssize_t row, rows = gates.shape[0]
    cdef int width = cells.shape[1]
    require_rows(gates, rows, 4 * width)
    require_rows(hidden, rows, width)
    require(min(recurrent.shape[0], cells.shape[0]) >= rows and recurrent.shape[1] == 4 * width)
    with nogil:
        for row in range(rows):
            cell_forward(&gates[row, 0], &recurrent[row, 0], &cells[row, 0], &hidden[row, 0], width)


def backprop_lstm_step(
    float[:, :] gates,
    float[:, :] cells_before,
    float[:, :] d_output,
    float[:, ::1] d_hidden,
    float[:, ::1] d_cells,
):
    """Replace the gates' activations by their gradient, and move `d_cells` back one word."""
    cdef Py_ssize_t row, rows = gates.shape[0]
    cdef int width = d_cells.shape[1]
    cdef float* gate
    require_rows(gates, rows, 4 * width)
    require_rows(cells_before, rows, width)
    require_rows(d_output, rows, width)
    require(min(d_hidden.shape[0], d_cells.shape[0]) >= rows and d_hidden.shape[1] == width)
    with nogil:
        for row in range(rows):
            gate = &gates[row, 0]
            cell_backward(
                gate, gate + width, gate + 2 * width, gate + 3 * width, &cells_before[row, 0],
                &d_output[row, 0], &d_hidden[row, 0], &d_cells[row, 0], width,
            )


def softmax(float[:, :] scores):
    """Turn each row into probabilities, in place."""
    cdef Py_ssize_t row
    require(scores.shape[1] > 0)
    require_rows(scores, scores.shape[0], scores.shape[1])
    with nogil:
        for row in range(scores.shape[0]):
            softmax_row(&scores[row, 0], scores.shape[1])


def within_beta(
    float[:, :] probabilities,
    float beta,
    uint8_t[::1] counts,
    int32_t[:, ::1] labels,
    float[:, ::1] values,
):
    """Write each row's labels within a factor `beta` of its best, best first.

    A row of `labels` and `values` takes as many labels and probabilities as fit in it, and
    `counts` says how many that was.
    """
    cdef Py_ssize_t row, rows = probabilities.shape[0]
    cdef int i, label, count, place, width = probabilities.shape[1], limit = labels.shape[1]
    cdef float value, least
    cdef const float* source
    require_rows(probabilities, rows, width)
    require(width > 0 and 0 < limit <= 255 and values.shape[1] == limit)
    require(min(counts.shape[0], labels.shape[0], values.shape[0]) >= rows)
    cdef int32_t[::1] found = np.empty(width + 8, np.int32)
    cdef uint8_t[::1] marks = np.empty(width + 8, np.uint8)
    with nogil:
        for row in range(rows):
            source = &probabilities[row, 0]
            count = 0
            least = beta * largest(source, width)
            for i in range(find_few_at_least(source, width, least, &marks[0], &found[0])):
                label = found[i]
                value = source[label]
                if count == limit and value <= values[row, limit - 1]:
                    continue
                # An insertion sort. If the row is full, its worst label drops out.
                count = min(count + 1, limit)
                place = count - 1
                while place > 0 and values[row, place - 1] < value:
                    values[row, place] = values[row, place - 1]
                    labels[row, place] = labels[row, place - 1]
                    place -= 1
                values[row, place] = value
                labels[row, place] = label
            counts[row] = count


def flatten(
    const uint8_t[::1] counts,
    const int32_t[:, ::1] labels,
    const float[:, ::1] values,
    tuple names not None,
):
    """What `within_beta` wrote, laid end to end: the labels' names, and their probabilities."""
    cdef Py_ssize_t row, place, total = 0
    require(labels.shape[0] == values.shape[0] == counts.shape[0])
    for row in range(counts.shape[0]):
        require(counts[row] <= min(labels.shape[1], values.shape[1]))
        total += counts[row]
    probabilities = np.empty(total, np.float32)
    cdef float[::1] flat = probabilities
    cdef list found = []
    for row in range(counts.shape[0]):
        for place in range(counts[row]):
            require(0 <= labels[row, place] < len(names))
            flat[len(found)] = values[row, place]
            found.append(names[labels[row, place]])
    return found, probabilities


def best_labels(const float[:, :] scores, tuple names not None):
    """The name of each row's best column."""
    cdef Py_ssize_t row
    cdef int width = len(names)
    require(width > 0)
    require_rows(scores, scores.shape[0], width)
    return [names[best_index(&scores[row, 0], width)] for row in range(scores.shape[0])]


def best_spans(
    const float[:, :] scores not None, const int64_t[::1] lengths not None, tuple labels not None
):
    """Each sentence's (start, end, label) triples, by Viterbi's algorithm.

    Column 0 scores a word outside any span. Each label then has a column for a word that opens a
    span, and one for a word that goes on with one.
    """
    cdef Py_ssize_t sentence, word, end, first = 0
    cdef int tag, top, width = 2 * len(labels) + 1
    cdef const float* row
    cdef float best
    require_rows(scores, scores.shape[0], width)
    cdef float[::1] totals = np.empty(width, np.float32)
    cdef int32_t[:, ::1] before = np.empty((scores.shape[0], width), np.int32)
    found = []
    for sentence in range(lengths.shape[0]):
        require(0 <= lengths[sentence] <= scores.shape[0] - first)
        for tag in range(width):
            totals[tag] = -INFINITY if tag else 0
        top = 0
        for word in range(first, first + lengths[sentence]):
            row, best = &scores[word, 0], totals[top]
            # Only a word that goes on is limited in what it may follow.
            for tag in range(2, width, 2):
                before[word, tag] = tag - 1 if totals[tag - 1] >= totals[tag] else tag
                totals[tag] = totals[before[word, tag]] - best + row[tag]
                before[word, tag - 1], totals[tag - 1] = top, row[tag - 1]
            before[word, 0], totals[0] = top, row[0]
            top = best_index(&totals[0], width)
        spans = []
        end = lengths[sentence]
        for word in range(lengths[sentence] - 1, -1, -1):
            if top % 2:
                spans.append((word, end, labels[top // 2]))
            if top % 2 or top == 0:
                end = word
            top = before[first + word, top]
        found.append(tuple(spans[::-1]))
        first += lengths[sentence]
    return found


def add_rows(
    float[:, ::1] target,
    const int64_t[:] target_rows,
    const float[:, ::1] source,
    const int64_t[:] source_rows,
):
    """`target[target_rows] += source[source_rows]`, where target rows may repeat."""
    cdef Py_ssize_t i, j, width = target.shape[1]
    cdef float* to
    cdef const float* added
    require(source.shape[1] == width and source_rows.shape[0] == target_rows.shape[0])
    for i in range(target_rows.shape[0]):
        require(0 <= target_rows[i] < target.shape[0] and 0 <= source_rows[i] < source.shape[0])
        to, added = &target[target_rows[i], 0], &source[source_rows[i], 0]
        for j in range(width):
            to[j] += added[j]


def add_half_rows(float[:, ::1] target, table, const int64_t[:, :] rows):
    """Add to `target[i]` each of `table[rows[i]]` in turn. The table is in half precision."""
    require(table.dtype == np.float16)
    cdef const uint16_t[:, ::1] halves = table.view(np.uint16)
    cdef Py_ssize_t i, k
    require(halves.shape[1] == target.shape[1] and rows.shape[0] == target.shape[0])
    for i in range(rows.shape[0]):
        for k in range(rows.shape[1]):
            require(0 <= rows[i, k] < halves.shape[0])
            add_halves(&target[i, 0], &halves[rows[i, k], 0], target.shape[1])


def rows_in_use(const float[:, ::1] table):
    """The indices of the rows that are not all zeros."""
    marks = np.empty(table.shape[0], np.uint8)
    cdef uint8_t[::1] is_used = marks
    cdef Py_ssize_t row
    for row in range(table.shape[0]):
        is_used[row] = largest(&table[row, 0], table.shape[1]) != 0
    return marks.nonzero()[0]


def lazy_adam(
    float[:, ::1] weights,
    float[:, ::1] gradient,
    float[:, ::1] first,
    float[:, ::1] second,
    *,
    float scale,
    float rate,
    float beta1,
    float beta2,
    float eps,
    float keep,
):
    """One step of Adam on the rows that have a gradient, which is then zeroed.

    `first` and `second` are Adam's moments. The gradient is multiplied by `scale`, to clip it,
    and the weights by `keep`, to decay them.
    """
    cdef Py_ssize_t row, rows = weights.shape[0]
    cdef int width = weights.shape[1]
    require_rows(gradient, rows, width)
    require_rows(first, rows, width)
    require_rows(second, rows, width)
    with nogil:
        for row in range(rows):
            if largest(&gradient[row, 0], width) != 0:
                adam_row(
                    &weights[row, 0], &gradient[row, 0], &first[row, 0], &second[row, 0],
                    width, scale, rate, beta1, beta2, eps, keep,
                )
