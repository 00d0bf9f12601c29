// Union-find with path halving. Unlike Boost's disjoint_sets, it can grow, and a set's name does not depend on the
// order of the unions.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace midrib {

/// Sets of numbers that grow by uniting. Each goes by its lowest number.
class Unions {
public:
    explicit Unions(std::size_t count = 0) { reset(count); }

    void reset(std::size_t count) {
        parent_.resize(count);
        std::iota(parent_.begin(), parent_.end(), 0);
    }
    [[nodiscard]] int size() const { return static_cast<int>(parent_.size()); }
    int add() { return parent_.emplace_back(size()); }
    int find(int number) {
        while (parent_[number] != number)
            number = parent_[number] = parent_[parent_[number]];
        return number;
    }
    /// Returns whether they were apart.
    bool unite(int a, int b) {
        a = find(a);
        b = find(b);
        parent_[std::max(a, b)] = std::min(a, b);
        return a != b;
    }

private:
    std::vector<int> parent_;
};

} // namespace midrib
