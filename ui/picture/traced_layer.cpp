#include "picture/traced_layer.hpp"

#include "network/tracing.hpp"
#include "picture/text.hpp"
#include "shapes/specimen.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

/// Puts the values on a logarithmic scale, and names its ends and its middle.
void spreadOnRamp(std::vector<TracedLine>& shapes, const QString& unit, TracedLayer& layer) {
    std::vector<std::pair<double, double>> values;
    for (const TracedLine& shape : shapes)
        if (shape.value)
            values.emplace_back(*shape.value, 1);
    if (values.empty())
        return;
    const double low = weightedQuantile(values, 0.02);
    const double high = std::max(weightedQuantile(values, 0.995), 1.001 * low);
    for (TracedLine& shape : shapes)
        if (shape.value)
            shape.value = std::clamp(std::log(*shape.value / low) / std::log(high / low), 0.0, 1.0);
    for (const double share : {0.0, 0.5, 1.0})
        layer.key.emplace_back(shortNumber(low * std::pow(high / low, share)) + ' ' + unit, share);
}

TracedLayer colouredBy(const Venation& veins, VeinValue by) {
    const auto onRamp = [](int rank) { return 1.0 * (minorRank - rank) / (minorRank - 1); };
    TracedLayer layer;
    for (std::size_t at = 0; const Network::Segment& segment : veins.network.segments) {
        TracedLine& line = layer.lines.emplace_back(TracedLine{segment.line, segment.width});
        if (const int rank = veins.measures.segments[at++].rank; by == VeinValue::Rank)
            line.value = onRamp(rank);
        else if (by == VeinValue::Width && segment.width > 0)
            line.value = segment.width * veins.pixel;
    }
    if (by == VeinValue::Rank) {
        for (int rank = 1; rank <= minorRank; ++rank)
            layer.key.emplace_back(
                rank < minorRank ? PictureText::tr("Rank %1").arg(rank) : PictureText::tr("Minor veins"), onRamp(rank));
    } else if (by == VeinValue::Width) {
        spreadOnRamp(layer.lines, PictureText::tr("%1 wide").arg(toString(veins.unit)), layer);
    } else {
        for (const Areole& areole : veins.measures.areoles)
            layer.areoles.push_back({.points = areole.edge, .value = areole.area});
        spreadOnRamp(layer.areoles, toString(veins.unit) + "²", layer);
    }
    std::ranges::stable_sort(layer.lines, {}, &TracedLine::value); // so that the major veins lie on top
    return layer;
}

} // namespace

TracedLayer tracedLayerOf(const Leaf& leaf, std::optional<VeinValue> by) {
    if (by)
        return colouredBy(tracedVenation({leaf}, true).value(), *by);
    const Specimen& specimen = leaf.specimen.value();
    TracedLayer layer;
    for (CentreLine& line : tracedLinesOf(specimen))
        layer.lines.push_back({std::move(line.points), line.width});
    Network network = specimen.field ? Network() : tracedNetwork(specimen);
    if (network.segments.empty())
        return layer;
    rootNear(network, specimen.base.value_or(network.nodes.front()), 0);
    const std::vector<int> pieces = pieceOfNodes(network);
    for (const Network::Segment& segment : network.segments)
        if (pieces[segment.from] != pieces[network.root.value()])
            layer.lines.push_back({segment.line, segment.width, true});
    return layer;
}

TracedLayer placed(const Specimen& specimen, TracedLayer layer) {
    for (auto* shapes : {&layer.lines, &layer.areoles})
        for (TracedLine& shape : *shapes) {
            shape.box = boxAround(shape.points = placed(specimen, std::move(shape.points)));
            shape.width *= length(specimen.right);
        }
    return layer;
}

} // namespace midrib
