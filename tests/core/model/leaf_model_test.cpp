#include "model/graph.hpp"
#include "model/lattice.hpp"
#include "model/verifier.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace midrib {
namespace {

using Cells = std::vector<Cell>;

TEST(Lattice, APointBelongsToTheCellThatHoldsIt) {
    for (const Lattice lattice : {Lattice::HexColumns, Lattice::HexRows, Lattice::Square4})
        for (const Site site : {Site{0, 0}, Site{3, -5}, Site{-40, 17}})
            for (const Point corner : cellCorners(lattice)) {
                const Point centre = centreOf(lattice, site);
                EXPECT_EQ(siteAt(lattice, {centre.x + 0.98 * corner.x, centre.y + 0.98 * corner.y}), site);
                EXPECT_NE(siteAt(lattice, {centre.x + 1.02 * corner.x, centre.y + 1.02 * corner.y}), site);
            }
}

TEST(Lattice, CellsThatShareAWallAreOneApart) {
    for (const Lattice lattice : {Lattice::HexColumns, Lattice::HexRows, Lattice::Square4})
        for (const Site step : neighbourSteps(lattice))
            EXPECT_NEAR(std::hypot(centreOf(lattice, step).x, centreOf(lattice, step).y), 1, 1e-12);
}

TEST(Lattice, LinksEachPairOfNeighboursOnce) {
    EXPECT_EQ(test::gridLeaf(Lattice::Square4, 4, 3).links.size(), 17U);
    EXPECT_EQ(test::gridLeaf(Lattice::HexRows, 4, 3).links.size(), 17U + 6);
    EXPECT_EQ(test::gridLeaf(Lattice::Square8, 4, 3).links.size(), 17U + 12);
}

TEST(Graph, DropsSelfLinksAndRepeatsAndFindsPieces) {
    const Graph graph(5, std::vector<Link>{{2, 0}, {0, 1}, {1, 0}, {3, 3}, {3, 4}});
    EXPECT_EQ(Cells(graph.neighbours(0).begin(), graph.neighbours(0).end()), (Cells{1, 2}));
    EXPECT_EQ(graph.arcCount(), 6);
    EXPECT_EQ(findPieces(graph).sizes, (std::vector{3, 2}));
    EXPECT_EQ(distancesFrom(graph, Cells{1}), (std::vector{1, 0, 2, unreachable, unreachable}));
    EXPECT_EQ(BallFinder(graph).around(1, 1).size(), 2U);
}

TEST(Verifier, ListsEachKindOfFault) {
    Problem problem{test::gridLeaf(Lattice::Square4, 1, 7), 0, 1, Variant::Rooted, {2}, {6}};
    EXPECT_TRUE(verify(problem, Cells{0, 1, 2, 3, 4, 5}).valid());

    const Verdict verdict = verify(problem, Cells{0, 5, 6});
    EXPECT_EQ(verdict.unsupplied, (Cells{2, 3}));
    EXPECT_EQ(verdict.loose, (Cells{5, 6}));
    EXPECT_EQ(verdict.missing, Cells{2});
    EXPECT_EQ(verdict.forbidden, Cells{6});
    EXPECT_EQ(describe(problem, verdict), "Cell 2 must be vein, but is not.");

    problem.variant = Variant::Connected;
    EXPECT_EQ(verify(problem, Cells{0, 5, 6}).loose, Cells{0});
    problem.variant = Variant::Plain;
    EXPECT_TRUE(verify(problem, Cells{1, 2, 5}).valid());
    EXPECT_FALSE(verify(problem, {}).valid());
    EXPECT_THROW(verify(problem, Cells{7}), InvalidProblem);
}

} // namespace
} // namespace midrib
