#include "picture/marks.hpp"

#include <array>

namespace midrib {

void Marks::stroke(Point from, Point to, double share) const {
    const bool halo = pass == Pass::Halo;
    const double width = size * (halo ? share + 0.08 : share);
    const std::array beads{Bead{from, width}, Bead{to, width}};
    surface->ribbon(std::span(beads).first(from == to ? 1 : 2), halo ? 0xffffffff : 0xff222222);
}

void Marks::ring(Point centre) const {
    const Polygon corners = regularPolygon(centre, 0.4 * size, 40);
    for (std::size_t at = 0; at < corners.size(); ++at)
        stroke(corners[at], cornerAfter(corners, at), 0.1);
}

void Marks::plus(Point centre) const {
    for (const Point arm : {Point{0.21, 0}, Point{0, 0.21}})
        stroke(centre - arm * size, centre + arm * size, 0.09);
}

void Marks::cross(Point centre) const {
    for (const Point arm : {Point{0.2, 0.2}, Point{0.2, -0.2}})
        stroke(centre - arm * size, centre + arm * size, 0.07);
}

void Marks::cut(Point from, Point to) const {
    stroke(from, to, 0.13);
}

void Marks::bridge(Point from, Point to) const {
    stroke(from, to, 0.06);
    stroke(from, from, 0.2);
    stroke(to, to, 0.2);
}

} // namespace midrib
