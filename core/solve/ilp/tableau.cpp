#include "solve/ilp/tableau.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

namespace midrib::ilp {
namespace {

constexpr std::size_t lanes = 8;
using Lanes = float __attribute__((vector_size(lanes * sizeof(float)), aligned(alignof(float)), may_alias));

constexpr float valueTolerance = 1e-3F;
constexpr float costTolerance = 1e-5F;
constexpr float smallestPivot = 2e-3F;

void addMultiple(float* to, const float* from, float factor, std::size_t width) {
    auto* sum = reinterpret_cast<Lanes*>(to);
    const auto* part = reinterpret_cast<const Lanes*>(from);
    for (std::size_t at = 0; at < width / lanes; at += 2) {
        sum[at] += factor * part[at];
        sum[at + 1] += factor * part[at + 1];
    }
}

float squaredLength(const float* row, std::size_t width) {
    Lanes sums{};
    const auto* part = reinterpret_cast<const Lanes*>(row);
    for (std::size_t at = 0; at < width / lanes; at += 2)
        sums += part[at] * part[at] + part[at + 1] * part[at + 1];
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

} // namespace

Tableau::Tableau(std::span<const Cell> open, std::span<const float> costs, float fixedCost)
    : columns_(open.begin(), open.end()), stride_(width()), objective_(fixedCost) {
    for (const Cell cell : open)
        costs_.push_back(costs[cell]);
    costs_.resize(stride_, 0);
}

std::size_t Tableau::width() const {
    return (columns_.size() + Line::length - 1) / Line::length * Line::length;
}

void Tableau::makeRoom(std::size_t rows) {
    table_.resize(std::max(table_.size(), rows * stride_ / Line::length));
    picked_.resize(rows);
}

void Tableau::copyFrom(const Tableau& other) {
    basics_ = other.basics_;
    columns_ = other.columns_;
    costs_ = other.costs_;
    objective_ = other.objective_;
    stride_ = width();
    makeRoom(basics_.size());
    for (std::size_t index = 0; index < basics_.size(); ++index)
        std::copy_n(reinterpret_cast<const float*>(other.table_.data()) + index * other.stride_, stride_, row(index));
}

void Tableau::addTarget(int variable, const Target& target) {
    const auto holds = [&](int cell) {
        return !target.empty() && cell <= target.back() && std::binary_search(target.begin(), target.end(), cell);
    };
    makeRoom(basics_.size() + 1);
    float* const added = row(basics_.size());
    std::fill_n(added, stride_, 0);
    for (std::size_t column = 0; column < columns_.size(); ++column)
        added[column] = holds(columns_[column]) ? 1 : 0;
    float value = -1;
    for (std::size_t index = 0; index < basics_.size(); ++index)
        if (holds(basics_[index].variable)) {
            addMultiple(added, row(index), 1, width());
            value += basics_[index].value;
        }
    basics_.push_back({variable, value});
}

void Tableau::dropTargets(std::span<const int> met) {
    for (std::size_t index = basics_.size(); index-- > 0;)
        if (met[basics_[index].variable] != 0) {
            if (index + 1 < basics_.size())
                std::copy_n(row(basics_.size() - 1), stride_, row(index));
            basics_[index] = basics_.back();
            basics_.pop_back();
        }
}

void Tableau::dropColumn(std::size_t column) {
    const std::size_t last = columns_.size() - 1;
    const auto close = [&](float* numbers) {
        numbers[column] = numbers[last];
        numbers[last] = 0;
    };
    for (std::size_t index = 0; index < basics_.size(); ++index)
        close(row(index));
    close(costs_.data());
    columns_[column] = columns_[last];
    columns_.pop_back();
}

void Tableau::fix(Cell cell, int value) {
    if (const auto found = std::find(columns_.begin(), columns_.end(), cell); found != columns_.end()) {
        const auto column = static_cast<std::size_t>(found - columns_.begin());
        if (value == 1) {
            objective_ += costs_[column];
            for (std::size_t index = 0; index < basics_.size(); ++index)
                basics_[index].value += row(index)[column];
        }
        dropColumn(column);
        return;
    }
    for (Basic& basic : basics_)
        if (basic.variable == cell)
            basic = {cell, basic.value - static_cast<float>(value), true};
}

// The steepest edge, which a dense table gives exactly.
int Tableau::leavingRow() {
    std::size_t count = 0;
    for (std::size_t index = 0; index < basics_.size(); ++index) {
        const auto [variable, value, fixed] = basics_[index];
        picked_[count] = static_cast<int>(index);
        count += static_cast<std::size_t>((value < -valueTolerance) | (fixed & (value > valueTolerance)));
    }
    int leaving = -1;
    float steepest = 0;
    for (const int index : std::span(picked_).first(count)) {
        const float value = basics_[index].value;
        const float slope = value * value / (1 + squaredLength(row(index), width()));
        leaving = slope > steepest ? index : leaving;
        steepest = std::max(steepest, slope);
    }
    return leaving;
}

// Harris's ratio test: the largest pivot among the columns whose ratio is nearly the least.
int Tableau::enteringColumn(int leaving) {
    const float* const factors = row(leaving);
    const float sign = basics_[leaving].value < 0 ? 1 : -1;
    Lanes ratios = Lanes{} + std::numeric_limits<float>::max();
    for (std::size_t at = 0; at < width(); at += lanes) {
        const Lanes factor = sign * *reinterpret_cast<const Lanes*>(factors + at);
        const Lanes cost = *reinterpret_cast<const Lanes*>(costs_.data() + at);
        const Lanes ratio =
            ((cost > 0 ? cost : Lanes{}) + costTolerance) / (factor > smallestPivot ? factor : Lanes{} + 1);
        ratios = ((factor > smallestPivot) & (ratio < ratios)) ? ratio : ratios;
    }
    float least = ratios[0];
    for (std::size_t lane = 1; lane < lanes; ++lane)
        least = std::min(least, ratios[lane]);

    int entering = -1;
    float largest = smallestPivot;
    for (std::size_t column = 0; column < columns_.size(); ++column)
        if (const float factor = sign * factors[column]; (costs_[column] <= least * factor) & (factor > largest)) {
            largest = factor;
            entering = static_cast<int>(column);
        }
    return entering;
}

void Tableau::pivot(int leaving, int entering) {
    const std::size_t used = width();
    float* const pivotRow = row(leaving);
    const float inverse = 1 / pivotRow[entering];
    const float move = -basics_[leaving].value * inverse;
    for (std::size_t at = 0; at < used; at += lanes)
        *reinterpret_cast<Lanes*>(pivotRow + at) *= -inverse;
    // With 1 less here, adding a multiple of the row also replaces the entering column's factor.
    pivotRow[entering] = inverse - 1;
    for (std::size_t index = 0; index < basics_.size(); ++index)
        if (const float factor = row(index)[entering]; std::abs(factor) > 1e-6F && row(index) != pivotRow) {
            addMultiple(row(index), pivotRow, factor, used);
            basics_[index].value += factor * move;
        }
    const float cost = costs_[entering] = std::max(costs_[entering], 0.0F);
    addMultiple(costs_.data(), pivotRow, cost, used);
    objective_ += cost * move;
    pivotRow[entering] = inverse;

    const Basic left = basics_[leaving];
    basics_[leaving] = {columns_[entering], move};
    columns_[entering] = left.variable;
    if (left.fixed)
        dropColumn(entering);
}

Tableau::End Tableau::iterate(float limit, int pivots) {
    for (; objective_ <= limit; --pivots) {
        const int leaving = leavingRow();
        if (leaving < 0)
            return End::Solved;
        if (pivots == 0)
            return End::Unfinished;
        const int entering = enteringColumn(leaving);
        if (entering < 0)
            break;
        pivot(leaving, entering);
    }
    return End::Beyond;
}

#ifdef __x86_64__
[[gnu::target("avx2,fma"), gnu::flatten]] Tableau::End Tableau::iterateWithAvx(float limit, int pivots) {
    return iterate(limit, pivots);
}
#endif

Tableau::End Tableau::solve(float limit, int pivots) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return iterateWithAvx(limit, pivots);
#endif
    return iterate(limit, pivots);
}

} // namespace midrib::ilp
