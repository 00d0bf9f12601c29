// The bound of the bitset search. Give each demand (a set of cells, of which one must be picked) a weight, and each
// cell the weight of the demands that it meets as its gain. If the largest gains of the picks that are left sum to less
// than all the weight, there is no vein. That holds for any weights; a few primal-dual steps, started from the parent's
// values, bring them close to those of the linear programme.
#pragma once

#include "solve/bitset/tuning.hpp"
#include "solve/support/bits.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace midrib::bitset {

/// What one node hands on to the next, by demand and by cell.
template <int Words>
struct Estimates {
    std::array<float, 64 * Words> weight{};
    std::array<float, 64 * Words> use{};
};

template <int Words>
struct Demand {
    int name; ///< its place in Estimates::weight
    Bits<Words> cells;
};

template <int Words>
class WeightedBound {
public:
    using Set = Bits<Words>;

    /// Returns false if `picks` of the allowed cells can't meet the demands. Otherwise takes the cells that can't take
    /// part out of `allowed`. The demands hold allowed cells only.
    bool tighten(std::span<const Demand<Words>> demands, int picks, Set& allowed, Estimates<Words>& estimates) {
        load(demands, allowed, estimates);
        const bool open = improve(picks);
        for (int row = 0; row < rows_; ++row)
            estimates.weight[demands[row].name] = weight_[row];
        for (int column = 0; column < columns_; ++column)
            estimates.use[cellIn_[column]] = use_[column];
        return open && dropWeakCells(picks, allowed);
    }

private:
    // Clang heeds the first alignment, and GCC the second.
    using Lanes [[gnu::aligned(4)]] = float __attribute__((vector_size(32), aligned(4), may_alias));
    static constexpr int lanes = 8;
    static constexpr int block = 4 * lanes;
    static constexpr int most = 64 * Words;
    using Vector = std::array<float, most>;

    // Clang takes a reference to be aligned to its full size.
    static Lanes* at(float* values, int index) { return reinterpret_cast<Lanes*>(values + index); }
    static int padded(int count) { return (count + block - 1) / block * block; }

    void load(std::span<const Demand<Words>> demands, const Set& allowed, const Estimates<Words>& estimates) {
        rows_ = static_cast<int>(demands.size());
        columns_ = 0;
        allowed.forEach([&](int cell) {
            use_[columns_] = estimates.use[cell];
            columnOf_[cell] = columns_;
            cellIn_[columns_++] = cell;
        });
        rowSpan_ = padded(rows_);
        columnSpan_ = padded(columns_);
        std::fill(use_.begin() + columns_, use_.begin() + columnSpan_, 0.F);
        std::fill(weight_.begin() + rows_, weight_.begin() + rowSpan_, 0.F);
        std::fill(rowStep_.begin() + rows_, rowStep_.begin() + rowSpan_, 0.F);
        std::fill_n(byRow_.begin(), rows_ * columnSpan_, 0.F);
        std::fill_n(byColumn_.begin(), columns_ * rowSpan_, 0.F);
        int entries = 0;
        for (int row = 0; row < rows_; ++row) {
            weight_[row] = estimates.weight[demands[row].name];
            const int count = demands[row].cells.count();
            entries += count;
            rowStep_[row] = tuning::weightStep / static_cast<float>(count);
            demands[row].cells.forEach([&](int cell) {
                byRow_[row * columnSpan_ + columnOf_[cell]] = 1;
                byColumn_[columnOf_[cell] * rowSpan_ + row] = 1;
            });
        }
        columnStep_ = tuning::useStep / (static_cast<float>(entries) / columns_);
    }

    // sums = the matrix's lines, each times its factor. Most factors are zero.
    void combine(std::vector<float>& matrix, int lines, int span, const Vector& factors, Vector& sums) {
        int used = 0;
        for (int line = 0; line < lines; ++line) {
            nonZero_[used] = line;
            used += factors[line] != 0 ? 1 : 0;
        }
        for (int first = 0; first < span; first += block) {
            Lanes sum[4] = {};
            for (const int line : std::span(nonZero_).first(used))
#pragma GCC unroll 4
                for (int part = 0; part < 4; ++part)
                    sum[part] += *at(matrix.data(), line * span + first + part * lanes) * factors[line];
#pragma GCC unroll 4
            for (int part = 0; part < 4; ++part)
                *at(sums.data(), first + part * lanes) = sum[part];
        }
    }

