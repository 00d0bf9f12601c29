#include "solve/ilp/engine.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/ground/mirror.hpp"
#include "solve/ilp/models/half_cuts.hpp"
#include "solve/ilp/models/patch_cuts.hpp"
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

} // namespace

Search Engine::searchOfArcs(std::vector<Target> minimal, ThreadPool& pool) {
    Search search{.seed = seed_, .makeSolver = makePrimalDual, .twins = exactTwins(instance_)};
    if (bitset::fits(instance_) && instance_.size() <= tuning::mostComparedCells) {
        const LinearModel covering = coveringModel(instance_, rimTargets(instance_, minimal, budget_), budget_);
        const double covered =
            Relaxation(covering, makeSimplex, budget_).solve(board_.cutoff(), Effort::Stage, pool).bound;
        board_.raiseBound(roundedUp(covered), Method::Arborescence);
        search.worthBranching = [this, covered](double bound) {
            return bound - covered >
                   std::min(tuning::worthwhileGain, tuning::worthwhileGainPerGap * (board_.cutoff() - bound));
        };
    }
    arcs_.emplace(instance_, minimal, budget_);
    cuts_.emplace(instance_.graph, *arcs_, std::move(minimal), budget_);
    search.separate = [this](CutRequest request) {
        std::erase_if(request.tight, [](const Cut* cut) { return cut->target == ofPatch; });
        std::vector<Cut> cuts =
            instance_.size() <= tuning::mostCellsWithHalfCuts ? flowAndHalfCuts(*cuts_, request) : (*cuts_)(request);
        if (instance_.goal.areole())
            std::ranges::move(patchCuts(instance_, *arcs_, budget_, request), std::back_inserter(cuts));
        return cuts;
    };
    return search;
}

void Engine::setUp(ThreadPool& pool) {
    if (tooDenseForLp(instance_))
        throw Halt{};
    std::vector<Target> targets = minimalTargets(supplyTargets(instance_, budget_), instance_.size(), budget_);
    if (instance_.connected) {
        const Search search = searchOfArcs(std::move(targets), pool);
        search_.emplace(instance_, arcs_->model, search, board_, budget_);
    } else {
        covering_.emplace(coveringModel(instance_, targets, budget_));
        search_.emplace(instance_, *covering_, Search{.seed = seed_, .makeSolver = coveringSolver(instance_)}, board_,
                        budget_);
    }
}

bool Engine::round(ThreadPool& pool, std::size_t) {
    bool more = false;
    unlessHalted(board_, [&] {
        if (!search_)
            setUp(pool);
        searching_ = true;
        const Work end = endOfRound(work());
        more = search_->advance([&] { return work() >= end || hurried(); }, pool);
    });
    return more;
}

} // namespace midrib::ilp
