// Lists a sentence's likely spans or links. `list_pairs` in products.pyx describes them.
#pragma once

#include <string_view>
#include <vector>

#include "elementwise.h"
#include "units/units.h"

namespace ccg {

enum PairKind { SPANS, LINKS };

struct PairSettings {
    float prior, floor, step;
    ptrdiff_t reach;
};

// Keeps its working memory from one sentence to the next.
class PairLister {
  public:
    // `longest` is the most words that a sentence will have.
    PairLister(const Unit &unit, PairSettings settings, ptrdiff_t longest, ptrdiff_t width)
        : unit(unit), settings(settings), panels(width * padded(longest)),
          odds(BLOCK * padded(longest)), priors(longest, settings.prior), found(longest) {}

    // `words` has a row for each word: its vector as the first of a pair, then as the second.
    // The result lasts until the next call.
    std::string_view list(Matrix words, PairKind kind) {
        ptrdiff_t length = words.rows, width = words.columns / 2, reach = settings.reach;
        if (length > MOST_WORDS) return {};
        listed.clear();
        pack({words.data + width, width, length, 1, words.row_step}, panels.data());
        // A link can point either way, but a span ends after it starts.
        auto nearest = [=](ptrdiff_t word) {
            return kind == LINKS ? std::max(word - reach, ptrdiff_t(0)) : word + 1;
        };
        for (ptrdiff_t top = 0; top < length; top += BLOCK) {
            ptrdiff_t rows = std::min(BLOCK, length - top);
            ptrdiff_t left = nearest(top) / PANEL * PANEL;
            ptrdiff_t columns = std::min(length, top + rows + reach) - left;
            Matrix block = {odds.data(), rows, columns, padded(columns), 1};
            unit.multiply_floats(words.some_rows(top, rows).some_columns(0, width),
                                 panels.data() + left * width, repeated(priors.data(), columns),
                                 block);
            for (ptrdiff_t word = top; word < top + rows; word++) {
                ptrdiff_t first = nearest(word), end = std::min(length, word + reach + 1);
                add_pairs(word, first, end, block.row(word - top) + (first - left));
            }
        }
        return {reinterpret_cast<const char *>(listed.data()), listed.size() * sizeof(Pair)};
    }

  private:
    static constexpr ptrdiff_t BLOCK = 24;          // Words whose pairs are scored at once.
    static constexpr ptrdiff_t MOST_WORDS = 32767;  // A pair's word indices are stored in 16 bits.
    static constexpr float LARGEST_ODDS = 30;  // Log odds are capped, so that they also fit there.

    struct Short {
        uint8_t low, high;
    };
    struct Pair {
        Short first, second, odds;
    };
    static Short little_endian(ptrdiff_t value) { return {uint8_t(value), uint8_t(value >> 8)}; }

    // `row` has the log odds of `word` with each word from `first` to `end`.
    void add_pairs(ptrdiff_t word, ptrdiff_t first, ptrdiff_t end, const float *row) {
        int count = find_at_least(row, int(end - first), settings.floor, found.data());
        for (int k = 0; k < count; k++) {
            ptrdiff_t other = first + found[k];
            if (other == word) continue;
            int units = int(std::min(row[found[k]], LARGEST_ODDS) / settings.step);
            listed.push_back({little_endian(word), little_endian(other), little_endian(units)});
        }
    }

    Unit unit;
    PairSettings settings;
    Buffer panels, odds;
    std::vector<float> priors;
    std::vector<int32_t> found;
    std::vector<Pair> listed;
};

}  // namespace ccg
