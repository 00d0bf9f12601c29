#include "pictures.hpp"

#include "model/graph.hpp"
#include "model/random.hpp"

namespace midrib {
namespace {

constexpr Rgb green = 0xff3c7a32;
constexpr Rgb paper = 0xfff4f0ea;

bool inEllipse(int x, int y, Point centre, Point radii) {
    return length({(x - centre.x) / radii.x, (y - centre.y) / radii.y}) < 1;
}

/// Its stalk ends at the pixel (100, 280).
bool inStalkedLeaf(int x, int y) {
    return inEllipse(x, y, {100, 120}, {50, 90}) || (std::abs(x - 100) <= 1 && y > 120 && y <= 280);
}

LeafFile photoOf(const std::function<Rgb(int, int)>& colourAt, const ImportOptions& import = {}) {
    Image image = imageOf(400, 300, colourAt);
    image.coloured = image.lossy = true;
    return leafOf(std::move(image), import);
}

double rootAwayFrom(const LeafFile& file, Point pixel) {
    const Leaf& leaf = file.problem.leaf;
    return length(pixelOf(*leaf.specimen, leaf.positions[*file.problem.root]) - pixel);
}

TEST(Photos, TheLeafIsToldFromGraphPaperCardsAndRulers) {
    const std::vector<std::function<Rgb(int, int)>> grounds{
        [](int x, int y) { return x % 8 == 0 || y % 8 == 0 ? 0xffe89a90 : paper; },
        [](int x, int y) { return x > 220 && x < 370 && y > 30 && y < 270 ? 0xff203040 + 0x302000 * (y / 60) : paper; },
        [](int x, int y) { return std::abs(x - y / 3 - 240) < 12 && y > 20 && y < 280 ? 0xffd8b020 : paper; },
        [](int x, int y) {
            return std::min({x, y, 399 - x, 299 - y}) < 12 ? 0xff080808 : paper;
        }};
    for (const auto& ground : grounds) {
        const LeafFile file = photoOf([&](int x, int y) { return inStalkedLeaf(x, y) ? green : ground(x, y); });
        EXPECT_NEAR(file.problem.leaf.size(), 300, 10);
        EXPECT_LT(rootAwayFrom(file, {100, 280}), 10);
        EXPECT_EQ(file.warnings, std::vector<std::string>());
    }
}

TEST(Photos, OtherLeavesAreCountedAndCanBeChosen) {
    const auto two = [](int x, int y) {
        return inStalkedLeaf(x, y) || inEllipse(x, y, {300, 150}, {30, 60}) ? green : paper;
    };
    EXPECT_TRUE(says(photoOf(two).warnings, "1 was left out"));
    EXPECT_LT(rootAwayFrom(photoOf(two, {.leaf = 2}), {300, 150}), 65);
    EXPECT_THROW(photoOf(two, {.leaf = 3}), FileError);
}

TEST(Photos, ADrawingInFlatColoursIsNoLabelImage) {
    Image image = imageOf(400, 300, [](int x, int y) {
        return inStalkedLeaf(x, y)                       ? green
               : x > 220 && x < 370 && y > 30 && y < 270 ? 0xff203040 + 0x302000 * (y / 60)
                                                         : paper;
    });
    image.coloured = true;
    EXPECT_LT(rootAwayFrom(leafOf(image), {100, 280}), 10);
}

TEST(Photos, ALongTipIsNoStalkAndANotchIsTheBase) {
    const LeafFile tipped = photoOf([](int x, int y) {
        return inEllipse(x, y, {110, 150}, {90, 45}) || (x > 110 && std::abs(y - 150) < (390 - x) / 14.0) ? green
                                                                                                          : paper;
    });
    EXPECT_LT(rootAwayFrom(tipped, {20, 150}), 12);
    EXPECT_TRUE(says(tipped.warnings, "root is a guess"));
    const LeafFile notched = photoOf([](int x, int y) {
        return inEllipse(x, y, {200, 150}, {100, 120}) && std::abs(x - 200) > (90 - y) / 3.0 ? green : paper;
    });
    EXPECT_LT(rootAwayFrom(notched, {200, 90}), 15);
}

TEST(Photos, LeafletsHangTogetherOnlyThroughTheRachis) {
    const auto pinnate = [](int x, int y) {
        const bool leaflet = y >= 20 && y < 200 && inEllipse(std::abs(x - 200), (y - 20) % 60, {75, 30}, {60, 27});
        const bool stalk = (std::abs(x - 200) <= 1 && y >= 50 && y < 290) ||
                           (y < 200 && std::abs(y % 60 - 50) <= 1 && std::abs(x - 200) < 30);
        return leaflet || stalk ? green : paper;
    };
    for (const Lattice lattice :
         {Lattice::HexColumns, Lattice::HexRows, Lattice::Square4, Lattice::Square8, Lattice::None})
        for (const int cells : {150, 300, 3000}) {
            SCOPED_TRACE(testing::Message() << cells << " cells on lattice " << static_cast<int>(lattice));
            const LeafFile file = photoOf(pinnate, {.fill = {cells, lattice}});
            const Leaf& leaf = file.problem.leaf;
            EXPECT_NEAR(leaf.size(), cells, 0.06 * cells);
            EXPECT_EQ(findPieces(Graph(leaf)).count(), 1);
            EXPECT_LT(rootAwayFrom(file, {200, 290}), 20);
            for (const Link link : leaf.links) {
                const Point from = pixelOf(*leaf.specimen, leaf.positions[link.a]);
                const Point to = pixelOf(*leaf.specimen, leaf.positions[link.b]);
                if (std::abs(from.x - 200) > 40) {
                    EXPECT_EQ(static_cast<int>((from.y - 20) / 60), static_cast<int>((to.y - 20) / 60));
                }
            }
        }
}

TEST(Photos, AMaskOfVeinsGivesTheLeafRootedWhereTheMidribIsThick) {
    const Image mask = imageOf(400, 300, [](int x, int y) {
        const bool vein = x % 12 < 2 || y % 12 < 2 || std::abs(y - 150) < x / 40.0;
        return vein && inEllipse(x, y, {200, 150}, {180, 90}) ? 255 : 0;
    });
    const LeafFile file = leafOf(mask, {.kind = ImageKind::Veins});
    EXPECT_NEAR(file.problem.leaf.size(), 300, 10);
    EXPECT_LT(rootAwayFrom(file, {380, 150}), 25);
    // As a photo, it is judged by the directions of its veins, and a grid has none.
    EXPECT_TRUE(says(leafOf(mask).warnings, "root is a guess"));
}

TEST(Photos, DoubtIsSaidAloud) {
    Random random(1);
    const auto walls = [&](int x, int y) {
        return 0xff000000 + 0x010101 * (random.below(30) + (x % 50 < 4 || y % 60 < 4 ? 150 : 20));
    };
    EXPECT_TRUE(says(photoOf(walls).warnings, "micrograph"));
    const auto potted = [](int x, int y) {
        return inEllipse(x, y, {200, 90}, {40, 60})                    ? green
               : y > 140 && y < 270 && std::abs(x - 200) < 130 - y / 3 ? 0xff503020
                                                                       : paper;
    };
    EXPECT_TRUE(says(photoOf(potted).warnings, "pot"));
    const auto plain = [](int x, int y) { return inEllipse(x, y, {200, 150}, {90, 100}) ? green : paper; };
    EXPECT_TRUE(says(photoOf(plain, {.fill = {1}}).warnings, "one cell"));
}

TEST(Photos, NeitherNeighboursNorASlidesRimSpoilTheBlade) {
    const auto areaIn = [](const std::function<Rgb(int, int)>& colourAt) {
        Image image = imageOf(400, 400, colourAt);
        image.coloured = image.lossy = true;
        return std::abs(signedArea(leafOf(image).problem.leaf.specimen->blade.front()));
    };
    const double ellipse = std::numbers::pi * 90 * 185;
    const auto depth = [](int x, int y) { return 1 - std::hypot((x - 200) / 90.0, (y - 200) / 185.0); };
    // Cleared leaves that are dark along their midribs and pale at their margins.
    EXPECT_NEAR(areaIn([&](int x, int y) {
                    const double own = std::max({depth(x, y), depth(x + 190, y), depth(x - 190, y)});
                    return 0xff000000 | 0x010101 * (own < 0 ? 255 : static_cast<int>(170 - 160 * own));
                }) / ellipse,
                1, 0.03);
    EXPECT_NEAR(areaIn([&](int x, int y) {
                    return depth(x, y) > 0 ? 0xffc03080 : y < 25 && x > 100 ? 0xff909048 : 0xfff4f6f0;
                }) / ellipse,
                1, 0.03);
}

} // namespace
} // namespace midrib
