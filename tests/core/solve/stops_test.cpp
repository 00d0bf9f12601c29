// Asks anything that the controls allow, stops the solver in mid-work, and checks what it returns.
#include "midrib/solve.hpp"

#include "model/random.hpp"
#include "shapes/generate.hpp"
#include "solve/engines.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <future>

namespace midrib {
namespace {

using Seconds = std::chrono::duration<double>;

/// A solve that is still running so long after its stop hangs. This is no test of speed.
constexpr Seconds patience{60};

/// Either end, or a value between them, with each order of magnitude as likely as any other.
double anywhereIn(Random& random, double least, double most) {
    const int end = random.below(12);
    return end == 0 ? least : end == 1 ? most : least * std::pow(most / least, random.fraction());
}

int wholeIn(Random& random, int least, int most) {
    return static_cast<int>(std::round(anywhereIn(random, 1, 1.0 + most - least))) + least - 1;
}

Problem anyLeaf(Random& random, int mostCells) {
    const int cells = random.below(4) == 0 ? wholeIn(random, 1, 50) : wholeIn(random, 50, mostCells);
    switch (random.below(8)) {
    case 0:
        return {test::randomLeaf(random.bits(), std::min(cells, 300)), 0};
    case 1: {
        const int columns = wholeIn(random, 1, cells);
        return generateGrid(columns, cells / columns);
    }
    case 2: {
        const int few = std::min(cells, 500);
        return generateGnm(few, wholeIn(random, few - 1, few * (few - 1) / 2), random.bits());
    }
    default:
        return generateLeaf({.shape = LeafShape(random.below(names<LeafShape>.size())),
                             .cells = std::max(cells, 10),
                             .petiole = random.below(2) == 0,
                             .lattice = Lattice(random.below(names<Lattice>.size())),
                             .seed = random.bits()});
    }
}

Problem anyQuestion(Random& random, int mostCells) {
    Problem problem = anyLeaf(random, mostCells);
    const int cells = problem.leaf.size();
    const auto extreme = [&] { return random.below(20) == 0; };
    problem.reach = extreme() ? INT32_MAX : wholeIn(random, 1, 20);
    Goal goal = usualGoal(GoalKind(random.below(goalTable.size())));
    if (const std::optional<GoalParameter>& setting = goal.info().parameter) {
        const int step = 1 + random.below(std::lround(setting->sliderMost / setting->step));
        goal.value = extreme()   ? setting->most
                     : extreme() ? setting->least
                                 : std::min(step * setting->step, setting->most);
    }
    setGoal(problem, goal);
    problem.variant = goal.fewestCells() ? Variant(random.below(names<Variant>.size())) : Variant::Rooted;
    if (random.below(3) == 0)
        problem.root = random.below(cells);
    for (std::vector<Cell>* pins : {&problem.required, &problem.forbidden})
        for (int count = random.below(4) == 0 ? wholeIn(random, 1, 1 + cells / 4) : 0; count > 0; --count)
            pins->push_back(random.below(cells));
    std::erase_if(problem.forbidden,
                  [&](Cell cell) { return cell == problem.root || std::ranges::count(problem.required, cell) > 0; });
    return problem;
}

Options anySearch(Random& random, const Problem& problem) {
    Options options{.threads = wholeIn(random, 1, 8), .seed = random.bits()};
    do
        options.method = random.below(3) == 0 ? Method::Auto : Method(random.below(engines.size()));
    while (!engineOf(options.method).takes(goalOf(problem)));
    for (const ThesisRows& rows : thesisRows)
        options.*rows.chosen =
            engineOf(options.method).takesThesisRows && problem.variant == Variant::Rooted && random.below(4) == 0;
    if (random.below(8) == 0)
        options.memoryLimitMb = wholeIn(random, 1, 100);
    return options;
}

/// Ends the work by its time limit or by its token.
Result stoppedAfter(Seconds wait, bool byToken, Options options,
                    const std::function<Result(const Options&, std::stop_token)>& work, const std::string& asked) {
    if (!byToken)
        options.timeLimit = wait.count();
    std::stop_source stop;
    std::future<Result> result = std::async(std::launch::async, work, options, stop.get_token());
    if (result.wait_for(wait) == std::future_status::timeout && byToken)
        stop.request_stop();
    if (result.wait_for(patience) == std::future_status::timeout) {
        std::cerr << "The solver hangs on " << asked << std::endl;
        std::abort();
    }
    return result.get();
}

/// Returns whether the solver was stopped before it had finished.
bool stopsAndAnswersTruly(std::uint64_t seed, int mostCells, Seconds longest) {
    Random random(seed);
    const Problem problem = anyQuestion(random, mostCells);
    const Options options = anySearch(random, problem);
    const Seconds wait = longest * anywhereIn(random, 0.01, 1);
    const std::string asked = "seed " + std::to_string(seed) + ": " + std::to_string(problem.leaf.size()) +
                              " cells, k = " + std::to_string(problem.reach) + goalOf(problem).setting(", ") + ", " +
                              nameOf(problem.variant) + ", " + nameOf(options.method);
    SCOPED_TRACE(asked);
    const bool byToken = random.below(2) == 0;
    const Result result = stoppedAfter(
        wait, byToken, options,
        [&](const Options& limited, std::stop_token stop) { return solve(problem, limited, {}, std::move(stop)); },
        asked);

    const Result rival = solve(problem, {.method = Method::Heuristic, .timeLimit = wait.count() / 4});
    EXPECT_EQ(result.vein.empty(), result.status == Status::Infeasible);
    EXPECT_EQ(result.vein.empty(), rival.vein.empty());
    if (result.vein.empty())
        return false;
    EXPECT_TRUE(verify(problem, result.vein).valid());
    EXPECT_LE(result.lowerBound, std::min(std::ssize(result.vein), std::ssize(rival.vein)));
    EXPECT_LE(rival.lowerBound, std::ssize(result.vein));
    EXPECT_EQ(result.status == Status::Optimal,
              goalOf(problem).info().provable && result.lowerBound == std::ssize(result.vein));
    if (random.below(5) == 0) {
        const auto another = [&](const Options& limited, std::stop_token stop) {
            return findAnother(problem, {result.vein}, limited, std::move(stop));
        };
        const Result other = stoppedAfter(wait, byToken, options, another, asked + ", another vein");
        EXPECT_TRUE(other.vein.empty() || (other.vein != result.vein && verify(problem, other.vein).valid()));
    }
    return result.stoppedBy == StopReason::TimeLimit || result.stoppedBy == StopReason::Interrupted;
}

TEST(Stops, EndAnySearchWithATrueAnswer) {
    int stopped = 0;
    for (int seed = 0; seed < 150; ++seed)
        stopped += stopsAndAnswersTruly(seed, 2000, Seconds(0.3)) ? 1 : 0;
    EXPECT_GT(stopped, 10);
}

TEST(Stops, EndASearchAtTheLongestDetourOfTheSlider) {
    Problem problem = generateLeaf({.cells = 400});
    problem.detour = static_cast<int>(usualGoal(GoalKind::DirectPaths).info().parameter->sliderMost);
    const auto work = [&](const Options& options, const std::stop_token& stop) {
        return solve(problem, options, {}, stop);
    };
    const Result result = stoppedAfter(Seconds(2), true, {.method = Method::Arborescence}, work, "a long detour");
    EXPECT_TRUE(verify(problem, result.vein).valid());
}

// Run it with --gtest_also_run_disabled_tests after a change to an engine.
TEST(Stops, DISABLED_EndLongerSearchesOnLargerLeavesForTwentyMinutes) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::minutes(20);
    std::uint64_t seed = 1000;
    while (std::chrono::steady_clock::now() < end)
        stopsAndAnswersTruly(seed++, 20'000, Seconds(4));
    std::cout << seed - 1000 << " questions were asked.\n";
}

} // namespace
} // namespace midrib
