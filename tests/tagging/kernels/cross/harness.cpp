// The kernels as a program, so that Python can use a build for another machine (see .ci/cross).
//
// `harness` prints the units that run here, and `harness UNIT` answers requests on standard input.
// A request is a letter and some matrices, which training/measure/remote_kernels.py sends. A
// matrix is its numbers of rows and columns, as 32-bit integers, and then its floats.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#ifdef AS_MICROSOFT  // Takes the branches that are meant for Microsoft's compiler.
#include <immintrin.h>
#include <intrin.h>
#undef __GNUC__
#define _MSC_VER 1930
#ifndef _M_X64
#define _M_X64 100
#endif
#undef __forceinline
#define __forceinline inline
#endif

#ifdef EMULATE_VNNI
#include "vnni.h"
#endif

#include "elementwise.h"
#include "layer.h"
#include "lstm.h"
#include "pairs.h"
#include "units/units.h"

struct Array {
    int32_t shape[2];
    std::vector<float> values;

    ccg::Matrix view() { return {values.data(), shape[0], shape[1], shape[1], 1}; }
};

static void read_exactly(void *to, size_t size) {
    if (size && std::fread(to, size, 1, stdin) != 1) {
        std::fputs("The request is cut short.\n", stderr);
        std::exit(1);
    }
}

static Array receive() {
    Array array;
    read_exactly(array.shape, sizeof array.shape);
    array.values.resize(size_t(array.shape[0]) * array.shape[1]);
    read_exactly(array.values.data(), array.values.size() * sizeof(float));
    return array;
}

static void send(const Array &array) {
    std::fwrite(array.values.data(), sizeof(float), array.values.size(), stdout);
}

static Array zeros(ptrdiff_t rows, ptrdiff_t columns) {
    return {{int32_t(rows), int32_t(columns)}, std::vector<float>(rows * columns)};
}

// Indices and other small integers come as floats too.
static std::vector<int64_t> receive_integers() {
    Array array = receive();
    return {array.values.begin(), array.values.end()};
}

static void serve_lstm(const std::vector<ccg::Layer> &layers) {
    std::vector<int64_t> options = receive_integers();
    const ccg::Layer *direct = options[0] < 0 ? nullptr : &layers.at(options[0]);
    const ccg::Layer &recurrent = layers.at(options[1]);
    bool leftwards = options[2];
    std::vector<int64_t> bounds = receive_integers();
    Array inputs = receive(), hidden = zeros(inputs.shape[0], recurrent.inputs);
    ccg::run_lstm(inputs.view(), direct, recurrent, bounds.data(), bounds.size() - 1, hidden.view(),
                  leftwards);
    send(hidden);
}

// Answers with the size of one sentence's list in bytes, and then the list.
static void serve_pairs(const ccg::Unit &unit) {
    std::vector<float> given = receive().values;
    ccg::PairSettings settings = {given[0], given[1], given[2], ptrdiff_t(given[3])};
    ccg::PairKind kind = given[4] ? ccg::LINKS : ccg::SPANS;
    Array words = receive();
    ccg::PairLister lister(unit, settings, words.shape[0], words.shape[1] / 2);
    std::string_view listed = lister.list(words.view(), kind);
    int32_t size = int32_t(listed.size());
    std::fwrite(&size, sizeof size, 1, stdout);
    if (size) std::fwrite(listed.data(), 1, listed.size(), stdout);
}

static void serve(const ccg::Unit &unit) {
    std::vector<ccg::Layer> layers;
    for (int request; (request = std::getchar()) != EOF; std::fflush(stdout)) {
        if (request == 'K') {  // Keep a layer, under the next index.
            Array weights = receive(), bias = receive();
            layers.emplace_back().pack(unit, weights.view(), bias.view(), /*quantize=*/true);
        } else if (request == 'A') {  // Apply the layer of an index.
            const ccg::Layer &layer = layers.at(receive_integers()[0]);
            Array inputs = receive(), outputs = zeros(inputs.shape[0], layer.outputs);
            layer.apply(inputs.view(), outputs.view());
            send(outputs);
        } else if (request == 'L') {
            serve_lstm(layers);
        } else if (request == 'P') {
            serve_pairs(unit);
        } else if (request == 'S') {  // Take the softmax of each row.
            Array scores = receive();
            for (int i = 0; i < scores.shape[0]; i++)
                softmax_row(scores.view().row(i), scores.shape[1]);
            send(scores);
        } else {
            std::fprintf(stderr, "There is no request %c.\n", request);
            std::exit(1);
        }
    }
}

int main(int count, char **arguments) {
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    for (const ccg::Unit &unit : ccg::compiled_units()) {
        if (count == 1 && unit.runs_here) std::puts(unit.name);
        if (count > 1 && std::string(arguments[1]) == unit.name) {
            serve(unit);
            return 0;
        }
    }
    if (count > 1) std::fprintf(stderr, "This build has no unit %s.\n", arguments[1]);
    return count > 1;
}
