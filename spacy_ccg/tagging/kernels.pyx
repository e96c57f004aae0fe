# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The element-wise steps of the network, each fused into one pass. NumPy does the matrix products.

The innermost loops are C, because only a C function can ask to be compiled for several
instruction sets and chosen at run time. They call no libm, which would stop them vectorising.
Every Python-facing function checks the shapes it is given before it indexes.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t

cdef extern from *:
    """
    #include <stdint.h>
    #include <string.h>

    #if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
    #define VECTORISED static __attribute__((target_clones("avx512f", "fma", "default")))
    #else
    #define VECTORISED static
    #endif
    #define LANES 16

    static inline int32_t bits_of(float x) { int32_t i; memcpy(&i, &x, 4); return i; }
    static inline float float_of(int32_t i) { float x; memcpy(&x, &i, 4); return x; }

    /* exp(x) = 2^n exp(r), to about 1e-7. x is clamped to +-30, which keeps denormals out of
       the gradients; on its bits, since a float comparison may trap and so stays a branch. */
    static inline float fast_exp(float x) {
        int32_t size = bits_of(x) & INT32_MAX, limit = bits_of(30.0f);
        x = float_of((bits_of(x) & INT32_MIN) | (size < limit ? size : limit));
        int32_t n = (int32_t)(x * 1.44269504f + 64.5f) - 64;
        float r = x - n * 0.693359375f + n * 2.12194440e-4f;
        float p = 4.16660e-2f + r * (8.37513e-3f + r * 1.39485e-3f);
        p = 1.0f + r * (1.0f + r * (0.5f + r * (0.16666416f + r * p)));
        return p * float_of((n + 127) << 23);
    }
    static inline float sigmoid(float x) { return 1.0f / (1.0f + fast_exp(-x)); }
    static inline float fast_tanh(float x) { return 2.0f * sigmoid(2.0f * x) - 1.0f; }

    /* Gates are in the order input, forget, output, candidate. */
    VECTORISED void cell_forward(float *__restrict gates, const float *__restrict recurrent,
                                 float *__restrict cell, float *__restrict hidden, int n) {
        for (int j = 0; j < 3 * n; j++) gates[j] = sigmoid(gates[j] + recurrent[j]);
        for (int j = 3 * n; j < 4 * n; j++) gates[j] = fast_tanh(gates[j] + recurrent[j]);
        for (int j = 0; j < n; j++) {
            cell[j] = gates[n + j] * cell[j] + gates[j] * gates[3 * n + j];
            hidden[j] = gates[2 * n + j] * fast_tanh(cell[j]);
        }
    }

    VECTORISED void cell_backward(float *__restrict input, float *__restrict forget,
                                  float *__restrict output, float *__restrict candidate,
                                  const float *__restrict before, const float *__restrict d_output,
                                  const float *__restrict d_hidden, float *__restrict d_cell,
                                  int n) {
        for (int j = 0; j < n; j++) {
            float i = input[j], f = forget[j], o = output[j], g = candidate[j];
            float squashed = fast_tanh(f * before[j] + i * g);
            float dh = d_output[j] + d_hidden[j];
            float dc = d_cell[j] + dh * o * (1.0f - squashed * squashed);
            input[j] = dc * g * i * (1.0f - i);
            forget[j] = dc * before[j] * f * (1.0f - f);
            output[j] = dh * squashed * o * (1.0f - o);
            candidate[j] = dc * i * (1.0f - g * g);
            d_cell[j] = dc * f;
        }
    }

    /* Reductions keep one partial result a lane, as a compiler may not reorder float sums. */
    VECTORISED void softmax_row(float *__restrict x, int n) {
        int32_t top = INT32_MIN;
        for (int j = 0; j < n; j++) {  /* these integers sort as the floats do */
            int32_t i = bits_of(x[j]);
            i ^= (i >> 31) & INT32_MAX;
            top = i > top ? i : top;
        }
        float best = float_of(top ^ ((top >> 31) & INT32_MAX)), lanes[LANES] = {0}, total = 0;
        for (int j = 0; j < n; j++) x[j] = fast_exp(x[j] - best);
        int whole = n - n % LANES;
        for (int j = 0; j < whole; j += LANES)
            for (int k = 0; k < LANES; k++) lanes[k] += x[j + k];
        for (int j = whole; j < n; j++) total += x[j];
        for (int k = 0; k < LANES; k++) total += lanes[k];
        float scale = 1.0f / total;
        for (int j = 0; j < n; j++) x[j] *= scale;
    }

    VECTORISED float dot(const float *x, const float *y, int n) {
        float lanes[LANES] = {0}, total = 0;
        int whole = n - n % LANES;
        for (int j = 0; j < whole; j += LANES)
            for (int k = 0; k < LANES; k++) lanes[k] += x[j + k] * y[j + k];
        for (int j = whole; j < n; j++) total += x[j] * y[j];
        for (int k = 0; k < LANES; k++) total += lanes[k];
        return total;
    }

    /* The largest magnitude. */
    VECTORISED float largest(const float *x, int n) {
        int32_t top = 0;
        for (int j = 0; j < n; j++) {
            int32_t size = bits_of(x[j]) & INT32_MAX;
            top = size > top ? size : top;
        }
        return float_of(top);
    }

    VECTORISED void adam_row(float *__restrict w, float *__restrict g, float *__restrict m,
                             float *__restrict v, int n, float scale, float rate, float beta1,
                             float beta2, float eps, float keep) {
        for (int j = 0; j < n; j++) {
            float d = g[j] * scale;
            m[j] = beta1 * m[j] + (1.0f - beta1) * d;
            v[j] = beta2 * v[j] + (1.0f - beta2) * d * d;
            /* 1 / sqrt(x) by Newton's method, from a guess that halves the exponent */
            float x = v[j] + eps * eps, y = float_of(0x5f3759df - (bits_of(x) >> 1));
            y *= 1.5f - 0.5f * x * y * y;
            y *= 1.5f - 0.5f * x * y * y;
            w[j] = keep * w[j] - rate * m[j] * y;
            g[j] = 0.0f;
        }
    }
    """
    void cell_forward(float*, const float*, float*, float*, int) noexcept nogil
    void cell_backward(
        float*, float*, float*, float*, const float*, const float*, const float*, float*, int
    ) noexcept nogil
    void softmax_row(float*, int) noexcept nogil
    float dot(const float*, const float*, int) noexcept nogil
    float largest(const float*, int) noexcept nogil
    void adam_row(
        float*, float*, float*, float*, int, float, float, float, float, float, float
    ) noexcept nogil


