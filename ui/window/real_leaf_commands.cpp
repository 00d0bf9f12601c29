// The Real Leaf menu, in the order of its steps: photo, scale, veins, compare.
#include "canvas/canvas.hpp"
#include "canvas/tools/tools.hpp"
#include "codec/qt_codec.hpp"
#include "document/edits.hpp"
#include "network/tracing.hpp"
#include "panels/importing/fill_dialog.hpp"
#include "panels/notice_bar.hpp"
#include "panels/parts/fields.hpp"
#include "panels/real_leaf/real_leaf_panel.hpp"
#include "panels/real_leaf/real_veins_dialog.hpp"
#include "panels/real_leaf/vein_drafts.hpp"
#include "study/root.hpp"
#include "study/traced_veins.hpp"
#include "traits/venation.hpp"
#include "window/actions.hpp"
#include "window/files/file_commands.hpp"
#include "window/files/file_types.hpp"
#include "window/files/samples.hpp"

#include <QFileInfo>
#include <QInputDialog>
#include <QMainWindow>
#include <QMenu>

namespace midrib {
namespace {

class RealLeaf {
    Q_DECLARE_TR_FUNCTIONS(midrib::RealLeaf)
public:
    RealLeaf(const Workbench& bench, FileCommands& files)
        : bench_(&bench), document_(&bench.document), files_(&files) {}

    void openPhoto() const {
        if (const QString path = askOpenPath(bench_->window, tr("Open Photo"), {pictureType()}); !path.isEmpty())
            files_->open({path});
    }

    void openDrawing() const { files_->openSample(*std::ranges::find(samples(), drawingSample, &Sample::file)); }

    void putPicture() const {
        const QString path = askOpenPath(bench_->window, tr("Picture under the Leaf"), {pictureType()});
        LeafFile file{document_->problem()};
        const Leaf& leaf = file.problem.leaf;
        bool inRegister = false;
        if (!read(path, [&](const Phase&) { inRegister = addUnderlay(file, toPath(path), qtCodec()); }))
            return;
        if (!inRegister && leaf.size() > 0) {
            const int answer = askUser(bench_->window,
                                       tr("The cells of “%1” were not made from %2.")
                                           .arg(document_->origin().name, QFileInfo(path).fileName()),
                                       tr("A photo of another leaf needs cells of its own."),
                                       {tr("Open as a New Leaf"), tr("Put It Under These Cells"), tr("Cancel")});
            if (answer == 0)
                files_->open({path});
            if (answer != 1)
                return;
        }
        document_->edit(tr("Put Picture Under"), [&](EditableLeaf& edited) { edited.setSpecimen(leaf.specimen); });
        bench_->canvas.picture().showLayer(Layer::Picture);
        tell(file);
        if (!inRegister)
            bench_->notes.add({aboutAnswer(
                *document_, tr("The picture is centred under the leaf. Real Leaf > Move Picture lines it up."))});
    }

    void movePicture() const {
        bench_->canvas.lend(makeUnderlayTool(bench_->canvas),
                            tr("Drag the picture to move it, or with the right button to resize it. Esc cancels."));
    }

    void askRulerLength(double drawn) const { askScale(tr("The real length of the line, such as 10 mm:"), drawn); }

    void askPixelSize() const {
        askScale(tr("The real width of one pixel, such as 0.05 mm or 300 dpi:"),
                 length(specimenOf(document_->problem().leaf).right), true);
    }

    void fillAgain() const {
        const auto fill = [problem = document_->problem()](const FillOptions& options, const std::stop_token& stop) {
            return filledAgain(problem, options, stop);
        };
        const Leaf& leaf = document_->leaf().leaf();
        const bool pinned = !document_->problem().required.empty() || !document_->problem().forbidden.empty();
        if (FillDialog dialog(tr("Fill Again"), {leaf.size(), leaf.lattice}, fill, &bench_->window);
            dialog.exec() == QDialog::Accepted &&
            refill(tr("Fill Again"), std::bind_front(fill, dialog.fillOptions())) && pinned)
            bench_->notes.add({aboutAnswer(
                *document_,
                tr("The marks of “must be vein” and “never vein” went with the old cells. Undo brings both back."))});
    }

    void matchCells() const {
        LeafFile file{document_->problem()};
        if (refill(tr("Match Cells"), [&](const std::stop_token& stop) {
                midrib::matchCells(file, stop);
                return std::move(file.problem);
            }))
            tell(file);
    }

