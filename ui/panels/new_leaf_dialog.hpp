#pragma once

#include "panels/parts/preview_dialog.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace midrib {

/// Makes a leaf of one of the eight shapes, or a graph of the GRID or GNM family.
class NewLeafDialog : public PreviewDialog {
    Q_OBJECT
public:
    explicit NewLeafDialog(QWidget* parent = nullptr);

    /// Set once the dialog is accepted. It has a root, and positions for all cells.
    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// Generates the leaf in the background, and closes the dialog when it is there.
    void accept() override;

private:
    using Generator = std::function<Problem(const std::stop_token&)>;

    [[nodiscard]] PreviewJob previewJob() const override;
    /// Makes what the form describes, scaled down if that has more than `mostCells`.
    [[nodiscard]] Generator generator(int mostCells) const;
    [[nodiscard]] std::int64_t cellsAskedFor() const;
    void showFieldsOfShape();

    QComboBox* shape_;
    QSpinBox* cells_;
    QDoubleSpinBox* aspect_;
    QComboBox* lattice_;
    QCheckBox* petiole_;
    QSpinBox* columns_;
    QSpinBox* rows_;
    QSpinBox* links_;
    QSpinBox* seed_;
    Problem problem_;
};

} // namespace midrib
