// A sparse matrix of 1 and −1, laid out for products with a vector.
#pragma once

#include <algorithm>
#include <array>
#include <boost/align/aligned_allocator.hpp>
#include <boost/endian/conversion.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace midrib::ilp {

/// Lines are worked on side by side, so many at a time.
constexpr int lanes = 8;
using Lanes = float __attribute__((vector_size(lanes * sizeof(float)), may_alias));
/// Aligned for Lanes, as the compilers don't agree on how to ask for less.
using Floats = std::vector<float, boost::alignment::aligned_allocator<float, sizeof(Lanes)>>;

inline int slicesFor(std::size_t lines) {
    return static_cast<int>((lines + lanes - 1) / lanes);
}

/// An Index for a large LP. The budget allows no model with more lines. To be read in one go, it must have another
/// behind it.
class ThreeBytes {
public:
    explicit ThreeBytes(int number) { boost::endian::store_little_u24(bytes_.data(), number); }
    operator std::size_t() const {
        return boost::endian::load_little_u32(reinterpret_cast<const unsigned char*>(this)) & 0xFFFFFFU;
    }

private:
    std::array<unsigned char, 3> bytes_{};
};

/// A line's entries of 1, and of −1.
using LineLength = std::array<int, 2>;

/// Each slice of lines is padded to its longest, so that a product has no short loops. That wastes least when the
/// lines come in order of length. A narrow Index keeps more of the matrix in the cache.
template <typename Index>
class SignMatrix {
public:
    SignMatrix() = default;
    /// The vectors to multiply have a 0 at the place `zero`.
    SignMatrix(std::span<const LineLength> lengths, int zero) : next_(lengths.size()) {
        for (std::size_t first = 0; first < lengths.size(); first += lanes)
            for (const int sign : {0, 1}) {
                int longest = 0;
                for (std::size_t line = first; line < std::min(first + lanes, lengths.size()); ++line) {
                    longest = std::max(longest, lengths[line][sign]);
                    next_[line][sign] = starts_.back() + static_cast<int>(line - first);
                }
                starts_.push_back(starts_.back() + longest * lanes);
            }
        places_.assign(starts_.back() + 1, static_cast<Index>(zero));
    }

    void put(int line, int place, bool negative) {
        int& next = next_[line][negative ? 1 : 0];
        places_[next] = static_cast<Index>(place);
        next += lanes;
    }

    /// All of a line's entries of one sign.
    void putAll(int line, std::span<const int> places, bool negative) {
        for (int next = next_[line][negative ? 1 : 0]; const int place : places) {
            places_[next] = static_cast<Index>(place);
            next += lanes;
        }
    }

    /// Frees what put() needs.
    void filled() { next_ = std::vector<LineLength>(); }

    /// Where one of `parts` runs of slices starts, if all are to take equally long.
    [[nodiscard]] int firstSlice(int part, int parts) const {
        constexpr std::int64_t entriesPerSlice = 40; // as which the work on a slice's sums counts
        const int slices = static_cast<int>(starts_.size() / 2);
        const auto workBefore = [&](std::size_t slice) {
            return starts_[2 * slice] + entriesPerSlice * static_cast<std::int64_t>(slice);
        };
        int slice = 0;
        while (workBefore(slice) * parts < workBefore(slices) * part)
            ++slice;
        return slice;
    }

    /// Calls take(slice, its lines' products with the vector) for the slices from `first` to before `last`.
    void multiply(int first, int last, const float* vector, const auto& take) const {
        const int* start = starts_.data() + 2 * static_cast<std::size_t>(first);
        const Index* const places = places_.data();
        const Index* place = places + *start;
        for (int slice = first; slice < last; ++slice) {
            // Scalar sums are quicker than the gather instructions.
            std::array<float, lanes> sums{};
            for (const Index* const end = places + *++start; place != end; place += lanes)
#pragma GCC unroll 8
                for (int lane = 0; lane < lanes; ++lane)
                    sums[lane] += vector[place[lane]];
            for (const Index* const end = places + *++start; place != end; place += lanes)
#pragma GCC unroll 8
                for (int lane = 0; lane < lanes; ++lane)
                    sums[lane] -= vector[place[lane]];
            take(slice, Lanes{sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]});
        }
    }

private:
    std::vector<int> starts_{0}; // of each slice's entries of 1, and of −1
    std::vector<Index> places_;
    std::vector<LineLength> next_;
};

} // namespace midrib::ilp
