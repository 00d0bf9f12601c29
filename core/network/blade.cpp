#include "network/blade.hpp"

#include "network/tuning.hpp"
#include "network/ways.hpp"

#include <array>
#include <utility>

namespace midrib {
namespace {

/// Cuts the segments where they cross these sides.
void cutAt(Network& network, const SideIndex& edge, double size) {
    std::vector<Network::Segment> parts;
    for (const Network::Segment& segment : network.segments) {
        Network::Segment part{segment.from, segment.to, {segment.line.front()}, segment.width};
        for (std::size_t at = 1; at < segment.line.size(); ++at) {
            const LineSide side{segment.line[at - 1], segment.line[at]};
            std::vector<double> shares;
            edge.near(boxAround(side), [&](const LineSide& margin) {
                if (const auto share = crossingOf(side, margin))
                    shares.push_back(*share);
            });
            std::ranges::sort(shares);
            for (const double share : shares) {
                const Point place = between(side.from, side.to, share);
                const double rounding = 1e-9 * size;
                if (length(place - part.line.front()) <= rounding || length(place - segment.line.back()) <= rounding)
                    continue;
                part.line.push_back(place);
                part.to = static_cast<int>(network.nodes.size());
                network.nodes.push_back(place);
                parts.push_back(part);
                part = {part.to, segment.to, {place}, segment.width};
            }
            if (side.to != part.line.back() || part.line.size() == 1)
                part.line.push_back(side.to);
        }
        parts.push_back(std::move(part));
    }
    network.segments = std::move(parts);
}

} // namespace

Blade::Blade(std::span<const Polygon> edges, bool field) : margin_(sidesAround(edges)), field_(field) {
    for (const Polygon& edge : edges)
        area_ += (&edge == edges.data() ? 1 : -1) * std::abs(signedArea(edge));
    area_ = std::max(area_, 0.0);
}

void Blade::leaveOut(std::span<const Polygon> rings) {
    constexpr int rows = 2000;
    leftOut_ = SideIndex(sidesAround(rings));
    const Box box = leftOut_.box();
    for (int row = 0; row < rows && !rings.empty(); ++row) {
        const double y = box.low.y + box.height() * (row + 0.5) / rows;
        std::vector<std::pair<double, bool>> crossings; // and whether they are the margin's
        for (const SideIndex* edge : {&margin_, &leftOut_})
            edge->near({{-HUGE_VAL, y}, {HUGE_VAL, y}}, [&](const LineSide& side) {
                if ((side.from.y > y) != (side.to.y > y))
                    crossings.emplace_back(xAtHeight(y, side.from, side.to), edge == &margin_);
            });
        std::ranges::sort(crossings);
        std::array<bool, 2> within{};
        for (double last = 0; const auto& [x, ofMargin] : crossings) {
            area_ -= within[0] && within[1] ? (x - last) * box.height() / rows : 0;
            last = x;
            within.at(ofMargin ? 1 : 0) ^= true;
        }
    }
    area_ = std::max(area_, 0.0);
}

bool Blade::cuts(Point end, double width) const {
    const double within = std::max(network_tuning::cutWithin * size(), width / 2);
    return leftOut_.nearest(end).distance <= within || (field_ && margin_.nearest(end).distance <= within);
}

void clip(Network& network, const Blade& blade) {
    cutAt(network, blade.margin(), blade.size());
    if (!blade.leftOut().items().empty())
        cutAt(network, blade.leftOut(), blade.size());
    const auto beyond = [&](Point place, double share) {
        return !blade.margin().contains(place) && blade.margin().nearest(place).distance > share * blade.size();
    };
    std::vector<char> outside;
    std::vector<char> dropped;
    std::vector<int> degree(network.nodes.size(), 0);
    for (const Network::Segment& segment : network.segments) {
        const Point middle = pointAlong(segment.line, lineLength(segment.line) / 2);
        const auto far = [&](Point place) { return blade.isField() || beyond(place, network_tuning::grazing); };
        outside.push_back(static_cast<char>(beyond(middle, 1e-9)));
        dropped.push_back(
            static_cast<char>(blade.leftOut().contains(middle) ||
                              (outside.back() != 0 && (far(middle) || std::ranges::any_of(segment.line, far)))));
        for (const int node : {segment.from, segment.to})
            degree[node] += dropped.back() == 0 ? 1 : 0;
    }
    for (bool changed = true; std::exchange(changed, false);)
        for (std::size_t at = 0; at < dropped.size(); ++at)
            if (const Network::Segment& segment = network.segments[at];
                outside[at] != 0 && dropped[at] == 0 && std::min(degree[segment.from], degree[segment.to]) == 1) {
                --degree[segment.from];
                --degree[segment.to];
                dropped[at] = 1;
                changed = true;
            }
    if (network.root) {
        const std::vector<int> outwards = WayFinder(network).from({{*network.root}}).outwards;
        const auto first = std::ranges::find_if(outwards, [&](int node) { return degree[node] > 0; });
        network.root = first == outwards.end() ? std::nullopt : std::optional(*first);
    }
    dropSegments(network, dropped);
}

} // namespace midrib
