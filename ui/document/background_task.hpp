#pragma once

#include <QObject>

#include <functional>
#include <list>
#include <memory>
#include <thread>

namespace midrib {

/// Runs work on a thread of its own, and hands the outcome back on the owner's thread. Only the latest run is ever
/// heard from. Nothing here waits for a thread, except the destructor.
class BackgroundTask : public QObject {
    Q_OBJECT
public:
    ~BackgroundTask() override;

    /// Abandons the last run, calls work(stop_token), and then done() with what it returned.
    template <typename Work, typename Done>
    void run(Work work, Done done) {
        launch([work = std::move(work), done = std::move(done)](const std::stop_token& stop) mutable -> Delivery {
            auto outcome = std::make_shared<decltype(work(stop))>(work(stop));
            return [outcome, done] { done(std::move(*outcome)); };
        });
    }
    /// Asks the work to end early. Its outcome still comes.
    void requestStop();
    /// Asks the work to end early, and drops its outcome.
    void abandon();
    /// Abandons the work, and returns when every thread has ended.
    void wait();
    [[nodiscard]] bool running() const { return current_ != nullptr; }

signals:
    /// The work threw an exception.
    void failed(const QString& message);

private:
    using Delivery = std::function<void()>;
    void launch(std::function<Delivery(const std::stop_token&)> work);
    void deliver(std::uint64_t number, const Delivery& delivery);

    struct Run {
        std::uint64_t number;
        std::jthread thread;
    };
    std::list<Run> runs_;
    Run* current_ = nullptr;
    std::uint64_t launched_ = 0;
};

} // namespace midrib
