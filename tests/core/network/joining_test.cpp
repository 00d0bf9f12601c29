#include "nets.hpp"

#include "network/tracing.hpp"

#include <numbers>

namespace midrib {
namespace {

std::vector<CentreLine> shuffledLines(std::vector<CentreLine> lines, Random& random) {
    for (std::size_t at = 0; at < lines.size(); ++at) {
        std::swap(lines[at], lines[random.below(at + 1)]);
        if (random.below(2) == 0)
            std::ranges::reverse(lines[at].points);
    }
    return lines;
}

std::vector<CentreLine> missedBy(std::vector<CentreLine> lines, double miss, Random& random) {
    for (CentreLine& line : lines)
        for (Point* end : {&line.points.front(), &line.points.back()})
            *end = *end + polar(within(random, 0, miss), within(random, 0, 2 * std::numbers::pi));
    return lines;
}

/// Crooked lines that cross, stop short and run beside each other as they happen to.
std::vector<CentreLine> scribble(Random& random) {
    std::vector<CentreLine> lines(40);
    for (CentreLine& line : lines) {
        line.points = {{within(random, 0, netSize), within(random, 0, netSize)}};
        double heading = within(random, 0, 7);
        for (auto sides = 1 + random.below(6); sides > 0; --sides)
            line.points.push_back(line.points.back() +
                                  polar(within(random, 5, 150), heading += within(random, -0.6, 0.6)));
    }
    return lines;
}

TEST(Joining, TakesAGraphAsItIsHoweverShortItsEdges) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const RandomNet net(random, seed % 2 == 0 ? 3 : 12);
        if (net.counts.pieces == 1) // a loose edge is no part of a graph, and may be meant to reach it
            expectCounts(joinedLines(shuffledLines(net.lines, random), netSize), net.counts);
    }
}

TEST(Joining, FindsTheNetThatAHandMeant) {
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const RandomNet net(random, 60);
        expectCounts(joinedLines(missedBy(net.lines, 1.5, random), netSize), net.counts, 0.01);
    }
}

TEST(Joining, IgnoresOrderAndDirectionAndGivesItsOwnLinesAgain) {
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const std::vector<CentreLine> lines =
            seed % 2 == 0 ? scribble(random) : missedBy(RandomNet(random, 8).lines, 4, random);
        const Network network = joinedLines(lines, netSize);
        EXPECT_EQ(linesOf(joinedLines(shuffledLines(lines, random), netSize)), linesOf(network));
        expectCounts(joinedLines(linesOf(network), netSize), countsOf(network));
    }
}

TEST(Joining, RemovingABranchChangesNothingElsewhere) {
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        Specimen specimen{.size = {netSize, netSize}};
        setTracedLines(specimen, scribble(random));
        for (int cuts = 0; cuts < 5 && specimen.traced(); ++cuts) {
            const Network before = tracedNetwork(specimen);
            const std::vector<Point>& line = before.segments[random.below(before.segments.size())].line;
            const Pruning cut = Pruner(specimen).at(Pixel(between(line[0], line[1])), 1).value();
            setTracedLines(specimen, cut.rest);
            EXPECT_NEAR(totalLength(tracedNetwork(specimen)),
                        totalLength(before) - totalLength(networkByEnds(cut.branch)), 1e-6);
            EXPECT_EQ(countsOf(tracedNetwork(specimen)).areoles, countsOf(crossedLines(cut.rest)).areoles);
        }
    }
}

TEST(Joining, KeepsLinesThatMeetAtASharpAngle) {
    for (const double degrees : {0.3, 1.0, 3.0, 10.0}) {
        std::vector<CentreLine> fan;
        for (int line = 0; line < 4; ++line)
            fan.push_back({{{}, polar(900, line * degrees * std::numbers::pi / 180)}});
        expectCounts(joinedLines(fan, netSize), {3600, 0, 1, 4});
    }
}

TEST(Joining, CountsAVeinThatWasDrawnTwiceOnce) {
    const std::vector<CentreLine> lines{
        {{{0, 0}, {900, 0}}}, {{{1, 1}, {200, -1}, {400, 1.5}, {600, 200}}}, {{{2, -1.5}, {600, -1}, {700, -100}}}};
    expectCounts(joinedLines(lines, netSize), {900 + std::numbers::sqrt2 * 300, 0, 1, 4}, 0.01);
}

TEST(Joining, KeepsCloseParallelVeinsApart) {
    std::vector<CentreLine> lines;
    for (int line = 0; line < 300; ++line)
        lines.push_back({{{0, 3.0 * line}, {900, 3.0 * line}}});
    expectCounts(joinedLines(lines, netSize), {270'000, 0, 300, 600});
}

TEST(Joining, MeasuresALineOfPixelsByItsCourse) {
    for (double degrees = 0; degrees < 90; degrees += 7.5) {
        CentreLine line;
        const Point along = polar(1, degrees * std::numbers::pi / 180);
        for (int step = 0; step <= 300; ++step) {
            const Point place = along * (step / std::max(along.x, along.y));
            line.points.push_back({std::round(place.x), std::round(place.y)});
        }
        EXPECT_NEAR(totalLength(joinedLines({line}, netSize)) / length(line.points.back()), 1, 0.005) << degrees;
    }
}

} // namespace
} // namespace midrib
