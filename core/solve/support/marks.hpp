#pragma once

#include <exception>
#include <mutex>
#include <vector>

namespace midrib {

/// Many marks for one call, in time that does not grow with their number. They are all 0, and must be left so. A
/// thread_local would do, but mingw destroys one after it has freed its memory.
class BorrowedMarks {
public:
    explicit BorrowedMarks(std::size_t count) {
        if (const std::lock_guard lock(mutex_); !spare_.empty()) {
            marks_ = std::move(spare_.back());
            spare_.pop_back();
        }
        marks_.resize(std::max(marks_.size(), count));
    }
    BorrowedMarks(const BorrowedMarks&) = delete;
    BorrowedMarks& operator=(const BorrowedMarks&) = delete;
    ~BorrowedMarks() {
        const std::lock_guard lock(mutex_);
        if (std::uncaught_exceptions() == 0)
            spare_.push_back(std::move(marks_));
    }

    char& operator[](std::size_t at) { return marks_[at]; }

private:
    static inline std::mutex mutex_;
    static inline std::vector<std::vector<char>> spare_;
    std::vector<char> marks_;
};

} // namespace midrib
