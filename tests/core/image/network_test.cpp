#include "drawn_leaf.hpp"

#include "io/formats.hpp"
#include "io/reports/network_files.hpp"
#include "midrib/solve.hpp"
#include "shapes/generate.hpp"
#include "study/comparison.hpp"
#include "traits/traced.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

class Networks : public WithFolder {
protected:
    [[nodiscard]] std::filesystem::path maskFile(const Image& mask) const {
        const std::string shape = std::to_string(mask.codes.height) + ", " + std::to_string(mask.codes.width);
        return written("mask.npy", npy("|u1", shape, {mask.codes.values.begin(), mask.codes.values.end()}));
    }

    [[nodiscard]] std::filesystem::path linesFile(std::span<const DrawnLeaf::Line> lines) const {
        return written("lines.txt", textOfLines(lines));
    }

    static LeafFile traced(const DrawnLeaf& drawn, const std::filesystem::path& veins, ImportOptions import = {}) {
        import.traced = {{ veins }};
        return leafOf(drawn.blade(), import);
    }

    static double valueOf(const Venation& veins, std::string_view key) {
        return Traits{veins.rows()}.at(key).value.value();
    }
    static Venation measured(const LeafFile& file) { return tracedVenation(file.problem).value(); }

    static void expectTheDrawing(const Venation& veins, const DrawnLeaf& drawn, double lengthError) {
        EXPECT_NEAR(veins.measures.length / drawn.length(), 1, lengthError);
        EXPECT_NEAR(veins.measures.bladeArea.value() / drawn.area(), 1, 0.01);
        EXPECT_EQ(veins.measures.freeEndings, 9);
        EXPECT_EQ(veins.measures.branchPoints, drawn.looped ? 14 : 8);
        EXPECT_EQ(veins.measures.areoles.size(), drawn.looped ? 3U : 0U);
        EXPECT_EQ(veins.measures.pieces, 1);
        EXPECT_LT(length(veins.root().value() - drawn.root()), 8 * drawn.zoom);
    }
};

TEST_F(Networks, AMaskHasItsDrawnMeasuresAtAnyAngleWidthAndResolution) {
    for (const double degrees : {0.0, 22.5, 45.0, 117.0})
        for (const auto& [zoom, width] : {std::pair(0.5, 4.0), {1, 2}, {1, 5}, {2, 4}}) {
            SCOPED_TRACE(testing::Message() << degrees << " degrees, zoom " << zoom << ", width " << width);
            const DrawnLeaf drawn{degrees, zoom, degrees > 30};
            expectTheDrawing(measured(traced(drawn, maskFile(drawn.mask(width)))), drawn, zoom < 1 ? 0.035 : 0.025);
        }
}

TEST_F(Networks, DrawnLinesAreJoinedWhereAHandMissedThem) {
    const DrawnLeaf drawn{.degrees = 70, .looped = true};
    std::vector<DrawnLeaf::Line> lines = drawn.veins();
    expectTheDrawing(measured(traced(drawn, linesFile(lines))), drawn, 0.002);
    for (std::size_t at = 1; at < lines.size(); ++at) // short of the vein that they join, or beyond it
        lines[at][0] = lines[at][0] + unitVector(lines[at][1] - lines[at][0]) * (at % 2 == 0 ? 1.5 : -1.5);
    lines.push_back(lines[3]);
    expectTheDrawing(measured(traced(drawn, linesFile(lines))), drawn, 0.005);
}

TEST_F(Networks, SegmentsAndAreolesHaveTheirDrawnSizesInRealUnits) {
    const DrawnLeaf drawn{.degrees = 10, .zoom = 2};
    const Venation veins = measured(traced(drawn, maskFile(drawn.mask(4)), {.pixelSize = parseLength("0.25mm")}));
    EXPECT_EQ(veins.unit, "mm");
    int sideVeins = 0;
    for (std::size_t at = 0; at < veins.network.segments.size(); ++at)
        if (const SegmentMeasures& segment = veins.measures.segments[at];
            segment.angle.value_or(0) > DrawnLeaf::sideDegrees / 2) {
            ++sideVeins;
            EXPECT_NEAR(*segment.angle, DrawnLeaf::sideDegrees, 6);
            EXPECT_NEAR(veins.network.segments[at].width * veins.pixel, 2, 0.2);
            EXPECT_NEAR(segment.length, 52.5, 4.5);
            EXPECT_EQ(segment.order, 1);
        }
    EXPECT_EQ(sideVeins, 8);
    EXPECT_EQ(veins.measures.highestOrder, 2);

    const DrawnLeaf looped{.looped = true};
    const Venation net = measured(traced(looped, linesFile(looped.veins()), {.pixelSize = parseLength("2um")}));
    const double height = (80 + 58 + 80) / 3.0 * std::sin(DrawnLeaf::sideDegrees * std::numbers::pi / 180);
    EXPECT_NEAR(valueOf(net, "mean_areole_area"), 4 * 65 * height, 1);
}

