#pragma once

#include "panels/study/study_model.hpp"

#include <QWidget>

class QLabel;
class QProgressBar;
class QSortFilterProxyModel;
class QTableView;

namespace midrib {

/// The study's table, under a row of its commands. It shows only while a study is open.
class StudyPanel : public QWidget {
    Q_OBJECT
public:
    StudyPanel(StudyModel& model, const QList<QAction*>& commands);

    /// The model's rows, as they are sorted.
    [[nodiscard]] std::vector<int> order() const;
    void showOpen(std::optional<int> row);

signals:
    void chosen(int row);

private:
    void showProgress();

    StudyModel* model_;
    QSortFilterProxyModel* sorted_;
    QTableView* table_;
    QLabel* summary_;
    QProgressBar* progress_;
};

} // namespace midrib
