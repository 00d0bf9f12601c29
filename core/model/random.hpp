#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace midrib {

/// Seeded random numbers (SplitMix64) that, unlike the standard distributions, are the same with every compiler.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15ULL;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9ULL;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBULL;
        return mixed ^ (mixed >> 31);
    }
    /// From 0 to count − 1.
    int below(std::size_t count) { return static_cast<int>(((bits() >> 32) * count) >> 32); }
    /// From 0 up to, but not including, 1.
    double fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

    template <typename Item>
    void shuffle(std::vector<Item>& items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::uint64_t state_;
};

} // namespace midrib
