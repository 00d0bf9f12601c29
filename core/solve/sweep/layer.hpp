// The states of one layer, and the step from one layer to the next.
//
// States with the same pattern form a group. The pattern's transition and its terms of the bound are worked out once
// for the group, and states are compared only within it. Groups are spread over shards by a hash of the pattern, so
// each thread builds shards of its own, in tables that fit the cache.
#pragma once

#include "solve/sweep/stage.hpp"
#include "solve/sweep/tuning.hpp"

#include <utility>

namespace midrib::sweep {

template <int Words>
struct State {
    Bits<Words> unsupplied; ///< the open balls with no vein cell
    std::int32_t cells;
    std::int32_t rank;    ///< the bound or the waste, from Rules::rankOrigin; its low bits break ties
    std::uint32_t trail;  ///< where the older decisions are kept
    std::uint32_t recent; ///< the latest decisions, the last in bit 0
};

constexpr std::int32_t tieMask = 255;
constexpr Price rankRange = 1 << 30;
constexpr Price endless = std::numeric_limits<Price>::max() / 4;

template <int Words>
struct Group {
    Pattern pattern;
    std::uint32_t first;
    std::uint32_t count;
};

/// A group, with the cell decided one way, on its way to the group of the pattern that this gives.
template <int Words>
struct Move {
    Pattern pattern;
    const State<Words>* states;
    std::uint32_t count : 31;
    std::uint32_t taken : 1;
    std::int32_t next; ///< the next move to the same pattern, or −1
};

template <int Words>
struct alignas(64) Shard {
    std::vector<Group<Words>> groups;
    std::vector<State<Words>> states;
    std::vector<std::vector<Move<Words>>> movesTo; ///< by shard of the next layer
    Price leastWaste = endless;
    std::optional<State<Words>> finished; ///< the smallest whole vein that a move ended in
    bool overflowed = false;
};

/// What the step from one layer to the next needs to know besides the stage.
struct Rules {
    bool connected = true;
    bool required = false; ///< whether the cell must be taken
    bool last = false;
    bool forFloors = false;
    std::int32_t worstRank = std::numeric_limits<std::int32_t>::max(); ///< old states beyond it were dropped
    Price budget = 0;                                                  ///< a state whose bound is above it is pruned
    Price totalPrice = 0;
    Price floorAhead = 0; ///< the least waste among the undecided cells
    Price startBound = 0; ///< the bound of a state that has no vein cell yet
    Price rankOrigin = 0;
    std::uint64_t seed = 0;
};

/// Works out where each group of a shard goes.
template <int Words>
void sendMoves(Shard<Words>& shard, const Stage<Words>& stage, const Rules& rules, int targetShards) {
    shard.movesTo.resize(std::max<std::size_t>(shard.movesTo.size(), targetShards));
    for (auto& moves : shard.movesTo)
        moves.clear();
    for (const Group<Words>& group : shard.groups) {
        const State<Words>* states = shard.states.data() + group.first;
        std::uint32_t count = group.count;
        while (count > 0 && states[count - 1].rank > rules.worstRank)
            --count;
        if (count == 0)
            continue;
        for (std::uint32_t taken = rules.required ? 1 : 0; taken < 2; ++taken) {
            Pattern pattern = group.pattern;
            Fate fate = rules.last ? Fate::Finished : Fate::Open;
            if (rules.connected)
                fate = advance(pattern, stage.shift(), taken != 0);
            if (fate == Fate::Open) {
                const auto target = (pattern.hash() >> 52) * targetShards >> 12;
                shard.movesTo[target].push_back({pattern, states, count, taken, -1});
            } else if (fate == Fate::Overflow) {
                shard.overflowed = true;
            } else if (fate == Fate::Finished && !stage.needsMore()) {
                for (State<Words> state : std::span(states, count)) {
                    state.cells += static_cast<int>(taken);
                    state.recent = state.recent << 1 | taken;
                    if ((state.unsupplied | stage.opened()).within(taken != 0 ? stage.supplied() : Bits<Words>{}) &&
                        (!shard.finished || state.cells < shard.finished->cells))
                        shard.finished = state;
                }
            }
        }
    }
}

/// Builds shards of the next layer. Each thread has one, for the sake of its buffers.
template <int Words>
class alignas(64) Builder {
public:
    void build(Shard<Words>& shard, int index, std::span<Shard<Words>> sources, const Stage<Words>& stage,
               const Rules& rules) {
        shard.groups.clear();
        shard.states.clear();
        shard.leastWaste = endless;
        matchMoves(index, sources);
        constexpr std::size_t lookAhead = 8;
        for (std::size_t at = 0; at < heads_.size(); ++at) {
            if (at + lookAhead < heads_.size())
                __builtin_prefetch(moves_[heads_[at + lookAhead]].states);
            gather(heads_[at], stage, rules);
            if (!candidates_.empty())
                keepUndominated(shard, moves_[heads_[at]].pattern);
        }
    }

private:
    struct Candidate {
        State<Words> state;
        Bits<Words> needs; // the balls that every completion supplies
        Price waste;
    };

