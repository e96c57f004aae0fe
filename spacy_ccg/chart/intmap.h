// An open-addressing map from 64-bit keys to integers, emptied in constant time.
#pragma once

#include <cstdint>
#include <vector>

#if defined(__GNUC__)
#define ccg_prefetch(address) __builtin_prefetch(address)
#else
#define ccg_prefetch(address) ((void)(address))
#endif

// Stored feature keys are made with this, so changing it changes the model format.
inline uint64_t ccg_mix(uint64_t a, uint64_t b) {
    uint64_t x = (a ^ (a >> 29)) * 0x9E3779B97F4A7C15ull + b;
    x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93ull;
    return x ^ (x >> 32);
}

class IntMap {
  public:
    IntMap() : slots(size_t(1) << MIN_BITS) {}

    // The key's value, or -1.
    int32_t get(uint64_t key) const {
        const Slot &slot = slots[find(key)];
        return slot.stamp == stamp ? slot.value : -1;
    }

    // The key's value, which becomes `value` if the key is new.
    int32_t setdefault(uint64_t key, int32_t value) {
        Slot &slot = slots[find(key)];
        if (slot.stamp == stamp) return slot.value;
        slot = Slot{key, value, stamp};
        if (++count > (size_t(1) << (bits - 1))) grow();
        return value;
    }

    // Keeps the memory, but goes back to using little of it, which stays in the cache.
    void clear() {
        renew();
        bits = MIN_BITS;
        count = 0;
    }

  private:
    struct Slot {
        uint64_t key;
        int32_t value;
        uint32_t stamp;  // A slot is in use if this is the map's stamp.
    };
    enum { MIN_BITS = 10 };
    std::vector<Slot> slots, spare;
    size_t count = 0;
    int bits = MIN_BITS;
    uint32_t stamp = 1;

    size_t find(uint64_t key) const {
        size_t mask = (size_t(1) << bits) - 1;
        size_t i = size_t((key * 0x9E3779B97F4A7C15ull) >> (64 - bits));
        while (slots[i].stamp == stamp && slots[i].key != key) i = (i + 1) & mask;
        return i;
    }

    void renew() {
        if (++stamp != 0) return;
        for (Slot &slot : slots) slot.stamp = 0;
        stamp = 1;
    }

    void grow() {
        spare.clear();
        for (size_t i = 0; i < (size_t(1) << bits); i++)
            if (slots[i].stamp == stamp) spare.push_back(slots[i]);
        if (slots.size() < (size_t(4) << bits)) slots.resize(size_t(4) << bits);
        bits += 2;
        renew();
        for (const Slot &slot : spare) slots[find(slot.key)] = Slot{slot.key, slot.value, stamp};
    }
};
