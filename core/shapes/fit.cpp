#include "shapes/fit.hpp"

#include "geometry/side_index.hpp"
#include "midrib/problem.hpp"
#include "model/limits.hpp"
#include "model/pieces.hpp"
#include "model/random.hpp"
#include "model/unions.hpp"

#include <unordered_map>

namespace midrib {
namespace {

// Lengths are in cell widths.
constexpr double sampleStep = 0.2;
constexpr double deepestInset = 0.72; // the site of a point this far from the edge has its centre inside
constexpr double shortestGap = 1.6;   // a link may cut off this much of the edge, as at the foot of a tooth
constexpr double uncovered = 1.0;     // a thin part that is further from every centre gets a cell

/// The edges in short sides, with the leaf to their left.
class Shore {
public:
    explicit Shore(const std::vector<Polygon>& edges) {
        for (const Polygon& edge : edges)
            lengths_.push_back(sampleStep *
                               static_cast<double>(rings_.emplace_back(evenlySpaced(edge, sampleStep, true)).size()));
        std::vector<LineSide> sides;
        for (int ring = 0; ring < std::ssize(rings_); ++ring)
            for (int at = 0; at < std::ssize(rings_[ring]); ++at)
                sides.push_back({rings_[ring][at], cornerAfter(rings_[ring], at), ring, at * sampleStep});
        sides_ = SideIndex(std::move(sides));
    }

    [[nodiscard]] const std::vector<Polygon>& rings() const { return rings_; }

    /// Whether the segment leaves the leaf, other than across a slight dent in its edge.
    [[nodiscard]] bool parts(Point from, Point to) const {
        const std::vector<Crossing> found = crossings(from, to);
        return std::ranges::any_of(found, [&](const Crossing& other) {
            const LineSide& first = *found.front().side;
            const double apart = std::abs(other.side->ahead - first.ahead);
            return other.side->line != first.line ||
                   std::min(apart, lengths_[first.line] - apart) > shortestGap + sampleStep / 2;
        });
    }

    /// A point inside from a side: halfway across, where the leaf is thin.
    [[nodiscard]] Point inset(const Polygon& ring, std::size_t at) const {
        const Point start = between(ring[at], cornerAfter(ring, at));
        const Point inward = turnedLeft(unitVector(cornerAfter(ring, at) - ring[at])) * (2 * deepestInset);
        double share = 1;
        for (const Crossing& crossing : crossings(start + inward * 1e-6, start + inward))
            share = std::min(share, crossing.share);
        return start + inward * (share / 2);
    }

private:
    struct Crossing {
        const LineSide* side;
        double share;
    };

    [[nodiscard]] std::vector<Crossing> crossings(Point from, Point to) const {
        std::vector<Crossing> found;
        sides_.near(boxAround(LineSide{from, to}), [&](const LineSide& side) {
            if (const std::optional<double> share = crossingOf({from, to}, side))
                found.push_back({&side, *share});
        });
        return found;
    }

    std::vector<Polygon> rings_;
    std::vector<double> lengths_;
    SideIndex sides_;
};

/// The sites inside, and those along the edge that cover a thin part or join two pieces.
class SiteFit {
public:
    SiteFit(const std::vector<Polygon>& edges, Lattice lattice) : lattice_(lattice), shore_(edges) {
        std::vector<Site> sites = sitesInside(lattice, edges.front());
        for (const Polygon& hole : std::span(edges).subspan(1)) {
            const SideIndex index(hole);
            std::erase_if(sites, [&](Site site) { return index.contains(centreOf(lattice, site)); });
        }
        for (const Site site : sites)
            add(site, centreOf(lattice, site));
        inner_ = size();
        for (const Polygon& ring : shore_.rings())
            walks_.push_back(walkAlong(ring));
        Unions sets = joined(plainLeaf().links, size());
        for (const std::vector<Stop>& walk : walks_)
            addThinParts(walk, sets);
    }

    /// Where each cell's tissue lies: at its centre, or in the thin part that it stands for.
    [[nodiscard]] const std::vector<Point>& places() const { return places_; }
    [[nodiscard]] const Shore& shore() const { return shore_; }

