// One step of an LSTM's cells, no more precise than 8-bit products deserve. Each unit includes this
// in its namespace (see units.h).

// Division is slow, so fractions are combined first and divided once.
struct Fraction {
    Floats top, bottom;
};

// tanh(x) is x * top / bottom to within 0.002 for x up to this size, and nearly constant beyond.
constexpr float TANH_LIMIT = 3.6f;

// Lambert's continued fraction for tanh(x) / x.
CCG_INLINE Fraction lambert(Floats x) {
    Floats square = x * x;
    return {fused(square, square + all(105), all(945)),
            fused(square, fused(square, all(15), all(420)), all(945))};
}

CCG_INLINE Fraction tanh_of(Floats given) {
    Floats x = clamp(given, TANH_LIMIT);
    Fraction ratio = lambert(x);
    return {x * ratio.top, ratio.bottom};
}

// Twice the sigmoid of x is 1 + tanh(x / 2).
CCG_INLINE Fraction twice_sigmoid_of(Floats given) {
    Floats x = clamp(given * all(0.5f), TANH_LIMIT);
    Fraction ratio = lambert(x);
    return {fused(x, ratio.top, ratio.bottom), ratio.bottom};
}

// Updates `cells` and writes `hidden`. `gates` has the summed inputs of the input, forget, output
// and candidate gates, `width` of each. `width` is a multiple of STRIP.
inline void lstm_step(const float *__restrict gates, float *__restrict cells,
                      float *__restrict hidden, ptrdiff_t width) {
    for (ptrdiff_t j = 0; j < width; j += LANES) {
        Fraction input = twice_sigmoid_of(load(gates + j));
        Fraction forget = twice_sigmoid_of(load(gates + width + j));
        Fraction candidate = tanh_of(load(gates + 3 * width + j));

        // cell = forget * cell + input * candidate
        Fraction added = {input.top * candidate.top, input.bottom * candidate.bottom};
        Floats top = fused(load(cells + j) * forget.top, added.bottom, added.top * forget.bottom);
        store(cells + j, top / (all(2) * added.bottom * forget.bottom));
    }
    // In one long loop, the processor would wait for each result before it saw other work.
    for (ptrdiff_t j = 0; j < width; j += LANES) {
        // hidden = output * tanh(cell)
        Fraction output = twice_sigmoid_of(load(gates + 2 * width + j));
        Fraction squashed = tanh_of(load(cells + j));
        store(hidden + j, output.top * squashed.top / (all(2) * output.bottom * squashed.bottom));
    }
}
