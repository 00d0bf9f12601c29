#include "image/veins/priors.hpp"

#include "image/veins/tuning.hpp"

namespace midrib {
namespace {

void forBladePixels(LineField& field, const auto& visit) {
    for (int y = 0; y < field.height; ++y)
        for (int x = 0; x < field.width; ++x)
            if (field(x, y).width != 0)
                visit(field(x, y), x, y);
}

/// Takes a share from the evidence for each step: all of `penalty` across `way`, little near it, and none along it.
void weakenAcross(Evidence& evidence, Point way, double penalty) {
    for (std::size_t step = 0; step < pathSteps.size(); ++step) {
        const double sine = cross(way, stepDirections[step]);
        const double share = std::min(1.0, sine * sine);
        evidence.along[step] = static_cast<std::uint8_t>(evidence.along[step] * (1 - penalty * share * share));
    }
}

} // namespace

void dropSpots(LineField& field) {
    constexpr std::size_t quarterTurn = pathSteps.size() / 2;
    const auto share = static_cast<int>(256 * veins::spotPenalty);
    for (Evidence& evidence : field.values) {
        const auto before = evidence.along;
        for (std::size_t step = 0; step < before.size(); ++step)
            evidence.along[step] =
                std::max(0, before[step] - before[(step + quarterTurn) % before.size()] * share / 256);
    }
}

void dropMargin(LineField& field, const BladePicture& blade) {
    const Grid<float>& depths = blade.depths;
    const double band = veins::rimWidth + veins::marginBand * blade.side;
    forBladePixels(field, [&](Evidence& evidence, int x, int y) {
        if (depths(x, y) < band)
            weakenAcross(evidence,
                         Point{depths(x + 2, y) - depths(x - 2, y), depths(x, y + 2) - depths(x, y - 2)} * 0.27,
                         veins::marginPenalty * std::min(1.0, 2 * (1 - depths(x, y) / band)));
    });
}

void addThinParts(LineField& field, const BladePicture& blade) {
    const Grid<float>& depths = blade.depths;
    const auto level = static_cast<std::uint8_t>(veins::thinPartStrength * Evidence::unit);
    forBladePixels(field, [&](Evidence& evidence, int x, int y) {
        const float depth = depths(x, y);
        if (depth > veins::thinPart * blade.side)
            return;
        // The edge is about as near to the left as to the right, and further off ahead and behind.
        for (std::size_t step = 0; step < pathSteps.size(); ++step) {
            const auto isInside = [&](Point offset) {
                return blade.inside.atOr(x + static_cast<int>(std::lround(offset.x)),
                                         y + static_cast<int>(std::lround(offset.y)), 0) != 0;
            };
            const Point ahead = stepDirections[step] * (depth + 1);
            const Point aside = turnedLeft(stepDirections[step]) * (depth + veins::thinPartSlack);
            if (!isInside(aside) && !isInside(aside * -1) && (isInside(ahead) || isInside(ahead * -1)))
                evidence.along[step] = std::max(evidence.along[step], level);
        }
    });
}

void favourOutwards(LineField& field, Point root) {
    forBladePixels(field, [&](Evidence& evidence, int x, int y) {
        weakenAcross(evidence, unitVector(Point{1.0 * x, 1.0 * y} - root), veins::crossPenalty);
    });
}

void dropLine(LineField& field, std::span<const Point> line, double radius) {
    for (std::size_t at = 2; at < line.size(); ++at)
        forPixelsAround(field, line[at], radius,
                        [&, way = unitVector(line[at] - line[at - 2])](PixelNumber pixel, double) {
                            weakenAcross(field.values[pixel], turnedLeft(way), 1);
                        });
}

} // namespace midrib
