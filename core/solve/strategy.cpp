#include "solve/strategy.hpp"

#include "solve/bitset/engine.hpp"
#include "solve/heuristic/greedy.hpp"
#include "solve/ilp/engines.hpp"
#include "solve/toolkit.hpp"

namespace midrib {
namespace {

class Strategy {
public:
    Strategy(const Instance& instance, const Options& options, Board& board)
        : instance_(instance), options_(options), board_(board), tools_(instance, options, board),
          team_(options.threads) {}

    void sweep() {
        if (!tools_.sweepUpTo(SIZE_MAX, team_, board_.memoryLimit()) && !tools_.width())
            board_.giveUp(StopReason::TooWide);
    }

    void bitset() {
        if (!fitsBitset())
            return board_.giveUp(StopReason::TooWide);
        improveUpTo(0, team_);
        bitset::run(*tools_.cover(), board_, team_);
    }

    void arborescence() {
        improveUpTo(1, team_);
        runArborescence(instance_, options_, board_);
    }

    void heuristic() { improveUpTo(INT32_MAX, team_); }

    void automatic() {
        if (tools_.width() && tools_.regular())
            sweep();
        else if (fitsBitset() && !tools_.flat())
            bitset();
        else if (instance_.size() < 500)
            arborescence();
        else
            heuristic();
    }

private:
    [[nodiscard]] bool fitsBitset() const { return tools_.cover() != nullptr && instance_.size() <= bitset::maxCells; }

    bool improveUpTo(int level, Team& team) {
        while (tools_.level() <= level)
            if (!tools_.improve(team))
                return false;
        return true;
    }

    const Instance& instance_;
    const Options& options_;
    Board& board_;
    Toolkit tools_;
    Team team_;
};

} // namespace

void runMethod(const Instance& instance, const Options& options, Board& board) {
    if (!options.start.empty())
        board.offer(greedyVein(instance, options.start));
    board.offer(greedyVein(instance));
    switch (options.method) {
    case Method::Separator:
        return runSeparator(instance, options, board);
    case Method::Mtz:
        return runMtz(instance, options, board);
    case Method::Sweep:
        return Strategy(instance, options, board).sweep();
    case Method::Arborescence:
        return Strategy(instance, options, board).arborescence();
    case Method::Bitset:
        return Strategy(instance, options, board).bitset();
    case Method::Heuristic:
        return Strategy(instance, options, board).heuristic();
    case Method::Auto:
        return Strategy(instance, options, board).automatic();
    }
}

} // namespace midrib