TEST_F(Networks, EvenlySpacedLinesHaveTheMeasuresOfTheirFormulas) {
    std::vector<DrawnLeaf::Line> comb{{{0.5, 50}, {0.5, 350}}};
    for (const double y : {50, 150, 250, 350})
        comb.push_back({{0.5, y}, {10000, y}});
    const Venation veins =
        measured(openLeaf(written("blade.txt", "0 0\n10000 0\n10000 400\n0 400\n"),
                          {.outline = true, .root = Pixel(0.5, 50), .traced = {{linesFile(comb)}}}, noCodec));
    EXPECT_NEAR(valueOf(veins, "length_per_area"), 40300 / 4e6, 1e-5);
    EXPECT_NEAR(valueOf(veins, "mean_distance"), 25, 0.2);
    EXPECT_NEAR(valueOf(veins, "max_distance"), 50, 0.5);
    EXPECT_NEAR(valueOf(veins, "evenness"), 1, 0.015);
    EXPECT_NEAR(valueOf(veins, "path_ratio"), 1.03, 0.01);
}

TEST_F(Networks, NeitherCellsNorAStalkChangeAMeasure) {
    const DrawnLeaf drawn{.degrees = 200, .looped = true, .stalked = true};
    Image mask = drawn.mask(4);
    drawn.stroke(mask, {{{drawn.pixel({-260, 0}), drawn.root()}}}, 8, 255);
    const std::filesystem::path path = maskFile(mask);
    const Venation first = measured(traced(drawn, path));
    expectTheDrawing(first, drawn, 0.025);
    for (const FillOptions fill : {FillOptions{60}, {4000, Lattice::Square4}, {500, Lattice::None}}) {
        const Venation other = measured(traced(drawn, path, {.fill = fill}));
        for (const Trait& row : first.rows())
            EXPECT_NEAR(valueOf(other, row.key), row.value.value(), 1e-6 * *row.value) << row.key;
    }
}

TEST_F(Networks, AThickVeinIsOneCellWide) {
    const DrawnLeaf drawn;
    const auto cellsUnder = [&](double width) {
        return std::ssize(tracedCells(traced(drawn, maskFile(drawn.mask(width)), {.fill = {4000}}).problem.leaf).cells);
    };
    EXPECT_NEAR(cellsUnder(9), cellsUnder(2), 0.06 * cellsUnder(2));
}

TEST_F(Networks, PaintedVeinsGiveBladeAndVeinsAtOnce) {
    const DrawnLeaf drawn{.degrees = 300, .looped = true};
    Image painted = drawn.withVeins(drawn.blade(0xffffff00, 0xff808080), 4, 0xffff0000);
    painted.coloured = true;
    expectTheDrawing(measured(leafOf(painted, {.kind = ImageKind::Veins})), drawn, 0.025);
    const Venation bare = measured(leafOf(drawn.mask(4), {.kind = ImageKind::Veins}));
    EXPECT_NEAR(bare.measures.length / drawn.length(), 1, 0.025);
    EXPECT_EQ(bare.measures.areoles.size(), 3U);
}

TEST_F(Networks, ComeBackWholeFromGeoJsonAndFromASavedLeaf) {
    const DrawnLeaf drawn{.degrees = 33, .looped = true};
    const LeafFile file = traced(drawn, maskFile(drawn.mask(4)));
    const Venation first = measured(file);
    const auto lines = written("net.geojson", networkFormatOf("net.geojson")->write(first, "leaf"));
    for (const LeafFile& again : {traced(drawn, lines), parseLeaf(serialiseLeaf(file), "a.leaf")})
        for (const Venation second = measured(again); const Trait& row : first.rows())
            EXPECT_NEAR(valueOf(second, row.key), row.value.value(), 2e-3 * *row.value) << row.key;
}

