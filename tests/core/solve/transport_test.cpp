#include "solve/transport/flow.hpp"

#include "midrib/solve.hpp"
#include "model/hierarchy.hpp"
#include "model/random.hpp"
#include "solve/transport/branching.hpp"
#include "support/oracle.hpp"
#include "traits/results.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

namespace midrib {
namespace {

Problem transportProblem(int seed, int cells) {
    Problem problem = test::randomProblem(seed, cells);
    problem.transport = std::array{0.2, 0.5, 0.8, 1.0}[seed % 4];
    return problem;
}

double bruteForceCost(const Problem& problem) {
    double least = HUGE_VAL;
    test::forEachVein(problem, [&](const std::vector<Cell>& vein) { least = std::min(least, *costOf(problem, vein)); });
    return least;
}

// Textbook annealing from the whole leaf, which knows only the verifier and the traits.
double plainlyAnnealedCost(const Problem& problem, int steps) {
    constexpr double firstHeat = 1;
    Random random(1);
    std::vector<Cell> vein(problem.leaf.size());
    std::iota(vein.begin(), vein.end(), 0);
    double cost = *costOf(problem, vein);
    double least = cost;
    for (int step = 0; step < steps; ++step) {
        std::vector<Cell> next = vein;
        if (random.below(4) > 0)
            next.erase(next.begin() + random.below(static_cast<int>(next.size())));
        if (const Cell cell = random.below(problem.leaf.size());
            random.below(4) > 0 && std::ranges::count(next, cell) == 0)
            next.push_back(cell);
        if (!verify(problem, next).valid())
            continue;
        const double nextCost = *costOf(problem, next);
        if (nextCost <= cost - firstHeat * (steps - step) / steps * std::log(random.fraction())) {
            vein = std::move(next);
            cost = nextCost;
            least = std::min(least, cost);
        }
    }
    return least;
}

// A path of five cells at reach 1, with a vein of four: the loads are 5, 4, 3 and 2.
TEST(Transport, CostsTheSumOfThePowersOfTheLoads) {
    const Result result =
        solve({.leaf = test::gridLeaf(Lattice::Square4, 5, 1), .root = 0, .reach = 1, .transport = 0.5});
    EXPECT_NEAR(*result.transportCost, std::sqrt(5) + 2 + std::sqrt(3) + std::sqrt(2), 1e-12);
    EXPECT_EQ(result.lowerBound, std::ssize(result.vein));
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_EQ(result.stoppedBy, StopReason::Finished);
}

TEST(Transport, KeepsItsLoadsAsTheTraitsWorkThemOut) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = transportProblem(seed, 10 + seed);
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        Random random(seed);
        const std::vector<Cell> start = transport::branchingVein(instance, random, {}, 0.5);
        ASSERT_TRUE(verify(problem, start).valid());
        transport::Flow flow(instance, start);
        for (int change = 0; change < 300; ++change) {
            flow.begin(random.below(2) == 0 ? 3 : INT32_MAX);
            bool whole = true;
            for (int flips = 1 + random.below(3); flips > 0 && whole; --flips)
                if (const Cell cell = random.below(instance.size()); cell != instance.root)
                    whole = flow.isVein(cell) ? flow.remove(cell) : flow.add(cell);
            if (whole)
                flow.settle();
            if (!whole || random.below(4) == 0)
                flow.undo();

            std::vector<Cell> vein;
            for (Cell cell = 0; cell < instance.size(); ++cell)
                if (flow.isVein(cell))
                    vein.push_back(cell);
            const Hierarchy tree = findHierarchy(instance.graph, vein, instance.root, instance.size());
            ASSERT_TRUE(verify(problem, vein).loose.empty());
            ASSERT_NEAR(flow.cost(), transportCost(tree, *problem.transport), 1e-6);
            ASSERT_EQ(flow.shortfall() == 0, verify(problem, vein).unsupplied.empty());
        }
    }
}

