// A solve() whose heuristics find the optimum hides a pruning rule that cuts too much. So these tests run the engines
// bare: with the cutoff just above the optimum, each must find it.
#include "midrib/files.hpp"
#include "model/random.hpp"
#include "shapes/layout.hpp"
#include "solve/bounds/quick_bounds.hpp"
#include "solve/heuristic/swaps.hpp"
#include "solve/heuristic/window_search.hpp"
#include "solve/start/greedy.hpp"
#include "solve/sweep/engine.hpp"
#include "support/bare_engines.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <numeric>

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
    test::runArborescenceBare(instance, board);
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
        check(Case{problem, instance, cover, seed % 4 == 0 ? pricer.bestPrices(100) : pricer.evenPrices(),
                   instance.positions.empty() ? layOut(instance.graph) : instance.positions, seed,
                   optimumOf(problem, instance)});
    }
}

template <typename Check>
void forSmallCases(const Check& check) {
    forCases(700, 1, 15, bruteForceOptimum, check);
}

// Floors come from beams that are narrow enough to drop states, and pass to and fro before the exact pass uses them.
void expectSweepFindsOptimum(const Case& given, const sweep::OrderPair& pair, std::size_t narrowBeam) {
    ThreadPool pool(1 + given.seed % 2);
    std::array<std::vector<Price>, 2> floors;
    const auto sweep = [&](int side, std::size_t beam, bool forFloors, int cutoff) {
        return sweep::run(
            {given.cover, given.prices, pair.orders[side], [=] { return cutoff; }, beam, floors[1 - side], forFloors},
            pool);
    };
    for (int pass = 0; pass < 4; ++pass) {
        sweep::PassResult narrow = sweep(pass % 2, narrowBeam << pass, (given.seed + pass) % 3 != 0, given.optimum + 1);
        // A pass that finds the optimum goes on below it, and so do its floors.
        if (!narrow.vein.empty())
            continue;
        EXPECT_LE(cellsFor(narrow.bound), given.optimum);
        floors[pass % 2] = std::move(narrow.floors);
    }
    for (int side = 0; side < 2; ++side) {
        const std::vector<Cell> vein = sweep(side, SIZE_MAX, false, given.optimum + 1).vein;
        EXPECT_EQ(std::ssize(vein), given.optimum);
        EXPECT_TRUE(verify(given.problem, vein).valid());
    }
}

void expectSweepFindsOptimum(const Case& given, int directions, std::size_t narrowBeam) {
    const auto pairs = sweep::findOrders(given.cover, given.positions, directions);
    EXPECT_FALSE(pairs.empty());
    for (const sweep::OrderPair& pair : pairs)
        expectSweepFindsOptimum(given, pair, narrowBeam);
}

// Calls `check` with a problem whose optimum is known.
void withCase(const Problem& problem, int seed, int (*optimumOf)(const Problem&, const Instance&),
              const std::function<void(const Case&)>& check) {
    const Instance instance = prepare(problem).instance;
    const Cover cover = *makeCover(instance);
    check(
        {problem, instance, cover, Pricer(cover).evenPrices(), instance.positions, seed, optimumOf(problem, instance)});
}

void expectClosedAtOptimum(const Case& given, const Board& board) {
    EXPECT_EQ(board.bound(), given.optimum);
    EXPECT_EQ(std::ssize(board.incumbent()), given.optimum);
}

void expectSweepEngineProves(const Case& given) {
    Board board(given.problem, {});
    sweep::Engine engine(given.cover, given.prices, sweep::findOrders(given.cover, given.positions, 4), board,
                         given.seed);
    ThreadPool pool(2);
    engine.finish(pool);
    expectClosedAtOptimum(given, board);
}

void expectBitsetProves(const Case& given) {
    for (const int countedPicks : {0, 3, 99}) {
        Board board(given.problem, {});
        test::runBitsetBare(given.cover, board, 1 + given.seed % 3, countedPicks);
        expectClosedAtOptimum(given, board);
    }
}

