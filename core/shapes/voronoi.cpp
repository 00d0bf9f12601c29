#include "shapes/voronoi.hpp"

#include "geometry/side_index.hpp"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

#include <numbers>
#include <optional>

namespace midrib {
namespace {

struct Wall {
    Point from;
    Point to;
    Cell other = outside;
    bool fromInGap = false;
    bool toInGap = false;
};

/// Boost takes whole numbers, so the points are moved onto a fine grid. Four far points make every cell finite.
class Diagram {
public:
    explicit Diagram(std::span<const Point> points) {
        constexpr double gridSize = 1 << 26;
        constexpr int far = 1 << 29;
        const Box box = boxAround(points);
        const double extent = std::max(box.width(), box.height());
        centre_ = box.centre();
        step_ = (extent > 0 ? extent : 1) / gridSize;

        boost::polygon::default_voronoi_builder builder;
        for (const Point point : points) {
            const double x = std::round((point.x - centre_.x) / step_);
            const double y = std::round((point.y - centre_.y) / step_);
            builder.insert_point(static_cast<int>(x), static_cast<int>(y));
            sites_.push_back(fromGrid(x, y));
        }
        for (const int x : {-far, far})
            for (const int y : {-far, far})
                builder.insert_point(x, y);
        builder.construct(&diagram_);
    }

    [[nodiscard]] Point site(Cell cell) const { return sites_[cell]; }

    /// Marks the corners that lie outside the leaf: those far from their cells, and those fairly far that lead to
    /// one of them. A fairly far corner that is shut in only lies between large cells.
    void markGaps(std::span<const double> spacings) {
        constexpr double far = 1.7;
        constexpr double fairlyFar = 0.8;
        std::vector<const Corner*> reached;
        const auto reach = [&](const Corner* corner, double least) {
            if (corner != nullptr && corner->color() == 0 && remoteness(*corner, spacings) > least) {
                corner->color(1);
                reached.push_back(corner);
            }
        };
        for (const Corner& corner : diagram_.vertices())
            reach(&corner, far);
        for (std::size_t at = 0; at < reached.size(); ++at) {
            const auto* edge = reached[at]->incident_edge();
            do {
                reach(edge->vertex1(), fairlyFar);
                edge = edge->rot_next();
            } while (edge != reached[at]->incident_edge());
        }
    }

    /// The outlines that `shape` makes of each cell and its anticlockwise walls.
    template <typename Shape>
    [[nodiscard]] std::vector<Polygon> outlines(const Shape& shape) const {
        std::vector<Polygon> outlines(sites_.size());
        std::vector<Wall> walls;
        for (const auto& region : diagram_.cells()) {
            const Cell cell = cellOf(region);
            if (cell == outside)
                continue;
            walls.clear();
            const auto* edge = region.incident_edge();
            do {
                walls.push_back({fromGrid(edge->vertex0()->x(), edge->vertex0()->y()),
                                 fromGrid(edge->vertex1()->x(), edge->vertex1()->y()), cellOf(*edge->twin()->cell()),
                                 edge->vertex0()->color() != 0, edge->vertex1()->color() != 0});
                edge = edge->next();
            } while (edge != region.incident_edge());
            outlines[cell] = shape(cell, walls);
        }
        return outlines;
    }

private:
    using Corner = boost::polygon::voronoi_vertex<double>;

    /// A corner's distance from its cells, in spacings of the largest of them.
    [[nodiscard]] double remoteness(const Corner& corner, std::span<const double> spacings) const {
        double least = std::numeric_limits<double>::max();
        const auto* edge = corner.incident_edge();
        do {
            const Cell cell = cellOf(*edge->cell());
            if (cell == outside)
                return std::numeric_limits<double>::max();
            least = std::min(least, length(fromGrid(corner.x(), corner.y()) - sites_[cell]) / spacings[cell]);
            edge = edge->rot_next();
        } while (edge != corner.incident_edge());
        return least;
    }

    [[nodiscard]] Point fromGrid(double x, double y) const { return centre_ + Point{x, y} * step_; }
    [[nodiscard]] Cell cellOf(const boost::polygon::voronoi_cell<double>& region) const {
        return region.source_index() < sites_.size() ? static_cast<Cell>(region.source_index()) : outside;
    }

