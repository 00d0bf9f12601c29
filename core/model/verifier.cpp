#include "model/verifier.hpp"

#include <algorithm>

namespace midrib {
namespace {

Cell checked(const Leaf& leaf, Cell cell) {
    if (cell < 0 || cell >= leaf.size())
        throw InvalidProblem("The leaf has no cell number " + std::to_string(cell) + ".");
    return cell;
}

std::vector<Cell> sortedSet(std::vector<Cell> cells) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    return cells;
}

} // namespace

Verifier::Verifier(const Problem& problem, bool withGoal)
    : problem_(&problem), linkedTo_(problem.leaf.size()), rule_(withGoal ? goalOf(problem).info().rule : std::nullopt) {
    for (const Link& link : problem.leaf.links) {
        linkedTo_[checked(problem.leaf, link.a)].push_back(link.b);
        linkedTo_[checked(problem.leaf, link.b)].push_back(link.a);
    }
}

Verdict Verifier::check(std::span<const Cell> vein) const {
    const Leaf& leaf = problem_->leaf;
    std::vector<bool> isVein(leaf.size());
    for (const Cell cell : vein)
        isVein[checked(leaf, cell)] = true;

    std::vector<Cell> missing = problem_->required;
    if (problem_->variant == Variant::Rooted && problem_->root)
        missing.push_back(*problem_->root);
    std::erase_if(missing, [&](Cell cell) { return isVein[checked(leaf, cell)]; });
    std::vector<Cell> forbidden = problem_->forbidden;
    std::erase_if(forbidden, [&](Cell cell) { return !isVein[checked(leaf, cell)]; });

    Verdict verdict{unsupplied(vein), loose(isVein), sortedSet(std::move(missing)), sortedSet(std::move(forbidden))};
    if (rule_)
        verdict.*rule_->list = rule_->offenders(*problem_, linkedTo_, isVein);
    return verdict;
}

std::vector<Cell> Verifier::unsupplied(std::span<const Cell> vein) const {
    std::vector<bool> supplied(linkedTo_.size());
    std::vector<Cell> rim(vein.begin(), vein.end());
    for (const Cell cell : vein)
        supplied[cell] = true;
    for (int step = 0; step < problem_->reach && !rim.empty(); ++step) {
        std::vector<Cell> nextRim;
        for (const Cell cell : rim)
            for (const Cell next : linkedTo_[cell])
                if (!supplied[next]) {
                    supplied[next] = true;
                    nextRim.push_back(next);
                }
        rim = std::move(nextRim);
    }

    std::vector<Cell> cells;
    for (Cell cell = 0; cell < problem_->leaf.size(); ++cell)
        if (!supplied[cell])
            cells.push_back(cell);
    return cells;
}

std::vector<Cell> Verifier::loose(const std::vector<bool>& isVein) const {
    if (problem_->variant == Variant::Plain)
        return {};
    const Cell root = problem_->variant == Variant::Rooted ? problem_->root.value_or(-1) : -1;

    std::vector<bool> left = isVein;
    std::vector<Cell> cells;
    std::vector<Cell> main;
    bool mainHasRoot = false;
    for (Cell first = 0; first < problem_->leaf.size(); ++first) {
        if (!left[first])
            continue;
        left[first] = false;
        std::vector<Cell> piece{first};
        for (std::size_t at = 0; at < piece.size(); ++at)
            for (const Cell next : linkedTo_[piece[at]])
                if (left[next]) {
                    left[next] = false;
                    piece.push_back(next);
                }
        const bool hasRoot = std::find(piece.begin(), piece.end(), root) != piece.end();
        if (hasRoot || (!mainHasRoot && piece.size() > main.size())) {
            main.swap(piece);
            mainHasRoot = hasRoot;
        }
        cells.insert(cells.end(), piece.begin(), piece.end());
    }
    return sortedSet(std::move(cells));
}

Verdict verify(const Problem& problem, std::span<const Cell> vein) {
    return Verifier(problem).check(vein);
}

std::string describe(const Problem& problem, const Verdict& verdict) {
    const auto about = [&](const std::vector<Cell>& cells, const std::string& fault) {
        const std::string others = cells.size() > 1 ? " (and " + std::to_string(cells.size() - 1) + " more)" : "";
        return "Cell " + problem.leaf.ids[cells.front()] + others + " " + fault + ".";
    };
    if (!verdict.missing.empty())
        return about(verdict.missing, "must be vein, but is not");
    if (!verdict.forbidden.empty())
        return about(verdict.forbidden, "must never be vein, but is");
    if (!verdict.unsupplied.empty())
        return about(verdict.unsupplied, "has no vein within reach " + std::to_string(problem.reach));
    if (!verdict.loose.empty())
        return about(verdict.loose, "is not connected to the rest of the vein");
    if (const Goal goal = goalOf(problem); goal.info().rule && !(verdict.*goal.info().rule->list).empty())
        return about(verdict.*goal.info().rule->list, std::string(goal.info().rule->fault) + goal.valueText());
    return {};
}

} // namespace midrib
