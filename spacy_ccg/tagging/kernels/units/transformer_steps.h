// What a transformer does between its products. Each unit includes this in its namespace (see
// units.h). Widths are multiples of STRIP.

constexpr ptrdiff_t STRIP_VECTORS = STRIP / LANES;
constexpr int STRIP_ROWS = STRIP_VECTORS < 8 ? 8 / STRIP_VECTORS : 1;  // Enough sums to keep busy.

// x times the normal distribution's share below x, to within 0.0002. The polynomial was fitted to
// that share, and reaches 0 and 1 at the limit.
CCG_INLINE Floats gelu_of(Floats x) {
    constexpr float TERMS[] = {-1.58882968e-6f, 4.77639365e-5f,  -8.12187940e-4f,
                               8.76369312e-3f,  -6.45544164e-2f, 3.97870268e-1f};
    Floats near = clamp(x, 4), square = near * near, sum = all(2.25882585e-8f);
    CCG_UNROLL for (float term : TERMS) sum = fused(sum, square, all(term));
    return x * fused(near, sum, all(0.5f));
}

// exp(x) for x up to 0, as exp(x / 64) squared six times. Below -20 it stays level.
CCG_INLINE Floats exp_of(Floats x) {
    Floats small = clamp(x, 20) * all(1.0f / 64);
    Floats power = fused(small, all(1.0f / 6), all(0.5f));
    power = fused(small, fused(small, power, all(1)), all(1));
    CCG_UNROLL for (int i = 0; i < 6; i++) power = power * power;
    return power;
}

// to = from * factors + offsets, after GELU if that is asked for. `to` may be `from`.
inline void rescale(Matrix from, const float *factors, const float *offsets, bool gelu, Matrix to) {
    for (ptrdiff_t i = 0; i < to.rows; i++) {
        const float *given = from.row(i);
        float *own = to.row(i);
        for (ptrdiff_t j = 0; j < to.columns; j += LANES) {
            Floats x = load(given + j);
            store(own + j, fused(gelu ? gelu_of(x) : x, load(factors + j), load(offsets + j)));
        }
    }
}

// Every unit keeps STRIP partial sums, whatever its lanes, so that all add in the same order.
CCG_INLINE float total_of(const Floats (&parts)[STRIP_VECTORS]) {
    float values[STRIP], total = 0;
    for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++) store(values + v * LANES, parts[v]);
    for (float value : values) total += value;
    return total;
}

// Layer normalization of `states + added`, written over `states`.
inline void add_and_normalize(Matrix states, Matrix added, const float *gains, const float *biases,
                              float epsilon) {
    ptrdiff_t width = states.columns;
    for (ptrdiff_t i = 0; i < states.rows; i++) {
        float *own = states.row(i);
        const float *more = added.row(i);
        Floats sums[STRIP_VECTORS], squares[STRIP_VECTORS];
        for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++) sums[v] = squares[v] = all(0);
        for (ptrdiff_t j = 0; j < width; j += STRIP)
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++) {
                Floats x = load(own + j + v * LANES) + load(more + j + v * LANES);
                store(own + j + v * LANES, x);
                sums[v] = sums[v] + x;
            }
        Floats less_mean = all(-total_of(sums) / float(width));
        for (ptrdiff_t j = 0; j < width; j += STRIP)
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++) {
                Floats x = load(own + j + v * LANES) + less_mean;
                squares[v] = fused(x, x, squares[v]);
            }
        Floats scale = all(1 / std::sqrt(total_of(squares) / float(width) + epsilon));
        for (ptrdiff_t j = 0; j < width; j += LANES) {
            Floats x = (load(own + j) + less_mean) * scale;
            store(own + j, fused(x, load(gains + j), load(biases + j)));
        }
    }
}

// c = a b, where `b` and `c` have STRIP columns. It takes the rows from `row` on, ROWS at a time.
template <int ROWS>
void multiply_strip(const Matrix &a, const Matrix &b, const Matrix &c, ptrdiff_t row) {
    for (; row + ROWS <= a.rows; row += ROWS) {
        Floats sums[ROWS][STRIP_VECTORS];
        CCG_UNROLL for (int i = 0; i < ROWS; i++)
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++) sums[i][v] = all(0);
        const float *left = a.data + row * a.row_step, *right = b.data;
        for (ptrdiff_t k = 0; k < a.columns; k++, left += a.column_step, right += b.row_step)
            CCG_UNROLL for (int i = 0; i < ROWS; i++)
                for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
                    sums[i][v] =
                        fused(load(right + v * LANES), all(left[i * a.row_step]), sums[i][v]);
        CCG_UNROLL for (int i = 0; i < ROWS; i++)
            for (ptrdiff_t v = 0; v < STRIP_VECTORS; v++)
                store(c.data + (row + i) * c.row_step + v * LANES, sums[i][v]);
    }
    if constexpr (ROWS > 1) multiply_strip<ROWS / 2>(a, b, c, row);
}

// The softmax of each of STRIP columns. Going down the rows, no sum crosses from lane to lane.
inline void softmax_columns(float *scores, ptrdiff_t rows) {
    for (float *top = scores; top < scores + STRIP; top += LANES) {
        Floats best = load(top), total = all(0);
        for (ptrdiff_t i = 1; i < rows; i++) best = larger(best, load(top + i * STRIP));
        for (ptrdiff_t i = 0; i < rows; i++)
            store(top + i * STRIP, exp_of(fused(best, all(-1), load(top + i * STRIP))));
        for (ptrdiff_t i = 0; i < rows; i++) total = total + load(top + i * STRIP);
        Floats share = all(1) / total;
        for (ptrdiff_t i = 0; i < rows; i++) store(top + i * STRIP, load(top + i * STRIP) * share);
    }
}

// One head's attention within one sentence, for STRIP queries at a time. The queries are already
// scaled. `scratch` has room for STRIP floats for each row and each column.
inline void attend(Matrix queries, Matrix keys, Matrix values, Matrix outputs, float *scratch) {
    ptrdiff_t length = keys.rows, width = keys.columns;
    Matrix turned = {scratch, width, STRIP, STRIP, 1};                  // A column for each query.
    Matrix scores = {scratch + width * STRIP, length, STRIP, STRIP, 1};  // And a row for each key.
    // The next head's columns follow these, and its rows are too far apart for the processor to guess.
    for (const Matrix &part : {queries, keys, values})
        for (ptrdiff_t i = 0; i < length; i++)
            for (ptrdiff_t j = 0; j < width; j += STRIP) CCG_PREFETCH_FAR(part.row(i) + width + j);
    for (ptrdiff_t top = 0; top < length; top += STRIP) {
        ptrdiff_t count = std::min(STRIP, length - top);
        for (ptrdiff_t i = 0; i < count; i++) {
            const float *query = queries.row(top + i);
            for (ptrdiff_t k = 0; k < width; k++) turned.data[k * STRIP + i] = query[k];
        }
        multiply_strip<STRIP_ROWS>(keys, turned, scores, 0);
        softmax_columns(scores.data, length);
        Matrix shares = {scores.data, count, length, 1, STRIP};
        for (ptrdiff_t j = 0; j < width; j += STRIP)
            multiply_strip<STRIP_ROWS>(shares, values.some_columns(j, STRIP),
                                       outputs.some_rows(top, count).some_columns(j, STRIP), 0);
    }
}
