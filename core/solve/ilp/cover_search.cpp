#include "solve/ilp/cover_search.hpp"

#include "solve/ilp/cover.hpp"
#include "solve/ilp/relaxation.hpp"
#include "solve/ilp/rounding.hpp"
#include "solve/shared_work.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace midrib::ilp {
namespace {

using Subtree = std::vector<Cover::Decision>;

/// One thread's search.
class CoverSearch {
public:
    CoverSearch(const Instance& instance, const std::vector<Target>& targets, std::uint64_t seed, Board& board,
                const Budget& budget)
        : instance_(instance), board_(board), budget_(budget), cover_(instance, targets), random_(seed),
          point_(instance.size()) {
        // Uneven costs keep the simplex method from circling on a lattice.
        for (Cell cell = 0; cell < instance.size(); ++cell)
            costs_.push_back(static_cast<float>(1 - 1e-4 * random_.fraction()));
        budget_.hold(static_cast<std::int64_t>(2 * sizeof(float) * targets.size()) * instance.size());
    }

    double rootBound() {
        Tableau root = cover_.tableau(costs_);
        solve(root);
        return cover_.bound(root, reducedCosts_);
    }

    /// Offers a vein of fewer than `size` cells if the subtree has one, unless it gives that part away.
    void search(const Subtree& subtree, int size, SharedWork<Subtree>& work) {
        size_ = size;
        work_ = &work;
        Tableau none;
        for (const auto [cell, value] : subtree)
            cover_.decide(cell, value, none);
        levels_.resize(std::max<std::size_t>(levels_.size(), 1));
        levels_.front() = cover_.tableau(costs_);
        explore(0);
        cover_.undoTo(start_);
    }

    [[nodiscard]] std::int64_t nodes() const { return nodes_; }

private:
    [[nodiscard]] int cutoff() const { return std::min(size_, board_.cutoff()); }
    [[nodiscard]] bool hopeless(double bound) const { return roundedUp(bound) >= cutoff(); }
    [[nodiscard]] float limit() const { return static_cast<float>(cutoff()) - 0.995F; }

    Tableau::End solve(Tableau& tableau) {
        constexpr int pivotsPerPoll = 50;
        Tableau::End end = Tableau::End::Unfinished;
        for (int pivots = 0; end == Tableau::End::Unfinished && pivots < 10 * instance_.size();
             pivots += pivotsPerPoll) {
            budget_.poll();
            tableau.dropTargets(cover_.met());
            end = tableau.solve(limit(), pivotsPerPoll);
            budget_.spend(static_cast<Work>(tableau.bytes()));
        }
        return end;
    }

    // A tableau that its own prices don't bear out has gathered rounding errors, and is built anew.
    double provenBound(Tableau& tableau) {
        const bool solved = solve(tableau) == Tableau::End::Solved;
        const double bound = cover_.bound(tableau, reducedCosts_);
        if (hopeless(bound) || (solved && std::abs(bound - tableau.objective()) < 0.05))
            return bound;
        if (cover_.failed())
            return size_;
        tableau = cover_.tableau(costs_);
        solve(tableau);
        return cover_.bound(tableau, reducedCosts_);
    }

    void readPoint(const Tableau& tableau) {
        std::fill(point_.begin(), point_.end(), 0);
        for (const Tableau::Basic& basic : tableau.basics())
            if (basic.variable < instance_.size())
                point_[basic.variable] = basic.value;
        for (const Cell cell : cover_.chosen())
            point_[cell] = 1;
    }

    // Returns whether the node may still hold a vein that is wanted.
    bool tighten(Tableau& tableau) {
        constexpr int mostRounds = 8;
        for (int round = 0;; ++round) {
            const double bound = provenBound(tableau);
            if (hopeless(bound))
                return false;
            readPoint(tableau);
            const double slack = cutoff() - 1 - bound;
            for (Cell cell = 0; cell < instance_.size(); ++cell)
                if (reducedCosts_[cell] > std::max(slack, 0.0) && cover_.open(cell) &&
                    hopeless(bound + reducedCosts_[cell]))
                    cover_.decide(cell, 0, tableau);
            if (!instance_.connected || round == mostRounds || !cover_.addSeparators(point_, tableau))
                return true;
        }
    }

