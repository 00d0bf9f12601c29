#include "io/reports/network_files.hpp"

#include "io/reports/run_table.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include <sstream>

namespace midrib {
namespace {

double roundedPixels(double value) {
    constexpr double steps = 1e4; // in a pixel: finer than any picture, and half the digits
    return std::abs(value) < 1 ? value : std::round(value * steps) / steps;
}

/// Nodes and segments are numbered from 1.
std::vector<Trait> segmentTraits(const Venation& venation, std::size_t at) {
    const double width = venation.network.segments[at].width;
    const SegmentMeasures& measures = venation.measures.segments[at];
    return {{"segment", "", static_cast<double>(at + 1), "", true},
            {"length", "", measures.length},
            {"width", "", width > 0 ? std::optional(width * venation.pixel) : std::nullopt},
            {"order", "", measures.order, "", true},
            {"angle", "", measures.angle},
            {"piece", "", measures.piece, "", true},
            {"rank", "", measures.rank, "", true}};
}

std::string asGeoJson(const Venation& venation, const std::string& leaf) {
    using Json = nlohmann::ordered_json;
    const auto text = [](const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); };
    std::string features;
    for (std::size_t at = 0; const Network::Segment& segment : venation.network.segments) {
        Json properties = Json::object();
        for (const Trait& trait : segmentTraits(venation, at++))
            if (trait.value)
                properties[trait.key] = trait.whole ? Json(std::llround(*trait.value)) : Json(*trait.value);
        properties["length_unit"] = venation.unit;
        if (segment.width > 0)
            properties["width_pixels"] = roundedPixels(segment.width);
        if (venation.draft)
            properties["draft"] = true;
        Json line = Json::array();
        for (const Point point : segment.line)
            line.push_back({roundedPixels(point.x), roundedPixels(point.y)});
        features +=
            (features.empty() ? "\n" : ",\n") + text({{"type", "Feature"},
                                                      {"properties", properties},
                                                      {"geometry", {{"type", "LineString"}, {"coordinates", line}}}});
    }
    return R"({"type":"FeatureCollection","name":)" + text(leaf) + R"(,"features":[)" + features + "\n]}\n";
}

std::string asGraphMl(const Venation& venation, const std::string& leaf) {
    pugi::xml_document document;
    pugi::xml_node top = document.append_child("graphml");
    top.append_attribute("xmlns") = "http://graphml.graphdrawing.org/xmlns";
    const auto declare = [&](const char* owner, const char* type, std::initializer_list<const char*> names) {
        for (const char* name : names) {
            pugi::xml_node key = top.append_child("key");
            for (const auto& [attribute, value] : {std::pair("id", name), std::pair("for", owner),
                                                   std::pair("attr.name", name), std::pair("attr.type", type)})
                key.append_attribute(attribute) = value;
        }
    };
    const auto set = [](pugi::xml_node owner, const std::string& key, const std::string& value) {
        pugi::xml_node data = owner.append_child("data");
        data.append_attribute("key") = key.c_str();
        data.text() = value.c_str();
    };
    declare("graph", "string", {"leaf", "length_unit", "root"});
    declare("graph", "boolean", {"draft"});
    declare("node", "double", {"x", "y"});
    declare("edge", "double", {"length", "width", "angle"});
    declare("edge", "int", {"segment", "order", "piece", "rank"});

    const Network& network = venation.network;
    pugi::xml_node graph = top.append_child("graph");
    graph.append_attribute("edgedefault") = "undirected";
    const bool fitsXml = isUtf8(leaf) && std::ranges::none_of(leaf, [](unsigned char letter) { return letter < ' '; });
    set(graph, "leaf", fitsXml ? leaf : "");
    set(graph, "length_unit", venation.unit);
    set(graph, "draft", venation.draft ? "true" : "false");
    if (network.root)
        set(graph, "root", std::to_string(*network.root + 1));
    for (int number = 1; const Point place : network.nodes) {
        pugi::xml_node node = graph.append_child("node");
        node.append_attribute("id") = number++;
        set(node, "x", formatNumber(roundedPixels(place.x)));
        set(node, "y", formatNumber(roundedPixels(place.y)));
    }
    for (std::size_t at = 0; const Network::Segment& segment : network.segments) {
        pugi::xml_node edge = graph.append_child("edge");
        edge.append_attribute("source") = segment.from + 1;
        edge.append_attribute("target") = segment.to + 1;
        for (const Trait& trait : segmentTraits(venation, at++))
            if (trait.value)
                set(edge, trait.key, valueText(trait));
    }
    std::ostringstream text;
    document.save(text, " ");
    return text.str();
}

/// Each row ends with what it is about, but for the columns that came `later`, so that the tables of several leaves can
/// be joined.
std::string networkTable(Columns header, std::vector<Columns> rows, const Venation& venation, const std::string& leaf,
                         int later = 0) {
    header.insert(header.end() - later, {"length_unit", "leaf", "draft"});
    std::string table = csvRow(header);
    for (Columns& row : rows) {
        row.insert(row.end() - later, {venation.unit, leaf, venation.draft ? "true" : "false"});
        table += csvRow(row);
    }
    return table;
}

std::string asSegmentTable(const Venation& venation, const std::string& leaf) {
    std::vector<Columns> rows;
    for (std::size_t at = 0; const Network::Segment& segment : venation.network.segments) {
        Columns& row = rows.emplace_back();
        for (const Trait& trait : segmentTraits(venation, at++))
            row.push_back(valueText(trait));
        const std::string rank = row.back();
        row.pop_back();
        for (const int node : {segment.from, segment.to}) {
            const Point place = venation.network.nodes[node];
            row.insert(row.end(), {std::to_string(node + 1), formatNumber(roundedPixels(place.x)),
                                   formatNumber(roundedPixels(place.y))});
        }
        row.push_back(rank);
    }
    return networkTable({"segment", "length", "width", "order", "angle", "piece", "from", "from_x", "from_y", "to",
                         "to_x", "to_y", "rank"},
                        std::move(rows), venation, leaf, 1);
}

std::string asAreoleTable(const Venation& venation, const std::string& leaf) {
    std::vector<Columns> rows;
    for (const Areole& areole : venation.measures.areoles)
        rows.push_back({std::to_string(rows.size() + 1), formatNumber(areole.area), formatNumber(areole.perimeter),
                        formatNumber(roundedPixels(areole.centre.x)), formatNumber(roundedPixels(areole.centre.y))});
    return networkTable({"areole", "area", "perimeter", "x", "y"}, std::move(rows), venation, leaf);
}

} // namespace

std::span<const NetworkFormat> networkFormats() {
    static constexpr auto all = std::to_array<NetworkFormat>({{".csv", "areole", "Areoles", asAreoleTable},
                                                              {".csv", "", "Segments", asSegmentTable},
                                                              {".geojson", "", "Lines", asGeoJson},
                                                              {".graphml", "", "Graph", asGraphMl}});
    return all;
}

const NetworkFormat* networkFormatOf(const std::filesystem::path& path) {
    for (const NetworkFormat& format : networkFormats())
        if (lowered(path.extension().string()) == format.extension &&
            lowered(path.stem().string()).find(format.word) != std::string::npos)
            return &format;
    return nullptr;
}

} // namespace midrib
