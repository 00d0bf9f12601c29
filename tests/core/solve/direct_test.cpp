// Direct paths. As in pruning_test.cpp, the exact engines run bare, so that no heuristic hides a rule that cuts too
// much.
#include "solve/direct/engine.hpp"

#include "model/random.hpp"
#include "solve/bounds/quick_bounds.hpp"
#include "solve/ilp/engine.hpp"
#include "solve/searches/trade_off.hpp"
#include "solve/start/greedy.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace midrib {
namespace {

Problem directProblem(int seed, int cells, int detour) {
    Problem problem = test::randomProblem(seed, cells);
    problem.detour = detour;
    return problem;
}

/// With a cutoff, the engine must find a vein of that size or less, or prove that there is none.
Result bare(const Problem& problem, Method method, std::optional<int> upTo = {}) {
    const auto [instance, obstacle] = prepare(problem);
    if (obstacle)
        return {.status = Status::Infeasible};
    Board board(problem, {});
    if (upTo)
        board.seekAnyUpTo(*upTo);
    const Cover cover = *makeCover(instance);
    ThreadPool pool(1);
    if (method == Method::Arborescence)
        ilp::Engine(instance, board, 1).finish(pool);
    else
        direct::Engine(cover, Pricer(cover).bestPrices(60), board, 1).finish(pool);
    return board.result();
}

void expectEnginesAgree(const Problem& problem) {
    const Result byArcs = bare(problem, Method::Arborescence);
    const Result bySweep = bare(problem, Method::Sweep);
    ASSERT_EQ(bySweep.status, byArcs.status);
    ASSERT_EQ(bySweep.vein.size(), byArcs.vein.size());
    if (byArcs.status != Status::Infeasible)
        for (const Method method : {Method::Sweep, Method::Arborescence}) {
            EXPECT_EQ(byArcs.status, Status::Optimal);
            EXPECT_EQ(bare(problem, method, byArcs.lowerBound).vein.size(), byArcs.vein.size());
        }
}

TEST(DirectPaths, MatchBruteForceOnLeavesWithHolesAndPins) {
    int dearer = 0;
    for (int seed = 0; seed < 260; ++seed)
        for (int detour = 0; detour <= 3; ++detour) {
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", detour " << detour);
            Problem problem = directProblem(seed, seed < 60 ? 1 + seed % 15 : 14 + seed % 4, detour);
            problem.reach = seed % 4 == 0 ? 2 : 1;
            const Result result = solve(problem, {.threads = 1 + seed % 2});
            test::expectMatchesBruteForce(problem, result);
            test::expectMatchesBruteForce(problem, bare(problem, Method::Arborescence));
            if (detour == 0)
                test::expectMatchesBruteForce(problem, bare(problem, Method::Sweep));
            problem.detour.reset();
            dearer += result.vein.size() != solve(problem, {.threads = 1}).vein.size() ? 1 : 0;
        }
    EXPECT_GT(dearer, 20); // or the detour would hardly have been tested
}

// On a ring the detour binds at every length, which it seldom does on a small patch.
TEST(DirectPaths, MatchBruteForceOnRingsWithChords) {
    for (int seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const int cells = 9 + seed % 7;
        Problem problem{test::gridLeaf(Lattice::Square4, cells, 1), 0, 1};
        problem.leaf.links.push_back({0, cells - 1});
        problem.leaf.links.push_back({1 + random.below(3), 6 + random.below(3)});
        (seed % 2 == 0 ? problem.forbidden : problem.required).push_back(1 + random.below(cells - 1));
        for (int detour = 0; detour <= 5; ++detour) {
            problem.detour = detour;
            test::expectMatchesBruteForce(problem, solve(problem, {.threads = 1}));
            test::expectMatchesBruteForce(problem, bare(problem, Method::Arborescence));
        }
    }
}

TEST(DirectPaths, HaveTwoExactEnginesThatAgree) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        expectEnginesAgree(directProblem(3 * seed + 1 + seed % 2, 32 + 2 * seed, 0));
    }
}

// The passes are compiled for 128, 256 and 512 open demands, and for 64 and 128 fed cells.
TEST(DirectPaths, AreSweptWithEachSizeOfState) {
    for (const int reach : {12, 24}) {
        Problem strip{test::gridLeaf(Lattice::Square8, 3 * reach + 3, 6), 3, reach};
        strip.detour = 0;
        expectEnginesAgree(strip);
    }
    Problem fan{.root = 0, .reach = 1, .detour = 0}; // the root, 80 spokes, and a tip on each two of them
    for (Cell cell = 0; cell <= 120; ++cell) {
        fan.leaf.ids.push_back(std::to_string(cell));
        if (cell >= 1 && cell <= 80)
            fan.leaf.links.insert(fan.leaf.links.end(), {{0, cell}, {cell, 81 + (cell - 1) / 2}});
    }
    fan.required = {81};
    EXPECT_EQ(bare(fan, Method::Sweep, 42).vein.size(), 42U);
}

