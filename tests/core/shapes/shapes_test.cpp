#include "geometry/side_index.hpp"
#include "shapes/fill.hpp"
#include "shapes/generate.hpp"
#include "shapes/layout.hpp"
#include "shapes/stalk.hpp"
#include "shapes/tissue.hpp"

#include <gtest/gtest.h>

namespace midrib {
namespace {

constexpr std::array lattices{Lattice::None, Lattice::HexColumns, Lattice::HexRows, Lattice::Square4, Lattice::Square8};

bool connected(const Leaf& leaf) {
    return findPieces(Graph(leaf)).count() == 1;
}

Leaf withPositionsAlone(const Leaf& leaf, std::vector<Point> positions) {
    return {.ids = leaf.ids, .links = leaf.links, .positions = std::move(positions)};
}

TEST(Generate, EveryLeafIsConnectedRootedAndAboutTheSizeAskedFor) {
    for (std::size_t shape = 0; shape < names<LeafShape>.size(); ++shape)
        for (const Lattice lattice : lattices)
            for (const int cells : {1, 2, 9, 60, 333})
                for (const auto aspect :
                     {std::optional<double>(), std::optional(leastAspect), std::optional(greatestAspect)}) {
                    SCOPED_TRACE(testing::Message() << names<LeafShape>[shape] << ' ' << nameOf(lattice) << ' ' << cells
                                                    << ' ' << aspect.value_or(0));
                    const Problem problem =
                        generateLeaf({static_cast<LeafShape>(shape), cells, aspect, cells != 60, lattice});
                    ASSERT_TRUE(connected(problem.leaf));
                    EXPECT_NEAR(problem.leaf.size(), cells, 4 + cells * (aspect ? 0.2 : 0.05));
                    EXPECT_LT(problem.root.value(), problem.leaf.size());
                }
}

TEST(Generate, ThePetioleEndsInTheRoot) {
    const Problem problem = generateLeaf({.shape = LeafShape::Cordate});
    EXPECT_EQ(problem.leaf.positions[*problem.root].y, boxAround(problem.leaf.positions).low.y);
    EXPECT_EQ(Graph(problem.leaf).degree(*problem.root), 1);
}

TEST(Generate, KeepsTheProportions) {
    const Box box =
        boxAround(generateLeaf({.cells = 3000, .aspect = 3, .petiole = false, .lattice = Lattice::None}).leaf.margin);
    EXPECT_NEAR(box.height() / box.width(), 3, 0.01);
}

TEST(Generate, TissueTilesItsMarginAndFollowsItsSeed) {
    LeafRecipe recipe{.shape = LeafShape::Lobed, .cells = 500, .lattice = Lattice::None};
    const Leaf leaf = generateLeaf(recipe).leaf;
    double area = 0;
    for (Cell cell = 0; cell < leaf.size(); ++cell) {
        area += signedArea(leaf.outlines[cell]);
        EXPECT_TRUE(contains(leaf.outlines[cell], leaf.positions[cell]));
    }
    EXPECT_NEAR(area / signedArea(leaf.margin), 1, 0.002);
    EXPECT_EQ(generateLeaf(recipe).leaf, leaf);
    recipe.seed = 2;
    EXPECT_NE(generateLeaf(recipe).leaf, leaf);
}

TEST(Generate, GridAndGnmHaveTheirCounts) {
    const Problem grid = generateGrid(6, 4);
    EXPECT_EQ(grid.leaf.links.size(), 38U);
    EXPECT_EQ(Graph(grid.leaf).degree(*grid.root), 2);
    for (const int links : {49, 60, 122, 612, 1225}) {
        const Leaf leaf = generateGnm(50, links, links).leaf;
        EXPECT_EQ(Graph(leaf).arcCount(), 2 * links);
        EXPECT_TRUE(connected(leaf));
    }
}

TEST(Generate, RefusesWhatCannotBeMade) {
    EXPECT_THROW(generateLeaf({.cells = 0}), InvalidProblem);
    EXPECT_THROW(generateLeaf({.cells = 1'000'001}), InvalidProblem);
    EXPECT_THROW(generateLeaf({.aspect = std::nan("")}), InvalidProblem);
    EXPECT_THROW(generateGrid(100'000, 100'000), InvalidProblem);
    EXPECT_THROW(generateGnm(5, 11), InvalidProblem);
    EXPECT_THROW(generateGnm(5, 3), InvalidProblem);
    EXPECT_THROW(fillOutline({{0, 0}, {1, 1}, {2, 2}}, 10, Lattice::Square4), InvalidProblem);
}

TEST(Fill, FindsExactlyTheSitesInside) {
    const Polygon bowTie{{-6.1, -4.2}, {7.3, 5.1}, {6.6, -5.3}, {-5.4, 3.9}};
    for (const Lattice lattice : std::span(lattices).subspan(1)) {
        std::vector<Site> expected;
        for (int q = -20; q <= 20; ++q)
            for (int r = -20; r <= 20; ++r)
                if (contains(bowTie, centreOf(lattice, {q, r})))
                    expected.push_back({q, r});
        std::vector<Site> found = sitesInside(lattice, bowTie);
        std::ranges::sort(found);
        EXPECT_EQ(found, expected);
    }
}

TEST(Margin, ACutKeepsOnlyThePieceWithThePoint) {
    const Polygon letterU{{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    EXPECT_DOUBLE_EQ(signedArea(cutMidway(letterU, {0.5, 2.5}, {0.5, 1.5})), 1);
    EXPECT_DOUBLE_EQ(signedArea(cutMidway(letterU, {0.5, 1.5}, {0.5, 2.5})), 5);
}

TEST(Tissue, IsToldFromOtherGraphsAndShowsItsCuts) {
    const Leaf hexagons = generateLeaf({}).leaf;
    Leaf leaf = withPositionsAlone(hexagons, hexagons.positions);
    const Link cut = leaf.links[200];
    leaf.links[200] = {0, 150};
    const Tissue tissue = tissueOf(leaf);
    EXPECT_EQ(tissue.cut, std::vector{cut});
    EXPECT_EQ(tissue.added, (std::vector<Link>{{0, 150}}));

    const Leaf random = generateGnm(60, 150).leaf;
    EXPECT_TRUE(tissueOf(withPositionsAlone(random, layOut(Graph(random)))).outlines.empty());
    EXPECT_TRUE(tissueOf(withPositionsAlone(random, std::vector<Point>(60))).outlines.empty());
}

TEST(Layout, UnfoldsALattice) {
    for (const Lattice lattice : {Lattice::HexColumns, Lattice::Square4})
        for (const int cells : {120, 2500}) {
            const Leaf leaf = generateLeaf({.cells = cells, .lattice = lattice}).leaf;
            const Tissue tissue = tissueOf(withPositionsAlone(leaf, layOut(Graph(leaf))));
            EXPECT_FALSE(tissue.outlines.empty());
            EXPECT_LE(tissue.added.size(), leaf.links.size() / 100);
        }
}

TEST(Layout, KeepsPiecesApartEvenWhenStopped) {
    std::stop_source source;
    source.request_stop();
    const Graph graph(7, std::vector<Link>{{0, 1}, {2, 3}, {3, 4}, {2, 4}});
    for (const std::stop_token& stop : {std::stop_token(), source.get_token()}) {
        const std::vector<Point> points = layOut(graph, stop);
        for (const Link apart : {Link{0, 2}, Link{1, 4}, Link{5, 6}, Link{3, 5}})
            EXPECT_GT(length(points[apart.a] - points[apart.b]), 1);
    }
    EXPECT_TRUE(layOut(Graph()).empty());
}

TEST(Stalk, IsToldFromTipsAndLobes) {
    for (const LeafShape shape : {LeafShape::Ovate, LeafShape::Lanceolate, LeafShape::Cordate, LeafShape::Palmate,
                                  LeafShape::Lobed, LeafShape::Ginkgo}) {
        SCOPED_TRACE(nameOf(shape));
        const Polygon margin = generateLeaf({.shape = shape, .cells = 1500, .lattice = Lattice::None}).leaf.margin;
        const std::vector<Point> stalk = clueOfOutline(margin).stalk;
        ASSERT_FALSE(stalk.empty());
        EXPECT_NEAR(stalk.front().y, boxAround(margin).low.y, 1);
        EXPECT_TRUE(
            clueOfOutline(generateLeaf({.shape = shape, .petiole = false, .lattice = Lattice::None}).leaf.margin)
                .source != RootClue::Source::Stalk);
    }
}

} // namespace
} // namespace midrib
