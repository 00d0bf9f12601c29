#include "solve/ilp/tree/branch_and_cut.hpp"

#include "solve/ilp/tree/branching.hpp"
#include "solve/ilp/tree/rounding.hpp"
#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace midrib::ilp {
namespace {

struct Fixing {
    int column = 0;
    int value = 0;
};

/// What the two children of a node share.
struct Fork {
    std::vector<Fixing> fixings;
    Relaxation::Bookmark bookmark;
    Branch branch;
    double estimate = 0;

    [[nodiscard]] std::int64_t bytes() const {
        return static_cast<std::int64_t>(
            2 * sizeof(Fork) + fixings.capacity() * sizeof(Fixing) +
            (bookmark.start.columns.capacity() + bookmark.start.rows.capacity() + 2 * bookmark.cuts.capacity()) *
                sizeof(float));
    }
};

struct Node {
    int bound = 0;
    std::int64_t number = 0;
    std::shared_ptr<const Fork> fork; ///< null at the root
    int side = 0;

    /// Sizes are whole, so the search can go depth-first among the nodes of the least bound, and still raise it.
    bool operator<(const Node& other) const {
        return bound != other.bound ? bound > other.bound : number < other.number;
    }
};

class Tree {
public:
    Tree(const Instance& instance, const LinearModel& model, const Search& search, Board& board, Budget& budget)
        : instance_(instance), model_(model), search_(search), board_(board), budget_(budget),
          lp_(model, search.makeSolver, budget), brancher_(model, lp_), random_(search.seed) {}

    void run() {
        open_.push({});
        while (!open_.empty() && open_.top().bound < board_.cutoff()) {
            budget_.poll();
            const Node node = open_.top();
            open_.pop();
            claim(node.bound);
            enter(node);
            const Proof proof = tighten(node);
            if (!hopeless(proof.bound)) {
                if (!node.fork && search_.worthBranching && !search_.worthBranching(proof.estimate))
                    return;
                split(node, proof);
            }
            if (node.fork && node.fork.use_count() == 1)
                budget_.hold(-node.fork->bytes());
        }
        claim(board_.cutoff());
    }

private:
    void claim(int bound) {
        if (search_.proves && bound > board_.bound())
            board_.raiseBound(bound, search_.method);
    }

    [[nodiscard]] bool hopeless(double bound) const { return roundedUp(bound) >= board_.cutoff(); }

    void fix(Fixing fixing) {
        fixings_.push_back(fixing);
        lp_.fix(fixing.column, fixing.value);
    }

    void enter(const Node& node) {
        if (!node.fork)
            return;
        for (const Fixing fixing : fixings_)
            lp_.release(fixing.column);
        fixings_.clear();
        for (const Fixing fixing : node.fork->fixings)
            fix(fixing);
        fix({node.fork->branch.column, node.side});
        lp_.resume(node.fork->bookmark);
    }

    void fixByReducedCost(const Proof& proof) {
        for (int column = 0; column < static_cast<int>(model_.columns.size()); ++column) {
            const double cost = proof.reducedCosts[column];
            if (cost != 0 && lp_.open(column) && hopeless(proof.bound + std::abs(cost)))
                fix({column, cost > 0 ? 0 : 1});
        }
    }

    // In stages, so that the bound of a large LP rises while it is solved.
    Proof solveLp() {
        while (true) {
            Proof proof = lp_.solve(board_.cutoff(), Effort::Stage);
            claim(std::min(roundedUp(proof.bound), open_.empty() ? board_.cutoff() : open_.top().bound));
            if (!proof.unfinished || hopeless(proof.bound))
                return proof;
        }
    }

    [[nodiscard]] bool whole(std::span<const double> point) const {
        return std::all_of(point.begin(), point.begin() + model_.cells,
                           [&](double value) { return !lp_.fractional(value); });
    }

    bool addCuts(std::span<const double> point) {
        const int pooled = lp_.enforce(point);
        // While the pool has this many to give, the point will move too far for new cuts to last.
        if (!search_.separate || pooled > std::max(tuning::fewestRowsAtOnce, model_.cells / 4))
            return pooled > 0;
        board_.countRows(lp_.remember(search_.separate(point)));
        return lp_.enforce(point) + pooled > 0;
    }

    [[nodiscard]] static bool worthRounding(const Node& node, int round) {
        return !node.fork || (round == 0 && (node.number < tuning::alwaysRoundedNodes ||
                                             node.number % tuning::nodesPerRounding == 0));
    }

    // Solves and cuts until that no longer pays, and returns the node's proof.
    Proof tighten(const Node& node) {
        tuning::Patience patience = node.fork ? tuning::belowRoot : tuning::atRoot;
        double mark = 0;
        for (int round = 0, stalled = 0;; ++round) {
            Proof proof = solveLp();
            if (round == 0 && node.fork)
                brancher_.learn(node.fork->branch.column, node.fork->branch.value, node.side,
                                proof.estimate - node.fork->estimate);
            if (hopeless(proof.bound))
                return proof;
            const std::vector<double> point(lp_.point().begin(), lp_.point().end());
            const bool isWhole = whole(point);
            if (isWhole)
                board_.offer(cellsOf(point, model_.cells));
            if (worthRounding(node, round))
                board_.offer(roundToVein(instance_, point, random_));
            if (hopeless(proof.bound))
                return proof;
            fixByReducedCost(proof);
            stalled = proof.estimate > mark + patience.progress ? 0 : stalled + 1;
            mark = stalled == 0 ? proof.estimate : mark;
            if (round == 0 || stalled == 0)
                lp_.retireIdleCuts();
            if ((stalled < patience.rounds || isWhole) && addCuts(point))
                continue;
            const bool boundLags = roundedUp(proof.estimate - patience.progress) > roundedUp(proof.bound);
            if (!boundLags || patience.extraSolves-- <= 0)
                return proof;
        }
    }

    void split(const Node& node, const Proof& proof) {
        const Branch branch = brancher_.choose(proof, board_.cutoff());
        if (branch.column < 0) {
            std::vector<double> fixed(model_.cells);
            for (Cell cell = 0; cell < model_.cells; ++cell)
                fixed[cell] = lp_.column(cell).lower;
            board_.offer(cellsOf(fixed, model_.cells));
            return;
        }
        if (!node.fork)
            fixings_.clear(); // the root's hold everywhere
        const auto fork = std::make_shared<const Fork>(Fork{fixings_, lp_.bookmark(), branch, proof.estimate});
        for (const int side : {0, 1})
            if (!hopeless(branch.bounds[side]))
                open_.push({std::max(node.bound, roundedUp(branch.bounds[side])), ++nodes_, fork, side});
        if (fork.use_count() > 1)
            budget_.hold(fork->bytes());
    }

    const Instance& instance_;
    const LinearModel& model_;
    const Search& search_;
    Board& board_;
    Budget& budget_;
    Relaxation lp_;
    Brancher brancher_;
    Random random_;
    std::priority_queue<Node> open_;
    std::vector<Fixing> fixings_;
    std::int64_t nodes_ = 0;
};

} // namespace

void branchAndCut(const Instance& instance, const LinearModel& model, const Search& search, Board& board,
                  Budget& budget) {
    Tree(instance, model, search, board, budget).run();
}

} // namespace midrib::ilp
