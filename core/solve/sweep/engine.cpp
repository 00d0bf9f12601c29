#include "solve/sweep/engine.hpp"

#include <algorithm>
#include <numeric>

namespace midrib::sweep {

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

// Narrow passes have too few states to share out, so they run side by side.
bool Engine::round(Team& team, std::size_t memoryLimit) {
    constexpr std::size_t sharedBeam = 1500;
    constexpr std::size_t wideBeam = 10'000;
    const bool sideBySide = beam_ < sharedBeam;
    memoryLimit_ = sideBySide ? memoryLimit / team.size() : memoryLimit;
    const auto spread = [&](std::size_t count, const auto& job) {
        Team alone(1);
        (sideBySide ? team : alone).run(static_cast<int>(count), [&](int index, int) {
            Team own(1);
            job(index, sideBySide ? own : team);
        });
    };

    // With a gap of one cell, the attempt at a proof is a search too.
    const std::size_t seeks = beam_ < wideBeam ? 2 : board_.cutoff() - board_.bound() > 1 ? 1 : 0;
    spread(seeks, [&](int index, Team& members) { seek(turn_ + index, members); });
    turn_ += seeks;
    spread(proving_, [&](int index, Team& members) { refute(contenders_[index], members); });
    // Floors at different goals can't be compared.
    spread(proving_, [&](int index, Team& members) {
        if (proving_ > 1 && contenders_[index].goal <= board_.bound())
            refute(contenders_[index], members);
    });
    std::stable_sort(contenders_.begin(), contenders_.begin() + static_cast<std::ptrdiff_t>(proving_),
                     [](const Contender& a, const Contender& b) {
                         return std::pair(a.goal, a.meanFloor()) > std::pair(b.goal, b.meanFloor());
                     });

    beam_ *= 3;
    proving_ = std::min<std::size_t>(proving_, beam_ < 500 ? 8 : beam_ < sharedBeam ? 4 : beam_ < wideBeam ? 2 : 1);
    if (outOfMemory_)
        board_.giveUp(StopReason::MemoryLimit);
    return !outOfMemory_ && !board_.done();
}

void Engine::seek(std::size_t turn, Team& team) {
    sweep(contenders_[turn / 2 % contenders_.size()].course.ways[turn % 2], INT32_MAX, {}, false, team);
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
                             .beam = forFloors ? beam_ : 100 + beam_ / 3,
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
    if (result.outOfMemory)
        outOfMemory_ = true;
    work_ += result.work;
    return result;
}

} // namespace midrib::sweep
