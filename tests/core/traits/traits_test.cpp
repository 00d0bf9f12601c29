#include "traits/traits.hpp"

#include "io/reports/run_table.hpp"
#include "model/hierarchy.hpp"
#include "shapes/generate.hpp"
#include "support/oracle.hpp"
#include "traits/graph_statistics.hpp"

#include <gtest/gtest.h>

namespace midrib {
namespace {

// A 5 x 4 grid at reach 1, rooted at cell 2. The vein is in brackets:
//
//     15   16   17   18   19
//    [10] [11] [12] [13] [14]
//      5    6  [ 7]   8    9
//      0    1  [ 2]   3    4
//
// Cells 0 and 4 are two links from the vein, and so not supplied.
const std::vector<Cell> tee{2, 7, 10, 11, 12, 13, 14};

Problem grid() {
    Problem problem = generateGrid(5, 4);
    problem.root = 2;
    problem.reach = 1;
    return problem;
}

double valueOf(const Traits& traits, const char* key) {
    return traits.at(key).value.value();
}

TEST(Hierarchy, FollowsTheTeeOnPaper) {
    const Hierarchy tree = findHierarchy(Graph(grid().leaf), tee, 2, 1);
    constexpr int x = noValue;
    EXPECT_EQ(tree.parent, (std::vector{x, x, x, x, x, x, x, 2, x, x, 11, 12, 7, 12, 13, x, x, x, x, x}));
    EXPECT_EQ(tree.order, (std::vector{x, x, 2, x, x, x, x, 2, x, x, 1, 1, 2, 1, 1, x, x, x, x, x}));
    // Cells 6 and 8 go to cell 7, which is nearer to the root than 11 and 13.
    EXPECT_EQ(tree.load, (std::vector{x, x, 18, x, x, x, x, 15, x, x, 3, 5, 12, 5, 3, x, x, x, x, x}));
    EXPECT_EQ(tree.path, (std::vector{2, 1, 0, 1, 2, 5, 2, 1, 2, 5, 4, 3, 2, 3, 4, 5, 4, 3, 4, 5}));
}

TEST(Hierarchy, OrderRisesOnlyWhereEqualOrdersMeet) {
    // Cells 1 and 2 are forks of order 2. Cell 9 joins a fork with a plain twig.
    const std::vector<Link> links{{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 5}, {2, 6}, {2, 7}, {9, 0}, {9, 8}};
    const Hierarchy tree = findHierarchy(Graph(10, links), std::vector{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 9, 1);
    EXPECT_EQ(tree.order, (std::vector{3, 2, 2, 1, 1, 1, 1, 1, 1, 3}));
}

TEST(Hierarchy, ATieGoesToTheFirstCell) {
    const std::vector<Link> ring{{0, 1}, {1, 5}, {5, 3}, {3, 4}, {4, 2}, {2, 0}};
    EXPECT_EQ(findHierarchy(Graph(6, ring), std::vector{0, 1, 2, 3, 4, 5}, 0, 1).parent[3], 4);
}

TEST(Hierarchy, ALoosePieceStartsNearestToTheRootAndHasNoPath) {
    const Hierarchy tree = findHierarchy(Graph(grid().leaf), std::vector{2, 15, 16, 17}, 2, 1);
    EXPECT_EQ(tree.outwards, (std::vector{2, 17, 16, 15}));
    EXPECT_EQ(tree.path[16], noValue);
}

TEST(Traits, OfTheTeeOnPaper) {
    const Traits traits = measureTraits(grid(), tee);
    const std::vector<std::pair<const char*, double>> expected{{"vein_cells", 7},
                                                               {"mesophyll_cells", 13},
                                                               {"vein_share", 0.35},
                                                               {"mesophyll_share", 0.65},
                                                               {"vein_length", 6},
                                                               {"leaf_area", 20},
                                                               {"vein_length_per_area", 0.3},
                                                               {"free_endings", 2},
                                                               {"branch_points", 1},
                                                               {"loops", 0},
                                                               {"highest_order", 2},
                                                               {"mean_path", 58.0 / 20},
                                                               {"path_ratio", 58.0 / 54},
                                                               {"longest_path", 5},
                                                               {"mean_vein_path", 17.0 / 7},
                                                               {"longest_vein_path", 4},
                                                               {"mean_distance", 15.0 / 20}};
    ASSERT_EQ(traits.rows.size(), expected.size());
    for (const auto& [key, value] : expected)
        EXPECT_DOUBLE_EQ(valueOf(traits, key), value) << key;
    EXPECT_EQ(traits.histogram, (std::vector{7, 11, 2}));
    EXPECT_EQ(traitFields(traits).size(), withTraitColumns().size());
    EXPECT_EQ(traitFields(traits).at("distance_histogram"), "7 11 2");
}

TEST(Traits, ComeInRealUnits) {
    Problem problem = grid();
    problem.leaf.scale = 20;
    problem.leaf.unit = "µm";
    const Traits traits = measureTraits(problem, tee);
    EXPECT_DOUBLE_EQ(valueOf(traits, "vein_length"), 120);
    EXPECT_DOUBLE_EQ(valueOf(traits, "leaf_area"), 8000);
    EXPECT_DOUBLE_EQ(valueOf(traits, "vein_length_per_area"), 0.015);
    EXPECT_EQ(traits.at("leaf_area").unit, "µm²");
}

TEST(Traits, CountALoop) {
    const Traits traits = measureTraits(grid(), std::vector{1, 2, 3, 6, 8, 11, 12, 13});
    EXPECT_EQ(valueOf(traits, "loops"), 1);
    EXPECT_EQ(valueOf(traits, "vein_length"), 7);
}

TEST(Traits, CountNoLoopThatTrianglesFill) {
    const Problem hexagons{test::gridLeaf(Lattice::HexColumns, 3, 3), 1, 1};
    EXPECT_EQ(valueOf(measureTraits(hexagons, std::vector{1, 2, 4}), "loops"), 0);
    EXPECT_EQ(valueOf(measureTraits(hexagons, std::vector{0, 1, 2, 3, 5, 6, 7, 8}), "loops"), 1);
    EXPECT_EQ(valueOf(measureTraits(hexagons, std::vector{0, 1, 2, 3, 4, 5, 6, 7, 8}), "loops"), 0);
}

TEST(Traits, LeaveOutWhatIsNotDefined) {
    Problem problem = generateGnm(12, 50);
    problem.variant = Variant::Plain;
    const Traits traits = measureTraits(problem, std::vector{0});
    EXPECT_FALSE(traits.at("leaf_area").value);
    EXPECT_FALSE(traits.at("mean_path").value);
    EXPECT_EQ(valueOf(traits, "free_endings"), 0);
    EXPECT_FALSE(measureTraits({}, {}).at("vein_share").value);
}

TEST(GraphStatistics, OfAPathAndALoneCell) {
    const GraphStatistics statistics = graphStatistics(Graph(6, std::vector<Link>{{0, 1}, {1, 2}, {2, 3}, {3, 4}}));
    EXPECT_EQ(statistics.links, 4);
    EXPECT_EQ(statistics.components, 2);
    EXPECT_DOUBLE_EQ(statistics.density, 4.0 / 15);
    EXPECT_EQ(statistics.minDegree, 0);
    EXPECT_EQ(statistics.medianDegree, 1.5);
    EXPECT_DOUBLE_EQ(statistics.meanDegree, 8.0 / 6);
    EXPECT_EQ(statistics.maxDegree, 2);
}

} // namespace
} // namespace midrib
