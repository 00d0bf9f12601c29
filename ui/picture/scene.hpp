// What a picture shows, and the colours and curves that are worked out from it once and then painted many times.
#pragma once

#include "picture/cell_shapes.hpp"
#include "picture/leaf_picture.hpp"
#include "picture/legend.hpp"
#include "picture/traced_layer.hpp"
#include "picture/underlay.hpp"
#include "picture/vein_curves.hpp"

namespace midrib {

struct Scene {
    CellShapes shapes;
    std::optional<Cell> root;       ///< none where the variant ignores it
    std::optional<Point> exactRoot; ///< on the specimen, where it is marked while the cells are hidden
    int reach = 1;
    std::vector<Cell> required;
    std::vector<Cell> forbidden;
    std::vector<Cell> vein;
    Underlay underlay;
    std::vector<Polygon> blade;
    std::vector<Polygon> leftOut;
    TracedLayer traced;
    bool draft = false;
    double linkLength = 1; ///< in `unit`
    QString unit;          ///< empty while the real size is unknown
    Highlights highlights;
    PictureStyle style;
    int leastScale = 0; ///< scales run at least this far, so that several pictures can share one

    [[nodiscard]] bool asGraph() const { return style.asGraph || !shapes.isTissue(); }
    [[nodiscard]] bool showsCells() const { return style.shows(Layer::Cells); }
    [[nodiscard]] bool showsPicture() const { return style.shows(Layer::Picture) && !underlay.empty(); }
    [[nodiscard]] bool showsTracings() const { return style.shows(Layer::Traced) && !traced.lines.empty(); }
    [[nodiscard]] bool showsVein() const { return style.shows(Layer::Vein) && !vein.empty(); }
    /// A kept vein shows as the trunk of the vein's lines, which so many marks would hide.
    [[nodiscard]] bool marksRequired() const {
        constexpr std::size_t mostMarksOnLines = 30;
        return !required.empty() && (required.size() <= mostMarksOnLines || !showsVeinLines());
    }
    [[nodiscard]] bool showsVeinLines() const { return showsVein() && (style.veins || !showsCells()); }
};

struct Colouring {
    Colours colours;
    std::vector<QRgb> fills; ///< one for each cell
    std::vector<LegendEntry> legend;
};

/// `tree` is empty while there is no vein, and `values` unless the cells are coloured by them.
Colouring colourCells(const Scene& scene, const Hierarchy& tree, std::span<const int> values);

/// Where a scene is painted.
struct PaintTarget {
    Surface* surface;
    QRectF area;
    Viewport viewport;
    double point = 1;  ///< the surface's length of a screen pixel or a point on paper, which bounds the widths of lines
    double finest = 0; ///< lines that are thinner than this can't be seen; 0 for vectors
};

void paintScene(const Scene& scene, const Colouring& colouring, std::span<const VeinCurve> curves,
                const PaintTarget& target);

/// The radius of a node, in the leaf's plane.
inline double nodeRadius(const CellShapes& shapes) {
    return 0.3 * shapes.nodeSpacing();
}

} // namespace midrib
