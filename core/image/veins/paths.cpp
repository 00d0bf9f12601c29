#include "image/veins/paths.hpp"

#include "image/veins/tuning.hpp"

namespace midrib {
namespace {

constexpr int dearestStep = 4000; // costs are whole numbers, so that the queue can be a ring of buckets (Dial's)

struct Move {
    int offset;
    std::size_t direction;
    std::array<std::uint16_t, 256> costs; ///< for each level of evidence
};

std::vector<Move> movesIn(const LineField& field) {
    std::vector<Move> moves;
    for (std::size_t direction = 0; direction < pathSteps.size(); ++direction) {
        const auto [x, y] = pathSteps[direction];
        Move move{y * field.width + x, direction, {}};
        for (int level = 0; level < 256; ++level) {
            const double ease = 1 + level / (Evidence::unit * veins::faintLine);
            const double share = std::hypot(x, y) / std::hypot(2, 1) / std::pow(ease, veins::lineAppeal);
            move.costs[level] = static_cast<std::uint16_t>(1 + (dearestStep - 2) * share);
        }
        moves.push_back(move);
        move.offset = -move.offset;
        moves.push_back(move);
    }
    return moves;
}

} // namespace

PixelNumber pixelNear(const LineField& field, Point place, double radius) {
    std::pair nearest(radius + 1, noPixel);
    forPixelsAround(field, place, radius, [&](PixelNumber pixel, double distance) {
        nearest = std::min(nearest, {distance, pixel});
    });
    return nearest.second;
}

PathTree growPaths(const LineField& field, PixelNumber start, PixelNumber goal) {
    const std::vector<Move> moves = movesIn(field);
    const std::size_t size = field.values.size();
    PathTree tree{{}, std::vector(size, noPixel), std::vector<std::uint8_t>(size)};
    // No path improves on a cost of 0, which keeps them all on the blade.
    std::vector<int> costs(size);
    for (std::size_t at = 0; at < size; ++at)
        costs[at] = field.values[at].width != 0 ? std::numeric_limits<int>::max() : 0;
    std::vector<std::vector<PixelNumber>> ring(dearestStep);
    costs[start] = 0;
    ring[0].push_back(start);
    for (int cost = 0, waiting = 1; waiting > 0; ++cost) {
        std::vector<PixelNumber>& bucket = ring[cost % dearestStep];
        for (const PixelNumber pixel : bucket) {
            if (costs[pixel] != cost)
                continue;
            tree.order.push_back(pixel);
            if (pixel == goal)
                return tree;
            for (const Move& move : moves) {
                const PixelNumber next = pixel + move.offset;
                if (costs[next] <= cost)
                    continue;
                const int level =
                    (field.values[pixel].along[move.direction] + field.values[next].along[move.direction]) / 2;
                if (const int total = cost + move.costs[level]; total < costs[next]) {
                    costs[next] = total;
                    tree.parents[next] = pixel;
                    tree.strengths[next] = static_cast<std::uint8_t>(level);
                    ring[total % dearestStep].push_back(next);
                    ++waiting;
                }
            }
        }
        waiting -= static_cast<int>(bucket.size());
        bucket.clear();
    }
    return tree;
}

} // namespace midrib
