// A problem's arc model with its cuts, and no search around it.
#pragma once

#include "solve/ilp/models/flow_cuts.hpp"
#include "solve/ilp/tree/relaxation.hpp"

#include <gtest/gtest.h>

namespace midrib::ilp {

struct Arcs {
    explicit Arcs(const Problem& problem)
        : instance(prepare(problem).instance), targets(supplyTargets(instance, budget)),
          tree(instance, targets, budget), cuts(instance.graph, tree, targets, budget) {}

    [[nodiscard]] bool partsATarget(const Row& row) const {
        std::vector<char> cut(tree.model.columns.size(), 0);
        for (const Term term : row.terms)
            cut[term.column] = 1;
        std::vector<char> reached(tree.nodeCount(), 0);
        reached[tree.source()] = 1;
        for (std::vector<Node> todo{tree.source()}; !todo.empty();) {
            const Node node = todo.back();
            todo.pop_back();
            for (int at = links.first[node]; at < links.first[node + 1]; ++at)
                if (const auto [other, in, out] = links.ends[at];
                    out != NodeLinks::noArc && cut[out] == 0 && std::exchange(reached[other], 1) == 0)
                    todo.push_back(other);
        }
        const auto parted = [&](const Target& target) {
            return std::ranges::none_of(tree.nodesOf(target), [&](Node node) { return reached[node] != 0; });
        };
        return row.least == 1 && std::ranges::any_of(targets, parted);
    }

    /// Solves and cuts by turns, and returns the bound.
    double tighten(LpSolverMaker maker, int rounds, int threads, const Separation& separate) {
        Relaxation lp(tree.model, maker, budget);
        ThreadPool pool(threads);
        Random random(1);
        double bound = 0;
        for (int round = 0; round < rounds; ++round) {
            bound = std::max(bound, lp.solve(instance.size() + 1, Effort::Stage, pool).bound);
            const std::vector<double> point(lp.point().begin(), lp.point().end());
            lp.cutOff(point, separate, random, pool);
        }
        return bound;
    }

    /// The same with flow cuts alone, of which up to `checked` are checked in each round.
    double tighten(LpSolverMaker maker, int rounds, int threads, std::size_t checked = SIZE_MAX) {
        return tighten(maker, rounds, threads, [&](const CutRequest& request) {
            std::vector<Cut> found = cuts(request);
            for (const Cut& cut : std::span(found).first(std::min(checked, found.size())))
                EXPECT_TRUE(partsATarget(cut));
            cutCount += std::ssize(found);
            return found;
        });
    }

    Budget budget;
    Instance instance;
    std::vector<Target> targets;
    Arborescence tree;
    NodeLinks links{tree};
    FlowCuts cuts;
    std::int64_t cutCount = 0;
};

} // namespace midrib::ilp