    // A cell that meets many targets and is well on its way to 1 moves the bound on both sides. −1 if none is open.
    [[nodiscard]] Cell branchingCell() const {
        Cell best = -1;
        double bestMerit = -1;
        for (Cell cell = 0; cell < instance_.size(); ++cell) {
            const double value = std::clamp(point_[cell], 0.0, 1.0);
            if (!cover_.open(cell) || (value == 0 && best >= 0))
                continue;
            if (const double merit = value * std::sqrt(1.001 - value) * (cover_.gain(cell) + 0.1); merit > bestMerit) {
                bestMerit = merit;
                best = cell;
            }
        }
        return best;
    }

    void exploreWith(Cell cell, std::size_t depth) {
        constexpr float worthSharing = 1.5F; // a smaller gap closes in less time than a new tableau takes
        if (work_->wanted() && limit() - levels_[depth].objective() > worthSharing) {
            Subtree subtree = cover_.decisions();
            subtree.push_back({cell, 1});
            work_->give(std::move(subtree));
            return;
        }
        if (depth + 1 == levels_.size())
            levels_.emplace_back();
        Tableau& child = levels_[depth + 1];
        const auto before = static_cast<std::int64_t>(child.bytes());
        child.copyFrom(levels_[depth]);
        budget_.hold(2 * std::max<std::int64_t>(static_cast<std::int64_t>(child.bytes()) - before, 0));
        const Cover::Mark mark = cover_.mark();
        cover_.decide(cell, 1, child);
        explore(depth + 1);
        cover_.undoTo(mark);
    }

    void explore(std::size_t depth) {
        while (!work_->failed() && tighten(levels_[depth])) {
            const Cell cell = branchingCell();
            if (cell < 0 || cover_.chosen().size() + 1 == static_cast<std::size_t>(cutoff()))
                board_.offer(cover_.chosen());
            if (cell < 0)
                return;
            if (++nodes_ < 100 || nodes_ % 128 == 0)
                board_.offer(roundToVein(instance_, point_, random_));
            exploreWith(cell, depth);
            cover_.decide(cell, 0, levels_[depth]);
        }
    }

    const Instance& instance_;
    Board& board_;
    Budget budget_;
    Cover cover_;
    Cover::Mark start_ = cover_.mark();
    Random random_;
    SharedWork<Subtree>* work_ = nullptr;
    int size_ = board_.cutoff();
    std::vector<float> costs_;
    std::vector<double> point_;
    std::vector<double> reducedCosts_;
    std::deque<Tableau> levels_; // one for each cell that branching has chosen
    std::int64_t nodes_ = 0;
};

} // namespace

double coverBound(const Instance& instance, const std::vector<Target>& targets, Board& board, Budget& budget) {
    const double bound = CoverSearch(instance, targets, 1, board, budget).rootBound();
    board.raiseBound(roundedUp(bound), Method::Arborescence);
    return bound;
}

// Each size is ruled out in turn. That takes little longer than the last alone, and gives a rising bound.
void searchCovers(const Instance& instance, const std::vector<Target>& targets, const Options& options, Board& board,
                  Budget& budget) {
    constexpr std::int64_t worthThreads = 200; // nodes so far
    const int threads = std::max(options.threads, 1);
    std::deque<CoverSearch> searches;
    for (int thread = 0; thread < threads; ++thread)
        searches.emplace_back(instance, targets, options.seed + thread, board, budget.share(threads));
    while (!board.done()) {
        const int size = board.bound() + 1;
        SharedWork<Subtree> work;
        work.run({}, searches.front().nodes() < worthThreads ? 1 : threads,
                 [&](int thread, const Subtree& subtree) { searches[thread].search(subtree, size, work); });
        board.raiseBound(size, Method::Arborescence);
    }
}

} // namespace midrib::ilp
