// The arborescence model's cuts: the arcs must carry a flow of 1 from the source to each target.
#pragma once

#include "solve/ilp/models/cut_shifter.hpp"

namespace midrib::ilp {

/// What the request's threads find, if each takes a part of the work.
std::vector<Cut> inParts(const CutRequest& request, const std::function<std::vector<Cut>(int part)>& find);
/// The cuts that the point violates most, without those that mostly repeat them.
std::vector<Cut> thinnedOut(std::vector<Cut> cuts, std::span<const double> point);

class FlowCuts {
public:
    /// The tree and the budget must outlive this.
    FlowCuts(const Graph& graph, const Arborescence& tree, std::vector<Target> targets, const Budget& budget);

    /// A Separation. There are no cuts only if each target gets nearly all of its flow.
    std::vector<Cut> operator()(const CutRequest& request) const;

    [[nodiscard]] int targetCount() const { return static_cast<int>(targets_.size()); }
    [[nodiscard]] std::span<const Node> target(int number) const { return targets_[number]; }
    /// The cut that has just the target behind it.
    [[nodiscard]] Cut around(int target) const { return {tree_.entering(targets_[target]), {}, target}; }
    [[nodiscard]] CutShifter shifter(std::span<const double> point) const { return {tree_, links_, point}; }
    [[nodiscard]] const Budget& budget() const { return budget_; }

private:
    /// Each thread of the request's pool takes one part of the work.
    [[nodiscard]] int firstTarget(const CutRequest& request, int part) const {
        return static_cast<int>(targets_.size() * part / request.pool.size());
    }
    [[nodiscard]] std::vector<Cut> byShifting(const CutRequest& request, int part) const;
    [[nodiscard]] std::vector<Cut> byFlows(const CutRequest& request, int part, int stride, int offset) const;

    const Arborescence& tree_;
    const NodeLinks links_;
    std::vector<Target> targets_;
    const Budget& budget_;
};

} // namespace midrib::ilp
