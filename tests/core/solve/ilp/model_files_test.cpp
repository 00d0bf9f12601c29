// The written models are solved by the real cbc and clingo programs.
#include "io/exports/model_files.hpp"

#include "midrib/files.hpp"
#include "midrib/solve.hpp"
#include "support/oracle.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace midrib {
namespace {

std::string solverOutput(const ModelFormat& format, const Problem& problem) {
    const std::string path =
        testing::TempDir() + "midrib-model-" + std::to_string(getpid()) + std::string(format.extension);
    std::ofstream(path) << format.write(problem);
    const std::string command =
        format.name == "asp" ? "clingo --quiet=1 '" + path + "' 2>&1" : "cbc '" + path + "' solve 2>&1";
    std::string output;
    FILE* const pipe = popen(command.c_str(), "r");
    for (int letter = 0; pipe != nullptr && (letter = std::fgetc(pipe)) != EOF;)
        output += static_cast<char>(letter);
    if (pipe != nullptr)
        pclose(pipe);
    std::filesystem::remove(path);
    return output;
}

void expectOptimum(const ModelFormat& format, const Problem& problem, std::size_t size) {
    const std::string output = solverOutput(format, problem);
    const bool asp = format.name == "asp";
    const std::string label = asp ? "Optimization :" : "Objective value:";
    ASSERT_NE(output.find(asp ? "OPTIMUM FOUND" : "Optimal solution found"), std::string::npos) << output;
    ASSERT_NE(output.find(label), std::string::npos) << output;
    EXPECT_EQ(std::lround(std::stod(output.substr(output.find(label) + label.size()))), size) << output;
    for (const char* complaint : {"info:", "warning", "###", "Bad image", "No match"})
        EXPECT_EQ(output.find(complaint), std::string::npos) << output;
}

TEST(ModelFiles, HaveTheBruteForceOptimum) {
    for (int seed = 0; seed < 45; ++seed) {
        const Problem problem = test::randomProblem(seed, 1 + seed % 14, static_cast<Variant>(seed / 15));
        const auto optima = test::bruteForceOptima(problem);
        for (const ModelFormat& format : modelFormats()) {
            SCOPED_TRACE(testing::Message() << format.name << " seed " << seed);
            if (optima.empty())
                EXPECT_THROW(format.write(problem), InvalidProblem);
            else
                expectOptimum(format, problem, optima.front().size());
        }
    }
}

TEST(ModelFiles, CarryTheDetour) {
    Problem problem{test::gridLeaf(Lattice::Square4, 10, 1), 0, 1, Variant::Rooted, {6}, {8}};
    problem.leaf.links.push_back({0, 9});
    problem.leaf.links.push_back({1, 4});
    for (int seed = 0; seed < 16; ++seed) {
        Problem asked = seed < 4 ? problem : test::randomProblem(seed, 14);
        asked.detour = seed % 4;
        if (const auto optima = test::bruteForceOptima(asked); !optima.empty())
            for (const ModelFormat& format : modelFormats())
                expectOptimum(format, asked, optima.front().size());
    }
    Problem leaf = readLeaf(MIDRIB_SOURCE_DIR "/samples/middle-leaf.graphml").problem;
    leaf.detour = 0; // 14 cells with no detour limit
    for (const ModelFormat& format : modelFormats())
        expectOptimum(format, leaf, 16);
}

TEST(ModelFiles, RefuseSmallAreolesWhoseOptimumClingoConfirms) {
    ModelFormat withPatches = *findModelFormat("asp");
    withPatches.write = [](const Problem& problem) {
        Problem plain = problem;
        plain.areole.reset();
        return findModelFormat("asp")->write(plain) +
               "patch(S,S) :- node(S), not vein(S).\n"
               "patch(S,V) :- patch(S,U), link(U,V), not vein(V), S < V.\n"
               ":- node(S), #count { V : patch(S,V) } > " +
               std::to_string(problem.areole.value()) + ".\n";
    };
    for (int seed = 0; seed < 16; ++seed) {
        Problem problem = test::randomProblem(seed, 24 + seed);
        problem.areole = 3 + seed % 8;
        for (const ModelFormat& format : modelFormats())
            EXPECT_THROW(format.write(problem), InvalidProblem);
        if (const Result result = solve(problem); result.status != Status::Infeasible)
            expectOptimum(withPatches, problem, result.lowerBound);
    }
}

TEST(ModelFiles, RuleOutALooseRing) {
    Problem problem{test::gridLeaf(Lattice::Square4, 12, 1), 0, 1};
    problem.leaf.links.push_back({8, 11});
    problem.required = {8, 9, 10, 11};
    for (const ModelFormat& format : modelFormats())
        expectOptimum(format, problem, 12);
}

TEST(ModelFiles, TakeAnyIds) {
    Problem problem{test::gridLeaf(Lattice::Square4, 6, 1), 0, 1};
    problem.leaf.ids = {"007", "a \"b\"", "line\nbreak", "back\\", std::string(5000, 'z'), "µ %*"};
    for (const ModelFormat& format : modelFormats())
        expectOptimum(format, problem, 5);
    EXPECT_NE(solverOutput(*findModelFormat("asp"), problem).find("vein(\"007\")"), std::string::npos);

    problem.leaf.ids = {"a_long_name_for_a_cell", "e1", "E1", "1", "inf", "end"};
    for (const ModelFormat& format : modelFormats())
        expectOptimum(format, problem, 5);
}

TEST(ModelFiles, AreFoundByNameOrExtension) {
    for (const ModelFormat& format : modelFormats()) {
        EXPECT_EQ(findModelFormat(format.name), &format);
        EXPECT_EQ(findModelFormat(format.extension), &format);
    }
    EXPECT_EQ(findModelFormat(".graphml"), nullptr);
}

} // namespace
} // namespace midrib