TEST_F(Networks, LoosePiecesCountAndBadMasksAreRefused) {
    const DrawnLeaf drawn;
    Image mask = drawn.mask(3);
    drawn.stroke(mask, {{{drawn.pixel({-40, 110}), drawn.pixel({20, 110})}}}, 3, 255);
    const LeafFile file = traced(drawn, maskFile(mask));
    EXPECT_EQ(measured(file).measures.pieces, 2);
    EXPECT_NEAR(measured(file).measures.length, drawn.length() + 60, 25);
    EXPECT_TRUE(says(file.warnings, "2 pieces"));

    const auto refusal = [&](const Image& bad) {
        return refusalOf("leaf.png", {.traced = {{maskFile(bad)}}, .image = std::make_shared<Image>(drawn.blade())});
    };
    EXPECT_TRUE(says(refusal({.codes = {540, 540}}), "mask.npy"));
    EXPECT_TRUE(says(refusal(drawn.blade()), "mask.npy"));
    EXPECT_TRUE(says(refusal(DrawnLeaf{.zoom = 0.5}.mask(4)), "270 × 270"));
}

TEST_F(Networks, GrainAndAPlainPhotoAreDoubtedAsLineDrawings) {
    Random random(1);
    const Image grain = imageOf(120, 120, [&](int, int) { return 255 * random.below(2); });
    EXPECT_TRUE(says(leafOf(grain, {.kind = ImageKind::Veins}).warnings, "no line drawing"));
    EXPECT_THROW(leafOf(DrawnLeaf().photo(0xff306028, 0xff90c080), {.kind = ImageKind::Veins}), FileError);
}

TEST_F(Networks, SpecksSpanNoBlade) {
    const DrawnLeaf drawn{.degrees = 20, .looped = true};
    Image mask = drawn.mask(4);
    const double clean = valueOf(measured(leafOf(mask, {.kind = ImageKind::Veins})), "length_per_area");
    for (int speck = 0; speck < 60; ++speck)
        if (const Point place = Point{270, 270} + polar(245, speck); speck % 3 == 0)
            drawn.stroke(mask, {{{place, place + Point{9, 3}}}}, 2, 255);
        else
            mask.codes(static_cast<int>(place.x), static_cast<int>(place.y)) = 255;
    EXPECT_NEAR(valueOf(measured(leafOf(mask, {.kind = ImageKind::Veins})), "length_per_area") / clean, 1, 0.01);
}

TEST_F(Networks, AScaleBarAndItsLettersAreLeftOut) {
    const DrawnLeaf drawn{.degrees = 20};
    Image mask = drawn.mask(4);
    std::vector<DrawnLeaf::Line> marks{{{400, 520}, {520, 520}}};
    for (const double x : {430, 455, 480})
        marks.push_back({{x, 480}, {x + 14, 480}, {x + 14, 505}, {x, 505}, {x, 480}});
    drawn.stroke(mask, marks, 3, 255);
    const LeafFile file = leafOf(mask, {.kind = ImageKind::Veins});
    EXPECT_TRUE(says(file.warnings, "scale bar"));
    EXPECT_EQ(measured(file).measures.pieces, 1);
}

TEST_F(Networks, AMapOfProbabilitiesIsCutAtHalfItsHeight) {
    const DrawnLeaf drawn{.degrees = 130, .looped = true};
    Random random(1);
    const std::vector<DrawnLeaf::Line> lines = drawn.veins();
    const Image map = imageOf(540, 540, [&](int x, int y) {
        double away = 99;
        for (const DrawnLeaf::Line& line : lines)
            away = std::min(away, distanceToSegment({x + 0.5, y + 0.5}, line[0], line[1]));
        return static_cast<int>(215 / (1 + std::exp(2 * (away - 3)))) + random.below(40);
    });
    expectTheDrawing(measured(traced(drawn, maskFile(map))), drawn, 0.025);
}

TEST_F(Networks, AWindowMeasuresItsPartOfALargerMask) {
    const DrawnLeaf drawn;
    const Image window =
        imageOf(540, 540, [](int x, int y) { return x >= 400 && x < 440 && y >= 250 && y < 290 ? 255 : 0; });
    const LeafFile file = leafOf(window, {.kind = ImageKind::Photo, .traced = {{maskFile(drawn.mask(4))}}});
    EXPECT_NEAR(measured(file).measures.length, 40, 1);
    EXPECT_TRUE(says(file.warnings, "outside the blade"));
}

