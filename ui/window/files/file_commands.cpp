#include "window/files/file_commands.hpp"

#include "panels/new_leaf_dialog.hpp"
#include "panels/notice_bar.hpp"
#include "study/study_folder.hpp"
#include "window/actions.hpp"
#include "window/field_manners.hpp"
#include "window/files/file_types.hpp"
#include "window/files/leaf_loading.hpp"
#include "window/files/samples.hpp"

#include <QDir>
#include <QLocale>
#include <QMainWindow>
#include <QMenu>
#include <QRegularExpression>
#include <QSettings>

namespace midrib {
namespace {

constexpr const char* recentKey = "files/recent";

void rememberRecent(const QString& path) {
    QStringList recent = QSettings().value(recentKey).toStringList();
    recent.prepend(QFileInfo(path).absoluteFilePath());
    recent.removeDuplicates();
    QSettings().setValue(recentKey, QStringList(recent.mid(0, 10)));
    rememberFolderOf(path);
}

/// Save writes Midrib's own files only, so that it never overwrites a file with less than it held.
LeafOrigin originOf(const QString& path) {
    const QFileInfo file(path);
    return {toString(studyNameOf(toPath(path))),
            QDir::match(leafType().patterns, file.fileName()) ? file.absoluteFilePath() : QString(), stampOf(path)};
}

bool isTable(const QString& path) {
    return QDir::match("*.csv *.tsv *.txt", QFileInfo(path).fileName());
}

} // namespace

FileCommands::FileCommands(const Workbench& bench) : bench_(&bench), autosave_(bench.document) {
    connect(&autosave_, &Autosave::failed, this, [this](const QString& cause) {
        bench_->warnings.add({{tr("Autosave failed, so save your work yourself. %1").arg(cause),
                               [this] { return bench_->document.modified(); }}});
    });
}

void FileCommands::addTo(QMenu& menu) {
    addCommand(menu, {"new", tr("&New Leaf…"), "Ctrl+N", tr("Starts from a leaf shape, a grid or a random graph.")},
               [this] { newLeaf(); });
    addBlankLeaves(*menu.addMenu(tr("New &Blank")));
    addCommand(menu, {"open", tr("&Open…"), "Ctrl+O", tr("Opens a leaf, a graph, a label image or a photo.")}, [this] {
        if (const QString path = askOpenPath(bench_->window, tr("Open"), readableTypes()); !path.isEmpty())
            open({path});
    });
    QMenu* recent = menu.addMenu(tr("Open &Recent"));
    recent->setObjectName("recentFiles");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { listRecentFiles(*recent); });
    addSamples(*menu.addMenu(tr("Open Sam&ple")));
    menu.addSeparator();
    addCommand(menu, {"save", tr("&Save"), "Ctrl+S"}, [this] { save(); });
    addCommand(menu, {"saveAs", tr("Save &As…"), "Ctrl+Shift+S"}, [this] { saveAs(); });
}

void FileCommands::clear(Lattice lattice) {
    replace(PreparedLeaf(LeafFile{.problem = {.leaf = {.lattice = lattice}}}), {tr("Untitled")});
}

void FileCommands::addBlankLeaves(QMenu& menu) {
    const auto add = [&](const ActionText& text, Lattice lattice) {
        addCommand(menu, text, [this, lattice] {
            if (mayReplace())
                clear(lattice);
        });
    };
    add({"blankHexagons", tr("&Hexagons"), "Ctrl+Shift+N", tr("Starts from an empty page.")}, Lattice::HexColumns);
    add({"blankHexagonRows", tr("Hexagons in &Rows")}, Lattice::HexRows);
    add({"blankSquares", tr("Squares, &4 Neighbours")}, Lattice::Square4);
    add({"blankSquares8", tr("Squares, &8 Neighbours")}, Lattice::Square8);
    add({"blankFree", tr("&Free Cells")}, Lattice::None);
}

void FileCommands::addSamples(QMenu& menu) {
    for (const Sample& sample : samples()) {
        if (!sample.heading.isEmpty()) {
            menu.addSeparator();
            menu.addAction(sample.heading)->setEnabled(false);
        }
        addCommand(menu, {sample.file, sample.title}, [this, &sample] { openSample(sample); });
    }
}

void FileCommands::listRecentFiles(QMenu& menu) {
    menu.clear();
    for (const QString& path : QSettings().value(recentKey).toStringList())
        addCommand(menu, {"recentFile", QFileInfo(path).fileName().replace('&', "&&"), {}, path},
                   [this, path] { open({path}); });
    menu.addSeparator();
    const bool any = menu.actions().size() > 1;
    addCommand(menu, {"clearRecent", tr("Clear the List")}, [] { QSettings().remove(recentKey); })->setEnabled(any);
}

void FileCommands::newLeaf() {
    NewLeafDialog dialog(&bench_->window);
    if (dialog.exec() != QDialog::Accepted || !mayReplace())
        return;
    if (std::optional<PreparedLeaf> prepared = prepareLeaf(bench_->window, {dialog.problem()}))
        replace(std::move(*prepared), {tr("Untitled")});
}

