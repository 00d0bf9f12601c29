#include "solve/start/greedy.hpp"

#include "solve/ground/mesophyll.hpp"
#include "solve/start/direct_paths.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <queue>
#include <tuple>

namespace midrib {
namespace {

// When the balls of all cells would hold more than this, the greedy vein's gains cost too much to count. It then grows
// along shortest paths alone, and is not trimmed.
constexpr std::size_t greedyBallWork = 60'000'000;
// The vein cells that trimming looks at for another way round a cell. A longer loop is left in.
constexpr std::size_t longestBypass = 400;
// A stop is looked for after so many cells of balls, about 10 ms. So a small leaf gets its full vein under any limit.
constexpr std::size_t ballWorkBetweenPolls = 1'000'000;

class Growth {
public:
    Growth(const Instance& instance, const ShouldStop& shouldStop)
        : instance_(instance), graph_(instance.graph), shouldStop_(shouldStop), balls_(graph_),
          isVein_(graph_.size(), 0), distance_(graph_.size(), instance.reach + 1), unsupplied_(graph_.size()) {
        if (instance.goal.detour())
            paths_.emplace(instance);
    }

    std::vector<Cell> grow(std::span<const Cell> start) {
        std::vector<char> wanted(graph_.size(), 0);
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            wanted[cell] = static_cast<char>(instance_.required(cell));
        for (Cell cell : start) {
            if (cell < 0 || cell >= graph_.size())
                continue;
            while (!instance_.standIn.empty() && instance_.standIn[cell] != cell)
                cell = instance_.standIn[cell];
            wanted[cell] = static_cast<char>(instance_.allowed(cell));
        }

        const Cell first = firstCell(wanted);
        const bool affordable = balls_.around(first, instance_.reach).size() * graph_.size() < greedyBallWork;
        if (paths_)
            joinDirectly(wanted);
        else if (instance_.connected)
            join(first, wanted);
        else
            for (Cell cell = 0; cell < graph_.size(); ++cell)
                if (wanted[cell] != 0)
                    add(cell);
        if (affordable)
            growByGain();
        growToFarthest();
        if (instance_.goal.areole())
            vein_ = withSmallAreoles(instance_, vein_);
        else if (affordable)
            trim();
        assert(isVeinOf(instance_, vein_));
        return vein_;
    }

private:
    Cell firstCell(const std::vector<char>& wanted) const {
        if (instance_.root)
            return *instance_.root;
        const auto rank = [&](Cell cell) {
            return std::tuple(instance_.allowed(cell), wanted[cell], graph_.degree(cell));
        };
        Cell best = 0;
        for (Cell cell = 1; cell < graph_.size(); ++cell)
            if (rank(cell) > rank(best))
                best = cell;
        return best;
    }

    void add(Cell cell) {
        if (isVein_[cell] != 0)
            return;
        isVein_[cell] = 1;
        vein_.push_back(cell);
        if (paths_)
            paths_->add(cell);
        lower(cell, 0);
        for (std::size_t at = 0; at < lowered_.size(); ++at)
            for (const Cell next : graph_.neighbours(lowered_[at]))
                lower(next, distance_[lowered_[at]] + 1);
        lowered_.clear();
    }

    void lower(Cell cell, int distance) {
        if (distance >= distance_[cell])
            return;
        unsupplied_ -= distance_[cell] > instance_.reach ? 1 : 0;
        distance_[cell] = distance;
        lowered_.push_back(cell);
    }

    // The tree of cheapest paths from `first` through allowed cells, where the `free` cells cost nothing.
    std::vector<Cell> cheapestParents(Cell first, const std::vector<char>& free) const {
        std::vector<Cell> parent(graph_.size(), -1);
        parent[first] = first;
        for (std::deque<Cell> queue{first}; !queue.empty();) {
            const Cell cell = queue.front();
            queue.pop_front();
            for (const Cell next : graph_.neighbours(cell))
                if (parent[next] < 0 && instance_.allowed(next)) {
                    parent[next] = cell;
                    free[next] != 0 ? queue.push_front(next) : queue.push_back(next);
                }
        }
        return parent;
    }

    void addPath(Cell cell, const std::vector<Cell>& parent) {
        for (; isVein_[cell] == 0; cell = instance_.connected ? parent[cell] : cell)
            add(cell);
    }

    void join(Cell first, const std::vector<char>& wanted) {
        add(first);
        const std::vector<Cell> parent = cheapestParents(first, wanted);
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (wanted[cell] != 0 && parent[cell] >= 0)
                addPath(cell, parent);
    }

    // The wanted cells that are in time for their detour keep their paths. The others get new ones, nearest first.
    void joinDirectly(const std::vector<char>& wanted) {
        std::vector<Cell> cells;
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (wanted[cell] != 0)
                cells.push_back(cell);
        std::ranges::stable_sort(cells, {}, [&](Cell cell) { return instance_.earliest[cell]; });
        for (const Cell cell : cells) {
            if (isVein_[cell] != 0)
                continue;
            std::size_t at = vein_.size();
            for (const Cell step :
                 paths_->pathTo(cell, [&](Cell near) { return wanted[near] != 0 ? 0 : distance_[near]; }))
                add(step);
            for (; at < vein_.size(); ++at)
                for (const Cell next : graph_.neighbours(vein_[at]))
                    if (wanted[next] != 0 && paths_->joinable(next))
                        add(next);
        }
    }

    std::span<const Cell> countedBall(Cell centre) {
        const auto ball = balls_.around(centre, instance_.reach);
        counted_ += ball.size();
        if (counted_ - polledAt_ > ballWorkBetweenPolls) {
            polledAt_ = counted_;
            stopped_ = stopped_ || (shouldStop_ && shouldStop_());
        }
        return ball;
    }