TEST_F(Networks, ALoopAndAnArchAreVeinsButASlenderRingOutlinesOne) {
    const DrawnLeaf drawn;
    const auto measuresWith = [&](const DrawnLeaf::Line& line) {
        const NetworkMeasures measures = measured(traced(drawn, linesFile({{{{70, 270}, {450, 270}}, line}}))).measures;
        return std::pair(measures.areoles.size(), static_cast<int>(std::round((measures.length - 380) / 10)));
    };
    EXPECT_EQ(measuresWith({{200, 220}, {300, 220}, {300, 320}, {200, 320}, {200, 220}}),
              std::pair(std::size_t{2}, 40));
    EXPECT_EQ(measuresWith({{200, 270}, {200, 170}, {220, 170}, {220, 270}}), std::pair(std::size_t{1}, 22));
    EXPECT_EQ(measuresWith({{170, 200}, {370, 200}, {370, 202}, {170, 202}, {170, 200}}),
              std::pair(std::size_t{0}, 20));
}

TEST_F(Networks, ATracingOfATurnedPhotoIsTakenTheWayThatFits) {
    const DrawnLeaf drawn{.degrees = 0};
    Image photo = drawn.blade();
    Shapes shapes = shapesOf(drawn.veins(), false);
    shapes.fromImageJ = true;
    const auto opened = [&](int orientation) {
        photo.orientation = orientation;
        return leafOf(photo, {.traced = {{.shapes = std::make_shared<Shapes>(shapes)}}});
    };
    EXPECT_TRUE(says(opened(3).warnings, "either way up"));
    expectTheDrawing(measured(opened(6)), drawn, 0.002);
    for (Polygon& line : shapes.lines)
        for (Point& point : line)
            point = {point.y, drawn.side() - point.x};
    expectTheDrawing(measured(opened(6)), drawn, 0.002);
    EXPECT_EQ(opened(6).warnings, std::vector<std::string>());
}

TEST_F(Networks, AnOutlineFromTpsLiesOnItsPicture) {
    const auto blade = written("blade.tps", "LM=5\n100 40\n300 40\n-1 -1\n300 140\n100 140\n");
    const auto veins = written("veins.tps", "LM=0\nCURVES=1\nPOINTS=2\n100 90\n280 90\n");
    const Venation found =
        measured(openLeaf(blade, {.underlay = maskFile(DrawnLeaf().blade()), .traced = {{veins}}}, noCodec));
    EXPECT_NEAR(found.measures.bladeArea.value(), 20'000, 100);
    EXPECT_NEAR(found.root().value().y, 450, 1);
}

TEST_F(Networks, CellsThatCannotMatchSaySo) {
    const DrawnLeaf drawn;
    LeafFile file{traced(drawn, linesFile(drawn.veins())).problem};
    file.problem.reach = 400;
    const std::stop_source stop;
    stop.request_stop(); // as a million cells take long
    matchCells(file, stop.get_token());
    EXPECT_TRUE(says(file.warnings, "too few to match") && file.notes.empty());
}

TEST_F(Networks, AChosenRootMovesOnlyWithAWarning) {
    const DrawnLeaf drawn;
    const std::filesystem::path mask = maskFile(drawn.mask(4));
    const LeafFile onVein = traced(drawn, mask, {.root = drawn.pixel({170, 0})});
    EXPECT_LT(length(measured(onVein).root().value() - drawn.pixel({170, 0})), 15);
    EXPECT_EQ(onVein.warnings, std::vector<std::string>());
    EXPECT_TRUE(says(traced(drawn, mask, {.root = drawn.pixel({0, -125})}).warnings, "it was moved"));
}

TEST_F(Networks, MatchedCellsGiveASolvedVeinOfAboutTheRealLength) {
    const DrawnLeaf drawn{.looped = true};
    Problem problem = traced(drawn, linesFile(drawn.veins())).problem;
    for (problem.reach = 1; problem.reach <= 2; ++problem.reach) {
        LeafFile file{problem};
        matchCells(file);
        EXPECT_TRUE(says(file.notes, "about as long"));
        const Problem& matched = file.problem;
        const Result result = solve(matched, {.method = Method::Heuristic, .timeLimit = 0.5});
        EXPECT_NEAR(solvedVenation(matched, result.vein)->measures.length / drawn.length(), 1, 0.1);
    }
}

TEST(SolvedVeins, AreLinesFromCentreToCentre) {
    Problem problem = generateGrid(5, 4);
    problem.root = 2;
    const Venation veins = solvedVenation(problem, std::vector{2, 7, 12, 11, 13, 14}).value();
    EXPECT_DOUBLE_EQ(veins.measures.length, 5);
    EXPECT_DOUBLE_EQ(veins.measures.bladeArea.value(), 20);
    EXPECT_EQ(veins.measures.freeEndings, 2);
    EXPECT_EQ(veins.measures.branchPoints, 1);
}

} // namespace
} // namespace midrib
