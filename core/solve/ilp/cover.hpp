// A covering problem part-way through a depth-first search: the targets, and what is decided about each cell.
#pragma once

#include "solve/ilp/tableau.hpp"

namespace midrib::ilp {

class Cover {
public:
    /// The instance must outlive the cover.
    Cover(const Instance& instance, const std::vector<Target>& targets);

    [[nodiscard]] bool open(Cell cell) const { return pins_[cell] == Pin::Free; }
    [[nodiscard]] const std::vector<Cell>& chosen() const { return chosen_; }
    /// Whether a target has lost all of its cells.
    [[nodiscard]] bool failed() const;

    /// These change the tableau too.
    void decide(Cell cell, int value, Tableau& tableau);
    /// For a connected vein: adds a target around each piece of the chosen cells that the LP's point does not lead out
    /// of. They hold until the decisions so far are undone. Returns whether it added any.
    bool addSeparators(std::span<const double> point, Tableau& tableau);

    struct Decision {
        Cell cell = 0;
        int value = 0;
    };
    /// Those since the instance's own pins.
    [[nodiscard]] const std::vector<Decision>& decisions() const { return decided_; }

    struct Mark {
        std::size_t decisions = 0;
        std::size_t targets = 0;
    };
    [[nodiscard]] Mark mark() const { return {decided_.size(), targets_.size()}; }
    void undoTo(Mark mark);

    /// A new tableau for what is left open.
    [[nodiscard]] Tableau tableau(std::span<const float> costs) const;
    /// A proven bound from the tableau's prices, worked out again from the targets. Fills in the open cells' costs.
    double bound(const Tableau& tableau, std::vector<double>& reducedCosts) const;
    /// For each of the tableau's variables, how many chosen cells it holds if it is a target, and else 0.
    [[nodiscard]] std::span<const int> met() const { return met_; }
    /// The number of unmet targets that hold the cell.
    [[nodiscard]] int gain(Cell cell) const;

private:
    void addTarget(Target target);
    [[nodiscard]] int variableOf(std::size_t target) const { return instance_.size() + static_cast<int>(target); }
    bool surround(Cell seed, std::span<const double> point, std::vector<char>& seen, Target& separator);

    const Instance& instance_;
    std::vector<Pin> pins_;
    std::vector<Decision> decided_;
    std::vector<Cell> chosen_;
    std::vector<Target> targets_;
    std::size_t firstTargets_;
    std::vector<std::vector<int>> holding_; // for each cell, the variables of its targets
    std::vector<int> met_;
    std::vector<Cell> piece_;
    std::vector<char> near_;
};

} // namespace midrib::ilp
