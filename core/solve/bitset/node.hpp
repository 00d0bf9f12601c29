// The instance and a partial vein, as bitsets.
#pragma once

#include "solve/ground/cover.hpp"
#include "solve/support/bits.hpp"

namespace midrib::bitset {

/// A number for each cell, in a form that the compiler adds and compares sixteen at a time.
template <int Words>
struct alignas(32) Counts {
    std::array<std::int16_t, 64 * Words> of{};

    /// Adds `sign` times each of the chosen rows.
    void addRows(const std::vector<Counts>& rows, const Bits<Words>& chosen, std::int16_t sign) {
        using Lanes = std::int16_t __attribute__((vector_size(32), may_alias));
        constexpr int together = 8; // as many sums as stay in registers
        for (int first = 0; first < 4 * Words; first += together) {
            Lanes sums[together] = {};
            chosen.forEach([&](int row) {
#pragma GCC unroll 8
                for (int part = 0; part < together; ++part)
                    sums[part] += reinterpret_cast<const Lanes*>(rows[row].of.data())[first + part];
            });
#pragma GCC unroll 8
            for (int part = 0; part < together; ++part)
                reinterpret_cast<Lanes*>(of.data())[first + part] += sums[part] * sign;
        }
    }

    [[nodiscard]] Bits<Words> atLeast(int least) const {
        std::array<std::uint8_t, 64 * Words> flags;
        for (int cell = 0; cell < 64 * Words; ++cell)
            flags[cell] = of[cell] >= static_cast<std::int16_t>(least) ? 1 : 0;
        const auto eights = std::bit_cast<std::array<std::uint64_t, 8 * Words>>(flags);
        // The product gathers the low bits of eight bytes in its top byte.
        constexpr std::uint64_t gather =
            std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
        Bits<Words> cells;
        for (int word = 0; word < Words; ++word)
#pragma GCC unroll 8
            for (int byte = 0; byte < 8; ++byte)
                cells.words[word] |= eights[8 * word + byte] * gather >> 56 << (8 * byte);
        return cells;
    }
};

template <int Words>
struct Tables {
    using Set = Bits<Words>;

    bool connected;
    std::vector<Set> linked;
    std::vector<Set> cellsOf;
    std::vector<Set> ballsOf;
    std::vector<Counts<Words>> onesOf; ///< cellsOf again

    /// In a connected vein of two cells or more, each vein cell has a vein neighbour. So no cell needs to count as
    /// supplying itself, and these tables hold for such veins only. A required cell does, as its ball has no other.
    explicit Tables(const Cover& cover)
        : connected(cover.instance->connected), linked(cover.instance->size()), cellsOf(linked), ballsOf(linked),
          onesOf(linked.size()) {
        for (Cell cell = 0; cell < cover.instance->size(); ++cell) {
            for (const Cell next : cover.instance->graph.neighbours(cell))
                linked[cell].set(next);
            for (const int ball : cover.ballsOf[cell])
                if (ball != cell || !connected || cover.instance->required(cell)) {
                    ballsOf[cell].set(ball);
                    cellsOf[ball].set(cell);
                    onesOf[ball].of[cell] = 1;
                }
        }
    }
};

/// Can `picks` more of the allowed cells make a vein of the chosen ones?
template <int Words>
struct Node {
    using Set = Bits<Words>;

    Set chosen;
    Set allowed;
    Set dry; ///< the unsupplied balls
    int picks = 0;

    [[nodiscard]] Node with(int cell, const Tables<Words>& tables) const {
        Node child{chosen, allowed, dry - tables.ballsOf[cell], picks - 1};
        child.chosen.set(cell);
        child.allowed.reset(cell);
        return child;
    }

    /// Calls visit(first cell, allowed neighbours) for each piece of the chosen cells, and returns their number.
    template <typename Visit>
    int forEachPiece(const Tables<Words>& tables, const Visit& visit) const {
        int pieces = 0;
        for (Set left = chosen; !left.empty(); ++pieces) {
            const int first = left.first();
            Set around = tables.linked[first];
            left.reset(first);
            while (around.meets(left)) {
                const int cell = (around & left).first();
                left.reset(cell);
                around |= tables.linked[cell];
            }
            visit(first, around & allowed);
        }
        return pieces;
    }

    [[nodiscard]] bool isVein(const Tables<Words>& tables) const {
        return dry.empty() && (!tables.connected || forEachPiece(tables, [](int, const Set&) {}) == 1);
    }
};

} // namespace midrib::bitset
