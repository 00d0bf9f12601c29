#include "solve/ilp/models/patch_cuts.hpp"

#include "solve/ilp/models/flow_cuts.hpp"
#include "solve/ilp/tuning.hpp"

#include <cmath>
#include <queue>

namespace midrib::ilp {

std::vector<Cut> patchCuts(const Instance& instance, const Arborescence& tree, const Budget& budget,
                           const CutRequest& request) {
    const Graph& graph = instance.graph;
    const std::span<const double> point = request.point;
    std::vector<double> across(graph.arcCount(), tuning::pullOfALink); // the flow either way
    for (const Arc& arc : tree.arcs)
        for (const auto [from, to] : {Link{arc.from, arc.to}, Link{arc.to, arc.from}})
            if (arc.from != tree.source())
                across[graph.firstArc(from) + (std::ranges::find(graph.neighbours(from), to) -
                                               graph.neighbours(from).begin())] += point[arc.column];
    const auto most = static_cast<std::size_t>(instance.goal.value);
    const double seedShare = tuning::patchesOverACell / instance.goal.value;

    std::vector<Cut> cuts;
    std::vector<double> rise(graph.size()); // of the flow into the set, if the cell joins it
    std::vector<Cell> seedOf(graph.size(), outside);
    for (Cell seed = 0; seed < graph.size(); ++seed) {
        if (point[seed] > 0.5 || (point[seed] > 0 && request.random.fraction() > seedShare) ||
            (seedOf[seed] != outside && request.random.fraction() > seedShare))
            continue;
        budget.poll();
        std::vector<Cell> set;
        std::priority_queue<std::pair<double, Cell>> rim;
        seedOf[seed] = seed;
        for (rim.emplace(-(rise[seed] = point[seed]), seed); !rim.empty();) {
            const auto [fall, cell] = rim.top();
            rim.pop();
            if (rise[cell] != -fall)
                continue;
            if (set.size() > most && (fall <= 0 || set.size() > tuning::largestPatchOfACut * most))
                break;
            set.push_back(cell);
            rise[cell] = HUGE_VAL;
            for (int arc = graph.firstArc(cell); const Cell next : graph.neighbours(cell)) {
                if (std::exchange(seedOf[next], seed) != seed)
                    rise[next] = point[next] + tuning::pullOfALink * request.random.fraction();
                if ((rise[next] -= across[arc++]) < HUGE_VAL)
                    rim.emplace(-rise[next], next);
            }
        }
        budget.spend(tuning::workPerGrownCell * std::ssize(set));
        if (Cut cut{tree.entering(set), {}, ofPatch};
            set.size() > most && cut.violation(point) > tuning::leastViolation)
            cuts.push_back(std::move(cut));
    }
    return cuts;
}

} // namespace midrib::ilp
