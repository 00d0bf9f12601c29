#include "solve/ilp/cover.hpp"

#include <algorithm>

namespace midrib::ilp {

Cover::Cover(const Instance& instance, const std::vector<Target>& targets)
    : instance_(instance), pins_(instance.size(), Pin::Free), firstTargets_(targets.size()), holding_(instance.size()),
      met_(instance.size(), 0), near_(instance.size(), 0) {
    for (const Target& target : targets)
        addTarget(target);
    Tableau none;
    for (Cell cell = 0; cell < instance.size(); ++cell)
        if (instance.pins[cell] != Pin::Free)
            decide(cell, instance.required(cell) ? 1 : 0, none);
    decided_.clear();
}

void Cover::addTarget(Target target) {
    for (const Cell cell : target)
        holding_[cell].push_back(variableOf(targets_.size()));
    targets_.push_back(std::move(target));
    met_.push_back(0);
}

bool Cover::failed() const {
    return std::any_of(targets_.begin(), targets_.end(), [&](const Target& target) {
        return std::all_of(target.begin(), target.end(), [&](Cell cell) { return pins_[cell] == Pin::Forbidden; });
    });
}

int Cover::gain(Cell cell) const {
    return static_cast<int>(
        std::count_if(holding_[cell].begin(), holding_[cell].end(), [&](int target) { return met_[target] == 0; }));
}

void Cover::decide(Cell cell, int value, Tableau& tableau) {
    pins_[cell] = value == 1 ? Pin::Required : Pin::Forbidden;
    decided_.push_back({cell, value});
    if (value == 1) {
        chosen_.push_back(cell);
        for (const int target : holding_[cell])
            ++met_[target];
    }
    tableau.fix(cell, value);
}

void Cover::undoTo(Mark mark) {
    for (; decided_.size() > mark.decisions; decided_.pop_back()) {
        const Cell cell = decided_.back().cell;
        if (pins_[cell] == Pin::Required) {
            chosen_.pop_back();
            for (const int target : holding_[cell])
                --met_[target];
        }
        pins_[cell] = Pin::Free;
    }
    for (; targets_.size() > mark.targets; targets_.pop_back()) {
        for (const Cell cell : targets_.back())
            holding_[cell].pop_back();
        met_.pop_back();
    }
}

Tableau Cover::tableau(std::span<const float> costs) const {
    std::vector<Cell> cells;
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        if (open(cell))
            cells.push_back(cell);
    Tableau tableau(cells, costs, static_cast<float>(chosen_.size()));
    for (std::size_t target = 0; target < targets_.size(); ++target)
        if (met_[variableOf(target)] == 0)
            tableau.addTarget(variableOf(target), targets_[target]);
    return tableau;
}

double Cover::bound(const Tableau& tableau, std::vector<double>& reducedCosts) const {
    reducedCosts.assign(instance_.size(), 1);
    auto bound = static_cast<double>(chosen_.size());
    for (std::size_t column = 0; column < tableau.columns().size(); ++column) {
        const int variable = tableau.columns()[column];
        const double price = std::min(tableau.reducedCosts()[column], 1e3F);
        if (variable < instance_.size() || met_[variable] != 0 || !(price > 0))
            continue;
        bound += price;
        for (const Cell cell : targets_[variable - instance_.size()])
            reducedCosts[cell] -= price;
    }
    for (Cell cell = 0; cell < instance_.size(); ++cell)
        bound += open(cell) ? std::min(reducedCosts[cell], 0.0) : 0;
    return bound;
}

// Grows the seed's piece through chosen cells and, for a while, through the open cell that the point favours most,
// until the point has less than 1 on the open cells around it. The vein must leave a piece that misses a chosen cell
// or a target.
bool Cover::surround(Cell seed, std::span<const double> point, std::vector<char>& seen, Target& separator) {
    constexpr char beside = 1;
    constexpr char inside = 2;
    constexpr double clearlyShort = 0.9;
    constexpr double tooMuch = 1.5;
    constexpr std::size_t mostExtra = 2;
    std::fill(near_.begin(), near_.end(), 0);
    separator.clear();
    piece_.assign(1, seed);
    near_[seed] = inside;
    double around = 0;
    for (std::size_t at = 0, extra = 0;; ++extra) {
        for (; at < piece_.size(); ++at) {
            if (extra == 0)
                seen[piece_[at]] = 1;
            for (const Cell next : instance_.graph.neighbours(piece_[at]))
                if (near_[next] == 0 && pins_[next] != Pin::Forbidden) {
                    near_[next] = open(next) ? beside : inside;
                    (open(next) ? separator : piece_).push_back(next);
                    around += open(next) ? point[next] : 0;
                }
        }
        if (around < clearlyShort)
            break;
        if (around > tooMuch || extra >= mostExtra)
            return false;
        const auto best =
            std::max_element(separator.begin(), separator.end(), [&](Cell a, Cell b) { return point[a] < point[b]; });
        around -= point[*best];
        near_[*best] = inside;
        piece_.push_back(*best);
        separator.erase(best);
    }
    const auto outside = [&](Cell cell) { return near_[cell] != inside; };
    return std::any_of(chosen_.begin(), chosen_.end(), outside) ||
           std::any_of(targets_.begin(), targets_.begin() + static_cast<std::ptrdiff_t>(firstTargets_),
                       [&](const Target& target) { return std::all_of(target.begin(), target.end(), outside); });
}

bool Cover::addSeparators(std::span<const double> point, Tableau& tableau) {
    const std::size_t before = targets_.size();
    std::vector<char> seen(instance_.size(), 0);
    Target separator;
    for (const Cell cell : chosen_)
        if (seen[cell] == 0 && surround(cell, point, seen, separator)) {
            std::sort(separator.begin(), separator.end());
            tableau.addTarget(variableOf(targets_.size()), separator);
            addTarget(separator);
        }
    return targets_.size() > before;
}

} // namespace midrib::ilp
