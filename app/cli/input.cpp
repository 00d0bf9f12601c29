#include "cli/input.hpp"

#include "io/text/text.hpp"
#include "model/pieces.hpp"
#include "study/comparison.hpp"
#include "study/traced_veins.hpp"
#include "traits/results.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::cli {
namespace {

void sortUnique(std::vector<Cell>& cells) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
}

void pin(std::vector<Cell>& cells, const std::vector<Cell>& more) {
    if (more.empty())
        return;
    cells.insert(cells.end(), more.begin(), more.end());
    sortUnique(cells);
}

void ask(Problem& problem, const Input& input) {
    const Question& question = input.question;
    problem.reach = question.reach.value_or(problem.reach);
    problem.variant = question.variant.value_or(problem.variant);
    setGoal(problem, question.goal.value_or(goalOf(problem)));
    if (question.keepsTraced || question.keepsLoops) {
        const TracedCells traced = tracedCells(problem.leaf);
        const std::vector<Cell>& kept = question.keepsTraced ? traced.cells : traced.loops;
        if (kept.empty())
            throw BadCall(input.path.string() + (question.keepsTraced ? ": --keep-traced" : ": --keep-loops") +
                          (traced.cells.empty() ? " needs traced veins. Give them with --traced FILE."
                                                : " finds nothing to keep, as all traced veins end freely."));
        keepCellsAsVein(problem, kept);
    }
    if (!question.root && question.required.empty() && question.forbidden.empty())
        return;
    const CellFinder finder(problem.leaf, input.path);
    if (question.root)
        problem.root = finder.find(*question.root, "--root");
    pin(problem.required, finder.findAll(question.required, "--require"));
    pin(problem.forbidden, finder.findAll(question.forbidden, "--forbid"));
}

auto questionOf(const Problem& problem) {
    return std::tuple(problem.root, problem.reach, problem.variant, problem.required, problem.forbidden,
                      goalOf(problem));
}

void dropIslands(LeafFile& file) {
    const std::vector<Cell> kept = rootPiece(file.problem);
    const auto dropped = file.problem.leaf.size() - std::ssize(kept);
    if (dropped == 0)
        return;
    file.notes.push_back("Left out " + counted(dropped, "cell") + " apart from the " +
                         (file.problem.root ? "root's" : "largest") + " piece.");
    if (file.result) {
        std::vector<Cell> vein;
        for (const Cell cell : file.result->vein)
            if (const auto place = std::lower_bound(kept.begin(), kept.end(), cell);
                place != kept.end() && *place == cell)
                vein.push_back(static_cast<Cell>(place - kept.begin()));
        file.result = Result{.status = Status::Feasible, .vein = std::move(vein)};
    }
    file.problem = keepCells(std::move(file.problem), kept);
}

// A saved bound says nothing about another question, but the saved vein may still answer it.
void reviseResult(LeafFile& file, bool mustBeValid) {
    file.history.clear();
    file.solved.reset();
    if (!file.result)
        return;
    if (!mustBeValid || (!file.result->vein.empty() && verify(file.problem, file.result->vein).valid()))
        file.result = withVein(file.problem, {}, std::move(file.result->vein));
    else
        file.result.reset();
}

// "none" stands for the fewest cells.
Goal parseGoal(const GoalInfo& info, std::string_view text) {
    const GoalParameter& parameter = *info.parameter;
    if (text == "none")
        return {};
    if (parameter.whole())
        return {info.kind,
                static_cast<double>(wholeNumber(text, std::llround(parameter.least), std::llround(parameter.most)))};
    const std::optional<double> value = parseNumber(text);
    if (!value || !parameter.admits(*value))
        throw BadCall(inQuotes(text) + " is not a number " + std::string(parameter.range) + ".");
    return {info.kind, *value};
}

std::string flagOf(const GoalInfo& info) {
    return "--" + std::string(info.parameter->key);
}

std::string helpOf(const GoalInfo& info) {
    return std::string(info.title) + ": " + std::string(info.parameter->help);
}

} // namespace

void declareFile(Command& command, Input& input, const std::string& name) {
    command.text({name, "", "A leaf, a graph file, a label image, or a photo or an outline of a leaf", true},
                 input.path);
}

void declareReach(Command& command, Question& question) {
    command.group("The question");
    command.whole({"-k,--reach", "K", "No cell is more than K links from a vein cell (default: the file's, else 2)"},
                  question.reach, 1);
}

void declareGoal(Command& command, Question& question) {
    command.group("The question");
    for (const GoalInfo& info : goalsWithParameter) {
        const auto choose = [&goal = question.goal, &info](const std::string& text) {
            const Goal chosen = parseGoal(info, text);
            if (goal && !goal->fewestCells() && !chosen.fewestCells() && goal->kind != chosen.kind)
                throw BadCall(flagOf(goal->info()) + " and " + flagOf(info) + " are different goals. Choose one.");
            if (!goal || !chosen.fewestCells())
                goal = chosen;
        };
        command.option(
            {flagOf(info), std::string(info.parameter->symbol), helpOf(info) + "; 'none' drops the file's goal"},
            choose);
    }
}