    static float total(const Lanes& values) {
        return ((values[0] + values[4]) + (values[1] + values[5])) +
               ((values[2] + values[6]) + (values[3] + values[7]));
    }

    // The Lagrangian bound is the weight less all gain above 1. Keeps the gains of the best one.
    bool improve(int picks) {
        const Lanes zero = {};
        const Lanes one = zero + 1;
        float best = 0;
        for (int round = 0;; ++round) {
            combine(byRow_, rows_, columnSpan_, weight_, gain_);
            Lanes weights = {};
            Lanes excess = {};
            for (int row = 0; row < rowSpan_; row += lanes)
                weights += *at(weight_.data(), row);
            for (int column = 0; column < columnSpan_; column += lanes) {
                const Lanes above = *at(gain_.data(), column) - 1;
                excess += above > 0 ? above : zero;
                Lanes use = *at(use_.data(), column) + columnStep_ * above;
                use = use > 0 ? use : zero;
                use = use < 1 ? use : one;
                *at(ahead_.data(), column) = 2 * use - *at(use_.data(), column);
                *at(use_.data(), column) = use;
            }
            if (const float bound = total(weights - excess); round == 0 || bound > best) {
                best = bound;
                bestWeight_ = total(weights);
                std::copy_n(gain_.begin(), columnSpan_, bestGain_.begin());
                if (bound > static_cast<float>(picks) + margin())
                    return false;
            }
            const float hopedFor = best + tuning::risePerRound * static_cast<float>(tuning::weighingRounds - round);
            if (round == tuning::weighingRounds ||
                (round >= tuning::roundsBeforeGivingUp && hopedFor < static_cast<float>(picks)))
                return true;
            reweigh();
        }
    }

    // Weight moves to the demands that are met least. The change that all weights share would make long steps swing,
    // so it is damped.
    void reweigh() {
        const Lanes zero = {};
        combine(byColumn_, columns_, rowSpan_, ahead_, met_);
        Lanes pull = {};
        Lanes steps = {};
        for (int row = 0; row < rowSpan_; row += lanes) {
            const Lanes step = *at(weight_.data(), row) > 0 ? *at(rowStep_.data(), row) : zero;
            pull += step * (1 - *at(met_.data(), row));
            steps += step;
        }
        const float level = 1 - tuning::damping * total(pull) / (total(steps) + 1e-6F);
        for (int row = 0; row < rowSpan_; row += lanes) {
            const Lanes weight = *at(weight_.data(), row) + *at(rowStep_.data(), row) * (level - *at(met_.data(), row));
            *at(weight_.data(), row) = weight > 0 ? weight : zero;
        }
    }

    // A sum of m positive floats is off by less than m · 2^−24 of itself. Where a test is close, the gains in it sum to
    // about the weight, so this is several times the worst error.
    [[nodiscard]] float margin() const {
        return bestWeight_ * static_cast<float>(rows_ + columns_) * 0x1p-21F + 1e-5F;
    }

    bool dropWeakCells(int picks, Set& allowed) {
        const int top = std::min(picks, columns_);
        std::copy_n(bestGain_.begin(), columns_, gain_.begin());
        std::nth_element(gain_.begin(), gain_.begin() + top - 1, gain_.begin() + columns_, std::greater());
        float slack = margin() - bestWeight_;
        for (int pick = 0; pick < top; ++pick)
            slack += gain_[pick];
        const float leastGain = gain_[top - 1] - slack;
        for (int column = 0; column < columns_; ++column)
            allowed.words[cellIn_[column] >> 6] &=
                ~(std::uint64_t{bestGain_[column] < leastGain} << (cellIn_[column] & 63));
        return slack >= 0;
    }

    int rows_ = 0;
    int columns_ = 0;
    int rowSpan_ = 0;
    int columnSpan_ = 0;
    std::array<int, most> cellIn_{};
    std::array<int, most> columnOf_{};
    std::array<int, most> nonZero_{};
    std::vector<float> byRow_ = std::vector<float>(most * most);
    std::vector<float> byColumn_ = std::vector<float>(most * most);
    Vector weight_{}, rowStep_{}, met_{};
    Vector use_{}, ahead_{}, gain_{}, bestGain_{};
    float columnStep_ = 0;
    float bestWeight_ = 0;
};

} // namespace midrib::bitset
