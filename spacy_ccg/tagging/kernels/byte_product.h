// The matrix product in 8 bits. A vector unit includes this once for each `add_products` that it
// has, in a namespace of its own (see units.h).

constexpr ptrdiff_t INPUT_STEP = MOST_INPUTS + 64;  // The slack keeps rows in different cache sets.

// Adds the products of a panel's bundles of SIZE groups, and then of its smaller ones, for the TILE
// columns from `column`. The bundles start at the group with the index `k`.
template <int ROWS, int SIZE>
CCG_INLINE void add_bundles(Ints (&sums)[ROWS][2], const Input (&inputs)[ROWS][INPUT_STEP],
                            const Quantized::Panel &panel, ptrdiff_t column, ptrdiff_t k) {
    const Quantized::Group *groups = panel.groups.data();
    const int32_t *places = panel.places.data();
    for (ptrdiff_t end = k + SIZE * panel.bundles[SIZE]; k < end; k += SIZE) {
        Bytes left[SIZE], right[SIZE];
        const Input *first_row[SIZE];
        CCG_UNROLL for (int n = 0; n < SIZE; n++) {
            left[n] = load_weights(groups[k + n].weights[column]);
            right[n] = load_weights(groups[k + n].weights[column + LANES]);
            CCG_PREFETCH(groups[k + n + GROUPS_AHEAD].weights[column]);
            CCG_PREFETCH(groups[k + n + GROUPS_AHEAD].weights[column + TILE - 1]);
            first_row[n] = (const Input *)inputs + places[k + n];
        }
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            Bytes own[SIZE];
            CCG_UNROLL for (int n = 0; n < SIZE; n++) {
                int32_t four;
                std::memcpy(&four, first_row[n] + i * INPUT_STEP, sizeof four);
                own[n] = repeat(four);
            }
            sums[i][0] = add_products(sums[i][0], own, left, SIZE);
            sums[i][1] = add_products(sums[i][1], own, right, SIZE);
        }
    }
    if constexpr (SIZE > 1) add_bundles<ROWS, SIZE - 1>(sums, inputs, panel, column, k);
}

// Takes the rows from `row` on, ROWS at a time, and leaves the last few to a smaller ROWS.
template <int ROWS>
CCG_NOINLINE void byte_rows(Matrix a, const Quantized &b, Matrix start, Matrix c, ptrdiff_t row) {
    alignas(64) Input inputs[ROWS][INPUT_STEP];
    float row_scales[ROWS], edge[ROWS][TILE] = {};
    float *starts[ROWS], *results[ROWS];  // These move along the rows, a tile at a time.
    const float *next_inputs[ROWS];
    for (; row + ROWS <= a.rows; row += ROWS) {
        CCG_ROLLED for (int i = 0; i < ROWS; i++) {
            row_scales[i] = round_inputs(a.row(row + i), a.columns, inputs[i]);
            starts[i] = start.row(row + i);
            results[i] = c.row(row + i);
            next_inputs[i] = a.row(std::min(row + ROWS + i, a.rows - 1));
        }
        for (ptrdiff_t j = 0; j < c.columns; j += TILE) {
            // The last columns may not fill a tile, and then go through a buffer that does.
            Matrix buffer = {edge[0], ROWS, c.columns - j, TILE, 1};
            if (buffer.columns < TILE) {
                copy(start.some_rows(row, ROWS).some_columns(j, buffer.columns), buffer);
                for (int i = 0; i < ROWS; i++) starts[i] = results[i] = edge[i];
            }
            // What is needed next may be in main memory, and has time to arrive during the sums.
            // The next rows come half a tile at a time, which is a cache line at most.
            if (j / 2 < a.columns)
                for (int i = 0; i < ROWS; i++) CCG_PREFETCH(next_inputs[i] + j / 2);
            if (start.picks)
                for (int i = 0; i < ROWS; i++) {
                    CCG_PREFETCH(starts[i] + LANES - 1);
                    CCG_PREFETCH(starts[i] + TILE - 1);
                }

            Ints sums[ROWS][2];
            CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                sums[i][0] = first_sums(&b.shifts[j]);
                sums[i][1] = first_sums(&b.shifts[j + LANES]);
            }
            add_bundles<ROWS, BUNDLE>(sums, inputs, b.panels[j / PANEL], j % PANEL, 0);
            Floats left = load(&b.scales[j]), right = load(&b.scales[j + LANES]);
            CCG_UNROLL for (int i = 0; i < ROWS; i++) {
                Floats scale = all(row_scales[i]);
                float *from = starts[i], *to = results[i];
                store(to, fused(to_floats(sums[i][0]) * left, scale, load(from)));
                store(to + LANES, fused(to_floats(sums[i][1]) * right, scale, load(from + LANES)));
                starts[i] = from + TILE;
                results[i] = to + TILE;
            }
            if (buffer.columns < TILE)
                copy(buffer, c.some_rows(row, ROWS).some_columns(j, buffer.columns));
        }
    }
    if constexpr (ROWS > 1) byte_rows<ROWS / 2>(a, b, start, c, row);
}

inline void multiply_bytes(Matrix a, const Quantized &b, Matrix start, Matrix c) {
    byte_rows<BYTE_ROWS>(a, b, start, c, 0);
}