bool FileCommands::open(QStringList paths) {
    const auto isPhotoOrLeaf = [](const QString& path) {
        return hasImageExtension(toPath(path)) || !originOf(path).path.isEmpty();
    };
    if (QFileInfo(paths[0]).isDir() || (paths.size() > 1 && std::ranges::all_of(paths, isPhotoOrLeaf))) {
        emit studyAsked(paths);
        return true;
    }
    if (paths.size() == 2 && isTable(paths[0]))
        paths.swapItemsAt(0, 1);
    const bool withCentres = paths.size() == 2 && !isTable(paths[0]) && isTable(paths[1]);
    if (!mayReplace())
        return false;
    LeafOrigin origin = originOf(paths[0]); // before the reading, so that a write during it counts as a change
    std::optional<PreparedLeaf> prepared = loadLeaf(bench_->window, paths[0], withCentres ? paths[1] : QString());
    if (!prepared)
        return false;
    if (paths.size() > 1 && !withCentres)
        prepared->notes.push_back(
            tr("Midrib shows one leaf at a time, so the other files were left out.").toStdString());
    replace(std::move(*prepared), std::move(origin));
    rememberRecent(paths[0]);
    return true;
}

void FileCommands::openSample(const Sample& sample) {
    if (!mayReplace())
        return;
    PreparedLeaf prepared(readSample(sample));
    prepared.notes.clear();
    replace(std::move(prepared), {QFileInfo(sample.file).completeBaseName()});
}

void FileCommands::replace(PreparedLeaf prepared, LeafOrigin origin) {
    bench_->remarks.hide();
    bench_->warnings.tell({});
    bench_->notes.tell({});
    const std::vector<std::string> warnings = prepared.warnings;
    const std::vector<std::string> notes = prepared.notes;
    bench_->document.open(std::move(prepared), std::move(origin));
    bench_->warnings.add(noticesOf(bench_->document, warnings));
    std::vector<Notice> notices = noticesOf(bench_->document, notes);
    for (Notice& notice : notices)
        if (const QString dpi = QRegularExpression(R"(states ([\d.]+ dpi))").match(notice.text).captured(1);
            !dpi.isEmpty()) {
            notice.offer = tr("Use %1").arg(dpi);
            notice.take = [&document = bench_->document, size = parseLength(dpi.toStdString())] {
                document.edit(tr("Set Scale"), [&](EditableLeaf& leaf) {
                    leaf.setScale(size.amount / length(specimenOf(leaf.leaf()).right), size.unit);
                });
            };
        }
    bench_->notes.add(notices);
}

bool FileCommands::offerRecovery() {
    for (std::unique_ptr<RecoveryCopy>& copy : RecoveryCopy::abandoned()) {
        const LeafOrigin origin = copy->origin();
        const int answer =
            askUser(bench_->window, tr("Midrib ended before “%1” was saved. Recover it?").arg(origin.name),
                    tr("The last autosave is from %1.").arg(QLocale().toString(copy->savedAt(), QLocale::ShortFormat)),
                    {tr("Recover"), tr("Discard"), tr("Ask Next Time")});
        if (answer == 1)
            copy->discard();
        if (auto prepared = answer == 0 ? loadLeaf(bench_->window, copy->leafPath()) : std::nullopt) {
            replace(std::move(*prepared), origin);
            bench_->document.markModified();
            autosave_.adopt(std::move(copy));
            return true;
        }
    }
    return false;
}

bool FileCommands::mayReplace() {
    enterTypedValue();
    if (!bench_->document.modified())
        return true;
    if (savesByItself && savesByItself() && save())
        return true;
    const int answer =
        askUser(bench_->window, tr("Save the changes to “%1”?").arg(bench_->document.origin().name),
                bench_->document.result() ? tr("They are lost if you don't, and so is the vein that was found.")
                                          : tr("They are lost if you don't."),
                {tr("&Save"), tr("&Discard"), tr("Cancel")});
    return answer == 1 || (answer == 0 && save());
}

bool FileCommands::close() {
    if (!mayReplace())
        return false;
    autosave_.discard();
    return true;
}

bool FileCommands::save() {
    const LeafOrigin origin = bench_->document.origin();
    if (origin.path.isEmpty())
        return saveAs();
    if (const QString stamp = stampOf(origin.path); stamp.isEmpty() || stamp == origin.stamp)
        return saveTo(origin.path);
    const int answer =
        askUser(bench_->window, tr("%1 has changed on disk.").arg(QFileInfo(origin.path).fileName()),
                tr("Another window or program wrote it after it was opened here. Overwriting loses what that wrote."),
                {tr("Save &As…"), tr("&Overwrite"), tr("Cancel")});
    return answer == 0 ? saveAs() : answer == 1 && saveTo(origin.path);
}

bool FileCommands::saveAs() {
    const QString path = askSavePath(bench_->window, tr("Save Leaf"), bench_->document.origin().name, {leafType()});
    return !path.isEmpty() && saveTo(path);
}

bool FileCommands::saveTo(const QString& path) {
    Document& document = bench_->document;
    document.endStroke();
    const LeafFile file = document.toFile();
    const std::uint64_t revision = document.answer().revision;
    if (!runWithProgress(bench_->window,
                         {tr("Saving %1…").arg(QFileInfo(path).fileName()), tr("The leaf was not saved.")},
                         [&](const WorkContext&) { writeLeaf(toPath(path), file); }))
        return false;
    document.markSaved(originOf(path), revision);
    rememberRecent(path);
    return true;
}

} // namespace midrib
