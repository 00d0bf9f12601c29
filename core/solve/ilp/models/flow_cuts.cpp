#include "solve/ilp/models/flow_cuts.hpp"

#include "solve/ilp/models/flow_network.hpp"
#include "solve/ilp/tuning.hpp"

#include <algorithm>
#include <cmath>

namespace midrib::ilp {
namespace {

// In the order of a depth-first walk, most targets are beside the one before.
std::vector<Target> inWalkingOrder(const Graph& graph, std::vector<Target> targets) {
    std::vector<int> visit(graph.size(), 0);
    int visits = 0;
    for (std::vector<Cell> todo{0}; !todo.empty();) {
        const Cell cell = todo.back();
        todo.pop_back();
        if (visit[cell] == 0) {
            visit[cell] = ++visits;
            todo.insert(todo.end(), graph.neighbours(cell).begin(), graph.neighbours(cell).end());
        }
    }
    const auto place = [&](const Target& target) { return visit[target[target.size() / 2]]; };
    std::stable_sort(targets.begin(), targets.end(),
                     [&](const Target& a, const Target& b) { return place(a) < place(b); });
    return targets;
}

// The nodes inside or, if they are fewer, those outside.
std::vector<Node> smallerSide(std::span<const Node> inside, int nodes) {
    if (2 * std::ssize(inside) <= nodes)
        return {inside.begin(), inside.end()};
    std::vector<char> isInside(nodes, 0);
    for (const Node node : inside)
        isInside[node] = 1;
    std::vector<Node> outside;
    for (Node node = 0; node < nodes; ++node)
        if (isInside[node] == 0)
            outside.push_back(node);
    return outside;
}

} // namespace

// Cuts settle into much the same places, and each one slows every step of the LP.
std::vector<Cut> thinnedOut(std::vector<Cut> cuts, std::span<const double> point) {
    std::vector<std::pair<double, std::size_t>> ranking;
    for (const Cut& cut : cuts)
        ranking.emplace_back(-cut.violation(point) / std::sqrt(cut.terms.size() + 1), ranking.size());
    std::ranges::sort(ranking);
    std::vector<int> uses(point.size(), 0);
    std::vector<Cut> kept;
    for (const auto& [depth, index] : ranking) {
        const std::vector<Term>& terms = cuts[index].terms;
        const auto fresh =
            std::ranges::count_if(terms, [&](Term term) { return uses[term.column] < tuning::cutsPerArc; });
        if (static_cast<double>(fresh) < tuning::leastFreshShare * static_cast<double>(terms.size()))
            continue;
        for (const Term term : terms)
            ++uses[term.column];
        kept.push_back(std::move(cuts[index]));
    }
    return kept;
}

std::vector<Cut> inParts(const CutRequest& request, const std::function<std::vector<Cut>(int part)>& find) {
    std::vector<std::vector<Cut>> found(request.pool.size());
    request.pool.run(request.pool.size(), [&](int part, int) { found[part] = find(part); });
    for (std::vector<Cut>& some : std::span(found).subspan(1))
        std::ranges::move(some, std::back_inserter(found.front()));
    return std::move(found.front());
}

FlowCuts::FlowCuts(const Graph& graph, const Arborescence& tree, std::vector<Target> targets, const Budget& budget)
    : tree_(tree), links_(tree), targets_(inWalkingOrder(graph, std::move(targets))), budget_(budget) {
    for (Target& target : targets_)
        target = tree.nodesOf(target);
}

std::vector<Cut> FlowCuts::byShifting(const CutRequest& request, int part) const {
    std::vector<Cut> cuts;
    const bool choosy = request.brisk && tree_.model.cells > tuning::mostCellsWithRoom;
    const double below = 1 - (choosy ? tuning::choosyViolation : tuning::leastViolation);
    CutShifter shifter(tree_, links_, request.point);
    std::size_t thinned = 0;
    const auto shift = [&](const Cut& cut) {
        if (std::optional<Cut> next = shifter.shifted(cut, targets_[cut.target], below))
            cuts.push_back(std::move(*next));
        if (cuts.size() == thinned + tuning::mostUnthinnedCuts) {
            cuts = thinnedOut(std::move(cuts), request.point);
            thinned = cuts.size();
        }
    };
    for (std::size_t index = part; index < request.tight.size(); index += request.pool.size())
        if (request.tight[index]->members.empty())
            shift(*request.tight[index]);
    Work work = 0;
    for (int index = firstTarget(request, part); index < firstTarget(request, part + 1); ++index) {
        budget_.poll();
        const Cut cut = around(index);
        work += 10 * std::ssize(targets_[index]);
        if (-cut.violation(request.point) < tuning::mostShiftedSlack)
            shift(cut);
    }
    budget_.spend(work + shifter.work());
    return cuts;
}

std::vector<Cut> FlowCuts::byFlows(const CutRequest& request, int part, int stride, int offset) const {
    std::vector<Cut> cuts;
    CutShifter shifter(tree_, links_, request.point);
    const Work affordable = (tuning::workOfFirstHorizon + budget_.work()) / tuning::workPerHorizon / tree_.nodeCount();
    FlowNetwork network(links_, tree_.source(), request.point,
                        stride > 1 ? std::max<std::size_t>(affordable, tuning::nearestHorizon) : SIZE_MAX);
    for (int index = firstTarget(request, part) + offset; index < firstTarget(request, part + 1); index += stride) {
        budget_.poll();
        if (network.carries(targets_[index]))
            continue;
        Cut cut{tree_.entering(network.targetSide()), smallerSide(network.targetSide(), tree_.nodeCount()), index};
        std::optional<Cut> shifted = shifter.shifted(cut, targets_[index], 1 - tuning::leastViolation);
        cuts.push_back(std::move(shifted ? *shifted : cut));
        network.widenCut();
    }
    budget_.spend(shifter.work() + network.work());
    return cuts;
}

std::vector<Cut> FlowCuts::operator()(const CutRequest& request) const {
    std::vector<Cut> cuts = inParts(request, [&](int part) { return byShifting(request, part); });
    const auto addByFlows = [&](int stride, int offset) {
        std::ranges::move(inParts(request, [&](int part) { return byFlows(request, part, stride, offset); }),
                          std::back_inserter(cuts));
    };
    if (!request.brisk ||
        static_cast<double>(cuts.size()) <= tuning::ampleShifts * static_cast<double>(targets_.size()))
        addByFlows(tuning::targetStride, request.random.below(tuning::targetStride));
    if (cuts.empty())
        addByFlows(1, 0);
    return thinnedOut(std::move(cuts), request.point);
}

} // namespace midrib::ilp
