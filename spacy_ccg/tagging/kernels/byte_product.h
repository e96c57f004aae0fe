// The matrix product in 8 bits. A vector unit includes this once for each `add_products` that it
// has, in a namespace of its own (see units.h).

// Takes the rows from `row` on, ROWS at a time, and leaves the last few to a smaller ROWS.
template <int ROWS>
void byte_rows(Matrix a, const Quantized &b, Matrix start, Matrix c, ptrdiff_t row) {
    Input inputs[ROWS][MOST_INPUTS + 64];  // The slack keeps rows out of each other's cache sets.
    float row_scales[ROWS];
    for (; row + ROWS <= a.rows; row += ROWS) {
        for (int i = 0; i < ROWS; i++)
            row_scales[i] = round_inputs(a.row(row + i), a.columns, inputs[i]);
        for (ptrdiff_t j = 0; j < c.columns; j += TILE) {
            Ints sums[ROWS][2];
            CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                sums[i][0] = first_sums(&b.shifts[j]);
                sums[i][1] = first_sums(&b.shifts[j + LANES]);
            }
            const Quantized::Group *groups = &b.groups[j / PANEL * b.depth];
            for (ptrdiff_t k = 0; k < b.depth; k++) {
                Bytes left = load_weights(groups[k].weights[j % PANEL]);
                Bytes right = load_weights(groups[k].weights[j % PANEL + LANES]);
                CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                    int32_t four;
                    std::memcpy(&four, &inputs[i][4 * k], sizeof four);
                    sums[i][0] = add_products(sums[i][0], repeat(four), left);
                    sums[i][1] = add_products(sums[i][1], repeat(four), right);
                }
            }
            CCG_UNROLL for (int half = 0; half < 2; half++) {
                ptrdiff_t column = j + half * LANES, width = c.columns - column;
                Floats scales = load(&b.scales[column]);
                CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                    if (width <= 0) continue;
                    const float *first = start.row(row + i) + column;
                    float *out = c.row(row + i) + column;
                    Floats product = to_floats(sums[i][half]) * scales;
                    Floats before = width >= LANES ? load(first) : load_part(first, width);
                    Floats total = fused(product, all(row_scales[i]), before);
                    width >= LANES ? store(out, total) : store_part(out, total, width);
                }
            }
        }
    }
    if constexpr (ROWS > 1) byte_rows<ROWS / 2>(a, b, start, c, row);
}

inline void multiply_bytes(Matrix a, const Quantized &b, Matrix start, Matrix c) {
    byte_rows<BYTE_ROWS>(a, b, start, c, 0);
}
