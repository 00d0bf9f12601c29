// Veins as a graph of centre lines, and the steps that reshape one.
#pragma once

#include "geometry/side_index.hpp"
#include "model/unions.hpp"

#include <functional>

namespace midrib {

/// The middle of one vein.
struct CentreLine {
    std::vector<Point> points;
    double width = 0; ///< 0 for a line that was drawn, and so has none
    bool operator==(const CentreLine&) const = default;
};

struct Network {
    /// A vein from one node to the next. A ring starts and ends at the same node.
    struct Segment {
        int from = 0;
        int to = 0;
        std::vector<Point> line; ///< from the place of `from` to that of `to`
        double width = 0;

        [[nodiscard]] int other(int node) const { return node == from ? to : from; }
    };

    std::vector<Point> nodes;
    std::vector<Segment> segments;
    std::optional<int> root;
};

double totalLength(const Network& network);
Box boxAround(const Network& network);
std::vector<LineSide> sidesOf(const Network& network);

/// The segments at each node. A ring stands twice at its node, so the size of a list is the node's degree.
std::vector<std::vector<int>> segmentsAtNodes(const Network& network);
/// For each node, the lowest node of its piece.
std::vector<int> pieceOfNodes(const Network& network);
/// Turns the segment round if need be, so that it starts at `node`.
void startAt(Network::Segment& segment, int node);

/// Joins the segments that meet in twos, and drops the nodes that no segment uses. The root stays a node, and so does
/// the place where a drawn line meets one with a width.
void tidy(Network& network);
/// Drops the segments whose flag is set, and tidies.
void dropSegments(Network& network, const std::vector<char>& dropped);
/// Makes one node of the branch points that are joined by segments that `isShort` picks.
void mergeBranchPoints(Network& network, const std::function<bool(const Network::Segment&)>& isShort);
/// Roots the network at its point nearest to `place`, or at a node that is at most `slack` along the vein from there.
void rootNear(Network& network, Point place, double slack);

} // namespace midrib
