// From the end of a stalk, two walks along the outline in opposite directions stay side by side. From a leaf's tip
// they drift apart.
#include "shapes/stalk.hpp"

#include "model/pieces.hpp"
#include "shapes/polygon.hpp"

namespace midrib {
namespace {

std::vector<Point> evenlySpaced(const Polygon& outline, double spacing) {
    std::vector<Point> points;
    double ahead = 0;
    for (std::size_t at = 0; at < outline.size(); ++at) {
        const Point next = cornerAfter(outline, at);
        const double side = length(next - outline[at]);
        for (; ahead < side; ahead += spacing)
            points.push_back(between(outline[at], next, ahead / side));
        ahead -= side;
    }
    return points;
}

} // namespace

std::vector<Point> findStalk(const Polygon& outline) {
    const Box box = boxAround(outline);
    const double spacing = std::max(box.width(), box.height()) / 300;
    if (spacing <= 0)
        return {};
    const std::vector<Point> edge = evenlySpaced(outline, spacing);
    const auto count = static_cast<int>(edge.size());
    const auto ends = [&](int start, int steps) {
        return std::pair(edge[(start + steps) % count], edge[(start + count - steps) % count]);
    };
    const auto widthAt = [&](int start, int steps) {
        return length(ends(start, steps).first - ends(start, steps).second);
    };
    const auto middleAt = [&](int start, int steps) {
        return between(ends(start, steps).first, ends(start, steps).second);
    };

    // A stalk is slender, and about as wide halfway along as at its far end.
    double best = 0.55;
    int end = 0;
    int reach = 0;
    for (const int steps : {20, 30, 45, 65})
        for (int start = 0; start < count; ++start) {
            const double width = widthAt(start, steps);
            const double score = (width + 4 * std::abs(width - widthAt(start, steps / 2))) / (steps * spacing);
            if (score < best && contains(outline, middleAt(start, steps))) {
                best = score;
                end = start;
                reach = steps;
            }
        }

    std::vector<Point> line;
    const double widest = 3 * widthAt(end, reach) + 2 * spacing;
    for (int steps = 0; reach > 0 && steps < count / 2 && widthAt(end, steps) <= widest; steps += 2)
        line.push_back(middleAt(end, steps));
    return line;
}

Cell lowestCell(const Problem& problem) {
    const std::vector<Point>& positions = problem.leaf.positions;
    const double middle = boxAround(positions).centre().x;
    const auto depth = [&](Cell cell) { return positions[cell].y + 0.01 * std::abs(positions[cell].x - middle); };
    return std::ranges::min(rootPiece(problem), {}, depth);
}

} // namespace midrib