TEST(DirectPaths, HaveBoundsThatNeverExceedTheOptimum) {
    for (int seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = directProblem(seed, 8 + seed % 40, seed % 3);
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        const int optimum = bare(problem, Method::Arborescence).lowerBound;
        const Cover cover = *makeCover(instance);
        const Pricer pricer(cover);
        for (const auto& prices : {pricer.evenPrices(), pricer.bestPrices(200)})
            EXPECT_LE(cellsFor(priceBound(cover, prices)), optimum);
        EXPECT_LE(streamedPriceBound(instance), optimum);
        EXPECT_EQ(solve(problem, {.threads = 1}).lowerBound, optimum);
    }
}

TEST(DirectPaths, AreRepairedFromAnyCells) {
    for (int seed = 0; seed < 600; ++seed) {
        const Problem problem = directProblem(seed, 1 + seed % 90, seed % 5);
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        Random random(seed);
        std::vector<Cell> start(random.below(instance.size()));
        for (Cell& cell : start)
            cell = random.below(instance.size());
        EXPECT_TRUE(verify(problem, greedyVein(instance, start)).valid()) << "seed " << seed;
    }
}

// 0 - 1 - 2 - 3 - 4 - 5 - 0 is a ring.
TEST(DirectPaths, NameTheCellsPastTheDetour) {
    Problem problem{test::gridLeaf(Lattice::Square4, 6, 1), 0, 1};
    problem.leaf.links.push_back({0, 5});
    problem.detour = 1;
    EXPECT_EQ(verify(problem, {{0, 1, 2, 3, 4}}).indirect, std::vector{4});
    EXPECT_TRUE(verify(problem, {{0, 1, 2, 3}}).valid());
    problem.forbidden = {5};
    problem.required = {4};
    const Result result = solve(problem);
    EXPECT_EQ(result.culprits, std::vector{4});
    EXPECT_NE(result.message.find("within a detour of 1"), std::string::npos);
    problem.detour = 2;
    EXPECT_EQ(solve(problem).vein.size(), 5U);
}

TEST(Goals, AreRefusedWhereTheyMakeNoSense) {
    using Fields = std::pair<std::optional<int>, std::optional<double>>;
    const auto complaint = [](Fields goal, Variant variant = Variant::Rooted, Method method = Method::Auto) {
        Problem problem{test::gridLeaf(Lattice::Square4, 2, 2), 0, 1, variant};
        std::tie(problem.detour, problem.transport) = goal;
        try {
            solve(problem, {.method = method});
        } catch (const InvalidProblem& error) {
            return std::string(error.what());
        }
        return std::string("none");
    };
    EXPECT_EQ(complaint({-1, std::nullopt}), "The detour must be 0 or more links, not -1.");
    for (const double exponent : {0.0, 1.5, std::nan("")})
        EXPECT_EQ(complaint({std::nullopt, exponent}), "The transport exponent must be above 0 and at most 1.");
    EXPECT_NE(complaint({0, 0.5}).find("not both"), std::string::npos);
    EXPECT_NE(complaint({0, std::nullopt}, Variant::Plain).find("needs the rooted variant"), std::string::npos);
    EXPECT_EQ(
        complaint({2, std::nullopt}, Variant::Rooted, Method::Sweep),
        "The method sweep can't do direct paths with a detour of 2. The methods auto, arborescence and heuristic can.");
    EXPECT_EQ(complaint({std::nullopt, 0.5}, Variant::Rooted, Method::Mtz),
              "The method mtz can't do least transport. The methods auto and heuristic can.");
    EXPECT_EQ(complaint({INT32_MAX, std::nullopt}), "none");
}

TEST(Goals, EachRowOfTheTableIsSolvedAsItSays) {
    Problem problem{test::gridLeaf(Lattice::Square4, 3, 3), 0, 1};
    for (const GoalInfo& info : goalTable) {
        const Goal goal = usualGoal(info.kind);
        setGoal(problem, goal);
        EXPECT_EQ(goalOf(problem), goal);
        EXPECT_EQ(goalFault(problem), "");
        EXPECT_EQ(solve(problem).status, info.provable ? Status::Optimal : Status::Feasible) << info.name;
    }
}

TEST(Goals, InASeriesNeverGrowWithTheDetour) {
    Problem problem{test::gridLeaf(Lattice::HexColumns, 20, 20), 0, 2};
    GoalSeries series;
    problem.detour = 0;
    const Result direct = series.solve(problem, {});
    problem.detour = 3;
    EXPECT_LE(series.solve(problem, {.timeLimit = 0}).vein.size(), direct.vein.size());
}

} // namespace
} // namespace midrib
