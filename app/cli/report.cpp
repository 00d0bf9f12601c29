#include "cli/report.hpp"

#include "cli/input.hpp"

namespace midrib::cli {

Json outcomeJson(const Problem& problem, const Outcome& outcome) {
    const Result& result = outcome.result;
    const Leaf& leaf = problem.leaf;
    Json::Array history;
    for (const Milestone& step : outcome.history)
        history.emplace_back(
            Json::Object{{"seconds", step.seconds}, {"size", step.size}, {"lower_bound", step.lowerBound}});
    return Json::Object{{"status", nameOf(result.status)},
                        {"size", result.vein.size()},
                        {"lower_bound", result.lowerBound},
                        {"root", problem.variant == Variant::Rooted ? Json(leaf.ids[*problem.root]) : Json()},
                        {"k", problem.reach},
                        {"variant", nameOf(problem.variant)},
                        {"cells", leaf.size()},
                        {"links", leaf.links.size()},
                        {"method", nameOf(result.method)},
                        {"seconds", result.seconds},
                        {"stopped_by", nameOf(result.stoppedBy)},
                        {"approximate", result.approximate},
                        {"rows_added", result.rowsAdded},
                        {"peak_memory_mb", outcome.peakMemoryMb},
                        {"vein", idsOf(leaf, result.vein)},
                        {"history", history}};
}

} // namespace midrib::cli
