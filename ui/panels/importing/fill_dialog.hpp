#pragma once

#include "panels/parts/preview_dialog.hpp"
#include "shapes/specimen.hpp"

class QComboBox;
class QSpinBox;

namespace midrib {

/// Asks for the number and the kind of cells to fill a blade with.
class FillDialog : public PreviewDialog {
    Q_OBJECT
public:
    /// Called on other threads.
    using Fill = std::function<Problem(const FillOptions&, const std::stop_token&)>;

    FillDialog(const QString& title, const FillOptions& atFirst, Fill fill, QWidget* parent = nullptr);

    [[nodiscard]] FillOptions fillOptions() const;

protected:
    /// For a dialog with a preview of its own, which calls addFillFields().
    FillDialog(const QString& title, const QString& acceptText, QWidget* parent)
        : PreviewDialog(title, acceptText, parent) {}
    void addFillFields(const FillOptions& atFirst);
    void showFillFields(bool shown);
    /// With no more cells than a preview can keep up with.
    [[nodiscard]] FillOptions previewedFill() const;

private:
    [[nodiscard]] PreviewJob previewJob() const override;

    Fill fill_;
    QSpinBox* cells_ = nullptr;
    QComboBox* lattice_ = nullptr;
    QSpinBox* seed_ = nullptr;
};

} // namespace midrib
