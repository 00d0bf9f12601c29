#include "solve/sweep/pass.hpp"

#include "solve/support/cpu.hpp"
#include "solve/sweep/layer.hpp"

#include <memory>

namespace midrib::sweep {
namespace {

constexpr int decisionsPerMark = 32;

// A stretch of decisions, and the mark of the stretch before it.
struct Mark {
    std::uint32_t earlier;
    std::uint32_t decisions;
};

template <int Words>
class Runner {
public:
    Runner(const Pass& pass, ThreadPool& pool)
        : pass_(pass), pool_(pool), cells_(pass.order.cells), stage_(pass.cover, pass.prices), builders_(pool.size()),
          layer_(1), trail_(1) {
        rules_.connected = pass.cover.instance->connected;
        rules_.forFloors = pass.forFloors;
        rules_.seed = pass.seed;
        rules_.totalPrice = stage_.unopenedPrice();
        rules_.startBound = priceBound(pass.cover, pass.prices);
        rules_.rankOrigin = pass.forFloors ? 0 : rules_.startBound;
        layer_[0].groups.push_back({{}, 0, 1});
        layer_[0].states.push_back({});
    }

    PassResult run() {
        const int layers = static_cast<int>(cells_.size());
        result_.floors.assign(layers + 1, 0);
        Price floor = 0;
        for (int decided = 1; decided <= layers; ++decided) {
            if (live_ > 0) {
                if (!step(decided))
                    return {.vein = result_.vein, .outOfMemory = result_.outOfMemory};
                floor = std::max(floor, std::min(leastWaste(), droppedWaste_));
                cutToBeam(floor);
                if (pass_.forFloors)
                    dropWhatCannotRaise(floor);
                if (decided % decisionsPerMark == 0)
                    markTrail();
            }
            result_.floors[decided] = floor;
        }
        result_.bound = droppedBound_;
        return std::move(result_);
    }

private:
    [[nodiscard]] int cutoff() const {
        return result_.vein.empty() ? pass_.cutoff() : std::min(pass_.cutoff(), static_cast<int>(result_.vein.size()));
    }

    template <typename Work>
    void forShards(int count, const Work& work) {
        pool_.run(count, [&](int shard, int member) {
            if (stopped_ || (pass_.shouldStop && pass_.shouldStop()))
                stopped_ = true;
            else
                runVectorised([&] { work(shard, member); });
        });
    }

    // As many for each thread, and few enough to be worth handing over. With no pieces there is only one group.
    [[nodiscard]] int shardsFor(std::size_t states) const {
        const std::size_t threads = std::clamp<std::size_t>(states / tuning::statesPerThread, 1, pool_.size());
        return rules_.connected ? static_cast<int>(std::min((states / tuning::statesPerShard / threads + 1) * threads,
                                                            tuning::mostShards))
                                : 1;
    }

    bool step(int decided) {
        const Cell cell = cells_[decided - 1];
        const std::size_t undecided = cells_.size() - decided;
        runVectorised([&] { stage_.decide(cell); });
        rules_.required = pass_.cover.instance->required(cell);
        rules_.last = undecided == 0;
        rules_.floorAhead = pass_.floorsAhead.empty() ? 0 : pass_.floorsAhead[undecided];

        const int shards = shardsFor(live_);
        forShards(shards_, [&](int shard, int) { sendMoves(layer_[shard], stage_, rules_, shards); });
        collectEndings(decided);
        rules_.budget = (cutoff() - 1) * cellPrice;

        if (std::ssize(next_) < shards)
            next_.resize(shards);
        const std::span sources(layer_.data(), shards_);
        forShards(shards, [&](int shard, int member) {
            builders_[member].build(next_[shard], shard, sources, stage_, rules_);
        });
        layer_.swap(next_);
        shards_ = shards;
        result_.outOfMemory |= trail_.size() * sizeof(Mark) > pass_.memoryLimit / 4;
        return !stopped_ && trail_.size() * sizeof(Mark) <= pass_.memoryLimit / 4;
    }

    std::span<Shard<Words>> layer() { return {layer_.data(), static_cast<std::size_t>(shards_)}; }

    void collectEndings(int decided) {
        for (Shard<Words>& shard : layer()) {
            if (const auto state = std::exchange(shard.finished, std::nullopt); state && state->cells < cutoff())
                result_.vein = veinOf(*state, decided);
            // Nothing is known of the veins that have too many pieces here, so the pass proves nothing from here on.
            if (std::exchange(shard.overflowed, false))
                droppedBound_ = droppedWaste_ = 0;
        }
    }

    [[nodiscard]] std::vector<Cell> veinOf(const State<Words>& state, int decided) const {
        std::vector<Cell> vein;
        Mark mark{state.trail, state.recent};
        for (int at = decided - 1; at >= 0; --at) {
            if ((mark.decisions & 1) != 0)
                vein.push_back(cells_[at]);
            mark.decisions >>= 1;
            if (at % decisionsPerMark == 0)
                mark = trail_[mark.earlier];
        }
        return vein;
    }

