#include "network/trunk.hpp"

#include "network/tuning.hpp"
#include "network/ways.hpp"

#include <numeric>

namespace midrib {
namespace {

using namespace network_tuning;

/// The width that this share of the length stays below.
double widthAtShare(const Network& network, double share) {
    std::vector<std::pair<double, double>> parts;
    for (const Network::Segment& segment : network.segments)
        parts.emplace_back(segment.width, lineLength(segment.line));
    return weightedQuantile(std::move(parts), share);
}

/// Tells how much longer the ways along the veins are than the straight ones, as a share. Loose pieces add to it.
class Waste {
public:
    explicit Waste(const Network& network) : network_(&network), ways_(network), total_(totalLength(network)) {
        for (const Network::Segment& segment : network.segments) {
            const double own = lineLength(segment.line);
            middles_.emplace_back(own, pointAlong(segment.line, own / 2));
        }
    }

    [[nodiscard]] double from(int start) const {
        const std::vector<double> way = ways_.from({{start}}).length;
        double straight = 0;
        double along = 0;
        double reached = 0;
        for (std::size_t at = 0; const Network::Segment& segment : network_->segments)
            if (const auto& [own, middle] = middles_[at++]; !std::isinf(way[segment.from])) {
                straight += own * length(middle - network_->nodes[start]);
                along += own * (std::min(way[segment.from], way[segment.to]) + own / 2);
                reached += own;
            }
        return 1 - straight / along * reached / total_;
    }

private:
    const Network* network_;
    WayFinder ways_;
    double total_;
    std::vector<std::pair<double, Point>> middles_; ///< each segment's length, and its middle
};

/// The nodes of the veins that are at least so wide, in a band along the margin.
std::vector<int> nodesAtMargin(const Network& network, const Blade& blade, double width, double band) {
    std::vector<std::pair<double, int>> depths;
    for (int node = 0; const std::vector<int>& segments : segmentsAtNodes(network)) {
        if (std::ranges::any_of(segments, [&](int number) { return network.segments[number].width >= width; }))
            depths.emplace_back(blade.margin().nearest(network.nodes[node]).distance, node);
        ++node;
    }
    const double limit = std::ranges::min(depths).first + band;
    std::vector<int> nodes;
    for (const auto& [depth, node] : depths)
        if (depth <= limit)
            nodes.push_back(node);
    return nodes;
}

} // namespace

RootClue clueOfNetwork(const Network& network, const Blade& blade) {
    using enum RootClue::Strength;
    constexpr std::size_t mostSteps = 1'500'000; // over all searches, each of which takes in all segments
    const Box box = boxAround(network);
    const double size = blade.area() > 0 ? blade.size() : std::max(box.width(), box.height());
    const double near = closeBy * size;
    // A blot is thick too, but short.
    const double greatest = widthAtShare(network, std::max(0.5, 1 - near / totalLength(network)));
    const bool thick = greatest > trunkContrast * widthAtShare(network, 0.5);
    const std::vector<int> feet = nodesAtMargin(network, blade, thick ? trunkShare * greatest : 0, near);

    const Waste waste(network);
    const std::size_t mostTried = 20 + mostSteps / network.segments.size();
    using Tried = std::pair<double, int>;
    const auto tryAll = [&](std::span<const int> nodes) {
        std::vector<Tried> tried;
        for (std::size_t at = 0; at < nodes.size(); at += 1 + nodes.size() / mostTried)
            tried.emplace_back(waste.from(nodes[at]), nodes[at]);
        return tried;
    };
    std::vector<Tried> rivals = tryAll(feet);
    const auto strengthOf = [&](const Tried& best) {
        double lead = HUGE_VAL;
        for (const auto& [rival, node] : rivals)
            if (length(network.nodes[node] - network.nodes[best.second]) > farAway * size)
                lead = std::min(lead, (rival + wobble) / (best.first + wobble));
        return std::isinf(lead)       ? thick ? Clear : Faint
               : lead >= clearSpread  ? Clear
               : lead >= likelySpread ? Likely
                                      : Faint;
    };
    Tried best = std::ranges::min(rivals);
    // The veins of a palmate leaf may start well within its margin, and those of any leaf may stop short of it.
    const auto at = segmentsAtNodes(network);
    const bool branched = std::ranges::any_of(at, [](const std::vector<int>& segments) { return segments.size() > 2; });
    if (!thick && branched && network.nodes.size() < mostTried) {
        std::vector<int> all(network.nodes.size());
        std::iota(all.begin(), all.end(), 0);
        const std::vector<Tried> inner = tryAll(all);
        std::ranges::copy_if(inner, std::back_inserter(rivals),
                             [&](const Tried& one) { return at[one.second].size() == 1; });
        if (const Tried straightest = std::ranges::min(inner);
            strengthOf(straightest) == Clear && best.first >= straightest.first + innerGain)
            best = straightest;
    }
    return {Pixel(network.nodes[best.second]), thick ? RootClue::Source::Trunk : RootClue::Source::Spread,
            std::max(thick ? Likely : Faint, branched ? strengthOf(best) : Faint)};
}

} // namespace midrib
