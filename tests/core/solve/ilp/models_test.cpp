// The parts of the engines. The repair of LP points finds most small optima by itself, and would hide a row that cuts
// off too much, so rows and bounds are held to the brute force's veins here.
#include "model/random.hpp"
#include "solve/ilp/models/flow_cuts.hpp"
#include "solve/ilp/thesis/separators.hpp"
#include "solve/ilp/thesis/thesis_rows.hpp"
#include "solve/ilp/tree/branch_and_cut.hpp"
#include "solve/ilp/tree/relaxation.hpp"
#include "support/bare_engines.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace midrib::ilp {
namespace {

struct Case {
    Problem problem;
    Instance instance;
    std::vector<std::vector<Cell>> optima;
};

const std::vector<Case>& connectedCases() {
    static const std::vector<Case> cases = [] {
        std::vector<Case> made;
        for (int seed = 0; seed < 120; ++seed) {
            const Problem problem =
                test::randomProblem(seed, 9 + seed % 7, seed % 2 == 0 ? Variant::Rooted : Variant::Connected);
            if (const Prepared prepared = prepare(problem); !prepared.obstacle)
                made.push_back({problem, prepared.instance, test::bruteForceOptima(problem)});
        }
        return made;
    }();
    return cases;
}

bool holds(const std::vector<Cell>& cells, Cell cell) {
    return std::find(cells.begin(), cells.end(), cell) != cells.end();
}

std::vector<double> pointOf(const std::vector<Cell>& vein, Cell cells) {
    std::vector<double> point(cells, 0);
    for (const Cell cell : vein)
        point[cell] = 1;
    return point;
}

/// Whether the LP, with its cuts, has a solution in which exactly these cells are vein.
bool admits(const LinearModel& model, const std::vector<Cell>& vein, const Separation& separate = {}) {
    Budget budget;
    Relaxation lp(model, makeSimplex, budget);
    for (Cell cell = 0; cell < model.cells; ++cell)
        lp.fix(cell, holds(vein, cell) ? 1 : 0);
    ThreadPool pool(1);
    Random random(1);
    do {
        if (roundedUp(lp.solve(model.cells + 2, Effort::Stage, pool).bound) > static_cast<int>(vein.size()))
            return false;
    } while (lp.cutOff(lp.point(), separate, random, pool).added > 0);
    return true;
}

bool parts(const Graph& graph, const std::vector<Cell>& separator, Cell a, Cell b) {
    std::vector<char> rest(graph.size(), 1);
    for (const Cell cell : separator)
        rest[cell] = 0;
    const Pieces pieces = findPieces(graph, rest);
    return rest[a] != 0 && rest[b] != 0 && pieces.of[a] != pieces.of[b];
}

Problem path(int cells) {
    return {test::gridLeaf(Lattice::Square4, cells, 1), 0, 1};
}

TEST(Targets, ShrinkOnAPath) {
    Budget budget;
    const Instance instance = prepare(path(6)).instance;
    const auto all = supplyTargets(instance, budget);
    EXPECT_EQ(all, (std::vector<Target>{{0}, {4, 5}, {1, 2, 3}, {2, 3, 4}, {3, 4, 5}}));
    const auto minimal = minimalTargets(all, 6, budget);
    EXPECT_EQ(minimal, (std::vector<Target>{{0}, {4, 5}, {1, 2, 3}, {2, 3, 4}}));
    EXPECT_EQ(rimTargets(instance, minimal, budget), (std::vector<Target>{{0}, {4}, {1, 3}}));
}

TEST(Targets, AreMetByEveryOptimum) {
    for (const auto& [problem, instance, optima] : connectedCases()) {
        Budget budget;
        const auto minimal = minimalTargets(supplyTargets(instance, budget), instance.size(), budget);
        for (const Target& target : rimTargets(instance, minimal, budget))
            for (const auto& vein : optima)
                EXPECT_LE(anyOf(target).violation(pointOf(vein, instance.size())), 0);
    }
}

TEST(Separators, SeparateAndAreMinimal) {
    const Budget budget;
    for (int seed = 0; seed < 60; ++seed) {
        const Instance instance = prepare({test::randomLeaf(seed, 40), 0}).instance;
        const Separators separators(instance, budget);
        const std::vector<int> distance = distancesFrom(instance.graph, std::vector{0});
        BallFinder balls(instance.graph);
        for (Cell other = 0, radius = seed % 2; other < instance.size(); ++other) {
            if (distance[other] <= radius + 1)
                continue;
            const std::vector<Cell> separator = separators.between(balls.around(0, radius), other);
            EXPECT_TRUE(parts(instance.graph, separator, 0, other));
            for (const Cell cell : separator) {
                std::vector<Cell> fewer = separator;
                std::erase(fewer, cell);
                EXPECT_FALSE(parts(instance.graph, fewer, 0, other));
            }
        }
    }
}

TEST(Separators, CutOffLoosePiecesAndNoOptimum) {
    const Budget budget;
    Random random(1);
    for (const auto& [problem, instance, optima] : connectedCases()) {
        std::vector<Cell> cells{instance.root.value_or(0)};
        for (int more = 0; more < 4; ++more)
            cells.push_back(random.below(instance.size()));
        const std::vector<double> point = pointOf(cells, instance.size());
        const std::vector<Cut> rows = Separators(instance, budget).violatedBy(point);
        EXPECT_EQ(rows.empty(), findPieces(instance.graph, std::vector<char>(point.begin(), point.end())).count() == 1);
        for (const Row& row : rows) {
            EXPECT_EQ(row.violation(point), 1);
            EXPECT_LE(row.violation(pointOf(optima.front(), instance.size())), 0);
        }
    }
}

TEST(ThesisRows, AdmitTheOptima) {
    for (const auto& [problem, instance, optima] : connectedCases()) {
        Budget budget;
        LinearModel model(instance, budget);
        addSupplyRows(model, *makeCover(instance));
        addMtzRows(model, instance);
        if (instance.root) {
            addNeighbourRows(model, instance, 1);
            addPathLengthRows(model, instance);
            addGaussianRow(model, instance);
            addSeparatorsInAdvance(model, instance, budget);
        }
        EXPECT_TRUE(admits(model, optima.front()));
        EXPECT_TRUE(admits(model, optima.back()));
    }
}

TEST(ThesisRows, EachCutOffWhatTheyAreFor) {
    const Instance instance = prepare(path(8)).instance;
    const auto admitsUnder = [&](const auto& addRows, const std::vector<Cell>& cells) {
        Budget budget;
        LinearModel model(instance, budget);
        addRows(model, instance);
        return admits(model, cells);
    };
    EXPECT_FALSE(admitsUnder([](auto& model, auto& in) { addSupplyRows(model, *makeCover(in)); }, {0, 4, 7}));
    EXPECT_FALSE(admitsUnder(addMtzRows, {0, 4}));
    EXPECT_FALSE(admitsUnder(addPathLengthRows, {0, 1, 3}));
    EXPECT_FALSE(admitsUnder(addGaussianRow, {0, 7}));
    EXPECT_FALSE(admitsUnder([](auto& model, auto& in) { addNeighbourRows(model, in, 1); }, {0, 4}));
    EXPECT_FALSE(admitsUnder([](auto& model, auto& in) { addNeighbourRows(model, in, 2); }, {0, 1, 2}));
    EXPECT_FALSE(admitsUnder([](auto& model, auto& in) { addSeparatorsInAdvance(model, in, {}); }, {0, 4, 5}));
}

TEST(Arborescence, AdmitsTheOptimaWithAllItsCuts) {
    for (const auto& [problem, instance, optima] : connectedCases()) {
        Budget budget;
        const auto targets = supplyTargets(instance, budget);
        const Arborescence tree(instance, targets, budget);
        FlowCuts cuts(instance.graph, tree, targets, budget);
        for (const auto& vein : {optima.front(), optima[optima.size() / 2], optima.back()})
            EXPECT_TRUE(admits(tree.model, vein, cuts));
    }
}

TEST(Arborescence, NeedsFlowCutsForALooseRing) {
    Problem problem = path(10); // cells 4 to 9 become a ring, and cell 2 is left out
    problem.leaf.links.push_back({4, 9});
    const Instance instance = prepare(problem).instance;
    Budget budget;
    const Arborescence tree(instance, {{0}}, budget);
    FlowCuts cuts(instance.graph, tree, {{6, 7, 8}}, budget);
    const std::vector<Cell> cells{0, 1, 4, 5, 6, 7, 8, 9};
    EXPECT_TRUE(admits(tree.model, cells));
    EXPECT_FALSE(admits(tree.model, cells, cuts));
}

TEST(Relaxation, BoundsAnOddRingAlikeWithBothSolvers) {
    const Instance instance = prepare({.leaf = path(5).leaf, .variant = Variant::Plain}).instance;
    for (const LpSolverMaker maker : {makeSimplex, makePrimalDual}) {
        Budget budget;
        LinearModel model(instance, budget);
        for (Cell cell = 0; cell < 5; ++cell)
            model.addRow(anyOf(std::vector{cell, (cell + 1) % 5}));
        Relaxation lp(model, maker, budget);
        ThreadPool pool(1);
        const double bound = lp.solve(9, Effort::Stage, pool).bound;
        EXPECT_LE(bound, 2.5 + 1e-9);
        EXPECT_GT(bound, 2.45);
        lp.fix(0, 0);
        lp.fix(1, 0);
        EXPECT_GE(roundedUp(lp.solve(9, Effort::Stage, pool).bound), 9);
    }
}

TEST(Relaxation, StopsBothSolversWhenTimeIsUp) {
    const Problem problem{test::gridLeaf(Lattice::Square4, 12, 12), 0, 1, Variant::Plain};
    const Instance instance = prepare(problem).instance;
    Budget unlimited;
    const LinearModel model = coveringModel(instance, supplyTargets(instance, unlimited), unlimited);
    std::vector<const Row*> rows;
    for (const Row& row : model.rows)
        rows.push_back(&row);
    const auto valueReached = [&](LpSolverMaker maker, const Budget& budget) {
        const auto solver = maker(model, budget);
        solver->addRows(rows);
        ThreadPool pool(1);
        solver->solve(model.columns, 1e9, Effort::Stage, pool);
        return solver->estimate();
    };
    const Board late(problem, {.timeLimit = 0});
    for (const LpSolverMaker maker : {makeSimplex, makePrimalDual}) {
        EXPECT_GT(valueReached(maker, unlimited), 144 / 5);
        EXPECT_LT(valueReached(maker, Budget(late)), 10);
    }
}

TEST(Searches, AgreeOnLeavesTooLargeForBruteForce) {
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = test::randomProblem(seed, 34, seed % 2 == 0 ? Variant::Rooted : Variant::Connected);
        const auto [instance, obstacle] = prepare(problem);
        if (obstacle)
            continue;
        Board covered(problem, {});
        const Cover cover = *makeCover(instance);
        test::runBitsetBare(cover, covered, 2);
        ASSERT_EQ(covered.result().status, Status::Optimal);

        for (const LpSolverMaker maker : {makeSimplex, makePrimalDual}) {
            Board board(problem, {});
            Budget unlimited;
            const auto targets = supplyTargets(instance, unlimited);
            const Arborescence tree(instance, targets, unlimited);
            FlowCuts cuts(instance.graph, tree, targets, unlimited);
            const Search search{.makeSolver = maker, .separate = cuts};
            ThreadPool pool(1 + seed % 3);
            BranchAndCut(instance, tree.model, search, board, unlimited).run(pool);
            EXPECT_EQ(board.result().status, Status::Optimal);
            EXPECT_EQ(board.cutoff(), covered.cutoff());
        }
    }
}

} // namespace
} // namespace midrib::ilp
