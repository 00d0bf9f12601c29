#include "pictures.hpp"

#include "io/formats.hpp"
#include "io/text/base64.hpp"
#include "model/graph.hpp"
#include "shapes/generate.hpp"
#include "study/comparison.hpp"
#include "study/traced_veins.hpp"

namespace midrib {
namespace {

using RealLeaves = WithFolder;

const std::string kite = "50.5 200\n0 80\n50 0\n100 80\n";

/// Squares, where cell 5 y + x is at the pixel (x, y), rooted at (2, 0).
Problem tracedGrid(std::vector<std::vector<Point>> lines) {
    Problem problem = generateGrid(5, 4);
    problem.root = 2;
    problem.leaf.specimen = specimenOf(problem.leaf);
    problem.leaf.specimen->origin = problem.leaf.positions[0];
    problem.leaf.specimen->tracedLines = std::move(lines);
    return problem;
}

TEST(RealVeins, AreMeasuredAsOnPaper) {
    Problem problem = tracedGrid({{{2, 0}, {2.1, 3}}});
    problem.reach = 5;
    const std::vector<Cell> real = tracedCells(problem.leaf).cells;
    EXPECT_EQ(real, (std::vector{2, 7, 12, 17}));
    // The solved cells lie 0, 1 and 2 links away, and carry 20, 8 and 4 cells.
    const RealVeins veins = compareRealVeins(problem, std::vector{2, 3, 4}, {.threads = 1}).value();
    EXPECT_EQ(veins.likeness.reach, 2);
    EXPECT_EQ(veins.likeness.chanceDistance, 24.0 / 20);
    EXPECT_EQ(veins.likeness.distance, 1.0);
    EXPECT_EQ(veins.likeness.loadedDistance, (8 * 1 + 4 * 2) / 32.0);
    EXPECT_EQ(veins.fewest.status, Status::Optimal);
    EXPECT_EQ(veins.fewest.vein.size(), 4U);
    EXPECT_EQ(Traits{veins.measures()}.at("excess").value, 0);
    EXPECT_EQ(traitsByLines(problem, veins).at("path_ratio").value, 1);
}

TEST(RealVeins, KeptLoopsLeaveTheVeinletsToTheSolver) {
    Problem problem = tracedGrid({{{0, 0}, {4, 0}, {4, 3}, {0, 3}, {0, 0}}, {{1, 0}, {1, 1}}});
    const TracedCells traced = tracedCells(problem.leaf);
    EXPECT_EQ(traced.cells.size(), 15U);
    EXPECT_EQ(traced.loops, (std::vector{0, 1, 2, 3, 4, 5, 9, 10, 14, 15, 16, 17, 18, 19}));
    keepCellsAsVein(problem, traced.loops);
    std::vector<Cell> solved = traced.loops;
    solved.push_back(7);
    // The six cells inside are all one link from the loop, and 0, 1, 2, 1, 2 and 3 from the veinlet at cell 6.
    const Likeness likeness = likenessOf(problem, traced, solved);
    EXPECT_TRUE(likeness.ofVeinlets);
    EXPECT_EQ(likeness.distance, 1.0);
    EXPECT_EQ(likeness.chanceDistance, 9.0 / 6);
    EXPECT_TRUE(tracedCells(tracedGrid({{{2, 0}, {2, 3}}}).leaf).loops.empty());
}

TEST(RealVeins, ANetIsHeldAgainstSmallAreolesOfItsSizeAndLength) {
    Specimen specimen{.blade = {{{0, 0}, {600, 0}, {600, 600}, {0, 600}}}};
    for (int line = 0; line <= 6; ++line) {
        const double at = 3 + 99.0 * line;
        specimen.tracedLines.insert(specimen.tracedLines.end(), {{{at, 3}, {at, 597}}, {{3, at}, {597, at}}});
    }
    const VeinComparison comparison =
        compareWithGoals({"net", fillSpecimen(specimen, {300, 597}, {})}, {.timeLimit = 0.4, .threads = 1});
    const VeinComparison::Solved& net = comparison.solved.back();
    ASSERT_TRUE(net.run.goal.areole() && net.refilled);
    EXPECT_NEAR(net.venation.value().measures.length / (14 * 594), 1, 0.2);
    EXPECT_NEAR(Traits{net.venation.value().rows()}.at("mean_areole_area").value.value() / (99 * 99), 1, 0.25);
    EXPECT_EQ(comparison.notes.back(), matchedAreoles);
}

TEST(RealVeins, KeepTheirGaps) {
    const Problem problem = tracedGrid({{{2, 0}, {2, 1}}, {{0, 3}, {3, 3}}});
    const Likeness likeness = likenessOf(problem, tracedCells(problem.leaf), {});
    EXPECT_EQ(likeness.pieces, 2);
    EXPECT_EQ(likeness.loose, (std::vector{15, 16, 17, 18}));
}

TEST_F(RealLeaves, EveryFormatOfOutlineGivesTheSameLeaf) {
    const Problem plain =
        openLeaf(written("a.txt", "50\t200\n0\t80\n50\t0\n100\t80\n"), {.outline = true}, noCodec).problem;
    EXPECT_NEAR(plain.leaf.size(), 300, 6);
    EXPECT_EQ(
        openLeaf(written("b.csv", "n;Y;X\n1;200;50\n2;80;0\n3;0;50\n4;80;100\n"), {.outline = true}, noCodec).problem,
        plain);
    const std::string json =
        R"({"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[50,200],[0,80],[50,0],[100,80],[50,200]]]}})";
    EXPECT_EQ(openLeaf(written("c.geojson", json), {}, noCodec).problem, plain);
    std::string roi = "Iout" + std::string(60, '\0');
    roi[17] = 4;
    for (const int value : {50, 0, 50, 100, 200, 80, 0, 80})
        roi += {0, static_cast<char>(value)};
    EXPECT_EQ(openLeaf(written("d.roi", roi), {}, noCodec).problem, plain);
    EXPECT_TRUE(says(refusalOf(written("e.roi", roi.substr(0, 70))), "cut short"));
}

