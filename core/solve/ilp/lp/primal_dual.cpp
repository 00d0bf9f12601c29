#include "solve/ilp/lp/halpern.hpp"
#include "solve/ilp/lp/lp_solver.hpp"
#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace midrib::ilp {
namespace {

/// The part of the LP that the fixed columns leave open, with its rows and columns in order of length.
struct OpenPart {
    UnitProgram program;
    std::vector<int> rows;
    std::vector<int> columns;
    double fixedCost = 0;
};

std::vector<int> inOrderOfLength(const std::vector<int>& lengths) {
    std::vector<int> order;
    for (int index = 0; index < static_cast<int>(lengths.size()); ++index)
        if (lengths[index] >= 0)
            order.push_back(index);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return lengths[a] < lengths[b]; });
    return order;
}

class PrimalDual : public LpSolver {
public:
    PrimalDual(const LinearModel& model, const Budget& budget)
        : budget_(budget), cells_(model.cells), point_(model.columns.size(), 0) {}

    void addRows(std::span<const Row* const> rows) override {
        rows_.insert(rows_.end(), rows.begin(), rows.end());
        prices_.resize(rows_.size(), 0);
    }

    void removeRows(std::span<const int> rows) override {
        for (const int row : rows)
            rows_[row] = nullptr;
        std::size_t kept = 0;
        for (std::size_t row = 0; row < rows_.size(); ++row)
            if (rows_[row] != nullptr)
                prices_[kept++] = prices_[row];
        prices_.resize(kept);
        std::erase(rows_, nullptr);
    }

    Outcome solve(std::span<const Column> columns, double limit, Effort effort) override {
        OpenPart part = openPart(columns);
        const Work entries = std::ssize(part.program.entries);
        const int stride = entries < 500'000 ? 40 : 10; // steps between looks at the clock
        Halpern halpern(std::move(part.program), picked(point_, part.columns), picked(prices_, part.rows), weight_);
        std::fill(prices_.begin(), prices_.end(), 0);
        limit -= part.fixedCost;

        double best = -std::numeric_limits<double>::infinity();
        const int mostSteps = effort == Effort::Trial ? tuning::trialSteps : tuning::stageSteps;
        int steps = 0;
        for (; steps < mostSteps && !budget_.done(); steps += stride) {
            const Estimate estimate = halpern.advance(stride);
            if (estimate.bound > best) {
                best = estimate.bound;
                spread(halpern.prices(), part.rows, prices_);
            }
            estimate_ = part.fixedCost + estimate.value + estimate.owed;
            const double gap = std::abs(estimate.value - best) + std::abs(estimate.owed);
            // Far from the limit, a rough answer will do.
            const double allowed = std::clamp(0.2 * (limit - best), 0.002, 0.001 * std::max(best, 30.0));
            if (best > limit || (estimate.violation < tolerance() && gap < allowed))
                break;
        }
        budget_.spend(entries * (steps + tuning::setUpSteps));
        for (std::size_t column = 0; column < columns.size(); ++column)
            point_[column] = columns[column].lower;
        spread(halpern.point(), part.columns, point_);
        if (effort == Effort::Stage && best <= limit)
            weight_ = halpern.weight();
        return Outcome::Solved;
    }

    [[nodiscard]] std::span<const double> point() const override { return point_; }
    [[nodiscard]] std::span<const double> prices() const override { return prices_; }
    [[nodiscard]] double estimate() const override { return estimate_; }
    [[nodiscard]] double tolerance() const override { return 0.01; }

    [[nodiscard]] WarmStart warmStart() const override {
        return {{point_.begin(), point_.end()}, {prices_.begin(), prices_.end()}};
    }

    void resume(const WarmStart& start) override {
        point_.assign(start.columns.begin(), start.columns.end());
        prices_.assign(start.rows.begin(), start.rows.end());
    }

private:
    static std::vector<float> picked(const std::vector<double>& all, const std::vector<int>& indices) {
        std::vector<float> some;
        for (const int index : indices)
            some.push_back(static_cast<float>(all[index]));
        return some;
    }

    static void spread(std::span<const float> some, const std::vector<int>& indices, std::vector<double>& all) {
        for (std::size_t at = 0; at < indices.size(); ++at)
            all[indices[at]] = some[at];
    }

    [[nodiscard]] OpenPart openPart(std::span<const Column> columns) const {
        constexpr int closed = -1;
        OpenPart part;
        std::vector<int> columnLengths;
        for (const Column& column : columns)
            columnLengths.push_back(column.lower < column.upper ? 0 : closed);
        for (Cell cell = 0; cell < cells_; ++cell)
            part.fixedCost += columns[cell].lower;

        std::vector<int> rowLengths;
        std::vector<double> least;
        for (const Row* row : rows_) {
            int length = 0;
            int lowestSum = 0;
            least.push_back(row->least);
            for (const auto [column, factor] : row->terms) {
                const int open = columnLengths[column] == closed ? 0 : 1;
                least.back() -= factor * columns[column].lower;
                lowestSum += open * std::min(factor, 0);
                length += open;
            }
            const bool holds = row->exact ? length == 0 && least.back() == 0 : lowestSum >= least.back();
            rowLengths.push_back(holds ? closed : length);
            for (const Term term : row->terms)
                columnLengths[term.column] += holds || columnLengths[term.column] == closed ? 0 : 1;
        }

        part.rows = inOrderOfLength(rowLengths);
        part.columns = inOrderOfLength(columnLengths);
        UnitProgram& program = part.program;
        std::vector<int> placeOf(columns.size(), closed);
        for (const int column : part.columns) {
            placeOf[column] = static_cast<int>(program.cost.size());
            program.cost.push_back(column < cells_ ? 1 : 0);
        }
        for (const int row : part.rows) {
            for (const auto [column, factor] : rows_[row]->terms)
                if (placeOf[column] != closed)
                    program.entries.push_back({static_cast<int>(program.least.size()), placeOf[column], factor < 0});
            program.least.push_back(static_cast<float>(least[row]));
            program.lowestPrice.push_back(rows_[row]->exact ? std::numeric_limits<float>::lowest() : 0);
        }
        return part;
    }

    const Budget& budget_;
    Cell cells_;
    std::vector<const Row*> rows_;
    std::vector<double> point_;
    std::vector<double> prices_; // those of the best bound in the last solve
    double estimate_ = 0;
    float weight_ = 1.0F;
};

} // namespace

std::unique_ptr<LpSolver> makePrimalDual(const LinearModel& model, const Budget& budget) {
    return std::make_unique<PrimalDual>(model, budget);
}

} // namespace midrib::ilp