    Point centre_;
    double step_ = 1;
    std::vector<Point> sites_;
    boost::polygon::voronoi_diagram<double> diagram_;
};

/// The mean length of each cell's links, kept near the typical one so that a stray long link does not count.
std::vector<double> localSpacings(std::span<const Point> points, std::span<const Link> links) {
    const double typical = typicalSpacing(points, links);
    std::vector<double> sums(points.size(), typical);
    std::vector<int> counts(points.size(), 1);
    for (const Link link : links)
        for (const Cell cell : {link.a, link.b}) {
            sums[cell] += std::min(length(points[link.a] - points[link.b]), 3 * typical);
            ++counts[cell];
        }
    for (std::size_t cell = 0; cell < points.size(); ++cell)
        sums[cell] /= counts[cell];
    return sums;
}

/// Adds the corners of a curve that runs anticlockwise around `site`, from the outline's last corner to just before
/// `to`.
void bulge(Polygon& outline, Point site, Point to) {
    constexpr double turn = 2 * std::numbers::pi;
    const Point a = outline.back() - site;
    const Point b = to - site;
    const double start = std::atan2(a.y, a.x);
    const double sweep = std::fmod(std::atan2(cross(a, b), dot(a, b)) + turn, turn);
    const int steps = static_cast<int>(sweep / turn * 20) + 1;
    for (int step = 1; step < steps; ++step) {
        const double share = static_cast<double>(step) / steps;
        outline.push_back(site + polar(std::lerp(length(a), length(b), share), start + sweep * share));
    }
}

// A wall that runs out of the leaf is shortened by a rule that both its cells share, so they still fit together.
std::optional<Wall> shortened(Wall wall, Point site, Point neighbour, double spacing) {
    constexpr double rim = 0.62;
    const Point middle = between(site, neighbour);
    const Point along = unitVector(turnedLeft(neighbour - site));
    const double apart = length(middle - site);
    if (wall.fromInGap && wall.toInGap && apart > 1.1 * rim * spacing)
        return std::nullopt;
    const double half = std::max(std::sqrt(std::max(0.0, std::pow(rim * spacing, 2) - apart * apart)), spacing / 5);
    if (wall.fromInGap && dot(wall.from - middle, along) < -half)
        wall.from = middle - along * half;
    if (wall.toInGap && dot(wall.to - middle, along) > half)
        wall.to = middle + along * half;
    return dot(wall.to - wall.from, along) > 0 ? std::optional(wall) : std::nullopt;
}

Polygon joined(const std::vector<Wall>& walls, Point site, double spacing) {
    if (walls.empty())
        return regularPolygon(site, spacing / 2, 20);
    Polygon outline;
    for (std::size_t at = 0; at < walls.size(); ++at) {
        outline.push_back(walls[at].from);
        const Point next = walls[(at + 1) % walls.size()].from;
        if (length(walls[at].to - next) > spacing * 1e-6) {
            outline.push_back(walls[at].to);
            bulge(outline, site, next);
        }
    }
    return outline;
}

} // namespace

std::vector<Polygon> voronoiWithin(std::span<const Point> points, const Polygon& margin) {
    const Diagram diagram(points);
    const SideIndex index(margin);
    return diagram.outlines([&](Cell cell, const std::vector<Wall>& walls) {
        Polygon outline;
        outline.reserve(walls.size());
        for (const Wall& wall : walls)
            outline.push_back(wall.from);
        if (!index.mayCross(boxAround(outline)))
            return index.contains(points[cell]) ? outline : Polygon{};
        outline = margin;
        for (const Wall& wall : walls)
            if (wall.other != outside)
                outline = cutMidway(outline, diagram.site(cell), diagram.site(wall.other));
        return outline;
    });
}

std::vector<Polygon> voronoiRounded(std::span<const Point> points, std::span<const Link> links) {
    Diagram diagram(points);
    const std::vector<double> spacings = localSpacings(points, links);
    diagram.markGaps(spacings);
    std::vector<Wall> kept;
    return diagram.outlines([&](Cell cell, const std::vector<Wall>& walls) {
        kept.clear();
        for (const Wall& wall : walls) {
            if (wall.other == outside)
                continue;
            const double spacing = (spacings[cell] + spacings[wall.other]) / 2;
            if (const auto part = shortened(wall, diagram.site(cell), diagram.site(wall.other), spacing))
                kept.push_back(*part);
        }
        return joined(kept, diagram.site(cell), spacings[cell]);
    });
}

} // namespace midrib