cdef int require(bint condition) except -1:
    if not condition:
        raise ValueError("The supertagger's arrays do not fit together.")
    return 0


cdef int require_rows(const float[:, :] array, Py_ssize_t rows, Py_ssize_t width) except -1:
    """Rows may lie apart, as in a slice of columns, but each must be contiguous."""
    return require(
        array.shape[0] >= rows
        and array.shape[1] == width
        and (array.strides[1] == sizeof(float) or width == 1 or rows == 0)
    )


def lstm_step(float[:, :] gates, float[:, ::1] recurrent, float[:, ::1] cells, float[:, :] hidden):
    """Advance an LSTM by one word in each sentence of a batch.

    `gates` holds the input's share of the gates and is left holding their activations.
    `cells` is updated in place and `hidden` is written.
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
    """Write each row's labels within a factor `beta` of its best, best first, as many as fit."""
    cdef Py_ssize_t row, rows = probabilities.shape[0]
    cdef int label, count, place, width = probabilities.shape[1], limit = labels.shape[1]
    cdef float threshold, value
    cdef const float* source
    require_rows(probabilities, rows, width)
    require(width > 0 and 0 < limit <= 255 and values.shape[1] == limit)
    require(min(counts.shape[0], labels.shape[0], values.shape[0]) >= rows)
    with nogil:
        for row in range(rows):
            source = &probabilities[row, 0]
            threshold = beta * largest(source, width)
            count = 0
            for label in range(width):
                value = source[label]
                if value < threshold or (count == limit and value <= values[row, limit - 1]):
                    continue
                count = min(count + 1, limit)
                place = count - 1
                while place > 0 and values[row, place - 1] < value:
                    values[row, place] = values[row, place - 1]
                    labels[row, place] = labels[row, place - 1]
                    place -= 1
                values[row, place] = value
                labels[row, place] = label
            counts[row] = count


def list_pairs(
    const float[:, ::1] vectors, const int64_t[::1] lengths, float prior, float floor, float unit,
    int reach,
):
    cdef Py_ssize_t start = 0, n, i, j, width = vectors.shape[1] // 4, kind
    cdef float odds
    cdef int value
    found = []
    for n in lengths:
        require(0 <= n <= vectors.shape[0] - start)
        own = [bytearray(), bytearray()]
        for kind in range(2 if n < 32768 else 0):
            for i in range(n):
                for j in range(max(0, i - reach) if kind else i + 1, min(n, i + reach + 1)):
                    odds = prior + dot(
                        &vectors[start + i, 2 * kind * width],
                        &vectors[start + j, (2 * kind + 1) * width], width,
                    )
                    if odds > floor and i != j:
                        value = <int>(min(odds, 30) / unit)
                        own[kind] += bytes(
                            (i & 255, i >> 8, j & 255, j >> 8, value & 255, value >> 8 & 255)
                        )
        found.append((bytes(own[0]), bytes(own[1])))
        start += n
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
    """One step of Adam on the rows that have a gradient, which is then zeroed."""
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
