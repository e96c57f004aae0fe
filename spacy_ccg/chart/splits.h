// Finds the places where a span divides into two cells that both hold something. Most cells of a
// long sentence are empty, so this tests 64 places at a time.
#pragma once

#include <cstdint>
#include <vector>

#if defined(_MSC_VER)
#include <intrin.h>
#endif

class Splits {
  public:
    void reset(int length) {
        blocks = length / 64 + 1;
        ends.assign((length + 1) * blocks, 0);
        starts.assign((length + 1) * blocks, 0);
    }

    // Note that a cell holds something.
    void add(int start, int end) {
        ends[start * blocks + end / 64] |= uint64_t(1) << end % 64;
        starts[end * blocks + start / 64] |= uint64_t(1) << start % 64;
    }

    bool has(int start, int end) const { return ends[start * blocks + end / 64] >> end % 64 & 1; }

    // The span's first such place after `after`, or else its end.
    int next(int start, int end, int after) const {
        unsigned first = after + 1;
        uint64_t wanted = ~uint64_t(0) << first % 64;
        for (int i = first / 64; 64 * i < end; i++, wanted = ~uint64_t(0)) {
            uint64_t both = ends[start * blocks + i] & starts[end * blocks + i] & wanted;
            if (both) return 64 * i + lowest_bit(both);
        }
        return end;
    }

  private:
    int blocks = 0;  // In each row of bits.
    std::vector<uint64_t> ends;  // For each position, those at which a cell from it ends.
    std::vector<uint64_t> starts;  // For each position, those at which a cell up to it starts.

    static int lowest_bit(uint64_t bits) {
#if defined(_MSC_VER)
        unsigned long index;
        _BitScanForward64(&index, bits);
        return int(index);
#else
        return __builtin_ctzll(bits);
#endif
    }
};
