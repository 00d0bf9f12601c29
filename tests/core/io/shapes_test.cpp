// Outlines, tracings and cells as other programs and people write them.
#include "geometry/polygon.hpp"
#include "helpers.hpp"
#include "io/formats/shapes/shape_files.hpp"
#include "io/text/source.hpp"

#include <bit>
#include <numbers>

namespace midrib::test {
namespace {

const std::filesystem::path seedFolder = MIDRIB_SOURCE_DIR "/tests/fuzz/seeds";

/// 40 points around an ellipse, in halves.
Polygon ellipse() {
    Polygon points = regularPolygon({}, 1, 40);
    for (Point& point : points)
        point = {std::round(400 + 100 * point.x) + 0.5, std::round(500 + 200 * point.y) + 0.5};
    return points;
}

/// The row for each point, with its number for N, and its coordinates for X and Y.
std::string rowsOf(const Polygon& points, const std::string& row) {
    const auto text = [](double value) { return std::to_string(static_cast<int>(value)) + ".5"; };
    std::string rows;
    for (int number = 0; const Point point : points)
        rows +=
            replaced(replaced(replaced(row, "N", std::to_string(++number)), "X", text(point.x)), "Y", text(point.y));
    return rows;
}

std::string faultOf(const std::string& text) {
    try {
        parseShapes(text, "x");
    } catch (const FileError& error) {
        return error.what();
    }
    return "no fault";
}

TEST(CoordinateTables, RowsMayBeSegmentsButNotLinks) {
    const std::vector<Polygon> fork{
        {{10, 20}, {30, 45}}, {{30, 45}, {50, 61}}, {{30, 45}, {15, 70}}, {{50, 61}, {9, 8}}, {{9, 8}, {7, 3}}};
    const std::string rows = "10,20,30,45\n30,45,50,61\n30,45,15,70\n50,61,9,8\n9,8,7,3\n";
    const std::string swc =
        "# veins\n1 3 10 20 0 1 -1\n2 3 30 45 0 1 1\n3 3 50 61 0 1 2\n4 3 15 70 0 1 2\n5 3 9 8 0 1 3\n6 3 7 3 0 1 5\n";
    for (const std::string& text : {"x1,y1,x2,y2\n" + rows, "X0,Y0,X1,Y1\n" + rows, rows, swc})
        EXPECT_EQ(parseShapes(text, "x").lines, fork) << text;
    EXPECT_NE(faultOf(replaced(swc, "1 5\n", "1 9\n")).find("line 7: this point's parent"), std::string::npos);
    std::string links;
    for (int node = 0; node < 40; ++node)
        links += std::to_string(node) + ' ' + std::to_string(node * 17 % 40) + " 4.5 20.1\n";
    EXPECT_NE(faultOf(links).find("nodes of each link"), std::string::npos);
}

TEST(ImageJ, RoundedCornersAndCurvesHaveTheirAreas) {
    const auto put = [](std::string& bytes, std::size_t at, std::uint32_t value, int size) {
        bytes.resize(std::max(bytes.size(), at + size));
        for (int byte = 0; byte < size; ++byte)
            bytes[at + byte] = static_cast<char>(value >> 8 * (size - 1 - byte));
    };
    const auto areaOf = [](const std::string& bytes) {
        return std::abs(signedArea(parseShapes(bytes, "x").areas.at(0)));
    };
    std::string roi = std::string("Iout\0\xe4\1", 7) + std::string(57, '\0');
    put(roi, 12, 200, 2);
    put(roi, 14, 300, 2);
    put(roi, 54, 100, 2);
    EXPECT_NEAR(areaOf(roi), 60'000 - 100 * 100 * (1 - std::numbers::pi / 4), 5);
    const std::vector<float> path{0, 0, 0, 2, 50, 120, 100, 0, 3, 100, -50, 0, -50, 0, 0, 4};
    put(roi, 36, path.size(), 4);
    for (std::size_t at = 0; at < path.size(); ++at)
        put(roi, 64 + 4 * at, std::bit_cast<std::uint32_t>(path[at]), 4);
    EXPECT_NEAR(areaOf(roi), 4000 + 3000, 20); // a parabola's two thirds, and this cubic's three fifths
}

TEST(CellShapes, MayLieAPixelApartOrHaveBareNumbers) {
    std::string features;
    for (int cell = 0; cell < 16; ++cell) {
        std::string ring;
        Point place{cell % 4 * 6.0, std::floor(cell / 4.0) * 6};
        for (const Point step : {Point{1, 0}, {0, 1}, {-1, 0}, {0, -1}})
            for (int count = 0; count < 5; ++count, place = place + step)
                ring += (ring.empty() ? "[" : ",[") + std::to_string(place.x) + ',' + std::to_string(place.y) + ']';
        features += std::string(cell == 0 ? "" : ",") +
                    R"({"properties": {"a": NaN, "b": -Infinity, "name": "NaN \"NaN)" + std::to_string(cell) +
                    R"("}, "geometry": {"type": "Polygon", "coordinates": [[)" + ring + "]]}}";
    }
    const Leaf leaf =
        parseLeaf(R"({"type": "FeatureCollection", "features": [)" + features + "]}", "a.geojson").problem.leaf;
    EXPECT_EQ(leaf.links.size(), 24U);
    EXPECT_EQ(leaf.ids.front(), "NaN \"NaN0");
}

