// Fields, minor veins, parts that are left out, and ranks, on drawings of known size.
#include "drawn_leaf.hpp"

#include "io/formats.hpp"
#include "network/crossing.hpp"
#include "network/tracing.hpp"
#include "study/found_veins.hpp"
#include "study/left_out.hpp"
#include "study/root.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

using Fields = WithFolder;

/// In 480 x 360 pixels, 8 x 6 lines of width 6 that cross the frame 60 apart. So they are 5,760 long, with 35 whole
/// areoles and 28 cut ends. The one at x = 150 is twice as wide, and a veinlet of 30 ends freely at (300, 180).
bool onSquareNet(int x, int y) {
    return (x + 33) % 60 < 6 || (y + 33) % 60 < 6 || (x >= 144 && x < 156) ||
           (x >= 270 && x < 302 && y >= 177 && y < 183);
}
constexpr double squareNetLength = 5790;

Image micrograph(int width, int height, Rgb tissue, Rgb vein, const std::function<bool(int, int)>& onVein) {
    Random random(1);
    Image image = imageOf(width, height,
                          [&](int x, int y) { return (onVein(x, y) ? vein : tissue) + 0x010101 * random.below(16); });
    image.coloured = image.lossy = true;
    return image;
}

Image stainedNet(const std::function<bool(int, int)>& onVein = onSquareNet) {
    return micrograph(480, 360, 0xffe0b0c8, 0xff903060, onVein);
}

LeafFile maskedNet(ImportOptions import = {}) {
    import.kind = import.kind.value_or(ImageKind::Veins);
    return leafOf(imageOf(480, 360, [](int x, int y) { return onSquareNet(x, y) ? 255 : 0; }), import);
}

double traitOf(const LeafFile& file, std::string_view key) {
    for (const Trait& row : tracedVenation(file.problem).value().rows())
        if (row.key == key)
            return row.value.value();
    throw std::out_of_range(std::string(key));
}

void expectTheSquareNet(const LeafFile& file) {
    EXPECT_TRUE(says(file.notes, "field"));
    EXPECT_TRUE(file.warnings.empty()) << file.warnings.front();
    EXPECT_FALSE(file.problem.root || tracedVenation(file.problem)->root());
    for (const auto& [key, count] : {std::pair("areoles", 35), {"cut_ends", 28}, {"free_endings", 1}, {"pieces", 1}})
        EXPECT_EQ(traitOf(file, key), count) << key;
    for (const auto& [key, value] : {std::pair("length", squareNetLength),
                                     {"blade_area", 480 * 360},
                                     {"minor_length_per_area", squareNetLength / 480 / 360},
                                     {"free_endings_per_area", 1.0 / 480 / 360},
                                     {"median_areole_area", 3600},
                                     {"interveinal_distance", (34 * 60 + 35) / 35.0},
                                     {"areole_elongation", 1},
                                     {"areole_circularity", std::numbers::pi / 4},
                                     {"tree_share", (47 * 60 + 29 * 30) / squareNetLength}})
        EXPECT_NEAR(traitOf(file, key) / value, 1, 0.025) << key;
    EXPECT_NEAR(traitOf(file, "mean_width"), 6.4, 0.7);
    EXPECT_EQ(traitOf(file, "major_length_per_area"), 0);
}

TEST_F(Fields, AreSeenAndMeasuredInAMaskAndInEitherShade) {
    expectTheSquareNet(maskedNet());
    const LeafFile dark = leafOf(stainedNet(), {.findVeins = true});
    expectTheSquareNet(dark);
    EXPECT_TRUE(says(dark.notes, "darker"));
    const LeafFile pale = leafOf(micrograph(480, 360, 0xff304080, 0xff90a0c0, onSquareNet), {.findVeins = true});
    expectTheSquareNet(pale);
    EXPECT_TRUE(says(pale.notes, "paler"));
}

TEST_F(Fields, KeepTheirDensityWhenTurnedOrEnlarged) {
    const auto turned = [](int x, int y) { return onSquareNet(y, 359 - x); };
    const auto enlarged = [](int x, int y) { return onSquareNet(x / 2, y / 2); };
    EXPECT_NEAR(traitOf(leafOf(micrograph(360, 480, 0xffc0c0c0, 0xff707070, turned), {.findVeins = true}), "length"),
                squareNetLength, 0.01 * squareNetLength);
    EXPECT_NEAR(traitOf(leafOf(micrograph(960, 720, 0xffc0c0c0, 0xff707070, enlarged), {.findVeins = true}), "length"),
                2 * squareNetLength, 0.02 * squareNetLength);
}

