// ImageJ's selections: a .roi file, or the RoiSet.zip of its ROI Manager.
#include "geometry/polygon.hpp"
#include "io/formats/shapes/sketch.hpp"
#include "io/formats/shapes/zip.hpp"
#include "io/text/text.hpp"

#include <bit>

namespace midrib {
namespace {

constexpr std::string_view roiMark("Iout\0", 5);
constexpr std::size_t largestRoiSet = 1 << 27; ///< bytes, unpacked: some 100,000 cell outlines

/// The natural cubic spline that ImageJ fits. Its parameter grows by the square root of each chord.
std::vector<Point> splineThrough(const std::vector<Point>& knots, bool closed) {
    constexpr int stepsPerChord = 16;
    constexpr double shortestSpan = 0.001;
    // A closed curve runs on at both ends, by so many knots that the ends no longer bend it.
    const std::size_t margin = closed ? 8 : 0;
    std::vector<Point> at;
    for (std::size_t knot = 0; knot < knots.size() + (closed ? 1 : 0) + 2 * margin; ++knot)
        at.push_back(knots[(knot + margin * (knots.size() - 1)) % knots.size()]);
    const std::size_t last = at.size() - 1;
    std::vector<double> span(last);
    for (std::size_t i = 0; i < last; ++i)
        span[i] = std::max(shortestSpan, std::sqrt(length(at[i + 1] - at[i])));

    // The second derivatives solve a tridiagonal system.
    std::vector<Point> bend(at.size());
    std::vector<double> carried(at.size());
    for (std::size_t i = 1; i < last; ++i) {
        const Point turn = (at[i + 1] - at[i]) * (6 / span[i]) - (at[i] - at[i - 1]) * (6 / span[i - 1]);
        const double pivot = 2 * (span[i - 1] + span[i]) - span[i - 1] * carried[i - 1];
        carried[i] = span[i] / pivot;
        bend[i] = (turn - bend[i - 1] * span[i - 1]) * (1 / pivot);
    }
    for (std::size_t i = last - 1; i > 0; --i)
        bend[i] = bend[i] - bend[i + 1] * carried[i];

    std::vector<Point> curve;
    for (std::size_t i = margin; i < last - margin; ++i)
        for (int step = 0; step < stepsPerChord; ++step) {
            const double b = 1.0 * step / stepsPerChord;
            const double a = 1 - b;
            curve.push_back(between(at[i], at[i + 1], b) +
                            (bend[i] * (a * a * a - a) + bend[i + 1] * (b * b * b - b)) * (span[i] * span[i] / 6));
        }
    curve.push_back(at[last - margin]);
    return curve;
}

/// By de Casteljau's algorithm.
Point onBezier(Polygon controls, double share) {
    for (; controls.size() > 1; controls.pop_back())
        for (std::size_t at = 0; at + 1 < controls.size(); ++at)
            controls[at] = between(controls[at], controls[at + 1], share);
    return controls.front();
}

/// The format has big-endian numbers at fixed places.
class RoiReader {
public:
    RoiReader(const Source& source, std::string_view bytes) : source_(source), bytes_(bytes) {}

