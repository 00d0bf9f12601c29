// Files as other programs and people write them.
#include "helpers.hpp"
#include "io/limits.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "support/oracle.hpp"

#include <algorithm>

namespace midrib::test {
namespace {

using namespace std::string_literals;

struct Case {
    std::string text;
    std::string expected;
};

void expectReadings(const std::string& name, const std::vector<Case>& cases) {
    for (const Case& one : cases)
        EXPECT_EQ(read(name, one.text), one.expected) << one.text;
}

void expectRefusals(const std::string& name, const std::vector<Case>& cases) {
    for (const Case& one : cases) {
        EXPECT_TRUE(read(name, one.text).starts_with(name)) << one.text;
        EXPECT_TRUE(mentions(read(name, one.text), one.expected)) << one.text.substr(0, 200);
    }
}

std::string repeated(const std::string& text, std::int64_t times) {
    std::string all;
    while (times-- > 0)
        all += text;
    return all;
}

TEST(GraphFiles, YedGroupsAreOpenedAndStandUpright) {
    for (const char* name : {"groups.graphml", "groups.gml"}) {
        const Problem problem = readLeaf(dataFolder / name).problem;
        EXPECT_EQ(graphOf(problem.leaf), "top a&b Rückseite | Rückseite-a&b a&b-top") << name;
        EXPECT_EQ(problem.root, 1);
        EXPECT_EQ(problem.reach, 3);
        EXPECT_EQ(problem.leaf.lattice, Lattice::Square4);
        EXPECT_EQ(problem.leaf.scale, 50);
        EXPECT_EQ(problem.leaf.positions, std::vector<Point>({{0, 0}, {0, -1}, {1, -1}}));
    }
}

TEST(GraphFiles, PositionsInEverySpelling) {
    const auto graphml = [](const std::string& data) {
        return "<graphml><graph><node id='a'>" + data + "</node></graph></graphml>";
    };
    for (const std::string& text :
         {graphml("<data key='X'>1.5</data><data key='Y'> -2 </data>"), graphml("<data key='pos'>(1.5, -2.0)</data>"),
          graphml("<data key='x'>1,5</data><data key='y'>-2e0</data>"), graphml("<data key='pos'>1.5,-2!</data>"),
          "graph [ node [ id 1 pos 1.5 pos -2 ] ]"s, "graph [ node [ id 1 pos \"[1.5 -2.]\" ] ]"s,
          "graph [ node [ id 1 graphics [ center [ x 1.5 y -2 ] ] ] ]"s, "graph[node[id 1 x +1.5 y -2]]"s})
        EXPECT_EQ(parseLeaf(text, "x").problem.leaf.positions, std::vector<Point>({{1.5, -2}})) << text;
}

TEST(GraphFiles, OneNoteSaysThatTheLinksWereMadeSimple) {
    const std::string text = "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] "
                             "edge [ source 2 target 1 ] edge [ source 2 target 2 ] ]";
    EXPECT_EQ(read("x", text), "1 2 | 1-2");
    EXPECT_EQ(notesOn("x", text), "The links were made a simple undirected graph by ignoring their direction, "
                                  "dropping 1 self link and merging 1 repeated link.");
}

TEST(Graphml, Readings) {
    expectReadings(
        "x.graphml",
        {{"<g:graphml xmlns:g='u'><g:graph><g:node id='a'/></g:graph></g:graphml>", "a |"},
         {"<graphml><graph><node id='a'/></graph><graph><node id='b'/></graph></graphml>", "a |"},
         {"<graphml><graph><node id='g'><graph><node id='a'/></graph></node><edge source='g' target='a'/>"
          "</graph></graphml>",
          "a g | a-g"},
         {"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xB3'/></graph></graphml>", "ł |"}});
}

TEST(Graphml, Faults) {
    expectRefusals("x.graphml",
                   {{"", "empty"},
                    {"<graphml><graph>\n<node id='a'/>\n<edge sou", "line 3: the file is cut short"},
                    {"<graphml><graph>\n<node id='a'></edge>\n</graph></graphml>", "line 2: the XML is damaged"},
                    {"<graphml><graph>\n<node/></graph></graphml>", "line 2: <node> has no id"},
                    {"<graphml><graph><node id='a'/>\n<node id='a'/></graph></graphml>", "line 2: there is already"},
                    {"<graphml><graph>\n\n<edge source='a' target='b'/></graph></graphml>", "line 3: there is no cell"},
                    {"<graphml><graph><node id='&#xD800;'/></graph></graphml>", "no valid character"},
                    {"<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"},
                    {"<graphml><graph/></graphml>", "no cells"},
                    {"<html/>", "not GraphML"},
                    {"<?xml version='1.0'?><svg/>", "an SVG drawing"},
                    {"<!DOCTYPE a [<!ENTITY b 'c'>]><graphml/>", "entities"},
                    {"<graphml>" + repeated("<a>", 200), "limit of 200 levels"},
                    {"<graphml><graph>" + repeated("<node/>", maxCells + 1), "limit of 1,000,000 cells"}});
}

TEST(Gml, LabelsAreIdsWhenTheyCanBe) {
    expectReadings("x.gml", {{"graph [ node [ id 0 name \"a\" ] node [ id 1 name \"&#x62;&c\" ] ]", "a b&c |"},
                             {"graph [ node [ id 0 label \"a\" ] node [ id 1 label \"a\" ] ]", "0 1 |"},
                             {"graph [ node [ id 0 label \"a\" ] node [ id 1 ] ]", "0 1 |"},
                             {"GRAPH [ NODE [ LABEL \"a\" ] ]", "a |"}});
}

TEST(Gml, Faults) {
    expectRefusals("x.gml", {{"graph [\nnode [ id 1 ]\nedge [ source 1 target 7 ]\n]", "line 3: there is no cell"},
                             {"graph [\nnode [ id 1", "line 2: the file is cut short"},
                             {"graph [\nnode [ label \"a ]\n]", "line 2: a quote is never closed"},
                             {"graph [ node [ id 1 ]\nedge [ source 1 ] ]", "line 2: this edge has no target"},
                             {"graph [ node [ id ] ]", "has no value"},
                             {"graph [ ] ]", "closes nothing"},
                             {"Creator \"me\"", "no graph"},
                             {"graph [ " + repeated("a [ ", 200), "limit of 200 levels"}});
}

TEST(Asp, Readings) {
    const LeafFile file = readLeaf(dataFolder / "facts.lp");
    EXPECT_EQ(graphOf(file.problem.leaf), "0 1 2 tip Rückseite (1,a) | (1,a)-tip 0-1 1-2 2-Rückseite 2-tip");
    EXPECT_EQ(file.problem.root, 0);
    EXPECT_EQ(file.problem.reach, 1);
    EXPECT_EQ(file.notes, std::vector<std::string>{"Only facts are read. Skipped 1 rule (line 7)."});
    expectReadings("x.lp",
                   {{"arc(1,2..3).", "1 2 3 | 1-2 1-3"},
                    {"edge(-1, 2*(1+2)). node(3..2).", "-1 6 | -1-6"},
                    {"edge(\"a.\\\"b\", c(1)).", "a.\"b c(1) | a.\"b-c(1)"},
                    {"node(1,1..2). edge((1,1),(1,2)).", "(1,1) (1,2) | (1,1)-(1,2)"},
                    {"node(1,1..2). edge(1,1,1,2).", "(1,1) (1,2) | (1,1)-(1,2)"},
                    {"node(1,big). node(2,small). edge(1,2,9).", "1 2 | 1-2"},
                    {"{ edge(1,3) }. :~ a. [1@1] -edge(1,4). size(2). edge(1,2).", "1 2 | 1-2"},
                    {"#script (python)\nprint('\"')\n#end.\n%* a %* b *% edge(1,3). *% edge(1,2).", "1 2 | 1-2"}});
}

TEST(Asp, Faults) {
    expectRefusals("x.lp", {{"\\ made by a solver\nMinimize\n obj: x\nSubject To\n c: x >= 1\nEnd", "CPLEX"},
                            {"node(1).\nedge(1,2)\nedge(2,3).", "line 3: expected \".\""},
                            {"size(2)\nedge(2,3).", "line 2: expected \".\""},
                            {"node(1).\nedge(1,", "line 2: the file is cut short"},
                            {"edge(A,b).", "variable"},
                            {"node(1..n).", "no #const"},
                            {"node(1/0).", "zero"},
                            {"node(1).\nroot(2).", "line 2: there is no cell"},
                            {"node(1). %* open", "never closed"},
                            {"node(1..2000000000).", "limit of 1,000,000 cells"},
                            {"node((1..2000,1..2000)).", "limit of 1,000,000 cells"},
                            {"edge(1..5000,1..5000).", "limit of 20,000,000 links"},
                            {"#const a=b. #const b=a. node(a).", "limit of 200 levels"}});
}

TEST(LinkList, TheSameLeafInEveryDress) {
    for (const char* text : {"1 2\n2 3",
                             "1,2\n2,3\n",
                             " 1 , 2 \n\n,,\n 2 , 3 \n",
                             "1\t2\n2   3\n",
                             "1|2\n2|3",
                             "\"1\";\"2\"\n\"2\";\"3\"",
                             "1;2;0,5\n2;3;1,5",
                             "1 2 0,5\n2 3 1,5",
                             "1 2 {'a': 1, 'b': 2}\n2 3 {}",
                             "# made by hand, today\n1 2 # the stalk\n% more\n2 3",
                             "SOURCE,Target\n1,2\n2,3",
                             "weight,to,from\n9,2,1\n9,3,2",
                             ",node1,node2\n0,1,2\n1,2,3",
                             "Label,Neighbor,Wall\n1,2,7\n2,3,7",
                             "Zelle;Nachbar\n1;2\n2;3",
                             "Leaf 3, seen from above\n\nsource target\n1 2\n2 3",
                             "Links from cell to cell\n1 2\n2 3",
                             "My leaf;;\n;;\n1;2;\n2;3;",
                             "source,target\n1,2.0\n2,3.0",
                             "sep=;\n1;2\n2;3",
                             "3 2\n1 2\n2 3",
                             "3\n1 2\n2 3",
                             "A leaf\n3 2\n1 2\n2 3",
                             "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2"})
        EXPECT_EQ(read("x.txt", text), "1 2 3 | 1-2 2-3") << text;
}

TEST(LinkList, Readings) {
    expectReadings("x.csv",
                   {{"a,b\nb,c", "a b c | a-b b-c"},
                    {"a b\nc d\nd e", "a b c d e | a-b c-d d-e"},
                    {"c1,c2\nc3,c4\nc4,c5", "c1 c2 c3 c4 c5 | c1-c2 c3-c4 c4-c5"},
                    {"Origine,Arrivée\ntige,bout\nbout,bord", "tige bout bord | bord-bout bout-tige"},
                    {"node1 node2\na b", "a b | a-b"},
                    {"u,v\na,b", "a b | a-b"},
                    {"node1,node2\nnode3,node4", "node1 node2 node3 node4 | node1-node2 node3-node4"},

                    {"Leaf\nfrom above\nMay\n1;2\n2;3", "1 2 3 | 1-2 2-3"},
                    {"stalk 1\n1 2\n2 3", "stalk 1 2 3 | 1-2 1-stalk 2-3"},
                    {"a source\nsource target\ntarget b", "a source target b | a-source b-target source-target"},
                    {"#1,#2\n#2,#3", "#1 #2 #3 | #1-#2 #2-#3"},
                    {"left lobe,tip\ntip,right lobe", "left lobe tip right lobe | left lobe-tip right lobe-tip"},
                    {"source,target\na,b\nc,", "a b c | a-b"},
                    {"4 2\n0 1\n1 2", "0 1 2 3 | 0-1 1-2"},
                    {"3 2\na b\nb c", "a b c | a-b b-c"},
                    {"1 2\n2 3\n3 1", "1 2 3 | 1-2 1-3 2-3"},
                    {"3 0", "1 2 3 |"}});
}

TEST(LinkList, SaysWhichReadingItTook) {
    EXPECT_EQ(notesOn("x", "3 2\n1 2\n2 3"), "Took line 1 as the number of cells and of links.");
    EXPECT_TRUE(mentions(notesOn("x", "3 1\n1 2\n2 3\n1 3"), "Took line 1 as a link, not as the number"));
    EXPECT_TRUE(mentions(notesOn("x", "a,b\n1,2"), "above line 2 as a title or a header"));
    EXPECT_TRUE(mentions(notesOn("x", "1 2 5\n2 3 5"), "first two columns"));
    EXPECT_TRUE(mentions(notesOn("x", "from,to\ntip,a\na,Tip"), "\"tip\" and \"Tip\" are spelled differently"));
    EXPECT_EQ(notesOn("x", "source,target\n1,2"), "");
}

TEST(LinkList, Faults) {
    expectRefusals("x.csv", {{"source,target\n1,2\n3\n", "line 3: expected the two cells of a link"},
                             {"source,target\n1,2\n,3\n", "line 3: expected the two cells of a link"},
                             {"source,target\n1,\"2\n3,4\n", "line 2: a quote is never closed"},
                             {"5 9\n1 2\n2 3\n3 4", "line 1: this line counts 9 links, but the file has 3"},
                             {"2000000000 1\n1 2", "limit of 1,000,000 cells"},
                             {"source,target\n", "no cells"},
                             {"0,1,1\n1,0,0\n1,0,0", "adjacency matrix"},
                             {"Label,Center_X,Center_Y\n1,2,3", "table of cell centres"},
                             {"graph G {\na -- b\n}", "Graphviz"},
                             {"Dear all\nthis is a letter\nand not a list of links\nat all\nas you see", "no list"},
                             {"hello", "no format that Midrib reads"},
                             {"\x89PNG\r\n", "a picture"},
                             {"PK\x03\x04", "save the sheet as CSV"},
                             {"1,2\n2,\0x"s, "line 2: a zero byte"}});
}

TEST(LinkList, IsTakenOnlyWhereAllOfItFits) {
    expectRefusals("x.txt", {{"0.0 1.0 1.0\n1.0 0.0 0.0\n1.0 0.0 0.0", "adjacency matrix"},
                             {",a,b,c\na,0,2.5,1\nb,2.5,0,0\nc,1,0,0", "adjacency matrix"},
                             {"0 0 1 1 2\n0 0 1 2 2\n3 3 3 2 2", "a matrix or a table of measurements"},
                             {"Area,Mean,Max\n1.5,2.5,3\n4.5,5.5,6", "table of measurements"},
                             {"a,b,c,d\nb,e,f\nc,g", "NAME.adjlist"},
                             {"cell 1 cell 2\ncell 2 cell 3", "names seem to hold spaces"},
                             {"source target\ncell 1 cell 2", "names seem to hold spaces"},
                             {"#N/A 1\n1 2", "line 1: \"#N/A\" is a spreadsheet's error"},
                             {"\0\0\0\x1c"s + "ftypheic", "HEIC"}});
    expectReadings("x.txt", {{"source cell\ttarget cell\ncell 1\tcell 2", "cell 1 cell 2 | cell 1-cell 2"},
                             {",0,1\n0,a,b\n1,b,c", "a b c | a-b b-c"},
                             {"\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7", "5 6 7 | 5-6 6-7"},
                             {"0,1\na,b\nb,c", "a b c | a-b b-c"},
                             {"1 2 1\n2 3 1\n3 1 1", "1 2 3 | 1-2 1-3 2-3"}});
    EXPECT_TRUE(mentions(parseLeaf("1 2 3\n2 4\n", "x").warnings.at(0), "ignored the rest"));
    EXPECT_TRUE(mentions(notesOn("x", "from,to,weight\n1,2,3"), "left out \"weight\""));
    EXPECT_TRUE(mentions(notesOn("x", "graph [ node [ id 1 weight 2 ] ]"), "weights are not used"));
}

TEST(AdjacencyList, IsToldByItsLinesOrItsName) {
    for (const char* text : {"a b d\nb c\nc d\nd", "a,b,d\nb,a,c\nc,b,d\nd,a,c", "a: b d\nb: c\nc: d\nd:"})
        EXPECT_EQ(read("x.txt", text), "a b c d | a-b a-d b-c c-d") << text;
    EXPECT_EQ(read("x.adjlist", "1 2 3\n2 3 4"), "1 2 3 4 | 1-2 1-3 2-3 2-4");
}

TEST(Graph6, ReadsTheExampleOfItsDefinition) {
    expectReadings("x.g6", {{"DQc\n", "0 1 2 3 4 | 0-2 0-4 1-3 3-4"}, {">>graph6<<A_\nA?\n", "0 1 | 0-1"}});
    EXPECT_EQ(parseLeaf("~??~" + repeated("~", 326), "x").problem.leaf.links.size(), 63U * 62 / 2);
    expectRefusals("x.g6", {{"DQ", "too short"}, {":Fa@x^", "sparse6"}, {"~~~~~~~~", "limit of 1,000,000 cells"}});
}

TEST(CellTable, ReadsBackAsALeaf) {
    const std::string text = loadBytes(dataFolder / "solution.csv");
    const LeafFile file = parseLeaf(text, "x");
    EXPECT_EQ(graphOf(file.problem.leaf), "stalk middle tip Rückseite | Rückseite-middle middle-stalk middle-tip");
    EXPECT_EQ(file.result.value().vein, std::vector<Cell>({0, 1}));
    EXPECT_EQ(notesOn("x", text), "");
    EXPECT_TRUE(mentions(notesOn("x", replaced(text, "|tip", "")), "1 link that only one of the two cells"));
    EXPECT_TRUE(mentions(read("x", replaced(text, "|tip", "|top")), "line 3: there is no cell"));
}

TEST(Dimacs, ReadingsAndFaults) {
    expectReadings("x", {{"c hello\np ds 3 1\n1 2", "1 2 3 | 1-2"},
                         {"p edge 2 2\nn 1 5\ne 1 2\ne 2 1", "1 2 | 1-2"},
                         {"p sp 2 1\na 2 1 7", "1 2 | 1-2"}});
    expectRefusals("x.gr", {{"p ds 2 1\n1 3", "line 2: there is no cell 3"},
                            {"p ds 2 1\n1 x", "line 2: expected the number of a cell"},
                            {"p ds 4 3\n1 2", "cut short"},
                            {"1 2", "line 1: a link comes before"},
                            {"p cnf 2 1\n1 2 0", "not a graph"},
                            {"p ds 1000001 0", "limit of 1,000,000 cells"},
                            {"p ds 5 20000001", "limit of 20,000,000 links"}});
}

TEST(Ply, TextAndBinary) {
    const std::string text = loadBytes(dataFolder / "cells.ply");
    EXPECT_EQ(read("x", text), "11 12 17 20 | 11-12 12-17 12-20");
    EXPECT_TRUE(parseLeaf(text, "x").wantsPositions);
    EXPECT_EQ(read("x", replaced(text, "11 12\n12 17\n12 20", "0 1\n1 2\n1 3")), read("x", text));

    const std::string header = " 1.0\nelement vertex 2\nproperty short label\nproperty float x\nproperty char y\n"
                               "property list uchar uchar other\nelement edge 1\nproperty uchar source\n"
                               "property uchar target\nend_header\n";
    const std::string little =
        "ply\nformat binary_little_endian" + header + "\r\0\0\0\0\0\0\0\n\0\0\0\xC0?\xFE\1z\r\n"s;
    const std::string big = "ply\nformat binary_big_endian" + header + "\0\r\0\0\0\0\0\0\0\n?\xC0\0\0\xFE\1z\r\n"s;
    for (const std::string& bytes : {little, big}) {
        const LeafFile file = parseLeaf(bytes, "x");
        EXPECT_EQ(graphOf(file.problem.leaf), "13 10 | 10-13");
        EXPECT_EQ(file.problem.leaf.positions, std::vector<Point>({{0, 0}, {1.5, -2}}));
        EXPECT_FALSE(file.wantsPositions);
    }
    expectRefusals("x.ply", {{little.substr(0, little.size() - 1), ", byte "},
                             {replaced(text, "12 20", "12 21"), "line 19: there is no cell with the label 21"},
                             {replaced(text, "12 20\n", ""), "cut short"},
                             {replaced(text, "17 0 0 0", "17 0 0"), "line 15: this line has fewer values"},
                             {replaced(text, "element edge", "element face"), "a mesh"},
                             {replaced(text, "vertex 4", "vertex 1000001"), "line 4: the leaf is past the limit"}});
}

std::string inUnits(std::string_view text, int bytes, bool bigEndian) {
    std::string wide;
    while (!text.empty()) {
        const char32_t letter = *takeUtf8(text);
        for (int at = 0; at < bytes; ++at)
            wide += static_cast<char>(letter >> 8 * (bigEndian ? bytes - 1 - at : at));
    }
    return wide;
}

TEST(Encodings, AllGiveTheSameLeafAsTheCleanFile) {
    for (const auto& entry : std::filesystem::directory_iterator(dataFolder)) {
        const std::string name = entry.path().filename().string();
        if (name == "centres.csv")
            continue;
        const std::string clean = loadBytes(entry.path());
        const LeafFile wanted = parseLeaf(clean, name);
        const std::string marked = "\uFEFF" + replaced(clean, "\n", "\r\n");
        for (const std::string& variant :
             {marked, replaced(clean, "\n", "\r"), replaced(clean, "\n", "\r\r\n"), replaced(clean, "\n", " \n\n"),
              "\n" + clean, clean + "\x1A", inUnits(clean, 1, false), inUnits(marked, 2, false),
              inUnits(marked, 2, true), inUnits(clean, 2, false), inUnits(clean, 2, true), inUnits(marked, 4, false)})
            for (const std::string& called : {name, "unnamed"s}) {
                const LeafFile got = parseLeaf(variant, called);
                EXPECT_TRUE(got.problem == wanted.problem && got.result == wanted.result) << name << "\n" << variant;
            }
    }
    EXPECT_EQ(read("x", "\x80,\x9C"), "€ œ | œ-€");
    EXPECT_EQ(read("x", "ü,1\n\xFC,2"), "ü 1 2 | 1-ü 2-ü");
    EXPECT_TRUE(mentions(notesOn("x", "\x80,\x9C"), "Windows-1252"));
    EXPECT_TRUE(mentions(read("x", inUnits("\uFEFF1,2\n2,", 2, false) + "\0\xD8"s), "line 2: the text is not valid"));
}

TEST(Numbers, AsSpreadsheetsWriteThem) {
    for (const char* text : {"-1234.5", "-1234,5", "-1.234,5", "-1,234.5", "\u22121 234,5", "-1'234.5", "-1,2345E+03"})
        EXPECT_EQ(parseLocalNumber(text), -1234.5) << text;
    for (const char* text : {"", "1,2,3", "1 2", "inf", "nan", "1e999", "1.5x", "+-1"})
        EXPECT_FALSE(parseLocalNumber(text)) << text;
}

TEST(Numbers, IgnoreTheGlobalLocale) {
    struct German : std::numpunct<char> {
        char do_decimal_point() const override { return ','; }
        char do_thousands_sep() const override { return '.'; }
        std::string do_grouping() const override { return "\1"; }
    };
    const LeafFile file = readLeaf(dataFolder / "version-1.leaf");
    for (const char* key : {"leaf", "graphml", "gml", "csv"}) {
        const std::string plain = serialiseLeaf(file, *formatNamed(key));
        const std::locale before = std::locale::global(std::locale(std::locale::classic(), new German));
        EXPECT_EQ(serialiseLeaf(file, *formatNamed(key)), plain);
        EXPECT_EQ(parseLeaf(plain, "x").problem.leaf.scale, 12.5);
        std::locale::global(before);
    }
}

TEST(LongLoads, ReportProgressAndCanBeCancelled) {
    const LeafFile file{.problem = {.leaf = gridLeaf(Lattice::Square4, 170, 170)}};
    for (const Format& format : formats()) {
        if (!format.canWrite())
            continue;
        const std::string bytes = serialiseLeaf(file, format);
        std::vector<double> shares;
        parseLeaf(bytes, "x", {.onProgress = [&](double share) { shares.push_back(share); }});
        EXPECT_GT(std::set(shares.begin(), shares.end()).size(), 3U) << format.key;
        EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end())) << format.key;
        EXPECT_EQ(shares.back(), 1) << format.key;

