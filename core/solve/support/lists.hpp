#pragma once

#include <span>
#include <vector>

namespace midrib {

/// Many short lists of indices in one block of memory.
class Lists {
public:
    /// Adds an item to the list that is being written.
    void push(int item) { items_.push_back(item); }
    /// The list that is being written.
    [[nodiscard]] std::span<const int> open() const { return std::span(items_).subspan(first_.back()); }
    /// Ends the list that is being written.
    void close() { first_.push_back(items_.size()); }

    [[nodiscard]] int size() const { return static_cast<int>(first_.size()) - 1; }
    [[nodiscard]] std::size_t itemCount() const { return items_.size(); }
    std::span<const int> operator[](int list) const {
        return {items_.data() + first_[list], first_[list + 1] - first_[list]};
    }

    /// For each item below `itemRange`, the lists that hold it, in rising order.
    [[nodiscard]] Lists transposed(int itemRange) const {
        Lists result;
        result.first_.assign(itemRange + 2, 0);
        for (const int item : items_)
            ++result.first_[item + 2];
        for (int item = 0; item < itemRange; ++item)
            result.first_[item + 2] += result.first_[item + 1];
        result.items_.resize(items_.size());
        for (int list = 0; list < size(); ++list)
            for (const int item : (*this)[list])
                result.items_[result.first_[item + 1]++] = list;
        result.first_.pop_back();
        return result;
    }

private:
    std::vector<std::size_t> first_{0};
    std::vector<int> items_;
};

} // namespace midrib
