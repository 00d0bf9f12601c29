#include "image/labels/roles.hpp"

#include "image/labels/gaps.hpp"

#include <map>

namespace midrib {
namespace {

struct Totals {
    double area = 0;
    double perimeter = 0;
    double onFrame = 0;
    int largest = 0; ///< the area of its largest patch
    int patches = 0;
    int solidPatches = 0; ///< those that are more than a line or a speck
};

using ByValue = std::map<std::uint32_t, Totals>;

ByValue totalsByValue(const Regions& regions) {
    ByValue values;
    for (const Region& region : regions.list) {
        Totals& totals = values[region.value];
        totals.area += region.area;
        totals.perimeter += region.perimeter;
        totals.onFrame += region.onFrame;
        totals.largest = std::max(totals.largest, region.area);
        ++totals.patches;
        totals.solidPatches += region.thickness() >= 1.5 ? 1 : 0;
    }
    return values;
}

double frameLength(const Regions& regions) {
    return 2.0 * (regions.map.width + regions.map.height);
}

/// Wall lines have one side of nearly every wall, and so half of all perimeter. No cell of a tissue comes close.
std::optional<std::uint32_t> wallValue(const ByValue& values) {
    double innerPerimeter = 0;
    for (const auto& [value, totals] : values)
        innerPerimeter += totals.perimeter - totals.onFrame;
    std::optional<std::uint32_t> wall;
    double thinnest = 12; // pixels
    for (const auto& [value, totals] : values) {
        const double thickness = 2 * totals.area / totals.perimeter;
        const bool aLine = totals.perimeter > 30 * thickness;
        if (totals.perimeter - totals.onFrame > 0.4 * innerPerimeter && aLine && thickness < thinnest) {
            thinnest = thickness;
            wall = value;
        }
    }
    return wall;
}

// The cells and what lies around the tissue may have the same value. The other value is wall.
Roles rolesOfTwoValues(const Regions& regions, const ByValue& values) {
    const auto cells = std::ranges::max_element(
        values, {}, [](const auto& entry) { return std::pair(entry.second.solidPatches, -entry.second.onFrame); });
    int largestInside = 0;
    for (const Region& region : regions.list)
        if (region.value == cells->first && region.onFrame == 0)
            largestInside = std::max(largestInside, region.area);
    Roles roles{.twoValues = true};
    for (const Region& region : regions.list) {
        const double share = region.onFrame / frameLength(regions);
        const bool around = share > 0.4 || (share > 0.15 && largestInside > 0 && region.area > 8.0 * largestInside);
        roles.isCell.push_back(region.value == cells->first && !around ? 1 : 0);
    }
    return roles;
}

class BackgroundFinder {
public:
    BackgroundFinder(const Image& image, const ByValue& values, double frame)
        : image_(&image), values_(&values), frame_(frame) {
        for (const auto& [value, totals] : values) {
            secondArea_ = std::max(secondArea_, std::min(firstArea_, totals.largest));
            firstArea_ = std::max(firstArea_, totals.largest);
            if (!image.coloured && image.number(value) < 0)
                negative_.push_back(value);
        }
    }

    /// By its place or by a convention other than "zero is background".
    [[nodiscard]] bool isPlainly(std::uint32_t value) const {
        const bool transparent = (image_->coloured || !image_->palette.empty()) && alphaOf(image_->colour(value)) == 0;
        return transparent || values_->at(value).onFrame > 0.6 * frame_ || negative_ == std::vector{value};
    }

    /// A large patch at the picture's edge, as where a tissue was cropped.
    [[nodiscard]] bool isLikely(std::uint32_t value) const {
        const Totals& totals = values_->at(value);
        const bool extreme = value == values_->begin()->first || value == values_->rbegin()->first;
        return values_->size() > 4 && totals.largest > 3.0 * secondArea_ &&
               totals.onFrame > (extreme ? 0.1 : 0.25) * frame_;
    }

    [[nodiscard]] bool isZero(std::uint32_t value) const {
        return value == 0 || (image_->coloured && value == 0xff000000);
    }

