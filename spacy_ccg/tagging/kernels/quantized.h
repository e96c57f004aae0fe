// A layer's weights, rounded to small integers.
//
// Each column has a scale of its own, which brings its weights within +-63. The eighth bit is given
// up because AVX2 adds two products in 16 bits, where larger ones could overflow.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "elementwise.h"
#include "matrix.h"
#include "rounded.h"

namespace ccg {

// A layer with fewer inputs gains little. With more, a sum could overflow.
constexpr ptrdiff_t LEAST_INPUTS = 64, MOST_INPUTS = 1 << 16;

// Inputs are rounded to within +-127. x86 multiplies unsigned bytes by signed ones, so there this
// is added to each input, and what it contributes is taken off each sum.
constexpr int INPUT_SHIFT = 128;

enum class Layout {
    GROUPS,   // For instructions that add four products to each 32-bit sum.
    BUNDLES,  // For instructions whose products have 16 bits, and must be widened.
    COLUMNS,  // For plain loops, which compilers vectorize best as dot products in 16 bits.
};

// Widening takes a third of the time. Most weights are far below 63, so the products of several
// groups can be added in 16 bits first. Groups make a bundle only if no inputs could overflow that.
constexpr int LARGEST_BUNDLE = 3;

// In the COLUMNS layout a column is padded with zeros, so that a loop over it has no remainder.
inline ptrdiff_t column_size(ptrdiff_t inputs) { return (inputs + 15) & ~ptrdiff_t(15); }

struct Quantized {
    // The weights from four successive inputs to each column of a panel.
    struct alignas(64) Group {
        int8_t weights[PANEL][4];
    };
    struct Panel {
        std::vector<Group> groups;                   // Bundle by bundle, the largest first.
        std::vector<int32_t> places;                 // Of each group's first input, in a stripe.
        ptrdiff_t bundles[LARGEST_BUNDLE + 1] = {};  // How many there are of each size.
    };
    std::vector<Panel> panels;     // Either these are filled,
    std::vector<int16_t> columns;  // or these, column by column.
    std::vector<float> scales;
    std::vector<int32_t> shifts;  // For each column, what cancels INPUT_SHIFT.

    static bool suits(Matrix b) { return LEAST_INPUTS <= b.rows && b.rows <= MOST_INPUTS; }

    void pack(Matrix b, Layout layout) {
        ptrdiff_t width = padded(b.columns), depth = column_size(b.rows);
        size = b.rows * width;
        scales.assign(width, 0);
        shifts.assign(width, 0);
        if (layout == Layout::COLUMNS) columns.assign(width * depth, 0);
        std::vector<float> column(depth);
        std::vector<int8_t> rounded(depth);
        for (ptrdiff_t start = 0; start < b.columns; start += PANEL) {
            std::vector<Group> groups((b.rows + 3) / 4);
            for (ptrdiff_t j = start; j < std::min(start + PANEL, b.columns); j++) {
                for (ptrdiff_t k = 0; k < b.rows; k++)
                    column[k] = b.data[k * b.row_step + j * b.column_step];
                round_column(j, column.data(), rounded.data(), depth);
                if (layout == Layout::COLUMNS)
                    std::copy(rounded.begin(), rounded.end(), &columns[j * depth]);
                else
                    for (size_t k = 0; k < groups.size(); k++)
                        std::memcpy(groups[k].weights[j - start], &rounded[4 * k], 4);
            }
            if (layout != Layout::COLUMNS)
                panels.push_back(bundle(groups, layout == Layout::BUNDLES ? LARGEST_BUNDLE : 1));
        }
    }

    // How many rows of inputs to take at once. Weights that come from main memory must each serve
    // many. With the others, it is better that the rows and their results stay near at hand.
    ptrdiff_t block_rows() const { return size > CACHED_WEIGHTS ? LARGE_BLOCK : SMALL_BLOCK; }

