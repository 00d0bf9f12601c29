#include "solve/ilp/engines.hpp"

#include "solve/ilp/branch_and_cut.hpp"
#include "solve/ilp/flow_cuts.hpp"
#include "solve/ilp/separators.hpp"
#include "solve/ilp/thesis_rows.hpp"

namespace midrib {
namespace {

using namespace ilp;

void withBudget(Board& board, const std::function<void(Budget&)>& work) {
    try {
        Budget budget(board);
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

void solveCover(const Instance& instance, const std::vector<Target>& targets, const Options& options, Board& board,
                Budget& budget) {
    LinearModel model(instance, budget);
    for (const Target& target : targets)
        model.addRow(anyOf(target));
    branchAndCut(instance, model, {.seed = options.seed}, board, budget);
}

void solveTree(const Instance& instance, const std::vector<Target>& targets, const Options& options, Board& board,
               Budget& budget) {
    const Arborescence tree(instance, targets, budget);
    FlowCuts cuts(tree, minimalTargets(targets, instance.size(), budget), budget);
    const auto separate = [&](std::span<const double> point) { return cuts.separate(point); };
    branchAndCut(instance, tree.model, {.seed = options.seed, .separate = separate}, board, budget);
}

} // namespace

void runArborescence(const Instance& instance, const Options& options, Board& board) {
    withBudget(board, [&](Budget& budget) {
        const std::vector<Target> targets = supplyTargets(instance, budget);
        if (instance.connected)
            solveTree(instance, targets, options, board, budget);
        else
            solveCover(instance, minimalTargets(targets, instance.size(), budget), options, board, budget);
    });
}

void runSeparator(const Instance& instance, const Options& options, Board& board) {
    checkExtraRows(instance, options);
    withBudget(board, [&](Budget& budget) {
        LinearModel model = thesisModel(instance, options, budget);
        const Separators separators(instance, budget);
        Search search{Method::Separator, options.seed, {}, true, !options.imn};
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
    withBudget(board, [&](Budget& budget) {
        LinearModel model = thesisModel(instance, options, budget);
        if (instance.connected)
            addMtzRows(model, instance);
        branchAndCut(instance, model, {.method = Method::Mtz, .seed = options.seed, .proves = !options.imn}, board,
                     budget);
    });
}

} // namespace midrib
