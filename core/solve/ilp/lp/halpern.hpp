// The primal-dual hybrid gradient method with reflection, Halpern's anchor and restarts. A step is two sparse
// products, and so does not suffer from the degeneracy that slows the simplex method on the arborescence model.
#pragma once

#include "solve/ilp/lp/sign_matrix.hpp"
#include "solve/ilp/tuning.hpp"
#include "solve/support/barrier.hpp"
#include "solve/support/cpu.hpp"
#include "solve/support/thread_pool.hpp"

#include <cmath>

namespace midrib::ilp {

/// The columns with their values, or the rows with their prices. Each number climbs `goal` less its line's product with
/// the other side: so a column has its cost and its entries negated.
template <typename Index>
struct Side {
    Side(std::span<const LineLength> lengths, std::size_t otherLines)
        : matrix(lengths, slicesFor(otherLines) * lanes),
          goal(static_cast<std::size_t>(slicesFor(lengths.size()) + 1) * lanes, 0), lowest(goal), projected(goal),
          stepSize(goal.size(), 1) {
        // Pock and Chambolle's steps: one over the number of entries converges for any matrix of signs.
        for (std::size_t line = 0; line < lengths.size(); ++line)
            stepSize[line] = 0.99F / static_cast<float>(std::max(lengths[line][0] + lengths[line][1], 1));
    }

    SignMatrix<Index> matrix;
    Floats goal, lowest;
    Floats projected; ///< where it starts, and where it stands
    Floats stepSize, current, anchor, reflected;
};

struct Estimate {
    double bound = 0;     ///< from the prices
    double value = 0;     ///< of the point
    double violation = 0; ///< the point's worst
    double owed = 0;      ///< the point's violations, at their prices
};

/// Minimises over columns from 0 to 1.
template <typename Index>
class Halpern {
public:
    /// `weight` is the size of the prices' steps against that of the point's. `threads` of the pool's share the work.
    Halpern(Side<Index>& columns, Side<Index>& rows, float weight, int threads)
        : sides_{&columns, &rows}, weight_(weight), parts_(threads) {
        for (const int side : {primal, dual}) {
            sides_[side]->current = sides_[side]->anchor = sides_[side]->reflected = sides_[side]->projected;
            for (int part = 0; part < threads; ++part)
                parts_[part].slices[side] = {sides_[side]->matrix.firstSlice(part, threads),
                                             sides_[side]->matrix.firstSlice(part + 1, threads)};
        }
    }

    /// Takes some steps, and says how good the two sides then are.
    Estimate advance(int steps, ThreadPool& pool) {
        Barrier barrier(static_cast<int>(parts_.size()));
        pool.run(static_cast<int>(parts_.size()),
                 [&](int part, int) { runVectorised([&] { advance(parts_[part], steps, barrier); }); });
        Estimate sum;
        for (const Part& part : parts_)
            sum = {sum.bound + part.estimate.bound, sum.value + part.estimate.value,
                   std::max(sum.violation, part.estimate.violation), sum.owed + part.estimate.owed};
        if (sinceRestart_ == 0)
            firstResidual_ = lastResidual_ = residual(&Part::firstStep);
        steps_ += steps;
        sinceRestart_ += steps;
        restartIfDue();
        return sum;
    }

    [[nodiscard]] float weight() const { return weight_; }
    /// Starts anew from where it stands.
    void restart(float weight) {
        weight_ = weight;
        sinceRestart_ = steps_ = 0;
    }

private:
    static constexpr int primal = 0;
    static constexpr int dual = 1;
    using Squares = std::array<double, 2>; // of a distance on each side

    /// One thread's share.
    struct alignas(64) Part {
        std::array<std::pair<int, int>, 2> slices;
        Squares firstStep{}, lastStep{}, fromAnchor{};
        Estimate estimate;
    };

    static Lanes* lanesOf(Floats& numbers) { return reinterpret_cast<Lanes*>(numbers.data()); }

    void advance(Part& part, int steps, Barrier& barrier) {
        if (sinceRestart_ == 0) {
            for (const int side : {primal, dual})
                for (int at = part.slices[side].first * lanes; at < part.slices[side].second * lanes; ++at)
                    sides_[side]->current[at] = sides_[side]->anchor[at] = sides_[side]->projected[at];
            barrier.wait();
        }
        for (int step = sinceRestart_; step < sinceRestart_ + steps; ++step) {
            const float anchorShare = 1 / static_cast<float>(step + 2);
            move(part, primal, sides_[dual]->current, 1 / weight_, 1, anchorShare);
            barrier.wait();
            move(part, dual, sides_[primal]->reflected, weight_, HUGE_VALF, anchorShare);
            barrier.wait();
            if (step == 0)
                part.firstStep = distanceTo(part, &Side<Index>::reflected);
        }
        part.lastStep = distanceTo(part, &Side<Index>::reflected);
        part.fromAnchor = distanceTo(part, &Side<Index>::anchor);
        part.estimate = estimate(part);
    }