    // Fetches a panel in so many steps, or nothing if it is past the last.
    Prefetcher prefetcher(size_t panel, ptrdiff_t steps) const {
        if (panel >= panels.size() || size <= CACHED_WEIGHTS) return {};
        const std::vector<Group> &groups = panels[panel].groups;
        return Prefetcher(groups.data(), groups.size() * sizeof(Group), steps);
    }

  private:
    static constexpr ptrdiff_t CACHED_WEIGHTS = 500'000, SMALL_BLOCK = 48, LARGE_BLOCK = 256;
    ptrdiff_t size = 0;  // The number of weights.

    // Its loops are in forms that compilers vectorize, since a transformer has 57 million weights.
    void round_column(ptrdiff_t j, const float *__restrict weights, int8_t *__restrict rounded,
                      ptrdiff_t depth) {
        constexpr float WHOLE = 0x1.8p23f;  // A float of this size has no room for a fraction.
        float scale = std::max(largest(weights, int(depth)) / 63, 1e-30f);  // We divide by it.
        int32_t total = 0;
        for (ptrdiff_t k = 0; k < depth; k++) {
            int32_t weight = bits_of(weights[k] / scale + WHOLE) - bits_of(WHOLE);
            rounded[k] = int8_t(weight);
            total += rounded[k];
        }
        scales[j] = scale;
        shifts[j] = -INPUT_SHIFT * total;
    }

    // A 16-bit sum takes two neighbouring weights of each group. These are the totals of its
    // positive weights and of its negative ones, for each such sum of a panel.
    struct Load {
        static constexpr int SUMS = 2 * PANEL, MOST = INT16_MAX / UINT8_MAX;
        uint8_t totals[2 * SUMS] = {};

        Load() = default;
        explicit Load(const Group &group) {
            const int8_t *weights = reinterpret_cast<const int8_t *>(group.weights);
            for (int i = 0; i < SUMS; i++) {
                int first = weights[2 * i], second = weights[2 * i + 1];
                totals[i] = uint8_t(std::max(first, 0) + std::max(second, 0));
                totals[SUMS + i] = uint8_t(std::max(-first, 0) + std::max(-second, 0));
            }
        }

        // Adds `other` unless a sum could then overflow, and says whether it did.
        bool take(const Load &other) {
            uint8_t top = 0;
            for (int i = 0; i < 2 * SUMS; i++)
                top = std::max(top, uint8_t(totals[i] + other.totals[i]));
            if (top > MOST) return false;
            for (int i = 0; i < 2 * SUMS; i++) totals[i] += other.totals[i];
            return true;
        }
    };

    // Each group joins the first bundle that has room for it.
    static Panel bundle(const std::vector<Group> &groups, int largest) {
        struct Bundle {
            Load load;
            int size, members[LARGEST_BUNDLE];
        };
        constexpr size_t LOOK_BACK = 32;  // Earlier bundles that are not yet full seldom have room.
        std::vector<Bundle> bundles;
        bundles.reserve(groups.size());
        for (int k = 0; k < int(groups.size()); k++) {
            Load load = largest > 1 ? Load(groups[k]) : Load();
            auto own = bundles.end() - (largest > 1 ? std::min(LOOK_BACK, bundles.size()) : 0);
            while (own != bundles.end() && !(own->size < largest && own->load.take(load))) ++own;
            if (own == bundles.end())
                bundles.push_back({load, 1, {k}});
            else
                own->members[own->size++] = k;
        }
        Panel panel;
        panel.groups.resize(groups.size());
        panel.places.resize(groups.size());
        for (int size = largest, k = 0; size > 0; size--)
            for (const Bundle &own : bundles) {
                if (own.size != size) continue;
                panel.bundles[size]++;
                for (int n = 0; n < size; n++, k++) {
                    panel.groups[k] = groups[own.members[n]];
                    panel.places[k] = int32_t(striped(4 * own.members[n]));
                }
            }
        return panel;
    }
};

}  // namespace ccg
