#pragma once

#include "document/background_task.hpp"
#include "picture/figures/figure.hpp"
#include "solve/searches/trade_off.hpp"

#include <deque>

namespace midrib {

struct PlannedRun {
    ComparedRun run; ///< without its result
    Options options;
};

/// Solves one leaf several times on a worker thread, one run after the other so that their times can be compared.
class ComparisonRunner : public QObject {
    Q_OBJECT
public:
    ComparisonRunner();

    /// With `sharesVeins`, the runs are a GoalSeries, and their times say little.
    void start(Problem problem, std::deque<PlannedRun> plan, bool sharesVeins);
    /// Ends the current run with its best vein, and drops those after it.
    void stop();
    [[nodiscard]] bool running() const { return !plan_.empty(); }

signals:
    /// A run that could not be made has the status Unknown, and the reason as its message.
    void ran(const midrib::ComparedRun& run);
    void finished();

private:
    void runNext();
    void take(Result result);

    std::shared_ptr<const Problem> problem_;
    std::shared_ptr<GoalSeries> series_;
    std::deque<PlannedRun> plan_;
    BackgroundTask worker_;
};

} // namespace midrib
