// A vein that changes cell by cell, with the patches of mesophyll and the dry balls that it leaves.
#pragma once

#include "model/random.hpp"
#include "solve/ground/instance.hpp"
#include "solve/support/lists.hpp"
#include "solve/support/piece_finder.hpp"

namespace midrib {

/// For each cell, those of its balls that small areoles don't supply by themselves: a ball of more cells than an areole
/// can't be all mesophyll. Nothing if both are so large that listing them takes too long.
std::optional<Lists> smallBallsOf(const Instance& instance);

class Mesophyll {
public:
    /// The instance and `ballsOf`, from smallBallsOf(), must outlive it. With no balls, the vein's first cells are
    /// never dropped.
    Mesophyll(const Instance& instance, const std::optional<Lists>& ballsOf, std::span<const Cell> vein);

    [[nodiscard]] bool isVein(Cell cell) const { return patchOf_[cell] == ofVein; }
    [[nodiscard]] bool mayChange(Cell cell) const { return free_[cell] != 0; }
    [[nodiscard]] bool touchesVein(Cell cell) const;
    [[nodiscard]] std::vector<Cell> vein() const;
    [[nodiscard]] int veinSize() const { return veinSize_; }
    /// Of a cell of mesophyll.
    [[nodiscard]] int patchSize(Cell cell) const { return sizes_[patchOf_[cell]]; }

    struct Faults {
        int dry = 0;    ///< balls with no vein cell
        int excess = 0; ///< cells that patches have too many
        bool operator==(const Faults&) const = default;
    };
    [[nodiscard]] Faults faults() const { return faults_; }
    /// By how much the excess would grow if the vein cell were dropped, while the cell `instead` became vein and split
    /// nothing.
    [[nodiscard]] int excessWithout(Cell cell, Cell instead = outside) const;
    /// The same for the dry balls.
    [[nodiscard]] int dryWithout(Cell cell, Cell instead = outside);
    /// Whether the rest of the vein stays in one piece, as far as a short search can tell.
    bool holdsWithout(Cell cell);
    /// About the faults that the cell of mesophyll would mend as vein. If it may split its patch, that is all the
    /// excess.
    [[nodiscard]] Faults mendedBy(Cell cell) const;
    /// A random cell that joins the vein cells beside this one as it does, or `outside`.
    [[nodiscard]] Cell substituteFor(Cell cell, Random& random) const;
    /// Whether the vein cell can go, and leave no fault more.
    bool spare(Cell cell) {
        return mayChange(cell) && excessWithout(cell) == 0 && dryWithout(cell) == 0 && holdsWithout(cell);
    }
    /// Adds or drops the cell, whatever that does to the vein.
    void flip(Cell cell) { isVein(cell) ? drop(cell) : add(cell); }
    /// Grows patches from the cells, one after another, by dropping what is spare among them.
    void carve(std::span<const Cell> cells);

private:
    static constexpr int ofVein = -1;

    void add(Cell cell);
    void drop(Cell cell);
    [[nodiscard]] std::span<const int> balls(Cell cell) const {
        return *ballsOf_ ? (**ballsOf_)[cell] : std::span<const int>();
    }
    // Sets of a cell's neighbours, as bits.
    [[nodiscard]] std::uint32_t neighboursThatAre(Cell cell, bool vein) const;
    std::uint32_t takeGroup(Cell cell, std::uint32_t& left) const;
    [[nodiscard]] bool oneGroupAround(Cell cell, bool ofVeins) const;
    [[nodiscard]] int over(int size) const { return std::max(0, size - most_); }
    void resize(int patch, int size);
    int newPatch();
    void relabel(Cell first, int patch);

    const Graph* graph_;
    const std::optional<Lists>* ballsOf_;
    int most_;
    std::vector<char> free_;
    std::vector<std::uint32_t> alsoLinked_; // for each arc, the neighbours of its tail that its head is linked to
    std::vector<int> patchOf_;
    std::vector<int> sizes_;
    std::vector<int> unusedPatches_;
    std::vector<int> suppliers_; // of each ball
    int veinSize_ = 0;
    Faults faults_;
    PieceFinder finder_;
    std::vector<Cell> around_;
    std::vector<Cell> queue_;
};

/// The vein with walls through its patches that are too large, and without its spare cells.
std::vector<Cell> withSmallAreoles(const Instance& instance, std::span<const Cell> vein);

} // namespace midrib
