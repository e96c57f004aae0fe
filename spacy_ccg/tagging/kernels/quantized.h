// The products of product.h in 8 bits, for x86 machines with AVX2 or AVX-512.
//
// Each row of inputs and each column of weights has a scale of its own. Inputs are shifted to be
// unsigned, and weights have 7 bits, so that the instruction that sums two products cannot
// saturate. The sums are exact, so both units give the same ones.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "product.h"

#ifdef CCG_X86
#include <immintrin.h>
#endif

namespace ccg {

// Narrower layers gain little. The limit is that of a buffer on the stack.
constexpr ptrdiff_t LEAST_INPUTS = 64, MOST_INPUTS = 1024;

struct Quantized {
    // A panel holds, for each four inputs, those four weights of each of its columns.
    struct alignas(64) Group {
        int8_t weights[PANEL][4];
    };
    std::vector<Group> groups;
    std::vector<float> scales;
    std::vector<int32_t> shifts;  // What the inputs' shift adds to each column, negated.
    ptrdiff_t depth = 0;          // Groups in a panel, or 0 if the weights are not quantized.
    int own_unit = 0;

    void pack(Matrix b) {
        if (!unit || b.rows < LEAST_INPUTS || b.rows > MOST_INPUTS) return;
        own_unit = unit;
        depth = (b.rows + 3) / 4;
        groups.assign(padded(b.columns) / PANEL * depth, Group{});
        scales.assign(padded(b.columns), 1e-30f);
        shifts.assign(padded(b.columns), 0);
        auto at = [&](ptrdiff_t k, ptrdiff_t j) { return b.data[k * b.row_step + j * b.column_step]; };
        for (ptrdiff_t k = 0; k < b.rows; k++)
            for (ptrdiff_t j = 0; j < b.columns; j++)
                scales[j] = std::max(scales[j], std::fabs(at(k, j)) / 63);
        for (ptrdiff_t k = 0; k < b.rows; k++)
            for (ptrdiff_t j = 0; j < b.columns; j++) {
                int8_t weight = int8_t(std::lrint(at(k, j) / scales[j]));
                groups[j / PANEL * depth + k / 4].weights[j % PANEL][k % 4] = weight;
                shifts[j] -= 128 * weight;
            }
    }

    // c = start + a b, where the rows of all three are contiguous.
    void multiply(Matrix a, Matrix start, Matrix c) const;

    // One step of an LSTM's cells, as precise as 8 bits deserve. `width` is a multiple of 16.
    void step(const float *gates, float *cell, float *hidden, ptrdiff_t width) const;
};

#ifdef CCG_X86
struct Bytes32 : Avx2 {
    typedef int32_t Ints __attribute__((vector_size(32)));
    static constexpr int ROWS = 5;
    CCG_AVX2 static void add_products(Ints &sum, const Ints &a, const Ints &b) {
        __m256i pairs = _mm256_maddubs_epi16((__m256i)a, (__m256i)b);
        sum += (Ints)_mm256_madd_epi16(pairs, _mm256_set1_epi16(1));
    }
};
struct Bytes64 : Avx512 {
    typedef int32_t Ints __attribute__((vector_size(64)));
    static constexpr int ROWS = 8;
    CCG_AVX512 static void add_products(Ints &sum, const Ints &a, const Ints &b) {
        __m512i pairs = _mm512_maddubs_epi16((__m512i)a, (__m512i)b);
        sum += (Ints)_mm512_madd_epi16(pairs, _mm512_set1_epi16(1));
    }
};

// Writes a row's bytes, and gives its scale.
CCG_INLINE float quantize(const float *__restrict row, ptrdiff_t size, uint8_t *__restrict bytes) {
    int32_t top = 0x0D000000;  // Magnitudes sort as their bits do. This one keeps 1 / scale finite.
    for (ptrdiff_t k = 0; k < size; k++) {
        int32_t bits;
        std::memcpy(&bits, row + k, 4);
        top = std::max(top, bits & INT32_MAX);
    }
    float largest;
    std::memcpy(&largest, &top, 4);
    float factor = 127 / largest;
    for (ptrdiff_t k = 0; k < size; k++) bytes[k] = uint8_t(int32_t(row[k] * factor + 128.5f));
    for (ptrdiff_t k = size; k % 4; k++) bytes[k] = 0;
    return largest / 127;
}

template <class Unit, int ROWS>
CCG_INLINE void multiply_bytes(const Quantized &b, Matrix a, Matrix start, Matrix c, ptrdiff_t row) {
    using Ints = typename Unit::Ints;
    using Floats = typename Unit::Floats;
    constexpr ptrdiff_t N = sizeof(Ints) / 4;
    uint8_t bytes[ROWS][MOST_INPUTS + 64];  // The slack keeps rows out of each other's cache sets.
    float scales[ROWS];
    for (; row + ROWS <= a.rows; row += ROWS) {
        for (int i = 0; i < ROWS; i++)
            scales[i] = quantize(a.data + (row + i) * a.row_step, a.columns, bytes[i]);
        for (ptrdiff_t j = 0; j < c.columns; j += 2 * N) {
            Ints sums[ROWS][2], weights[2];
            CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                std::memcpy(&sums[i][0], &b.shifts[j], sizeof(Ints));
                std::memcpy(&sums[i][1], &b.shifts[j + N], sizeof(Ints));
            }
            const Quantized::Group *group = &b.groups[j / PANEL * b.depth];
            for (ptrdiff_t k = 0; k < b.depth; k++) {
                std::memcpy(&weights[0], group[k].weights + j % PANEL, sizeof(Ints));
                std::memcpy(&weights[1], group[k].weights + j % PANEL + N, sizeof(Ints));
                CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                    int32_t four;
                    std::memcpy(&four, &bytes[i][4 * k], 4);
                    Ints inputs = Ints{} + four;
                    Unit::add_products(sums[i][0], inputs, weights[0]);
                    Unit::add_products(sums[i][1], inputs, weights[1]);
                }
            }
            CCG_UNROLL for (int half = 0; half < 2; half++) {
                ptrdiff_t column = j + half * N, width = std::min(N, c.columns - column);
                Floats scale;
                std::memcpy(&scale, &b.scales[column], sizeof(Floats));
                CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                    const float *first = start.data + (row + i) * start.row_step + column;
                    float *out = c.data + (row + i) * c.row_step + column;
                    Floats product = __builtin_convertvector(sums[i][half], Floats) * scale;
                    if (width == N) {
                        Floats total;
                        std::memcpy(&total, first, sizeof(Floats));
                        total += product * scales[i];
                        std::memcpy(out, &total, sizeof(Floats));
                    } else {
                        for (ptrdiff_t k = 0; k < width; k++)
                            out[k] = __builtin_fmaf(product[k], scales[i], first[k]);
                    }
                }
            }
        }
    }
    if constexpr (ROWS > 1) multiply_bytes<Unit, ROWS / 2>(b, a, start, c, row);
}

