#pragma once

#include "document/background_task.hpp"
#include "study/study_folder.hpp"
#include "study/study_table.hpp"

#include <QAbstractTableModel>

namespace midrib {

/// The leaves of the open study as a table, followed by their means. It drafts, updates and measures them one by one on
/// another thread. Its choices are remembered for each folder.
class StudyModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Name, State, FirstTrait };
    /// Numbers as numbers.
    static constexpr int sortRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;
    ~StudyModel() override { task_.wait(); }

    /// No files close the study.
    void open(std::vector<std::filesystem::path> files);
    [[nodiscard]] int leaves() const { return static_cast<int>(entries_.size()); }
    [[nodiscard]] QString folder() const;
    [[nodiscard]] QString leafPath(int row) const;
    [[nodiscard]] std::optional<int> rowOf(const QString& leafPath) const;
    /// Whether the row's file is still to be written, so that it must not be opened.
    [[nodiscard]] bool waits(int row) const;
    [[nodiscard]] bool accepted(int row) const;
    [[nodiscard]] bool hasNoVeins(int row) const;
    /// Empty unless the row's file could not be read or written.
    [[nodiscard]] QString failure(int row) const;
    /// The rows that are not up to date.
    [[nodiscard]] int pending() const;
    /// The leaves' rows, without the means.
    [[nodiscard]] std::vector<RunFields> rows() const;
    [[nodiscard]] const RunFields& fields(int row) const;

    [[nodiscard]] const StudyChoices& choices() const { return choices_; }
    [[nodiscard]] const std::string& unit() const { return unit_; }
    /// Applies `update` to every leaf.
    void choose(const StudyChoices& choices, const std::string& unit, const LeafUpdate& update);
    /// The row is measured again, after the update.
    void renew(int row, const LeafUpdate& update = {});
    void hurry(int row) { first_ = row; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void progressed();
    void nameTyped(int row, const QString& name);

private:
    struct Entry {
        std::filesystem::path path;
        RunFields fields;
        std::optional<LeafUpdate> due = LeafUpdate();
    };

    void ask(Entry& entry, const LeafUpdate& update);
    void work();
    void take(int row, RunFields fields);
    [[nodiscard]] QString stateOf(int row) const;

    std::vector<Entry> entries_;
    std::vector<RunFields> means_;
    std::vector<int> decimals_; // of each trait, so that a column has the same digits all the way down
    StudyChoices choices_;
    std::string unit_{usualUnit};
    int first_ = 0;                                     // the row from which the work goes on
    std::optional<std::pair<int, LeafUpdate>> running_; // its row, and what is done to it
    BackgroundTask task_;
};

} // namespace midrib
