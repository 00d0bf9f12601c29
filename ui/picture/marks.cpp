#include "picture/marks.hpp"

#include <array>

namespace midrib {

void Marks::stroke(std::span<const Point> path, double share) const {
    const bool halo = layer == MarkLayer::Halo;
    std::vector<Bead> beads;
    for (const Point point : path)
        beads.push_back({point, size * (halo ? share + 0.08 : share)});
    surface->ribbon(beads, halo ? 0xffffffff : 0xff222222);
}

void Marks::ring(Point centre) const {
    Polygon path = regularPolygon(centre, 0.4 * size, 48);
    path.insert(path.end(), {path[0], path[1], path[2]}); // an overlap hides the joint
    stroke(path, 0.09);
}

void Marks::plus(Point centre) const {
    for (const Point arm : {Point{0.21, 0}, Point{0, 0.21}})
        stroke(std::array{centre - arm * size, centre + arm * size}, 0.09);
}

void Marks::cross(Point centre) const {
    for (const Point arm : {Point{0.2, 0.2}, Point{0.2, -0.2}})
        stroke(std::array{centre - arm * size, centre + arm * size}, 0.07);
}

void Marks::cut(Point from, Point to) const {
    stroke(std::array{from, to}, 0.13);
}

void Marks::bridge(Point from, Point to) const {
    stroke(std::array{from, to}, 0.06);
    stroke(std::array{from}, 0.2);
    stroke(std::array{to}, 0.2);
}

} // namespace midrib