TEST(CoordinateTables, TheSameOutlineInEveryDress) {
    const Polygon points = ellipse();
    const auto rows = [&](const std::string& row) { return rowsOf(points, row); };
    std::string cut = rows("X Y\n");
    cut.insert(cut.find('\n', cut.size() / 3), "\n");
    for (const std::string& text :
         {rows("X Y\n"), rows("X,Y\n\n"), rows("N\tX\tY\n"), rows("7;X;Y\n"), rows("X Y 0\n"), rows("p\tX\tY\n"),
          replaced(rows("X\tY\n"), ".", ","), replaced(rows("X Y\n"), ".", ","), "0,1\n" + rows("X,Y\n"),
          ",0,1\n" + rows("N,X,Y\n"), "\"\",\"V1\",\"V2\"\n" + rows("\"N\",X,Y\n"),
          "\"x\" \"y\"\n" + rows("\"N\" X Y\n"), "Leaf 3 of 12 May\n" + rows("X Y\n"),
          "axis-0,axis-1,axis-2\n" + rows("0,Y,X\n"), cut, replaced(cut, "\n\n", "\nNaN NaN\n")})
        EXPECT_EQ(parseShapes(text, "x").areas, std::vector<Polygon>{points}) << text;
}

TEST(CoordinateTables, AStrayEmptyRowCutsNoLine) {
    const Polygon line{{0, 0}, {50, 5}, {100, 0}, {150, 5}};
    for (const char* text : {"0 0\n\n50 5\n100 0\n150 5\n", "0 0\n50 5\n100 0\n\n150 5\n",
                             "shape,x,y\na,0,0\na,50,5\n\na,100,0\na,150,5\nb,0,9\nb,9,9\n"})
        EXPECT_EQ(parseShapes(text, "x").lines.at(0), line) << text;
}

TEST(CoordinateTables, AColumnOfNamesPartsTheShapes) {
    const Polygon points = ellipse();
    for (const auto& [header, first, second] : std::vector<std::array<std::string, 3>>{
             {"x,y,shape_id\n", "X,Y,a\n", "X,Y,b\n"}, {"", "1 X Y\n", "2 X Y\n"}, {"", "N X Y\n", "N X Y\n"}}) {
        const Shapes shapes = parseShapes(header + rowsOf(points, first) + rowsOf(points, second), "x");
        EXPECT_EQ(shapes.areas, (std::vector{points, points})) << first;
        EXPECT_EQ(shapes.shapeOfArea, (std::vector{0, 1}));
    }
    EXPECT_EQ(parseShapes("x,y,width\n0,0,3\n0,9,3\n1,19,2\n2,29,2\n", "x").lines.size(), 1U);
    const Shapes layer = parseShapes(loadBytes(seedFolder / "layer.xy"), "x");
    EXPECT_EQ(layer.areas, (std::vector<Polygon>{{{5, 0}, {0, 8}, {9, 8}}}));
    EXPECT_EQ(layer.lines, (std::vector<Polygon>{{{5, 1}, {5, 7}}}));
}

TEST(CoordinateTables, LinesThatMeetStayLines) {
    EXPECT_EQ(parseShapes("0 0\n9 0\n\n9 0\n9 9\n\n9 9\n0 9\n\n0 9\n0 0\n", "x").lines.size(), 4U);
    EXPECT_EQ(parseShapes("0 0\n9 5\n\n0 0\n5 9\n", "x").lines.size(), 2U);
    EXPECT_EQ(parseShapes("0,1\n0,2\n1,3\n1,4\n", "x").start, (Point{0, 1}));
}

TEST(CoordinateTables, NothingIsDroppedInSilence) {
    for (const char* first : {"#DIV/0! 5\n", "#N/A #N/A\n", "12x 40\n"})
        EXPECT_TRUE(mentions(faultOf(first + rowsOf(ellipse(), "X Y\n")), "line 1: expected the x and y"));
    EXPECT_TRUE(mentions(faultOf("987\t500\n1,012\t520\n990\t540\n"), "line 2: the \",\" may group thousands"));
    EXPECT_TRUE(mentions(parseShapes(rowsOf(ellipse(), "X Y X\n"), "x").warnings.at(0), "columns 1 and 2"));
}