TEST_F(Fields, OfAGrassHaveNoLinksAcrossClearTissueAndTheShadeCanBeOverruled) {
    const Image grass = stainedNet([](int x, int) { return x % 24 >= 6 && x % 24 < 16; });
    for (const bool pale : {false, true}) {
        const LeafFile file = leafOf(grass, {.findVeins = true, .paleVeins = pale});
        EXPECT_NEAR(traitOf(file, "length"), 20 * 360, 370);
        EXPECT_EQ(traitOf(file, "branch_points") + traitOf(file, "free_endings"), 0);
        const std::vector<Point>& line = file.problem.leaf.specimen->tracedLines.at(9);
        EXPECT_NEAR(std::fmod(line[line.size() / 2].x + 6, 24), pale ? 5 : 17, 1.5);
    }
}

TEST_F(Fields, HaveNoVeinAlongAPlainBorder) {
    Image picture = stainedNet();
    for (int y = 0; y < 360; ++y)
        for (int x = 0; x < 480; ++x)
            if (std::min({x, y, 479 - x, 359 - y}) < 3)
                picture.codes(x, y) = 0xff000000;
    EXPECT_NEAR(traitOf(leafOf(picture, {.findVeins = true}), "length"), squareNetLength, 0.01 * squareNetLength);
}

TEST_F(Fields, AreNotSeenInALeafOnGraphPaperWithABorder) {
    const DrawnLeaf drawn;
    Image photo = drawn.photo(0xff3c7a32, 0xff7aa858);
    const Image blade = drawn.blade();
    for (int y = 0, last = drawn.side() - 1; y <= last; ++y)
        for (int x = 0; x <= last; ++x)
            if (const bool border = std::min({x, y, last - x, last - y}) < 8;
                blade.codes(x, y) == 0 && (border || x % 12 == 0 || y % 12 == 0))
                photo.codes(x, y) = border ? 0xff808080 : 0xffe0a090;
    EXPECT_NEAR(traitOf(leafOf(photo, {.findVeins = true}), "length") / drawn.length(), 1, 0.07);
}

TEST_F(Fields, CanBeOverruled) {
    EXPECT_TRUE(maskedNet({.kind = ImageKind::LeafVeins}).problem.root);
    const DrawnLeaf drawn;
    const LeafFile file = leafOf(drawn.photo(0xff3c7a32, 0xff7aa858), {.kind = ImageKind::Field, .findVeins = true});
    EXPECT_NEAR(traitOf(file, "blade_area"), drawn.side() * drawn.side(), 1);
}

TEST_F(Fields, OfHairsOrOfNothingSaySo) {
    Image hairs = stainedNet([](int, int) { return false; });
    Random random(2);
    for (int hair = 0; hair < 2500; ++hair) {
        const Point from{1.0 * random.below(480), 1.0 * random.below(360)};
        for (int step = 0; step < 40; ++step)
            if (const Point at = from + polar(step, hair); at.x >= 0 && at.y >= 0 && at.x < 480 && at.y < 360)
                hairs.codes(static_cast<int>(at.x), static_cast<int>(at.y)) = 0xff604050;
    }
    for (const Image& picture : {hairs, stainedNet([](int, int) { return false; })}) {
        const LeafFile file = leafOf(picture, {.kind = ImageKind::Field, .findVeins = true});
        EXPECT_TRUE(says(file.warnings, "No clear net") || says(file.warnings, "No veins show"));
    }
}

TEST_F(Fields, GetARootWhereTheThickestVeinEnters) {
    const Leaf leaf = maskedNet().problem.leaf;
    const Pixel root = pixelOf(*leaf.specimen, leaf.positions[rootOfField(leaf).value()]);
    EXPECT_NEAR(root.x, 150, 25);
    EXPECT_NEAR(std::abs(root.y - 180), 180, 30);
}

TEST_F(Fields, HaveFainterVeinsAtMoreDetailAndCanBeFollowedAndPruned) {
    Image picture = stainedNet();
    for (int y = 213; y < 267; ++y)
        for (int x = 357; x < 363; ++x)
            picture.codes(x, y) -= 0x0c1410;
    const Problem problem = leafOf(picture, {.detail = 0, .minorVeins = true}).problem;
    const VeinFinder finder = veinFinderOf(problem, {}, &picture);
    const auto lengthAt = [&](double detail) { return totalLength(networkByEnds(finder.draft(detail))); };
    EXPECT_GE(lengthAt(1), lengthAt(0));
    const Pruning cut = Pruner(*problem.leaf.specimen).at({285, 180}, 4).value();
    EXPECT_NEAR(totalLength(networkByEnds(cut.branch)), 30, 5);
    std::vector<VeinLine> rest;
    for (const CentreLine& line : cut.rest)
        rest.push_back(line.points);
    const VeinLine again = finder.follow({300, 180}, rest);
    EXPECT_LT(length(again.at(0) - Point{270, 180}), 4);
    EXPECT_NEAR(finder.withWidth(again).width, 6, 1);
}

