#include "panels/real_leaf/real_veins_dialog.hpp"

#include "document/document.hpp"
#include "io/atomic_file.hpp"
#include "io/reports/network_files.hpp"
#include "panels/parts/drawing_view.hpp"
#include "panels/parts/prompts.hpp"
#include "picture/figures/real_veins_figure.hpp"
#include "picture/text.hpp"
#include "study/study_table.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPushButton>

namespace midrib {

RealVeinsDialog::RealVeinsDialog(const QString& title, const ExportDialog::Draw& draw, const Leaf& leaf,
                                 const QString& fileName, const PictureStyle& style, QWidget* parent)
    : QDialog(parent), buttons_(new QDialogButtonBox(QDialogButtonBox::Close)) {
    setWindowTitle(title);
    auto* view = new DrawingView(title);
    view->setDrawing(draw(style));
    auto* column = new QVBoxLayout(this);
    column->addWidget(view, 1);
    column->addWidget(buttons_);
    resize(fittedToScreen(*this, {900, 860}));
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    addExport("exportFigure", tr("Export &Figure…"), [this, draw, leaf, fileName, style] {
        PictureStyle paper = style;
        paper.background = Background::Light;
        ExportDialog dialog(draw, paper, proposedPath(fileName + ".png"), this);
        dialog.offerLayersOf(leaf);
        dialog.offerTable();
        if (dialog.exec() == QDialog::Accepted)
            rememberFolderOf(dialog.path());
    });
}

RealVeinsDialog::RealVeinsDialog(const VeinComparison& comparison, const PictureStyle& style, QWidget* parent)
    : RealVeinsDialog(
          comparison.real.drawn ? tr("Drawn and Solved Veins of %1").arg(toString(comparison.name))
                                : tr("Real and Solved Veins of %1").arg(toString(comparison.name)),
          [comparison](const PictureStyle& chosen) { return realVeinsFigure(comparison, chosen); },
          comparison.problem.leaf, toString(comparison.name) + "-comparison", style, parent) {
    addExport("exportTable", tr("Export &CSV…"),
              [this, name = toString(comparison.name), table = veinComparisonTable(comparison)] {
                  saveTable(*this, tr("Export Comparison"), name + "-comparison", table);
              });
}

RealVeinsDialog::RealVeinsDialog(const Problem& problem, const Venation& veins, const QString& name,
                                 const PictureStyle& style, QWidget* parent)
    : RealVeinsDialog(
          tr("Veins of %1").arg(name),
          [problem, veins, name](const PictureStyle& chosen) {
              return networkFigure(problem, veins, name.toStdString(), chosen);
          },
          problem.leaf, name + "-veins", style, parent) {
    const std::array row{measuredFields(toPath(name + ".leaf"), {problem}, veins)};
    addExport("copyMeasures", tr("&Copy"),
              [text = toString(measuredTable(row, '\t'))] { QGuiApplication::clipboard()->setText(text); });
    addExport("exportMeasures", tr("Export &Measures…"), [this, name, table = measuredTable(row)] {
        saveTable(*this, tr("Export Measures"), name + "-measures", table);
    });
    for (const NetworkFormat& format : networkFormats()) {
        const QString title = translated(format.title);
        addExport(format.title.data(), tr("Export %1…").arg(title), [this, veins, name, title, &format] {
            const QString path =
                askSavePath(*this, tr("Export %1").arg(title), name + '-' + toString(format.title).toLower(),
                            {{title, {'*' + toString(format.extension)}}});
            if (!path.isEmpty())
                runWithProgress(*this, {tr("Writing the file…"), tr("The export failed.")}, [&](const WorkContext&) {
                    writeFileAtomically(toPath(path), format.write(veins, name.toStdString()));
                });
        });
    }
}

void RealVeinsDialog::addExport(const char* name, const QString& text, const std::function<void()>& run) {
    QPushButton* button = buttons_->addButton(text, QDialogButtonBox::ActionRole);
    button->setObjectName(name);
    connect(button, &QPushButton::clicked, this, run);
}

void RealVeinsDialog::offerMatching(bool matched) {
    auto* box = new QCheckBox(tr("&Match the cells to the traced veins"));
    box->setObjectName("matched");
    box->setToolTip(tr("Solves on cells of such a size that the solved vein is about as long as the traced ones. "
                       "Without it, the leaf’s own cells are used."));
    box->setChecked(matched);
    buttons_->addButton(box, QDialogButtonBox::ResetRole);
    connect(box, &QCheckBox::toggled, this, [this] { done(otherCells); });
}

} // namespace midrib
