// What every reader pours its cells and links into. The limits, the simple graph, the geometry and the saved result
// are dealt with here, once for all formats.
#pragma once

#include "io/building/id_index.hpp"
#include "io/text/source.hpp"

namespace midrib {

/// Its methods throw FileError at the source's current place.
class LeafBuilder {
public:
    explicit LeafBuilder(Source& source) : source_(&source), index_(file_.problem.leaf.ids) {}
    LeafBuilder(const LeafBuilder&) = delete;
    LeafBuilder& operator=(const LeafBuilder&) = delete;

    /// The cell with this id, which is added if it is new. Cells end up in the order in which they were added.
    Cell add(std::string_view id);
    /// Adds a cell that was mentioned.
    void add(Cell cell);
    /// add(), where a second time is a fault.
    Cell declare(std::string_view id);
    /// A cell that has to be added too, earlier or later.
    Cell mention(std::string_view id);
    /// Adds `count` cells that are numbered from `first`.
    void addNumbered(std::int64_t first, std::int64_t count);
    [[nodiscard]] std::optional<Cell> find(std::string_view id) const { return index_.find(id); }
    [[nodiscard]] Cell size() const { return file_.problem.leaf.size(); }
    [[nodiscard]] Cell addedCount() const { return static_cast<Cell>(order_.size()); }
    /// New ids for all cells. False, with nothing changed, unless they all differ.
    bool rename(std::vector<std::string> ids);

    /// A group is a box around cells. addLinkedGroups() makes it a cell itself if a link ends at it.
    void declareGroup(std::string_view id);
    void addLinkedGroups();

    void link(Cell a, Cell b);
    void setDirected() { directed_ = true; }

    /// The cell's position, to be filled in. It starts as `nowhere`.
    Point& position(Cell cell);
    Polygon& outline(Cell cell);
    /// Skips the search for a lattice. `unit` is what the file's lengths are divided by.
    void setLattice(Lattice lattice, double unit = 1);

    void setRoot(Cell cell);
    void setChecksum(std::string_view checksum, bool ofSolved = false) {
        (ofSolved ? solvedChecksum_ : checksum_) = checksum;
    }
    /// For what needs no check: the reach, the variant, the margin, the lists of cells.
    Problem& problem() { return file_.problem; }
    /// Made on first use, as a vein with no proof. LeafFile::result, or else LeafFile::solved.
    Result& result(bool solved = false);
    std::vector<Milestone>& history() { return file_.history; }

    LeafFile finish();

private:
    void orderCells();
    void simplifyLinks();
    void settleGeometry();

    static constexpr std::size_t added = std::string::npos;

    Source* source_;
    LeafFile file_;
    IdIndex index_;
    std::vector<std::size_t> mentionedAt_; ///< for each cell, an offset, or `added`
    std::vector<Cell> order_;
    std::vector<std::string> groups_;
    bool directed_ = false;
    std::optional<Lattice> lattice_;
    double unit_ = 1;
    std::string checksum_;
    std::string solvedChecksum_;
    Tally extraRoots_;
};

/// Refuses a file with no graph, and notes that only the first of several was read.
void noteGraphs(Source& source, int graphs);

} // namespace midrib