TEST(Bounds, NeverExceedTheOptimum) {
    int tight = 0;
    forSmallCases([&](const Case& given) {
        const int rooted = cellsFor(priceBound(given.cover, Pricer(given.cover).bestPrices(200)));
        EXPECT_LE(rooted, given.optimum);
        EXPECT_LE(cellsFor(priceBound(given.cover, given.prices)), given.optimum);
        EXPECT_LE(distanceBound(given.instance), given.optimum);
        EXPECT_LE(streamedPriceBound(given.instance), given.optimum);
        tight += rooted == given.optimum ? 1 : 0;
    });
    EXPECT_GT(tight, 400);
}

TEST(Bounds, NeverExceedTheIlpOptimumWithPricedRings) {
    forCases(120, 30, 120, ilpOptimum,
             [](const Case& given) { EXPECT_LE(streamedPriceBound(given.instance), given.optimum); });
}

// Each step along the stalk newly reaches only a few balls, and those are priced for the blade's larger steps.
TEST(Bounds, CountTheCellsOfAStalk) {
    constexpr int blade = 21 * 21;
    constexpr int stalk = 6;
    Problem problem{test::gridLeaf(Lattice::HexColumns, 21, 21), blade + stalk - 1, stalk};
    problem.leaf = {.ids = problem.leaf.ids, .links = problem.leaf.links};
    for (Cell cell = blade; cell < blade + stalk; ++cell) {
        problem.leaf.ids.push_back("stalk" + std::to_string(cell));
        problem.leaf.links.push_back({cell == blade ? 0 : cell - 1, cell});
    }
    const int bound = streamedPriceBound(prepare(problem).instance);
    EXPECT_GE(bound, 1 + blade / 13 + 5);
    EXPECT_LE(bound, solve(problem).lowerBound);
}

TEST(Bounds, AStepGainsTwoKPlusOneOnAPlainLattice) {
    const Problem problem{test::gridLeaf(Lattice::HexColumns, 21, 21), 220, 2};
    const Instance instance = prepare(problem).instance;
    const Cover cover = *makeCover(instance);
    const int expected = 1 + (441 - 19 + 4) / 5;
    EXPECT_EQ(streamedPriceBound(instance), expected);
    EXPECT_EQ(Pricer(cover).evenPrices()[110], cellPrice / 5);
}

TEST(Sweep, FindsTheBruteForceOptimumInEveryDirection) {
    forSmallCases([](const Case& given) { expectSweepFindsOptimum(given, 6, 1); });
}

TEST(Sweep, FindsTheIlpOptimumOfMidSizeLeavesInEveryDirection) {
    forCases(40, 40, 90, ilpOptimum, [](const Case& given) { expectSweepFindsOptimum(given, 6, 4); });
}

TEST(Sweep, ProvesTheBruteForceOptimum) {
    forSmallCases(expectSweepEngineProves);
}

// Floors that are kept when the goal rises give a false bound on about one leaf in ten.
TEST(Sweep, ProvesNoFalseBoundWithNoPassThatSeeks) {
    forCases(120, 30, 70, ilpOptimum, [](const Case& given) {
        Board board(given.problem, {});
        sweep::Engine engine(given.cover, given.prices, sweep::findOrders(given.cover, given.positions, 4), board, 1);
        engine.onlyRefute();
        ThreadPool pool(1);
        engine.finish(pool);
        expectClosedAtOptimum(given, board);
    });
}

// The passes are compiled for 128, 256 and 512 open balls. On these strips, a straight vein is optimal.
TEST(Sweep, FindsTheOptimumWithEachSizeOfState) {
    const auto byDistance = [](const Problem&, const Instance& instance) { return distanceBound(instance); };
    for (const auto& [rows, reach, fewestBalls] : {std::tuple(6, 3, 0), {6, 12, 128}, {6, 24, 256}})
        withCase({test::gridLeaf(Lattice::Square8, 3 * reach + 3, rows), rows / 2, reach}, 0, byDistance,
                 [least = fewestBalls](const Case& given) {
                     const sweep::OrderPair pair = sweep::findOrders(given.cover, given.positions, 1).at(0);
                     EXPECT_GT(pair.orders[0].openBalls, least);
                     expectSweepFindsOptimum(given, pair, 4);
                 });
}