    [[nodiscard]] Leaf leaf() const {
        Leaf leaf = plainLeaf();
        Unions sets = joined(leaf.links, size());
        // A walk stays within the leaf, so its steps may join what the straight test has parted.
        for (const std::vector<Stop>& walk : walks_)
            for (std::size_t at = 1; at < walk.size(); ++at) {
                const auto from = cells_.find(walk[at - 1].site);
                const auto to = cells_.find(walk[at].site);
                if (from != cells_.end() && to != cells_.end() && sets.unite(from->second, to->second))
                    leaf.links.push_back({from->second, to->second});
            }
        return leaf;
    }

private:
    struct Stop {
        Site site;
        Point place;
    };

    static Unions joined(const std::vector<Link>& links, Cell cells) {
        Unions sets(cells);
        for (const Link link : links)
            sets.unite(link.a, link.b);
        return sets;
    }

    [[nodiscard]] Cell size() const { return static_cast<Cell>(sites_.size()); }
    [[nodiscard]] std::optional<Cell> innerCell(Site site) const {
        const auto found = cells_.find(site);
        return found != cells_.end() && found->second < inner_ ? std::optional(found->second) : std::nullopt;
    }

    void add(Site site, Point place) {
        if (cells_.emplace(site, size()).second) {
            sites_.push_back(site);
            places_.push_back(place);
        }
    }

    [[nodiscard]] Leaf plainLeaf() const {
        Leaf leaf = leafOnSites(lattice_, sites_);
        std::erase_if(leaf.links, [&](Link link) { return shore_.parts(places_[link.a], places_[link.b]); });
        return leaf;
    }

    /// Neighbouring sites, once around and just inside the ring. It starts and ends on an inner site, if it meets one.
    [[nodiscard]] std::vector<Stop> walkAlong(const Polygon& ring) const {
        std::vector<Stop> walk;
        for (std::size_t at = 0; at <= ring.size() && ring.size() > 2; ++at) {
            const Point place = shore_.inset(ring, at % ring.size());
            const Site site = siteAt(lattice_, place);
            const auto away = [&](Site other) { return length(centreOf(lattice_, other) - centreOf(lattice_, site)); };
            if (walk.empty())
                walk.push_back({site, place});
            while (walk.back().site != site) {
                const Site last = walk.back().site;
                const Site step =
                    std::ranges::min(neighbourSteps(lattice_), {}, [&](Site next) { return away(last + next); });
                walk.push_back({last + step, place});
            }
            const Point centre = centreOf(lattice_, site);
            if (length(place - centre) < length(walk.back().place - centre))
                walk.back().place = place;
        }
        if (walk.size() > 1) {
            walk.pop_back();
            std::rotate(walk.begin(),
                        std::ranges::find_if(walk, [&](const Stop& stop) { return innerCell(stop.site).has_value(); }),
                        walk.end());
            walk.push_back(walk.front());
        }
        return walk;
    }

    [[nodiscard]] bool isCovered(const Stop& stop) const {
        return cells_.contains(stop.site) || std::ranges::any_of(neighbourSteps(lattice_), [&](Site step) {
                   const auto other = cells_.find(stop.site + step);
                   return other != cells_.end() && length(places_[other->second] - stop.place) < uncovered &&
                          !shore_.parts(places_[other->second], stop.place);
               });
    }

    void addThinParts(const std::vector<Stop>& walk, Unions& sets) {
        for (std::size_t first = 0, last = 1; last < walk.size(); ++last) {
            const auto end = innerCell(walk[last].site);
            if (!end && last + 1 < walk.size())
                continue;
            const auto start = innerCell(walk[first].site);
            const bool joins = !start || !end || sets.find(*start) != sets.find(*end);
            // The way out along a stalk covers the way back.
            std::size_t needed = joins ? last : first;
            for (std::size_t at = first, done = first; at <= last; ++at) {
                needed = isCovered(walk[at]) ? needed : std::max(needed, at);
                for (; done <= needed; ++done)
                    add(walk[done].site, walk[done].place);
            }
            if (start && end)
                sets.unite(*start, *end);
            first = last;
        }
    }

