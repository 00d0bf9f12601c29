#include "panels/study/study_panel.hpp"

#include "panels/parts/fields.hpp"

#include <QBoxLayout>
#include <QFileInfo>
#include <QHeaderView>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSortFilterProxyModel>
#include <QTableView>

namespace midrib {

StudyPanel::StudyPanel(StudyModel& model, const QList<QAction*>& commands)
    : model_(&model), sorted_(new QSortFilterProxyModel(this)), table_(new QTableView), summary_(new QLabel),
      progress_(new QProgressBar) {
    setObjectName("study");
    sorted_->setSourceModel(&model);
    sorted_->setSortRole(StudyModel::sortRole);
    table_->setObjectName("studyTable");
    table_->setAccessibleName(tr("The leaves of the study"));
    table_->setModel(sorted_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
    table_->setTabKeyNavigation(false);
    table_->setWordWrap(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(0);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    QHeaderView* header = table_->horizontalHeader();
    header->setHighlightSections(false);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    table_->setSortingEnabled(true);
    connect(sorted_, &QAbstractItemModel::modelReset, this, [this] {
        table_->resizeColumnsToContents();
        table_->setColumnWidth(StudyModel::Name, fontMetrics().averageCharWidth() * 19);
        table_->setColumnWidth(StudyModel::State, fontMetrics().averageCharWidth() * 25);
    });
    for (const auto signal : {&QTableView::clicked, &QTableView::activated})
        connect(table_, signal, this, [this](const QModelIndex& index) {
            if (const int row = sorted_->mapToSource(index).row(); row < model_->leaves())
                emit chosen(row);
        });

    summary_->setObjectName("studySummary");
    summary_->setTextFormat(Qt::PlainText);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    progress_->setAccessibleName(tr("Leaves that are drafted and measured"));
    progress_->setFormat("%v / %m");
    progress_->setMaximumWidth(fontMetrics().averageCharWidth() * 14);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 3, 8, 3);
    row->setSpacing(4);
    row->addWidget(summary_, 1);
    row->addWidget(progress_);
    for (QAction* command : commands)
        row->addWidget(buttonFor(*command));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(row);
    column->addWidget(table_);
    table_->setMinimumHeight(fontMetrics().height() * 9);
    table_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(&model, &StudyModel::progressed, this, &StudyPanel::showProgress);
    hide();
}

std::vector<int> StudyPanel::order() const {
    std::vector<int> rows(sorted_->rowCount());
    for (int row = 0; row < std::ssize(rows); ++row)
        rows[row] = sorted_->mapToSource(sorted_->index(row, 0)).row();
    return rows;
}

void StudyPanel::showOpen(std::optional<int> row) {
    if (row)
        table_->setCurrentIndex(sorted_->mapFromSource(model_->index(*row, StudyModel::Name)));
    else
        table_->clearSelection();
}

void StudyPanel::showProgress() {
    int accepted = 0;
    for (int row = 0; row < model_->leaves(); ++row)
        accepted += model_->accepted(row) ? 1 : 0;
    summary_->setText(tr("%L1 of %L2 accepted in “%3”")
                          .arg(accepted)
                          .arg(model_->leaves())
                          .arg(QFileInfo(model_->folder()).fileName()));
    progress_->setRange(0, model_->leaves());
    progress_->setValue(model_->leaves() - model_->pending());
    progress_->setVisible(model_->pending() > 0);
    setVisible(model_->leaves() > 0);
}

} // namespace midrib
