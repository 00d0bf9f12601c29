#include "shapes/stalk.hpp"

#include "geometry/side_index.hpp"
#include "model/pieces.hpp"

#include <numbers>

namespace midrib {
namespace {

// Lengths are shares of the leaf's side: that of a square with its area.
constexpr double walkStep = 0.004;     // smaller finds thinner stalks, and takes longer
constexpr double widestStalk = 0.14;   // more takes in winged stalks, and narrow lobes too
constexpr double stalkFlare = 2.2;     // a stalk ends where it is this many times its median width
constexpr double stoutest = 1.2;       // length over width: less takes in shorter stubs, and blunt teeth too
constexpr double leastEvenness = 0.65; // a straight tip has 0.33: less takes in tapering stalks, and drip tips too
constexpr double clearEvenness = 0.75; // with these two, more means more warnings and fewer false claims
constexpr double clearLength = 0.12;
constexpr double longestStub = 0.2;  // a stub stays part of the blade: less also parts a tapering base from it
constexpr double slimmestStub = 6;   // length over width: more keeps a fibre that hangs from it, too
constexpr double clearLead = 2.5;    // of the best stalk's score over the next, as on a compound leaf
constexpr double symmetryWeight = 4; // more trusts the axis over the length of a stalk, which suits compound leaves
constexpr double onAxis = 0.2;       // how far from an end of the axis a stub may lie, or else it is a tooth
constexpr double leastNotch = 0.045; // less takes in shallow hearts, and the gaps between teeth too
constexpr double notchWidth = 0.1;   // to each side of the axis; the lobes lie beyond it
constexpr int symmetrySamples = 50;  // along each side of the leaf's box
constexpr int axisDirections = 90;

double sideOf(const Polygon& outline) {
    return std::sqrt(std::abs(signedArea(outline)));
}

/// Two walkers leave a point of the edge in opposite directions, and stay as close to each other as they can.
SlenderPart walkFrom(std::span<const Point> edge, int start, double step, double widest) {
    const auto count = static_cast<int>(edge.size());
    const auto at = [&](int offset) { return edge[(start + offset + count) % count]; };
    const auto apart = [&](std::pair<int, int> walkers) { return length(at(walkers.first) - at(-walkers.second)); };
    SlenderPart part;
    std::vector<double> widths;
    for (std::pair walkers(1, 1); apart(walkers) < widest && 2 * (walkers.first + walkers.second) < count;) {
        const auto [left, right] = walkers;
        const Point middle = between(at(left), at(-right));
        if (part.line.empty() || length(middle - part.line.back()) >= step) {
            part.line.push_back(middle);
            widths.push_back(apart(walkers));
        }
        // Around the free end they keep in step, or one would stay behind.
        const bool across = left + right > 2 * apart(walkers) / step;
        walkers = across ? std::min({std::pair(left + 1, right + 1), {left + 1, right}, {left, right + 1}},
                                    [&](auto a, auto b) { return apart(a) < apart(b); })
                         : std::pair(left + 1, right + 1);
    }
    while (widths.size() > 1 && widths.back() > stalkFlare * median(widths))
        widths.pop_back();
    part.line.resize(widths.size());
    if (widths.size() < 4)
        return {};
    for (std::size_t next = 1; next < part.line.size(); ++next)
        part.length += length(part.line[next] - part.line[next - 1]);
    const auto half = widths.begin() + std::ssize(widths) / 2;
    part.width = median(widths);
    part.evenness = std::min(1.0, median({widths.begin(), half}) / std::max(median({half, widths.end()}), step));
    return part;
}

/// How nearly a leaf is its own mirror image, about lines through its centre.
class Symmetry {
public:
    explicit Symmetry(const Polygon& outline) : inside_(outline), centre_(centroid(outline)) {
        const Box box = boxAround(outline);
        for (int row = 0; row < symmetrySamples; ++row)
            for (int column = 0; column < symmetrySamples; ++column)
                if (const Point point = box.low + Point{box.width() * (column + 0.5), box.height() * (row + 0.5)} *
                                                      (1.0 / symmetrySamples);
                    inside_.contains(point))
                    points_.push_back(point - centre_);
    }

    /// From 0 to 1.
    [[nodiscard]] double about(Point along) const {
        const auto mirrored = std::ranges::count_if(
            points_, [&](Point point) { return inside_.contains(centre_ + along * (2 * dot(point, along)) - point); });
        return static_cast<double>(mirrored) / std::max(1.0, static_cast<double>(points_.size()));
    }

