#include "study/comparison.hpp"

#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "shapes/specimen.hpp"

namespace midrib {
namespace {

/// A search with the same threads, seed and memory, by the automatic method.
Options withLimitsOf(const Options& options, double seconds) {
    return {
        .timeLimit = seconds, .memoryLimitMb = options.memoryLimitMb, .threads = options.threads, .seed = options.seed};
}

} // namespace

std::optional<RealVeins> compareRealVeins(const Problem& problem, std::span<const Cell> solved, const Options& options,
                                          const std::stop_token& stop, std::vector<Cell> drawn) {
    constexpr double longestSearch = 10;
    const bool traced = problem.leaf.specimen && problem.leaf.specimen->traced();
    RealVeins veins{.cells = traced ? tracedCells(problem.leaf).cells : std::move(drawn), .drawn = !traced};
    if (veins.cells.empty())
        return std::nullopt;
    veins.likeness = likenessOf(problem, veins.cells, solved);
    veins.venation = traced ? tracedVenation(problem) : solvedVenation(problem, veins.cells);
    if (veins.likeness.reach && (problem.root || problem.variant != Variant::Rooted))
        veins.fewest =
            solve({problem.leaf, problem.root, std::max(1, *veins.likeness.reach), problem.variant},
                  withLimitsOf(options, std::min(options.timeLimit.value_or(longestSearch), longestSearch)), {}, stop);
    return veins;
}

VeinComparison compareWithGoals(ComparisonRequest request, const Options& options, const std::stop_token& stop,
                                const std::function<void(double)>& onProgress) {
    const Options each = withLimitsOf(options, options.timeLimit.value_or(usualGoalSearch));
    if (!request.known)
        request.known = solve(request.problem, each, {}, stop);
    if (!request.real)
        request.real =
            compareRealVeins(request.problem, request.known->vein,
                             withLimitsOf(each, *each.timeLimit / goalTable.size()), stop, std::move(request.drawn));
    if (!request.real)
        throw InvalidProblem("The leaf has no real veins to compare.");
    VeinComparison comparison{std::move(request.name), std::move(request.problem), std::move(*request.real)};
    const Goal own = goalOf(comparison.problem);
    for (double done = 0; const GoalInfo& info : goalTable) {
        if (onProgress)
            onProgress(done++ / goalTable.size());
        ComparedRun run{.reach = comparison.problem.reach, .goal = info.kind == own.kind ? own : usualGoal(info.kind)};
        const Problem asked = run.askedOf(comparison.problem);
        if (!goalFault(asked).empty())
            continue;
        run.result = run.goal == own ? *request.known : solve(asked, each, {}, stop);
        std::optional<Venation> venation = solvedVenation(asked, run.result.vein);
        const std::optional<Venation>& target = comparison.real.venation;
        const std::optional<double> distance = venation && target ? meanDistance(*venation, *target) : std::nullopt;
        comparison.solved.push_back({std::move(run), std::move(venation), distance});
    }
    return comparison;
}

void matchCells(LeafFile& file, const std::stop_token& stop) {
    Problem& problem = file.problem;
    const std::optional<Venation> traced = tracedVenation(problem);
    if (!traced)
        throw InvalidProblem("The leaf has no traced veins to match its cells to.");
    if (problem.leaf.specimen.value().blade.empty())
        throw InvalidProblem(
            "The leaf's cells are its own, and were not filled into a blade, so they can't be matched.");
    // A vein supplies a band of 2k + 1 rows of cells, and each of its cells is one cell width long.
    const Lattice lattice = problem.leaf.lattice;
    const double rowHeight = lattice == Lattice::Square4 || lattice == Lattice::Square8 ? 1 : std::sqrt(3.0) / 2;
    const double rows = 2.0 * problem.reach + 1;
    const double cells =
        std::round(rows * rows * rowHeight * traced->measures.length * traced->lengthPerArea().value_or(0));
    if (!problem.required.empty() || !problem.forbidden.empty())
        file.warnings.emplace_back("The required and forbidden cells went with the old cells.");
    problem = filledAgain(problem, {static_cast<int>(std::clamp(cells, 1.0, 1.0 * maxCells)), lattice}, stop);
    file.result.reset();
    file.solved.reset();
    file.history.clear();
    const std::string filled = "Filled again with " + counted(problem.leaf.size(), "cell");
    const std::string vein = "a vein at k = " + std::to_string(problem.reach);
    if (cells > maxCells)
        file.warnings.push_back(filled + ", which is the limit. That is too few to match the traced veins: " + vein +
                                " is about " + formatNumber(std::ceil(100 * (1 - std::sqrt(maxCells / cells)))) +
                                " % shorter than they are." +
                                (problem.reach > 1 ? " A smaller reach needs fewer cells." : ""));
    else
        file.notes.push_back(filled + ", so that " + vein + " is about as long as the traced ones.");
}

} // namespace midrib
