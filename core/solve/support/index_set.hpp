#pragma once

#include <vector>

namespace midrib {

/// A set of small numbers that can be sampled.
class IndexSet {
public:
    explicit IndexSet(int range) : place_(range, -1) {}

    [[nodiscard]] bool has(int item) const { return place_[item] >= 0; }
    [[nodiscard]] const std::vector<int>& items() const { return items_; }
    [[nodiscard]] int size() const { return static_cast<int>(items_.size()); }
    void add(int item) {
        place_[item] = size();
        items_.push_back(item);
    }
    void clear() {
        for (const int item : items_)
            place_[item] = -1;
        items_.clear();
    }
    void remove(int item) {
        place_[items_.back()] = place_[item];
        items_[place_[item]] = items_.back();
        items_.pop_back();
        place_[item] = -1;
    }

private:
    std::vector<int> place_;
    std::vector<int> items_;
};

} // namespace midrib