void declareGoals(Command& command, std::vector<Goal>& goals) {
    command.group("The question");
    for (const GoalInfo& info : goalsWithParameter) {
        const bool whole = info.parameter->whole();
        const auto append = [&goals, &info, whole](const std::string& list) {
            for (const std::string& text : splitAt(list, ',')) {
                if (whole && text.find('-', 1) != std::string::npos)
                    for (const int value : wholeNumbers(text, static_cast<int>(info.parameter->least)))
                        goals.push_back({info.kind, static_cast<double>(value)});
                else
                    goals.push_back(parseGoal(info, text));
            }
        };
        const std::string help = helpOf(info) + "; a list of " + std::string(info.parameter->symbol) + " with commas" +
                                 (whole ? " and ranges, as in 0-2,8" : "") + ", where 'none' is the fewest cells";
        command.option({flagOf(info), "LIST", help, false, true}, append);
    }
}

void declareQuestion(Command& command, Question& question) {
    declarePins(command, question);
    command.choice<Variant>({"--variant", "NAME", "What the vein must be (default: the file's, else rooted)"},
                            question.variant);
}

void declarePins(Command& command, Question& question) {
    command.group("The question");
    command.text({"--root", "ID", "The cell where the vein starts (default: the file's, else the first cell)"},
                 question.root);
    command.texts({"--require", "ID,...", "Cells that must be vein; can be repeated"}, question.required);
    command.texts({"--forbid", "ID,...", "Cells that must not be vein; can be repeated"}, question.forbidden);
    command.flag("--keep-traced", "The traced veins must be vein, so that the solver adds the minor ones",
                 question.keepsTraced);
    command.flag("--keep-loops", "The same, but for the branches that end freely, so that the solver adds the veinlets",
                 question.keepsLoops);
}

void declareReading(Command& command, Input& input) {
    command.group("Reading");
    command.text({"--positions", "FILE", "A table of cell centres, as MorphoGraphX writes it"},
                 input.reading.positions);
    command.flag("--keep-root-piece", "Leave out stray islands; with no root, keep the largest piece",
                 input.keepRootPiece);
    declareImport(command, input.import, input.matchCells);
}

LeafFile load(const Input& input) {
    ImportOptions import = input.import;
    import.rootIsKnown = input.question.root || input.question.variant.value_or(Variant::Rooted) != Variant::Rooted;
    LeafFile file = openLeaf(input.path, import, pictureCodec(), input.reading);
    if (file.wantsPositions && input.reading.positions.empty())
        file.notes.emplace_back("The cells' centres are in a table of their own. Give it with --positions FILE.");
    if (input.matchCells) {
        file.problem.reach = input.question.reach.value_or(file.problem.reach);
        aboutFile(input.path, [&] { matchCells(file); });
    }
    const auto saved = questionOf(file.problem);
    const Cell cells = file.problem.leaf.size();
    ask(file.problem, input);
    if (input.keepRootPiece)
        dropIslands(file);
    if (saved != questionOf(file.problem) || cells != file.problem.leaf.size())
        reviseResult(file, input.reading.verifyResult);
    return file;
}

void tellOfReading(const LeafFile& file, bool quiet) {
    if (!quiet)
        notes(file.notes);
    for (const std::string& sentence : file.warnings)
        warn(sentence);
}

std::optional<Venation> veinsToMeasure(const Input& input, const Problem& problem) {
    std::optional<Venation> veins = tracedVenation(problem);
    if (!veins && !input.import.bringsVeins())
        throw BadCall(input.path.string() + ": there are no traced veins to measure. Add --find-veins for a photo, "
                                            "--image veins for a mask, or --traced FILE.");
    return veins;
}

void warnOfCoarseCells(LeafFile& file) {
    const Leaf& leaf = file.problem.leaf;
    if (2 * std::ssize(tracedCells(leaf).cells) > leaf.size())
        file.warnings.push_back(
            std::string("The traced veins cross over half of the cells, which are too large to compare them on.") +
            (leaf.specimen.value().blade.empty() ? "" : " Add --cells match."));
}

void ensureRoot(LeafFile& file) {
    Problem& problem = file.problem;
    if (problem.root || problem.variant != Variant::Rooted || problem.leaf.size() == 0)
        return;
    if ((problem.root = rootOfField(problem.leaf)))
        return void(file.notes.emplace_back(rootOfFieldNote));
    problem.root = 0;
    file.notes.push_back("The file names no root, so its first cell, " + inQuotes(problem.leaf.ids.front()) +
                         ", is the root. Choose another with --root ID.");
}

CellFinder::CellFinder(const Leaf& leaf, std::filesystem::path file) : file_(std::move(file)), leaf_(&leaf) {
    cells_.reserve(leaf.ids.size());
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        cells_.emplace(leaf.ids[cell], cell);
}

std::vector<Cell> CellFinder::findAll(std::span<const std::string> texts, std::string_view source) const {
    std::vector<Cell> cells;
    for (const std::string& text : texts)
        for (const std::string& id : has(text) ? std::vector{text} : splitAt(text, ','))
            cells.push_back(find(id, source));
    sortUnique(cells);
    return cells;
}

Cell CellFinder::find(const std::string& id, std::string_view source) const {
    if (const auto found = cells_.find(id); found != cells_.end())
        return found->second;
    throw BadCall(std::string(source) + ": " + file_.string() + " has no cell " + inQuotes(id) + "." +
                  (leaf_->ids.empty() ? "" : " Its first cell is " + inQuotes(leaf_->ids.front()) + "."));
}

std::vector<std::string> idsOf(const Leaf& leaf, std::span<const Cell> cells) {
    std::vector<std::string> ids;
    ids.reserve(cells.size());
    for (const Cell cell : cells)
        ids.push_back(leaf.ids[cell]);
    return ids;
}

} // namespace midrib::cli
