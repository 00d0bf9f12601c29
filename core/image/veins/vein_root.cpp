#include "image/veins/vein_root.hpp"

#include "image/veins/tuning.hpp"

namespace midrib {
namespace {

constexpr int pieceSteps = 4; // of a path, over which its direction is taken

struct Piece {
    Point place;
    Point along;
    double weight = 0;
    double bulk = 0;
};

std::vector<Piece> piecesOf(const VeinTree& tree, const BladePicture& blade) {
    std::vector<Piece> pieces;
    for (std::size_t at = 1; at < tree.size(); at += 2) {
        int earlier = tree[at].parent;
        for (int step = 1; step < pieceSteps && earlier > 0; ++step)
            earlier = tree[earlier].parent;
        const Point along = unitVector(tree[at].place - tree[earlier].place);
        pieces.push_back(
            {tree[at].place, along, tree[at].length * tree[at].strength, bulkAt(blade, {tree[at].place, along})});
    }
    return pieces;
}

double scoreOf(Point source, std::span<const Piece> pieces, double side) {
    struct Mean {
        double sum = 0;
        double weights = std::numeric_limits<double>::min();

        void add(double value, double weight) {
            sum += value * weight;
            weights += weight;
        }
        [[nodiscard]] double value() const { return sum / weights; }
    };
    Mean pointing;
    Mean away;
    Mean thickAway;
    for (const Piece& piece : pieces) {
        const Point ray = piece.place - source;
        const double distance = length(ray) + 1;
        const double cosine = dot(ray, piece.along) / distance;
        pointing.add(cosine * cosine * cosine * cosine, piece.weight);
        away.add(distance, piece.weight);
        thickAway.add(distance, piece.weight * piece.bulk * piece.bulk);
    }
    return pointing.value() + veins::taperWeight * (away.value() - thickAway.value()) / side;
}

/// The median over a part of the line, given as shares of its points.
double bulkOver(std::span<const Point> line, double from, double to, const BladePicture& blade) {
    std::vector<double> bulks;
    const auto steps = static_cast<double>(line.size() - pieceSteps);
    for (auto at = static_cast<std::size_t>(from * steps); at < static_cast<std::size_t>(to * steps); ++at)
        bulks.push_back(bulkAt(blade, {line[at + pieceSteps / 2], unitVector(line[at + pieceSteps] - line[at])}));
    return median(std::move(bulks));
}

} // namespace

VeinOrigin sourceOf(const VeinTree& tree, const BladePicture& blade) {
    const std::vector<Piece> pieces = piecesOf(tree, blade);
    if (pieces.empty())
        return {tree.front().place};
    std::vector<double> scores;
    for (const Piece& piece : pieces)
        scores.push_back(scoreOf(piece.place, pieces, blade.side));
    const auto best = std::ranges::max_element(scores);
    VeinOrigin source{pieces[best - scores.begin()].place};
    double furthest = 0;
    for (const Piece& piece : pieces) {
        source.ahead =
            source.ahead + unitVector(piece.place - source.place) * (1.0 / static_cast<double>(pieces.size()));
        furthest = std::max(furthest, length(piece.place - source.place));
    }
    double rival = 0;
    for (std::size_t at = 0; at < pieces.size(); ++at)
        if (length(pieces[at].place - source.place) >= veins::farSide * furthest)
            rival = std::max(rival, scores[at]);
    // A midrib alone looks the same from both ends.
    source.lead = *best > 0 && linesOf(tree).size() >= veins::leastBranches ? 1 - rival / *best : 0;
    return source;
}

Point footOfTrunk(const Survey& survey, const VeinOrigin& source) {
    const Point back = source.ahead * -1; // short in a palmate leaf, whose basal veins run backwards too
    const double level = survey.levelAt(veins::rootDetail);
    const PathTree& paths = survey.paths;
    std::vector<double> gains(paths.parents.size());
    PixelNumber foot = paths.order.front();
    for (const PixelNumber pixel : std::span(paths.order).subspan(1)) {
        const PixelNumber parent = paths.parents[pixel];
        const Point step = placeOf(survey.field, pixel) - placeOf(survey.field, parent);
        const double clearness = std::min(1.0, paths.strengths[pixel] / Evidence::unit / level);
        gains[pixel] = gains[parent] + clearness * dot(step, back) - veins::trunkStraightness * length(step);
        foot = gains[pixel] > gains[foot] ? pixel : foot;
    }
    return placeOf(survey.field, foot);
}

std::optional<std::size_t> stalkAmong(std::span<const std::vector<Point>> lines, const BladePicture& blade) {
    struct Ray {
        std::size_t line;
        double inner;
        double outer;
    };
    std::vector<Ray> rays;
    for (std::size_t at = 0; at < lines.size(); ++at)
        if (const std::vector<Point>& line = lines[at];
            line.size() > pieceSteps && length(line.front() - lines.front().front()) < veins::samePlace * blade.side &&
            length(line.back() - line.front()) > veins::shortestStalk * blade.side)
            rays.push_back({at, bulkOver(line, 0.1, 0.5, blade), bulkOver(line, 0.5, 0.9, blade)});
    if (rays.size() < 2)
        return std::nullopt;
    std::ranges::sort(rays, std::greater(), &Ray::outer);
    const double veinStart = std::ranges::max(std::span(rays).subspan(1), {}, &Ray::inner).inner;
    const Point centre = centroid(blade.hull);
    const std::vector<Point>& line = lines[rays.front().line];
    // A thick midrib passes the middle of the blade.
    const bool midrib = length(line[nearestTo(line, centre)] - centre) < veins::samePlace * blade.side;
    const bool stalk = std::min(rays.front().inner, rays.front().outer) > veins::stalkBulk * veinStart &&
                       rays.front().outer > veins::stalkEvenness * rays.front().inner;
    return stalk && !midrib ? std::optional(rays.front().line) : std::nullopt;
}

} // namespace midrib
