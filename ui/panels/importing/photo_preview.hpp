// A picture with what was found in it, beside the cells that are made of it.
#pragma once

#include "picture/export.hpp"
#include "picture/viewport.hpp"
#include "study/opening.hpp"

namespace midrib {

/// It is made on a worker thread, and takes over from the one before it whatever has not changed.
class PhotoPreview {
public:
    /// `import.image` is the page if it is at hand.
    PhotoPreview(const std::filesystem::path& path, ImportOptions import, const PhotoPreview* before,
                 Background background, const std::stop_token& stop);

    [[nodiscard]] const ImportOptions& import() const { return import_; }
    [[nodiscard]] const Drawing& drawing() const { return drawing_; }
    /// What was read, and what is in doubt about it.
    [[nodiscard]] const QString& status() const { return status_; }
    [[nodiscard]] bool hasLeaf() const { return hasLeaf_; }
    [[nodiscard]] int things() const { return static_cast<int>(found_.objects.size()); }
    /// 0 for a label image.
    [[nodiscard]] int automaticThreshold() const { return photo_ ? photo_->automaticThreshold() : 0; }

    /// The picture's pixel at a place in the drawing, on the photo or on the cells. Nothing beside the picture.
    [[nodiscard]] std::optional<Pixel> pixelAt(QPointF place) const;
    [[nodiscard]] Pixel onPhoto(QPointF place) const { return {place.x() / zoom_, place.y() / zoom_}; }
    /// The number, from 1, of the thing at a pixel, unless that is the chosen leaf.
    [[nodiscard]] std::optional<int> otherThingAt(Point pixel) const;

private:
    MadeLeaf readPhoto(const Phase& phase);
    void draw(const LeafFile& file, Background background);

    ImportOptions import_;
    std::shared_ptr<const LeafPhoto> photo_;
    QImage backdrop_;
    PhotoFindings found_;
    Specimen specimen_;
    QRectF cellArea_;
    Viewport cells_;
    double zoom_ = 1; // points for each pixel
    Drawing drawing_;
    QString status_;
    bool hasLeaf_ = false;
};

} // namespace midrib
