#include "raster/regions.hpp"

#include "model/unions.hpp"

#include <array>

namespace midrib {
namespace {

struct Step {
    int x = 0;
    int y = 0;
    bool operator==(const Step&) const = default;
    Step operator+(Step other) const { return {x + other.x, y + other.y}; }
};

/// East, south, west and north: clockwise as the picture is seen.
constexpr std::array<Step, 4> headings{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
/// The pixel ahead and to the right of a corner, for each heading.
constexpr std::array<Step, 4> aheadRight{{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}};

/// Labels each run of a row like the run above it, and unites the labels that turn out to be one region.
template <typename Value>
void labelRow(const Grid<Value>& grid, int y, LabelMap& map, Unions& labels) {
    for (int left = 0, right = 0; left < grid.width; left = right) {
        Cell label = outside;
        for (Cell above = outside; right < grid.width && grid(right, y) == grid(left, y); ++right)
            if (y > 0 && grid(right, y - 1) == grid(left, y) && map(right, y - 1) != above) {
                above = map(right, y - 1);
                label = label == outside ? above : label;
                labels.unite(label, above);
            }
        label = label == outside ? labels.add() : labels.find(label);
        std::fill_n(&map(left, y), right - left, label);
    }
}

template <typename Value>
void measureRow(const Grid<Value>& grid, int y, std::span<const Cell> numbers, Regions& regions) {
    for (int left = 0, right = 0; left < grid.width; left = right) {
        const Value value = grid(left, y);
        const Cell number = numbers[regions.map(left, y)];
        Region& region = regions.list[number];
        for (; right < grid.width && grid(right, y) == value; ++right) {
            regions.map(right, y) = number;
            region.perimeter += y > 0 && grid(right, y - 1) == value ? 0 : 2;
        }
        region.value = value;
        region.area += right - left;
        region.perimeter += 2;
        region.onFrame += (left == 0) + (right == grid.width) + (right - left) * ((y == 0) + (y + 1 == grid.height));
        for (const int x : {left, right - 1})
            region.box.add({static_cast<double>(x), static_cast<double>(y)});
    }
}

/// One pixel's side on an outline.
struct Crack {
    Point from;
    Cell beyond = outside;
    bool junction = false; ///< other walls meet at `from`
};

/// Walks clockwise from the top of a pixel, with the label on the right, and marks the tops that it passes.
std::vector<Crack> walkAround(const LabelMap& map, Step start, std::vector<bool>& passed) {
    const Cell label = map(start.x, start.y);
    std::vector<Crack> cracks;
    Step corner = start;
    std::size_t heading = 0;
    const auto around = [&](std::size_t turns) {
        const Step pixel = corner + aheadRight[(heading + turns) % 4];
        return map.atOr(pixel.x, pixel.y, outside);
    };
    do {
        if (heading == 0)
            passed[map.index(corner.x, corner.y)] = true;
        int walls = 0;
        for (std::size_t turns = 0; turns < 4; ++turns)
            walls += around(turns) != around(turns + 1) ? 1 : 0;
        cracks.push_back({{static_cast<double>(corner.x), static_cast<double>(corner.y)}, around(3), walls > 2});
        corner = corner + headings[heading];
        heading = (heading + (around(0) != label ? 1 : around(3) == label ? 3 : 0)) % 4;
    } while (corner != start || heading != 0);
    return cracks;
}

Polygon straightened(std::vector<Crack> cracks, Cell label, double tolerance) {
    std::rotate(cracks.begin(), std::ranges::find_if(cracks, &Crack::junction), cracks.end());
    Polygon outline;
    std::vector<Point> wall;
    for (std::size_t at = 0; at < cracks.size(); ++at) {
        wall.push_back(cracks[at].from);
        const Crack& next = cracks[(at + 1) % cracks.size()];
        if (!next.junction && at + 1 < cracks.size())
            continue;
        wall.push_back(next.from);
        const bool backwards = cracks[at].beyond < label;
        if (backwards)
            std::ranges::reverse(wall);
        wall = simplified(wall, tolerance);
        if (backwards)
            std::ranges::reverse(wall);
        outline.insert(outline.end(), wall.begin(), wall.end() - 1);
        wall.clear();
    }
    return outline;
}

} // namespace

template <typename Value>
std::optional<Regions> findRegions(const Grid<Value>& grid, std::size_t most, const Phase& phase) {
    constexpr std::size_t labelsForRegion = 8; // a ragged region starts under several labels
    Regions regions{{grid.width, grid.height}, {}};
    Unions labels;
    for (int y = 0; y < grid.height; ++y) {
        phase.reach(y, 2 * grid.height);
        labelRow(grid, y, regions.map, labels);
        if (labels.size() / labelsForRegion > most)
            return std::nullopt;
    }
    Cell count = 0;
    std::vector<Cell> numbers;
    for (Cell label = 0; label < labels.size(); ++label)
        numbers.push_back(labels.find(label) == label ? count++ : numbers[labels.find(label)]);
    if (std::cmp_greater(count, most))
        return std::nullopt;
    regions.list.resize(count);
    for (int y = 0; y < grid.height; ++y) {
        phase.reach(grid.height + y, 2 * grid.height);
        measureRow(grid, y, numbers, regions);
    }
    return regions;
}

template std::optional<Regions> findRegions(const Grid<std::uint8_t>&, std::size_t, const Phase&);
template std::optional<Regions> findRegions(const Grid<std::uint32_t>&, std::size_t, const Phase&);

std::vector<std::vector<Polygon>> traceEdges(const LabelMap& map, Cell labels, double tolerance, const Phase& phase) {
    std::vector<std::vector<Polygon>> edges(labels);
    std::vector<bool> passed(map.values.size(), false);
    for (int y = 0; y < map.height; ++y) {
        phase.reach(y, map.height);
        for (int x = 0; x < map.width; ++x) {
            const Cell label = map(x, y);
            if (label == outside || map.atOr(x, y - 1, outside) == label || passed[map.index(x, y)])
                continue;
            const std::vector<Crack> cracks = walkAround(map, {x, y}, passed);
            Polygon edge = straightened(cracks, label, tolerance);
            edges[label].push_back(edge.size() < 3 ? straightened(cracks, label, 0) : std::move(edge));
        }
    }
    for (std::vector<Polygon>& own : edges)
        if (!own.empty())
            std::iter_swap(own.begin(), std::ranges::max_element(own, {}, signedArea));
    return edges;
}

std::vector<Polygon> edgesOf(const Mask& mask, double tolerance) {
    return traceEdges(mapped<Cell>(mask, [](std::uint8_t set) { return set != 0 ? 0 : outside; }), 1, tolerance)
        .front();
}

} // namespace midrib