    void findVeins() const { bench_->drafts.find(); }
    void acceptDraft() const { bench_->drafts.accept(); }

    void openTracing() const {
        FileType type = outlineType();
        type.name = tr("Outlines, lines and masks");
        type.patterns << pictureType().patterns;
        const QString path = askOpenPath(bench_->window, tr("Open Tracing"), {type, {tr("All files"), {"*"}}});
        LeafFile file{document_->problem()};
        bool add = false;
        if (!path.isEmpty() && specimenOf(file.problem.leaf).traced()) {
            const int answer = askUser(
                bench_->window, tr("This leaf has traced veins already."),
                tr("Are those of %1 to be added to them, or to take their place?").arg(QFileInfo(path).fileName()),
                {tr("Add"), tr("Replace"), tr("Cancel")});
            if (answer == 2)
                return;
            add = answer == 0;
        }
        if (!read(path, [&](const Phase& phase) {
                const std::vector<RootClue> clues = add ? std::vector<RootClue>() : cluesOf(file.problem, phase);
                addTracedVeins(file, std::array{Material{toPath(path)}}, add, qtCodec(), phase);
                if (!add)
                    rootOnVeins(file, clues, {});
            }))
            return;
        document_->edit(tr("Open Tracing"), [&](EditableLeaf& leaf) {
            leaf.setSpecimen(file.problem.leaf.specimen);
            leaf.setRoot(file.problem.root);
        });
        bench_->canvas.picture().showLayer(Layer::Traced);
        tell(file);
    }

    void keepTraced() const {
        document_->edit(tr("Keep the Traced Veins"),
                        [](EditableLeaf& leaf) { requireCells(leaf, tracedCells(leaf.leaf()).cells); });
    }

    void keepLoops() const {
        const std::vector<Cell> loops = tracedCells(document_->problem().leaf).loops;
        if (loops.empty())
            return bench_->remarks.mention(tr("All traced veins end freely, so there are no loops to keep."));
        document_->edit(tr("Keep the Loops"), [&](EditableLeaf& leaf) { requireCells(leaf, loops); });
    }

    void clearTraced() const {
        document_->edit(tr("Clear the Traced Veins"), [](EditableLeaf& leaf) {
            changeSpecimen(leaf, [](Specimen& specimen) { setTracedLines(specimen, {}); });
        });
    }

    void compare() const {
        bench_->session.ensureRoot();
        const Problem& problem = document_->problem();
        const Specimen specimen = specimenOf(problem.leaf);
        if (!specimen.traced() && document_->leaf().cellsWith(CellMark::Drawn).empty())
            return bench_->remarks.mention(tr("Find or trace the real veins first, open a tracing, or draw a vein."));
        const bool canMatch = specimen.traced() && !specimen.blade.empty();
        // Pinned cells are a part of the question, and other cells would lose them.
        for (bool match = canMatch && problem.required.empty() && problem.forbidden.empty();; match = !match) {
            const std::optional<VeinComparison> comparison = compareOn(match);
            if (!comparison)
                return;
            bench_->window.findChild<RealLeafPanel*>()->markCompared();
            RealVeinsDialog dialog(*comparison, withAllLayers(), &bench_->window);
            if (canMatch)
                dialog.offerMatching(match);
            if (dialog.exec() != RealVeinsDialog::otherCells)
                return;
        }
    }

    void measure() const {
        const Problem problem = document_->problem();
        std::optional<Venation> veins;
        if (runWithProgress(bench_->window, {tr("Measuring the veins…"), tr("The veins could not be measured.")},
                            [&](const WorkContext&) { veins = tracedVenation(problem); }))
            RealVeinsDialog(problem, veins.value(), document_->origin().name, withAllLayers(), &bench_->window).exec();
    }

    void tell(const LeafFile& file) const {
        bench_->warnings.add(noticesOf(*document_, file.warnings));
        bench_->notes.add(noticesOf(*document_, file.notes));
    }

private:
    /// Layers are hidden on the canvas to see the picture while tracing. A figure is about those very layers.
    [[nodiscard]] PictureStyle withAllLayers() const {
        PictureStyle style = bench_->canvas.picture().style();
        style.hidden = {};
        return style;
    }

