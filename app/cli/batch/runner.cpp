#include "cli/batch/runner.hpp"

#include "cli/batch/process_limits.hpp"
#include "cli/batch/workers.hpp"
#include "cli/watch.hpp"
#include "io/text/text.hpp"

#include <set>

namespace midrib::cli {
namespace {

using namespace std::chrono_literals;

std::string nameOfRun(const RunRow& row) {
    std::string name = row.at("file") + (row.at("leaf").empty() ? "" : ", leaf " + row.at("leaf")) +
                       (row.at("k").empty() ? "" : ", k = " + row.at("k"));
    for (const GoalInfo& info : goalsWithParameter)
        if (const std::string key(info.parameter->key); !row.at(key).empty())
            name += ", " + key + ' ' + row.at(key);
    return row.at("method").empty() ? name : name + ", " + row.at("method");
}

/// Tells the user how a study is going.
class StudyLog {
public:
    StudyLog(std::size_t runs, bool quiet) : runs_(runs), quiet_(quiet) {}

    void addEarlier(const RunRow& row) {
        ++done_;
        failed_ += row.failed() ? 1 : 0;
    }
    void add(const RunRow& row, bool lacksPicture);
    void addLost(const RunRow& row);
    void say(const std::string& line) const {
        if (!quiet_)
            logLine(line);
    }
    void showRunning(std::size_t running) const;
    [[nodiscard]] std::string done() const {
        return std::to_string(done_) + " of " + counted(static_cast<std::int64_t>(runs_), "run") + " done";
    }
    [[nodiscard]] Exit finish(bool interrupted) const;

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::size_t runs_;
    bool quiet_;
    std::size_t done_ = 0;
    std::size_t failed_ = 0;
    std::set<std::string> said_; ///< what is wrong with a file is the same for each of its runs
};

void StudyLog::add(const RunRow& row, bool lacksPicture) {
    addEarlier(row);
    failed_ += lacksPicture && !row.failed() ? 1 : 0;
    if (const std::string notes = row.at("file") + ": " + row.at("notes");
        !quiet_ && !row.at("notes").empty() && said_.insert(notes).second)
        note(notes);
    if (const std::string doubts = row.at("file") + ": " + row.at("warnings");
        !row.at("warnings").empty() && said_.insert(doubts).second)
        warn(doubts);
    if ((row.failed() || lacksPicture) && said_.insert(row.at("message")).second)
        complain(row.at("message"));
    std::string line = '[' + std::to_string(done_) + '/' + std::to_string(runs_) + "] " + nameOfRun(row) + ": ";
    line += row.at("status");
    if (!row.at("size").empty())
        line += ", size " + row.at("size") + ", bound " + row.at("lower_bound") + ", " +
                formatSeconds(parseNumber(row.at("seconds")).value_or(0));
    say(line);
}

void StudyLog::addLost(const RunRow& row) {
    ++failed_;
    complain(nameOfRun(row) + ": the run was killed, perhaps for want of memory. The same call tries it again.");
}

void StudyLog::showRunning(std::size_t running) const {
    if (!quiet_)
        showLive(std::to_string((std::chrono::steady_clock::now() - start_) / 1s) + " s  " + done() + ", " +
                 std::to_string(running) + " running");
}

Exit StudyLog::finish(bool interrupted) const {
    if (interrupted) {
        complain("Interrupted with " + done() + ". With -o, the same call goes on from here.");
        return Exit::Interrupted;
    }
    if (failed_ > 0) {
        complain(done() + ". " + std::to_string(failed_) + " failed.");
        return Exit::BadInput;
    }
    say(done() + '.');
    return Exit::Done;
}

RunRow rowOf(const Run& run, const Workers::Ended& ended) {
    std::string_view answer = ended.output;
    if (const auto row = RunRow::fromLine(takeLine(answer), studyColumns(run.measures)); row && ended.crash.empty())
        return *row;
    RunRow row(run);
    row.setFailure(nameOfRun(row) + (ended.code == ProcessLimits::outOfTime
                                         ? ": it was not measured within the time limit."
                                     : ended.crash.empty() ? ": the run crashed."
                                                           : ": the run crashed (" + ended.crash + ")."));
    return row;
}

// A kill from outside says nothing about the run, so it gets no row.
void record(const Run& run, const Workers::Ended& ended, ResultsTable& table, StudyLog& log) {
    if (ended.killed)
        return log.addLost(RunRow(run));
    const RunRow row = rowOf(run, ended);
    table.append(row);
    log.add(row, (!run.picture.empty() && row.at("picture").empty()) ||
                     (!run.draftPicture.empty() && row.at("draft_picture").empty()));
}

} // namespace

Exit runStudy(const std::vector<Run>& runs, const std::vector<std::string>& call, ResultsTable& table, std::size_t jobs,
              bool quiet) {
    StudyLog log(runs.size(), quiet);
    std::vector<const Run*> open;
    for (const Run& run : runs)
        if (const RunRow* row = table.find(run))
            log.addEarlier(*row);
        else
            open.push_back(&run);
    if (open.size() < runs.size())
        log.say("Resuming with " + log.done() + '.');

    const Interruption interruption;
    const std::stop_token stop = interruption.token();
    Workers workers(call);
    for (std::size_t next = 0; !stop.stop_requested() && (next < open.size() || workers.running() > 0);) {
        for (; next < open.size() && workers.running() < jobs; ++next)
            workers.start(next, open[next]->job);
        log.showRunning(workers.running());
        for (const Workers::Ended& ended : workers.wait(100ms))
            record(*open[ended.job], ended, table, log);
    }
    return log.finish(stop.stop_requested());
}

} // namespace midrib::cli
