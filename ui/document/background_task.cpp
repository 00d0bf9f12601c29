#include "document/background_task.hpp"

namespace midrib {

BackgroundTask::~BackgroundTask() {
    wait();
}

void BackgroundTask::requestStop() {
    if (current_)
        current_->thread.request_stop();
}

void BackgroundTask::abandon() {
    requestStop();
    current_ = nullptr;
}

void BackgroundTask::wait() {
    abandon();
    runs_.clear();
}

void BackgroundTask::launch(std::function<Delivery(const std::stop_token&)> work) {
    abandon();
    const std::uint64_t number = ++launched_;
    std::jthread thread([this, number, work = std::move(work)](const std::stop_token& stop) mutable {
        Delivery delivery;
        try {
            delivery = work(stop);
        } catch (const std::bad_alloc&) {
            delivery = [this] { emit failed(tr("There is not enough memory for this.")); };
        } catch (const std::exception& error) {
            delivery = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
        }
        work = nullptr; // frees its copy of the leaf here, and not while the owner waits
        QMetaObject::invokeMethod(
            this, [this, number, delivery] { deliver(number, delivery); }, Qt::QueuedConnection);
    });
    current_ = &runs_.emplace_back(Run{number, std::move(thread)});
}

void BackgroundTask::deliver(std::uint64_t number, const Delivery& delivery) {
    const bool wanted = current_ && current_->number == number;
    if (wanted)
        current_ = nullptr;
    runs_.remove_if([number](const Run& run) { return run.number == number; });
    if (wanted)
        delivery();
}

} // namespace midrib