    /// Leaves the document as it is. Nothing if it was cancelled, or failed.
    [[nodiscard]] std::optional<VeinComparison> compareOn(bool matchedCells) const {
        LeafFile file{document_->problem()};
        ComparisonRequest request{.name = document_->origin().name.toStdString(),
                                  .problem = file.problem,
                                  .drawn = document_->leaf().cellsWith(CellMark::Drawn)};
        if (const std::optional<Result>& result = document_->result(); result && !result->vein.empty())
            request.known = result;
        // The last cell of a proof may take minutes.
        Options options = bench_->session.options();
        options.timeLimit = std::min(options.timeLimit.value_or(usualGoalSearch), usualGoalSearch);
        std::optional<VeinComparison> comparison;
        const auto work = [&](const WorkContext& context) {
            if (matchedCells)
                midrib::matchCells(file, context.stop);
            if (context.stop.stop_requested())
                return;
            if (file.problem.leaf.size() != request.problem.leaf.size())
                request = {request.name, std::move(file.problem)};
            comparison = compareWithGoals(std::move(request), options, context.stop, context.onProgress);
        };
        const bool done = runWithProgress(
            bench_->window, {tr("Solving the leaf for each goal…"), tr("The veins could not be compared."), true},
            work);
        bench_->warnings.add(noticesOf(*document_, file.warnings));
        return done ? comparison : std::nullopt;
    }

    bool read(const QString& path, const std::function<void(const Phase&)>& work) const {
        return !path.isEmpty() &&
               runWithProgress(
                   bench_->window,
                   {tr("Opening %1…").arg(QFileInfo(path).fileName()), tr("The file could not be opened."), true},
                   [&](const WorkContext& context) {
                       const ReadOptions options{.onProgress = context.onProgress, .stop = context.stop};
                       work(Phase{&options});
                   });
    }

    /// Gives the blade other cells, as one undo step. Returns whether it did.
    bool refill(const QString& name, const std::function<Problem(const std::stop_token&)>& fill) const {
        EditableLeaf filled;
        if (!runWithProgress(bench_->window, {tr("Filling the leaf…"), tr("The leaf could not be filled."), true},
                             [&](const WorkContext& context) { filled = EditableLeaf(fill(context.stop)); }) ||
            filled.size() == 0)
            return false;
        document_->edit(name, [&](EditableLeaf& leaf) { leaf.replaceBy(std::move(filled)); });
        bench_->canvas.picture().showLayer(Layer::Cells);
        bench_->canvas.fit();
        return true;
    }

    /// `drawn` is the length in the leaf's plane that the user is asked about.
    void askScale(const QString& question, double drawn, bool ofPixel = false) const {
        QString text;
        for (QString fault;; fault = tr("Type a number above 0 and a unit: µm, mm, cm or in.") + '\n') {
            bool answered = false;
            text = QInputDialog::getText(&bench_->window, tr("Real Scale"), fault + question, QLineEdit::Normal, text,
                                         &answered);
            if (!answered)
                return;
            const std::vector<Length> lengths = lengthsIn(text.toStdString(), ofPixel);
            if (lengths.empty())
                continue;
            QStringList choices;
            for (const Length& real : lengths)
                choices << QString::number(real.amount, 'g', 12) + ' ' + QString::fromStdString(real.unit);
            const std::size_t chosen =
                lengths.size() == 1
                    ? 0
                    : askUser(bench_->window, tr("Which length is “%1”?").arg(text),
                              tr("A comma may start the decimals, or group the thousands."), choices << tr("Cancel"));
            if (chosen < lengths.size())
                document_->edit(tr("Set Scale"), [&](EditableLeaf& leaf) {
                    const Length real = inUnit(lengths[chosen], bench_->window.findChild<RealLeafPanel*>()->unit());
                    leaf.setScale(real.amount / drawn, real.unit);
                });
            return;
        }
    }

