#include "network/ranks.hpp"

#include "network/tuning.hpp"

#include <numbers>

namespace midrib {
namespace {

using namespace network_tuning;

/// A stub that lies within a thick vein shows that one's width, so it counts for no more than what it leads to.
double widthFrom(const Network& network, const std::vector<std::vector<int>>& at, int node, int number) {
    const Network::Segment& segment = network.segments[number];
    if (lineLength(segment.line) > segment.width)
        return segment.width;
    double beyond = 0;
    for (const int next : at[segment.from == node ? segment.to : segment.from])
        beyond = std::max(beyond, next == number ? 0 : network.segments[next].width);
    return beyond > 0 ? std::min(beyond, segment.width) : segment.width;
}

std::vector<int> wholeVeins(const Network& network, const std::vector<std::vector<int>>& at, double span) {
    Unions veins(network.segments.size());
    for (int node = 0; node < std::ssize(at); ++node) {
        const std::vector<int>& here = at[node];
        std::vector<Point> headings;
        std::vector<double> widths;
        for (const int number : here) {
            const Network::Segment& segment = network.segments[number];
            const double way = segment.from == node ? span : lineLength(segment.line) - span;
            headings.push_back(unitVector(pointAlong(segment.line, way) - network.nodes[node]));
            widths.push_back(widthFrom(network, at, node, number));
        }
        std::vector<double> sorted = widths;
        std::ranges::sort(sorted, std::greater());
        const double third = sorted.size() > 2 ? sorted[2] : 0;
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (std::size_t a = 0; a < here.size(); ++a)
            for (std::size_t b = 0; b < a; ++b) {
                const double turn =
                    std::acos(std::clamp(-dot(headings[a], headings[b]), -1.0, 1.0)) * 180 / std::numbers::pi;
                const auto [thin, thick] = std::minmax(widths[a], widths[b]);
                const double cost =
                    turn / costlyTurn + (thin > 0 ? std::log2(thick / thin) : 0) - (thin > standsOut * third ? 1 : 0);
                if (cost < 1)
                    pairs.emplace_back(cost, a, b);
            }
        std::ranges::sort(pairs);
        std::vector<char> taken(here.size(), 0);
        for (const auto& [cost, a, b] : pairs)
            if (taken[a] == 0 && taken[b] == 0) {
                taken[a] = taken[b] = 1;
                veins.unite(here[a], here[b]);
            }
    }
    std::vector<int> veinOf;
    for (int number = 0; number < veins.size(); ++number)
        veinOf.push_back(veins.find(number));
    return veinOf;
}

struct WholeVein {
    double length = 0;
    double area = 0;
    double fromRoot = HUGE_VAL;
    int rank = 0; ///< 0 until it has one

    [[nodiscard]] double width() const { return length > 0 ? area / length : 0; }
};

/// The width that half of the length of the picked veins stays below.
double medianWidth(std::span<const WholeVein> veins, const auto& picks) {
    std::vector<std::pair<double, double>> parts;
    for (const WholeVein& vein : veins)
        if (vein.length > 0 && picks(vein))
            parts.emplace_back(vein.width(), vein.length);
    return weightedQuantile(std::move(parts), 0.5);
}

void proposeRanks(std::vector<WholeVein>& veins, const std::vector<std::vector<int>>& at, std::span<const int> veinOf,
                  double size) {
    const WholeVein midrib = std::ranges::max(veins, {}, [&](const WholeVein& vein) {
        return vein.area > 0 ? vein.area * vein.width() : vein.length * (vein.fromRoot <= closeBy * size ? 100 : 1);
    });
    const double usual = medianWidth(veins, [](const WholeVein&) { return true; });
    for (WholeVein& vein : veins)
        if (vein.rank == 0 && ((vein.length == midrib.length && vein.area == midrib.area) ||
                               (vein.fromRoot <= closeBy * size && vein.length >= primaryShare * midrib.length &&
                                vein.width() >= primaryShare * midrib.width())))
            vein.rank = 1;
    for (const int rank : {2, 3}) {
        std::vector<char> fits(veins.size(), 0);
        for (const std::vector<int>& here : at)
            if (std::ranges::any_of(here, [&](int number) {
                    return veins[veinOf[number]].rank > 0 && veins[veinOf[number]].rank < rank;
                }))
                for (const int number : here)
                    if (const WholeVein& vein = veins[veinOf[number]];
                        vein.rank == 0 && vein.length >= (rank == 2 ? secondLength : thirdLength) * size)
                        fits[veinOf[number]] = 1;
        const double peers =
            rank == 2 ? medianWidth(veins, [&](const WholeVein& vein) { return fits[&vein - veins.data()] != 0; }) : 0;
        for (std::size_t number = 0; number < veins.size(); ++number)
            if (fits[number] != 0 && veins[number].width() >= rankedWidth * std::max(usual, peers))
                veins[number].rank = rank;
    }
}

} // namespace

Ranking rankVeins(const Network& network, double size, bool field, std::span<const RankMark> marks) {
    const auto at = segmentsAtNodes(network);
    Ranking ranking{wholeVeins(network, at, headingSpan * size)};
    std::vector<WholeVein> veins(network.segments.size());
    for (std::size_t number = 0; const Network::Segment& segment : network.segments) {
        WholeVein& vein = veins[ranking.veinOf[number++]];
        const double own = lineLength(segment.line);
        vein.length += own;
        vein.area += own * segment.width;
        if (network.root)
            vein.fromRoot = std::min(vein.fromRoot, distanceToLine(network.nodes[*network.root], segment.line));
    }
    for (const SideIndex index(marks.empty() ? std::vector<LineSide>() : sidesOf(network));
         const RankMark& mark : marks)
        if (const SideIndex::Nearest near = index.nearest(mark.pixel); near.distance <= slackOfSize * size)
            veins[ranking.veinOf[near.side->line]].rank = mark.rank;
    if (!field && !veins.empty())
        proposeRanks(veins, at, ranking.veinOf, size);
    for (const int vein : ranking.veinOf)
        ranking.ranks.push_back(veins[vein].rank == 0 ? minorRank : veins[vein].rank);
    return ranking;
}

} // namespace midrib