    // One ball says little about the others where some cells have very many links.
    [[nodiscard]] bool worthCounting() const { return unsupplied_ > 0 && !stopped_ && counted_ < 2 * greedyBallWork; }

    int gain(Cell cell) {
        const auto ball = countedBall(cell);
        return static_cast<int>(
            std::count_if(ball.begin(), ball.end(), [&](Cell near) { return distance_[near] > instance_.reach; }));
    }

    // Gains only fall, so a stale one in the queue is an upper limit. Ties go to the newest candidate, which keeps a
    // branch running straight.
    void growByGain() {
        std::priority_queue<std::tuple<int, int, Cell>> queue;
        std::vector<char> queued = isVein_;
        int age = 0;
        const auto consider = [&](Cell cell) {
            if (paths_ && !paths_->joinable(cell))
                return;
            if (queued[cell] == 0 && instance_.allowed(cell) && worthCounting())
                queue.emplace(gain(cell), ++age, cell);
            queued[cell] = 1;
        };
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (!instance_.connected || distance_[cell] == 1)
                consider(cell);
        while (worthCounting() && !queue.empty()) {
            const auto [stale, born, cell] = queue.top();
            queue.pop();
            if (const int now = gain(cell); now < stale) {
                queue.emplace(now, born, cell);
            } else if (now > 0) {
                add(cell);
                for (const Cell next : graph_.neighbours(cell))
                    consider(next);
            }
        }
    }

    // Supplies what is left, farthest cell first, each by the cell of its ball that is nearest to the vein.
    void growToFarthest() {
        if (unsupplied_ == 0)
            return;
        const std::vector<int> away = distancesFrom(graph_, vein_);
        const std::vector<Cell> parent = instance_.connected ? cheapestParents(vein_.front(), isVein_) : vein_;
        std::vector<Cell> dry;
        for (Cell cell = 0; cell < graph_.size(); ++cell)
            if (distance_[cell] > instance_.reach)
                dry.push_back(cell);
        std::stable_sort(dry.begin(), dry.end(), [&](Cell a, Cell b) { return away[a] > away[b]; });
        for (const Cell cell : dry) {
            if (distance_[cell] <= instance_.reach)
                continue;
            Cell best = -1;
            for (const Cell near : balls_.around(cell, instance_.reach))
                if (instance_.allowed(near) && (!instance_.connected || parent[near] >= 0) &&
                    (best < 0 || away[near] <= away[best]))
                    best = near;
            const auto rank = [&](Cell near) {
                return distance_[near] > instance_.reach ? away[near] : std::min(away[near], distance_[near]);
            };
            if (paths_)
                std::ranges::for_each(paths_->pathTo(best, rank), [&](Cell step) { add(step); });
            else
                addPath(best, parent);
        }
    }

    // Whether the vein cells beside `cell` stay joined without it, as far as a short search can tell.
    bool bypassed(Cell cell) {
        std::vector<Cell> ends;
        for (const Cell next : graph_.neighbours(cell))
            if (isVein_[next] != 0)
                ends.push_back(next);
        if (ends.size() <= 1)
            return true;
        std::vector<Cell> reached{cell, ends.front()};
        isVein_[cell] = isVein_[ends.front()] = 0;
        for (std::size_t at = 1; at < std::min(reached.size(), longestBypass); ++at)
            for (const Cell next : graph_.neighbours(reached[at]))
                if (isVein_[next] != 0) {
                    isVein_[next] = 0;
                    reached.push_back(next);
                }
        const bool joined = std::all_of(ends.begin(), ends.end(), [&](Cell end) { return isVein_[end] == 0; });
        for (const Cell seen : reached)
            isVein_[seen] = 1;
        return joined;
    }

    void trim() {
        std::vector<int> suppliers(graph_.size(), 0);
        for (std::size_t at = 0; at < vein_.size() && !stopped_; ++at)
            for (const Cell near : countedBall(vein_[at]))
                ++suppliers[near];
        for (std::vector<Cell> todo = vein_; !todo.empty() && !stopped_;) {
            const Cell cell = todo.back();
            todo.pop_back();
            if (isVein_[cell] == 0 || instance_.required(cell))
                continue;
            const auto ball = countedBall(cell);
            if (std::any_of(ball.begin(), ball.end(), [&](Cell near) { return suppliers[near] == 1; }) ||
                (paths_ ? !paths_->removeIfSpare(cell) : instance_.connected && !bypassed(cell)))
                continue;
            isVein_[cell] = 0;
            for (const Cell near : ball)
                --suppliers[near];
            todo.insert(todo.end(), graph_.neighbours(cell).begin(), graph_.neighbours(cell).end());
        }
        std::erase_if(vein_, [&](Cell cell) { return isVein_[cell] == 0; });
    }

    const Instance& instance_;
    const Graph& graph_;
    const ShouldStop& shouldStop_;
    BallFinder balls_;
    std::optional<DirectPaths> paths_;
    std::vector<Cell> vein_;
    std::vector<char> isVein_;
    std::vector<int> distance_; // to the vein, up to reach + 1
    std::vector<Cell> lowered_;
    int unsupplied_;
    std::size_t counted_ = 0; // cells of balls
    std::size_t polledAt_ = 0;
    bool stopped_ = false;
};

} // namespace

std::vector<Cell> greedyVein(const Instance& instance, std::span<const Cell> start, const ShouldStop& shouldStop) {
    return Growth(instance, shouldStop).grow(start);
}

} // namespace midrib
