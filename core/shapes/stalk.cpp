#include "shapes/stalk.hpp"

#include "model/pieces.hpp"
#include "shapes/margin.hpp"

#include <numbers>

namespace midrib {
namespace {

constexpr int stepsAcross = 300; // of the walks along the outline, in the leaf's length

/// From the end of a stalk, two walks along the outline in opposite directions stay side by side. From a tip, however
/// long, they drift apart.
class StalkFinder {
public:
    StalkFinder(const Polygon& outline, double size)
        : inside_(outline), step_(size / stepsAcross), edge_(evenlySpaced(outline, step_, true)),
          widest_(0.3 * std::abs(signedArea(outline)) / size) {}

    [[nodiscard]] std::optional<Base> find(const std::function<double(Point)>& hint) const {
        double best = 0;
        std::pair<int, int> found;
        for (const int steps : {7, 10, 14, 20, 28, 40, 56, 80, 110})
            for (int start = 0; start < count() && 4 * steps < count(); ++start)
                if (double score = evenness(start, steps); score > 0) {
                    score = steps * score * score * (1 + (hint ? 3 * hint(middleAt(start, steps / 2)) : 0));
                    if (score > best) {
                        best = score;
                        found = {start, steps};
                    }
                }
        if (best == 0)
            return std::nullopt;
        const auto [start, steps] = found;
        const double width = widthAt(start, steps);
        // A stalk meets the blade at once. A tip widens little by little.
        int junction = steps;
        while (2 * junction < count() && widthAt(start, junction) <= 2 * width + step_)
            ++junction;
        const int opening = std::max(4, static_cast<int>(2 * width / step_));
        const bool abrupt =
            2 * (junction + opening) < count() && widthAt(start, junction + opening) > 1.5 * widthAt(start, junction);
        const bool tapers = widthAt(start, (steps + 2) / 4) < 0.8 * width && widthAt(start, steps / 2) < 0.95 * width;
        const bool coloured = hint && hint(middleAt(start, steps / 2)) > 0.5;
        if (tapers && !abrupt && !coloured)
            return std::nullopt;
        const bool sure = coloured ? steps >= 10 : !tapers && steps >= (abrupt ? 20 : 40);
        Base base{middleAt(start, 1), sure ? Base::Sign::Stalk : Base::Sign::Stub};
        for (int along = 1; along <= junction; along += 2)
            base.stalk.push_back(middleAt(start, along));
        return base;
    }

private:
    [[nodiscard]] int count() const { return static_cast<int>(edge_.size()); }
    [[nodiscard]] Point at(int index) const { return edge_[(index + count()) % count()]; }
    [[nodiscard]] double widthAt(int start, int steps) const { return length(at(start + steps) - at(start - steps)); }
    [[nodiscard]] Point middleAt(int start, int steps) const { return between(at(start + steps), at(start - steps)); }

    /// Up to 1 for a slender part of even width, and 0 for any other.
    [[nodiscard]] double evenness(int start, int steps) const {
        const double width = widthAt(start, steps);
        if (width > widest_ || 1.4 * width > steps * step_)
            return 0;
        const double early = widthAt(start, (2 * steps + 2) / 5) / width;
        const double later = widthAt(start, 7 * steps / 10) / width;
        // Walks that start beside the end stay evenly apart too, but along the edge and not across.
        const Point along = unitVector(middleAt(start, steps) - middleAt(start, steps / 2));
        const bool askew = std::abs(dot(at(start + steps) - at(start - steps), along)) > 0.4 * width + step_;
        if (std::min(early, later) < 0.75 || std::max(early, later) > 2.5 || askew ||
            !inside_.contains(middleAt(start, steps / 2)) || !inside_.contains(middleAt(start, steps)))
            return 0;
        return std::min({1.0, early, later});
    }

