// The TPS files of tpsDig and other programs for morphometrics. Lines such as LM=5 or POINTS=200 count the points that
// follow. y grows upwards.
#include "io/formats/shapes/sketch.hpp"
#include "io/text/text.hpp"

namespace midrib {
namespace {

std::vector<Point> takeTpsPoints(Source& source, std::string_view& rest, std::string_view count) {
    const auto wanted = parseInteger(count);
    if (!(wanted >= 0))
        source.fail("expected a number of points, but found " + inQuotes(count));
    std::vector<Point> points;
    int missing = 0;
    while (std::ssize(points) + missing < *wanted) {
        source.moveTo(rest);
        if (rest.empty())
            source.fail("the file is cut short");
        const std::string_view line = trimmed(takeLine(rest));
        std::string_view words = line;
        const auto x = parseLocalNumber(takeWord(words));
        const auto y = parseLocalNumber(takeWord(words));
        if (x == -1 && y == -1 && words.empty())
            ++missing;
        else if (x && y && words.empty())
            points.push_back({*x, -*y});
        else if (!line.empty())
            source.fail("expected the x and y of a point, but found " + inQuotes(line));
    }
    if (missing > 0)
        source.warn("Left out " + counted(missing, "point") + " that -1 -1 marks as missing.");
    return points;
}

} // namespace

bool looksLikeTps(std::string_view start) {
    start = trimmed(start);
    const std::string_view line = takeLine(start);
    const std::size_t equals = line.find('=');
    return equals != std::string_view::npos && isAnyOf(trimmed(line.substr(0, equals)), {"lm", "lm3"});
}

Sketch readTps(Source& source) {
    Sketch sketch;
    std::vector<Point> landmarks;
    int specimens = 0;
    for (std::string_view rest = source.text(); !rest.empty();) {
        source.moveTo(rest);
        const std::string_view line = trimmed(takeLine(rest));
        const std::size_t equals = line.find('=');
        const std::string key = lowered(trimmed(line.substr(0, equals)));
        specimens += key == "lm" ? 1 : 0;
        if (line.empty() || specimens > 1)
            continue;
        if (equals == std::string_view::npos)
            source.fail("expected a line such as POINTS=200, but found " + inQuotes(line));
        const std::string_view value = trimmed(line.substr(equals + 1));
        if (key == "lm") {
            landmarks = takeTpsPoints(source, rest, value);
        } else if (key == "points") {
            const std::vector<Point> points = takeTpsPoints(source, rest, value);
            sketch.strokes.push_back(
                {.points = points, .closed = endsNearItsStart(points), .shape = sketch.nextShape(), .guessed = true});
        } else if (key == "scale") {
            source.note("The file's scale of " + inQuotes(value) + " to a pixel names no unit, and was not applied.");
        } else if (isAnyOf(key, {"lm3", "chain", "radii"})) {
            source.fail("Midrib reads only points with an x and a y from a TPS file");
        }
    }
    if (specimens > 1)
        source.warn("The file holds " + counted(specimens, "specimen") + ", and only the first was read.");
    if (!sketch.strokes.empty()) {
        if (!landmarks.empty())
            source.note("Took the curves, and left out " + counted(std::ssize(landmarks), "landmark") + ".");
        return sketch;
    }
    source.warn("The file has no curve, so its landmarks were joined in their order.");
    return {{{.points = landmarks, .closed = endsNearItsStart(landmarks), .guessed = true}}};
}

} // namespace midrib