TEST(JsonShapes, KeepTheirOrderWidthsAndHoles) {
    const Shapes shapes = parseShapes(R"({"type": "FeatureCollection", "features": [
        {"geometry": {"type": "MultiPoint", "coordinates": [[1, 1], [2, 5], [3, 1]]}},
        {"properties": {"width_pixels": 2.5, "draft": true}, "geometry": {"type": "LineString", "coordinates": [[7, 8], [1, 1]]}},
        {"geometry": {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 9]], [[5, 1], [8, 1], [8, 4]]]}},
        {"geometry": {"type": "Polygon", "coordinates": [[[0, 0], [5, 0], [5, 5]]]}},
        {"geometry": {"type": "LineString", "coordinates": [[1, 1], [2, 2]]}}]})",
                                      "x");
    EXPECT_EQ(shapes.start, (Point{7, 8}));
    EXPECT_FALSE(shapes.startsWithArea);
    EXPECT_EQ(shapes.widths, (std::vector{2.5, 0.0}));
    EXPECT_TRUE(shapes.draft);
    ASSERT_EQ(shapes.areas.size(), 3U);
    EXPECT_EQ(shapes.shapeOfArea[0], shapes.shapeOfArea[1]);
    EXPECT_NE(shapes.shapeOfArea[0], shapes.shapeOfArea[2]);
    EXPECT_TRUE(mentions(shapes.notes.at(0), "3 single points"));
    EXPECT_EQ(parseShapes(loadBytes(seedFolder / "kite.json"), "x").areas,
              (std::vector<Polygon>{{{5, 20}, {0, 8}, {5, 0}}, {{0, 0}, {1, 0}, {1, 1}, {0, 1}}}));
}

TEST(JsonShapes, ThatLieWallToWallAreCells) {
    for (const double gap : {0.0, 0.5}) {
        std::string json =
            R"({"type":"FeatureCollection","features":[{"coordinates":[[[-1,-1],[41,-1],[41,31],[-1,31]]]})";
        for (int cell = 0; cell < 12; ++cell) {
            const auto corner = [&](int right, int down) {
                const int row = cell / 4;
                return "[" + std::to_string(cell % 4 * 10 + right * (10 - gap)) + "," +
                       std::to_string(row * 10 + down * (10 - gap)) + "]";
            };
            json += R"(,{"id":"c)" + std::to_string(cell) + R"(","coordinates":[[)" + corner(0, 0) + "," +
                    corner(1, 0) + "," + corner(1, 1) + "," + corner(0, 1) + "]]}";
        }
        const LeafFile file = parseLeaf(json + "]}", "x.geojson");
        const Leaf& leaf = file.problem.leaf;
        EXPECT_EQ(leaf.ids.at(11), "c11");
        EXPECT_EQ(leaf.links.size(), 17U);
        EXPECT_LT(leaf.positions.back().y, leaf.positions.front().y);
        EXPECT_TRUE(mentions(file.warnings.at(0), "Left out 1 shape"));
    }
}

TEST(ImageJ, ASplineBendsAsTheNaturalOneDoes) {
    std::string roi = "Iout" + std::string(60, '\0');
    roi[5] = static_cast<char>(228);
    roi[6] = 5;
    roi[17] = 3;
    roi[51] = 1;
    for (const int value : {0, 100, 200, 0, 100, 0})
        roi += {0, static_cast<char>(value)};
    // Half way along a chord of this arch, the natural spline stands at 11/16 of its height.
    const Polygon curve = parseShapes(roi, "x").lines.at(0);
    EXPECT_LT(length(curve[curve.size() / 4] - Point{50, 68.75}), 1e-9);
    EXPECT_EQ(curve.back(), (Point{200, 0}));
}

TEST(ImageJ, ASetHoldsEachSelection) {
    std::string zip = loadBytes(seedFolder / "RoiSet.zip");
    const Shapes set = parseShapes(zip, "x");
    EXPECT_EQ(set.areaNames, (std::vector<std::string>{"a", "b"}));
    EXPECT_EQ(set.areas.at(1), parseShapes(loadBytes(seedFolder / "kite.roi"), "x").areas.at(0));
    EXPECT_TRUE(mentions(faultOf(zip.substr(0, zip.size() - 30)), "cut short"));
    ++zip[zip.rfind("Iout") + 9];
    EXPECT_TRUE(mentions(faultOf(zip), "damaged"));
}

TEST(Tps, GivesTheFirstSpecimensCurvesUpright) {
    const std::string text = loadBytes(seedFolder / "kite.tps");
    const Shapes shapes = parseShapes(text + text, "x");
    EXPECT_EQ(shapes.areas, (std::vector<Polygon>{{{50, 0}, {0, -120}, {50, -200}, {100, -120}, {52, -2}}}));
    EXPECT_TRUE(mentions(shapes.warnings.at(0), "2 specimens"));
    EXPECT_TRUE(mentions(faultOf(replaced(text, "POINTS=5", "POINTS=6")), "line 10: expected the x and y"));
}

} // namespace
} // namespace midrib::test
