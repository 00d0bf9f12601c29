#include "window/files/leaf_loading.hpp"

#include "codec/qt_codec.hpp"
#include "image/outline_file.hpp"
#include "io/building/centres.hpp"
#include "io/formats.hpp"
#include "panels/importing/photo_import_dialog.hpp"
#include "panels/parts/prompts.hpp"

#include <QCoreApplication>
#include <QFileInfo>

namespace midrib {
namespace {

/// readLeaf() drops a vein that is not valid. In Midrib's own file that is a drawing in progress, which is kept.
LeafFile readWithUnfinishedVein(const std::filesystem::path& path, ReadOptions options) {
    LeafFile checked = readLeaf(path, options);
    if (checked.result || checked.notes.empty() || formatOfPath(path) != &formats().front())
        return checked;
    options.verifyResult = false;
    LeafFile stated = readLeaf(path, options);
    const bool unfinished =
        stated.result && !stated.result->vein.empty() && !verify(stated.problem, stated.result->vein).valid();
    return unfinished ? std::move(stated) : std::move(checked);
}

class Loader {
    Q_DECLARE_TR_FUNCTIONS(midrib::Loader)
public:
    Loader(QWidget& parent, QString path) : parent_(&parent), path_(std::move(path)) {}

    std::optional<LeafFile> readGraph(const QString& centres) {
        LeafFile file;
        if (!read([&](ReadOptions options) {
                options.positions = toPath(centres);
                file = readWithUnfinishedVein(toPath(path_), std::move(options));
            }))
            return std::nullopt;
        while (file.wantsPositions) {
            const int answer = askUser(*parent_, tr("%1 does not say where its cells are.").arg(name()),
                                       tr("If you have a table of cell centres, such as MorphoGraphX exports, the "
                                          "tissue keeps its true shape."),
                                       {tr("Choose Table…"), tr("Open Without"), tr("Cancel")});
            if (answer != 0)
                return answer == 1 ? std::optional(std::move(file)) : std::nullopt;
            const QString table = askOpenPath(*parent_, tr("Table of Cell Centres"),
                                              {{tr("Tables"), {"*.csv", "*.tsv", "*.txt"}}, {tr("All files"), {"*"}}});
            if (!table.isEmpty())
                read([&](const ReadOptions& options) { applyCentres(file, toPath(table), options); });
        }
        return file;
    }

    std::optional<LeafFile> readPicture() {
        ImportOptions import;
        if (!read(
                [&](const ReadOptions& options) { midrib::readPicture(toPath(path_), import, qtCodec(), {&options}); }))
            return std::nullopt;
        PhotoImportDialog dialog(toPath(path_), std::move(import), parent_);
        return dialog.exec() == QDialog::Accepted ? open(dialog.options()) : std::nullopt;
    }

    std::optional<LeafFile> readOutline() {
        std::vector<Polygon> blade;
        if (!read([&](const ReadOptions& options) { blade = readOutlineFile(toPath(path_), options).blade; }))
            return std::nullopt;
        FillDialog dialog(
            tr("Leaf from an Outline"), {},
            [blade](const FillOptions& fill, const std::stop_token& stop) {
                const ReadOptions options{.stop = stop};
                return leafFromBlade(blade, {.fill = fill}, {&options}).problem;
            },
            parent_);
        return dialog.exec() == QDialog::Accepted ? open({.outline = true, .fill = dialog.fillOptions()})
                                                  : std::nullopt;
    }

    std::optional<LeafFile> readAny(const QString& centres) {
        const FileKind kind = kindOfFile(toPath(path_));
        if (kind != FileKind::GraphOrOutline)
            return kind == FileKind::Picture   ? readPicture()
                   : kind == FileKind::Outline ? readOutline()
                                               : readGraph(centres);
        const int answer = askUser(*parent_, tr("%1 looks like the coordinates of an outline.").arg(name()),
                                   tr("It could also be a list of links, with the two cells of one link on each line."),
                                   {tr("Fill the Outline"), tr("Read as Links"), tr("Cancel")});
        return answer == 0 ? readOutline() : answer == 1 ? readGraph(centres) : std::nullopt;
    }

    static WorkLabels preparing() { return {tr("Laying out the cells…"), tr("The leaf could not be opened."), true}; }

private:
    [[nodiscard]] QString name() const { return QFileInfo(path_).fileName(); }

    std::optional<LeafFile> open(const ImportOptions& import) {
        std::optional<LeafFile> file;
        const bool done =
            read([&](const ReadOptions& options) { file = openLeaf(toPath(path_), import, qtCodec(), options); });
        return done ? std::move(file) : std::nullopt;
    }

    bool read(const std::function<void(ReadOptions)>& work) {
        return runWithProgress(
            *parent_, {tr("Opening %1…").arg(name()), tr("The file could not be opened."), true},
            [&](const WorkContext& context) { work({.onProgress = context.onProgress, .stop = context.stop}); });
    }

    QWidget* parent_;
    QString path_;
};

} // namespace

std::optional<PreparedLeaf> loadLeaf(QWidget& parent, const QString& path, const QString& centres) {
    Loader loader(parent, path);
    std::optional<LeafFile> file = loader.readAny(centres);
    return file ? prepareLeaf(parent, std::move(*file)) : std::nullopt;
}

std::optional<PreparedLeaf> prepareLeaf(QWidget& parent, LeafFile file) {
    std::optional<PreparedLeaf> prepared;
    const bool done = runWithProgress(parent, Loader::preparing(), [&](const WorkContext& context) {
        prepared.emplace(std::move(file), context.stop);
    });
    return done ? std::move(prepared) : std::nullopt;
}

} // namespace midrib