    [[nodiscard]] std::vector<Stroke> strokes() const {
        enum Type { polygon, rectangle, oval, straight, freeLine, polyline, freehand = 7, wand, angle, multipoint };
        constexpr int ovalCorners = 72;
        const auto type = static_cast<int>(whole(6, 1));
        if (whole(36, 4) > 0)
            return composite(whole(36, 4));
        if (type == straight)
            return {{{{real(18), real(22)}, {real(26), real(30)}}}};
        if (type == rectangle || type == oval) {
            const bool fine = has(subpixel, 223);
            const Point low = fine ? Point{real(18), real(22)} : corner(8);
            const Point size = fine ? Point{real(26), real(30)} : corner(12) - low;
            Polygon corners =
                type == oval ? regularPolygon({0.5, 0.5}, 0.5, ovalCorners) : Polygon{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
            if (const double arc = whole(54, 2); type == rectangle && arc > 0) {
                const Point rounded{std::min(arc / size.x, 1.0), std::min(arc / size.y, 1.0)};
                corners.clear();
                for (const Point spoke : regularPolygon({}, 0.5, 4 * ovalCorners))
                    corners.push_back({0.5 + spoke.x * rounded.x + std::copysign(0.5 - rounded.x / 2, spoke.x),
                                       0.5 + spoke.y * rounded.y + std::copysign(0.5 - rounded.y / 2, spoke.y)});
            }
            for (Point& at : corners)
                at = low + Point{at.x * size.x, at.y * size.y};
            return {{corners, true}};
        }
        if (type == multipoint) {
            std::vector<Stroke> marks;
            for (const Point point : points())
                marks.push_back({{point}});
            return marks;
        }
        const bool closed = type == polygon || type == freehand || type == wand;
        if (!closed && type != freeLine && type != polyline && type != angle)
            source_.refuse("an ImageJ selection is neither an area nor a line");
        const Polygon knots = points();
        return {{has(splineFit, 218) && knots.size() > 2 ? splineThrough(knots, closed) : knots, closed}};
    }

private:
    enum Option : unsigned { splineFit = 1, subpixel = 128 };
    static constexpr std::size_t body = 64;

    [[nodiscard]] std::uint32_t whole(std::size_t at, std::size_t size) const {
        if (at + size > bytes_.size())
            source_.refuse("an ImageJ selection is cut short");
        std::uint32_t value = 0;
        for (const char byte : bytes_.substr(at, size))
            value = value << 8 | static_cast<unsigned char>(byte);
        return value;
    }
    [[nodiscard]] bool has(Option option, unsigned sinceVersion) const {
        return whole(4, 2) >= sinceVersion && (whole(50, 2) & option) != 0;
    }
    [[nodiscard]] double real(std::size_t at) const { return std::bit_cast<float>(whole(at, 4)); }
    // ImageJ keeps the last 5,000 values of 16 bits for places left of the picture or above it.
    [[nodiscard]] double coordinate(std::size_t at) const {
        return whole(at, 2) > 60'535 ? whole(at, 2) - 65'536.0 : whole(at, 2);
    }
    [[nodiscard]] Point corner(std::size_t at) const { return {coordinate(at + 2), coordinate(at)}; }

    [[nodiscard]] Polygon points() const {
        const std::size_t count = whole(16, 2) != 0 ? whole(16, 2) : whole(18, 4);
        const bool fine = has(subpixel, 222);
        Polygon points;
        for (std::size_t at = 0; at < count; ++at)
            points.push_back(fine ? Point{real(body + 4 * (count + at)), real(body + 4 * (2 * count + at))}
                                  : corner(8) + Point{coordinate(body + 2 * at), coordinate(body + 2 * (count + at))});
        return points;
    }

    // Each piece of a path is its kind, and its points: move, line, quadratic, cubic or close.
    [[nodiscard]] std::vector<Stroke> composite(std::size_t numbers) const {
        constexpr int stepsPerCurve = 24;
        std::vector<Stroke> rings;
        for (std::size_t at = 0; at < numbers;) {
            const double kind = real(body + 4 * at++);
            if (kind == 0 || rings.empty())
                rings.push_back({.closed = true});
            Polygon& points = rings.back().points;
            Polygon controls{points.empty() ? Point() : points.back()};
            for (int count = kind == 2 ? 2 : kind == 3 ? 3 : kind == 4 ? 0 : 1; count > 0; --count, at += 2)
                controls.push_back({real(body + 4 * at), real(body + 4 * at + 4)});
            const int steps = controls.size() > 2 ? stepsPerCurve : static_cast<int>(controls.size()) - 1;
            for (int step = 1; step <= steps; ++step)
                points.push_back(step == steps ? controls.back() : onBezier(controls, 1.0 * step / steps));
        }
        return rings;
    }

    const Source& source_;
    std::string_view bytes_;
};

void addSelection(Sketch& sketch, const Source& source, std::string_view bytes, const std::string& name) {
    for (const int shape = sketch.nextShape(); Stroke & stroke : RoiReader(source, bytes).strokes()) {
        stroke.shape = shape;
        stroke.name = name;
        sketch.strokes.push_back(std::move(stroke));
    }
}

} // namespace

bool looksLikeImageJ(std::string_view bytes) {
    constexpr std::size_t firstNames = 4096;
    return bytes.starts_with(roiMark) ||
           (bytes.starts_with("PK\3\4") && bytes.substr(0, firstNames).find(".roi") != std::string_view::npos);
}

Sketch readImageJ(Source& source) {
    Sketch sketch;
    if (source.text().starts_with(roiMark)) {
        addSelection(sketch, source, source.text(), "");
        return sketch;
    }
    int others = 0;
    for (const auto& [name, bytes] : unzip(source, largestRoiSet))
        if (bytes.starts_with(roiMark))
            addSelection(sketch, source, bytes, isUtf8(name) ? std::filesystem::path(name).stem().string() : "");
        else if (!bytes.empty() && !name.starts_with("__MACOSX"))
            ++others;
    if (others > 0)
        source.warn("Left out " + counted(others, "file") + " in the archive with no ImageJ selection.");
    return sketch;
}

} // namespace midrib