// Sixteen required cells are linked only through the others, so at first each is a piece.
TEST(Sweep, ProvesNothingPastTheMostPieces) {
    const Problem problem = readLeaf(MIDRIB_SOURCE_DIR "/tests/core/solve/data/many-pieces.leaf").problem;
    const Instance instance = prepare(problem).instance;
    const Cover cover = *makeCover(instance);
    std::vector<Cell> cells(instance.size());
    std::iota(cells.begin(), cells.end(), 0);
    const sweep::Order order = sweep::measureOrder(cover, cells);
    ASSERT_TRUE(order.fits());
    const std::vector<Price> prices = Pricer(cover).evenPrices();
    ThreadPool pool(1);
    constexpr int optimum = 17;
    EXPECT_LE(cellsFor(sweep::run({cover, prices, order, [] { return optimum + 1; }}, pool).bound), optimum);

    const Result result = solve(problem, {.method = Method::Sweep});
    EXPECT_EQ(std::ssize(result.vein), optimum);
    EXPECT_EQ(result.lowerBound, optimum); // by prices, which count the required cells
}

// The search is compiled for 256, 512 and 1,024 cells. Four hubs in a row share out the other cells, which are linked
// at random too, though too sparsely for three cells to supply them all.
TEST(Bitset, FindsAPlantedVeinWithEachSizeOfSet) {
    for (const int cells : {200, 300, 600}) {
        Random random(cells);
        Problem problem{.reach = 1, .variant = Variant::Connected};
        const Cell firstHub = cells - 4;
        for (Cell cell = 0; cell < cells; ++cell) {
            problem.leaf.ids.push_back(std::to_string(cell));
            if (cell > firstHub)
                problem.leaf.links.push_back({cell - 1, cell});
            if (cell > 0 && cell < firstHub)
                problem.leaf.links.push_back({random.below(cell), cell});
            if (cell < firstHub)
                problem.leaf.links.push_back({cell, firstHub + cell % 4});
        }
        withCase(
            problem, cells, [](const Problem&, const Instance&) { return 4; }, expectBitsetProves);
    }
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

TEST(Bitset, GoesOnWhereItsLastRoundEnded) {
    int rounds = 0;
    for (int seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem{test::gridLeaf(Lattice::Square4, 7, 7), 3 * seed, 1};
        const Instance instance = prepare(problem).instance;
        const Cover cover = *makeCover(instance);
        Board board(problem, {});
        const std::unique_ptr<Rounds> engine = bitset::makeEngine(cover, board);
        for (ThreadPool pool(1 + seed % 3); engine->round(pool, SIZE_MAX);)
            ++rounds;
        EXPECT_EQ(board.result().status, Status::Optimal);
        EXPECT_EQ(board.cutoff(), ilpOptimum(problem, instance));
    }
    EXPECT_GT(rounds, 12);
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
        SwapSearch(given.cover, 1).run(swapped, 2'000'000);
        Board windowed(given.problem, {});
        windowed.offer(greedyVein(given.instance));
        ThreadPool pool(2);
        WindowSearch(given.cover, given.prices, given.positions, windowed, 1).run(2, 10, pool);
        ++cases;
        bySwaps += swapped.cutoff() == given.optimum ? 1 : 0;
        byWindows += windowed.cutoff() == given.optimum ? 1 : 0;
    });
    EXPECT_GE(bySwaps, cases * 3 / 4);
    EXPECT_GE(byWindows, cases * 3 / 4);
}

} // namespace
} // namespace midrib
