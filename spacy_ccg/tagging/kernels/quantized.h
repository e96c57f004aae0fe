// A layer's weights, rounded to small integers.
//
// Each column has a scale of its own, which brings its weights within +-63. The eighth bit is given
// up because AVX2 adds two products in 16 bits, where larger ones could overflow.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "matrix.h"

namespace ccg {

// A layer with fewer inputs gains little. The upper limit is the size of a buffer on the stack.
constexpr ptrdiff_t LEAST_INPUTS = 64, MOST_INPUTS = 1024;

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

// A product prefetches weights this far ahead, so a panel ends with as many spare groups.
constexpr int GROUPS_AHEAD = 6;

// In the COLUMNS layout a column is padded with zeros, so that a loop over it has no remainder.
inline ptrdiff_t column_size(ptrdiff_t inputs) { return (inputs + 15) & ~ptrdiff_t(15); }

struct Quantized {
    // The weights from four successive inputs to each column of a panel.
    struct alignas(64) Group {
        int8_t weights[PANEL][4];
    };
    struct Panel {
        std::vector<Group> groups;                   // Bundle by bundle, the largest first.
        std::vector<int32_t> places;                 // The first input of each group.
        ptrdiff_t bundles[LARGEST_BUNDLE + 1] = {};  // How many there are of each size.
    };
    std::vector<Panel> panels;     // Either these are filled,
    std::vector<int16_t> columns;  // or these, column by column.
    std::vector<float> scales;
    std::vector<int32_t> shifts;  // For each column, what cancels INPUT_SHIFT.

    static bool suits(Matrix b) { return LEAST_INPUTS <= b.rows && b.rows <= MOST_INPUTS; }

    void pack(Matrix b, Layout layout) {
        ptrdiff_t width = padded(b.columns), depth = column_size(b.rows);
        scales.assign(width, 1e-30f);  // Not 0, since we divide by it.
        shifts.assign(width, 0);
        if (layout == Layout::COLUMNS) columns.assign(width * depth, 0);
        for (ptrdiff_t k = 0; k < b.rows; k++)
            for (ptrdiff_t j = 0; j < b.columns; j++)
                scales[j] = std::max(scales[j], std::fabs(b.at(k, j)) / 63);
        for (ptrdiff_t start = 0; start < b.columns; start += PANEL) {
            std::vector<Group> groups((b.rows + 3) / 4);
            for (ptrdiff_t k = 0; k < b.rows; k++)
                for (ptrdiff_t j = start; j < std::min(start + PANEL, b.columns); j++) {
                    int8_t weight = int8_t(std::lrint(b.at(k, j) / scales[j]));
                    if (layout == Layout::COLUMNS)
                        columns[j * depth + k] = weight;
                    else
                        groups[k / 4].weights[j - start][k % 4] = weight;
                    shifts[j] -= INPUT_SHIFT * weight;
                }
            if (layout != Layout::COLUMNS)
                panels.push_back(bundle(groups, layout == Layout::BUNDLES ? LARGEST_BUNDLE : 1));
        }
    }

  private:
    // A 16-bit sum takes two neighbouring weights of each group. These are the totals of its
    // positive weights and of its negative ones, for each such sum of a panel.
    struct Load {
        static constexpr int SUMS = 2 * PANEL, MOST = INT16_MAX / UINT8_MAX;
        uint8_t totals[2 * SUMS] = {};

        explicit Load(const Group &group) {
            for (int j = 0; j < PANEL; j++)
                for (int k = 0; k < 4; k++) {
                    int weight = group.weights[j][k];
                    totals[(weight < 0) * SUMS + 2 * j + k / 2] += uint8_t(std::abs(weight));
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
        std::vector<Bundle> bundles;
        for (int k = 0; k < int(groups.size()); k++) {
            Load load(groups[k]);
            auto own = bundles.begin();
            while (own != bundles.end() && !(own->size < largest && own->load.take(load))) ++own;
            if (own == bundles.end())
                bundles.push_back({load, 1, {k}});
            else
                own->members[own->size++] = k;
        }
        Panel panel;
        panel.groups.resize(groups.size() + GROUPS_AHEAD);
        panel.places.resize(groups.size());
        for (int size = largest, k = 0; size > 0; size--)
            for (const Bundle &own : bundles) {
                if (own.size != size) continue;
                panel.bundles[size]++;
                for (int n = 0; n < size; n++, k++) {
                    panel.groups[k] = groups[own.members[n]];
                    panel.places[k] = 4 * own.members[n];
                }
            }
        return panel;
    }
};

}  // namespace ccg
