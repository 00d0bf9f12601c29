// Half cuts are held to every vein of small graphs, and to another engine's optimum on larger ones.
#include "arcs.hpp"
#include "solve/ilp/models/half_cuts.hpp"
#include "support/bare_engines.hpp"
#include "support/oracle.hpp"

#include <set>

namespace midrib::ilp {
namespace {

/// A ring with random chords, whose LP has many fractions even where it is small.
Problem tangle(int seed, int cells) {
    Random random(seed);
    Problem problem{{}, 0, 1, seed % 3 == 0 ? Variant::Connected : Variant::Rooted};
    std::set<std::pair<Cell, Cell>> links;
    for (Cell cell = 0; cell < cells; ++cell) {
        problem.leaf.ids.push_back(std::to_string(cell));
        for (const int step : {1, 1 + random.below(cells - 1)})
            links.insert(std::minmax({cell, (cell + step) % cells}));
    }
    for (const auto& [a, b] : links)
        problem.leaf.links.push_back({a, b});
    return problem;
}

/// The columns of a vein and its breadth-first tree.
std::vector<double> pointOf(const Arborescence& tree, const std::vector<Cell>& vein) {
    std::vector<double> point(tree.model.columns.size(), 0);
    std::vector<Node> reached{tree.source()};
    for (std::size_t at = 0; at < reached.size(); ++at)
        for (const Arc& arc : tree.arcs)
            if (arc.from == reached[at] && point[arc.to] == 0 && std::ranges::binary_search(vein, arc.to) &&
                (at > 0 || reached.size() == 1)) {
                point[arc.to] = point[arc.column] = 1;
                reached.push_back(arc.to);
            }
    EXPECT_EQ(reached.size(), vein.size() + 1);
    return point;
}

/// The bound with half cuts, which are added to `halves`.
double tightenByHalves(Arcs& arcs, int rounds, int threads, std::vector<Cut>& halves) {
    return arcs.tighten(makePrimalDual, rounds, threads, [&](const CutRequest& request) {
        std::vector<Cut> found = flowAndHalfCuts(arcs.cuts, request);
        std::ranges::copy_if(found, std::back_inserter(halves), [](const Cut& cut) { return !cut.members.empty(); });
        return found;
    });
}

TEST(HalfCuts, CountAnArcHalfAsOftenAsItsMembersRoundedUp) {
    const auto cutOf = [](const std::vector<int>& arcs) { return Cut{anyOf(arcs)}; };
    Row row = halfCut({cutOf({1, 2, 5}), cutOf({2, 3, 5}), cutOf({4, 5})});
    std::ranges::sort(row.terms);
    EXPECT_EQ(row, (Row{{{1}, {2}, {3}, {4}, {5}, {5}}, 2}));
}

TEST(HalfCuts, HoldForEveryVein) {
    std::size_t checked = 0;
    for (int seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = tangle(seed, 14 + seed % 3);
        Arcs arcs(problem);
        std::vector<Cut> halves;
        tightenByHalves(arcs, 12, 1 + seed % 2, halves);
        if (halves.empty())
            continue;
        checked += halves.size();
        double worst = 0;
        test::forEachVein(problem, [&](const std::vector<Cell>& vein) {
            const std::vector<double> point = pointOf(arcs.tree, vein);
            for (const Cut& half : halves)
                worst = std::max(worst, half.violation(point));
        });
        EXPECT_EQ(worst, 0);
    }
    EXPECT_GT(checked, 30);
}

TEST(HalfCuts, RaiseTheBoundButNotAboveTheBitsetSearchsOptimum) {
    double gain = 0;
    std::set<std::size_t> familySizes;
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = tangle(seed, 40 + seed);
        const Result known = solve(problem, {.method = Method::Bitset});
        ASSERT_EQ(known.status, Status::Optimal);

        Arcs arcs(problem);
        std::vector<Cut> halves;
        const double bound = tightenByHalves(arcs, 25, 1 + seed % 3, halves);
        EXPECT_LE(roundedUp(bound), known.lowerBound);
        gain += bound - arcs.tighten(makePrimalDual, 25, 1, 0);
        const std::vector<double> best = pointOf(arcs.tree, known.vein);
        for (const Cut& half : halves) {
            familySizes.insert(half.members.size());
            EXPECT_LE(half.violation(best), 0);
            EXPECT_TRUE(std::ranges::all_of(half.members, [&](const Cut& cut) { return arcs.partsATarget(cut); }));
        }
    }
    EXPECT_GT(gain, 1);
    EXPECT_EQ(familySizes, (std::set<std::size_t>{3, 5, 7}));
}

} // namespace
} // namespace midrib::ilp
