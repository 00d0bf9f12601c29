#include "support/oracle.hpp"

#include "model/graph.hpp"
#include "model/lattice.hpp"
#include "model/random.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

namespace midrib::test {
namespace {

using Set = std::uint32_t;

Leaf randomGraph(Random& random, int cells) {
    Leaf leaf;
    const double extra = random.fraction() * random.fraction() * std::min(0.6, 8.0 / cells);
    for (Cell cell = 0; cell < cells; ++cell) {
        leaf.ids.push_back("c" + std::to_string(cell));
        const Cell parent = random.below(2) == 0 ? cell - 1 : random.below(cell);
        for (Cell other = 0; other < cell; ++other)
            if (other == parent || random.fraction() < extra)
                leaf.links.push_back({other, cell});
    }
    return leaf;
}

Leaf randomLattice(Random& random, int cells) {
    const auto lattice = static_cast<Lattice>(1 + random.below(4));
    const auto steps = neighbourSteps(lattice);
    const double holes = random.fraction() * 0.15;
    std::vector<Site> sites{{0, 0}};
    std::set<Site> taken{{0, 0}};
    for (int tries = 0; static_cast<int>(sites.size()) < cells; ++tries) {
        const Site site = sites[random.below(sites.size())] + steps[random.below(steps.size())];
        if (taken.insert(site).second && random.fraction() >= holes)
            sites.push_back(site);
        if (tries % (50 * cells) == 0)
            taken = {sites.begin(), sites.end()};
    }
    random.shuffle(sites);
    Leaf leaf = leafOnSites(lattice, sites);
    for (int cuts = random.below(3); cuts > 0 && !leaf.links.empty(); --cuts) {
        Leaf cut = leaf;
        cut.links.erase(cut.links.begin() + random.below(cut.links.size()));
        if (findPieces(Graph(cut)).count() == 1)
            leaf = cut;
    }
    if (random.below(4) == 0) {
        leaf.lattice = Lattice::None;
        leaf.positions.clear();
    }
    return leaf;
}

Set setOf(const std::vector<Cell>& cells) {
    Set set = 0;
    for (const Cell cell : cells)
        set |= Set{1} << cell;
    return set;
}

Set spread(const std::vector<Set>& linked, Set from, int steps, Set through) {
    for (Set rim = from; steps > 0 && rim != 0; --steps) {
        Set next = 0;
        for (; rim != 0; rim &= rim - 1)
            next |= linked[std::countr_zero(rim)];
        rim = next & through & ~from;
        from |= rim;
    }
    return from;
}

} // namespace

Leaf gridLeaf(Lattice lattice, int columns, int rows) {
    std::vector<Site> sites;
    for (int q = 0; q < columns; ++q)
        for (int r = 0; r < rows; ++r)
            sites.push_back({q, r});
    return leafOnSites(lattice, sites);
}

Leaf randomLeaf(std::uint64_t seed, int cells) {
    Random random(seed);
    return seed % 3 == 0 ? randomGraph(random, cells) : randomLattice(random, cells);
}

Problem randomProblem(std::uint64_t seed, int cells, Variant variant) {
    Random random(~seed);
    Problem problem{randomLeaf(seed, cells), random.below(cells), std::max(1, random.below(4)), variant};
    if (random.below(2) == 0) {
        for (int count = random.below(3); count > 0; --count)
            problem.required.push_back(random.below(cells));
        for (int count = random.below(4 + cells / 20); count > 0; --count)
            problem.forbidden.push_back(random.below(cells));
    }
    return problem;
}

void forEachVein(const Problem& problem, const std::function<void(const std::vector<Cell>&)>& visit,
                 const int& mostCells) {
    const int cells = problem.leaf.size();
    std::vector<Set> linked(cells, 0);
    for (const Link& link : problem.leaf.links) {
        linked[link.a] |= Set{1} << link.b;
        linked[link.b] |= Set{1} << link.a;
    }
    const Set all = (Set{1} << cells) - 1;
    const Set required = setOf(problem.required) | (problem.variant == Variant::Rooted ? Set{1} << *problem.root : 0);
    const Set forbidden = setOf(problem.forbidden);

    // Each vein cell that lies within some links of the root is reached along the vein in at most the detour more.
    const auto keepsToDetour = [&](Set set) {
        const Set root = Set{1} << *problem.root;
        for (int links = 1; links < cells; ++links)
            if ((spread(linked, root, links, all) & set & ~spread(linked, root, links + *problem.detour, set)) != 0)
                return false;
        return true;
    };
    const auto hasSmallPatches = [&](Set set) {
        for (Set left = all & ~set; left != 0; left &= left - 1)
            if (std::popcount(spread(linked, left & -left, cells, all & ~set)) > *problem.areole)
                return false;
        return true;
    };
    for (Set set = 1; set <= all; ++set) {
        if (std::popcount(set) > mostCells || (set & required) != required || (set & forbidden) != 0 ||
            spread(linked, set, problem.reach, all) != all ||
            (problem.variant != Variant::Plain && spread(linked, set & -set, cells, set) != set) ||
            (problem.detour && !keepsToDetour(set)) || (problem.areole && !hasSmallPatches(set)))
            continue;
        std::vector<Cell> vein;
        for (Set left = set; left != 0; left &= left - 1)
            vein.push_back(std::countr_zero(left));
        visit(vein);
    }
}

std::vector<std::vector<Cell>> bruteForceOptima(const Problem& problem) {
    std::vector<std::vector<Cell>> optima;
    int best = problem.leaf.size();
    const auto keep = [&](const std::vector<Cell>& vein) {
        if (std::ssize(vein) < best)
            optima.clear();
        best = static_cast<int>(vein.size());
        optima.push_back(vein);
    };
    forEachVein(problem, keep, best);
    std::sort(optima.begin(), optima.end());
    return optima;
}

void expectMatchesBruteForce(const Problem& problem, const Result& result) {
    const auto optima = bruteForceOptima(problem);
    if (optima.empty()) {
        EXPECT_EQ(result.status, Status::Infeasible);
        EXPECT_TRUE(result.vein.empty());
        return;
    }
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.lowerBound, static_cast<int>(optima.front().size()));
    EXPECT_TRUE(std::binary_search(optima.begin(), optima.end(), result.vein))
        << "a vein of " << result.vein.size() << " cells; the optimum is " << optima.front().size();
}

} // namespace midrib::test