TEST_F(Fields, StopWhenAskedAndTellTheirProgress) {
    const Problem problem = leafOf(stainedNet()).problem;
    const std::stop_source stop;
    const ReadOptions options{.onProgress = [&](double) { stop.request_stop(); }, .stop = stop.get_token()};
    EXPECT_THROW(veinFinderOf(problem, Phase{&options}), ReadCancelled);
}

TEST_F(Fields, CountNeitherAreaNorLengthOfWhatIsLeftOut) {
    // A box of 120 x 60 around two crossings cuts 6 areoles, and holds 240 of vein.
    const auto inBox = [](int x, int y) { return x >= 60 && x < 180 && y >= 60 && y < 120 ? 255 : 0; };
    const Material shape{written("box.txt", "60 60\n180 60\n180 120\n60 120\n60 60\n")};
    const Material mask{"box.png", std::make_shared<Image>(imageOf(480, 360, inBox))};
    for (const std::vector<Material>& parts : {std::vector{shape}, {mask}, {shape, mask}}) {
        LeafFile file = parseLeaf(serialiseLeaf(maskedNet({.leftOut = parts})), "a.leaf");
        EXPECT_NEAR(traitOf(file, "blade_area"), 480 * 360 - 120 * 60, 150);
        EXPECT_NEAR(traitOf(file, "length"), traitOf(maskedNet(), "length") - 240, 4);
        EXPECT_EQ(traitOf(file, "areoles"), 35 - 6);
        EXPECT_EQ(traitOf(file, "cut_ends"), 28 + 6);
        EXPECT_EQ(traitOf(file, "free_endings"), 1);
        leaveOut(*file.problem.leaf.specimen, cornersOf({{50, 50}, {190, 130}}), true);
        EXPECT_EQ(traitOf(file, "areoles"), 35);
    }
}

TEST_F(Fields, TakeTheUsersRankForAWholeVein) {
    LeafFile file = maskedNet();
    RankMark mark = rankNear(file.problem, {152, 60}, 3).value();
    EXPECT_EQ(std::exchange(mark.rank, 2), minorRank);
    EXPECT_FALSE(rankNear(file.problem, {60, 60}, 3));
    file.problem.leaf.specimen->ranks.push_back(mark);
    file = parseLeaf(serialiseLeaf(file), "a.leaf");
    EXPECT_NEAR(traitOf(file, "rank_2_length"), 360, 4);
    EXPECT_NEAR(traitOf(file, "rank_2_width"), 12, 1);
    EXPECT_NEAR(traitOf(file, "major_length_per_area"), 1.0 / 480, 3e-5);
}

TEST_F(Fields, AWholeLeafHasRanksAndWidthsAndTellsOfItsMinorVeins) {
    const DrawnLeaf drawn{.degrees = 270};
    const double midrib = lineLength(drawn.veins().front());
    const LeafFile major = leafOf(drawn.photo(0xff3c7a32, 0xff7aa858), {.findVeins = true});
    EXPECT_NEAR(traitOf(major, "rank_1_length") / midrib, 1, 0.07);
    EXPECT_NEAR(traitOf(major, "rank_2_length") / (drawn.length() - midrib), 1, 0.07);
    EXPECT_NEAR(traitOf(major, "rank_1_width"), 5 * drawn.zoom, 1);
    EXPECT_NEAR(traitOf(major, "rank_2_width"), 2.5 * drawn.zoom, 1);
    EXPECT_FALSE(says(major.notes, "minor veins"));

    Image netted = drawn.photo(0xff3c7a32, 0xffb0d888);
    const Image blade = drawn.blade();
    for (int y = 0; y < drawn.side(); ++y)
        for (int x = 0; x < drawn.side(); ++x)
            if (blade.codes(x, y) != 0 && (x % 14 < 2 || y % 14 < 2))
                netted.codes(x, y) = std::max(netted.codes(x, y), 0xff62a052);
    EXPECT_TRUE(says(leafOf(netted, {.findVeins = true}).notes, "minor veins"));
    EXPECT_NEAR(traitOf(leafOf(netted, {.minorVeins = true}), "length_per_area"), 2.0 / 14, 0.02);
}

} // namespace
} // namespace midrib