    // Chains the moves that lead to the same pattern.
    void matchMoves(int index, std::span<Shard<Words>> sources) {
        moves_.clear();
        heads_.clear();
        for (const Shard<Words>& source : sources)
            moves_.insert(moves_.end(), source.movesTo[index].begin(), source.movesTo[index].end());
        const std::size_t mask = std::bit_ceil(3 * moves_.size() + 1) - 1;
        table_.assign(mask + 1, -1);
        for (int move = 0; move < static_cast<int>(moves_.size()); ++move) {
            const Pattern& pattern = moves_[move].pattern;
            const std::uint64_t hash = pattern.hash();
            std::size_t at = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15ULL >> 32 & mask;
            while (table_[at] >= 0 && moves_[table_[at]].pattern != pattern)
                at = (at + 1) & mask;
            if (table_[at] < 0) {
                table_[at] = move;
                heads_.push_back(move);
            } else {
                moves_[move].next = std::exchange(moves_[table_[at]].next, move);
            }
        }
    }

    void gather(int head, const Stage<Words>& stage, const Rules& rules) {
        candidates_.clear();
        const PieceTerms<Words> terms = stage.termsOf(moves_[head].pattern);
        const bool started = terms.pieces > 0 || !rules.connected;
        const Price rest = stage.unopenedPrice() + terms.credit;
        const Price ahead = started ? rules.floorAhead - terms.leastCredit : rules.startBound - rules.totalPrice;
        const std::uint64_t salt = moves_[head].pattern.hash() ^ rules.seed;

        for (int at = head; at >= 0; at = moves_[at].next) {
            const Move<Words>& move = moves_[at];
            const Bits<Words> supplied = move.taken != 0 ? stage.supplied() : Bits<Words>{};
            for (const State<Words>& from : std::span(move.states, move.count)) {
                const Bits<Words> unsupplied = (from.unsupplied | stage.opened()) - supplied;
                if (unsupplied.meets(stage.closed()))
                    continue; // a ball has closed unsupplied
                const int cells = from.cells + static_cast<int>(move.taken);
                const Price paid = cells * cellPrice + rest;
                const Price plain = paid + stage.priceOf(unsupplied);
                if (plain + ahead > rules.budget)
                    continue; // too costly, on the cheaper form of the bound
                const Bits<Words> needs = stage.implied(unsupplied) | terms.sure;
                const Price bound = paid + stage.priceOf(needs - terms.touched) + ahead;
                if (bound > rules.budget)
                    continue; // too costly, counting the supplied balls that must be entered again

                const Price waste = plain - rules.totalPrice;
                const Price rank =
                    std::clamp((rules.forFloors ? waste : bound) - rules.rankOrigin, -rankRange, rankRange);
                const auto tie = static_cast<std::int32_t>((needs.hash() ^ salt) * 0x9E3779B97F4A7C15ULL >> 56);
                candidates_.push_back({{unsupplied, cells, (static_cast<std::int32_t>(rank) & ~tieMask) | tie,
                                        from.trail, from.recent << 1 | move.taken},
                                       needs,
                                       waste});
            }
        }
    }

    // A state dominates another of its group if it has no more cells and no other needs. The survivors go into the
    // shard by rising rank.
    void keepUndominated(Shard<Words>& shard, const Pattern& pattern) {
        sorted_.clear();
        for (std::size_t at = 0; at < candidates_.size(); ++at)
            sorted_.push_back(
                static_cast<std::uint64_t>(static_cast<std::uint32_t>(candidates_[at].state.rank) ^ 0x80000000U) << 32 |
                at);
        std::sort(sorted_.begin(), sorted_.end());

        kept_.clear();
        const auto first = static_cast<std::uint32_t>(shard.states.size());
        for (const std::uint64_t key : sorted_) {
            const Candidate& candidate = candidates_[static_cast<std::uint32_t>(key)];
            const auto dominates = [&](const Kept& other) {
                return (other.cells <= candidate.state.cells) & other.needs.within(candidate.needs);
            };
            constexpr std::ptrdiff_t tried = tuning::dominanceTrials;
            const bool huge = std::ssize(kept_) > 2 * tried;
            if (std::any_of(kept_.begin(), huge ? kept_.begin() + tried : kept_.end(), dominates) ||
                (huge && std::any_of(kept_.end() - tried, kept_.end(), dominates)))
                continue;
            kept_.push_back({candidate.needs, candidate.state.cells});
            shard.states.push_back(candidate.state);
            shard.leastWaste = std::min(shard.leastWaste, candidate.waste);
        }
        shard.groups.push_back({pattern, first, static_cast<std::uint32_t>(kept_.size())});
    }

    struct Kept {
        Bits<Words> needs;
        int cells;
    };

    std::vector<Move<Words>> moves_;
    std::vector<int> table_;
    std::vector<int> heads_;
    std::vector<Candidate> candidates_;
    std::vector<std::uint64_t> sorted_;
    std::vector<Kept> kept_;
};

} // namespace midrib::sweep