    const Workbench* bench_;
    Document* document_;
    FileCommands* files_;
};

} // namespace

void addRealLeafCommands(QMenu& menu, const Workbench& bench, FileCommands& files) {
    const RealLeaf commands(bench, files);
    using Need = bool (*)(const Specimen&);
    const auto enableBy = [&](QAction* action, Need need) {
        QObject::connect(&bench.document, &Document::changed, action, [&document = bench.document, action, need] {
            const std::optional<Specimen>& specimen = document.leaf().leaf().specimen;
            action->setEnabled(specimen && need(*specimen));
        });
    };
    const auto add = [&](const char* name, const QString& text, const QString& hint, void (RealLeaf::*run)() const,
                         Need need = nullptr, const char* shortcut = "") {
        QAction* action = addCommand(menu, {name, text, shortcut, hint}, [commands, run] { (commands.*run)(); });
        if (need != nullptr)
            enableBy(action, need);
    };
    const auto addTool = [&](const QString& name) {
        auto* tool = &actionNamed(bench.window, name);
        menu.addAction(tool);
        return tool;
    };
    const Need picture = [](const Specimen& specimen) { return !specimen.underlay.empty(); };
    const Need blade = [](const Specimen& specimen) { return !specimen.blade.empty(); };
    const Need veins = [](const Specimen& specimen) { return specimen.traced(); };

    add("openPhoto", RealLeaf::tr("&Open Photo…"),
        RealLeaf::tr("Starts a new leaf from a photo, a scan or a vein mask."), &RealLeaf::openPhoto);
    add("openDrawing", RealLeaf::tr("Tr&y a Drawing"), RealLeaf::tr("Opens a drawing of a leaf, to try the steps on."),
        &RealLeaf::openDrawing);
    add("putPicture", RealLeaf::tr("&Put Picture Under…"),
        RealLeaf::tr("Shows a picture under the cells that are open."), &RealLeaf::putPicture);
    add("movePicture", RealLeaf::tr("Mo&ve Picture"), RealLeaf::tr("Lines the picture up with the cells."),
        &RealLeaf::movePicture, picture);
    menu.addSeparator();
    addTool("ruler");
    // The question waits until the canvas has ended its stroke.
    QObject::connect(
        &bench.canvas, &Canvas::measured, &menu, [commands](double drawn) { commands.askRulerLength(drawn); },
        Qt::QueuedConnection);
    add("pixelSize", RealLeaf::tr("Pixel &Size…"), RealLeaf::tr("Sets the real scale by the width of a pixel."),
        &RealLeaf::askPixelSize, [](const Specimen&) { return true; });
    menu.addSeparator();
    add("findVeins", RealLeaf::tr("&Find Veins"), RealLeaf::tr("Makes a draft of the veins that the picture shows."),
        &RealLeaf::findVeins, picture, "Ctrl+F");
    add("openTracing", RealLeaf::tr("Open &Tracing…"),
        RealLeaf::tr("Reads the real veins from an outline, lines or a mask."), &RealLeaf::openTracing);
    enableBy(addTool("follow"), picture);
    addTool("trace");
    enableBy(addTool("rank"), veins);
    addTool("leaveOut");
    QObject::connect(&bench.drafts, &VeinDrafts::told, &menu,
                     [commands](const LeafFile& file) { commands.tell(file); });
    add("acceptDraft", RealLeaf::tr("&Accept Draft"),
        RealLeaf::tr("Says that you have checked the veins. Until then, figures and tables call them a draft."),
        &RealLeaf::acceptDraft, [](const Specimen& specimen) { return specimen.draft; });
    add("keepTraced", RealLeaf::tr("&Keep the Traced Veins"),
        RealLeaf::tr("Makes them “must be vein”, so that the solver adds the minor veins."), &RealLeaf::keepTraced,
        veins);
    add("keepLoops", RealLeaf::tr("Keep the L&oops"),
        RealLeaf::tr("The same, but for the branches that end freely, so that the solver adds the veinlets."),
        &RealLeaf::keepLoops, veins);
    add("clearTraced", RealLeaf::tr("C&lear the Traced Veins"), {}, &RealLeaf::clearTraced, veins);
    menu.addSeparator();
    add("compareReal", RealLeaf::tr("&Compare…"),
        RealLeaf::tr("Holds the real veins against the solved vein of each goal."), &RealLeaf::compare, nullptr,
        "Shift+F8");
    add("measureReal", RealLeaf::tr("&Measure…"),
        RealLeaf::tr("Shows and exports the measures of the traced veins, and solves nothing."), &RealLeaf::measure,
        veins);
    add("matchCells", RealLeaf::tr("Matc&h Cells"),
        RealLeaf::tr(
            "Fills the blade with cells of such a size that the solved vein is about as long as the traced ones."),
        &RealLeaf::matchCells, [](const Specimen& specimen) { return specimen.traced() && !specimen.blade.empty(); });
    add("fillAgain", RealLeaf::tr("Fill A&gain…"),
        RealLeaf::tr("Fills the same blade with another number or kind of cells."), &RealLeaf::fillAgain, blade);
}

} // namespace midrib
