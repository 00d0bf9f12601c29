#include "image/minor/widths.hpp"

namespace midrib {
namespace {

constexpr int profileSteps = 16; // to each side
constexpr double flankWidths =
    1.5;                        // how far that is: more reaches the tissue beside a blurred vein, and its neighbour too
constexpr float leastDepth = 2; // levels of brightness: less measures noise

std::optional<double> halfDepthWidth(const TissuePicture& tissue, std::span<const Point> line, double guess) {
    const double whole = lineLength(line);
    const double step = (flankWidths * guess + 2) / profileSteps;
    const int cuts = std::clamp(static_cast<int>(whole / 4), 1, 12);
    std::array<float, 2 * profileSteps + 1> profile{};
    for (int cut = 0; cut < cuts; ++cut) {
        const double way = whole * (0.2 + 0.6 * (cut + 0.5) / cuts); // the ends lie in other veins
        const Point middle = pointAlong(line, way) * (1 / tissue.zoom()) - tissue.corner();
        const Point across =
            turnedLeft(unitVector(pointAlong(line, way + guess + 2) - pointAlong(line, way - guess - 2))) *
            (step / tissue.zoom());
        for (int at = -profileSteps; at <= profileSteps; ++at)
            profile.at(at + profileSteps) += tissue.brightnessAt(middle + across * at) / static_cast<float>(cuts);
    }
    if (2 * profile[profileSteps] < profile.front() + profile.back())
        std::ranges::transform(profile, profile.begin(), std::negate());
    const auto peak =
        static_cast<int>(std::max_element(&profile[profileSteps - 3], &profile[profileSteps + 4]) - profile.data());
    double width = 0;
    for (const int sense : {-1, 1}) {
        const float ground = sense < 0 ? *std::min_element(profile.begin(), profile.begin() + peak)
                                       : *std::min_element(profile.begin() + peak, profile.end());
        if (profile.at(peak) - ground < leastDepth)
            return std::nullopt;
        const float half = (profile.at(peak) + ground) / 2;
        int at = peak;
        while (profile.at(at + sense) > half)
            at += sense;
        width += step * (sense * (at - peak) +
                         static_cast<double>((profile.at(at) - half) / (profile.at(at) - profile.at(at + sense))));
    }
    return width;
}

} // namespace

double widthAlong(const TissuePicture& tissue, std::span<const Point> line, double guess) {
    double width = halfDepthWidth(tissue, line, guess).value_or(guess);
    if (std::abs(width / guess - 1) > 0.3) // the profile was too short, or too coarse
        width = halfDepthWidth(tissue, line, width).value_or(width);
    return std::max(0.01, std::round(100 * width) / 100);
}

} // namespace midrib