    void move(const Part& part, int which, const Floats& other, float scale, float highest, float anchorShare) {
        Side<Index>& side = *sides_[which];
        const auto update = [=, goal = lanesOf(side.goal), lowest = lanesOf(side.lowest), size = lanesOf(side.stepSize),
                             anchor = lanesOf(side.anchor), current = lanesOf(side.current),
                             projected = lanesOf(side.projected),
                             reflected = lanesOf(side.reflected)](int at, const Lanes& pull) {
            const Lanes moved = current[at] + scale * size[at] * (goal[at] - pull);
            const Lanes raised = moved > lowest[at] ? moved : lowest[at];
            const Lanes within = raised < highest ? raised : highest;
            const Lanes mirrored = 2 * within - current[at];
            current[at] = mirrored + anchorShare * (anchor[at] - mirrored);
            projected[at] = within;
            reflected[at] = mirrored;
        };
        side.matrix.multiply(part.slices[which].first, part.slices[which].second, other.data(), update);
    }

    Squares distanceTo(const Part& part, Floats Side<Index>::*numbers) {
        Squares squares{};
        for (const int which : {primal, dual}) {
            Side<Index>& side = *sides_[which];
            Lanes sums{};
            for (int at = part.slices[which].first; at < part.slices[which].second; ++at) {
                const Lanes apart = lanesOf(side.projected)[at] - lanesOf(side.*numbers)[at];
                sums += apart * apart / lanesOf(side.stepSize)[at];
            }
            squares[which] = total(sums);
        }
        return squares;
    }

    static double total(const Lanes& numbers) {
        double sum = 0;
        for (int lane = 0; lane < lanes; ++lane)
            sum += numbers[lane];
        return sum;
    }

    Estimate estimate(const Part& part) {
        Side<Index>& columns = *sides_[primal];
        Side<Index>& rows = *sides_[dual];
        Estimate estimate;
        const auto ofColumns = [&](int at, const Lanes& pull) {
            const Lanes reducedCost = pull - lanesOf(columns.goal)[at];
            estimate.value -= total(lanesOf(columns.goal)[at] * lanesOf(columns.projected)[at]);
            estimate.bound += total(reducedCost < 0 ? reducedCost : 0);
        };
        columns.matrix.multiply(part.slices[primal].first, part.slices[primal].second, rows.projected.data(),
                                ofColumns);
        Lanes worst{};
        const auto ofRows = [&](int at, const Lanes& pull) {
            const Lanes missing = lanesOf(rows.goal)[at] - pull;
            const Lanes violation = ((lanesOf(rows.lowest)[at] < 0) & (missing < 0)) ? -missing : missing;
            estimate.bound += total(lanesOf(rows.goal)[at] * lanesOf(rows.projected)[at]);
            estimate.owed += total(missing * lanesOf(rows.projected)[at]);
            worst = violation > worst ? violation : worst;
        };
        rows.matrix.multiply(part.slices[dual].first, part.slices[dual].second, columns.projected.data(), ofRows);
        for (int lane = 0; lane < lanes; ++lane)
            estimate.violation = std::max<double>(estimate.violation, worst[lane]);
        return estimate;
    }

    [[nodiscard]] Squares overParts(Squares Part::*squares) const {
        Squares sums{};
        for (const Part& part : parts_)
            sums = {sums[primal] + (part.*squares)[primal], sums[dual] + (part.*squares)[dual]};
        return sums;
    }

    // The length of a step, which is 0 at a solution.
    [[nodiscard]] double residual(Squares Part::*step) const {
        const Squares squares = overParts(step);
        return std::sqrt(weight_ * squares[primal] + squares[dual] / weight_);
    }

    // A restart is due when the steps have shrunk a lot, or have shrunk and grow again, or the anchor is old. It also
    // moves the weight towards that which suits the distances that the two sides travel.
    void restartIfDue() {
        const double now = residual(&Part::lastStep);
        const bool due = now < 0.2 * firstResidual_ || (now < 0.8 * firstResidual_ && now > lastResidual_) ||
                         2 * sinceRestart_ > steps_;
        lastResidual_ = now;
        if (!due)
            return;
        if (const Squares moved = overParts(&Part::fromAnchor); moved[primal] > 1e-10 && moved[dual] > 1e-10) {
            const double suited = tuning::weightBias * std::sqrt(moved[dual] / moved[primal]);
            weight_ = static_cast<float>(std::clamp(weight_ * std::pow(suited / weight_, 0.2), 0.02, 20.0));
        }
        sinceRestart_ = 0;
    }

    std::array<Side<Index>*, 2> sides_;
    float weight_;
    std::vector<Part> parts_;
    int steps_ = 0;
    int sinceRestart_ = 0;
    double firstResidual_ = 0;
    double lastResidual_ = 0;
};

} // namespace midrib::ilp
