#include "solve/ilp/engines.hpp"

#include "solve/ilp/branch_and_cut.hpp"
#include "solve/ilp/cbc_search.hpp"
#include "solve/ilp/cover_search.hpp"
#include "solve/ilp/flow_cuts.hpp"
#include "solve/ilp/separators.hpp"
#include "solve/ilp/thesis_rows.hpp"

#include <algorithm>
#include <cmath>

namespace midrib {
namespace {

using namespace ilp;

void withBudget(Board& board, const Company& company, const std::function<void(Budget&)>& work) {
    try {
        Budget budget(board, company);
        budget.poll();
        work(budget);
    } catch (const Halt& halt) {
        if (halt.reason != StopReason::Finished)
            board.giveUp(halt.reason);
    } catch (const std::bad_alloc&) {
        board.giveUp(StopReason::MemoryLimit);
    }
}

void checkExtraRows(const Instance& instance, const Options& options) {
    if (options.imn && !instance.connected)
        throw InvalidProblem("The intermediate-node rows (imn) are for connected veins, not for the plain variant.");
    if ((options.rpl || options.gaus || options.pre) && !instance.root)
        throw InvalidProblem("The rows rpl, gaus and pre are measured from the root, so they need the rooted variant.");
}

LinearModel thesisModel(const Instance& instance, const Options& options, Budget& budget) {
    LinearModel model(instance, budget);
    addSupplyRows(model, instance);
    if (options.imn)
        addNeighbourRows(model, instance, 2);
    if (options.rpl)
        addPathLengthRows(model, instance);
    if (options.gaus)
        addGaussianRow(model, instance);
    if (options.pre)
        addSeparatorsInAdvance(model, instance, budget);
    return model;
}

// Past this, a dense tableau takes longer to solve once than the other models take in all.
constexpr Cell mostDenseCells = 1500;

std::size_t entriesOf(const std::vector<Target>& targets) {
    std::size_t entries = 0;
    for (const Target& target : targets)
        entries += target.size();
    return entries;
}

void solvePlain(const Instance& instance, const Options& options, Board& board, Budget& budget) {
    const std::vector<Target> targets = minimalTargets(supplyTargets(instance, budget), instance.size(), budget);
    const std::size_t tableSize = targets.size() * instance.size();
    if (instance.size() <= mostDenseCells && tableSize <= std::max<std::size_t>(60'000, 20 * entriesOf(targets))) {
        searchCovers(instance, targets, options, board, budget);
        return;
    }
    LinearModel model(instance, budget);
    for (const Target& target : targets)
        model.addRow(anyOf(target));
    branchAndCut(instance, model, {.seed = options.seed, .makeSolver = makePrimalDual}, board, budget);
}

// The arborescence model has an entry for each two links that meet, and the covering tableau for each two cells.
// A dense graph that is long, such as a chain of cliques, needs the arcs all the same.
bool tooDenseForArcs(const Graph& graph) {
    double meetings = 0;
    for (Cell cell = 0; cell < graph.size(); ++cell)
        meetings += std::pow(graph.degree(cell), 2);
    const Cell first = 0;
    const std::vector<int> distances = distancesFrom(graph, {&first, 1});
    return graph.size() <= mostDenseCells && meetings > std::pow(graph.size(), 2) &&
           *std::max_element(distances.begin(), distances.end()) <= 4;
}

// The covering search takes over where the arborescence model's bound is not enough better to pay for its slow nodes.
void solveConnected(const Instance& instance, const Options& options, Board& board, Budget& budget) {
    constexpr Cell mostComparedCells = 500;
    const std::vector<Target> targets = supplyTargets(instance, budget);
    const std::vector<Target> minimal = minimalTargets(targets, instance.size(), budget);
    const bool dense = tooDenseForArcs(instance.graph);
    const bool comparing = dense || instance.size() <= mostComparedCells;
    const std::vector<Target> rims = comparing ? rimTargets(instance, minimal, budget) : std::vector<Target>{};
    const double covered = comparing ? coverBound(instance, rims, board, budget) : 0;
    if (!dense) {
        const Arborescence tree(instance, targets, budget);
        FlowCuts cuts(instance.graph, tree, minimal, budget);
        Search search{.seed = options.seed, .makeSolver = makePrimalDual};
        search.separate = [&](std::span<const double> point) { return cuts.separate(point); };
        search.worthBranching = [&](double bound) {
            return !comparing || bound - covered > std::min(2.5, 1.5 * (board.cutoff() - bound));
        };
        branchAndCut(instance, tree.model, search, board, budget);
    }
    if (comparing)
        searchCovers(instance, rims, options, board, budget);
}

} // namespace

void runArborescence(const Instance& instance, const Options& options, Board& board, const Company& company) {
    withBudget(board, company, [&](Budget& budget) {
        (instance.connected ? solveConnected : solvePlain)(instance, options, board, budget);
    });
}

void runSeparator(const Instance& instance, const Options& options, Board& board) {
    checkExtraRows(instance, options);
    withBudget(board, {}, [&](Budget& budget) {
        LinearModel model = thesisModel(instance, options, budget);
        const Separators separators(instance, budget);
        Search search{.method = Method::Separator, .seed = options.seed, .proves = !options.imn};
        if (instance.connected) {
            // Row 6 would cut off an unrooted vein of one cell.
            if (!instance.root)
                if (const auto cell = commonCell(supplyTargets(instance, budget), instance.size()))
                    board.offer({*cell});
            addNeighbourRows(model, instance, 1);
            search.separate = [&](std::span<const double> point) { return separators.violatedBy(point); };
        }
        branchAndCut(instance, model, search, board, budget);
    });
}

void runMtz(const Instance& instance, const Options& options, Board& board) {
    checkExtraRows(instance, options);
    withBudget(board, {}, [&](Budget& budget) {
        LinearModel model = thesisModel(instance, options, budget);
        if (instance.connected)
            addMtzRows(model, instance);
        searchWithCbc(instance, model, {.method = Method::Mtz, .seed = options.seed, .proves = !options.imn}, board,
                      budget);
    });
}

} // namespace midrib
