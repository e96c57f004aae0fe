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
#include "units.h"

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

static std::vector<float> panels_of(ccg::Matrix b) {
    std::vector<float> panels(b.rows * ccg::padded(b.columns));
    ccg::pack(b, panels.data());
    return panels;
}

static void serve(const ccg::Unit &unit) {
    std::vector<ccg::Quantized> kept;
    for (int request; (request = std::getchar()) != EOF; std::fflush(stdout)) {
        if (request == 'Q') {  // Quantize and keep weights. Answers whether their size allows it.
            kept.emplace_back().pack(receive().view(), unit.layout);
            std::putchar(kept.back().depth > 0);
        } else if (request == 'B') {  // Add a product in 8 bits, with the kept weights of an index.
            Array index = receive(), a = receive(), c = receive();
            unit.multiply_bytes(a.view(), kept.at(size_t(index.values[0])), c.view(), c.view());
            send(c);
        } else if (request == 'F') {  // Add a product in 32 bits.
            Array b = receive(), a = receive(), c = receive();
            unit.multiply_floats(a.view(), panels_of(b.view()).data(), c.view(), c.view());
            send(c);
        } else if (request == 'L') {  // Take a step of an LSTM.
            Array gates = receive(), cells = receive(), hidden = cells;
            for (int i = 0; i < cells.shape[0]; i++)
                unit.lstm_step(gates.view().row(i), cells.view().row(i), hidden.view().row(i),
                               cells.shape[1]);
            send(cells);
            send(hidden);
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
