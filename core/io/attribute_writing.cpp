#include "io/attributes.hpp"
#include "io/saved_result.hpp"
#include "io/text/text.hpp"
#include "model/goal.hpp"
#include "model/hierarchy.hpp"
#include "solve/engines.hpp"

namespace midrib {
namespace {

std::string cornersText(const Polygon& polygon, double scale) {
    std::string text;
    for (const Point corner : polygon)
        text += (text.empty() ? "" : " ") + formatNumber(corner.x * scale) + "," + formatNumber(corner.y * scale);
    return text;
}

CellAttribute flag(std::string_view name, ValueType type, const Leaf& leaf, const std::vector<Cell>& cells) {
    std::vector<bool> isSet(leaf.size());
    for (const Cell cell : cells)
        isSet[cell] = true;
    return {name, type, [isSet = std::move(isSet)](Cell cell) { return isSet[cell] ? "1" : "0"; }};
}

CellAttribute count(std::string_view name, std::vector<int> values) {
    return {name, ValueType::Integer, [values = std::move(values)](Cell cell) {
                return values[cell] == noValue ? std::string() : std::to_string(values[cell]);
            }};
}

CellAttribute coordinate(std::string_view name, const Leaf& leaf, double Point::*axis) {
    return {name, ValueType::Number,
            [&leaf, axis](Cell cell) { return formatNumber(leaf.positions[cell].*axis * leaf.scale); }};
}

} // namespace

std::vector<CellAttribute> cellAttributes(const LeafFile& file) {
    const Problem& problem = file.problem;
    const Leaf& leaf = problem.leaf;
    std::vector<CellAttribute> attributes;
    if (!leaf.positions.empty()) {
        attributes.push_back(coordinate("x", leaf, &Point::x));
        attributes.push_back(coordinate("y", leaf, &Point::y));
    }
    if (problem.root)
        attributes.push_back(flag("root", ValueType::RareFlag, leaf, {*problem.root}));
    if (!problem.required.empty())
        attributes.push_back(flag("required", ValueType::RareFlag, leaf, problem.required));
    if (!problem.forbidden.empty())
        attributes.push_back(flag("forbidden", ValueType::RareFlag, leaf, problem.forbidden));
    if (file.result && !file.result->vein.empty()) {
        Hierarchy hierarchy = findHierarchy(Graph(leaf), file.result->vein, rootOf(problem), problem.reach);
        attributes.push_back(flag("vein", ValueType::Flag, leaf, file.result->vein));
        attributes.push_back(count("distance", std::move(hierarchy.distance)));
        attributes.push_back(count("path", std::move(hierarchy.path)));
        attributes.push_back(count("order", std::move(hierarchy.order)));
        attributes.push_back(count("load", std::move(hierarchy.load)));
    }
    if (!leaf.outlines.empty())
        attributes.push_back({"outline", ValueType::Corners,
                              [&leaf](Cell cell) { return cornersText(leaf.outlines[cell], leaf.scale); }});
    return attributes;
}

std::vector<LeafAttribute> leafAttributes(const LeafFile& file) {
    const Leaf& leaf = file.problem.leaf;
    std::vector<LeafAttribute> attributes{{"k", ValueType::Integer, std::to_string(file.problem.reach)},
                                          {"variant", ValueType::Text, nameOf(file.problem.variant)},
                                          {"lattice", ValueType::Text, nameOf(leaf.lattice)},
                                          {"scale", ValueType::Number, formatNumber(leaf.scale)}};
    if (const Goal goal = goalOf(file.problem); const auto& parameter = goal.info().parameter)
        attributes.push_back(
            {parameter->key, parameter->whole() ? ValueType::Integer : ValueType::Number, goal.valueText()});
    if (!leaf.unit.empty())
        attributes.push_back({"unit", ValueType::Text, leaf.unit});
    if (!leaf.margin.empty())
        attributes.push_back({"margin", ValueType::Corners, cornersText(leaf.margin, leaf.scale)});
    if (file.result) {
        attributes.push_back({"status", ValueType::Text, nameOf(file.result->status)});
        attributes.push_back({"lower_bound", ValueType::Integer, std::to_string(file.result->lowerBound)});
        attributes.push_back({"method", ValueType::Text, nameOf(file.result->method)});
        attributes.push_back({"checksum", ValueType::Text, checksumOf(file.problem, *file.result)});
    }
    return attributes;
}

std::string sparseValue(const CellAttribute& attribute, Cell cell) {
    std::string value = attribute.of(cell);
    return attribute.type == ValueType::RareFlag && value == "0" ? std::string() : value;
}

} // namespace midrib
