#include "cli/batch/study.hpp"

#include "cli/batch/results_table.hpp"
#include "cli/batch/sources.hpp"
#include "cli/outputs.hpp"
#include "io/formats.hpp"
#include "io/text/text.hpp"
#include "study/study_folder.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace midrib::cli {
namespace {

namespace fs = std::filesystem;

constexpr int most = std::numeric_limits<int>::max();

Options withMethod(Options options, std::string_view method) {
    const std::vector<std::string> parts = splitAt(method, '+');
    options.method = Method(indexAmong(parts.front(), names<Method>));
    std::vector<std::string_view> rowNames;
    for (const ThesisRows& rows : thesisRows)
        rowNames.push_back(rows.name);
    for (const std::string& part : std::span(parts).subspan(1))
        options.*thesisRows[indexAmong(part, rowNames)].chosen = true;
    return options;
}

std::string methodName(const Options& options, std::string_view beforeRows) {
    std::string name = nameOf(options.method);
    for (const ThesisRows& rows : thesisRows)
        if (options.*rows.chosen)
            name.append(beforeRows).append(rows.name);
    return name;
}

std::string goalWords(const Goal& goal, const std::string& before, const std::string& between) {
    return goal.info().parameter ? goal.setting(before, between) : before + "detour" + between + "none";
}

std::string readingOf(const Input& input) {
    return (input.matchCells ? " --cells match" : "") + optionsOf(input.import);
}

std::string callOf(const Input& input, const Options& options) {
    const Question& question = input.question;
    std::string call = "solve --method " + methodName(options, " --");
    if (question.reach)
        call += " -k " + std::to_string(*question.reach);
    if (question.goal)
        call += goalWords(*question.goal, " --", " ");
    if (question.variant)
        call += " --variant " + nameOf(*question.variant);
    if (question.root)
        call += " --root " + *question.root;
    for (const std::string& id : question.required)
        call += " --require " + id;
    for (const std::string& id : question.forbidden)
        call += " --forbid " + id;
    if (question.keepsTraced)
        call += " --keep-traced";
    if (question.keepsLoops)
        call += " --keep-loops";
    if (input.keepRootPiece)
        call += " --keep-root-piece";
    if (options.seed != Options().seed)
        call += " --seed " + std::to_string(options.seed);
    return call + readingOf(input);
}

// A study's own tables and pictures may lie among its leaves, and must not join it when it resumes.
bool belongsInStudy(const fs::directory_entry& entry, const Study& study) {
    const fs::path& path = entry.path();
    std::error_code ignored;
    if (!entry.is_regular_file(ignored) || path.filename().string().starts_with('.'))
        return false;
    if (isAnyOf(path.extension().string(), {".roi", ".geojson"}))
        return true;
    if (formatOfPath(path))
        return !ResultsTable::isOne(path) && !equivalent(path, study.input.reading.positions, ignored);
    return isNewPhoto(path);
}

std::vector<fs::path> leavesAt(const fs::path& path, const Study& study) {
    std::error_code error;
    if (!is_directory(path, error))
        return {path};
    std::vector<fs::path> leaves;
    for (const fs::directory_entry& entry : fs::directory_iterator(path, error))
        if (belongsInStudy(entry, study))
            leaves.push_back(entry.path());
    if (leaves.empty())
        throw BadCall(path.string() + ": " + (error ? error.message() : "the folder holds no leaf") + ".");
    std::sort(leaves.begin(), leaves.end());
    return leaves;
}

std::vector<fs::path> leavesOf(const Study& study) {
    std::vector<fs::path> leaves;
    std::set<fs::path> seen;
    for (const fs::path& path : study.files)
        for (const fs::path& leaf : leavesAt(path, study))
            if (seen.insert(leaf.lexically_normal()).second)
                leaves.push_back(leaf.lexically_normal());
    return withoutTracings(std::move(leaves), study.pairing);
}

// Each leaf's own name or, where two share one, its whole path.
std::vector<std::string> pictureStems(const std::vector<fs::path>& leaves) {
    std::map<std::string, int> uses;
    for (const fs::path& leaf : leaves)
        ++uses[leaf.stem().string()];
    std::vector<std::string> stems;
    std::set<std::string> taken;
    for (const fs::path& leaf : leaves) {
        std::string stem =
            uses[leaf.stem().string()] == 1 ? leaf.stem().string() : leaf.relative_path().generic_string();
        std::replace(stem.begin(), stem.end(), '/', '_');
        stem.erase(0, stem.find_first_not_of("._"));
        while (!taken.insert(stem).second)
            stem += '_';
        stems.push_back(stem);
    }
    return stems;
}

std::string pictureName(std::string name, const Run& run) {
    const Question& question = run.input.question;
    if (question.reach)
        name += "-k" + std::to_string(*question.reach);
    if (question.goal)
        name += goalWords(*question.goal, "-", "");
    name += '-' + run.method;
    if (question.variant)
        name += '-' + nameOf(*question.variant);
    if (run.options.seed != Options().seed)
        name += "-seed" + std::to_string(run.options.seed);
    return name;
}

// The runs of one file, each once.
std::vector<Run> runsPerFile(const Study& study) {
    if (study.measures)
        return {{.input = study.input, .options = study.options, .measures = true, .unit = study.unit}};
    std::vector<std::optional<int>> reaches(study.reaches.begin(), study.reaches.end());
    if (reaches.empty())
        reaches.emplace_back();
    std::vector<std::optional<Goal>> goals(study.goals.begin(), study.goals.end());
    if (goals.empty())
        goals.emplace_back();
    std::vector<Run> runs;
    std::set<std::string> calls;
    for (const std::optional<int> reach : reaches)
        for (const std::optional<Goal>& goal : goals)
            for (const std::string& method :
                 study.methods.empty() ? std::vector{nameOf(Method::Auto)} : study.methods) {
                Run run{study.input, withMethod(study.options, method)};
                run.input.question.reach = reach;
                run.input.question.goal = goal;
                run.method = methodName(run.options, "+");
                if (calls.insert(callOf(run.input, run.options)).second)
                    runs.push_back(std::move(run));
            }
    return runs;
}

} // namespace

