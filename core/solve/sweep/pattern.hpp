// Which frontier cells are vein, and how they group into pieces.
//
// Each frontier cell has a slot of four bits: 0 for mesophyll, or the label of its piece. Labels count from 1 in the
// order of the slots, so equal patterns have equal bits:
//
//     slot   0 1 2 3 4 5 6 ...
//     label  1 1 0 2 0 0 1       two pieces; the first touches the frontier in two places
#pragma once

#include "solve/support/bits.hpp"

namespace midrib::sweep {

constexpr int slotCount = 32;
constexpr int maxPieces = 15;
constexpr int noSlot = -1;

using Pattern = Bits<2>;

inline void putLabel(Pattern& pattern, int slot, unsigned label) {
    const std::uint64_t shifted = std::uint64_t{label} << (4 * (slot & 15));
    pattern.words[0] |= slot < 16 ? shifted : 0;
    pattern.words[1] |= slot < 16 ? 0 : shifted;
}

/// Calls visit(slot, label) for each vein cell, in the order of the slots.
template <typename Visit>
void forEachVeinSlot(const Pattern& pattern, const Visit& visit) {
    for (int word = 0; word < 2; ++word)
        for (std::uint64_t left = pattern.words[word]; left != 0;) {
            const int shift = std::countr_zero(left) & ~3;
            visit(16 * word + shift / 4, static_cast<unsigned>(left >> shift & 15));
            left &= ~(std::uint64_t{15} << shift);
        }
}

/// How the frontier changes when one cell is decided. The patterns here hold 15 in the slots that they name.
struct Shift {
    Pattern neighbours; ///< the frontier cells that are linked to the cell
    Pattern leaving;    ///< those of them that have no other undecided neighbour
    int slot = noSlot;  ///< the cell's own slot, if it has an undecided neighbour
};

enum class Fate : char {
    Open,     ///< every piece still touches the frontier
    Finished, ///< the only piece has left the frontier, so it must be the whole vein
    Split,    ///< a piece has left the frontier and can never join the others
    Overflow, ///< more pieces than labels
};

/// Decides the cell, as vein if `taken`. The pattern is of use only if the fate is Open.
inline Fate advance(Pattern& pattern, const Shift& shift, bool taken) {
    if (!taken && !pattern.meets(shift.leaving))
        return Fate::Open;

    // Sets of labels. The taken cell and the pieces that it joins go by label 0 until they are renamed.
    unsigned joined = 0;
    unsigned before = 0;
    if (taken) {
        joined = before = 1;
        forEachVeinSlot(pattern & shift.neighbours, [&](int, unsigned label) { joined |= 1U << label; });
    }
    forEachVeinSlot(pattern & shift.leaving, [&](int, unsigned label) { before |= 1U << label & ~joined; });

    Pattern next;
    std::uint64_t renamed = 0;
    unsigned pieces = 0;
    unsigned after = 0;
    const auto keep = [&](int slot, unsigned label) {
        label = (joined >> label & 1) != 0 ? 0 : label;
        const unsigned isNew = ~after >> label & 1;
        after |= 1U << label;
        pieces += isNew;
        renamed |= std::uint64_t{(pieces & 15) * isNew} << (4 * label);
        putLabel(next, slot, renamed >> (4 * label) & 15);
    };
    Pattern staying = pattern - shift.leaving;
    const int ownSlot = taken ? shift.slot : noSlot;
    if (ownSlot != noSlot)
        putLabel(staying, ownSlot, 1);
    forEachVeinSlot(staying, [&](int slot, unsigned label) { keep(slot, slot == ownSlot ? 0 : label); });

    if (const unsigned gone = before & ~after; gone != 0)
        return after == 0 && std::has_single_bit(gone) ? Fate::Finished : Fate::Split;
    pattern = next;
    return pieces > maxPieces ? Fate::Overflow : Fate::Open;
}

} // namespace midrib::sweep
