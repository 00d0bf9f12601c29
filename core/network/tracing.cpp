#include "network/tracing.hpp"

#include "network/centre_lines.hpp"
#include "network/joining.hpp"
#include "network/measures.hpp"
#include "network/tuning.hpp"

namespace midrib {

std::vector<CentreLine> tracedLinesOf(const Specimen& specimen) {
    std::vector<CentreLine> lines = centreLinesOf(specimen.tracedAreas);
    for (std::size_t at = 0; at < specimen.tracedLines.size(); ++at)
        lines.push_back({specimen.tracedLines[at], specimen.tracedWidths.empty() ? 0 : specimen.tracedWidths[at]});
    return lines;
}

Network tracedNetwork(const Specimen& specimen) {
    std::vector<CentreLine> lines = tracedLinesOf(specimen);
    double area =
        specimen.blade.empty() ? specimen.size.x * specimen.size.y : std::abs(signedArea(specimen.blade.front()));
    if (!(area > 0)) {
        const Box box = indexOf(lines).box();
        area = (box.width() * box.width() + box.height() * box.height()) / 3; // as a usual leaf fills its box
    }
    return joinedLines(std::move(lines), std::sqrt(area));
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
    }
}

void addTracedLine(Specimen& specimen, CentreLine line) {
    if (line.points.empty())
        return;
    std::vector<CentreLine> lines = tracedLinesOf(specimen);
    if (lines.empty())
        specimen.base = line.points.front();
    lines.push_back(std::move(line));
    setTracedLines(specimen, lines);
}

std::optional<Pruning> pruningAt(const Specimen& specimen, Pixel place, double within, std::optional<Pixel> root) {
    Network network = tracedNetwork(specimen);
    if (network.segments.empty())
        return std::nullopt;
    const Box box = boxAround(network);
    rootNear(network, root ? *root : specimen.base.value_or(network.nodes.front()),
             network_tuning::rootSlack * std::max(box.width(), box.height()));
    orient(network);
    const SideIndex index(sidesOf(network));
    const SideIndex::Nearest found = index.nearest(place);
    if (found.side == nullptr || found.distance > within + network.segments[found.side->line].width / 2)
        return std::nullopt;
    const Network::Segment& cut = network.segments[found.side->line];
    Unions parts(network.nodes.size());
    for (const Network::Segment& segment : network.segments)
        if (&segment != &cut)
            parts.unite(segment.from, segment.to);
    const bool loop = parts.find(cut.from) == parts.find(cut.to);
    Pruning pruning;
    for (const Network::Segment& segment : network.segments) {
        const bool goes = &segment == &cut || (!loop && parts.find(segment.from) == parts.find(cut.to));
        (goes ? pruning.branch : pruning.rest).push_back({segment.line, segment.width});
    }
    return pruning;
}

} // namespace midrib