std::vector<std::string> parseMethods(std::string_view text) {
    std::vector<std::string> methods;
    for (const std::string& method : splitAt(text, ','))
        methods.push_back(methodName(withMethod({}, method), "+"));
    return methods;
}

Shard parseShard(std::string_view text) {
    const std::vector<std::string> parts = splitAt(text, '/');
    const std::int64_t index = parseInteger(parts.front()).value_or(0);
    const std::int64_t count = parseInteger(parts.back()).value_or(0);
    if (parts.size() != 2 || index < 1 || index > count || count > most)
        throw BadCall(inQuotes(text) + " is no shard. Write I/N with I from 1 to N, such as 2/8.");
    return {static_cast<int>(index), static_cast<int>(count)};
}

Run runOfJob(const Study& study, std::vector<std::string> job) {
    const auto& [path, leaf, number, name] = std::tie(job.at(0), job.at(1), job.at(2), job.at(3));
    Run run = runsPerFile(study).at(wholeNumber(number, 0, most));
    run.drawsDraft = number == "0";
    run.input.path = path;
    ImportOptions& import = run.input.import = importOf(path, study.input.import, study.pairing);
    if (!leaf.empty())
        import.leaf = wholeNumber(leaf, 1, most);
    const std::optional<std::string>& root = run.input.question.root;
    run.call = run.measures ? "measure" + (root ? " --root " + *root : "") + readingOf(run.input) +
                                  (run.unit == usualUnit ? "" : " --unit " + run.unit)
                            : callOf(run.input, run.options);
    const std::string stem = name + (import.leaf ? "-leaf" + std::to_string(*import.leaf) : "");
    if (!study.pictureFolder.empty())
        run.picture =
            study.pictureFolder / ((run.measures ? stem : pictureName(stem, run)) + '.' + study.pictureFormat);
    if (!study.draftFolder.empty())
        run.draftPicture = study.draftFolder / (stem + "-draft." + study.pictureFormat);
    run.job = std::move(job);
    return run;
}

std::vector<Run> planRuns(const Study& study, const std::vector<std::string>& call) {
    const std::vector<fs::path> leaves = leavesOf(study);
    const std::vector<std::string> stems = pictureStems(leaves);
    const std::vector<int> counts = leafCounts(leaves, study.input.import, study.pairing, call);
    const std::size_t perFile = runsPerFile(study).size();
    std::vector<std::pair<std::size_t, std::string>> sources; // a file, and which of its leaves
    ReadFiles read;                                           // by any shard
    for (std::size_t file = 0; file < leaves.size(); ++file) {
        read.add({.path = leaves[file],
                  .reading = study.input.reading,
                  .import = importOf(leaves[file], study.input.import, study.pairing)});
        for (int leaf = 1; leaf <= counts[file]; ++leaf)
            sources.emplace_back(file, counts[file] > 1 ? std::to_string(leaf) : "");
    }
    read.protectFrom(study.table);
    std::vector<Run> runs;
    for (std::size_t number = study.shard.index - 1; number < sources.size() * perFile; number += study.shard.count) {
        const std::size_t source = number / perFile;
        const auto& [file, leaf] = sources[source];
        // Turned by one for each file, so that no shard gets all the runs of the slowest method.
        const std::size_t turned = (number + (study.shard.count > 1 ? source : 0)) % perFile;
        const Run& run =
            runs.emplace_back(runOfJob(study, {leaves[file].string(), leaf, std::to_string(turned), stems[file]}));
        read.protectFrom(run.picture);
        read.protectFrom(run.draftPicture);
    }
    return runs;
}

} // namespace midrib::cli