TEST_F(RealLeaves, CoordinatesAreNotTakenForLinksInSilence) {
    const auto advise = [](Correction correction, const std::string&) {
        return std::string(correction == Correction::Outline ? "Open it as an outline." : "");
    };
    EXPECT_TRUE(says(openLeaf(written("a.txt", kite), {.advise = advise}, noCodec).warnings, "Open it as an outline."));
    EXPECT_TRUE(openLeaf(written("b.txt", "0 1\n1 2\n2 3\n3 0\n0 2\n"), {}, noCodec).warnings.empty());
    EXPECT_TRUE(says(refusalOf(written("c.txt", "1 2\n30 40\n"), {.outline = true}), "three points"));
    EXPECT_TRUE(says(refusalOf(written("d.txt", "1 2\n3 x\n5 9\n"), {.outline = true}), "line 2"));
}

TEST_F(RealLeaves, AnOutlineMayCrossItself) {
    const auto path = written("lobes.txt", "50 50\n40 10\n70 0\n100 0\n100 100\n0 100\n0 0\n30 0\n60 10\n");
    const Leaf leaf = openLeaf(path, {.outline = true}, noCodec).problem.leaf;
    EXPECT_NEAR(leaf.size(), 300, 6);
    EXPECT_EQ(findPieces(Graph(leaf)).count(), 1);
}