    MarginIndex inside_;
    double step_;
    std::vector<Point> edge_;
    double widest_;
};

/// The direction through the centre about which the leaf is most nearly its own mirror image. Of two, the longer.
Point axisOf(const Polygon& outline, Point centre, double size) {
    const MarginIndex inside(outline);
    const Box box = boxAround(outline);
    std::vector<Point> points;
    for (int row = 0; row < 50; ++row)
        for (int column = 0; column < 50; ++column)
            if (const Point point = box.low + Point{box.width() * (column + 0.5), box.height() * (row + 0.5)} * 0.02;
                inside.contains(point))
                points.push_back(point - centre);
    double best = -1;
    Point axis;
    for (int degrees = 90; degrees < 270; degrees += 2) {
        const Point along = polar(1, degrees * std::numbers::pi / 180);
        double score = 0;
        for (const Point point : points)
            score += (inside.contains(centre + along * (2 * dot(point, along)) - point) ? 1 : 0) +
                     std::abs(dot(point, along)) / size;
        if (score > best) {
            best = score;
            axis = along;
        }
    }
    return axis;
}

struct AxisEnd {
    Point place;
    double reach = 0; ///< of the leaf from its centre, in this direction
    double notch = 0; ///< how far the place lies within that
    double hint = 0;
};

AxisEnd endOfAxis(const std::vector<Point>& edge, Point centre, Point along, double size, const BaseHints& hints) {
    double left = 0;
    double right = 0;
    AxisEnd end{centre};
    Point furthest = centre;
    std::optional<Point> innermost;
    double offAxis = std::numeric_limits<double>::max();
    for (const Point point : edge) {
        const double ahead = dot(point - centre, along);
        const double aside = cross(along, point - centre);
        (aside > 0 ? left : right) = std::max(aside > 0 ? left : right, std::abs(aside) > 0.08 * size ? ahead : 0);
        if (ahead > end.reach) {
            end.reach = ahead;
            furthest = point;
        }
        if (ahead > 0 && std::abs(aside) < offAxis) {
            offAxis = std::abs(aside);
            end.place = point;
        }
        if (ahead > 0 && std::abs(aside) < 0.06 * size && (!innermost || ahead < dot(*innermost - centre, along)))
            innermost = point;
    }
    if (innermost)
        end.notch = std::min(left, right) - dot(*innermost - centre, along);
    if (end.notch > 0.03 * size)
        end.place = *innermost;
    if (hints.stalkLike)
        end.hint = std::max(hints.stalkLike(end.place), hints.stalkLike(furthest));
    for (int step = 0; hints.thickVein && step < 8; ++step) {
        const Point middle = between(end.place, centre, 0.1 + 0.06 * step);
        double most = 0;
        for (int aside = -10; aside <= 10; ++aside)
            most = std::max(most, hints.thickVein(middle + turnedLeft(along) * (aside * size / 200)));
        end.hint += most / 8;
    }
    return end;
}

} // namespace

Base findBase(const Polygon& outline, const BaseHints& hints) {
    const Point centre = centroid(outline);
    const Polygon hull = convexHull(outline);
    double size = 0;
    for (const Point corner : hull)
        for (const Point other : hull)
            size = std::max(size, length(corner - other));
    if (size <= 0)
        return {centre};
    const std::optional<Base> stalk = StalkFinder(outline, size).find(hints.stalkLike);
    if (stalk && stalk->sign == Base::Sign::Stalk)
        return *stalk;

    const Point axis = axisOf(outline, centre, size);
    const std::vector<Point> edge = evenlySpaced(outline, size / stepsAcross, true);
    const AxisEnd first = endOfAxis(edge, centre, axis, size, hints);
    const AxisEnd second = endOfAxis(edge, centre, axis * -1, size, hints);
    // A stub may be a tooth, or the very end of the tip.
    const AxisEnd& notched = first.notch > second.notch ? first : second;
    const bool hasNotch = notched.notch > 0.03 * size;
    const bool hinted = std::abs(first.hint - second.hint) > (hints.thickVein ? 0.05 : 0.2);
    const AxisEnd& likely = hasNotch                                                           ? notched
                            : (hinted ? first.hint > second.hint : first.reach < second.reach) ? first
                                                                                               : second;
    if (stalk) {
        const auto near = [&](const AxisEnd& end) { return length(stalk->stalk.back() - end.place) < 0.15 * size; };
        if (hasNotch || hinted ? near(likely) : near(first) || near(second))
            return *stalk;
    }
    return {likely.place, hasNotch ? Base::Sign::Notch : Base::Sign::Axis};
}

Cell lowestCell(const Problem& problem) {
    const std::vector<Point>& positions = problem.leaf.positions;
    const double middle = boxAround(positions).centre().x;
    const auto depth = [&](Cell cell) { return positions[cell].y + 0.01 * std::abs(positions[cell].x - middle); };
    return std::ranges::min(rootPiece(problem), {}, depth);
}

} // namespace midrib
