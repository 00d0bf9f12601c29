#include "window/study_commands.hpp"

#include "canvas/canvas.hpp"
#include "document/edits.hpp"
#include "panels/notice_bar.hpp"
#include "panels/parts/prompts.hpp"
#include "panels/real_leaf/vein_drafts.hpp"
#include "panels/study/study_dialogs.hpp"
#include "panels/study/study_panel.hpp"
#include "window/actions.hpp"
#include "window/files/file_commands.hpp"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QProgressDialog>
#include <QSettings>

namespace midrib {
namespace {

constexpr const char* openStudyKey = "study/open";
/// Milliseconds after an edit. More loses more in a crash, and less interrupts a run of clicks.
constexpr int savingDelay = 700;

} // namespace

StudyCommands::StudyCommands(QMenu& menu, const Workbench& bench, FileCommands& files)
    : bench_(&bench), files_(&files) {
    addCommand(menu,
               {"openStudy", tr("&Open Folder…"), "Ctrl+Shift+O",
                tr("Starts a study of a folder’s photos, or goes on with it.")},
               [this] {
                   if (const QString folder =
                           QFileDialog::getExistingDirectory(&bench_->window, tr("Open a Study"), proposedPath({}));
                       !folder.isEmpty())
                       open({folder});
               });
    menu.addSeparator();
    const auto add = [&](const ActionText& text, const std::function<void()>& run) {
        QAction* action = addCommand(menu, text, run);
        action->setEnabled(false);
        connect(&model_, &StudyModel::progressed, action, [this, action] { action->setEnabled(model_.leaves() > 0); });
        return action;
    };
    QList<QAction*> buttons{add({"acceptLeaf", tr("&Accept and Next"), "Y",
                                 tr("Says that you have checked this leaf, and opens the next draft.")},
                                [this] { accept(); })};
    add({"nextLeaf", tr("&Next Leaf"), "PgDown"}, [this] { step(1); });
    add({"previousLeaf", tr("P&revious Leaf"), "PgUp"}, [this] { step(-1); });
    menu.addSeparator();
    buttons << add(
        {"setForAll", tr("&Set for All…"), {}, tr("The scale, the unit, the kind of picture and the detail.")},
        [this] { setForAll(); });
    buttons << add({"plotStudy", tr("&Plot…"), {}, tr("Shows a trait across the leaves, or two against each other.")},
                   [this] {
                       if (const std::optional<int> row = showStudyPlot(bench_->window, model_))
                           show(*row);
                   });
    buttons << add({"copyStudy", tr("&Copy Table")}, [this] {
        if (const std::optional<std::string> text = table('\t'))
            QApplication::clipboard()->setText(QString::fromStdString(*text));
    });
    buttons << add({"exportStudy", tr("&Export Table…")}, [this] {
        if (const std::optional<std::string> text = table(','))
            saveTable(bench_->window, tr("Export the Study"),
                      model_.folder() + '/' + QFileInfo(model_.folder()).fileName(), *text);
    });
    menu.addSeparator();
    add({"closeStudy", tr("C&lose Study")}, [this] { close(); });

    panel_ = new StudyPanel(model_, buttons);
    files.savesByItself = [this] { return openRow().has_value(); };
    connect(&files, &FileCommands::studyAsked, this, &StudyCommands::open);
    connect(panel_, &StudyPanel::chosen, this, &StudyCommands::show, Qt::QueuedConnection);
    connect(&model_, &StudyModel::nameTyped, this, &StudyCommands::rename, Qt::QueuedConnection);
    connect(&model_, &StudyModel::progressed, this, &StudyCommands::showWanted, Qt::QueuedConnection);
    connect(
        &model_, &StudyModel::modelReset, this, [this] { panel_->showOpen(openRow()); }, Qt::QueuedConnection);
    connect(&bench.document, &Document::opened, this, [this] {
        wanted_.reset();
        measuredStamp_ = bench_->document.origin().stamp;
        panel_->showOpen(openRow());
    });
    connect(&bench.document, &Document::titleChanged, this, &StudyCommands::saveSoon);
    saving_.setSingleShot(true);
    saving_.setInterval(savingDelay);
    connect(&saving_, &QTimer::timeout, this, [this] {
        if (bench_->document.inStroke() || bench_->session.busy() || isAsking())
            saving_.start();
        else if (openRow() && bench_->document.modified())
            files_->save();
    });
}

void StudyCommands::saveSoon() {
    const std::optional<int> row = openRow();
    if (row && bench_->document.modified())
        saving_.start();
    if (const QString& stamp = bench_->document.origin().stamp; row && std::exchange(measuredStamp_, stamp) != stamp)
        model_.renew(*row);
}

void StudyCommands::resume() {
    if (const QStringList paths = QSettings().value(openStudyKey).toStringList();
        !paths.isEmpty() && QFileInfo::exists(paths.first()))
        open(paths);
}

void StudyCommands::open(const QStringList& paths) {
    std::vector<std::filesystem::path> files;
    for (const QString& path : paths)
        files.push_back(toPath(QFileInfo(path).absoluteFilePath()));
    if (!runWithProgress(bench_->window, {tr("Listing the photos…"), tr("The study could not be opened.")},
                         [&](const WorkContext&) { files = studyFilesIn(files); }))
        return;
    if (files.empty())
        return showError(bench_->window, tr("The study could not be opened."),
                         tr("%1 holds no photo and no .leaf file.").arg(paths.first()));
    // Work that was recovered after a crash stays open.
    const QString now = bench_->document.origin().path;
    const bool stays = std::ranges::find(files, toPath(now)) != files.end();
    if (!stays && !files_->mayReplace())
        return;
    if (!stays)
        files_->clear();
    model_.open(std::move(files));
    QSettings().setValue(openStudyKey, paths);
    rememberFolderOf(model_.leafPath(0));
    if (stays) {
        bench_->canvas.picture().showLayer(Layer::Cells, false);
        return saveSoon();
    }
    wanted_ = model_.rowOf(QSettings().value("study/leaf").toString());
    seeksFirst_ = !wanted_;
    model_.hurry(*(wanted_ = wanted_.value_or(0)));
}

void StudyCommands::close() {
    if (openRow() && !files_->mayReplace())
        return;
    wanted_.reset();
    model_.open({});
    QSettings().remove(openStudyKey);
}

std::optional<int> StudyCommands::openRow() const {
    return model_.rowOf(bench_->document.origin().path);
}

void StudyCommands::show(int row) {
    wanted_ = row == openRow() ? std::nullopt : std::optional(row);
    seeksFirst_ = false;
    model_.hurry(row);
    panel_->showOpen(row);
    showWanted();
}

void StudyCommands::showWanted() {
    const auto isKnown = [&] {
        return !model_.waits(*wanted_) && (!seeksFirst_ || model_.fields(*wanted_).contains("status"));
    };
    while (wanted_ && seeksFirst_ && isKnown() && *wanted_ + 1 < model_.leaves() &&
           (model_.accepted(*wanted_) || !model_.failure(*wanted_).isEmpty()))
        ++*wanted_;
    if (!wanted_ || !isKnown())
        return;
    if (isAsking() || bench_->document.inStroke())
        return QTimer::singleShot(savingDelay, this, &StudyCommands::showWanted);
    const int row = *std::exchange(wanted_, {});
    if (const QString failure = model_.failure(row); !failure.isEmpty())
        return bench_->remarks.mention(failure);
    Canvas& canvas = bench_->canvas;
    const ToolKind& tool = canvas.tool();
    if (!files_->open({model_.leafPath(row)}))
        return panel_->showOpen(openRow());
    QSettings().setValue("study/leaf", model_.leafPath(row));
    canvas.picture().showLayer(Layer::Cells, false);
    // Follow Vein would have to look at each picture first.
    canvas.setTool(tool.worksOn == Layer::Traced && tool.key != "follow" ? tool : toolKind("trace"));
    canvas.fit();
}

void StudyCommands::step(int by) {
    std::vector<int> order = panel_->order();
    const std::optional<int> from = wanted_ ? wanted_ : openRow();
    std::erase_if(order,
                  [&](int row) { return row != from && (row >= model_.leaves() || !model_.failure(row).isEmpty()); });
    const auto next = from ? std::ranges::find(order, *from) - order.begin() + by : 0;
    if (next >= 0 && next < std::ssize(order))
        show(order[next]);
}

void StudyCommands::accept() {
    const std::optional<int> row = openRow();
    if (!row || wanted_)
        return bench_->remarks.mention(tr("The next leaf is not open yet."));
    if (const std::optional<Specimen>& specimen = bench_->document.leaf().leaf().specimen; specimen && specimen->draft)
        bench_->drafts.accept();
    if (!files_->mayReplace())
        return;
    std::vector<int> order = panel_->order();
    const auto later = order.end() - std::ranges::find(order, *row);
    std::rotate(order.begin(), order.end() - later, order.end());
    // A leaf with no veins has nothing to accept, so it is shown on the way down the table only.
    for (int at = 1; at < std::ssize(order); ++at)
        if (const int next = order[at]; next < model_.leaves() && !model_.accepted(next) &&
                                        model_.failure(next).isEmpty() && (at < later || !model_.hasNoVeins(next)))
            return show(next);
    bench_->remarks.mention(tr("That was the last draft. The table can be exported."));
}

void StudyCommands::rename(int row, const QString& name) {
    if (row != openRow())
        return model_.renew(row, {.name = name.toStdString()});
    bench_->document.edit(tr("Name the Leaf"), [&](EditableLeaf& leaf) {
        changeSpecimen(leaf, [&](Specimen& specimen) { specimen.name = name.toStdString(); });
    });
}

void StudyCommands::setForAll() {
    const Leaf& leaf = bench_->document.leaf().leaf();
    const std::optional<ChoicesForAll> all =
        askChoicesForAll(bench_->window, model_,
                         leaf.specimen && !leaf.unit.empty()
                             ? std::optional(Length{leaf.scale * length(leaf.specimen->right), leaf.unit})
                             : std::nullopt);
    const std::optional<int> row = openRow();
    if (!all || (row && !files_->mayReplace()))
        return;
    model_.hurry(row.value_or(0));
    model_.choose(all->choices, all->unit, all->update);
    if (!row || !all->update.writes())
        return;
    // The open leaf must not be edited while its file is written.
    waitUntil(tr("Updating the open leaf…"), [&] { return !model_.waits(*row); });
    wanted_ = row;
    showWanted();
}

std::optional<std::string> StudyCommands::table(char separator) {
    if ((openRow() && !files_->mayReplace()) ||
        !waitUntil(tr("Measuring the last leaves…"), [&] { return model_.pending() == 0; }))
        return std::nullopt;
    std::vector<RunFields> rows;
    for (const int row : panel_->order())
        rows.push_back(model_.fields(row));
    return measuredTable(rows, separator);
}

bool StudyCommands::waitUntil(const QString& doing, const std::function<bool()>& done) {
    if (done())
        return true;
    QProgressDialog dialog(doing, tr("Cancel"), 0, 0, &bench_->window);
    connect(&model_, &StudyModel::progressed, &dialog, [&] {
        if (done())
            dialog.accept();
    });
    dialog.exec();
    return done();
}

} // namespace midrib
