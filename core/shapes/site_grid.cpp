#include "shapes/site_grid.hpp"

#include "geometry/side_index.hpp"

#include <unordered_set>

namespace midrib {
namespace {

/// Sites in the order in which they were first added.
struct SiteList {
    std::vector<Site> sites;
    std::unordered_set<Site> seen;

    void add(Site site) {
        if (seen.insert(site).second)
            sites.push_back(site);
    }
};

/// Steps from wall to wall, always to the site nearest to the line among those that come closer to its end.
std::vector<Site> trail(const SiteGrid& grid, Point from, Point to) {
    const Site end = grid.at(to);
    const auto toGo = [&](Site site) { return length(grid.centre(site) - grid.centre(end)); };
    std::vector<Site> sites{grid.at(from)};
    while (sites.back() != end) {
        Site best = end;
        double bestOffset = std::numeric_limits<double>::max();
        for (const Site step : grid.wallSteps()) {
            const Site next = sites.back() + step;
            const double offset = distanceToSegment(grid.centre(next), from, to);
            if (toGo(next) < toGo(sites.back()) - grid.spacing * 1e-6 && offset < bestOffset) {
                best = next;
                bestOffset = offset;
            }
        }
        sites.push_back(best);
    }
    return sites;
}

} // namespace

Point SiteGrid::centre(Site site) const {
    return centreOf(lattice, site) * spacing;
}

Site SiteGrid::at(Point point) const {
    return siteAt(lattice, point * (1 / spacing));
}

Polygon SiteGrid::shape(Point centre) const {
    Polygon corners;
    for (const Point corner : cellCorners(lattice))
        corners.push_back(centre + corner * spacing);
    return corners;
}

std::span<const Site> SiteGrid::wallSteps() const {
    return neighbourSteps(lattice == Lattice::Square8 ? Lattice::Square4 : lattice);
}

std::vector<Site> SiteGrid::under(Point point, int size) const {
    std::vector<Site> sites;
    for (int q = -2 * size; q <= 2 * size; ++q)
        for (int r = -2 * size; r <= 2 * size; ++r)
            if (length(centreOf(lattice, {q, r})) <= size - 0.55)
                sites.push_back(at(point) + Site{q, r});
    return sites;
}

std::vector<Site> SiteGrid::along(Point from, Point to, int size) const {
    const std::vector<Site> brush = under({}, size);
    SiteList list;
    for (const Site middle : trail(*this, from, to))
        for (const Site offset : brush)
            list.add(middle + offset);
    return std::move(list.sites);
}

std::optional<std::vector<Site>> SiteGrid::within(const Polygon& outline) const {
    const Box box = boxAround(outline).grown(spacing);
    if (box.width() * box.height() > mostSites * spacing * spacing)
        return std::nullopt;
    SiteList list;
    for (std::size_t corner = 0; corner < outline.size(); ++corner)
        for (const Site site : trail(*this, outline[corner], cornerAfter(outline, corner)))
            list.add(site);
    const SideIndex inside(outline);
    for (std::size_t next = 0; next < list.sites.size(); ++next)
        for (const Site step : wallSteps())
            if (const Site site = list.sites[next] + step; !list.seen.contains(site) && inside.contains(centre(site)))
                list.add(site);
    return std::move(list.sites);
}

std::optional<std::vector<Site>> SiteGrid::flooded(Site start, const std::function<bool(Site)>& open, Point low,
                                                   Point high) const {
    SiteList list;
    list.add(start);
    for (std::size_t next = 0; next < list.sites.size(); ++next) {
        if (next == mostSites || !Box{low, high}.holds(centre(list.sites[next])))
            return std::nullopt;
        for (const Site step : wallSteps())
            if (const Site site = list.sites[next] + step; !list.seen.contains(site) && open(site))
                list.add(site);
    }
    return std::move(list.sites);
}

} // namespace midrib
