#include "network/tracing.hpp"

#include "network/centre_lines.hpp"
#include "network/joining.hpp"
#include "network/measures.hpp"
#include "network/tuning.hpp"

namespace midrib {
namespace {

/// The side of a square with the blade's area.
double sizeOfTraced(const Specimen& specimen, const std::vector<CentreLine>& lines) {
    const double area =
        specimen.blade.empty() ? specimen.size.x * specimen.size.y : std::abs(signedArea(specimen.blade.front()));
    if (area > 0)
        return std::sqrt(area);
    const Box box = indexOf(lines).box();
    return std::sqrt((box.width() * box.width() + box.height() * box.height()) / 3); // as a usual leaf fills its box
}

} // namespace

std::vector<CentreLine> tracedLinesOf(const Specimen& specimen) {
    std::vector<CentreLine> lines = centreLinesOf(specimen.tracedAreas);
    for (std::size_t at = 0; at < specimen.tracedLines.size(); ++at)
        lines.push_back({specimen.tracedLines[at], specimen.tracedWidths.empty() ? 0 : specimen.tracedWidths[at]});
    return lines;
}

Network tracedNetwork(const Specimen& specimen) {
    std::vector<CentreLine> lines = tracedLinesOf(specimen);
    const double size = sizeOfTraced(specimen, lines);
    return joinedLines(std::move(lines), size);
}

void setTracedLines(Specimen& specimen, std::span<const CentreLine> lines) {
    specimen.tracedAreas.clear();
    specimen.tracedLines.clear();
    specimen.tracedWidths.clear();
    const bool widths = std::ranges::any_of(lines, [](const CentreLine& line) { return line.width > 0; });
    for (const CentreLine& line : lines) {
        specimen.tracedLines.push_back(line.points);
        if (widths)
            specimen.tracedWidths.push_back(line.width);
    }
    if (lines.empty()) {
        specimen.base.reset();
        specimen.draft = false;
        specimen.detail.reset();
        specimen.ranks.clear();
    }
}

void addTracedLine(Specimen& specimen, CentreLine line) {
    if (line.points.empty())
        return;
    std::vector<CentreLine> lines = tracedLinesOf(specimen);
    if (lines.empty() && !specimen.field)
        specimen.base = line.points.front();
    lines.push_back(std::move(line));
    setTracedLines(specimen, lines);
}

Pruner::Pruner(const Specimen& specimen, std::optional<Pixel> root)
    : size_(sizeOfTraced(specimen, tracedLinesOf(specimen))), network_(tracedNetwork(specimen)) {
    if (!network_.segments.empty() && !specimen.field) {
        const Box box = boxAround(network_);
        rootNear(network_, root ? *root : specimen.base.value_or(network_.nodes.front()),
                 network_tuning::rootSlack * std::max(box.width(), box.height()));
        orient(network_);
    }
    index_ = SideIndex(sidesOf(network_));
}

std::optional<Pruning> Pruner::along(std::span<const Point> path, double radius) const {
    radius = std::max(radius, 1.5 * network_tuning::slackOfSize * size_);
    const Box reach = boxAround(path).grown(radius);
    const auto isCut = [&](Point point) {
        return reach.holds(point) && (path.size() > 1 ? distanceToLine(point, path) : length(point - path[0])) < radius;
    };
    Pruning pruning;
    for (const Network::Segment& segment : network_.segments) {
        const std::vector<Point> points =
            reach.meets(boxAround(segment.line)) ? evenlySpaced(segment.line, radius / 8, false) : Polygon();
        if (std::ranges::none_of(points, isCut)) {
            pruning.rest.push_back({segment.line, segment.width});
            continue;
        }
        for (auto first = points.begin(); first != points.end();) {
            const bool cut = isCut(*first);
            const auto last = std::find_if(first, points.end(), [&](Point point) { return isCut(point) != cut; });
            Polygon part(first, last);
            part.front() = first == points.begin() ? segment.line.front() : part.front();
            part.back() = last == points.end() ? segment.line.back() : part.back();
            if (cut || part.size() > 1)
                (cut ? pruning.branch : pruning.rest).push_back({simplified(part, radius / 50), segment.width});
            first = last;
        }
    }
    return pruning.branch.empty() ? std::nullopt : std::optional(std::move(pruning));
}

std::optional<Pruning> Pruner::at(Pixel place, double within) const {
    const SideIndex::Nearest found = index_.nearest(place);
    if (found.side == nullptr || found.distance > within + network_.segments[found.side->line].width / 2)
        return std::nullopt;
    const Network::Segment& cut = network_.segments[found.side->line];
    Unions parts(network_.nodes.size());
    for (const Network::Segment& segment : network_.segments)
        if (&segment != &cut)
            parts.unite(segment.from, segment.to);
    const auto lengthAt = [&](int node) {
        double sum = 0;
        for (const Network::Segment& segment : network_.segments)
            sum += &segment != &cut && parts.find(segment.from) == parts.find(node) ? lineLength(segment.line) : 0;
        return sum;
    };
    const bool loop = parts.find(cut.from) == parts.find(cut.to);
    const int beyond = parts.find(network_.root || lengthAt(cut.to) <= lengthAt(cut.from) ? cut.to : cut.from);
    Pruning pruning;
    for (const Network::Segment& segment : network_.segments) {
        const bool goes = &segment == &cut || (!loop && parts.find(segment.from) == beyond);
        (goes ? pruning.branch : pruning.rest).push_back({segment.line, segment.width});
    }
    return pruning;
}

} // namespace midrib
