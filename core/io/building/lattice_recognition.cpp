// Every lattice puts its cells on evenly spaced columns and rows. So positions are first turned into column and row
// numbers. Then each way of numbering a lattice is tried, and the one that explains the links best is taken.
#include "geometry/polygon.hpp"
#include "io/building/placement.hpp"
#include "io/text/text.hpp"
#include "model/lattice.hpp"

#include <array>
#include <numbers>

namespace midrib {
namespace {

constexpr double slack = 0.1;        // how far a rounded coordinate may be off its line, in link lengths
constexpr double aspectSlack = 0.04; // lets through 0.87 for the hexagons' 0.866, and small leaves in whole pixels
constexpr double leastLatticeLinks = 0.75;
constexpr double leastFitToReshape = 0.9;
constexpr int maxIndex = 10'000'000;

/// Each cell's column (q) and row (r), counted from the first cell's, and their spacing: 0 where there is just one.
struct Grid {
    std::vector<Site> places;
    Point step;
};

struct Numbering {
    Lattice lattice;
    Site (*site)(Site place);
    Point step;           ///< between columns and rows, when the lattice is drawn true; 0 if this numbering can't be
    bool doubled = false; ///< only the places with an even q + r are sites
};

constexpr double pitch = std::numbers::sqrt3 / 2;
constexpr std::array<Numbering, 10> numberings{{
    {Lattice::Square4, [](Site p) { return p; }, {1, 1}},
    {Lattice::Square8, [](Site p) { return p; }, {1, 1}},
    {Lattice::HexColumns,
     [](Site p) {
         return Site{p.q, (p.r - p.q) / 2};
     },
     {pitch, 0.5},
     true},
    {Lattice::HexRows,
     [](Site p) {
         return Site{(p.q - p.r) / 2, p.r};
     },
     {0.5, pitch},
     true},
    // Sheared: a square grid with one of its diagonals.
    {Lattice::HexRows, [](Site p) { return p; }},
    {Lattice::HexRows,
     [](Site p) {
         return Site{p.q - p.r, p.r};
     }},
    // Offset: every other row, or column, is meant to be shifted by half a cell.
    {Lattice::HexRows,
     [](Site p) {
         return Site{p.q - (p.r >> 1), p.r};
     }},
    {Lattice::HexRows,
     [](Site p) {
         return Site{p.q - ((p.r + 1) >> 1), p.r};
     }},
    {Lattice::HexColumns,
     [](Site p) {
         return Site{p.q, p.r - (p.q >> 1)};
     }},
    {Lattice::HexColumns,
     [](Site p) {
         return Site{p.q, p.r - ((p.q + 1) >> 1)};
     }},
}};

/// The middles of the clusters that the values form. Empty if a cluster is too wide to be a line.
std::vector<double> linesThrough(std::vector<double> values, double tolerance) {
    std::sort(values.begin(), values.end());
    std::vector<double> lines;
    for (std::size_t first = 0, last = 0; last < values.size(); ++last) {
        if (values[last] - values[first] > 2 * tolerance)
            return {};
        if (last + 1 == values.size() || values[last + 1] - values[last] > 2 * tolerance) {
            lines.push_back((values[first] + values[last]) / 2);
            first = last + 1;
        }
    }
    return lines;
}

/// The spacing of lines of which some may be missing. It is refined line by line, so rounding errors don't add up.
double spacingOf(const std::vector<double>& lines) {
    double step = lines.back() - lines.front();
    for (std::size_t line = 1; line < lines.size(); ++line)
        step = std::min(step, lines[line] - lines[line - 1]);
    double steps = 0;
    for (std::size_t line = 1; line < lines.size(); ++line) {
        steps += std::max(1.0, std::round((lines[line] - lines[line - 1]) / step));
        step = (lines[line] - lines.front()) / steps;
    }
    return step;
}

bool fitAxis(const Leaf& leaf, double Point::*axis, int Site::*index, double tolerance, Grid& grid) {
    std::vector<double> values;
    values.reserve(leaf.positions.size());
    for (const Point& position : leaf.positions)
        values.push_back(position.*axis);
    const std::vector<double> lines = linesThrough(values, tolerance);
    if (lines.size() < 2)
        return !lines.empty();
    const double step = grid.step.*axis = spacingOf(lines);
    const auto lineOf = [&](double value) { return std::round((value - lines.front()) / step); };
    for (Cell cell = 0; cell < leaf.size(); ++cell) {
        const double line = lineOf(values[cell]);
        if (!(std::abs(line) < maxIndex) || std::abs(lines.front() + line * step - values[cell]) > tolerance)
            return false;
        grid.places[cell].*index = static_cast<int>(line - lineOf(values[0]));
    }
    return true;
}

std::optional<Grid> gridOfPositions(const Leaf& leaf) {
    const double tolerance = slack * typicalSpacing(leaf.positions, leaf.links);
    Grid grid{std::vector<Site>(leaf.size())};
    if (!fitAxis(leaf, &Point::x, &Site::q, tolerance, grid) || !fitAxis(leaf, &Point::y, &Site::r, tolerance, grid))
        return std::nullopt;
    if (grid.step.x == 0 || grid.step.y == 0)
        grid.step.x = grid.step.y = grid.step.x + grid.step.y;
    return grid.step.x > 0 ? std::optional(std::move(grid)) : std::nullopt;
}

/// Reads "(0, 1)", "[0,1]", "c(0,1)", "0,1" and "0_1".
std::optional<Point> pairIn(std::string_view id) {
    if (const std::size_t open = id.find_first_of("(["); open != id.npos && isOneOf(id.back(), ")]"))
        id = id.substr(open + 1, id.size() - open - 2);
    const std::size_t gap = id.find_first_of(",_");
    if (gap == id.npos)
        return std::nullopt;
    const auto x = parseInteger(trimmed(id.substr(0, gap)));
    const auto y = parseInteger(trimmed(id.substr(gap + 1)));
    return x && y ? std::optional(Point{static_cast<double>(*x), static_cast<double>(*y)}) : std::nullopt;
}

std::vector<Point> positionsInIds(const Leaf& leaf) {
    std::vector<Point> positions;
    for (const std::string& id : leaf.ids) {
        const auto pair = pairIn(id);
        if (!pair)
            return {};
        positions.push_back(*pair);
    }
    return positions;
}

bool hasAspect(Point step, Point wanted) {
    return wanted.x > 0 && std::abs(step.y * wanted.x / (step.x * wanted.y) - 1) < aspectSlack;
}

/// Whether the positions are more likely the numbers of columns and rows, or a wall of bricks, than a true drawing.
bool isSchematic(Point step, const Numbering& numbering) {
    const Point brick = numbering.lattice == Lattice::HexRows ? Point{1, 2} : Point{2, 1};
    return hasAspect(step, {1, 1}) || (numbering.doubled && hasAspect(step, brick));
}

/// The number of pairs of sites that are neighbours. Nothing if two sites are the same.
std::optional<double> neighbouringPairs(Lattice lattice, std::vector<Site> sites) {
    std::sort(sites.begin(), sites.end());
    if (std::adjacent_find(sites.begin(), sites.end()) != sites.end())
        return std::nullopt;
    double arcs = 0;
    for (const Site step : neighbourSteps(lattice)) {
        auto other = sites.begin();
        for (const Site site : sites) {
            other = std::find_if(other, sites.end(), [&](Site next) { return next >= site + step; });
            arcs += other != sites.end() && *other == site + step;
        }
    }
    return arcs / 2;
}

/// The links that both the leaf and the lattice have, as a share of those that either has. 0 where it does not fit.
double fitOf(const Leaf& leaf, const Grid& grid, const Numbering& numbering) {
    std::vector<Site> sites;
    sites.reserve(grid.places.size());
    for (const Site place : grid.places) {
        if (numbering.doubled && (place.q + place.r) % 2 != 0)
            return 0;
        sites.push_back(numbering.site(place));
    }
    const auto steps = neighbourSteps(numbering.lattice);
    const auto links = static_cast<double>(leaf.links.size());
    double shared = 0;
    bool sharesWalls = false; // a grid that is turned by 45 degrees would touch at the corners only
    for (const Link& link : leaf.links) {
        const auto step = std::find(steps.begin(), steps.end(), sites[link.a] - sites[link.b]);
        shared += step != steps.end();
        sharesWalls = sharesWalls || (step != steps.end() && length(centreOf(numbering.lattice, *step)) < 1 + slack);
    }
    if (!sharesWalls || shared < leastLatticeLinks * links)
        return 0;
    const auto pairs = neighbouringPairs(numbering.lattice, std::move(sites));
    return pairs ? shared / (links + *pairs - shared) : 0;
}

const Numbering* bestNumbering(const Leaf& leaf, const Grid& grid) {
    const Numbering* best = nullptr;
    double bestFit = 0;
    for (const Numbering& numbering : numberings) {
        const bool drawnTrue = hasAspect(grid.step, numbering.step);
        if (bestFit == 1 || (!drawnTrue && !isSchematic(grid.step, numbering)))
            continue;
        const double fit = fitOf(leaf, grid, numbering);
        if (fit > bestFit && (drawnTrue || fit >= leastFitToReshape)) {
            best = &numbering;
            bestFit = fit;
        }
    }
    return best;
}

/// Gives 25 for the 24.99998 that rounded coordinates leave.
double tidied(double size) {
    const double shift = std::pow(10, 2 - std::floor(std::log10(size)));
    const double tidy = std::round(size * shift) / shift;
    return std::abs(tidy - size) < 1e-4 * size ? tidy : size;
}

void moveOntoSites(Leaf& leaf, const Grid& grid, const Numbering& numbering) {
    // Along this axis cells are a whole number of half units apart, so rounding has done the least harm there.
    const double along = numbering.lattice == Lattice::HexColumns ? grid.step.y : grid.step.x;
    const double size = tidied(numbering.doubled ? 2 * along : along);
    const Point first = leaf.positions.front() * (1 / size);
    const Site origin = length(first) < maxIndex ? siteAt(numbering.lattice, first) : Site{};
    for (Cell cell = 0; cell < leaf.size(); ++cell)
        leaf.positions[cell] = centreOf(numbering.lattice, origin + numbering.site(grid.places[cell]));
    leaf.lattice = numbering.lattice;
    leaf.scale *= size;
}

} // namespace

void recogniseLattice(Leaf& leaf, std::vector<std::string>& notes) {
    if (leaf.links.empty() || !leaf.outlines.empty() || !leaf.margin.empty())
        return;
    const bool byIds = leaf.positions.empty();
    if (byIds)
        leaf.positions = positionsInIds(leaf);
    const auto grid = leaf.positions.empty() ? std::nullopt : gridOfPositions(leaf);
    const Numbering* numbering = grid ? bestNumbering(leaf, *grid) : nullptr;
    if (!numbering) {
        if (byIds)
            leaf.positions.clear();
        return;
    }
    if (byIds)
        notes.emplace_back("The cells' ids were taken as their places on a grid.");
    else if (!hasAspect(grid->step, numbering->step))
        notes.emplace_back("The links form a hexagonal lattice, so the cells were moved onto regular hexagons.");
    moveOntoSites(leaf, *grid, *numbering);
}

} // namespace midrib
