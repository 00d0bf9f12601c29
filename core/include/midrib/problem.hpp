// The question that is asked of a leaf, the answer to it, and the verifier that checks one against the other.
#pragma once

#include "midrib/leaf.hpp"

#include <optional>
#include <span>
#include <stdexcept>

namespace midrib {

enum class Variant {
    Rooted,    ///< the vein is connected and holds the root
    Connected, ///< the vein is connected; the root is ignored
    Plain,     ///< any set of cells that supplies the leaf; the root is ignored
};

/// Find vein cells that leave no cell more than `reach` links from one of them. The goal is the fewest cells, unless
/// `detour`, `transport` or `areole` is set. Each needs Variant::Rooted.
struct Problem {
    Leaf leaf;
    std::optional<Cell> root;
    int reach = 2;
    Variant variant = Variant::Rooted;
    std::vector<Cell> required;  ///< cells that must be vein
    std::vector<Cell> forbidden; ///< cells that must not be vein; they still need supply, and pass it on
    /// Direct paths: the fewest cells, when no vein cell is more than so many links further from the root along the
    /// vein than through the leaf.
    std::optional<int> detour = std::nullopt;
    /// Least transport: the least sum over the vein cells of load ^ transport, for an exponent above 0 and up to 1. A
    /// cell's load is the number of cells that are supplied through it. The result is never proven, so never Optimal.
    std::optional<double> transport = std::nullopt;
    /// Small areoles: the fewest cells, when no connected patch of mesophyll has more than so many cells.
    std::optional<int> areole = std::nullopt;
    bool operator==(const Problem&) const = default;
};

/// A question that can't be asked: an empty leaf, no root, a reach below 1, a method that can't do the goal.
/// what() is a sentence for the user.
class InvalidProblem : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

enum class Method { Auto, Sweep, Arborescence, Separator, Mtz, Bitset, Heuristic };

enum class Status {
    Optimal,    ///< the lower bound equals the vein's size
    Feasible,   ///< a valid vein, not proven to be the best
    Infeasible, ///< it is proven that there is no vein
    Unknown,    ///< no vein was found, and none is ruled out
};

enum class StopReason {
    Finished, ///< the method ran to its end
    TimeLimit,
    MemoryLimit,
    Interrupted, ///< through the stop token
    TooWide,     ///< the method can't hold a leaf of this width or size
};

struct Result {
    Status status = Status::Unknown;
    std::vector<Cell> vein;       ///< sorted and verified; empty when there is none
    int lowerBound = 0;           ///< proven: no vein is smaller
    Method method = Method::Auto; ///< the method that was asked for; under Auto, the engine that gave the bound
    double seconds = 0;           ///< wall-clock
    StopReason stoppedBy = StopReason::Finished;
    bool approximate = false;   ///< found under the intermediate-node rows, which can cut off the optimum
    std::int64_t rowsAdded = 0; ///< rows that an ILP engine added lazily
    std::string message;        ///< a sentence for the user on why there is no vein, or empty
    std::vector<Cell> culprits; ///< the cells that `message` is about
    std::optional<double> transportCost = std::nullopt; ///< of the vein, if the goal is least transport
    bool operator==(const Result&) const = default;
};

/// What is wrong with a vein. Each list is sorted.
struct Verdict {
    std::vector<Cell> unsupplied; ///< further than the reach from every vein cell
    std::vector<Cell> loose;      ///< vein cells apart from the root's piece or, with no root, from the largest piece
    std::vector<Cell> missing;    ///< the root and the required cells that are not in the vein
    std::vector<Cell> forbidden;  ///< forbidden cells that are in the vein
    std::vector<Cell> indirect =
        {}; ///< vein cells whose path to the root along the vein is longer than the detour allows
    std::vector<Cell> oversized = {}; ///< the cells of the patches of mesophyll that are larger than `areole` allows

    [[nodiscard]] bool valid() const {
        return unsupplied.empty() && loose.empty() && missing.empty() && forbidden.empty() && indirect.empty() &&
               oversized.empty();
    }
};

/// Checks a vein, with code that no engine shares. Throws InvalidProblem for a cell that the leaf does not have.
Verdict verify(const Problem& problem, std::span<const Cell> vein);

} // namespace midrib
