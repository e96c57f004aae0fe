// Rounds a row of inputs to 8 bits. Each unit includes this in its namespace (see units.h).

// Writes the rounded row, padded to whole vectors, and returns the scale that restores it. Each RUN
// of inputs is written `run_step` after the one before.
CCG_NOINLINE float round_inputs(const float *__restrict row, ptrdiff_t size,
                                Input *__restrict rounded, ptrdiff_t run_step) {
    // Magnitudes sort as their bits do, and compilers vectorize a maximum only of integers.
    int32_t top = 0x0D000000;  // About 4e-31, which keeps the factor finite for a row of zeros.
    for (ptrdiff_t k = 0; k < size; k++) {
        int32_t bits;
        std::memcpy(&bits, row + k, sizeof bits);
        bits &= INT32_MAX;
        top = bits > top ? bits : top;
    }
    float largest;
    std::memcpy(&largest, &top, sizeof largest);

    // The shift makes every value positive, so adding a half and truncating rounds it.
    Floats factor = all(127 / largest), shift = all(INPUT_SHIFT + 0.5f);
    for (; size >= RUN; size -= RUN, row += RUN, rounded += run_step)
        for (ptrdiff_t k = 0; k < RUN; k += LANES)
            store_inputs(rounded + k, fused(load(row + k), factor, shift));
    for (ptrdiff_t k = 0; k < size; k += LANES) {
        float rest[LANES] = {};
        std::memcpy(rest, row + k, std::min(LANES, size - k) * sizeof(float));
        store_inputs(rounded + k, fused(load(rest), factor, shift));
    }
    return largest / 127;
}
