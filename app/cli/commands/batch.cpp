#include "cli/batch/runner.hpp"
#include "cli/batch/workers.hpp"
#include "cli/commands/commands.hpp"
#include "cli/outputs.hpp"
#include "io/text/text.hpp"
#include "model/units.hpp"
#include "solve/support/machine.hpp"

#include <algorithm>

namespace midrib::cli {
namespace {

struct BatchCall {
    Study study;
    std::optional<std::size_t> jobs;
    bool quiet = false;
    std::vector<std::string> words; ///< of the whole call
    std::vector<std::string> job;   ///< if this process is a worker
};

void preparePictures(const std::filesystem::path& folder, const std::filesystem::path& first) {
    if (folder.empty())
        return;
    checkCanDraw();
    std::error_code error;
    create_directories(folder, error);
    if (error)
        throw BadCall(folder.string() + ": the folder can't be made: " + error.message() + ".");
    checkWritable(first);
}

// A draft is to be looked over, so it gets a picture even where none is asked for.
void planDrafts(BatchCall& call) {
    Study& study = call.study;
    if (!study.input.import.wantsDraft())
        return;
    std::filesystem::path folder = study.pictureFolder;
    if (folder.empty())
        folder = study.table.extension() == ".csv" ? std::filesystem::path(study.table).replace_extension() += "-drafts"
                                                   : "drafts";
    (study.measures ? study.pictureFolder : study.draftFolder) = folder;
    if (!call.quiet && call.job.empty())
        note("The found veins are drafts. Look them over in the folder " + folder.string() + ".");
}

// A job is a file whose leaves are to be counted, or a run.
Exit work(const Study& study, const std::vector<std::string>& job) {
    if (job.size() == 1)
        failureOf([&] { print(std::to_string(countLeaves(job.front(), study.input.import, pictureCodec()))); });
    else
        print(carryOut(runOfJob(study, job), *study.figure).line(studyColumns(study.measures)));
    return Exit::Done;
}

Exit runBatch(BatchCall call) {
    Study& study = call.study;
    const std::size_t cores = usableCores();
    const std::size_t jobs =
        call.jobs.value_or(study.options.threads == 0 ? 1 : std::max<std::size_t>(cores / study.options.threads, 1));
    if (!study.options.memoryLimitMb && !study.measures)
        study.options.memoryLimitMb = std::max<std::size_t>(defaultMemoryLimitMb() / jobs, 1);
    if (study.measures && (!study.reaches.empty() || !study.goals.empty() || !study.methods.empty()))
        throw BadCall("--measure solves nothing, so it takes no reach, goal or method.");
    planDrafts(call);
    if (!call.job.empty())
        return work(study, call.job);
    const std::vector<Run> runs = planRuns(study, call.words);
    if (!runs.empty()) {
        preparePictures(study.pictureFolder, runs.front().picture);
        preparePictures(study.draftFolder, runs.front().draftPicture);
    }
    ResultsTable table(study.table, studyColumns(study.measures));
    const Exit exit = runStudy(runs, call.words, table, jobs, call.quiet);
    if (study.measures && exit != Exit::Interrupted)
        table.appendMeans();
    return exit;
}

template <typename Item>
auto appendingTo(std::vector<Item>& items, std::vector<Item> (*parse)(std::string_view)) {
    return [&items, parse](const std::string& text) {
        const std::vector<Item> more = parse(text);
        items.insert(items.end(), more.begin(), more.end());
    };
}

} // namespace

Action declareBatch(Command& command) {
    const auto call = std::make_shared<BatchCall>();
    Study& study = call->study;
    study.options.threads = 1;
    command.texts({"FILES", "", "Leaves, or folders of them", true}, study.files);
    command.option({"-k,--reach", "LIST", "Reaches, such as 1-3 or 1,2,5 (default: each file's, else 2)", false, true},
                   appendingTo<int>(study.reaches, [](std::string_view text) { return wholeNumbers(text, 1); }));
    command.option({"--method,--methods", "LIST",
                    "Methods, such as auto,mtz,separator+rpl (default: auto), from " + alternatives(names<Method>),
                    false, true},
                   appendingTo(study.methods, parseMethods));
    command.text({"-o,--output", "TABLE", "The CSV file; runs that it holds are skipped (default: print the rows)"},
                 study.table);
    command.flag("--measure", "Measure each leaf's traced veins, and solve nothing", study.measures);
    command.option({"--unit", "UNIT", "Of those measures, for every leaf that has a scale (default: mm)"},
                   [&unit = study.unit](const std::string& text) {
                       const std::optional<LengthUnit> known = lengthUnit(text);
                       if (!known)
                           throw BadCall(inQuotes(text) + " is no unit of length. Write um, mm, cm or in.");
                       unit = known->name;
                   });
    command.text({"--pictures", "FOLDER", "Draw each run's vein into this folder"}, study.pictureFolder);
    command.option({"--picture-format", "NAME", alternatives(pictureFormats()) + " (default: png)"},
                   [&format = study.pictureFormat](const std::string& name) {
                       format = pictureFormats()[indexAmong(name, pictureFormats())];
                   });
    command.whole({"-j,--jobs", "N", "Runs at a time (default: enough to use all cores)"}, call->jobs, 1, 512);
    command.option({"--shard", "I/N", "Make only the I-th of N parts of the study, from 1/N to N/N"},
                   [&shard = study.shard](const std::string& text) { shard = parseShard(text); });
    command.flag("-q,--quiet", "Tell of failures alone", call->quiet);
    declareGoals(command, study.goals);
    declareQuestion(command, study.input.question);
    command.group("Each run's search");
    declareSearch(command, study.options, "1");
    declareReading(command, study.input);
    command.option({"--pair", "PATTERNS", "Which file has a leaf's traced veins (default: *_blade.txt,*_veins.txt)"},
                   [&pairing = study.pairing](const std::string& text) { pairing = parsePairing(text); });
    study.figure = declareFigure(command);
    call->words = command.words();
    command.group("");
    command.option({std::string(jobOption), "WORD", "", false, true},
                   [&job = call->job](const std::string& word) { job.push_back(word.substr(1)); });
    command.footer("A bad file gets rows with the status 'error', and the study goes on. After a\n"
                   "kill, the same call resumes. Shards may share one table.\n\n"
                   "Examples:\n"
                   "  midrib-cli batch leaves/ -k 1-3 --time-limit 60 -o study.csv --pictures png\n"
                   "  midrib-cli batch photos/ --find-veins --cells match --time-limit 10 -o study.csv\n"
                   "  midrib-cli batch masks/ --image veins --measure -o measures.csv\n"
                   "  parallel midrib-cli batch leaves/ -j 1 --shard {}/4 -o study.csv ::: 1 2 3 4");
    return [call] { return runBatch(*call); };
}

} // namespace midrib::cli