TEST_F(RealLeaves, TracingsProposeTheRootAndBadOnesAreRefused) {
    const auto blade = written("blade.txt", kite);
    const LeafFile file = openLeaf(
        blade,
        {.outline = true, .traced = {{written("veins.txt", "50 20\n50 195\n\n15 80\n50 150\n\n85 80\n50 150\n")}}},
        noCodec);
    const Leaf& leaf = file.problem.leaf;
    EXPECT_LT(length(pixelOf(*leaf.specimen, leaf.positions[*file.problem.root]) - Point{50, 195}), 8);
    EXPECT_TRUE(file.warnings.empty());
    EXPECT_TRUE(says(refusalOf(blade, {.outline = true, .traced = {{written("far.txt", "500 0\n900 0\n")}}}),
                     "far.txt: Most of these veins lie outside"));

    LeafFile tissue = leafOf(imageOf(70, 60, squareAt));
    const Problem before = tissue.problem;
    std::string mask;
    for (int at = 0; at < 70 * 60; ++at)
        mask += at % 70 == 35 && squareAt(35, at / 70) != 0 ? '\1' : '\0';
    EXPECT_THROW(
        addTracedVeins(tissue, std::array{Material{written("wide.npy", npy("|u1", "70, 60", mask))}}, false, noCodec),
        FileError);
    EXPECT_EQ(tissue.problem, before);
    addTracedVeins(tissue, std::array{Material{written("mask.npy", npy("|u1", "60, 70", mask))}}, false, noCodec);
    EXPECT_EQ(tracedCells(tissue.problem.leaf).cells, (std::vector{2, 7, 12, 17}));
}

TEST(Lengths, ACommaThatMayGroupThousandsHasTwoMeanings) {
    const auto amounts = [](std::string_view text) {
        std::vector<double> found;
        for (const Length& length : lengthsIn(text))
            found.push_back(length.amount);
        return found;
    };
    EXPECT_EQ(amounts("1,000 um"), (std::vector<double>{1, 1000}));
    EXPECT_EQ(amounts("6,427 µm"), (std::vector<double>{6.427, 6427}));
    EXPECT_EQ(amounts("0,125 mm"), std::vector{0.125});
    EXPECT_EQ(amounts("2,5 cm"), std::vector{2.5});
    EXPECT_EQ(amounts("1,250.5 um"), std::vector{1250.5});
    EXPECT_THROW(parseLength("1,000um"), InvalidProblem);
}

TEST_F(RealLeaves, FillingAgainKeepsScaleRootAndTracings) {
    const Problem first =
        openLeaf(written("blade.txt", kite),
                 {.outline = true,
                  .pixelSize = parseLength("0,5 mm"),
                  .traced = {{written("veins.txt", "50 190\n50 20\n\n50 150\n15 80\n\n50 150\n85 80\n")}}},
                 noCodec)
            .problem;
    const Problem second = filledAgain(first, {1200, Lattice::Square4});
    for (const Problem& problem : {first, second}) {
        const Leaf& leaf = problem.leaf;
        EXPECT_NEAR(measureTraits(problem, {{*problem.root}}).at("leaf_area").value.value(), 100 * 200 * 0.5 * 0.25,
                    100);
        EXPECT_LT(length(pixelOf(*leaf.specimen, leaf.positions[*problem.root]) - Point{50, 190}), 6);
    }
    EXPECT_EQ(second.leaf.specimen->tracedLines, first.leaf.specimen->tracedLines);
}

TEST(Specimens, AreSavedWholeAndADamagedPictureIsNamed) {
    LeafFile file = leafOf(imageOf(70, 60, squareAt));
    file.problem.leaf.specimen->tracedLines = {{{1.5, 2}, {3, 4}}};
    std::string saved = serialiseLeaf(file);
    EXPECT_EQ(parseLeaf(saved, "a.leaf").problem, file.problem);
    EXPECT_EQ(toBase64("picture"), "cGljdHVyZQ==");
    saved[saved.find("iVBO")] = 'd';
    try {
        parseLeaf(saved, "a.leaf");
        ADD_FAILURE();
    } catch (const FileError& error) {
        EXPECT_TRUE(says({error.what()}, "the picture under the leaf is damaged"));
    }
}

} // namespace
} // namespace midrib