    /// Of two directions that are about as good, the longer.
    [[nodiscard]] Point axis() const {
        std::pair best(-1.0, Point());
        for (int turn = 0; turn < axisDirections; ++turn) {
            const Point along = polar(1, std::numbers::pi * (0.5 + 1.0 * turn / axisDirections));
            double ahead = 0;
            double away = std::numeric_limits<double>::min();
            for (const Point point : points_) {
                ahead += std::abs(dot(point, along));
                away += length(point);
            }
            if (const double score = about(along) + ahead / away / 4; score > best.first)
                best = {score, along};
        }
        return best.second;
    }

private:
    SideIndex inside_;
    Point centre_;
    std::vector<Point> points_;
};

struct AxisEnd {
    Point place;
    double reach = 0; ///< of the leaf from its centre, in this direction
    double notch = 0; ///< how far the place lies behind the lobes on both sides, or 0
};

AxisEnd endOfAxis(std::span<const Point> edge, Point centre, Point along, double side) {
    constexpr double far = std::numeric_limits<double>::max();
    std::array<double, 2> lobes{};
    AxisEnd end{centre};
    std::pair innermost(far, centre);
    double offAxis = far;
    for (const Point point : edge) {
        const double ahead = dot(point - centre, along);
        const double aside = cross(along, point - centre);
        if (ahead <= 0)
            continue;
        end.reach = std::max(end.reach, ahead);
        if (double& lobe = lobes[aside > 0 ? 1 : 0]; std::abs(aside) > notchWidth * side)
            lobe = std::max(lobe, ahead);
        else if (ahead < innermost.first)
            innermost = {ahead, point};
        if (std::abs(aside) < offAxis) {
            offAxis = std::abs(aside);
            end.place = point;
        }
    }
    const double notch = std::min(lobes[0], lobes[1]) - innermost.first;
    return notch > leastNotch * side ? AxisEnd{innermost.second, end.reach, notch} : end;
}

} // namespace

std::vector<SlenderPart> slenderParts(const Polygon& outline) {
    const double side = sideOf(outline);
    if (!(side > 0))
        return {};
    const double step = walkStep * side;
    const std::vector<Point> edge = evenlySpaced(outline, step, true);
    const auto count = static_cast<int>(edge.size());
    // A free end is where the edge turns back most sharply.
    constexpr auto reach = static_cast<int>(widestStalk / walkStep / 2);
    const auto chord = [&](int at) { return length(edge[(at + reach) % count] - edge[(at + count - reach) % count]); };
    const SideIndex inside(outline);
    std::vector<SlenderPart> parts;
    for (int start = 0; start < count; ++start) {
        bool sharpest = true;
        for (int offset = 1; offset <= reach && sharpest; ++offset)
            sharpest = chord(start) < chord(start + offset) && chord(start) <= chord(start + count - offset);
        if (!sharpest)
            continue;
        SlenderPart part = walkFrom(edge, start, step, widestStalk * side);
        const auto within = std::ranges::count_if(part.line, [&](Point point) { return inside.contains(point); });
        if (part.length > stoutest * part.width && 2 * within > std::ssize(part.line))
            parts.push_back(std::move(part));
    }
    std::ranges::stable_sort(parts, std::greater(), &SlenderPart::length);
    return parts;
}

bool isClearlyStalk(const SlenderPart& part, const Polygon& outline) {
    return part.evenness >= clearEvenness && part.length >= clearLength * sideOf(outline);
}

RootClue clueAtEndOf(const SlenderPart& part, const Polygon& outline) {
    return {Pixel(part.line.front()), RootClue::Source::Stalk, RootClue::Strength::Likely, part.line,
            part.length < std::min(longestStub * sideOf(outline), slimmestStub * part.width)};
}

RootClue clueOfOutline(const Polygon& outline) {
    using enum RootClue::Source;
    using enum RootClue::Strength;
    const Point centre = centroid(outline);
    const double side = sideOf(outline);
    if (!(side > 0))
        return {Pixel(centre)};
    const Symmetry symmetry(outline);
    const std::vector<Point> edge = evenlySpaced(outline, walkStep * side, true);
    const Point axis = symmetry.axis();
    AxisEnd likely = endOfAxis(edge, centre, axis, side);
    AxisEnd other = endOfAxis(edge, centre, axis * -1, side);
    if (std::pair(other.notch, -other.reach) > std::pair(likely.notch, -likely.reach))
        std::swap(likely, other);

    const auto endsAt = [&](const SlenderPart& part, const AxisEnd& end) {
        return std::min(length(part.line.back() - end.place), length(part.line.front() - end.place)) < onAxis * side;
    };
    const auto score = [&](const SlenderPart& part) {
        return part.length * part.evenness * part.evenness *
               std::pow(symmetry.about(unitVector(part.line.back() - centre)), symmetryWeight);
    };
    std::vector<SlenderPart> parts = slenderParts(outline);
    std::erase_if(parts, [&](const SlenderPart& part) {
        const bool stub = endsAt(part, likely) || (likely.notch == 0 && endsAt(part, other));
        return part.evenness < leastEvenness || !(stub || isClearlyStalk(part, outline));
    });
    if (parts.empty())
        return {Pixel(likely.place), likely.notch > 0 ? Notch : Axis};
    std::ranges::stable_sort(parts, std::greater(), score);
    const SlenderPart& stalk = parts.front();
    // Opposite a notch, it may be the stalk of a ginkgo or the drip tip of a heart.
    const bool rivalled = (parts.size() > 1 && score(stalk) < clearLead * score(parts[1])) ||
                          (likely.notch > 0 && other.notch == 0 && endsAt(stalk, other));
    RootClue clue = clueAtEndOf(stalk, outline);
    clue.strength = isClearlyStalk(stalk, outline) && !rivalled ? Clear : Likely;
    return clue;
}

Cell lowestCell(const Problem& problem) {
    constexpr double centring = 0.01; // only enough to choose among the cells of one row
    const std::vector<Point>& positions = problem.leaf.positions;
    const double middle = boxAround(positions).centre().x;
    const auto depth = [&](Cell cell) { return positions[cell].y + centring * std::abs(positions[cell].x - middle); };
    return std::ranges::min(rootPiece(problem), {}, depth);
}

} // namespace midrib
