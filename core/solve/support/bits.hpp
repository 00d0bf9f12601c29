#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace midrib {

/// A set of small numbers in a fixed count of words. Unlike std::bitset it can be walked and ordered.
template <int Words>
struct Bits {
    std::array<std::uint64_t, Words> words{};

    void set(int bit) { words[bit >> 6] |= std::uint64_t{1} << (bit & 63); }
    void reset(int bit) { words[bit >> 6] &= ~(std::uint64_t{1} << (bit & 63)); }
    [[nodiscard]] bool test(int bit) const { return (words[bit >> 6] >> (bit & 63) & 1) != 0; }

    Bits& operator|=(const Bits& other) {
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            words[word] |= other.words[word];
        return *this;
    }
    Bits& operator&=(const Bits& other) {
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            words[word] &= other.words[word];
        return *this;
    }
    Bits& operator-=(const Bits& other) {
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            words[word] &= ~other.words[word];
        return *this;
    }
    friend Bits operator|(Bits a, const Bits& b) {
        return a |= b;
    }
    friend Bits operator&(Bits a, const Bits& b) {
        return a &= b;
    }
    friend Bits operator-(Bits a, const Bits& b) {
        return a -= b;
    }
    bool operator==(const Bits&) const = default;

    [[nodiscard]] bool empty() const {
        std::uint64_t any = 0;
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            any |= words[word];
        return any == 0;
    }
    [[nodiscard]] bool within(const Bits& other) const {
        return (*this - other).empty();
    }
    [[nodiscard]] bool meets(const Bits& other) const {
        return !(*this & other).empty();
    }
    [[nodiscard]] int count() const {
        int sum = 0;
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            sum += std::popcount(words[word]);
        return sum;
    }
    /// The set must not be empty.
    [[nodiscard]] int first() const {
        int word = 0;
        while (word < Words - 1 && words[word] == 0)
            ++word;
        return 64 * word + std::countr_zero(words[word]);
    }
    [[nodiscard]] std::uint64_t hash() const {
        std::uint64_t mixed = 0;
#pragma GCC unroll 16
        for (int word = 0; word < Words; ++word)
            mixed = (std::rotl(mixed, 29) ^ words[word]) * 0x9E3779B97F4A7C15ULL;
        return mixed;
    }

    template <typename Visit>
    void forEach(const Visit& visit) const {
        for (int word = 0; word < Words; ++word)
            for (std::uint64_t left = words[word]; left != 0; left &= left - 1)
                visit(64 * word + std::countr_zero(left));
    }
};

} // namespace midrib