TEST(Transport, ReachesTheBruteForceLeastCost) {
    for (int seed = 0; seed < 48; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = transportProblem(seed, 1 + seed % 14);
        const double least = bruteForceCost(problem);
        const Result result = solve(problem, {.threads = 1 + seed % 2});
        ASSERT_EQ(result.status, least == HUGE_VAL ? Status::Infeasible : Status::Feasible);
        if (least != HUGE_VAL) {
            EXPECT_NEAR(*result.transportCost, least, 1e-5);
            Problem fewest = problem;
            fewest.transport.reset();
            EXPECT_LE(result.lowerBound, std::ssize(test::bruteForceOptima(fewest).front()));
        }
    }
}

// Leaflets that share only the root don't bear on each other, so brute force on each gives the least cost of all.
TEST(Transport, ReachesTheLeastCostOfACompoundLeaf) {
    constexpr int leaflets = 10;
    constexpr int cellsEach = 13;
    for (int seed = 0; seed < 4; ++seed) {
        SCOPED_TRACE(seed);
        const double exponent = std::array{0.2, 0.5, 0.8, 1.0}[seed];
        Problem whole{.leaf = {.ids = {"root"}}, .root = 0, .reach = 1 + seed % 2, .transport = exponent};
        double least = 0;
        for (int leaflet = 0; leaflet < leaflets; ++leaflet) {
            Problem part = whole;
            part.leaf = test::randomLeaf(seed * leaflets + leaflet, cellsEach);
            least += bruteForceCost(part) - std::pow(part.leaf.size(), exponent); // less the root's own
            const auto inWhole = [before = whole.leaf.size() - 1](Cell cell) { return cell == 0 ? 0 : before + cell; };
            for (const Link link : part.leaf.links)
                whole.leaf.links.push_back({inWhole(link.a), inWhole(link.b)});
            for (Cell cell = 1; cell < part.leaf.size(); ++cell)
                whole.leaf.ids.push_back(std::to_string(inWhole(cell)));
        }
        least += std::pow(whole.leaf.size(), exponent);
        ASSERT_GT(whole.leaf.size(), 100);
        EXPECT_NEAR(*solve(whole, {.threads = 1}).transportCost, least, 1e-5);
    }
}

TEST(Transport, IsNoDearerThanPlainAnnealingOrTheOtherGoals) {
    for (const auto& [lattice, reach] : {std::pair(Lattice::HexColumns, 1), std::pair(Lattice::Square4, 2)}) {
        const Problem problem{.leaf = test::gridLeaf(lattice, 9, 8), .root = 4, .reach = reach, .transport = 0.5};
        const double cost = *solve(problem, {.threads = 1}).transportCost;
        EXPECT_LE(cost, plainlyAnnealedCost(problem, 40'000) + 1e-6);
        for (const GoalKind kind : {GoalKind::FewestCells, GoalKind::DirectPaths}) {
            Problem other = problem;
            setGoal(other, usualGoal(kind));
            EXPECT_LE(cost, *costOf(problem, solve(other, {.threads = 1}).vein));
        }
    }
}

TEST(Transport, StreamsFallingCostsAndRepeatsOnOneThread) {
    const Problem problem{.leaf = test::gridLeaf(Lattice::Square4, 7, 6), .root = 3, .reach = 2, .transport = 0.5};
    double last = HUGE_VAL;
    const Result result = solve(problem, {.threads = 1}, [&](const Progress& progress) {
        EXPECT_TRUE(verify(problem, progress.vein).valid());
        EXPECT_LE(progress.transportCost.value(), std::exchange(last, *progress.transportCost));
    });
    EXPECT_EQ(result.transportCost, last);
    EXPECT_EQ(solve(problem, {.threads = 1}).vein, result.vein);

    const Result other = findAnother(problem, {result.vein});
    ASSERT_EQ(other.status, Status::Feasible);
    EXPECT_NE(other.vein, result.vein);
    EXPECT_LE(*other.transportCost, 1.02 * last);
}

} // namespace
} // namespace midrib
