// Solving in parts, which is a claim of proof.
#include "solve/ground/parts.hpp"

#include "model/random.hpp"
#include "solve/bounds/prices.hpp"
#include "solve/bounds/quick_bounds.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

namespace midrib {
namespace {

/// Required cells lie along random walks, which mostly start at the root. So some are joined to it, and some are not.
Problem walledProblem(int seed, int cells) {
    Problem problem = test::randomProblem(seed, cells, static_cast<Variant>(seed % 7 % 4 % 3));
    problem.reach = 1 + seed / 3 % 4 / 3;
    if (problem.variant == Variant::Rooted && seed % 5 == 0)
        problem.areole = 2 + seed / 5 % 6;
    Random random(seed);
    const Graph graph(problem.leaf);
    for (int walks = random.below(3 + cells / 20); walks > 0; --walks) {
        Cell cell = random.below(3) == 0 ? random.below(cells) : problem.root.value_or(0);
        for (int steps = random.below(3 + cells / 4); steps > 0; --steps) {
            if (std::ranges::count(problem.forbidden, cell) == 0)
                problem.required.push_back(cell);
            cell = graph.neighbours(cell)[random.below(graph.degree(cell))];
        }
    }
    return problem;
}

std::int64_t veinCount(const Problem& problem) {
    std::int64_t veins = 0;
    test::forEachVein(problem, [&](const std::vector<Cell>&) { ++veins; });
    return veins;
}

TEST(Parts, TheirVeinsMultiplyToThoseOfBruteForce) {
    int split = 0;
    for (int seed = 0; seed < 700; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = walledProblem(seed, 8 + seed % 7);
        test::expectMatchesBruteForce(problem, solve(problem, {.threads = 1 + seed % 2}));
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        const Parts parts = partsOf(instance);
        std::int64_t product = 1;
        for (const Part& part : parts.parts)
            product *= veinCount(part.problem);
        EXPECT_EQ(product, veinCount(problem));
        split += parts.parts.size() > 1 ? 1 : 0;
    }
    EXPECT_GT(split, 200);
}

TEST(Parts, AddUpToTheUnsplitSearch) {
    for (int seed = 0; seed < 70; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = walledProblem(seed, 40 + seed % 30);
        int streamedBound = 0;
        const Result inParts = solve(problem, {.threads = 1 + seed % 3}, [&](const Progress& progress) {
            EXPECT_TRUE(verify(problem, progress.vein).valid());
            EXPECT_GE(progress.lowerBound, std::exchange(streamedBound, progress.lowerBound));
        });
        const Result whole = solve(problem, {.method = Method::Arborescence, .threads = 1});
        EXPECT_EQ(inParts.status, whole.status);
        EXPECT_EQ(inParts.vein.size(), whole.vein.size());
    }
}

TEST(Parts, RequiredCellsThatAreNotConnectedSplitNothing) {
    Problem problem{.leaf = test::gridLeaf(Lattice::Square8, 9, 6), .root = 0, .reach = 1};
    problem.required = {24, 25, 26, 28, 29}; // a column, but for one cell
    EXPECT_EQ(partsOf(prepare(problem).instance).parts.size(), 1);
    problem.required.push_back(27);
    EXPECT_EQ(partsOf(prepare(problem).instance).parts.size(), 2);
}

TEST(Parts, ThePriceBoundsCountRequiredCells) {
    Problem problem{.leaf = test::gridLeaf(Lattice::HexRows, 40, 40), .root = 0, .reach = 1};
    for (Cell cell = 0; cell < 800; ++cell)
        problem.required.push_back(cell);
    const Instance instance = prepare(problem).instance;
    const Cover cover = *makeCover(instance);
    constexpr int dryRows = 19;
    EXPECT_GE(cellsFor(priceBound(cover, Pricer(cover).evenPrices())), 800 + dryRows * 40 / 3);
    EXPECT_GE(streamedPriceBound(instance), 800 + dryRows * 40 / 3);
}

TEST(Parts, LimitsAndStopsHoldAndOneThreadRepeats) {
    Problem problem{.leaf = test::gridLeaf(Lattice::HexRows, 90, 90), .root = 0};
    for (Cell cell = 0; cell < problem.leaf.size(); ++cell)
        if (cell % 90 % 45 == 0 || cell / 90 % 45 == 0)
            problem.required.push_back(cell);
    const Result timed = solve(problem, {.timeLimit = 0.2});
    EXPECT_EQ(timed.stoppedBy, StopReason::TimeLimit);
    EXPECT_TRUE(verify(problem, timed.vein).valid());
    std::stop_source source;
    const auto stopOnceSplit = [&](const Progress& progress) { progress.lowerBound > 1 && source.request_stop(); };
    EXPECT_EQ(solve(problem, {}, stopOnceSplit, source.get_token()).stoppedBy, StopReason::Interrupted);

    const Problem small = walledProblem(14, 300);
    EXPECT_EQ(solve(small, {.threads = 1}).vein, solve(small, {.threads = 1}).vein);
}

} // namespace
} // namespace midrib