    void markTrail() {
        for (Shard<Words>& shard : layer())
            for (State<Words>& state : shard.states)
                if (state.rank <= rules_.worstRank) {
                    trail_.push_back({state.trail, state.recent});
                    state.trail = static_cast<std::uint32_t>(trail_.size() - 1);
                }
    }

    Price leastWaste() {
        Price least = endless;
        for (const Shard<Words>& shard : layer())
            least = std::min(least, shard.leastWaste);
        return least == endless ? 0 : least;
    }

    // Sets the rank beyond which states are dropped, from a sample, and notes what a dropped state might have led to.
    void cutToBeam(Price floor) {
        live_ = 0;
        for (const Shard<Words>& shard : layer())
            live_ += shard.states.size();
        result_.work += tuning::workPerLayer + tuning::workPerState * static_cast<Work>(live_);
        rules_.worstRank = std::numeric_limits<std::int32_t>::max();
        rankedFrom_ = rules_.rankOrigin;
        if (live_ == 0)
            return;

        // Two layers, each up to twice the beam, with their groups and moves, in vectors that have room to grow.
        constexpr std::size_t bytesPerState =
            5 * sizeof(State<Words>) + 2 * sizeof(Group<Words>) + 3 * sizeof(Move<Words>);
        const std::size_t room = std::max<std::size_t>(pass_.memoryLimit / bytesPerState, 1);
        const std::size_t beam = std::min(pass_.beam, room);
        const std::size_t stride = live_ > beam ? live_ / tuning::rankSamples + 1 : live_;
        sample_.clear();
        std::size_t at = 0;
        for (const Shard<Words>& shard : layer()) {
            for (; at < shard.states.size(); at += stride)
                sample_.push_back(shard.states[at].rank);
            at -= shard.states.size();
        }
        const auto last = sample_.begin() + (live_ > beam ? (beam - 1) * sample_.size() / live_ : 0);
        std::nth_element(sample_.begin(), last, sample_.end());
        const Price worst = rules_.rankOrigin + (*last & ~tieMask);
        rules_.rankOrigin = worst;
        if (live_ <= beam)
            return;

        rules_.worstRank = *last;
        live_ = beam;
        result_.outOfMemory |= room < pass_.beam;
        result_.beamWasFull = true;
        // These lines carry the proof. Every dropped state ranks after *last. A rank is a bound or a waste, less the
        // origin, rounded down and then given random low bits. So `worst`, which has those bits cleared, is at most the
        // bound or waste of any dropped state. The exception is a rank that was raised to the lower end of its range:
        // the true value may be anything below. And a beam that ranks by one of the two knows nothing of the other,
        // except that waste never falls along a path, so it is at least the floor so far.
        const bool clamped = *last <= -rankRange + tieMask;
        droppedWaste_ = std::min(droppedWaste_, pass_.forFloors && !clamped ? std::max(worst, floor) : floor);
        droppedBound_ = std::min(droppedBound_, pass_.forFloors || clamped ? 0 : worst);
    }

    // No floor rises above the waste of a dropped state.
    void dropWhatCannotRaise(Price floor) {
        if (floor >= droppedWaste_)
            live_ = 0;
        else if (const Price rank = droppedWaste_ - rankedFrom_; rank < rankRange)
            rules_.worstRank =
                std::min(rules_.worstRank, static_cast<std::int32_t>(std::max(rank, -rankRange)) | tieMask);
    }

    const Pass& pass_;
    ThreadPool& pool_;
    const std::vector<Cell>& cells_;
    Stage<Words> stage_;
    Rules rules_;
    std::vector<Builder<Words>> builders_;
    std::vector<Shard<Words>> layer_; // only the first shards_ are in use; the rest keep their buffers
    std::vector<Shard<Words>> next_;
    int shards_ = 1;
    std::size_t live_ = 1;
    std::vector<Mark> trail_;
    std::vector<std::int32_t> sample_;
    Price droppedBound_ = INT32_MAX * cellPrice;
    Price droppedWaste_ = endless;
    Price rankedFrom_ = 0; // the origin of the ranks in layer_
    std::atomic<bool> stopped_ = false;
    PassResult result_;
};

template <int Words>
PassResult runWith(const Pass& pass, ThreadPool& pool) {
    return std::make_unique<Runner<Words>>(pass, pool)->run();
}

} // namespace

PassResult run(const Pass& pass, ThreadPool& pool) {
    if (pass.order.openBalls <= 128)
        return runWith<2>(pass, pool);
    if (pass.order.openBalls <= 256)
        return runWith<4>(pass, pool);
    return runWith<maxOpenBalls / 64>(pass, pool);
}

} // namespace midrib::sweep
