#include "solving/comparison_runner.hpp"

namespace midrib {

ComparisonRunner::ComparisonRunner() {
    connect(&worker_, &BackgroundTask::failed, this, [this](const QString& message) {
        take({.method = plan_.front().options.method, .message = message.toStdString()});
    });
}

void ComparisonRunner::start(Problem problem, std::deque<PlannedRun> plan, bool sharesVeins) {
    worker_.abandon();
    problem_ = std::make_shared<const Problem>(std::move(problem));
    series_ = sharesVeins ? std::make_shared<GoalSeries>() : nullptr;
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
        [problem = problem_, series = series_, next = plan_.front()](const std::stop_token& stop) {
            const Problem asked = next.run.askedOf(*problem);
            return series ? series->solve(asked, next.options, stop) : solve(asked, next.options, {}, stop);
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
