// The matrix product in 8 bits. A vector unit includes this once for each `add_products` that it
// has, in a namespace of its own (see units.h).

// Adds the products of a panel's bundles of SIZE groups, and then of its smaller ones, for the TILE
// columns from `column`. The bundles start at the group with the index `k`.
template <int ROWS, int SIZE>
CCG_INLINE void add_bundles(Ints (&sums)[ROWS][2], const Input *inputs,
                            const Quantized::Panel &panel, ptrdiff_t column, ptrdiff_t k) {
    const Quantized::Group *groups = panel.groups.data();
    const int32_t *places = panel.places.data();
    for (ptrdiff_t end = k + SIZE * panel.bundles[SIZE]; k < end; k += SIZE) {
        Bytes left[SIZE], right[SIZE];
        const Input *first_row[SIZE];
        CCG_UNROLL for (int n = 0; n < SIZE; n++) {
            left[n] = load_weights(groups[k + n].weights[column]);
            right[n] = load_weights(groups[k + n].weights[column + LANES]);
            first_row[n] = inputs + places[k + n];
        }
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            Bytes own[SIZE];
            CCG_UNROLL for (int n = 0; n < SIZE; n++) {
                int32_t four;
                std::memcpy(&four, first_row[n] + i * RUN, sizeof four);
                own[n] = repeat(four);
            }
            sums[i][0] = add_products(sums[i][0], own, left, SIZE);
            sums[i][1] = add_products(sums[i][1], own, right, SIZE);
        }
    }
    if constexpr (SIZE > 1) add_bundles<ROWS, SIZE - 1>(sums, inputs, panel, column, k);
}

// c = start + a b for the TILE columns of `b` from `j`, which are all that `start` and `c` have.
// It takes the rows from `row` on, ROWS at a time, and leaves the last few to a smaller ROWS.
template <int ROWS>
CCG_NOINLINE void byte_rows(const Rounded<Input> &a, const Quantized &b, ptrdiff_t j, Matrix start,
                            Matrix c, ptrdiff_t row, Prefetcher &next_panel) {
    const Quantized::Panel &panel = b.panels[j / PANEL];
    for (; row + ROWS <= c.rows; row += ROWS) {
        next_panel.advance();
        const float *starts[ROWS];
        Ints sums[ROWS][2];
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            // These may be in main memory, and have time to arrive during the sums.
            starts[i] = start.row(row + i);
            CCG_PREFETCH(starts[i]);
            CCG_PREFETCH(starts[i] + TILE - 1);
            sums[i][0] = first_sums(&b.shifts[j]);
            sums[i][1] = first_sums(&b.shifts[j + LANES]);
        }
        add_bundles<ROWS, BUNDLE>(sums, a.striped_row(row), panel, j % PANEL, 0);
        Floats left = load(&b.scales[j]), right = load(&b.scales[j + LANES]);
        const float *row_scales = &a.scales[row];
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            Floats scale = all(row_scales[i]);
            float *to = c.data + (row + i) * c.row_step;
            store(to, fused(to_floats(sums[i][0]) * left, scale, load(starts[i])));
            store(to + LANES, fused(to_floats(sums[i][1]) * right, scale, load(starts[i] + LANES)));
        }
    }
    if constexpr (ROWS > 1)
        if (row < c.rows) byte_rows<ROWS / 2>(a, b, j, start, c, row, next_panel);
}

// A block of rows is rounded once. Each panel then passes over all of it, so that the panel stays
// in the first cache and the rows in the second.
inline void multiply_bytes(Matrix a, const Quantized &b, Matrix start, Matrix c) {
    ptrdiff_t block = b.block_rows();
    Rounded<Input> &rounded = Rounded<Input>::with_room(block, a.columns);
    for (ptrdiff_t top = 0; top < a.rows; top += block) {
        ptrdiff_t rows = std::min(block, a.rows - top);
        for (ptrdiff_t i = 0; i < rows; i++)
            rounded.scales[i] =
                round_inputs(a.row(top + i), a.columns, rounded.striped_row(i), STRIPE * RUN);
        Prefetcher next_panel;
        for (ptrdiff_t j = 0; j < c.columns; j += TILE) {
            if (j % PANEL == 0)
                next_panel = b.prefetcher(j / PANEL + 1, rows / BYTE_ROWS * (PANEL / TILE));
            ptrdiff_t width = std::min(TILE, c.columns - j);
            Matrix from = start.some_rows(top, rows).some_columns(j, width);
            Matrix to = c.some_rows(top, rows).some_columns(j, width);
            if (width == TILE) {
                byte_rows<BYTE_ROWS>(rounded, b, j, from, to, 0, next_panel);
                continue;
            }
            // The last columns do not fill a tile, so they go through a buffer that does.
            Matrix buffer = {rounded.edge.data(), rows, width, TILE, 1};
            copy(from, buffer);
            byte_rows<BYTE_ROWS>(rounded, b, j, buffer, buffer, 0, next_panel);
            copy(buffer, to);
        }
    }
}
