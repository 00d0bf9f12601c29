#include "solving/comparison_runner.hpp"

namespace midrib {

ComparisonRunner::ComparisonRunner() {
    connect(&worker_, &BackgroundTask::failed, this, [this](const QString& message) {
        take({.method = plan_.front().options.method, .message = message.toStdString()});
    });
}

void ComparisonRunner::start(Problem problem, std::deque<PlannedRun> plan) {
    worker_.abandon();
    problem_ = std::make_shared<const Problem>(std::move(problem));
    plan_ = std::move(plan);
    runNext();
}

void ComparisonRunner::stop() {
    if (running())
        plan_.resize(1);
    worker_.requestStop();
}

void ComparisonRunner::runNext() {
    if (plan_.empty()) {
        emit finished();
        return;
    }
    worker_.run(
        [shared = problem_, next = plan_.front()](const std::stop_token& stop) {
            Problem problem = *shared;
            problem.reach = next.run.reach;
            return solve(problem, next.options, {}, stop);
        },
        [this](Result result) { take(std::move(result)); });
}

void ComparisonRunner::take(Result result) {
    ComparedRun run = std::move(plan_.front().run);
    plan_.pop_front();
    run.result = std::move(result);
    emit ran(run);
    runNext();
}

} // namespace midrib
