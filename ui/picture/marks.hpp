// The signs that are put on cells and links, the same on the leaf and in its legend.
#pragma once

#include "picture/surface.hpp"

namespace midrib {

/// Each sign is drawn twice, in two layers: first a light halo, so that it shows on any colour, then its dark core.
enum class MarkLayer { Halo, Core };

/// Draws signs for cells of one size.
struct Marks {
    Surface* surface;
    MarkLayer layer;
    double size;

    void ring(Point centre) const;
    void plus(Point centre) const;
    void cross(Point centre) const;
    void cut(Point from, Point to) const;
    void bridge(Point from, Point to) const;

private:
    void stroke(std::span<const Point> path, double share) const;
};

/// Calls `draw` with the Marks of each layer.
template <typename Draw>
void drawMarks(Surface& surface, double size, const Draw& draw) {
    for (const MarkLayer layer : {MarkLayer::Halo, MarkLayer::Core}) {
        draw(Marks{&surface, layer, size});
        surface.endLayer();
    }
}

} // namespace midrib