    Lattice lattice_;
    Shore shore_;
    std::vector<Site> sites_;
    std::vector<Point> places_;
    std::unordered_map<Site, Cell> cells_;
    Cell inner_ = 0;
    std::vector<std::vector<Stop>> walks_;
};

std::vector<Polygon> zoomedEdges(std::vector<Polygon> edges, double zoom) {
    for (Polygon& edge : edges)
        for (Point& corner : edge)
            corner = corner * zoom;
    return edges;
}

double zoomFor(const std::vector<Polygon>& edges, int cells, Lattice lattice, const std::stop_token& stop) {
    double zoom = std::sqrt(cells * signedArea(cellCorners(lattice)) / signedArea(edges.front()));
    std::pair best(std::numeric_limits<double>::max(), zoom);
    for (int round = 0; round < (cells <= 5000 ? 12 : 2) && best.first > cells / 500.0 && !stop.stop_requested();
         ++round) {
        const auto count = static_cast<double>(SiteFit(zoomedEdges(edges, zoom), lattice).places().size());
        best = std::min(best, {std::abs(count - cells), zoom});
        zoom *= std::pow(cells / std::max(count, 0.5), round < 4 ? 0.5 : 0.3);
    }
    return cells <= 5000 ? best.second : zoom * (cells > 0.99 * maxCells ? 0.995 : 1);
}

Leaf irregularFit(const SiteFit& fit, const std::vector<Polygon>& edges, std::uint64_t seed,
                  const std::stop_token& stop) {
    const SideIndex margin(sidesAround(edges));
    const auto inside = [&](Point point) { return margin.contains(point); };
    Random random(seed);
    std::vector<Point> points;
    for (const Point place : fit.places())
        if (const Point moved = shaken(place, random); inside(moved) && !fit.shore().parts(place, moved))
            points.push_back(moved);
        else if (inside(place))
            points.push_back(place);
    Leaf leaf = relaxedTissue(std::move(points), edges.front(), inside, stop);
    if (edges.size() > 1) {
        const Shore holes({edges.begin() + 1, edges.end()});
        std::erase_if(leaf.links,
                      [&](Link link) { return holes.parts(leaf.positions[link.a], leaf.positions[link.b]); });
    }
    return leaf;
}

} // namespace

std::vector<Polygon> withoutSlightHoles(std::vector<Polygon> edges) {
    const double area = std::abs(signedArea(edges.front()));
    const auto slight = [&](const Polygon& hole) {
        double perimeter = 0;
        for (std::size_t at = 0; at < hole.size(); ++at)
            perimeter += length(cornerAfter(hole, at) - hole[at]);
        const double size = std::abs(signedArea(hole));
        return size < area / 400 || 2 * size / perimeter < std::sqrt(area) / 70 ||
               signedArea(hole) * signedArea(edges.front()) > 0;
    };
    edges.erase(std::remove_if(edges.begin() + 1, edges.end(), slight), edges.end());
    return edges;
}

FilledOutline fitCells(std::vector<Polygon> edges, int cells, Lattice lattice, std::uint64_t seed,
                       const std::stop_token& stop) {
    requireCellCount(cells);
    requireArea(edges.front());
    for (std::size_t at = 0; at < edges.size(); ++at)
        if ((signedArea(edges[at]) > 0) != (at == 0))
            std::ranges::reverse(edges[at]);
    const Lattice grid = lattice == Lattice::None ? Lattice::HexColumns : lattice;
    const double zoom = zoomFor(edges, cells, grid, stop);
    edges = zoomedEdges(std::move(edges), zoom);
    const SiteFit fit(edges, grid);
    Leaf leaf = lattice == Lattice::None ? irregularFit(fit, edges, seed, stop) : fit.leaf();
    if (stop.stop_requested())
        return {};
    if (leaf.size() == 0)
        leaf = leafOnSites(grid, {{siteAt(grid, centroid(edges.front()))}});
    return {keepRootPiece({std::move(leaf)}).leaf, zoom};
}

} // namespace midrib
