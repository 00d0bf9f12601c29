#include "solve/ilp/engine.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/ilp/models/flow_cuts.hpp"
#include "solve/ilp/tree/branch_and_cut.hpp"
#include "solve/ilp/tree/relaxation.hpp"
#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {
namespace {

bool tooDenseForLp(const Instance& instance) {
    const Graph& graph = instance.graph;
    double meetings = 0;
    for (Cell cell = 0; cell < graph.size(); ++cell)
        meetings += std::pow(graph.degree(cell), 2);
    return bitset::fits(instance) && meetings > std::pow(graph.size(), 2) &&
           std::ranges::max(distancesFrom(graph, {{0}})) <= tuning::longestDensePath;
}

LpSolverMaker coveringSolver(const Instance& instance) {
    return instance.size() <= tuning::mostSimplexCells ? makeSimplex : makePrimalDual;
}

// Returns false, after the root, if the bitset search is likely to do better.
bool searchArcs(const Instance& instance, const std::vector<Target>& targets, std::uint64_t seed, Board& board,
                Budget& budget) {
    const std::vector<Target> minimal = minimalTargets(targets, instance.size(), budget);
    Search search{.seed = seed, .makeSolver = makePrimalDual};
    if (bitset::fits(instance) && instance.size() <= tuning::mostComparedCells) {
        const LinearModel covering = coveringModel(instance, rimTargets(instance, minimal, budget), budget);
        const double covered = Relaxation(covering, makeSimplex, budget).solve(board.cutoff(), Effort::Stage).bound;
        board.raiseBound(roundedUp(covered), Method::Arborescence);
        search.worthBranching = [&board, covered](double bound) {
            return bound - covered >
                   std::min(tuning::worthwhileGain, tuning::worthwhileGainPerGap * (board.cutoff() - bound));
        };
    }
    const Arborescence tree(instance, targets, budget);
    FlowCuts cuts(instance.graph, tree, minimal, budget);
    search.separate = [&](std::span<const double> point) { return cuts.separate(point); };
    branchAndCut(instance, tree.model, search, board, budget);
    return board.done();
}

// Returns false if the bitset search is likely to do better.
bool searchByLp(const Cover& cover, std::uint64_t seed, Board& board, Budget& budget) {
    const Instance& instance = *cover.instance;
    if (tooDenseForLp(instance))
        return false;
    const std::vector<Target> targets = supplyTargets(cover, budget);
    if (instance.connected)
        return searchArcs(instance, targets, seed, board, budget);
    const LinearModel model = coveringModel(instance, minimalTargets(targets, instance.size(), budget), budget);
    branchAndCut(instance, model, {.seed = seed, .makeSolver = coveringSolver(instance)}, board, budget);
    return true;
}

} // namespace

void run(const Cover& cover, const Options& options, Board& board, const Sharing& sharing) {
    withBudget(board, sharing, [&](Budget& budget) {
        if (!searchByLp(cover, options.seed, board, budget))
            bitset::run(cover, board, {.threads = std::max(options.threads, 1), .onWork = sharing.onWork});
    });
}

} // namespace midrib::ilp