    /// Zero is a label like any other where it is one patch of a cell's size, and is no hole in the tissue.
    [[nodiscard]] bool zeroIsCell(std::uint32_t zero, bool otherBackground) const {
        const Totals& totals = values_->at(zero);
        int largestCell = 0;
        for (const auto& [value, other] : *values_)
            if (value != zero && !isPlainly(value) && !isLikely(value))
                largestCell = std::max(largestCell, other.largest);
        const bool compact = totals.perimeter * totals.perimeter < 60 * totals.area;
        const bool painted = !image_->coloured && !image_->palette.empty() && image_->colour(0) != 0xff000000 &&
                             image_->colour(0) != 0xffffffff;
        return totals.patches == 1 && totals.area <= 1.5 * largestCell &&
               (negative_.size() == 1 || (compact && (otherBackground || painted || totals.onFrame > 0)));
    }

private:
    const Image* image_;
    const ByValue* values_;
    double frame_;
    int firstArea_ = 0;
    int secondArea_ = 0;
    std::vector<std::uint32_t> negative_;
};

/// The share of the steps between neighbouring regions that are as small as those of a smooth shading.
double shareOfGentleSteps(const Image& image, const Regions& regions, const std::vector<char>& isCell) {
    const auto isGentle = [&](std::uint32_t a, std::uint32_t b) {
        if (!image.coloured && image.palette.empty())
            return std::max({a, b}) < 256 && std::max(a, b) - std::min(a, b) <= 1;
        const auto [first, second] = std::pair(channelsOf(image.colour(a)), channelsOf(image.colour(b)));
        const int most = first[0] == first[1] && first[1] == first[2] ? 1 : 3;
        return image.listed.empty() &&
               std::ranges::equal(first, second, [&](int x, int y) { return std::abs(x - y) <= most; });
    };
    double steps = 1;
    double gentleSteps = 0;
    for (int y = 1; y < regions.map.height; ++y)
        for (int x = 1; x < regions.map.width; ++x) {
            const Cell here = regions.map(x, y);
            const Cell there = regions.map(x - 1, y - 1);
            if (here == there || isCell[here] == 0 || isCell[there] == 0)
                continue;
            ++steps;
            gentleSteps += isGentle(regions.list[here].value, regions.list[there].value) ? 1 : 0;
        }
    return gentleSteps / steps;
}

/// The side of the largest square that lies wholly in a value.
int widestSquare(const Grid<std::uint32_t>& codes, std::uint32_t value) {
    std::vector<int> sides(codes.width + 1, 0);
    int widest = 0;
    for (int y = 0; y < codes.height; ++y)
        for (int x = 0, aboveLeft = 0; x < codes.width; ++x) {
            const int side = codes(x, y) == value ? 1 + std::min({sides[x], sides[x + 1], aboveLeft}) : 0;
            aboveLeft = std::exchange(sides[x + 1], side);
            widest = std::max(widest, side);
        }
    return widest;
}

// Walls are thin lines of even width. Silhouettes lie apart, and a net of veins has a midrib.
bool isDrawingOfWalls(const Image& image, Regions regions, const std::vector<char>& isCell, double cellWidth) {
    const std::uint32_t cellValue = regions.list[std::ranges::find(isCell, 1) - isCell.begin()].value;
    std::uint32_t wall = 0;
    double wallOnFrame = 0;
    for (const Region& region : regions.list)
        if (region.value != cellValue) {
            wall = region.value;
            wallOnFrame += region.onFrame;
        }
    for (Cell& label : regions.map.values)
        label = isCell[label] != 0 ? label : outside;
    const Gaps gaps = measureGaps(regions.map, cellWidth);
    const bool liesFree = wallOnFrame < 0.03 * frameLength(regions);
    return gaps.wallShare > 0.25 && !(liesFree && widestSquare(image.codes, wall) > 6 + 2.5 * gaps.usual);
}

// A few flat colours may be a drawing of leaves, in which a green patch lies by itself.
bool hasLoneGreenPatch(const Image& image, const Regions& regions, const std::vector<char>& isCell, double leastArea) {
    std::vector<Region> cells;
    for (std::size_t at = 0; at < isCell.size(); ++at)
        if (isCell[at] != 0)
            cells.push_back(regions.list[at]);
    return std::ranges::any_of(cells, [&](const Region& patch) {
        const auto [red, green, blue] = channelsOf(image.colour(patch.value));
        const Box around = patch.box.grown(0.1 * std::sqrt(patch.area));
        const auto isNear = [&](const Region& other) {
            return other.box.low.x <= around.high.x && other.box.high.x >= around.low.x &&
                   other.box.low.y <= around.high.y && other.box.high.y >= around.low.y;
        };
        return patch.area >= leastArea && green > red && green > blue && std::ranges::count_if(cells, isNear) == 1;
    });
}

} // namespace

Roles findRoles(const Image& image, const Regions& regions) {
    const ByValue values = totalsByValue(regions);
    if (values.size() == 2)
        return rolesOfTwoValues(regions, values);
    const BackgroundFinder background(image, values, frameLength(regions));
    const auto wall = wallValue(values);
    Roles roles;
    std::vector<std::uint32_t> noCells;
    for (const auto& [value, totals] : values)
        if (background.isPlainly(value)) {
            noCells.push_back(value);
        } else if (!background.isZero(value) && background.isLikely(value)) {
            noCells.push_back(value);
            roles.doubts.push_back("The value " + image.name(value) +
                                   " was taken for background, as it is one large patch at the picture's edge.");
        }
    const bool otherBackground = !noCells.empty();
    for (const auto& [value, totals] : values)
        if (value == wall || (background.isZero(value) && !background.zeroIsCell(value, otherBackground)))
            noCells.push_back(value);
        else if (background.isZero(value) && !otherBackground)
            roles.doubts.push_back(
                "The value " + image.name(value) +
                " was taken for a cell, and not for background, as it is one patch of a cell's size.");
    for (const Region& region : regions.list)
        roles.isCell.push_back(std::ranges::count(noCells, region.value) == 0 ? 1 : 0);
    return roles;
}

double usualCellWidth(const Regions& regions, const std::vector<char>& isCell) {
    std::vector<int> areas;
    double total = 0;
    for (std::size_t at = 0; at < isCell.size(); ++at)
        if (isCell[at] != 0) {
            areas.push_back(regions.list[at].area);
            total += areas.back();
        }
    std::ranges::sort(areas);
    double below = 0;
    for (const int area : areas)
        if (below += area; 2 * below >= total)
            return std::sqrt(area);
    return 0;
}

bool looksLikeLabels(const Image& image, const Phase& phase) {
    const std::size_t most = std::min<std::size_t>(100 + image.codes.values.size() / 5, 4'000'000);
    auto regions = image.lossy ? std::nullopt : findRegions(image.codes, most, phase);
    if (!regions)
        return false;
    const auto [isCell, twoValues, doubts] = findRoles(image, *regions);
    const double width = usualCellWidth(*regions, isCell);
    int patches = 0;
    int specks = 0;
    double area = 0;
    double largest = 0;
    for (std::size_t at = 0; at < isCell.size(); ++at)
        if (const Region& region = regions->list[at]; isCell[at] != 0) {
            ++(region.area >= std::max(4.0, width * width / 200) ? patches : specks);
            area += region.area;
            largest = std::max<double>(largest, region.area);
        }
    if (patches < 3 || largest >= 0.7 * area)
        return false;
    if (twoValues)
        return isDrawingOfWalls(image, std::move(*regions), isCell, width);
    if ((image.coloured || !image.palette.empty()) && patches < 30 &&
        hasLoneGreenPatch(image, *regions, isCell, area / 10))
        return false;
    // Soft edges leave far more specks than a segmentation does.
    return specks <= 3 * patches && (patches < 16 || shareOfGentleSteps(image, *regions, isCell) < 0.9);
}

} // namespace midrib
