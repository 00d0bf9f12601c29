#include "solve/strategy/turns.hpp"

#include "solve/heuristic/improver.hpp"
#include "solve/start/greedy.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <latch>
#include <map>

namespace midrib {
namespace {

constexpr Work roundOfWork = 1'000'000;

/// Stands still, counts its rounds, and ends the solve after so many.
class Counted : public Rounds {
public:
    Counted(Board& board, Standing standing, int& rounds, int most)
        : board_(board), standing_(standing), rounds_(rounds), most_(most) {}

    bool round(ThreadPool&, std::size_t) override {
        if (++rounds_ == most_)
            board_.abandon();
        return true;
    }
    [[nodiscard]] std::string_view name() const override { return "counted"; }
    [[nodiscard]] Work work() const override { return rounds_ * roundOfWork; }
    [[nodiscard]] Standing standing() const override { return standing_; }

private:
    Board& board_;
    Standing standing_;
    int& rounds_;
    int most_;
};

struct Shares {
    int ofOther = 0;
    Work ofHeuristics = 0;
};

/// What the others get during 200 rounds of a leading engine, with a gap of so many cells. The other engine's
/// bound is counted from the leader's.
Shares sharesBeside(Standing other, int gap) {
    const Problem problem{test::gridLeaf(Lattice::Square4, 10, 10), 0, 1};
    const Instance instance = prepare(problem).instance;
    Board unused(problem, {});
    Groundwork ground(instance, unused);
    Board board(problem, {});
    board.offer(solve(problem).vein);
    board.raiseBound(board.cutoff() - gap, Method::Sweep);
    Improver improver(ground, board, 1);
    ThreadPool pool(1);
    Turns turns(board, pool, SIZE_MAX);
    const double lead = board.bound() - 0.5;
    other.bound += lead;
    int leading = 0;
    Shares shares;
    turns.add(std::make_unique<Counted>(board, Standing{lead}, leading, 200));
    turns.add(std::make_unique<Counted>(board, other, shares.ofOther, INT32_MAX));
    turns.add(improver);
    turns.prove();
    shares.ofHeuristics = improver.work() / roundOfWork;
    return shares;
}

TEST(Turns, GoToTheEngineThatLeadsButLeaveNoneIdle) {
    EXPECT_NEAR(sharesBeside({0}, 1).ofOther, 200, 2);
    EXPECT_NEAR(sharesBeside({-15, true}, 1).ofOther, 200, 2);
    const int behind = sharesBeside({-1}, 1).ofOther;
    const int farBehind = sharesBeside({-15}, 1).ofOther;
    EXPECT_LT(behind, 100);
    EXPECT_LT(farBehind, behind);
    EXPECT_GT(farBehind, 3);
}

TEST(Turns, GoToTheHeuristicsWhereAProofIsOutOfReach) {
    EXPECT_LT(sharesBeside({-15}, 1).ofHeuristics, 50);
    EXPECT_GT(sharesBeside({-15}, 15).ofHeuristics, 400);
}

/// Runs a function as its round.
class Scripted : public Rounds {
public:
    Scripted(std::string_view name, Standing standing, bool runsAside, std::function<bool(ThreadPool&)> round)
        : name_(name), standing_(standing), runsAside_(runsAside), round_(std::move(round)) {}

    bool round(ThreadPool& pool, std::size_t) override {
        work_ += roundOfWork;
        return round_(pool);
    }
    [[nodiscard]] std::string_view name() const override { return name_; }
    [[nodiscard]] Work work() const override { return work_; }
    [[nodiscard]] Standing standing() const override { return standing_; }
    [[nodiscard]] bool runsAside() const override { return runsAside_; }

private:
    std::string_view name_;
    Standing standing_;
    bool runsAside_;
    std::function<bool(ThreadPool&)> round_;
    std::atomic<Work> work_ = 0;
};

/// Five threads, and heuristics that work for a board of their own.
struct TurnsAside : testing::Test {
    TurnsAside() { board.offer(greedyVein(instance, {})); }

    const Problem problem{test::gridLeaf(Lattice::Square4, 10, 10), 0, 1};
    const Instance instance = prepare(problem).instance;
    Board unused{problem, {}};
    Groundwork ground{instance, unused};
    Improver improver{ground, unused, 1};
    Board board{problem, {}};
    ThreadPool pool{5};
};

// Each of the two waits for the other within its round, which can end only if they run at once.
TEST_F(TurnsAside, RunARisingLpBesideAnotherEngineAndBookEachItsOwnBounds) {
    std::latch met(2);
    std::latch raised(1);
    const auto raise = [&](ThreadPool& own, int bound) {
        std::latch all(own.size());
        own.run(own.size(), [&](int, int member) {
            all.arrive_and_wait();
            if (member == 1)
                board.raiseBound(bound, Method::Sweep);
        });
    };
    Turns turns(board, pool, SIZE_MAX);
    turns.add(std::make_unique<Scripted>("lp", Standing{.rising = true}, true, [&](ThreadPool& own) {
        EXPECT_EQ(own.size(), 2);
        met.arrive_and_wait();
        raise(own, 2);
        raised.count_down();
        return false;
    }));
    turns.add(std::make_unique<Scripted>("other", Standing{}, false, [&](ThreadPool& own) {
        EXPECT_EQ(own.size(), 3);
        met.arrive_and_wait();
        raised.wait();
        raise(own, 3);
        return false;
    }));
    turns.add(improver);
    turns.prove();
    std::map<std::string, std::optional<int>> bounds;
    for (const PartStatistics& part : board.ledger().parts())
        bounds[part.part] = part.lastBound;
    EXPECT_EQ(bounds["lp"], 2);
    EXPECT_EQ(bounds["other"], 3);
}

TEST_F(TurnsAside, PassOnWhatEitherEngineThrows) {
    for (const bool asideThrows : {true, false}) {
        const auto round = [](bool throws) {
            return [throws](ThreadPool&) { return throws ? throw std::logic_error("thrown") : true; };
        };
        Turns turns(board, pool, SIZE_MAX);
        turns.add(std::make_unique<Scripted>("lp", Standing{.rising = true}, true, round(asideThrows)));
        turns.add(std::make_unique<Scripted>("other", Standing{}, false, round(!asideThrows)));
        turns.add(improver);
        EXPECT_THROW(turns.prove(), std::logic_error);
    }
}

// No exact engine has the memory to start, and the heuristics soon have nothing more to find.
TEST(Turns, GoOnToTheTimeLimitWhileAGapRemains) {
    const Problem problem{test::gridLeaf(Lattice::Square4, 40, 40), 0, 1};
    const Result result = solve(problem, {.timeLimit = 1, .memoryLimitMb = 1});
    EXPECT_EQ(result.stoppedBy, StopReason::TimeLimit);
}

} // namespace
} // namespace midrib
