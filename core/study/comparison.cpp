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

// With fewer whole areoles, their mean says little, and the leaf's veins are no net.
constexpr std::size_t fewestAreoles = 5;
// Rough figures for solved nets: closing a loop takes so many more cells for each link of the reach, and a patch has
// this share of the cells that it may have. They set how well the length and the mean area match.
constexpr double cellsPerLoopAndLink = 1.1;
constexpr double fillOfPatches = 0.95;

/// A vein supplies a band of 2k + 1 rows of cells. This is its width, in cells.
double bandOf(const Problem& problem) {
    const Lattice lattice = problem.leaf.lattice;
    return (2.0 * problem.reach + 1) *
           (lattice == Lattice::Square4 || lattice == Lattice::Square8 ? 1 : std::sqrt(3.0) / 2);
}

/// So many cells make the fewest vein cells as long as these veins, if each is one cell width long.
double matchingCells(const Problem& problem, const Venation& veins) {
    return (2.0 * problem.reach + 1) * bandOf(problem) * veins.measures.length * veins.lengthPerArea().value_or(0);
}

/// Asks for areoles of the real ones' mean size, on cells at which such a net is about as long as the real one.
std::optional<VeinComparison::Solved> matchedToAreoles(const Problem& problem, const std::optional<Venation>& real,
                                                       const std::stop_token& stop) {
    if (!real || real->measures.areoles.size() < fewestAreoles || !real->measures.bladeArea)
        return std::nullopt;
    double area = 0;
    for (const Areole& areole : real->measures.areoles)
        area += areole.area / static_cast<double>(real->measures.areoles.size());
    const double perLoop = cellsPerLoopAndLink * problem.reach;
    VeinComparison::Solved solved;
    if (!specimenOf(problem.leaf).blade.empty() && problem.required.empty() && problem.forbidden.empty()) {
        // For cells of width w, the length per area is 1 / (band · w) + perLoop · w / area.
        const double loops = 4 * perLoop / (bandOf(problem) * area * std::pow(real->lengthPerArea().value(), 2));
        const double finer = (1 + std::sqrt(std::max(0.0, 1 - loops))) / 2;
        const double cells = std::clamp(matchingCells(problem, *real) * finer * finer, 1.0, 1.0 * maxCells);
        solved.refilled = filledAgain(problem, {static_cast<int>(cells), problem.leaf.lattice}, stop);
    }
    const double cells = (solved.refilled ? *solved.refilled : problem).leaf.size() * area / *real->measures.bladeArea;
    const double mesophyll = cells * (1 - 1 / (2.0 * problem.reach + 1)) - perLoop;
    solved.run = {.reach = problem.reach,
                  .goal = {GoalKind::SmallAreoles, std::max(1.0, std::round(mesophyll / fillOfPatches))}};
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(solved));
}

} // namespace

std::optional<RealVeins> compareRealVeins(const Problem& problem, std::span<const Cell> solved, const Options& options,
                                          const std::stop_token& stop, std::vector<Cell> drawn) {
    constexpr double longestSearch = 10;
    const bool traced = problem.leaf.specimen && problem.leaf.specimen->traced();
    const TracedCells real = traced ? tracedCells(problem.leaf) : TracedCells{std::move(drawn)};
    RealVeins veins{.cells = real.cells, .drawn = !traced};
    if (veins.cells.empty())
        return std::nullopt;
    veins.likeness = likenessOf(problem, real, solved);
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
        const bool other = info.kind != own.kind;
        std::optional<VeinComparison::Solved> solved =
            other && comparison.real.likeness.ofVeinlets ? std::nullopt
            : other && info.kind == GoalKind::SmallAreoles
                ? matchedToAreoles(comparison.problem, comparison.real.venation, stop)
                : VeinComparison::Solved{
                      {.reach = comparison.problem.reach, .goal = other ? usualGoal(info.kind) : own}};
        if (!solved || (other && comparison.problem.variant != Variant::Rooted))
            continue;
        const Problem asked = comparison.problemOf(*solved);
        solved->run.result = other ? solve(asked, each, {}, stop) : *request.known;
        solved->venation = solvedVenation(asked, solved->run.result.vein);
        if (const std::optional<Venation>& target = comparison.real.venation; solved->venation && target)
            solved->distance = meanDistance(*solved->venation, *target);
        if (info.kind == GoalKind::FewestCells)
            comparison.notes.emplace_back(oneOfManyVeins);
        if (solved->refilled)
            comparison.notes.emplace_back(matchedAreoles);
        comparison.solved.push_back(std::move(*solved));
    }
    if (comparison.real.likeness.ofVeinlets)
        comparison.notes = {veinletsText(comparison.real.likeness)};
    return comparison;
}

std::string veinletsText(const Likeness& likeness) {
    if (!likeness.ofVeinlets || !likeness.distance)
        return likeness.ofVeinlets ? "The real loops were kept, and need no veinlet at this reach." : "";
    const auto links = [](std::optional<double> value) { return formatNumber(std::round(100 * value.value()) / 100); };
    return "The real loops were kept. The added cells lie " + links(likeness.distance) +
           " links from the real veinlets, and cells as far from the loops " + links(likeness.chanceDistance) + ".";
}

void matchCells(LeafFile& file, const std::stop_token& stop) {
    Problem& problem = file.problem;
    const std::optional<Venation> traced = tracedVenation(problem);
    if (!traced)
        throw InvalidProblem("The leaf has no traced veins to match its cells to.");
    if (problem.leaf.specimen.value().blade.empty())
        throw InvalidProblem(
            "The leaf's cells are its own, and were not filled into a blade, so they can't be matched.");
    const double cells = std::round(matchingCells(problem, *traced));
    if (!problem.required.empty() || !problem.forbidden.empty())
        file.warnings.emplace_back("The required and forbidden cells went with the old cells.");
    problem =
        filledAgain(problem, {static_cast<int>(std::clamp(cells, 1.0, 1.0 * maxCells)), problem.leaf.lattice}, stop);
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
