// Regions and their edges on seeded random pictures, against a flood fill and the pixels themselves.
#include "model/random.hpp"
#include "raster/morphology.hpp"

#include <gtest/gtest.h>

#include <set>

namespace midrib {
namespace {

/// Noise, in which a pixel tends to repeat a neighbour, so that there are holes, spirals and touching corners.
Grid<std::uint32_t> randomPatches(std::uint64_t seed) {
    Random random(seed);
    const auto below = [&](int limit) { return static_cast<int>(random.below(limit)); };
    Grid<std::uint32_t> grid(1 + below(24), 1 + below(24));
    const int values = 2 + below(3);
    for (int y = 0; y < grid.height; ++y)
        for (int x = 0; x < grid.width; ++x) {
            const int choice = below(4);
            grid(x, y) = choice == 0 ? grid.atOr(x - 1, y, 0) : choice == 1 ? grid.atOr(x, y - 1, 0) : below(values);
        }
    return grid;
}

void flood(const Grid<std::uint32_t>& grid, int x, int y, Regions& regions) {
    Region& region = regions.list.back();
    regions.map(x, y) = static_cast<Cell>(regions.list.size() - 1);
    ++region.area;
    region.box.add({1.0 * x, 1.0 * y});
    for (const auto& [column, row] : {std::pair(x - 1, y), {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
        region.onFrame += grid.holds(column, row) ? 0 : 1;
        if (!grid.holds(column, row) || grid(column, row) != region.value)
            ++region.perimeter;
        else if (regions.map(column, row) == outside)
            flood(grid, column, row, regions);
    }
}

Regions flooded(const Grid<std::uint32_t>& grid) {
    Regions regions{{grid.width, grid.height, outside}, {}};
    for (int y = 0; y < grid.height; ++y)
        for (int x = 0; x < grid.width; ++x)
            if (regions.map(x, y) == outside) {
                regions.list.push_back({grid(x, y)});
                flood(grid, x, y, regions);
            }
    return regions;
}

TEST(Regions, AreThoseOfAFloodFill) {
    const auto measures = [](const Region& of) {
        return std::tuple(of.value, of.area, of.perimeter, of.onFrame, of.box.low, of.box.high);
    };
    for (std::uint64_t seed = 1; seed <= 200; ++seed) {
        const Grid<std::uint32_t> grid = randomPatches(seed);
        const Regions wanted = flooded(grid);
        const Regions found = findRegions(grid, 1000).value();
        ASSERT_EQ(found.map.values, wanted.map.values) << seed;
        EXPECT_TRUE(std::ranges::equal(found.list, wanted.list, {}, measures, measures)) << seed;
        EXPECT_FALSE(findRegions(grid, wanted.list.size() - 1)) << seed;
    }
}

TEST(Edges, EncloseExactlyTheirLabelsPixels) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const LabelMap map =
            mapped<Cell>(randomPatches(seed), [](int value) { return value == 0 ? outside : value - 1; });
        const auto edges = traceEdges(map, 3, 0);
        for (Cell label = 0; label < 3; ++label) {
            double area = 0;
            for (const Polygon& edge : edges[label]) {
                area += signedArea(edge);
                EXPECT_LE(signedArea(edge), signedArea(edges[label].front()));
            }
            EXPECT_EQ(area, std::ranges::count(map.values, label)) << seed;
            for (int y = 0; y < map.height; ++y)
                for (int x = 0; x < map.width; ++x) {
                    const auto around = [&](const Polygon& edge) { return contains(edge, {x + 0.5, y + 0.5}); };
                    ASSERT_EQ(std::ranges::count_if(edges[label], around) % 2 == 1, map(x, y) == label) << seed;
                }
        }
    }
}

TEST(Edges, AreStraightenedAlikeOnBothSidesOfAWall) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        Random random(seed);
        Polygon sites;
        for (int site = 0; site < 9; ++site) {
            const int row = site / 3;
            sites.push_back({site % 3 * 20.0 + 5 + random.below(10), row * 20.0 + 5 + random.below(10)});
        }
        LabelMap map(60, 60);
        for (int y = 0; y < map.height; ++y)
            for (int x = 0; x < map.width; ++x)
                map(x, y) = nearestTo(sites, {1.0 * x, 1.0 * y});
        std::set<std::array<double, 4>> sides;
        for (const std::vector<Polygon>& edges : traceEdges(map, 9, 1.1)) {
            const Polygon& edge = edges.at(0);
            EXPECT_LE(edge.size(), 16U) << seed;
            for (std::size_t at = 0; at < edge.size(); ++at)
                sides.insert({edge[at].x, edge[at].y, cornerAfter(edge, at).x, cornerAfter(edge, at).y});
        }
        const auto onRim = [](double x, double y) { return x == 0 || y == 0 || x == 60 || y == 60; };
        for (const auto& [x, y, toX, toY] : sides)
            EXPECT_TRUE(sides.contains({toX, toY, x, y}) || (onRim(x, y) && onRim(toX, toY))) << seed;
    }
}

TEST(Masks, ADiscClosesOnlyTheGapsThatItCannotEnter) {
    Mask bars(40, 30);
    for (const double left : {0, 8, 30})
        fillInside(bars, {{{left, 0}, {left + 2, 0}, {left + 2, 30}, {left, 30}}});
    const Mask result = closed(bars, 5);
    for (int x = 0; x < bars.width; ++x)
        EXPECT_EQ(result(x, 15) != 0, x < 10 || x == 30 || x == 31) << x;
}

} // namespace
} // namespace midrib
