#include "midrib/solve.hpp"

#include "solve/board.hpp"
#include "solve/heuristic/greedy.hpp"
#if __has_include("solve/ilp/engines.hpp")
#include "solve/ilp/engines.hpp"
#define HAS_ILP
#endif

namespace midrib {

Result solve(const Problem& problem, const Options& options, const ProgressCallback& onProgress, std::stop_token stop) {
    const auto [instance, obstacle] = prepare(problem);
    if (obstacle)
        return {.status = Status::Infeasible,
                .method = options.method,
                .message = obstacle->message,
                .culprits = obstacle->culprits};
    Board board(problem, options, onProgress, std::move(stop));
    board.offer(greedyVein(instance, options.start));
#ifdef HAS_ILP
    if (options.method == Method::Separator)
        runSeparator(instance, options, board);
    else if (options.method == Method::Mtz)
        runMtz(instance, options, board);
    else if (options.method == Method::Arborescence)
        runArborescence(instance, options, board);
#endif
    Result result = board.result();
    result.approximate = options.imn;
    return result;
}

Result findAnother(const Problem&, const std::vector<std::vector<Cell>>&, const Options&, std::stop_token) {
    return {};
}

} // namespace midrib
