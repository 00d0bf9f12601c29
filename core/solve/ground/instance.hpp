// A problem as the engines see it: compact, immutable, and known to have a vein.
#pragma once

#include "model/goal.hpp"
#include "model/graph.hpp"

namespace midrib {

enum class Pin : char { Free, Required, Forbidden };

struct Instance {
    Graph graph;
    std::vector<Point> positions; ///< empty, or one for each cell
    int reach = 1;
    bool connected = true; ///< whether the vein must be in one piece
    /// A cell that is in every vein of a connected variant: the root, or else a required cell.
    std::optional<Cell> root;
    /// The root is Required. Cells that no connected vein can get to are Forbidden.
    std::vector<Pin> pins;
    /// Empty, or for each cell itself or, if reduce() has forbidden it, a cell that can take its place in any vein.
    std::vector<Cell> standIn;
    Goal goal;
    /// For direct paths, the least and the greatest depth that an allowed cell can have along the vein.
    std::vector<int> earliest;
    std::vector<int> latest;

    [[nodiscard]] Cell size() const { return graph.size(); }
    [[nodiscard]] bool allowed(Cell cell) const { return pins[cell] != Pin::Forbidden; }
    [[nodiscard]] bool required(Cell cell) const { return pins[cell] == Pin::Required; }
    /// Whether `to` can be the child of `from`, which is linked to it, in the tree of a vein.
    [[nodiscard]] bool mayStep(Cell from, Cell to) const {
        return allowed(from) && allowed(to) && (!goal.detour() || earliest[from] < latest[to]);
    }
};

/// Whether the cells, each once, are a vein that keeps to the pins and the detour. It is for assertions: what a user
/// sees has passed the verifier, which knows nothing of instances.
bool isVeinOf(const Instance& instance, std::span<const Cell> cells);

/// For each cell, the nearest required cell if one supplies it, and else `outside`.
std::vector<Cell> nearestRequired(const Instance& instance);

/// The instance with all cells forbidden but the `kept` ones, which must hold a vein.
Instance restricted(Instance instance, std::span<const char> kept);

/// Why a problem has no vein.
struct Obstacle {
    std::string message;
    std::vector<Cell> culprits;
};

struct Prepared {
    Instance instance;
    std::optional<Obstacle> obstacle; ///< when set, the instance is of no use
};

/// Throws InvalidProblem.
Prepared prepare(const Problem& problem);

} // namespace midrib