// tanh(x) is top / bottom to within 0.002, by Lambert's continued fraction.
template <class V>
CCG_INLINE void tanh_ratio(const V &given, V &top, V &bottom) {
    V limit = V{} + 3.6f, x = given < limit ? given : limit;
    x = x > -limit ? x : -limit;
    V square = x * x;
    top = x * (945.0f + square * (105.0f + square));
    bottom = 945.0f + square * (420.0f + square * 15.0f);
}

template <class V>
CCG_INLINE void step_with(const float *gates, float *cell, float *hidden, ptrdiff_t width) {
    for (ptrdiff_t j = 0; j < width; j += sizeof(V) / 4) {
        V top[4], bottom[4], value;  // Input, forget, output and candidate.
        CCG_UNROLL for (int gate = 0; gate < 4; gate++) {
            std::memcpy(&value, gates + gate * width + j, sizeof(V));
            tanh_ratio<V>(gate < 3 ? value * 0.5f : value, top[gate], bottom[gate]);
            if (gate < 3) top[gate] += bottom[gate];  // Now twice the sigmoid.
        }
        std::memcpy(&value, cell + j, sizeof(V));
        V both = bottom[0] * bottom[3];
        value = (value * top[1] * both + top[0] * top[3] * bottom[1]) / (2.0f * both * bottom[1]);
        std::memcpy(cell + j, &value, sizeof(V));
        tanh_ratio<V>(value, top[0], bottom[0]);
        value = top[2] * top[0] / (2.0f * bottom[2] * bottom[0]);
        std::memcpy(hidden + j, &value, sizeof(V));
    }
}

CCG_AVX2 static void step32(const float *gates, float *cell, float *hidden, ptrdiff_t width) {
    step_with<Avx2::Floats>(gates, cell, hidden, width);
}
CCG_AVX512 static void step64(const float *gates, float *cell, float *hidden, ptrdiff_t width) {
    step_with<Avx512::Floats>(gates, cell, hidden, width);
}
inline void Quantized::step(const float *gates, float *cell, float *hidden, ptrdiff_t width) const {
    (own_unit == 2 ? step64 : step32)(gates, cell, hidden, width);
}

CCG_AVX2 __attribute__((flatten)) static void multiply32(const Quantized &b, Matrix a, Matrix start, Matrix c) {
    multiply_bytes<Bytes32, Bytes32::ROWS>(b, a, start, c, 0);
}
CCG_AVX512 __attribute__((flatten)) static void multiply64(const Quantized &b, Matrix a, Matrix start, Matrix c) {
    multiply_bytes<Bytes64, Bytes64::ROWS>(b, a, start, c, 0);
}
inline void Quantized::multiply(Matrix a, Matrix start, Matrix c) const {
    (own_unit == 2 ? multiply64 : multiply32)(*this, a, start, c);
}
#else
inline void Quantized::multiply(Matrix, Matrix, Matrix) const {}  // `pack` has left depth at 0.
inline void Quantized::step(const float *, float *, float *, ptrdiff_t) const {}
#endif

}  // namespace ccg
