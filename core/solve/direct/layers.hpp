// What all states of one layer of a cascade share: the slots of the cells that may be fed, and the open demands.
#pragma once

#include "solve/direct/cascade.hpp"
#include "solve/support/bit_prices.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::direct {

/// What lies ahead of each cell of a cascade.
struct Outlook {
    explicit Outlook(const Cascade& cascade)
        : cascade(cascade), childrenOf(cascade.parentsOf.transposed(cascade.size())),
          demandsOf(cascade.demands.transposed(cascade.size())), words((cascade.demands.size() + 63) / 64),
          downstream_(words * cascade.size(), 0), fromSources_(words * (cascade.size() + 1), 0) {
        for (Cell cell = cascade.size() - 1; cell >= 0; --cell) {
            std::uint64_t* own = downstream_.data() + words * cell;
            for (const int demand : demandsOf[cell])
                own[demand / 64] |= std::uint64_t{1} << demand % 64;
            for (const Cell child : childrenOf[cell])
                std::transform(own, own + words, downstream(child), own, std::bit_or());
            for (std::size_t word = 0; word < words; ++word)
                fromSources_[words * cell + word] =
                    fromSources(cell + 1)[word] | (cascade.source[cell] != 0 ? own[word] : 0);
        }

        std::vector<int> fedChange(cascade.size() + 1, 0);
        std::vector<int> openChange(cascade.size() + 1, 0);
        for (Cell cell = 0; cell < cascade.size(); ++cell)
            if (!cascade.parentsOf[cell].empty()) {
                ++fedChange[std::ranges::min(cascade.parentsOf[cell])];
                --fedChange[cell + 1];
            }
        for (int demand = 0; demand < cascade.demands.size(); ++demand) {
            const auto [first, last] = std::ranges::minmax(cascade.demands[demand]);
            lastOf.push_back(last);
            ++openChange[first];
            --openChange[last + 1];
        }
        for (auto [change, most] : {std::pair(&fedChange, &mostFed), std::pair(&openChange, &mostOpen)}) {
            std::partial_sum(change->begin(), change->end(), change->begin());
            *most = std::ranges::max(*change);
        }
    }

    /// A bit for each demand that a vein through the cell can go on to meet.
    [[nodiscard]] const std::uint64_t* downstream(Cell cell) const { return downstream_.data() + words * cell; }
    /// The same for all sources from this cell on.
    [[nodiscard]] const std::uint64_t* fromSources(Cell cell) const { return fromSources_.data() + words * cell; }

    const Cascade& cascade;
    const Lists childrenOf;
    const Lists demandsOf;
    const std::size_t words;
    std::vector<Cell> lastOf; ///< each demand's last cell
    int mostFed = 0;          ///< the most undecided cells with a decided parent, with the one that is being decided
    int mostOpen = 0;

private:
    std::vector<std::uint64_t> downstream_;
    std::vector<std::uint64_t> fromSources_;
};

/// The outlook must fit 64 * Slots cells and 64 * Words demands.
template <int Slots, int Words>
class Layer {
public:
    explicit Layer(const Outlook& outlook)
        : outlook_(outlook), cascade_(outlook.cascade), slotOf_(cascade_.size(), -1),
          bitOf_(cascade_.demands.size(), -1), lost_(outlook.words),
          unopenedPrice_(std::accumulate(cascade_.prices.begin(), cascade_.prices.end(), Price{0})) {}

    void decide(Cell cell) {
        usedSlots_ -= ownSlot_;
        usedBits_ -= closed_;
        cell_ = cell;
        ownSlot_ = children_ = {};
        opened_ = met_ = closed_ = {};
        if (slotOf_[cell] >= 0)
            ownSlot_.set(slotOf_[cell]);
        for (const Cell child : outlook_.childrenOf[cell]) {
            if (slotOf_[child] < 0)
                cellIn_[slotOf_[child] = claim(usedSlots_)] = child;
            children_.set(slotOf_[child]);
        }
        for (const int demand : outlook_.demandsOf[cell]) {
            if (bitOf_[demand] < 0) {
                opened_.set(bitOf_[demand] = claim(usedBits_));
                prices_.set(bitOf_[demand], cascade_.prices[demand]);
                unopenedPrice_ -= cascade_.prices[demand];
            }
            met_.set(bitOf_[demand]);
            if (outlook_.lastOf[demand] == cell)
                closed_.set(bitOf_[demand]);
        }
    }

    [[nodiscard]] const Bits<Slots>& ownSlot() const { return ownSlot_; }
    [[nodiscard]] const Bits<Slots>& children() const { return children_; }
    /// The demands that the cell is the first of, those that hold it, and those that it is the last of.
    [[nodiscard]] const Bits<Words>& opened() const { return opened_; }
    [[nodiscard]] const Bits<Words>& met() const { return met_; }
    [[nodiscard]] const Bits<Words>& closed() const { return closed_; }
    [[nodiscard]] Price unopenedPrice() const { return unopenedPrice_; }
    [[nodiscard]] Price priceOf(const Bits<Words>& demands) const { return prices_.sum(demands); }

    /// Of the demands downstream of the cell: whether `fed` and the later sources lead to all that are unopened. If so,
    /// sets the open ones that they don't lead to in `lost`.
    bool leadsToUnopened(const Bits<Slots>& fed, Bits<Words>& lost) {
        const auto without = [&](const std::uint64_t* from, const std::uint64_t* reached) {
            for (std::size_t word = 0; word < lost_.size(); ++word)
                lost_[word] = from[word] & ~reached[word];
        };
        without(outlook_.downstream(cell_), outlook_.fromSources(cell_ + 1));
        fed.forEach([&](int slot) { without(lost_.data(), outlook_.downstream(cellIn_[slot])); });
        for (std::size_t word = 0; word < lost_.size(); ++word)
            for (std::uint64_t left = lost_[word]; left != 0; left &= left - 1) {
                const int bit = bitOf_[64 * word + std::countr_zero(left)];
                if (bit < 0)
                    return false;
                lost.set(bit);
            }
        return true;
    }

private:
    template <int Count>
    static int claim(Bits<Count>& used) {
        int bit = 0;
        while (used.test(bit))
            ++bit;
        used.set(bit);
        return bit;
    }

    const Outlook& outlook_;
    const Cascade& cascade_;
    Cell cell_ = 0;
    std::vector<int> slotOf_;
    std::array<Cell, 64 * Slots> cellIn_{};
    Bits<Slots> usedSlots_, ownSlot_, children_;
    std::vector<int> bitOf_;
    std::vector<std::uint64_t> lost_;
    Bits<Words> usedBits_, opened_, met_, closed_;
    BitPrices<Words> prices_;
    Price unopenedPrice_;
};

} // namespace midrib::direct
