#pragma once

#include "panels/parts/preview_dialog.hpp"
#include "picture/import/photo.hpp"

class QComboBox;
class QSlider;
class QSpinBox;

namespace midrib {

/// Turns a picture from loadImage() into a leaf. The preview shows the edge that the threshold finds, and the cells.
/// A picture that was taken for a photo can be read as a label image instead.
class PhotoImportDialog : public PreviewDialog {
    Q_OBJECT
public:
    explicit PhotoImportDialog(LeafImage image, QWidget* parent = nullptr);

    [[nodiscard]] PhotoOptions options() const;
    /// Set once the dialog is accepted.
    [[nodiscard]] const LeafFile& file() const { return file_; }
    /// Makes the leaf in the background, and closes the dialog when it is there.
    void accept() override;

private:
    [[nodiscard]] PreviewJob previewJob() const override;
    void showFieldsOfKind();

    LeafImage image_;
    LeafPhoto photo_;
    QComboBox* kind_;
    QSlider* threshold_;
    QPushButton* automatic_;
    QSpinBox* cells_;
    QComboBox* lattice_;
    QSpinBox* seed_;
    LeafFile file_;
};

} // namespace midrib
