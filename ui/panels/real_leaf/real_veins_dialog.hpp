#pragma once

#include "panels/export_dialog.hpp"
#include "study/comparison.hpp"

class QDialogButtonBox;

namespace midrib {

/// Shows a figure of a leaf's real veins, and exports it and its numbers.
class RealVeinsDialog : public QDialog {
    Q_OBJECT
public:
    /// What exec() returns if the user asks for the comparison on the other cells.
    static constexpr int otherCells = 2;

    /// The real veins against those of each goal.
    RealVeinsDialog(const VeinComparison& comparison, const PictureStyle& style, QWidget* parent);
    /// The traced veins alone. `name` is the leaf's.
    RealVeinsDialog(const Problem& problem, const Venation& veins, const QString& name, const PictureStyle& style,
                    QWidget* parent);

    /// Lets the user choose between matched cells and the leaf's own.
    void offerMatching(bool matched);

private:
    RealVeinsDialog(const QString& title, const ExportDialog::Draw& draw, const Leaf& leaf, const QString& fileName,
                    const PictureStyle& style, QWidget* parent);
    void addExport(const char* name, const QString& text, const std::function<void()>& run);

    QDialogButtonBox* buttons_;
};

} // namespace midrib
