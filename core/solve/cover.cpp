#include "solve/cover.hpp"

#include "model/random.hpp"

#include <algorithm>

namespace midrib {

namespace {

double meanBallSize(const Instance& instance) {
    const int samples = std::min(instance.size(), 16);
    BallFinder balls(instance.graph);
    Random random(1);
    double total = 0;
    for (int sample = 0; sample < samples; ++sample)
        total += static_cast<double>(balls.around(random.below(instance.size()), instance.reach).size());
    return total / samples;
}

} // namespace

std::size_t coverItemLimit(const Instance& instance, std::size_t memoryLimit) {
    constexpr std::size_t bytesPerItem = 24; // here and in the pricer
    return std::min(memoryLimit / bytesPerItem, std::max<std::size_t>(16'000'000, std::size_t{40} * instance.size()));
}

std::optional<Cover> makeCover(const Instance& instance, std::size_t memoryLimit, const ShouldStop& shouldStop) {
    const std::size_t itemLimit = coverItemLimit(instance, memoryLimit);
    if (meanBallSize(instance) * instance.size() > 1.2 * static_cast<double>(itemLimit))
        return std::nullopt;
    Cover cover{&instance};
    BallFinder balls(instance.graph);
    for (Cell centre = 0; centre < instance.size(); ++centre) {
        if (cover.cellsOf.itemCount() > itemLimit || (centre % 16 == 15 && shouldStop && shouldStop()))
            return std::nullopt;
        for (const Cell cell : balls.around(centre, instance.reach))
            if (instance.allowed(cell))
                cover.cellsOf.push(cell);
        cover.cellsOf.close();
    }
    cover.ballsOf = cover.cellsOf.transposed(instance.size());
    return cover;
}

} // namespace midrib
