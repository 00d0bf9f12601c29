#include "image/photo/photo.hpp"

namespace midrib {
namespace {

constexpr int workingSide = 900;

Grid<Rgb> shrunkCrop(const Image& image, const Box& crop) {
    if (crop.width() == image.codes.width && crop.height() == image.codes.height)
        return shrunk(image, workingSide);
    Image part{.codes = {static_cast<int>(crop.width()), static_cast<int>(crop.height())},
               .coloured = image.coloured,
               .palette = image.palette,
               .listed = image.listed,
               .whiteIsZero = image.whiteIsZero};
    for (int y = 0; y < part.codes.height; ++y)
        for (int x = 0; x < part.codes.width; ++x)
            part.codes(x, y) = image.codes(x + static_cast<int>(crop.low.x), y + static_cast<int>(crop.low.y));
    return shrunk(part, workingSide);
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
    if (objects.empty() || !objects.front().geometric || objects.front().area < 0.15 * pictureArea)
        return nullptr;
    const PhotoObject& sheet = objects.front();
    const auto isLeafBeside = [&](const PhotoObject& other) {
        return other.look != PhotoObject::Look::Artificial && other.area > 0.03 * sheet.area &&
               !contains(sheet.edges.front(), centroid(other.edges.front()));
    };
    return std::ranges::any_of(objects, isLeafBeside) ? nullptr : &sheet;
}

} // namespace

LeafPhoto::LeafPhoto(const Image& image, const Box& crop) {
    const Box box = withinPicture(crop, image.codes);
    picture_ = shrunkCrop(image, box);
    corner_ = {box.low.x, box.high.y};
    pixel_ = {box.width() / picture_.width, -box.height() / picture_.height};
    contrast_ = contrastIn(picture_, Mask(picture_.width, picture_.height, 1));

    const std::vector<PhotoObject> objects = objectsAt(contrast_.threshold);
    const PhotoObject* sheet = sheetAmong(objects, static_cast<double>(picture_.values.size()));
    if (sheet == nullptr)
        return;
    Mask inside(picture_.width, picture_.height);
    fillInside(inside, convexHull(sheet->edges.front()));
    Contrast whole = std::exchange(
        contrast_, contrastIn(picture_, eroded(inside, 1 + static_cast<int>(std::sqrt(sheet->area) / 80))));
    if (objectsAt(contrast_.threshold).empty())
        contrast_ = std::move(whole);
}

std::vector<PhotoObject> LeafPhoto::objectsAt(int threshold) const {
    return findObjects(picture_, mapped<std::uint8_t>(contrast_.levels, [&](int level) { return level >= threshold; }));
}

PhotoFindings LeafPhoto::find(int threshold) const {
    PhotoFindings found{objectsAt(threshold)};
    found.leaves = putLeavesFirst(found.objects);
    for (PhotoObject& object : found.objects)
        for (Polygon& edge : object.edges)
            for (Point& point : edge)
                point = corner_ + Point{point.x * pixel_.x, point.y * pixel_.y};
    return found;
}

// A stalk is browner than a green blade, and a leaf that runs out of the picture is held by its base. In a net of
// veins, the midrib is thickest at the base.
Base LeafPhoto::baseOf(const PhotoObject& leaf) const {
    const int radius = 1 + static_cast<int>(std::sqrt(leaf.area) / 70);
    const auto meanAround = [&](Point centre, const auto& valueAt) {
        const auto column = static_cast<int>((centre.x - corner_.x) / pixel_.x);
        const int row = picture_.height - 1 - static_cast<int>((centre.y - corner_.y) / pixel_.y);
        double sum = 0;
        double count = 0;
        for (int y = row - radius; y <= row + radius; ++y)
            for (int x = column - radius; x <= column + radius; ++x)
                if (const std::optional<double> value = valueAt(x, y)) {
                    sum += *value;
                    ++count;
                }
        return sum / std::max(count, 1.0);
    };
    const auto solidVein = [&](int x, int y) -> std::optional<double> {
        return contrast_.levels.atOr(x, y, 0) >= 3 * contrast_.threshold;
    };
    const auto stalkLike = [&](int x, int y) -> std::optional<double> {
        if (!picture_.holds(x, y))
            return leaf.frameShare > 0.01 ? std::optional(20.0) : std::nullopt;
        const auto [red, green, blue] = channelsOf(picture_(x, y));
        return contrast_.levels(x, y) < contrast_.threshold
                   ? std::nullopt
                   : std::optional<double>(leaf.greenShare > 0.5 && red > green + 3);
    };
    if (leaf.net)
        return findBase(leaf.edges.front(), {.thickVein = [&](Point place) { return meanAround(place, solidVein); }});
    return findBase(leaf.edges.front(),
                    {.stalkLike = [&](Point place) { return std::min(2.0, meanAround(place, stalkLike)); }});
}

std::vector<std::string> LeafPhoto::doubtsAbout(const PhotoObject& leaf, const PhotoFindings& found) const {
    std::vector<std::string> doubts;
    const bool fragments = found.leaves > 12 && leaf.greyShare > 0.6;
    if ((contrast_.cluttered && !leaf.net) || fragments)
        doubts.emplace_back("The picture shows no clear leaf on a plain background. It may be a scene, or a micrograph "
                            "that must be segmented first.");
    if (leaf.frameShare > 0.15)
        doubts.emplace_back(
            "The shape fills the frame. It may be a micrograph that is not yet segmented, or a part of a leaf.");
    else if (leaf.frameShare > 0.01)
        doubts.emplace_back("The leaf runs into the picture's edge, so a part of it may be missing.");
    if (leaf.look == PhotoObject::Look::Artificial)
        doubts.emplace_back(
            "Nothing in the picture has the shape and the colour of a leaf, so the largest thing was taken.");
    else if (leaf.greenShare > 0.05 && leaf.greenShare < 0.65)
        doubts.emplace_back(
            "Only a part of the shape is green. It may be a plant with its pot or soil, and not one leaf.");
    return doubts;
}

} // namespace midrib
