#include "solve/ilp/models/cut_shifter.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <utility>

namespace midrib::ilp {

CutShifter::CutShifter(const Arborescence& tree, const NodeLinks& links, std::span<const double> point,
                       double leastViolation)
    : tree_(tree), links_(links), point_(point), leastViolation_(leastViolation), inflow_(links.nodeCount(), 0),
      listed_(links.nodeCount(), 0), roles_(links.nodeCount(), Role::Unseen), rise_(links.nodeCount()),
      crossing_(tree.arcs.size() + 1), work_(5 * std::ssize(links.ends)) {
    const auto flow = [&](int column) {
        return column == NodeLinks::noArc ? 0 : static_cast<float>(point[column] + tuning::costOfAnArc);
    };
    for (Node node = 0; node < links.nodeCount(); ++node)
        for (int at = links.first[node]; at < links.first[node + 1]; ++at) {
            inflow_[node] += flow(links.ends[at].in);
            across_.push_back(flow(links.ends[at].in) + flow(links.ends[at].out));
        }
    roles_[tree.source()] = Role::Pinned;
}

void CutShifter::consider(Node node) {
    if (roles_[node] != Role::Unseen)
        return;
    roles_[node] = Role::Candidate;
    candidates_.push_back(node);
    float rise = inflow_[node];
    for (int at = links_.first[node]; at < links_.first[node + 1]; ++at)
        rise -= across_[at] * static_cast<float>(listed_[links_.ends[at].other] == listsInside_);
    rise_[node] = rise;
}

void CutShifter::descend() {
    constexpr float roundingError = 1e-4F;
    for (bool moved = true; std::exchange(moved, false);)
        for (std::size_t index = 0; index < candidates_.size(); ++index) {
            const Node node = candidates_[index];
            const float side = listed_[node] == listsInside_ ? 1 : -1;
            if (side * rise_[node] < roundingError)
                continue;
            listed_[node] ^= 1;
            moved = true;
            for (int at = links_.first[node]; at < links_.first[node + 1]; ++at) {
                rise_[links_.ends[at].other] += side * across_[at];
                consider(links_.ends[at].other);
            }
        }
}

std::optional<Cut> CutShifter::shifted(const Cut& cut, std::span<const Node> target) {
    for (const Node node : cut.side)
        listed_[node] = 1;
    listsInside_ = listed_[tree_.source()] ^ 1;
    for (const Node node : target)
        roles_[node] = Role::Pinned;
    candidates_.clear();
    for (const Term term : cut.row.terms) {
        const Arc& arc = tree_.arcs[term.column - tree_.arcs.front().column];
        consider(arc.from);
        consider(arc.to);
    }
    descend();

    // An arc into any other node would have made it a candidate.
    std::size_t count = 0;
    double missing = 1;
    for (const std::span<const Node> nodes : {std::span<const Node>(candidates_), target})
        for (const Node node : nodes) {
            roles_[node] = Role::Unseen;
            if (listed_[node] == listsInside_)
                for (const Arc& arc : tree_.into[node]) {
                    crossing_[count].column = arc.column;
                    count += listed_[arc.from] ^ listsInside_;
                }
        }
    const auto terms = std::span(crossing_).first(count);
    for (const Term term : terms)
        missing -= point_[term.column];
    std::optional<Cut> next;
    if (missing > leastViolation_)
        next = Cut{{{terms.begin(), terms.end()}, 1}, {}, cut.target};
    for (const std::vector<Node>* nodes : {&cut.side, &std::as_const(candidates_)})
        for (const Node node : *nodes)
            if (std::exchange(listed_[node], 0) != 0 && next)
                next->side.push_back(node);
    work_ += 40 * std::ssize(candidates_) + 2 * std::ssize(cut.side);
    return next;
}

} // namespace midrib::ilp