        std::stop_source stop;
        double last = 0;
        const auto stopAtOnce = [&](double share) {
            last = share;
            stop.request_stop();
        };
        EXPECT_THROW(parseLeaf(bytes, "x", {.onProgress = stopAtOnce, .stop = stop.get_token()}), ReadCancelled);
        EXPECT_LT(last, 0.5) << format.key;
    }
}

TEST(Paths, ThatCannotBeReadAreNamed) {
    EXPECT_THROW(readLeaf(dataFolder / "missing.leaf"), FileError);
    EXPECT_THROW(readLeaf(dataFolder), FileError);
}

TEST(Tables, SkipUnitsAndTotalsWithANote) {
    const std::string links = "source,target,length\n-,-,µm\n1,2,5\n2,3,7\nTotal,,12\nMean:,,6\n\n";
    EXPECT_EQ(read("x.csv", links), "1 2 3 | 1-2 2-3");
    EXPECT_TRUE(mentions(notesOn("x.csv", links), "line 2, which holds units"));
    EXPECT_TRUE(mentions(notesOn("x.csv", links), "line 5, \"Total\""));
    EXPECT_EQ(read("x.txt", "1 2\n2 3\nTotal 2\n"), "1 2 3 | 1-2 2-3");
    EXPECT_EQ(read("x.csv", "id;x;y;neighbours\n;[µm];[µm];\na;0;0;b\nb;1;0;a\nSumme;1;0;\n"), "a b | a-b");
    EXPECT_EQ(read("x.csv", "source,target\nmm,cm\ncm,sum\nsum,mm\n"), "mm cm sum | cm-mm cm-sum mm-sum");
}

} // namespace
} // namespace midrib::test
