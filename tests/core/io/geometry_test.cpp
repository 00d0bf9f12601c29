// Lattices that are recognised, centres from a table, and islands.
#include "geometry/polygon.hpp"
#include "helpers.hpp"
#include "io/building/centres.hpp"
#include "io/building/placement.hpp"
#include "model/lattice.hpp"
#include "model/pieces.hpp"
#include "model/random.hpp"
#include "support/oracle.hpp"

namespace midrib::test {
namespace {

constexpr std::array lattices{Lattice::HexColumns, Lattice::HexRows, Lattice::Square4, Lattice::Square8};

Leaf recognised(Leaf leaf, const std::function<Point(Point)>& draw) {
    leaf.lattice = Lattice::None;
    std::transform(leaf.positions.begin(), leaf.positions.end(), leaf.positions.begin(), draw);
    std::vector<std::string> notes;
    recogniseLattice(leaf, notes);
    return leaf;
}

TEST(LatticeRecognition, AtAnyScaleAndOffsetAndWithRoundedCoordinates) {
    for (const Lattice lattice : lattices)
        for (const auto& drawing : {std::pair{1.0, 100.0}, {37.3, 1.0}, {12.0, 1.0}, {0.002, 1e5}, {4e5, 1.0}}) {
            Leaf drawn = gridLeaf(lattice, 40, 9);
            drawn.links.erase(drawn.links.begin() + 5);
            drawn.links.push_back({0, 100});
            const Leaf leaf = recognised(drawn, [&](Point point) {
                const Point fine = (point + Point{-17.31, 250.77}) * drawing.first * drawing.second;
                return Point{std::round(fine.x), std::round(fine.y)} * (1 / drawing.second);
            });
            ASSERT_EQ(leaf.lattice, lattice) << drawing.first;
            EXPECT_NEAR(leaf.scale / drawing.first, 1, 0.01);
            EXPECT_EQ(leaf.links, drawn.links);
            for (Cell cell = 0; cell < leaf.size(); ++cell) {
                ASSERT_EQ(leaf.positions[cell], centreOf(lattice, siteAt(lattice, leaf.positions[cell])));
                ASSERT_LT(length(leaf.positions[cell] - leaf.positions[0] - drawn.positions[cell] + drawn.positions[0]),
                          1e-9);
            }
        }
}

TEST(LatticeRecognition, LeavesSiteCentresWhereTheyAre) {
    for (const Lattice lattice : lattices) {
        const Leaf drawn = leafOnSites(lattice, std::vector<Site>{{-3, 5}, {-2, 5}, {-3, 6}, {-2, 6}, {-4, 6}});
        EXPECT_TRUE(recognised(drawn, std::identity()) == drawn);
    }
}

TEST(LatticeRecognition, SchematicTriangularGridsBecomeHexagons) {
    const std::vector<std::function<Point(Site)>> drawings{[](Site s) {
                                                               return Point{1.0 * s.q, 1.0 * s.r};
                                                           },
                                                           [](Site s) {
                                                               return Point{1.0 * s.q + s.r, 1.0 * s.r};
                                                           },
                                                           [](Site s) {
                                                               return Point{s.q + s.r / 2.0, 1.0 * s.r};
                                                           },
                                                           [](Site s) {
                                                               return Point{s.q + std::floor(s.r / 2.0), 1.0 * s.r};
                                                           }};
    for (const auto& draw : drawings) {
        const Leaf leaf = recognised(gridLeaf(Lattice::HexRows, 5, 6),
                                     [&](Point point) { return draw(siteAt(Lattice::HexRows, point)); });
        ASSERT_EQ(leaf.lattice, Lattice::HexRows);
        for (const Link& link : leaf.links)
            EXPECT_NEAR(length(leaf.positions[link.a] - leaf.positions[link.b]), 1, 1e-9);
    }
}

TEST(LatticeRecognition, OtherDrawingsStayFree) {
    Random random(1);
    const Leaf grid = gridLeaf(Lattice::Square4, 6, 6);
    const std::vector<std::function<Point(Point)>> drawings{
        [&](Point p) {
            return p + Point{random.fraction(), random.fraction()} * 0.5;
        },
        [&](Point) {
            return Point{1.0 * random.below(30), 1.0 * random.below(30)};
        },
        [](Point p) {
            return Point{p.x * 1.3, p.y};
        },
        [](Point p) {
            return Point{p.x + p.y, p.x - p.y};
        },
        [](Point p) {
            return Point{std::min(p.x, 4.0), p.y};
        }};
    for (const auto& draw : drawings)
        EXPECT_EQ(recognised(grid, draw).lattice, Lattice::None);
}

TEST(Centres, PlaceTheCellsOfAPly) {
    const LeafFile file = readLeaf(dataFolder / "cells.ply", {.positions = dataFolder / "centres.csv"});
    const std::vector<Point> centres{{0.5, -4.75}, {1.25, 9.5}, {10.5, 1021.5}, {-7.5, 12.25}};
    EXPECT_EQ(file.problem.leaf.positions, centres);
    EXPECT_EQ(file.problem.leaf.unit, "µm");
    EXPECT_FALSE(file.wantsPositions);

    for (const char* table : {"Leaf 3\n\nLABEL;center_y;center_x\n11,0;-4,75;0,5\n12;9,5;1,25\n17;1.021,5;10,5\n;;\n"
                              "20;12,25;-7,5\n99;0;0",
                              "11 0.5 -4.75\n12 1.25 9.5\n17 10.5 1021.5\n20 -7.5 12.25",
                              "id,x,y,z\n11,0.5,3,-4.75\n12,1.25,3,9.5\n17,10.5,3,1021.5\n20,-7.5,3,12.25"}) {
        LeafFile other = readLeaf(dataFolder / "cells.ply");
        applyCentres(other, table, "centres.csv", {});
        EXPECT_EQ(other.problem.leaf.positions, centres) << table;
    }
}

TEST(Centres, ACellThatTheTableLacksGoesBesideItsNeighbour) {
    LeafFile file = readLeaf(dataFolder / "cells.ply");
    applyCentres(file, "id,x,y\n11,0,0\n12,3,10\n17,1,21", "centres.csv", {});
    EXPECT_LT(length(file.problem.leaf.positions.at(3) - Point{3, 10}), 5);
    EXPECT_TRUE(mentions(file.notes.at(0), "1 cell without one"));
}

TEST(Centres, AWrongTableChangesNothing) {
    LeafFile file = readLeaf(dataFolder / "cells.ply");
    const Problem before = file.problem;
    for (const char* table : {"id,x,y\n1,0,0\n2,1,1", "id,x,y\n11,0,0\n12,1,one", "id,x,y\n11,0,0\n11,1,1",
                              "a,b\n11,12", "id,x,y\n11,0,0\n12,0,0"}) {
        EXPECT_THROW(applyCentres(file, table, "centres.csv", {}), FileError) << table;
        EXPECT_TRUE(file.problem == before && file.wantsPositions);
    }
}

TEST(RootPiece, IsKeptWithAllThatBelongsToIt) {
    Problem problem{.leaf = {.ids = {"a", "b", "c", "d", "e"},
                             .links = {{0, 2}, {2, 3}, {1, 4}},
                             .positions = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}},
                    .required = {0, 1},
                    .forbidden = {3}};
    EXPECT_EQ(graphOf(keepRootPiece(problem).leaf), "a c d | a-c c-d");
    problem.root = 4;
    const Leaf piece{.ids = {"b", "e"}, .links = {{0, 1}}, .positions = {{1, 0}, {4, 0}}};
    EXPECT_TRUE(keepRootPiece(problem) == Problem({.leaf = piece, .root = 1, .required = {0}}));
    EXPECT_TRUE(keepRootPiece({}) == Problem());
}

} // namespace
} // namespace midrib::test
