#include "image/photo/photo.hpp"

#include "image/photo/touching.hpp"
#include "image/photo/tuning.hpp"

namespace midrib {
namespace {

Grid<Rgb> shrunkCrop(const Image& image, const Box& crop) {
    if (crop.width() == image.codes.width && crop.height() == image.codes.height)
        return shrunk(image, photo::workingSide);
    Image part{.codes = cropped(image.codes, static_cast<int>(crop.low.x), static_cast<int>(crop.low.y),
                                static_cast<int>(crop.width()), static_cast<int>(crop.height())),
               .coloured = image.coloured,
               .palette = image.palette,
               .listed = image.listed,
               .whiteIsZero = image.whiteIsZero};
    return shrunk(part, photo::workingSide);
}

/// Whole pixels within the picture, and at least one.
Box withinPicture(const Box& crop, const Grid<std::uint32_t>& codes) {
    const Point size{1.0 * codes.width, 1.0 * codes.height};
    if (crop.empty())
        return {{}, size};
    const Point low{std::clamp(std::floor(crop.low.x), 0.0, size.x - 1),
                    std::clamp(std::floor(crop.low.y), 0.0, size.y - 1)};
    return {
        low,
        {std::clamp(std::ceil(crop.high.x), low.x + 1, size.x), std::clamp(std::ceil(crop.high.y), low.y + 1, size.y)}};
}

/// A sheet of paper, a tray or a dish, with nothing beside it that could be the leaf.
const PhotoObject* sheetAmong(const std::vector<PhotoObject>& objects, double pictureArea) {
    if (objects.empty() || !objects.front().geometric || objects.front().area < photo::leastSheet * pictureArea)
        return nullptr;
    const PhotoObject& sheet = objects.front();
    const auto isLeafBeside = [&](const PhotoObject& other) {
        return other.look != PhotoObject::Look::Artificial && other.area > photo::crumb * sheet.area &&
               !contains(sheet.edges.front(), centroid(other.edges.front()));
    };
    return std::ranges::any_of(objects, isLeafBeside) ? nullptr : &sheet;
}

} // namespace

LeafPhoto::LeafPhoto(const Image& image, const Box& crop, std::optional<Pixel> background) {
    const Box box = withinPicture(crop, image.codes);
    picture_ = shrunkCrop(image, box);
    corner_ = box.low;
    pixel_ = {box.width() / picture_.width, box.height() / picture_.height};
    const Mask whole(picture_.width, picture_.height, 1);
    const Rgb edge = edgeColour(picture_, whole);
    if (!background) {
        lookAt(whole, {edge});
        lookIntoSheet();
        lookPastRim(edge);
        return;
    }
    // The mark may lie outside the crop.
    const Point around = pixel_ * photo::clickRadius;
    const Grid<Rgb> patch = shrunkCrop(image, withinPicture({*background - around, *background + around}, image.codes));
    const Rgb marked = edgeColour(patch, Mask(patch.width, patch.height, 1));
    lookAt(whole, {marked, edge});
    // With the leaf along the picture's edge, hardly anything else is left.
    if (objects_.empty() || objects_.front().area < photo::leastOnBoth * static_cast<double>(whole.values.size()))
        lookAt(whole, {marked});
}

void LeafPhoto::lookAt(const Mask& within, std::vector<Rgb> grounds) {
    contrast_ = contrastIn(picture_, within, std::move(grounds));
    objects_ = findObjects(picture_, contrast_, contrast_.threshold);
}

void LeafPhoto::lookIntoSheet() {
    const PhotoObject* sheet = sheetAmong(objects_, static_cast<double>(picture_.values.size()));
    if (sheet == nullptr)
        return;
    Mask inside(picture_.width, picture_.height);
    fillInside(inside, convexHull(sheet->edges.front()));
    inside = eroded(inside, 1 + static_cast<int>(photo::sheetInset * std::sqrt(sheet->area)));
    auto before = std::pair(std::move(contrast_), std::move(objects_));
    lookAt(inside, {edgeColour(picture_, inside)});
    if (objects_.empty())
        std::tie(contrast_, objects_) = std::move(before);
}

void LeafPhoto::lookPastRim(Rgb ground) {
    if (objects_.empty() || objects_.front().frameShare < photo::rimContact)
        return;
    Mask thing(picture_.width, picture_.height);
    fillInside(thing, objects_.front().edges.front());
    const std::optional<Rgb> rim = colourAtFrame(picture_, thing, ground);
    if (!rim)
        return;
    auto before = std::pair(std::move(contrast_), std::move(objects_));
    lookAt(Mask(picture_.width, picture_.height, 1), {ground, *rim});
    if (objects_.empty() || 2 * objects_.front().area < before.second.front().area)
        std::tie(contrast_, objects_) = std::move(before);
}

PhotoFindings LeafPhoto::find(std::optional<int> level) const {
    const int threshold = level.value_or(contrast_.threshold);
    PhotoFindings found{threshold == contrast_.threshold ? objects_ : findObjects(picture_, contrast_, threshold)};
    found.leaves = putLeavesFirst(found.objects);
    for (PhotoObject& object : found.objects)
        for (Polygon& edge : object.edges) {
            for (Point& point : edge)
                point = corner_ + Point{point.x * pixel_.x, point.y * pixel_.y};
            std::ranges::reverse(edge); // anticlockwise, as the picture is seen
        }
    return found;
}

std::vector<std::string> LeafPhoto::doubtsAbout(const PhotoObject& leaf, const PhotoFindings& found) const {
    std::vector<std::string> doubts;
    const bool fragments = found.leaves > photo::fragments && leaf.greyShare > photo::mostlyGrey;
    if ((contrast_.cluttered && !leaf.net) || fragments)
        doubts.emplace_back("The picture shows no clear leaf on a plain background. It may be a scene, or a micrograph "
                            "that must be segmented first.");
    if (leaf.frameShare > photo::fillsFrame)
        doubts.emplace_back(
            "The shape fills the frame. It may be a micrograph that is not yet segmented, or a part of a leaf.");
    else if (leaf.frameShare > photo::touchesFrame)
        doubts.emplace_back("The leaf runs into the picture's edge, so a part of it may be missing.");
    if (leaf.look == PhotoObject::Look::Artificial)
        doubts.emplace_back(
            "Nothing in the picture has the shape and the colour of a leaf, so the largest thing was taken.");
    else if (leaf.greenShare > photo::someGreen && leaf.greenShare < photo::allGreen)
        doubts.emplace_back(
            "Only a part of the shape is green. It may be a plant with its pot or soil, and not one leaf.");
    if (mayBeSeveralLeaves(leaf.edges.front()))
        doubts.emplace_back("The shape may be more than one leaf. Leaves that touch or overlap are taken as one.");
    return doubts;
}

} // namespace midrib
