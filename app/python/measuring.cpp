// The real veins of a file, read as `midrib-cli measure` reads them.
#include "bindings.hpp"
#include "image/opening.hpp"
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
        segments.append(
            py::make_tuple(segment.from, segment.to,
                           py::dict("length"_a = own.length, "width"_a = width, "order"_a = own.order,
                                    "angle"_a = own.angle, "piece"_a = own.piece, "line"_a = pixelsOf(segment.line))));
    }
    py::list areas;
    for (const Areole& areole : veins.measures.areoles)
        areas.append(areole.area);
    py::dict measures = valuesOf(veins.rows(), veins.unit);
    const std::optional<Point> root = veins.root();
    measures["root"] = root ? std::optional(PixelPair(root->x, root->y)) : std::nullopt;
    measures["draft"] = veins.draft;
    return py::dict("measures"_a = measures, "areole_areas"_a = areas, "nodes"_a = pixelsOf(veins.network.nodes),
                    "segments"_a = segments, "root"_a = veins.network.root);
}

py::tuple measureFile(const std::filesystem::path& path, const std::optional<std::filesystem::path>& traced,
                      std::optional<double> detail, const std::optional<std::filesystem::path>& follow,
                      std::optional<PixelPair> root, const std::optional<std::string>& pixelSize) {
    ImportOptions import{.findVeins = detail.has_value(), .detail = detail, .follow = follow.value_or("")};
    if (traced)
        import.traced = {*traced};
    if (root)
        import.root = Point{root->first, root->second};
    import.pixelSize = pixelSize ? parseLength(*pixelSize) : std::nullopt;
    if (pixelSize && !import.pixelSize)
        throw InvalidProblem("'" + *pixelSize + "' is no length. Write a number above 0 and its unit, such as 0.05mm.");
    LeafFile file;
    std::optional<Venation> veins;
    {
        const py::gil_scoped_release free;
        const FileKind kind = kindOfFile(path);
        import.outline = kind == FileKind::GraphOrOutline;
        if (kind == FileKind::Picture && !import.bringsVeins())
            import.kind = ImageKind::Veins;
        file = openLeaf(path, import, codecWithoutQt());
        veins = tracedVenation(file.problem);
    }
    return py::make_tuple(veins ? py::object(networkOf(*veins)) : py::none(), std::move(file.problem), file.warnings);
}

} // namespace

void addMeasuring(py::module_& module) {
    module.def("measure", measureFile);
}

} // namespace midrib
