#include "solve/heuristic/improver.hpp"
#include "solve/heuristic/reroute.hpp"
#include "solve/heuristic/support_search.hpp"
#include "solve/start/greedy.hpp"
#include "solve/support/piece_finder.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

namespace midrib {
namespace {

TEST(PieceFinder, FindsThePiecesThatAFullSearchFinds) {
    for (int seed = 0; seed < 200; ++seed) {
        const Graph graph = prepare({test::randomLeaf(seed, 80), 0}).instance.graph;
        Random random(seed);
        std::vector<char> members(graph.size());
        std::vector<Cell> seeds;
        for (Cell cell = 0; cell < graph.size(); ++cell)
            if ((members[cell] = static_cast<char>(random.below(5) < 3)) != 0)
                seeds.insert(seeds.end(), random.below(9) / 4, cell);
        const Pieces all = findPieces(graph, members);
        PieceFinder finder(graph);
        finder.find(seeds, [&](Cell cell) { return members[cell] != 0; });
        for (const Cell a : seeds)
            for (const Cell b : seeds)
                ASSERT_EQ(finder.pieceOf(a) == finder.pieceOf(b), all.of[a] == all.of[b]) << seed;
    }
}

TEST(NearestVein, KeepsUpWithChangesAndTakesThemBack) {
    for (int seed = 0; seed < 30; ++seed) {
        const Graph graph(test::randomLeaf(seed, 90));
        Random random(seed);
        NearestVein field(graph);
        field.add({{0}});
        for (int change = 0; change < 60; ++change) {
            field.keep();
            const int before = field.vein().size();
            const Cell cell = 1 + random.below(graph.size() - 1);
            field.add({{random.below(graph.size()), random.below(graph.size())}});
            if (field.vein().has(cell))
                field.remove({&cell, 1});
            if (change % 3 != 0) {
                field.undo();
                ASSERT_EQ(field.vein().size(), before);
            }
            const std::vector<int> distance = distancesFrom(graph, field.vein().items());
            for (Cell each = 0; each < graph.size(); ++each) {
                ASSERT_EQ(field.distance(each), distance[each]);
                ASSERT_TRUE(field.vein().has(field.source(each)));
            }
        }
    }
}

// Its own search proves a restricted leaf's optimum, which is often above the true one.
TEST(SupportSearch, GivesVeinsWithinTheSupportAndNeverABound) {
    int aboveTheOptimum = 0;
    for (int seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = test::randomProblem(seed, 40, static_cast<Variant>(seed % 3));
        if (problem.variant == Variant::Rooted && seed % 2 == 0)
            problem.detour = seed % 4;
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        Random random(seed);
        Hint hint{.values = std::vector<float>(instance.size())};
        std::vector<Cell> used;
        for (Cell cell = 0; cell < instance.size(); ++cell)
            if (random.below(3) == 0) {
                hint.values[cell] = 0.5;
                used.push_back(cell);
            }
        hint.vein = greedyVein(instance, used);
        Board board(problem, {});
        board.hint(hint);
        ThreadPool pool(1 + seed % 2);
        SupportSearch(instance, false, board, seed).round(pool, SIZE_MAX);
        EXPECT_EQ(board.bound(), 1);
        ASSERT_FALSE(board.incumbent().empty());
        for (const Cell cell : board.incumbent())
            EXPECT_TRUE(hint.values[cell] > 0 || std::ranges::count(hint.vein, cell) == 1);
        aboveTheOptimum += board.cutoff() > solve(problem).lowerBound ? 1 : 0;
    }
    EXPECT_GT(aboveTheOptimum, 20);
}

TEST(Rerouting, ShrinksTheWholeLeafToAboutTheOptimumInEveryVariant) {
    int cases = 0;
    int optimal = 0;
    for (int seed = 0; seed < 60; ++seed) {
        const Problem problem = test::randomProblem(seed, 60, static_cast<Variant>(seed / 3 % 3));
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        std::vector<Cell> allowed;
        for (Cell cell = 0; cell < instance.size(); ++cell)
            if (instance.allowed(cell))
                allowed.push_back(cell);
        Board board(problem, {});
        ASSERT_TRUE(board.offer(allowed));
        RerouteSearch(instance, seed).run(board, 10'000'000);
        ++cases;
        optimal += board.cutoff() == solve(problem).lowerBound ? 1 : 0;
    }
    EXPECT_GE(optimal, cases * 3 / 4);
}

// As in the search for another solution, where the first vein is too large to count.
TEST(Rerouting, StartsWithNoIncumbent) {
    const Problem problem{test::gridLeaf(Lattice::Square4, 9, 9), 0, 3};
    const Instance instance = prepare(problem).instance;
    Board board(problem, {});
    RerouteSearch(instance, 1).run(board, 100'000);
    EXPECT_TRUE(verify(problem, board.incumbent()).valid());
}

TEST(Rerouting, ImprovesAVeinWhoseBallsAreTooLargeToKeep) {
    for (const std::optional<int> detour : {std::optional<int>(), std::optional(0), std::optional(6)}) {
        Problem problem{test::gridLeaf(Lattice::HexColumns, 90, 60), 0, 9};
        problem.detour = detour;
        const Instance instance = prepare(problem).instance;
        Board board(problem, {.memoryLimitMb = 1});
        board.offer(greedyVein(instance));
        Groundwork ground(instance, board);
        ASSERT_EQ(ground.cover(), nullptr);
        const int first = board.cutoff();
        ThreadPool pool(2);
        Improver(ground, board, 1).improve(pool);
        EXPECT_LT(board.cutoff(), first);
    }
}

} // namespace
} // namespace midrib
