#include "nets.hpp"

#include "network/centre_lines.hpp"
#include "network/trunk.hpp"
#include "raster/distances.hpp"
#include "raster/regions.hpp"

namespace midrib {
namespace {

Mask paintedLines(std::span<const CentreLine> lines, double radius) {
    Mask mask(700, 700);
    for (CentreLine line : lines) {
        for (Point& point : line.points)
            point = point * 0.5 + Point{40, 40};
        drawLine(mask, line.points);
    }
    return mapped<std::uint8_t>(distancesTo(mask, 1), [&](double away) { return away <= radius; });
}

TEST(CentreLines, HaveAnAreoleForEachHoleWhereThinVeinsMeetAThickOne) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        Random random(seed);
        Mask mask = paintedLines(RandomNet(random, 40).lines, 2);
        const Mask midrib = paintedLines({{{{{within(random, 100, 600), 50}, {within(random, 100, 600), 700}}}}},
                                         within(random, 8, 38));
        std::ranges::transform(mask.values, midrib.values, mask.values.begin(), std::bit_or());
        const std::vector<Region> regions = findRegions(mask, mask.values.size()).value().list;
        const auto holesFrom = [&](int area) {
            return std::ranges::count_if(
                regions, [&](const Region& of) { return of.value == 0 && of.onFrame == 0 && of.area >= area; });
        };
        const int areoles = countsOf(joinedLines(centreLinesOf(mask), netSize)).areoles;
        EXPECT_GE(areoles, holesFrom(40)) << seed; // smaller ones may be pinholes
        EXPECT_LE(areoles, holesFrom(4)) << seed;
    }
}

TEST(Trunk, IsWhereDrawnVeinsSpreadFrom) {
    using enum RootClue::Strength;
    const Blade blade(std::vector<Polygon>{regularPolygon({}, 500, 40)});
    const auto clueOf = [&](const std::vector<CentreLine>& lines) {
        return clueOfNetwork(joinedLines(lines, blade.size()), blade);
    };
    std::vector<CentreLine> pinnate{{{{0, -490}, {0, 490}}}};
    EXPECT_EQ(clueOf(pinnate).strength, Faint);
    for (const double y : {400, 200, 0, -200})
        for (const double x : {-200, 200})
            pinnate.push_back({{{x, y - 200}, {0, y}}});
    EXPECT_EQ(clueOf(pinnate).strength, Clear);
    EXPECT_EQ(clueOf(pinnate).place, Pixel(0, 490));

    std::vector<CentreLine> palmate;
    for (const double angle : {0.5, 1.9, 3.1, 4.2, 5.3})
        palmate.push_back({{polar(480, angle), {60, 150}}});
    EXPECT_EQ(clueOf(palmate).strength, Clear);
    EXPECT_EQ(clueOf(palmate).place, Pixel(60, 150));
}

} // namespace
} // namespace midrib
