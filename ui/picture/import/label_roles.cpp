#include "picture/import/label_roles.hpp"

#include <QImage>

#include <map>

namespace midrib {
namespace {

struct Totals {
    double area = 0;
    double perimeter = 0;
    double onFrame = 0;
};

using ByValue = std::map<std::uint32_t, Totals>;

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

/// The share of the steps between neighbouring regions that are as small as those of a smooth shading.
double shareOfGentleSteps(const QImage& image, const Regions& regions, const std::vector<char>& isCell) {
    const int gentle = image.isGrayscale() ? 1 : 3;
    double steps = 1;
    double gentleSteps = 0;
    for (int y = 1; y < image.height(); ++y)
        for (int x = 1; x < image.width(); ++x) {
            const Cell here = regions.map.at(x, y);
            const Cell there = regions.map.at(x - 1, y - 1);
            if (here == there || isCell[here] == 0 || isCell[there] == 0)
                continue;
            const QRgb a = regions.list[here].value;
            const QRgb b = regions.list[there].value;
            ++steps;
            gentleSteps += std::max({std::abs(qRed(a) - qRed(b)), std::abs(qGreen(a) - qGreen(b)),
                                     std::abs(qBlue(a) - qBlue(b))}) <= gentle
                               ? 1
                               : 0;
        }
    return gentleSteps / steps;
}

/// Every few pixels of a large picture, unmixed and in the same format.
QImage thinned(const QImage& image) {
    const int step = static_cast<int>(std::sqrt(1.0 * image.width() * image.height() / 8e6)) + 1;
    if (step == 1 || std::min(image.width(), image.height()) < step)
        return image;
    return image.scaled(image.width() / step, image.height() / step, Qt::IgnoreAspectRatio, Qt::FastTransformation);
}

} // namespace

std::vector<char> findCellRegions(const Regions& regions) {
    ByValue values;
    for (const Region& region : regions.list) {
        Totals& totals = values[region.value];
        totals.area += region.area;
        totals.perimeter += region.perimeter;
        totals.onFrame += region.onFrame;
    }
    const auto wall = wallValue(values);
    const double frame = 2.0 * (regions.map.width + regions.map.height);
    // In a drawing of walls alone, all cells and the background have the same value.
    const bool wallsAlone = wall && values.size() == 2;
    std::vector<char> isCell;
    for (const Region& region : regions.list) {
        const bool background =
            wallsAlone ? region.onFrame > 0.4 * frame : region.value == 0 || values[region.value].onFrame > 0.6 * frame;
        isCell.push_back(background || region.value == wall ? 0 : 1);
    }
    return isCell;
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

bool looksLikeLabels(const QImage& image, const Phase& phase) {
    const QImage sample = thinned(image);
    const auto regions =
        findRegions(sample, 100 + static_cast<std::size_t>(sample.width()) * sample.height() / 5, phase);
    if (!regions)
        return false;
    const std::vector<char> isCell = findCellRegions(*regions);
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
    // Soft edges leave far more specks than a segmentation does.
    return patches >= 3 && specks <= 3 * patches && largest < 0.7 * area &&
           (patches < 16 || shareOfGentleSteps(sample, *regions, isCell) < 0.9);
}

} // namespace midrib
