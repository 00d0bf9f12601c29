// The Leaf and Solve menus.
#include "canvas/canvas.hpp"
#include "document/edits.hpp"
#include "panels/notice_bar.hpp"
#include "window/actions.hpp"
#include "window/workbench.hpp"

#include <QActionGroup>
#include <QMenu>
#include <QToolBar>

namespace midrib {
namespace {

struct LeafMenu {
    Q_DECLARE_TR_FUNCTIONS(midrib::LeafMenu)
};

void addTools(QMenu& menu, Canvas& canvas, const std::array<QToolBar*, 2>& bars) {
    auto* group = new QActionGroup(&menu);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional); // none while a tool is lent
    for (const ToolKind& kind : toolKinds()) {
        QToolBar& bar = *bars[2 * (&kind - toolKinds().data()) / std::ssize(toolKinds())];
        if (kind.startsGroup) {
            menu.addSeparator();
            bar.addSeparator();
        }
        QAction* action = addCommand(menu, {kind.key, kind.name, kind.shortcut, kind.hint},
                                     [&canvas, &kind] { canvas.setTool(kind); });
        action->setCheckable(true);
        group->addAction(action);
        bar.addAction(action);
        QObject::connect(&canvas, &Canvas::toolChanged, action,
                         [&canvas, &kind, action] { action->setChecked(&canvas.tool() == &kind && !canvas.lends()); });
    }
}

/// To the nearest cell that lies more in this direction than across it.
void stepRoot(const Workbench& bench, Point direction) {
    const EditableLeaf& leaf = bench.document.leaf();
    if (!leaf.root())
        return bench.session.ensureRoot();
    const std::vector<Point>& positions = leaf.leaf().positions;
    std::optional<Cell> next;
    double least = std::numeric_limits<double>::max();
    for (Cell cell = 0; cell < leaf.size(); ++cell) {
        const Point way = positions[cell] - positions[*leaf.root()];
        const double aside = std::abs(cross(way, direction));
        if (dot(way, direction) > 0.9 * aside && length(way) + aside / 2 < least) {
            least = length(way) + aside / 2;
            next = cell;
        }
    }
    if (next)
        bench.document.edit(
            LeafMenu::tr("Move Root"), [&](EditableLeaf& edited) { moveRoot(edited, *next); },
            !bench.document.result());
}

void addRootSteps(QMenu& menu, const Workbench& bench) {
    const auto add = [&](const ActionText& text, Point direction) {
        addCommand(menu, text, [&bench, direction] { stepRoot(bench, direction); });
    };
    add({"rootUp", LeafMenu::tr("Root &Up"), "Shift+Up"}, {0, 1});
    add({"rootDown", LeafMenu::tr("Root &Down"), "Shift+Down"}, {0, -1});
    add({"rootLeft", LeafMenu::tr("Root &Left"), "Shift+Left"}, {-1, 0});
    add({"rootRight", LeafMenu::tr("Root &Right"), "Shift+Right"}, {1, 0});
}

void freeAllCells(EditableLeaf& leaf) {
    for (const CellMark mark : {CellMark::Required, CellMark::Forbidden})
        for (const Cell cell : leaf.cellsWith(mark))
            leaf.setMark(cell, mark, false);
}

} // namespace

void removeIslands(Document& document) {
    document.edit(LeafMenu::tr("Keep the Root's Piece"),
                  [](EditableLeaf& leaf) { removeCells(leaf, strayCells(leaf.problem())); });
}

