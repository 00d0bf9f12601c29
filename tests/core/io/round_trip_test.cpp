// What Midrib writes, it and other programs read back.
#include "helpers.hpp"
#include "io/text/csv.hpp"
#include "io/text/source.hpp"
#include "model/goal.hpp"
#include "support/oracle.hpp"
#include "traits/results.hpp"

#include <cmath>

namespace midrib::test {
namespace {

namespace fs = std::filesystem;

std::string linksOf(const Leaf& leaf) {
    return graphOf(leaf).substr(graphOf({.ids = leaf.ids}).size());
}

void expectSameQuestion(const Problem& got, const Problem& wanted) {
    ASSERT_TRUE(got.root);
    EXPECT_EQ(got.leaf.ids[*got.root], wanted.leaf.ids[*wanted.root]);
    EXPECT_EQ(got.reach, wanted.reach);
    EXPECT_EQ(got.variant, wanted.variant);
    EXPECT_EQ(idsOf(got.leaf, got.required), idsOf(wanted.leaf, wanted.required));
    EXPECT_EQ(idsOf(got.leaf, got.forbidden), idsOf(wanted.leaf, wanted.forbidden));
}

void expectSamePositions(const Leaf& got, const Leaf& wanted) {
    ASSERT_EQ(got.positions.size(), wanted.positions.size());
    EXPECT_EQ(got.unit, wanted.unit);
    for (std::size_t cell = 0; cell < got.positions.size(); ++cell)
        for (const auto axis : {&Point::x, &Point::y})
            EXPECT_NEAR(got.positions[cell].*axis * got.scale, wanted.positions[cell].*axis * wanted.scale, 0.05);
}

void expectKeepsWhatItHolds(const Format& format, const LeafFile& file) {
    const std::string bytes = serialiseLeaf(file, format);
    SCOPED_TRACE(bytes);
    const LeafFile back = parseLeaf(bytes, "x" + std::string(format.extensions.front()));
    const Leaf& got = back.problem.leaf;
    const Leaf& wanted = file.problem.leaf;
    const unsigned held = format.held(file);
    ASSERT_EQ(got.size(), wanted.size());
    if (held & holds::ids) {
        EXPECT_EQ(std::set(got.ids.begin(), got.ids.end()), std::set(wanted.ids.begin(), wanted.ids.end()));
        EXPECT_EQ(linksOf(got), linksOf(wanted));
    } else {
        EXPECT_EQ(got.links, wanted.links);
    }
    if (held & holds::question)
        expectSameQuestion(back.problem, file.problem);
    if (held & holds::positions)
        expectSamePositions(got, wanted);
    ASSERT_EQ(back.result.has_value(), file.result && (held & holds::vein));
    if (back.result) {
        EXPECT_EQ(idsOf(got, back.result->vein), idsOf(wanted, file.result->vein));
        EXPECT_EQ(back.result->lowerBound, held & holds::bound ? file.result->lowerBound : 0);
    }
}

TEST(RoundTrip, EveryFormatKeepsWhatItClaimsToHold) {
    for (std::uint64_t seed = 0; seed < 150 && !HasFailure(); ++seed)
        for (const Format& format : formats()) {
            if (!format.canWrite())
                continue;
            SCOPED_TRACE(std::string(format.key) + ", seed " + std::to_string(seed));
            LeafFile file = awkwardFile(seed);
            expectKeepsWhatItHolds(format, file);
            file.result.reset();
            if (file.problem.leaf.positions.empty())
                file.problem.leaf.ids.emplace_back("an island");
            expectKeepsWhatItHolds(format, file);
        }
}

TEST(RoundTrip, EveryFormatIsToldByItsContent) {
    const LeafFile file{.problem = {.leaf = gridLeaf(Lattice::Square4, 3, 2)}};
    for (const Format& format : formats())
        for (const char* name : {"unnamed", "wrong.txt", "wrong.csv"})
            if (format.canWrite()) {
                EXPECT_EQ(parseLeaf(serialiseLeaf(file, format), name).problem.leaf.links.size(), 7U) << format.key;
            }
}

LeafFile withOutlines() {
    LeafFile file = awkwardFile(1);
    Leaf& leaf = file.problem.leaf;
    leaf.lattice = Lattice::None;
    leaf.scale = 0.5;
    leaf.positions.clear();
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        leaf.positions.push_back({cell / 3.0, cell * -1e-7});
    leaf.outlines.resize(leaf.size());
    leaf.outlines[1] = {{0, 0}, {0.1, 1e10}, {-2, 1 / 3.0}};
    leaf.margin = {{-5, -5}, {5, -5}, {0, 7.25}};
    return file;
}

TEST(RoundTrip, GraphFormatsKeepOutlinesAndMargin) {
    const LeafFile file = withOutlines();
    for (const char* key : {"leaf", "graphml", "gml"}) {
        const LeafFile back = parseLeaf(serialiseLeaf(file, *formatNamed(key)), "x");
        EXPECT_TRUE(back.problem == file.problem) << key;
        EXPECT_EQ(back.notes, std::vector<std::string>()) << key;
    }
}

TEST(RoundTrip, GraphmlThatIsReadInManyParts) {
    LeafFile file{.problem = {.leaf = gridLeaf(Lattice::HexRows, 90, 90), .root = 8000}};
    const std::string xml = serialiseLeaf(file, *formatNamed("graphml"));
    EXPECT_TRUE(parseLeaf(xml, "x").problem == file.problem);
    const std::size_t last = xml.rfind("<edge");
    const std::string line = std::to_string(std::count(xml.begin(), xml.begin() + last, '\n') + 1);
    EXPECT_EQ(read("x", xml.substr(0, last) + "<edge target=\"0\"/></graph></graphml>"),
              "x, line " + line + ": <edge> has no source.");
}

TEST(LeafFormat, KeepsEverythingExactly) {
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        LeafFile file = awkwardFile(seed);
        file.problem.leaf.ids[0] = std::string("\x01\r\0", 3);
        file.result = {Status::Feasible, file.result->vein, 1,     Method::Mtz, 0.1, StopReason::TooWide, true,
                       1LL << 40,        "why \"not\"",     {2, 0}};
        const LeafFile back = parseLeaf(serialiseLeaf(file), "x");
        EXPECT_TRUE(back.problem == file.problem && back.result == file.result) << serialiseLeaf(file);
    }
    const LeafFile blank{.problem = {.leaf = {.lattice = Lattice::HexRows}}};
    EXPECT_TRUE(parseLeaf(serialiseLeaf(blank), "x").problem == blank.problem);
}

TEST(LeafFormat, ReadsVersion1ForEver) {
    const LeafFile file = readLeaf(dataFolder / "version-1.leaf");
    const Leaf leaf{Lattice::Square4,
                    {"stalk", "middle", "tip", "Rückseite"},
                    {{0, 1}, {1, 2}, {1, 3}},
                    {{0, 0}, {0, 1}, {0, 2}, {1, 1}},
                    {{}, {}, {{-0.5, 1.5}, {0.5, 1.5}, {0, 2.5}}, {}},
                    {{0, -1}, {2, 1}, {0, 3}, {-1, 1}},
                    12.5,
                    "µm"};
    EXPECT_TRUE(file.problem == Problem({leaf, 0, 1, Variant::Rooted, {1}, {3}}));
    EXPECT_TRUE(file.result == Result({Status::Optimal, {0, 1}, 2, Method::Sweep, 0.25}));
    EXPECT_EQ(file.notes, std::vector<std::string>());
}

TEST(LeafFormat, ReadsVersion2ForEver) {
    const LeafFile file = readLeaf(dataFolder / "version-2.leaf");
    EXPECT_EQ(file.problem.detour, 0);
    EXPECT_EQ(file.result->status, Status::Optimal);
    EXPECT_EQ(file.result->vein.size(), 6U);
    EXPECT_EQ(file.history.back().lowerBound, 6);
    EXPECT_TRUE(file.notes.empty());
    const std::string text = loadBytes(dataFolder / "version-2.leaf");
    EXPECT_TRUE(mentions(notesOn("x", replaced(text, "\"detour\": 0", "\"detour\": 1")), "does not count as proven"));
    EXPECT_TRUE(mentions(read("x", replaced(text, "\"detour\": 0", "\"transport\": 2")), "at most 1"));
}

TEST(LeafFormat, ReadsVersion3ForEver) {
    const LeafFile file = readLeaf(dataFolder / "version-3.leaf");
    const Specimen& specimen = file.problem.leaf.specimen.value();
    EXPECT_EQ(specimen.tracedWidths, (std::vector{4.0, 2.0}));
    EXPECT_EQ(specimen.base, (Point{50, 190}));
    EXPECT_TRUE(specimen.draft && file.notes.empty());
    EXPECT_EQ(serialiseLeaf(file), loadBytes(dataFolder / "version-3.leaf"));
}

TEST(LeafFormat, ReadsVersion4ForEver) {
    LeafFile file = readLeaf(dataFolder / "version-4.leaf");
    EXPECT_EQ(file.problem.leaf.specimen.value().detail, 0.7);
    EXPECT_EQ(serialiseLeaf(file), loadBytes(dataFolder / "version-4.leaf"));
    file.problem.leaf.specimen->detail.reset();
    EXPECT_EQ(serialiseLeaf(file), loadBytes(dataFolder / "version-3.leaf"));
}

TEST(LeafFile, KeepsEveryFieldOfVersion4) {
    const LeafFile file = readLeaf(dataFolder / "version-4-study.leaf");
    const Specimen& specimen = file.problem.leaf.specimen.value();
    EXPECT_EQ(std::tuple(file.problem.areole, specimen.name, specimen.doubts, specimen.seal),
              std::tuple(9, "oak", "Check it.", 7U));
    EXPECT_TRUE(specimen.minorVeins && specimen.field && specimen.paleVeins == true);
    EXPECT_TRUE(specimen.leftOut.size() == 1 && specimen.ranks.at(0).rank == 2);
    EXPECT_EQ(serialiseLeaf(file), loadBytes(dataFolder / "version-4-study.leaf"));
}

TEST(Goal, IsKeptByEachFormatThatHoldsTheQuestion) {
    for (const Goal& goal :
         {Goal{GoalKind::DirectPaths, 3}, Goal{GoalKind::LeastTransport, 0.35}, Goal{GoalKind::SmallAreoles, 900}})
        for (const Format& format : formats()) {
            LeafFile file = readLeaf(dataFolder / "version-2.leaf");
            setGoal(file.problem, goal);
            file.result = withVein(file.problem, {}, file.result->vein);
            if (!format.canWrite())
                continue;
            const LeafFile back = parseLeaf(serialiseLeaf(file, format), "x" + std::string(format.extensions.front()));
            if ((format.held(file) & holds::question) != 0) {
                EXPECT_EQ(goalOf(back.problem), goal) << format.key;
                EXPECT_EQ(back.result->transportCost, file.result->transportCost) << format.key;
            } else {
                EXPECT_TRUE(mentions(lossesIn(format, file).at(0), "the goal"));
            }
        }
}

TEST(LeafFormat, NamesEachFault) {
    const std::string good = loadBytes(dataFolder / "version-1.leaf");
    const auto after = [&](const char* from, const char* to) { return read("x.leaf", replaced(good, from, to)); };
    EXPECT_TRUE(mentions(after("\"version\": 1", "\"version\": 99"), "line 3: a newer Midrib saved this leaf"));
    EXPECT_TRUE(mentions(read("x", R"({"cells": [7], "format": "midrib-leaf", "version": 99})"), "a newer Midrib"));
    EXPECT_TRUE(mentions(read("x", R"({"nodes": [], "links": [{"source": 1}]})"), "not a Midrib leaf"));
    EXPECT_TRUE(mentions(after("\"k\": 1", "\"k\": 0"), "line 8: \"k\" must be from 1"));
    EXPECT_TRUE(mentions(after("\"square\"", "\"cubic\""), "line 4: \"cubic\" is no known lattice"));
    EXPECT_TRUE(mentions(after("\"middle\", \"tip\"", "\"middle\", \"top\""), "line 21: there is no cell with the id"));
    EXPECT_TRUE(mentions(after("\"x\": 1,", "\"x\": \"1\","), "line 17: \"x\" must be a number"));
    EXPECT_TRUE(mentions(after("\"k\": 1,", "\"k\": 1"), "line 9: the JSON is damaged"));
    EXPECT_TRUE(mentions(read("x.leaf", good.substr(0, 400)), "cut short"));
    EXPECT_TRUE(mentions(read("x", "{\"a\":" + std::string(201, '[')), "limit of 200 levels"));
}

TEST(SavedResult, IsNotBelievedBlindly) {
    const std::string good = loadBytes(dataFolder / "version-1.leaf");
    const std::string noVein = replaced(good, R"("vein": ["stalk", "middle"])", R"("vein": ["stalk"])");
    EXPECT_FALSE(parseLeaf(noVein, "x").result);
    EXPECT_TRUE(mentions(notesOn("x", noVein), "The saved vein is not valid"));
    EXPECT_EQ(parseLeaf(noVein, "x", {.verifyResult = false}).result->vein.size(), 1U);

    for (const auto& [from, to] : {std::pair{R"(["stalk", "middle"],)", R"(["stalk", "middle"], ["stalk", "tip"],)"},
                                   {"\"vein\": [", "\"vein\": [\"tip\", "},
                                   {"\"k\": 1", "\"k\": 2"},
                                   {"\"lower_bound\": 2", "\"lower_bound\": 3"},
                                   {"\"checksum\"", "\"ignored\""}}) {
        std::string edited = good;
        edited.replace(edited.find(from), std::string(from).size(), to);
        const LeafFile file = parseLeaf(edited, "x");
        ASSERT_TRUE(file.result) << to;
        EXPECT_EQ(file.result->status, Status::Feasible) << to;
        EXPECT_EQ(file.result->lowerBound, 0) << to;
        EXPECT_TRUE(mentions(notesOn("x", edited), "does not count as proven"));
    }
}

TEST(Networkx, ReadsOurSolutionsAndWritesThemBack) {
    const Scratch scratch;
    std::vector<LeafFile> files{withOutlines()};
    for (std::uint64_t seed = 0; seed < 12; ++seed)
        files.push_back(awkwardFile(seed));
    for (std::size_t at = 0; at < files.size(); ++at)
        for (const char* extension : {".leaf", ".graphml", ".gml", ".csv"})
            writeLeaf(scratch / (std::to_string(at) + extension), files[at]);
    const std::string command =
        "/usr/bin/python3 '" MIDRIB_SOURCE_DIR "/tests/core/io/networkx_peer.py' '" + (scratch / "").string() + "'";
    ASSERT_EQ(std::system(command.c_str()), 0);

    for (std::size_t at = 0; at < files.size(); ++at)
        for (const char* extension : {".back.graphml", ".back.gml"}) {
            const LeafFile back = readLeaf(scratch / (std::to_string(at) + extension));
            EXPECT_EQ(graphOf(back.problem.leaf), graphOf(files[at].problem.leaf));
            expectSameQuestion(back.problem, files[at].problem);
            EXPECT_TRUE(back.result == files[at].result) << at << extension;
        }
    for (const char* name : {"grid.graphml", "grid.gml", "grid.edgelist"}) {
        const Leaf grid = readLeaf(scratch / name).problem.leaf;
        EXPECT_EQ(grid.lattice, Lattice::Square4) << name;
        EXPECT_EQ(grid.links.size(), 17U) << name;
    }
    for (const char* name : {"triangles.gml", "triangles.graphml"})
        EXPECT_EQ(readLeaf(scratch / name).problem.leaf.lattice, Lattice::HexRows) << name;
}

TEST(Writing, SaysWhatTheFormatLeavesOut) {
    const Scratch scratch;
    const LeafFile file{.problem = {.leaf = gridLeaf(Lattice::Square4, 2, 2), .root = 0}};
    EXPECT_EQ(writeLeaf(scratch / "a.GML", file), std::vector<std::string>());
    EXPECT_EQ(writeLeaf(scratch / "a.csv", file).at(0), "The .csv file leaves out the positions and the root.");
    EXPECT_TRUE(mentions(writeLeaf(scratch / "a.gr", file).at(0), "the ids"));
}

TEST(Writing, RefusesWhatCouldNotBeReadAgain) {
    const Scratch scratch;
    const auto refuses = [&](const char* name, const Leaf& leaf) {
        EXPECT_THROW(writeLeaf(scratch / name, {.problem = {.leaf = leaf}}), FileError) << graphOf({.ids = leaf.ids});
    };
    refuses("a.doc", {.ids = {"a"}});
    refuses("a.ply", {.ids = {"a"}});
    refuses("a.graphml", {.ids = {"\x01"}});
    refuses("a.leaf", {.ids = {"\xFF"}});
    refuses("a.leaf", {.ids = {"a", "a"}});
    refuses("a.leaf", {.ids = {"a"}, .links = {{0, 1}}});
    refuses("a.leaf", {.ids = {"a"}, .positions = {{0, NAN}}});
    EXPECT_TRUE(fs::is_empty(scratch / ""));
}

TEST(Csv, FormulasStayText) {
    EXPECT_EQ(csvRow(std::vector<std::string>{"=1+1", "-1.5", "@a", " +b", "a,\"b\"", "-1+1"}),
              "'=1+1,-1.5,'@a,\"' +b\",\"a,\"\"b\"\"\",'-1+1\n");
    EXPECT_EQ(withoutFormulaGuard("'=1+1"), "=1+1");
    EXPECT_EQ(withoutFormulaGuard("'tis"), "'tis");
}

} // namespace
} // namespace midrib::test
