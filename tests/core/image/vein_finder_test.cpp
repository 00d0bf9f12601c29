#include "drawn_leaf.hpp"

#include "io/formats.hpp"
#include "study/found_veins.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

using FoundVeins = WithFolder;

constexpr Rgb leafGreen = 0xff3c7a32;
constexpr Rgb paleVein = 0xff7aa858;

/// The share of the lines' length that lies within 3 pixels of the others.
double shareNear(std::span<const VeinLine> lines, std::span<const VeinLine> others) {
    double near = 0;
    double all = 0;
    for (const VeinLine& line : lines)
        for (int way = 0; way < lineLength(line); way += 2, ++all)
            near += std::ranges::any_of(
                others, [&](const VeinLine& other) { return distanceToLine(pointAlong(line, way), other) < 3; });
    return near / all;
}

void expectTheVeinsOf(const DrawnLeaf& drawn, const LeafFile& file) {
    const Venation veins = tracedVenation(file.problem).value();
    std::vector<VeinLine> found;
    for (const Network::Segment& segment : veins.network.segments)
        found.push_back(segment.line);
    EXPECT_GT(shareNear(found, drawn.veins()), 0.93);
    EXPECT_GT(shareNear(drawn.veins(), found), 0.93);
    EXPECT_NEAR(veins.measures.length / drawn.length(), 1, 0.07);
    EXPECT_EQ(veins.measures.pieces, 1);
    EXPECT_EQ(veins.measures.areoles.size(), drawn.looped ? 3U : 0U);
    EXPECT_LT(length(veins.root().value() - drawn.root()), 15);
}

TEST_F(FoundVeins, MayBePalerDarkerOrOfAnotherHueAndTellTheRoot) {
    for (double degrees = 20; const Rgb vein : {paleVein, 0xff24501eU, 0xff7a5c32U}) {
        SCOPED_TRACE(vein);
        const DrawnLeaf drawn{.degrees = degrees += 110};
        expectTheVeinsOf(drawn, leafOf(drawn.photo(leafGreen, vein), {.findVeins = true}));
    }
}

TEST_F(FoundVeins, CloseTheLoopsOfAClearedLeaf) {
    const DrawnLeaf drawn{.degrees = 250, .looped = true};
    expectTheVeinsOf(drawn, leafOf(drawn.photo(0xffc890b0, 0xff803060), {.findVeins = true}));
}

TEST_F(FoundVeins, PassBySpotsAndStayADraftWhenSaved) {
    const DrawnLeaf drawn{.degrees = 270, .stalked = true};
    Image photo = drawn.photo(leafGreen, paleVein);
    for (const Point spot : {Point{-85, 45}, {-20, 45}, {10, -45}, {150, 35}})
        drawn.stroke(photo, {{{drawn.pixel(spot), drawn.pixel(spot + Point{1, 0})}}}, 14, 0xffb0a040);
    const LeafFile file = leafOf(photo, {.findVeins = true});
    expectTheVeinsOf(drawn, file);
    EXPECT_TRUE(says(file.notes, "draft"));
    EXPECT_TRUE(tracedVenation(parseLeaf(serialiseLeaf(file), "a.leaf").problem)->draft);
}

TEST_F(FoundVeins, AreTheSameFromTheSavedLeafAndKeepTheirDetail) {
    for (const bool stalked : {false, true}) {
        const Image photo = DrawnLeaf{.degrees = 40, .stalked = stalked}.photo(leafGreen, paleVein);
        const LeafFile found = leafOf(photo, {.findVeins = true, .detail = 0.7});
        for (const LeafFile& saved : {leafOf(photo), found}) {
            const LeafFile again =
                openLeaf(written("a.leaf", serialiseLeaf(saved)), {.findVeins = true, .detail = 0.7}, noCodec);
            EXPECT_EQ(again.problem, found.problem);
        }
        Problem reopened = parseLeaf(serialiseLeaf(found), "a.leaf").problem;
        Specimen& specimen = reopened.leaf.specimen.value();
        EXPECT_EQ(specimen.detail, 0.7);
        const VeinFinder finder = veinFinderOf(reopened);
        EXPECT_FALSE(isCorrectedDraft(specimen, finder));
        specimen.tracedLines.pop_back();
        EXPECT_TRUE(isCorrectedDraft(specimen, finder));
    }
}

TEST_F(FoundVeins, SayWhenALeafIsTakenForACleared) {
    const DrawnLeaf drawn;
    EXPECT_TRUE(says(leafOf(drawn.photo(0xff909090, 0xff505050), {.findVeins = true}).notes, "cleared"));
    EXPECT_FALSE(says(leafOf(drawn.photo(leafGreen, paleVein), {.findVeins = true}).notes, "cleared"));
}

TEST_F(FoundVeins, AreNotDrawnInGrain) {
    const LeafFile file = leafOf(DrawnLeaf().photo(leafGreen, leafGreen), {.findVeins = true, .detail = 1});
    EXPECT_FALSE(file.problem.leaf.specimen->traced());
    EXPECT_TRUE(says(file.warnings, "No veins show"));
}

TEST_F(FoundVeins, AreFollowedFromTheirTips) {
    const DrawnLeaf drawn{.degrees = 160};
    VeinLine points{drawn.root()};
    for (const VeinLine& vein : drawn.veins())
        points.push_back(vein.back() + Point{1, -1});
    points.push_back({5, 5});
    const LeafFile file =
        leafOf(drawn.photo(leafGreen, paleVein), {.follow = Material{written("tips.txt", textOfLines({{points}}))}});
    expectTheVeinsOf(drawn, file);
    EXPECT_FALSE(file.problem.leaf.specimen->draft);
    EXPECT_TRUE(says(file.warnings, "1 tip off the blade"));
}

TEST_F(FoundVeins, FaintOnesComeWithMoreDetailAndAStopEndsTheSearch) {
    const DrawnLeaf drawn;
    Image photo = drawn.photo(leafGreen, paleVein);
    const std::vector<VeinLine> faint{{drawn.pixel({110, 0}), drawn.pixel({150, 50})}};
    drawn.stroke(photo, faint, 2, 0xff4e8a42);
    const Problem problem = leafOf(photo).problem;
    const VeinFinder finder = veinFinderOf(problem, {}, &photo);
    const auto draftAt = [&](double detail) {
        std::vector<VeinLine> lines;
        for (const CentreLine& line : finder.draft(detail))
            lines.push_back(line.points);
        return lines;
    };
    EXPECT_LT(shareNear(faint, draftAt(0)), 0.2);
    EXPECT_GT(shareNear(faint, draftAt(1)), 0.9);

    const std::stop_source stop;
    stop.request_stop();
    const ReadOptions stopped{.stop = stop.get_token()};
    EXPECT_THROW(veinFinderOf(problem, Phase{&stopped}, &photo), ReadCancelled);
}

} // namespace
} // namespace midrib
