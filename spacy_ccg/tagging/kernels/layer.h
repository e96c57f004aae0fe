// An affine layer, with its weights laid out for one unit's products.
#pragma once

#include <vector>

#include "matrix.h"
#include "quantized.h"
#include "units/units.h"

namespace ccg {

struct Layer {
    Unit unit;
    ptrdiff_t inputs = 0, outputs = 0;
    bool in_bytes = false;  // Whether the weights are in `quantized`, or else in `panels`.
    Quantized quantized;
    Buffer panels, bias;

    // `given_bias` has one row. The weights are quantized only if their size suits that.
    void pack(const Unit &chosen, Matrix weights, Matrix given_bias, bool quantize) {
        unit = chosen;
        inputs = weights.rows;
        outputs = weights.columns;
        in_bytes = quantize && Quantized::suits(weights);
        if (in_bytes) {
            quantized.pack(weights, unit.layout);
        } else {
            panels = Buffer(inputs * padded(outputs));
            ccg::pack(weights, panels.data());
        }
        bias = Buffer(outputs);
        for (ptrdiff_t j = 0; j < outputs; j++) bias.data()[j] = given_bias.at(0, j);
    }

    // c = start + a weights
    void add(Matrix a, Matrix start, Matrix c) const {
        if (in_bytes)
            unit.multiply_bytes(a, quantized, start, c);
        else
            unit.multiply_floats(a, panels.data(), start, c);
    }

    // c = bias + a weights
    void apply(Matrix a, Matrix c) const { add(a, repeated(bias.data(), outputs), c); }
};

}  // namespace ccg
