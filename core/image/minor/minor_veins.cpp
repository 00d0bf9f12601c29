#include "image/minor/minor_veins.hpp"

#include "image/minor/tuning.hpp"
#include "image/minor/widths.hpp"
#include "network/centre_lines.hpp"
#include "network/crossing.hpp"
#include "solve/support/machine.hpp"
#include "solve/support/thread_pool.hpp"

#include <queue>

namespace midrib {
namespace {

using namespace minor_tuning;

constexpr double sampledUnit = 64; // the root of a response at the sample's level, in a byte

/// By how much each pixel of a copy that is `step` times smaller stands out as part of a vein that is too wide for the
/// ridge filter.
Plane thickDepths(const TissuePicture& tissue, bool pale, int step) {
    Plane wide = opened(tissue.heights(step, pale, tissue.whole(step)), 1);
    const Plane ground = opened(wide, std::max(4, static_cast<int>(widestVein / 2 * tissue.side() / step)));
    std::ranges::transform(wide.values, ground.values, wide.values.begin(), std::minus());
    return wide;
}

double otsuOf(const Plane& depths) {
    const float most = std::max(std::ranges::max(depths.values), std::numeric_limits<float>::min());
    Histogram counts{};
    for (const float depth : depths.values)
        ++counts[static_cast<std::size_t>(255 * (std::max(0.F, depth) / most))];
    return (otsuLevel(counts) + 0.5) / 255 * most;
}

} // namespace

MinorVeins::MinorVeins(std::shared_ptr<const TissuePicture> tissue, const ChosenLook& look, const Phase& phase)
    : tissue_(std::move(tissue)), look_(look) {
    Mask mask = filter(phase.part(0, 0.4));
    std::vector<CentreLine> lines = centreLinesOf(std::move(mask), phase.part(0.4, 0.9), tissue_->isField());
    ThreadPool pool(usableCores());
    pool.run(pool.size(), [&](int job, int) {
        for (std::size_t at = job; at < lines.size(); at += pool.size()) {
            CentreLine& line = lines[at];
            for (Point& point : line.points)
                point = toSpecimen(point);
            line.width = widthAlong(*tissue_, line.points, line.width * look_.step() * tissue_->zoom());
        }
    });
    network_ = networkByEnds(std::move(lines));
}

Mask MinorVeins::filter(const Phase& phase) {
    constexpr int rows = 128; // of a strip, which stays in the cache
    const int step = look_.step();
    const int coarse = std::max(2, static_cast<int>(std::lround(look_.scale)));
    const Plane thick = thickDepths(*tissue_, look_.pale, coarse);
    const double thickLevel = std::max(thickDepth * look_.level, otsuOf(thick));
    const Tile whole = tissue_->whole(step);
    strengths_ = {whole.width, whole.height};
    Mask mask(whole.width, whole.height);
    const int strips = (whole.height + rows - 1) / rows;
    ThreadPool pool(usableCores());
    std::vector<Histogram> counts(pool.size());
    const ReadOptions silent{.stop = phase.stop()};
    pool.run(strips, [&](int strip, int member) {
        (member == 0 ? phase : Phase{&silent}).reach(strip, strips);
        const Tile tile{0, strip * rows, whole.width, std::min(rows, whole.height - strip * rows)};
        const Plane ridges = ridgesIn(tissue_->heights(look_, tile.grown(ridgeReach(look_.sigma()))), look_.sigma());
        const Mask inside = tissue_->inside(step, tile, rimScales * look_.sigma());
        const double zoom = 1.0 * step / coarse;
        for (int y = 0; y < tile.height; ++y)
            for (int x = 0; x < tile.width; ++x) {
                if (inside(x, y) == 0)
                    continue;
                const auto root =
                    static_cast<std::uint8_t>(std::min(255.0, sampledUnit * std::sqrt(ridges(x, y) / look_.level)));
                ++counts[member][strengths_(x, tile.top + y) = root];
                const float depth = interpolated(thick, (x + 0.5) * zoom - 0.5, (tile.top + y + 0.5) * zoom - 0.5);
                mask(x, tile.top + y) = depth > thickLevel ? 1 : 0;
            }
    });
    for (const Histogram& own : std::span(counts).subspan(1))
        std::ranges::transform(own, counts.front(), counts.front().begin(), std::plus());
    unit_ = (otsuLevel(counts.front()) + 0.5) * std::sqrt(look_.clear ? 1 : grainLevel);
    const auto faintest = static_cast<int>(std::lround(unit_ * std::sqrt(faintestRidge)));
    for (std::size_t at = 0; at < mask.values.size(); ++at) {
        strengths_.values[at] = mask.values[at] != 0 ? 255 : strengths_.values[at];
        mask.values[at] = strengths_.values[at] >= faintest ? 1 : 0;
    }
    return mask;
}

Point MinorVeins::toWork(Point pixel) const {
    return (pixel * (1 / tissue_->zoom()) - tissue_->corner()) * (1.0 / look_.step());
}

Point MinorVeins::toSpecimen(Point place) const {
    const Tile whole = tissue_->whole(1); // which the copy's last pixels overhang
    place = {std::min<double>(place.x * look_.step(), whole.width),
             std::min<double>(place.y * look_.step(), whole.height)};
    return (place + tissue_->corner()) * tissue_->zoom();
}

double MinorVeins::strengthAt(Point place) const {
    const double root = strengths_(std::clamp(static_cast<int>(place.x), 0, strengths_.width - 1),
                                   std::clamp(static_cast<int>(place.y), 0, strengths_.height - 1)) /
                        unit_;
    return root * root;
}

double MinorVeins::strengthOf(std::span<const Point> line) const {
    constexpr double mostCounted = 9; // or a stretch in a thick vein would carry a faint one
    const std::vector<Point> places = evenlySpaced(line, scaleInPixels(), false);
    double sum = 0;
    for (const Point place : places)
        sum += std::sqrt(std::min(mostCounted, strengthAt(toWork(place))));
    return std::pow(sum / static_cast<double>(places.size()), 2);
}

std::vector<CentreLine> MinorVeins::draft(double detail) const {
    const double level = veinStrength * std::pow(detailRange, 0.5 - detail);
    const auto worthOf = [&](const Network::Segment& segment) {
        return std::min(strengthOf(segment.line) / level, strongest) * lineLength(segment.line) / scaleInPixels();
    };
    Network network = network_;
    const auto dropWhere = [&](const auto& goes) {
        std::vector<char> dropped;
        for (const Network::Segment& segment : network.segments)
            dropped.push_back(static_cast<char>(goes(segment)));
        dropSegments(network, dropped);
    };
    // The filter is weak where veins cross, so the short links there stay.
    dropWhere([&](const Network::Segment& segment) {
        return lineLength(segment.line) > twigScales * scaleInPixels() && strengthOf(segment.line) < level;
    });
    const Box frame =
        Box{toSpecimen({}), toSpecimen({1.0 * strengths_.width, 1.0 * strengths_.height})}.grown(-scaleInPixels());
    for (int round = 0; round < 2; ++round)
        dropWhere([&, at = segmentsAtNodes(network)](const Network::Segment& segment) {
            const auto isFree = [&](int node) { return at[node].size() == 1 && frame.holds(network.nodes[node]); };
            return isFree(segment.from) != isFree(segment.to) && worthOf(segment) < twigScales * strongest;
        });
    const std::vector<int> piece = pieceOfNodes(network);
    std::vector<double> worths(piece.size(), 0);
    for (const Network::Segment& segment : network.segments)
        worths[piece[segment.from]] +=
            worthOf(segment) * (frame.holds(segment.line.front()) && frame.holds(segment.line.back()) ? 1 : 2);
    dropWhere(
        [&](const Network::Segment& segment) { return worths[piece[segment.from]] < pieceScales * strongest / 2; });
    return linesOf(network);
}

std::vector<Point> MinorVeins::way(Point from, std::optional<Point> to,
                                   std::span<const std::vector<Point>> onto) const {
    const Point start = toWork(from);
    Box box{start, start};
    box.add(toWork(to.value_or(from)));
    box = box.grown(to ? followReach / 4 : followReach);
    const Point corner{std::floor(box.low.x), std::floor(box.low.y)};
    if (box.width() * box.height() > 100.0 * followReach * followReach)
        return {};
    Mask goals(static_cast<int>(box.width()) + 2, static_cast<int>(box.height()) + 2);
    std::vector<LineSide> traced;
    for (const std::vector<Point>& line : onto)
        if (const Box around = boxAround(line); box.meets({toWork(around.low), toWork(around.high)}))
            addSides(traced, line, 0);
    const SideIndex lines(traced);
    const auto snapped = [&](Point point) {
        const SideIndex::Nearest near = lines.nearest(point);
        return near.distance <= snapScales * scaleInPixels() ? near.place : point;
    };
    if (!to && snapped(from) != from)
        return {};
    for (const LineSide& side : to ? std::vector{LineSide{*to, *to}} : traced)
        drawLine(goals, {{toWork(side.from) - corner, toWork(side.to) - corner}});

    Grid<int> parents(goals.width, goals.height, -1);
    using Arrival = std::tuple<double, int, int>; // the cost, the pixel and the one before it
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> waiting;
    const auto first =
        static_cast<int>(goals.index(static_cast<int>(start.x - corner.x), static_cast<int>(start.y - corner.y)));
    const auto centreOf = [&](int pixel) {
        return corner + Point{pixel % goals.width + 0.5, std::floor(1.0 * pixel / goals.width) + 0.5};
    };
    for (waiting.emplace(0, first, first); !waiting.empty();) {
        const auto [cost, pixel, parent] = waiting.top();
        waiting.pop();
        if (parents.values[pixel] >= 0)
            continue;
        parents.values[pixel] = parent;
        if (goals.values[pixel] != 0) {
            std::vector<Point> line{snapped(to.value_or(toSpecimen(centreOf(pixel))))};
            for (int at = parent; at != first; at = parents.values[at])
                line.push_back(toSpecimen(centreOf(at)));
            line.push_back(snapped(from));
            return simplified(line, look_.step() * tissue_->zoom());
        }
        for (const auto& [right, down] :
             {std::pair(1, 0), {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}})
            if (const int next = pixel + down * goals.width + right;
                parents.atOr(pixel % goals.width + right, pixel / goals.width + down, 0) < 0)
                waiting.emplace(cost + std::hypot(right, down) / (0.05 + strengthAt(centreOf(next))), next, pixel);
    }
    return {};
}

} // namespace midrib
