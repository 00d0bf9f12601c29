// The leaves in a photo, a scan, a silhouette or a mask of veins.
#pragma once

#include "image/photo/contrast.hpp"
#include "image/photo/objects.hpp"
#include "shapes/stalk.hpp"

namespace midrib {

/// All places are in the pixels of the whole picture, with y downwards.
struct PhotoFindings {
    std::vector<PhotoObject> objects; ///< the leaves, from the largest down, and then the other things
    std::size_t leaves = 0;
};

/// A small copy of a picture, and how much each of its pixels differs from the background.
class LeafPhoto {
public:
    /// An empty `crop` stands for the whole picture.
    explicit LeafPhoto(const Image& image, const Box& crop = {});

    [[nodiscard]] int automaticThreshold() const { return contrast_.threshold; }
    [[nodiscard]] PhotoFindings find(int threshold) const;
    [[nodiscard]] Base baseOf(const PhotoObject& leaf) const;
    /// Sentences on why this may be no leaf, or not a whole one.
    [[nodiscard]] std::vector<std::string> doubtsAbout(const PhotoObject& leaf, const PhotoFindings& found) const;

private:
    [[nodiscard]] std::vector<PhotoObject> objectsAt(int threshold) const;

    Grid<Rgb> picture_;
    Contrast contrast_;
    Point corner_; // of the crop, at its lower left
    Point pixel_;  // the size of a small pixel, with y negative
};

} // namespace midrib
