// The real veins of a leaf, read as `midrib-cli measure` reads them.
#include "bindings.hpp"
#include "study/opening.hpp"
#include "traits/venation.hpp"

namespace midrib {
namespace {

using PixelPair = std::pair<double, double>;

std::vector<PixelPair> pixelsOf(std::span<const Point> points) {
    std::vector<PixelPair> pixels;
    for (const Point point : points)
        pixels.emplace_back(point.x, point.y);
    return pixels;
}

py::dict networkOf(const Venation& veins) {
    using namespace py::literals;
    py::list segments;
    for (std::size_t at = 0; const Network::Segment& segment : veins.network.segments) {
        const SegmentMeasures& own = veins.measures.segments[at++];
        const py::object width = segment.width > 0 ? py::cast(segment.width * veins.pixel) : py::none();
        segments.append(py::make_tuple(segment.from, segment.to,
                                       py::dict("length"_a = own.length, "width"_a = width, "order"_a = own.order,
                                                "angle"_a = own.angle, "piece"_a = own.piece, "rank"_a = own.rank,
                                                "line"_a = pixelsOf(segment.line))));
    }
    py::list areas;
    for (const Areole& areole : veins.measures.areoles)
        areas.append(areole.area);
    py::dict measures = valuesOf(veins.rows(), veins.unit);
    const std::optional<Point> root = veins.root();
    measures["root"] = root ? std::optional(PixelPair(root->x, root->y)) : std::nullopt;
    measures["field"] = veins.field;
    measures["draft"] = veins.draft;
    return py::dict("measures"_a = measures, "areole_areas"_a = areas, "nodes"_a = pixelsOf(veins.network.nodes),
                    "segments"_a = segments, "root"_a = veins.network.root);
}

/// A path, a NumPy file's bytes, or lines of points.
using Source = std::variant<py::bytes, std::vector<std::vector<PixelPair>>, std::filesystem::path>;

Material materialOf(const Source& source, bool closed = false) {
    Material material;
    if (const auto* path = std::get_if<std::filesystem::path>(&source)) {
        material.path = *path;
    } else if (const auto* array = std::get_if<py::bytes>(&source)) {
        material.image = std::make_shared<Image>(parseNpy(std::string_view(*array), 1));
    } else {
        std::vector<Polygon> lines;
        for (const std::vector<PixelPair>& line : std::get<1>(source)) {
            lines.emplace_back();
            for (const auto& [x, y] : line)
                lines.back().push_back({x, y});
        }
        material.shapes = std::make_shared<Shapes>(shapesOf(std::move(lines), closed));
    }
    return material;
}

py::tuple measureLeaf(const Source& leaf, const std::optional<Source>& traced, std::optional<double> detail,
                      const std::optional<Source>& follow, std::optional<PixelPair> root,
                      const std::optional<std::string>& pixelSize, std::optional<bool> field, bool minorVeins,
                      std::optional<bool> paleVeins, const std::vector<Source>& leftOut) {
    const Material blade = materialOf(leaf, true);
    ImportOptions import{.findVeins = detail.has_value(),
                         .detail = detail,
                         .minorVeins = minorVeins,
                         .paleVeins = paleVeins,
                         .image = blade.image,
                         .shapes = blade.shapes};
    if (traced)
        import.traced = {materialOf(*traced)};
    if (follow)
        import.follow = materialOf(*follow);
    for (const Source& part : leftOut)
        import.leftOut.push_back(materialOf(part, true));
    if (root)
        import.root = Pixel(root->first, root->second);
    if (pixelSize)
        import.pixelSize = parseLength(*pixelSize);
    LeafFile file;
    std::optional<Venation> veins;
    {
        const py::gil_scoped_release free;
        const FileKind kind = kindOf(blade);
        import.outline = kind == FileKind::GraphOrOutline;
        if (kind == FileKind::Picture && !import.bringsVeins())
            import.kind = !field ? ImageKind::Veins : *field ? ImageKind::Field : ImageKind::LeafVeins;
        else if (field)
            import.kind = *field ? ImageKind::Field : ImageKind::Photo;
        file = openLeaf(blade.path, import, codecWithoutQt());
        veins = tracedVenation(file.problem);
    }
    return py::make_tuple(veins ? py::object(networkOf(*veins)) : py::none(), std::move(file.problem), file.warnings);
}

} // namespace

void addMeasuring(py::module_& module) {
    module.def("measure", measureLeaf);
}

} // namespace midrib
