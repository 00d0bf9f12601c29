// A solve() whose heuristics find the optimum hides a pruning rule that cuts too much. So these tests run the engines
// bare: with the cutoff just above the optimum, each must find it.
#include "shapes/layout.hpp"
#include "solve/bitset/engine.hpp"
#include "solve/heuristic/greedy.hpp"
#include "solve/heuristic/swaps.hpp"
#include "solve/heuristic/window_search.hpp"
#include "solve/ilp/engines.hpp"
#include "solve/quick_bounds.hpp"
#include "solve/sweep/engine.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

namespace midrib {
namespace {

struct Case {
    const Problem& problem;
    const Instance& instance;
    const Cover& cover;
    std::vector<Price> prices;
    std::vector<Point> positions;
    int seed;
    int optimum;
};

int bruteForceOptimum(const Problem& problem, const Instance&) {
    return static_cast<int>(test::bruteForceOptima(problem).front().size());
}

int ilpOptimum(const Problem& problem, const Instance& instance) {
    Board board(problem, {});
    board.offer(greedyVein(instance));
    runArborescence(instance, {.threads = 1}, board);
    EXPECT_EQ(board.bound(), board.cutoff());
    return board.cutoff();
}

template <typename Check>
void forCases(int count, int fewestCells, int mostCells, int (*optimumOf)(const Problem&, const Instance&),
              const Check& check) {
    for (int seed = 0; seed < count; ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        const bool small = mostCells < 20;
        // Every third seed gives a random graph, which is too wide for the sweep unless it is small.
        const int leafSeed = small ? seed : 3 * seed + 1 + seed % 2;
        const Problem problem = test::randomProblem(leafSeed, fewestCells + seed * 7 % (mostCells - fewestCells + 1),
                                                    static_cast<Variant>(seed / 3 % (small ? 3 : 2)));
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        const Cover cover = *makeCover(instance);
        const Pricer pricer(cover);
        check(Case{problem, instance, cover, seed % 4 == 0 ? pricer.bestPrices(100, {}) : pricer.evenPrices(),
                   instance.positions.empty() ? layOut(instance.graph) : instance.positions, seed,
                   optimumOf(problem, instance)});
    }
}

template <typename Check>
void forSmallCases(const Check& check) {
    forCases(700, 1, 15, bruteForceOptimum, check);
}

// Floors come from beams that are narrow enough to drop states, and pass to and fro before the exact pass uses them.
void expectSweepFindsOptimum(const Case& given, const sweep::Course& course, std::size_t narrowBeam) {
    Team team(1 + given.seed % 2);
    std::array<std::vector<Price>, 2> floors;
    const auto sweep = [&](int way, std::size_t beam, bool forFloors, int cutoff) {
        return sweep::run(
            {given.cover, given.prices, course.ways[way], [=] { return cutoff; }, beam, floors[1 - way], forFloors},
            team);
    };
    for (int pass = 0; pass < 4; ++pass) {
        sweep::PassResult narrow = sweep(pass % 2, narrowBeam << pass, (given.seed + pass) % 3 != 0, given.optimum + 1);
        // A pass that finds the optimum goes on below it, and so do its floors.
        if (!narrow.vein.empty())
            continue;
        EXPECT_LE(cellsFor(narrow.bound), given.optimum);
        floors[pass % 2] = std::move(narrow.floors);
    }
    for (int way = 0; way < 2; ++way) {
        const std::vector<Cell> vein = sweep(way, SIZE_MAX, false, given.optimum + 1).vein;
        EXPECT_EQ(std::ssize(vein), given.optimum);
        EXPECT_TRUE(verify(given.problem, vein).valid());
    }
}

void expectClosedAtOptimum(const Case& given, const Board& board) {
    EXPECT_EQ(board.bound(), given.optimum);
    EXPECT_EQ(std::ssize(board.incumbent()), given.optimum);
}

void expectSweepEngineProves(const Case& given) {
    Board board(given.problem, {});
    sweep::Engine engine(given.cover, given.prices, sweep::findCourses(given.cover, given.positions, 4), board,
                         given.seed);
    for (Team team(2); engine.round(team, SIZE_MAX);) {
    }
    expectClosedAtOptimum(given, board);
}

void expectBitsetProves(const Case& given) {
    for (const int countedPicks : {0, 3, 99}) {
        Board board(given.problem, {});
        bitset::run(given.cover, board, {.threads = 1 + given.seed % 3, .countedPicks = countedPicks});
        expectClosedAtOptimum(given, board);
    }
}

TEST(Bounds, NeverExceedTheOptimum) {
    int tight = 0;
    forSmallCases([&](const Case& given) {
        const auto rootBalls = given.instance.root ? given.cover.ballsOf[*given.instance.root] : std::span<const int>();
        const int rooted = cellsFor(priceBound(given.cover, Pricer(given.cover).bestPrices(200, rootBalls)));
        EXPECT_LE(rooted, given.optimum);
        EXPECT_LE(cellsFor(priceBound(given.cover, given.prices)), given.optimum);
        EXPECT_LE(distanceBound(given.instance), given.optimum);
        EXPECT_LE(streamedPriceBound(given.instance), given.optimum);
        tight += rooted == given.optimum ? 1 : 0;
    });
    EXPECT_GT(tight, 400);
}

TEST(Bounds, AStepGainsTwoKPlusOneOnAPlainLattice) {
    const Problem problem{test::gridLeaf(Lattice::HexColumns, 21, 21), 220, 2};
    const Instance instance = prepare(problem).instance;
    const Cover cover = *makeCover(instance);
    const int expected = 1 + (441 - 19 + 4) / 5;
    EXPECT_EQ(streamedPriceBound(instance), expected);
    EXPECT_EQ(Pricer(cover).evenPrices()[220], cellPrice / 5);
}

TEST(Sweep, FindsTheBruteForceOptimumInEveryDirection) {
    forSmallCases([](const Case& given) {
        for (const sweep::Course& course : sweep::findCourses(given.cover, given.positions, 6))
            expectSweepFindsOptimum(given, course, 1);
    });
}

TEST(Sweep, FindsTheIlpOptimumOfMidSizeLeavesInEveryDirection) {
    forCases(40, 40, 90, ilpOptimum, [](const Case& given) {
        for (const sweep::Course& course : sweep::findCourses(given.cover, given.positions, 6))
            expectSweepFindsOptimum(given, course, 4);
    });
}

TEST(Sweep, ProvesTheBruteForceOptimum) {
    forSmallCases(expectSweepEngineProves);
}

TEST(Bitset, ProvesTheBruteForceOptimumByWeightsAndByCounts) {
    forSmallCases(expectBitsetProves);
}

TEST(Bitset, ProvesTheIlpOptimumOfRandomGraphs) {
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = test::randomProblem(3 * seed, 22 + seed % 12, static_cast<Variant>(seed % 3));
        problem.reach = 1;
        if (const auto [instance, obstacle] = prepare(problem); !obstacle)
            expectBitsetProves({problem, instance, *makeCover(instance), {}, {}, seed, ilpOptimum(problem, instance)});
    }
}

// MIDRIB_AGREEMENT_LEAVES=300 makes this the long run.
TEST(Engines, AgreeOnLeavesWithHolesLobesAndPins) {
    const char* leaves = std::getenv("MIDRIB_AGREEMENT_LEAVES");
    forCases(leaves != nullptr ? std::atoi(leaves) : 10, 60, 200, ilpOptimum, expectSweepEngineProves);
}

TEST(Heuristics, ReachTheOptimumOfMostSmallLeaves) {
    int cases = 0;
    int bySwaps = 0;
    int byWindows = 0;
    forCases(30, 30, 60, ilpOptimum, [&](const Case& given) {
        Board swapped(given.problem, {});
        searchBySwaps(given.cover, swapped, 1'000'000, 1);
        Board windowed(given.problem, {});
        windowed.offer(greedyVein(given.instance));
        Team team(2);
        WindowSearch(given.cover, given.prices, given.positions, windowed, 1).run(2, 10, team);
        ++cases;
        bySwaps += swapped.cutoff() == given.optimum ? 1 : 0;
        byWindows += windowed.cutoff() == given.optimum ? 1 : 0;
    });
    EXPECT_GE(bySwaps, cases * 3 / 4);
    EXPECT_GE(byWindows, cases * 3 / 4);
}

} // namespace
} // namespace midrib
