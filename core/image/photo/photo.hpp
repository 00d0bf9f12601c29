// The leaves in a photo, a scan, a silhouette or a mask of veins.
#pragma once

#include "image/photo/contrast.hpp"
#include "image/photo/objects.hpp"

namespace midrib {

/// All places are in the pixels of the whole picture, with y downwards.
struct PhotoFindings {
    std::vector<PhotoObject> objects; ///< the leaves, from the largest down, and then the other things
    std::size_t leaves = 0;
};

/// A small copy of a picture, and how much each of its pixels differs from the background.
class LeafPhoto {
public:
    /// An empty `crop` stands for the whole picture. `background` is a pixel that shows what lies behind the leaf.
    explicit LeafPhoto(const Image& image, const Box& crop = {}, std::optional<Pixel> background = {});

    [[nodiscard]] int automaticThreshold() const { return contrast_.threshold; }
    [[nodiscard]] PhotoFindings find(std::optional<int> threshold = {}) const;
    /// Sentences on why this may be no leaf, or not a whole one.
    [[nodiscard]] std::vector<std::string> doubtsAbout(const PhotoObject& leaf, const PhotoFindings& found) const;

private:
    void lookAt(const Mask& within, std::vector<Rgb> grounds);
    void lookIntoSheet();
    /// A slide's rim, or a hand, may join the leaf to the picture's edge.
    void lookPastRim(Rgb ground);

    Grid<Rgb> picture_;
    Contrast contrast_;
    std::vector<PhotoObject> objects_; // at the automatic threshold
    Point corner_;                     // of the crop
    Point pixel_;                      // the size of a small pixel
};

} // namespace midrib
