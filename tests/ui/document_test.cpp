#include "document/edits.hpp"
#include "model/graph.hpp"
#include "model/random.hpp"
#include "shapes/generate.hpp"
#include "support/driver.hpp"

namespace midrib {
namespace {

struct Snapshot {
    explicit Snapshot(const EditableLeaf& leaf)
        : problem(leaf.problem()), drawn(leaf.cellsWith(CellMark::Drawn)), draws(leaf.drawsVein()) {}
    bool operator==(const Snapshot&) const = default;

    Problem problem;
    std::vector<Cell> drawn;
    bool draws;
};

void editAtRandom(EditableLeaf& leaf, Random& random, double spacing) {
    const auto anywhere = [&] { return Point{random.fraction() - 0.5, random.fraction() - 0.5} * (12 * spacing); };
    const SiteGrid grid{leaf.onLattice() ? leaf.leaf().lattice : Lattice::HexColumns, spacing};
    if (leaf.size() < 12 || random.below(6) == 0) {
        std::vector<Point> points;
        for (const Site site : grid.along(anywhere(), anywhere(), 1 + random.below(2)))
            points.push_back(grid.centre(site));
        return growCells(leaf, points, spacing);
    }
    const Cell a = random.below(leaf.size());
    const Cell b = random.below(leaf.size());
    std::vector<Cell> patch = leaf.neighbours(a);
    patch.push_back(a);
    const std::vector<std::function<void()>> edits{
        [&] { removeCells(leaf, patch); },
        [&] { leaf.setLinked(a, b, !leaf.linked(a, b)); },
        [&] { leaf.setLinked(a, patch.front(), false); },
        [&] { leaf.setRoot(a); },
        [&] { leaf.setReach(1 + random.below(4)); },
        [&] { leaf.setMark(a, random.below(2) ? CellMark::Required : CellMark::Forbidden, true); },
        [&] { setDrawnVein(leaf, patch); },
        [&] { setDrawnVein(leaf, std::nullopt); },
        [&] { leaf.setScale(random.fraction(), "mm"); },
        [&] { moveCells(leaf, patch, anywhere() * 0.3); },
        [&] { flipCells(leaf, patch, random.below(2) ? Qt::Horizontal : Qt::Vertical); },
        [&] {
            CellClip clip = clipOf(leaf, patch);
            for (CellRecord& cell : clip.cells)
                cell.id.clear();
            clip.transform({1, 1}, snappedShift(leaf, anywhere()));
            putClip(leaf, clip);
        },
    };
    edits[random.below(edits.size())]();
}

/// Whether the leaf is well formed, and its indices agree with what can be worked out afresh.
bool isSound(const EditableLeaf& edited) {
    const Leaf& leaf = edited.leaf();
    const Graph graph(leaf);
    bool sound = graph.arcCount() == 2 * std::ssize(leaf.links) &&
                 std::set(leaf.ids.begin(), leaf.ids.end()).size() == leaf.ids.size();
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        sound = sound && std::ranges::is_permutation(edited.neighbours(cell), graph.neighbours(cell)) &&
                (!edited.onLattice() || edited.cellOn(siteAt(leaf.lattice, leaf.positions[cell])) == cell);
    return sound;
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT
private slots:
    void randomEditsAreUndoneAndRedoneExactly() {
        for (int seed = 0; seed < 15; ++seed) {
            Random random(seed);
            Document document;
            document.open(PreparedLeaf({generateLeaf({.cells = 50, .lattice = static_cast<Lattice>(seed % 5)})}), {});
            const double spacing = typicalSpacing(document.problem().leaf.positions, document.problem().leaf.links);
            std::vector<Snapshot> states{Snapshot(document.leaf())};
            while (states.size() <= 60) {
                document.edit("Edit",
                              [&](EditableLeaf& leaf) { editAtRandom(leaf, random, leaf.onLattice() ? 1 : spacing); });
                QVERIFY(isSound(document.leaf()));
                if (document.history().count() == std::ssize(states))
                    states.emplace_back(document.leaf());
            }
            for (std::size_t at = states.size() - 1; at-- > 0;) {
                document.undo();
                QVERIFY(Snapshot(document.leaf()) == states[at]);
            }
            QVERIFY(isSound(document.leaf()) && !document.modified());
            for (const Snapshot& state : std::span(states).subspan(1)) {
                document.redo();
                QVERIFY(Snapshot(document.leaf()) == state);
            }
            QVERIFY(isSound(document.leaf()));
        }
    }

    void anUndoStepHoldsTheChangeAndNotTheLeaf() {
        for (const int side : {5, 100}) {
            EditableLeaf leaf(generateGrid(side, side));
            leaf.removeCell(2 * side + 2);
            QCOMPARE(leaf.takeSteps().size(), 5U); // four links and the cell
        }
    }

    void newCellsNeverTakeAnIdInUse() {
        EditableLeaf leaf(
            {.leaf = {.ids = {"7", "x", "99999999999999999999999"}, .positions = {{0, 0}, {1, 0}, {2, 0}}}});
        const Cell added = leaf.addCell({});
        QCOMPARE(leaf.leaf().ids[added], "8");
    }

    void changesAreTyped() {
        Document document;
        document.open(PreparedLeaf({generateGrid(3, 3)}), {});
        LeafChanges heard;
        connect(&document, &Document::changed, [&](LeafChanges changes) { heard = changes; });
        document.beginAnswer("Solve", {Result{.status = Status::Feasible, .vein = {0}}});
        document.edit("Scale", [](EditableLeaf& leaf) { leaf.setScale(2, "mm"); });
        QVERIFY(heard == LeafChanges(LeafChange::Scale) && document.result());
        document.edit("Reach", [](EditableLeaf& leaf) { leaf.setReach(5); });
        QVERIFY(heard == LeafChanges(LeafChange::Question) && !document.result());
        document.edit("Erase", [](EditableLeaf& leaf) { leaf.removeCell(4); });
        QVERIFY(heard == LeafChanges(LeafChange::Shape));
    }

    void strokesHangTogetherOnEveryLattice() {
        Random random(1);
        const auto anywhere = [&] { return Point{40 * random.fraction(), 40 * random.fraction()}; };
        for (int round = 0; round < 200; ++round) {
            const SiteGrid grid{static_cast<Lattice>(1 + round % 4)};
            const Point from = anywhere();
            const Point to = anywhere();
            const std::vector<Site> sites = grid.along(from, to, 1);
            QVERIFY(sites.front() == grid.at(from) && sites.back() == grid.at(to));
            QCOMPARE(findPieces(Graph(leafOnSites(grid.lattice, sites))).count(), 1);
            for (const Site site : sites)
                QVERIFY(distanceToSegment(grid.centre(site), from, to) < 1);
        }
    }

    void aFloodOfIncumbentsIsThinnedOut() {
        SolveHistory history;
        for (Cell round = 0; round < 10'000; ++round)
            history.add({std::vector<Cell>{round}, round, 0.001 * round});
        QVERIFY(history.moments().size() <= SolveHistory::mostMoments);
        QCOMPARE(history.moments().front().vein->front(), 0);
        QCOMPARE(history.moments().back().vein->front(), 9999);
    }
};

const bool documentTestAdded = addTests<DocumentTest>();

} // namespace midrib

#include "document_test.moc"
