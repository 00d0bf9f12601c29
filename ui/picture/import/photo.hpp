// A leaf from a photo, a scan or a silhouette on a plain background.
#pragma once

#include "picture/image_import.hpp"

namespace midrib {

/// A small copy of the picture, and how much each of its pixels differs from the background. Cheap to copy.
class LeafPhoto {
public:
    explicit LeafPhoto(const QImage& image);

    [[nodiscard]] const QImage& picture() const { return picture_; }
    [[nodiscard]] int automaticThreshold() const { return automaticThreshold_; }
    /// The edge of the largest thing that stands out, anticlockwise, in pixels from the lower left corner of
    /// picture(). Empty if nothing does.
    [[nodiscard]] Polygon outline(int threshold) const;

private:
    QImage picture_;
    QImage contrast_;
    int automaticThreshold_ = 1;
};

/// Fills a photo's outline with cells, and roots it at the stalk or, with no stalk, at the bottom. After a stop the
/// leaf is empty. Throws InvalidProblem if the outline is empty.
LeafFile leafFromOutline(const Polygon& outline, const PhotoOptions& options, const std::stop_token& stop = {});

} // namespace midrib
