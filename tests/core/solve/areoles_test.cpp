// Small areoles. The exact engine runs bare too, so that no heuristic hides a cut that is not valid.
#include "model/random.hpp"
#include "solve/ground/mesophyll.hpp"
#include "solve/start/greedy.hpp"
#include "support/bare_engines.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

namespace midrib {
namespace {

Problem areoleProblem(int seed, int cells, int areole) {
    Problem problem = test::randomProblem(seed, cells);
    problem.areole = areole;
    return problem;
}

Result byBareArcs(const Problem& problem, int upTo) {
    const auto [instance, obstacle] = prepare(problem);
    if (obstacle)
        return {.status = Status::Infeasible};
    Board board(problem, {});
    board.seekAnyUpTo(upTo);
    test::runArborescenceBare(instance, board);
    return board.result();
}

TEST(SmallAreoles, MatchBruteForceOnLeavesWithHolesAndPins) {
    int dearer = 0;
    for (int seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = areoleProblem(seed, seed < 40 ? 1 + seed % 13 : 13 + seed % 4, 1 + seed % 7);
        const Result result = solve(problem, {.threads = 1 + seed % 2});
        test::expectMatchesBruteForce(problem, result);
        EXPECT_EQ(byBareArcs(problem, result.lowerBound).vein.size(), result.vein.size());
        problem.areole.reset();
        dearer += result.vein.size() != solve(problem, {.threads = 1}).vein.size() ? 1 : 0;
    }
    EXPECT_GT(dearer, 100); // or the patches would hardly have been tested
}

TEST(SmallAreoles, TheBareEngineCutsOffNoVeinOfTheWallSearch) {
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = areoleProblem(seed, 30 + seed, 4 + seed % 9);
        const Result found = solve(problem, {.method = Method::Heuristic, .timeLimit = 0.05, .threads = 2});
        if (found.status != Status::Infeasible) {
            const Result bare = byBareArcs(problem, static_cast<int>(found.vein.size()));
            EXPECT_FALSE(bare.vein.empty());
        }
    }
}

TEST(SmallAreoles, TheMesophyllKeepsCountThroughAnyFlips) {
    for (int seed = 0; seed < 60; ++seed) {
        Problem problem = areoleProblem(seed, 60, 3 + seed % 20);
        problem.required = problem.forbidden = {};
        const Instance instance = prepare(problem).instance;
        const std::optional<Lists> balls = smallBallsOf(instance);
        Mesophyll leaf(instance, balls, greedyVein(instance));
        Random random(seed);
        for (int step = 0; step < 300; ++step) {
            const Cell cell = random.below(instance.size());
            if (!leaf.mayChange(cell) || (!leaf.isVein(cell) && !leaf.touchesVein(cell)))
                continue;
            const bool holds = !leaf.isVein(cell) || leaf.holdsWithout(cell);
            leaf.flip(cell);
            const Verdict verdict = verify(problem, leaf.vein());
            ASSERT_EQ(verdict.loose.empty(), holds) << seed;
            ASSERT_EQ(verdict.oversized.empty(), leaf.faults().excess == 0) << seed;
            ASSERT_EQ(verdict.oversized.empty() && verdict.unsupplied.empty(), leaf.faults() == Mesophyll::Faults());
            if (!holds)
                leaf.flip(cell);
        }
    }
}

TEST(SmallAreoles, EveryReachAndSizeGetsAVeinOnALargeLeaf) {
    for (const Lattice lattice : {Lattice::HexRows, Lattice::Square4, Lattice::Square8})
        for (const int reach : {1, 3, 500})
            for (const int areole : {1, 30, 700, INT32_MAX}) {
                const Problem problem{
                    .leaf = test::gridLeaf(lattice, 40, 30), .root = 0, .reach = reach, .areole = areole};
                const Result result = solve(problem, {.timeLimit = 0.05});
                EXPECT_TRUE(verify(problem, result.vein).valid()) << reach << ' ' << areole;
            }
}

TEST(SmallAreoles, ForbiddenCellsThatMakeTooLargeAPatchAreNamed) {
    Problem problem{.leaf = test::gridLeaf(Lattice::Square4, 4, 4), .root = 0, .forbidden = {5, 6, 7, 12}, .areole = 2};
    const Result result = solve(problem);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.culprits, (std::vector{5, 6, 7}));
    EXPECT_NE(result.message.find("patch of 3 cells"), std::string::npos) << result.message;
    problem.areole = 3;
    EXPECT_EQ(solve(problem).status, Status::Optimal);
}

TEST(SmallAreoles, OtherVeinsAreThoseOfBruteForce) {
    for (int seed = 0; seed < 30; ++seed) {
        const Problem problem = areoleProblem(seed, 13, 2 + seed % 3);
        const auto optima = test::bruteForceOptima(problem);
        if (optima.empty() || optima.size() > 6)
            continue;
        std::vector<std::vector<Cell>> known{optima.front()};
        Result other;
        while (!(other = findAnother(problem, known, {.threads = 1})).vein.empty())
            known.push_back(other.vein);
        std::ranges::sort(known);
        EXPECT_EQ(known, optima) << seed;
        EXPECT_EQ(other.status, Status::Infeasible);
    }
}

} // namespace
} // namespace midrib
