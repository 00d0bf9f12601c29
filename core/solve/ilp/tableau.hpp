// The dual simplex method for a small covering LP, on a dense table that shrinks as cells are decided. It is cheap to
// copy and has no set-up, so a node of the search costs microseconds. It is not exact, and nothing is proven from it.
#pragma once

#include "solve/ilp/targets.hpp"

namespace midrib::ilp {

/// A variable is a cell or, from `cells` on, the surplus of the target with that number. Each row gives a basic
/// variable as its value plus multiples of the columns' variables, which are at 0.
class Tableau {
public:
    enum class End { Solved, Beyond, Unfinished };

    Tableau() = default;
    /// Starts with no targets. `costs` are for all cells; those that are not `open` take no part.
    Tableau(std::span<const Cell> open, std::span<const float> costs, float fixedCost);

    /// Asks for the target's open cells to add up to 1. None of its cells may have been fixed at 1.
    void addTarget(int variable, const Target& target);
    /// Forgets the targets for which `met` is not zero, where that needs no pivot. It is indexed by variable.
    void dropTargets(std::span<const int> met);
    void fix(Cell cell, int value);

    /// Pivots until the LP is solved, or its objective is over the limit.
    End solve(float limit, int pivots);
    [[nodiscard]] float objective() const { return objective_; }
    [[nodiscard]] std::size_t bytes() const { return table_.size() * sizeof(Line); }

    struct Basic {
        int variable = 0;
        float value = 0;
        bool fixed = false; ///< a cell that must come down to 0, and then leaves the table
    };
    [[nodiscard]] std::span<const Basic> basics() const { return basics_; }
    [[nodiscard]] std::span<const int> columns() const { return columns_; }
    /// For each column; for a target's surplus, that is the target's price.
    [[nodiscard]] std::span<const float> reducedCosts() const { return {costs_.data(), columns_.size()}; }

    /// Becomes a copy of `other`, without its unused room.
    void copyFrom(const Tableau& other);

private:
    /// Rows start on cache lines.
    struct alignas(64) Line {
        static constexpr std::size_t length = 16;
        float numbers[length];
    };

    [[nodiscard]] float* row(std::size_t index) { return reinterpret_cast<float*>(table_.data()) + index * stride_; }
    void makeRoom(std::size_t rows);
    [[nodiscard]] std::size_t width() const;
    End iterate(float limit, int pivots);
    End iterateWithAvx(float limit, int pivots);
    int leavingRow();
    int enteringColumn(int leaving);
    void pivot(int leaving, int entering);
    void dropColumn(std::size_t column);

    std::vector<Basic> basics_;
    std::vector<int> columns_;
    std::vector<float> costs_;
    std::vector<Line> table_; // by rows; 0 past the last column
    std::vector<int> picked_; // work space
    std::size_t stride_ = 0;
    float objective_ = 0;
};

} // namespace midrib::ilp
