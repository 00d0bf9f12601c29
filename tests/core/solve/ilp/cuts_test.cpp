// A flow cut holds for every vein if no path leads from the source to its target without one of its arcs. That is
// checked here for each cut, on fractional points.
#include "arcs.hpp"
#include "solve/ilp/models/flow_network.hpp"
#include "solve/ilp/tuning.hpp"
#include "support/bare_engines.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <set>

namespace midrib::ilp {
namespace {

TEST(FlowCuts, PartATargetFromTheSourceAndGiveBothSolversOneBound) {
    std::int64_t cuts = 0;
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = test::randomProblem(seed, 40 + seed, seed % 2 == 0 ? Variant::Rooted : Variant::Connected);
        if (seed % 4 == 0)
            problem.detour = seed % 3;
        if (prepare(problem).obstacle)
            continue;
        Arcs arcs(problem);
        const double rough = arcs.tighten(makePrimalDual, 25, 1 + seed % 3);
        EXPECT_NEAR(rough, arcs.tighten(makeSimplex, 30, 1), 0.25);
        EXPECT_LE(roundedUp(rough), solve(problem).lowerBound);
        cuts += arcs.cutCount;
    }
    EXPECT_GT(cuts, 500);
}

// From about 20,000 cells on, the LP needs wide indices and several regions, and the search for cuts has a horizon.
TEST(FlowCuts, HoldOnALargeLeafOnSeveralThreads) {
    const Problem problem{test::gridLeaf(Lattice::Square4, 150, 150), 0, 1};
    Arcs arcs(problem);
    const double bound = arcs.tighten(makePrimalDual, 6, 3, 20);
    EXPECT_GT(arcs.cutCount, 0);
    EXPECT_GT(bound, 150 * 150 / 3 - 20);
    EXPECT_LE(bound, 150 * 50 + 2 * 49 + 2); // a comb, and the way to the root
}

TEST(LinearModel, PlacesEachCellOnceAndInCompactPatches) {
    constexpr int side = 100;
    const Graph graph = prepare({test::gridLeaf(Lattice::Square4, side, side), 0, 1}).instance.graph;
    const std::vector<Cell> cells = byPatches(graph);
    ASSERT_EQ(std::set(cells.begin(), cells.end()).size(), side * side);
    ASSERT_EQ(cells.size(), side * side);
    std::vector<std::size_t> patchOf(cells.size());
    for (std::size_t place = 0; place < cells.size(); ++place)
        patchOf[cells[place]] = place / tuning::cellsPerRegion;
    int across = 0;
    for (const Cell cell : cells)
        for (const Cell next : graph.neighbours(cell))
            across += patchOf[cell] != patchOf[next] ? 1 : 0;
    EXPECT_LT(across, graph.arcCount() / 10);
}

TEST(FlowNetwork, FindsOnlyTheCutsWithinItsHorizon) {
    const Arcs arcs({test::gridLeaf(Lattice::Square4, 30, 1), 0, 1});
    std::vector<double> point(arcs.tree.model.columns.size(), 1);
    for (const Arc& arc : arcs.tree.into[10])
        point[arc.column] = 0.5;
    const auto carries = [&](Node target, std::size_t horizon) {
        return FlowNetwork(arcs.links, arcs.tree.source(), point, horizon).carries({&target, 1});
    };
    EXPECT_TRUE(carries(9, SIZE_MAX));
    EXPECT_FALSE(carries(25, SIZE_MAX));
    EXPECT_TRUE(carries(25, 5));
}

TEST(FlowNetwork, JudgesATargetThatIsLargerThanItsHorizon) {
    const Arcs arcs({test::gridLeaf(Lattice::Square4, 30, 1), 0, 1});
    std::vector<double> point(arcs.tree.model.columns.size(), 1);
    const std::vector<Node> target{20, 21, 22, 23, 24, 25, 26, 27, 28, 29};
    for (const double entering : {1.0, 0.5, 0.0}) {
        for (const Arc& arc : arcs.tree.into[20])
            point[arc.column] = entering;
        FlowNetwork network(arcs.links, arcs.tree.source(), point, 3);
        EXPECT_EQ(network.carries(target), entering == 1);
        EXPECT_TRUE(entering == 1 || std::ranges::is_permutation(network.targetSide(), target));
    }
}

// Reduced costs fix the most columns when the cutoff is just above the optimum.
TEST(BranchAndCut, FindsTheSweepsOptimumOnAnyNumberOfThreads) {
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        const Lattice lattice = seed % 2 == 0 ? Lattice::Square4 : Lattice::Square8;
        const Problem problem{test::gridLeaf(lattice, 8 + seed % 3, 11 + seed % 5), seed, 1 + seed / 12};
        const Result known = solve(problem, {.method = Method::Sweep});
        ASSERT_EQ(known.status, Status::Optimal);
        const Instance instance = prepare(problem).instance;
        // Rounds take the two pools in turn, so that the smaller one finds nodes that the larger has begun.
        std::array pools{ThreadPool(1 + seed % 4), ThreadPool(1 + seed % 3)};
        for (const int size : {known.lowerBound, known.lowerBound - 1}) {
            Board board(problem, {});
            board.seekAnyUpTo(size);
            Engine engine(instance, board, seed);
            for (int round = 0; engine.round(pools.at(round % 2), SIZE_MAX); ++round) {
            }
            EXPECT_EQ(board.incumbent().size(), size == known.lowerBound ? size : 0);
            EXPECT_TRUE(board.done());
        }
    }
}

} // namespace
} // namespace midrib::ilp
