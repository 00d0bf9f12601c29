#include "solve/direct/cascade.hpp"

#include "solve/direct/layers.hpp"
#include "solve/direct/tuning.hpp"
#include "solve/support/cpu.hpp"

#include <memory>
#include <utility>

namespace midrib::direct {
namespace {

template <int Slots, int Words>
class Runner {
public:
    Runner(const Pass& pass, const Outlook& outlook) : pass_(pass), layer_(outlook), states_(1), trail_(1) {}

    PassResult run() {
        for (Cell cell = 0; cell < pass_.cascade.size() && !states_.empty(); ++cell) {
            if ((pass_.shouldStop && pass_.shouldStop()) || !affordable())
                return result_;
            runVectorised([&] {
                layer_.decide(cell);
                expand(cell);
                select(cell);
            });
            result_.work += tuning::workPerLayer + tuning::workPerState * std::ssize(candidates_);
        }
        // All demands have closed, so the states differ only in their cells, and the first has the fewest.
        if (!states_.empty()) {
            result_.vein.emplace();
            for (std::uint32_t at = states_.front().trail; at != 0; at = trail_[at].earlier)
                result_.vein->push_back(trail_[at].cell);
        }
        result_.bound = droppedBound_;
        return result_;
    }

private:
    struct State {
        Bits<Slots> fed;
        Bits<Words> unmet;
        int cells = 0;
        std::uint32_t trail = 0;
    };
    enum class Step : char { Skips, Takes, GivesUp }; // it gives up a cell that was fed
    struct Candidate {
        State state;
        Step step;
    };
    struct Taken {
        std::uint32_t earlier = 0;
        Cell cell = 0;
    };
    // The states with the same fed cells.
    struct Group {
        int latest = -1;
        int candidate = -1; // the first that came here, which names the fed cells
        bool judged = false;
        bool starved = false;
        Bits<Words> lost; // once judged: the open demands that these fed cells no longer lead to
    };

    // A key sorts by the bound, then at random, and names its candidate.
    static constexpr int indexBits = 26;
    static constexpr int tieBits = 8;
    static constexpr int boundShift = indexBits + tieBits;
    static constexpr int coarseness = 8; // the bound's low bits that a key leaves out

    bool affordable() {
        const std::size_t bytesPerState = 2 * sizeof(State) + 4 * (sizeof(Candidate) + 8) + 8 * sizeof(Group);
        result_.outOfMemory = states_.size() * bytesPerState + 2 * trail_.size() * sizeof(Taken) > pass_.memoryLimit ||
                              states_.size() >= std::size_t{1} << (indexBits - 1) || trail_.size() > INT32_MAX;
        return !result_.outOfMemory;
    }

    void expand(Cell cell) {
        const Price budget = (pass_.cutoff() - 1) * cellPrice;
        const std::uint64_t salt = pass_.seed + cell;
        candidates_.clear();
        keys_.clear();
        const auto add = [&](const State& state, Step step) {
            const Price bound = state.cells * cellPrice + layer_.unopenedPrice() + layer_.priceOf(state.unmet);
            if (bound > budget || state.unmet.meets(layer_.closed()))
                return; // too costly, or a demand has closed unmet
            const std::uint64_t tie = (state.unmet.hash() ^ state.fed.hash() ^ salt) * 0x9E3779B97F4A7C15ULL;
            keys_.push_back(static_cast<std::uint64_t>(bound >> coarseness) << boundShift |
                            tie >> (64 - tieBits) << indexBits | candidates_.size());
            candidates_.push_back({state, step});
        };
        for (const State& from : states_) {
            const bool fed = pass_.cascade.source[cell] != 0 || from.fed.meets(layer_.ownSlot());
            const State left{from.fed - layer_.ownSlot(), from.unmet | layer_.opened(), from.cells, from.trail};
            add(left, fed ? Step::GivesUp : Step::Skips);
            if (fed)
                add({left.fed | layer_.children(), left.unmet - layer_.met(), from.cells + 1, from.trail}, Step::Takes);
        }
    }

    Group& groupOf(int candidate) {
        const Bits<Slots>& fed = candidates_[candidate].state.fed;
        const std::size_t mask = groups_.size() - 1;
        std::size_t at = fed.hash() * 0x9E3779B97F4A7C15ULL >> 32 & mask;
        while (groups_[at].candidate >= 0 && candidates_[groups_[at].candidate].state.fed != fed)
            at = (at + 1) & mask;
        if (groups_[at].candidate < 0)
            groups_[at].candidate = candidate;
        return groups_[at];
    }

    // A state dominates another with the same fed cells if it has no more cells and no other unmet demands.
    [[nodiscard]] bool dominated(const State& state, const Group& group) const {
        int trials = 0;
        for (int at = group.latest; at >= 0 && trials < tuning::dominanceTrials; at = earlierInGroup_[at], ++trials)
            if (states_[at].cells <= state.cells && states_[at].unmet.within(state.unmet))
                return true;
        return false;
    }

    void select(Cell cell) {
        std::sort(keys_.begin(), keys_.end());
        groups_.assign(std::bit_ceil(3 * keys_.size() / 2 + 1), {});
        states_.clear();
        earlierInGroup_.clear();
        for (const std::uint64_t key : keys_) {
            if (states_.size() == pass_.beam) {
                // The keys rise, and are rounded down, so no dropped state has a lower bound than this.
                droppedBound_ = std::min(droppedBound_, static_cast<Price>(key >> boundShift) << coarseness);
                return;
            }
            const int index = static_cast<int>(key & ((1U << indexBits) - 1));
            auto [state, step] = candidates_[index];
            Group& group = groupOf(index);
            if (step == Step::GivesUp) {
                if (!std::exchange(group.judged, true))
                    group.starved = !layer_.leadsToUnopened(state.fed, group.lost);
                if (group.starved || state.unmet.meets(group.lost))
                    continue;
            }
            if (dominated(state, group))
                continue;
            if (step == Step::Takes) {
                trail_.push_back({state.trail, cell});
                state.trail = static_cast<std::uint32_t>(trail_.size() - 1);
            }
            earlierInGroup_.push_back(std::exchange(group.latest, static_cast<int>(states_.size())));
            states_.push_back(state);
        }
    }

    const Pass& pass_;
    Layer<Slots, Words> layer_;
    std::vector<State> states_;
    std::vector<int> earlierInGroup_;
    std::vector<Candidate> candidates_;
    std::vector<std::uint64_t> keys_;
    std::vector<Group> groups_;
    std::vector<Taken> trail_;
    Price droppedBound_ = INT32_MAX * cellPrice;
    PassResult result_;
};

template <int Slots, int Words>
PassResult runWith(const Pass& pass, const Outlook& outlook) {
    return std::make_unique<Runner<Slots, Words>>(pass, outlook)->run();
}

} // namespace

PassResult run(const Pass& pass) {
    if (pass.cascade.size() > tuning::mostCells)
        return {.tooWide = true};
    const Outlook outlook(pass.cascade);
    if (outlook.mostFed <= 64 && outlook.mostOpen <= 128)
        return runWith<1, 2>(pass, outlook);
    if (outlook.mostFed <= 64 && outlook.mostOpen <= 256)
        return runWith<1, 4>(pass, outlook);
    if (outlook.mostFed <= 128 && outlook.mostOpen <= 512)
        return runWith<2, 8>(pass, outlook);
    return {.tooWide = true};
}

} // namespace midrib::direct
