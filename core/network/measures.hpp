// What botanists report of a network of veins. docs/traits.md defines each measure.
#pragma once

#include "network/areoles.hpp"
#include "network/ranks.hpp"

namespace midrib {

struct SegmentMeasures {
    double length = 0;
    int order = 1;               ///< Strahler's: 1 at the free endings
    std::optional<double> angle; ///< in degrees, by which it turns off from the vein that feeds it
    int piece = 1;               ///< 1 for the root's, and then from the longest down
    int rank = minorRank;
    int vein = 0; ///< the number of the whole vein that it is a part of
};

/// Lengths are in the units of the network's points.
struct NetworkMeasures {
    double length = 0;
    std::optional<double> bladeArea;
    int freeEndings = 0;
    int branchPoints = 0;
    int pieces = 0;
    int highestOrder = 0;
    std::optional<double> meanDistance;
    std::optional<double> maxDistance;
    std::optional<double> meanWay; ///< to the root along the veins, from the points of the root's piece
    std::optional<double> longestWay;
    std::optional<double> pathRatio;
    int cutEnds = 0;
    std::optional<double> intervein; ///< the mean diameter of the areoles' largest circles
    std::optional<double> elongation;
    std::optional<double> circularity;
    std::optional<double> treeShare;
    std::vector<SegmentMeasures> segments;
    std::vector<Areole> areoles; ///< the whole ones
};

/// Sorts the segments outwards from the root, and turns each to start at its end nearer to the root. Another piece is
/// sorted from its node nearest to the root, and comes later.
void orient(Network& network);

/// Its counts, segments and areoles. The network must have been oriented.
NetworkMeasures measureNetwork(const Network& network, const Blade& blade, std::span<const RankMark> marks);
/// Adds the distances, the ways and the areoles' shapes, which take longer.
void measureSupply(const Network& network, const Blade& blade, NetworkMeasures& measures);

} // namespace midrib
