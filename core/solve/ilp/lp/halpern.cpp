#include "solve/ilp/lp/halpern.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace midrib::ilp {
namespace {

std::vector<float> padded(std::vector<float> numbers) {
    numbers.resize(SignMatrix::padded(static_cast<int>(numbers.size())), 0);
    return numbers;
}

std::vector<float> negated(std::vector<float> numbers) {
    std::transform(numbers.begin(), numbers.end(), numbers.begin(), std::negate{});
    return numbers;
}

} // namespace

Halpern::Side::Side(std::vector<float> start, std::vector<float> goal, std::vector<float> lowest)
    : goal(padded(std::move(goal))), lowest(padded(std::move(lowest))), pull(this->goal.size(), 0), stepSize(pull),
      current(padded(std::move(start))), anchor(current), projected(current), reflected(current) {}

void Halpern::Side::step(float scale, float highest, float anchorShare) {
    for (std::size_t i = 0; i < current.size(); ++i) {
        const float moved = current[i] + scale * stepSize[i] * (goal[i] - pull[i]);
        const float floor = lowest[i];
        const float raised = moved > floor ? moved : floor;
        projected[i] = raised < highest ? raised : highest;
    }
    for (std::size_t i = 0; i < current.size(); ++i) {
        const float mirrored = 2 * projected[i] - current[i];
        reflected[i] = mirrored;
        current[i] = mirrored + anchorShare * (anchor[i] - mirrored);
    }
}

double Halpern::Side::squaredDistance(const std::vector<float>& a, const std::vector<float>& b) const {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum += (a[i] - b[i]) * (a[i] - b[i]) / stepSize[i];
    return sum;
}

Halpern::Halpern(UnitProgram program, std::vector<float> point, std::vector<float> prices, float weight)
    : primal_(std::move(point), negated(program.cost), std::vector<float>(program.cost.size(), 0)),
      dual_(std::move(prices), program.least, program.lowestPrice), weight_(weight) {
    const int rows = static_cast<int>(program.least.size());
    const int columns = static_cast<int>(program.cost.size());
    rows_ = SignMatrix(rows, columns, program.entries);
    for (SignMatrix::Entry& entry : program.entries) {
        ++dual_.stepSize[entry.line];
        ++primal_.stepSize[entry.place];
        entry = {entry.place, entry.line, !entry.negative};
    }
    negatedColumns_ = SignMatrix(columns, rows, program.entries);
    // Pock and Chambolle's steps: one over the number of entries converges for any matrix of signs.
    for (Side* side : {&primal_, &dual_})
        for (float& size : side->stepSize)
            size = 0.99F / std::max(size, 1.0F);
}

void Halpern::step() {
    const float anchorShare = 1 / static_cast<float>(++sinceRestart_ + 1);
    negatedColumns_.multiply(dual_.current, primal_.pull);
    primal_.step(1 / weight_, 1, anchorShare);
    rows_.multiply(primal_.reflected, dual_.pull);
    dual_.step(weight_, std::numeric_limits<float>::max(), anchorShare);
    ++steps_;
    if (sinceRestart_ == 1)
        firstResidual_ = lastResidual_ = residual();
}

// The length of the last step, which is 0 at a solution.
double Halpern::residual() const {
    return std::sqrt(weight_ * primal_.squaredDistance(primal_.projected, primal_.reflected) +
                     dual_.squaredDistance(dual_.projected, dual_.reflected) / weight_);
}

// A restart is due when the steps have shrunk a lot, or have shrunk and grow again, or the anchor is old. It also moves
// the weight towards that at which both sides travel equally far.
void Halpern::restartIfDue() {
    const double now = residual();
    const bool due = now < 0.2 * firstResidual_ || (now < 0.8 * firstResidual_ && now > lastResidual_) ||
                     sinceRestart_ > 0.5 * steps_;
    lastResidual_ = now;
    if (!due)
        return;
    const double pointMoved = primal_.squaredDistance(primal_.projected, primal_.anchor);
    const double pricesMoved = dual_.squaredDistance(dual_.projected, dual_.anchor);
    if (pointMoved > 1e-10 && pricesMoved > 1e-10) {
        const double balanced = std::sqrt(pricesMoved / pointMoved);
        weight_ = static_cast<float>(std::clamp(weight_ * std::pow(balanced / weight_, 0.2), 0.02, 20.0));
    }
    for (Side* side : {&primal_, &dual_})
        side->current = side->anchor = side->projected;
    sinceRestart_ = 0;
}

Estimate Halpern::estimate() {
    negatedColumns_.multiply(dual_.projected, primal_.pull);
    rows_.multiply(primal_.projected, dual_.pull);
    Estimate estimate;
    for (std::size_t column = 0; column < primal_.goal.size(); ++column) {
        estimate.value -= primal_.goal[column] * primal_.projected[column];
        estimate.bound += std::min(0.0F, primal_.pull[column] - primal_.goal[column]);
    }
    for (std::size_t row = 0; row < dual_.goal.size(); ++row) {
        const double missing = dual_.goal[row] - dual_.pull[row];
        estimate.bound += dual_.goal[row] * dual_.projected[row];
        estimate.violation = std::max(estimate.violation, dual_.lowest[row] < 0 ? std::abs(missing) : missing);
        estimate.owed += missing * dual_.projected[row];
    }
    return estimate;
}

Estimate Halpern::advance(int steps) {
    for (; steps > 0; --steps)
        step();
    restartIfDue();
    return estimate();
}

} // namespace midrib::ilp
