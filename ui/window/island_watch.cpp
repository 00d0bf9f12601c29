#include "window/island_watch.hpp"

#include "canvas/canvas.hpp"
#include "document/edits.hpp"
#include "panels/notice_bar.hpp"
#include "panels/solve_summary.hpp"
#include "window/workbench.hpp"

namespace midrib {

IslandWatch::IslandWatch(Canvas& canvas, NoticeBar& bar) : QObject(&canvas), canvas_(&canvas), bar_(&bar) {
    Document& document = canvas.document();
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &IslandWatch::look);
    connect(&bar, &NoticeBar::accepted, &document, [&document] { removeIslands(document); });
    connect(&document, &Document::opened, this, [this] { pause_.start(0); });
    connect(&document, &Document::changed, this, [this](LeafChanges changes) {
        if (!changesAnswer(changes))
            return;
        search_.abandon();
        bar_->hide();
        canvas_->picture().setStrays({});
        pause_.start(700);
    });
    connect(&canvas.session(), &SolveSession::finished, this, [this] {
        const std::optional<Result>& result = canvas_->document().result();
        if (result && result->status == Status::Infeasible)
            pause_.start(0);
    });
}

void IslandWatch::look() {
    const Document& document = canvas_->document();
    if (document.inStroke())
        return pause_.start();
    const Problem& problem = document.problem();
    if (problem.variant == Variant::Plain)
        return;
    search_.run([problem](const std::stop_token&) { return strayCells(problem); },
                [this, rooted = problem.root.has_value()](std::vector<Cell> strays) {
                    if (strays.empty())
                        return;
                    const QString words =
                        rooted
                            ? tr("No vein can reach the islands, %1 in all, that are cut off from the root.")
                            : tr("No vein can reach the islands, %1 in all, that are cut off from the largest piece.");
                    bar_->tell(words.arg(cellCount(std::ssize(strays))));
                    canvas_->picture().setStrays(std::move(strays));
                });
}

} // namespace midrib
