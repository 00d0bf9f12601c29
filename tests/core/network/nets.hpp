// Seeded random networks whose measures are known from the way that they are made.
#pragma once

#include "model/random.hpp"
#include "network/areoles.hpp"
#include "network/joining.hpp"

#include <gtest/gtest.h>

#include <set>

namespace midrib {

struct NetCounts {
    double length = 0;
    int areoles = 0;
    int pieces = 0;
    int ends = 0;
};

/// It also checks that the areoles are edges - nodes + pieces.
inline NetCounts countsOf(const Network& network) {
    const std::vector<int> piece = pieceOfNodes(network);
    NetCounts counts{totalLength(network), static_cast<int>(areolesOf(network).size()),
                     static_cast<int>(std::set(piece.begin(), piece.end()).size())};
    for (const std::vector<int>& segments : segmentsAtNodes(network))
        counts.ends += segments.size() == 1 ? 1 : 0;
    EXPECT_EQ(counts.areoles, std::ssize(network.segments) - std::ssize(network.nodes) + counts.pieces);
    return counts;
}

inline void expectCounts(const Network& network, const NetCounts& wanted, double lengthError = 1e-6) {
    const NetCounts found = countsOf(network);
    EXPECT_NEAR(found.length, wanted.length, lengthError * wanted.length);
    EXPECT_EQ(found.areoles, wanted.areoles);
    EXPECT_EQ(found.pieces, wanted.pieces);
    EXPECT_EQ(found.ends, wanted.ends);
}

inline double within(Random& random, double least, double most) {
    return std::lerp(least, most, static_cast<double>(random.below(1'000'000)) / 1e6);
}

constexpr double netSize = 1000;

/// Most of the edges of a grid whose rows and columns lie from `narrowest` to 150 apart, and are shaken.
struct RandomNet {
    std::vector<CentreLine> lines;
    NetCounts counts;

    RandomNet(Random& random, double narrowest) {
        constexpr int side = 9;
        std::array<std::array<double, side>, 2> ways{};
        for (auto& way : ways)
            for (int at = 1; at < side; ++at)
                way.at(at) = way.at(at - 1) + (random.below(3) == 0 ? narrowest : within(random, 100, 150));
        std::vector<Point> nodes;
        for (int node = 0; node < side * side; ++node)
            nodes.push_back(Point{ways[0].at(node % side), ways[1].at(node / side)} +
                            Point{within(random, 0, 1), within(random, 0, 1)} * (narrowest / 4));
        Unions pieces(nodes.size());
        std::vector<int> degrees(nodes.size(), 0);
        for (int node = 0; node < side * side; ++node)
            for (const int other : {node % side + 1 < side ? node + 1 : side * side, node + side})
                if (other < side * side && random.below(5) > 0) {
                    counts.length += lineLength(lines.emplace_back(CentreLine{{nodes[node], nodes[other]}}).points);
                    counts.areoles += pieces.unite(node, other) ? 0 : 1;
                    ++degrees[node];
                    ++degrees[other];
                }
        for (int node = 0; node < side * side; ++node) {
            counts.pieces += degrees[node] > 0 && pieces.find(node) == node ? 1 : 0;
            counts.ends += degrees[node] == 1 ? 1 : 0;
        }
    }
};

} // namespace midrib
