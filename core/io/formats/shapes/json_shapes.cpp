// GeoJSON, as QuPath and Midrib write it, and the annotations of labelme.
#include "geometry/polygon.hpp"
#include "io/formats/shapes/sketch.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

#include <nlohmann/json.hpp>

namespace midrib {
namespace {

using nlohmann::json;

/// Null where there is no such member.
const json& member(const json& object, const char* name) {
    static const json none;
    const auto found = object.find(name);
    return found == object.end() ? none : *found;
}

std::string textOf(const json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : "";
}

bool isPosition(const json& node) {
    return node.is_array() && !node.empty() && node[0].is_number();
}

/// QuPath 0.4 and Python write NaN and Infinity, which JSON lacks. Each becomes an empty text of the same length.
std::string withoutBareNumbers(std::string_view original) {
    std::string text(original);
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"')
            for (++at; at < text.size() && text[at] != '"'; ++at)
                at += text[at] == '\\' ? 1 : 0;
        else
            for (const std::string_view word : {"NaN", "Infinity", "-Infinity"})
                if (text[at] == word.front() && original.substr(at).starts_with(word)) {
                    text.replace(at, word.size(), std::string(word.size() - 2, ' ') + "\"\"");
                    at += word.size() - 1;
                }
    }
    return text;
}

class JsonShapesReader {
public:
    explicit JsonShapesReader(const Source& source) : source_(source) {}

    Sketch read(const json& top) {
        if (member(top, "shapes").is_array())
            for (const json& shape : top["shapes"])
                addLabelme(shape);
        else
            addNode(top, {}, 0);
        return std::move(sketch_);
    }

private:
    /// What a geometry takes over from the objects around it.
    struct Setting {
        Stroke stroke{.closed = true};
        bool marks = false; ///< its points stand each for itself
    };

    [[nodiscard]] Polygon pointsOf(const json& list) const {
        Polygon points;
        for (const json& point : list) {
            if (!isPosition(point) || point.size() < 2 || !point[1].is_number())
                source_.refuse("point " + std::to_string(points.size() + 1) + " of a shape is no list of two numbers");
            points.push_back({point[0].get<double>(), point[1].get<double>()});
        }
        return points;
    }

    void add(Polygon points, const Setting& setting) {
        if (setting.marks)
            for (const Point point : points)
                sketch_.strokes.push_back({.points = {point}, .shape = setting.stroke.shape});
        else
            sketch_.strokes.emplace_back(setting.stroke).points = std::move(points);
    }

    void addObject(const json& object, Setting setting, int depth) {
        const std::string type = textOf(member(object, "type"));
        const json& properties = member(object, "properties");
        setting.marks = type.ends_with("Point");
        setting.stroke.closed = !type.ends_with("LineString");
        setting.stroke.shape = sketch_.nextShape();
        for (const json* name : {&member(object, "id"), &member(properties, "id"), &member(properties, "label"),
                                 &member(properties, "name")})
            if (!textOf(*name).empty())
                setting.stroke.name = textOf(*name);
        if (const json& width = member(properties, "width_pixels"); !width.is_null()) {
            if (!width.is_number() || !(width >= 0 && width < maxCoordinate))
                source_.refuse("a width_pixels is no number of 0 or more");
            setting.stroke.width = width.get<double>();
        }
        sketch_.draft |= member(properties, "draft") == true;
        for (const char* name : {"features", "geometries", "geometry", "coordinates"})
            addNode(member(object, name), setting, depth + 1);
    }

    void addNode(const json& node, const Setting& setting, int depth) {
        source_.checkNesting(depth);
        if (node.is_object())
            addObject(node, setting, depth);
        else if (isPosition(node))
            add({{}}, setting); // one point is left out, wherever it lies
        else if (node.is_array() && !node.empty() && isPosition(node[0]))
            add(pointsOf(node), setting);
        else if (node.is_array())
            for (const json& part : node)
                addNode(part, setting, depth + 1);
    }

    void addLabelme(const json& shape) {
        constexpr int circleCorners = 72;
        const std::string type = textOf(member(shape, "shape_type"));
        if (type == "mask")
            source_.refuse("Midrib does not read labelme's masks; draw the shape as a polygon");
        Polygon points = pointsOf(member(shape, "points"));
        if (type == "rectangle" && points.size() == 2)
            points = {points[0], {points[1].x, points[0].y}, points[1], {points[0].x, points[1].y}};
        else if (type == "circle" && points.size() == 2)
            points = regularPolygon(points[0], length(points[1] - points[0]), circleCorners);
        add(std::move(points), {{.closed = !type.starts_with("line"),
                                 .shape = sketch_.nextShape(),
                                 .name = textOf(member(shape, "label"))},
                                type.starts_with("point")});
    }

    const Source& source_;
    Sketch sketch_;
};

} // namespace

bool looksLikeJsonShapes(std::string_view start) {
    const auto has = [&](std::string_view words) { return start.find(words) != std::string_view::npos; };
    return trimmed(start).find_first_of("{[") == 0 && !has("\"midrib-leaf\"") &&
           (has("\"coordinates\"") || has("\"FeatureCollection\"") || (has("\"shapes\"") && has("\"points\"")));
}

Sketch readJsonShapes(Source& source) {
    try {
        return JsonShapesReader(source).read(json::parse(withoutBareNumbers(source.text())));
    } catch (const json::parse_error& error) {
        source.moveTo(std::min<std::size_t>(error.byte, source.text().size()));
        source.fail("the JSON is damaged");
    } catch (const json::exception&) {
        source.refuse("a number is too large");
    }
}

} // namespace midrib
