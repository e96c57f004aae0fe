// The matrix product in 32 bits. Each vector unit includes this in its namespace (see units.h).

constexpr ptrdiff_t TILE = 2 * LANES;  // The columns whose sums are held in registers at once.
constexpr ptrdiff_t STRETCH = 256;     // The columns of `a` that are copied to the stack at once.

// c = start + a b for ROWS rows and TILE columns. `a` is stored column by column.
template <int ROWS>
CCG_INLINE void float_tile(const float *a, ptrdiff_t depth, const float *b, const float *start,
                           ptrdiff_t start_step, float *c, ptrdiff_t c_step) {
    Floats sums[ROWS][2];
    CCG_UNROLL for (int i = 0; i < ROWS; i++) {
        sums[i][0] = load(start + i * start_step);
        sums[i][1] = load(start + i * start_step + LANES);
    }
    for (ptrdiff_t k = 0; k < depth; k++, a += ROWS, b += PANEL) {
        Floats left = load(b), right = load(b + LANES);
        CCG_PREFETCH(b + 8 * PANEL);
        CCG_PREFETCH(b + 8 * PANEL + LANES);
        CCG_UNROLL for (int i = 0; i < ROWS; i++) {
            sums[i][0] = fused(left, all(a[i]), sums[i][0]);
            sums[i][1] = fused(right, all(a[i]), sums[i][1]);
        }
    }
    CCG_UNROLL for (int i = 0; i < ROWS; i++) {
        store(c + i * c_step, sums[i][0]);
        store(c + i * c_step + LANES, sums[i][1]);
    }
}

// Takes the rows from `row` on, ROWS at a time, and leaves the last few to a smaller ROWS.
template <int ROWS>
void float_rows(Matrix a, const float *panels, Matrix start, Matrix c, ptrdiff_t row) {
    float copied[STRETCH * ROWS], edge[ROWS * TILE] = {};
    ptrdiff_t end = a.rows - (a.rows - row) % ROWS;
    for (ptrdiff_t k = 0; k == 0 || k < a.columns; k += STRETCH) {
        ptrdiff_t depth = std::min(STRETCH, a.columns - k);
        Matrix so_far = k ? c : start;
        for (ptrdiff_t top = row; top < end; top += ROWS) {
            CCG_ROLLED for (int i = 0; i < ROWS; i++) {
                const float *own = &a.row(top + i)[k * a.column_step];
                for (ptrdiff_t d = 0; d < depth; d++) copied[d * ROWS + i] = own[d * a.column_step];
            }
            for (ptrdiff_t j = 0; j < c.columns; j += TILE) {
                const float *b = panels + (j / PANEL * a.columns + k) * PANEL + j % PANEL;
                if (j + TILE <= c.columns) {
                    float_tile<ROWS>(copied, depth, b, so_far.row(top) + j, so_far.row_step,
                                     c.row(top) + j, c.row_step);
                    continue;
                }
                // The last columns do not fill a tile, so they go through a buffer that does.
                Matrix buffer = {edge, ROWS, c.columns - j, TILE, 1};
                copy(so_far.some_rows(top, ROWS).some_columns(j, buffer.columns), buffer);
                float_tile<ROWS>(copied, depth, b, edge, TILE, edge, TILE);
                copy(buffer, c.some_rows(top, ROWS).some_columns(j, buffer.columns));
            }
        }
    }
    constexpr int FEWER = ROWS > 4 ? 4 : ROWS / 2;
    if constexpr (FEWER > 0)
        if (end < a.rows) float_rows<FEWER>(a, panels, start, c, end);
}

inline void multiply_floats(Matrix a, const float *panels, Matrix start, Matrix c) {
    if (start.picks) copy(start, c.some_rows(0, a.rows));  // A tile needs evenly spaced rows.
    float_rows<FLOAT_ROWS>(a, panels, start.picks ? c : start, c, 0);
}
