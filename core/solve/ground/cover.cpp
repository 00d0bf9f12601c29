#include "solve/ground/cover.hpp"

#include "model/random.hpp"

#include <algorithm>
#include <cassert>

namespace midrib {

double ballEntries(const Instance& instance) {
    const int samples = std::min(instance.size(), 16);
    BallFinder balls(instance.graph);
    Random random(1);
    double total = 0;
    const std::vector<Cell> anchors = nearestRequired(instance);
    for (int sample = 0; sample < samples; ++sample) {
        const Cell centre = random.below(instance.size());
        total += anchors[centre] != outside ? 1 : static_cast<double>(balls.around(centre, instance.reach).size());
    }
    return total / samples * instance.size();
}

std::optional<Cover> makeCover(const Instance& instance, std::size_t itemLimit, const ShouldStop& shouldStop) {
    if (ballEntries(instance) > 1.2 * static_cast<double>(itemLimit))
        return std::nullopt;
    Cover cover{&instance};
    BallFinder balls(instance.graph);
    const std::vector<Cell> anchors = nearestRequired(instance);
    for (Cell centre = 0; centre < instance.size(); ++centre) {
        if (cover.cellsOf.itemCount() > itemLimit || (centre % 16 == 15 && shouldStop && shouldStop()))
            return std::nullopt;
        for (const Cell cell :
             anchors[centre] != outside ? std::span(&anchors[centre], 1) : balls.around(centre, instance.reach))
            if (instance.allowed(cell))
                cover.cellsOf.push(cell);
        assert(!cover.cellsOf.open().empty()); // or else the instance would have no vein
        cover.cellsOf.close();
    }
    cover.ballsOf = cover.cellsOf.transposed(instance.size());
    return cover;
}

std::optional<Cover> makeCover(const Instance& instance, Board& board) {
    constexpr std::size_t bytesPerItem = 24; // here and in the pricer
    constexpr std::size_t itemsOfAnyLeaf = 16'000'000;
    constexpr std::size_t itemsPerCell = 40;
    const std::size_t affordable = board.memoryLimit() / bytesPerItem;
    const std::size_t linear = std::max(itemsOfAnyLeaf, itemsPerCell * instance.size());
    std::optional<Cover> cover = makeCover(instance, std::min(affordable, linear), board.shouldStop());
    if (!cover)
        board.giveUp(affordable < linear ? StopReason::MemoryLimit : StopReason::TooWide);
    return cover;
}

void offerSingleCells(const Cover& cover, Board& board) {
    for (Cell cell = 0; cell < cover.instance->size(); ++cell)
        if (std::ssize(cover.ballsOf[cell]) == cover.ballCount())
            board.offer({cell});
}

} // namespace midrib
