#include "solve/ilp/models/cut_shifter.hpp"

#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <utility>

namespace midrib::ilp {

CutShifter::CutShifter(const Arborescence& tree, const NodeLinks& links, std::span<const double> point)
    : tree_(tree), links_(links), point_(point), costs_(point.size() + 1, 0), listed_(links.nodeCount(), 0),
      moved_(listed_), roles_(links.nodeCount(), Role::Unseen), rise_(links.nodeCount()),
      crossing_(tree.arcs.size() + 1), work_(std::ssize(point)) {
    for (std::size_t column = 0; column < point.size(); ++column)
        costs_[column + 1] = static_cast<float>(point[column] + tuning::costOfAnArc);
    roles_[tree.source()] = Role::Pinned;
}

void CutShifter::toggle(const Row& row) {
    for (const Term term : row.terms)
        costs_[term.column + 1] *= -1;
}

double CutShifter::flowThrough(std::span<const Term> arcs) const {
    double flow = 0;
    for (const Term term : arcs)
        flow += point_[term.column] * static_cast<double>(!free(term.column));
    return flow;
}

void CutShifter::consider(Node node) {
    if (roles_[node] != Role::Unseen)
        return;
    roles_[node] = Role::Candidate;
    candidates_.push_back(node);
    float rise = 0;
    for (int at = links_.first[node]; at < links_.first[node + 1]; ++at) {
        const NodeLinks::End& end = links_.ends[at];
        const int inside = listed_[end.other] ^ listsInside_ ^ 1;
        rise += cost(inside != 0 ? end.out : end.in) * static_cast<float>(1 - 2 * inside);
    }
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
            moved_[node] ^= 1;
            moved = true;
            for (int at = links_.first[node]; at < links_.first[node + 1]; ++at) {
                const NodeLinks::End& end = links_.ends[at];
                rise_[end.other] += side * (cost(end.in) + cost(end.out));
                consider(end.other);
            }
        }
}

// Of the cut's own arcs, those stay whose ends have not moved. Each other arc is met once, from a node that has.
std::span<const Term> CutShifter::crossing(const Cut& cut) {
    std::size_t count = 0;
    for (const Term term : cut.terms) {
        const Arc& arc = arcOf(term);
        crossing_[count] = term;
        count += (moved_[arc.from] | moved_[arc.to]) ^ 1;
    }
    for (const Node node : candidates_)
        if (moved_[node] != 0)
            for (int at = links_.first[node]; at < links_.first[node + 1]; ++at) {
                const NodeLinks::End& end = links_.ends[at];
                const bool inside = listed_[node] == listsInside_;
                const int column = crossing_[count].column = inside ? end.in : end.out;
                if (column != NodeLinks::noArc && listed_[end.other] != listed_[node] &&
                    (inside || moved_[end.other] == 0))
                    ++count;
            }
    return std::span(crossing_).first(count);
}

std::optional<Cut> CutShifter::shifted(const Cut& cut, std::span<const Node> target, double below) {
    for (const Node node : cut.side)
        listed_[node] = 1;
    listsInside_ = listed_[tree_.source()] ^ 1;
    for (const Node node : target) {
        roles_[node] = Role::Pinned;
        listed_[node] = listsInside_;
    }
    candidates_.clear();
    for (const Term term : cut.terms)
        if (cost(term.column) > tuning::leastFlow + tuning::costOfAnArc) {
            consider(arcOf(term).from);
            consider(arcOf(term).to);
        }
    descend();

    std::optional<Cut> next;
    if (const std::span<const Term> terms = crossing(cut); flowThrough(terms) < below) {
        next = Cut{{{terms.begin(), terms.end()}, 1}, {}, cut.target};
        next->side.reserve(cut.side.size() + candidates_.size());
        for (const std::vector<Node>* nodes : {&cut.side, &std::as_const(candidates_)})
            for (const Node node : *nodes)
                if (std::exchange(listed_[node], 0) != 0 && (listsInside_ == 0 || roles_[node] != Role::Pinned))
                    next->side.push_back(node);
    }
    for (const Node node : cut.side)
        listed_[node] = 0;
    for (const std::span<const Node> nodes : {std::span<const Node>(candidates_), target})
        for (const Node node : nodes) {
            roles_[node] = Role::Unseen;
            listed_[node] = moved_[node] = 0;
        }
    work_ +=
        40 * std::ssize(candidates_) + 4 * std::ssize(cut.terms) + 2 * std::ssize(cut.side) + 2 * std::ssize(target);
    return next;
}

} // namespace midrib::ilp
