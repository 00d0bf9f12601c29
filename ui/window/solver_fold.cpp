#include "window/solver_fold.hpp"

#include "panels/convergence_panel.hpp"
#include "solving/solve_session.hpp"

#include <QTabWidget>

namespace midrib {

std::function<void()> foldSolverWhileMeasuring(const Workbench& bench, QTabWidget& tabs, int realLeaf,
                                               QWidget& controls, const std::function<bool()>& plotIsWanted) {
    const auto fold = [&bench, &tabs, realLeaf, &controls, plotIsWanted] {
        const std::optional<Specimen>& specimen = bench.document.leaf().leaf().specimen;
        const bool measures = tabs.currentIndex() == realLeaf && specimen && !specimen->blade.empty() &&
                              !bench.session.busy() && !bench.document.result() && !bench.document.leaf().drawsVein();
        controls.setHidden(measures);
        bench.convergence.setHidden(measures || !plotIsWanted());
    };
    QObject::connect(&tabs, &QTabWidget::currentChanged, &controls, fold);
    QObject::connect(&bench.document, &Document::opened, &controls, fold);
    QObject::connect(&bench.document, &Document::settled, &controls, fold);
    QObject::connect(&bench.session, &SolveSession::statusChanged, &controls, fold);
    return fold;
}

} // namespace midrib
