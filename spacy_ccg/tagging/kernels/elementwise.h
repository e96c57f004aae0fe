/* Loops over one row of floats, in plain C that compilers vectorize. They call nothing from the
   maths library, which would prevent that. GCC on Linux also builds them for wider vectors, and
   picks a version at run time. Unlike the kernels of units.h, they may differ in the last bit
   between machines. */
#pragma once

#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define VECTORISED static __attribute__((unused, target_clones("avx512f", "fma", "default")))
#else
#define VECTORISED static inline
#endif
#define PARTIAL_SUMS 16

static inline int32_t bits_of(float x) { int32_t i; memcpy(&i, &x, 4); return i; }
static inline float float_of(int32_t i) { float x; memcpy(&x, &i, 4); return x; }

/* exp(x) to about 1e-7, as 2^n exp(r) with r small. x is clamped to +-30, which keeps slow denormal
   numbers out of the gradients. The clamp works on the bits, because a comparison of floats may
   trap, and so would stay a branch. */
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

/* One step of an LSTM's n cells in training. `gates` has n values each for the input, forget,
   output and candidate gates, and is left holding their activations. */
VECTORISED void cell_forward(float *__restrict gates, const float *__restrict recurrent,
                             float *__restrict cell, float *__restrict hidden, int n) {
    for (int j = 0; j < 3 * n; j++) gates[j] = sigmoid(gates[j] + recurrent[j]);
    for (int j = 3 * n; j < 4 * n; j++) gates[j] = fast_tanh(gates[j] + recurrent[j]);
    for (int j = 0; j < n; j++) {
        cell[j] = gates[n + j] * cell[j] + gates[j] * gates[3 * n + j];
        hidden[j] = gates[2 * n + j] * fast_tanh(cell[j]);
    }
}

/* The same step for tagging with weights that stay in 32 bits. `recurrent` has been added to
   `gates` already, and nothing is kept for a gradient. */
VECTORISED void cell_infer(const float *__restrict gates, float *__restrict cell,
                           float *__restrict hidden, int n) {
    for (int j = 0; j < n; j++) {
        float candidate = fast_exp(-2.0f * gates[3 * n + j]);
        cell[j] = cell[j] / (1.0f + fast_exp(-gates[n + j])) +
                  (1.0f - candidate) / ((1.0f + fast_exp(-gates[j])) * (1.0f + candidate));
    }
    for (int j = 0; j < n; j++) {
        float own = fast_exp(-2.0f * cell[j]);
        hidden[j] = (1.0f - own) / ((1.0f + fast_exp(-gates[2 * n + j])) * (1.0f + own));
    }
}

/* Replaces the four gates' activations by their gradients. `before` has the earlier cells. */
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

/* An integer that sorts as the float with these bits does. Done twice, it gives the bits back. */
static inline int32_t sortable(int32_t bits) { return bits ^ ((bits >> 31) & INT32_MAX); }

/* Compilers vectorize a maximum only of integers. */
static inline float maximum(const float *x, int n) {
    int32_t top = INT32_MIN;
    for (int j = 0; j < n; j++) {
        int32_t own = sortable(bits_of(x[j]));
        top = own > top ? own : top;
    }
    return float_of(sortable(top));
}

/* The index of the first maximum. */
VECTORISED int best_index(const float *x, int n) {
    float best = maximum(x, n);
    int first = n - 1;
    for (int j = 0; j < n; j++) {
        int own = j | (-(x[j] != best) & INT32_MAX);
        first = own < first ? own : first;
    }
    return first;
}

/* The total is summed in parts, because a compiler may not reorder a sum of floats itself. */
VECTORISED void softmax_row(float *__restrict x, int n) {
    float best = maximum(x, n), parts[PARTIAL_SUMS] = {0}, total = 0;
    for (int j = 0; j < n; j++) x[j] = fast_exp(x[j] - best);
    int whole = n - n % PARTIAL_SUMS;
    for (int j = 0; j < whole; j += PARTIAL_SUMS)
        for (int k = 0; k < PARTIAL_SUMS; k++) parts[k] += x[j + k];
    for (int j = whole; j < n; j++) total += x[j];
    for (int k = 0; k < PARTIAL_SUMS; k++) total += parts[k];
    float scale = 1.0f / total;
    for (int j = 0; j < n; j++) x[j] *= scale;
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

/* Writes the indices of the values that are at least `least`, and counts them. It has no branch,
   because the processor could not predict one. `found` must have room for n. */
static inline int find_at_least(const float *x, int n, float least, int32_t *found) {
    int count = 0;
    for (int j = 0; j < n; j++) {
        found[count] = j;
        count += x[j] >= least;
    }
    return count;
}

/* The same, for a long row in which few are found. It marks those in `marks`, and then passes over
   eight values at a time. `marks` and `found` must have room for n + 8. */
VECTORISED int find_few_at_least(const float *__restrict x, int n, float least,
                                 uint8_t *__restrict marks, int32_t *__restrict found) {
    for (int j = 0; j < n; j++) marks[j] = x[j] >= least;
    memset(marks + n, 0, 8);
    int count = 0;
    for (int start = 0; start < n; start += 8) {
        uint64_t eight;
        memcpy(&eight, marks + start, 8);
        if (!eight) continue;
        for (int j = start; j < start + 8; j++) {
            found[count] = j;
            count += marks[j];
        }
    }
    return count;
}

/* Adds n finite floats of 16 bits to `sums`. A subnormal one is read with the least exponent, and
   the leading 1 that it thereby gains is then taken off. */
VECTORISED void add_halves(float *__restrict sums, const uint16_t *__restrict halves, int n) {
    const int32_t rebias = (127 - 15) << 23, least = rebias + (1 << 23);
    for (int j = 0; j < n; j++) {
        int32_t half = halves[j], subnormal = -((half & 0x7C00) == 0);
        int32_t bits = ((half & 0x7FFF) << 13) + rebias + (subnormal & (1 << 23));
        float size = float_of(bits) - float_of(subnormal & least);
        sums[j] += float_of(bits_of(size) | (-(half >> 15) & INT32_MIN));
    }
}

/* One step of Adam on the weights w, with moments m and v. It zeroes the gradient g. */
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
