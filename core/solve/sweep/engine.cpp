#include "solve/sweep/engine.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::sweep {
static double P(const char* n, double d) {
    auto v = getenv(n);
    return v ? atof(v) : d;
}

Engine::Engine(const Cover& cover, std::span<const Price> prices, std::vector<Course> courses, Board& board,
               std::uint64_t seed)
    : cover_(cover), prices_(prices), board_(board), seed_(seed), proving_(courses.size()) {
    for (Course& course : courses)
        contenders_.push_back({std::move(course)});
}

double Engine::Contender::meanFloor() const {
    const double sum = std::accumulate(floors[0].begin(), floors[0].end(), 0.0) +
                       std::accumulate(floors[1].begin(), floors[1].end(), 0.0);
    return sum / static_cast<double>(course.ways[0].cells.size());
}

bool Engine::round(Team& team, std::size_t memoryLimit) {
    memoryLimit_ = memoryLimit;
    seek(team);
    const auto provers = std::span(contenders_).first(proving_);
    for (Contender& contender : provers)
        refute(contender, team);
    // Floors at a higher goal are lower, so only those at the latest goal can be compared.
    std::stable_sort(provers.begin(), provers.end(), [](const Contender& a, const Contender& b) {
        return std::pair(a.goal, a.meanFloor()) > std::pair(b.goal, b.meanFloor());
    });
    if (beam_ >= P("HALVE", 500))
        proving_ = (proving_ + 1) / 2;
    beam_ *= 3;
    if (outOfMemory_)
        board_.giveUp(StopReason::MemoryLimit);
    return !outOfMemory_ && !board_.done();
}

void Engine::seek(Team& team) {
    constexpr std::size_t narrowBeam = 1000;
    for (int passes = beam_ < narrowBeam ? 4 : beam_ < 30 * narrowBeam ? 2 : 1; passes > 0; --passes, ++turn_)
        sweep(contenders_[turn_ / 2 % contenders_.size()].course.ways[turn_ % 2], INT32_MAX, {}, false, team);
}

void Engine::refute(Contender& contender, Team& team) {
    for (int way = 0, passes = 0; !board_.done(); way = 1 - way, ++passes) {
        if (contender.goal <= board_.bound()) {
            contender.goal = board_.bound() + 1;
            contender.floors = {};
            passes = 0;
        }
        std::vector<Price>& floors = contender.floors[way];
        const PassResult result =
            sweep(contender.course.ways[way], contender.goal, contender.floors[1 - way], true, team);
        floors.resize(std::max(floors.size(), result.floors.size()), 0);
        Price rise = 0;
        for (std::size_t layer = 0; layer < result.floors.size(); ++layer) {
            rise += std::max<Price>(0, result.floors[layer] - floors[layer]);
            floors[layer] = std::max(floors[layer], result.floors[layer]);
        }
        // Another pass pays only if this one has learnt something: a fiftieth of a cell on average.
        if (passes > 0 && contender.goal > board_.bound() && rise * 50 <= cellPrice * std::ssize(floors))
            return;
    }
}

PassResult Engine::sweep(const Order& order, int goal, std::span<const Price> floorsAhead, bool forFloors, Team& team) {
    if (board_.done())
        return {};
    PassResult result = run({.cover = cover_,
                             .prices = prices_,
                             .order = order,
                             .cutoff = [&] { return std::min(goal, board_.cutoff()); },
                             .beam = forFloors ? beam_ : std::size_t(beam_ * P("SEEK", 1)),
                             .floorsAhead = floorsAhead,
                             .forFloors = forFloors,
                             .seed = seed_++,
                             .memoryLimit = memoryLimit_,
                             .shouldStop = [&] { return board_.done(); }},
                            team);
    if (!result.vein.empty()) {
        board_.offer(result.vein);
        goal = static_cast<int>(result.vein.size());
    }
    board_.raiseBound(std::min(goal, cellsFor(result.bound)), Method::Sweep);
    outOfMemory_ |= result.outOfMemory;
    if (getenv("V"))
        fprintf(stderr, "%s beam %zu w%d effort %.2g: %d..%d states %.3gM floor %.2f cpu %.2f\n",
                forFloors ? "  refute" : "seek", beam_, order.width, order.effort, board_.bound(), board_.cutoff(),
                result.states / 1e6, result.floors.empty() ? 0. : result.floors.back() / double(cellPrice),
                clock() / 1e6);
    return result;
}

} // namespace midrib::sweep
