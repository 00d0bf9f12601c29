#include "solve/ilp/lp/halpern.hpp"
#include "solve/ilp/lp/lp_solver.hpp"
#include "solve/ilp/lp/open_part.hpp"
#include "solve/ilp/tuning.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace midrib::ilp {
namespace {

class PrimalDual : public LpSolver {
public:
    PrimalDual(const LinearModel& model, const Budget& budget)
        : budget_(budget), cells_(model.cells), point_(model.columns.size(), 0), threads_(1 + model.cells / 4000) {}

    void addRows(std::span<const Row* const> rows) override {
        rows_.insert(rows_.end(), rows.begin(), rows.end());
        prices_.resize(rows_.size(), 0);
        newRows_ += rows.size();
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

    Outcome solve(std::span<const Column> columns, double limit, Effort effort, ThreadPool& pool) override {
        threads_ = std::min(threads_, pool.size());
        if (cells_ > tuning::mostCellsWithRoom)
            os::returnFreeMemory(); // the matrices are too large for the gaps that dropped cuts leave
        OpenPart part(rows_, columns, cells_);
        for (std::size_t column = 0; column < columns.size(); ++column)
            if (part.placeOf[column] < 0)
                point_[column] = columns[column].lower;
        if (std::max(part.rows.indices.size(), part.columns.indices.size()) < UINT16_MAX - lanes)
            solveOpenPart<std::uint16_t>(part, limit - part.fixedCost, effort, pool);
        else
            solveOpenPart<ThreeBytes>(part, limit - part.fixedCost, effort, pool);
        threads_ = static_cast<int>(std::max<Work>(1, part.entries / tuning::entriesPerThread));
        return Outcome::Solved;
    }

    [[nodiscard]] std::span<const double> point() const override { return point_; }
    [[nodiscard]] std::span<const double> prices() const override { return prices_; }
    [[nodiscard]] double estimate() const override { return estimate_; }
    [[nodiscard]] bool rough() const override { return true; }
    [[nodiscard]] double tolerance() const override { return 0.01; }

    [[nodiscard]] WarmStart warmStart() const override {
        return {{point_.begin(), point_.end()}, {prices_.begin(), prices_.end()}};
    }

    void resume(const WarmStart& start) override {
        point_.assign(start.columns.begin(), start.columns.end());
        prices_.assign(start.rows.begin(), start.rows.end());
        newRows_ = rows_.size();
    }

private:
    static void spread(std::span<const float> some, const std::vector<int>& indices, std::vector<double>& all) {
        for (std::size_t at = 0; at < indices.size(); ++at)
            all[indices[at]] = some[at];
    }

    template <typename Index>
    [[nodiscard]] Side<Index> columnSide(const OpenPart& part, double noise) const {
        Side<Index> side(part.columns.lengths, part.rows.indices.size());
        for (std::size_t at = 0; const int column : part.columns.indices) {
            side.goal[at] = column < cells_ ? static_cast<float>(-1 + noise * (Random(column).fraction() - 0.5)) : 0;
            side.projected[at++] = static_cast<float>(point_[column]);
        }
        return side;
    }

    template <typename Index>
    [[nodiscard]] Side<Index> rowSide(const OpenPart& part) const {
        Side<Index> side(part.rows.lengths, part.columns.indices.size());
        for (std::size_t at = 0; const int row : part.rows.indices) {
            side.goal[at] = part.least[row];
            side.lowest[at] = part.exact[row] != 0 ? -HUGE_VALF : 0;
            side.projected[at++] = static_cast<float>(prices_[row]);
        }
        return side;
    }

    // A row's open columns are first sorted out by sign, which takes no branch. The part's lengths are used up.
    template <typename Index>
    void fill(OpenPart& part, SignMatrix<Index>& columns, SignMatrix<Index>& rows) const {
        std::vector<int> places;
        const auto rowAt = [&](std::size_t place) -> const Row& { return *rows_[part.rows.indices[place]]; };
        forEachRow(part.rows.indices.size(), rowAt, [&](std::size_t row, const Row& own) {
            places.resize(std::max(places.size(), own.terms.size() + 1));
            for (const int sign : {0, 1}) {
                const std::size_t length = part.rows.lengths[row][sign];
                const Term* term = own.terms.data();
                for (std::size_t count = 0; count < length; ++term) {
                    const int place = places[count] = part.placeOf[term->column];
                    count += static_cast<int>(place >= 0) & static_cast<int>((term->factor < 0) == (sign == 1));
                }
                rows.putAll(static_cast<int>(row), std::span(places).first(length), sign == 1);
                for (const int column : std::span(places).first(length))
                    columns.put(column, static_cast<int>(row), sign == 0);
            }
        });
        columns.filled();
        rows.filled();
        part.rows.lengths = std::vector<LineLength>();
        part.columns.lengths = std::vector<LineLength>();
    }

    int stepsFor(Effort effort) {
        if (effort != Effort::Stage)
            return effort == Effort::Trial ? tuning::trialSteps : tuning::cornerSteps;
        const bool calm = std::exchange(newRows_, 0) * tuning::rowsPerNewRow < rows_.size();
        return calm ? tuning::calmStageSteps : tuning::stageSteps;
    }

    template <typename Index>
    void solveOpenPart(OpenPart& part, double limit, Effort effort, ThreadPool& pool) {
        Side<Index> columns = columnSide<Index>(part, effort == Effort::Corner ? tuning::cornerNoise : 0);
        Side<Index> rows = rowSide<Index>(part);
        fill(part, columns.matrix, rows.matrix);
        Halpern<Index> halpern(columns, rows, weight_, threads_);
        std::fill(prices_.begin(), prices_.end(), 0);

        double best = -std::numeric_limits<double>::infinity();
        const int stride = part.entries < tuning::entriesOfSlowSteps ? tuning::stepsPerLook : tuning::slowStepsPerLook;
        int steps = 0;
        const auto advance = [&] {
            const Estimate estimate = halpern.advance(stride, pool);
            steps += stride;
            if (estimate.bound > best) {
                best = estimate.bound;
                spread(rows.projected, part.rows.indices, prices_);
            }
            return estimate;
        };
        for (const int mostSteps = stepsFor(effort); steps < mostSteps && !budget_.done();) {
            const Estimate estimate = advance();
            estimate_ = part.fixedCost + estimate.value + estimate.owed;
            const double gap = std::abs(estimate.value - best) + std::abs(estimate.owed);
            // Far from the limit, a rough answer will do.
            const double allowed = std::clamp(0.2 * (limit - best), 0.002, 0.001 * std::max(best, 30.0));
            if (effort != Effort::Corner && (best > limit || (estimate.violation < tolerance() && gap < allowed)))
                break;
        }
        spread(columns.projected, part.columns.indices, point_);
        if (effort == Effort::Stage && best <= limit)
            weight_ = halpern.weight();

        const bool beyond = effort == Effort::Stage && estimate_ - part.fixedCost > limit + tuning::clearlyBeyond;
        for (int look = 0; beyond && look < tuning::closingLooks && best <= limit && !budget_.done(); ++look) {
            halpern.restart(halpern.weight() / tuning::closingShrink);
            advance();
        }
        budget_.spend((part.entries / 2 + 2 * std::ssize(part.columns.indices)) * (steps + tuning::setUpSteps));
    }

    const Budget& budget_;
    Cell cells_;
    std::vector<const Row*> rows_;
    std::vector<double> point_;
    std::vector<double> prices_; // those of the best bound in the last solve
    double estimate_ = 0;
    float weight_ = 0.5F;
    std::size_t newRows_ = 0; // since the last stage; after a jump to another node, all are
    int threads_;             // that the last solve had work for
};

} // namespace

std::unique_ptr<LpSolver> makePrimalDual(const LinearModel& model, const Budget& budget) {
    return std::make_unique<PrimalDual>(model, budget);
}

} // namespace midrib::ilp
