#include "shapes/blades.hpp"

#include "geometry/polygon.hpp"

namespace midrib {
namespace {

/// A point that the edge passes through, smoothly unless it is sharp.
struct Knot {
    double x = 0;
    double y = 0;
    bool sharp = false;
};

constexpr bool tip = true;

std::vector<Knot> knotsOf(LeafShape shape) {
    // clang-format off
    switch (shape) {
    case LeafShape::Ovate:
        return {{0, 0}, {.13, .025}, {.25, .12}, {.31, .27}, {.305, .44}, {.24, .63}, {.125, .82}, {0, 1}};
    case LeafShape::Lanceolate:
        return {{0, 0}, {.07, .08}, {.12, .21}, {.132, .36}, {.112, .55}, {.066, .77}, {0, 1}};
    case LeafShape::Cordate:
        return {{0, 0}, {.07, -.1}, {.19, -.175}, {.34, -.16}, {.47, -.04}, {.51, .14}, {.46, .35}, {.32, .56},
                {.14, .77}, {0, 1}};
    case LeafShape::Palmate:
        return {{0, 0}, {.13, -.09}, {.33, -.125}, {.58, -.06, tip}, {.48, .08}, {.37, .17, tip}, {.53, .25},
                {.66, .41}, {.74, .66, tip}, {.53, .63}, {.35, .57}, {.2, .48, tip}, {.2, .63}, {.13, .81}, {0, 1}};
    case LeafShape::Lobed:
        return {{0, 0}, {.07, .05}, {.16, .11}, {.2, .19}, {.15, .225}, {.085, .235}, {.13, .29}, {.25, .35},
                {.3, .44}, {.24, .48}, {.11, .47}, {.14, .54}, {.26, .62}, {.29, .72}, {.22, .745}, {.1, .71},
                {.105, .78}, {.13, .86}, {.095, .95}, {0, 1}};
    case LeafShape::Peltate:
        return {{0, 0}, {.03, .001}, {.17, .03}, {.33, .115}, {.455, .26}, {.51, .44}, {.495, .62}, {.42, .79},
                {.29, .915}, {.14, .982}, {.03, .999}, {0, 1}};
    case LeafShape::Ginkgo:
        return {{0, 0}, {.13, .24}, {.42, .46}, {.8, .58}, {1.02, .68, tip}, {.95, .92}, {.76, 1.13}, {.5, 1.3},
                {.24, 1.38}, {.1, 1.3}, {0, 1}};
    case LeafShape::Rectangle:
        break;
    }
    // clang-format on
    return {{0, 0}, {1.0 / 3, 0, tip}, {1.0 / 3, 1, tip}, {0, 1}};
}

} // namespace

// A Catmull–Rom curve through the knots.
std::vector<Point> halfBlade(LeafShape shape) {
    constexpr int steps = 8;
    std::vector<Knot> knots = knotsOf(shape);
    knots.front().sharp = knots.back().sharp = true;
    const auto pointAt = [&](std::size_t at) { return Point{knots[at].x, knots[at].y}; };
    std::vector<Point> edge;
    for (std::size_t at = 0; at + 1 < knots.size(); ++at) {
        const Point from = pointAt(at);
        const Point to = pointAt(at + 1);
        const Point leaving = knots[at].sharp ? to - from : (to - pointAt(at - 1)) * 0.5;
        const Point arriving = knots[at + 1].sharp ? to - from : (pointAt(at + 2) - from) * 0.5;
        for (int step = 0; step < steps; ++step) {
            const double t = static_cast<double>(step) / steps;
            edge.push_back(between(from, to, t * t * (3 - 2 * t)) + (leaving * (1 - t) - arriving * t) * (t * (1 - t)));
        }
    }
    edge.push_back(pointAt(knots.size() - 1));
    return simplified(edge, 2e-4);
}

} // namespace midrib
