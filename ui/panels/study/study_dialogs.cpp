#include "panels/study/study_dialogs.hpp"

#include "panels/export_dialog.hpp"
#include "panels/parts/drawing_view.hpp"
#include "panels/parts/fields.hpp"
#include "panels/parts/prompts.hpp"
#include "picture/figures/figure.hpp"
#include "picture/figures/study_plot.hpp"
#include "picture/text.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace midrib {
namespace {

struct StudyText {
    Q_DECLARE_TR_FUNCTIONS(midrib::Study)
};

/// The kind of picture, and whether all of its veins are sought.
constexpr auto pictureKinds = std::to_array<std::pair<std::optional<ImageKind>, bool>>({{std::nullopt, false},
                                                                                        {ImageKind::Photo, false},
                                                                                        {ImageKind::Photo, true},
                                                                                        {ImageKind::Field, false},
                                                                                        {ImageKind::Veins, false}});

template <typename Field>
Field* addNamed(QFormLayout& form, const char* name, const QString& label, Field* field) {
    field->setObjectName(name);
    form.addRow(label, field);
    return field;
}

} // namespace

std::optional<ChoicesForAll> askChoicesForAll(QWidget& parent, const StudyModel& study,
                                              const std::optional<Length>& pixel) {
    const StudyChoices& before = study.choices();
    QDialog dialog(&parent);
    dialog.setWindowTitle(StudyText::tr("Set for All Leaves"));
    auto* form = new QFormLayout(&dialog);
    auto* size = addNamed(*form, "pixelSizeForAll", StudyText::tr("&Pixel size:"), new QLineEdit);
    size->setPlaceholderText(StudyText::tr("such as 0.05 mm or 300 dpi; blank keeps each leaf’s"));
    size->setMinimumWidth(dialog.fontMetrics().horizontalAdvance(size->placeholderText()) + 20);
    if (pixel) {
        auto* take = addNamed(*form, "takeScale", {}, new QPushButton(StudyText::tr("Take the &Open Leaf’s")));
        take->setAutoDefault(false);
        QObject::connect(take, &QPushButton::clicked, size,
                         [&] { size->setText(QString::number(pixel->amount, 'g', 12) + ' ' + toString(pixel->unit)); });
    }
    QComboBox* unit = addNamed(*form, "unitForAll", StudyText::tr("&Unit of the table:"), unitField());
    unit->setCurrentText(toString(study.unit()));
    auto* kind = addNamed(*form, "kindForAll", StudyText::tr("The pictures &show:"), new QComboBox);
    kind->addItems({StudyText::tr("Leaves or fields, as each one looks"),
                    StudyText::tr("Whole leaves: find the major veins"), StudyText::tr("Whole leaves: find all veins"),
                    StudyText::tr("Fields"), StudyText::tr("Masks of veins")});
    const auto kindBefore = static_cast<int>(
        std::ranges::find(pictureKinds, std::pair(before.kind, before.minorVeins)) - pictureKinds.begin());
    kind->setCurrentIndex(kindBefore);
    auto* detail = addNamed(*form, "detailForAll", StudyText::tr("&Detail:"), new QDoubleSpinBox);
    detail->setRange(0, 1);
    detail->setSingleStep(0.05);
    detail->setValue(before.detail);
    form->addRow(new QLabel(StudyText::tr("Drafts that you have corrected or accepted keep their veins.")));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    while (dialog.exec() == QDialog::Accepted) {
        const auto& [image, minorVeins] = pictureKinds.at(kind->currentIndex());
        ChoicesForAll all{{image, minorVeins, detail->value(), before.pixelSize},
                          unit->currentText().toStdString(),
                          {!size->text().trimmed().isEmpty(),
                           kind->currentIndex() != kindBefore || detail->value() != before.detail}};
        try {
            if (all.update.scale)
                all.choices.pixelSize = inUnit(parseLength(size->text().toStdString()), all.unit);
            return all;
        } catch (const InvalidProblem& error) {
            showError(parent, StudyText::tr("The pixel size can’t be used."), error.what());
        }
    }
    return std::nullopt;
}

std::optional<int> showStudyPlot(QWidget& parent, const StudyModel& study) {
    QDialog dialog(&parent);
    dialog.setWindowTitle(StudyText::tr("Plot of the Study"));
    auto* form = new QFormLayout;
    auto* up = addNamed(*form, "plotUp", StudyText::tr("&Show:"), new QComboBox);
    auto* across = addNamed(*form, "plotAcross", StudyText::tr("&Against:"), new QComboBox);
    across->addItem(StudyText::tr("The leaves, in their order"), "");
    for (QComboBox* box : {up, across}) {
        for (const Trait& trait : Venation().rows())
            box->addItem(labelOf(trait), toString(trait.key));
        const QVariant last = QSettings().value("study/" + box->objectName(), box == up ? "length_per_area" : "");
        box->setCurrentIndex(std::max(0, box->findData(last)));
    }
    const QString title = QFileInfo(study.folder()).fileName();
    const auto plotter = [&] {
        return std::bind_front(studyPlot, study.rows(), up->currentData().toString().toStdString(),
                               across->currentData().toString().toStdString(), title);
    };
    auto* view = new DrawingView(dialog.windowTitle());
    view->setToolTip(StudyText::tr("Click a point to open its leaf"));
    StudyPlot plot;
    const auto draw = [&] {
        plot = plotter()(PictureStyle{.background = backgroundFor(dialog)});
        view->setDrawing(plot.drawing);
    };
    draw();
    QObject::connect(&study, &StudyModel::progressed, &dialog, draw);
    for (QComboBox* box : {up, across})
        QObject::connect(box, &QComboBox::currentTextChanged, &dialog, [&, box] {
            QSettings().setValue("study/" + box->objectName(), box->currentData());
            draw();
        });
    std::optional<std::size_t> clicked;
    QObject::connect(view, &DrawingView::clicked, &dialog, [&](QPointF place) {
        clicked = plot.rowAt(place);
        if (clicked)
            dialog.accept();
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* save = buttons->addButton(StudyText::tr("Export &Figure…"), QDialogButtonBox::ActionRole);
    save->setObjectName("exportFigure");
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(save, &QPushButton::clicked, &dialog, [&] {
        ExportDialog exporter([plotted = plotter()](const PictureStyle& style) { return plotted(style).drawing; }, {},
                              proposedPath(title + "-plot.png"), &dialog);
        exporter.hideLeafOptions();
        exporter.exec();
    });
    auto* column = new QVBoxLayout(&dialog);
    column->addLayout(form);
    column->addWidget(view, 1);
    column->addWidget(buttons);
    dialog.resize(fittedToScreen(dialog, {820, 680}));
    dialog.exec();
    return clicked ? std::optional(static_cast<int>(*clicked)) : std::nullopt;
}

} // namespace midrib