void addLeafCommands(QMenu& menu, const Workbench& bench, const std::array<QToolBar*, 2>& toolBars) {
    Document& document = bench.document;
    Canvas& canvas = bench.canvas;
    addTools(*menu.addMenu(LeafMenu::tr("&Tools")), canvas, toolBars);
    addRootSteps(*menu.addMenu(LeafMenu::tr("Move the &Root")), bench);
    addSwitch(menu,
              {"mirror", LeafMenu::tr("&Mirror"), "X",
               LeafMenu::tr("Draws on both sides of the midrib, the upright line through the root.")},
              [&](bool on) { canvas.setMirrors(on); });
    addCommand(menu, {"largerBrush", LeafMenu::tr("&Larger Brush"), "]"},
               [&] { canvas.setBrushSize(canvas.brushSize() + 1); });
    addCommand(menu, {"smallerBrush", LeafMenu::tr("&Smaller Brush"), "["},
               [&] { canvas.setBrushSize(canvas.brushSize() - 1); });
    menu.addSeparator();
    addCommand(menu, {"blankVein", LeafMenu::tr("Draw a Vein from Scrat&ch")}, [&] {
        document.edit(LeafMenu::tr("Clear Vein"),
                      [](EditableLeaf& leaf) { setDrawnVein(leaf, std::span<const Cell>()); });
        canvas.setTool(toolKind("vein"));
    });
    QAction* discard = addCommand(menu, {"discardVein", LeafMenu::tr("&Discard the Drawn Vein")}, [&] {
        document.edit(LeafMenu::tr("Discard Vein"), [](EditableLeaf& leaf) { setDrawnVein(leaf, std::nullopt); });
    });
    QObject::connect(&document, &Document::changed, discard,
                     [&document, discard] { discard->setEnabled(document.leaf().drawsVein()); });
    addCommand(menu,
               {"keepVein", LeafMenu::tr("Keep the &Vein"), "Ctrl+K",
                LeafMenu::tr("Makes the vein on show “must be vein”, so that the next solve adds finer veins to it.")},
               [&bench, &document] {
                   const std::vector<Cell> vein = bench.session.shownVein();
                   if (vein.empty())
                       return bench.remarks.mention(LeafMenu::tr("Solve the leaf first, or draw a vein."));
                   document.edit(LeafMenu::tr("Keep the Vein"), [&](EditableLeaf& leaf) { requireCells(leaf, vein); });
               });
    addCommand(menu,
               {"freeCells",
                LeafMenu::tr("&Free All Cells"),
                {},
                LeafMenu::tr("Takes off every mark of “must be vein” and “never vein”.")},
               [&] { document.edit(LeafMenu::tr("Free All Cells"), freeAllCells); });
    menu.addSeparator();
    addCommand(menu,
               {"keepRootPiece",
                LeafMenu::tr("&Keep the Root's Piece"),
                {},
                LeafMenu::tr("Erases the cells that are not connected to the root.")},
               [&] { removeIslands(document); });
}

void addSolveCommands(QMenu& menu, const Workbench& bench) {
    SolveSession& session = bench.session;
    Document& document = bench.document;
    QAction* solve = addCommand(menu, {"solve", LeafMenu::tr("&Solve"), "F5; Ctrl+Return"}, [&] { session.solve(); });
    QAction* stop = addCommand(menu, {"stop", LeafMenu::tr("S&top"), "Shift+F5"}, [&] { session.stop(); });
    QAction* another = addCommand(menu,
                                  {"another", LeafMenu::tr("&Another Solution"), "F6",
                                   LeafMenu::tr("Finds the equally good vein that differs most from those shown.")},
                                  [&] { session.findAnother(); });
    addSwitch(menu,
              {"solvesOnEdit", LeafMenu::tr("Solve as I &Edit"), "F7",
               LeafMenu::tr("Solves again after each stroke, starting from the last vein.")},
              [&](bool on) { session.setSolvesOnEdit(on); });
    menu.addSeparator();
    const auto changeReach = [&](int by) {
        document.edit(
            LeafMenu::tr("Set Reach"),
            [by](EditableLeaf& leaf) { leaf.setReach(std::max(1, leaf.problem().reach + by)); }, !document.result());
    };
    addCommand(menu, {"longerReach", LeafMenu::tr("&Longer Reach"), "K"}, [changeReach] { changeReach(1); });
    addCommand(menu, {"shorterReach", LeafMenu::tr("Shorter &Reach"), "Shift+K"}, [changeReach] { changeReach(-1); });

    QObject::connect(&session, &SolveSession::statusChanged, &menu, [&session, solve, stop, another] {
        solve->setEnabled(!session.busy());
        stop->setEnabled(session.busy());
        another->setEnabled(session.canFindAnother());
    });
}

} // namespace midrib
