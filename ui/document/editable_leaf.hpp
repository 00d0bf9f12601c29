// A problem that is edited in place. Every edit takes time in proportion to what it changes, and is recorded as steps
// that take it back exactly, down to the order of cells and links.
#pragma once

#include "midrib/problem.hpp"
#include "model/goal.hpp"
#include "model/lattice.hpp"

#include <QFlags>

#include <functional>
#include <memory>
#include <stop_token>
#include <unordered_map>
#include <utility>
#include <variant>

namespace midrib {

enum class CellMark : std::uint8_t {
    Required = 1,
    Forbidden = 2,
    Drawn = 4,     ///< part of the vein that is drawn by hand
    Selected = 8,  ///< not recorded
    LastVein = 16, ///< part of the last solved vein, which the next solve starts from; not recorded
};
using CellMarks = QFlags<CellMark>;

enum class LeafChange {
    Shape = 1,    ///< cells, links or positions; cell numbers from before it mean nothing
    Question = 2, ///< root, reach, variant, goal, required or forbidden cells
    DrawnVein = 4,
    Scale = 8,
    Specimen = 16,
};
using LeafChanges = QFlags<LeafChange>;
Q_DECLARE_OPERATORS_FOR_FLAGS(LeafChanges)
constexpr LeafChanges everyChange =
    LeafChange::Shape | LeafChange::Question | LeafChange::DrawnVein | LeafChange::Scale | LeafChange::Specimen;

struct CellRecord {
    std::string id; ///< left empty, a new cell gets an unused one
    Point position;
    Polygon outline;
    CellMarks marks;
};

class EditableLeaf {
    // Taking a step turns it into its own inverse.
    struct CellStep {
        bool adds;
        Cell cell;
        CellRecord record;
    };
    struct LinkStep {
        bool adds;
        int at;
        Link link;
    };
    struct MarkStep {
        Cell cell;
        CellMark mark;
    };
    struct PlaceStep {
        Cell cell;
        Point position;
        Polygon outline;
    };
    struct QuestionStep {
        std::optional<Cell> root;
        int reach;
        Variant variant;
        Goal goal;
        bool operator==(const QuestionStep&) const = default;
    };
    struct ScaleStep {
        double scale;
        std::string unit;
    };
    struct MarginStep {
        Polygon margin;
    };
    struct DrawingStep {};
    struct SpecimenStep {
        std::optional<Specimen> specimen;
        bool keepsUnderlay; ///< and holds no copy of it
    };
    struct OpacityStep {
        double opacity;
    };
    struct WholeStep {
        std::shared_ptr<EditableLeaf> other;
    };

public:
    using Step = std::variant<CellStep, LinkStep, MarkStep, PlaceStep, QuestionStep, ScaleStep, MarginStep, DrawingStep,
                              SpecimenStep, OpacityStep, WholeStep>;
    using Steps = std::vector<Step>;

    /// A leaf with no positions is laid out, which takes a while.
    explicit EditableLeaf(Problem problem = {}, const std::stop_token& stop = {});

    [[nodiscard]] const Problem& problem() const;
    [[nodiscard]] const Leaf& leaf() const { return problem_.leaf; }
    [[nodiscard]] Cell size() const { return leaf().size(); }
    [[nodiscard]] bool onLattice() const { return leaf().lattice != Lattice::None; }
    [[nodiscard]] std::optional<Cell> root() const { return problem_.root; }
    [[nodiscard]] std::optional<Cell> cellOn(Site site) const;
    [[nodiscard]] CellRecord record(Cell cell) const;
    [[nodiscard]] std::vector<Cell> neighbours(Cell cell) const;
    [[nodiscard]] bool linked(Cell a, Cell b) const { return findLink(a, b).has_value(); }
    [[nodiscard]] bool has(Cell cell, CellMark mark) const { return marks_[cell].testFlag(mark); }
    [[nodiscard]] std::vector<Cell> cellsWith(CellMark mark) const;
    /// Whether the vein on show is the one drawn by hand.
    [[nodiscard]] bool drawsVein() const { return drawsVein_; }

    /// Adds a cell with no links. On a lattice its site must be free.
    Cell addCell(CellRecord record);
    /// The last cell takes the number of the removed one.
    void removeCell(Cell cell);
    /// For free leaves. On a lattice, cells move by being removed and added.
    void placeCell(Cell cell, Point position, Polygon outline);
    void setLinked(Cell a, Cell b, bool linked);
    void setMark(Cell cell, CellMark mark, bool on);
    void setRoot(std::optional<Cell> root) {
        ask([&](QuestionStep& question) { question.root = root; });
    }
    void setReach(int reach) {
        ask([&](QuestionStep& question) { question.reach = reach; });
    }
    void setVariant(Variant variant) {
        ask([&](QuestionStep& question) { question.variant = variant; });
    }
    void setGoal(const Goal& goal) {
        ask([&](QuestionStep& question) { question.goal = goal; });
    }
    void setScale(double scale, std::string unit);
    void setSpecimen(std::optional<Specimen> specimen);
    /// Of the underlay.
    void setOpacity(double opacity);
    void replaceBy(EditableLeaf other);
    void dropMargin();
    void setDrawsVein(bool draws);
    /// Gives a mark to these cells alone, and records nothing.
    void markOnly(CellMark mark, std::span<const Cell> cells);

    /// The steps since the last call.
    Steps takeSteps() { return std::exchange(steps_, {}); }
    LeafChanges takeChanges() { return std::exchange(changes_, {}); }
    /// Takes back the latest steps, and leaves in their place the steps that take that back.
    void revert(Steps& steps);

private:
    void perform(Step step);
    void ask(const std::function<void(QuestionStep&)>& change);
    void take(CellStep& step);
    void take(LinkStep& step);
    void take(MarkStep& step);
    void take(PlaceStep& step);
    void take(QuestionStep& step);
    void take(ScaleStep& step);
    void take(MarginStep& step);
    void take(DrawingStep& step);
    void take(SpecimenStep& step);
    void take(OpacityStep& step);
    void take(WholeStep& step);
    void swapWithLastCell(Cell cell);
    void swapWithLastLink(int at);
    [[nodiscard]] Site siteOf(Cell cell) const { return siteAt(leaf().lattice, leaf().positions[cell]); }
    [[nodiscard]] std::optional<int> findLink(Cell a, Cell b) const;

    mutable Problem problem_; // its required and forbidden cells are listed from the marks on demand
    mutable bool listsAreStale_ = false;
    std::vector<CellMarks> marks_;
    std::vector<std::vector<int>> linksAt_;
    std::unordered_map<Site, Cell> cellOn_;
    bool hasOutlines_ = false;
    bool drawsVein_ = false;
    std::uint64_t nextId_ = 0;
    Steps steps_;
    LeafChanges changes_;
};

} // namespace midrib
