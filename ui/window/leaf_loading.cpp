#include "window/leaf_loading.hpp"

#include "io/building/centres.hpp"
#include "io/formats.hpp"
#include "panels/parts/prompts.hpp"
#include "panels/photo_import_dialog.hpp"
#include "picture/image_import.hpp"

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

    std::optional<LeafFile> readImage() {
        LeafImage image;
        if (!read([&](const ReadOptions& options) { image = loadImage(toPath(path_), options); }))
            return std::nullopt;
        if (image.kind == ImageKind::Photo) {
            PhotoImportDialog dialog(std::move(image), parent_);
            return dialog.exec() == QDialog::Accepted ? std::optional(dialog.file()) : std::nullopt;
        }
        LeafFile file;
        if (!read([&](const ReadOptions& options) { file = leafFromImage(image, {}, options); }))
            return std::nullopt;
        return file;
    }

    static WorkLabels preparing() { return {tr("Laying out the cells…"), tr("The leaf could not be opened."), true}; }

private:
    [[nodiscard]] QString name() const { return QFileInfo(path_).fileName(); }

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
    std::optional<LeafFile> file = isImageFile(toPath(path)) ? loader.readImage() : loader.readGraph(centres);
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
