#include "drawn_leaf.hpp"

#include "io/formats.hpp"
#include "study/root.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

TEST(Root, GoesToTheStrongestClueAndIsSureWithoutARival) {
    using enum RootClue::Source;
    using enum RootClue::Strength;
    const Pixel here(0, 0);
    const Pixel beside(5, 5);
    const Pixel far(0, 90);
    const std::vector<Point> stalk{{0, -40}, here};
    struct Row {
        std::vector<RootClue> clues;
        RootClue::Source winner;
        bool sure;
        bool endsStalk;
        std::string says;
    };
    const std::vector<Row> rows{
        {{{here, Lowest}}, Lowest, false, false, "a guess: it is the lowest cell"},
        {{{here, Axis}, {far, Notch}}, Notch, false, false, "a guess: it is in the notch"},
        {{{here, Notch}, {far, Veins, Likely}}, Veins, false, false, "seem to start"},
        {{{here, Notch}, {far, Veins, Clear}}, Veins, true, false, "proposed where the veins start"},
        {{{{0, -40}, Stalk, Clear, stalk}}, Stalk, true, true, "proposed at the end of the stalk"},
        {{{{0, -40}, Stalk, Clear, stalk, true}}, Stalk, true, false, "proposed at the end of the stalk"},
        {{{{0, -40}, Stalk, Likely, stalk}}, Stalk, false, false, "the stalk or a tip"},
        {{{{0, -40}, Stalk, Likely, stalk}, {beside, Trunk, Clear}}, Trunk, true, true, "proposed where the trunk"},
        {{{{0, -40}, Stalk, Clear, stalk}, {far, Veins, Likely}}, Stalk, false, true, "may also be at x 0, y 90"},
        {{{{0, -40}, Stalk, Clear, stalk}, {far, Veins, Clear}}, Veins, false, false, "may also be at x 0, y -40"},
        {{{here, Veins, Clear}, {far, Spread, Likely}}, Veins, false, false, "may also be at x 0, y 90"},
        {{{here, Veins, Clear}, {beside, Spread, Clear}}, Spread, true, false, "spread most directly, at x 5, y 5"},
        {{{here, Trunk, Clear}, {far, User, Clear}}, User, true, false, ""}};
    for (Row row : rows)
        for (int turn = 0; turn < 2; ++turn, std::ranges::reverse(row.clues)) {
            SCOPED_TRACE(row.says);
            const RootVerdict verdict = weighRoot(row.clues, 100);
            EXPECT_EQ(std::tuple(verdict.clue.source, verdict.sure, verdict.endsStalk()),
                      std::tuple(row.winner, row.sure, row.endsStalk));
            LeafFile file;
            tellOfRoot(file, verdict, {.rootIsKnown = true});
            tellOfRoot(file, verdict, {});
            EXPECT_EQ(file.notes.size() + file.warnings.size(), row.says.empty() ? 0U : 1U);
            EXPECT_EQ(says(row.sure ? file.notes : file.warnings, row.says), !row.says.empty());
        }
}

using TracedRoot = WithFolder;

TEST_F(TracedRoot, IsFoundFromTheVeinsWhicheverWayTheyWereDrawn) {
    const DrawnLeaf drawn{.degrees = 75};
    std::vector<DrawnLeaf::Line> lines = drawn.veins();
    std::ranges::reverse(lines);
    std::ranges::for_each(lines, std::ranges::reverse);
    const Material tracing{written("lines.txt", textOfLines(lines))};
    const LeafFile fresh = leafOf(drawn.blade(), {.traced = {tracing}});
    const LeafFile saved =
        openLeaf(written("a.leaf", serialiseLeaf(leafOf(drawn.blade()))), {.traced = {tracing}}, noCodec);
    for (const LeafFile* file : {&fresh, &saved}) {
        EXPECT_LT(length(tracedVenation(file->problem)->root().value() - drawn.root()), 3);
        EXPECT_EQ(file->warnings, std::vector<std::string>());
    }
    EXPECT_FALSE(says(leafOf(drawn.blade(), {.traced = {tracing}, .rootIsKnown = true}).notes, "root"));
}

TEST_F(TracedRoot, OfABareMidribIsAGuessUnlessTheLeafHasAStalk) {
    for (const bool stalked : {false, true}) {
        const DrawnLeaf drawn{.degrees = 10, .stalked = stalked};
        const Material tracing{written("midrib.txt", textOfLines({{{drawn.pixel({190, 0}), drawn.root()}}}))};
        const LeafFile file = leafOf(drawn.blade(), {.traced = {tracing}});
        EXPECT_EQ(says(file.warnings, "guess"), !stalked);
        EXPECT_TRUE(!stalked || length(tracedVenation(file.problem)->root().value() - drawn.root()) < 8);
    }
}

} // namespace
} // namespace midrib
